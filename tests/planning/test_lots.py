"""Order rules, price breaks and the comparisons, against brute force."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from tests import oracle
from tests.helpers import BASE, solve
from tests.planning.brute_force import average_price, lot_cost
from tests.random_items import random_items
from xl_inventory import EPQ, Credit, InputError, Trend


def everyday(model, count, seed):
    for inputs in random_items(model, count, seed):
        if inputs.get("decay_rate"):
            inputs["decay_rate"] /= 10
        inputs["carrying_rate"] = inputs.pop("holding_cost") / inputs["unit_cost"]
        yield inputs, solve(model, inputs).quantity


@pytest.mark.parametrize("model", ["epq", "quality", "lifecycle", "credit"])
def test_the_cheapest_allowed_lot(model):
    rng = np.random.default_rng(5)
    for inputs, free in everyday(model, 12, seed=5):
        pack, least = free * rng.uniform(0.2, 1.2), free * rng.uniform(0, 1.3)
        most = least + pack * rng.uniform(1, 4)
        result = solve(model, inputs | {"pack_size": pack, "min_quantity": least, "max_quantity": most})
        costs = {k * pack: lot_cost(model, inputs, k * pack) for k in range(1, 20) if least <= k * pack <= most}
        assert result.quantity == approx(min(costs, key=costs.get), rel=1e-12)
        assert result.annual_cost == approx(min(costs.values()), rel=1e-10)


def test_packs_are_chosen_by_cost_and_not_by_rounding():
    """The EOQ is 145, nearer to one pack of 100, but two packs cost less from 141.4 up."""
    assert EPQ(145**2, 0.5, 1, pack_size=100).solve().quantity == 200


def test_pack_arithmetic_survives_binary_fractions():
    assert EPQ(1000, 50, 1, pack_size=0.1, max_quantity=0.3, min_quantity=0.3).solve().quantity == 0.3


@pytest.mark.parametrize("kind", ["all_units", "incremental"])
@pytest.mark.parametrize("model", ["epq", "credit"])
def test_price_breaks_give_the_global_optimum(model, kind):
    rng = np.random.default_rng(6)
    for inputs, free in everyday(model, 12, seed=6):
        starts = np.sort(free * rng.uniform(0.3, 4, 2))
        breaks = list(zip(starts, inputs["unit_cost"] * np.cumprod(1 - rng.uniform(0, 0.3, 2) ** 2), strict=True))
        rules = {"pack_size": free / 3} if rng.random() < 0.3 else {}
        result = solve(model, inputs | rules | {"price_breaks": breaks, "price_break_kind": kind})
        Q = result.quantity
        assert result.price_paid == approx(average_price(inputs, breaks, kind, Q), rel=1e-13)
        assert result.annual_cost == approx(lot_cost(model, inputs, Q, breaks, kind), rel=1e-10)
        lots = (
            free / 3 * np.arange(1, 30)
            if rules
            else [*starts, Q * 0.9999, Q * 1.0001, *free * np.geomspace(0.2, 20, 25)]
        )
        assert min(lot_cost(model, inputs, lot, breaks, kind) for lot in lots) >= result.annual_cost * (1 - 1e-12)


def test_incremental_discount_has_the_textbook_closed_form():
    """Past a break, the dearer units' premium acts as more setup cost (Hadley and Whitin)."""
    item = EPQ(1300, 8, carrying_rate=0.3, unit_cost=0.75, price_breaks="400:0.72; 800:0.6")
    premium = 400 * 0.03 + 800 * 0.12
    best = item.replace(price_break_kind="Incremental").solve().quantity
    assert best == approx(sqrt(2 * (8 + premium) * 1300 / (0.3 * 0.6)), rel=1e-10)


def test_a_steep_incremental_discount_with_free_rent_is_searched_through():
    inputs = {"demand": 1000, "setup_cost": 5, "carrying_rate": 3, "unit_cost": 10, "capacity": 150}
    inputs["rented_holding_cost"] = 0.2
    result = Credit(**inputs, price_breaks="20:4", price_break_kind="incremental").solve()
    costs = [lot_cost("credit", inputs, lot, [(20, 4)], "incremental") for lot in np.geomspace(5, 2e4, 2000)]
    assert min(costs) * (1 - 1e-5) <= result.annual_cost <= min(costs)


@pytest.mark.parametrize(
    "text",
    [
        "400:0.72; 800:0.68",
        "800 : $0.68, 400 : $0.72",
        "400:0,72|800:0,68;",
        "400:0.72,800:0.68",
        {400: 0.72, 800: 0.68},
    ],
)
def test_ways_to_write_price_breaks(text):
    result = EPQ(1300, 8, carrying_rate=0.3, unit_cost=0.75, price_breaks=text).solve()
    assert (result.quantity, result.price_paid) == (800, 0.68)
    assert result.annual_cost == approx(1300 * 0.68 + 8 * 1300 / 800 + 0.3 * 0.68 * 400)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"price_breaks": "400"}, "quantity:price pairs"),
        ({"price_breaks": "400:5%"}, "quantity:price pairs"),
        ({"price_breaks": "400:1; 400:0.9"}, "400 is there twice"),
        ({"price_breaks": "400:1; 500:1.1"}, "must not rise"),
        ({"price_breaks": "400:2.5"}, r"not be above unit_cost \(2\)"),
        ({"price_breaks": "400:0"}, "above 0"),
        ({"price_break_kind": "some"}, "all_units or incremental"),
        ({"min_quantity": 9, "max_quantity": 8}, "min_quantity is 9"),
        ({"min_quantity": 11, "max_quantity": 19, "pack_size": 10}, "no whole number of packs"),
    ],
)
def test_impossible_terms_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        EPQ(**BASE | changes)


def test_reorder_point_is_lead_time_demand_less_the_backlog():
    result = EPQ(**BASE, backorder_cost=1, lead_time_days=365).solve()
    assert result.reorder_point == approx(1500 - result.shortage)
    assert "stock on order" in result.note


@pytest.mark.parametrize("days", [20, 70, 100])
def test_stock_at_the_reorder_point_decays_to_nothing_in_the_lead_time(days):
    result = EPQ(**BASE, decay_rate=0.5, lead_time_days=days).solve()

    def change(t, stock):
        return 4500 * (t < result.run_time) - 1500 - 0.5 * stock

    when = result.cycle - days / 365
    on_hand = solve_ivp(change, (0, when), [0], rtol=1e-10, atol=1e-9).y[0, -1]
    assert result.reorder_point == approx(on_hand + 4500 * max(result.run_time - when, 0), rel=1e-6)


def test_todays_lot_and_the_textbook_lot_are_priced_under_the_full_model():
    inputs = BASE | {"discount_rate": 0.08, "backorder_cost": 1}
    result = EPQ(**inputs, current_quantity=300).solve()
    assert result.current_cost == approx(oracle.cost("epq", inputs, 0.2), rel=1e-12)
    assert result.saving == approx(result.current_cost - result.annual_cost)
    assert result.textbook_quantity == approx(sqrt(750_000))
    assert result.textbook_cost == approx(oracle.cost("epq", inputs, sqrt(750_000) / 1500), rel=1e-12)
    assert result.textbook_saving == approx(result.textbook_cost - result.annual_cost)


def test_the_textbook_lot_obeys_the_order_rules():
    result = EPQ(**BASE, min_quantity=2000).solve()
    assert (result.textbook_quantity, result.textbook_saving, result.note) == (2000, 0, "The lot is at min_quantity.")


def test_the_textbook_plan_for_a_trend_uses_mean_demand():
    inputs = BASE | {"demand_growth": 300, "horizon": 5, "discount_rate": 0.08}
    runs = round(5 / sqrt(2 * 50 / (2250 * 0.3 * 0.5)))
    assert Trend(**inputs).solve().textbook_cost == approx(oracle.cost("trend", inputs, 5 / runs), rel=1e-12)
