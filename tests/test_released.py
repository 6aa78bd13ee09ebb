"""The two promises. The files in `stored` were made by a release and stand for what users keep: never rebuild them."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from tests.books import values_of
from tests.conftest import WORKBOOKS
from tests.jobs.memory_book import MemoryBook
from tests.public_surface import surface
from xl_inventory import recalculate, solve_file, solve_table
from xl_inventory.jobs.buttons import press

STORED = Path(__file__).with_name("stored")


@pytest.mark.parametrize("release", ["format_1", "136ea51"])
def test_every_released_name_keeps_its_place_and_what_is_new_comes_after(release):
    today = dict(line.split(": ", 1) if ": " in line else (line.rstrip(":"), "") for line in surface())
    for line in (STORED / f"{release}_surface.txt").read_text().splitlines():
        name, _, words = line.partition(":")
        assert today[name].split()[: len(words.split())] == words.split(), name


@pytest.mark.parametrize(
    "name", ["format_1_planner", "format_1_paper_with_sensitivity", "format_1_formulas", "136ea51_calculator"]
)
def test_a_stored_workbook_recalculates_to_what_it_held(tmp_path, name):
    book = STORED / f"{name}.xlsx"
    assert recalculate(book, tmp_path / "new.xlsx").failures == ()
    new = values_of(tmp_path / "new.xlsx")
    for sheet in values_of(book):
        for cell in (cell for row in sheet for cell in row):
            expected = approx(cell.value, rel=1e-8, abs=1e-8) if isinstance(cell.value, float | int) else cell.value
            assert new[sheet.title][cell.coordinate].value == expected, (sheet.title, cell.coordinate)


def test_stored_calculators_get_sensitivity_sheets_and_stored_ones_are_redrawn(run, tmp_path):
    for name, added in (("format_1_planner", 15), ("format_1_paper_with_sensitivity", 0), ("136ea51_calculator", 3)):
        book = Path(shutil.copy(STORED / f"{name}.xlsx", tmp_path))
        assert run("sensitivity", book, "-o", tmp_path / "more.xlsx")[0] == 0
        assert len(values_of(tmp_path / "more.xlsx").sheetnames) == len(values_of(book).sheetnames) + added


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("release", ["format_1", "136ea51"])
def test_a_stored_plan_is_read_back_to_the_same_lots(release, suffix):
    again = solve_file(STORED / f"{release}_plan.{suffix}")
    assert again.quantity.tolist() == approx(pd.to_numeric(again["quantity (input)"]).tolist())


def test_the_released_columns_of_a_plan_keep_their_places():
    stored = pd.read_csv(STORED / "format_1_plan.csv")
    own = stored.iloc[:, : stored.columns.get_loc("quantity")]
    assert list(solve_table(own).columns[: stored.shape[1]]) == list(stored.columns)


def test_the_released_columns_of_a_plan_with_a_history_keep_their_places():
    stored = list(pd.read_csv(STORED / "136ea51_plan.csv"))
    plan = solve_file(WORKBOOKS / "sample_stock.csv", history=WORKBOOKS / "sample_sales.csv", today="2026-12-01")
    assert list(plan)[: len(stored)] == stored


def test_a_stored_plan_keeps_its_reorder_points_and_orders():
    again = solve_file(STORED / "136ea51_plan.csv", today="2026-12-01")
    for name in ("reorder_point", "order_now"):
        assert again[name].tolist() == approx(pd.to_numeric(again[f"{name} (input)"]).tolist(), nan_ok=True)


def test_stored_settings_are_honoured_by_the_command_and_by_the_button():
    path = STORED / "136ea51_settings.xlsx"
    stored = pd.read_excel(path, "Stock plan", header=3, engine="openpyxl").order_now.tolist()
    assert solve_file(path).order_now.tolist() == stored
    book = MemoryBook(**{sheet.title: list(sheet.values) for sheet in values_of(path)})
    names, typed = book.sheet_names(), [row[:2] for row in book.read("Stock settings")[3:]]
    assert press("solve", book).startswith("12 items solved.")
    assert book.result("order_now", "Stock plan") == stored
    assert book.sheet_names()[: len(names)] == names
    drawn = [row[:2] for row in book.read("Stock settings")[3:]]
    assert [row for row in drawn if any(row)] == [row for row in typed if any(row)]
