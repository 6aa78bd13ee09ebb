"""A whole list's fill rate and stock, and how they trade off."""

from typing import NamedTuple

import numpy as np

from ..lists.plan import Plan
from ..lists.weights import prices_of, sample
from ..planning.description import shortage_at
from ..planning.policies import results_of
from ..planning.price_breaks import at_lot
from ..planning.trade_off import FILL_RATES, at_fill_rate

_MOST_ITEMS = 5000


class TradeOff(NamedTuple):
    """Pairs of a fill rate and the mean stock: with one target for all, and as planned."""

    curve: list[tuple[float, float]]
    planned: tuple[float, float]
    unit: str


def mean_fill_rate(plan: Plan, name: str) -> float | None:
    """The share of all demand that is served at once, over the rows that have this result."""
    rates = plan.results.get(name, np.zeros(0))
    if not (rows := rates >= 0).any():
        return None
    weights = (prices_of(plan.policies, rows)[0] * plan.inputs.values["demand"])[rows]
    return float(rates[rows] @ weights / weights.sum())


def trade_off(plan: Plan) -> TradeOff | None:
    """Over the items that have a safety stock, with their lots as planned."""
    counted = plan.results.get("expected_fill_rate", np.zeros(0)) >= 0
    if not counted.any():
        return None
    prices, unit = prices_of(plan.policies, counted)
    weights, totals = (
        prices * sample(counted, prices * plan.results["quantity"], _MOST_ITEMS),
        np.zeros((len(FILL_RATES) + 1, 3)),
    )
    for problem, rows in plan.policies.problems:
        if len(own := np.flatnonzero(weights[rows] > 0)):
            model, lot, weight = problem.model, plan.results["quantity"][rows[own]], weights[rows[own]]
            p = problem.items.take(own).replace(lot=lot)
            with np.errstate(all="ignore"):
                shortage = shortage_at(model, p, plan.results["reorder_point"][rows[own]])
                planned = results_of(model, at_lot(p, lot), lot, shortage)
            for k, found in enumerate([*(at_fill_rate(model, p, lot, rate) for rate in FILL_RATES), planned]):
                parts = (p.demand * found["expected_fill_rate"], p.demand, found["mean_stock"])
                totals[k] += [np.nansum(weight * part) for part in parts]
    *curve, planned_pair = ((float(served / asked), float(stock)) for served, asked, stock in totals)
    return TradeOff(curve, planned_pair, unit)
