"""Quantities of which an item may have several: its open orders, and its batches of stock."""

from typing import Any, NamedTuple

import numpy as np

from ..models.core.arrays import Floats


class Lines(NamedTuple):
    """A column for each figure."""

    rows: Any
    """Each line's item."""
    units: Floats
    days: Floats
    """From today until an order is due, or a batch can no longer be used. Blank if that is not known."""
    names: Any
    """An order's number, or empty text."""
    suppliers: Any

    @classmethod
    def of(cls, rows: Any, units: Floats, days: Any = np.nan) -> "Lines":
        """Lines with no names."""
        blank = np.full(len(rows), "", object)
        return cls(rows, units, np.broadcast_to(days, len(rows)), blank, blank)

    def only(self, chosen: Any) -> "Lines":
        """Some of the lines, or all in another order."""
        return Lines(*(each[chosen] for each in self))

    def beside(self, others: "Lines") -> "Lines":
        """These lines, and then the others."""
        return Lines(*map(np.concatenate, zip(self, others, strict=True)))

    def totals(self, size: int, counted: Any = True) -> Floats:
        """Each item's sum."""
        return np.bincount(self.rows, self.units * counted, size).astype(float)

    def earlier(self) -> Floats:
        """For lines that are sorted by item, the units on the item's lines before each."""
        before = np.zeros(len(self.rows))
        for turn in self.turns()[1:]:
            before[turn] = before[turn - 1] + self.units[turn - 1]
        return before

    def turns(self) -> list[Any]:
        """For lines that are sorted by item, the places of every item's first line, of its second, and so on."""
        rank = np.arange(len(self.rows)) - np.searchsorted(self.rows, self.rows)
        return np.split(np.argsort(rank, kind="stable"), np.cumsum(np.bincount(rank))[:-1])


NO_LINES = Lines.of(np.zeros(0, int), np.zeros(0))
