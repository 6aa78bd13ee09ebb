"""Orders that no buyer would place without a look. They get the status check, and stay out of the totals."""

from typing import Any

import numpy as np

from ..messages import Kind, Notice, note, warning
from ..models.core.shared import DAYS_A_YEAR
from ..reading.columns.identity import some_of
from ..stock.ordering import CHECK, Orders, Rules
from ..stock.projection import Projection
from .policies import Policies

_LONGEST_LEAD_YEARS = 3  # the slowest castings and aircraft parts take about two
_FORCED_YEARS = 3  # of demand in an order that a minimum, a pack or an estimate made so large
_ANY_YEARS = 20  # a cheap part's own EOQ may well last a decade
_FEW_UNITS = 3  # one or two of a slow spare are kept, however long they last
_STOPPED = "It has no stock either, so it may have been dropped. If it is still wanted, give its demand."


def hold_back(
    policies: Policies, stock: Projection, rules: Rules, orders: Orders, has_stopped: Any
) -> tuple[Orders, list[Notice]]:
    """The orders without those that are absurd, and the reason for each."""
    quantity, inputs = orders.quantity, policies.inputs
    yearly = stock.demand.sold_by(DAYS_A_YEAR)
    with np.errstate(all="ignore"):
        years = (quantity + np.minimum(stock.position, 0)) / yearly
    is_forced = (quantity <= np.fmax(rules.least, rules.step)) | (inputs.sales is not None)
    is_too_much = (years > np.where(is_forced, _FORCED_YEARS, _ANY_YEARS)) & (yearly > 0) & (quantity > _FEW_UNITS)
    is_too_slow = (rules.lead_days > _LONGEST_LEAD_YEARS * DAYS_A_YEAR) & (quantity > 0)
    reasons = np.full(inputs.size, "", object)
    for row in np.flatnonzero(is_too_much | is_too_slow).tolist():
        if is_too_slow[row]:
            why = f"its lead time is {rules.lead_days[row] / DAYS_A_YEAR:,.0f} years"
        else:
            why = f"they would last {years[row]:,.0f} years"
        reasons[row] = f"Check before you order: {quantity[row]:,.10g} are due, but {why}."
    reasons[has_stopped & (stock.position >= 0)] = _STOPPED
    is_held = reasons != ""
    if not is_held.any():
        return orders, []
    labels = inputs.labels(np.flatnonzero(is_held))
    words = f"{len(labels):,} of the items have the status check, and no order yet: {some_of(labels)}. See their notes."
    held = orders._replace(quantity=np.where(is_held, 0.0, quantity), status=np.where(is_held, CHECK, orders.status))
    return held, [note(Kind.HELD_BACK, is_held, reasons), warning(Kind.HELD_BACK, words)]
