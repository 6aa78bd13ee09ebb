"""Periods that are missing for all items at once: a closure, or an export that starts or ends part way."""

from dataclasses import replace

import numpy as np

from . import tuning
from .sales import Sales, Values, dot, ramp, ratio
from .silences import LONGEST_STOCK_OUT, Silences, left_out, silences_in

_NEXT_TO_NOTHING = 0.08  # of the usual sales: a web order or two come in even when the doors are shut
_STRAYS = 2  # the periods at the very end that may hold a stray line
_PART, _WHOLE = 0.35, 0.7  # of the lowest of a year's periods: surely a part, and surely a whole one


def without_closures(sales: Sales) -> tuple[Sales, list[tuple[int, int]]]:
    """Also gives each closure's first period, and the one after it."""
    sells = sales.units.any(axis=1)
    if sales.length < 4 or not sells.any():
        return sales, []
    # Each item counts alike, so that the best seller's own stock-out is no closure.
    usual = ratio(dot(sales.units, sales.units), sales.units.sum(axis=1))
    busy = ratio(sells, usual + ~sells) @ sales.units
    busy[busy < _NEXT_TO_NOTHING * np.quantile(busy[busy > 0], 0.25)] = 0
    whole = Sales.of(1000 * busy[None, :], sales.per_year, sales.labels)
    found = silences_in(whole)
    is_last = found.ends + _STRAYS >= sales.length
    counts = is_last | (found.ends - found.starts <= LONGEST_STOCK_OUT * sales.per_year)
    if sells.sum() == 1:  # its silence is its own, unless only a stray line follows
        counts = is_last & (found.ends < sales.length) & (whole.units[0, -1] < found.usual / 2)
    missing = ramp(found.surprise, tuning.UNLIKELY, 1.5 * tuning.UNLIKELY) * counts
    if not missing.any():
        return sales, []
    closed = Silences(*(each[missing > 0] for each in found))
    seen = left_out(whole, closed, missing[missing > 0]).seen
    return replace(sales, seen=sales.seen * seen), list(zip(closed.starts.tolist(), closed.ends.tolist(), strict=True))


def with_part_ends(sales: Sales) -> tuple[Sales, Values]:
    """A first or last total that is far below any near it counts for less. Also gives how much each of them counts."""
    totals, seen = sales.units.sum(axis=0), np.ones(sales.length)
    for place, others in ((0, totals[1:13]), (-1, totals[-13:-1])):
        if len(others) > 2 and others.min() >= 20:  # fewer units may halve by chance
            is_rare = ramp(ratio(others.mean() - totals[place], others.std() + 1e-9), 3, 5)
            seen[place] = 1 - is_rare * (1 - ramp(totals[place] / others.min(), _PART, _WHOLE))
    return (sales if seen.min() == 1 else replace(sales, seen=sales.seen * seen)), seen[[0, -1]]
