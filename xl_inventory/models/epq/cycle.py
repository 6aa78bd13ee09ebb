"""One cycle of the `epq` model: its shape, its cost and the cost's slopes.

The cycle opens with backlog S, clears it, builds stock, stops producing, draws the stock down and lets the backlog
grow back. With [f] the discounted integral of f, I the stock and B the backlog, it is worth

    V = A + c1 Q + c2 P [1] over the run + h [I] + K [B] + K0 S
"""

import numpy as np

from ..core.arrays import ZERO, Batch, Mask, Num, is_zero, pick, some
from ..core.integrals import discount, emptying, falling, filling, level, rising, span
from ..core.model import Balance, Results, perpetuity

_LARGEST_EXPONENT = 600.0  # keeps 0 x e^x at 0


def _capped(exponent: Num) -> Num:
    is_over = exponent > _LARGEST_EXPONENT
    return pick(is_over, _LARGEST_EXPONENT, exponent) if some(is_over) else exponent


class Cycle:
    """The spans `clear`, `build`, `draw` and `wait`, in order, and the discounted areas over them."""

    def __init__(self, p: Batch, quantity: Num, shortage: Num) -> None:
        D, r, theta = p.demand, p.discount_rate, p.decay_rate
        self.p, self.quantity, self.shortage = p, quantity, shortage
        stocked = quantity * p.idle  # what the run adds to stock, before decay
        self.clear = self.wait = self.backlog_area = self.wait_area = ZERO
        if not is_zero(shortage):
            stocked = pick(stocked > shortage, stocked - shortage, ZERO)
            self.wait = shortage / D
            self.clear = self.wait * p.build_per_draw
        self.build = stocked / D * p.build_per_draw
        self.peak = stocked
        if not is_zero(theta):
            self.peak = stocked * pick(self.build > 0, level(theta, self.build) / self.build, 1.0)
        self.draw = span(-theta, self.peak / D)
        self.run = self.clear + self.build
        self.empty_at = self.run + self.draw
        self.length = self.empty_at + self.wait
        self.years = level(r, self.length)
        self.at_clear, self.at_stop, self.at_empty = (discount(r, t) for t in (self.clear, self.run, self.empty_at))
        self.stock_area = D * self.at_stop * emptying(r, theta, self.draw)
        if not is_zero(p.busy):
            self.stock_area = self.stock_area + p.surplus * self.at_clear * filling(r, theta, self.build)
        if not is_zero(shortage):
            self.wait_area = shortage * self.wait * rising(r, self.wait)
            self.backlog_area = shortage * self.clear * falling(r, self.clear) + self.at_empty * self.wait_area

    def results(self) -> Results:
        """The cycle's results."""
        p, years = self.p, self.years
        unit_cost = p.unit_cost
        if not is_zero(p.running_cost):
            unit_cost = unit_cost + p.running_cost * pick(self.run > 0, level(p.discount_rate, self.run) / self.run, 1)
        parts = {
            "annual_setup": p.setup_cost / years,
            "annual_purchase": ZERO if is_zero(unit_cost) else unit_cost * self.quantity / years,
            "annual_holding": p.holding_cost * self.stock_area / years,
        }
        if not is_zero(self.shortage):
            parts["annual_shortage"] = (p.waiting_cost * self.backlog_area + p.backorder_fee * self.shortage) / years
        return parts | {
            "cycle": self.length,
            "max_stock": self.peak,
            "run_time": self.run,
            "present_value": perpetuity(parts, p.discount_rate),
        }

    def decayed(self) -> Num:
        """The units lost in one cycle."""
        p, theta = self.p, self.p.decay_rate
        if is_zero(theta):
            return ZERO
        return theta * (p.surplus * filling(ZERO, theta, self.build) + p.demand * emptying(ZERO, theta, self.draw))

    def _cost_so_far(self) -> Num:
        """V less A, and less the purchases that any policy makes, which would swamp the rest."""
        p, r, T = self.p, self.p.discount_rate, self.length
        return (
            p.unit_cost * (self.decayed() + p.demand * r * T * T * falling(r, T))
            + (p.holding_cost + p.running_cost * (r + p.decay_rate)) * self.stock_area
            + (p.waiting_cost - p.running_cost * r) * self.backlog_area
            + (p.running_cost * r * self.years + p.backorder_fee) * self.shortage
        )

    def balance(self) -> Balance:
        """The slope in Q at the best backlog, from whichever of its two forms keeps more digits."""
        return self.slopes_with(self.shortage > self.quantity * self.p.idle / 2)[0]

    def slopes_with(self, mostly_backlog: Mask) -> tuple[Balance, Num]:
        """`slopes`, with the `backlog_balance` of the marked items."""
        balance, in_backlog = self.slopes()
        if some(mostly_backlog):
            balance = Balance(
                *(pick(mostly_backlog, *pair) for pair in zip(self.backlog_balance(), balance, strict=True))
            )
        return balance, in_backlog

    def backlog_balance(self) -> Balance:
        """The slope in Q when the extra units all go to a longer backlog.

        At the best backlog it equals the slope at fixed S, but keeps its digits when most of the cycle is backlog,
        and it is the right one when there is no stock at all.
        """
        p, r, years = self.p, self.p.discount_rate, self.years
        D, K, growth = p.demand, p.waiting_cost, np.exp(_capped(r * self.length))
        put_off = p.holding_cost * self.stock_area + K * self.at_empty * self.wait_area
        at_start = D * (p.unit_cost * r * years + p.idle * (p.backorder_fee + K * level(r, self.clear)))
        marginal = (
            growth * (at_start - r * p.busy * put_off)
            + p.running_cost * D * np.expm1(_capped(r * (self.draw + self.wait)))
            + K * p.idle * self.shortage
        )
        return Balance(years * marginal - self._cost_so_far(), 1 / (growth * years * years * D))

    def slopes(self) -> tuple[Balance, Num]:
        """The slopes of annual cost plus `charge` x peak stock: in Q at fixed S, and in S at fixed Q."""
        p, T, years, draw, build = self.p, self.length, self.years, self.draw, self.build
        D, r, theta, h, K = p.demand, p.discount_rate, p.decay_rate, p.holding_cost, p.waiting_cost
        c1, c2, w = p.unit_cost, p.running_cost, r + theta
        # `marginal` is what lengthening the cycle adds, valued at T, less the purchases that any policy makes.
        so_far = self._cost_so_far()
        loss, draw_fade = ZERO if is_zero(theta) else np.expm1(theta * draw), discount(r, draw)
        drawn = (1 + loss) * level(w, draw)
        on_buying = c1 * D * (loss + r * years)
        on_running = ZERO if is_zero(c2) else c2 * (loss + r * level(r, draw + self.wait))
        after_stop = D * (h * drawn + on_running) - draw_fade * r * K * self.wait_area
        growth = np.exp(_capped(r * T))
        marginal = growth * (on_buying + self.at_stop * after_stop)
        if some(c1 == 0):  # the cap on the growth would then matter
            marginal = pick(c1 > 0, marginal, np.exp(_capped(r * (draw + self.wait))) * after_stop)
        setup = years * marginal - so_far
        in_cycle = 1 / (growth * years * years)
        weight = in_cycle / ((1 + loss) * D)
        kept = discount(theta, build)
        balance = Balance(setup if is_zero(p.charge) else setup + p.charge * p.idle * kept / weight, weight)
        if is_zero(p.backorders):
            return balance, ZERO
        # One more unit of backlog at fixed T waits at both ends, and saves its holding and its decay.
        in_backlog = (
            p.backorder_fee
            + K * (level(r, self.clear) + self.at_empty * level(r, self.wait))
            - h * (self.at_clear * level(w, build) + self.at_stop * drawn)
        ) / years - p.charge * kept
        if not is_zero(theta):
            spared = loss + theta * level(theta, build)
            in_backlog = (
                in_backlog
                - (c1 + c2 * self.at_stop) * spared / years
                + (setup - p.setup_cost) * in_cycle * theta * level(theta, build + draw) / D
            )
        return balance, in_backlog


def backlog_slope(p: Batch, share: Num) -> Num:
    """The slope of the cost of `p.lot` in the backlog, at a share of the largest."""
    return Cycle(p, p.lot, share * p.lot * p.idle).slopes()[1]
