"""Reading and drawing in the workbook that is open in Excel."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import count
from pathlib import Path
from typing import Any

from ...support.cells import DAY_ZERO_1904, Area, Cell, Rows
from ...support.files import write_bytes
from ...workbook.sheet import Sheet
from ..windows import documents_folder
from .charts import draw_chart
from .drawing import dress_block, fill_block, range_of
from .values import from_com, from_excel

_LIST, _WARNING = 3, 2  # xlValidateList, xlValidAlertWarning
_VISIBLE = -1  # xlSheetVisible
# The XlFileFormat values of CSV, text, SYLK, DIF and dBase files
_ONE_SHEET_FORMATS = (-4158, 2, 6, 7, 8, 9, 11, 19, 20, 21, 22, 23, 24, 36, 42, 62)


def _typed_values(sheet: Any, area: Area) -> Rows:
    """One date that is out of range fails a whole read, so the area is halved until that cell is alone."""
    cells = range_of(sheet, area)
    try:
        return list(from_excel(cells.options(ndim=2, err_to_str=True).value))
    except Exception:  # COM and pywin32 raise several kinds for it; any other fault comes back on the single cell
        if area.columns > 1:
            half = area.columns // 2
            left = _typed_values(sheet, replace(area, columns=half))
            right = _typed_values(sheet, replace(area, column=area.column + half, columns=area.columns - half))
            return [first + second for first, second in zip(left, right, strict=True)]
        if area.rows > 1:
            half = area.rows // 2
            upper, lower = replace(area, rows=half), replace(area, row=area.row + half, rows=area.rows - half)
            return _typed_values(sheet, upper) + _typed_values(sheet, lower)
        return [[from_com(cells.api.Value2)]]


class ExcelBook:
    """An `OpenBook` on an xlwings book."""

    def __init__(self, book: Any) -> None:
        self._book = book

    def sheet_names(self) -> list[str]:
        return [sheet.name for sheet in self._book.sheets]

    def active_sheet(self) -> str:
        return str(self._book.sheets.active.name)

    def read(self, sheet: str, area: Area | None) -> Rows:
        source = self._book.sheets[sheet]
        if area is None:
            last = source.used_range.last_cell
            area = Area(0, 0, last.row, last.column)
        cells, rows = range_of(source, area), _typed_values(source, area)
        if not any(isinstance(cell, Decimal) for row in rows for cell in row):
            return list(rows)
        exact = cells.api.Value2 if area.rows * area.columns > 1 else [[cells.api.Value2]]  # currency is rounded
        return [
            [exact[i][j] if isinstance(cell, Decimal) else cell for j, cell in enumerate(row)]
            for i, row in enumerate(rows)
        ]

    def number_formats(self, sheet: str, cells: Sequence[tuple[int, int]]) -> list[str]:
        return [range_of(self._book.sheets[sheet], Area(*cell)).number_format for cell in cells]

    def _day_zero(self) -> float:
        return DAY_ZERO_1904 if self._book.api.Date1904 else 0

    def draw(self, sheets: Sequence[Sheet]) -> None:
        with self._book.app.properties(screen_updating=False, display_alerts=False):
            for sheet in sheets:
                if sheet.name in self.sheet_names():
                    self._draw(sheet, self._emptied(sheet))
                else:
                    self._draw_new(sheet)
        self._show(self._book.sheets[max(sheets, key=lambda sheet: sheet.opens_first).name])

    def _show(self, target: Any) -> None:
        """xlwings' own `activate` raises unless this Excel is the one in front."""
        self._book.api.Activate()
        target.api.Visible = _VISIBLE
        target.api.Activate()

    def _draw_new(self, sheet: Sheet) -> None:
        """One that cannot be finished is taken away, or a later press would take it for the user's."""
        sheets = self._book.sheets
        target = sheets.add(after=sheets[len(sheets) - 1])
        try:
            target.name = sheet.name
            self._draw(sheet, target)
        except Exception:
            target.api.Delete()
            raise

    def _emptied(self, sheet: Sheet) -> Any:
        """An earlier sheet is cleared rather than deleted, so that formulas which refer to it survive."""
        target = self._book.sheets[sheet.name]
        for area in sheet.redrawn:
            range_of(target, area).clear()
        if not sheet.redrawn:
            for chart in list(target.charts):
                chart.delete()
            target.api.AutoFilterMode = False
            target.api.Rows.UseStandardHeight = True
            target.clear()
        return target

    def _draw(self, sheet: Sheet, target: Any) -> None:
        """All values go in first, so that a fault in the rest loses neither our mark nor what the user had typed."""
        blocks = list(sheet.all_blocks(self._day_zero()))
        for block in blocks:
            fill_block(target, block)
        self._show(target)
        window = self._book.app.api.ActiveWindow
        window.DisplayGridlines = sheet.filter is not None
        for column, width in sheet.widths.items():
            range_of(target, Area(0, column)).column_width = width
        for block in blocks:
            dress_block(target, block)
        for area in sheet.merged:
            range_of(target, area).merge()
        for row, height in sheet.heights.items():
            range_of(target, Area(row, 0)).row_height = min(height, 409)
        for column in sheet.hidden:
            range_of(target, Area(0, column)).column_width = 0
        for rule in (rule for rule in sheet.rules if rule.kind == "list"):
            validation = range_of(target, rule.area).api.Validation
            validation.Delete()
            validation.Add(_LIST, _WARNING, 1, f"={rule.limits[0]}")
        if sheet.frozen:  # xlwings' own freeze_panes is not implemented on Windows
            window.FreezePanes, window.ScrollRow, window.ScrollColumn = False, 1, 1
            window.SplitRow, window.SplitColumn = sheet.frozen
            window.FreezePanes = True
        if sheet.filter:
            range_of(target, sheet.filter).api.AutoFilter(1)
        for chart in sheet.charts:
            draw_chart(target, chart.counted_from(self._day_zero()))
        if sheet.is_letter and sheet.printed:  # Excel asks the printer about each of these, so only a letter has them
            page = target.api.PageSetup
            page.PrintArea, page.Zoom = sheet.printed.a1(fixed=True), False
            page.FitToPagesWide, page.FitToPagesTall = 1, False
            target.api.ResetAllPageBreaks()
            for row in sheet.page_breaks:
                target.api.HPageBreaks.Add(range_of(target, Area(row, 0)).api)

    def holds_one_sheet(self) -> bool:
        return self._book.api.FileFormat in _ONE_SHEET_FORMATS

    def folder(self) -> Path:
        saved = Path(self._book.api.Path)  # an address on the web, for a workbook in OneDrive
        return saved if saved.is_absolute() and saved.is_dir() else documents_folder()

    def go_on_in_new_workbook(self, sheet: str | None) -> None:
        books = self._book.app.books
        if sheet is not None:
            self._book.sheets[sheet].api.Copy()  # with nowhere to go, the copy gets a workbook of its own
        self._book = books.add() if sheet is None else books.active

    def selection(self) -> tuple[int, int]:
        cell = self._book.app.api.ActiveCell
        return cell.Row - 1, cell.Column - 1

    def formula_at(self, row: int, column: int) -> tuple[str, int, int]:
        cell = first = range_of(self._book.sheets.active, Area(row, column)).api
        if cell.HasArray:
            first = cell.CurrentArray.Cells(1, 1)
        elif getattr(cell, "HasSpill", False):  # not before Excel 365
            first = cell.SpillParent
        return str(first.Formula) if first.HasFormula else "", cell.Row - first.Row, cell.Column - first.Column

    def evaluate(self, expression: str) -> Cell | Rows:
        found = self._book.sheets.active.api.Evaluate(expression)
        return from_com(getattr(found, "Value2", found))

    def write(self, sheet: Sheet) -> None:
        target = self._book.sheets[sheet.name]
        for block in sheet.all_blocks(self._day_zero()):
            fill_block(target, block)
            dress_block(target, block)
        for column, width in sheet.widths.items():
            cell = range_of(target, Area(0, column)).api
            cell.ColumnWidth = max(cell.ColumnWidth, width)

    def open_template(self, name: str) -> None:
        from ...jobs.templates import template_bytes

        folder = documents_folder()
        paths = (folder / f"{name}{f' {number}' * (number > 1)}.xlsx" for number in count(1))
        books = self._book.app.api.Workbooks
        taken = {each.Name.casefold() for each in books}  # Excel opens no two files of one name
        path = next(path for path in paths if not path.exists() and path.name.casefold() not in taken)
        write_bytes(path, template_bytes(name))
        books.Open(str(path))
