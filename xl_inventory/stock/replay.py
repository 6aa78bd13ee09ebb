"""An ordering rule run on past sales, a day at a time. Unmet demand waits."""

from typing import NamedTuple

import numpy as np

from ..demand.sales import Table, Values
from ..planning.orders import lots_due


class Rule(NamedTuple):
    """A point and a lot for each item and day, and each item's lead time and review period in whole days."""

    points: Table
    lots: Table
    lead: Values
    review: Values
    good_share: Values
    """Of each lot."""
    keeping_share: Values
    """Of the stock, after a day's decay."""


class Outcome(NamedTuple):
    """For each item, by the day: the units asked for, those served at once, and the stock at the day's end."""

    asked: Values
    served: Values
    stock: Values


def replay(demand: Table, rule: Rule) -> Outcome:
    """Items start with the point and half a lot on hand, and are scored from when a first order could have come."""
    size, days = demand.shape
    due, items = np.zeros((days + rule.lead.max() + 1, size)), np.arange(size)
    net = np.maximum(rule.points[:, 0] + rule.lots[:, 0] / 2, 0)
    position, totals = net.copy(), np.zeros((3, size))
    for day, asked in enumerate(demand.T):
        lot = rule.lots[:, day] * rule.good_share
        ordered = lot * lots_due(position, rule.points[:, day], lot) * (day % rule.review == 0)
        due[day + rule.lead, items] += ordered
        net = net + due[day]
        served = np.clip(net, 0, asked)
        gone = asked + np.maximum(net - asked, 0) * (1 - rule.keeping_share)
        net, position = net - gone, position + ordered - gone
        totals += np.array([asked, served, np.maximum(net, 0)]) * (day >= rule.lead)
    return Outcome(*(totals / (days - rule.lead)))
