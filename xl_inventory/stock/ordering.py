"""What to order today, from the projected stock and each item's reorder point and lot."""

from typing import Any, NamedTuple

import numpy as np

from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..planning.orders import DEAD, EXCESS, FINE, MOST_DAYS, ORDER_NOW, OUT, ROUNDING, WILL_RUN_OUT, lots_due
from .projection import Projection, first_gap, whole_days

CHECK, DISCONTINUED, ARRIVES_LATE = "check", "discontinued", "will run out before its open order arrives"
STATUSES = (CHECK, OUT, WILL_RUN_OUT, ARRIVES_LATE, ORDER_NOW, FINE, EXCESS, DEAD, DISCONTINUED)
"""Those of a list, the most urgent first."""
_QUIET = 0.6  # of the year's rate, below which a time counts as out of season
_SPARE = 1.15  # times what the coming cycle needs: a lot that is hardly larger is left as it is


class Rules(NamedTuple):
    """How each item is ordered. An item with no demand has a lot of 0. Times are in days."""

    point: Floats
    lot: Floats
    good_share: Floats
    """Of a lot, once the defects are out."""
    lead_days: Floats
    span: Floats
    """The lead time and the review period."""
    cycle: Floats
    buffer: Floats
    """The point, less the demand of the span."""
    step: Floats
    """A pack, or one unit; 0 where any quantity will do."""
    least: Floats
    most: Floats
    shelf_life: Floats

    @property
    def lift(self) -> Floats:
        """What a lot adds to the stock."""
        return np.asarray(self.lot * self.good_share)

    def rounded_up(self, units: Floats, rows: Any = slice(None)) -> Floats:
        """The smallest order of at least so many units that the rules allow."""
        step, units = self.step[rows], np.fmax(units, self.least[rows])
        return np.asarray(np.where(step > 0, np.ceil(units / np.where(step > 0, step, 1) - ROUNDING) * step, units))

    def rounded_down(self, units: Floats) -> Floats:
        """The most whole packs in so many units."""
        return np.where(
            self.step > 0, np.floor(units / np.where(self.step > 0, self.step, 1) + ROUNDING) * self.step, units
        )


class Orders(NamedTuple):
    """A column for each figure, blank where an item has no stock figure."""

    quantity: Floats
    wait: Floats
    """The days until the next order is due."""
    excess: Floats
    status: Any


def in_lots(position: Floats, rules: Rules) -> Floats:
    """The fewest lots that lift the position above the point. With no demand, only a backlog is ordered for."""
    with np.errstate(all="ignore"):
        lots = lots_due(position, rules.point, rules.lift) * rules.lot
    owed = np.where(position < 0, rules.rounded_up(-position / rules.good_share), 0 * abs(position))
    return np.where(rules.lot > 0, lots, owed)


def cycle_ceiling(stock: Projection, rules: Rules) -> Floats:
    """The position that lasts through the coming cycle."""
    return rules.buffer + stock.demand.sold_by(rules.span + rules.cycle)


def keeping_limit(stock: Projection, rules: Rules) -> Floats:
    """The largest order that is sold within its shelf life; blank where there is none."""
    owed = np.maximum(stock.demand.sold_by(rules.lead_days) - stock.position, 0)
    sold = stock.demand.sold_by(rules.lead_days + rules.shelf_life) - stock.demand.sold_by(rules.lead_days)
    return np.asarray((sold + owed) / rules.good_share)


def wanted(quantity: Floats, stock: Projection, rules: Rules) -> Floats:
    """How much of an order the forecast has a use for. A lot is for today's rate, which may be about to fall."""
    span, demand = np.maximum(rules.span, 1), stock.demand
    with np.errstate(all="ignore"):  # a quiet time's cycle is long, and must not reach into the next season
        season = demand.sold_by(span) / span / (demand.sold_by(DAYS_A_YEAR) / DAYS_A_YEAR)
    ceiling = cycle_ceiling(
        stock, rules._replace(cycle=rules.cycle * np.where(season > 0, np.fmin(np.sqrt(season / _QUIET), 1), 1))
    )
    needed = _SPARE * np.maximum(ceiling - stock.position, 0) / rules.good_share
    limit = np.fmin(
        rules._replace(least=0 * rules.least).rounded_up(needed), rules.rounded_down(keeping_limit(stock, rules))
    )
    return np.where(stock.demand.varies & (rules.lot > 0) & (limit < quantity), limit, quantity)


def orders_for(stock: Projection, rules: Rules, quantity: Floats) -> Orders:
    """The dates, the excess and the statuses that go with these quantities."""
    position, sells, demand = stock.position, rules.lot > 0, stock.demand
    wait = np.where(quantity > 0, 0.0, _days_to_next_order(stock, rules))
    ceiling = rules.point + rules.lift
    ceiling = np.where(
        demand.varies,
        np.clip(ceiling, (level := cycle_ceiling(stock, rules)), _SPARE * abs(level) + rules.step),
        ceiling,
    )
    excess = np.where(sells, position - ceiling, position)
    excess = np.where(excess <= ROUNDING * rules.lift, 0.0, excess) + stock.expiring
    is_gap = whole_days(stock.run_out)[stock.lines.rows] < stock.arrivals
    has_gap = stock.lines.totals(len(position), stock.is_counted & is_gap & (stock.arrivals < np.inf)) > 0
    status = first_that_holds(
        ("", np.isnan(position)),
        (OUT, (stock.net < 0) | (sells & (stock.net == 0) & (demand.sold_by(rules.span + 1) > 0))),
        (DEAD, ~sells),
        (WILL_RUN_OUT, (quantity > 0) & (stock.run_out < rules.lead_days * (1 - ROUNDING))),
        (ORDER_NOW, quantity > 0),
        (ARRIVES_LATE, has_gap),
        (EXCESS, excess > 0),
        (FINE, np.ones(len(position), bool)),
    )
    return Orders(quantity, np.where((wait < MOST_DAYS) & sells | (quantity > 0), wait, np.nan), excess, status)


def _days_to_next_order(stock: Projection, rules: Rules) -> Floats:
    """An order that is due later begins to count on the way."""
    is_later = ~stock.is_counted & (stock.arrivals < np.inf)
    later = stock.lines.only(is_later)
    counts_from = stock.arrivals[is_later] - stock.window[later.rows] + rules.span[later.rows]
    return np.maximum(
        whole_days(first_gap(stock.demand, stock.position - rules.buffer, later, counts_from) - rules.span), 0
    )


def first_that_holds(*cases: tuple[str, Any]) -> Any:
    """For each row, the words of the first case whose mask is true."""
    words, masks = zip(*cases, strict=True)
    return np.array(words, object)[np.argmax(masks, axis=0)]
