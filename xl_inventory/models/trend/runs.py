"""The runs of `trend` plans, laid end to end in flat arrays so that plans of any length share one pass."""

import numpy as np

from ..core.arrays import ONE, ZERO, Batch, Num, is_zero, pick, take
from ..core.integrals import discount, level, parabola
from .sums import ALL_UP_TO, weighted_runs


def _reach(amount: Num, speed: Num, acceleration: Num) -> Num:
    """The time in which a changing flow delivers `amount`."""
    return 2 * amount / (speed + np.sqrt(np.maximum(speed * speed + 2 * acceleration * amount, 0.0)))


def peak_of_run(p: Batch, start: Num, T: Num) -> Num:
    """The demand that a cycle sees after its run stops: its peak stock before any backlog."""
    b, first = p.demand_growth, p.demand + p.demand_growth * start
    mean = first + b * T / 2
    after = T * pick(p.pace > 0, (p.production_rate - mean) * p.pace, 1.0)
    return after * (first + b * (T - after / 2))


def deepest_backlog(p: Batch, cycles: Num) -> Num:
    """The backlog that every cycle can clear. The peak is concave in a run's start, so one end sets it."""
    T = p.horizon / cycles
    return np.minimum(peak_of_run(p, ZERO, T), peak_of_run(p, p.horizon - T, T))


class Runs:
    """The runs of each item's plan of `p.cycles` runs: some that stand for all in a sum, or the `first` so many."""

    def __init__(self, p: Batch, first: int | None = None) -> None:
        counts = np.atleast_1d(np.broadcast_to(np.minimum(p.cycles, first or np.inf), p.shape())).astype(np.intp)
        is_long = counts > (first or ALL_UP_TO)
        samples = [*map(weighted_runs, counts[is_long].tolist())]
        counts[is_long] = [each.shape[1] for each in samples]
        self._single = not p.shape()
        self._firsts = np.cumsum(counts) - counts
        self._item = np.repeat(np.arange(len(counts)), counts)
        self.p = q = Batch(**{name: take(p[name], self._item) for name in _NEEDED})
        self.T = q.horizon / q.cycles
        numbers, weights = np.arange(float(len(self._item))) - self._firsts[self._item], ONE
        if samples:
            weights, sampled = np.ones(len(numbers)), is_long[self._item]
            numbers[sampled], weights[sampled] = np.hstack(samples)
        self.start = numbers * self.T
        self.first_rate = q.demand + q.demand_growth * self.start
        self.last_rate = self.first_rate + q.demand_growth * self.T
        self.quantity = (self.first_rate + self.last_rate) * self.T / 2
        self.run = self.quantity * q.pace
        self._worth = weights * discount(q.discount_rate, self.start)

    def total(self, values: Num) -> Num:
        """Each item's sum of the runs' values, discounted to time 0."""
        sums = np.add.reduceat(np.broadcast_to(values * self._worth, self.start.shape), self._firsts)
        return sums[0] if self._single else sums

    def crossings(self, shortage: Num) -> tuple[Num, Num]:
        """How long each run takes to clear the backlog, and how long the backlog takes to grow back."""
        q, S = self.p, take(shortage, self._item)
        clear = pick(q.pace > 0, _reach(S, q.production_rate - self.first_rate, -q.demand_growth), 0.0)
        return clear, _reach(S, self.last_rate, -q.demand_growth)

    def backlog_slope(self, shortage: Num) -> Num:
        """What one more unit of backlog adds to the present value."""
        q, r = self.p, self.p.discount_rate
        clear, wait = self.crossings(shortage)
        short = level(r, clear) + discount(r, self.T - wait) * level(r, wait)
        stocked = discount(r, clear) * level(r, self.T - wait - clear)
        return self.total(q.backorder_fee + q.waiting_cost * short - q.holding_cost * stocked)

    def values(self, shortage: Num) -> tuple[Num, Num, Num, Num]:
        """Present values of setups, holding, backlog, and of paying for units before they are sold."""
        q, T, S = self.p, self.T, take(shortage, self._item)
        r, b = q.discount_rate, q.demand_growth
        peak = np.maximum(peak_of_run(q, self.start, T) - S, 0.0)
        clear = wait = backlog = ZERO
        if not is_zero(shortage):
            clear, wait = self.crossings(shortage)
            backlog = parabola(r, clear, S, ZERO, b) + discount(r, T - wait) * parabola(r, wait, ZERO, S, b)
        stock = discount(r, clear) * parabola(r, self.run - clear, ZERO, peak, -b)
        stock = stock + discount(r, self.run) * parabola(r, T - wait - self.run, peak, ZERO, -b)
        early = q.unit_cost * parabola(r, T, self.quantity, ZERO, -b)
        early = early + q.running_cost * (stock - backlog + S * level(r, T))
        return (
            self.total(q.setup_cost),
            self.total(q.holding_cost * stock),
            self.total(q.waiting_cost * backlog + q.backorder_fee * S),
            self.total(r * early),
        )


_NEEDED = (
    *("demand", "demand_growth", "horizon", "cycles", "production_rate", "pace", "discount_rate"),
    *("setup_cost", "holding_cost", "unit_cost", "running_cost", "waiting_cost", "backorder_fee"),
)
