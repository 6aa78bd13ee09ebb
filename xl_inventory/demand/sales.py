"""Sales by item and period."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.float64]
"""A row for each item and a column for each period."""
Values = NDArray[Any]
"""One value for each item."""


@dataclass(frozen=True)
class Sales:
    """Units sold, none below 0, in periods of one length with no gaps."""

    units: Table
    per_year: float
    first: Values
    """The period in which each item began to sell. It is the number of periods if the item never did."""
    labels: list[str]
    """What to call each period."""

    @classmethod
    def of(cls, units: Table, per_year: float, labels: list[str]) -> "Sales":
        """From figures in which a return is below 0. It is taken off the latest sales before it."""
        returned = np.flatnonzero((units < 0).any(axis=1))
        if len(returned):
            units, so_far = units.copy(), np.cumsum(units[returned], axis=1)
            kept = np.minimum.accumulate(so_far[:, ::-1], axis=1)[:, ::-1]
            units[returned] = np.diff(kept, axis=1, prepend=np.minimum(kept[:, :1], 0))
        sold = units > 1e-9
        return cls(units * sold, per_year, np.where(sold.any(axis=1), sold.argmax(axis=1), units.shape[1]), labels)

    @property
    def length(self) -> int:
        """The number of periods."""
        return int(self.units.shape[1])

    @property
    def counts(self) -> Values:
        """How many periods count for each item."""
        return np.asarray(self.length - self.first)

    @property
    def active(self) -> NDArray[np.bool_]:
        """Which periods count for each item."""
        return np.asarray(np.arange(self.length) >= self.first[:, None])

    @property
    def selling(self) -> Values:
        """The share of each item's periods in which it sold."""
        return np.asarray((self.units > 0).sum(axis=1) / np.maximum(self.counts, 1))

    def of_items(self, rows: Any) -> "Sales":
        """Some items' sales."""
        return replace(self, units=self.units[rows], first=self.first[rows])

    def between(self, start: int, end: int) -> "Sales":
        """The periods from `start` to before `end`."""
        first = np.clip(self.first - start, 0, end - start)
        return Sales(self.units[:, start:end], self.per_year, first, self.labels[start:end])
