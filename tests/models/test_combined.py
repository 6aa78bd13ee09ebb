"""The combined model against integrated values and the models that it joins, and the choice of a model."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import minimize

from tests import oracle
from tests.helpers import CLASSES, PARTS
from tests.planning.brute_force import lot_cost
from tests.random_items import random_columns
from xl_inventory import EPQ, Combined, InputError, NoOptimumError, solve_table, solve_with_limits
from xl_inventory.functions import call
from xl_inventory.published.examples import PAPERS

BASE = {"demand": 1500, "setup_cost": 120, "holding_cost": 1.2, "unit_cost": 8}
DAIRY = BASE | {"decay_rate": 0.3, "capacity": 150, "rented_holding_cost": 2.5, "supplier_days": 30}
DAIRY |= {"interest_charged": 0.12, "interest_earned": 0.05, "selling_price": 13, "backorder_cost": 9}


@pytest.mark.parametrize(
    ("more", "policy", "cost"),
    [
        ({"discount_rate": 0.08, "decay_rate": 0.3, "supplier_days": 60, "customer_days": 20, "selling_price": 13,
          "interest_earned": 0.03}, (0.18825, 0, 290.51), 13072.75895),
        (DAIRY, (0.21928, 115.59, 333.54), 12960.17251),
        ({"production_rate": 5000, "discount_rate": 0.08, "decay_rate": 0.1, "defect_rate": 0.06, "reusable_rate": 0.9,
          "screening_cost": 0.2, "salvage_price": 3, "material_holding_cost": 0.4, "backorder_cost": 9,
          "backorder_fee": 0.1}, (0.27074, 44.649, 434.83), 15121.04837),
        ({"production_rate": 5000, "defect_rate": 0.06, "screening_rate": 2500, "salvage_price": 3, "capacity": 250,
          "rented_holding_cost": 2.5, "supplier_days": 45, "customer_days": 15, "customer_terms": "fixed",
          "interest_charged": 0.12, "interest_earned": 0.05, "selling_price": 13}, (0.27108, 0, 432.57), 13147.07190),
    ],
)  # fmt: skip
def test_values_from_integration(more, policy, cost):
    best = Combined(**BASE | more).solve()
    assert ((best.cycle, best.shortage, best.quantity), best.annual_cost) == (
        approx(policy, rel=3e-5),
        approx(cost, abs=5e-6),
    )


def assert_same(frame, model):
    own, joined = solve_table(frame, model), solve_table(frame, "combined")
    assert own.error.isna().tolist() == joined.error.isna().tolist()
    for name in ("quantity", "cycle", "shortage", "max_stock", "annual_cost", "present_value", "textbook_cost", *PARTS):
        assert joined[name].to_numpy() == approx(own[name].to_numpy(), rel=2e-8, abs=1e-7, nan_ok=True), name
    assert joined.whole_quantity.to_numpy() == approx(own.whole_quantity.to_numpy(), rel=2e-8, nan_ok=True)


@pytest.mark.parametrize("model", ["epq", "quality", "credit"])
def test_with_one_models_inputs_it_is_that_model(model):
    assert_same(pd.DataFrame(random_columns(model, 300, seed=5)), model)
    for printed in (each for paper in PAPERS for each in paper.examples if each.model == model):
        rows = pd.DataFrame(printed.rows())
        frame = pd.DataFrame({name: pd.to_numeric(rows[key]) for key, name in printed.inputs.items()})
        frame = frame.assign(
            **{name: 365 * frame[name] for name in frame if name.endswith("_days") and frame[name].max() < 1}
        )
        assert_same(frame.assign(**printed.fixed), model)


@pytest.mark.parametrize(
    "inputs",
    [
        {"demand": 1, "setup_cost": 1, "holding_cost": 0.05, "unit_cost": 10, "production_rate": 1.1,
         "backorder_cost": 0.1, "interest_charged": 0.5, "supplier_days": days}
        for days in (600, 900, 1100, 1300)
    ],
)  # fmt: skip
def test_the_cheapest_of_several_minima(inputs):
    """A backlog that outlasts the credit saves interest, so a short cycle and a long one are both minima."""

    def cost(x):
        T = np.exp(x[0])
        return oracle.cost("combined", inputs, T, np.clip(x[1], 0, 1) * oracle.deepest_backlog("combined", inputs, T))

    found = [
        minimize(cost, [np.log(T), share], method="Nelder-Mead", tol=1e-10).fun
        for T in (2, 6, 20)
        for share in (0.1, 0.9)
    ]
    assert Combined(**inputs).solve().annual_cost == approx(min(found), rel=1e-10)


@pytest.mark.parametrize("kind", ["all_units", "incremental"])
def test_order_rules_and_price_breaks(kind):
    inputs, breaks = DAIRY | {"holding_cost": None, "carrying_rate": 0.15}, [(400, 7.9), (900, 7.6)]
    best = Combined(**inputs, price_breaks=breaks, price_break_kind=kind, pack_size=70).solve()
    costs = {
        Q: lot_cost("combined", {k: v for k, v in inputs.items() if v}, Q, breaks, kind) for Q in range(70, 1600, 70)
    }
    assert (best.quantity, best.annual_cost) == approx(min(costs.items(), key=lambda pair: pair[1]))


@pytest.mark.parametrize(
    ("item", "least", "most"),
    [((2, 1, 0.0015, 1.78, 0.09, 0.65, 4.4, 0.26), 30, 500), ((45, 0.028, 0.001, 1.18, 0.067, 11, 2.7, 0.15), 1, 40)],
)
def test_an_allowed_lot_near_the_other_minimum_of_epq(item, least, most):
    names = "setup_cost holding_cost unit_cost production_rate discount_rate running_cost decay_rate backorder_cost"
    inputs = {"demand": 1} | dict(zip(names.split(), item, strict=True))
    best = EPQ(**inputs, min_quantity=least, max_quantity=most, pack_size=1).solve()
    costs = {Q: lot_cost("epq", inputs, Q) for Q in range(least, min(most, 78) + 1)}
    assert least < best.quantity == min(costs, key=costs.get) < most
    assert not least < EPQ(**inputs).solve().quantity < most


@pytest.mark.parametrize("aim", [{}, {"fill_rate": 0.98}])
def test_uncertain_demand_counts_the_rent_on_its_safety_stock(aim):
    item = Combined(**DAIRY | {"backorder_cost": 40, "rented_holding_cost": 9} | aim, demand_sd=300, lead_time_days=20)
    best = item.solve()
    lots, points = np.meshgrid(best.quantity * np.linspace(0.9, 1.1, 41), best.reorder_point + np.linspace(-9, 9, 37))
    around = item.evaluate(lots, reorder_point=points)
    assert best.annual_cost == approx(
        around.annual_cost[around.expected_fill_rate > aim.get("fill_rate", 0) - 1e-9].min(), rel=1e-12
    )


def test_a_shared_limit():
    inputs = BASE | {"defect_rate": 0.1, "decay_rate": 0.2, "production_rate": 4000}
    plan, report = solve_with_limits(
        pd.DataFrame([inputs, inputs | {"demand": 500}]).assign(unit_space=1), "combined", space_limit=200
    )
    slopes = []
    for row, demand in zip(plan.itertuples(), (1500, 500), strict=True):
        near = Combined(**inputs | {"demand": demand}).evaluate(row.quantity * np.array([0.9999, 1.0001]))
        slopes.append(-np.diff(near.annual_cost)[0] / np.diff(near.max_stock)[0])
    assert (plan.max_stock.sum(), *slopes) == approx((200, report.space_value, report.space_value))


def test_what_is_refused_or_noted():
    with pytest.raises(InputError, match="screening_rate is 3,000: with backorders"):
        Combined(**DAIRY, production_rate=5000, screening_rate=3000)
    with pytest.raises(NoOptimumError, match="holding_cost is 0"):
        Combined(1500, 120, 0).solve()
    assert "counted twice" in Combined(**DAIRY, discount_rate=0.05).solve().note


def test_its_cell_functions_take_a_labelled_range():
    assert call("INV_COMBINED_COST", [[list(pair) for pair in DAIRY.items()]]) == approx(12960.17251)


def test_auto_picks_the_simplest_model_that_uses_every_input():
    rows = [
        ("epq", {"decay_rate": 0.1, "defect_rate": 0, "selling_price": 13}),
        ("trend", {"demand_growth": 100, "horizon": 3}),
        ("quality", {"defect_rate": 0.1, "discount_rate": 0.1}),
        ("lifecycle", {"expected_life": 3, "reusable_rate": 0.9}),
        ("credit", {"supplier_days": 30, "interest_charged": 0.1}),
        ("combined", {"supplier_days": 30, "decay_rate": 0.1}),
        ("combined", {"defect_rate": 0.1, "price_breaks": "500:7.9"}),
        ("", {"expected_life": 3, "decay_rate": 0.1, "discount_rate": 0.1}),
    ]
    frame = pd.DataFrame([BASE | more for _, more in rows])
    plan = solve_table(frame, "auto")
    assert plan.model.tolist() == [name for name, _ in rows]
    assert plan.annual_cost[1:7].tolist() == approx(
        [CLASSES[name](**BASE | more).solve().annual_cost for name, more in rows[1:7]]
    )
    assert "No model takes decay_rate together with expected_life:" in plan.error[7]
    assert "auto" in solve_table(frame).note[2]
    assert call("INV_SOLVE", ["Auto", [list(pair) for pair in DAIRY.items()], "model"]) == "combined"
