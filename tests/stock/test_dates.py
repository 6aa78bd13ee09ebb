"""Open orders, expiry and forecasts. An item sells 10 a day, takes 10 days to arrive, and has a lot of 500."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from xl_inventory import EPQ, solve_table
from xl_inventory.functions import call

TODAY = pd.Timestamp("2026-12-01")
VALUES = {"setup_cost": 50, "holding_cost": 1.46, "lead_time_days": 10}


def day(number):
    return TODAY + pd.Timedelta(days=number)


def plan(on_hand, *lines, **columns):
    """Each line is its units and the days until it is due."""
    items = pd.DataFrame({"item": ["A"], "demand": 3650, "on_hand": on_hand} | columns)
    rows = [("A", units, None if due is None else day(due), f"P{n}") for n, (units, due) in enumerate(lines, 1)]
    orders = pd.DataFrame(rows, columns=["Item", "Open quantity", "Due date", "PO"])
    return solve_table(items, values=VALUES, open_orders=orders, today=TODAY).iloc[0]


@pytest.mark.parametrize(
    ("due", "ordered", "runs_out", "status", "advice"),
    [
        (4, 0, 58, "fine", ""),
        (8, 0, 58, "fine", ""),
        (20, 0, 8, "will run out before its open order arrives", "Bring forward P1 to 2026-12-09."),
        (182, 500, 8, "will run out before an order can arrive", "Or bring forward P1 to 2026-12-09"),
        (-5, 0, 58, "fine", "Chase P1,"),
        (-183, 500, 8, "will run out before an order can arrive", "Chase or cancel P1"),
        (None, 0, 58, "fine", "Confirm that P1 arrives by 2026-12-09."),
    ],
)
def test_500_are_due_with_80_on_hand(due, ordered, runs_out, status, advice):
    found = plan(80, (500, due))
    assert (found.order_now, found.run_out_date, found.status) == (ordered, day(runs_out), status)
    assert found.advice.startswith(advice)
    assert bool(found.advice) == bool(advice)


@pytest.mark.parametrize(
    ("on_hand", "lines", "advice"),
    [
        (700, [(500, 5)], "Postpone P1 to 2027-02-09."),
        (3000, [(500, 5)], "Cancel P1."),
        (100, [(2000, 10)], "Reduce P1 to 600."),
        (180, [(500, 5)], ""),
        (3000, [(90, 5)], ""),
        (100, [(2000, 10), (500, 70)], "Reduce P1 to 600."),
    ],
)
def test_orders_that_bring_too_much(on_hand, lines, advice):
    assert plan(on_hand, *lines).advice == advice


def test_an_order_is_brought_forward_before_half_the_safety_stock_is_gone():
    found = plan(300, (500, 29), demand_sd=400, service_level=0.98)
    assert found.advice == f"Bring forward P1 to {day((300 - found.safety_stock / 2) // 10):%Y-%m-%d}."


def test_a_later_order_that_will_come_in_time_puts_the_next_one_off():
    assert plan(1000, (500, 95)).order_date == day(140)


def test_run_out_dates_agree_with_a_walk_through_the_days():
    rng = np.random.default_rng(1)
    for _ in range(40):
        on_hand, lines = int(rng.integers(0, 400)), rng.integers([1, -20], [300, 90], (rng.integers(0, 5), 2)).tolist()
        stock, days = on_hand, 0
        while (stock := stock + sum(units for units, due in lines if max(due, 0) == days) - 10) >= 0:
            days += 1
        assert plan(on_hand, *lines).run_out_date == day(days)


def test_with_even_demand_and_no_dates_a_list_agrees_with_single_items():
    rng = np.random.default_rng(2)
    stock = {name: rng.integers(0, most, 200) for name, most in (("on_hand", 700), ("on_order", 300), ("backlog", 90))}
    found = solve_table(pd.DataFrame(stock).assign(demand=3650), values=VALUES, today=TODAY)
    single = EPQ(demand=3650, **VALUES, **stock).solve()
    assert found.status.tolist() == list(single.status)
    for name in ("order_now", "days_of_cover", "excess_stock"):
        assert found[name].tolist() == approx(list(getattr(single, name)))


def test_batches_are_used_in_order_of_expiry():
    """Of the first 200 only 50 are sold by its last day. The next 100 last to day 15, and then the rest to day 45."""
    expiry = [day(400), day(4), day(30), day(-1)]
    items = pd.DataFrame({"item": "A", "demand": 3650, "on_hand": [300, 200, 100, 70], "Expiry date": expiry})
    found = solve_table(items, values=VALUES, today=TODAY).iloc[0]
    assert (found.run_out_date, found.days_of_cover) == (day(45), approx(45))
    assert "70 on hand have expired" in found.note
    assert "150 on hand will expire" in found.note


def forecast(units, on_hand, today=TODAY, **columns):
    months = pd.date_range("2026-12-01", periods=len(units), freq="MS").strftime("%b %Y")
    items = pd.DataFrame([["A", *units], ["B", *[30] * len(units)]], columns=["item", *months]).assign(
        on_hand=on_hand, **columns
    )
    return solve_table(items, values=VALUES, today=today).iloc[0]


def test_a_list_s_own_forecast_is_followed():
    found = forecast([310, 620, 280, 310], 500)
    assert (found.reorder_point, found.run_out_date, found.order_date) == (approx(100), day(40), day(30))


def test_lines_for_periods_ahead_are_a_forecast_too():
    months = pd.date_range("2026-06-01", periods=10, freq="MS")
    lines = pd.DataFrame({"item": "A", "Month": months, "Demand": [31] * 6 + [620] * 4, "on_hand": 300})
    assert solve_table(lines, values=VALUES, today=TODAY).iloc[0].run_out_date == day(15)


def test_nothing_is_ordered_before_a_season_comes_near():
    found = forecast([0, 0, 280, 310], 0)
    assert (found.order_now, found.status, found.order_date) == (0, "fine", day(52))


def test_an_order_ends_with_the_season_unless_a_minimum_forces_it():
    free, forced = (forecast([310, 0, 0, 0, 0, 0], 90, min_quantity=least) for least in (0, 450))
    assert (220 <= free.order_now <= 260, "no use for more" in free.note) == (True, True)
    assert (forced.order_now, "minimum" in forced.note) == (450, True)


def test_an_order_is_sold_within_its_shelf_life():
    assert forecast([310, 62, 56, 62], 100, shelf_life_days=52).order_now == 210 + 62


def test_a_season_that_is_followed_day_by_day_is_met_and_leaves_little():
    units, stock, coming = [0, 310, 840, 310, 0, 0, 0, 0], 0.0, {}
    daily = {"review_days": 1, "demand_sd": 1, "service_level": 0.9}
    for today in pd.date_range(TODAY, "2027-04-10"):
        stock += coming.pop(today, 0)
        if ordered := forecast(units, stock, today, on_order=sum(coming.values()), **daily).order_now:
            coming[today + pd.Timedelta(days=10)] = ordered
        stock -= units[(today.month - 12) % 12] / today.days_in_month
        assert stock > -1e-6
    assert stock < 0.05 * sum(units)


def test_a_cell_takes_open_orders():
    items, lines = [["item", "demand", "on_hand", *VALUES], ["A", 3650, 80, *VALUES.values()]], [["Item", "Qty", "ETA"]]
    arguments = ["epq", items, "order_now,run_out_date", *[None] * 6, "2026-12-01", None, None, None]
    assert call("INV_SOLVE", [*arguments, [*lines, ["A", 500, 46361]]])[1] == [0, 46415]
    assert call("INV_SOLVE", [*arguments, lines])[1] == [500, 46365]
