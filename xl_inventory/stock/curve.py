"""Each item's demand over the days ahead. Day 0 is the start of today."""

from dataclasses import dataclass

import numpy as np

from ..models.core.arrays import Floats


@dataclass(frozen=True, eq=False)
class DemandCurve:
    """`rate` is in units a day."""

    rate: Floats

    def sold_by(self, days: Floats) -> Floats:
        """The demand from today until so many days have passed."""
        return self.rate * days

    def days_to_sell(self, units: Floats) -> Floats:
        """How long so many units last; endless where they are never sold."""
        with np.errstate(all="ignore"):
            return np.where(self.rate > 0, np.maximum(units, 0) / self.rate, np.inf)
