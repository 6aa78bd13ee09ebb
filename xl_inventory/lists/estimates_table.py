"""A history's estimates on their own, as columns."""

from typing import Any

import numpy as np

from ..demand import tuning
from ..demand.estimates import Estimates, estimate, law_for
from ..demand.sales import ratio
from ..errors import InputError, show
from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..reading.columns.layout import ItemList
from ..reading.files.grid import Column, column_of
from ..reading.history.fields import are_items
from ..reading.history.link import Linked
from ..reading.history.periods import History
from ..reading.history.reader import read_history
from ..reading.options import Options
from .estimated_inputs import days_covered
from .forecasting import notes_of, numbers_of


def _estimated(history: History, days: float) -> tuple[Linked, Estimates, dict[str, Column]]:
    """The history's items, their estimates, and the columns that name them."""
    rows = np.flatnonzero(are_items(history.keys))
    groups = numbers_of(history.categories)[rows] if history.categories else None
    found = estimate(history.sales.of_items(rows), np.full(len(rows), days), history.since, groups)
    names = enumerate(["item", *history.key_fields[1:]])
    return Linked(history, rows), found, {name: column_of([history.keys[i][k] for i in rows]) for k, name in names}


def _errors(linked: Linked, options: Options) -> Column:
    faults = linked.history.faults
    return column_of([faults[row].worded(options.interface) if row in faults else "" for row in linked.rows.tolist()])


def estimates_table(table: ItemList, options: Options, **spans: Any) -> tuple[dict[str, Column], History]:
    """A row for each item. `spans` are `lead_time_days` and `review_days`, which may be None."""
    for name, value in spans.items():
        if value is not None and (
            isinstance(value, bool) or not isinstance(value, int | float | np.number) or not 0 <= value < np.inf
        ):
            raise InputError(f"{name} is {show(value)}: it must be one number, 0 or more.")
    history = read_history(table, options)
    days = days_covered({name: value for name, value in spans.items() if value is not None}, 1)
    linked, found, names = _estimated(history, days[0])
    figures = {
        "demand": found.demand,
        "demand_sd": found.demand_sd,
        "distribution": law_for(found.demand, found.demand_sd, days),
        "pattern": found.pattern,
        "periods_used": found.periods_used,
        "note": notes_of(history, linked.rows, found, history.sales.of_items(linked.rows), days),
        "error": (errors := _errors(linked, options)),
        "yearly_demand": found.yearly_demand,
    }
    for values in (values for name, values in figures.items() if name != "error"):
        values[errors != ""] = {"f": np.nan, "O": ""}.get(values.dtype.kind, 0)
    return names | figures, history


def forecast_table(table: ItemList, options: Options) -> tuple[dict[str, Column], History]:
    """A row for each item and each period of a year, from the one that today is in. `start` holds numpy's dates."""
    history = read_history(table, options)
    per_year, periods = history.sales.per_year, int(history.since) + np.arange(history.sales.year)
    linked, found, names = _estimated(history, DAYS_A_YEAR / per_year)
    demand, errors = found.outlook.by_period(periods, per_year), _errors(linked, options)
    demand[errors != ""] = np.nan
    columns = {name: np.repeat(values, len(periods)) for name, values in names.items()}
    return columns | {
        "start": np.tile(history.starts(periods), len(errors)),
        "demand": demand.ravel(),
        "demand_sd": _deviations(found, demand, periods, per_year).ravel(),
        **({"error": np.repeat(errors, len(periods))} if any(errors) else {}),
    }, history


def _deviations(found: Estimates, demand: Floats, periods: Any, per_year: float) -> Floats:
    """The next period's, moved with the level, and widened by how far the level may wander until then."""
    relative = ratio(demand, found.demand[:, None] / per_year) ** tuning.SCALING
    wandering = 1 + found.outlook.alpha[:, None] ** 2 * periods
    return np.asarray(found.demand_sd[:, None] * np.sqrt(relative * wandering / per_year))
