"""A product whose end comes at a random time (Su, Lin and Chang 2014).

Life is exponential with rate lambda, and the last cycle makes only what will still be sold. With G(u) the present
value of buying for and holding a cycle of length u, integration by parts turns the paper's expectation into

    expected present value = (A + integral over (0, T) of G'(u) e^(-lambda u) du) / (1 - e^(-(r + lambda) T))
"""

from dataclasses import replace
from types import MappingProxyType

import numpy as np

from .core.arrays import ZERO, Batch, Num, is_blank, pick
from .core.declarations import POSITIVE, Input
from .core.integrals import discount, filling, level
from .core.model import Balance, RepeatingModel, Results, perpetuity, sawtooth
from .core.shared import COMMON_INPUTS, DISCOUNT_RATE, MATERIAL, MATERIAL_HOLDING_COST, REUSABLE_RATE


class Lifecycle(RepeatingModel):
    """A product whose end comes at a random time."""

    name, class_name, position = "lifecycle", "Lifecycle", 4
    title = "A product whose end comes at a random time"
    source = "Su, Lin and Chang 2014"
    cost = """
        The product's life ends at random, at the rate lambda = 1 / expected_life. With G(u) for the discounted
        purchases and holding of a cycle of length u:

            present_value = (A + G(T) e^(-lambda T) + the integral to T of G(u) lambda e^(-lambda u))
                            / (1 - e^(-(r + lambda) T))
            annual_cost = (r + lambda) present_value
    """
    # fmt: off
    inputs = (
        *COMMON_INPUTS,
        DISCOUNT_RATE,
        REUSABLE_RATE,
        replace(MATERIAL_HOLDING_COST, if_blank="the same as holding_cost", default=None),
        Input("expected_life", "1/lambda", "years", "Mean time until the product ends", "it never ends", None,
              POSITIVE),
    )
    extra_outputs = (MATERIAL,)
    example = MappingProxyType({
        "demand": 1500, "setup_cost": 1000, "holding_cost": 2, "unit_cost": 10, "production_rate": 2000,
        "discount_rate": 0.1, "reusable_rate": 0.8, "expected_life": 5,
    })
    # fmt: on

    def prepare(self, given: Batch) -> Batch:
        """`hazard` is lambda; `bought` is the raw units a year."""
        p = super().prepare(given)
        h1 = p.material_holding_cost
        return p.replace(
            material_holding_cost=pick(is_blank(h1), p.holding_cost, h1),
            hazard=pick(is_blank(p.expected_life), ZERO, 1 / p.expected_life),
            bought=p.demand / p.reusable_rate,
        )

    def _holding(self, p: Batch, T: Num) -> Num:
        r, hazard = p.discount_rate, p.hazard
        raw = p.bought * p.busy * filling(hazard, r * p.busy, T)
        finished = p.demand * p.idle * filling(hazard + r * p.busy, r * p.idle, T)
        return p.material_holding_cost * raw + p.holding_cost * finished

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        T, rate = quantity / p.demand, p.discount_rate + p.hazard
        years = level(rate, T)
        parts = {
            "annual_setup": p.setup_cost / years,
            "annual_purchase": p.unit_cost * p.bought * level(p.hazard, T) / years,
            "annual_holding": self._holding(p, T) / years,
        }
        return parts | {
            "cycle": T,
            "max_stock": quantity * p.idle,
            "run_time": p.busy * T,
            "material": quantity / p.reusable_rate,
            "present_value": perpetuity(parts, rate),
        }

    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        r, D, T = p.discount_rate, p.demand, quantity / p.demand
        rate, capital = r + p.hazard, p.unit_cost * p.bought * r
        years, growth = level(rate, T), np.exp(np.minimum(rate * T, 600.0))
        marginal = (
            discount(-r, np.minimum(T, 600.0 / r))
            * (capital * level(r, T) + p.material_holding_cost * p.bought * level(r, p.busy * T))
            + p.holding_cost * D * level(-r, p.idle * T)
            + p.charge * D * p.idle * years * growth
        )
        so_far = capital * filling(p.hazard, r, T) + self._holding(p, T)
        return Balance(years * marginal - so_far, 1 / (growth * years * years * D))

    def first_guess(self, p: Batch) -> Num:
        bend = p.bought * (p.unit_cost * p.discount_rate + p.material_holding_cost * p.busy)
        return p.demand * np.sqrt(2 * p.setup_cost / (bend + (p.holding_cost + 2 * p.charge) * p.demand * p.idle))

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        return sawtooth(p, quantity)


MODEL = Lifecycle()
