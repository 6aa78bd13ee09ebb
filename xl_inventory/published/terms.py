"""A cost term by term. With the policy fixed the cost is linear in each price, so doubling one adds its term again."""

from collections.abc import Mapping
from typing import Any

from ..models.core.arrays import ZERO, Batch, shared
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.problem import Problem
from .printed_formulas import Policy

PARTS = {
    "setup_cost": "annual_setup",
    **dict.fromkeys(("unit_cost", "running_cost", "screening_cost"), "annual_purchase"),
    **dict.fromkeys(("holding_cost", "material_holding_cost", "rented_holding_cost"), "annual_holding"),
    **dict.fromkeys(("backorder_cost", "backorder_fee"), "annual_shortage"),
    **dict.fromkeys(("interest_charged", "interest_earned"), "annual_interest"),
    "salvage_price": "annual_salvage",
}
"""Each price, and the part of the annual cost that its term is in."""


def term(model: Model, given: Mapping[str, Any], p: Batch, policy: Policy, price: str) -> float | None:
    """What one price adds to the annual cost of the policy, with no safety stock and at the list price."""
    names = [each.name for each in model.inputs if each.name != "carrying_rate"]
    if price not in names:
        return None
    values = {name: given[name] for name in names if name in given}
    values |= {name: p[name] for name in ("holding_cost", "material_holding_cost") if name in names}  # if implied
    if not values.get(price):
        return 0.0
    backlog = ZERO if p.get("kind", ZERO) > 0 else shared(policy.shortage)
    once, twice = (
        Problem(model, values | {price: times * values[price]}, Findings(1))
        .evaluate(cycle=shared(policy.cycle), shortage=backlog)
        .column(PARTS[price])[0]
        for times in (1, 2)
    )
    return float(twice - once)
