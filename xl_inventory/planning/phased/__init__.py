"""Demand that changes by period. An order arrives at the start of one, and stock is paid for at the end of each."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from ...errors import InputError, show
from ...models.core.arrays import Batch, Floats
from ...models.core.declarations import REQUIRED, Input
from ...models.core.findings import Findings
from ..catalog import LEAD_TIME_PERIODS, all_inputs
from ..validation import checked_inputs
from .optimum import MOST_STATES, by_rule, levels_for, with_minimum, without_minimum

# fmt: off
BY_PERIOD = (
    Input("demand", "", "units", "Demand of each period", REQUIRED, None),
    Input("setup_cost", "", "money per order", "Fixed cost of one order, for all periods or for each", REQUIRED, None),
    Input("holding_cost", "", "money per unit for one period", "Cost of a unit that is left at the end of a period",
          REQUIRED, None),
    Input("unit_cost", "", "money per unit", "Price of a unit, for all periods or for each"),
)
BY_ITEM = (
    replace(all_inputs()["min_quantity"], default=0.0),
    all_inputs()["pack_size"],
    replace(all_inputs()["on_hand"], help="Stock before the first period", if_blank="0", default=0.0),
    LEAD_TIME_PERIODS,
)
# fmt: on
MOST_PERIODS = 2000
_ROUNDING = 1e-12


@dataclass(frozen=True)
class PhasedOrders:
    """The cheapest plan. For several items each field has a row or a value for each."""

    orders: Any
    """What arrives at the start of each period."""
    stock: Any
    """What is left at the end of each period."""
    cost: Any
    """Setups, holding and purchases, over all the periods."""
    releases: Any
    """The same orders in the periods in which they are placed, `lead_time_periods` earlier."""
    lot_for_lot_cost: Any
    """The cost of ordering in each period just what it is short of, rounded up to the rules."""
    eoq_cost: Any
    """The cost of ordering the EOQ of the mean period whenever stock would run out. The last lot is cut short."""
    saving_against_lot_for_lot: Any
    saving_against_eoq: Any
    error: Any = None
    """For a list: why a row has no plan."""


RESULTS = [each.name for each in fields(PhasedOrders) if each.name != "error"]


def _checked(values: Mapping[str, Any], shape: tuple[int, int], findings: Findings) -> Batch:
    """An input that goes by period is judged by its first value that is wrong."""
    if not 0 < shape[1] <= MOST_PERIODS:
        raise InputError(f"demand has {shape[1]:,} periods: it must have 1 to {MOST_PERIODS:,}.")
    tables, worst = {}, {}
    for each in BY_PERIOD:
        table = np.broadcast_to(values.get(each.name, np.nan), shape)
        tables[each.name] = table = table if each.default is None else np.where(np.isnan(table), each.default, table)
        worst[each.name] = table[np.arange(shape[0]), (~((table >= 0) & (table < np.inf))).argmax(axis=1)]
    p = checked_inputs((*BY_PERIOD, *BY_ITEM), {**values, **worst}, findings)
    lead = p.lead_time_periods
    findings.refuse(lead % 1 != 0, "lead_time_periods is {lead}: it must be a whole number.", lead=lead)
    return Batch(**tables, **{each.name: np.broadcast_to(p[each.name], shape[0]) for each in BY_ITEM})


def plan_periods(values: Mapping[str, Any], findings: Findings) -> PhasedOrders:
    """`values` has a table of demand, and each other input in a shape that fits it. A row that fails is all NaN.

    It may have a table of `arrivals`, of what is on order already.
    """
    items, periods = shape = np.shape(values["demand"])
    with np.errstate(all="ignore"):
        p = _checked(values, shape, findings)
        total = np.cumsum(p.demand, axis=1)
        supply = p.on_hand[:, None] + np.cumsum(values.get("arrivals", np.zeros(shape)), axis=1)
        short = np.maximum.accumulate(total - supply, axis=1)
        short = np.where(short > _ROUNDING * total, short, 0.0)
        is_too_soon = np.arange(periods) < p.lead_time_periods[:, None]
        findings.refuse(
            (short * is_too_soon).max(axis=1) > 0,
            "on_hand is {stock}, but {demand} is needed in the {lead} periods before an order can arrive: give what "
            "is on order, or shorten lead_time_periods.",
            stock=p.on_hand, demand=(total * is_too_soon).max(axis=1), lead=p.lead_time_periods,
        )  # fmt: skip
        size = p.setup_cost.sum(axis=1) + (
            short[:, -1] + p.min_quantity + np.nan_to_num(p.pack_size) + abs(p.on_hand)
        ) * (p.holding_cost + p.unit_cost + 1).sum(axis=1)
        findings.refuse(~(size < 1e200), "These inputs are too large to calculate with: check their units.")
        orders, rows = np.full((3, *shape), np.nan), np.flatnonzero(~findings.failed())
        orders[:, rows] = _arrivals(p.take(rows), short[rows], is_too_soon[rows], rows, findings)
        orders[:, list(findings.errors)] = np.nan
        stock = supply + np.cumsum(orders, axis=2) - total
        stock = np.where(stock < 1e-10 * total, 0.0, stock)
        cost, *others = ((orders > 0) * p.setup_cost + orders * p.unit_cost + stock * p.holding_cost).sum(axis=2)
    due = np.arange(periods) + np.nan_to_num(p.lead_time_periods).clip(0, periods).astype(int)[:, None]
    releases = orders[0][np.arange(items)[:, None], np.minimum(due, periods - 1)] * (due < periods)
    savings = (np.where(abs(other - cost) < _ROUNDING * cost, 0.0, other - cost) for other in others)
    return PhasedOrders(orders[0], stock[0], cost, releases, others[0], others[1], next(savings), next(savings))


def _arrivals(p: Batch, short: Floats, is_too_soon: Any, rows: Any, findings: Findings) -> Floats:
    """The best, those of lot-for-lot, and those of a fixed EOQ. With a pack size, the counting is in packs."""
    in_packs, unit = p.pack_size > 0, np.where(p.pack_size > 0, p.pack_size, 1.0)

    def counted(units: Floats) -> Floats:
        return np.where(in_packs, np.ceil(units.T / unit * (1 - 1e-10)), units.T).T

    needed, minimums, setups = counted(short), counted(p.min_quantity), np.where(is_too_soon, np.inf, p.setup_cost)
    prices = (p.unit_cost + np.cumsum(p.holding_cost[:, ::-1], axis=1)[:, ::-1]) * unit[:, None]
    best = without_minimum(needed, setups, prices)
    for i in np.flatnonzero(((best > 0) & (best < minimums[:, None])).any(axis=1)).tolist():
        levels = levels_for(needed[i], minimums[i])
        if len(levels) * needed.shape[1] <= MOST_STATES:
            best[i] = with_minimum(needed[i], setups[i], prices[i], minimums[i], levels)
        else:
            findings.errors[int(rows[i])] = InputError(
                f"min_quantity is {show(p.min_quantity[i])}, and {needed.shape[1]:,} periods are too many to plan "
                "exactly with it: use fewer or longer periods, or give a pack_size."
            )
    eoq = np.sqrt(2 * p.setup_cost.mean(axis=1) * p.demand.mean(axis=1) / p.holding_cost.mean(axis=1)) / unit
    eoq = np.maximum(np.fmin(np.where(in_packs, np.round(eoq), eoq), needed[:, -1]), np.maximum(minimums, in_packs))
    eoq = np.maximum(eoq, 1e-9 * needed[:, -1] + 1e-300)
    return np.asarray(unit[:, None] * [best, by_rule(needed, None, minimums), by_rule(needed, eoq, minimums)])
