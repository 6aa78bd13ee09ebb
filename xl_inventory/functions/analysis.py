"""The functions for sensitivity, curves and the papers' own figures."""

from collections.abc import Callable
from functools import partial

from ..errors import InputError
from ..lists.columns.values import WrongKind
from ..models.core.arrays import is_given
from ..published.figures import FIGURES, figure
from ..sensitivity import curves, sweeps
from ..sensitivity.case import Case, Columns, result_named
from ..support.cells import SHEET_ROWS, Cell, CellError, Rows
from .declaration import MODEL, ONE_ITEM, Argument, CellFunction
from .ranges import one_item, problems_in
from .values import as_cell_error, cells_of, flat, number, numbers, table_of, text


def _one_way(model: Cell, inputs: Cell, name: Cell, values: Cell, changes: Cell) -> Rows:
    case = Case(one_item(model, inputs))
    return table_of(sweeps.one_way(case, text("vary", name), numbers("values", values), numbers("changes", changes)))


def _grid(model: Cell, inputs: Cell, down: Cell, across: Cell, rows: Cell, columns: Cell, result: Cell) -> Rows:
    case = Case(one_item(model, inputs))
    output = result_named(case.model, text("result", result, "annual_cost"))
    values = numbers("row_values", rows), numbers("column_values", columns)
    grid = sweeps.two_way(case, text("row_input", down), text("column_input", across), values)
    table: Rows = [[f"{grid.row_input} \\ {grid.column_input}", *grid.columns.tolist()]]
    for value, found, errors in zip(grid.rows.tolist(), grid.results[output.name], grid.results["error"], strict=True):
        pairs = zip(cells_of(found), errors, strict=True)
        table.append(
            [value, *(CellError("#NUM!", why) if why and output.kind != "text" else cell for cell, why in pairs)]
        )
    return table


def _tornado(model: Cell, inputs: Cell, change: Cell, result: Cell) -> Rows:
    swing = number("change", change)
    case, key = Case(one_item(model, inputs)), text("result", result, "annual_cost")
    return table_of(sweeps.tornado(case, sweeps.USUAL_SWING if swing is None else swing, key))


def _curve(curve: Callable[[Case, float], Columns], model: Cell, inputs: Cell, points: Cell) -> Rows:
    count = number("points", points)
    rows = table_of(curve(Case(one_item(model, inputs)), curves.USUAL_POINTS if count is None else count))
    return rows + rows[-1:] * (int(count or 0) + 1 - len(rows))


def _schedule(model: Cell, inputs: Cell) -> Rows:
    return table_of(curves.schedule(Case(one_item(model, inputs))))[:SHEET_ROWS]


def _service_curve(model: Cell, inputs: Cell) -> Rows:
    return table_of(curves.service_curve(Case(one_item(model, inputs))))


def _paper(model: Cell, inputs: Cell, name: Cell, errata: Cell) -> Rows:
    problems = problems_in(model, inputs)
    codes = flat(errata) if isinstance(errata, list) else [errata] * len(problems)
    if len(codes) != len(problems):
        raise InputError(f"erratum has {len(codes)} cells: it must have one, or one for each of {len(problems)} items.")
    rows: Rows = []
    for problem, code in zip(problems, codes, strict=True):
        given = tuple((key, value) for key, value in problem.values.items() if value is not None and is_given(value))
        found = figure(problem.model, given, text("figure", name), text("erratum", code, ""))
        error = problem.findings.errors.get(0)
        rows.append([as_cell_error(error) if isinstance(error, WrongKind) else "-" if found is None else found])
    return rows


# fmt: off
_RESULT = Argument("result", "The result to show. If blank: annual_cost.")
_POINTS = Argument("points", "How many rows to give; the last is repeated to fill them. If blank: up to 61.")
FUNCTIONS = (
    CellFunction("INV_SENSITIVITY", "One input varied: the best policy at each point, and the cost of not adjusting.",
                 (MODEL, ONE_ITEM, Argument("vary", "The name of the input to vary.", True),
                  Argument("values", "The values to try."),
                  Argument("changes", "Or changes to try, such as -10%. If both are blank: 25% and 50% each way.")),
                 _one_way),
    CellFunction("INV_SENSITIVITY_GRID", "Two inputs varied: one result at every pair of their values.",
                 (MODEL, ONE_ITEM, Argument("row_input", "The input that varies down the rows.", True),
                  Argument("column_input", "The input that varies across the columns.", True),
                  Argument("row_values", "Its values. If blank: 25% and 50% each way."),
                  Argument("column_values", "Its values. If blank: 25% and 50% each way."), _RESULT), _grid),
    CellFunction("INV_TORNADO", "Every input moved down and up, the widest swing first, with elasticities.",
                 (MODEL, ONE_ITEM, Argument("change", "How far to move each input. If blank: 25%."), _RESULT),
                 _tornado),
    CellFunction("INV_COST_CURVE", "The annual cost and its parts over cycles around the best.",
                 (MODEL, ONE_ITEM, _POINTS), partial(_curve, curves.cost_curve)),
    CellFunction("INV_STOCK_CURVE", "Net stock over time under the best policy; a backlog is negative.",
                 (MODEL, ONE_ITEM, _POINTS), partial(_curve, curves.stock_curve)),
    CellFunction("INV_SCHEDULE", "Every run of the best plan: its start, lot and peak stock.",
                 (MODEL, ONE_ITEM), _schedule),
    CellFunction("INV_PAPER", 'A figure that the papers print, for each item; "-" where there is none. '
                 "For checking a paper, not for planning.",
                 (MODEL, Argument("inputs", "A table of items with headers, or one item's names and values.", True),
                  Argument("figure", f"One of {', '.join(FIGURES)}.", True),
                  Argument("erratum", "E1, E2, E3, E6 or E7 to use the paper's own method. If blank: the exact one.")),
                 _paper),
    CellFunction("INV_SERVICE_CURVE", "The stock and cost that each fill rate takes, with the best lot.",
                 (MODEL, ONE_ITEM), _service_curve),
)
# fmt: on
