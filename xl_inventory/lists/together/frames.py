"""`phased_orders()` and `machine_schedule()`, from Python."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...api.arguments import as_numbers
from ...api.item import raise_first
from ...errors import InputError
from ...models.core.findings import Findings
from ...planning.phased import BY_ITEM, BY_PERIOD, RESULTS, PhasedOrders, plan_periods
from ...reading.columns.header_rows import names_in
from ...reading.options import Options
from ...reading.sources import Sources
from ..frames import list_in, sources_in
from .machine import schedule_list
from .phased import phase_list
from .phased_periods import periods_of
from .report import Report


def _fitted(name: str, value: Any, shape: tuple[int, ...], index: "pd.Index[Any] | None") -> Any:
    """An argument in a shape that fits the items, or the items and periods. `shape` is the demand's."""
    is_by_item = name in (each.name for each in BY_ITEM)
    if (
        isinstance(value, pd.Series)
        and index is not None
        and len(value) == len(index)
        and value.index.isin(index).all()
    ):
        numbers = as_numbers(name, value if value.index.equals(index) else value.reindex(index))
        return numbers if is_by_item else numbers[:, None]
    numbers, (items, periods) = as_numbers(name, value), (1, *shape)[-2:]
    if is_by_item and np.shape(numbers) in ((), (1,), (items,)):
        return numbers
    if not is_by_item and np.shape(numbers) == (items,) and items > 1:
        if items == periods:
            raise InputError(
                f"{name} has {items} values, and there are as many items as periods: give it the shape ({items}, 1) "
                f"if they are the items', or (1, {periods}) if they are the periods'."
            )
        return numbers[:, None]
    if not is_by_item and np.shape(numbers) in ((), (periods,), (1, periods), (items, 1), (items, periods)):
        return numbers
    each = "item" if is_by_item else "period" if items == 1 else "item, each period, or both"
    raise InputError(
        f"{name} has the shape {np.shape(numbers)}, but demand has the shape {shape}: "
        f"give one value, or one for each {each}."
    )


def _warn(report: Report) -> None:
    for words in report.warnings:
        warnings.warn(words, UserWarning, stacklevel=3)


def phased_orders(
    demand: Any,
    setup_cost: Any = None,
    holding_cost: Any = None,
    *,
    unit_cost: Any = None,
    min_quantity: Any = None,
    pack_size: Any = None,
    on_hand: Any = None,
    lead_time_periods: Any = None,
) -> PhasedOrders:
    """The cheapest orders for demand that is known period by period, exactly, within a minimum and a pack size.

    `demand` is one item's sequence, an array with a row for each item, or a DataFrame with a column for each period,
    whose other columns may hold the other inputs. A cost may differ by period, and `holding_cost` is for one period.
    `.orders` is what arrives at the start of each period, and `.releases` what is placed in it. In a DataFrame a bad
    row fails alone, and `.error` says why.

    >>> phased_orders([40, 10, 60, 90], setup_cost=100, holding_cost=1).orders.tolist()
    [50.0, 0.0, 150.0, 0.0]
    """
    arguments = (demand, setup_cost, holding_cost, unit_cost, min_quantity, pack_size, on_hand, lead_time_periods)
    given = {
        each.name: value for each, value in zip((*BY_PERIOD, *BY_ITEM), arguments, strict=True) if value is not None
    }
    if isinstance(demand, pd.DataFrame):
        return _phased_frame(given.pop("demand"), given)
    table = as_numbers("demand", given.pop("demand", None))
    if np.ndim(table) not in (1, 2) or not table.size:
        raise InputError(
            f"demand has the shape {np.shape(table)}: it must have a value for each period, or a row for each item."
        )
    values = {name: _fitted(name, value, table.shape, None) for name, value in given.items()}
    findings = Findings(len(np.atleast_2d(table)))
    plan = plan_periods(values | {"demand": np.atleast_2d(table)}, findings)
    raise_first(findings, table.shape[:-1])
    if table.ndim == 2:
        return plan
    firsts = (getattr(plan, name)[0] for name in RESULTS)
    return PhasedOrders(*(each if np.ndim(each) else float(each) for each in firsts))


def _phased_frame(frame: pd.DataFrame, given: Mapping[str, Any]) -> PhasedOrders:
    headers = frame.columns.start_time if isinstance(frame.columns, pd.PeriodIndex) else frame.columns
    items = list_in(frame.set_axis(headers, axis=1), "demand")
    is_bare = all(kind.kind in "fiu" for kind in frame.dtypes) and not names_in(items.headers, Options())
    options = Options(columns={"demand": f"{headers[0]}..{headers[-1]}"} if is_bare and len(headers) > 1 else {})
    shape = (len(frame), len(periods_of(items.headers, options).columns))
    values = {name: _fitted(name, value, shape, frame.index) for name, value in given.items()}
    report = phase_list(Sources(items), options, values)
    _warn(report)
    label = report.inputs.label_column()
    index = frame.index if label is None else pd.Index(report.items.columns[label], name=report.items.headers[label])
    found = (getattr(report.plan, name) for name in RESULTS)
    tables = [
        pd.DataFrame(each, index, list(report.periods)) if each.ndim > 1 else pd.Series(each, index) for each in found
    ]
    errors = [str(report.errors[row]) if row in report.errors else None for row in range(len(index))]
    return PhasedOrders(*tables, error=pd.Series(errors, index, object))  # type: ignore[misc]


@dataclass(frozen=True)
class MachineSchedule:
    """A repeating schedule. Times are in years, and the costs are a year's setups and holding."""

    cycle: Any
    """The years after which it repeats. With several machines, a Series by machine."""
    annual_cost: float
    lower_bound: float
    """No schedule costs less than this."""
    runs: pd.DataFrame
    """`item`, `start`, `end` and `quantity` of each run. Its setup lasts from `setup_start` to `start`."""
    opening_stock: "pd.Series[float]"
    """What each item needs at time 0, to last until its first run."""
    machines: pd.DataFrame
    """Each machine's `cycle`, `annual_cost`, `lower_bound`, `common_cycle_cost` and `load`."""


def machine_schedule(
    frame: pd.DataFrame,
    *,
    columns: Mapping[str, str] | None = None,
    values: Mapping[str, Any] | None = None,
    units: Mapping[str, str] | None = None,
    more_inputs: pd.DataFrame | Sequence[pd.DataFrame] = (),
    working_days: float | None = None,
) -> MachineSchedule:
    """Runs that do not overlap and leave no item short, at as low a cost as can be found.

    `frame` has `demand`, `production_rate`, `setup_cost`, `setup_days` and a holding cost, and a `machine` if there
    are several. With `working_days`, the setup days are working days. The rest is as in `solve_table`, but a bad row
    or an overloaded machine raises its error.
    """
    options = Options(None, columns or {}, values or {}, units or {}, working_days=working_days)
    report = schedule_list(sources_in(frame, more_inputs), options)
    if report.errors:
        raise next(iter(report.errors.values()))
    if not len(report.run_rows):
        raise InputError("No item has any demand, so there is nothing to schedule.")
    _warn(report)
    runs, items, machines = (pd.DataFrame(table.columns()) for table in report.tables)
    label = report.inputs.label_column()
    names = frame.index if label is None else pd.Index(frame.iloc[report.items.rows, label])
    runs["item"], cycles = names[report.run_rows], machines.set_index("machine").cycle
    return MachineSchedule(
        cycles if len(cycles) > 1 else float(cycles.iloc[0]),
        float(machines.annual_cost.sum()),
        float(machines.lower_bound.sum()),
        runs,
        items.opening_stock.fillna(0.0).set_axis(names),
        machines,
    )
