"""The templates in `workbooks/`. If one is stale: xl-inventory templates workbooks --force"""

import re
from collections import Counter
from functools import cache

import openpyxl
import pytest
from pytest import approx

from tests.books import assert_sound, beside, parts_of, rows_of, values_of
from tests.conftest import WORKBOOKS
from tests.helpers import six_digits
from tests.published_rows import published
from xl_inventory import recalculate
from xl_inventory.workbook.templates import TEMPLATES

_NUMBER = re.compile(rb"(?<=<v>)-?[0-9][0-9.e+-]*(?=</v>)")


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    from xl_inventory.cli import main

    folder = tmp_path_factory.mktemp("templates")
    assert main(["templates", str(folder)]) == 0
    return folder


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    """The rows of a kept template's sheet, as {(group, header): value}, after a recalculation."""

    @cache
    def book(name):
        output = tmp_path_factory.mktemp(name) / "out.xlsx"
        assert recalculate(WORKBOOKS / f"{name}.xlsx", output).failures == ()
        return values_of(output)

    return lambda name, sheet="Examples": rows_of(book(name)[sheet])


def test_a_filled_template_is_never_replaced(run, tmp_path):
    (tmp_path / "huang_2006.xlsx").write_text("mine")
    assert run("templates", tmp_path)[0] == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_kept_templates_are_current_and_sound(fresh):
    assert {path.name for path in fresh.iterdir()} == {path.name for path in WORKBOOKS.iterdir()}
    assert (fresh / "sample_items.csv").read_bytes() == (WORKBOOKS / "sample_items.csv").read_bytes()
    for name in (*TEMPLATES, "standalone"):
        assert_sound(fresh / f"{name}.xlsx")
        kept, new = (parts_of(folder / f"{name}.xlsx") for folder in (WORKBOOKS, fresh))
        assert kept.keys() == new.keys()
        for part in kept.keys() - {"docProps/core.xml"}:
            assert hash(_NUMBER.sub(b"", kept[part])) == hash(_NUMBER.sub(b"", new[part])), (name, part)
            numbers = [[float(n) for n in _NUMBER.findall(each[part])] for each in (kept, new)]
            if b"Working cells" not in kept[part]:  # a step on the way, such as a tiny residual, may differ
                assert numbers[0] == approx(numbers[1], rel=1e-9, abs=1e-9), (name, part)
            assert b't="e"' not in kept[part]
        assert b'fullCalcOnLoad="1"' not in kept["xl/workbook.xml"]


@pytest.mark.parametrize(
    ("chapter", "verdicts"),
    [
        (3, {"Agrees": 100, "Reproduced: E1": 146}),
        (4, {"Agrees": 180, "Differs: see E4": 1}),
        (5, {"Reproduced: E2": 104, "Reproduced: E3": 117, "Differs: see E2": 2, "Differs: see E9": 1}),
    ],
)
def test_oganezov(examples, chapter, verdicts):
    rows = examples("oganezov_2006", f"Chapter {chapter}")
    assert Counter(row["Verdict"] for row in rows) == verdicts
    for row, (source, _) in zip(rows, published(f"oganezov_2006_chapter_{chapter}"), strict=True):
        assert (row["Table"], row["Cycle, months", "Printed"]) == (source["table"], float(source["printed_T_months"]))
        assert row["Cycle, months", "Exact"] / 12 == six_digits(source["exact_T"])
        assert row["Backlog", "Exact"] == six_digits(source["exact_S"] or "0")
        assert row["Present value", "Exact"] == (
            approx(float(source["exact_pv"]), rel=1e-9) if source["exact_pv"] else "-"
        )
        assert (row["Remark"] or "")[:2] == source["erratum"]


@pytest.mark.parametrize(
    ("name", "verdicts"),
    [
        ("su_chou_lin", {3: "Differs: see E5", 4: "Reproduced: E6", 7: "Reproduced: E7"}),
        ("su_lin_chang_2014", {5: "Differs: see E8"}),
    ],
)
def test_the_su_papers(examples, name, verdicts):
    for number, (row, (source, _)) in enumerate(zip(examples(name), published(name), strict=True), 1):
        assert row["Verdict"] == verdicts.get(number, "Agrees")
        assert row["Present value", "Exact"] == (
            approx(float(source["exact_pv"]), rel=1e-9) if source["exact_pv"] else "-"
        )


def test_huang_with_pieces_and_deltas(examples):
    for row, (source, _) in zip(examples("huang_2006"), published("huang_2006"), strict=True):
        assert (row["Verdict"], row["Piece", "Exact"]) == ("Agrees", int(source["printed_piece"]))
        assert row["Cycle, years", "Exact"] == six_digits(source["exact_T"])
        for label, point in (("W/D", float(source["W"]) / float(source["D"])), ("N", source["N"]), ("M", source["M"])):
            assert row[f"Delta at {label}", "Exact"] == (
                "positive" if float(point) > float(source["exact_T"]) else "negative"
            )


def test_yen_lin_and_lee_move_as_printed(examples):
    rows = examples("yen_lin_lee_2018")
    assert [row["Verdict"] for row in rows] == ["Base case"] + ["Agrees"] * 32
    for row, (source, _) in zip(rows, published("yen_lin_lee_2018"), strict=True):
        T = float(source["exact_T"])
        assert row["Annual cost", "Exact"] == approx(float(source["exact_annual"]), rel=1e-9)
        rents, late = 0.3 * 3500 * T > 400, T > 5000 / 3500 * 100 / 365
        assert row["Piece", "Exact"] == {(True, True): 5, (True, False): 4, (False, False): 7}[rents, late]


def test_a_changed_example_follows_and_no_longer_agrees(tmp_path):
    book = openpyxl.load_workbook(WORKBOOKS / "huang_2006.xlsx")
    column = [cell.value for cell in book["Examples"][5]].index("Selling price") + 1
    book["Examples"].cell(6, column).value = 100  # the paper's second row
    book.save(tmp_path / "in.xlsx")
    recalculate(tmp_path / "in.xlsx", tmp_path / "out.xlsx")
    row = rows_of(values_of(tmp_path / "out.xlsx")["Examples"])[0]
    assert (row["Verdict"], row["Cycle, years", "Exact"]) == ("Differs", six_digits("0.0881917"))


def test_the_planner_follows_its_inputs(whole_planner, tmp_path):
    book = openpyxl.load_workbook(whole_planner)
    for label in ("Discount rate", "Decay rate", "Backorder cost"):
        beside(book["EPQ"], label).value = None
    beside(book["Quality"], "Screening rate").value = 1000
    items, headers = book["Items"], [cell.value for cell in book["Items"][9]]
    for label, value in {"Demand": 1000, "Setup cost": 20, "Holding cost": 1, "Unit space": 0}.items():
        items.cell(30, headers.index(label) + 1).value = items.cell(900, headers.index(label) + 1).value = value
    items.cell(30, headers.index("On hand") + 1).value = 5
    items.cell(900, headers.index("Min quantity") + 1).value = 300
    beside(items, "Space limit").value = 250
    book.save(whole_planner)
    recalculate(whole_planner, tmp_path / "out.xlsx")
    after = values_of(tmp_path / "out.xlsx")
    assert beside(after["EPQ"], "Quantity", 7).value == approx(750_000**0.5)
    assert beside(after["EPQ"], "Textbook saving", 7).value == 0
    assert (after["Quality"]["A4"].value[:23], beside(after["Quality"], "Cycle", 7).value) == (
        "screening_rate is 1,000",
        "#NUM!",
    )
    assert after["Items"]["BB30"].value == after["Items"]["BE30"].value + 200 == 200
    assert (after["Items"]["BB900"].value, "Min quantity" in after["Items"]["BI10"].value) == (300, False)
    assert 240 < after["Items"]["C4"].value <= 250.000001
    assert after["Items"]["BF7"].value == approx(sum(cell.value or 0 for cell in after["Items"]["BF"][9:]))


def test_calculators_have_validation_and_charts(planner):
    sheet = openpyxl.load_workbook(planner)["Credit"]
    rules = {str(rule.sqref): rule for rule in sheet.data_validations.dataValidation}
    assert (rules["B7"].operator, rules["B7"].formula1, rules["B7"].error) == (
        "greaterThan",
        "0",
        "demand must be above 0.",
    )
    assert rules[beside(sheet, "Customer terms").coordinate].formula1 == '"rolling,fixed"'
    assert [len(chart.series[0].yVal.numRef.numCache.pt) for chart in sheet._charts] == [91, 91, 10]


def test_stored_values_cannot_pass_the_self_check(planner, tmp_path):
    recalculate(planner, tmp_path / "out.xlsx")
    for path in (planner, tmp_path / "out.xlsx"):
        sheet = values_of(path)["Self-check"]
        assert sheet["A4"].value.startswith("NOT LIVE")
        assert {cell.value for cell in sheet["D"][9:]} == {"not checked"}
