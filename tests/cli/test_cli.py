"""The command line, and the plans that it writes."""

import csv
import datetime
import subprocess
import sys
import time

import openpyxl
import pytest
from pytest import approx

from tests.books import assert_sound, beside, write_book
from tests.conftest import WORKBOOKS
from xl_inventory.cli.progress import Progress
from xl_inventory.jobs import solve as solve_job

LIST = """Stock review
Code,Demand,Order cost,Holding cost,Current order qty,quantity
007,"1,000",$20,1,100,5
=A1,4000,20,1,400,6
=HYPERLINK("x"),oops,20,1,,7
"""


@pytest.fixture
def items(tmp_path):
    (tmp_path / "items.csv").write_text(LIST)
    return tmp_path / "items.csv"


def test_the_sample_list(run):
    status, words = run("solve", WORKBOOKS / "sample_items.csv")
    assert status == 0
    assert '"Holding cost %"         ->  carrying_rate' in words


def test_the_plan_workbook(run, items, tmp_path):
    status, words = run("solve", items, "-o", tmp_path / "plan.xlsx")
    assert (status, 'row 5 (=HYPERLINK("x")): demand is "oops"' in words) == (1, True)
    assert_sound(tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    plan, summary, failed, _ = book.worksheets
    assert [cell.value for cell in plan[1][5:7]] == ["quantity (input)", "quantity"]
    assert [cell.value for cell in plan[2][:7]] == ["007", 1000, 20, 1, 100, 5, 200]
    assert (plan["A3"].value, plan["A3"].data_type, plan.freeze_panes) == ("=A1", "s", "B2")
    assert plan.auto_filter.ref == plan.dimensions
    assert beside(summary, "Annual cost").value == approx(600)
    assert beside(summary, "Yearly saving against today's lots").value == beside(summary, "007").value == approx(50)
    assert (beside(summary, '"Order cost"').value, len(summary._charts)) == ("setup_cost", 1)
    assert [cell.value for cell in failed[5]] == [5, '=HYPERLINK("x")', 'demand is "oops": it must be a number.']
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert book.defined_names["xl_inventory_format"].value == "1"


def test_the_csv_plan(run, items, tmp_path):
    run("solve", items, "-o", tmp_path / "plan.csv")
    rows = list(csv.DictReader((tmp_path / "plan.csv").read_text(encoding="utf-8").splitlines()))
    assert [row["Code"] for row in rows] == ["007", "'=A1", '\'=HYPERLINK("x")']
    assert [(row["quantity"], row["present_value"]) for row in rows] == [("200.0", ""), ("400.0", ""), ("", "")]


def test_decimal_commas_leave_as_points(run, items, tmp_path):
    items.write_text("Demand;Order cost;Holding cost\n9.000;12,5;2,5\n")
    run("solve", items, "-o", tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_text().splitlines()[1].startswith("9000,12.5,2.5,300.0,")


def test_dates_and_odd_characters_survive(run, tmp_path):
    rows = [["Item", "Checked", "demand"], [" a & <b> ", datetime.datetime(2026, 3, 1), 1000]]
    flags = "--set", "setup_cost=20", "--set", "holding-cost=1", "-o", tmp_path / "plan.xlsx"
    assert run("solve", write_book(tmp_path / "a.xlsx", List=rows), *flags)[0] == 0
    assert [cell.value for cell in openpyxl.load_workbook(tmp_path / "plan.xlsx")["Plan"][2][:4]] == [*rows[1], 200]


def test_limits_are_reported(run, items):
    status, words = run("solve", items, "--set", "unit_space=1", "--space-limit", "300")
    assert status == 1
    assert "Yearly worth of one more unit of space 1.5000" in " ".join(words.split())


def test_the_planners_own_item_sheet_can_be_solved(run, whole_planner):
    planner = whole_planner
    status, words = run("solve", planner)
    assert (
        status,
        'Read the sheet "Items"' in words,
        "Bearing 6204" in words,
        "Warning" in words or "Not used" in words,
    ) == (
        0,
        True,
        True,
        False,
    )


def test_nothing_is_overwritten(run, items, tmp_path):
    (tmp_path / "link.csv").hardlink_to(items)
    (tmp_path / "old.csv").write_text("mine")
    for target, flags, message in (
        ("items.csv", ["--force"], "is the input"),
        ("link.csv", ["--force"], "is the input"),
        ("old.csv", [], "--force"),
        ("plan.pdf", [], ".xlsx or .csv"),
        ("no/plan.csv", [], "no folder"),
    ):
        status, words = run("solve", items, "-o", tmp_path / target, *flags)
        assert (status, message in words) == (2, True)
    assert (items.read_text(), (tmp_path / "old.csv").read_text()) == (LIST, "mine")


def test_a_plan_is_replaced_only_until_it_is_edited(run, items, tmp_path):
    plan = tmp_path / "plan.csv"
    assert [run("solve", items, "-o", plan)[0] for _ in range(2)] == [1, 1]
    plan.write_text(edited := plan.read_text().replace("200.0", "250.0"))
    assert (run("solve", items, "-o", plan)[0], plan.read_text()) == (2, edited)
    assert run("solve", items, "-o", plan, "--force")[0] == 1


def test_a_failed_write_leaves_nothing_behind(run, items, tmp_path, monkeypatch):
    def disk_full(plan, path, progress):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(solve_job, "write_csv", disk_full)
    status, words = run("solve", items, "-o", tmp_path / "plan.csv")
    assert (status, "No space left" in words, list(tmp_path.iterdir())) == (2, True, [items])


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--model", "eqp"], "must be one of"),
        (["--set", "setup=1"], "did you mean setup_cost"),
        (["--set", "unit_cost=cheap"], 'unit_cost is "cheap"'),
        (["--map", "demand=Sales"], "the headers are"),
        (["--unit", "setup_cost=week"], "must be left out"),
        (["--budget", "lots"], "--budget is"),
        (["--encoding", "klingon"], "--encoding is"),
    ],
)
def test_bad_flags(run, items, flags, message):
    status, words = run("solve", items, *flags)
    assert (status, message in words) == (2, True), words


def test_models_lists_inputs_with_units(run):
    assert "supplier_days         Credit that the supplier gives (days)" in run("models")[1]


def test_long_work_shows_progress(capsys):
    seen = ""
    with Progress(interval=0.001) as progress:
        progress("Writing", 0.5)
        while "Writing: 50%" not in seen:
            time.sleep(0.001)
            seen += capsys.readouterr().err
    assert seen.startswith("[")


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("from xl_inventory.cli.parser import build_parser; build_parser().format_help()", "numpy"),
        (
            "from xl_inventory.functions import call; call('INV_EPQ_CYCLE', [1, 1, 1])",
            "lxml",
        ),
    ],
)
def test_start_up_loads_only_what_it_needs(code, unwanted):
    listing = subprocess.run(
        [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"], capture_output=True, check=True
    )
    assert not {unwanted, "pandas", "scipy", "openpyxl", "xlwings", "formualizer"} & set(
        listing.stdout.decode().split()
    )
