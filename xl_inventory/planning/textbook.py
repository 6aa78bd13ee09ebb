"""A long batch of plain EOQ or EPQ items, whose results all follow from the lot in a step or two.

The general route gives the same numbers, but passes over the arrays five times as often.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..models.core.arrays import ZERO, Batch, is_zero
from ..models.core.findings import Findings
from ..models.core.model import Model, Results
from ..models.core.shared import COMMON_INPUTS, COST_PARTS

_LONG = 2000
_PLAIN = {each.name for each in COMMON_INPUTS}


def plain_results(model: Model, values: Mapping[str, Any], p: Batch, findings: Findings) -> Results | None:
    """None unless every item is plain and of an everyday size."""
    if model.name != "epq" or findings.size < _LONG or findings.errors or not values.keys() <= _PLAIN:
        return None
    quantity, cycle, half, cost, whole = np.empty((5, findings.size))
    holding = p.holding_cost if is_zero(p.busy) else p.holding_cost * p.idle
    np.multiply(p.setup_cost, p.demand, out=half)
    half /= holding
    half *= 2
    np.sqrt(half, out=quantity)
    half += 0.25  # n units cost less than n + 1 while the lot's square is below n (n + 1)
    np.sqrt(half, out=whole)
    whole -= 0.5
    np.ceil(whole, out=whole)
    np.divide(quantity, p.demand, out=cycle)
    np.multiply(quantity, holding, out=cost)
    np.multiply(cost, 0.5, out=half)
    purchase = ZERO if is_zero(p.unit_cost) else p.unit_cost * p.demand
    total = cost if is_zero(purchase) else cost + purchase
    if not (quantity.min() > 1e-6 and cost.min() > 1e-100 and max(total.max(), quantity.max(), cycle.max()) < 1e15):
        return None
    return dict.fromkeys((part.name for part in COST_PARTS), ZERO) | {
        "quantity": quantity, "whole_quantity": whole, "cycle": cycle, "shortage": ZERO,
        "max_stock": quantity if is_zero(p.busy) else quantity * p.idle,
        "run_time": ZERO if is_zero(p.busy) else cycle * p.busy,
        "annual_cost": total, "annual_setup": half, "annual_holding": half, "annual_purchase": purchase,
        "annual_safety_stock": ZERO, "controllable_cost": cost, "price_paid": p.unit_cost,
        "textbook_quantity": quantity, "textbook_cost": total, "textbook_saving": ZERO,
    }  # fmt: skip
