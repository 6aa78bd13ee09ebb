"""Which route to the `epq` optimum each item takes."""

from functools import partial

import numpy as np

from ..core.arrays import ENDLESS, NONE, ZERO, Batch, Mask, Num, cheaper, is_zero, pick, redo
from ..core.local_minima import cheapest_share, on_grid
from ..core.model import RepeatingModel
from ..core.roots import Equation, best_share
from .search import joint_optimum, quadratic_optimum

_FAR = 1e5  # this many times the natural lot, a cost that levels off has done so to every digit
_LONG = 2  # mean lifetimes of the stock; no second minimum has been found in a shorter cycle
_FLAT = 1e3  # and in a longer one than this, the cost is too flat for Newton's difference quotients
_MULTIPLES = np.geomspace(0.3, 3e6, 29)
_SHARES = ((0.0, 0.01, 0.1, 0.3), (0.6, 0.85, 0.97, 0.999))


def best_backlog(model: RepeatingModel, p: Batch, slope: Equation, may_have_several_minima: Mask) -> Num:
    """For the lot `p.lot`. `slope` is that of the cost, at a share of the largest backlog."""

    def cost(q: Batch, share: Num) -> Num:
        return model.charged_cost(q, q.lot, share * model.largest_shortage(q, q.lot))

    single = redo(p.backorders & ~may_have_several_minima, p, lambda q: (best_share(slope, q),), (ZERO,))
    (share,) = redo(p.backorders & may_have_several_minima, p, lambda q: (cheapest_share(slope, cost, q),), single)
    return ZERO if is_zero(share) else share * model.largest_shortage(p, p.lot)


def best_policy(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    """The closed form where it is exact; otherwise Newton's method, then a bracketed search for what is left."""
    guess, share = quadratic_optimum(p)
    curved = (p.discount_rate > 0) | (p.decay_rate > 0) | (p.backorders & (p.charge > 0))
    closed_form = guess, ZERO if is_zero(share) else share * guess * p.idle
    return redo(curved, p.replace(guess=guess, share=share), partial(_curved_optimum, model), closed_form)


def is_within_reach(p: Batch, quantity: Num, shortage: Num) -> Mask:
    """Far along a cost that levels off, rounding could pass for a minimum."""
    return (quantity < 100 * p.guess) & (p.discount_rate * shortage < 10 * p.demand)


def may_have_another_minimum(p: Batch, quantity: Num) -> Mask:
    """Besides the one at `quantity`, which was found from `p.guess`."""
    is_mixed = p.backorders & (p.discount_rate * p.decay_rate * p.busy > 0)
    lasts = p.decay_rate * np.maximum(quantity / p.production_rate, p.guess / p.demand) > _LONG
    return is_mixed & lasts & (p.guess < np.inf)


def _curved_optimum(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    quantity, shortage, settled = redo(p.backorders, p, joint_optimum, (p.guess, ZERO, NONE))
    settled = settled & is_within_reach(p, quantity, shortage)
    quantity, shortage = redo(~settled, p, partial(_careful_optimum, model), (quantity, shortage))
    found = p.replace(lot=quantity, backlog=shortage)
    return redo(may_have_another_minimum(p, quantity), found, partial(_best_of_dips, model), (quantity, shortage))


def _best_of_dips(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    """The cheaper of the minimum that holds stock and the one that mostly waits."""

    def priced(quantity: Num, shortage: Num) -> tuple[Num, Num, Num]:
        return model.charged_cost(p, quantity, shortage), quantity, shortage

    far = far_lot(p)
    endless = np.fmin(*(priced(_FAR**3 * far, shortage)[0] for shortage in (ZERO, model.best_shortage(p, far))))
    best = pick(p.unit_cost == 0, endless * (1 - 1e-12), np.inf), ENDLESS, ZERO
    best = cheaper(best, priced(p.lot, p.backlog))
    for shares in _SHARES:
        near = _cheapest_on_grid(model, p, shares)
        lot, shortage, settled = joint_optimum(near)
        is_sharp = settled & is_within_reach(near, lot, shortage) & (p.decay_rate * lot < _FLAT * p.demand)
        searched = redo(~is_sharp, near, model.search, (lot, shortage))
        for policy in ((near.guess, near.share * near.guess * p.idle), (lot, shortage), searched):
            best = cheaper(best, priced(*policy))
    return best[1], best[2]


def _cheapest_on_grid(model: RepeatingModel, p: Batch, shares: tuple[float, ...]) -> Batch:
    """The items with that policy as their `guess` and `share`."""

    def policy(q: Batch, place: Num) -> tuple[Num, Num]:
        row, column = np.divmod(place.astype(int), len(shares))
        return _MULTIPLES[row] * q.demand / (q.decay_rate + q.discount_rate), np.array(shares)[column]

    def cost(q: Batch, place: Num) -> Num:
        lot, share = policy(q, place)
        return model.charged_cost(q, lot, share * lot * q.idle)

    places = np.tile(np.arange(len(_MULTIPLES) * len(shares), dtype=float), (*(p.shape() or (1,)), 1))
    costs = on_grid(cost, p, places)
    guess, share = policy(p, np.where(np.isnan(costs), np.inf, costs).argmin(axis=1).reshape(p.shape())[()])
    return p.replace(guess=guess, share=share)


def far_lot(p: Batch) -> Num:
    """A lot far beyond `p.guess` and the stock's life."""
    return _FAR * np.maximum(p.guess, pick(p.decay_rate > 0, (p.surplus + p.demand) / p.decay_rate, ZERO))


def _careful_optimum(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    def still_falling(q: Batch) -> tuple[Mask]:
        far = far_lot(q)
        return (model.balance(q, far, model.best_shortage(q, far)).setup < q.setup_cost,)

    p = p.replace(guess=model.first_guess(p))
    saturates = (p.decay_rate * p.busy > 0) | (p.backorders & (p.waiting_cost == 0))
    may_level_off = saturates & (p.discount_rate * p.unit_cost == 0) & (p.guess < np.inf)
    (endless,) = redo(may_level_off, p, still_falling, (p.guess == np.inf,))
    return redo(~endless, p, model.search, (ENDLESS, ZERO))
