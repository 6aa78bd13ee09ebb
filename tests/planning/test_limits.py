"""Shared limits against closed forms, scipy's constrained optimiser and brute force."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import brentq, minimize

from tests import oracle
from tests.planning.brute_force import average_price, lot_cost
from tests.random_items import random_items
from xl_inventory import InputError, LimitError, solve_table, solve_with_limits
from xl_inventory.models.core.findings import Findings
from xl_inventory.planning.catalog import model_named
from xl_inventory.planning.limits.pool import Pool
from xl_inventory.planning.problem import Problem

CLASSIC = pd.DataFrame({"demand": [1000, 4000, 900], "setup_cost": [50, 20, 80], "unit_cost": [20, 5, 40]}).assign(
    carrying_rate=0.2, unit_space=[1, 3, 0.5]
)


def test_a_budget_scales_classic_lots_alike():
    """With one carrying rate F, a price L on money tied up turns F into F + 2 L (Hadley and Whitin)."""
    free = np.sqrt(2 * CLASSIC.setup_cost * CLASSIC.demand / (0.2 * CLASSIC.unit_cost))
    plan, report = solve_with_limits(CLASSIC, budget=(free * CLASSIC.unit_cost).sum() / 2)
    assert plan.quantity.to_numpy() == approx(free / 2, rel=1e-8)
    assert (report.budget_value, report.gap, report.space_value) == (approx(0.3, rel=1e-7), 0, None)
    assert report.annual_cost == approx(plan.annual_cost.sum())


def test_a_loose_limit_changes_nothing_and_is_worth_nothing():
    plan, report = solve_with_limits(CLASSIC, space_limit=1e9)
    assert plan.quantity.tolist() == solve_table(CLASSIC).quantity.tolist()
    assert (report.space_value, report.cost_of_limits) == (0, 0)


def peak(inputs, T, S):
    D, P, theta = inputs["demand"], inputs.get("production_rate", np.inf), inputs.get("decay_rate", 0)
    stocked = T - S / (D * (1 - D / P))
    if not theta:
        return D * stocked * (1 - D / P) / (1 - inputs.get("defect_rate", 0))
    grown = np.expm1(theta * stocked)
    return D * grown / theta if np.inf == P else (P - D) / theta * grown / (P / D + grown)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shares", [(0.6, 2), (2, 0.5), (0.6, 0.6)], ids=["space", "budget", "both"])
def test_mixed_models_against_slsqp(seed, shares):
    rng = np.random.default_rng(seed)
    items = [(m, x) for m in ("epq", "quality", "lifecycle", "credit") for x in random_items(m, 1 + (m == "epq"), seed)]
    for _, inputs in items:
        inputs.update({"decay_rate": inputs["decay_rate"] / 10} if "decay_rate" in inputs else {})
    weights = np.array([rng.uniform(0.1, 3, len(items)), [inputs["unit_cost"] for _, inputs in items]])
    frame = pd.DataFrame([inputs | {"model": model} for model, inputs in items]).assign(unit_space=weights[0])
    limits = weights @ solve_table(frame).max_stock.to_numpy() * shares
    plan, report = solve_with_limits(frame, space_limit=limits[0], budget=limits[1])
    assert (weights @ plan.max_stock.to_numpy() <= limits * (1 + 1e-11)).all()
    assert report.gap == 0

    def policies(x):
        cycles = plan.cycle.to_numpy() * np.exp(x[: len(items)])
        return [
            (m, i, T, s * oracle.deepest_backlog(m, i, T))
            for (m, i), T, s in zip(items, cycles, x[len(items) :], strict=True)
        ]

    def cost(x):
        return (sum(oracle.cost(*policy) for policy in policies(x)) - report.annual_cost) / plan.annual_setup.sum()

    def room(x):
        return 1 - weights @ [peak(*policy[1:]) for policy in policies(x)] / limits

    start, bounds = [-0.2] * len(items) + [0.3] * len(items), [(-3, 2)] * len(items) + [(0, 1)] * len(items)
    best = minimize(cost, start, method="SLSQP", bounds=bounds, constraints={"type": "ineq", "fun": room}, tol=1e-11)
    assert best.fun == approx(0, abs=1e-5)
    looser = solve_with_limits(frame, space_limit=limits[0] * (1 + 1e-5), budget=limits[1] * (1 + 1e-5))[1]
    worth = 1e-5 * (limits[0] * report.space_value + limits[1] * report.budget_value)
    assert report.annual_cost - looser.annual_cost == approx(worth, rel=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_packs_and_breaks_fit_and_the_bound_holds(seed):
    rng = np.random.default_rng(seed)
    rows, options = [], []
    for _ in range(3):
        inputs = {"demand": rng.uniform(500, 3000), "setup_cost": rng.uniform(20, 90), "unit_cost": rng.uniform(2, 9)}
        inputs["carrying_rate"], pack, space = 0.25, 50 * rng.integers(1, 4), rng.uniform(0.5, 2)
        breaks, kind = [(rng.uniform(200, 700), inputs["unit_cost"] * 0.96)], rng.choice(["all_units", "incremental"])
        terms = {"price_breaks": "{}:{}".format(*breaks[0]), "price_break_kind": kind, "max_quantity": 1200}
        rows.append(inputs | terms | {"pack_size": pack, "unit_space": space})
        lots = np.arange(pack, 1201, pack)
        options.append(
            [
                (lot_cost("epq", inputs, Q, breaks, kind), space * Q, Q * average_price(inputs, breaks, kind, Q))
                for Q in lots
            ]
        )
    totals = np.array([np.sum(choice, axis=0) for choice in product(*options)])
    least, free = totals[0, 1:], totals[totals[:, 0].argmin(), 1:]
    limits = least + (free - least) * rng.uniform(0.3, 0.9, 2)
    best = totals[(totals[:, 1:] <= limits).all(axis=1), 0].min()
    plan, report = solve_with_limits(pd.DataFrame(rows), space_limit=limits[0], budget=limits[1])
    assert (plan.unit_space * plan.max_stock).sum() <= limits[0]
    assert (plan.price_paid * plan.max_stock).sum() <= limits[1]
    assert (plan.quantity % plan.pack_size == 0).all()
    assert report.lower_bound <= best * (1 + 1e-12)
    assert best * (1 - 1e-12) <= report.annual_cost <= best + report.gap + 1e-6
    assert report.annual_cost == approx(best, rel=1e-3)


def test_two_limits_on_lots_that_jump_take_few_rounds(monkeypatch):
    """A search for one price inside that for the other took over a hundred."""
    items, rounds, plans = pd.read_csv(Path(__file__).parents[2] / "benchmarks" / "slow_space.csv"), [], Pool.plans
    monkeypatch.setattr(Pool, "plans", lambda *arguments: rounds.append(1) or plans(*arguments))
    plan, report = solve_with_limits(items, space_limit=1114, budget=100_000)
    assert len(rounds) < 10
    assert (plan.unit_space @ plan.max_stock, plan.price_paid @ plan.max_stock) == approx((1114, 100_000), rel=1e-3)
    assert (report.space_used <= 1114 * (1 + 1e-11), report.budget_used <= 100_000 * (1 + 1e-11)) == (True, True)
    assert report.gap < 0.01 * report.cost_of_limits


@pytest.mark.parametrize("seed", [52, 91, 96])
def test_a_large_discount_is_kept_where_squeezing_the_others_is_cheaper(seed):
    """These lists need the second start. With each item held to one price, the problem is a smooth one."""
    rng = np.random.default_rng(seed)
    D, A, c, space = rng.uniform([500, 20, 2, 0.5], [9000, 90, 40, 2], (4, 4)).T
    starts = np.round(np.sqrt(2 * A * D / (0.2 * c)) * rng.uniform(1, 3, 4))
    limit = rng.uniform(0.3, 0.9) * space @ starts

    def least_cost(is_cheap):
        price, least = c * np.where(is_cheap, 0.97, 1), starts * is_cheap

        def lots(charge):
            return np.clip(
                np.sqrt(2 * A * D / (0.2 * price + 2 * charge * space)), least, starts * np.where(least, 9, 1)
            )

        if space @ lots(1e9) > limit:
            return np.inf
        Q = lots(brentq(lambda charge: space @ lots(charge) - limit, 0, 1e9) if space @ lots(0) > limit else 0)
        return (A * D / Q + 0.1 * price * Q + price * D).sum()

    items = pd.DataFrame({"demand": D, "setup_cost": A, "unit_cost": c, "unit_space": space, "carrying_rate": 0.2})
    items["price_breaks"] = [f"{start}:{0.97 * price}" for start, price in zip(starts, c, strict=True)]
    best = min(least_cost(np.array(each)) for each in product((0, 1), repeat=4))
    assert solve_with_limits(items, space_limit=limit)[1].annual_cost == approx(best, rel=1e-4)


def test_a_long_lumpy_list_comes_within_a_hair_of_its_bound():
    rng = np.random.default_rng(0)
    items = pd.DataFrame(
        rng.uniform([500, 20, 1, 0.1], [5000, 200, 20, 3], (2000, 4)), columns=[*CLASSIC.columns[:3], "unit_space"]
    )
    items = items.assign(
        carrying_rate=0.2, pack_size=25, price_breaks=[f"600:{0.98 * cost}" for cost in items.unit_cost]
    )
    free = solve_table(items)
    plan, report = solve_with_limits(
        items, space_limit=0.6 * free.unit_space @ free.quantity, budget=0.6 * free.unit_cost @ free.quantity
    )
    assert plan.unit_space @ plan.quantity <= report.space_limit
    assert plan.price_paid @ plan.quantity <= report.budget
    assert report.gap <= 1e-6 * report.annual_cost


@pytest.mark.parametrize("charge", [5, 40])
def test_a_long_perishable_run_is_optimised_with_its_charge(charge):
    """The lower bound is proven only if each item's charged cost is at its global minimum."""
    inputs = {"demand": 100, "setup_cost": 5000, "holding_cost": 0.05, "unit_cost": 2, "production_rate": 200}
    inputs |= {"discount_rate": 0.1, "decay_rate": 8, "backorder_cost": 3}
    model = model_named("epq")
    p = Problem(model, {k: np.float64(v) for k, v in inputs.items()}, Findings(1)).items.replace(charge=charge)
    with np.errstate(all="ignore"):
        quantity, shortage = model.optimum(p)
        ours = model.price(p, quantity, shortage)["cycle"], shortage
    grid = [(T, 50 * T * (1 - stocked)) for T in np.geomspace(2, 40, 30) for stocked in np.geomspace(1e-4, 1, 30)]
    costs = [oracle.cost("epq", inputs, *policy) + charge * peak(inputs, *policy) for policy in (ours, *grid)]
    assert np.argmin(costs) == 0


def test_a_lot_forced_off_its_discount_uses_the_room_that_is_left():
    item = CLASSIC[:1].assign(price_breaks="300:19.5; 2000:15")
    plan, _ = solve_with_limits(item, space_limit=350)
    assert (plan.quantity[0], plan.price_paid[0]) == (300, 19.5)
    assert solve_with_limits(item, space_limit=100)[0].quantity[0] == approx(100)


def test_an_impossible_limit_names_the_least_that_would_do():
    items = CLASSIC.assign(min_quantity=[100, 10, 0], pack_size=[None, 25, 10])
    with pytest.raises(LimitError, match=r"space_limit is 170, .* at least 180"):
        solve_with_limits(items, space_limit=170)
    assert solve_with_limits(items, space_limit=180)[0].quantity.tolist() == [100, 25, 10]


def test_rows_that_cannot_share_a_limit_fail_alone():
    items = CLASSIC.assign(unit_space=[1, None, 1], model=[None, None, "trend"], horizon=[None, None, 3])
    plan, report = solve_with_limits(items, space_limit=100)
    assert plan.quantity[0] == approx(100) == report.space_used
    assert "unit_space is blank" in plan.error[1]
    assert "repeating cycle" in plan.error[2]


@pytest.mark.parametrize("limit", [0, -1, float("nan"), "10"])
def test_a_limit_must_be_a_positive_number(limit):
    with pytest.raises(InputError, match="budget is"):
        solve_table(CLASSIC, budget=limit)


@pytest.mark.parametrize("share", [0.3, 0.6, 0.9])
def test_a_long_perishable_cycle_under_a_limit_beats_a_grid_and_keeps_its_bound(share):
    inputs = {"demand": 1200, "setup_cost": 2400, "holding_cost": 0.12, "unit_cost": 0.8, "production_rate": 1300}
    inputs |= {"discount_rate": 0.07, "decay_rate": 1.5, "backorder_cost": 0.3, "backorder_fee": 0.07}
    frame = pd.DataFrame([inputs]).assign(unit_space=1)
    limit = share * solve_table(frame).max_stock[0]
    plan, report = solve_with_limits(frame, space_limit=limit)
    grid = [
        (T, s * oracle.deepest_backlog("epq", inputs, T))
        for T in np.geomspace(1, 30, 25)
        for s in np.linspace(0, 1, 25)
    ]
    best = min(oracle.cost("epq", inputs, *policy) for policy in grid if peak(inputs, *policy) <= limit)
    assert plan.max_stock[0] <= limit * (1 + 1e-11)
    assert report.annual_cost == approx(oracle.cost("epq", inputs, plan.cycle[0], plan.shortage[0]), rel=1e-10)
    assert report.lower_bound <= best
    assert report.annual_cost <= best + report.gap
