"""The buttons in Excel: our code and xlwings' real Windows engine, over a stand-in for Excel's objects."""

import datetime
import runpy
from contextlib import closing
from functools import cache
from pathlib import Path

import openpyxl
import pytest
import xlwings
from pytest import approx

from tests.conftest import WORKBOOKS
from tests.hosts.excel.object_model import Refused
from tests.hosts.excel.stand_in import Application
from tests.hosts.excel.windows import call_udf, real_xlwings
from xl_inventory.hosts.actions import BUTTONS, HELP, MENUS
from xl_inventory.hosts.excel import open_book
from xl_inventory.hosts.excel.charts import draw_chart
from xl_inventory.support.cells import Area
from xl_inventory.workbook.sheet import Chart

HEADERS = ["SKU", "Vendor", "Demand", "Order cost", "Holding cost", "Unit cost", "On hand"]
STOCK = [
    HEADERS,
    *([code, vendor, 3650.0, 50.0, 1.46, 2.0, 0.0] for code, vendor in (("007", "North"), ("B", "South"))),
]
DIV_ZERO = -2146826281


def cells(rows):
    return {(i, j): value for i, row in enumerate(rows, 1) for j, value in enumerate(row, 1)}


@cache
def planner_cells(name):
    with closing(openpyxl.load_workbook(WORKBOOKS / "planner.xlsx", read_only=True, data_only=True)) as book:
        found = {place: value for place, value in cells(book[name].values).items() if value is not None}
    return {place: float(value) if isinstance(value, int) else value for place, value in found.items()}


def as_xlwings(book):
    return xlwings.Book(impl=real_xlwings()[1].Book(xl=book))


@pytest.fixture
def excel(monkeypatch, tmp_path):
    """Opens a workbook of these sheets, the first in view."""
    application = Application()
    monkeypatch.setattr(open_book, "documents_folder", lambda: tmp_path)

    def start(**sheets):
        book = application.Workbooks.start(sheets)
        monkeypatch.setattr(xlwings.Book, "_mock_caller", as_xlwings(book), raising=False)
        return book

    yield start
    assert (application.refusals, application.ScreenUpdating, application.DisplayAlerts) == ([], True, True)


def press(action):
    return call_udf("press", action)


def charts_on(sheet):
    return [each.Chart for each in sheet.charts]


def under(sheet, heading):
    """The place of the first cell below a heading."""
    row, column = min(place for place, value in sheet.values.items() if value == heading)
    return row + 1, column


def test_the_stand_in_refuses_what_the_reference_lacks():
    book = Application().Workbooks.Add()
    with pytest.raises(Refused, match="Worksheet has no member FreezePanes"):
        book.ActiveSheet.FreezePanes = True
    with pytest.raises(Refused, match="cannot be set"):
        book.Path = "elsewhere"


def test_members_are_held_against_the_reference(tmp_path):
    faults = runpy.run_path(str(Path(__file__).parents[3] / "tools" / "check_object_model.py"))["faults"]
    (tmp_path / "api").mkdir()
    for name, text in {"Font.Bold": "Read/write.", "Font.Size": "Read-only."}.items():
        (tmp_path / "api" / f"Excel.{name}.md").write_text(f"# {name} property\n{text}")
    found = [each for each in faults(tmp_path) if each.startswith(("Font.B", "Font.S", "Font.N"))]
    assert found == ["Font.Name is not in the reference", "Font.Size is read-only"]


@pytest.mark.parametrize("action", [each[0] for each in (*BUTTONS, HELP, *MENUS["Insert function"])])
def test_every_button_gets_through(excel, action):
    sheet = {"sensitivity": "Credit", "phase": "By period", "schedule": "One machine"}.get(action)
    book = excel(List=planner_cells(sheet) if sheet else {} if "/" in action else cells(STOCK))
    if action in ("explain", "correct", "send"):
        press("solve")
        book.excel.selected = 5, 1
    book.excel.calls.clear()
    assert "could not be finished" not in press(action)
    assert book.excel.given_to("Range.Value")


def test_the_sensitivity_button(excel):
    book = excel(EPQ=planner_cells("EPQ"), Notes={})
    for _ in range(2):
        assert press("sensitivity") == ""
        drawn = [(sheet.Name, sheet.charts.Count) for sheet in book.Worksheets]
        assert drawn == [("EPQ", 0), ("Notes", 0), ("EPQ one-way", 16), ("EPQ two-way", 0), ("EPQ tornado", 2)]
    assert book.ActiveSheet.values[9, 5] == approx(125.05, abs=0.005)
    assert book.Worksheets("EPQ").values == planner_cells("EPQ")
    line, bars = charts_on(book.Worksheets("EPQ one-way"))[0], charts_on(book.Worksheets("EPQ tornado"))[0]
    assert (line.ChartType, bars.ChartType, bars.ChartGroups(1).Overlap) == (74, 57, 100)  # lines, clustered bars
    assert (bars.Axes(1).TickLabelPosition, bars.Axes(1).ReversePlotOrder) == (-4134, True)  # labels low
    looks = "Interior.Color Font.Bold Border.Color Window.DisplayGridlines Legend.Position ChartTitle.Text"
    sizes = "NumberFormat ColumnWidth RowHeight WrapText Merge VerticalAlignment HorizontalAlignment"
    assert {*looks.split(), *(f"Range.{name}" for name in sizes.split())} < {name for name, _ in book.excel.calls}


def test_a_chart_gets_its_own_series_and_its_marked_point(excel):
    book = excel(S=cells([["x", 2025.0, "Best"], [1.0, 5.0, 4.0], [2.0, 4.0]]))
    point = Area(2, 0), Area(0, 2, 2, 1)
    draw_chart(
        as_xlwings(book).sheets[0], Chart("lines", "", Area(5, 0), Area(1, 0, 2, 1), Area(0, 1, 3, 1), point=point)
    )
    series = [
        (each.Name, each.XValues.Value2, each.Values.Value2)
        for each in charts_on(book.ActiveSheet)[0].SeriesCollection()
    ]
    assert series == [("2025", ((1,), (2,)), ((5,), (4,))), ("Best", 2, 4)]


def test_the_solve_button_keeps_text_as_text(excel):
    rows = [["SKU", "Demand", "Order cost", "Holding cost"], ["007", 1000.0, 20.0, 1.0], ["=A1", DIV_ZERO, 1.0, 1.0]]
    book = excel(List=cells(rows))
    assert press("solve").startswith('1 items solved. 1 failed: see "List failed rows".')
    plan = book.Worksheets("List plan").values
    assert (plan[5, 1], plan[5, 5], plan[6, 1], plan[6, 2]) == ("007", 200, "=A1", "#DIV/0!")
    assert book.excel.given_to("Range.AutoFilter")[-1] == (1,)
    assert book.ActiveSheet.Name == "List what to order"
    window = book.excel.ActiveWindow
    assert (window.SplitRow, window.SplitColumn, window.FreezePanes) == (4, 1, True)  # of the plan, drawn last


def test_the_buyers_buttons(excel, tmp_path):
    book = excel(List=cells(STOCK))
    book.__dict__["Path"], book.excel.selected = str(folder := tmp_path / "saved"), (5, 1)
    folder.mkdir()
    press("solve")
    assert any("SUMPRODUCT" in text for text in book.ActiveSheet.formulas.values())
    assert (press("explain"), book.ActiveSheet.charts.Count) == ("", 2)
    book.Worksheets("List what to order").Activate()
    assert (press("correct"), book.Worksheets("Corrections").values[5, 1]) == ("", "007")
    assert press("send").startswith("2 purchase orders")
    assert (len(book.excel.given_to("HPageBreaks.Add")), len(list(folder.glob("Orders*.csv")))) == (1, 1)


def test_the_schedule_button_draws_stacked_bars_with_the_waits_unseen(excel):
    book = excel(M=planner_cells("One machine"))
    assert press("schedule") == "10 items planned."
    (chart,) = charts_on(book.ActiveSheet)
    assert (chart.ChartType, chart.SeriesCollection(1).Format.Fill.Visible) == (58, False)


def test_a_new_template_never_replaces_an_earlier_one(excel, tmp_path):
    book = excel(Sheet1={})
    (tmp_path / "huang_2006.xlsx").write_text("mine")
    assert press("template/huang_2006") == ""
    assert book.excel.ActiveWorkbook.Name == str(tmp_path / "huang_2006 2.xlsx")
    assert (tmp_path / "huang_2006.xlsx").read_text() == "mine"


def test_failures_are_plain_messages(excel):
    demand = next((row, column + 1) for (row, column), value in planner_cells("EPQ").items() if value == "Demand")
    excel(EPQ=planner_cells("EPQ") | {demand: -5.0}, Trend=planner_cells("Trend"), Notes={})
    assert press("sensitivity") == "demand is -5: it must be above 0."
    assert "is a calculator" in press("solve")
    excel(Notes={})
    assert "New from template" in press("sensitivity")


@pytest.mark.parametrize("member", ["Worksheet.Name", "Range.Value", "Window.DisplayGridlines", "Range.ColumnWidth"])
def test_a_fault_in_a_first_draw_leaves_no_sheet_behind(excel, member):
    book = excel(List=cells(STOCK))
    book.excel.broken = member
    assert f"{member} failed" in press("solve")
    assert [sheet.Name for sheet in book.Worksheets] == ["List"]


def test_a_fault_in_a_redraw_keeps_the_mark_and_the_buyers_quantity(excel):
    book = excel(List=cells(STOCK))
    press("solve")
    orders, names = book.ActiveSheet, [sheet.Name for sheet in book.Worksheets]
    orders.values[under(orders, "Your quantity")] = 77.0
    book.excel.broken = "Range.ColumnWidth"
    assert "could not be finished" in press("solve")
    book.excel.broken, book.Worksheets("List plan").Visible = "", 0
    assert press("solve").startswith("2 items solved")
    assert (orders.values[under(orders, "Your quantity")], [sheet.Name for sheet in book.Worksheets]) == (77, names)


def test_a_currency_cell_keeps_all_its_digits(excel):
    book = excel(List=cells([["Demand", "Order cost", "Holding cost"], [1000.0, 20.0, 0.000064]]))
    book.ActiveSheet.formats[2, 3] = "$0.00"
    press("solve")
    assert book.Worksheets("List plan").values[5, 4] == approx(25_000)


@pytest.mark.parametrize(("from_1904", "today"), [(False, 46357.0), (True, 44895.0)])  # both are 2026-12-01
def test_dates_are_right_in_both_systems_and_beside_one_that_is_out_of_range(excel, from_1904, today):
    """100 in stock at 10 a day, with no lead time, are to be ordered in ten days."""
    rows = [[*HEADERS, "today", "Counted"], [*STOCK[1][:-1], 100.0, today, today], [*STOCK[2], today, 1e9]]
    book = excel(List=cells(rows))
    book.Date1904 = from_1904
    book.ActiveSheet.formats.update({(row, column): "dd/mm/yyyy" for row in (2, 3) for column in (8, 9)})
    assert press("solve").startswith("2 items solved")
    plan = book.Worksheets("List plan")
    shown = [plan.Cells(*under(plan, name)).Value for name in ("order_date", "today")]
    assert [each.date() for each in shown] == [datetime.date(2026, 12, 11), datetime.date(2026, 12, 1)]
    plan.Activate()
    book.excel.selected = 5, 1
    assert (press("explain"), charts_on(book.ActiveSheet)[-1].Axes(1).MinimumScale) == ("", today)


def test_settings_get_drop_downs_and_keep_what_was_typed(excel):
    book = excel(List=cells([["Demand", "Holding cost"], [1000.0, 1.0]]))
    assert (press("solve"), book.ActiveSheet.Name) == ("", "List settings")
    assert book.excel.given_to("Validation.Add")[0][:3] == (3, 2, 1)  # a list, with a warning
    book.ActiveSheet.values[5, 2] = 20.0
    assert press("solve").startswith("1 items solved.")
    assert (book.Worksheets("List plan").values[5, 3], book.Worksheets("List settings").values[5, 2]) == (200, 20)


def test_a_csv_is_copied_to_a_new_workbook_first(excel):
    book = excel(List=cells([["Demand", "Holding cost"], [1000.0, 1.0]]))
    book.__dict__["FileFormat"] = 6  # xlCSV
    assert press("solve") == ""
    assert [each.Worksheets.Count for each in book.excel.Workbooks] == [1, 2]


def test_explaining_a_cell_and_inserting_a_function(excel):
    book = excel(Sheet1={})
    sheet, book.excel.selected = book.ActiveSheet, (2, 3)
    sheet.formulas[2, 3] = "=xl_inventory.xlam!INV_EPQ_QUANTITY('a, b'!A1,,0.3)"
    sheet.evaluated["'a, b'!A1"] = DIV_ZERO
    assert press("explain").startswith("C2: demand is the error #DIV/0!")
    sheet.formulas.clear()
    assert press("insert/auto") == ""
    assert '=INV_SOLVE("auto",C3:D7,"quantity")' in sheet.formulas.values()
