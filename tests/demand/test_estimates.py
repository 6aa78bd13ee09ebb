"""Estimates from made-up sales whose true demand is known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from benchmarks.replay import replay
from xl_inventory import demand_from_history
from xl_inventory.lists import pipeline


def wide(units, frequency="MS"):
    units = np.atleast_2d(units)
    dates = pd.date_range(end="2021-12-31", periods=units.shape[1], freq=frequency)
    return pd.DataFrame(units, [f"A{i}" for i in range(len(units))], dates.strftime("%Y-%m-%d"))


@pytest.fixture
def rng():
    return np.random.default_rng(3)


def test_steady_demand_and_its_error(rng):
    found = demand_from_history(wide(rng.normal(100, 20, (200, 36))))
    assert (found.demand.mean(), found.demand_sd.mean()) == (approx(1200, rel=0.01), approx(20 * 12**0.5, rel=0.15))
    assert (set(found.pattern), set(found.periods_used)) == ({"smooth"}, {36})


def test_a_drift_is_followed_and_is_no_error(rng):
    found = demand_from_history(wide(100 + 10 * np.arange(36) + rng.normal(0, 5, (50, 36))))
    assert found.demand.mean() == approx(12 * 460, rel=0.02)
    assert found.demand_sd.max() < 0.2 * np.std(10 * np.arange(36)) * 12**0.5


def test_a_step_is_followed(rng):
    found = demand_from_history(wide(np.repeat([100, 300], [28, 8]) + rng.normal(0, 10, (50, 36))))
    assert found.demand.mean() == approx(3600, rel=0.05)


def test_a_wandering_level_is_less_sure_further_ahead(rng):
    sales = wide(1000 + rng.normal(0, 20, (100, 48)).cumsum(axis=1))
    near, far = (demand_from_history(sales, lead_time_days=365 / 12 * months).demand_sd.mean() for months in (1, 4))
    assert (near, far) == approx((20 * 12**0.5, 20 * (12 * (1 + 4 + 9 + 16) / 4) ** 0.5), rel=0.25)


@pytest.mark.parametrize(("frequency", "year", "noise"), [("MS", 12, 0.1), ("W-MON", 52, 0.6)])
def test_seasons(rng, frequency, year, noise):
    shape = 1 + 0.8 * np.cos(2 * np.pi * (np.arange(3 * year) + 0.5) / year)
    sales = wide(100 * shape * rng.gamma(noise**-2, noise**2, (50, 3 * year)), frequency)
    assert demand_from_history(sales).demand.mean() == approx(100 * year, rel=0.07)
    ahead = demand_from_history(sales, lead_time_days=30, today="2022-01-03")
    assert ahead.demand.mean() == approx(100 * year * 1.76, rel=0.12)
    assert ahead.note.str.contains("seasonal").mean() > 0.9
    assert (
        demand_from_history(wide(rng.gamma(4, 25, (200, 3 * year)), frequency), lead_time_days=30)
        .note.str.contains("seasonal")
        .mean()
        < 0.05
    )


def test_patterns():
    sales = {
        "smooth": [9, 11] * 12, "erratic": [1, 30, 2] * 8, "intermittent": [2, 0, 0] * 8,
        "lumpy": [1, 0, 0, 40, 0, 0] * 4, "new": [0] * 21 + [50] * 3, "dead": [7] * 10 + [0] * 14,
    }  # fmt: skip
    found = demand_from_history(wide([*sales.values()])).set_index("pattern")
    assert list(found.index) == list(sales)
    assert found.demand[["intermittent", "new", "dead"]].tolist() == approx([8, 600, 0], rel=0.15)
    assert (found.periods_used["new"], found.distribution["smooth"], found.distribution["lumpy"]) == (
        3,
        "normal",
        "gamma",
    )


def test_a_huge_order_is_toned_down_in_plain_sight():
    found = demand_from_history(wide([10] * 20 + [900] + [10] * 3))
    assert (found.demand[0], "900 in 2021-09 is counted as 10" in found.note[0]) == (approx(120), True)


@pytest.mark.parametrize("kind", ["steady", "wandering", "intermittent"])
def test_the_promise_comes_true(rng, kind, monkeypatch):
    monkeypatch.setattr(pipeline, "replay_sales", lambda *_: (None, []))  # each period's own, which changes no order
    size = (150, 44)
    units = {
        "steady": rng.poisson(40, size),
        "wandering": rng.poisson(60 * np.exp(rng.normal(0, 0.1, size).cumsum(axis=1))),
        "intermittent": rng.negative_binomial(0.4, 0.3, size),
    }[kind]
    assert replay(wide(units), 2, 0.95)[0] == approx(0.95, abs=0.025)
