"""The stock by week, and the spending by month."""

from typing import Any

import numpy as np

from ..errors import counted
from ..lists.plan import Plan
from ..lists.weights import prices_at
from ..planning.orders import DEAD, EXCESS, FINE
from ..stock.ahead import as_things_stand, new_by, open_by
from ..stock.ordering import CHECK, DISCONTINUED, STATUSES
from ..support.table import Field, Table, numbers, texts
from .rows import naming_fields

_WEEKS, _MONTHS = 26, 6  # further ahead, an order is too unsure to plan money or stock by
_LONG_LIST = 500  # items, beyond which nobody scrolls through those that are fine


def _goes_on(plan: Plan) -> Any:
    return plan.results["status"] != CHECK


def weekly_table(plan: Plan) -> Table | None:
    """Two lines for each item, the most urgent first. None if no item has both stock figures and demand."""
    if not (stock := plan.stock) or not (buying := plan.buying):
        return None
    status, title = plan.results["status"], "Stock at the end of each week, or its deepest shortfall"
    rows = np.flatnonzero((status != "") & (status != DEAD))
    if len(rows) > _LONG_LIST:
        rows = rows[~np.isin(status[rows], (FINE, EXCESS, DISCONTINUED)) | (plan.results["advice"][rows] != "")]
        title += f", for the {min(len(rows), _LONG_LIST):,} items that most need attention"
    if not len(rows):
        return None
    urgency = np.array([STATUSES.index(each) for each in status[rows].tolist()])
    rows, days = rows[np.lexsort((stock.run_out[rows], urgency))][:_LONG_LIST], np.arange(7.0 * _WEEKS)
    standing = as_things_stand(stock, rows, days)
    added = new_by(stock, buying.rules, buying.orders.quantity, _goes_on(plan), rows, days)
    both = np.stack([standing, standing + added * buying.rules.good_share[rows, None]], axis=1).reshape(-1, _WEEKS, 7)
    lowest = np.floor(np.round(both.min(axis=2), 6))  # a part of a unit that is short counts as one
    weeks = np.where(lowest < 0, lowest, np.round(both[:, :, -1], 6))
    twice, inputs = np.repeat(rows, 2), plan.inputs
    fields = [
        *naming_fields(plan, twice),
        texts("Stock", ["as things stand", "with new orders"] * len(rows)),
    ]
    ends = (inputs.date + np.timedelta64(7 * week + 6, "D") for week in range(_WEEKS))
    by_week = (Field(str(end), cells, "stock") for end, cells in zip(ends, weeks.T, strict=True))
    return Table(
        "by week", title, [*(each for each in fields if not each.is_empty), *by_week], keeps_items_in_view=True
    )


def spending_table(plan: Plan) -> Table | None:
    """By the month in which the goods arrive. None if no item with stock figures has a price."""
    if not (stock := plan.stock) or not (buying := plan.buying):
        return None
    prices, has_stock = prices_at(plan.policies, buying.rules.lot), plan.results["status"] != ""
    prices = np.where(prices > 0, prices, plan.inputs.column("unit_cost"))
    if not len(rows := np.flatnonzero(has_stock & (prices > 0))):
        return None
    months = plan.inputs.date.astype("datetime64[M]") + np.arange(_MONTHS + 1).astype("timedelta64[M]")
    days = (months[1:].astype("datetime64[D]") - plan.inputs.date).astype(float) - 1
    units = open_by(stock, rows, days), new_by(stock, buying.rules, buying.orders.quantity, _goes_on(plan), rows, days)
    old, new = (np.diff(each, axis=1, prepend=0) * prices[rows, None] for each in units)
    lines = [
        (f"{month} {currency}".strip(), money, plan.by_currency(new[:, k], rows)[currency])
        for k, month in enumerate(months[:-1])
        for currency, money in plan.by_currency(old[:, k], rows).items()
    ]
    labels, of_open, of_new = zip(*lines, strict=True)
    fields = [texts("Month", labels), numbers("Open orders", of_open, "count"), numbers("New orders", of_new, "count")]
    fields.append(Field("Total", np.add(of_open, of_new), "count"))
    unpriced = int(has_stock.sum()) - len(rows)
    without = f", without {counted(unpriced, 'item')} with no price" if unpriced else ""
    return Table("spending", f"Spending, by the month in which the goods arrive{without}", fields)
