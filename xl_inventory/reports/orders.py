"""Today's orders as a list for a buyer, and the split of the items by their worth."""

from typing import Any, NamedTuple

import numpy as np

from ..lists.plan import NO_CURRENCY, Plan
from ..planning.orders import STATUSES
from ..planning.price_breaks import at_lot
from .service import prices_of

NO_SUPPLIER = "(no supplier)"
_CLASSES = (("A", 0.8), ("B", 0.95), ("C", np.inf))


class OrderList(NamedTuple):
    """The plan's rows that are to be ordered: each supplier's together, and the most urgent first."""

    rows: Any
    suppliers: list[str]
    prices: Any
    values: Any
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
    names = [name or NO_SUPPLIER for name in texts_of(plan, "supplier", rows)]
    first: dict[str, int] = {}
    places = np.array([first.setdefault(name.casefold(), i) for i, name in enumerate(names)], int)
    order = np.argsort(places, kind="stable")
    rows, prices = rows[order], _prices(plan)[rows[order]]
    mixed = plan.reading.mixed_currencies
    currencies = [""] * len(rows) if mixed is None else [mark or NO_CURRENCY for mark in mixed[rows]]
    return OrderList(rows, [names[i] for i in places[order]], prices, prices * results["order_now"][rows], currencies)


def texts_of(plan: Plan, name: str, rows: Any) -> list[str | None]:
    """A text field of some rows."""
    return list(plan.reading.texts(name, len(plan.items.rows))[rows])


def _prices(plan: Plan) -> Any:
    """What a unit costs in an order of `order_now`, which may reach a break that one lot does not."""
    prices = np.full(len(plan.items.rows), np.nan)
    for problem, rows in plan.problems:
        with np.errstate(all="ignore"):
            prices[rows] = at_lot(problem.items, plan.results["order_now"][rows]).unit_cost
    return np.where(prices > 0, prices, np.nan)


def abc_split(plan: Plan) -> tuple[str, list[tuple[str, int, float, float]]]:
    """The unit, and each class's items, yearly demand and share. A has the first 80% of demand, and B the next 15%."""
    solved = plan.results["error"] == ""
    prices, unit = prices_of(plan, solved & (plan.reading.values["demand"] > 0))
    worth = np.sort(np.nan_to_num(prices * plan.reading.values["demand"])[solved])[::-1]
    if not worth.sum() > 0:
        return unit, []
    classes = np.searchsorted(
        [limit for _, limit in _CLASSES], (np.cumsum(worth) - worth) / worth.sum() + 1e-12, "right"
    )
    totals = [float(worth[classes == k].sum()) for k in range(len(_CLASSES))]
    return unit, [
        (name, int((classes == k).sum()), totals[k], totals[k] / worth.sum()) for k, (name, _) in enumerate(_CLASSES)
    ]
