"""Purchase orders to print: a supplier to a page, and nothing of our own on it."""

from ..reports.purchase_orders import OrderLine, supplier_tables
from ..support.cells import Area
from . import theme as t
from .sheet import Sheet
from .tables import TOP, Opening, draw_table

KIND = "purchase orders"


def purchase_sheet(lines: list[OrderLine], date: str, start: Opening) -> Sheet:
    """The title and our mark stand above what is printed."""
    sheet, row = start(KIND, f"Purchase orders of {date}"), TOP
    for table in supplier_tables(lines):
        sheet.page_breaks += [row] if row > TOP else []
        sheet.put(row, 0, "Purchase order", t.TITLE)
        sheet.put(row + 1, 0, f"To: {table.title}" if table.title else "To:", t.SECTION)
        sheet.put(row + 2, 0, f"Date: {date}", t.PLAIN)
        sheet.heights |= {row: 26, row + 1: 20}
        row = draw_table(sheet, table, row + 4, is_alone=False) + 2
    sheet.widths[0] = max(sheet.widths[0], 24 - sum(list(sheet.widths.values())[1:]))
    sheet.printed, sheet.is_letter, sheet.opens_first = Area(TOP, 0, row - TOP - 1, len(sheet.widths)), True, True
    return sheet
