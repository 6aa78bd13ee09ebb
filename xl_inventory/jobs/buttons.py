"""What the three buttons do, in whichever spreadsheet is open."""

from collections.abc import Sequence
from typing import Protocol

from ..errors import InputError, InventoryError
from ..lists.columns.layout import find_list
from ..lists.evidence import with_evidence
from ..lists.files.grid import Grid
from ..lists.options import Options
from ..lists.plan import solve_list
from ..support.cells import Area, Cell, Rows
from ..workbook import theme
from ..workbook.calculator import READ_AREA, read_calculator
from ..workbook.ownership import MARK_CELL, free_name, mark_for, source_of
from ..workbook.plan_sheets import plan_sheets
from ..workbook.sensitivity_sheets import sensitivity_sheets
from ..workbook.sheet import Sheet


class OpenBook(Protocol):
    """The workbook in front of the user."""

    def sheet_names(self) -> list[str]:
        """The names of all its sheets."""

    def active_sheet(self) -> str:
        """The name of the sheet in view."""

    def read(self, sheet: str, area: Area | None) -> Rows:
        """An area's values; with None, everything from A1."""

    def number_formats(self, sheet: str, cells: Sequence[tuple[int, int]]) -> list[str]:
        """The number formats of some cells."""

    def draw(self, sheets: Sequence[Sheet]) -> None:
        """Add the sheets, redrawing any that has the same name, and show the first."""

    def open_template(self, name: str) -> None:
        """Open a new workbook from a template."""


def _marks(book: OpenBook) -> dict[str, Cell]:
    return {name: book.read(name, MARK_CELL)[0][0] for name in book.sheet_names()}


def _subject(book: OpenBook, marks: dict[str, Cell]) -> str:
    """The sheet in view or, if that is one of ours, the sheet that it was made from."""
    active = book.active_sheet()
    source = source_of(marks.get(active))
    return source if source is not None and source in marks else active


def _sensitivity(book: OpenBook) -> str:
    marks = _marks(book)
    name = _subject(book, marks)
    calculator = read_calculator(name, book.read(name, READ_AREA))
    if calculator is None:
        found = [each for name in marks if (each := read_calculator(name, book.read(name, READ_AREA)))]
        if len(found) != 1:
            advice = f"Go to one of {', '.join(c.name for c in found)}" if found else "Choose New from template"
            raise InputError(f"The sheet {name} is not a calculator. {advice}, and press the button there.")
        calculator = found[0]
    book.draw(sensitivity_sheets(calculator, marks))
    return ""


def _solve_list(book: OpenBook) -> str:
    marks = _marks(book)
    name = _subject(book, marks)
    cells = book.read(name, None)
    if read_calculator(name, [row[: READ_AREA.columns] for row in cells[: READ_AREA.rows]]):
        raise InputError(f"The sheet {name} is a calculator. Go to the sheet with your item list, and press it there.")
    items = find_list(Grid.from_rows(cells, name), Options())
    if not len(items.rows):
        raise InputError(f"The sheet {name} has no items below its header.")
    firsts = [next((i for i, cell in enumerate(column) if cell not in (None, "")), 0) for column in items.columns]
    places = [(int(items.rows[i]), j) for i, j in zip(firsts, items.grid_columns, strict=True)]
    items.formats = dict(enumerate(book.number_formats(name, [p[::-1] if items.across else p for p in places])))
    plan = with_evidence(solve_list(items, Options()))

    def opening(kind: str, title: str) -> Sheet:
        return theme.titled(free_name(name, kind, marks), title, mark_for(name))

    sheets = plan_sheets(plan, name, opening)
    book.draw([*sheets[3:], *sheets[:3]])  # the orders, if any, are what the user came for
    failed = f' {len(plan.errors):,} failed: see "{sheets[2].name}".' if plan.errors else ""
    solved = f"{len(plan.items.rows) - len(plan.errors):,} items solved.{failed}"
    unused = ", and which were not used" if plan.unused else ""
    return " ".join([solved, f'"{sheets[1].name}" shows how the columns were read{unused}.', *plan.warnings[:5]])


def press(action: str, book: OpenBook) -> str:
    """Run `sensitivity`, `solve` or `template/NAME`. Returns a message for the user, or nothing."""
    try:
        if action.startswith("template/"):
            book.open_template(action.removeprefix("template/"))
            return ""
        return {"sensitivity": _sensitivity, "solve": _solve_list}[action](book)
    except InventoryError as error:
        return str(error)
    except Exception as error:  # whatever the host throws, the user is owed words rather than a traceback
        return f"That could not be finished. Is the workbook protected, or a cell being edited? ({error})"
