"""One input, two inputs, or all of them. Each point is re-optimised, and one that fails spoils no other."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import InputError, show
from ..planning.catalog import STOCK, UNCERTAINTY, inputs_of
from ..reading.files.grid import Column
from .case import Case, Columns, result_named

USUAL_CHANGES = (-0.5, -0.25, 0.0, 0.25, 0.5)
USUAL_SWING = 0.25
_MOST_POINTS = 1000
_NUDGE = 1e-4
_NO_EFFECT_ON_POLICY = (
    "current_quantity", "unit_space", "current_reorder_point", "current_safety_stock", *(each.name for each in STOCK),
)  # fmt: skip
_ONLY_WITH_SAFETY_STOCK = ("lead_time_days", *(each.name for each in UNCERTAINTY))
_SHOWN = (
    "quantity", "cycle", "shortage", "annual_cost", "base_policy_cost", "regret", "note", "error", "controllable_cost",
)  # fmt: skip
_SHOWN_WITH_SAFETY_STOCK = ("reorder_point", "safety_stock", "expected_fill_rate")
Numbers = Sequence[float] | None


def _points(case: Case, name: str, values: Numbers, changes: Numbers) -> Column:
    if values is not None and changes is not None:
        raise InputError(f"Both values and changes are given for {name}: give one or the other.")
    given = np.array(values if values is not None else USUAL_CHANGES if changes is None else changes, float).ravel()
    if not 0 < len(given) <= _MOST_POINTS or not np.isfinite(given).all():
        raise InputError(f"{name} has {len(given):,} points to try: it must have 1 to {_MOST_POINTS:,}, all numbers.")
    return given if values is not None else case.changed(name, given)


def one_way(case: Case, input_name: str, values: Numbers = None, changes: Numbers = None) -> Columns:
    """The results over given `values` of an input, or over `changes` to it such as -0.25."""
    name = case.numeric_input(input_name).name
    points = _points(case, name, values, changes)
    try:
        base = case.base_value(name) or np.nan
    except InputError:
        base = np.nan
    results = case.varied({name: points})
    shown = (*_SHOWN, *(_SHOWN_WITH_SAFETY_STOCK if case.is_uncertain else ()))
    return {"change": np.round(points / base - 1, 12), "value": points} | {key: results[key] for key in shown}


class Grid(NamedTuple):
    """Two inputs' values, and each result as a table with a row for each of the first."""

    row_input: str
    rows: Column
    column_input: str
    columns: Column
    results: Columns


def two_way(
    case: Case, row_input: str, column_input: str, values: tuple[Numbers, Numbers], changes: Numbers = None
) -> Grid:
    """The results at every pair of two inputs' values. An input without `values` goes over `changes`."""
    names = [case.numeric_input(name).name for name in (row_input, column_input)]
    if names[0] == names[1]:
        raise InputError(f"Both inputs of the grid are {names[0]}: they must differ.")
    rows, columns = (
        _points(case, name, own, changes if own is None else None) for name, own in zip(names, values, strict=True)
    )
    results = case.varied({names[0]: np.repeat(rows, len(columns)), names[1]: np.tile(columns, len(rows))})
    return Grid(names[0], rows, names[1], columns, {key: each.reshape(len(rows), -1) for key, each in results.items()})


def movable_inputs(case: Case) -> list[str]:
    """The inputs that a percentage can change, and that bear on the policy."""
    names = [name for name, each in inputs_of(case.model).items() if each.is_numeric and case.values.get(name, 0) != 0]
    idle = (*_NO_EFFECT_ON_POLICY, *(() if case.is_uncertain else _ONLY_WITH_SAFETY_STOCK))
    return [name for name in names if name not in idle]


def tornado(case: Case, change: float = USUAL_SWING, result: str = "annual_cost") -> Columns:
    """Each input moved down and up by `change`, the widest swing first.

    An elasticity is the percentage change in a result for 1% more of the input, at the base case.
    """
    if not 0 < change < 1:
        raise InputError(f"change is {show(change)}: it must be above 0 and below 1 (25% is written 0.25).")
    key, rows = result_named(case.model, result, numeric=True).name, []
    nudges = 1 + np.array([-_NUDGE, 0.0, _NUDGE])
    for name in movable_inputs(case):
        points = np.concatenate([case.changed(name, np.array([-change, change])), case.base_value(name) * nudges])
        found = case.varied({name: points})
        low, high, base = found[key][[0, 1, 3]]
        reached = [value for value in (low, base, high) if value == value] or [np.nan]
        rows.append({
            "input": name, "base": points[3], "low": points[0], "high": points[1],
            "result_low": low, "result_high": high, "swing": max(reached) - min(reached),
            "elasticity": _elasticity(found[key][2:]), "quantity_elasticity": _elasticity(found["quantity"][2:]),
            "base_policy_cost_low": found["base_policy_cost"][0], "base_policy_cost_high": found["base_policy_cost"][1],
            "error": " ".join(dict.fromkeys(found["error"][:2])).strip(),
        })  # fmt: skip
    widest = max(np.nan_to_num(row["swing"]) for row in rows) or 1.0
    rows.sort(key=lambda row: -round(np.nan_to_num(row["swing"]) / widest, 9))  # rounding errors must not break a tie
    return {
        key: np.array([row[key] for row in rows], object if key in ("input", "error") else float) for key in rows[0]
    }


def _elasticity(below_at_above: Column) -> float:
    """From both sides where both are feasible, otherwise from the one that is."""
    slopes = [slope for slope in np.diff(below_at_above) / _NUDGE if slope == slope]
    return float(np.mean(slopes) / below_at_above[1]) if slopes and below_at_above[1] else np.nan
