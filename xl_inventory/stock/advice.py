"""What to do about each open order."""

from typing import Any, NamedTuple

import numpy as np

from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from .ordering import Rules, first_that_holds
from .projection import Projection, whole_days

ACTIONS = BRING_FORWARD, CHASE, NEEDED_BY, OR_BRING_FORWARD, CHASE_OR_CANCEL, CANCEL, REDUCE, POSTPONE = (
    "bring forward", "chase", "confirm", "or bring forward", "chase or cancel", "cancel", "reduce", "postpone",
)  # fmt: skip
"""The most urgent first."""
_TRIFLING_DAYS, _TRIFLING_SHARE = 7, 0.2  # of a lot: less is not worth a call to the supplier
_LONGEST_DELAY = 182  # days; a supplier would rather have such an order cancelled


class Advice(NamedTuple):
    """For each of a projection's lines. Where there is nothing to do the action is empty, and the figures blank."""

    action: Any
    day: Floats
    units: Floats
    """What to reduce it to."""


def advise(stock: Projection, rules: Rules, ordered: Floats) -> Advice:
    """An item's lines are taken in the order of their arrival, each as if the advice on the earlier were followed."""
    size = len(stock.lines.rows)
    advice, supply = Advice(np.full(size, "", object), *np.full((2, size), np.nan)), stock.net.copy()
    may_replace = ordered > 0
    for turn in stock.lines.turns() if size else ():
        rows = stock.lines.rows[turn]
        with np.errstate(all="ignore"):
            found, kept = _advised(stock, rules, turn, supply[rows], may_replace[rows])
        for column, values in zip(advice, found, strict=True):
            column[turn] = values
        supply[rows] += kept
        may_replace[rows] &= found.action != OR_BRING_FORWARD
    return advice


def _advised(stock: Projection, rules: Rules, turn: Any, before: Floats, may_replace: Any) -> tuple[Advice, Floats]:
    """Also what each line then adds to the stock."""
    (rows, units, due, _, _), arrival, demand = stock.lines.only(turn), stock.arrivals[turn], stock.demand
    buffer, lift, sells = rules.buffer[rows], rules.lift[rows], rules.lot[rows] > 0

    def falls_to(level: Any) -> Floats:
        return np.where(before < level, 0.0, whole_days(demand.days_to_sell(before - level, rows)))

    is_expected, is_dated = arrival < np.inf, ~np.isnan(due)
    urgent, needed = falls_to(np.maximum(buffer, 0) / 2), falls_to(np.maximum(buffer, 0))
    is_late = is_expected & is_dated & (urgent < arrival) & (sells | (before < 0))
    # An item that is no longer bought may have what a year will sell.
    reach = np.where(sells, rules.span[rows], DAYS_A_YEAR)
    ceiling = demand.sold_by(arrival + reach, rows) + np.where(sells, buffer + lift, 0)
    over = np.where(is_expected & is_dated, before + units - ceiling, 0)
    is_over = (over > _TRIFLING_SHARE * lift) & (units > _TRIFLING_SHARE * lift)
    reduced = rules.rounded_up(units - over, rows)
    is_too_large = (over < units) & (units > (1 + _TRIFLING_SHARE) * lift) & (units - reduced > _TRIFLING_SHARE * lift)
    would_do = stock.position[rows] + units > rules.point[rows]
    action = first_that_holds(
        (CHASE_OR_CANCEL, ~is_expected & is_dated),
        (CHASE, due < 0),
        (NEEDED_BY, ~is_dated & (arrival < rules.lead_days[rows])),
        (BRING_FORWARD, is_late & stock.is_counted[turn]),
        (OR_BRING_FORWARD, is_expected & ~stock.is_counted[turn] & may_replace & would_do),
        (REDUCE, is_over & is_too_large),
        (CANCEL, is_over & (over >= units) & (~sells | (needed - arrival > _LONGEST_DELAY))),
        (POSTPONE, is_over & sells & (needed - arrival > _TRIFLING_DAYS) & (needed < np.inf)),
        ("", np.ones(len(rows), bool)),
    )
    is_forward = (action == BRING_FORWARD) | (action == OR_BRING_FORWARD)
    day = np.select([is_forward, action == NEEDED_BY, action == POSTPONE], [urgent, arrival, needed], np.nan)
    kept = np.select([action == REDUCE, (action == CANCEL) | ~is_expected], [reduced, 0.0], units)
    return Advice(action, day, np.where(action == REDUCE, reduced, np.nan)), kept
