"""Why an item's order is what it is: a few lines of arithmetic, and the figures behind its charts."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..errors import InputError, show
from ..lists.ordering import Buying
from ..lists.plan import Plan
from ..lists.projecting import todays_of
from ..models.core.shared import DAYS_A_YEAR
from ..planning.orders import as_dates
from ..reading.columns.identity import some_of
from ..reading.joins import match_rows
from ..stock.ahead import as_things_stand, new_by
from ..stock.ordering import CHECK, in_lots
from ..stock.projection import Projection
from ..support.table import Field, Table, numbers, texts

_PAST_YEARS, _DAYS_AHEAD = 2, 182
Step = tuple[str, float]


class Explanation(NamedTuple):
    """`sales` and `stock` each start with a column of dates, and are None where there is nothing to draw."""

    title: str
    steps: Table
    words: list[str]
    sales: Table | None
    stock: Table | None


def rows_named(plan: Plan, name: str) -> list[int]:
    """An item's rows, by its code or its description: one for each location."""
    for labels in (plan.inputs.labels(), [text or "" for text in plan.inputs.texts("description")]):
        if (row := match_rows([(name.strip(),)], [(label,) for label in labels])[0]) >= 0:
            return [i for i, label in enumerate(labels) if label == labels[row]]
    raise InputError(f"{show(name)} is not in the list, which has {some_of(plan.inputs.labels())}.")


def explain(plan: Plan, row: int) -> Explanation:
    """Of one row of the plan."""
    inputs, results = plan.inputs, plan.results
    names = (inputs.labels([row])[0], inputs.texts("description")[row], inputs.texts("location")[row])
    steps = [] if row in plan.errors else list(_lot_steps(plan, row))
    stock = None
    if plan.stock and plan.buying and results["status"][row]:
        steps = list(_order_steps(plan, plan.stock, plan.buying, row))
        stock = _stock_ahead(plan, plan.stock, plan.buying, row)
    fields = [texts("How it adds up", [words for words, _ in steps]), numbers("Units", [x for _, x in steps], "days")]
    words = [results[name][row] for name in ("error", "advice", "note") if name in results and results[name][row]]
    return Explanation(
        ", ".join(dict.fromkeys(filter(None, names))), Table("", "", fields), words, _sales(plan, row), stock
    )


def _lot_steps(plan: Plan, row: int) -> Iterator[Step]:
    results = plan.results
    yield "Demand a year, at the rate of the weeks ahead", plan.inputs.column("demand")[row]
    if (lot := results.get("whole_quantity", results["quantity"])[row]) > 0:
        yield f"The cheapest lot to order and hold, every {results['cycle'][row] * DAYS_A_YEAR:,.0f} days", lot


def _order_steps(plan: Plan, stock: Projection, buying: Buying, row: int) -> Iterator[Step]:
    rules, given, ordered = buying.rules, plan.inputs.column, buying.orders.quantity[row]
    own = stock.lines.rows == row
    counted, later = (stock.lines.units[own & mask].sum() for mask in (stock.is_counted, ~stock.is_counted))
    yield "On hand", given("on_hand")[row]
    changes = (
        ("Less what is owed to customers", -np.nan_to_num(given("backlog")[row])),
        ("Less what expires unsold", -stock.expired[row] - stock.expiring[row]),
        (f"Plus open orders{f', without {later:,.10g} that are too late' if later else ''}", counted),
    )
    yield from ((words, units) for words, units in changes if units or (later and words.startswith("Plus")))
    yield "= What you can count on", stock.position[row]
    if rules.lot[row] > 0:
        until = "your next order can arrive" if rules.span[row] > rules.lead_days[row] else "an order can arrive"
        yield f"Forecast for the {rules.span[row]:,.0f} days until {until}", rules.point[row] - rules.buffer[row]
        target = np.fmax(given("fill_rate")[row], given("service_level")[row])
        yield f"Plus safety stock{f', for your target of {100 * target:g}%' if target > 0 else ''}", rules.buffer[row]
        yield "= Reorder point", rules.point[row]
        yield from list(_lot_steps(plan, row))[1:]
    lots = in_lots(stock.position, rules)[row]
    if lots != ordered:
        yield "What the reorder point asks for", lots
        yield "Changed as the note says", ordered - lots
    if lots > 0 and rules.lot[row] > 0 and lots == ordered:
        yield f"= Order now: {lots / rules.lot[row]:,.0f} x the lot, to get above the point", ordered
    elif not ordered and (day := plan.results["order_date"][row]) > todays_of(plan.inputs)[row]:
        yield f"= Order now: nothing, as the point is reached on {as_dates(day)}", 0
    else:
        yield "= Order now", ordered


def _sales(plan: Plan, row: int) -> Table | None:
    """The past, and a year ahead in periods of the same length."""
    linked, today = plan.inputs.sales, float((plan.inputs.date - as_dates(0)).astype(float))
    if row in plan.errors and not linked:
        return None
    starts, sold, aside, step, name = np.zeros(0), np.zeros(0), np.zeros(0), DAYS_A_YEAR / 12, "month"
    if linked and linked.rows[row] >= 0:
        history, found, item = linked.history, plan.demand.estimates, linked.rows[row]
        sales, step, name = history.sales, DAYS_A_YEAR / history.sales.per_year, history.period
        sold, is_aside = sales.units[item].copy(), sales.seen[item] < 0.5
        if found and (start := found.events.out_from[row]):
            is_aside[sales.length - start : sales.length - found.events.out_until[row] + 1] = True
        aside, sold = np.where(is_aside, sold, np.nan), np.where(is_aside, np.nan, sold)
        if found and (ago := found.events.huge_ago[row]):
            aside[-ago], sold[-ago] = sold[-ago], found.events.huge_as[row]
        shown = slice(-_PAST_YEARS * sales.year, None)
        starts, sold, aside = (history.edges[:-1] - as_dates(0)).astype(float)[shown], sold[shown], aside[shown]
    days = np.arange(0, DAYS_A_YEAR if step > 1 else 29, step)
    ahead = plan.demand.curve.sold_by(days + step, [row]) - plan.demand.curve.sold_by(days, [row])
    past, future = np.full(len(starts), np.nan), np.full(len(days), np.nan)
    fields = [
        Field("From", np.append(starts, today + np.round(days)), "date"),
        Field("Sold", np.append(sold, future), "days"),
        Field("Forecast", np.append(past, ahead), "days"),
        Field("Set aside", np.append(aside, future), "days"),
    ]
    return Table("", f"Sales and forecast, by the {name}", [each for each in fields if not each.is_empty])


def _stock_ahead(plan: Plan, stock: Projection, buying: Buying, row: int) -> Table:
    rows, days = np.array([row]), np.arange(float(_DAYS_AHEAD))
    standing = as_things_stand(stock, rows, days)[0]
    added = new_by(stock, buying.rules, buying.orders.quantity, buying.orders.status != CHECK, rows, days)[0]
    fields = [
        Field("Day", todays_of(plan.inputs)[row] + days, "date"),
        Field("With new orders", standing + added * buying.rules.good_share[row], "days"),
        Field("As things stand", np.maximum(standing, 0), "days"),
    ]
    return Table("", "Stock ahead, with its deliveries", fields)
