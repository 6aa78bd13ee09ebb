"""The Orders sheet: one plain table that can be printed or imported, with each supplier's total under it."""

from typing import Any

import numpy as np

from ..lists.plan import Plan
from ..planning.orders import OUT, WILL_RUN_OUT
from ..reading.files.grid import column_of
from ..reports.orders import NO_SUPPLIER, OrderList, texts_of
from ..support.cells import Area, address
from . import theme as t
from .sheet import Bulk, Sheet, Style

_STYLED_ROWS = 2000  # a longer list is streamed, with its totals in the style of its lines


def _columns(plan: Plan, orders: OrderList) -> dict[str, tuple[Any, str]]:
    """Each heading's cells and kind. Columns that are empty throughout are left out."""
    rows, size = orders.rows, len(plan.items.rows)

    def given(name: str) -> Any:
        return plan.reading.column(name, size)[rows]

    def texts(name: str) -> tuple[Any, str]:
        return column_of(texts_of(plan, name, rows)), "text"

    columns = {
        "Supplier": (column_of([None if name == NO_SUPPLIER else name for name in orders.suppliers]), "text"),
        "Item": (column_of(plan.labels(rows.tolist())), "text"),
        "Description": texts("description") if "item" in plan.reading.values else (np.zeros(0), ""),
        "Location": texts("location"),
        "Order": (plan.results["order_now"][rows], "units"),
        "Unit": texts("unit_of_measure"),
        "Unit price": (orders.prices, "price"),
        "Value": (orders.values, "money"),
        "Currency": (column_of(orders.currencies), "text") if any(orders.currencies) else texts("currency"),
        "Status": (plan.results["status"][rows], "text"),
        "Days of cover": (plan.results["days_of_cover"][rows], "days"),
        "On hand": (given("on_hand"), "units"),
        "On order": (given("on_order"), "units"),
        "Backlog": (given("backlog"), "units"),
        "Reorder point": (plan.results.get("reorder_point", np.full(size, np.nan))[rows], "days"),
        "Due": (plan.results["order_date"][rows] + np.ceil(given("lead_time_days")), "date"),
    }
    return {
        name: (cells, t.shown_as(kind, cells))
        for name, (cells, kind) in columns.items()
        if name in ("Item", "Order") or any(cell is not None and cell == cell for cell in cells.tolist())
    }


def _totals(orders: OrderList) -> list[dict[str, Any]]:
    """The rows under the table, by heading."""
    each, unpriced = orders.totals(by_supplier=True), int(np.isnan(orders.values).sum())
    totals = (each if len(set(orders.suppliers)) > 1 else {}) | orders.totals(by_supplier=False)
    rows: list[dict[str, Any]] = [
        {"Supplier": name or "All", "Item": f"Total of {lines:,} line{'s' * (lines > 1)}", "Value": value}
        | {"Currency": currency or None}
        for (name, currency), (lines, value) in totals.items()
    ]
    if 0 < unpriced < len(orders.rows):
        rows.append({"Item": f"{unpriced:,} with no price"})
    return [{}, *rows] if len(orders.rows) else []


def draw_orders(sheet: Sheet, plan: Plan, orders: OrderList, top: int) -> None:
    """The header goes in row `top`."""
    columns, totals, count = _columns(plan, orders), _totals(orders), len(orders.rows)
    whole: list[Any] = []
    styles: list[Style] = []
    for j, (name, (cells, kind)) in enumerate(columns.items()):
        header = t.HEADER if kind == "text" else t.NUMBER_HEADER
        sheet.put(top, j, name, header.but(indent=int(kind == "text" and j > 0)))
        whole.append(
            column_of(
                [*(None if cell != cell else cell for cell in cells.tolist()), *(row.get(name) for row in totals)]
            )
        )
        style = (t.KEY if name == "Order" else t.CELL).but(number_format=t.FORMATS[kind])
        styles.append(style.but(align="left", indent=int(j > 0)) if kind == "text" else style)
        sheet.widths[j] = (
            12
            if kind == "date"
            else t.width_for(whole[j][:: count // 2000 + 1].tolist() + whole[j][count:].tolist(), 9, 44)
        )
        if count <= _STYLED_ROWS:
            sheet.put_column(top + 1, j, whole[j][:count].tolist(), styles[j])
            sheet.put_column(
                top + 2 + count, j, whole[j][count + 1 :].tolist(), styles[j].but(bold=True, fill=t.KEY.fill)
            )
    if count > _STYLED_ROWS:
        sheet.bulk = Bulk(top + 1, whole, styles)
    sheet.heights[top], sheet.frozen, sheet.title_row = 30, (top + 1, 0), top
    if count:
        j = list(columns).index("Status")
        for status, style in ((OUT, t.BAD), (WILL_RUN_OUT, t.DOUBTFUL)):
            sheet.highlights.append((Area(top + 1, j, count, 1), f'{address(top + 1, j)}="{status}"', style))
    else:
        sheet.put(top + 1, 0, "Nothing needs ordering now.", t.PLAIN)
    if plan.errors:
        words = (
            f"{len(plan.errors):,} of the items could not be planned, and may need ordering too: see the failed rows."
        )
        if top:
            sheet.put_text(Area(top - 1, 0, 1, len(columns)), words, t.BAD)
        elif count <= _STYLED_ROWS:
            sheet.put_text(Area(top + count + len(totals) + 2, 0, 1, len(columns)), words, t.BAD)
        else:  # nothing can be drawn under streamed rows, so it goes among them
            for j, cells in enumerate(whole):
                whole[j] = np.append(cells, column_of([None, None if j else words]))
