"""Cell values on their way into a function and out of it."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import FileError, InventoryError
from ..support.cells import Cell, CellError, DayNumber, Rows, WrongKind, is_empty

_NUMBER = (float, int, Decimal)


def as_cell_error(error: InventoryError) -> CellError:
    """#NUM! where numbers break a rule, and #VALUE! where something cannot be read."""
    code = getattr(error, "code", "#VALUE!" if isinstance(error, FileError) else "#NUM!")
    return CellError(code, error.worded("cell"))


def from_host(value: Any) -> Cell | Rows:
    """An argument with every number a float, every empty cell None, and a range of one cell that cell."""
    if isinstance(value, list | tuple):
        rows = [[_cell(cell) for cell in row] for row in value]
        return rows if sum(map(len, rows)) > 1 else next((cell for row in rows for cell in row), None)
    return _cell(value)


def _cell(cell: Any) -> Cell:
    if isinstance(cell, _NUMBER) and not isinstance(cell, bool):
        return float(cell) if cell == cell else CellError("#NUM!")
    return None if is_empty(cell) else cell


def number(name: str, cell: Cell) -> float | None:
    """A number, or None for an empty cell."""
    if cell is None or isinstance(cell, float):
        return cell
    raise WrongKind(name, cell)


def text(name: str, cell: Cell, otherwise: str | None = None) -> str:
    """A text; `otherwise` if the cell is empty and there is such a default."""
    if isinstance(cell, str):
        return cell
    if cell is None and otherwise is not None:
        return otherwise
    raise WrongKind(name, cell, "text")


def flat(value: Cell | Rows) -> list[Cell]:
    """The cells of an argument, row by row."""
    return [cell for row in value for cell in row] if isinstance(value, list) else [value]


def numbers(name: str, value: Cell | Rows) -> list[float] | None:
    """The numbers in a range, empty cells left out; None if there are none."""
    return [found for cell in flat(value) if (found := number(name, cell)) is not None] or None


def cells_of(column: NDArray[Any]) -> list[Cell]:
    """A result column as cells. A blank is empty text, because a function cannot return an empty cell."""
    return ["" if value is None or value != value else value for value in np.asarray(column).tolist()]


def as_days(cells: list[Cell]) -> list[Cell]:
    """The same cells, with each number marked as a date."""
    return [DayNumber(cell) if isinstance(cell, float) else cell for cell in cells]


def table_of(columns: Mapping[str, NDArray[Any]]) -> Rows:
    """A header row, then the values."""
    return [list(columns), *map(list, zip(*map(cells_of, columns.values()), strict=True))]
