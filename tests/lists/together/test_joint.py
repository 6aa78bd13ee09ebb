"""Joint orders, against a published example and a search through every set of multiples."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar

from xl_inventory import EPQ, Credit, InputError, Lifecycle, solve_table
from xl_inventory.functions import call

EXAMPLE = pd.DataFrame(
    {"demand": [2400, 900, 300, 60], "setup_cost": [5, 12, 20, 30], "holding_cost": [3, 2, 1.5, 2]}
).assign(supplier="North", supplier_setup_cost=60)


def random_list(seed, size=3):
    rng = np.random.default_rng(seed)
    ranges = {"demand": (100, 5000), "setup_cost": (2, 60), "holding_cost": (0.5, 4)}
    frame = pd.DataFrame({name: np.exp(rng.uniform(*np.log(ends), size)) for name, ends in ranges.items()})
    return frame.assign(supplier="A", supplier_setup_cost=np.exp(rng.uniform(0, 5)))


def test_the_known_example():
    plan = solve_table(EXAMPLE)
    assert plan.order_every.tolist() == [1, 1, 2, 5]
    assert plan.supplier_cycle.tolist() == approx([0.133095] * 4, abs=5e-7)
    assert plan.annual_cost.sum() == approx(1397.49776, abs=5e-6)
    assert (plan.annual_cost + plan.joint_saving).sum() == approx(1891.89, abs=5e-3)
    header, row = call("INV_JOINT_ORDERS", ["epq", [list(EXAMPLE), *EXAMPLE.to_numpy().tolist()]])
    assert row[header.index("annual_cost")] == approx(1397.49776, abs=5e-6)


@pytest.mark.parametrize("seed", range(25))
def test_the_textbook_cost_is_exact(seed):
    frame, k = random_list(seed), np.array(list(product(range(1, 31), repeat=3)))
    setups = frame.supplier_setup_cost[0] + (frame.setup_cost.to_numpy() / k).sum(axis=1)
    best = np.sqrt(2 * setups * (k @ (frame.demand * frame.holding_cost).to_numpy())).min()
    assert solve_table(frame).annual_cost.sum() == approx(best, rel=1e-10)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("model", "more"),
    [
        (EPQ, {"discount_rate": 0.1, "backorder_cost": 5}),
        (EPQ, {"price_breaks": "400:0.95"}),
        (Lifecycle, {"discount_rate": 0.1, "expected_life": 4}),
        (Credit, {"selling_price": 2, "interest_charged": 0.15, "interest_earned": 0.1, "supplier_days": 45}),
    ],
)
def test_true_costs_are_those_stated_and_the_bound_holds(model, more, seed):
    frame = random_list(seed, 2).assign(unit_cost=1.0, production_rate=9000, **more)
    rows = frame.drop(columns=["supplier", "supplier_setup_cost"]).to_dict("records")

    def total(cycle, multiples):
        lots = cycle * np.array(multiples) * frame.demand
        fixed = (model(**row, min_quantity=lot, max_quantity=lot) for row, lot in zip(rows, lots, strict=True))
        own = sum(item.solve().annual_cost for item in fixed)
        return frame.supplier_setup_cost[0] / cycle + own

    sets = [k for k in product(range(1, 7), repeat=2) if 1 in k]
    best = min(minimize_scalar(total, bounds=(0.005, 2), args=(k,)).fun for k in sets)
    plan = solve_table(frame, model.__name__.lower())
    assert plan.annual_cost.sum() == approx(total(plan.supplier_cycle[0], plan.order_every), rel=1e-9)
    assert plan.attrs["joint"].suppliers[0].lower_bound <= best * (1 + 1e-9)
    assert plan.annual_cost.sum() <= best * (1 + 1e-4)


@pytest.mark.parametrize("seed", range(10))
def test_a_base_period_gives_the_best_powers_of_two(seed):
    frame, week = random_list(seed), 7 / 365
    cycles = week * 2.0 ** np.array(list(product(range(10), repeat=3)))
    own = frame.setup_cost.to_numpy() / cycles + cycles * (frame.demand * frame.holding_cost).to_numpy() / 2
    plan = solve_table(frame, base_period="week")
    assert plan.annual_cost.sum() == approx((frame.supplier_setup_cost[0] / cycles.min(1) + own.sum(1)).min())
    assert np.log2(plan.cycle / week).tolist() == approx(np.log2(plan.cycle / week).round().tolist())


def test_order_rules_are_kept():
    plan = solve_table(EXAMPLE.assign(pack_size=[100, 24, None, None], min_quantity=[None, None, 200, None]))
    assert (plan.quantity[0] % 100, plan.quantity[1] % 24, plan.quantity[2] >= 200) == (0, 0, True)
    assert 1397.49 < plan.attrs["joint"].suppliers[0].lower_bound <= plan.annual_cost.sum() + 1e-9


def test_a_due_order_brings_along_what_would_come_due_before_the_next():
    stocked = EXAMPLE.assign(lead_time_days=10, on_hand=[50, 95, 70, 25])
    top_up = 900 * (10 / 365 + 0.133095) - 95  # to the reorder point and one lot
    assert solve_table(stocked).order_now.tolist() == [319, round(top_up), 0, 0]
    assert solve_table(stocked.assign(on_hand=[200, 95, 70, 25])).order_now.tolist() == [0] * 4


@pytest.mark.parametrize(
    ("rule", "on_hand", "order"),
    [
        ({}, 400, 304),  # the point is 100, and the lot 604
        ({}, 680, 0),  # it lasts all but two days of the sixty
        ({"min_quantity": [None, 350]}, 400, 350),
        ({"pack_size": [None, 10]}, 400, 300),
        ({"unit_cost": 1, "price_breaks": [None, "400:0.9"]}, 400, 400),
    ],
)
def test_a_top_up_keeps_to_the_rules(rule, on_hand, order):
    items = pd.DataFrame({"demand": 3650, "holding_cost": 1, "lead_time_days": 10, "on_hand": [100, on_hand], **rule})
    assert solve_table(items.assign(supplier="S", supplier_setup_cost=100)).order_now[1] == order


@pytest.mark.parametrize("other", ["budget", "space_limit", "orders_per_year"])
def test_what_cannot_be_planned_together_is_refused(other):
    with pytest.raises(InputError, match=f"supplier_setup_cost.*{other}"):
        solve_table(EXAMPLE.assign(unit_cost=1, unit_space=1), **{other: 100})


def test_two_costs_for_one_supplier_fail_its_rows_alone():
    plan = solve_table(EXAMPLE.assign(supplier=["a", "A ", "b", "b"], supplier_setup_cost=[60, 70, 60, None]))
    assert ["both 60 and 70" in str(each) for each in plan.error] == [True, True, False, False]
    assert plan.supplier_cycle[2] == plan.supplier_cycle[3] > 0


def test_a_base_period_for_an_empty_list_plans_nothing():
    assert solve_table(pd.DataFrame(columns=["demand", "setup_cost", "holding_cost"]), base_period="week").empty
