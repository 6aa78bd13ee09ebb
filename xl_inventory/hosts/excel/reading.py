"""The values and number formats of a sheet's cells."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...support.cells import Area, Cell, Rows, bounds_of
from .values import from_com, from_excel
from .worksheet import Worksheet

_FEW_CELLS = 8  # where so few differ in format, asking for each is cheaper than halving them again


def plain_values(source: Worksheet, area: Area) -> Rows:
    """Read an area with its dates as day numbers."""
    return _rows_of(source.range(area).get("Value2"))


def read_values(source: Worksheet, area: Area) -> Rows:
    """Read an area with its dates as dates. Excel rounds a currency cell when asked for those, so it is read again."""
    rows = _typed_values(source, area)
    if not any(isinstance(cell, Decimal) for row in rows for cell in row):
        return rows
    exact = plain_values(source, area)
    for row, exact_row in zip(rows, exact, strict=True):
        for column, cell in enumerate(row):
            if isinstance(cell, Decimal):
                row[column] = exact_row[column]
    return rows


def read_number_formats(source: Worksheet, cells: Sequence[Area]) -> list[str]:
    """Read the number format of each cell. Neighbours that share one are read in a single call."""
    if len(cells) <= _FEW_CELLS:
        return [source.range(cell).get("NumberFormat") for cell in cells]
    shared = source.range(bounds_of(cells)).get("NumberFormat")  # None if they differ
    if shared is not None:
        return [shared] * len(cells)
    half = len(cells) // 2
    return read_number_formats(source, cells[:half]) + read_number_formats(source, cells[half:])


def _rows_of(value: Any) -> Rows:
    """Excel gives a single cell's value bare, and that of any other range as rows."""
    rows: Rows = from_com(value if isinstance(value, tuple) else ((value,),))
    return rows


def _tidied(cell: Cell) -> Cell:
    """pywin32 labels a date with a time zone, which a cell does not have."""
    if isinstance(cell, datetime.datetime):
        return datetime.datetime.combine(cell.date(), cell.time())
    if isinstance(cell, str):
        return from_excel(cell) if cell else None
    return cell


def _typed_values(source: Worksheet, area: Area) -> Rows:
    """One date that is out of range fails a whole read, so the area is halved until that cell is alone."""
    try:
        rows = _rows_of(source.range(area).get("Value"))
    except Exception:  # COM and pywin32 raise several kinds for it; any other fault comes back on the single cell
        return _typed_values_by_halves(source, area)
    return [[_tidied(cell) for cell in row] for row in rows]


def _typed_values_by_halves(source: Worksheet, area: Area) -> Rows:
    if area.columns > 1:
        half = area.columns // 2
        left = _typed_values(source, replace(area, columns=half))
        right = _typed_values(source, replace(area, column=area.column + half, columns=area.columns - half))
        return [first + second for first, second in zip(left, right, strict=True)]
    if area.rows > 1:
        half = area.rows // 2
        upper = _typed_values(source, replace(area, rows=half))
        lower = _typed_values(source, replace(area, row=area.row + half, rows=area.rows - half))
        return upper + lower
    return plain_values(source, area)
