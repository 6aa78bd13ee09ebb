"""The ordering rule itself, run on drawn demand. No formula of the product is used."""

import numpy as np
import pytest
from pytest import approx

from xl_inventory import EPQ

DRAWS = {
    "normal": lambda rng, mean, variance, size: rng.normal(mean, variance**0.5, size),
    "gamma": lambda rng, mean, variance, size: rng.gamma(mean**2 / variance, variance / mean, size),
    "poisson": lambda rng, mean, variance, size: rng.poisson(mean, size),
    "negative_binomial": lambda rng, mean, v, size: rng.negative_binomial(mean**2 / (v - mean), mean / v, size),
}


def simulated(item, lot, point, steps_a_day=2, days=3650, stores=300):
    """The fill rate and the mean stock of many stores, leaving out their first year."""
    rng, years = np.random.default_rng(7), 1 / 365 / steps_a_day
    lead, review = item["lead_time_days"] * steps_a_day, item["review_days"] * steps_a_day
    net = point + np.ceil(rng.uniform(0, lot, stores))
    position, due = net.copy(), np.zeros((lead + 1, stores))
    asked = served = stock = 0.0
    for step in range(days * steps_a_day):
        if step % review == 0:
            order = lot * np.maximum(np.floor((point - position) / lot) + 1, 0)
            due[(step + lead) % len(due)], position = order, position + order
        net, due[step % len(due)] = net + due[step % len(due)], 0
        demand = DRAWS[item["distribution"]](rng, item["demand"] * years, item.get("demand_sd", 0) ** 2 * years, stores)
        before, net, position = np.maximum(net, 0), net - demand, position - demand
        if step >= 365 * steps_a_day:
            after = np.maximum(net, 0)
            asked, served, stock = (
                asked + demand.sum(),
                served + (before - after).sum(),
                stock + (before + after).mean(),
            )
    return served / asked, stock / 2 / ((days - 365) * steps_a_day)


@pytest.mark.parametrize(
    "more",
    [
        {"distribution": "normal", "demand": 12000, "demand_sd": 150, "review_days": 7, "fill_rate": 0.95},
        {"distribution": "gamma", "demand": 1200, "demand_sd": 250, "review_days": 1, "fill_rate": 0.9},
        {"distribution": "poisson", "demand": 60, "review_days": 7, "service_level": 0.8},
        {"distribution": "negative_binomial", "demand": 30, "demand_sd": 11, "review_days": 30, "fill_rate": 0.95},
    ],
)
def test_the_rule_gives_what_is_promised(more):
    item = {"setup_cost": 50, "holding_cost": 20, "lead_time_days": 14} | more
    best = EPQ(**item).solve()
    fill_rate, stock = simulated(item, best.quantity, best.reorder_point)
    assert fill_rate == approx(best.expected_fill_rate, abs=0.004)
    assert stock == approx((best.annual_holding + best.annual_safety_stock) / 20, rel=0.01)
