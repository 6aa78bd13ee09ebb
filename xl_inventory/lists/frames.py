"""Item lists as pandas DataFrames."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..messages import Severity, texts_of
from ..planning.catalog import all_inputs
from ..planning.limits import LimitReport
from ..planning.orders import as_dates
from ..reading.columns.header_rows import is_data, names_in
from ..reading.columns.layout import ItemList, find_list
from ..reading.files.grid import Column, Grid
from ..reading.history.periods import History
from ..reading.options import Options
from ..reading.sources import Sources
from .estimates_table import estimates_table, forecast_table
from .pipeline import make_plan
from .plan import Plan

_MANY = 5000


def _cells(series: "pd.Series[Any]") -> Column:
    if series.dtype.kind in "fiu":
        return series.to_numpy(float, na_value=np.nan)
    if series.dtype.kind == "M" and len(series) > _MANY:  # one object for each day, not for each line
        codes, days = pd.factorize(series.dt.normalize())
        return np.asarray(np.array([*days.to_pydatetime(), None], object)[codes])
    if isinstance(series.dtype, pd.PeriodDtype):
        return _cells(series.dt.start_time)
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


def _history_table(frame: pd.DataFrame, name: str) -> ItemList:
    """The items or the dates may be in the index, and each item may have a column of its own."""
    if isinstance(frame, pd.DataFrame):
        if isinstance(frame.columns, pd.PeriodIndex):
            frame = frame.set_axis(frame.columns.start_time, axis=1)
        if frame.index.dtype.kind != "i" or frame.index.name is not None:
            is_dates = isinstance(frame.index, pd.DatetimeIndex | pd.PeriodIndex)
            labels = frame.index.to_frame(index=False).rename(columns={0: "date" if is_dates else "item"})
            frame = pd.concat([labels, frame.reset_index(drop=True)], axis=1)
        if names_in(list(frame.columns), Options()) == {"date"} and "date" in names_in([frame.columns[0]], Options()):
            frame = frame.set_axis(["date", *frame.columns[1:]], axis=1).melt(
                "date", var_name="item", value_name="demand"
            )
    return list_in(frame, name)


def sources_in(
    frame: pd.DataFrame,
    more_inputs: pd.DataFrame | Sequence[pd.DataFrame],
    history: pd.DataFrame | None = None,
    open_orders: pd.DataFrame | None = None,
    corrections: pd.DataFrame | None = None,
) -> Sources:
    """A list, and the DataFrames that come with it."""
    others: Sequence[Any] = more_inputs if isinstance(more_inputs, list | tuple) else [more_inputs]
    items, more = list_in(frame, "frame"), [*map(_other_table, others)]
    sales = None if history is None else _history_table(history, "history")
    lines, grid = None if open_orders is None else list_in(open_orders, "open_orders"), None
    if corrections is not None:
        table = list_in(corrections, "corrections")
        grid = Grid.from_rows(
            [table.headers, *zip(*(each.tolist() for each in table.columns), strict=True)], "corrections"
        )
    return Sources(items, more, sales, lines, grid)


def demand_from_history(
    frame: pd.DataFrame,
    *,
    lead_time_days: float | None = None,
    review_days: float | None = None,
    columns: Mapping[str, str] | None = None,
    dates: str | None = None,
    demand_rows: str | Sequence[str] = (),
    today: datetime.date | str | None = None,
) -> pd.DataFrame:
    """Each item's yearly `demand` and `demand_sd`, its `distribution` and `pattern`, and the `periods_used`.

    `frame` has an item, a date and a quantity on each line, or an item a row and a period a column. The deviation is
    that of the forecast's error over `lead_time_days` plus `review_days`, and a seasonal item's demand is the rate in
    those days. With neither, they are a month's error and the rate without a season. `yearly_demand` is the sum of the
    next twelve months. The rest is as in `solve_table`.
    """
    options = Options(columns=columns or {}, dates=dates, demand_rows=demand_rows, today=today)
    table = _history_table(frame, "frame")
    found, history = estimates_table(table, options, lead_time_days=lead_time_days, review_days=review_days)
    return _with_notices(found, history)


def forecast_from_history(
    frame: pd.DataFrame,
    *,
    columns: Mapping[str, str] | None = None,
    dates: str | None = None,
    demand_rows: str | Sequence[str] = (),
    today: datetime.date | str | None = None,
) -> pd.DataFrame:
    """A year's forecast: each `item` and period's `start`, and its `demand` and `demand_sd` in units of that period.

    The periods are those of the history, and weeks for single lines. The arguments are as in `demand_from_history`.
    """
    options = Options(columns=columns or {}, dates=dates, demand_rows=demand_rows, today=today)
    return _with_notices(*forecast_table(_history_table(frame, "frame"), options))


def _with_notices(found: dict[str, Column], history: History) -> pd.DataFrame:
    errors = {"error": np.where(found["error"] == "", np.array(None), found["error"])} if "error" in found else {}
    result = pd.DataFrame(found | errors)
    result.attrs = {
        "period": history.period,
        "remarks": texts_of(history.notices, "python", Severity.REMARK),
        "warnings": texts_of(history.notices, "python", Severity.DOUBT, Severity.WARNING),
    }
    return result


def plan_as_frame(plan: Plan, own: pd.DataFrame | None = None) -> pd.DataFrame:
    """The list's own columns, then the results."""
    if own is None:
        own = pd.DataFrame(dict(enumerate(plan.items.columns)), index=range(plan.inputs.size)).infer_objects()
    elif own.shape != (plan.inputs.size, len(plan.items.headers)):  # an item's price breaks or sales are one row
        merged = pd.DataFrame(dict(enumerate(plan.items.columns))).infer_objects()
        own = merged.set_axis(own.index[plan.items.rows])
    errors = np.full(len(own), None, object)
    errors[list(plan.errors)] = plan.results["error"][list(plan.errors)]
    dates = {name: as_dates(days) for name, days in plan.results.items() if plan.kind_of(name) == "date"}
    results = pd.DataFrame({**plan.results, "error": errors, **dates})
    frame = pd.concat([own.set_axis(plan.user_headers(), axis=1).reset_index(drop=True), results], axis=1)
    frame.index = own.index
    frame.attrs = {"reading": [tuple(line) for line in plan.inputs.account], "warnings": plan.warnings}
    frame.attrs |= {"unused": plan.inputs.unused, "remarks": plan.remarks}
    if plan.workload:
        frame.attrs["workload"] = plan.workload._asdict()
    if plan.replay:
        frame.attrs["replay"] = plan.replay._asdict()
    if plan.policies.joint:
        frame.attrs["joint"] = plan.policies.joint
    if plan.policies.limits:
        frame.attrs["limits"] = plan.policies.limits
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
    history: pd.DataFrame | None = None,
    demand_rows: str | Sequence[str] = (),
    today: datetime.date | str | None = None,
    base_period: float | str | None = None,
    open_orders: pd.DataFrame | None = None,
    corrections: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """The same rows, with results, `note` and `error`. A missing value is a blank; a bad row fails alone.

    `columns`, `values`, `units` and `more_inputs` are --map, --set, --unit and --with of the command line, and the
    rest are its flags of the same names. The result's `attrs` hold the `reading`, `remarks`, `warnings` and `unused`
    columns and, where they apply, the `limits`, the `workload`, the `joint` orders and the `replay` of a history.
    """
    options = Options(
        model, columns or {}, values or {}, units or {}, space_limit=space_limit, budget=budget,
        working_days=working_days, orders_per_year=orders_per_year, dates=dates, demand_rows=demand_rows, today=today,
        base_period=base_period, interface="python",
    )  # fmt: skip
    return plan_as_frame(make_plan(sources_in(frame, more_inputs, history, open_orders, corrections), options), frame)


def solve_with_limits(
    frame: pd.DataFrame, model: str = "epq", *, space_limit: float | None = None, budget: float | None = None
) -> tuple[pd.DataFrame, LimitReport]:
    """`solve_table` within a shared limit on space, money tied up, or both; and what the limits cost."""
    if space_limit is None and budget is None:
        raise InputError("space_limit and budget are both blank: give at least one.")
    solved = solve_table(frame, model, space_limit=space_limit, budget=budget)
    return solved, solved.attrs["limits"]
