"""Sales by item and period."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.float64]
"""A row for each item and a column for each period."""
Values = NDArray[Any]
"""One value for each item."""


@dataclass(frozen=True, eq=False)
class Sales:
    """Units sold, none below 0, in periods of one length with no gaps."""

    units: Table
    per_year: float
    first: Values
    """The period in which each item began to sell. It is the number of periods if the item never did."""
    labels: list[str]
    """What to call each period."""
    seen: Table
    """How much each figure counts: 1, down to 0 where it is missing because the item could not be sold."""
    sold_out: NDArray[np.bool_]
    """Where demand was at least the figure, and may have been more."""

    @classmethod
    def of(cls, units: Table, per_year: float, labels: list[str]) -> "Sales":
        """With every figure as good as any other."""
        sold = units > 1e-9
        first = np.where(sold.any(axis=1), sold.argmax(axis=1), units.shape[1])
        seen, sold_out = np.broadcast_to(1.0, units.shape), np.broadcast_to(False, units.shape)
        return cls(units * sold, per_year, first, labels, seen, sold_out)

    @property
    def length(self) -> int:
        """The number of periods."""
        return int(self.units.shape[1])

    @property
    def year(self) -> int:
        """The whole periods in a year."""
        return max(round(self.per_year), 1)

    @cached_property
    def weights(self) -> Table:
        """As `seen`, and 0 before an item began to sell."""
        return np.asarray(self.seen * (np.arange(self.length) >= self.first[:, None]))

    @cached_property
    def counts(self) -> Values:
        """How many periods count for each item."""
        return np.asarray(self.weights.sum(axis=1))

    @cached_property
    def selling(self) -> Values:
        """The share of each item's periods in which it sold."""
        return ratio(dot(self.weights, self.units > 0), self.counts)

    def of_items(self, rows: Any) -> "Sales":
        """Some items' sales."""
        own = {name: getattr(self, name)[rows] for name in ("units", "first", "seen", "sold_out")}
        return replace(self, **own)

    def between(self, start: int, end: int) -> "Sales":
        """The periods from `start` to before `end`."""
        first, part = np.clip(self.first - start, 0, end - start), np.s_[:, start:end]
        return Sales(
            self.units[part], self.per_year, first, self.labels[start:end], self.seen[part], self.sold_out[part]
        )


def dot(one: Any, other: Any) -> Values:
    """Each item's sum of products."""
    return np.asarray(np.einsum("nt,nt->n", one, other))


def ratio(top: Any, bottom: Any) -> Values:
    """A quotient of sums, in which nothing over nothing is 0."""
    return np.asarray(top / (bottom + 1e-200))


def ramp(value: Any, start: float, end: float) -> Values:
    """0 up to `start` and 1 from `end` on. A rule that fades in like this has no cliff."""
    return np.asarray(np.clip((value - start) / (end - start), 0.0, 1.0))


def so_far(table: Any) -> Table:
    """The sum before each period, and after the last."""
    sums = np.zeros((len(table), table.shape[1] + 1))
    np.cumsum(table, axis=1, out=sums[:, 1:])
    return sums


def around(table: Table, width: int) -> Table:
    """Each period's sum with its neighbours, an odd `width` in all."""
    sums = so_far(np.pad(table, ((0, 0), (width // 2, width // 2))))
    return sums[:, width:] - sums[:, :-width]
