"""What a reorder point gives. The stock position is spread evenly over the `swing` above the point.

A batch here has one `law`, and all of it is reviewed periodically or none is. `lead` and `review` are in years.
"""

from typing import NamedTuple

import numpy as np

from ...models.core.arrays import ONE, ZERO, Batch, Num, pick, some
from ...models.core.model import RepeatingModel
from .laws import NO_VARIANCE, WHOLE_LAWS, tails

End = tuple[list[Num], list[Num]]
_LEAST_SWING = 1e-5  # of a standard deviation; differences over a narrower swing would lose their digits


class Average(NamedTuple):
    """A mean over the swing, its slope and bend in the point, and its slope in the swing.

    In whole units the slope in the point is the step up from one unit lower.
    """

    value: Num
    slope: Num
    bend: Num
    by_swing: Num


def variance_over(p: Batch, years: Num) -> Num:
    """The variance of demand over a span that includes the lead time."""
    return p.yearly_variance * years + p.lead_variance + NO_VARIANCE


def covered(p: Batch) -> tuple[Num, Num]:
    """The mean and variance of the demand that the reorder point has to cover."""
    return p.demand * (p.lead + p.review), variance_over(p, p.lead + p.review)


def swing_of(model: RepeatingModel, p: Batch, quantity: Num) -> tuple[Num, Num]:
    """How far a lot lifts the position, and the slope of that in the lot."""
    swing, slope = model.swing(p, quantity)
    if p.law in WHOLE_LAWS:
        return np.maximum(np.floor(swing + 0.5), 1.0), slope
    least = _LEAST_SWING * np.sqrt(covered(p)[1]) + 1e-12 * quantity
    return np.maximum(swing, least), pick(swing < least, ZERO, slope)


def ends_at(p: Batch, levels: list[Num], with_backlog: bool = True) -> list[End]:
    """What the averages over a swing need to know of a level at which it starts or stops."""
    spans = [p.lead]
    if p.is_periodic:
        spans += [p.lead + p.review / 2, p.lead + p.review][not with_backlog :]
    found = tails(p.law, [p.demand * years for years in spans], [variance_over(p, years) for years in spans], levels)
    return [_backlog_and_misses(p, x, [list(each)[::-1] for each in own]) for x, own in zip(levels, found, strict=True)]


def _backlog_and_misses(p: Batch, x: Num, by_span: list[list[Num]]) -> End:
    """For each of the two, the integral from `x` upward, the value and how fast it falls."""
    first = by_span[0]
    if not p.is_periodic:
        area, excess, chance, density = first
        return [area, excess, chance], [excess, chance + density if p.law in WHOLE_LAWS else chance, density]
    last, sold = by_span[-1], p.demand * p.review
    backlog = [(first[k] + 4 * by_span[1][k] + last[k]) / 6 for k in range(3) if len(by_span) > 2]
    missed = [(last[k] - first[k]) / sold for k in range(3)]
    if some(is_below := (first[2] == 1) & (last[2] == 1)):  # far below all demand, those differences lose their digits
        area = p.demand * p.lead - x + (sold + p.yearly_variance / p.demand - (p.law in WHOLE_LAWS)) / 2
        missed[:2] = pick(is_below, area, missed[0]), pick(is_below, ONE, missed[1])
    return backlog, missed


def _average(low: list[Num], high: list[Num], swing: Num) -> Average:
    value = (low[0] - high[0]) / swing
    return Average(value, (high[1] - low[1]) / swing, (low[2] - high[2]) / swing, (high[1] - value) / swing)


def service(p: Batch, point: Num, swing: Num) -> tuple[Average, Average]:
    """The mean backlog, and the share of demand that is missed."""
    low, high = ends_at(p, [point, point + swing])
    return between(low, high, swing)


def between(low: End, high: End, swing: Num) -> tuple[Average, Average]:
    """The same, from the two ends of the swing."""
    return _average(low[0], high[0], swing), _average(low[1], high[1], swing)


def misses(p: Batch, point: Num, swing: Num) -> Average:
    """Only the share that is missed, which takes less work."""
    low, high = ends_at(p, [point, point + swing], with_backlog=False)
    return _average(low[1], high[1], swing)


def extra_stock(p: Batch, safety: Num, backlog: Num) -> Num:
    """The mean stock beyond half the swing."""
    return p.demand * p.review / 2 + safety + backlog + (0.5 if p.law in WHOLE_LAWS else 0.0)


def keeping_cost(p: Batch) -> Num:
    """What a unit of safety stock costs a year: holding, and the money, decay and interest on its cost."""
    rate = p.get("discount_rate", ZERO) + p.get("decay_rate", ZERO) + p.get("interest_charged", ZERO)
    return p.holding_cost + rate * (p.unit_cost + p.get("running_cost", ZERO))


def review_lift(p: Batch, swing: Num) -> Num:
    """What the peak stock has beyond one lot and the safety stock, when a review period takes several lots."""
    return np.maximum(p.demand * p.review - swing / 2, 0.0)
