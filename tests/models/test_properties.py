"""Seeded random items against the oracle."""

import numpy as np
import pytest
from pytest import approx

from tests import oracle
from tests.helpers import BASE, CLASSES, PARTS, solve
from tests.random_items import MODELS, random_items
from xl_inventory import NoOptimumError


def solved(model, count, seed):
    for inputs in random_items(model, count, seed):
        try:
            result = solve(model, inputs)
        except NoOptimumError:
            assert inputs["decay_rate"] > 0
            continue
        if result.cycle < 50:  # the oracle's fixed rule cannot follow decay over centuries
            yield inputs, result


@pytest.mark.parametrize("model", MODELS)
def test_integrating_the_stock_curve_gives_the_same_cost(model):
    for inputs, result in solved(model, 60, seed=1):
        assert result.annual_cost == approx(oracle.cost(model, inputs, result.cycle, result.shortage), rel=1e-11)
        assert sum(getattr(result, part) for part in PARTS) == approx(result.annual_cost, rel=1e-13)


@pytest.mark.parametrize("model", MODELS)
def test_any_policy_is_priced_as_the_oracle_prices_it(model):
    rng = np.random.default_rng(2)
    for inputs, result in solved(model, 40, seed=2):
        T = inputs["horizon"] / rng.integers(1, 9) if model == "trend" else result.cycle * rng.uniform(0.2, 3)
        S = rng.random() * oracle.deepest_backlog(model, inputs, T)
        item = CLASSES[model](**inputs)
        priced = item.evaluate(cycle=T, shortage=S)
        assert priced.annual_cost == approx(oracle.cost(model, inputs, T, S), rel=1e-11)
        assert item.evaluate(priced.quantity, S).cycle == approx(T, rel=1e-11)


@pytest.mark.parametrize("model", MODELS)
def test_no_policy_on_a_wide_grid_is_cheaper(model):
    for inputs, result in solved(model, 8 if model in ("trend", "lifecycle") else 25, seed=3):
        if model == "trend":
            cycles = inputs["horizon"] / np.arange(1, 2 * result.cycles + 4)
        else:
            cycles = result.cycle * np.array([0.03, 0.1, 0.3, 0.6, 0.9, 0.999, 1, 1.001, 1.1, 1.6, 3, 8])
        for T in cycles:
            deepest = oracle.deepest_backlog(model, inputs, T)
            near = result.shortage * np.array([0.999, 1.001])
            for S in {*(deepest * np.linspace(0, 1, 7)), *np.minimum(near, deepest)}:
                assert oracle.cost(model, inputs, T, S) >= result.annual_cost - 1e-12 * abs(result.annual_cost)


@pytest.mark.parametrize("model", MODELS)
def test_arrays_give_what_single_items_give(model):
    pairs = list(solved(model, 40, seed=4))
    names = {name for inputs, _ in pairs for name in inputs}
    together = solve(model, {name: [inputs.get(name) for inputs, _ in pairs] for name in names})
    for name in ("quantity", "shortage", "annual_cost", "max_stock", "textbook_cost"):
        assert getattr(together, name) == approx([getattr(result, name) for _, result in pairs], rel=1e-9)
    assert list(together.note) == [result.note for _, result in pairs]


def test_trend_finds_the_best_count_where_the_cost_dips_twice():
    """Cheap backorders are worth most with one long run, where no lean early cycle caps the backlog."""
    inputs = {"demand": 1, "demand_growth": 1000, "horizon": 4, "setup_cost": 500, "holding_cost": 5}
    inputs["backorder_cost"] = 0.5
    costs = []
    for runs in range(1, 30):
        deepest = oracle.deepest_backlog("trend", inputs, 4 / runs)
        costs.append(min(oracle.cost("trend", inputs, 4 / runs, S) for S in deepest * np.linspace(0.5, 1, 6)))
    dips = [i for i in range(len(costs) - 1) if costs[i] < costs[i + 1] and (i == 0 or costs[i] < costs[i - 1])]
    assert len(dips) == 2
    assert solve("trend", inputs).cycles == 1 + np.argmin(costs)


def test_trend_with_thousands_of_runs_matches_the_count_formula():
    """Level demand at r = 0 costs A m + h D H^2 / (2 m), which is least where m (m + 1) first exceeds their ratio."""
    ratio = 0.3 * 1e9 * 5**2 / (2 * 50)
    runs = next(m for m in range(1, 10**5) if m * (m + 1) >= ratio)
    assert solve("trend", {"demand": 1e9, "setup_cost": 50, "holding_cost": 0.3, "horizon": 5}).cycles == runs


@pytest.mark.parametrize(
    ("model", "vanishing"),
    [
        ("epq", {"decay_rate": 1e-13}),
        ("epq", {"backorder_cost": 1e13}),
        ("quality", {"defect_rate": 1e-13, "salvage_price": 1}),
        ("quality", {}),
        ("lifecycle", {"expected_life": 1e13, "material_holding_cost": 0}),
    ],
)
@pytest.mark.parametrize("rate", [0, 1e-12, 0.08, 0.6])
def test_each_model_meets_the_plain_epq_in_the_limit(model, vanishing, rate):
    plain, rich = solve("epq", BASE | {"discount_rate": rate}), solve(model, BASE | {"discount_rate": rate} | vanishing)
    assert (rich.cycle, rich.annual_cost) == approx((plain.cycle, plain.annual_cost), rel=1e-10)


def test_no_credit_is_the_plain_epq():
    plain, credit = solve("epq", BASE), solve("credit", BASE | {"interest_earned": 0.1})
    assert (credit.cycle, credit.annual_cost) == approx((plain.cycle, plain.annual_cost), rel=1e-13)


def test_no_growth_over_whole_epq_cycles_is_the_epq():
    inputs = BASE | {"discount_rate": 0.08, "backorder_cost": 1, "backorder_fee": 0.01, "running_cost": 0.5}
    plain = solve("epq", inputs)
    trend = solve("trend", inputs | {"horizon": 17 * plain.cycle, "demand_growth": 1e-10})
    assert trend.cycles == 17
    assert (trend.shortage, trend.annual_cost) == approx((plain.shortage, plain.annual_cost), rel=1e-9)
