"""What to order today, from the projected stock and each item's reorder point and lot."""

from typing import Any, NamedTuple

import numpy as np

from ..models.core.arrays import Floats
from ..planning.orders import DEAD, EXCESS, FINE, MOST_DAYS, ORDER_NOW, OUT, ROUNDING, WILL_RUN_OUT, lots_due
from .projection import Projection

CHECK, DISCONTINUED = "check", "discontinued"
STATUSES = (CHECK, OUT, WILL_RUN_OUT, ORDER_NOW, FINE, EXCESS, DEAD, DISCONTINUED)
"""Those of a list, the most urgent first."""


class Rules(NamedTuple):
    """How each item is ordered. An item with no demand has a lot of 0."""

    point: Floats
    lot: Floats
    good_share: Floats
    """Of a lot, once the defects are out."""
    lead_days: Floats
    pack: Floats
    least: Floats


class Orders(NamedTuple):
    """A column for each figure, blank where an item has no stock figure."""

    quantity: Floats
    wait: Floats
    """The days until the next order is due."""
    excess: Floats
    status: Any


def orders_for(stock: Projection, rules: Rules) -> Orders:
    """The fewest lots that lift the position above the point. With no demand, only a backlog is ordered for."""
    position, sells = stock.position, rules.lot > 0
    lift = rules.lot * rules.good_share
    with np.errstate(all="ignore"):
        in_lots = lots_due(position, rules.point, lift) * rules.lot
    quantity = np.where(sells, in_lots, _for_backlog(position, rules))
    wait = np.floor(stock.demand.days_to_sell(position - rules.point) + ROUNDING)
    wait = np.where(quantity > 0, 0.0, np.where(wait < MOST_DAYS, wait, np.nan))
    excess = np.where(sells, position - rules.point - lift, position)
    excess = np.where(excess <= ROUNDING * lift, 0.0, excess)
    is_late = (quantity > 0) & (position < stock.demand.sold_by(rules.lead_days) * (1 - ROUNDING))
    status = first_that_holds(
        ("", np.isnan(position)),
        (OUT, np.where(sells, stock.net <= 0, stock.net < 0)),
        (DEAD, ~sells),
        (WILL_RUN_OUT, is_late),
        (ORDER_NOW, quantity > 0),
        (EXCESS, excess > 0),
        (FINE, np.ones(len(position), bool)),
    )
    return Orders(quantity, wait, excess, status)


def _for_backlog(position: Floats, rules: Rules) -> Floats:
    """What is owed to customers, in whole units or packs."""
    pack = np.where(rules.pack > 0, rules.pack, 1.0)
    wanted = np.ceil(np.fmax(-position / rules.good_share, rules.least) / pack - ROUNDING) * pack
    return np.where(position < 0, wanted, 0 * abs(position))


def first_that_holds(*cases: tuple[str, Any]) -> Any:
    """For each row, the words of the first case whose mask is true."""
    words, masks = zip(*cases, strict=True)
    return np.array(words, object)[np.argmax(masks, axis=0)]
