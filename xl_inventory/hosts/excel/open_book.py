"""Reading and drawing in the workbook that is open in Excel."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...support.cells import DAY_ZERO_1904, Area, Cell, Rows
from ...support.files import write_bytes
from ...workbook.sheet import Block, Sheet
from ..windows import documents_folder
from .contents import has_formulas, replace_contents, write_contents
from .dispatch import ExcelObject, left_out
from .drawing import draw_layout, remove_filter, remove_layout, set_up_window, widen_columns
from .faults import LayoutSteps
from .pause import Pause
from .reading import read_number_formats, read_values
from .styles import draw_styles
from .values import from_com
from .worksheet import Worksheet

_VISIBLE = -1  # xlSheetVisible
# The XlFileFormat values of CSV, text, SYLK, DIF and dBase files
_ONE_SHEET_FORMATS = (-4158, 2, 6, 7, 8, 9, 11, 19, 20, 21, 22, 23, 24, 36, 42, 62)


class ExcelBook:
    """An `OpenBook` on an xlwings book, for the length of one press."""

    host = "Excel"

    def __init__(self, book: Any) -> None:
        self._book = ExcelObject(book.api._oleobj_)
        self._known_sheets: dict[str, Worksheet] | None = None
        self.pause = Pause(self._book)
        self.layout_faults: list[str] = []
        """The parts of the layout that Excel refused, such as `the page setup of "Stock plan"`."""

    @cached_property
    def _application(self) -> ExcelObject:
        application: ExcelObject = self._book.get("Application")
        return application

    def _sheets(self) -> dict[str, Worksheet]:
        """Give the worksheets by name, in the order of their tabs. Excel is asked for them only once."""
        if self._known_sheets is None:
            listed = self._book.get("Worksheets").items()
            self._known_sheets = {each.get("Name"): Worksheet(each, self._application) for each in listed}
        return self._known_sheets

    def sheet_names(self) -> list[str]:
        return list(self._sheets())

    def active_sheet(self) -> str:
        return str(self._book.get("ActiveSheet").get("Name"))

    def _sheet(self, name: str) -> Worksheet:
        """Find a worksheet. The name may be that of a chart which has a tab of its own."""
        if name not in self._sheets():
            raise InputError(f"The sheet {name} has no cells. Go to one that has, and press the button there.")
        return self._sheets()[name]

    def read(self, sheet: str, area: Area | None) -> Rows:
        source = self._sheet(sheet)
        return read_values(source, area or source.used_area())

    def number_formats(self, sheet: str, cells: Sequence[tuple[int, int]]) -> list[str]:
        return read_number_formats(self._sheet(sheet), [Area(row, column) for row, column in cells])

    def _day_zero(self) -> float:
        return DAY_ZERO_1904 if self._book.get("Date1904") else 0

    def draw(self, sheets: Sequence[Sheet]) -> None:
        day_zero = self._day_zero()
        first = max(sheets, key=lambda sheet: sheet.opens_first)
        with self.pause.drawing():
            for sheet in sheets:
                self._draw(sheet, day_zero)
            with self._steps_for(first).attempt("view"):
                self._show(self._sheet(first.name))

    def _steps_for(self, sheet: Sheet) -> LayoutSteps:
        return LayoutSteps(sheet.name, self.layout_faults)

    def _draw(self, sheet: Sheet, day_zero: float) -> None:
        """All values go in first, so that a fault in the rest loses neither our mark nor what the user had typed."""
        blocks = list(sheet.all_blocks(day_zero))
        steps = self._steps_for(sheet)
        target = self._sheets().get(sheet.name)
        if target is None:
            target = self._add_sheet(sheet.name, blocks)
        elif sheet.redrawn:
            replace_contents(target, blocks, sheet.redrawn)
        else:
            remove_filter(target, steps)
            replace_contents(target, blocks, redrawn=[])
            remove_layout(target, steps)
        if any(map(has_formulas, blocks)):
            self.pause.calculate_later(target.api)
        with steps.attempt("view"):
            self._show(target)
            set_up_window(self._application.get("ActiveWindow"), sheet, steps)
        draw_layout(target, sheet, blocks, day_zero, steps)

    def _show(self, target: Worksheet) -> None:
        self._book.call("Activate")
        if target.api.get("Visible") != _VISIBLE:
            target.api.put("Visible", _VISIBLE)
        target.api.call("Activate")

    def _add_sheet(self, name: str, blocks: Sequence[Block]) -> Worksheet:
        """One that does not get its values is taken away, or a later press would take it for the user's."""
        last = list(self._sheets().values())[-1]
        how_many = 1  # otherwise Excel adds as many sheets as the user has selected
        added = self._book.get("Worksheets").call("Add", left_out(), last.api, how_many)
        target = Worksheet(added, self._application)
        try:
            added.put("Name", name)
            write_contents(target, blocks, is_empty_sheet=True)
        except Exception:
            with suppress(Exception):  # the first failure is the one to report
                added.call("Delete")
            raise
        self._sheets()[name] = target
        return target

    def holds_one_sheet(self) -> bool:
        return self._book.get("FileFormat") in _ONE_SHEET_FORMATS

    def folder(self) -> Path:
        saved = Path(self._book.get("Path"))  # an address on the web, for a workbook in OneDrive
        return saved if saved.is_absolute() and saved.is_dir() else documents_folder()

    def go_on_in_new_workbook(self, sheet: str | None) -> None:
        if sheet is None:
            self._book = self._application.get("Workbooks").call("Add")
        else:
            self._sheet(sheet).api.call("Copy")  # with nowhere to go, the copy gets a workbook of its own
            self._book = self._application.get("ActiveWorkbook")
        self._known_sheets = None

    def selection(self) -> tuple[int, int]:
        self._sheet(self.active_sheet())  # a chart has no active cell
        cell = self._application.get("ActiveCell")
        return cell.get("Row") - 1, cell.get("Column") - 1

    def formula_at(self, row: int, column: int) -> tuple[str, int, int]:
        cell = self._sheet(self.active_sheet()).range(Area(row, column))
        first = _first_of_its_array(cell)
        formula = str(first.get("Formula")) if first.get("HasFormula") else ""
        if first is cell:
            return formula, 0, 0
        return formula, row + 1 - first.get("Row"), column + 1 - first.get("Column")

    def evaluate(self, expression: str) -> Cell | Rows:
        found = self._sheet(self.active_sheet()).api.call("Evaluate", expression)
        return from_com(found.get("Value2") if isinstance(found, ExcelObject) else found)

    def write(self, sheet: Sheet) -> None:
        target = self._sheet(sheet.name)
        blocks = list(sheet.all_blocks(self._day_zero()))
        steps = self._steps_for(sheet)
        with self.pause.drawing():
            write_contents(target, blocks, is_empty_sheet=False)
            if any(map(has_formulas, blocks)):
                self.pause.calculate_later(target.api)
            draw_styles(target, blocks, is_empty_sheet=False, steps=steps)
            with steps.attempt("column widths"):
                widen_columns(target, sheet.widths)
        if sheet.cursor is not None:
            # Excel scrolls to a selected cell only while it is updating the screen, so this comes after the pause.
            with steps.attempt("cursor"):
                self._show(target)
                self._application.call("Goto", target.range(Area(*sheet.cursor)))

    def open_template(self, name: str) -> None:
        from ...jobs.templates import template_bytes

        folder = documents_folder()
        paths = (folder / f"{name}{f' {number}' * (number > 1)}.xlsx" for number in count(1))
        books = self._application.get("Workbooks")
        taken = {each.get("Name").casefold() for each in books.items()}  # Excel opens no two files of one name
        path = next(path for path in paths if not path.exists() and path.name.casefold() not in taken)
        write_bytes(path, template_bytes(name))
        books.call("Open", str(path))


def _first_of_its_array(cell: ExcelObject) -> ExcelObject:
    """Find the cell whose formula fills this one. Outside an array, that is the cell itself."""
    first = cell
    if cell.get("HasArray"):
        first = cell.get("CurrentArray").get("Item", 1, 1)
    else:
        with suppress(Exception):  # an Excel from before spilling formulas has no such members
            if cell.get("HasSpill"):
                first = cell.get("SpillParent")
    return first
