"""Item lists as pandas DataFrames."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..planning.limits import LimitReport
from .columns.layout import ItemList
from .files.grid import Column, Grid
from .options import Options
from .plan import Plan, solve_list


def _cells(series: "pd.Series[Any]") -> Column:
    if series.dtype.kind in "fiu":
        return series.to_numpy(float, na_value=np.nan)
    return series.astype(object).where(series.notna(), None).to_numpy(object)


def plan_as_frame(plan: Plan, own: pd.DataFrame | None = None) -> pd.DataFrame:
    """The list's own columns, then the results."""
    if own is None:
        own = pd.DataFrame(dict(enumerate(plan.items.columns)), index=range(len(plan.items.rows))).infer_objects()
    errors = np.full(len(own), None, object)
    errors[list(plan.errors)] = plan.results["error"][list(plan.errors)]
    results = pd.DataFrame(plan.results | {"error": errors}, copy=False)
    frame = pd.concat([own.set_axis(plan.user_headers(), axis=1).reset_index(drop=True), results], axis=1)
    frame.index = own.index
    frame.attrs = {"reading": [tuple(line) for line in plan.reading.lines], "warnings": plan.warnings}
    if plan.limits:
        frame.attrs["limits"] = plan.limits
    return frame


def solve_table(
    frame: pd.DataFrame,
    model: str = "epq",
    *,
    columns: Mapping[str, str] | None = None,
    values: Mapping[str, Any] | None = None,
    units: Mapping[str, str] | None = None,
    space_limit: float | None = None,
    budget: float | None = None,
) -> pd.DataFrame:
    """The same rows, with results, `note` and `error`. A missing value is a blank; a bad row fails alone.

    `columns`, `values` and `units` are --map, --set and --unit of the command line. The result's `attrs` hold the
    `reading`, the `warnings` and, with a limit, the `limits` report.
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"frame is a {type(frame).__name__}: it must be a pandas DataFrame.")
    cells = [_cells(frame.iloc[:, j]) for j in range(frame.shape[1])]
    items = ItemList(list(frame.columns), cells, np.arange(len(frame)), Grid(np.empty((0, 0), object)))
    options = Options(model, columns or {}, values or {}, units or {}, space_limit=space_limit, budget=budget)
    return plan_as_frame(solve_list(items, options, warn_in_notes=True), frame)


def solve_with_limits(
    frame: pd.DataFrame, model: str = "epq", *, space_limit: float | None = None, budget: float | None = None
) -> tuple[pd.DataFrame, LimitReport]:
    """`solve_table` within a shared limit on space, money tied up, or both; and what the limits cost."""
    if space_limit is None and budget is None:
        raise InputError("space_limit and budget are both blank: give at least one.")
    solved = solve_table(frame, model, space_limit=space_limit, budget=budget)
    return solved, solved.attrs["limits"]
