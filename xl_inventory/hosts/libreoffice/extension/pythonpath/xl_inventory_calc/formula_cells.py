"""Lists the formulas of a document quickly, and without making Calc work any of them out."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

_FORMULA_CELLS = 16  # com.sun.star.sheet.CellFlags.FORMULA
# Calc spells out an array's formula anew for each of its cells, which takes half a millisecond for a long one.
# So no more cells than this are fetched before we have seen that they are not all one array.
_CELLS_AT_ONCE = 128


class Place(NamedTuple):
    """A cell. Its row and column count from 0."""

    sheet: str
    row: int
    column: int


class _Area(NamedTuple):
    """A rectangle of cells with both its ends, in the order in which Calc takes them."""

    left: int
    top: int
    right: int
    bottom: int


def _area_at(address: Any) -> _Area:
    return _Area(address.StartColumn, address.StartRow, address.EndColumn, address.EndRow)


def _halves(area: _Area) -> list[_Area]:
    """Columns are parted first, because formulas are mostly alike down a column."""
    if area.right > area.left:
        middle = (area.left + area.right) // 2
        return [area._replace(right=middle), area._replace(left=middle + 1)]
    middle = (area.top + area.bottom) // 2
    return [area._replace(bottom=middle), area._replace(top=middle + 1)]


def array_around(cell: Any) -> Any:
    """The cells of the array formula that a cell belongs to, or the cell alone if it has an ordinary formula."""
    array = cell.Spreadsheet.createCursorByRange(cell)
    array.collapseToCurrentArray()
    return array


def enter_formula(cell: Any, formula: str) -> None:
    """Give a cell a formula, or the whole of its array one that stands in braces."""
    if formula.startswith("{"):
        array_around(cell).ArrayFormula = formula[1:-1]
    else:
        cell.Formula = formula


def _is_within_one_array(sheet: Any, area: _Area) -> bool:
    array = _area_at(array_around(sheet.getCellByPosition(area.left, area.top)).RangeAddress)
    return array.right >= area.right and array.bottom >= area.bottom


def _formulas_within(sheet: Any, area: _Area) -> Iterator[tuple[int, int, str]]:
    """The row, column and formula of each cell, but of only a few of the cells of a large array."""
    size = (area.right - area.left + 1) * (area.bottom - area.top + 1)
    if size > _CELLS_AT_ONCE:
        if _is_within_one_array(sheet, area):
            parts = [area._replace(right=area.left, bottom=area.top)]
        else:
            parts = _halves(area)
        for part in parts:
            yield from _formulas_within(sheet, part)
        return
    for row, formulas in enumerate(sheet.getCellRangeByPosition(*area).getFormulaArray(), area.top):
        for column, formula in enumerate(formulas, area.left):
            yield row, column, formula


def formulas_on(sheet: Any) -> Iterator[tuple[Place, str]]:
    """Each formula on a sheet, in English. That of an array stands in braces, and is given once."""
    name = sheet.Name
    arrays = set()
    for address in sheet.queryContentCells(_FORMULA_CELLS).RangeAddresses:
        for row, column, formula in _formulas_within(sheet, _area_at(address)):
            if formula not in arrays:
                yield Place(name, row, column), formula
            if formula.startswith("{"):
                arrays.add(formula)
