"""`solve_table`."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from xl_inventory import solve_table

ONE = {"demand": 1000, "setup_cost": 20, "holding_cost": 1}


def test_rows_come_back_in_place_and_a_bad_one_fails_alone():
    frame = pd.DataFrame(
        {"sku": ["007", "b", "c", "d"], "demand": [1000, -1, "many", 0], "quantity": 5}, index=[9, 9, 2, 1]
    )
    frame = frame.assign(setup_cost=20, holding_cost=1, backorder_cost=pd.array([None] * 4, "Float64"))
    before, plan = frame.copy(), solve_table(frame)
    pd.testing.assert_frame_equal(frame, before)
    assert (plan.index.tolist(), plan["quantity (input)"].tolist()) == ([9, 9, 2, 1], [5] * 4)
    assert plan.quantity.tolist() == approx([200, np.nan, np.nan, 0], nan_ok=True)
    assert plan.error.isna().tolist() == [True, False, False, True]
    assert "Demand is 0" in plan.note.iloc[3]


def test_an_empty_table_has_the_result_columns():
    assert {"quantity", "error"} < set(solve_table(pd.DataFrame(columns=list(ONE))))


def test_a_plan_can_be_solved_again():
    again = solve_table(solve_table(pd.DataFrame([ONE])))
    assert (again.quantity[0], again["quantity (input)"][0], again.note[0]) == (200, 200, "")


def test_a_model_column_chooses_each_rows_model():
    frame = pd.DataFrame([ONE] * 4).assign(model=["Trend", None, "credit", "eqp"], horizon=[1.1, 7, None, None])
    plan = solve_table(frame)
    assert plan.quantity[:3].tolist() == approx([1100 / 6, 200, 200])
    assert plan.note[1] == "horizon is not used by the epq model. Choose the model auto to use every input."
    assert 'model is "eqp"' in plan.error[3]


def test_ignored_and_misspelt_inputs_are_reported():
    plan = solve_table(pd.DataFrame([ONE | {"defect_rate": 0.1, "backorder_cots": 3}]))
    assert "defect_rate is not used" in plan.note[0]
    assert "if it is backorder_cost" in plan.note[0]
    assert len(plan.attrs["warnings"]) == 2


@pytest.mark.parametrize(
    ("header", "cells", "rates"),
    [
        ("Holding_Cost_%", [0.17, 0.2], [0.17, 0.2]),
        ("Holding_Cost_%", [17, 0.5], [0.17, 0.005]),
        ("Holding_Cost_%", [0.5, 0.8, 1.5], [0.005, 0.008, 0.015]),
        ("Holding_Cost_%", [0.17, 0.2, 17], [0.17, 0.2, np.nan]),
        ("Holding cost", ["17%", "0.5%"], [0.17, 0.005]),
        ("carrying_rate", [1.5], [np.nan]),
        ("carrying_rate", [17, "20%"], [0.17, 0.2]),
        ("carrying_rate", [17, 20, 0.2], [0.17, 0.2, np.nan]),
    ],
)
def test_a_percent_column_is_judged_whole(header, cells, rates):
    plan = solve_table(pd.DataFrame({header: cells}).assign(demand=1000, setup_cost=20, unit_cost=1))
    assert (40_000 / plan.quantity**2).tolist() == approx(rates, nan_ok=True)


def test_units_can_be_stated():
    frame = pd.DataFrame([{"demand": 250, "setup_cost": 20, "unit_cost": 200, "carrying_rate": 0.5}])
    assert solve_table(frame, units={"carrying_rate": "percent", "demand": "quarter"}).quantity[0] == approx(200)


@pytest.mark.parametrize(("header", "periods"), [("Daily demand", 365), ("Demand per week", 52), ("Monthly usage", 12)])
def test_demand_by_the_period(header, periods):
    plan = solve_table(pd.DataFrame([{header: 1000 / periods, "setup_cost": 20, "holding_cost": 1}]))
    assert plan.quantity[0] == approx(200)
    assert f"times {periods}" in plan.attrs["reading"][0][2]


@pytest.mark.parametrize("style", ["%b", "%B %Y", "Demand_%b", "%Y-%m"])
@pytest.mark.parametrize("total", [{}, {"Annual demand": 1000}])
def test_twelve_months(style, total):
    months = dict(
        zip(pd.date_range("2025-04", periods=12, freq="MS").strftime(style), [100] * 10 + [0, None], strict=True)
    )
    assert solve_table(pd.DataFrame([months | total | {"setup_cost": 20, "holding_cost": 1}])).quantity[0] == approx(
        200
    )


def test_set_fills_only_blanks():
    frame = pd.DataFrame({"demand": 1000, "setup_cost": [80, None, "?"]})
    plan = solve_table(frame, values={"setup_cost": 20, "holding_cost": 1})
    assert plan.quantity.tolist() == approx([400, 200, np.nan], nan_ok=True)


def test_a_long_list_is_solved_in_chunks_that_join_up():
    demand = np.arange(1.0, 40_001)
    demand[[5, 20_000]] = -1
    plan = solve_table(pd.DataFrame({"demand": demand}).assign(setup_cost=2, holding_cost=1))
    assert np.allclose(plan.quantity**2, np.where(demand > 0, 4 * demand, np.nan), equal_nan=True)
