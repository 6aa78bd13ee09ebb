"""What to order today. Ten are sold a day, the lot is 100 and the reorder point 140."""

import datetime

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from xl_inventory import EPQ, InputError, Quality, solve_table

ITEM = {"demand": 3650, "setup_cost": 100, "holding_cost": 73, "lead_time_days": 14, "today": "2026-03-01"}


@pytest.mark.parametrize(
    ("stock", "order", "cover", "day", "excess", "status"),
    [
        ({"on_hand": 0}, 200, 0, 1, 0, "out"),
        ({"on_hand": 50, "backlog": 120}, 300, 0, 1, 0, "out"),
        ({"on_hand": 40}, 200, 4, 1, 0, "will run out before an order can arrive"),
        ({"on_hand": 140}, 100, 14, 1, 0, "order now"),
        ({"on_hand": 95, "on_order": 100}, 0, 9.5, 6, 0, "fine"),
        ({"on_hand": 300}, 0, 30, 17, 60, "excess"),
    ],
)
def test_each_status(stock, order, cover, day, excess, status):
    best = EPQ(**ITEM, **stock).solve()
    assert (best.order_now, best.days_of_cover, best.excess_stock) == approx((order, cover, excess))
    assert (best.order_date, best.status) == (datetime.date(2026, 3, day), status)


def test_arrays_and_the_real_date():
    best = EPQ(**ITEM | {"today": None}, on_hand=[0, None]).solve()
    assert (best.order_date[0], best.status[1], "add on_hand" in best.note[1]) == (
        np.datetime64(datetime.date.today()),
        "",
        True,
    )
    with pytest.raises(InputError, match='today is "1/3/26"'):
        EPQ(**ITEM | {"today": "1/3/26"}, on_hand=1).solve()


def test_only_good_units_lift_the_position():
    assert (
        Quality(**ITEM, unit_cost=1, defect_rate=0.2, min_quantity=100, max_quantity=100, on_hand=50).solve().order_now
        == 200
    )


def test_without_demand_only_a_backlog_is_ordered():
    rows = pd.DataFrame([ITEM | {"demand": 0, "pack_size": 6}] * 2).assign(on_hand=[30, 1], backlog=[0, 8])
    plan = solve_table(rows)
    assert plan[["order_now", "excess_stock", "status"]].to_numpy().tolist() == [[0, 30, "dead"], [12, 0, "out"]]


def test_available_stock_is_already_less_what_is_committed():
    plan = solve_table(pd.DataFrame([ITEM | {"Available": 150, "Committed": 60}]))
    assert plan.order_now[0] == 0
    doubtful = solve_table(pd.DataFrame([ITEM | {"Stock": 150, "Inventory": 60}]))
    assert (doubtful.quantity[0], "order_now" in doubtful, "could each be on_hand" in doubtful.note[0]) == (
        approx(100),
        False,
        True,
    )
