"""Each item's forecast for the periods ahead."""

from typing import NamedTuple

import numpy as np

from .sales import Table, Values


class Outlook(NamedTuple):
    """Times are in periods from the end of the sales."""

    level: Values
    drift: Values
    """By the period. It is followed for half a year, as few trends last longer."""
    alpha: Values
    """The share of each period's error that stays in the level."""
    factors: Table
    """The season of each period of a year."""

    def base(self, times: Values, per_year: float) -> Table:
        """The demand a period without its season, at a row of times for all items or for each."""
        moved = self.drift[:, None] * np.minimum(times + 0.5, per_year / 2)
        return np.asarray(np.maximum(self.level[:, None] + moved, self.level[:, None] / 2))

    def season(self, start: float, span: Values) -> Values:
        """The mean factor of each item's span."""
        return np.asarray((self._factors_until(start + span) - self._factors_until(np.full(len(span), start))) / span)

    def by_period(self, periods: Values, per_year: float) -> Table:
        """The demand in some whole periods, of which the first after the sales is 0."""
        return np.asarray(self.base(periods + 0.5, per_year) * self.factors[:, periods % self.factors.shape[1]])

    def in_a_year(self, start: float, per_year: float) -> Values:
        """The demand of the twelve months from `start`."""
        periods = np.arange(int(start), int(start + per_year) + 1)
        return np.asarray(
            self.by_period(periods, per_year) @ np.diff(np.clip([*periods, np.inf], start, start + per_year))
        )

    def _factors_until(self, times: Values) -> Values:
        years, part = np.divmod(times[:, None], self.factors.shape[1])
        return np.asarray((self.factors * (years + np.clip(part - np.arange(self.factors.shape[1]), 0, 1))).sum(axis=1))
