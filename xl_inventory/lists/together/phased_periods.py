"""Which columns of a list are its coming periods."""

import re
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...messages import map_column, remedy
from ...models.core.arrays import Floats
from ...models.core.shared import DAYS_A_YEAR
from ...reading.columns.matching import Source, ask_which, find_candidates, listed
from ...reading.columns.period_columns import period_ends
from ...reading.columns.units import PER_YEAR, Period
from ...reading.options import Options
from ...support.cells import Cell, as_text

_LONG_WEEKEND = 5  # days between two daily columns
_NUMBERED = re.compile(r"(?:demand|forecast)?[\s_]*(?:period|per|p|t|d)?[\s_.]*([0-9]{1,3})", re.IGNORECASE)


class Periods(NamedTuple):
    """The columns of demand, earliest first, and how many periods a year has where the headers say."""

    columns: list[int]
    per_year: float | None
    dates: Any = None
    """When each starts, and the one after them, if the headers are dates."""

    def edges(self, today: np.datetime64) -> Floats | None:
        """The same in days from today. Periods that have only a length start today."""
        if self.dates is not None:
            return np.asarray((self.dates - today).astype(float))
        return np.round(np.arange(len(self.columns) + 1) * DAYS_A_YEAR / self.per_year) if self.per_year else None


def period_name(header: Cell) -> str:
    return as_text(header).strip().removesuffix(" 00:00:00")


def _demand_source(headers: list[Cell], options: Options) -> Source:
    matching, candidates = find_candidates(headers, options)
    numbered = {
        j: int(found[1]) for j, header in enumerate(headers) if (found := _NUMBERED.fullmatch(period_name(header)))
    }
    if "demand" in matching.sources:
        return matching.sources["demand"]
    if len(numbered) > 1 and all(later == earlier + 1 for earlier, later in pairwise(numbered.values())):
        return Source(list(numbered))
    runs = [source for source in candidates.get("demand", []) if source.stamps]
    if len(runs) > 1:
        raise ask_which(runs, headers, "the demand", "demand")
    if not runs:
        raise InputError(
            f"No columns of demand were found among {listed(headers)}:",
            remedy(
                "head them with months, weeks, dates or 1, 2, 3, or name the first and last with {}.",
                map_column("demand", "FIRST..LAST"),
            ),
        )
    return runs[0]


def periods_of(headers: list[Cell], options: Options) -> Periods:
    """A period that is left out would shorten the time that stock is held, so it is refused."""
    source, unit = _demand_source(headers, options), options.units.get("demand")
    if unit is not None and unit not in PER_YEAR:
        raise InputError(f"The unit of demand is {show(unit)}: it must be {' or '.join(PER_YEAR)}.")
    period, columns = Period(unit) if unit else source.period, source.columns
    if source.period and source.stamps:
        starts = dict(zip(columns, (stamp.start for stamp in source.stamps), strict=True))
        columns = sorted(columns, key=starts.__getitem__) if source.stamps[0].is_dated else columns
        longest = (
            _LONG_WEEKEND
            if source.period.name == "day"
            else 1.5 * source.period.length * DAYS_A_YEAR / PER_YEAR[source.period.name]
        )
        for earlier, later in pairwise(columns):
            days = (starts[later] - starts[earlier]).days
            is_new_year = days < 0 and not source.stamps[0].is_dated
            if not 0 < days + is_new_year * DAYS_A_YEAR <= longest:
                raise InputError(
                    f"{show(period_name(headers[later]))} does not follow on {show(period_name(headers[earlier]))}: "
                    "give each period one column, in order, with 0 where there is no demand."
                )
    dates = None
    if source.period and source.stamps and source.stamps[0].is_dated:
        first = np.sort(np.array([stamp.start for stamp in source.stamps], "datetime64[D]"))
        dates = np.append(first, period_ends(source.stamps, source.period).max())
    return Periods(columns, PER_YEAR[period.name] / period.length if period else None, dates)
