"""Finding the list on a sheet: its direction, its header, and which rows are items."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import FileError, InputError
from ...support.cells import Cell, as_text, column_letters, is_empty
from ..files.grid import TOP_ROWS, Column, Grid
from ..options import Options
from .headers import meaning, month_of, only_units, same_header
from .planner_sheet import typed_part
from .row_kinds import RowSorter

_WIDEST_HEADER = 400


@dataclass
class ItemList:
    """A header and a column of cells for each field, an item a row."""

    headers: list[Cell]
    columns: list[Column]
    rows: NDArray[Any]
    """Where each item is in the grid, from 0."""
    grid: Grid
    header_row: int = 0
    across: bool = False
    """Whether the source had its items in columns; `grid` is then already transposed."""
    faults: dict[int, InputError] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    formats: dict[int, str] = field(default_factory=dict)
    grid_columns: list[int] = field(default_factory=list)
    """Where each column is in the grid."""

    def place(self, row: int) -> str:
        """Where a row of the grid is in the source."""
        return f"column {column_letters(row)}" if self.across else f"row {row + 1}"


def names_in(cells: Sequence[Cell], options: Options) -> set[str]:
    """The inputs that a row of would-be headers names."""
    texts = [cell for cell in cells[:_WIDEST_HEADER] if not is_empty(cell)]
    names = {found.name for cell in texts if (found := meaning(cell))}
    if len({month_of(cell) for cell in texts} - {None}) == 12:
        names.add("demand")
    for name, header in options.columns.items():
        if any(same_header(as_text(cell), wanted) for cell in texts for wanted in (header, header.split("..")[0])):
            names.add(name)
    return names


def _best_header(cells: NDArray[Any], options: Options, rows: int) -> tuple[int, int]:
    scores = [len(names_in(row[:_WIDEST_HEADER].tolist(), options)) for row in cells[:rows]]
    return max(scores, default=0), int(np.argmax(scores)) if scores else 0


def find_list(grid: Grid, options: Options) -> ItemList:
    """The item list in a grid."""
    grid = typed_part(grid)
    score, top = _best_header(grid.cells, options, TOP_ROWS)
    score_across, left = _best_header(grid.cells.T, options, 10)
    across = score_across > score
    if across:
        grid, top = grid.transposed(), left
    elif not score:
        filled = [sum(not is_empty(cell) for cell in row[:_WIDEST_HEADER]) for row in grid.cells[:TOP_ROWS]]
        if not any(filled):
            raise FileError(f"{grid.name or 'The list'} has nothing in its first {TOP_ROWS} rows.")
        top = int(np.argmax(filled))
    headers, first = _headers(grid, top)
    body = grid.cells[first:]
    filled_cells = np.not_equal(body, np.array(None)) & (body != "")
    used = [j for j, header in enumerate(headers) if not is_empty(header) or filled_cells[:, j].any()]
    found = ItemList([headers[j] for j in used], [], np.zeros(0, int), grid, top, across, remarks=list(grid.remarks))
    inputs = [k for k, header in enumerate(found.headers) if names_in([header], options) or month_of(header)]
    sorter = RowSorter(
        found.headers, body if len(used) == len(headers) else body[:, used], filled_cells[:, used], inputs
    )
    keep, left_out = sorter.items(), sorted(sorter.left_out.items())
    found.remarks += [f"Left out {found.place(first + i)}, which is {why}." for i, why in left_out[:20]]
    if len(left_out) > 20:
        found.remarks.append(f"Left out {len(left_out) - 20:,} more such rows.")
    found.rows, found.grid_columns = keep + first, used
    found.columns = [body[:, j] if len(keep) == len(body) else body[keep, j] for j in used]
    for k, j in enumerate(used):
        codes = {grid.formats.get((row, j), "") for row in found.rows[:20].tolist() if not is_empty(grid.cells[row, j])}
        if len(codes) == 1 or all("%" in code for code in codes):
            found.formats[k] = max(codes, default="")
    if across:
        found.remarks.append("The items run across the columns.")
    elif grid.widths is not None:
        _fault_long_lines(found, grid.widths)
    return found


def _headers(grid: Grid, top: int) -> tuple[list[Cell], int]:
    """The headers, joined with a row of units below them if there is one, and the first row after them."""
    headers = grid.cells[top].tolist()
    below = grid.cells[top + 1].tolist() if top + 2 < len(grid.cells) else []
    units = [cell for header, cell in zip(headers, below, strict=False) if meaning(header) and not is_empty(cell)]
    if not all(map(only_units, units)) or all(cell.strip() in "-?" for cell in units):
        return headers, top + 1
    joined = zip(headers, below, strict=True)
    return [header if is_empty(unit) else f"{as_text(header)} ({unit})".strip() for header, unit in joined], top + 2


def _fault_long_lines(found: ItemList, widths: NDArray[Any]) -> None:
    """An unquoted separator inside a value, as in 9,925, pushes the rest of its line into the wrong columns."""
    width = widths[found.header_row]
    for i in np.flatnonzero(widths[found.rows] > width).tolist():
        if not all(map(is_empty, found.grid.cells[found.rows[i], width:])):
            found.faults[i] = InputError(
                f"This line has {widths[found.rows[i]]} fields, but the header has {width}: put quotes around "
                "values that hold the separator, or give every column a header."
            )
