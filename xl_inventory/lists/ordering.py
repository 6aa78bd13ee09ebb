"""A list's last two stages: its stock is projected, and today's orders follow from that."""

from typing import Any

import numpy as np

from ..messages import Kind, Notice, note
from ..models.core.arrays import Floats
from ..planning.orders import ORDER_NOW, OUT, order_point
from ..stock.curve import DemandCurve
from ..stock.ordering import CHECK, DISCONTINUED, Orders, Rules, orders_for
from ..stock.projection import Projection
from .held_back import hold_back
from .policies import Policies
from .suppliers import top_ups

_TOPPED_UP = "Topped up now with the supplier's other items, as it would come due before their next order."
_DISCONTINUED = "It is discontinued, so nothing is ordered."
_NO_DEMAND = "Demand is 0, so nothing needs ordering."
_ONLY_BACKLOG = "Demand is 0, so only what is owed to customers is ordered."


def project(policies: Policies, demand: DemandCurve) -> Projection | None:
    """None if the list has no stock figures."""
    if "order_now" not in policies.results:
        return None
    net = policies.as_planned("on_hand") - np.nan_to_num(policies.as_planned("backlog"))
    return Projection(demand, net, net + np.nan_to_num(policies.as_planned("on_order")))


def order(policies: Policies, stock: Projection | None, has_stopped: Any) -> tuple[Orders | None, list[Notice]]:
    """Each item's own order, and then the top-ups of those whose supplier gets an order anyway."""
    is_dropped = policies.inputs.is_discontinued
    is_idle, notices = policies.has_no_demand & ~is_dropped, [note(Kind.HELD_BACK, is_dropped, _DISCONTINUED)]
    if stock is None:
        return None, [*notices, note(Kind.FORECAST, is_idle, _NO_DEMAND)]
    rules = _rules(policies)
    orders = _without(orders_for(stock, rules), is_dropped & ~np.isnan(stock.position), stock)
    orders, held = hold_back(policies, stock, rules, orders, has_stopped & ~is_dropped)
    is_owed = orders.quantity > 0
    notices += [
        *held,
        note(Kind.FORECAST, is_idle & ~is_owed, _NO_DEMAND),
        note(Kind.FORECAST, is_idle & is_owed, _ONLY_BACKLOG),
    ]
    if policies.groups:
        added = top_ups(
            policies.groups, policies.problems, policies.results, orders.quantity, stock.position - rules.point
        )
        added[orders.status == CHECK] = 0
        orders = _with_added(orders, added)
        notices.append(note(Kind.JOINT_ORDER, added > 0, _TOPPED_UP))
    return orders, notices


def _rules(policies: Policies) -> Rules:
    given = policies.as_planned
    return Rules(
        point=np.asarray(order_point(dict(policies.results))),
        lot=policies.results["whole_quantity"],
        good_share=1 - np.nan_to_num(given("defect_rate")),
        lead_days=given("lead_time_days"),
        pack=given("pack_size"),
        least=given("min_quantity"),
    )


def _without(orders: Orders, is_dropped: Any, stock: Projection) -> Orders:
    """Of an item that is being sold off, only what a year will not sell is excess."""
    if not is_dropped.any():
        return orders
    left = np.maximum(stock.position - np.nan_to_num(stock.demand.sold_by(np.full(len(is_dropped), 365.0))), 0)
    dropped: tuple[Any, ...] = (0.0, np.nan, left, DISCONTINUED)
    return Orders(*(np.where(is_dropped, theirs, own) for theirs, own in zip(dropped, orders, strict=True)))


def _with_added(orders: Orders, added: Floats) -> Orders:
    is_added = added > 0
    return Orders(
        orders.quantity + added,
        np.where(is_added, 0.0, orders.wait),
        np.where(is_added, 0.0, orders.excess),
        np.where(is_added & (orders.status != OUT), ORDER_NOW, orders.status),
    )
