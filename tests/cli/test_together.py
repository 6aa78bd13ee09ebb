"""The planner's samples of items that are planned together, from the command line and in its own cells."""

import pandas as pd
import pytest
from pytest import approx

from tests.books import values_of


def numbers_on(sheet):
    return [cell.value for row in sheet.iter_rows(max_col=15) for cell in row if isinstance(cell.value, int | float)]


def test_joint_orders(run, planner, tmp_path):
    assert run("solve", planner, "--sheet", "Joint orders", "-o", tmp_path / "plan.csv")[0] == 0
    plan = pd.read_csv(tmp_path / "plan.csv")
    assert plan.annual_cost[:4].sum() == approx(1397.49776)
    assert approx(plan.annual_cost[0]) in numbers_on(values_of(planner)["Joint orders"])


def test_orders_by_period_keep_the_samples_minimum_and_pack(run, planner, tmp_path):
    status, said = run("phase", planner, "--sheet", "By period", "-o", tmp_path / "plan.csv")
    parasol = pd.read_csv(tmp_path / "plan.csv", index_col="item").loc["Parasol"]
    lots = [lot for lot in parasol[:8] if lot]
    assert (status, "Warning" in said, min(lots) >= 100, {lot % 20 for lot in lots}) == (0, False, True, {0})
    assert approx(parasol.cost) in numbers_on(values_of(planner)["By period"])


def test_one_machine_with_its_chart(run, planner, tmp_path):
    status, said = run("schedule", planner, "--sheet", "One machine", "-o", tmp_path / "plan.xlsx")
    assert (status, "7,697." in said) == (0, True)
    assert sum(len(sheet._charts) for sheet in values_of(tmp_path / "plan.xlsx")) == 1
    assert approx(7697.5, abs=0.5) in numbers_on(values_of(planner)["One machine"])


@pytest.mark.parametrize(("command", "words"), [("phase", "No columns of demand"), ("schedule", "be used together")])
def test_a_list_of_another_kind_is_refused(run, planner, command, words):
    status, said = run(command, planner, "--sheet", "Joint orders")
    assert (status, words in said) == (2, True)
