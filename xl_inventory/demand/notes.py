"""What was done about each item's sales, in words."""

from typing import Any

import numpy as np

from ..errors import counted, show
from .estimates import Estimates
from .patterns import DEAD, NEW
from .sales import Sales, Values

_SEASONAL = 0.1  # a season whose factors vary less is not worth a word


def is_seasonal(found: Estimates) -> Values:
    """Which items have a season that a buyer would notice."""
    return np.asarray((found.outlook.factors.std(axis=1) > _SEASONAL) & (found.pattern != DEAD))


def notes_on(found: Estimates, sales: Sales, period: str, in_season: Any) -> Values:
    """What is over a year old hardly moves a forecast, and is left unsaid."""
    notes, events, labels = np.full(len(found.demand), "", object), found.events, sales.labels

    def rows_of(ago: Values) -> list[int]:
        return list(np.flatnonzero((ago > 0) & (ago <= sales.year)).tolist())

    for row in rows_of(events.huge_ago):
        ago = events.huge_ago[row]
        notes[row] += (
            f"One huge order: {show(round(sales.units[row, -ago], 2))} in {labels[-ago]} is counted as "
            f"{show(round(events.huge_as[row]))}. If it will come again, give demand and demand_sd yourself. "
        )
    for row in rows_of(events.out_until):
        start, end, more = events.out_from[row], events.out_until[row], events.stock_outs[row] - 1
        when = f"in {labels[-start]}" if start == end else f"from {labels[-start]} to {labels[-end]}"
        earlier = f", as {'is' if more == 1 else 'are'} {counted(more, 'earlier gap')}" if more else ""
        notes[row] += f"It sold nothing {when}: that is taken as out of stock, and left out{earlier}. "
    for row in np.flatnonzero((events.silent_for > 0) & (found.pattern != DEAD)).tolist():
        notes[row] += f"It has stopped selling: nothing for {counted(events.silent_for[row], period)}. "
    notes[is_seasonal(found) & in_season] += "It is seasonal: demand is the yearly rate of the weeks ahead. "
    notes[found.pattern == NEW] += "It is new, so the estimate is rough. "
    return np.array([note.strip() for note in notes.tolist()], object)
