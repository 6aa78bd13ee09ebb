"""What the buttons need of the workbook in front of the user, whichever spreadsheet has it open."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from ..support.cells import Area, Cell, Rows
from ..workbook.ownership import MARK_CELL
from ..workbook.sheet import Sheet


class OpenBook(Protocol):
    """The workbook in front of the user."""

    host: str
    """The spreadsheet's name, as `functions.call` takes it."""

    def sheet_names(self) -> list[str]:
        """The names of all its sheets."""

    def active_sheet(self) -> str:
        """The name of the sheet in view."""

    def read(self, sheet: str, area: Area | None) -> Rows:
        """An area's values; with None, everything from A1."""

    def number_formats(self, sheet: str, cells: Sequence[tuple[int, int]]) -> list[str]:
        """The number formats of some cells."""

    def draw(self, sheets: Sequence[Sheet]) -> None:
        """Add the sheets, redrawing any that has the same name, and show the one that opens first, or the first."""

    def open_template(self, name: str) -> None:
        """Open a new workbook from a template."""

    def holds_one_sheet(self) -> bool:
        """Whether it is saved in a format, such as CSV, that keeps only the sheet in view."""

    def folder(self) -> Path:
        """Where it is saved or, if that is nowhere on this machine, the user's documents."""

    def go_on_in_new_workbook(self, sheet: str | None) -> None:
        """From here on be a new workbook, with a copy of that sheet if one is named."""

    def selection(self) -> tuple[int, int]:
        """The row and column of the active cell."""

    def formula_at(self, row: int, column: int) -> tuple[str, int, int]:
        """A formula on the sheet in view, or nothing, and how far down and across its array the cell is."""

    def evaluate(self, expression: str) -> Cell | Rows:
        """The value of part of a formula on the sheet in view."""

    def write(self, sheet: Sheet) -> None:
        """Put the blocks, formulas included, on the sheet of that name, and leave the rest of it alone.

        If the sheet has a `cursor`, that cell is selected and scrolled into view.
        """


def marks_of(book: OpenBook) -> dict[str, Cell]:
    """What each sheet has in the cell where ours have their mark."""
    return {name: book.read(name, MARK_CELL)[0][0] for name in book.sheet_names()}
