"""The plan workbook: the user's rows with their results, a summary, the failed rows, and the buyer's sheets."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..lists.plan import Outcome, Plan
from ..planning.orders import OUT, WILL_RUN_OUT
from ..reading.files.grid import column_of
from ..reports.ahead import weekly_table
from ..reports.buyer import NAME, Typed, typed_in
from ..reports.open_orders import advice_table
from ..reports.orders import OrderList, order_list, orders_table
from ..reports.rows import failed_table, lots_table, rows_table
from ..support.cells import Area, address
from ..support.table import Table
from . import theme as t
from .buyer_sheet import buyer_sheet
from .sheet import Sheet
from .summary_sheet import draw_summary
from .tables import TOP, Opening, draw_table, sheet_of

OPTIONAL = ("failed rows", "orders", "to chase", "by week")
"""The kinds of sheet that a plan may not need."""


def in_new_file(source: str) -> Opening:
    """Sheets for a workbook of their own."""
    return lambda kind, title: t.titled(kind.capitalize(), title, f"Made by xl_inventory from {source}.")


def plan_sheets(
    plan: Plan,
    source: str,
    opening: Opening | None = None,
    typed: Typed | None = None,
    drawn_before: Collection[str] = (),
) -> dict[str, Sheet]:
    """By kind. With `opening` the sheets join the user's own workbook, and each needs a title and our mark.

    A sheet with nothing on it is drawn only over one of the kinds that were `drawn_before`, which would be stale.
    """
    start, typed, orders = opening or in_new_file(source), typed or typed_in(None, plan), order_list(plan)
    sheets = {"plan": start("plan", "Plan") if opening else Sheet("Plan"), "summary": start("summary", "Summary")}
    draw_table(sheets["plan"], rows_table(plan), TOP if opening else 0)
    warnings = [words for words in (plan.errors and failures_in_words(plan), typed.words, *plan.warnings) if words]
    draw_summary(sheets["summary"], plan, warnings)
    failed = failed_table(plan, "Rows that could not be solved")
    if len(failed) or failed.name in drawn_before:
        sheets[failed.name] = sheet_of(failed, start)
    if orders and ((len(orders.rows) and not opening) or "orders" in drawn_before):  # the sheet that programs read
        sheets["orders"] = start("orders", "To order now") if opening else Sheet("Orders")
        _draw_orders(sheets["orders"], plan, orders, TOP if opening else 0)
    if weeks := weekly_table(plan):
        sheets[weeks.name] = _weekly_sheet(weeks, start)
    if advice := advice_table(plan):
        sheets[advice.name] = sheet_of(advice, start)
    for kind in (kind for kind in OPTIONAL if kind in drawn_before and kind not in sheets):
        sheets[kind] = start(kind, "Nothing to show for this plan")
    first = buyer_sheet(plan, typed, start) if orders else sheet_of(lots_table(plan), start)
    if warnings:
        more = f" The summary has {len(warnings) - 1:,} more." if len(warnings) > 1 else ""
        first.put_text(Area(TOP - 1, 0, 1, min(len(first.widths), 12)), warnings[0] + more, t.DOUBTFUL)
    return sheets | {NAME: replace(first, opens_first=True)}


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
