"""Today's orders as a list for a buyer."""

from typing import Any, NamedTuple

import numpy as np

from ..errors import counted
from ..lists.plan import NO_CURRENCY, Plan
from ..lists.weights import prices_at
from ..models.core.arrays import Floats
from ..stock.ordering import STATUSES
from ..support.cells import Cell
from ..support.table import Field, Table, texts
from .rows import naming_fields

NO_SUPPLIER = "(no supplier)"


class OrderList(NamedTuple):
    """The plan's rows that are to be ordered: each supplier's together, and the most urgent first."""

    rows: Any
    suppliers: list[str]
    prices: Floats
    values: Floats
    currencies: list[str]
    """Empty texts, unless the list has several."""

    def totals(self, by_supplier: bool) -> dict[tuple[str, str], tuple[int, float]]:
        """The lines and value in each currency, of each supplier or of all. An order with no price adds nothing."""
        totals: dict[tuple[str, str], tuple[int, float]] = {}
        suppliers = self.suppliers if by_supplier else [""] * len(self.rows)
        for supplier, currency, value in zip(suppliers, self.currencies, np.nan_to_num(self.values), strict=True):
            lines, so_far = totals.get((supplier, currency), (0, 0.0))
            totals[supplier, currency] = lines + 1, so_far + float(value)
        return totals


def order_list(plan: Plan) -> OrderList | None:
    """None if the list has no stock figures."""
    results = plan.results
    if "status" not in results or not (results["status"] != "").any():
        return None
    rows = np.flatnonzero(results["order_now"] > 0)
    urgency = np.array([STATUSES.index(status) for status in results["status"][rows]], int)
    rows = rows[np.lexsort((np.nan_to_num(results["days_of_cover"][rows]), urgency))]
    order, names = by_supplier([name or NO_SUPPLIER for name in plan.inputs.texts("supplier")[rows]])
    rows, prices = rows[order], prices_at(plan.policies, results["order_now"])[rows[order]]
    mixed = plan.inputs.mixed_currencies
    currencies = [""] * len(rows) if mixed is None else [mark or NO_CURRENCY for mark in mixed[rows]]
    return OrderList(rows, names, prices, prices * results["order_now"][rows], currencies)


def by_supplier(names: list[str]) -> tuple[Any, list[str]]:
    """The order that brings each supplier's lines up to its first, and then their names in one spelling."""
    first: dict[str, int] = {}
    places = np.array([first.setdefault(name.casefold(), i) for i, name in enumerate(names)], int)
    order = np.argsort(places, kind="stable")
    return order, [names[i] for i in places[order]]


def orders_table(plan: Plan, orders: OrderList) -> Table:
    """One plain table that can be printed or imported, with each supplier's total under it."""
    rows, inputs, results = orders.rows, plan.inputs, plan.results
    fields = [
        texts("Supplier", [None if name == NO_SUPPLIER else name for name in orders.suppliers]),
        *naming_fields(plan, rows),
        Field("Order", results["order_now"][rows], "units", "key"),
        Field("Unit", inputs.texts("unit_of_measure")[rows]),
        Field("Unit price", orders.prices, "price"),
        Field("Value", orders.values, "money"),
        texts("Currency", orders.currencies if any(orders.currencies) else inputs.texts("currency")[rows].tolist()),
        Field("Status", results["status"][rows]),
        Field("Days of cover", results["days_of_cover"][rows], "days"),
        Field("On hand", inputs.column("on_hand")[rows], "units"),
        Field("On order", inputs.column("on_order")[rows], "units"),
        Field("Backlog", inputs.column("backlog")[rows], "units"),
        Field("Reorder point", results.get("reorder_point", np.full(inputs.size, np.nan))[rows], "days"),
        Field("Due", results["order_date"][rows] + np.ceil(inputs.column("lead_time_days")[rows]), "date"),
    ]
    fields = [each for each in fields if each.name in ("Item", "Order") or not each.is_empty]
    return Table("orders", "To order now", fields, _totals(orders), if_empty="Nothing needs ordering now.")


def _totals(orders: OrderList) -> list[dict[str, Cell]]:
    totals = orders.totals(by_supplier=True) if len(set(orders.suppliers)) > 1 else {}
    rows: list[dict[str, Cell]] = [
        {"Supplier": name or "All", "Item": f"Total of {counted(lines, 'line')}", "Value": value, "Currency": currency}
        for (name, currency), (lines, value) in (totals | orders.totals(by_supplier=False)).items()
    ]
    if 0 < (unpriced := int(np.isnan(orders.values).sum())) < len(orders.rows):
        rows.append({"Item": f"{unpriced:,} with no price"})
    return rows
