"""Sensitivity sheets added to a copy of a workbook on disk."""

from pathlib import Path

from ..errors import FileError, InventoryError, show
from ..reading.files.spreadsheet import Spreadsheet
from ..recalculation import with_values
from ..support.cells import UNSTORED, Rows
from ..support.files import PathLike, check_copy_target, read_bytes, write_bytes
from ..support.ooxml.book import Book
from ..support.ooxml.package import damage_reported
from ..support.ooxml.transplant import transplant
from ..workbook.calculators.stored import READ_AREA, Calculator, read_calculator
from ..workbook.ownership import MARK_CELL
from ..workbook.sensitivity_sheets import sensitivity_sheets
from ..workbook.sheet import Sheet
from ..workbook.xlsx import as_book


def _corners(content: bytes, name: str) -> dict[str, Rows]:
    book = Spreadsheet(content, name)
    return {each: book.grid(each).cells[: READ_AREA.rows, : READ_AREA.columns].tolist() for each in book.sheet_names}


def _calculators(corners: dict[str, Rows]) -> list[Calculator]:
    return [found for name, cells in corners.items() if (found := read_calculator(name, cells))]


def add_sensitivity(
    path: PathLike, output: PathLike, sheet: str | None = None, overwrite: bool = False
) -> tuple[list[str], list[str]]:
    """Draw the sheets of every calculator, or of the one named. Returns their names, and what failed."""
    content, name = read_bytes(path), Path(path).name
    target, book = check_copy_target(path, output, overwrite), Book(content, name)
    corners = _corners(content, name)
    calculators = _calculators(corners)
    if any(UNSTORED in [*(value for _, value in each.inputs), *each.settings.values()] for each in calculators):
        calculators = _calculators(_corners(with_values(content, name), name))
    if not calculators:
        raise FileError(f"{name} has no calculator sheet: start from a workbook made by xl-inventory templates.")
    chosen = [each for each in calculators if sheet is None or each.name.casefold() == sheet.casefold()]
    if not chosen:
        raise FileError(f"--sheet is {show(sheet)}, but the calculators are {', '.join(c.name for c in calculators)}.")
    marks = dict.fromkeys(book.sheet_names())
    for each, cells in corners.items():
        marks[each] = cells[MARK_CELL.row][MARK_CELL.column] if len(cells) > MARK_CELL.row and cells[0] else None
    sheets: list[Sheet] = []
    failures = []
    for calculator in chosen:
        try:
            sheets += sensitivity_sheets(calculator, marks | dict.fromkeys(each.name for each in sheets))
        except InventoryError as error:
            failures.append(f"{calculator.name}: {error}")
    if not sheets:
        raise FileError(" ".join(failures))
    with damage_reported(name):
        transplant(as_book(sheets), book)
        changed = book.to_bytes()
    write_bytes(target, changed)
    return [each.name for each in sheets], failures
