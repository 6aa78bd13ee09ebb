"""Described sheets as an .xlsx file, through openpyxl."""

import datetime
import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import partial
from itertools import chain
from typing import Any, cast

from openpyxl import Workbook
from openpyxl.cell import Cell as OpenpyxlCell
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter

from ..support.cells import Area, Cell, CellError, address, column_letters
from ..support.ooxml.book import Book
from ..support.ooxml.cell_xml import bulk_rows, storable_text
from ..support.ooxml.formulas import FormulaResults
from . import FORMAT_NAME, FORMAT_VERSION
from . import theme as t
from .pages import MOST_PAGE_BREAKS, fits_one_page
from .sheet import DATE_FORMAT, Formula, Sheet, Style
from .xlsx_charts import openpyxl_chart

_DATE_FORMATS = (DATE_FORMAT, "yyyy-mm-dd hh:mm", "[h]:mm:ss")
_FIRST_OF_SHARED = re.compile(rb'<c r="\w+"( s="\d+")><f t="shared" si="(\d+)" ref="([^"]+)">.*?</c>', re.DOTALL)


class _Styles:
    """openpyxl is slow to look a style up, so each is built once and copied."""

    def __init__(self, worksheet: Any) -> None:
        self._worksheet = worksheet
        self._made: dict[Style, Any] = {}

    def sample(self, style: Style) -> Any:
        if style not in self._made:
            cell = self._made[style] = OpenpyxlCell(self._worksheet, 1, 1)
            cell.font = Font(name=t.FONT, size=style.size, bold=style.bold, italic=style.italic, color=style.color)
            cell.alignment = Alignment(
                horizontal=style.align or ("left" if style.indent else None),
                vertical="center",
                wrap_text=style.wrap or None,
                indent=style.indent,
            )
            cell.number_format = style.number_format
            if style.fill:
                cell.fill = PatternFill("solid", fgColor=style.fill)
            if style.lined:
                cell.border = Border(bottom=Side("thin", t.LINE))
        return self._made[style]


class _SharedFormula(ArrayFormula):
    """openpyxl has no class for one, but writes whatever attributes an array formula yields."""

    def __init__(self, number: int, ref: str, text: str) -> None:
        self.text, self._attributes = text, {"t": "shared", "si": str(number), "ref": ref}

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._attributes.items())


def _with_copies(content: bytes) -> bytes:
    """The cells that share each formula are added as text, at a fiftieth of openpyxl's time for them."""
    last_columns = [0]

    def copies(found: re.Match[bytes]) -> bytes:
        style, number, area = found[1].decode(), found[2].decode(), Area.parse(found[3].decode())
        rest = f'{area.row + 1}"{style}><f t="shared" si="{number}"/><v/></c>'
        last_columns.append(area.column + area.columns)
        return (
            found[0]
            + "".join(f'<c r="{column_letters(j)}{rest}' for j in range(area.column + 1, last_columns[-1])).encode()
        )

    def widened(found: re.Match[bytes]) -> bytes:
        area = Area.parse(found[1].decode())
        whole = Area(0, 0, area.row + area.rows, max(area.column + area.columns, *last_columns))
        return f'<dimension ref="{whole.a1()}"'.encode()

    filled = _FIRST_OF_SHARED.sub(copies, content)
    return re.sub(rb'<dimension ref="([^"]*)"', widened, filled, count=1) if last_columns[1:] else content


class _WriterInMemory(ExcelWriter):
    """openpyxl passes each sheet through a temporary file, and on a full disk that ends in a traceback."""

    _archive: zipfile.ZipFile

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts = ws._charts
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._rels = writer._rels
        self._archive.writestr(ws.path[1:], _with_copies(writer.read()))
        self.manifest.append(ws)


def _set(cell: Any, value: Cell, area: Area) -> None:
    if isinstance(value, Formula):
        cell.value = ArrayFormula(area.a1(), f"={value.text}") if value.shape else f"={value.text}"
    elif isinstance(value, str | CellError):
        cell.value = storable_text(str(value)) or None
        cell.data_type = "s" if cell.value else "n"
    else:
        cell.value = value
        if isinstance(value, datetime.date):
            cell.number_format = _DATE_FORMATS[0]


def _fill(worksheet: Any, sheet: Sheet, styles: _Styles) -> None:
    for number, block in enumerate(sheet.blocks):
        area, look = block.area, styles.sample(block.style)._style
        if block.rows and isinstance(first := block.rows[0][0], Formula) and first.across > 1:
            cell = worksheet.cell(area.row + 1, area.column + 1)
            cell.value, cell._style = _SharedFormula(number, area.a1(), f"={first.text}"), copy(look)
            continue
        for row, column in area.cells():
            worksheet.cell(row + 1, column + 1)._style = copy(look)
        for i, values in enumerate(block.rows):
            for j, value in enumerate(values):
                _set(worksheet.cell(area.row + i + 1, area.column + j + 1), value, area)
    for column, width in sheet.widths.items():
        worksheet.column_dimensions[column_letters(column)].width = width
    for column in (*sheet.hidden, *sheet.folded):
        worksheet.column_dimensions[column_letters(column)].hidden = True
    for column in sheet.folded:
        worksheet.column_dimensions[column_letters(column)].outline_level = 1
        worksheet.column_dimensions[column_letters(sheet.folded.stop)].collapsed = True
    for row in sheet.folded_rows:
        worksheet.row_dimensions[row + 1].hidden, worksheet.row_dimensions[row + 1].outline_level = True, 1
        worksheet.row_dimensions[sheet.folded_rows.stop + 1].collapsed = True
    worksheet.sheet_format.outlineLevelRow = 1 if sheet.folded_rows else None
    for column, style in sheet.column_styles.items():
        worksheet.column_dimensions[column_letters(column)]._style = copy(styles.sample(style)._style)
    for row, height in sheet.heights.items():
        worksheet.row_dimensions[row + 1].height = height
    for area in sheet.merged:
        worksheet.merge_cells(area.a1())
    for chart in sheet.charts:
        worksheet.add_chart(openpyxl_chart(chart, sheet.name, lambda i, j: worksheet.cell(i + 1, j + 1).value))


def _finish(worksheet: Any, sheet: Sheet) -> None:
    worksheet.sheet_view.showGridLines = sheet.filter is not None
    worksheet.sheet_state = "hidden" if sheet.is_hidden else "visible"
    worksheet.sheet_view.zoomScale = sheet.zoom
    worksheet.sheet_format.defaultRowHeight = 15
    worksheet.freeze_panes = address(*sheet.frozen) if sheet.frozen else None
    worksheet.auto_filter.ref = sheet.filter.a1() if sheet.filter else None
    for rule in sheet.rules:
        validation: Any = DataValidation(rule.kind, allow_blank=True, showErrorMessage=True, error=rule.message)
        validation.formula1, validation.formula2 = (*rule.limits, None, None)[:2]
        validation.operator, validation.sqref = rule.operator, rule.area.a1()
        validation.prompt, validation.showInputMessage = rule.prompt[:255] or None, bool(rule.prompt)
        worksheet.add_data_validation(validation)
    for area, formula, style in sheet.highlights:
        look = DifferentialStyle(Font(color=style.color), fill=PatternFill(bgColor=style.fill or "FFFFFF"))
        worksheet.conditional_formatting.add(area.a1(), Rule("expression", dxf=look, formula=[formula]))
    worksheet.page_setup.orientation, worksheet.page_setup.paperSize = "portrait" if sheet.is_letter else "landscape", 9
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True
    worksheet.page_setup.fitToHeight = 1 if fits_one_page(sheet) else 0
    worksheet.page_margins.left = worksheet.page_margins.right = 0.4
    worksheet.page_margins.top = worksheet.page_margins.bottom = 0.4
    for row in sheet.page_breaks[:MOST_PAGE_BREAKS]:
        worksheet.row_breaks.append(Break(row))
    if sheet.title_row is not None:
        worksheet.print_title_rows = f"{sheet.title_row + 1}:{sheet.title_row + 1}"
    if sheet.printed:
        worksheet.print_area = sheet.printed.a1()
    elif sheet.hidden:
        worksheet.print_area = Area(0, 0, worksheet.max_row, len(sheet.widths)).a1()


def _empty_workbook() -> Workbook:
    """Columns are measured in digits of the workbook's first font, so that too must be one that every system has."""
    workbook: Any = Workbook()
    font = Font(name=t.FONT, size=10)
    workbook._fonts = IndexedList([font])
    workbook._named_styles["Normal"].font = font
    return cast(Workbook, workbook)


def as_book(
    sheets: Sequence[Sheet],
    progress: Callable[[float], None] = lambda _: None,
    calculate_on_load: bool = False,
) -> Book:
    """The sheets as a workbook, ready to save."""
    workbook = _empty_workbook()
    styles = _Styles(workbook.worksheets[0])
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "xl_inventory"
    # When Excel recalculates on opening without the add-in, the stored values turn into #NAME?.
    workbook.calculation.fullCalcOnLoad, workbook.calculation.calcId = calculate_on_load, 191029
    workbook.defined_names[FORMAT_NAME] = DefinedName(FORMAT_NAME, attr_text=str(FORMAT_VERSION))
    streams, extents = {}, {}
    for sheet in sheets:
        worksheet = workbook.create_sheet(sheet.name)
        _fill(worksheet, sheet, styles)
        _finish(worksheet, sheet)
        for name, area in sheet.names.items():
            workbook.defined_names[name] = DefinedName(name, attr_text=f"'{sheet.name}'!{area.a1(fixed=True)}")
        if sheet.opens_first:
            workbook.active = worksheet
        if bulk := sheet.bulk:
            ids = [styles.sample(style).style_id for style in bulk.styles]
            dates = [styles.sample(t.PLAIN.but(number_format=code)).style_id for code in _DATE_FORMATS]
            streams[sheet.name] = partial(bulk_rows, bulk.row, bulk.columns, ids, dates, progress)
            extent = Area(0, 0, bulk.row + len(bulk.columns[0]), max(len(bulk.columns), worksheet.max_column))
            extents[sheet.name] = worksheet.calculate_dimension(), extent.a1()
    stream = io.BytesIO()
    _WriterInMemory(workbook, zipfile.ZipFile(stream, "w")).save()  # the book compresses it when it is saved
    book = Book(stream.getvalue(), "The new workbook")
    for name, part in book.sheets():
        if name in streams:
            old, new = (f'<dimension ref="{ref}"'.encode() for ref in extents[name])
            head, end, tail = book.read(part).replace(old, new, 1).partition(b"</sheetData>")
            book.put(part, chain([head], streams[name](), [end, tail]))
    return book


def store_chart_values(book: Book, sheets: Sequence[Sheet], results: FormulaResults) -> None:
    """Write the charts again with their formulas' results beside them, for a previewer."""
    values: dict[str, dict[tuple[int, int], Cell]] = {sheet.name: {} for sheet in sheets if sheet.charts}
    filled = [(sheet.name, block.area, block.rows) for sheet in sheets if sheet.charts for block in sheet.blocks]
    for name, area, rows in (
        *filled,
        *((each.sheet, each.area, rows) for each, rows in results if each.sheet in values),
    ):
        values[name] |= {
            (area.row + i, area.column + j): cell for i, row in enumerate(rows) for j, cell in enumerate(row)
        }
    for number, (name, chart) in enumerate(((sheet.name, chart) for sheet in sheets for chart in sheet.charts), 1):
        drawn = openpyxl_chart(chart, name, lambda i, j, known=values[name]: known.get((i, j)))  # type: ignore[misc]
        book.put(f"xl/charts/chart{number}.xml", drawn._write())
