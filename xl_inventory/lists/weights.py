"""What an item's units are worth, and how much it counts when a whole list's service and stock are added up."""

from typing import Any

import numpy as np

from ..models.core.arrays import Floats
from ..planning.price_breaks import at_lot
from .policies import Policies


def prices_of(policies: Policies, rows: Any) -> tuple[Floats, str]:
    """What a unit of each row counts for, and in what: its price where all have one in the same currency, or else 1."""
    listed = policies.inputs.column("unit_cost")
    paid = policies.results.get("price_paid", listed)
    prices = np.where(paid > 0, paid, listed)
    has_values = (prices[rows] > 0).all() and policies.inputs.mixed_currencies is None
    return (prices, "value") if has_values else (np.ones(len(prices)), "units")


def sample(counted: Any, sizes: Floats, most: int) -> Floats:
    """For how many items each row stands: the largest for themselves, and an even sample for the rest."""
    rows = np.flatnonzero(counted)
    rows = rows[np.argsort(-sizes[rows], kind="stable")]
    weights, rest = np.zeros(len(counted)), rows[most // 2 :]
    weights[rows[: most // 2]], stride = 1, (len(rest) - 1) // (most // 2) + 1
    if len(rest):
        weights[rest[stride // 2 :: stride]] = len(rest) / len(rest[stride // 2 :: stride])
    return weights


def prices_at(policies: Policies, quantities: Floats) -> Floats:
    """What a unit costs in orders of these sizes, which may reach a break that one lot does not."""
    prices = np.full(policies.inputs.size, np.nan)
    for problem, rows in policies.problems:
        with np.errstate(all="ignore"):
            prices[rows] = at_lot(problem.items, quantities[rows]).unit_cost
    return np.where(prices > 0, prices, np.nan)
