"""The reorder point that goes with a lot: the cheapest that reaches the target, if there is one."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from ...models.core.arrays import (
    BLANK,
    ENDLESS,
    NONE,
    ZERO,
    Batch,
    Mask,
    Num,
    clamp,
    is_blank,
    is_given,
    pick,
    redo,
    some,
)
from ...models.core.model import RepeatingModel
from ..catalog import NORMAL
from .laws import WHOLE_LAWS, last_whole, quantile, tail
from .service import Average, between, covered, ends_at, keeping_cost, misses, review_lift, service, swing_of

_MOST_STEPS = 200
_WHOLE_STEPS = 6  # nearly every point is found in three; the rest are halved down to
_FLAT = 1e-11  # a slope this small, beside the cost of keeping a unit, is rounding


def at_swing(model: RepeatingModel, p: Batch, quantity: Num) -> Batch:
    """The little that the search for a point needs. `fee` is what missing all demand would cost a year."""
    swing, swing_slope = swing_of(model, p, quantity)
    names = ("demand", "lead", "review", "yearly_variance", "lead_variance", "service_level", "fill_rate", "charge")
    is_crowded = some(getattr(p, "backorders", NONE) & is_given(p.get("capacity", BLANK)))
    return (p.replace if is_crowded else Batch)(
        **{name: p[name] for name in names}, crowded=model if is_crowded else None, own_lot=quantity,
        law=p.law, is_periodic=p.is_periodic,
        swing=swing, swing_slope=swing_slope, keeping=keeping_cost(p), backorders=getattr(p, "backorders", NONE),
        waiting=p.get("waiting_cost", ZERO), fee=p.get("backorder_fee", ZERO) * p.demand * swing / quantity,
        empty_at=covered(p)[0] - swing - review_lift(p, swing),
    )  # fmt: skip


def _crowding(q: Batch, point: Num) -> Num:
    """What one more unit of safety stock adds in rent."""
    model: RepeatingModel | None = getattr(q, "crowded", None)
    return ZERO if model is None else model.crowding(model.on_top_of(q, point - covered(q)[0]), q.own_lot)


def point_slope(q: Batch, point: Num, backlog: Average, missed: Average) -> Num:
    """The slope of the cost in the point, with the charge on peak stock."""
    above = point - q.empty_at
    charged = clamp(above, 0.0, 1.0) if q.law in WHOLE_LAWS else 1.0 * (above > 0)
    return q.keeping + (q.keeping + q.waiting) * backlog.slope + q.fee * missed.slope + q.charge * charged


def cost_by_swing(q: Batch, backlog: Average, missed: Average) -> Num:
    """The slope in the swing of what the backlog and the misses cost."""
    return (q.keeping + q.waiting) * backlog.by_swing + q.fee * (missed.by_swing + missed.value / q.swing)


def best_point(q: Batch, near: Num | None = None) -> Num:
    """The point of each item of an `at_swing` batch. The search starts `near` a known one, if there is any."""
    q = q.replace(near=BLANK if near is None else near)

    def by_chance(q: Batch) -> tuple[Num]:
        return (quantile(q.law, *covered(q), q.service_level),)

    (point,) = redo(is_given(q.service_level), q, by_chance, (-ENDLESS,))
    is_open = ~is_given(q.service_level)
    if q.law in WHOLE_LAWS:
        return redo(is_open, q, lambda q: (whole_point(q, None if near is None else q.near)[0],), (point,))[0]
    (point,) = redo(is_given(q.fill_rate), q, _at_target, (point,))
    return np.maximum(point, redo(is_open & q.backorders, q, _cheapest, (-ENDLESS,))[0])


def whole_point(q: Batch, near: Num | None, known: Sequence[Num] = ()) -> tuple[Num, Average, Average, Sequence[Num]]:
    """The best whole point with no service level, its backlog and misses, and what is `known` if it is next `near`.

    The service at a point also tells the slopes one unit higher, so one look can show that a point is the best.
    """

    def stepped(q: Batch, known: Sequence[Num] = ()) -> tuple[Num, ...]:
        ends = ends_at(q, [q.x + q.swing] if known else [q.x, q.x + q.swing])
        low = (list(known[:3]), list(known[3:])) if known else ends[0]
        backlog, missed = between(low, ends[-1], q.swing)
        is_enough, step = (
            ~_beats_one_less(q, q.x + 1, _one_up(backlog), _one_up(missed)),
            _whole_step(q, backlog, missed),
        )
        move = pick(
            _beats_one_less(q, q.x, backlog, missed), pick(is_enough, ZERO, np.fmax(step, 1)), np.fmin(step, -1)
        )
        return q.x + move, move, *backlog, *missed, *low[0], *low[1]

    def halved(q: Batch) -> tuple[Num, ...]:
        point = last_whole(lambda q, x: _beats_one_less(q, x, *service(q, x, q.swing)), q, q.x)
        return point, *stepped(q.replace(x=point))[1:]

    state = stepped(q.replace(x=np.round(np.fmax(_near_target(q), _near_cheapest(q))) if near is None else near), known)
    for work in (*[stepped] * _WHOLE_STEPS, halved):
        if some(state[1] != 0):
            state = redo(state[1] != 0, q.replace(x=state[0]), work, state)
    return state[0], Average(*state[2:6]), Average(*state[6:10]), state[10:]


def _one_up(at: Average) -> Average:
    return at._replace(value=at.value + at.slope + at.bend, slope=at.slope + at.bend)


def _beats_one_less(q: Batch, point: Num, backlog: Average, missed: Average) -> Mask:
    falls_short = missed.value - missed.slope > (1 - q.fill_rate) * (1 + _FLAT)
    if not some(q.backorders):
        return falls_short
    slope = point_slope(q, point, backlog, missed) + _crowding(q, point - 0.5)
    return falls_short | (q.backorders & (slope < _FLAT * q.keeping))


def _whole_step(q: Batch, backlog: Average, missed: Average) -> Num:
    """Newton's step towards the target or the cheapest point, whichever is higher, of two deviations at most."""
    step = np.ceil(np.log(missed.value / (1 - q.fill_rate)) * missed.value / -missed.slope)
    if some(q.backorders):
        both = q.keeping + q.waiting
        pull, bend = -both * backlog.slope - q.fee * missed.slope, both * backlog.bend + q.fee * missed.bend
        step = np.fmax(step, pick(q.backorders, np.floor(np.log(pull / (q.keeping + q.charge)) * pull / bend), BLANK))
    reach = np.ceil(2 * np.sqrt(covered(q)[1]))
    return clamp(step, -reach, reach)


@cache
def _normal_losses() -> tuple[Num, Num]:
    z = np.linspace(9, -5, 281)
    return np.log(tail(NORMAL, ZERO, ZERO + 1, z).excess), z


def _near(q: Batch, missed: Num) -> Num:
    """About where this share is missed: the normal law's point, with a term for a longer tail."""
    mean, variance = covered(q)
    sd = np.sqrt(variance)
    loss = missed * np.hypot(q.swing + q.demand * q.review, sd / 2) / sd
    z = pick(loss > 5, -loss, np.interp(np.log(loss), *_normal_losses()))
    skew = ZERO if q.law == NORMAL else np.minimum(sd / mean, 1.0) / 3 * pick(z > 0, z * z, ZERO)
    return mean + sd * (z + skew)


def _near_target(q: Batch) -> Num:
    return _near(q, 1 - q.fill_rate)


def _near_cheapest(q: Batch) -> Num:
    keeping = q.keeping + q.charge
    pull = keeping + q.waiting + 1.5 * q.fee / np.sqrt(covered(q)[1])
    return pick(q.backorders, _near(q, keeping / pull), BLANK)


def _at_target(q: Batch) -> tuple[Num]:
    def surplus(q: Batch, point: Num) -> tuple[Num, Num]:
        missed = misses(q, point, q.swing)
        return np.log((1 - q.fill_rate) / missed.value), -missed.slope / missed.value

    return (_newton(surplus, q, _near_target(q) if some(is_blank(q.near)) else q.near),)


def _cheapest(q: Batch) -> tuple[Num]:
    """A charge on peak stock lowers the point, but no further than to where no stock is left to charge for."""

    def slope(q: Batch, point: Num) -> tuple[Num, Num]:
        backlog, missed = service(q, point, q.swing)
        both = q.keeping + q.waiting
        pull = -both * backlog.slope - q.fee * missed.slope
        rent, nudge = _crowding(q, point), 1e-6 * q.swing
        push, rise = np.maximum(q.keeping + q.charge + rent, 0.0), (_crowding(q, point + nudge) - rent) / nudge
        return np.log(push / pull) - _FLAT, (both * backlog.bend + q.fee * missed.bend) / pull + rise / push

    def root(q: Batch) -> tuple[Num]:
        return (_newton(slope, q, _near_cheapest(q) if some(is_blank(q.near)) else q.near),)

    def uncharged(q: Batch) -> tuple[Num]:
        return (np.minimum(root(q.replace(charge=ZERO))[0], q.empty_at),)

    is_priced_out = (q.charge > 0) & (slope(q, q.empty_at)[0] > 0) if some(q.charge > 0) else NONE
    return redo(is_priced_out, q, uncharged, redo(~is_priced_out, q, root, (BLANK,)))


def _newton(equation: Callable[[Batch, Num], tuple[Num, Num]], q: Batch, start: Num) -> Num:
    """Where an equation, which gives its value and slope, rises through 0. Halves the bracket when a step strays."""
    mean, variance = covered(q)
    sd, span = np.sqrt(variance), q.swing + q.demand * q.review
    lumps = ZERO if q.law == NORMAL else pick(mean > 0, 60 * variance / mean, ZERO)
    low, high = mean - span - 12 * sd, mean + 12 * sd + lumps
    q = q.replace(enough=1e-6 * sd + 1e-11 * span + 1e-15 * mean)

    def stepped(q: Batch) -> tuple[Num, Num, Num, Num]:
        value, slope = equation(q, q.x)
        low, high, step = pick(value < 0, q.x, q.low), pick(value < 0, q.high, q.x), -value / slope
        is_trusted = (slope > 0) & (q.x + step >= low) & (q.x + step <= high) & (abs(step) <= q.move)
        x = pick(is_trusted, q.x + step, (low + high) / 2)
        is_done = pick(is_trusted, abs(step), 1e4 * (high - low)) <= q.enough * pick(x > 0, _nearness(q, x), 1.0)
        return x, low, high, pick(is_done | (x == q.x), ZERO, pick(is_trusted, 0.9 * abs(step), high - low))

    state = (clamp(start, low, high), low, high, ENDLESS)
    for _ in range(_MOST_STEPS):
        if not some(is_open := state[3] > 0):
            break
        state = redo(is_open, q.replace(x=state[0], low=state[1], high=state[2], move=state[3]), stepped, state)
    return state[0]


def _nearness(q: Batch, point: Num) -> Num | float:
    """A gamma law bends sharply near 0, so there a step must be small beside the point itself."""
    return 1.0 if q.law == NORMAL else clamp(point * 1e-6 / q.enough, 1e-4, 1.0)
