"""A supplier's minimum order value, reached with the items that are needed soonest."""

from typing import Any

import numpy as np

from ..errors import InputError, show
from ..messages import Kind, Notice, note, warning
from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..reading.columns.identity import numbered, some_of
from ..reading.inputs import Inputs
from ..stock.ordering import Rules, keeping_limit
from ..stock.projection import Projection
from .policies import Policies
from .weights import prices_at

_MOST_DAYS = DAYS_A_YEAR / 2  # of a supplier's demand: a minimum that takes more is for the buyer to weigh
_HALVINGS = 24  # of a year, which finds the cover to a few seconds


def _on_bad_minimums(inputs: Inputs) -> list[Notice]:
    """An item can be planned without its supplier's minimum, so one that cannot be read does not fail it."""
    values, rule = inputs.column("supplier_min_value"), "supplier_min_value is {}: it must be 0 or more."
    faults = {row: InputError(rule.format(show(values[row]))) for row in np.flatnonzero(values < 0).tolist()}
    faults |= inputs.faults.get("supplier_min_value", {})
    if not faults:
        return []
    notes = np.full(inputs.size, "", object)
    for row, fault in faults.items():
        notes[row] = f"{fault} It is not applied."
    words = f"The supplier's minimum cannot be used for {some_of(inputs.labels(sorted(faults)))}: {faults[min(faults)]}"
    return [note(Kind.SUPPLIER_MINIMUM, notes != "", notes), warning(Kind.SUPPLIER_MINIMUM, words)]


def to_minimums(
    policies: Policies, stock: Projection, rules: Rules, ordered: Floats, may_add: Any
) -> tuple[Floats, list[Notice]]:
    """What to add to each item's order. All of a supplier's items are filled to last equally long."""
    inputs = policies.inputs
    if "supplier_min_value" not in inputs.values:
        return np.zeros(inputs.size), []
    groups, names = numbered(inputs.texts("supplier").tolist())
    minimums, ordered = np.zeros(len(names)), np.nan_to_num(ordered)
    np.fmax.at(minimums, groups, inputs.column("supplier_min_value"))

    def worth(units: Floats) -> Floats:
        return np.bincount(groups, np.nan_to_num(units * prices_at(policies, units)), len(names)).astype(float)

    can_add = may_add & (rules.lot > 0) & (prices_at(policies, rules.lot) > 0) & ~np.isnan(stock.position)
    most = rules.rounded_down(np.fmin(np.fmin(rules.most, keeping_limit(stock, rules)), 1e18))

    def filled(days: Floats) -> Floats:
        needed = (rules.buffer + stock.demand.sold_by(rules.span + days[groups]) - stock.position) / rules.good_share
        units = np.minimum(rules.rounded_up(needed), most)
        return np.where(can_add & (needed > ordered) & (units > ordered) & (units >= rules.least), units, ordered)

    missing = np.where(np.bincount(groups, ordered > 0, len(names)) > 0, np.maximum(minimums - worth(ordered), 0), 0)
    low, high = np.zeros(len(names)), np.full(len(names), float(DAYS_A_YEAR))
    half_year = worth(np.where(can_add, stock.demand.sold_by(_MOST_DAYS), 0))
    is_unpriced = np.bincount(groups, (ordered > 0) & ~(prices_at(policies, ordered) > 0), len(names)) > 0
    is_filled = (missing > 0) & (minimums <= half_year) & (worth(filled(high)) >= minimums) & ~is_unpriced
    for _ in range(_HALVINGS if is_filled.any() else 0):
        is_enough = worth(filled((low + high) / 2)) >= minimums
        low, high = np.where(is_enough, low, (low + high) / 2), np.where(is_enough, (low + high) / 2, high)
    added = np.where(is_filled[groups], filled(high) - ordered, 0)
    is_short = ((missing > 0) & ~is_filled)[groups] & (ordered > 0)
    notes = np.full(inputs.size, "", object)
    for row in np.flatnonzero((added > 0) | is_short).tolist():
        least = f"the supplier's minimum of {minimums[groups[row]]:,.2f}"
        reached = f"{added[row]:,.10g} are added to reach {least}, which the annual cost and any limit leave out."
        notes[row] = reached if added[row] else f"The order is {missing[groups[row]]:,.2f} short of {least}."
    notices = [note(Kind.SUPPLIER_MINIMUM, notes != "", notes), *_on_bad_minimums(inputs)]
    if short := [f"{names[k] or 'no supplier'}: {missing[k]:,.2f}" for k in dict.fromkeys(groups[is_short].tolist())]:
        words = f"Some orders are short of their supplier's minimum, and were not filled up: {some_of(short)}."
        notices.append(warning(Kind.SUPPLIER_MINIMUM, words))
    return added, notices
