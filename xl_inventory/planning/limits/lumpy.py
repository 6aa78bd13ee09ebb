"""A better plan where packs or price breaks make lots jump, so that prices alone leave a limit part unused."""

from functools import partial
from typing import Any

import numpy as np

from ...models.core.arrays import ZERO, Floats
from .pool import Plan, Pool, Prices, Span
from .prices import PriceSearch

_MOST_SWITCHES = 150  # the alternatives, nearest to breaking even, among which the best mix is sought
_BEAM = 4000
_NEAR = 1e-4  # of the cost: a plan so near its bound is not worth the time of a second start


def improved(pool: Pool, limits: Floats, plan: Plan, search: PriceSearch) -> Plan:
    """Switch some items to other lots, then let the items whose lots can move freely share what is left.

    Where one large lot jumps, it may be better to keep it and squeeze the rest. So the second start is a plan that
    just does not fit.
    """
    bound, _, prices = search.best_tried[0]
    packs = pool.each(lambda _, p: p.pack_size)
    spans = pool.tier_spans()
    others = [tried for _, tried, _ in search.best_tried]
    trials: list[tuple[Prices, Span | None]] = [((prices[0] * x, prices[1] * x), None) for x in (0, 0.5, 1.5, 3, 10)]
    if len(spans) > 1:
        trials += [(at, span) for span in spans for at in (prices, (1e3 * prices[0], 1e3 * prices[1]))]
    if np.isfinite(packs).any():
        lots = (np.nan_to_num(plan.quantity + step * packs) for step in (-2, -1, 1, 2))
        trials += [(prices, (lot, lot)) for lot in lots]
    others += pool.plans(*zip(*trials, strict=True))

    def candidates(start: Plan) -> list[Plan]:
        switched = _switched(start, others, limits, prices)
        found = [start] if np.array_equal(switched.quantity, start.quantity) else [start, switched]
        return found + [_shared_out(pool, limits, each, packs, prices) for each in found if np.isnan(packs).any()]

    rank = partial(Plan.rank, limits=limits)
    best = min(candidates(plan), key=rank)
    overfull = next((each for each in others if not each.fits(limits) and np.isfinite(each.cost).all()), None)
    if overfull is None or rank(best) <= (False, bound + _NEAR * abs(bound)):
        return best
    return min(best, *candidates(overfull), key=rank)


def _switched(plan: Plan, others: list[Plan], limits: Floats, prices: Prices) -> Plan:
    size = len(plan.cost)
    table = np.concatenate([np.vstack(other) for other in others], axis=1)
    items = np.tile(np.arange(size), len(others))
    now = np.vstack(plan)
    change = table - now[:, items]
    useful = np.flatnonzero((abs(change[:2]).sum(axis=0) > 1e-3 * now[0, items]) & np.isfinite(change[2]))
    useful = useful[np.unique(np.round(np.vstack([items, table[:2]])[:, useful], 9), axis=1, return_index=True)[1]]
    regret = change[2, useful] + np.dot(prices, change[3:, useful])
    moved = np.dot(prices, abs(change[3:, useful]))
    chosen = useful[np.argsort(regret / (moved + 1e-300), kind="stable")[:_MOST_SWITCHES]]
    room = limits - plan.use.sum(axis=1)
    taken = chosen[_best_mix(items[chosen], change[2:, chosen].T, room, np.array(prices))]
    now[:, items[taken]] = table[:, taken]
    return Plan.of(now)


def _best_mix(items: Any, changes: Floats, room: Floats, prices: Floats) -> Any:
    """Which switches to make, at most one an item. A row of `changes` is what a switch adds to cost and to each use.

    A beam search, item by item. It keeps the mixes that lose least, counting room that is wasted or overrun.
    """
    totals, mixes = np.zeros((1, 3)), np.zeros((1, len(items)), bool)
    best, least = mixes[0], 0.0 if (room >= 0).all() else np.inf
    for item in dict.fromkeys(items.tolist()):
        own = np.flatnonzero(items == item)
        totals = np.concatenate([totals, *(totals + changes[k] for k in own)])
        mixes = np.concatenate([mixes, *(mixes | (np.arange(len(items)) == k) for k in own)])
        left = np.where(np.isfinite(room), room - totals[:, 1:], 0.0)
        costs = np.where((left >= 0).all(axis=1), totals[:, 0], np.inf)
        if costs.min() < least:
            best, least = mixes[costs.argmin()], costs.min()
        kept = np.argsort(totals[:, 0] + (abs(left) / 2 - left) @ prices, kind="stable")[:_BEAM]
        totals, mixes = totals[kept], mixes[kept]
    return best


def _shared_out(pool: Pool, limits: Floats, plan: Plan, packs: Floats, prices: Prices) -> Plan:
    """An item in packs keeps its lot. It takes part only if it may have a backlog, by which its peak can still move."""
    low = high = plan.quantity
    for start, end in pool.tier_spans():
        loose = np.isnan(packs) & (plan.quantity >= start)
        low, high = np.where(loose, start, low), np.where(loose, np.maximum(end, plan.quantity), high)
    moves = np.isnan(packs) | (pool.each(lambda _, p: 1.0 * p.get("backorders", ZERO)) > 0)
    left, guess = limits - plan.use[:, ~moves].sum(axis=1), (prices[0] or 1.0, prices[1] or 1.0)
    moving = pool.within(low, high).only(moves)
    if any(moving.least_use(k) >= room for k, room in enumerate(left) if room < np.inf):
        return plan
    rows = np.vstack(plan)
    rows[:, moves] = np.vstack(PriceSearch(moving, left, guess, lumpy=False).run()[0])
    return Plan.of(rows)
