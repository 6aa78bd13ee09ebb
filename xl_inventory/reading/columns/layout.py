"""Finding the list on a sheet: its direction, its header, and which rows are items."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import FileError, InputError
from ...support.cells import Cell, column_letters, is_empty
from ..files.grid import TOP_ROWS, Column, Grid
from ..options import Options
from .dates import readings_of
from .fields import field_named
from .header_rows import WIDEST, best_header, headers_at, is_data, names_in
from .period_columns import period_columns
from .planner_sheet import typed_part
from .row_kinds import RowSorter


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
    has_header: bool = True
    """False where the row that is taken for the header is really an item."""
    is_one_of_several: bool = False
    """Whether its workbook has other sheets."""
    row_kind: str = ""
    """What one row of the source is, in a sentence, where it is not simply an item."""

    @property
    def has_our_labels(self) -> bool:
        """Whether the headers are those of our own template, which mean what they say whatever stands beside them."""
        return {"Price break kind", "Reusable rate"} <= {header for header in self.headers if isinstance(header, str)}

    def place(self, row: int) -> str:
        """Where a row of the grid is in the source."""
        return f"column {column_letters(row)}" if self.across else f"row {row + 1}"

    def only(self, kept: NDArray[Any]) -> "ItemList":
        """The list with only some of its items."""
        faults = {i: self.faults[old] for i, old in enumerate(kept.tolist()) if old in self.faults}
        columns = [column[kept] for column in self.columns]
        return replace(self, columns=columns, rows=self.rows[kept], faults=faults, remarks=list(self.remarks))

    def with_columns(self, kept: list[int]) -> "ItemList":
        """The list with only some of its columns."""
        return replace(
            self,
            headers=[self.headers[j] for j in kept],
            columns=[self.columns[j] for j in kept],
            formats={k: self.formats[j] for k, j in enumerate(kept) if j in self.formats},
            grid_columns=[self.grid_columns[j] for j in kept] if self.grid_columns else [],
        )


def _first_full_row(grid: Grid) -> int:
    """Where no header is recognised: the first row that is about as full as any, preferring one with no numbers."""
    rows = [row[:WIDEST].tolist() for row in grid.cells[:TOP_ROWS]]
    filled = [sum(not is_empty(cell) for cell in row) for row in rows]
    if not any(filled):
        raise FileError(f"{grid.name or 'The list'} has nothing in its first {TOP_ROWS} rows.")
    fullest = filled.index(max(filled))
    return next((i for i in range(fullest + 1) if 2 * filled[i] > filled[fullest] and not is_data(rows[i])), fullest)


def _can_head(grid: Grid, column: int) -> bool:
    """Headers do not repeat, so a column whose cells do is no row of headers turned on its side."""
    cells = [cell for cell in grid.cells[:WIDEST, column].tolist() if not is_empty(cell)]
    return 3 * len(set(cells)) > len(cells)


def upright(table: ItemList, options: Options) -> ItemList:
    """A table that is known to be of lines: its column of dates is no row of periods turned on its side."""
    return find_list(table.grid.transposed(), options, may_turn=False) if table.across else table


def find_list(grid: Grid, options: Options, may_turn: bool = True) -> ItemList:
    """The item list in a grid."""
    grid, options = typed_part(grid), options.on_sheet(grid.name)
    score, top = best_header(grid.cells, options, TOP_ROWS)
    score_across, left = best_header(grid.cells.T, options, 10)
    names = names_in(grid.cells[top].tolist(), options) if score else set()
    # A column of dates among other known columns dates the rows. It is no row of periods turned on its side.
    has_lines = len(names) > 1 and (
        bool(names & {"date", "due_date", "expiry_date"})
        or (left > 0 and names_in(grid.cells[top + 1 :, left].tolist(), options) == {"demand"})
    )
    across = may_turn and score_across > score and not has_lines and _can_head(grid, left)
    if across:
        grid, top = grid.transposed(), left
    elif not score or (score < 3 and is_data(grid.cells[top].tolist())):
        top = _first_full_row(grid)
    headers, first = headers_at(grid.cells, top, options)
    body = grid.cells[first:]
    filled_cells = np.not_equal(body, np.array(None)) & (body != "")
    used = [j for j, header in enumerate(headers) if not is_empty(header) or filled_cells[:, j].any()]
    found = ItemList([headers[j] for j in used], [], np.zeros(0, int), grid, top, across, remarks=list(grid.remarks))
    found.has_header = bool(score or across) or not is_data(found.headers) or bool(period_columns(found.headers))
    inputs = [k for k, header in enumerate(found.headers) if _holds_numbers(header, options)]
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
        _fault_long_lines(found, grid.widths, grid.widths[top:first].max())
    return found


def _holds_numbers(header: Cell, options: Options) -> bool:
    names = names_in([header], options) - {"date", "movement", "document"}
    return any(name == "model" or field_named(name).is_numeric for name in names) or bool(readings_of(header)[0])


def _fault_long_lines(found: ItemList, widths: NDArray[Any], width: int) -> None:
    """An unquoted separator inside a value, as in 9,925, pushes the rest of its line into the wrong columns."""
    for i in np.flatnonzero(widths[found.rows] > width).tolist():
        if not all(map(is_empty, found.grid.cells[found.rows[i], width:])):
            found.faults[i] = InputError(
                f"This line has {widths[found.rows[i]]} fields, but the header has {width}: put quotes around "
                "values that hold the separator, or give every column a header."
            )
