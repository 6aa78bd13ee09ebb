"""A machine's schedules, each checked by following its runs and its stocks."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from xl_inventory import InputError, LimitError, machine_schedule

BOMBERGER = pd.DataFrame({
    "demand": 240 * np.array([400, 400, 800, 1600, 80, 80, 24, 340, 340, 400]),
    "production_rate": 240 * np.array([30000, 8000, 9500, 7500, 2000, 6000, 2400, 1300, 2000, 15000]),
    "setup_days": [0.125, 0.125, 0.25, 0.125, 0.5, 0.25, 1, 0.5, 0.75, 0.125],
    "setup_cost": [15, 20, 30, 10, 110, 50, 310, 130, 200, 5],
    "holding_cost": 0.1 * np.array([0.0065, 0.1775, 0.1275, 0.1, 2.785, 0.2675, 1.5, 5.9, 0.9, 0.04]),
})  # fmt: skip


def cost_of(frame, runs, cycle, opening, year=365):
    """Also checks that nothing overlaps or runs short, and that each stock ends where it began."""
    setups, cost = runs.start.to_numpy() - frame.setup_days[runs["item"]].to_numpy() / year, 0
    assert (np.r_[setups[1:], setups[0] + cycle] >= runs.end - 1e-12).all()
    for name, item in frame.iterrows():
        own = runs[runs["item"] == name]
        assert ((own.end - own.start) * item.production_rate).tolist() == approx(own.quantity.tolist())
        times = np.sort(np.r_[0, own.start, own.end, cycle])
        made = np.clip((times[:, None] - own.start.to_numpy()) * item.production_rate, 0, own.quantity.to_numpy())
        stock = opening[name] + made.sum(axis=1) - item.demand * times
        assert (stock.min(), stock[-1]) == approx((0, stock[0]), abs=1e-9 * item.demand)
        cost += len(own) * item.setup_cost + item.holding_cost * (np.diff(times) @ (stock[1:] + stock[:-1])) / 2
    return cost / cycle


def test_bombergers_problem():
    plan = machine_schedule(BOMBERGER, working_days=240)
    assert plan.lower_bound <= plan.annual_cost <= 7698
    assert plan.lower_bound == approx(7589, abs=0.5)
    assert cost_of(BOMBERGER, plan.runs, plan.cycle, plan.opening_stock, 240) == approx(plan.annual_cost)


@pytest.mark.parametrize("seed", range(12))
def test_random_schedules_can_be_run_and_cost_what_is_said(seed):
    rng, size = np.random.default_rng(seed), 1 + seed % 6
    demand, shares = rng.uniform(100, 9000, size), rng.dirichlet(np.ones(size)) * rng.uniform(0.3, 0.98)
    frame = pd.DataFrame({
        "demand": demand, "production_rate": demand / shares, "setup_cost": 10 ** rng.uniform(0, 3, size),
        "setup_days": rng.uniform(0, 3, size), "holding_cost": 10 ** rng.uniform(-1, 1, size),
    })  # fmt: skip
    plan = machine_schedule(frame)
    assert cost_of(frame, plan.runs, plan.cycle, plan.opening_stock) == approx(plan.annual_cost)
    apart = np.sqrt(2 * frame.setup_cost * frame.holding_cost * demand * (1 - shares)).sum()
    assert apart * (1 - 1e-9) <= plan.lower_bound <= plan.annual_cost


def test_each_machine_has_its_own_schedule():
    frame = BOMBERGER[:6].assign(machine=["Press", "Lathe"] * 3)
    plan = machine_schedule(frame)
    costs = [
        cost_of(items, plan.runs[plan.runs.machine == name], plan.cycle[name], plan.opening_stock)
        for name, items in frame.groupby("machine")
    ]
    assert sum(costs) == approx(plan.annual_cost)


def test_an_overloaded_machine_or_a_bad_row_is_named():
    with pytest.raises(LimitError, match=r"overloaded.* 176\.5%"):
        machine_schedule(BOMBERGER.assign(demand=2 * BOMBERGER.demand))
    with pytest.raises(InputError, match="setup_days is -1"):
        machine_schedule(BOMBERGER.assign(setup_days=[1] * 9 + [-1]))
    with pytest.raises(InputError, match="No column was found for setup_days"):
        machine_schedule(BOMBERGER.drop(columns="setup_days"))
