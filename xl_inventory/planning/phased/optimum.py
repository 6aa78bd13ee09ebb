"""The cheapest arrivals for demand that is known period by period. Every table has a row for each item.

`needed` is the least that must have arrived by each period, counted from the first. `prices` has a unit's holding to
the end of the plan in it, which leaves setups and purchases as the only costs. An infinite setup cost bars a period.
"""

from typing import Any

import numpy as np

from ...models.core.arrays import Floats

MOST_STATES = 300_000_000
"""Levels times periods, for one item with a minimum."""
_ROUNDING = 1e-11


def without_minimum(needed: Floats, setups: Floats, prices: Floats) -> Floats:
    """Wagner and Whitin's recursion: an order comes only when nothing is left over, and lasts whole periods."""
    items, periods = needed.shape
    before, rows = np.hstack([np.zeros((items, 1)), needed]), np.arange(items)
    least, last_order = np.zeros((items, periods + 1)), np.zeros((items, periods + 1), np.intp)
    for end in range(1, periods + 1):
        lots = before[:, end, None] - before[:, :end]
        costs = least[:, :end] + np.where(lots > 0, setups[:, :end], 0.0) + prices[:, :end] * lots
        last_order[:, end] = end - 1 - costs[:, ::-1].argmin(axis=1)  # of equal plans, the one that orders later
        least[:, end] = costs[rows, last_order[:, end]]
    orders, ends = np.zeros((items, periods)), np.full(items, periods)
    while ends.any():
        starts = last_order[rows, ends]
        orders[rows, starts] += before[rows, ends] - before[rows, starts]
        ends = starts
    return orders


def levels_for(needed: Floats, minimum: float) -> Floats:
    """All that one item's arrivals can add up to, in some cheapest plan.

    Between two periods that end with nothing left over, at most one order is above the minimum. So each total is
    what is needed by some period, plus or less a whole number of minimums.
    """
    before, periods = np.concatenate([[0.0], needed]), len(needed)
    most = int(min(needed[-1] / minimum + 1, periods))
    counts, places = np.arange(-most, most + 1), np.arange(periods + 1)[:, None]
    levels = (before[:, None] + minimum * counts)[(counts >= -places) & (counts <= periods - places)]
    return np.unique(levels[(levels >= 0) & (levels <= needed[-1] + minimum)])


def with_minimum(needed: Floats, setups: Floats, prices: Floats, minimum: float, levels: Floats) -> Floats:
    """One item. Each period keeps the least cost of having reached each of the `levels`."""
    slack, places = _ROUNDING * (needed[-1] + minimum), np.arange(len(levels), dtype=np.int32)
    highest_source = np.searchsorted(levels, levels - minimum + slack, "right") - 1
    least, sources = np.where(places == 0, 0.0, np.inf), list[Any]()
    for need, setup, price in zip(needed, setups, prices, strict=True):
        net = least - price * levels
        lowest = np.minimum.accumulate(net)
        source = np.maximum.accumulate(np.where(net == lowest, places, 0))[highest_source]
        ordering = np.where(highest_source >= 0, lowest[highest_source] + setup + price * levels, np.inf)
        sources.append(np.where(ordering < least, source, places))
        least = np.where(levels >= need - slack, np.minimum(ordering, least), np.inf)
    path = [int(least.argmin())]
    for source in reversed(sources):
        path.append(int(source[path[-1]]))
    orders = np.diff(levels[path[::-1]])
    return np.where(abs(orders - minimum) <= slack, minimum, orders)


def by_rule(needed: Floats, lots: Floats | None, minimums: Floats) -> Floats:
    """Ordering only when stock would run out: just what is short or, with `lots`, whole lots up to the last need."""
    orders, arrived = np.zeros_like(needed), np.zeros(len(needed))
    for period, need in enumerate(needed.T):
        short = np.where(need - arrived > _ROUNDING * need, need - arrived, 0.0)
        if lots is not None:
            short = np.minimum(np.ceil(short / lots - _ROUNDING) * lots, needed[:, -1] - arrived)
        orders[:, period] = np.where(short > 0, np.maximum(short, minimums), 0.0)
        arrived = arrived + orders[:, period]
    return orders
