"""What kind of seller an item is."""

from dataclasses import replace

import numpy as np

from . import tuning
from .sales import Sales, Values, dot

NEW, DEAD = "new", "dead"
_GAPS, _SIZES = 1.32, 0.49  # the bounds of Syntetos, Boylan and Croston (2005) between the four patterns
_SURELY_DEAD = 4  # years without a sale, however slow the item


def patterns_of(sales: Sales, surprise: Values) -> Values:
    """`surprise` is that of the silence in which an item's sales end."""
    sold, age = sales.units > 0, sales.length - sales.first
    times, total = np.maximum(sold.sum(axis=1), 1), sales.units.sum(axis=1)
    silence = np.where(sold.any(axis=1), sold[:, ::-1].argmax(axis=1), np.inf) / sales.per_year
    is_varied = dot(sales.units, sales.units) * times > (1 + _SIZES) * total**2
    has_gaps = sales.selling * _GAPS < 1
    kinds = np.array(["smooth", "erratic", "intermittent", "lumpy"], object)[is_varied + 2 * has_gaps]
    kinds[(age < 3) | ((age < sales.per_year / 2) & (sales.first > age / times))] = NEW
    kinds[((silence >= 1) & (surprise > tuning.UNLIKELY)) | (silence >= _SURELY_DEAD)] = DEAD
    return np.asarray(kinds)


def with_silence_before(sales: Sales) -> Sales:
    """A slow item's first few sales overstate its rate, because the count starts with a sale.

    So some of the silence before them counts too, and less with each sale.
    """
    age, times = sales.length - sales.first, np.maximum((sales.units > 0).sum(axis=1), 1)
    is_launch = (sales.selling > 0.999) & ((age > 2) | (sales.units.sum(axis=1) >= tuning.BRISK * age))
    silent_months = (1 - sales.selling) * sales.counts * 12 / sales.per_year
    years = tuning.SILENCE_BEFORE * np.minimum((1 + silent_months) / times**2, 2)
    return replace(sales, first=np.maximum(sales.first - (years * sales.per_year * ~is_launch).astype(int), 0))
