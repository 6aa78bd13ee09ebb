"""The item sheets of planner.xlsx and standalone.xlsx, which have live results around their inputs."""

from dataclasses import replace

from ...planning.catalog import all_inputs, as_name
from ...planning.choice import AUTO
from ...support.cells import WrongKind, as_text, is_empty
from ..files.grid import Grid
from ..options import Options

ON_AUTO = "Each row gets the simplest model that uses all its inputs."
_RESULTS_FIRST = "One INV_SOLVE, in hidden columns, solves all rows."
"""The marks of the sheet's two layouts. The second has its results before its inputs, and starts on epq."""
IN_FORMULAS = "Type or paste in the yellow cells. Figures are for a year, and an empty cell means blank."
"""The mark of the sheet that needs no add-in. Its results start at "Order now"."""
SAMPLE, SAMPLE_END = "An xl_inventory sample. Type in the yellow cells.", "Results"
"""The mark of a sample sheet, and the heading under its list."""
LIMIT_LABELS = {"space_limit": "Space limit", "budget": "Budget"}


def typed_part(grid: Grid) -> Grid:
    """Only what the user typed, with the limits noted. Any other sheet is left as it is."""
    cells = grid.cells
    if IN_FORMULAS in cells[:5, :1].ravel().tolist():
        return _before_results(grid)
    if SAMPLE in cells[:5, :1].ravel().tolist() and SAMPLE_END in (labels := cells[:, 0].tolist()):
        typed = cells[: labels.index(SAMPLE_END)].copy()
        typed[2] = None
        return replace(grid, cells=typed)
    marks = [cell for cell in cells[:5, :1].flat if isinstance(cell, str) and cell.endswith((ON_AUTO, _RESULTS_FIRST))]
    top = next((i for i, row in enumerate(cells[:100].tolist()) if "Model" in row), None) if marks else None
    if top is None:
        return grid
    headers, on_auto = cells[top].tolist(), marks[0].endswith(ON_AUTO)
    first = 1 if on_auto else headers.index("Model")
    ends = (j for j in range(first, len(headers)) if is_empty(headers[j]) or headers[j] == "More inputs")
    last = next(ends, len(headers))
    typed = cells.copy()
    typed[:top], typed[:, 1:first], typed[:, last:] = None, None, None
    beside = {row[0]: row[1] for row in cells[:top].tolist()}
    limits = {name: beside[label] for name, label in LIMIT_LABELS.items() if not is_empty(beside.get(label))}
    limits |= {"model": AUTO} if on_auto else {}
    return replace(grid, cells=typed, limits=limits)


def _before_results(grid: Grid) -> Grid:
    """The headers become the inputs' own names, which mean what they say whatever stands beside them."""
    typed = grid.cells.copy()
    for top, row in enumerate(typed[:100].tolist()):
        if "Order now" in row:
            typed[top] = [name if (name := as_name(as_text(cell))) in all_inputs() else cell for cell in row]
            typed[:top], typed[:, row.index("Order now") :] = None, None
    return replace(grid, cells=typed)


def with_sheet_limits(options: Options, grid: Grid) -> Options:
    """The options, with the sheet's limits and model where they give none."""
    for name, cell in grid.limits.items():
        if name in LIMIT_LABELS and not isinstance(cell, int | float):
            raise WrongKind(name, cell)
        if getattr(options, name) is None:
            options = replace(options, **{name: cell})
    return options
