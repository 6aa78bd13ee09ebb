"""Reading and drawing in the workbook that is open in Excel."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import count
from pathlib import Path
from typing import Any

from ...support.cells import Area, Cell, Rows
from ...support.files import write_bytes
from ...workbook.sheet import Sheet
from ..windows import documents_folder
from .drawing import draw_block, draw_chart, range_of
from .values import from_com, from_excel

_LIST, _WARNING = 3, 2  # xlValidateList, xlValidAlertWarning
# The XlFileFormat values of CSV, text, SYLK, DIF and dBase files
_ONE_SHEET_FORMATS = (-4158, 2, 6, 7, 8, 9, 11, 19, 20, 21, 22, 23, 24, 36, 42, 62)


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
        cells = range_of(source, area)
        rows = from_excel(cells.options(ndim=2, err_to_str=True).value)
        if not any(isinstance(cell, Decimal) for row in rows for cell in row):
            return list(rows)
        exact = cells.api.Value2 if area.rows * area.columns > 1 else [[cells.api.Value2]]  # currency is rounded
        return [
            [exact[i][j] if isinstance(cell, Decimal) else cell for j, cell in enumerate(row)]
            for i, row in enumerate(rows)
        ]

    def number_formats(self, sheet: str, cells: Sequence[tuple[int, int]]) -> list[str]:
        return [range_of(self._book.sheets[sheet], Area(*cell)).number_format for cell in cells]

    def draw(self, sheets: Sequence[Sheet]) -> None:
        with self._book.app.properties(screen_updating=False):
            for sheet in sheets:
                self._draw(sheet, self._emptied(sheet.name, sheet.redrawn))
        self._book.sheets[max(sheets, key=lambda sheet: sheet.opens_first).name].activate()

    def _emptied(self, name: str, only: Sequence[Area]) -> Any:
        """An earlier sheet is cleared rather than deleted, so that formulas which refer to it survive."""
        sheets = self._book.sheets
        if name not in self.sheet_names():
            return sheets.add(name, after=sheets[len(sheets) - 1])
        sheet = sheets[name]
        for area in only:
            range_of(sheet, area).clear()
        if only:
            return sheet
        for chart in list(sheet.charts):
            chart.delete()
        sheet.api.AutoFilterMode = False
        sheet.api.Rows.UseStandardHeight = True
        sheet.clear()
        return sheet

    @staticmethod
    def _draw(sheet: Sheet, target: Any) -> None:
        target.activate()
        target.show_gridlines = sheet.filter is not None
        for column, width in sheet.widths.items():
            range_of(target, Area(0, column)).column_width = width
        for block in sheet.all_blocks():
            draw_block(target, block)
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
            window = target.book.app.api.ActiveWindow
            window.FreezePanes, window.ScrollRow, window.ScrollColumn = False, 1, 1
            window.SplitRow, window.SplitColumn = sheet.frozen
            window.FreezePanes = True
        if sheet.filter:
            range_of(target, sheet.filter).api.AutoFilter(1)
        for chart in sheet.charts:
            draw_chart(target, chart)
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
        for block in sheet.blocks:
            draw_block(target, block)
        for column, width in sheet.widths.items():
            cell = range_of(target, Area(0, column)).api
            cell.ColumnWidth = max(cell.ColumnWidth, width)

    def open_template(self, name: str) -> None:
        from ...jobs.templates import template_bytes

        folder = documents_folder()
        paths = (folder / f"{name}{f' {number}' * (number > 1)}.xlsx" for number in count(1))
        path = next(path for path in paths if not path.exists())
        write_bytes(path, template_bytes(name))
        self._book.app.books.open(str(path))
