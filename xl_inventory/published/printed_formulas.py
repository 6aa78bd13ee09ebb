"""The formulas behind the printed figures that are not exact.

They exist to reproduce those figures, and never drive a recommendation. Each takes one item's prepared inputs and
its exact policy as a place to start from, and gives the policy and cost that the source arrives at. Lengths of time
may be complex numbers, which is how `_least` takes exact slopes.
"""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy import exp, expm1, sqrt

from ..models.core.arrays import Batch

_NEWTON_STEPS = 4


class Policy(NamedTuple):
    """A policy as a source computes it."""

    cycle: float
    quantity: float
    shortage: float
    max_stock: float
    annual_cost: float


def _years(r: Any, t: Any) -> Any:
    return -expm1(-r * t) / r if r else t


def _line(r: float, start: float, end: float, at_zero: float, slope: float) -> Any:
    """The discounted integral of at_zero + slope t from `start` to `end`, in either direction."""

    def from_zero(t: float) -> Any:
        return at_zero * _years(r, t) + slope * ((_years(r, t) - t * exp(-r * t)) / r if r else t * t / 2)

    return from_zero(end) - from_zero(start)


def _least(policy: Callable[..., Policy], *start: float) -> Policy:
    """The cheapest policy, to full precision.

    Comparing costs finds only half the digits, and the rest would differ from one processor to the next. So that
    search is followed by Newton's method on the slopes, which a tiny imaginary step gives without cancellation.
    """
    from scipy.optimize import minimize

    def cost(scales: Any) -> float:
        found = policy(*(scales * start)).annual_cost
        return found if min(scales) >= 0 and found == found else inf

    scales = minimize(cost, [1.0] * len(start), method="Nelder-Mead", options={"xatol": 1e-4, "fatol": inf}).x
    scales[1:][scales[1:] < 1e-3] = 0.0  # the search has run up against a backlog of 0
    free = np.eye(len(start))[scales * start > 0]

    def slopes(at: Any) -> Any:
        return np.array([policy(*((at + 1e-30j * step) * start)).annual_cost.imag / 1e-30 for step in free])

    for _ in range(_NEWTON_STEPS):
        here = slopes(scales)
        bends = np.array([(slopes(scales + 1e-6 * step) - here) / 1e-6 for step in free])
        scales = scales - np.linalg.solve(bends.T, here) @ free
    if cost(scales) == inf:
        raise ArithmeticError("the printed formula has no minimum here")
    return policy(*(scales * start))


def second_order_cycle(p: Batch) -> float:
    """E1: the cycle of Oganezov's tables 3.1 to 3.6, which he then prices exactly."""
    A, D, r = p.setup_cost, p.demand, p.discount_rate
    return float(sqrt(2 * A / (D * (p.unit_cost * r + (p.holding_cost + p.running_cost * r) * p.idle))))


def _made(p: Batch, tp: float) -> Any:
    return p.setup_cost + p.production_rate * (p.unit_cost * tp + p.running_cost * _years(p.discount_rate, tp))


def approximate_stop(p: Batch, exact: Policy) -> Policy:
    """E2: decay without backorders, in Oganezov's tables 5.1 to 5.7."""
    P, D, r, theta, h = map(float, (p.production_rate, p.demand, p.discount_rate, p.decay_rate, p.holding_cost))
    w = theta + r

    def policy(T: float) -> Policy:
        tp = D * T / P + 1 / theta - sqrt(1 / theta**2 - D * T * T / P * (1 - D / P))
        held = P * _years(r, tp) - D * _years(r, T)
        held += (exp(-w * T) * (P - D - P * exp(theta * tp)) + P * exp(-r * tp) - P + D) / w
        return Policy(T, P * tp, 0.0, (P - D) * _years(theta, tp), (_made(p, tp) + h / theta * held) / _years(r, T))

    return _least(policy, exact.cycle)


def equation_5_21(p: Batch, exact: Policy) -> Policy:
    """E3: decay with backorders, in Oganezov's tables 5.8 to 5.15."""
    P, D, r, theta, h = map(float, (p.production_rate, p.demand, p.discount_rate, p.decay_rate, p.holding_cost))
    w, K, K0 = theta + r, float(p.waiting_cost), float(p.backorder_fee)

    def policy(T: float, S: float) -> Policy:
        t1, t2 = S / (P - D), T - S / D
        tp = sqrt((1 / theta + t1) ** 2 + D / P * (t2 - t1) * (2 / theta + t1 + t2)) - 1 / theta
        held = P * _years(r, tp) - D * _years(r, t2) - (P - D) * exp(-theta * t1) * _years(w, tp)
        held += (P * exp(theta * tp) - (P - D) * exp(theta * t1)) * (exp(-w * tp) - exp(-w * t2)) / w
        backlog = _line(r, 0, t1, S, D - P) + _line(r, t2, T, -D * t2, D)
        value = _made(p, tp) + K * backlog + K0 * S + h / theta * held
        return Policy(T, P * tp, S, (P - D) * _years(theta, tp - t1), value / _years(r, T))

    return _least(policy, exact.cycle, exact.shortage)


def late_screening(p: Batch) -> Policy:
    """E6: the `quality` cost with screening that ends after the cycle, so that its last span runs backwards."""
    P, D, r, alpha, beta = map(float, (p.production_rate, p.demand, p.discount_rate, p.defect_rate, p.reusable_rate))

    def policy(T: float) -> Policy:
        Q = D * T / (1 - alpha)
        tp, t1 = Q / P, Q / float(p.screening_rate)
        stock = _line(r, 0, tp, 0, P - D) + _line(r, tp, t1, Q, -D) + _line(r, t1, T, D * T, -D)
        value = p.setup_cost + (p.unit_cost / beta + p.screening_cost - alpha * p.salvage_price * exp(-r * T)) * Q
        value += p.material_holding_cost * _line(r, 0, tp, Q, -P) / beta + p.holding_cost * stock
        return Policy(T, Q, 0.0, (P - D) * tp, value / _years(r, T))

    return _least(policy, sqrt(2 * float(p.setup_cost) / (D * float(p.holding_cost))))
