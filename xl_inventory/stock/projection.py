"""Stock run forward by the forecast, the open orders and the batches' expiry, with no new order."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..models.core.arrays import Floats
from ..planning.orders import ROUNDING
from .curve import DemandCurve
from .lines import Lines

_GRACE_DAYS = 30  # an order that is later than this, and than a new one would be, has probably been forgotten


@dataclass(frozen=True, eq=False)
class Projection:
    """A column for each figure, blank where an item has no stock figure. Days are counted from today."""

    demand: DemandCurve
    net: Floats
    """On hand, less the backlog and what will expire before it is sold."""
    expired: Floats
    expiring: Floats
    window: Floats
    """An open order counts once it is due within so many days."""
    lines: Lines
    """The open orders, by item and in the order in which they arrive."""
    arrivals: Floats
    """Each line's day; endless if it is not expected."""
    is_counted: Any
    position: Floats
    """The net stock with the lines that count."""
    run_out: Floats
    """When demand is first not met."""

    @property
    def days_of_cover(self) -> Floats:
        """How long the stock on hand lasts; blank where it is never sold."""
        days = self.demand.days_to_sell(self.net)
        return np.where(days < np.inf, days, np.nan)


def whole_days(days: Floats) -> Floats:
    """The day in which a time falls."""
    return np.asarray(np.floor(days + ROUNDING))


def first_gap(demand: DemandCurve, start: Floats, lines: Lines, deadlines: Floats) -> Floats:
    """When the units at the `start` are used up. A line adds to them if they last until its deadline."""
    before = start[lines.rows] + lines.earlier()
    lasts = np.where(before < 0, 0.0, demand.days_to_sell(before, lines.rows))
    is_late, gap = whole_days(lasts) < deadlines, demand.days_to_sell(start + lines.totals(len(start)))
    np.minimum.at(gap, lines.rows[is_late], lasts[is_late])
    return np.where(start + lines.totals(len(start), deadlines <= 0) < 0, 0.0, gap)


def project_stock(
    demand: DemandCurve, on_hand: Floats, backlog: Floats, batches: Lines, lines: Lines, lead: Floats, window: Floats
) -> Projection:
    """An overdue order arrives today, one that is long overdue never, and an undated one just in time."""
    size = len(on_hand)
    expired, expiring = batches.totals(size, batches.days <= 0), _expiring(demand, backlog, batches)
    net = on_hand - backlog - expired - expiring
    is_lost = -lines.days > np.fmax(_GRACE_DAYS, lead[lines.rows])
    arrivals = np.where(is_lost, np.inf, np.maximum(lines.days, 0))
    is_undated = np.isnan(arrivals)

    def run_out(chosen: Any) -> Floats:
        order = np.flatnonzero(chosen)[np.lexsort((arrivals[chosen], lines.rows[chosen]))]
        return first_gap(demand, net, lines.only(order), arrivals[order])

    arrivals[is_undated] = whole_days(run_out(~is_undated & ~is_lost))[lines.rows[is_undated]]
    is_counted = is_undated | (~is_lost & (arrivals <= window[lines.rows]))
    position, order = net + lines.totals(size, is_counted), np.lexsort((is_undated, arrivals, lines.rows))
    gap = np.where(np.isnan(net), np.nan, run_out(arrivals < np.inf))
    return Projection(
        demand, net, expired, expiring, window, lines.only(order), arrivals[order], is_counted[order], position, gap
    )


def _expiring(demand: DemandCurve, backlog: Floats, batches: Lines) -> Floats:
    """Batches are used in order of expiry, so the loss is the most by which they ever run ahead of demand."""
    good = batches.only(batches.days > 0)
    good = good.only(np.lexsort((good.days, good.rows)))
    left, lost = good.earlier() + good.units - backlog[good.rows], np.zeros(len(backlog))
    np.fmax.at(lost, good.rows, left - demand.sold_by(good.days, good.rows))
    return lost
