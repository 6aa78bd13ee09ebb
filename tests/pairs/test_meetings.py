"""Places where two features meet that random pairs do not reach."""

import datetime
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.books import values_of
from tests.conftest import WORKBOOKS
from xl_inventory import EPQ, InputError, demand_from_history, solve_file, solve_table

COSTS = {"setup_cost": 50, "holding_cost": 2}
UNCERTAIN = {"demand": 1200, "setup_cost": 50, "unit_cost": 10, "carrying_rate": 0.2, "lead_time_days": 14}
UNCERTAIN |= {"demand_sd": 300, "fill_rate": 0.97}


def test_the_cost_of_a_limit_is_that_beyond_the_free_plan_with_its_safety_stock():
    plan = solve_table(pd.DataFrame([UNCERTAIN]), budget=3000)
    limited = EPQ(**UNCERTAIN).evaluate(plan.quantity[0], reorder_point=plan.reorder_point[0])
    assert 10 * limited.max_stock == approx(3000)
    assert plan.attrs["limits"].cost_of_limits == approx(limited.annual_cost - EPQ(**UNCERTAIN).solve().annual_cost)


def test_whole_lots_keep_to_a_limit_that_only_rounding_would_break():
    items = pd.DataFrame([{"demand": 1200, **COSTS, "unit_space": 1}])  # the best lot is 244.95
    assert solve_table(items, space_limit=244.97).whole_quantity[0] == 244


@pytest.mark.parametrize(
    ("name", "value"),
    [("on_order", -50), ("backlog", -5), ("pack_size", -2), ("unit_cost", "abc"), ("today", "soon"), ("fill_rate", -1)],
)
def test_a_row_without_demand_is_checked_like_any_other(name, value):
    row = solve_table(pd.DataFrame([{"demand": 0, **COSTS, "on_hand": 0, name: value}])).iloc[0]
    assert row.error.startswith(f"{name} is")
    assert np.isnan(row.order_now)


def test_a_row_without_demand_needs_no_costs_and_says_why_it_is_ordered():
    items = {"demand": 0, "setup_cost": [0, None], "holding_cost": None, "on_hand": 0, "backlog": [7, 0]}
    plan = solve_table(pd.DataFrame(items))
    assert plan.order_now.tolist() == [7, 0]
    assert ["nothing needs ordering" in note for note in plan.note] == [False, True]


def daily_sales(start, *rates):
    days = pd.date_range(start, periods=100 * len(rates))
    return pd.DataFrame({"item": "A", "date": days, "quantity": np.repeat(rates, 100)})


@pytest.mark.parametrize("way", ["column", "joined", "on the lines"])
def test_a_today_column_dates_the_forecast(way):
    sales, today = daily_sales("2020-01-01", 10, 99), datetime.date(2020, 4, 9)
    items = pd.DataFrame([{"item": "A", **COSTS}])
    plan = {
        "column": lambda: solve_table(items.assign(today=today), history=sales),
        "joined": lambda: solve_table(items, history=sales, more_inputs=pd.DataFrame([{"item": "A", "today": today}])),
        "on the lines": lambda: solve_table(sales.assign(today=today), values=COSTS),
    }[way]()
    assert plan.demand.tolist() == approx([3650])


@pytest.mark.parametrize("shape", ["lines", "months"])
def test_sales_that_all_lie_after_today_are_not_used_without_a_word(shape):
    months = pd.DataFrame([{"item": "A"} | {f"2030-{month:02}": 100 for month in range(1, 13)}])
    sales = daily_sales("2030-01-01", 10) if shape == "lines" else months
    plan = solve_table(pd.DataFrame([{"item": "A", **COSTS}]), history=sales, today="2026-12-01")
    assert "before today, 2026-12-01" in plan.note[0]
    assert "before today" in demand_from_history(sales, today="2026-12-01").attrs["warnings"][0]


def test_the_replay_follows_the_lots_that_a_budget_allows():
    items = pd.DataFrame([{"item": "A", **COSTS, "unit_cost": 1, "lead_time_days": 5}])
    for budget, lot in ((1e6, (2 * 3650 * 50 / 2) ** 0.5), (100, 100)):
        plan = solve_table(items, history=daily_sales("2025-01-01", *[10] * 7), today="2026-12-02", budget=budget)
        assert plan.attrs["replay"]["stock"] == approx(lot / 2, abs=12)  # it is counted after a day's 10 are sold


def test_a_plan_says_where_its_reviews_undo_its_figures():
    fast = UNCERTAIN | {"demand": 36500, "setup_cost": 5, "fill_rate": 0.9, "on_hand": 0}  # a lot lasts five days
    assert "give review_days" in EPQ(**fast).solve().note
    assert "several lots" in EPQ(**fast, review_days=30).solve().note
    assert "review" not in EPQ(**fast, review_days=1).solve().note + EPQ(**UNCERTAIN, on_hand=0).solve().note


def due_items(count, **more):
    return pd.DataFrame({"item": range(count), "demand": 1250, **COSTS, "on_hand": 0, "supplier": "S", **more})


@pytest.mark.parametrize("count", [3, 2003])
def test_the_orders_sheet_warns_of_failed_items_however_long_it_is(tmp_path, count):
    due_items(count, demand=["x", *[1250] * (count - 1)]).to_csv(tmp_path / "in.csv", index=False)
    solve_file(tmp_path / "in.csv", tmp_path / "plan.xlsx")
    assert list(values_of(tmp_path / "plan.xlsx")["Orders"].values)[-1][0].startswith("1 of the items could not")


@pytest.mark.parametrize(
    "prices", [{"unit_cost": ["4 USD", "900 JPY"]}, {"unit_cost": [4, 900], "currency": ["USD", "JPY"]}]
)
def test_currencies_are_never_added(run, tmp_path, prices):
    items = due_items(2, **prices)  # each lot is 250
    items.to_csv(tmp_path / "in.csv", index=False)
    printed = run("solve", tmp_path / "in.csv", "-o", tmp_path / "plan.xlsx")[1]
    sheet = pd.read_excel(tmp_path / "plan.xlsx", "Orders", engine="openpyxl").query("Supplier == 'All'")
    assert dict(zip(sheet.Currency, sheet.Value, strict=True)) == {"USD": 1000, "JPY": 225_000}
    assert "Annual cost, USD 5,500.00" in " ".join(printed.split())
    assert "226,000" not in printed
    with pytest.raises(InputError, match=r"budget.*mixed currencies"):
        solve_table(items, budget=1000)
    assert all("one currency" in error for error in solve_table(items.assign(supplier_setup_cost=9)).error)


def test_a_percentage_with_its_sign_doubled_by_libreoffice_is_read():
    items = pd.DataFrame([{"demand": 1250, "setup_cost": 50, "unit_cost": 10}])
    assert solve_table(items, values={"carrying_rate": "20%%"}).quantity[0] == approx(250)


def test_codes_that_look_like_formulas_stay_text_in_a_csv_plan_and_come_back_unchanged(tmp_path):
    codes = ["=A1", "+A", "@x", "-R5", "'=B2", "-5", "it's"]
    due_items(len(codes), item=codes).to_csv(tmp_path / "in.csv", index=False)
    solve_file(tmp_path / "in.csv", tmp_path / "plan.csv")
    assert pd.read_csv(tmp_path / "plan.csv").item.tolist() == ["'=A1", "'+A", "'@x", "'-R5", "''=B2", "-5", "it's"]
    assert solve_file(tmp_path / "plan.csv").item.tolist() == codes


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.csv"])
def test_a_full_disk_gets_a_message_and_leaves_nothing(tmp_path, name):
    resource = pytest.importorskip("resource")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "xl_inventory", "solve", WORKBOOKS / "sample_items.csv", "-o", tmp_path / name],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)), capture_output=True, text=True,
    )  # fmt: skip
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert done.stderr.splitlines()[-1].endswith("Make room, or write it elsewhere.")
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(("space", "is_rough"), [(150, True), (1e6, False)])
def test_a_setup_cost_that_a_limit_leaves_open_is_called_rough(run, tmp_path, space, is_rough):
    """Within 150, lots of 50 and 100 give 60 orders a year, whatever an order costs once the limit binds."""
    (path := tmp_path / "a.csv").write_text("demand,holding_cost,unit_space\n1000,1,1\n4000,1,1")
    status, words = run("solve", path, "--space-limit", space, "--orders-per-year", "60.1")
    assert (status, "are rough" in " ".join(words.split())) == (0, is_rough)


def test_twin_items_of_a_supplier_get_the_same_estimates_in_any_order():
    columns = {"demand": [4015, 4015, 7300], "demand_sd": [400, 300, 500], "setup_cost": 5, "holding_cost": 2}
    items = pd.DataFrame(columns).assign(pack_size=200, supplier="North", supplier_setup_cost=30)
    items = items.assign(lead_time_days=7, fill_rate=0.97)
    plan, turned = solve_table(items), solve_table(items[::-1])[::-1]
    assert plan.quantity[0] == plan.quantity[1]
    assert turned.expected_fill_rate.tolist() == approx(plan.expected_fill_rate.tolist(), rel=1e-9)
