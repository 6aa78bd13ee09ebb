"""Excel's limits on a cell's text and on a sheet's page breaks, in written files and in the open workbook."""

import io

import numpy as np
import openpyxl
import pytest

from tests.hosts.excel.pressing import as_xlwings
from xl_inventory.hosts.excel.open_book import ExcelBook
from xl_inventory.reports.buyer import PROPOSED, Earlier
from xl_inventory.reports.purchase_orders import order_lines
from xl_inventory.workbook import theme
from xl_inventory.workbook.purchase_sheet import purchase_sheet
from xl_inventory.workbook.sheet import Bulk, Sheet
from xl_inventory.workbook.xlsx import as_book


def written(sheet):
    return openpyxl.load_workbook(io.BytesIO(as_book([sheet]).to_bytes())).active


def drawn(book, sheet):
    with as_xlwings(book) as caller:
        opened = ExcelBook(caller)
        opened.draw([sheet])
    return opened


def sheet_with(text):
    """The text is in A1 as a block's, and in A2 as a long table's."""
    sheet = Sheet("S", bulk=Bulk(1, [np.array([text], dtype=object)], [theme.PLAIN]))
    sheet.put(0, 0, text, theme.PLAIN)
    return sheet


@pytest.mark.parametrize(
    ("text", "kept"),
    [("😀" * 20_000, "😀" * 16_383), ("a" + "😀" * 16_383, "a" + "😀" * 16_383), ("é" * 40_000, "é" * 32_767)],
    ids=["pairs", "just fits", "single units"],
)
def test_a_files_cell_holds_32767_utf16_units(text, kept):
    assert list(written(sheet_with(text)).values) == [(kept,), (kept,)]


def test_an_open_workbooks_cell_holds_no_more(excel):
    book = excel(Notes={})
    drawn(book, sheet_with("😀" * 20_000))
    assert list(book.ActiveSheet.values.values()) == ["😀" * 16_383] * 2


def orders_to(suppliers):
    names = [f"Supplier {number:04}" for number in range(suppliers)]
    lines = order_lines(Earlier("2026-12-01", {"Supplier": names, "Item": names, PROPOSED: [1.0] * suppliers}))
    return purchase_sheet(lines, "2026-12-01", lambda kind, title: theme.titled("Orders", title, "Our mark"))


def suppliers_on_each_page(sheet):
    printed_rows = sheet[sheet.print_area.partition("!")[2]]
    last_rows = {each.id for each in sheet.row_breaks.brk}
    pages = [0]
    for first_cell, *_ in printed_rows:
        pages[-1] += str(first_cell.value).startswith("To: ")
        if first_cell.row in last_rows:
            pages.append(0)
    return pages


def test_1023_orders_each_get_a_page():
    sheet = written(orders_to(1023))
    assert suppliers_on_each_page(sheet) == [1] * 1023
    assert sheet["A3"].value is None


def test_orders_beyond_those_are_kept_but_not_printed_and_the_sheet_says_so():
    sheet = written(orders_to(1030))
    first_unprinted = next(cell.row for cell in sheet["A"] if cell.value == "To: Supplier 1023") - 1
    assert len(sheet.row_breaks.brk) == 1022
    assert suppliers_on_each_page(sheet) == [1] * 1023
    assert "Only the first 1,023 of these 1,030 orders are printed" in sheet["A3"].value
    assert f"start in row {first_unprinted}:" in sheet["A3"].value


def test_an_open_workbook_gets_no_more_breaks_than_it_holds_and_the_message_says_so(excel):
    book = excel(Notes={})
    opened = drawn(book, orders_to(1030))
    assert book.ActiveSheet.HPageBreaks.Count == 1022
    assert opened.layout_faults == ['the page breaks after the first 1,022 of "Orders"']


def test_a_sheet_with_page_breaks_is_not_shrunk_to_one_page():
    sheet = orders_to(2)
    sheet.is_letter = False
    assert written(sheet).page_setup.fitToHeight == 0
