"""`auto`: for each item, the simplest model that uses every input that it has."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np

from ..errors import InputError
from ..models import all_models
from ..models.core.declarations import Input
from ..models.core.model import Model
from .catalog import all_inputs, inputs_of, model_named

AUTO = "auto"
TRY_AUTO = "Choose the model auto to use every input."
_ONLY_WITH = {
    "selling_price": "interest_earned", "customer_terms": "interest_earned", "salvage_price": "defect_rate",
    "rented_holding_cost": "capacity", "price_break_kind": "price_breaks", "today": "on_hand",
    "unit_of_measure": "pack_size", "distribution": "lead_time_days",
}  # fmt: skip
"""Inputs that lists often have, and that change nothing without another."""


def is_auto(name: object) -> bool:
    """Whether a model's name asks us to choose."""
    return str(name).strip().lower() == AUTO


def model_or_first(name: object) -> Model:
    """The model with this name; for `auto`, the one that an item with only the usual inputs gets."""
    return all_models()[0] if is_auto(name) else model_named(name)


def _has_effect(each: Input, value: Any) -> Any:
    cells = np.asarray(value)
    if cells.dtype.kind != "f":
        return np.not_equal(cells.astype(object), np.array(None))
    return (cells == cells) & (cells != (np.nan if each.default is None else each.default))


def simplest_models(
    values: Mapping[str, Any], faulty: Mapping[str, Any], size: int
) -> tuple[list[Model | InputError], Any]:
    """The distinct outcomes, and each item's place among them. `faulty` has the rows whose input could not be read."""
    has = {}
    for name, each in all_inputs().items():
        if name in values and not all(name in inputs_of(model) for model in all_models()):
            has[name] = np.broadcast_to(_has_effect(each, values[name]), size).copy()
            has[name][list(faulty.get(name, ()))] = True
    for name, other in _ONLY_WITH.items():
        if name in has:
            has[name] &= has.get(other, False)
    codes = sum((where.astype(np.int64) << bit for bit, where in enumerate(has.values())), np.zeros(size, np.int64))
    kinds, places = np.unique(codes, return_inverse=True)
    return [_simplest([name for bit, name in enumerate(has) if kind >> bit & 1]) for kind in kinds.tolist()], places


def _simplest(names: list[str]) -> Model | InputError:
    def taker(wanted: Any) -> Model | None:
        return next((model for model in all_models() if all(name in inputs_of(model) for name in wanted)), None)

    if found := taker(names):
        return found
    pairs = [pair for pair in combinations(names, 2) if not taker(pair)]
    odd = max(names, key=lambda name: sum(name in pair for pair in pairs))
    others = [name for name in names if name != odd and (not pairs or (name, odd) in pairs or (odd, name) in pairs)]
    return InputError(
        f"No model takes {odd} together with {' or '.join(others)}: leave one side blank, or name a model."
    )
