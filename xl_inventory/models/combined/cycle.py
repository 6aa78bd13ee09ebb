"""One cycle of the `combined` model.

The good units follow the `epq` cycle. This adds to it the imperfect units, the raw stock, rent and interest, each as
a present value with its slopes in the good lot and in the backlog.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..core.arrays import ZERO, Batch, Num, clamp, is_given, is_zero, pick, redo, some
from ..core.integrals import discount, emptying, falling, filling, level, rising, span
from ..core.model import Balance, Results, perpetuity
from ..credit import extra_rent
from ..epq.cycle import Cycle

_MOST_STEPS = 60


class Term(NamedTuple):
    """A present value, and its slopes in the good lot and in the backlog."""

    value: Num = ZERO
    by_lot: Num = ZERO
    by_backlog: Num = ZERO

    def times(self, factor: Num) -> "Term":
        return Term(*(factor * each for each in self))


def _total(*terms: Term) -> Term:
    return Term(*(sum(parts, ZERO) for parts in zip(*terms, strict=True)))


def as_good_units(p: Batch) -> Batch:
    """The items as `epq` sees them: what is paid at the start, and during the run, for each good unit."""
    return p.replace(
        unit_cost=(p.unit_cost * p.deferral / p.reusable_rate + p.screening_cost) / p.good,
        running_cost=p.running_cost / p.good,
    )


class FullCycle(Cycle):
    """`quantity` is the good lot. The imperfect units, `rejects`, leave at `screened`."""

    def __init__(self, p: Batch, quantity: Num, shortage: Num) -> None:
        super().__init__(as_good_units(p), quantity, shortage)
        self.price, self.rejects = p.unit_cost / p.reusable_rate, quantity * p.waste
        self.length_by_lot = discount(p.decay_rate, self.draw) / p.demand
        self.length_by_backlog = p.decay_rate * level(p.decay_rate, self.build + self.draw) / p.demand
        screening = quantity / p.demand * p.screen
        self.screened, is_cut = clamp(screening, self.run, self.length), screening > self.length
        self.screened_by_lot = pick(is_cut, self.length_by_lot, p.screen / p.demand)

    def _rejects_over(self, start: Num, end: Num) -> Term:
        """The imperfect units' area, but for the moment at which they leave."""
        p, r = self.p, self.p.discount_rate
        if is_zero(p.waste):
            return Term()
        first, last = np.minimum(start, self.run), np.minimum(end, self.run)
        piling = discount(r, first) * (first * level(r, last - first) + (last - first) ** 2 * rising(r, last - first))
        first, last = clamp(start, self.run, self.screened), clamp(end, self.run, self.screened)
        waiting = discount(r, first) * level(r, last - first)
        return Term(p.reject_rate * piling + self.rejects * waiting, p.waste * waiting)

    def _leaving(self, drop: Num) -> Term:
        """What a later end of the screening adds, where an area's height falls by `drop` then."""
        return Term(ZERO, drop * discount(self.p.discount_rate, self.screened) * self.screened_by_lot)

    def _stock_over(self, start: Num, end: Num) -> Term:
        """The area of all finished stock."""
        p, r, theta = self.p, self.p.discount_rate, self.p.decay_rate
        first, last = clamp(start, self.run, self.empty_at), clamp(end, self.run, self.empty_at)
        worth, fading = discount(r, first), level(r + theta, last - first)
        left = level(-theta, self.empty_at - last) * discount(-theta, last - first)
        kept = worth * discount(theta, first - self.run) * fading
        drawn = Term(
            p.demand * worth * (left * fading + emptying(r, theta, last - first)),
            kept,
            -kept * discount(theta, self.build),
        )
        if is_zero(p.busy):
            return _total(drawn, self._rejects_over(start, end))
        first, last = clamp(start, self.clear, self.run), clamp(end, self.clear, self.run)
        worth, fading, age = discount(r, first), level(r + theta, last - first), first - self.clear
        area = p.surplus * worth * (level(theta, age) * fading + filling(r, theta, last - first))
        return _total(drawn, Term(area, ZERO, -worth * discount(theta, age) * fading), self._rejects_over(start, end))

    @cached_property
    def rented(self) -> tuple[Num, Num]:
        """From when to when the stock is above capacity. It rises until the run stops, and then falls."""
        p, theta = self.p, self.p.decay_rate
        is_over = self.peak + self.rejects > p.capacity
        rise = Batch(room=p.capacity, clear=self.clear, theta=theta, surplus=p.surplus, rejects=p.reject_rate)
        (start,) = redo(is_over & (p.busy > 0), rise, _time_of_filling, (self.run,))
        good_fits, all_fits = (
            self.empty_at - span(-theta, np.maximum(room, 0.0) / p.demand)
            for room in (p.capacity, p.capacity - self.rejects)
        )
        return start, pick(is_over, np.maximum(clamp(self.screened, good_fits, all_fits), self.run), self.run)

    def rented_years(self) -> Num:
        """That time, discounted."""
        start, end = self.rented
        return discount(self.p.discount_rate, start) * level(self.p.discount_rate, end - start)

    def _rent(self) -> Term:
        p = self.p
        if not some(is_given(p.capacity)):
            return Term()
        room, area = np.nan_to_num(p.capacity), self._stock_over(*self.rented)
        over = p.demand * level(-p.decay_rate, self.empty_at - self.screened) + self.rejects - p.capacity
        drop = np.minimum(np.fmax(over, 0.0), self.rejects)
        rest = Term(p.overflow * self.years - room * self.rented_years(), *self._by_length(p.overflow)[1:])
        return _total(area, rest, self._leaving(drop)).times(extra_rent(p))

    def _by_length(self, rate: Num) -> Term:
        """The slopes of a payment at `rate` that lasts as long as the cycle."""
        rate = rate * discount(self.p.discount_rate, self.length)
        return Term(ZERO, rate * self.length_by_lot, rate * self.length_by_backlog)

    def _holding(self) -> Term:
        """Beyond the good stock at the own store's cost."""
        p, r = self.p, self.p.discount_rate
        raw = Term(self.quantity * self.run * falling(r, self.run), level(r, self.run))
        rejects = _total(self._rejects_over(ZERO, self.length), self._leaving(self.rejects))
        return _total(
            raw.times(p.material_holding_cost / (p.reusable_rate * p.good)), rejects.times(p.holding_cost), self._rent()
        )

    def _interest(self) -> Term:
        p, terms = self.p, [Term()]
        if not is_zero(p.interest_charged):
            owed = _total(
                self._stock_over(p.due, np.maximum(self.length, p.due)),
                self._leaving(self.rejects * (self.screened > p.due)),
            )
            terms.append(owed.times(self.price * p.interest_charged))
        if not is_zero(p.interest_earned):
            terms.append(self._paid().times(-p.selling_price * p.interest_earned * p.takings_delay))
        return _total(*terms)

    def _paid(self) -> Term:
        """The area of the units delivered: as fast as they are made, then as they are asked for, then all of them."""
        p, r, D = self.p, self.p.discount_rate, self.p.demand
        cleared, sold_out = (clamp(time, p.earn_from, p.earn_to) for time in (self.clear, self.empty_at))

        def line(start: Num, end: Num, at_zero: Num, slope: Num) -> tuple[Num, Num]:
            worth, flat = discount(r, start), level(r, end - start)
            return worth * (
                (at_zero + slope * start) * flat + slope * (end - start) ** 2 * rising(r, end - start)
            ), worth * flat

        selling, selling_years = line(cleared, sold_out, self.shortage, D)
        done = D * discount(r, sold_out) * level(r, p.earn_to - sold_out)
        clearing = ZERO if is_zero(self.shortage) else line(p.earn_from, cleared, ZERO, p.surplus + D)[0]
        return Term(
            clearing + selling + done * self.length,
            done * self.length_by_lot,
            selling_years + done * self.length_by_backlog,
        )

    def _salvage_lost(self) -> Term:
        """The salvage less what any policy gets, which would swamp the rest, as a cost."""
        p, r, theta, T = self.p, self.p.discount_rate, self.p.decay_rate, self.length
        if is_zero(p.waste) or is_zero(p.salvage_price):
            return Term()
        late, fade = self._by_length(r * self.quantity), discount(r, T)
        decayed = Term(self.decayed(), theta * level(theta, self.draw), -p.demand * self.length_by_backlog)
        waited = Term(p.demand * r * T * T * rising(r, T))
        return _total(waited, late, decayed.times(-fade)).times(p.waste * p.salvage_price)

    @cached_property
    def _added_slopes(self) -> tuple[Num, Num]:
        """What all this adds to the slopes of annual cost plus the charge on peak stock."""
        added = _total(self._holding(), self._interest(), self._salvage_lost())
        spread = self._by_length(added.value / self.years)
        return (added.by_lot - spread.by_lot) / self.years + self.p.charge * self.p.waste, (
            added.by_backlog - spread.by_backlog
        ) / self.years

    def slopes(self) -> tuple[Balance, Num]:
        (setup, weight), in_backlog = super().slopes()
        by_lot, by_backlog = self._added_slopes
        return Balance(setup + by_lot / weight, weight), in_backlog + by_backlog

    def backlog_balance(self) -> Balance:
        (setup, weight), (by_lot, by_backlog) = super().backlog_balance(), self._added_slopes
        return Balance(setup + (by_lot + self.p.idle * by_backlog) / weight, weight)

    def results(self) -> Results:
        p, results = self.p, super().results()
        results["annual_holding"] = results["annual_holding"] + self._holding().value / self.years
        results["annual_interest"] = self._interest().value / self.years
        results["annual_salvage"] = (
            0.0 - p.salvage_price * self.rejects * discount(p.discount_rate, self.length) / self.years
        )
        parts = {name: value for name, value in results.items() if name.startswith("annual_")}
        return results | {
            "max_stock": self.peak + self.rejects,
            "present_value": perpetuity(parts, p.discount_rate),
            "material": self.quantity / (p.good * p.reusable_rate),
            "rented_stock": np.fmax(self.peak + self.rejects - p.capacity, 0.0) + p.overflow,
        }


def _time_of_filling(q: Batch) -> tuple[Num]:
    """When the imperfect units, and the good ones that build up from `clear` on, first fill the `room`.

    The stock rises ever more slowly, so Newton's steps from below never overshoot.
    """
    left = np.maximum(q.room - q.rejects * q.clear, 0.0)
    age = pick(
        q.rejects > 0,
        np.fmax(left / (q.surplus + q.rejects), (left - q.surplus / q.theta) / q.rejects),
        span(q.theta, left / q.surplus),
    )
    for _ in range(_MOST_STEPS):
        step = (left - q.rejects * age - q.surplus * level(q.theta, age)) / (
            q.rejects + q.surplus * discount(q.theta, age)
        )
        age = age + pick(q.rejects > 0, step, ZERO)
        if not some((q.rejects > 0) & (step > 1e-8 * age)):
            break
    return (pick(left > 0, q.clear + age, np.fmin(q.room / q.rejects, q.clear)),)
