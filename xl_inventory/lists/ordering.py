"""A list's last stage: today's orders, and what to do about the open ones."""

from typing import Any, NamedTuple

import numpy as np

from ..messages import Kind, Notice, note
from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..planning.orders import ORDER_NOW, OUT, WILL_RUN_OUT, order_point
from ..stock.advice import Advice, advise
from ..stock.ordering import CHECK, DISCONTINUED, Orders, Rules, in_lots, keeping_limit, orders_for, wanted
from ..stock.projection import Projection
from ..vocabulary import is_measure
from .held_back import hold_back
from .minimums import to_minimums
from .policies import Policies
from .suppliers import top_ups

_TOPPED_UP = "Topped up now with the supplier's other items, as it would come due before their next order."
_DISCONTINUED = "It is discontinued, so nothing is ordered."
_NO_DEMAND = "Demand is 0, so nothing needs ordering."
_ONLY_BACKLOG = "Demand is 0, so only what is owed to customers is ordered."
_SEASON_ENDS = "The order is less than a lot, because the forecast has no use for more at this time of the year."
_WOULD_EXPIRE = "The order is less than a lot, because more would not be sold within the shelf life."
_FORCED = "The minimum or the pack makes the order more than the forecast has a use for."
_NOTABLE = 0.1  # of an order: a smaller cut needs no words
_BELOW_ZERO = -1e-6  # a point that only a backlog reaches


class Buying(NamedTuple):
    """The rules that were followed, and what came of them."""

    rules: Rules
    orders: Orders
    advice: Advice


def order(policies: Policies, stock: Projection | None, has_stopped: Any) -> tuple[Buying | None, list[Notice]]:
    """Each item's own order, then the top-ups of a joint order, and then what a supplier's minimum needs."""
    is_dropped = policies.inputs.is_discontinued
    is_idle, notices = policies.has_no_demand & ~is_dropped, [note(Kind.HELD_BACK, is_dropped, _DISCONTINUED)]
    if stock is None:
        return None, [*notices, note(Kind.FORECAST, is_idle, _NO_DEMAND)]
    rules = _rules(policies, stock)
    quantity, of_cuts = _within_forecast(in_lots(stock.position, rules), stock, rules)
    orders = _without(orders_for(stock, rules, quantity), is_dropped & ~np.isnan(stock.position), stock)
    orders, held = hold_back(policies, stock, rules, orders, has_stopped & ~is_dropped)
    is_owed = orders.quantity > 0
    notices += [*of_cuts, *held]
    notices += [
        note(Kind.FORECAST, is_idle & ~is_owed, _NO_DEMAND),
        note(Kind.FORECAST, is_idle & is_owed, _ONLY_BACKLOG),
    ]
    if policies.groups:
        above = stock.position - rules.point
        added = top_ups(policies.groups, policies.problems, policies.results, orders.quantity, above)
        added = np.minimum(added, wanted(added, stock, rules))
        added[(orders.status == CHECK) | (added < rules.least)] = 0
        orders = _with_added(orders, added)
        notices.append(note(Kind.JOINT_ORDER, added > 0, _TOPPED_UP))
    added, of_minimums = to_minimums(policies, stock, rules, orders.quantity, orders.status != CHECK)
    orders, notices = _with_added(orders, added), [*notices, *of_minimums]
    return Buying(rules, orders, advise(stock, rules, is_owed * orders.quantity)), notices


def _rules(policies: Policies, stock: Projection) -> Rules:
    def given(name: str) -> Floats:
        return np.nan_to_num(policies.as_planned(name))

    lead, pack, units = given("lead_time_days"), given("pack_size"), policies.inputs.texts("unit_of_measure")
    measures = {unit: is_measure(unit) for unit in set(units.tolist())}
    is_whole = ~np.array([measures[unit] for unit in units.tolist()], bool) if any(measures.values()) else True
    span, point = lead + given("review_days"), np.asarray(order_point(dict(policies.results)))
    is_dormant = stock.demand.varies & (stock.demand.sold_by(span + 1) == 0)
    point = np.where(is_dormant, _BELOW_ZERO, point)
    return Rules(
        point=point,
        lot=policies.results["whole_quantity"],
        good_share=1 - given("defect_rate"),
        lead_days=lead,
        span=span,
        cycle=np.nan_to_num(policies.results["cycle"]) * DAYS_A_YEAR,
        buffer=np.where(is_dormant, 0.0, point - stock.demand.sold_by(span)),
        step=np.where(pack > 0, pack, is_whole),
        least=given("min_quantity"),
        most=policies.as_planned("max_quantity"),
        shelf_life=policies.as_planned("shelf_life_days"),
    )


def _within_forecast(lots: Floats, stock: Projection, rules: Rules) -> tuple[Floats, list[Notice]]:
    useful = wanted(lots, stock, rules)
    quantity = np.where(useful < lots, np.minimum(rules.rounded_up(np.maximum(useful, rules.step)), lots), lots)
    is_forced, is_cut = quantity > (1 + _NOTABLE) * useful, quantity < (1 - _NOTABLE) * lots
    would_expire = quantity + rules.step > keeping_limit(stock, rules)
    return quantity, [
        note(Kind.CUT_SHORT, is_forced, _FORCED),
        note(Kind.CUT_SHORT, is_cut & ~is_forced & would_expire, _WOULD_EXPIRE),
        note(Kind.CUT_SHORT, is_cut & ~is_forced & ~would_expire, _SEASON_ENDS),
    ]


def _without(orders: Orders, is_dropped: Any, stock: Projection) -> Orders:
    """Of an item that is being sold off, only what a year will not sell is excess."""
    if not is_dropped.any():
        return orders
    left = np.maximum(stock.position - np.nan_to_num(stock.demand.sold_by(DAYS_A_YEAR)), 0)
    dropped: tuple[Any, ...] = (0.0, np.nan, left, DISCONTINUED)
    return Orders(*(np.where(is_dropped, theirs, own) for theirs, own in zip(dropped, orders, strict=True)))


def _with_added(orders: Orders, added: Floats) -> Orders:
    is_added = added > 0
    return Orders(
        orders.quantity + added,
        np.where(is_added, 0.0, orders.wait),
        np.where(is_added, 0.0, orders.excess),
        np.where(is_added & (orders.status != OUT) & (orders.status != WILL_RUN_OUT), ORDER_NOW, orders.status),
    )
