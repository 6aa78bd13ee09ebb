"""A list's own past shows whether its deviations are wide enough: promotions and large orders outrun any law."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ..planning.catalog import GAMMA
from ..planning.uncertainty.laws import tail
from . import tuning
from .sales import Table, Values, dot, ramp, ratio, so_far
from .spread import Record, errors_that_count, past_variances

_MOST_ITEMS, _TIMES = 200, 26  # more add time, and no precision that matters
_SPREADS, _LEVELS = np.geomspace(0.01, 30, 25), 0.8 + np.geomspace(0.1, 1e4, 80)
_FEW = 10  # items say nothing of what is usual
_SHORT = 0.05  # of demand, as under the most usual target


class Trials(NamedTuple):
    """Past forecasts of a span's demand and what came, a row for each item. Each is divided by the forecast."""

    spread: Table
    demand: Table
    last: Table
    """The demand of the span's last period. What was short before that is counted by earlier spans."""
    weights: Table
    """Each item's add up to the number of its trials."""
    steps: Values


def trials_of(record: Record, units: Table, share: float) -> Trials:
    """Of the last two years, for as many items as their `share` of the list allows. `units` are not toned down."""
    length, size = record.sales.length, len(record.span)
    periods = min(length, 2 * record.sales.year)
    t = np.arange(length - 1, length - periods - 1, -max(periods // _TIMES, 1))
    most = max(round(share * _MOST_ITEMS), 1)
    rows = np.lexsort((units @ np.arange(length), -units.sum(axis=1)))[:: -(-size // most)]
    record = record.of_items(rows)
    sales, steps = record.sales, np.maximum(np.round(record.span), 1).astype(int)[:, None]
    season = _span_sums(record.factors, steps) / steps
    mean = record.fit.expected * season
    sd, mean = np.sqrt(past_variances(record, mean, season) * steps)[:, t], (mean * steps)[:, t]
    counts = (so_far(sales.units > 0)[:, t] > 1) & (_span_sums(sales.seen, steps)[:, t] > steps - 0.5) & (mean > 1e-9)
    # An item's early forecasts rested on far less than today's does.
    counts &= t - sales.first[:, None] >= tuning.SETTLED * np.minimum(length - sales.first[:, None], periods)
    weights = ratio(mean * counts, ratio(dot(mean, counts), counts.sum(axis=1))[:, None])
    errors = np.broadcast_to(errors_that_count(record)[:, None], mean.shape)
    sd[counts] = (
        pooled((mean / steps)[counts], (sd / np.sqrt(steps))[counts], errors[counts]) * np.sqrt(steps * counts)[counts]
    )
    spread, demand = (each / np.where(counts, mean, np.inf) for each in (sd, _span_sums(units[rows], steps)[:, t]))
    last = units[rows[:, None], np.minimum(t + steps - 1, length - 1)] / np.where(counts, mean, np.inf)
    return Trials(spread, demand, last, weights, steps[:, 0])


def _span_sums(table: Table, steps: Values) -> Table:
    """For each period, the sum of `steps` periods from it on, as far as there are any."""
    sums, t = so_far(table), np.arange(table.shape[1])
    return np.asarray(np.take_along_axis(sums, np.minimum(t + steps, len(t)), axis=1) - sums[:, :-1])


def widening(trials: Trials) -> float:
    """The factor on every deviation with which past shortages would have been as promised, within bounds."""
    items = trials.weights.sum(axis=1)
    trust = float(ramp(ratio(items.sum() ** 2, items @ items), 4, 12))  # a few items prove nothing
    if not trust:
        return 1.0
    factors, steps = np.geomspace(1, tuning.WIDEST, 5), round(float(items @ trials.steps / items.sum()))
    spreads = np.log(factors[:, None, None] * trials.spread + 1e-9)
    points = np.exp(np.interp(spreads, np.log(_SPREADS), _points(steps)))
    by_item = np.einsum("knt,nt->kn", np.clip(trials.demand - points, 0, trials.last), trials.weights)
    short = (by_item.sum(axis=1) - by_item.max(axis=1)) / items.sum()  # one item's bad luck is not the list's
    excess = np.minimum.accumulate(np.log(short * steps / _SHORT + 1e-9))
    return float(np.exp(tuning.HEED * trust * np.interp(0, -excess, np.log(factors))))


@cache
def _points(steps: int) -> Values:
    """For a span's mean of 1 and each of `_SPREADS`, the logarithm of the stock that leaves `_SHORT` unmet."""
    spreads, levels = (each.ravel() for each in np.meshgrid(_SPREADS, _LEVELS, indexing="ij"))
    with np.errstate(all="ignore"):
        whole, before = (
            tail(GAMMA, 0 * levels + share, share * spreads**2, levels).excess for share in (1, 1 - 1 / steps)
        )
    scarcity = -np.log(np.maximum(whole - before, 1e-300)).reshape(len(_SPREADS), -1)
    return np.array([np.interp(-np.log(_SHORT / steps), row, np.log(_LEVELS)) for row in scarcity])


def pooled(demand: Values, sd: Values, errors: Values) -> Values:
    """A deviation that rests on few `errors` moves towards what is usual in the list at that demand.

    It moves less where the items differ much, and never further than chance could have taken it.
    """
    rows = np.flatnonzero((demand > 0) & (sd > 1e-3 * demand))
    if len(rows) <= _FEW:
        return sd
    size, own = (np.log(each[rows]) - np.log(each[rows]).mean() for each in (demand, sd))
    gap = size * ratio(size @ own, size @ size + 1e-9) - own
    chance = tuning.CHANCE / np.sqrt(np.maximum(errors[rows], 1))
    move = np.clip(gap * chance**2 / (chance**2 + gap.var()), -2 * chance, 2 * chance)
    moved = sd.copy()
    moved[rows] *= np.exp(move * ramp(len(rows), _FEW, 3 * _FEW))
    return moved
