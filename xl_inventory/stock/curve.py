"""Each item's demand over the days ahead. Day 0 is the start of today."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..models.core.arrays import Floats

ALL = slice(None)


@dataclass(frozen=True, eq=False)
class DemandCurve:
    """Demand is even between the `edges`, which start at 0, and `rate` units a day after the last.

    `sold` has each item's demand from today until each edge. A method's `rows` name the item of each of its values.
    """

    edges: Floats
    sold: Floats
    rate: Floats
    varies: Any
    """Which items have more than one rate."""

    @classmethod
    def even(cls, rate: Floats) -> "DemandCurve":
        """So many units a day, for ever."""
        return cls(np.zeros(1), np.zeros((len(rate), 1)), rate, np.zeros(len(rate), bool))

    def sold_by(self, days: Any, rows: Any = ALL) -> Floats:
        """The demand from today until so many days have passed."""
        if len(self.edges) == 1:
            return np.asarray(self.rate[rows] * days)
        rows, days = np.broadcast_arrays(np.arange(len(self.rate))[rows], days)
        within = np.clip(np.nan_to_num(days), 0, self.edges[-1])
        k = np.minimum(np.searchsorted(self.edges, within, "right"), len(self.edges) - 1)
        share = (within - self.edges[k - 1]) / (self.edges[k] - self.edges[k - 1])
        low, high = self.sold[rows, k - 1], self.sold[rows, k]
        return np.asarray(low + share * (high - low) + self.rate[rows] * (days - within))

    def days_to_sell(self, units: Floats, rows: Any = ALL) -> Floats:
        """When demand first goes beyond so many units; endless if it never does."""
        rows, units, last = np.arange(len(self.rate))[rows], np.maximum(units, 0), len(self.edges) - 1
        k = np.zeros(len(rows), int)
        for step in 2 ** np.arange(last.bit_length())[::-1]:  # the last edge by which no more has been sold
            further = np.minimum(k + step, last)
            k = np.where(self.sold[rows, further] <= units, further, k)
        after = np.minimum(k + 1, last)
        with np.errstate(all="ignore"):
            slope = (self.sold[rows, after] - self.sold[rows, k]) / (self.edges[after] - self.edges[k])
            rate = np.where(k < last, slope, self.rate[rows])
            return np.where(rate > 0, self.edges[k] + (units - self.sold[rows, k]) / rate, np.inf)

    def at(self, edges: Floats) -> Floats:
        """`sold` for other edges."""
        weights = np.array([np.interp(edges, self.edges, edge) for edge in np.eye(len(self.edges))])
        return np.asarray(self.sold @ weights + np.outer(self.rate, np.maximum(edges - self.edges[-1], 0)))

    def with_periods(self, rows: Any, edges: Floats, units: Floats, rate_after: Floats) -> "DemandCurve":
        """With the `units` of each period between `edges` for some items. The first period may have begun already."""
        so_far = np.pad(np.cumsum(units, axis=1), ((0, 0), (1, 0)))
        theirs = DemandCurve(edges - edges[0], so_far, rate_after, np.True_)
        joined = np.union1d(self.edges, edges[edges > 0])
        sold, rate, varies = self.at(joined), self.rate.copy(), self.varies.copy()
        own = theirs.at(joined - edges[0])
        sold[rows], rate[rows], varies[rows] = own - own[:, :1], rate_after, True
        return DemandCurve(joined, sold, rate, varies)
