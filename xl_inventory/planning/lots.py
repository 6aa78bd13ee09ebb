"""The cheapest lot that the order rules allow, at the price that the lot pays.

Within one price tier the best allowed lot is at an end or next to a minimum; the cost usually has just one.
The tiers' candidates are then compared by cost.
"""

import numpy as np

from ..models.core.arrays import BLANK, ENDLESS, ZERO, Batch, Num, cheaper, is_blank, is_given, pick, redo, some
from ..models.core.model import Model, RepeatingModel
from .minima import minima, paying
from .order_rules import allowed_span, has_rules, lots_around
from .price_breaks import at_lot, at_price, tiers

_FAR = 1e6  # a lot this many times the natural one stands in for an endless one


def cheapest_policy(model: Model, p: Batch) -> tuple[Num, Num]:
    """The lot and backlog with the least annual cost plus charges on peak stock.

    An item with a `near_lot` and a `near_share` of backlog gets the minimum next to them, which may not be its best.
    """
    if not isinstance(model, RepeatingModel):
        return model.optimum(p)
    free = ~has_rules(p) & (p.breaks is None) & is_blank(p.get("near_lot", BLANK))
    free = free & ~model.may_miss_a_dip(at_lot(p, ZERO).replace(premium=ZERO, reach=ZERO))
    policy = redo(free, p, lambda q: model.optimum(at_lot(q, ZERO)), (BLANK, ZERO))
    quantity, shortage = redo(~free, p, lambda q: _best_of_tiers(model, q), policy)
    return quantity, shortage


def _best_of_tiers(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    best: tuple[Num, ...] = (ENDLESS, BLANK, ZERO)
    for tier in tiers(p):
        low, high = allowed_span(p, tier.start, tier.end)
        in_tier = at_price(p, tier.price).replace(premium=tier.premium, low=low, high=high)
        is_open = (low <= high) & (low < np.inf) & (high > 0)
        best = cheaper(best, redo(is_open, in_tier, lambda q: _best_in_tier(model, q), best))
    return best[1], best[2]


def _best_in_tier(model: RepeatingModel, p: Batch) -> tuple[Num, ...]:
    guess = model.first_guess(p.replace(setup_cost=p.setup_cost + p.premium))
    natural = np.maximum(np.maximum(p.low, p.demand), pick(guess < np.inf, guess, ZERO))
    p = p.replace(guess=guess, far=pick(p.high < np.inf, p.high, _FAR * natural))
    best: tuple[Num, ...] = (ENDLESS, BLANK, ZERO)
    for minimum, backlog in (each for each in minima(model, p) if some(is_given(each[0]))):
        for lot in lots_around(p, minimum, p.low, p.high):
            priced = pick(lot == np.inf, p.far, lot)
            q = paying(p, priced).replace(lot=priced)
            is_open = is_given(minimum) & ((priced != minimum) | is_blank(backlog))
            (shortage,) = redo(is_open, q, lambda r: (model.best_shortage(r, r.lot),), (backlog,))
            best = cheaper(best, (model.charged_cost(q, priced, shortage), lot, shortage))
    return best
