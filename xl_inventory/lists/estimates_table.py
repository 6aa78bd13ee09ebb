"""A history's estimates on their own, as columns."""

from typing import Any

import numpy as np

from ..demand.estimates import estimate, law_for
from ..errors import InputError, show
from ..reading.columns.layout import ItemList
from ..reading.files.grid import Column, column_of
from ..reading.history.fields import are_items
from ..reading.history.periods import History
from ..reading.history.reader import read_history
from ..reading.options import Options
from .forecasting import days_covered


def estimates_table(table: ItemList, options: Options, **spans: Any) -> tuple[dict[str, Column], History]:
    """A row for each item. `spans` are `lead_time_days` and `review_days`, which may be None."""
    for name, value in spans.items():
        if value is not None and (
            isinstance(value, bool) or not isinstance(value, int | float | np.number) or not 0 <= value < np.inf
        ):
            raise InputError(f"{name} is {show(value)}: it must be one number, 0 or more.")
    history = read_history(table, options)
    days = days_covered({name: value for name, value in spans.items() if value is not None}, len(history.keys))
    found = estimate(history.sales, days, history.since)
    columns = {
        name: column_of([key[k] for key in history.keys]) for k, name in enumerate(["item", *history.key_fields[1:]])
    }
    figures = {
        "demand": found.demand,
        "demand_sd": found.demand_sd,
        "distribution": law_for(found.demand, found.demand_sd, days),
        "pattern": found.pattern,
        "periods_used": found.periods_used,
        "note": found.notes,
    }
    errors = np.full(len(days), "", object)
    for item, fault in history.faults.items():
        errors[item] = fault.worded(options.interface)
        for values in figures.values():
            values[item] = {"f": np.nan, "O": ""}.get(values.dtype.kind, 0)
    is_item = are_items(history.keys)
    return {name: values[is_item] for name, values in (columns | figures | {"error": errors}).items()}, history
