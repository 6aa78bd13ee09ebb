"""The level of demand and the error of its forecast, by exponential smoothing.

Several smoothers run side by side, from a near mean to one that follows every step, and two with a drift. They are
mixed by how well each foresaw the item's own past.
"""

from typing import NamedTuple

import numpy as np

from . import tuning
from .sales import Sales, Table, Values, dot, ramp, ratio


class Smoothed(NamedTuple):
    """Without the season, and by the period."""

    expected: Table
    """For each past period, from those before it."""
    level: Values
    drift: Values
    alpha: Values
    """The share of an error that the level takes up."""


def smoothed(sales: Sales, factors: Table) -> Smoothed:
    """`factors` are the seasons of the past periods."""
    months, smoothers = 12 / sales.per_year, np.array(tuning.SMOOTHERS)
    alpha, beta = 1 - (1 - smoothers[:, :1]) ** months, smoothers[:, 1:2] * min(months, 2) ** 2
    weights, largest = sales.weights, np.maximum(factors, 1.0)
    counted = np.cumsum(weights * np.minimum(factors, 1.0), axis=1)
    age = np.cumsum(weights, axis=1) - weights
    fading = tuning.FIT_MEMORY ** (months * np.arange(sales.length)[::-1]) * weights * (age > 0)
    by_period = (
        sales.units / largest,
        factors / largest,
        weights,
        ratio(weights, counted),
        weights * (age > 2),
        fading,
    )
    expected = np.zeros((sales.length + 1, len(smoothers), len(sales.first)))
    drift, squares = np.zeros((2, *expected[0].shape))
    columns = zip(*(np.ascontiguousarray(each.T) for each in by_period), strict=True)
    for t, (units, factor, weight, as_mean, drifts, fit) in enumerate(columns):
        error = units - expected[t] * factor
        drift += beta * drifts * error
        np.maximum(expected[t] + np.maximum(alpha * weight, as_mean) * error + drift, 0, out=expected[t + 1])
        squares += error * error * fit
    squares += 1e-12 * expected[-1].max(axis=0) ** 2 + 1e-200
    lumpiness, haste = _lumpiness(sales), smoothers[:, :1] + 10 * smoothers[:, 1:2]
    evidence = fading.sum(axis=1) - np.sqrt(lumpiness) * dot(fading, sales.units == 0)
    shares = smoothers[:, 2:] * np.exp(-tuning.CALM * lumpiness * haste)
    shares *= (squares.min(axis=0) / squares) ** (tuning.EVIDENCE * evidence)
    shares /= shares.sum(axis=0)
    mixed, drift = np.einsum("kn,tkn->nt", shares, expected), (shares * drift).sum(axis=0)
    taken_up = np.maximum(1 - (1 - shares.T @ smoothers[:, 0]) ** months, 1 / np.maximum(sales.counts, 1))
    return Smoothed(mixed[:, :-1], np.maximum(mixed[:, -1] - drift, 0), drift, taken_up)


def _lumpiness(sales: Sales) -> Values:
    """The share of periods without a sale, where those fall by chance. Such zeros favour no smoother."""
    off = (sales.units - ratio(dot(sales.weights, sales.units), sales.counts)[:, None]) * sales.weights
    persistence = ratio(dot(off[:, 1:], off[:, :-1]), dot(off, off))
    return np.asarray(
        np.maximum(1 - sales.selling, 0) * (1 - ramp(persistence, tuning.PERSISTENT, 2 * tuning.PERSISTENT))
    )
