"""The lot and the reorder point together, for items of one law."""

import numpy as np

from ...models.core.arrays import BLANK, ENDLESS, NONE, ZERO, Batch, Num, cheaper, clamp, is_given, pick, redo, some
from ...models.core.model import RepeatingModel
from ..catalog import GAMMA
from ..lots import cheapest_policy
from ..order_rules import allowed_span, lots_around
from ..price_breaks import at_lot, tiers
from .buffered import Buffered
from .laws import WHOLE_LAWS
from .points import at_swing, cost_by_swing, point_slope, whole_point
from .service import covered, extra_stock, review_lift

_CARRIED = ("near", *(f"known_{i}" for i in range(6)))
"""From one lot to the next: its point, and the tails there, which mostly serve again."""
_FINEST = 5e-5  # the smallest step between whole lots that are tried, as a share of the lot
_STEPS, _DOUBLINGS = 150, 20  # the step doubles after so many, and a cost that is still falling in the end has no least


def best_pair(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    """The lot, and the safety stock with its sign turned."""

    def own_lot(q: Batch) -> tuple[Num, Num]:
        shortage = Buffered(model).best_shortage(q, q.demand)
        return cheapest_policy(model, model.on_top_of(q, -shortage).replace(backorders=NONE))[0], shortage

    def together(q: Batch) -> tuple[Num, Num]:
        if q.law in WHOLE_LAWS:
            return _best_whole(model, q)
        quantity, _ = cheapest_policy(Buffered(model), q)
        return quantity, Buffered(model).best_shortage(at_lot(q, quantity), quantity)

    by_chance = is_given(p.service_level)
    return redo(~by_chance, p, together, redo(by_chance, p, own_lot, (BLANK, BLANK)))


def _best_whole(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    best: tuple[Num, ...] = (ENDLESS, ENDLESS, ZERO)
    for tier in tiers(p):
        low, high = allowed_span(p, tier.start, tier.end)
        is_open = (low <= high) & (low < np.inf)
        in_tier = p.replace(min_quantity=low, max_quantity=high)
        best = cheaper(best, redo(is_open, in_tier, lambda q: _best_in_span(model, q), best))
    return best[1], covered(p)[0] - best[2]


def _best_in_span(model: RepeatingModel, p: Batch) -> tuple[Num, ...]:
    """A whole point makes the cost jump up and down from lot to lot, so lots are tried in turn.

    The walk starts at the best lot for smooth demand, and goes each way until even a fractional point is too dear.
    """
    smooth = p.replace(law=GAMMA, pack_size=BLANK)
    lot = lots_around(p, cheapest_policy(Buffered(model), smooth)[0], p.min_quantity, p.max_quantity)[-1]
    p = p.replace(lot=lot, step=p.pack_size * np.ceil(_FINEST * lot / p.pack_size))
    nothing = (ENDLESS, ENDLESS, *[ZERO] * len(_CARRIED))
    cost, _, *first = redo(lot < np.inf, p, lambda q: _priced(model, q, None), nothing)
    best: tuple[Num, ...] = (cost, lot, first[0])
    for way in (-1, 1):
        at, carried, is_open = lot, first, lot < np.inf
        for count in range(_STEPS * _DOUBLINGS):
            last, at = at, clamp(at + way * p.step * 2 ** (count // _STEPS), p.min_quantity, p.max_quantity)
            if not some(is_open := is_open & (at != last)):
                break
            trial = p.replace(lot=at, **dict(zip(_CARRIED, carried, strict=True)))
            cost, bound, *carried = redo(is_open, trial, lambda q: _priced(model, q, q.near), nothing)
            best, is_open = cheaper(best, (cost, at, carried[0])), is_open & (bound < best[0])
        best = best[0], pick(is_open, ENDLESS, best[1]), best[2]
    return best


def _priced(model: RepeatingModel, p: Batch, near: Num | None) -> tuple[Num, ...]:
    """A lot's charged cost, a smooth bound below that, and what is `_CARRIED`. A rounded swing makes it jump too."""
    paying = at_lot(p, p.lot)
    q = at_swing(model, paying, p.lot)
    point, backlog, missed, known = whole_point(q, near, [] if near is None else [p[name] for name in _CARRIED[1:]])
    safety = point - covered(p)[0]
    standing = model.on_top_of(paying, safety)
    own = model.results(standing, p.lot, ZERO)
    cost = (
        own["annual_cost"]
        + q.keeping * extra_stock(p, safety, backlog.value)
        + q.waiting * backlog.value
        + q.fee * missed.value
        + q.charge * np.maximum(own["max_stock"] + safety + review_lift(p, q.swing), 0.0)
    )
    spare = clamp((missed.value - 1 + p.fill_rate) / missed.slope, 0.0, 1.0)
    slope = point_slope(q, point, backlog, missed) + model.crowding(standing, p.lot)
    by_swing = cost_by_swing(q, backlog, missed)
    tooth = abs(by_swing) + np.fmax(abs(slope * missed.by_swing / missed.slope) * is_given(p.fill_rate), 0.0)
    rounding = pick((q.swing_slope == 1) & (q.swing == p.lot), ZERO, np.minimum(2 * tooth, q.keeping + q.charge))
    return cost, cost - np.fmax(spare * slope, 0.0) - rounding, point, *known
