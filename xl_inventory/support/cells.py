"""Cell values and addresses, the same for every file format and host."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

from ..errors import InputError, Remedy, show

Cell: TypeAlias = Any
"""None or "" when empty; otherwise a number, text, boolean, date or `CellError`."""
Rows: TypeAlias = list[list[Cell]]
SHEET_ROWS, SHEET_COLUMNS = 1_048_576, 16_384
CLASSIC_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_DAY_ZERO = datetime.datetime(1899, 12, 30)
DAY_ZERO_1904 = 1462.0
"""Our number for the day that is 0 in a workbook whose dates count from 1904, as old Macs' do."""


class DayNumber(float):
    """A number among a function's results that stands for a date."""


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error such as #VALUE!, with the reason where it is known."""

    code: str
    reason: str = ""

    def __str__(self) -> str:
        return self.code


UNSTORED = CellError("#N/A", "a formula with no stored value; open the file in a spreadsheet and save it")


class WrongKind(InputError):
    """A cell is not the kind of thing that its input needs. `code` is the spreadsheet error that stands for it."""

    def __init__(self, name: str, cell: Cell, rule: str = "a number", remedy: Remedy | None = None) -> None:
        found = "a range" if isinstance(cell, list) else show(cell)
        if isinstance(cell, CellError):
            found = cell.reason or f"the error {cell}"
        super().__init__(f"{name} is {found}: it must be {rule}.", remedy)
        self.code = cell.code if isinstance(cell, CellError) else "#VALUE!"


def is_empty(cell: Cell) -> bool:
    """Whether a cell holds nothing, or only spaces."""
    return cell is None or (not cell.strip() if isinstance(cell, str) else isinstance(cell, float) and cell != cell)


def as_text(cell: Cell) -> str:
    """A cell as a label: 7.0 reads 7."""
    if isinstance(cell, float):
        return f"{cell:.15g}" if cell == cell else ""
    return "" if cell is None else str(cell)


def printable(text: str) -> str:
    """Drop the control characters, which a terminal would obey and a chart's XML cannot hold."""
    return "".join(filter(str.isprintable, text))


@cache
def column_letters(column: int) -> str:
    """The letters of a column counted from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def address(row: int, column: int, fixed: bool = False) -> str:
    """The A1 address of a cell counted from 0."""
    return f"${column_letters(column)}${row + 1}" if fixed else f"{column_letters(column)}{row + 1}"


def position(reference: str) -> tuple[int, int]:
    """The row and column, from 0, of an A1 address."""
    match = re.fullmatch(r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})", reference)
    if not match:
        raise ValueError(f"{reference!r} is not a cell address")
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - 64
    return int(match[2]) - 1, column - 1


@dataclass(frozen=True)
class Area:
    """A rectangle of cells, counted from 0."""

    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @classmethod
    def parse(cls, reference: str) -> "Area":
        """The area of `A1` or `A1:B2`."""
        corners = [position(corner) for corner in reference.split(":")]
        (top, bottom), (left, right) = (sorted((corners[0][i], corners[-1][i])) for i in range(2))
        return cls(top, left, bottom - top + 1, right - left + 1)

    def a1(self, fixed: bool = False) -> str:
        """The area as `A1:B2`, or `A1` for one cell."""
        first = address(self.row, self.column, fixed)
        last = address(self.row + self.rows - 1, self.column + self.columns - 1, fixed)
        return first if first == last else f"{first}:{last}"

    def cells(self) -> list[tuple[int, int]]:
        """Every (row, column), row by row."""
        return [(self.row + i, self.column + j) for i in range(self.rows) for j in range(self.columns)]


def bounds_of(areas: Iterable[Area]) -> Area:
    """Find the smallest rectangle that holds all the areas."""
    listed = list(areas)
    top = min(area.row for area in listed)
    left = min(area.column for area in listed)
    bottom = max(area.row + area.rows for area in listed)
    right = max(area.column + area.columns for area in listed)
    return Area(top, left, bottom - top, right - left)


def as_serial(cell: Cell) -> Cell:
    """A date, time or duration as the number that a spreadsheet keeps; any other cell as it is."""
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(_DAY_ZERO, cell)
    elif type(cell) is datetime.date:
        cell = datetime.datetime.combine(cell, datetime.time())
    if isinstance(cell, datetime.datetime):
        cell = cell.replace(tzinfo=None) - _DAY_ZERO
    return cell / datetime.timedelta(days=1) if isinstance(cell, datetime.timedelta) else cell


def from_serial(days: float) -> datetime.date:
    """The date that a spreadsheet keeps as this number."""
    return (_DAY_ZERO + datetime.timedelta(days)).date()
