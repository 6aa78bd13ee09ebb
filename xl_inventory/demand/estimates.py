"""From a list's sales to each item's forecast. Only this module knows the order of the steps."""

from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ..models.core.shared import DAYS_A_YEAR
from ..planning.catalog import GAMMA, NORMAL
from . import tuning
from .calibration import Trials, pooled, trials_of, widening
from .outliers import Toned, toned_down, with_lost_sales
from .outlook import Outlook
from .patterns import DEAD, patterns_of, with_silence_before
from .sales import Sales, Values
from .seasons import GroupSums, Lifts, Profile, Seasons, group_profiles, group_sums, has_seasons, lifts_of, seasons_of
from .silences import LONGEST_STOCK_OUT, silences_in, without_stock_outs
from .smoothing import smoothed
from .spread import Record, errors_that_count, variance_ahead

_CHUNK = 1000  # items whose tables stay in the processor's cache


class Events(NamedTuple):
    """What was done about each item's sales. Periods are counted back from the last, which is 1; 0 is none."""

    huge_ago: Values
    """The period that was toned down most."""
    huge_as: Values
    out_from: Values
    """The start and the end of the latest silence that was taken for a stock-out."""
    out_until: Values
    stock_outs: Values
    silent_for: Values
    """The periods since an item stopped, against all odds."""
    is_dropped: Values
    """It stopped over half a year ago, and has nothing on hand."""


class Estimates(NamedTuple):
    """A column for each figure. Demand and its deviation are by the year."""

    demand: Values
    demand_sd: Values
    yearly_demand: Values
    pattern: Values
    periods_used: Values
    outlook: Outlook
    events: Events


class _Part(NamedTuple):
    """Some items, with their sales mended."""

    rows: slice
    sales: Sales
    events: Events
    surprise: Values
    lifts: Lifts | None


def estimate(sales: Sales, days: Values, since: float = 0.0, groups: Any = None, has_none: Any = False) -> Estimates:
    """For the `days` of the lead time and the review period, which start `since` periods after the sales.

    Where `days` is blank, a month stands in for the deviation, and demand is without its season. Items of one number
    in `groups` share a season, and those of 0 have the whole list's. An item `has_none` if nothing is on hand today.
    """
    sales = sales.between(max(sales.length - max(round(tuning.MOST_YEARS * sales.per_year), 2), 0), sales.length)
    size, has_none = len(days), np.broadcast_to(has_none, len(days))
    chunks = (slice(start, start + _CHUNK) for start in range(0, size, _CHUNK))
    parts = [_mended(rows, sales.of_items(rows), has_none[rows]) for rows in chunks]
    shared = _shared_seasons(parts, np.zeros(size, int) if groups is None else groups, sales.year)
    found, trials, errors = zip(*(_estimate(part, shared, days[part.rows], since, size) for part in parts), strict=True)
    whole: Estimates = _joined(found)
    sd = pooled(whole.demand, whole.demand_sd, np.concatenate(errors))
    return whole._replace(demand_sd=sd * widening(_joined(trials)))


def _joined(parts: Any) -> Any:
    """Named tuples of columns, end to end."""
    if isinstance(parts[0], tuple):
        return type(parts[0])(*map(_joined, zip(*parts, strict=True)))
    return np.concatenate(parts)


def _mended(rows: slice, sales: Sales, has_none: Values) -> _Part:
    sales = with_lost_sales(sales)
    silences, size = silences_in(sales), len(has_none)
    mended, taken, missing = without_stock_outs(sales, silences, has_none)
    out_from, out_until, silent_for = np.zeros((3, size), int)
    told = missing > 0.25  # less hardly moves a forecast
    out_from[taken.rows[told]], out_until[taken.rows[told]] = (
        sales.length - taken.starts[told],
        sales.length - taken.ends[told] + 1,
    )
    is_last, surprise = silences.ends == sales.length, np.zeros(size)
    surprise[silences.rows[is_last]] = silences.surprise[is_last]
    silent_for[silences.rows[is_last]] = (silences.ends - silences.starts)[is_last]
    silent_for *= (surprise > tuning.UNLIKELY) & (out_until != 1)
    is_dropped = has_none & (silent_for > LONGEST_STOCK_OUT * sales.per_year)
    counts = np.bincount(taken.rows[told], minlength=size)
    events = Events(np.zeros(size, int), np.zeros(size), out_from, out_until, counts, silent_for, is_dropped)
    return _Part(rows, mended, events, surprise * (out_until != 1), lifts_of(mended) if has_seasons(sales) else None)


class _Shared(NamedTuple):
    """The season of each group, the years that show it, and each item's group."""

    profiles: Profile
    years: Values
    groups: Values


def _shared_seasons(parts: list[_Part], groups: Values, year: int) -> _Shared | None:
    """A group none of whose items has sold for a year takes the whole list's season."""
    if not parts[0].lifts:
        return None
    each = (group_sums(part.lifts, groups[part.rows], groups.max() + 1) for part in parts if part.lifts)
    sums = reduce(lambda one, other: GroupSums(*map(np.add, one, other)), each)
    for table in sums:
        table[0] = table.sum(axis=0)
    return _Shared(*group_profiles(sums, year), np.where(sums.weight.sum(axis=1)[groups] > 0, groups, 0))


def _seasons(part: _Part, shared: _Shared | None) -> tuple[Seasons, Toned]:
    """A huge order can only be told once the season is known, and then the season is found again without it."""
    sales, size = part.sales, len(part.surprise)
    if shared is None or part.lifts is None:
        seasons = Seasons(np.ones(sales.units.shape), np.ones((size, 1)), np.ones(size))
        return seasons, toned_down(sales, seasons.past)

    def found(sales: Sales, lifts: Lifts, groups: Values) -> Seasons:
        return seasons_of(sales, lifts, Profile(*(each[groups] for each in shared.profiles)), shared.years[groups])

    seasons = found(sales, part.lifts, shared.groups[part.rows])
    toned = toned_down(sales, seasons.past)
    if len(rows := np.flatnonzero((toned.for_level != sales.units).any(axis=1))):
        own = replace(sales.of_items(rows), units=toned.for_level[rows])
        for table, again in zip(seasons, found(own, lifts_of(own), shared.groups[part.rows][rows]), strict=True):
            table[rows] = again
    return seasons, toned


def _estimate(
    part: _Part, shared: _Shared | None, days: Values, since: float, size: int
) -> tuple[Estimates, Trials, Values]:
    (seasons, toned), per_year = _seasons(part, shared), part.sales.per_year
    pattern, sales = patterns_of(part.sales, part.surprise), with_silence_before(part.sales)
    fit, lives = smoothed(replace(sales, units=toned.for_level), seasons.past), pattern != DEAD
    outlook = Outlook(fit.level * lives, fit.drift * lives, fit.alpha, seasons.ahead)

    span = np.where(days >= 0, np.maximum(days, 1), DAYS_A_YEAR / 12) * per_year / DAYS_A_YEAR
    season = np.where(days >= 0, outlook.season(since, span), 1.0)
    mean = outlook.base((since + span / 2)[:, None], per_year)[:, 0] * season
    record = Record(replace(sales, units=toned.for_errors), seasons.past, fit, span)
    variance = variance_ahead(record, mean, season)
    variance += (tuning.SEASON_DOUBT * mean * (1 - 1 / np.maximum(season, 0.5)) / seasons.years) ** 2 * span

    cut = (sales.units - toned.for_level) * sales.seen
    rows, periods = np.arange(len(days)), cut.argmax(axis=1)
    is_huge = cut[rows, periods] > sales.units[rows, periods] / 4
    events = part.events._replace(
        huge_ago=(sales.length - periods) * is_huge,
        huge_as=toned.for_level[rows, periods],
        is_dropped=part.events.is_dropped & lives,
    )
    yearly, used = outlook.in_a_year(since, per_year), np.round(part.sales.counts).astype(int)
    found = Estimates(mean * per_year, np.sqrt(variance * per_year), yearly, pattern, used, outlook, events)
    return found, trials_of(record, sales.units, len(days) / size), errors_that_count(record)


def law_for(demand: Values, sd: Values, days: Values) -> Values:
    """The law for the demand over `days`. The whole-unit laws round every point up, and overshoot a target."""
    years = np.where(days >= 0, np.maximum(days, 1) / DAYS_A_YEAR, 1 / 12)
    return np.where(sd * np.sqrt(years) <= tuning.STEADY * demand * years, NORMAL, GAMMA).astype(object)
