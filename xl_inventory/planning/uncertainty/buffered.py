"""A model with a safety stock under its cycle, in the form that order rules and price breaks work with.

Its `shortage` is the safety stock with the sign turned, so a policy is a lot and a `shortage` as in any other model.
"""

import numpy as np

from ...models.core.arrays import BLANK, ENDLESS, ZERO, Batch, Mask, Num, clamp, is_given, pick
from ...models.core.model import Balance, RepeatingModel, Results
from ...models.core.roots import find_root
from ...models.core.shared import money_rate
from ..catalog import NORMAL
from .laws import NO_VARIANCE, WHOLE_LAWS, tail, without_stand_in
from .points import at_swing, best_point, cost_by_swing, point_slope
from .service import covered, extra_stock, review_lift, service

_FAR = 1e4  # a cost that still falls at this many times the natural lot is taken to fall for ever


def point_of(p: Batch, shortage: Num) -> Num:
    """The reorder point, before any allowance for decay."""
    point = covered(p)[0] - shortage
    return np.round(point) if p.law in WHOLE_LAWS else point


class Buffered(RepeatingModel):
    """`base` under uncertain demand, for items of one law."""

    def __init__(self, base: RepeatingModel) -> None:
        self.base = base

    def best_shortage(self, p: Batch, quantity: Num) -> Num:
        return covered(p)[0] - best_point(at_swing(self.base, p, quantity))

    def results(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        return self.price(p, quantity, shortage)

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        results = self.base.results(self.base.on_top_of(p, -shortage), quantity, ZERO)
        q, point = at_swing(self.base, p, quantity), point_of(p, shortage)
        backlog, missed = service(q, point, q.swing)
        extra = extra_stock(p, -shortage, backlog.value)
        keeping, waiting = q.keeping * extra, q.waiting * backlog.value + q.fee * missed.value
        return results | {
            "shortage": np.maximum(shortage, 0.0),
            "max_stock": np.maximum(results["max_stock"] - shortage + review_lift(p, q.swing), 0.0),
            "annual_cost": results["annual_cost"] + keeping + waiting,
            "present_value": results["present_value"] + (keeping + waiting) / money_rate(p),
            "annual_shortage": waiting,
            "annual_safety_stock": keeping,
            "safety_stock": without_stand_in(0.0 - shortage),
            "expected_fill_rate": clamp(1 - missed.value, 0.0, 1.0),
            "mean_stock": q.swing / 2 + extra,
        }

    @staticmethod
    def service_level(p: Batch, shortage: Num) -> Num:
        """The chance that the point covers demand."""
        (mean, variance), point = covered(p), point_of(p, shortage)
        is_known = (variance <= NO_VARIANCE) & (p.law not in WHOLE_LAWS)
        return pick(is_known, pick(shortage <= 1e-12 * mean, 1.0, 0.0), 1 - tail(p.law, mean, variance, point).chance)

    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        return self._slopes(p, quantity, shortage)[0]

    def _slopes(self, p: Batch, quantity: Num, shortage: Num) -> tuple[Balance, Num]:
        """Also how the point follows the lot, as it does where a target holds it up or a charge has left no stock."""
        q, point = at_swing(self.base, p, quantity), point_of(p, shortage)
        backlog, missed = service(q, point, q.swing)
        peak = point - q.empty_at
        is_empty = abs(peak) <= 1e-11 * (q.swing + abs(point))
        q = q.replace(charge=pick((peak > 0) & ~is_empty, p.charge, ZERO))
        standing = self.base.on_top_of(p, -shortage).replace(charge=q.charge)
        lift = pick(review_lift(p, q.swing) > 0, -0.5, ZERO)
        is_held = is_given(p.fill_rate) & (~q.backorders | (missed.value >= (1 - p.fill_rate) * (1 - 1e-5)))
        follows = pick(is_held, -missed.by_swing / missed.slope, pick(is_empty, -1 - lift, ZERO))
        by_point = point_slope(q, point, backlog, missed) + self.base.crowding(standing, quantity)
        by_swing = cost_by_swing(q, backlog, missed)
        slope = q.swing_slope * (by_swing + q.charge * lift + follows * by_point) - q.fee * missed.value / quantity
        own = self.base.balance(standing, quantity, ZERO)
        return Balance(own.setup + slope / own.weight, own.weight), follows * q.swing_slope

    def first_guess(self, p: Batch) -> Num:
        """A spread makes the lot larger, and so does a low fill rate, as only that share of it is ever in stock."""
        lot, sd = self.base.first_guess(p), np.sqrt(covered(p)[1])
        return (lot + np.minimum(sd, np.sqrt(sd * lot)) / 2) / pick(is_given(p.fill_rate), p.fill_rate, 1.0)

    def search(self, p: Batch) -> tuple[Num, Num]:
        """Only the lot; `best_shortage` gives the rest."""

        def imbalance(q: Batch, log_quantity: Num) -> Num:
            quantity = np.exp(log_quantity)
            point = best_point(at_swing(self.base, q, quantity), q.last_point + q.follows * (quantity - q.last_lot))
            (setup, _), follows = self._slopes(q, quantity, covered(q)[0] - point)
            q.remember(last_lot=quantity, last_point=point, follows=follows)  # the next search starts from these
            return np.log(pick(setup < 0, ZERO, setup) / q.setup_cost)

        start, far = np.log(p.guess), np.log(_FAR * p.guess)
        root = find_root(
            imbalance,
            p.replace(last_lot=BLANK, last_point=BLANK, follows=BLANK),
            start,
            start - 60,
            far,
            2.1,
            smooth=True,
        )
        return pick(root > far - 0.01, ENDLESS, np.exp(root)), BLANK

    def may_have_several_minima(self, p: Batch) -> Mask:
        """A normal law's demand below 0 makes a small lot serve more than it should, which counts at a low target."""
        return self.base.may_have_several_minima(p) | ((p.fill_rate < 0.5) & (p.law == NORMAL and p.is_periodic))

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        times, stock = self.base.stock_curve(p, quantity, ZERO, points)
        return times, stock - shortage
