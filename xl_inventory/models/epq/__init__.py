"""Discounting, split cost, backorders and decay (Oganezov 2006, chapters 3 and 5). EOQ and EPQ are special cases."""

from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from ...errors import show
from ..core.arrays import NONE, ZERO, Batch, Mask, Num, clamp, is_zero, pick
from ..core.declarations import Input
from ..core.findings import Findings
from ..core.integrals import discount, emptying, filling, level, span
from ..core.model import Balance, RepeatingModel, Results
from ..core.shared import (
    BACKORDER_COST,
    BACKORDER_FEE,
    COMMON_INPUTS,
    DISCOUNT_RATE,
    RUNNING_COST,
    check_backorders,
    with_backorders,
)
from .cycle import Cycle, backlog_slope
from .optimum import best_backlog, best_policy
from .search import quadratic_optimum


def is_long_and_mixed(p: Batch, lot: Num) -> Mask:
    """A long run with decay and discounting can have two minima: one that holds stock, one that mostly waits."""
    if is_zero(p.decay_rate) or is_zero(p.discount_rate):
        return NONE
    return p.backorders & (p.discount_rate * p.busy > 0) & (p.decay_rate * lot > p.demand)


class Epq(RepeatingModel):
    """Discounting, split cost, backorders and decay, in any mix."""

    name, class_name, position = "epq", "EPQ", 1
    title = "Cost of money, backorders and decay"
    source = "Oganezov 2006, chapters 3 and 5"
    cost = """
        A lot Q opens each cycle of length T by clearing a backlog S. Stock I then builds, decays and is drawn down,
        and the backlog B grows back. With [f] for the integral of f(t) e^(-rt) over the cycle:

            V = A + c Q + c2 P [1 during the run] + h [I] + K [B] + K0 S
            annual_cost = r V / (1 - e^(-rT)), or V / T when r is 0

        With only D, A and h this is the textbook EOQ, Q = sqrt(2 A D / h).
    """
    takes_price_breaks = True
    # fmt: off
    inputs = (
        *COMMON_INPUTS,
        DISCOUNT_RATE,
        RUNNING_COST,
        Input("decay_rate", "theta", "share a year", "Share of the stock that perishes", kind="share",
              needs_unit_cost=True, may_exceed_one=True),
        BACKORDER_COST,
        BACKORDER_FEE,
    )
    example = MappingProxyType({
        "demand": 1500, "setup_cost": 50, "carrying_rate": 0.15, "unit_cost": 2, "production_rate": 4500,
        "discount_rate": 0.08, "decay_rate": 0.05, "backorder_cost": 1,
    })
    # fmt: on

    def check(self, given: Batch, findings: Findings) -> None:
        super().check(given, findings)
        check_backorders(given, findings)

    def prepare(self, given: Batch) -> Batch:
        """`surplus` is P - D and `build_per_draw` is D / (P - D); both are 0 when the lot arrives at once."""
        p = with_backorders(super().prepare(given))
        return p.replace(
            surplus=pick(p.busy > 0, p.production_rate - p.demand, ZERO),
            build_per_draw=p.busy / p.idle,
        )

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        return Cycle(p, quantity, shortage).results()

    def quantity_for(self, p: Batch, cycle: Num, shortage: Num) -> Num:
        theta, waiting = p.decay_rate, np.minimum(shortage / (p.demand * p.idle), cycle)
        stocked = cycle - waiting
        at_once = level(-theta, stocked)
        gradual = pick(
            theta * stocked < 600, span(-theta * p.busy, at_once), (stocked + np.log(p.busy) / theta) / p.busy
        )
        return p.demand * (waiting + gradual)

    def largest_shortage(self, p: Batch, quantity: Num) -> Num:
        return pick(p.backorders, quantity * p.idle, ZERO)

    def best_shortage(self, p: Batch, quantity: Num) -> Num:
        return best_backlog(self, p.replace(lot=quantity), backlog_slope, is_long_and_mixed(p, quantity * p.busy))

    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        return Cycle(p, quantity, shortage).balance()

    def slopes(self, p: Batch, quantity: Num, shortage: Num, at_fixed_stock: Mask) -> tuple[Balance, Num]:
        return Cycle(p, quantity, shortage).slopes_with(at_fixed_stock)

    def first_guess(self, p: Batch) -> Num:
        return quadratic_optimum(p.replace(backorders=NONE))[0]

    def first_policy(self, p: Batch) -> tuple[Num, Num]:
        return quadratic_optimum(p)

    def optimum(self, p: Batch) -> tuple[Num, Num]:
        return best_policy(self, p)

    def why_endless(self, p: Batch) -> str:
        if self.first_guess(p) == np.inf:
            return super().why_endless(p)
        if p.backorders and p.waiting_cost == 0:
            return f"backorder_cost is 0, and a backorder_fee of {show(p.backorder_fee)} is cheaper than any stock"
        return f"decay_rate is {show(p.decay_rate)}, so fast that never stopping production is cheapest"

    def may_have_several_minima(self, p: Batch) -> Mask:
        return self.may_miss_a_dip(p) | is_long_and_mixed(p, p.reach)

    def may_miss_a_dip(self, p: Batch) -> Mask:
        """Decay caps the stock that a long run builds, so a charge on the peak stops rising."""
        if is_zero(p.charge) or is_zero(p.decay_rate):
            return NONE
        return (p.busy * p.charge > 0) & (p.decay_rate * self.first_guess(p.replace(charge=ZERO)) > p.demand)

    def swing(self, p: Batch, quantity: Num) -> tuple[Num, Num]:
        if is_zero(p.decay_rate):
            return super().swing(p, quantity)
        run = quantity / p.demand * p.busy
        peak = quantity * p.idle * pick(run > 0, level(p.decay_rate, run) / run, 1.0)
        return peak, p.idle * discount(p.decay_rate, run)

    def used_before_start(self, p: Batch, quantity: Num, shortage: Num, years: Num) -> Num:
        c, theta = Cycle(p, quantity, shortage), p.decay_rate
        whole, part = np.divmod(years, c.length)
        drawing, building = clamp(part - c.wait, ZERO, c.draw), clamp(part - c.wait - c.draw, ZERO, c.build)
        area = p.demand * emptying(ZERO, theta, drawing) + p.surplus * (
            filling(ZERO, theta, c.build) - filling(ZERO, theta, c.build - building)
        )
        return p.demand * years + whole * c.decayed() + theta * area

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        c, theta = Cycle(p, quantity, shortage), p.decay_rate
        steps = np.linspace(0, 1, max(points // 2, 2) if theta > 0 else 2)
        building = p.surplus * level(theta, steps[:-1] * c.build) if c.build > 0 else np.zeros(0)
        times: list[ArrayLike] = [[0.0], c.clear + steps[: len(building)] * c.build, c.run + steps * c.draw, [c.length]]
        stock: list[ArrayLike] = [
            [0.0 - shortage],
            building,
            p.demand * level(-theta, (1 - steps) * c.draw),
            [0.0 - shortage],
        ]
        return np.concatenate(times), np.concatenate(stock)


MODEL = Epq()
