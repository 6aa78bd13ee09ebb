"""Sensitivity from Python: an item in, a DataFrame out."""

from typing import Any

import pandas as pd

from ..api.arguments import as_numbers
from ..api.item import Item
from ..errors import InputError
from ..models.core.findings import Findings
from ..planning.problem import Problem
from . import curves, sweeps
from .case import Case, Columns, result_named


def _case(item: Item) -> Case:
    if not isinstance(item, Item) or any(getattr(value, "ndim", 0) for value in item.inputs.values()):
        raise InputError("item must be one item with no arrays among its inputs, such as EPQ(demand=1500, ...).")
    return Case(Problem(item.model, item.inputs, Findings(1)))


def _numbers(name: str, values: Any) -> Any:
    return None if values is None else as_numbers(name, list(values) if isinstance(values, range) else values)


def _number(name: str, value: Any) -> float:
    found = as_numbers(name, value)
    if found.ndim:
        raise InputError(f"{name} is an array: it must be one number.")
    return float(found)


def _frame(columns: Columns) -> pd.DataFrame:
    frame = pd.DataFrame(columns)
    return frame.assign(error=frame["error"].mask(frame["error"] == "")) if "error" in frame else frame


def one_way(item: Item, input: str, values: Any = None, *, changes: Any = None) -> pd.DataFrame:
    """Re-solve over `values` of one input, or over `changes` to it (25% and 50% each way by default)."""
    return _frame(sweeps.one_way(_case(item), input, _numbers("values", values), _numbers("changes", changes)))


def two_way(
    item: Item,
    row_input: str,
    column_input: str,
    row_values: Any = None,
    column_values: Any = None,
    *,
    changes: Any = None,
    result: str = "annual_cost",
) -> pd.DataFrame:
    """One result over a grid of two inputs. A failed point is NaN, and `result="error"` gives the reasons."""
    values = _numbers("row_values", row_values), _numbers("column_values", column_values)
    grid = sweeps.two_way(_case(item), row_input, column_input, values, _numbers("changes", changes))
    return pd.DataFrame(
        grid.results[result_named(item.model, result).name],
        pd.Index(grid.rows, name=grid.row_input),
        pd.Index(grid.columns, name=grid.column_input),
    )


def tornado(item: Item, change: float = sweeps.USUAL_SWING, result: str = "annual_cost") -> pd.DataFrame:
    """Every input moved down and up by `change`, the widest swing first, with elasticities."""
    return _frame(sweeps.tornado(_case(item), _number("change", change), result))


def cost_curve(item: Item, points: int = curves.USUAL_POINTS) -> pd.DataFrame:
    """The annual cost and its parts over lots around the best."""
    return _frame(curves.cost_curve(_case(item), _number("points", points)))


def stock_curve(item: Item, points: int = curves.USUAL_POINTS) -> pd.DataFrame:
    """Net finished stock over time under the best policy."""
    return _frame(curves.stock_curve(_case(item), _number("points", points)))


def schedule(item: Item) -> pd.DataFrame:
    """Every run of the best plan."""
    return _frame(curves.schedule(_case(item)))


def service_curve(item: Item) -> pd.DataFrame:
    """The mean stock, safety stock and cost that each fill rate takes, with the best lot."""
    frame = _frame(curves.service_curve(_case(item)))
    if frame["mean_stock"].isna().all():
        raise InputError("A fill rate needs a model with a repeating cycle and, with a deviation, lead_time_days.")
    return frame
