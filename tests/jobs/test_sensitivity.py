"""`xl-inventory sensitivity`."""

from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from tests.books import assert_sound, beside, parts_of, values_of, write_book
from xl_inventory.hosts.excel.files import with_macros
from xl_inventory.jobs.templates import template_bytes

STORED = Path(__file__).parents[1] / "stored"


def with_inputs(path, sheet, **changes):
    book = openpyxl.load_workbook(path)
    for label, value in changes.items():
        beside(book[sheet], label.replace("_", " ")).value = value
    book.save(path)
    return path


@pytest.fixture
def classic(planner_of):
    blanks = dict.fromkeys(
        ("Carrying_rate", "Production_rate", "Discount_rate", "Decay_rate", "Backorder_cost", "Unit_cost")
    )
    return with_inputs(planner_of("EPQ"), "EPQ", Demand="=2*500", Setup_cost=20, Holding_cost=1, **blanks)


def test_the_sheets_follow_the_inputs_and_settings(run, classic, tmp_path):
    with_inputs(classic, "EPQ", Inputs_to_vary="Setup cost", Step=0.75, Steps_each_way=2, Grid_columns="Holding cost")
    assert run("sensitivity", classic, "--sheet", "epq", "-o", tmp_path / "out.xlsx")[0] == 0
    book = values_of(tmp_path / "out.xlsx")
    one, two, tornado = book.worksheets[-3:]
    assert [one.cell(row, 3).value for row in range(7, 12)] == approx([None, 100, 200, 200 * 1.75**0.5, 200 * 2.5**0.5])
    assert "setup_cost is -10" in one["A12"].value
    assert [two[cell].value for cell in ("B8", "C9", "D10")] == ["not possible", approx(50), approx(200)]
    assert two["C9"].fill.fgColor.rgb != two["F12"].fill.fgColor.rgb
    assert beside(tornado, "Demand").value == approx(-100)
    assert [len(sheet._charts) for sheet in (one, two, tornado)] == [2, 0, 2]


def test_everything_else_survives_and_a_second_run_replaces(run, tmp_path):
    first, second, third = (tmp_path / f"{n}.xlsm" for n in range(3))
    first.write_bytes(template_bytes("huang_2006", with_macros))
    assert run("sensitivity", first, "-o", second)[0] == run("sensitivity", second, "-o", third)[0] == 0
    before, once, twice = map(parts_of, (first, second, third))
    changed = {name for name in before if before[name] != once[name]}
    assert changed == {"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
    assert (once.keys(), once["xl/styles.xml"], once["xl/workbook.xml"]) == (
        twice.keys(),
        twice["xl/styles.xml"],
        twice["xl/workbook.xml"],
    )
    assert_sound(third)
    old, new = (openpyxl.load_workbook(path)["Examples"]["C6"] for path in (first, third))
    assert (repr(old.font), repr(old.fill), old.number_format) == (repr(new.font), repr(new.fill), new.number_format)


def test_a_users_sheet_with_our_name_is_left_alone(run, classic, tmp_path):
    book = openpyxl.load_workbook(classic)
    book.create_sheet("epq tornado")["A1"] = "mine"
    book["EPQ"].insert_rows(9)
    book.save(classic)
    run("sensitivity", classic, "--sheet", "EPQ", "-o", tmp_path / "out.xlsx")
    after = values_of(tmp_path / "out.xlsx")
    assert (after["epq tornado"]["A1"].value, beside(after["EPQ tornado 2"], "Holding cost").value < 0) == (
        "mine",
        True,
    )


def test_one_bad_calculator_stops_no_other(run, planner, tmp_path):
    status, words = run("sensitivity", with_inputs(planner, "Trend", Horizon=-1), "-o", tmp_path / "out.xlsx")
    assert (status, "Trend: horizon is -1" in words) == (1, True)
    assert len(values_of(tmp_path / "out.xlsx").sheetnames) == 12 + 5 * 3


def test_workbooks_that_cannot_be_used(run, tmp_path):
    for cell, message in (("x", "no calculator"), ("xl_inventory calculator for the epq model, format 99", "upgrade")):
        status, words = run("sensitivity", write_book(tmp_path / "a.xlsx", S=[[cell]]), "-o", tmp_path / "out.xlsx")
        assert (status, message in words, (tmp_path / "out.xlsx").exists()) == (2, True, False)
