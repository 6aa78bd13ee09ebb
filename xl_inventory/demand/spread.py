"""How far demand may lie from its forecast."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from . import tuning
from .sales import Sales, Table, Values, dot, ratio, so_far
from .smoothing import Smoothed


class Record(NamedTuple):
    """The sales beside what was foreseen of them."""

    sales: Sales
    factors: Table
    fit: Smoothed
    span: Values
    """The periods that a forecast has to cover."""

    def of_items(self, rows: Values) -> "Record":
        """Some items' record."""
        fit = Smoothed(*(each[rows] for each in self.fit))
        return Record(self.sales.of_items(rows), self.factors[rows], fit, self.span[rows])


def variance_ahead(record: Record, mean: Values, season: Values) -> Values:
    """Of the demand in the span to come, divided by its periods. `mean` and `season` are those of the span."""
    return _variance(record, mean[:, None], season[:, None], lambda one, other: dot(one, other)[:, None])[:, 0]


def past_variances(record: Record, mean: Table, season: Table) -> Table:
    """The same for the span from each past period, by the errors before it."""
    return _variance(record, mean, season, lambda one, other: so_far(one * other)[:, :-1])


def errors_that_count(record: Record) -> Values:
    """How many errors a variance rests on. One that dwarfs the others makes it one."""
    squares = _recent(record.sales) * (record.sales.units - record.fit.expected * record.factors) ** 2
    squares = ratio(squares, squares.sum(axis=1, keepdims=True))
    return ratio(1, dot(squares, squares) + 1e-9)


def _recent(sales: Sales) -> Table:
    """How much the error of each period counts."""
    t = np.arange(sales.length)
    return np.asarray(
        sales.weights * (t > sales.first[:, None]) * tuning.ERROR_MEMORY ** (12 / sales.per_year * t[::-1])
    )


def _variance(record: Record, mean: Table, season: Table, total: Callable[[Table, Table], Table]) -> Table:
    sales, fit = record.sales, record.fit
    selling, alpha, later = sales.selling[:, None], fit.alpha[:, None], np.maximum(record.span - 1, 0)[:, None]
    foreseen, ones, recent = fit.expected * record.factors, np.broadcast_to(1.0, sales.units.shape), _recent(sales)
    counted = total(recent, ones)
    lasting = 1 + alpha * later + alpha**2 * later * (2 * later + 1) / 6  # an error in the level lasts through the span
    variance = lasting * ratio(total(recent, (sales.units - foreseen) ** 2), counted)

    size = ratio(total(recent, sales.units + foreseen), 2 * counted)
    most = np.maximum(season, 1) * (1 + selling**8)  # a slow item's last lump is in its errors already
    variance *= np.minimum(ratio(mean, size), most) ** tuning.SCALING

    return np.where(counted > 0, tuning.WIDEN**selling * variance, mean**2)
