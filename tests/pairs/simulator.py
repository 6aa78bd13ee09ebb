"""A warehouse that asks for `order_now` each morning and places it. Written from the manual, on numpy and pandas alone.

It measures what happens, and prices that by the cash flows of docs/models.md. Discounting is taken to its first order,
as interest on the money in stock, which is good to 1% of the ordering and holding costs for cycles of under a month.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

YEAR, HOURS = 365, 24
_DEFAULTS = {"reusable_rate": 1.0, "production_rate": 1e12, "capacity": np.inf}


class Measured(NamedTuple):
    """For each row, by the year. A supplier's cost is spread evenly over its rows."""

    asked: np.ndarray
    served: np.ndarray
    stock: np.ndarray
    cost: np.ndarray
    orders: np.ndarray
    """What was ordered: a row for each day."""


class Items:
    """A list's inputs as arrays, with the manual's meaning for a blank."""

    def __init__(self, frame):
        self.frame = frame

    def __getattr__(self, name):
        blank = _DEFAULTS.get(name, 0.0)
        column = self.frame[name].fillna(blank) if name in self.frame else np.full(len(self.frame), blank)
        setattr(self, name, np.asarray(column))
        return getattr(self, name)


def hourly_demand(items, rng):
    """One day's. Steady demand flows evenly, and the other laws come in lumps."""
    mean, variance, law = items.demand / YEAR, items.demand_sd**2 / YEAR, items.distribution.astype(str)
    demand = np.tile(np.maximum(rng.normal(mean, np.sqrt(variance)), 0) / HOURS, (HOURS, 1))
    lump = np.maximum(variance / mean, 1e-9)
    if (law == "gamma").any():
        demand = np.where(law == "gamma", rng.gamma(mean / lump / HOURS, lump, demand.shape), demand)
    if (law == "poisson").any():
        demand = np.where(law == "poisson", rng.poisson(mean / HOURS, demand.shape), demand)
    if (law == "negative_binomial").any():
        demand = rng.negative_binomial(mean / (lump - 1) / HOURS, 1 / lump, demand.shape).astype(float)
    return demand


def unit_price(items, quantity):
    """The average price in an order. An item has one break at most."""
    if "price_breaks" not in items.frame:
        return items.unit_cost
    start, lower = np.array([text.split(":") for text in items.price_breaks], float).T
    cheap_share = np.where(
        items.price_break_kind.astype(str) == "incremental",
        np.maximum(1 - start / np.maximum(quantity, 1e-9), 0),
        quantity >= start,
    )
    return items.unit_cost + cheap_share * (lower - items.unit_cost)


def cost_of_line(items, quantity, backlog):
    """What an order costs beyond its price and its time in finished stock. `backlog` is the planned one."""
    price, good = unit_price(items, quantity), 1 - items.defect_rate
    run = quantity / items.production_rate
    raw_stock = quantity / items.reusable_rate * run / 2
    raw_holding = np.where(items.expected_life > 0, items.carrying_rate * price, items.material_holding_cost)
    imperfect_stock = items.defect_rate * quantity * run / 2
    cost = items.setup_cost + raw_holding * raw_stock + items.carrying_rate * price * imperfect_stock

    def made(times):
        return np.minimum(items.production_rate * times, quantity) * good

    shares = (np.arange(20)[:, None] + 0.5) / 20
    free, banked = items.supplier_days / YEAR, (items.supplier_days - items.customer_days) / YEAR
    stock_not_paid_for = np.maximum(made(free * shares) - backlog - items.demand * free * shares, 0).mean(axis=0)
    takings = np.minimum(made(banked * shares), backlog + items.demand * banked * shares).mean(axis=0)
    cost -= items.interest_charged * price / items.reusable_rate * stock_not_paid_for * free
    return cost - items.interest_earned * items.selling_price * takings * banked


def follow(frame, ask, days, warm_up, seed, today):
    """`ask` gives the plan of a list. Stocks start uneven, and the first `warm_up` days are not scored.

    With no review period a plan takes stock to be watched all the time. So an order that is found in the morning
    counts from the hour of the day before in which its reorder point was reached.

    Every morning is `today`. A list with due dates gets that of each item's next delivery. A supplier whose first
    date is past always promises three days too early, and so is always overdue.
    """
    rng, items, size = np.random.default_rng(seed), Items(frame), len(frame)
    plan = ask(frame.assign(on_hand=0.0))
    point, good = plan.reorder_point.to_numpy(), 1 - items.defect_rate
    planned_backlog = plan.shortage.to_numpy() * (items.demand_sd == 0) * (items.distribution.astype(str) != "poisson")
    comes_in_lumps = np.isin(items.distribution.astype(str), ["gamma", "negative_binomial"])
    review = np.maximum(items.review_days, comes_in_lumps).astype(int)
    is_joint = items.supplier_setup_cost > 0
    supplier = np.where(is_joint, pd.factorize(items.supplier)[0], size + np.arange(size))

    spare_days = 21 * rng.random(supplier.max() + 1)[supplier] * is_joint  # or all suppliers' orders would keep time
    net = point + rng.random(size) * plan.whole_quantity.to_numpy() * good + spare_days * items.demand / YEAR
    net = np.floor(net) + 1
    on_order, in_production, hours_due = np.zeros((3, size))
    arrivals = np.zeros(((warm_up + days + int(items.lead_time_days.max()) + 1) * HOURS, size))
    asked, served, stock, waiting, rented, unmade, fixed_costs, paid = np.zeros((8, size))
    orders = np.zeros((warm_up + days, size))
    for day in range(warm_up + days):
        is_scored, looks = day >= warm_up, day % np.maximum(review, 1) == 0
        if looks.any():
            figures = {"on_hand": np.maximum(net, 0), "backlog": np.maximum(-net, 0), "on_order": on_order.clip(0)}
            if "due_date" in frame:
                days_to_go = (arrivals[day * HOURS :] > 0).argmax(axis=0) // HOURS - 3 * (items.due_date < today)
                figures["due_date"] = (np.datetime64(today) + days_to_go.astype("timedelta64[D]")).astype(str)
            orders[day] = ask(frame.assign(**figures)).order_now.to_numpy() * looks
            placed = day * HOURS - np.where(review == 0, np.maximum(hours_due - 1, 0), 0)
            arrivals[(placed + items.lead_time_days * HOURS).astype(int), np.arange(size)] += orders[day] * good
            on_order = on_order + orders[day] * good
        if is_scored:
            is_ordered = orders[day] > 0
            fixed_costs += is_ordered * cost_of_line(items, orders[day], planned_backlog)
            has_order = np.bincount(supplier, is_ordered)[supplier] > 0
            fixed_costs += has_order * items.supplier_setup_cost / np.bincount(supplier)[supplier]
            paid += orders[day] * unit_price(items, orders[day])
        hours_due[:] = 0
        for hour, demand in enumerate(hourly_demand(items, rng), day * HOURS):
            in_production += arrivals[hour]
            received = np.minimum(in_production, items.production_rate * good / YEAR / HOURS)
            in_production, on_order, before = in_production - received, on_order - received, net + received
            net = before - demand - np.maximum(before, 0) * items.decay_rate / YEAR / HOURS
            hours_due += net + on_order <= point
            if is_scored:
                midway = (before + net) / 2
                asked, served = asked + demand, served + np.clip(before, 0, demand)
                stock, waiting = stock + np.maximum(midway, 0), waiting + np.maximum(-midway, 0)
                rented, unmade = rented + np.maximum(midway - items.capacity, 0), unmade + in_production

    stock, waiting, rented, unmade = (each / days / HOURS for each in (stock, waiting, rented, unmade))
    bought = orders[warm_up:].sum(axis=0)
    price = np.where(bought > 0, paid / np.maximum(bought, 1e-9), unit_price(items, plan.whole_quantity.to_numpy()))
    material = price / items.reusable_rate * np.exp(-items.discount_rate * items.supplier_days / YEAR)
    outlay = (material + items.screening_cost) / good  # for each good unit
    needed = items.demand + items.decay_rate * stock  # what is bought on the days scored would add noise
    holding = items.carrying_rate * price
    cost = (
        fixed_costs * YEAR / days
        + needed * (outlay - items.salvage_price * items.defect_rate / good)
        + stock * (holding + items.interest_charged * price / items.reusable_rate)
        + (stock + unmade) * items.discount_rate * outlay
        - waiting * items.discount_rate * outlay  # what is owed to customers has not been paid for yet
        + rented * (items.rented_holding_cost - holding)
        + waiting * items.backorder_cost
    )
    return Measured(asked * YEAR / days, served * YEAR / days, stock, cost, orders)
