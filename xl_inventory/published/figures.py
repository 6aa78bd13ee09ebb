"""The figures that the papers print, for any inputs: exactly, or by the method that an erratum describes."""

from collections.abc import Callable
from functools import lru_cache
from math import exp, floor
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, show
from ..models.core.arrays import ONE, ZERO, Batch, Num, shared
from ..models.core.findings import Findings
from ..models.core.integrals import level
from ..models.core.model import Model, RepeatingModel
from ..models.core.shared import money_rate
from ..models.credit import Credit
from ..planning.catalog import unknown_name
from ..planning.problem import Problem
from . import printed_formulas
from .errata import ERRATA
from .printed_formulas import Policy
from .terms import PARTS, term

Inputs = tuple[tuple[str, Any], ...]
HAS_METHOD = {"E1": "epq", "E2": "epq", "E3": "epq", "E6": "quality", "E7": "quality"}
"""The errata whose printed figures can be reproduced, and the model that each belongs to."""


class _Item(NamedTuple):
    model: Model
    p: Batch
    policy: Policy
    inputs: Inputs


@lru_cache(maxsize=4096)
def _problem(model: Model, inputs: Inputs) -> Problem:
    return Problem(model, dict(inputs), Findings(1))


_exact = lru_cache(maxsize=4096)(Problem.solve)  # an erratum's method starts from the exact answer


@lru_cache(maxsize=4096)
def _solved(model: Model, inputs: Inputs, erratum: str) -> _Item | None:
    as_computed: Inputs = (*inputs, ("reusable_rate", ONE)) if erratum == "E7" else inputs
    problem = _problem(model, as_computed)
    p = problem.items
    if erratum and HAS_METHOD.get(erratum) != model.name:
        return None
    if erratum == "E6":
        return _Item(model, p, printed_formulas.late_screening(p), inputs)
    answer = _exact(problem)
    if erratum == "E1" and not answer.errors:
        answer = problem.evaluate(cycle=shared(printed_formulas.second_order_cycle(p)))
    if answer.errors or (erratum == "E2" and p.discount_rate == 0):
        return None
    policy = Policy(*map(answer.single().__getitem__, Policy._fields))
    formula = {"E2": printed_formulas.approximate_stop, "E3": printed_formulas.equation_5_21}.get(erratum)
    return _Item(model, p, formula(p, policy) if formula else policy, inputs)


def _present_value(x: _Item) -> float | None:
    r = x.p.discount_rate
    if not isinstance(x.model, RepeatingModel):
        return float(x.policy.annual_cost * level(r, x.p.horizon))
    rate = r + x.p.get("hazard", ZERO)
    return float(x.policy.annual_cost / rate) if rate else None


def _first_year(x: _Item) -> float:
    """The whole cycles inside year one, and the matching share of the next."""
    r, T = x.p.discount_rate, shared(x.policy.cycle)
    whole = floor(1 / x.policy.cycle)
    return float(x.policy.annual_cost * (level(r, whole * T) + (1 / T - whole) * level(r, T) * exp(-r * whole * T)))


def _case(x: _Item) -> int:
    """The number that a source gives the form of its model, where the cost is in one piece."""
    if x.model.name in ("quality", "lifecycle"):
        return 1 + bool(money_rate(x.p))
    return 1 + bool(x.p.running_cost) + 2 * bool(x.p.backorders)


def _piece(x: _Item) -> int:
    p, T = x.p, x.policy.cycle
    rents = p.full < T
    if p.customer_terms == "fixed":
        span = 0 if p.due < T else 1 if p.earn_from <= T else 2
        return 1 + span if rents else 6 - span
    span = sum(1 for point in (p.earn_to, p.due, p.due_in_run) if point < T)
    return (2, 3, 4, 5)[span] if rents else (1, 6, 7, 8)[span]


def _delta(breakpoint: Callable[[Batch], Num]) -> Callable[[_Item], str]:
    def sign(x: _Item) -> str:
        slope = x.model.balance(x.p, x.p.demand * breakpoint(x.p), ZERO).setup - x.p.setup_cost  # type: ignore[attr-defined]
        return "zero" if abs(slope) < 1e-12 * x.p.setup_cost else "positive" if slope > 0 else "negative"

    return sign


def _corner(name: str, part: int) -> Callable[[_Item], Num | str | None]:
    return lambda x: x.model.corners(x.p).get(name, (None, None))[part]


def _term(name: str) -> Callable[[_Item], float | None]:
    return lambda x: term(x.model, dict(x.inputs), x.p, x.policy, name)


FIGURES: dict[str, Callable[[_Item], Num | float | str | None]] = {
    "cycle": lambda x: x.policy.cycle,
    "cycle_months": lambda x: 12 * x.policy.cycle,
    "average_cycle": lambda x: x.policy.cycle,
    "cycles": lambda x: round(float(x.p.horizon) / x.policy.cycle),
    "quantity": lambda x: x.policy.quantity,
    "shortage": lambda x: x.policy.shortage,
    "max_stock": lambda x: x.policy.max_stock,
    "clearing_months": lambda x: 12 * x.policy.shortage / x.p.demand * x.p.busy / x.p.idle,
    "annual_cost": lambda x: x.policy.annual_cost,
    "cost_without_purchase": lambda x: x.policy.annual_cost - x.p.unit_cost * x.p.demand,
    "present_value": _present_value,
    "first_year": _first_year,
    "piece": _piece,
    "case": _case,
    "delta_capacity": _delta(lambda p: p.full),
    "delta_customer": _delta(lambda p: p.earn_from if p.customer_terms == "fixed" else p.earn_to),
    "delta_supplier": _delta(lambda p: p.due),
    "delta_run": _delta(lambda p: p.due_in_run),
    **{f"corner_{name}": _corner(name, 1) for name in Credit.corner_names},
    **{f"corner_{name}_symbol": _corner(name, 0) for name in Credit.corner_names},
    **{f"term_{name}": _term(name) for name in PARTS},
}


def figure(model: Model, inputs: Inputs, name: str, erratum: str = "") -> float | str | None:
    """One figure of one item; None where the model, or the erratum's method, gives none."""
    if name not in FIGURES:
        raise unknown_name(name, list(FIGURES), "a figure of the papers")
    if erratum and erratum not in ERRATA:
        raise InputError(f"erratum is {show(erratum)}: it must be one of {', '.join(ERRATA)}, or blank.")
    if name == "average_cycle":
        inputs = tuple(pair for pair in inputs if pair[0] not in ("discount_rate", "expected_life"))
    with np.errstate(all="ignore"):
        try:
            item = _solved(model, inputs, erratum)
            value = None if item is None else FIGURES[name](item)
        except AttributeError:
            raise InputError(f"figure is {show(name)}, which the {model.name} model does not have.") from None
        except (ArithmeticError, ValueError):  # a printed formula, far outside the examples it was made for
            return None
    return value if value is None or isinstance(value, str) else float(value) if np.isfinite(value) else None
