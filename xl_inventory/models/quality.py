"""Defects, screening and reusable raw material (Su, Chou and Lin).

A run makes Q = D T / (1 - alpha) from Q / beta raw units. The imperfect units leave when screening ends, and are
paid for at T. With [f] the discounted integral of f, R the raw stock and I the finished stock, a cycle is worth

    V = A + c Q / beta + d Q + h1 [R] + h2 [I] - alpha b Q e^(-rT)
"""

from types import MappingProxyType

import numpy as np

from .core.arrays import ONE, Batch, Num, is_blank, pick
from .core.declarations import POSITIVE, Input, Range
from .core.findings import Findings
from .core.integrals import discount, falling, level, rising
from .core.model import Balance, RepeatingModel, Results, perpetuity
from .core.shared import COMMON_INPUTS, DISCOUNT_RATE, MATERIAL, MATERIAL_HOLDING_COST, REUSABLE_RATE

_ROUNDING = 1e-12  # lets screening_rate be exactly demand / (1 - defect_rate)


def check_screening(given: Batch, findings: Findings) -> None:
    """The rules between demand, defects and the speeds of making and screening."""
    needed = given.demand / (1 - given.defect_rate)
    for name, job in (("production_rate", "A run"), ("screening_rate", "Screening")):
        findings.refuse(
            given[name] < needed * (1 - _ROUNDING),
            f"{name} is {{rate}}: it must be at least demand / (1 - defect_rate), which is {{needed}}. "
            f"{job} has to finish inside the cycle.",
            rate=given[name], needed=needed,
        )  # fmt: skip
    findings.note(
        given.screening_rate > given.production_rate,
        "Screening is faster than production, so it just keeps pace with production.",
    )


class Quality(RepeatingModel):
    """Defects, screening and reusable raw material."""

    name, class_name, position = "quality", "Quality", 3
    title = "Defects, screening and reusable material"
    source = "Su, Chou and Lin"
    cost = """
        A run makes Q = D T / (1 - alpha) units from Q / beta raw ones, held as raw stock R. The imperfect share
        stays in stock I until it is screened out, and is sold at T. With [f] for the integral of f(t) e^(-rt):

            V = A + c Q / beta + d Q + h1 [R] + h [I] - alpha b Q e^(-rT)
            annual_cost = r V / (1 - e^(-rT)), or V / T when r is 0
    """
    # fmt: off
    inputs = (
        *COMMON_INPUTS,
        DISCOUNT_RATE,
        Input("defect_rate", "alpha", "share", "Share of the output that is imperfect",
              allowed=Range(0, 1, includes_low=True), kind="share", needs_unit_cost=True),
        REUSABLE_RATE,
        Input("screening_rate", "x", "units a year", "Speed of inspection", "it keeps pace with production", None,
              POSITIVE),
        Input("screening_cost", "d", "money per unit", "Cost of inspecting one unit"),
        Input("salvage_price", "b", "money per unit", "Price that an imperfect unit fetches"),
        MATERIAL_HOLDING_COST,
    )
    extra_outputs = (MATERIAL,)
    example = MappingProxyType({
        "demand": 1500, "setup_cost": 1000, "holding_cost": 2, "unit_cost": 10, "production_rate": 2000,
        "discount_rate": 0.1, "defect_rate": 0.1, "reusable_rate": 0.8, "screening_rate": 1800,
        "screening_cost": 0.5, "salvage_price": 5, "material_holding_cost": 1,
    })
    # fmt: on

    def check(self, given: Batch, findings: Findings) -> None:
        super().check(given, findings)
        check_screening(given, findings)

    def prepare(self, given: Batch) -> Batch:
        """`output` is made a year; the run and the screening end at the shares `run` and `screen` of the cycle."""
        p = super().prepare(given)
        output = p.demand / (1 - p.defect_rate)
        P = p.production_rate
        run = np.minimum(p.busy / (1 - p.defect_rate), 1.0)
        return p.replace(
            output=output,
            run=run,
            rest=pick(is_blank(P), ONE, np.maximum((P - output) / P, 0.0)),
            screen=np.minimum(np.fmax(run, output / p.screening_rate), 1.0),
            outlay=p.unit_cost / p.reusable_rate + p.screening_cost,
        )

    def quantity_for(self, p: Batch, cycle: Num, shortage: Num) -> Num:
        return p.output * cycle

    def swing(self, p: Batch, quantity: Num) -> tuple[Num, Num]:
        share = (1 - p.defect_rate) * p.rest
        return share * quantity, share

    def _holding(self, p: Batch, Q: Num) -> Num:
        r, T = p.discount_rate, Q / p.output
        tp, after, waiting = p.run * T, p.rest * T, (p.screen - p.run) * T
        finished = Q * p.idle * tp * rising(r, tp) + discount(r, tp) * (
            p.demand * after * after * falling(r, after) + p.defect_rate * Q * level(r, waiting)
        )
        return p.holding_cost * finished + p.material_holding_cost * Q / p.reusable_rate * tp * falling(r, tp)

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        r, T = p.discount_rate, quantity / p.output
        years = level(r, T)
        parts = {
            "annual_setup": p.setup_cost / years,
            "annual_purchase": p.outlay * quantity / years,
            "annual_holding": self._holding(p, quantity) / years,
            "annual_salvage": 0.0 - p.defect_rate * p.salvage_price * quantity * discount(r, T) / years,
        }
        return parts | {
            "cycle": T,
            "max_stock": quantity * p.idle,
            "run_time": p.run * T,
            "material": quantity / p.reusable_rate,
            "present_value": perpetuity(parts, r),
        }

    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        r, q, alpha, T = p.discount_rate, p.output, p.defect_rate, quantity / p.output
        years, salvage, growth = level(r, T), alpha * p.salvage_price * q, np.exp(np.minimum(r * T, 600.0))
        # What a slightly longer cycle adds, valued at T, and what the cycle has cost so far. Both leave out the
        # purchases and salvage that any policy has.
        finished = discount(-r, p.rest * T) * (
            p.demand * level(r, p.rest * T) + alpha * q * level(r, (p.screen - p.run) * T)
        ) + alpha * quantity * p.screen * discount(-r, (1 - p.screen) * T)
        raw = q / p.reusable_rate * level(r, p.run * T)
        marginal = (
            p.outlay * q * r * years * growth
            + salvage * r * T
            + p.holding_cost * finished
            + (p.material_holding_cost * raw + p.charge * q * p.idle * years) * growth
        )
        so_far = r * T * T * (p.outlay * q * falling(r, T) + salvage * rising(r, T)) + self._holding(p, quantity)
        return Balance(years * marginal - so_far, 1 / (growth * years * years * q))

    def first_guess(self, p: Batch) -> Num:
        q, alpha = p.output, p.defect_rate
        bend = (
            p.discount_rate * q * (p.outlay + alpha * p.salvage_price)
            + p.holding_cost * (p.demand * p.rest + alpha * q * (2 * p.screen - p.run))
            + p.material_holding_cost * q / p.reusable_rate * p.run
            + 2 * p.charge * q * p.idle
        )
        return q * np.sqrt(2 * p.setup_cost / bend)

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        T = quantity / p.output
        tp, t1 = p.run * T, p.screen * T
        corners = [0.0, quantity * p.idle, quantity - p.demand * t1, p.demand * (T - t1), 0.0]
        return np.array([0.0, tp, t1, t1, T]), np.array(corners)


MODEL = Quality()
