"""Periods in which an item could not be sold, as far as the sales themselves show it. They are missing, not 0."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from . import tuning
from .sales import Sales, Values, ramp, ratio, so_far

LONGEST_STOCK_OUT = 0.5  # years; a longer silence is a season or an end, not a stock-out
_AFTERWARDS = 4  # the periods in which sales have to come back


class Silences(NamedTuple):
    """Each run of periods without a sale that the item's rate does not explain."""

    rows: Values
    starts: Values
    ends: Values
    surprise: Values
    """Minus the logarithm of its chance."""
    usual: Values
    """What a period sold before it."""


def silences_in(sales: Sales) -> Silences:
    """Judged by the year before each. One that the same weeks of another year had too is a season."""
    is_silent = (sales.units == 0) & (np.arange(sales.length) > sales.first[:, None])
    edges = np.diff(is_silent, axis=1, prepend=False, append=False)
    rows, places = np.nonzero(edges)
    rows, starts, ends, year = rows[::2], places[::2], places[1::2], sales.year
    weighted = sales.units * sales.weights
    counted, sold, squared = so_far(sales.weights), so_far(weighted), so_far(weighted * sales.units)

    def within(sums: Values, start: Values, end: Values) -> Values:
        return np.asarray(sums[rows, np.clip(end, 0, sales.length)] - sums[rows, np.clip(start, 0, sales.length)])

    since = starts - max(year, 12)
    before, silent = within(counted, since, starts), within(counted, starts, ends)
    mean, selling = (
        ratio(within(each, since, starts), before) for each in (sold, so_far(sales.weights * (sales.units > 0)))
    )
    variance = np.maximum(ratio(within(squared, since, starts), before) - mean**2, mean * np.minimum(mean, 1))
    # Either shows it: a steady item's small deviation, or how seldom the item has gone a period without a sale.
    known, gaps = np.maximum(before - 1, 0), np.maximum(before * (1 - selling), 0)
    by_gaps = _log_ways(known + 0.5, silent) - _log_ways(gaps, silent)
    surprise = np.maximum(known * np.log1p(ratio(silent * mean**2, before * variance)), by_gaps * (selling > 0))
    kept = surprise > tuning.UNLIKELY / 2
    rows, starts, ends, surprise, mean = (each[kept] for each in (rows, starts, ends, surprise, mean))
    for shift in (-year, year):
        known = within(counted, starts + shift, ends + shift)
        is_known = (2 * known >= ends - starts) & (ends - starts < year)
        then = ratio(within(sold, starts + shift, ends + shift), known * mean)
        surprise = surprise * np.where(is_known, ramp(then, 0.15, 0.4), 1)
    return Silences(rows, starts, ends, surprise, mean)


def _log_ways(count: Values, more: Values) -> Values:
    """Near enough, the logarithm of count times count + 1 and so on, for `more` factors, with `more` added."""
    return np.asarray((count + more) * np.log(count + more + 1e-9) - count * np.log(count + 1e-9))


def without_stock_outs(sales: Sales, found: Silences, has_none: Values) -> tuple[Sales, Silences, Values]:
    """A silence is a stock-out if sales came back, or the item `has_none` on hand. Also gives those, and how surely."""
    after = np.minimum(found.ends[:, None] + np.arange(_AFTERWARDS), sales.length - 1)
    is_back = ramp(ratio(sales.units[found.rows[:, None], after].max(axis=1, initial=0), found.usual), 0.15, 0.4)
    is_out = has_none[found.rows] & (found.ends + _AFTERWARDS > sales.length)
    missing = ramp(found.surprise, tuning.UNLIKELY, 1.5 * tuning.UNLIKELY) * np.maximum(is_back, is_out)
    missing *= found.ends - found.starts <= LONGEST_STOCK_OUT * sales.per_year
    taken = Silences(*(each[missing > 0] for each in found))
    return left_out(sales, taken, missing[missing > 0]), taken, missing[missing > 0]


def left_out(sales: Sales, runs: Silences, missing: Values) -> Sales:
    """With the runs counting for less, and so the periods at their ends that sold only for a part of their days."""
    if not len(runs.rows):
        return sales
    change = np.zeros((len(sales.first), sales.length + 1))
    np.add.at(change, (runs.rows, runs.starts), missing)
    np.add.at(change, (runs.rows, runs.ends), -missing)
    seen = sales.seen * np.clip(1 - np.cumsum(change, axis=1)[:, :-1], 0, 1).round(9)
    for edge in (runs.starts - 1, runs.ends):
        is_inside = (edge >= 0) & (edge < sales.length)
        rows, edge = runs.rows[is_inside], edge[is_inside]
        is_part = 1 - ramp(ratio(sales.units[rows, edge], runs.usual[is_inside]), 0.9, 1)
        seen[rows, edge] *= 1 - missing[is_inside] * is_part
    return replace(sales, seen=seen)
