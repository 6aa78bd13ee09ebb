"""Uncertain demand in lists, cells and sensitivity. The figures are those of `tests/planning/uncertainty`."""

import openpyxl
import pandas as pd
import pytest
from pytest import approx

from tests.planning.uncertainty.oracle import Rule
from xl_inventory import EPQ, one_way, service_curve, solve_file, solve_table, stock_curve, tornado
from xl_inventory.functions import call

K = {"setup_cost": 50, "holding_cost": 2}
BASE = K | {"demand": 1200, "lead_time_days": 14, "demand_sd": 120}


@pytest.mark.parametrize(
    "columns",
    [
        {"Std dev of weekly demand": 120 / 52**0.5, "Service level": "95%"},
        {"Daily demand σ": 120 / 365**0.5, "Service level %": 95},  # noqa: RUF001
        {"Standardabweichung Monatsverbrauch": 120 / 12**0.5, "Servicegrad": 0.95},
        {"Annual demand std dev": 120, "Z": 1.6448536},
        {"Lead time demand std dev": 120 * (14 / 365) ** 0.5, "Z-score": 1, "Service level": 0.95},
        {"Annual demand": None, "Monthly demand": 100, "Std dev": 120 / 12**0.5, "CSL": 0.95},
        {"demand_sd": 120, "Service level": 0.95, "Distribution": "North depot"},
    ],
)
def test_ways_to_write_a_deviation_and_a_target(columns):
    row = {name: cell for name, cell in ({"Annual demand": 1200, "Lead time (days)": 14} | columns).items() if cell}
    assert solve_table(pd.DataFrame([row]), values=K).reorder_point[0] == approx(84.6842)


def test_a_deviation_in_the_unit_of_its_mean():
    row = {
        "Annual demand": 1200,
        "Lead time (weeks)": 2,
        "Lead time std dev": 3 / 7,
        "Std dev": 120,
        "Review period": 7,
    }
    plan = solve_table(pd.DataFrame([row]), values=K | {"service_level": 0.95})
    assert (plan.reorder_point[0], "names no period" in plan.note[0]) == (approx(119.088, abs=5e-4), True)


def test_a_daily_deviation_follows_the_working_days():
    row = {"Daily demand": 4.8, "Daily std dev": 120 / 250**0.5, "Lead time (days)": 14, "Service level": 0.95}
    assert solve_table(pd.DataFrame([row]), values=K, working_days=250).reorder_point[0] == approx(84.6842)


def test_todays_settings_and_bad_rows():
    rows = pd.DataFrame([BASE] * 4).assign(fill_rate=[0.99, 0.99, 1, None], ROP=[50, 0, 50, None])
    plan, rule = solve_table(rows.assign(**{"Safety stock": [9, 20, 0, 0]})), Rule(**BASE)
    points = (50, 20 + 1200 * 14 / 365)
    assert plan.current_fill_rate[:2].tolist() == approx([rule.fill_rate(258.3515, s) for s in points])
    assert plan.saving[0] == approx(rule.cost(258.3515, 50) - 530.77889, abs=1e-4)
    assert ("fill_rate is 1" in plan.error[2], plan.annual_cost[3]) == (True, approx(240000**0.5))


def test_a_list_without_deviations_keeps_its_columns():
    plain = solve_table(pd.DataFrame([K | {"demand": 1200, "lead_time_days": 14, "Reorder point ": 40}]))
    assert list(plain.columns[-4:]) == ["note", "error", "whole_quantity", "controllable_cost"]


def test_the_summary_trades_stock_against_fill_rate(tmp_path):
    pd.DataFrame([BASE | {"service_level": 0.95, "unit_cost": 3}] * 2).to_csv(tmp_path / "a.csv", index=False)
    solve_file(tmp_path / "a.csv", tmp_path / "plan.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Summary"]
    rows = {row[0]: row[1:4] for row in sheet.values}
    assert rows["As planned"][1:] == approx((0.997995, 2 * 3 * (567.24684 - 244.94897) / 2), rel=1e-6)
    least = Rule(**BASE, fill_rate=0.9).least_cost(60000**0.5)
    assert rows["A target of 90%"][:2] == approx((2 * 3 * (least - 60000**0.5) / 2, 0.9))
    assert len(sheet._charts) == 2


def test_the_short_cell_functions():
    assert call("INV_SAFETY_STOCK", [1200, 120, 14, 0.95]) == approx(84.6842 - 1200 * 14 / 365, abs=1e-4)
    assert call("INV_REORDER_POINT", [1200, 120, 14, None, 0.99, 266.24, None, 7, "gamma"]) == approx(95.4305, abs=1e-3)
    assert call("INV_FILL_RATE", [1200, 120, 14, 84.6842, 244.949]) == approx(0.997995)
    points = call("INV_REORDER_POINT", [1200, [[120], [0], [-1]], 14, 0.95])
    assert [points[0][0], points[1][0], points[2][0].code] == [approx(84.6842), approx(1200 * 14 / 365), "#NUM!"]
    for arguments in ([1200, 120, 14], [1200, None, 14, 0.9], [1200, 120, 14, None, 0.9], [1200, 120, None, 0.9]):
        assert call("INV_SAFETY_STOCK", arguments).code == "#NUM!"
    block = [list(pair) for pair in BASE.items()]
    assert dict(call("INV_EVALUATE", ["epq", block, 300, None, 60]))["annual_cost"] == approx(
        Rule(**BASE).cost(300, 60)
    )


def test_sensitivity():
    item = EPQ(**BASE, fill_rate=0.99)
    varied = one_way(item, "fill_rate")
    assert varied.expected_fill_rate.tolist() == approx([0.985, 0.9875, 0.99, 0.9925, 0.995])
    assert varied.base_policy_cost[0] == approx(Rule(**BASE, fill_rate=0.985).least_cost(258.3515))
    assert {"lead_time_days", "demand_sd", "fill_rate"} < set(tornado(item).dropna(subset="result_high").input)
    assert stock_curve(item).stock.min() == approx(66.0089 - 1200 * 14 / 365, abs=1e-4)
    assert service_curve(EPQ(1200, 50, 2)).mean_stock[0] == approx(0.8**2 * 60000**0.5 / 2)
    assert service_curve(item).set_index("fill_rate").annual_cost.iloc[7] == approx(530.77889)
