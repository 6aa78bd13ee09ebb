"""Small helpers that many tests share."""

import math

from pytest import approx

import xl_inventory

_NAMES = ("EPQ", "Trend", "Quality", "Lifecycle", "Credit", "Combined")
CLASSES = {name.lower(): getattr(xl_inventory, name) for name in _NAMES}
PARTS = [f"annual_{kind}" for kind in ("setup", "purchase", "holding", "shortage", "interest", "salvage")]
BASE = {"demand": 1500, "setup_cost": 50, "carrying_rate": 0.15, "unit_cost": 2, "production_rate": 4500}


def solve(model, inputs):
    return CLASSES[model](**inputs).solve()


def six_digits(text):
    """A published `exact_*` figure, good to half a unit of its sixth significant digit and a little more."""
    value = float(text)
    return approx(value, abs=0.6 * 10 ** (math.floor(math.log10(value)) - 5) if value else 1e-9)
