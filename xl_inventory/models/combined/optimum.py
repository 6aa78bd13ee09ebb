"""The cheapest policy of the `combined` model, whose cost has kinks and can have several minima."""

from functools import partial, reduce

import numpy as np

from .. import credit
from ..core.arrays import BLANK, ENDLESS, NONE, ZERO, Batch, Mask, Num, cheaper, pick, redo
from ..core.local_minima import local_minima
from ..core.model import RepeatingModel
from ..epq.optimum import far_lot
from ..epq.search import joint_optimum, quadratic_optimum
from .cycle import FullCycle, as_good_units

_LONG = 1.5  # decay and discounting over a cycle, above which the cost is searched through
_NEAR = np.array([-2, -1.4, -1, -0.7, -0.5, -0.35, -0.22, -0.13, -0.07, -0.03, -0.01, -0.003])
_NEAR = np.concatenate([_NEAR, -_NEAR[::-1]])
_FAR = np.concatenate([np.arange(-20, -4, 2.0), np.arange(-4, 4, 0.25), np.arange(4, 23, 0.7)])


def as_epq(p: Batch) -> Batch:
    """An `epq` item whose best good lot is near this one's."""
    rejects = p.waste * (p.holding_cost * (2 * p.screen - p.busy) + p.discount_rate * p.salvage_price + 2 * p.charge)
    raw = p.material_holding_cost * p.busy / (p.reusable_rate * p.good)
    interest = (
        p.unit_cost / p.reusable_rate * p.interest_charged + p.selling_price * p.interest_earned * (p.due > 0)
    ) / 2
    holding = p.holding_cost + credit.extra_rent(p) / 3 + interest + (rejects + raw) / p.idle
    return as_good_units(p).replace(holding_cost=holding)


def is_long(p: Batch, lot: Num) -> Mask:
    """Whether decay or discounting shape a cycle so much that another minimum may lie far away."""
    rejects_pay = p.decay_rate * (p.waste * p.salvage_price - as_good_units(p).unit_cost) > 0
    return ((p.decay_rate + p.discount_rate) * lot * p.good > _LONG * p.demand) | rejects_pay


def is_bent(p: Batch, lot: Num) -> Mask:
    """Whether a cycle's cost, which is otherwise convex, may bend the wrong way near this lot.

    It does where a backlog that is still being cleared when the supplier is due saves more interest than it
    costs, where the cycle's end cuts the screening short, and where rejects reach a much cheaper rented store.
    """
    years, owed = lot * p.good / p.demand, p.unit_cost / p.reusable_rate * p.interest_charged
    return (
        is_long(p, lot)
        | (p.backorders & (owed * p.busy > p.waiting_cost) & (p.due > 0) & (p.due < 3 * years * p.busy))
        | ((p.waste * p.decay_rate > 0) & (p.screen > p.busy) & (p.screen * (1 + p.decay_rate * years) > 1))
        | ((p.waste > 0) & (2 * credit.extra_rent(p) < -p.holding_cost))
    )


def best_policy(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    """Newton's method or a bracketed search and, where the cost may be bent, a search through all lots."""
    guess = model.first_guess(p)
    p, is_plain = p.replace(guess=guess), ~is_long(p, guess) & (guess < np.inf)
    quantity, shortage, settled = redo(is_plain & p.backorders, p, _by_newton, (guess, ZERO, NONE))
    has_kink = is_plain & ~settled & (p.waste * p.interest_charged * p.due * p.screen > 0)
    quantity, shortage, settled = redo(has_kink, p, partial(_at_kink, model), (quantity, shortage, settled))
    quantity, shortage = redo(is_plain & ~settled, p, model.search, (quantity, shortage))
    is_far = (guess < np.inf) & (~is_plain | ~(quantity < 1e3 * guess) | is_long(p, quantity))
    policy = redo(is_far, p, partial(_best_of_all, model), (quantity, shortage))
    is_near = (policy[0] < np.inf) & is_bent(p, policy[0]) & ~(is_far & p.backorders)
    return redo(is_near, p.replace(lot=policy[0], backlog=policy[1]), partial(_best_near, model), policy)


def _by_newton(p: Batch) -> tuple[Num, Num, Mask]:
    guess, share = quadratic_optimum(as_epq(p))
    lot, shortage, settled = joint_optimum(p.replace(guess=guess, share=share), FullCycle)
    return lot / p.good, shortage, settled & (lot < 100 * p.guess)


def _at_kink(model: RepeatingModel, p: Batch) -> tuple[Num, Num, Mask]:
    """The slope jumps where the rejects leave just as the supplier is due, and a search is slow to find that."""
    lot = p.due * p.demand / (p.screen * p.good)
    shortage = model.best_shortage(p, lot)
    below, above = (model.balance(p, lot * (1 + side * 1e-12), shortage).setup for side in (-1, 1))
    return lot, shortage, (below <= p.setup_cost) & (p.setup_cost <= above)


def _cheapest_dip(model: RepeatingModel, p: Batch, centre: Num, steps: Num, far: Num) -> tuple[Num, Num, Num]:
    best = (ENDLESS, BLANK, ZERO)
    for lot in map(np.exp, local_minima(model.imbalance, p, np.log(centre), steps, -ENDLESS, np.log(far))):
        shortage = model.best_shortage(p, lot)
        best = cheaper(best, (model.charged_cost(p, lot, shortage), lot, shortage))
    return best


def _best_near(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    found = model.charged_cost(p, p.lot, p.backlog), p.lot, p.backlog
    return cheaper(found, _cheapest_dip(model, p, p.lot, _NEAR, ENDLESS))[1:]


def _best_of_all(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    """A cost that is lowest far beyond the natural lot has no minimum. One that levels off has done so by then."""
    levels_off = (p.decay_rate * p.busy > 0) & (p.discount_rate * as_good_units(p).unit_cost == 0)
    far = np.minimum(
        p.guess * np.exp(_FAR[-1]), pick(levels_off & (p.waste + p.material_holding_cost == 0), far_lot(p), ENDLESS)
    )
    shortages = (ZERO, model.best_shortage(p, far), model.largest_shortage(p, far))
    endless = reduce(np.fmin, (model.charged_cost(p, far, shortage) for shortage in shortages))
    return cheaper((endless, ENDLESS, ZERO), _cheapest_dip(model, p, p.guess, _FAR, far))[1:]
