"""A German Excel gets the same sheets as an English one."""

import pytest

from tests.hosts.excel import workloads
from tests.hosts.excel.pressing import STOCK, cells, press
from xl_inventory.hosts.excel import dispatch


def drawn_in(language, folder, union_separator=","):
    """Press the buttons that write formats, formulas, charts and pages, and give all that they leave."""
    folder.mkdir()
    books = [workloads.sample_export(folder), workloads.calculator(folder, "planner.xlsx", "EPQ")]
    found = []
    for book, actions in zip(books, (["solve", "send"], ["sensitivity"]), strict=True):
        book.excel.language = language
        book.excel.union_separator = union_separator
        found += [press(book, action).replace(str(folder), "") for action in actions]
        for sheet in book.Worksheets:
            axis_formats = [frame.Chart.Axes(2).TickLabels.NumberFormat for frame in sheet.charts]
            found.append([sheet.values, sheet.formulas, sheet.formats, sheet.strokes, sheet.merged, axis_formats])
    return found


@pytest.fixture(scope="module")
def in_english(tmp_path_factory):
    return drawn_in("English", tmp_path_factory.mktemp("language") / "english")


@pytest.mark.parametrize("union_separator", [",", ";"])
def test_a_german_excel_draws_the_same(tmp_path, in_english, union_separator):
    assert drawn_in("German", tmp_path / "german", union_separator) == in_english


def test_the_german_stand_in_does_refuse_english_that_comes_with_pywin32s_usual_locale(excel, monkeypatch):
    monkeypatch.setattr(dispatch, "US_ENGLISH", 0)
    book = excel(List=cells(STOCK))
    book.excel.language = "German"
    assert "parted by semicolons" in press(book, "solve")


def test_explain_reads_and_evaluates_a_formula_in_english(excel):
    book = excel(Sheet1={})
    book.excel.language = "German"
    book.ActiveSheet.formulas[1, 1] = "=INV_EPQ_QUANTITY(SUM(B1,B2),20,1)"
    book.ActiveSheet.evaluated["SUM(B1,B2)"] = -5.0
    assert press(book, "explain").startswith("A1: demand is -5")
