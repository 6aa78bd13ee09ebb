"""The papers' effects at once: credit, decay, defects, backorders, the cost of money and a rented store."""

from dataclasses import replace
from types import MappingProxyType

import numpy as np

from ...errors import show
from .. import credit, epq, quality
from ..core.arrays import (
    BLANK,
    NONE,
    ONE,
    ZERO,
    Batch,
    Mask,
    Num,
    clamp,
    is_blank,
    is_given,
    pick,
    redo,
)
from ..core.findings import Findings
from ..core.integrals import discount, level
from ..core.model import Balance, RepeatingModel, Results
from ..core.shared import MATERIAL, check_backorders, with_backorders
from ..epq.optimum import best_backlog
from .cycle import FullCycle, as_good_units
from .optimum import as_epq, best_policy, is_bent

_EPQ, _CREDIT = epq.MODEL, credit.MODEL
_LEAST_IDLE = 1e-15  # stands in for 0, where the good output just equals demand
_NUDGE = 1e-6


class Combined(RepeatingModel):
    """Every effect of `epq`, `quality` and `credit`, in any mix."""

    name, class_name, position = "combined", "Combined", 6
    title = "Credit, decay, defects, backorders and rent together"
    source = "The epq, quality and credit models, joined"
    cost = """
        The good units follow the epq cycle. The imperfect share stays in stock I until it is screened out, and is
        sold at T. With R the raw stock, B the backlog, C the units that customers have paid for, and [f] for the
        integral of f(t) e^(-rt):

            V = A + (c Q / beta) e^(-rM) + c2 P [1 during the run] + d Q - alpha b Q e^(-rT) + h1 [R]
                + h [I up to W] + hr [I above W] + K [B] + K0 S + (c / beta) Ip [I after M] - s Ie [C from N to M]
            annual_cost = r V / (1 - e^(-rT)), or V / T when r is 0
    """
    takes_price_breaks, is_smooth = True, False
    inputs = tuple({each.name: each for model in (_EPQ, quality.MODEL, _CREDIT) for each in model.inputs}.values())
    inputs = tuple(replace(each, symbol="h1") if each.name == "material_holding_cost" else each for each in inputs)
    extra_outputs = (MATERIAL, credit.RENTED_STOCK)
    # fmt: off
    example = MappingProxyType({
        "demand": 1500, "setup_cost": 120, "holding_cost": 1.2, "unit_cost": 8, "decay_rate": 0.3, "backorder_cost": 9,
        "capacity": 150, "rented_holding_cost": 2.5, "selling_price": 13, "interest_charged": 0.12,
        "interest_earned": 0.05, "supplier_days": 30,
    })
    # fmt: on

    def check(self, given: Batch, findings: Findings) -> None:
        super().check(given, findings)
        check_backorders(given, findings)
        quality.check_screening(given, findings)
        credit.check_capacity(given, findings)
        findings.refuse(
            is_given(given.backorder_cost) & (given.screening_rate < np.fmin(given.production_rate, np.inf)),
            "screening_rate is {x}: with backorders it must be blank, or at least production_rate ({P}), because a "
            "backlog is cleared with screened units.",
            x=given.screening_rate, P=given.production_rate,
        )  # fmt: skip
        findings.note(
            given.discount_rate * given.interest_charged > 0,
            "discount_rate and interest_charged both put a price on money: check that it is not counted twice.",
        )

    def prepare(self, given: Batch) -> Batch:
        """`busy`, `idle` and `surplus` are those of the good output, and `waste` is the rejects to a good unit."""
        p = credit.with_terms(with_backorders(super().prepare(given)))
        D, P, r, good = p.demand, p.production_rate, p.discount_rate, 1 - p.defect_rate
        idle = pick(is_blank(P), ONE, np.maximum((good * P - D) / (good * P), _LEAST_IDLE))
        busy = p.busy / good
        return p.replace(
            whole_idle=p.idle, good=good, waste=p.defect_rate / good, busy=busy, idle=idle,
            surplus=pick(is_blank(P), ZERO, idle * good * P), build_per_draw=busy / idle,
            reject_rate=pick(is_blank(P), ZERO, p.defect_rate * P), screen=np.fmax(busy, D / (good * p.screening_rate)),
            deferral=discount(r, p.due), takings_delay=discount(r, p.due - p.earn_to),
        )  # fmt: skip

    def _cycle(self, p: Batch, quantity: Num, shortage: Num) -> FullCycle:
        return FullCycle(p, quantity * p.good, shortage)

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        return self._cycle(p, quantity, shortage).results()

    def textbook_quantity(self, p: Batch) -> Num:
        return super().textbook_quantity(p.replace(idle=p.whole_idle))

    def quantity_for(self, p: Batch, cycle: Num, shortage: Num) -> Num:
        return _EPQ.quantity_for(p, cycle, shortage) / p.good

    def largest_shortage(self, p: Batch, quantity: Num) -> Num:
        return _EPQ.largest_shortage(p, quantity * p.good)

    def used_before_start(self, p: Batch, quantity: Num, shortage: Num, years: Num) -> Num:
        return _EPQ.used_before_start(p, quantity * p.good, shortage, years)

    def swing(self, p: Batch, quantity: Num) -> tuple[Num, Num]:
        peak, slope = _EPQ.swing(p, quantity * p.good)
        return peak, slope * p.good

    def on_top_of(self, p: Batch, floor: Num) -> Batch:
        return p.replace(capacity=np.maximum(p.capacity - floor, 0.0), overflow=np.fmax(floor - p.capacity, 0.0))

    def crowding(self, p: Batch, quantity: Num) -> Num:
        cycle = self._cycle(p, quantity, ZERO)
        return credit.extra_rent(p) * cycle.rented_years() / cycle.years

    def best_shortage(self, p: Batch, quantity: Num) -> Num:
        def slope(q: Batch, share: Num) -> Num:
            return self._cycle(q, q.lot, share * self.largest_shortage(q, q.lot)).slopes()[1]

        def afresh(q: Batch) -> tuple[Num]:
            return (best_backlog(self, q, slope, is_bent(q, q.lot)),)

        def nudged(q: Batch) -> tuple[Num]:
            at, beside = slope(q, q.share), slope(q, q.share + _NUDGE)
            return (clamp(q.share - at * _NUDGE / (beside - at), 0.0, 1.0) * self.largest_shortage(q, q.lot),)

        known = p.get("known_minimum", BLANK)  # a lot within 3% of a known policy is one Newton step from its backlog
        p = p.replace(lot=quantity, share=p.get("known_backlog", BLANK) / self.largest_shortage(p, known))
        is_known = (abs(quantity / known - 1) < 0.03) & (p.share > 0) & (p.share < 0.99)
        return redo(~is_known, p, afresh, redo(is_known, p, nudged, (ZERO,)))[0]

    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        setup, weight = self._cycle(p, quantity, shortage).balance()
        return Balance(setup, weight * p.good)

    def slopes(self, p: Batch, quantity: Num, shortage: Num, at_fixed_stock: Mask) -> tuple[Balance, Num]:
        (setup, weight), in_backlog = self._cycle(p, quantity, shortage).slopes_with(at_fixed_stock)
        return Balance(setup, weight * p.good), in_backlog

    def first_guess(self, p: Batch) -> Num:
        return _EPQ.first_guess(as_epq(p)) / p.good

    def first_policy(self, p: Batch) -> tuple[Num, Num]:
        lot, share = _EPQ.first_policy(as_epq(p))
        return lot / p.good, share

    def may_have_several_minima(self, p: Batch) -> Mask:
        return is_bent(p, np.maximum(p.reach, self.first_guess(p))) | _CREDIT.may_have_several_minima(p)

    def may_miss_a_dip(self, p: Batch) -> Mask:
        return NONE

    def optimum(self, p: Batch) -> tuple[Num, Num]:
        return best_policy(self, p)

    def why_endless(self, p: Batch) -> str:
        if p.decay_rate and p.waste * p.salvage_price > as_good_units(p).unit_cost:
            return f"salvage_price is {show(p.salvage_price)}, so high that making more for the rejects always pays"
        if (
            p.backorders
            and p.selling_price * p.interest_earned * (p.earn_to - p.earn_from) > as_good_units(p).unit_cost
        ):
            return f"interest_earned is {show(p.interest_earned)}, and pays more on a backlog's sales than they cost"
        if is_given(p.capacity) and not p.rented_holding_cost and not p.decay_rate:
            return _CREDIT.why_endless(p)
        return _EPQ.why_endless(as_epq(p))

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        """The imperfect units are in it, but for while there is a backlog."""
        times, stock = _EPQ.stock_curve(p, quantity * p.good, shortage, points - 2)
        if not p.waste:
            return times, stock
        c = self._cycle(p, quantity, shortage)
        left = p.demand * level(-p.decay_rate, c.empty_at - c.screened)
        before = times < c.screened
        piled = pick(times < c.run, p.reject_rate * times, c.rejects) * (times > c.clear if shortage else 1)
        piled[0] = 0
        opening: list[Num] = [] if before.any() else [times[:1], stock[:1]]
        head = opening or [times[before], (stock + piled)[before]]
        after = times > c.screened
        return (
            np.concatenate([head[0], [c.screened] * 2, times[after]]),
            np.concatenate([head[1], [left + c.rejects, left], stock[after]]),
        )


MODEL = Combined()
