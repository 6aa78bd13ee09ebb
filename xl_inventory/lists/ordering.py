"""A list's last two stages: its stock is projected, and today's orders follow from that."""

import numpy as np

from ..messages import Kind, Notice, note
from ..models.core.arrays import Floats
from ..planning.orders import ORDER_NOW, OUT, order_point
from ..stock.curve import DemandCurve
from ..stock.ordering import Orders, Rules, orders_for
from ..stock.projection import Projection
from .policies import Policies
from .suppliers import top_ups

_TOPPED_UP = "Topped up now with the supplier's other items, as it would come due before their next order."
_NO_DEMAND = "Demand is 0, so nothing needs ordering."
_ONLY_BACKLOG = "Demand is 0, so only what is owed to customers is ordered."


def project(policies: Policies, demand: DemandCurve) -> Projection | None:
    """None if the list has no stock figures."""
    if "order_now" not in policies.results:
        return None
    net = policies.as_planned("on_hand") - np.nan_to_num(policies.as_planned("backlog"))
    return Projection(demand, net, net + np.nan_to_num(policies.as_planned("on_order")))


def order(policies: Policies, stock: Projection | None) -> tuple[Orders | None, list[Notice]]:
    """Each item's own order, and then the top-ups of those whose supplier gets an order anyway."""
    if stock is None:
        return None, [note(Kind.FORECAST, policies.has_no_demand, _NO_DEMAND)]
    rules = _rules(policies)
    orders = orders_for(stock, rules)
    is_owed = orders.quantity > 0
    notices = [
        note(Kind.FORECAST, policies.has_no_demand & ~is_owed, _NO_DEMAND),
        note(Kind.FORECAST, policies.has_no_demand & is_owed, _ONLY_BACKLOG),
    ]
    if policies.groups:
        added = top_ups(
            policies.groups, policies.problems, policies.results, orders.quantity, stock.position - rules.point
        )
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


def _with_added(orders: Orders, added: Floats) -> Orders:
    is_added = added > 0
    return Orders(
        orders.quantity + added,
        np.where(is_added, 0.0, orders.wait),
        np.where(is_added, 0.0, orders.excess),
        np.where(is_added & (orders.status != OUT), ORDER_NOW, orders.status),
    )
