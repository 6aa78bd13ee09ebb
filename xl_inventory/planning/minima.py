"""Where an item's cost has its minima within one price tier.

The batch is at the tier's price, with its `premium`, the `low` and `high` lots, a `guess`, and a `far` lot that stands
in for an endless one.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..models.core.arrays import BLANK, NONE, ONE, ZERO, Batch, Mask, Num, clamp, is_blank, is_given, pick, redo, some
from ..models.core.local_minima import LOG_STEPS, local_minima
from ..models.core.model import Balance, RepeatingModel
from ..models.core.newton import joint_root
from ..models.core.roots import find_root
from .price_breaks import at_price

_MOST_DIPS = 3
_MANY = 30  # whole units; rounding a lot above this cannot make another minimum the better one but for a near tie


def paying(p: Batch, quantity: Num) -> Batch:
    """The items at the average price of a lot in the tier."""
    return at_price(p, p.unit_cost + p.premium / quantity)


def minima(model: RepeatingModel, p: Batch) -> Iterator[tuple[Num, Num]]:
    """Each lot, and its best backlog where that is at hand. A `known_minimum` from the caller saves a search."""
    known, is_tracked = p.get("known_minimum", BLANK), is_given(p.get("near_lot", BLANK))
    has_backlog = model.largest_shortage(p, ONE) > 0
    by_newton = is_blank(known) & (is_tracked | ((p.premium > 0) & has_backlog & (p.guess < np.inf)))
    minimum, backlog, settled = redo(by_newton, p, partial(_by_newton, model), (known, BLANK, NONE))
    for share in (ONE, ZERO):  # a minimum that is followed may vanish, and leave one with no stock or little backlog
        is_lost = by_newton & is_tracked & has_backlog & ~settled
        minimum, backlog, settled = redo(
            is_lost, p.replace(near_share=share), partial(_by_newton, model), (minimum, backlog, settled)
        )
    minimum, backlog = redo(~settled & (p.premium == 0) & is_blank(known), p, model.optimum, (minimum, backlog))
    minimum, backlog = redo(~settled & (p.premium > 0), p, lambda q: (_bracketed(model, q), BLANK), (minimum, backlog))
    several = model.may_have_several_minima(p.replace(reach=np.fmax(np.fmax(minimum, p.low), p.guess)))
    several = several & ~(known > _MANY) & ~(is_tracked & settled)
    yield (
        pick((minimum >= p.far) & (p.high == np.inf) & (p.premium > 0), np.inf, minimum),
        pick(several, BLANK, backlog),
    )
    if some(several):
        ends = (pick(several & (end > 0), end, BLANK) for end in (p.low, p.high))
        yield from ((lot, BLANK) for lot in (*ends, *redo(several, p, partial(_scanned, model), (BLANK,) * _MOST_DIPS)))


def _gain(model: RepeatingModel, p: Batch, quantity: Num, shortage: Num, balance: Balance) -> Num:
    """What the falling average price is worth, as more setup cost. `p` is at the lot's price."""
    if not some(p.premium > 0):
        return ZERO
    # A fixed policy's cost is linear in the price, so this difference is its exact slope.
    cost, dearer = (model.charged_cost(q, quantity, shortage) for q in (p, at_price(p, 2 * p.unit_cost)))
    return pick(p.premium > 0, (dearer - cost) / p.unit_cost * p.premium / quantity**2 / balance.weight, ZERO)


def _by_newton(model: RepeatingModel, p: Batch) -> tuple[Num, Num, Mask]:
    def conditions(q: Batch, log_quantity: Num, share: Num) -> tuple[Num, Num]:
        quantity = np.exp(log_quantity)
        q, deepest = paying(q, quantity), model.largest_shortage(q, quantity)
        balance, in_backlog = model.slopes(q, quantity, share * deepest, q.share > 0.5)
        imbalance = np.log(balance.setup / (q.setup_cost + _gain(model, q, quantity, share * deepest, balance)))
        return imbalance, pick(deepest > 0, in_backlog, ONE)

    def afresh(q: Batch) -> tuple[Num, Num]:
        return model.first_policy(paying(q, q.guess).replace(setup_cost=q.setup_cost + q.premium))

    near = p.get("near_lot", BLANK), p.get("near_share", BLANK)
    start, share = redo(is_blank(near[0]), p, afresh, near)
    log_quantity, share, settled = joint_root(
        conditions, p.replace(log_quantity=np.log(start), share=share, stride=ONE)
    )
    quantity = np.exp(log_quantity)
    shortage = share * model.largest_shortage(p, quantity)
    settled = settled & (quantity < 100 * start)  # far along a cost that levels off, rounding could pass for a minimum
    if some(is_open := (p.premium > 0) & (p.high == np.inf)):
        policies = (quantity, shortage), (p.far, ZERO), (p.far, model.largest_shortage(p, p.far))
        here, *far = (model.charged_cost(paying(p, lot), lot, backlog) for lot, backlog in policies)
        settled = settled & ~(is_open & (np.fmin(*far) < here))
    return quantity, shortage, settled


def _imbalance(model: RepeatingModel, p: Batch, log_quantity: Num) -> Num:
    """The model's own, where the average price may fall with the lot."""
    quantity = np.exp(log_quantity)
    p = paying(p, quantity)
    shortage = model.best_shortage(p, quantity)
    balance = model.balance(p, quantity, shortage)
    return np.log(np.maximum(balance.setup, 0.0) / (p.setup_cost + _gain(model, p, quantity, shortage, balance)))


def _scanned(model: RepeatingModel, p: Batch) -> tuple[Num, ...]:
    centre, low, high = np.log([*np.broadcast_arrays(clamp(p.guess, p.low, p.far), p.low, p.far)])
    found = local_minima(partial(_imbalance, model), p, centre, LOG_STEPS, low, high)
    return (*map(np.exp, found), *[BLANK] * _MOST_DIPS)[:_MOST_DIPS]


def _bracketed(model: RepeatingModel, p: Batch) -> Num:
    """The minimum from `low` to `far`."""
    imbalance = partial(_imbalance, model)

    def search(q: Batch) -> tuple[Num]:
        return (
            np.exp(find_root(imbalance, q, np.log(clamp(q.guess, q.low, q.far)), np.log(q.low), np.log(q.far), 2.0)),
        )

    falls_first, falls_last = imbalance(p, np.log(p.low)) < 0, imbalance(p, np.log(p.far)) < 0
    return redo(falls_first & ~falls_last, p, search, (pick(falls_first, p.far, p.low),))[0]
