"""Each item's demand, its deviation, its law and its pattern."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import show
from ..models.core.shared import DAYS_A_YEAR
from ..planning.catalog import GAMMA, NORMAL
from .sales import Sales, Values
from .seasons import seasons_of
from .smoothing import forecast

_MOST_YEARS = 6
_GAPS, _SIZES = 1.32, 0.49  # the bounds of Syntetos, Boylan and Croston (2005) between the four patterns
_SILENT_GAPS = 5.0  # an item is dead after a year without sales that is so many times its usual gap
_SILENCE = 1.5  # the years before a first sale that count
_BRISK = 20.0  # so many units a period show a launch, not a slow item's lucky start
_STEADY = 0.2  # up to this deviation, as a share of the mean, a normal law fits
_CHUNK = 2000


class Estimates(NamedTuple):
    """A column for each figure. Demand and its deviation are by the year."""

    demand: Values
    demand_sd: Values
    pattern: Values
    periods_used: Values
    has_huge: Values
    notes: Values


def estimate(sales: Sales, days: Values, since: float = 0.0) -> Estimates:
    """For the `days` of the lead time and the review period, which start `since` periods after the sales.

    Where `days` is blank, a month stands in for the deviation, and demand is that of a whole year.
    """
    sales = sales.between(max(sales.length - max(round(_MOST_YEARS * sales.per_year), 2), 0), sales.length)
    chunks = (slice(start, start + _CHUNK) for start in range(0, len(days), _CHUNK))
    parts = [_estimate(sales.of_items(rows), days[rows], since) for rows in chunks]
    return Estimates(*map(np.concatenate, zip(*parts, strict=True)))


def _estimate(sales: Sales, days: Values, since: float) -> Estimates:
    sales, notes = _without_huge(sales)
    has_huge = notes != ""
    span = np.where(days >= 0, np.maximum(days, 1), DAYS_A_YEAR / 12) * sales.per_year / DAYS_A_YEAR
    seasons, count, pattern = seasons_of(sales), sales.counts, _patterns(sales)
    mean, variance = forecast(_with_silence_before(sales), seasons, span, days >= 0, since)
    lives = pattern != "dead"
    notes[seasons.is_seasonal & lives & (days >= 0)] += "It is seasonal: demand is the yearly rate of the weeks ahead. "
    notes[pattern == "new"] += "It is new, so the estimate is rough. "
    notes = np.array([note.strip() for note in notes.tolist()], object)
    demand, sd = lives * mean * sales.per_year, lives * np.sqrt(variance * sales.per_year)
    return Estimates(demand, sd, pattern, count, has_huge, notes)


def _without_huge(sales: Sales) -> tuple[Sales, Values]:
    """One period that dwarfs all others is counted as the next largest, and the note says so."""
    notes, units = np.full(len(sales.first), "", object), sales.units
    if sales.length < 6:
        return sales, notes
    second, top = np.sort(np.partition(units, -2, axis=1)[:, -2:], axis=1).T
    rows = np.flatnonzero((top > 3 * second + 5 * np.sqrt(second)) & ((units > 0).sum(axis=1) > 4))
    units, periods = units.copy(), units[rows].argmax(axis=1)
    units[rows, periods] = second[rows]
    notes[rows] = [
        f"One huge order: {show(top[row])} in {sales.labels[period]} is counted as {show(second[row])}, the next "
        "largest. If it will come again, give demand and demand_sd yourself. "
        for row, period in zip(rows.tolist(), periods.tolist(), strict=True)
    ]
    return replace(sales, units=units), notes


def _with_silence_before(sales: Sales) -> Sales:
    """A slow item's first few sales overstate its rate, because the count starts with a sale. So some of the silence
    before them counts too, and less with each sale."""
    count, times = sales.counts, np.maximum((sales.units > 0).sum(axis=1), 1)
    is_launch = (times == count) & ((count > 2) | (sales.units.sum(axis=1) >= _BRISK * count))
    periods = _SILENCE * sales.per_year * np.minimum((1 + (count - times) * 12 / sales.per_year) / times**2, 2)
    return replace(sales, first=np.maximum(sales.first - (periods * ~is_launch).astype(int), 0))


def _patterns(sales: Sales) -> Values:
    sold, count = sales.units > 0, sales.counts
    times, total = np.maximum(sold.sum(axis=1), 1), sales.units.sum(axis=1)
    silence = np.where(sold.any(axis=1), sold[:, ::-1].argmax(axis=1), np.inf)
    is_varied = (sales.units**2).sum(axis=1) * times > (1 + _SIZES) * total**2
    kinds = np.array(["smooth", "erratic", "intermittent", "lumpy"], object)[is_varied + 2 * (count / times > _GAPS)]
    kinds[(count < 3) | ((count < sales.per_year / 2) & (sales.first > count / times))] = "new"
    usual_gap = (count - silence) / times
    is_overdue = (silence >= sales.per_year) & (silence * np.minimum(times / 6, 1) >= _SILENT_GAPS * usual_gap)
    kinds[is_overdue | (silence >= 2 * sales.per_year)] = "dead"
    return np.asarray(kinds)


def law_for(demand: Values, sd: Values, days: Values) -> Values:
    """The law for the demand over `days`. The whole-unit laws round every point up, and overshoot a target."""
    years = np.where(days >= 0, np.maximum(days, 1) / DAYS_A_YEAR, 1 / 12)
    return np.where(sd * np.sqrt(years) <= _STEADY * demand * years, NORMAL, GAMMA).astype(object)
