"""Histories with gaps, returns and huge orders. Unless a case says otherwise an item sells 10 a day, 3,650 a year."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.demand.test_estimates import wide
from xl_inventory import demand_from_history, forecast_from_history, solve_table
from xl_inventory.functions import call

TODAY = "2026-12-01"
VALUES = {"setup_cost": 40, "holding_cost": 1, "lead_time_days": 14, "fill_rate": 0.97}


def daily(item="A", days=200, quiet=(), seed=None):
    """`quiet` is a range of days ago."""
    ago = np.arange(days, 0, -1)
    units = 10 if seed is None else np.random.default_rng(seed).poisson(10, days)
    frame = pd.DataFrame({"Item": item, "Date": pd.Timestamp(TODAY) - pd.to_timedelta(ago, "D"), "Quantity": units})
    return frame[~np.isin(ago, quiet)]


def line(ago, units, item="A"):
    return pd.DataFrame({"Item": [item], "Date": pd.Timestamp(TODAY) - pd.Timedelta(days=ago), "Quantity": units})


def plan(*sales, on_hand=100, **columns):
    items = pd.DataFrame({"Item": ["A"], "on_hand": on_hand} | columns)
    return solve_table(items, values=VALUES, history=pd.concat(sales), today=TODAY).iloc[0]


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize(("quiet", "on_hand"), [(range(1, 43), 0), (range(5, 47), 100), (range(30, 55), 100)])
def test_a_stock_out_is_missing(seed, quiet, on_hand):
    found = plan(daily(quiet=quiet, seed=seed), daily("B"), on_hand=on_hand)
    assert (found.demand, "out of stock" in found.note) == (approx(3650, rel=0.08), True)


def test_a_stop_with_stock_on_hand_is_followed():
    found = plan(daily(quiet=range(1, 60)), daily("B"))
    assert (found.demand < 700, found.order_now, "stopped selling" in found.note) == (True, 0, True)


def test_an_item_that_stopped_long_ago_and_has_no_stock_is_left_to_the_buyer():
    found = plan(daily(days=400, quiet=range(1, 240)), daily("B", 400), on_hand=0, min_quantity=500)
    assert (found.status, found.order_now) == ("check", 0)


@pytest.mark.parametrize("factor", [0.3, 3])
def test_a_real_change_is_followed(factor):
    sales = daily(seed=2)
    found = plan(sales.assign(Quantity=sales.Quantity * np.where(np.arange(200) >= 130, factor, 1)))
    assert found.demand == approx(3650 * factor, rel=0.2)


@pytest.mark.parametrize("stray", [[], [line(1, 10, "B")]])
def test_a_closure_or_the_end_of_an_export_is_missing(stray):
    quiet = range(1 if stray else 3, 40)
    found = plan(daily(quiet=quiet, seed=3), daily("B", quiet=quiet), *stray)
    assert (found.demand, "Next to nothing was sold" in found.note) == (approx(3650, rel=0.08), True)


def test_the_months_out_of_season_are_no_stock_out():
    sales = daily(days=3 * 365)
    winters = sales[sales.Date.dt.month.isin([12, 1, 2, 3, 4, 5, 6, 7, 8])]
    found = plan(winters, daily("B", 3 * 365), on_hand=0)
    assert (found.yearly_demand, "out of stock" in found.note) == (approx(2740, rel=0.1), False)


@pytest.mark.parametrize(
    "odd", [[line(3, -300)], [line(3, -900)], [line(11, 2500), line(6, 2500)], [line(n, 1500) for n in (2, 9, 16)]]
)
def test_a_return_or_a_huge_order_does_not_swing_the_forecast(odd):
    assert plan(daily(seed=4), *odd).demand == approx(3650, rel=0.15)


@pytest.mark.parametrize(
    ("header", "usual", "out"), [("Days out of stock", 0, 15), ("Stockout", "no", "yes"), ("Closing stock", 80, 0)]
)
def test_a_history_that_says_when_it_was_out_of_stock(header, usual, out):
    is_out = np.isin(np.arange(20), [12, 17, 19])
    months = pd.date_range(end="2026-11-01", periods=20, freq="MS")
    units = np.where(is_out, 150, 300 + 10 * (-1) ** np.arange(20))
    found = plan(pd.DataFrame({"Item": "A", "Month": months, "Qty sold": units, header: np.where(is_out, out, usual)}))
    assert (found.yearly_demand, "out of stock in 3 months" in found.note) == (approx(3600, rel=0.03), True)


def test_a_running_balance_of_0_lasts_until_the_next_line():
    sales = daily(quiet=[*range(4, 9), *range(18, 23), *range(32, 37)])
    sales["Stock balance"] = np.where(sales.Date.diff(-1).dt.days < -1, 0, 50)
    assert plan(sales).demand == approx(3650, rel=0.06)


def test_the_last_month_has_no_cliff():
    months = np.arange(1, 1500, 7)
    found = [demand_from_history(wide([100] * 23 + [last]), lead_time_days=30).iloc[0] for last in months]
    demand, sd = (np.array([each[name] for each in found]) for name in ("demand", "demand_sd"))
    assert abs(np.diff(demand + sd)).max() < 0.1 * 1200
    assert (sd[months > 110] > 0).all()
    assert 1050 < demand[np.searchsorted(months, 74)] < 1190


def test_a_season_has_no_cliff_at_two_years():
    shape = 1 + 0.6 * np.cos(2 * np.pi * np.arange(-30, 0) / 12)
    units = 100 * shape * np.random.default_rng(5).normal(1, 0.05, 30)
    found = [demand_from_history(wide(units[-months:]), lead_time_days=30).demand[0] for months in range(21, 28)]
    assert found == approx([1200 * 1.6] * 7, rel=0.12)


def test_items_that_are_not_in_the_list_change_nothing():
    strangers = [line(ago, 1, f"Z{ago}") for ago in range(1, 700, 5)]
    alone, among = plan(daily(days=700, seed=6)), plan(daily(days=700, seed=6), *strangers)
    assert (among.demand, among.demand_sd) == approx((alone.demand, alone.demand_sd))


@pytest.mark.parametrize("months", [5, 14])
def test_a_young_item_borrows_the_season_of_its_category(months):
    rng, t = np.random.default_rng(7), np.arange(-36, 0)
    peaks = np.repeat([0, 6], 10)[:, None]
    units = 100 * (1 + 0.6 * np.cos(2 * np.pi * (t - peaks) / 12)) * rng.normal(1, 0.1, (20, 36))
    units[[0, 10], :-months] = 0
    sales = wide(units).assign(Category=np.repeat(["Winter", "Summer"], 10))
    assert demand_from_history(sales, lead_time_days=30).demand[[0, 10]].tolist() == approx([1920, 480], rel=0.2)


def test_an_even_item_takes_no_season_from_the_list():
    units = 100 * (1 + 0.6 * np.cos(2 * np.pi * np.arange(-14, 0) / 12) * (np.arange(20) > 0)[:, None])
    sales = wide(units * np.random.default_rng(8).normal(1, 0.05, units.shape))
    assert demand_from_history(sales, lead_time_days=30).demand[:2].tolist() == approx([1200, 1920], rel=0.15)


@pytest.mark.parametrize("months", [12, 13, 16])
def test_growth_is_no_season(months):
    units = (100 + 5 * np.arange(months)) * np.random.default_rng(9).normal(1, 0.03, (30, months))
    found = demand_from_history(wide(units), lead_time_days=30)
    assert found.demand.mean() == approx(12 * (100 + 5 * months), rel=0.1)


def test_a_slow_item_is_neither_dead_nor_brisk():
    found = demand_from_history(wide([[1, 0, 0, 2, 0, 0, 0, 1, 0, 1, *[0] * 20], [*[0] * 29, 2], [3] * 30]))
    assert (found.pattern[0], 0.5 < found.demand[0] < 3, found.demand[1] < 6) == ("intermittent", True, True)


def test_the_year_and_its_periods():
    shape = 1 + 0.8 * np.cos(2 * np.pi * np.arange(12) / 12)
    sales, today = wide(np.tile(100 * shape, 3)), "2022-01-01"
    ahead = forecast_from_history(sales, today=today)
    assert list(ahead) == ["item", "start", "demand", "demand_sd"]
    assert ahead.start.tolist() == pd.date_range(today, periods=12, freq="MS").tolist()
    assert ahead.demand.tolist() == approx(100 * shape, rel=0.02)
    cells = call("INV_FORECAST", [[["Item", *sales], ["A0", *sales.iloc[0]]], None, None, today])
    assert cells[1][:3] == ["A0", 44562, approx(180, rel=0.02)]
    items = pd.DataFrame({"Item": ["A0"], "unit_cost": 3})
    found = solve_table(items, values=VALUES, history=sales, today=today).iloc[0]
    assert (found.demand, found.yearly_demand, found.annual_purchase) == approx((2160, 1200, 3600), rel=0.02)
    parts = found.filter(like="annual_").drop("annual_cost")
    assert found.annual_cost == approx(parts.sum())


def test_the_replay_plans_each_period():
    """The level wanders, so a point that was held for two months would fall short."""
    rng = np.random.default_rng(10)
    sales = wide(rng.poisson(300 * np.exp(rng.normal(0, 0.08, (100, 60)).cumsum(axis=1))))
    values = VALUES | {"fill_rate": 0.95, "lead_time_days": 30, "review_days": 30, "setup_cost": 5}
    found = solve_table(pd.DataFrame({"Item": sales.index}), values=values, history=sales, today="2022-01-01")
    assert (found.attrs["replay"]["fill_rate"], found.attrs["warnings"]) == (approx(0.95, abs=0.015), [])
