"""The cheapest lot that the order rules allow, at the price that the lot pays.

Within one price tier the best allowed lot is at an end or next to a minimum; the cost usually has just one.
The tiers' candidates are then compared by cost.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..models.core.arrays import BLANK, ENDLESS, ZERO, Batch, Num, cheaper, clamp, is_blank, pick, redo, some
from ..models.core.dips import LOG_STEPS, dips
from ..models.core.model import Model, RepeatingModel
from ..models.core.roots import find_root
from .order_rules import allowed_span, has_rules, lots_around
from .price_breaks import at_lot, at_price, tiers

_FAR = 1e6  # a lot this many times the natural one stands in for an endless one
_MOST_DIPS = 3
_MANY = 30  # whole units; rounding a lot above this cannot make another minimum the better one but for a near tie


def cheapest_policy(model: Model, p: Batch) -> tuple[Num, Num]:
    """The lot and backlog with the least annual cost plus charges on peak stock."""
    if not isinstance(model, RepeatingModel):
        return model.optimum(p)
    free = ~has_rules(p) & (p.breaks is None) & ~model.may_miss_a_dip(at_lot(p, ZERO).replace(premium=ZERO, reach=ZERO))
    policy = redo(free, p, lambda q: model.optimum(at_lot(q, ZERO)), (BLANK, ZERO))
    quantity, shortage = redo(~free, p, lambda q: _best_of_tiers(model, q), policy)
    return quantity, shortage


def _cost_of_lot(model: Model, p: Batch, quantity: Num) -> tuple[Num, Num]:
    """Annual cost plus charges of a lot with its best backlog, and that backlog. `p` is at the lot's price."""
    shortage = model.best_shortage(p, quantity)
    return model.charged_cost(p, quantity, shortage), shortage


def _best_of_tiers(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    best: tuple[Num, ...] = (ENDLESS, BLANK, ZERO)
    for tier in tiers(p):
        low, high = allowed_span(p, tier.start, tier.end)
        in_tier = at_price(p, tier.price).replace(premium=tier.premium, low=low, high=high)
        is_open = (low <= high) & (low < np.inf) & (high > 0)
        best = cheaper(best, redo(is_open, in_tier, lambda q: _best_in_tier(model, q), best))
    return best[1], best[2]


def _paying(p: Batch, quantity: Num) -> Batch:
    return at_price(p, p.unit_cost + p.premium / quantity)


def _best_in_tier(model: RepeatingModel, p: Batch) -> tuple[Num, ...]:
    guess = model.first_guess(p.replace(setup_cost=p.setup_cost + p.premium))
    natural = np.maximum(np.maximum(p.low, p.demand), pick(guess < np.inf, guess, ZERO))
    p = p.replace(guess=guess, far=pick(p.high < np.inf, p.high, _FAR * natural))
    best: tuple[Num, ...] = (ENDLESS, BLANK, ZERO)
    for dip in (dip for dip in _dips(model, p) if some(~is_blank(dip))):
        for lot in lots_around(p, dip, p.low, p.high):
            priced = pick(lot == np.inf, p.far, lot)
            cost, shortage = _cost_of_lot(model, _paying(p, priced), priced)
            best = cheaper(best, (cost, lot, shortage))
    return best


def _dips(model: RepeatingModel, p: Batch) -> Iterator[Num]:
    """The lots at which the tier's cost has a minimum. `known_dip` saves a search, where the caller has one."""
    known = p.get("known_dip", BLANK)
    (dip,) = redo((p.premium == 0) & is_blank(known), p, lambda q: model.optimum(q)[:1], (known,))
    (dip,) = redo(p.premium > 0, p, lambda q: (_dip_between(model, q, q.guess, q.low, q.far),), (dip,))
    yield pick((dip >= p.far) & (p.high == np.inf) & (p.premium > 0), np.inf, dip)
    twice = model.may_dip_twice(p.replace(reach=np.fmax(np.fmax(dip, p.low), p.guess))) & ~(known > _MANY)
    if some(twice):
        yield from (pick(twice & (end > 0), end, BLANK) for end in (p.low, p.high))
        yield from redo(twice, p, partial(_scanned, model), (BLANK,) * _MOST_DIPS)


def _scanned(model: RepeatingModel, p: Batch) -> tuple[Num, ...]:
    centre, low, high = np.log([*np.broadcast_arrays(clamp(p.guess, p.low, p.far), p.low, p.far)])
    found = dips(partial(_imbalance, model), p, centre, LOG_STEPS, low, high)
    return (*map(np.exp, found), *[BLANK] * _MOST_DIPS)[:_MOST_DIPS]


def _imbalance(model: RepeatingModel, p: Batch, log_quantity: Num) -> Num:
    """The model's own, where the average price may fall with the lot."""
    quantity = np.exp(log_quantity)
    paying = _paying(p, quantity)
    if not some(p.premium > 0):
        return model.imbalance(paying, log_quantity)
    cost, shortage = _cost_of_lot(model, paying, quantity)
    balance = model.balance(paying, quantity, shortage)
    # A fixed policy's cost is linear in the price, so this is the exact gain from the falling average price.
    dearer = model.charged_cost(at_price(paying, 2 * paying.unit_cost), quantity, shortage)
    gain = pick(p.premium > 0, (dearer - cost) / paying.unit_cost * p.premium / quantity**2 / balance.weight, ZERO)
    return np.log(np.maximum(balance.setup, 0.0) / (p.setup_cost + gain))


def _dip_between(model: RepeatingModel, p: Batch, guess: Num, low: Num, high: Num) -> Num:
    """The minimum from `low` to `high`."""
    imbalance = partial(_imbalance, model)

    def search(q: Batch) -> tuple[Num]:
        return (np.exp(find_root(imbalance, q, np.log(q.start), np.log(q.least), np.log(q.most), 2.0)),)

    falls_first, falls_last = imbalance(p, np.log(low)) < 0, imbalance(p, np.log(high)) < 0
    p = p.replace(start=clamp(guess, low, high), least=low, most=high)
    return redo(falls_first & ~falls_last, p, search, (pick(falls_first, high, low),))[0]
