"""The model classes as a Python user meets them."""

import dataclasses
import pickle
from decimal import Decimal

import numpy as np
import pytest
from pytest import approx

from tests.helpers import BASE
from xl_inventory import EPQ, Credit, InputError, Quality, Trend


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"demand": -5}, "demand is -5: it must be above 0"),
        ({"demand": None}, "demand is blank, but it is required"),
        ({"demand": float("nan")}, "demand is NaN"),
        ({"demand": [1, float("nan")]}, "demand is NaN"),
        ({"demand": 10**400}, "demand is too large"),
        ({"setup_cost": float("inf")}, "setup_cost is inf: it must be a finite number"),
        ({"production_rate": float("inf")}, "production_rate is inf"),
        ({"setup_cost": "50"}, 'setup_cost is "50": it must be a number'),
        ({"setup_cost": True}, "setup_cost is TRUE"),
        ({"production_rate": 1500}, r"production_rate is 1,500: it must be above demand \(1,500\)"),
        ({"production_rate": 0}, "skipped argument"),
        ({"holding_cost": 0.4}, "holding_cost is 0.4.*agree to 1%"),
        ({"carrying_rate": None}, "holding_cost is blank"),
        ({"unit_cost": None}, "unit_cost is blank, but carrying_rate is 0.15"),
        ({"discount_rate": -0.1}, "discount_rate is -0.1: it must be 0 or more"),
        ({"backorder_fee": 1}, "needs backorder_cost"),
        ({"dicsount_rate": 1}, "did you mean discount_rate"),
        ({"demand": [1, 2], "setup_cost": [1, 2, 3]}, "same length"),
        ({"demand": [100, -1]}, "At index 1: demand is -1"),
        ({"demand": []}, "empty"),
    ],
)
def test_illegal_inputs_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        EPQ(**BASE | changes)


def test_rules_of_the_other_models():
    with pytest.raises(InputError, match="takes demand to -500"):
        Trend(**BASE, horizon=5, demand_growth=-400)
    with pytest.raises(InputError, match=r"below production_rate \(4,500\)"):
        Trend(**BASE, horizon=5, demand_growth=600)
    with pytest.raises(InputError, match="defect_rate is 1: it must be 0 or more and below 1"):
        Quality(**BASE, defect_rate=1)
    with pytest.raises(InputError, match="production_rate is 4,500: it must be at least"):
        Quality(**BASE, defect_rate=0.7)
    with pytest.raises(InputError, match="rented_holding_cost is blank"):
        Credit(**BASE, capacity=100)
    with pytest.raises(InputError, match='customer_terms is "net 30": it must be rolling or fixed'):
        Credit(**BASE, customer_terms="net 30")


def test_numbers_beyond_floating_point_get_a_message():
    with pytest.raises(InputError, match="too large"):
        EPQ(1e300, 1e300, 1e300, unit_cost=1e300).solve()


def test_arrays_broadcast():
    result = EPQ([[100], [400]], [2, 8, 18], Decimal(1)).solve()
    assert result.quantity == approx(np.array([[20, 40, 60], [40, 80, 120]]))
    assert np.isnan(result.present_value).all()
    assert EPQ(100, 2, 1).evaluate([10, 20]).annual_cost == approx([25, 20])


def test_items_and_results_are_frozen_and_can_be_pickled():
    item = EPQ(**BASE, backorder_cost=[1, None])
    result = item.solve()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.quantity = 1
    with pytest.raises(ValueError, match="read-only"):
        result.quantity[0] = 1
    with pytest.raises(AttributeError):
        item.demand = 1
    assert pickle.loads(pickle.dumps(item)).solve().quantity == approx(pickle.loads(pickle.dumps(result)).quantity)


def test_a_result_reads_as_a_summary():
    assert "quantity           866.0254 units" in str(EPQ(**BASE).solve())


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ({}, "quantity or its cycle"),
        ({"quantity": 1, "cycle": 1}, "not both"),
        ({"quantity": 0}, "quantity is 0"),
        ({"quantity": 600, "shortage": -1}, "shortage is -1"),
        ({"quantity": 600, "shortage": 401}, "at most 400"),
    ],
)
def test_illegal_policies_are_named(policy, message):
    with pytest.raises(InputError, match=message):
        EPQ(**BASE, backorder_cost=1).evaluate(**policy)


def test_a_backlog_needs_a_backorder_cost():
    with pytest.raises(InputError, match="backorder_cost"):
        EPQ(**BASE).evaluate(600, 10)


def test_trend_says_when_it_moves_a_policy_to_fit_the_horizon():
    item = Trend(**BASE, horizon=5)
    assert item.evaluate(cycle=0.5).note == ""
    moved = item.evaluate(quantity=760)
    assert (moved.cycles, moved.quantity) == (10, approx(750))
    assert "nearest" in moved.note


def test_a_rate_typed_as_a_percentage_is_noted():
    assert "15% is written 0.15" in EPQ(**BASE | {"carrying_rate": 15}).solve().note
