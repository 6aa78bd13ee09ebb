"""The forecast and its error, by exponential smoothing.

Several smoothers run side by side, from a near mean to one that follows every step, and two with a drift. They are
mixed by how well each foresaw the item's own past.
"""

from typing import NamedTuple

import numpy as np

from .sales import Sales, Table, Values
from .seasons import Seasons

# By the month: the weight of an error in the level, its weight in the drift, and the smoother's share beforehand.
_SMOOTHERS = np.array(
    [(0.03, 0, 1), (0.12, 0, 2), (0.3, 0, 2), (0.6, 0, 1), (0.9, 0, 0.3), (0.25, 0.03, 0.5), (0.5, 0.15, 0.1)]
)
_DAMPING = 0.97  # of the drift, by the month
_FIT_MEMORY, _ERROR_MEMORY = 0.97, 0.92  # the weight that an error keeps after a month
_EVIDENCE = 0.5  # the power of a sum of squares in the likelihood, for each period with sales
_CALM = 10.0  # how firmly an item that seldom sells is held to the slow smoothers
_MEASURED = 1 / 3  # the weight of the errors measured over whole spans, beside those of one step, widened
_SCALING = 1.3  # the power of the level with which the variance rises and falls
# The mix is chosen on the errors that measure it, and real errors have longer tails than any law. So the variance is
# widened by the first factor for an item that always sells, up to the second for one that hardly ever does.
_WIDEN = (1.1, 1.27)


class Forecast(NamedTuple):
    """The mean of the demand in a span to come, and the variance of its error, each divided by the span's periods."""

    mean: Values
    variance: Values


def forecast(sales: Sales, seasons: Seasons, span: Values, in_season: Values, since: float) -> Forecast:
    """For `span` periods that start `since` periods after the sales. Items not `in_season` get a whole year's level."""
    levels, drifts, shares = _smoothed(sales, seasons.past, 12 / sales.per_year)
    level, drift = (np.einsum("kn,tkn->nt", shares, each) for each in (levels, drifts))
    ahead = _sum_ahead(seasons.ahead, since + span) - _sum_ahead(seasons.ahead, np.full(len(span), since))
    season = np.where(in_season, ahead / span, 1.0)
    middle = np.minimum(since + (span + 1) / 2, sales.per_year / 2)
    mean = np.maximum(level[:, -1] + drift[:, -1] * middle, level[:, -1] / 2) * season
    expected, count = np.maximum(level + drift, 0)[:, :-1], sales.counts
    size = _recent_mean(sales, (sales.units + expected * seasons.past) / 2, np.ones(len(span), int))
    most = np.maximum(season, 1) * (1 + sales.selling**8)  # a slow item's last lump is in its errors already
    scale = np.minimum(mean / np.maximum(size, 1e-100), most) ** _SCALING
    alpha = np.maximum(1 - (1 - shares.T @ _SMOOTHERS[:, 0]) ** (12 / sales.per_year), 1 / np.maximum(count, 1))
    widening = np.interp(sales.selling, (0, 1), _WIDEN[::-1])
    variance = widening * scale * _error_variance(sales, expected, seasons.past, span, alpha)
    return Forecast(mean, np.where(count > 1, variance, mean**2))


def _error_variance(sales: Sales, expected: Table, factors: Table, span: Values, alpha: Values) -> Values:
    """By the period. An error in the level lasts through the span, which a level that follows with `alpha` adds to."""
    one = _recent_mean(sales, (sales.units - expected * factors) ** 2, np.ones(len(span), int))
    later = np.maximum(span - 1, 0)
    widened = one * (1 + alpha * later + alpha**2 * later * (2 * later + 1) / 6)
    steps = np.maximum(np.round(span), 1).astype(int)
    errors = _sums(sales.units, steps) - expected * _sums(factors, steps)
    trust = _MEASURED * (4 * steps <= sales.counts)
    return np.asarray(widened + trust * (_recent_mean(sales, errors**2, steps) / steps - widened))


def _smoothed(sales: Sales, factors: Table, months: float) -> tuple[Table, Table, Table]:
    """Each smoother's level and drift before each period and after the last, and its share in the mix."""
    size, count = len(sales.first), len(_SMOOTHERS)
    alpha, beta = 1 - (1 - _SMOOTHERS[:, :1]) ** months, _SMOOTHERS[:, 1:2] * min(months, 2) ** 2
    levels, drifts = np.zeros((2, sales.length + 1, count, size))
    squares, evidence, seen, memory = np.zeros((count, size)), np.zeros(size), np.zeros(size), _FIT_MEMORY**months
    for t, (units, factor) in enumerate(zip(sales.units.T, factors.T, strict=True)):
        age, season_weight = t - sales.first, np.minimum(factor, 1.0)
        seen += season_weight * (age >= 0)
        expected = np.maximum(levels[t] + drifts[t], 0)
        error = (units - expected * factor) / np.maximum(factor, 1.0)
        levels[t + 1] = expected + np.maximum(alpha, 1 / np.maximum(seen, season_weight)) * error
        drifts[t + 1] = _DAMPING**months * drifts[t] + beta * (age > 2) * error
        squares = memory * squares + error * error * (age > 0)
        evidence = memory * evidence + (age > 0) * (units > 0)
    squares += 1e-12 * levels[-1].max(axis=0) ** 2 + 1e-200
    beforehand = _SMOOTHERS[:, 2:] * np.exp(
        -_CALM * (1 - sales.selling) * (_SMOOTHERS[:, :1] + 10 * _SMOOTHERS[:, 1:2])
    )
    shares = beforehand * (squares.min(axis=0) / squares) ** (_EVIDENCE * evidence)
    return levels, drifts, shares / shares.sum(axis=0)


def _sums(table: Table, steps: Values) -> Table:
    """For each period, the sum over it and those after it, `steps` in all, as far as there are any."""
    so_far, length = np.pad(np.cumsum(table, axis=1), ((0, 0), (1, 0))), table.shape[1]
    return np.take_along_axis(so_far, np.minimum(np.arange(length) + steps[:, None], length), axis=1) - so_far[:, :-1]


def _recent_mean(sales: Sales, table: Table, steps: Values) -> Values:
    """Over the forecasts whose `steps` periods are all past, the recent ones counting most."""
    t = np.arange(sales.length)
    counted = (t > sales.first[:, None]) & (t + steps[:, None] <= sales.length)
    weights = _ERROR_MEMORY ** (12 / sales.per_year * t[::-1]) * counted
    return np.asarray((weights * table).sum(axis=1) / np.maximum(weights.sum(axis=1), 1e-300))


def _sum_ahead(factors: Table, span: Values) -> Values:
    years, part = np.divmod(span[:, None], factors.shape[1])
    return np.asarray((factors * (years + np.clip(part - np.arange(factors.shape[1]), 0, 1))).sum(axis=1))
