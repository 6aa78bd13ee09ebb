"""Item lists as pandas DataFrames."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..planning.catalog import all_inputs
from ..planning.limits import LimitReport
from .columns.header_rows import is_data, names_in
from .columns.layout import ItemList, find_list
from .files.grid import Column, Grid
from .inputs import Tables
from .options import Options
from .plan import Plan, solve_list


def _cells(series: "pd.Series[Any]") -> Column:
    if series.dtype.kind in "fiu":
        return series.to_numpy(float, na_value=np.nan)
    return series.astype(object).where(series.notna(), None).to_numpy(object)


def list_in(frame: pd.DataFrame, name: str) -> ItemList:
    """A DataFrame as a list. `name` is the argument that it came as."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"{name} is a {type(frame).__name__}: it must be a pandas DataFrame.")
    cells = [_cells(frame.iloc[:, j]) for j in range(frame.shape[1])]
    return ItemList(list(frame.columns), cells, np.arange(len(frame)), Grid(np.empty((0, 0), object), name))


def _other_table(frame: pd.DataFrame) -> ItemList:
    """Names down a column, with a value beside each, are turned to run along the top."""
    table = list_in(frame, "more_inputs")
    named = names_in(table.headers, Options()) & all_inputs().keys() - {"unit_of_measure"}
    if (named and not is_data(table.headers)) or not table.columns:
        return table
    return find_list(Grid.from_rows([table.headers, *zip(*table.columns, strict=True)], "more_inputs"), Options())


def plan_as_frame(plan: Plan, own: pd.DataFrame | None = None) -> pd.DataFrame:
    """The list's own columns, then the results."""
    if own is None:
        own = pd.DataFrame(dict(enumerate(plan.items.columns)), index=range(len(plan.items.rows))).infer_objects()
    elif len(own) != len(plan.items.rows):  # the rows of an item's price breaks have become one
        merged = pd.DataFrame(dict(enumerate(plan.items.columns))).infer_objects()
        own = merged.set_axis(own.index[plan.items.rows])
    errors = np.full(len(own), None, object)
    errors[list(plan.errors)] = plan.results["error"][list(plan.errors)]
    results = pd.DataFrame(plan.results | {"error": errors}, copy=False)
    frame = pd.concat([own.set_axis(plan.user_headers(), axis=1).reset_index(drop=True), results], axis=1)
    frame.index = own.index
    frame.attrs = {"reading": [tuple(line) for line in plan.reading.lines], "warnings": plan.warnings}
    frame.attrs["unused"] = plan.unused
    if plan.workload:
        frame.attrs["workload"] = plan.workload._asdict()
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
    more_inputs: pd.DataFrame | Sequence[pd.DataFrame] = (),
    working_days: float | None = None,
    orders_per_year: float | str | None = None,
    dates: str | None = None,
) -> pd.DataFrame:
    """The same rows, with results, `note` and `error`. A missing value is a blank; a bad row fails alone.

    `columns`, `values`, `units` and `more_inputs` are --map, --set, --unit and --with of the command line, and the
    rest are its flags of the same names. The result's `attrs` hold the `reading`, the `warnings`, the `unused`
    columns and, where they apply, the `limits` and the `workload`.
    """
    items = list_in(frame, "frame")
    others: Sequence[Any] = more_inputs if isinstance(more_inputs, list | tuple) else [more_inputs]
    options = Options(
        model, columns or {}, values or {}, units or {}, space_limit=space_limit, budget=budget,
        working_days=working_days, orders_per_year=orders_per_year, dates=dates,
    )  # fmt: skip
    return plan_as_frame(solve_list(items, options, Tables([*map(_other_table, others)]), warn_in_notes=True), frame)


def solve_with_limits(
    frame: pd.DataFrame, model: str = "epq", *, space_limit: float | None = None, budget: float | None = None
) -> tuple[pd.DataFrame, LimitReport]:
    """`solve_table` within a shared limit on space, money tied up, or both; and what the limits cost."""
    if space_limit is None and budget is None:
        raise InputError("space_limit and budget are both blank: give at least one.")
    solved = solve_table(frame, model, space_limit=space_limit, budget=budget)
    return solved, solved.attrs["limits"]
