"""Stock run forward by the forecast, with no new order."""

from dataclasses import dataclass

import numpy as np

from ..models.core.arrays import Floats
from .curve import DemandCurve


@dataclass(frozen=True, eq=False)
class Projection:
    """A column for each figure, blank where an item has no stock figure."""

    demand: DemandCurve
    net: Floats
    """On hand, less the backlog."""
    position: Floats
    """The same, with what is on order."""

    @property
    def days_of_cover(self) -> Floats:
        """How long the stock on hand lasts; blank where it is never sold."""
        days = self.demand.days_to_sell(self.net)
        return np.where(days < np.inf, days, np.nan)
