"""What a fast reader of values does not report: errors, formulas with no value, number formats and sheer size."""

import io
import re
import zipfile
from itertools import takewhile
from typing import NamedTuple

from lxml import etree

from ...support.cells import UNSTORED, Area, CellError, position
from ...support.ooxml.book import Book
from .grid import MOST_CELLS, TOP_ROWS, check_extent

_FORMULA_OR_ERROR = re.compile(rb"""[<:]f[ >/]|t=["']e["']""")
_WIDE_CELL = re.compile(rb' r="([A-Z]{2,3})[0-9]')
_ROW_NUMBER = re.compile(rb'row r="([0-9]+)')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


class Hidden(NamedTuple):
    """By (row, column): the cells that hold no usable value, and the number formats near the top."""

    errors: dict[tuple[int, int], CellError]
    formats: dict[tuple[int, int], str]


def _needs_a_close_look(book: Book, part: str) -> bool:
    widest, last_row, tail = 26, 0, b""
    with book.open(part) as stream:
        while chunk := stream.read(1 << 22):
            chunk, tail = tail + chunk, chunk[-40:]
            if any(mark in chunk for mark in (b"<f", b":f", b'"e"', b"'e'")) and _FORMULA_OR_ERROR.search(chunk):
                return True
            last_row = max(last_row, *map(int, _ROW_NUMBER.findall(chunk[-(1 << 20) :]) or [0]))
            widest = max([widest, *(position(f"{each.decode()}1")[1] + 1 for each in set(_WIDE_CELL.findall(chunk)))])
    return not last_row or last_row * widest > MOST_CELLS


def scan_xlsx(book: Book, sheet: str) -> Hidden:
    """One sheet of an .xlsx or .xlsm file."""
    part, codes = dict(book.sheets())[sheet], dict(enumerate(book.number_formats()))
    top = takewhile(lambda found: found[0] < TOP_ROWS + 20, book.stream_cells(part))
    hidden = Hidden({}, {(i, j): code for i, j, cell in top if (code := codes.get(int(cell.get("s", 0))))})
    if not _needs_a_close_look(book, part):
        return hidden
    rows = columns = 0
    zeros, has_results = [], False
    for i, j, cell in book.stream_cells(part):
        if not len(cell):
            continue
        rows, columns = max(rows, i + 1), max(columns, j + 1)
        formula, kind = cell.find("{*}f"), cell.get("t")
        if kind == "e":
            hidden.errors[i, j] = CellError(cell.findtext("{*}v") or "#VALUE!")
        elif formula is not None and kind != "inlineStr":
            value = cell.findtext("{*}v")
            if value is None or (not value and kind != "str"):
                area = Area.parse(formula.get("ref")) if formula.get("t") == "array" else Area(i, j)
                check_extent(sheet, area.row + area.rows, area.column + area.columns)
                hidden.errors.update(dict.fromkeys(area.cells(), UNSTORED))
            elif value == "0":
                zeros.append((i, j))
            else:
                has_results = True
    check_extent(sheet, rows, columns)
    settings = book.xml(book.part).find("{*}calcPr")
    if not has_results and settings is not None and settings.get("fullCalcOnLoad") in ("1", "true"):
        hidden.errors.update(dict.fromkeys(zeros, UNSTORED))  # XlsxWriter stores 0 for every formula
    return hidden


def scan_ods(archive: zipfile.ZipFile) -> dict[str, Hidden]:
    """Every sheet of an .ods file."""
    sheets: dict[str, Hidden] = {}
    row_counts: dict[str, int] = {}
    widest = 0
    with archive.open("content.xml") as stream:
        for _, row in etree.iterparse(stream, tag=f"{_TABLE}table-row", resolve_entities=False, huge_tree=True):
            name = next(row.iterancestors(f"{_TABLE}table")).get(f"{_TABLE}name")
            if name not in sheets:
                sheets[name], widest = Hidden({}, {}), 0
            top, left = row_counts.get(name, 0), 0
            rows = int(row.get(f"{_TABLE}number-rows-repeated", 1))
            for cell in row:
                area = Area(top, left, rows, int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
                left += area.columns
                kind, is_formula = cell.get(_VALUE_TYPE), cell.get(f"{_TABLE}formula") is not None
                if kind or is_formula:
                    widest = max(widest, left)
                    check_extent(name, top + rows, widest)
                    text = "".join(cell.itertext()) if is_formula else ""
                    if cell.get(_CALC_TYPE) == "error" or text.startswith(("#", "Err:")):
                        sheets[name].errors.update(dict.fromkeys(area.cells(), CellError(text or "#VALUE!")))
                    elif kind is None and not len(cell):
                        sheets[name].errors.update(dict.fromkeys(area.cells(), UNSTORED))
                    elif kind == "percentage" and top < TOP_ROWS + 20:
                        sheets[name].formats.update(dict.fromkeys(area.cells(), "0.0%"))
            row_counts[name] = top + rows
            row.clear()
    return sheets


def scan_xls(content: bytes) -> dict[str, Hidden]:
    """Every sheet of an .xls file. The format cannot tell an uncalculated formula from one that gives ""."""
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
    sheets = {}
    for sheet in book.sheets():
        sheets[sheet.name] = hidden = Hidden({}, {})
        for i in range(sheet.nrows):
            for j, cell in enumerate(sheet.row(i)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    hidden.errors[i, j] = CellError(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
                elif cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
                    hidden.errors[i, j] = CellError("#N/A", "a formula with an empty result; save the file as .xlsx")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and i < TOP_ROWS + 20:
                    hidden.formats[i, j] = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
    return sheets
