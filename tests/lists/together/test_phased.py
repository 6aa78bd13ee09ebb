"""Orders by period, against Wagner and Whitin's example and an integer program."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import Bounds, LinearConstraint, milp

from xl_inventory import InputError, phased_orders
from xl_inventory.functions import call

DEMAND = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56]
SETUPS = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114]


def least_cost(demand, setup, holding, price, minimum, pack, on_hand, lead):
    """The variables are each period's packs, and whether it has an order."""
    n, unit = len(demand), pack or 1
    summed, one, short = np.tril(np.ones((n, n))), np.eye(n), np.cumsum(demand) - on_hand
    rules = [
        LinearConstraint(np.hstack([unit * summed, 0 * one]), short),
        LinearConstraint(np.hstack([unit * one, -minimum * one]), 0),
        LinearConstraint(np.hstack([unit * one, -(demand.sum() + minimum + unit) * one]), ub=0),
    ]
    found = milp(
        np.r_[unit * (price + holding @ summed), setup], constraints=rules, integrality=[bool(pack)] * n + [1] * n,
        bounds=Bounds(0, np.r_[[np.inf] * n, np.arange(n) >= lead]), options={"mip_rel_gap": 0},
    )  # fmt: skip
    return found.fun - holding @ short


def test_wagner_and_whitins_example():
    assert phased_orders(DEMAND, SETUPS, 1).cost == 864
    assert call("INV_PHASED_ORDERS", [[DEMAND], [SETUPS], 1, *[None] * 5, "cost"]) == 864


@pytest.mark.parametrize("seed", range(60))
def test_the_plan_is_the_cheapest_that_keeps_the_rules(seed):
    rng = np.random.default_rng(seed)
    demand = rng.uniform(0, 90, 7).round(1) * (rng.random(7) < 0.8)
    setup, holding, price = rng.uniform(0, 150, 7), rng.uniform(0, 2, 7), rng.uniform(4, 7, 7)
    minimum, pack, lead = (0, 70, 130.5)[seed % 3], (None, 12, None, 25)[seed % 4], int(rng.integers(3))
    on_hand = demand[:lead].sum() + rng.integers(40)
    plan = phased_orders(
        demand, setup, holding, unit_cost=price, min_quantity=minimum, pack_size=pack, on_hand=on_hand,
        lead_time_periods=lead,
    )  # fmt: skip
    assert plan.cost == approx(least_cost(demand, setup, holding, price, minimum, pack, on_hand, lead), rel=1e-7)
    assert plan.stock == approx(on_hand + np.cumsum(plan.orders - demand), abs=1e-8)
    assert plan.cost == approx(setup @ (plan.orders > 0) + price @ plan.orders + holding @ plan.stock)
    assert all(lot >= minimum - 1e-9 and not (pack and lot % pack) for lot in plan.orders if lot)
    assert plan.releases.tolist() == [*plan.orders[lead:], *[0] * lead]
    assert min(plan.saving_against_eoq, plan.saving_against_lot_for_lot) >= 0


def test_the_savings_of_a_small_case():
    plan = phased_orders([40, 10, 60, 90], 100, 1)
    assert (plan.cost, plan.lot_for_lot_cost, plan.eoq_cost) == (300, 400, 200 + 60 + 50 + 90)


def test_a_list_fails_row_by_row_and_turns_a_yearly_rate_into_a_month():
    months = {"Jan 2027": [40, 40], "Feb 2027": [10, "?"], "Mar 2027": [60, 60], "Apr 2027": [90, 90]}
    frame = pd.DataFrame({"SKU": ["a", "b"], "Order cost": 100, "Unit cost": 50, "Carrying rate": 0.24, **months})
    plan = phased_orders(frame)
    assert (plan.orders.loc["a"].tolist(), plan.cost["a"]) == ([50, 0, 150, 0], approx(300 + 200 * 50))
    assert (np.isnan(plan.cost["b"]), plan.error["b"]) == (True, 'demand in Feb 2027 is "?": it must be a number.')
    with pytest.raises(InputError, match="does not follow on"):
        phased_orders(frame.assign(**{"Jul 2027": 5}))


@pytest.mark.parametrize("headers", ["Week 51,Week 52,Week 1,Week 2", "Nov,Dec,Jan,Feb", "Q3,Q4,Q1,Q2", "1,2,3,4"])
def test_periods_with_no_year_may_pass_its_end_but_not_run_backwards(headers):
    frame = pd.DataFrame([[40, 10, 60, 90]], columns=headers.split(","))
    costs = {"setup_cost": 100, "holding_cost": 1}
    assert phased_orders(frame.assign(**costs)).orders.iloc[0].tolist() == [50, 0, 150, 0]
    with pytest.raises(InputError):
        phased_orders(frame.iloc[:, ::-1].assign(**costs))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"demand": [5, -1]}, "demand is -1"),
        ({"demand": []}, "demand has the shape"),
        ({"setup_cost": [1, 2, 3]}, "setup_cost has the shape"),
        ({"holding_cost": None}, "holding_cost"),
        ({"lead_time_periods": 1}, "on_hand is 0, but 5 is needed"),
        ({"lead_time_periods": 0.5, "on_hand": 9}, "whole number"),
    ],
)
def test_bad_input_is_named(change, words):
    with pytest.raises(InputError, match=words):
        phased_orders(**{"demand": [5, 6], "setup_cost": 9, "holding_cost": 1} | change)
