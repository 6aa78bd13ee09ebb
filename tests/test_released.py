"""The two promises. The files in `stored` were made by a release and stand for what users keep: never rebuild them."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from tests.books import values_of
from tests.public_surface import surface
from xl_inventory import recalculate, solve_file, solve_table

STORED = Path(__file__).with_name("stored")


def test_every_released_name_keeps_its_place_and_what_is_new_comes_after():
    today = dict(line.split(": ", 1) if ": " in line else (line.rstrip(":"), "") for line in surface())
    for line in (STORED / "format_1_surface.txt").read_text().splitlines():
        name, _, words = line.partition(":")
        assert today[name].split()[: len(words.split())] == words.split(), name


@pytest.mark.parametrize("name", ["planner", "paper_with_sensitivity", "formulas"])
def test_a_stored_workbook_recalculates_to_what_it_held(tmp_path, name):
    book = STORED / f"format_1_{name}.xlsx"
    assert recalculate(book, tmp_path / "new.xlsx").failures == ()
    new = values_of(tmp_path / "new.xlsx")
    for sheet in values_of(book):
        for cell in (cell for row in sheet for cell in row):
            expected = approx(cell.value, rel=1e-8, abs=1e-8) if isinstance(cell.value, float | int) else cell.value
            assert new[sheet.title][cell.coordinate].value == expected, (sheet.title, cell.coordinate)


def test_stored_calculators_get_sensitivity_sheets_and_stored_ones_are_redrawn(run, tmp_path):
    for name, added in (("planner", 15), ("paper_with_sensitivity", 0)):
        book = Path(shutil.copy(STORED / f"format_1_{name}.xlsx", tmp_path))
        assert run("sensitivity", book, "-o", tmp_path / "more.xlsx")[0] == 0
        assert len(values_of(tmp_path / "more.xlsx").sheetnames) == len(values_of(book).sheetnames) + added


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_a_stored_plan_is_read_back_to_the_same_lots(suffix):
    again = solve_file(STORED / f"format_1_plan.{suffix}")
    assert again.quantity.tolist() == approx(pd.to_numeric(again["quantity (input)"]).tolist())


def test_the_released_columns_of_a_plan_keep_their_places():
    stored = pd.read_csv(STORED / "format_1_plan.csv")
    own = stored.iloc[:, : stored.columns.get_loc("quantity")]
    assert list(solve_table(own).columns[: stored.shape[1]]) == list(stored.columns)
