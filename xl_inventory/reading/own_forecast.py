"""A list's own figures for the periods ahead. They are the user's forecast, and are followed as they stand."""

from typing import Any, NamedTuple

import numpy as np

from ..models.core.arrays import Floats
from .columns.period_columns import period_ends
from .columns.reading import Reading


class OwnForecast(NamedTuple):
    """From the period that today is in."""

    edges: Any
    """The date on which each period starts, and the one after them."""
    units: Floats
    """A row for each item, all blank if it has no forecast."""


def in_columns(reading: Reading, today: np.datetime64) -> OwnForecast | None:
    """None unless the demand comes from dated columns, of which one that starts today or later has any."""
    sources = (reading.matching.sources.get("demand"), *reading.matching.agreeing)
    source = next((each for each in sources if each and each.period and each.stamps and each.stamps[0].is_dated), None)
    if not source or not source.period or source.period.name == "year":
        return None
    starts, ends = (
        np.array([each.start for each in source.stamps], "datetime64[D]"),
        period_ends(source.stamps, source.period),
    )
    ahead = [k for k in np.argsort(starts).tolist() if ends[k] > today]
    units = np.array([reading.numbers[source.columns[k]].numbers for k in ahead]).reshape(-1, reading.size).T
    is_used = np.nan_to_num(units).any(axis=0)
    if not (is_used & (starts[ahead] >= today)).any():
        return None
    count = len(ahead) - int(np.isfinite(units).any(axis=0)[::-1].argmax())  # a 0 is a forecast, and a blank is none
    edges, units = np.append(starts[ahead[:count]], ends[ahead[count - 1]]), units[:, :count]
    return OwnForecast(edges, np.where(np.isnan(units).all(axis=1, keepdims=True), np.nan, np.nan_to_num(units)))
