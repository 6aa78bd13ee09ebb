from math import sqrt

import numpy as np
import pytest
from pytest import approx

from tests import oracle
from tests.helpers import BASE, CLASSES
from tests.random_items import MODELS
from xl_inventory import EPQ, InputError, Trend, cost_curve, one_way, schedule, stock_curve, tornado, two_way

EOQ = EPQ(1000, 20, 1)


def test_one_way_reoptimises_and_prices_the_base_policy():
    table = one_way(EOQ, "demand")
    demands = np.array([500, 750, 1000, 1250, 1500])
    assert table.change.tolist() == [-0.5, -0.25, 0, 0.25, 0.5]
    assert table.quantity.to_numpy() == approx(np.sqrt(40 * demands))
    assert table.base_policy_cost.to_numpy() == approx(20 * demands / 200 + 100)
    assert table.regret.to_numpy() == approx(demands / 10 + 100 - np.sqrt(40 * demands), abs=1e-10)


def test_an_infeasible_point_is_marked_and_the_rest_come_out():
    table = one_way(EPQ(**BASE), "production_rate", [1000, 3000])
    assert "must be above demand" in table.error[0]
    assert np.isnan(table.quantity[0])
    assert (table.quantity[1], table.error.isna()[1]) == (approx(1000), True)


def test_a_base_policy_that_breaks_a_rule_has_no_cost():
    table = one_way(EOQ, "min_quantity", [100, 300])
    assert table.base_policy_cost.isna().tolist() == [False, True]
    assert "not possible" in table.note[1]


@pytest.mark.parametrize(
    "given", [{"holding_cost": 0.3}, {"carrying_rate": 0.15}, {"holding_cost": 0.3, "carrying_rate": 0.15}]
)
def test_holding_cost_and_carrying_rate_move_together(given):
    item = EPQ(1500, 50, unit_cost=2, **given)
    assert one_way(item, "holding_cost", changes=[1]).quantity[0] == approx(500)
    assert one_way(item, "carrying_rate", [0.3]).quantity[0] == approx(500)
    assert one_way(item, "unit_cost", [4]).quantity[0] == approx(500 if "carrying_rate" in given else sqrt(5e5))


@pytest.mark.parametrize("model", MODELS)
def test_every_input_of_every_model_can_be_varied(model):
    inputs = dict(CLASSES[model].model.example)
    item = CLASSES[model](**inputs)
    for name in (name for name, value in inputs.items() if not isinstance(value, str)):
        row = one_way(item, name, changes=[0.02]).iloc[0]
        assert row.annual_cost == approx(
            oracle.cost(model, inputs | {name: inputs[name] * 1.02}, row.cycle, row.shortage)
        )
        assert row.regret >= 0
    assert set(tornado(item).input) == {name for name, value in inputs.items() if not isinstance(value, str)}


def test_two_way():
    grid = two_way(EOQ, "demand", "setup_cost", [1000, 4000], [5, 20, -1], result="quantity")
    assert grid.to_numpy() == approx(np.array([[100, 200, np.nan], [200, 400, np.nan]]), nan_ok=True)
    assert "setup_cost is -1" in two_way(EOQ, "demand", "setup_cost", [1], [-1], result="error").iloc[0, 0]


def test_the_eoq_has_square_root_elasticities():
    table = tornado(EOQ).set_index("input")
    assert table.elasticity.to_numpy() == approx(0.5, abs=1e-7)
    assert table.quantity_elasticity.to_dict() == approx({"demand": 0.5, "setup_cost": 0.5, "holding_cost": -0.5})
    assert table.swing.to_numpy() == approx(200 * (sqrt(1.25) - sqrt(0.75)))


@pytest.mark.parametrize("model", MODELS)
def test_the_cost_curve_is_the_oracles_and_is_lowest_at_the_optimum(model):
    inputs = dict(CLASSES[model].model.example)
    curve = cost_curve(CLASSES[model](**inputs), 15)
    assert curve.annual_cost.tolist() == approx(
        [oracle.cost(model, inputs, *p) for p in zip(curve.cycle, curve.shortage, strict=True)]
    )
    assert curve.annual_cost.min() == approx(CLASSES[model](**inputs).solve().annual_cost, rel=1e-12)


def test_the_cost_curve_steps_at_a_price_break():
    curve = cost_curve(EPQ(1000, 20, 1, unit_cost=5, price_breaks="900:4"))
    before, at = curve[abs(curve.quantity - 900) < 1e-3].annual_cost
    assert before - at == approx(1000)


@pytest.mark.parametrize("model", MODELS)
def test_the_area_under_the_stock_curve_is_the_holding_cost(model):
    inputs = {k: v for k, v in CLASSES[model].model.example.items() if k not in ("capacity", "expected_life")}
    inputs = {k: 0 if k == "discount_rate" else v for k, v in inputs.items()}
    item = CLASSES[model](**inputs | ({} if model in ("epq", "trend") else {"material_holding_cost": 0}))
    curve = stock_curve(item, 4000)
    mean = np.trapezoid(curve.stock.clip(lower=0), curve.time) / curve.time.iloc[-1]
    assert mean * inputs.get("holding_cost", 0.3) == approx(item.solve().annual_holding, rel=1e-4)


def test_a_trend_schedule_makes_exactly_the_demand():
    runs = schedule(Trend(**BASE, demand_growth=300, horizon=5, discount_rate=0.08))
    assert len(runs) == 13  # Oganezov's table 4.1
    assert runs.quantity.cumsum().to_numpy() == approx(1500 * runs.end + 150 * runs.end**2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: one_way(EOQ, "dmand"), "did you mean demand"),
        (lambda: one_way(EOQ, "backorder_cost"), "backorder_cost is blank"),
        (lambda: one_way(EOQ, "price_breaks"), "not a number"),
        (lambda: one_way(EOQ, "demand", [1], changes=[1]), "one or the other"),
        (lambda: one_way(EPQ([1, 2], 1, 1), "demand"), "one item"),
        (lambda: two_way(EOQ, "demand", "demand"), "must differ"),
        (lambda: tornado(EOQ, 25), "25% is written 0.25"),
        (lambda: cost_curve(EOQ, 3), "points is 3"),
    ],
)
def test_bad_requests_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
