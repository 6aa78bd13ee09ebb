"""The plan workbook: the user's rows with their results, a summary, the failed rows, and the buyer's sheets."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..lists.plan import Outcome, Plan
from ..planning.orders import OUT, WILL_RUN_OUT
from ..reading.files.grid import column_of
from ..reports.ahead import weekly_table
from ..reports.open_orders import advice_table
from ..reports.orders import OrderList, order_list, orders_table
from ..reports.rows import buyer_table, failed_table, rows_table
from ..support.cells import Area, address
from ..support.table import Table
from . import theme as t
from .sheet import Sheet
from .summary_sheet import draw_summary
from .tables import draw_table

TOP = 3
"""The row of a table's headings, under a title, our mark and a line for warnings."""
Opening = Callable[[str, str], Sheet]
"""Makes an empty sheet from its kind and its title."""


def in_new_file(source: str) -> Opening:
    """Sheets for a workbook of their own."""
    return lambda kind, title: t.titled(kind.capitalize(), title, f"Made by xl_inventory from {source}.")


def plan_sheets(plan: Plan, source: str, opening: Opening | None = None) -> list[Sheet]:
    """With `opening` the sheets join the user's own workbook, and each needs a title and our mark."""
    start = opening or in_new_file(source)
    rows, summary = start("plan", "Plan") if opening else Sheet("Plan"), start("summary", "Summary")
    draw_table(rows, rows_table(plan), TOP if opening else 0)
    draw_summary(summary, plan)
    sheets = [rows, summary, sheet_of(failed_table(plan, "Rows that could not be solved"), start)]
    if orders := order_list(plan):
        sheets.append(start("orders", "To order now") if opening else Sheet("Orders"))
        _draw_orders(sheets[-1], plan, orders, TOP if opening else 0)
    if advice := advice_table(plan):
        sheets.append(sheet_of(advice, start))
    if weeks := weekly_table(plan):
        sheets.append(_weekly_sheet(weeks, start))
    sheets.append(replace(sheet_of(buyer_table(plan), start), opens_first=True))
    if words := plan.warnings:
        more = " The summary has more." if len(words) > 2 else ""
        sheets[-1].put_text(Area(TOP - 1, 0, 1, len(sheets[-1].widths) - 1), " ".join(words[:2]) + more, t.DOUBTFUL)
    return sheets


def sheet_of(table: Table, start: Opening) -> Sheet:
    """A table under its title."""
    sheet = start(table.name, table.title)
    draw_table(sheet, table, TOP)
    return sheet


def _weekly_sheet(table: Table, start: Opening) -> Sheet:
    sheet, first = sheet_of(table, start), list(table.columns()).index("Stock") + 1
    sheet.frozen = (TOP + 1, first)
    sheet.highlights.append(
        (Area(TOP + 1, first, len(table), len(table.fields) - first), f"{address(TOP + 1, first)}<0", t.BAD)
    )
    return sheet


def failures_in_words(plan: Outcome) -> str:
    """That some items have no plan."""
    return f"{len(plan.errors):,} of the items could not be planned, and may need ordering too: see the failed rows."


def _draw_orders(sheet: Sheet, plan: Plan, orders: OrderList, top: int) -> None:
    table = orders_table(plan, orders)
    last, width = draw_table(sheet, table, top), len(table.fields)
    if len(table):
        j = list(table.columns()).index("Status")
        for status, style in ((OUT, t.BAD), (WILL_RUN_OUT, t.DOUBTFUL)):
            sheet.highlights.append((Area(top + 1, j, len(table), 1), f'{address(top + 1, j)}="{status}"', style))
    if not plan.errors:
        return
    if top or not sheet.bulk:
        sheet.put_text(Area(top - 1 if top else last + 2, 0, 1, width), failures_in_words(plan), t.BAD)
    else:  # nothing can be drawn under streamed rows, so it goes among them
        endings = [column_of([None, None if j else failures_in_words(plan)]) for j in range(width)]
        sheet.bulk = replace(sheet.bulk, columns=[*map(np.append, sheet.bulk.columns, endings)])
