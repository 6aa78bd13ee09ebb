"""The months ahead, if today's proposals and the later orders that the plan implies are placed."""

from typing import Any

import numpy as np

from ..models.core.arrays import Floats
from ..planning.orders import lots_due
from .ordering import Rules
from .projection import Projection


def open_by(stock: Projection, rows: Any, days: Floats) -> Floats:
    """What the open orders have brought by the end of each day. `days` has a row for each of `rows`, or one for all."""
    days = np.broadcast_to(days, (len(rows), np.shape(days)[-1]))
    places = np.full(len(stock.net), -1)
    places[rows] = np.arange(len(rows))
    own = np.flatnonzero(places[stock.lines.rows] >= 0)
    places, units = places[stock.lines.rows[own]], stock.lines.units[own] * (stock.arrivals[own] < np.inf)
    come = (np.bincount(places, units * (stock.arrivals[own] <= day[places]), len(rows)) for day in days.T)
    return np.array(list(come), float).T


def new_by(stock: Projection, rules: Rules, today: Floats, goes_on: Any, rows: Any, days: Floats) -> Floats:
    """What new orders have brought by the end of each of some rising `days`, in units as they are ordered.

    `today` is each item's order of today. Only an item that `goes_on` gets later ones.
    """
    own, column = Rules(*(each[rows, None] for each in rules)), rows[:, None]
    placed = days[None, :] - np.ceil(own.lead_days)
    first, since = np.nan_to_num(today[column]), np.maximum(placed, 0)
    supply = stock.net[column] + first * own.good_share + open_by(stock, rows, since + stock.window[column])
    point = own.buffer + stock.demand.sold_by(since + own.span, column)
    ceiling = own.buffer + stock.demand.sold_by(since + own.span + own.cycle, column)
    ceiling = np.where(stock.demand.varies[column], ceiling, np.inf)
    may_order, later = goes_on[column] & (own.lot > 0) & (placed > 0), np.zeros((len(rows), len(days) + 1))
    for k in range(len(days)):
        position = supply[:, [k]] + later[:, [k]] * own.good_share
        with np.errstate(all="ignore"):
            lots = lots_due(position, point[:, [k]], own.lift) * own.lot
            quantity = np.clip((ceiling[:, [k]] - position) / own.good_share, 0, lots)
        later[:, [k + 1]] = later[:, [k]] + np.where(may_order[:, [k]], np.nan_to_num(quantity), 0)
    return np.asarray((placed >= 0) * (first + later[:, 1:]))


def as_things_stand(stock: Projection, rows: Any, days: Floats) -> Floats:
    """The stock at the end of each day, with no new order. Below 0 it is what is short."""
    sold = stock.demand.sold_by(days[None, :] + 1, rows[:, None])
    return np.asarray(stock.net[rows, None] + open_by(stock, rows, days) - sold)
