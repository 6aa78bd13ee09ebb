"""Purchase orders to print: a supplier to a page, and nothing of our own on it."""

from ..reports.purchase_orders import OrderLine, supplier_tables
from ..support.cells import Area
from ..support.table import Table
from . import theme as t
from .pages import MOST_PAGE_BREAKS
from .sheet import Sheet
from .tables import TOP, Opening, draw_table

KIND = "purchase orders"
_LEAST_WIDTH = 24  # characters, in all the columns together: the words "Purchase order" need that much


def purchase_sheet(lines: list[OrderLine], date: str, start: Opening) -> Sheet:
    """Draw each order under the one before. The title and our mark stand above what is printed."""
    sheet = start(KIND, f"Purchase orders of {date}")
    sheet.is_letter = True
    sheet.opens_first = True

    next_row = TOP
    for table in supplier_tables(lines):
        if next_row > TOP:
            sheet.page_breaks.append(next_row)
        last_row = _draw_order(sheet, table, date, next_row)
        next_row = last_row + 2

    other_widths = sum(width for column, width in sheet.widths.items() if column > 0)
    sheet.widths[0] = max(sheet.widths[0], _LEAST_WIDTH - other_widths)

    # Without a break of its own, an order would share a page with another supplier's. Such orders are not printed.
    first_unprinted_row = next_row
    if len(sheet.page_breaks) > MOST_PAGE_BREAKS:
        first_unprinted_row = sheet.page_breaks[MOST_PAGE_BREAKS]
        _warn_of_unprinted_orders(sheet, first_unprinted_row)
    sheet.printed = Area(TOP, 0, first_unprinted_row - TOP - 1, len(sheet.widths))
    return sheet


def _draw_order(sheet: Sheet, table: Table, date: str, top: int) -> int:
    """Draw one supplier's order from row `top`, and return its last row."""
    sheet.put(top, 0, "Purchase order", t.TITLE)
    sheet.put(top + 1, 0, f"To: {table.title}" if table.title else "To:", t.SECTION)
    sheet.put(top + 2, 0, f"Date: {date}", t.PLAIN)
    sheet.heights[top] = 26
    sheet.heights[top + 1] = 20
    return draw_table(sheet, table, top + 4, is_alone=False)


def _warn_of_unprinted_orders(sheet: Sheet, first_row: int) -> None:
    orders = len(sheet.page_breaks) + 1
    words = (
        f"Only the first {MOST_PAGE_BREAKS + 1:,} of these {orders:,} orders are printed, because a sheet holds no "
        f"more page breaks. The others start in row {first_row + 1}: select each, and print the selection."
    )
    sheet.put_text(Area(TOP - 1, 0, 1, len(sheet.widths)), words, t.BAD)
