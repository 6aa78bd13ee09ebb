"""The buttons in Excel: our code behind xlwings' real `call_udf`, over a stand-in for Excel's objects."""

import datetime
import runpy
from pathlib import Path

import pytest
from pytest import approx

from tests.hosts.excel.object_model import Refused
from tests.hosts.excel.pressing import HEADERS, STOCK, as_xlwings, cells, planner_cells, press, under
from tests.hosts.excel.stand_in import Application
from tests.hosts.excel.stand_in_cells import Rectangle
from xl_inventory.hosts.actions import BUTTONS, HELP, MENUS
from xl_inventory.hosts.excel.open_book import ExcelBook
from xl_inventory.support.cells import Area
from xl_inventory.workbook import theme
from xl_inventory.workbook.sheet import Chart, Sheet

DIV_ZERO = -2146826281


def charts_on(sheet):
    return [each.Chart for each in sheet.charts]


def test_the_stand_in_refuses_what_the_reference_lacks():
    book = Application().Workbooks.Add()
    with pytest.raises(Refused, match="Worksheet has no member FreezePanes"):
        book.ActiveSheet.FreezePanes = True
    with pytest.raises(Refused, match="cannot be set"):
        book.Path = "elsewhere"


def test_members_are_held_against_the_reference(tmp_path):
    faults = runpy.run_path(str(Path(__file__).parents[3] / "tools" / "check_object_model.py"))["faults"]
    (tmp_path / "api").mkdir()
    pages = {"Font.Bold": "property\nRead/write.", "Font.Italic": "method", "Font.Size": "property\nRead-only."}
    for name, text in pages.items():
        (tmp_path / "api" / f"Excel.{name}.md").write_text(f"# {name} {text}")
    found = [each for each in faults(tmp_path) if each.startswith(("Font.B", "Font.I", "Font.S", "Font.N"))]
    assert found == ["Font.Italic is a method", "Font.Name is not in the reference", "Font.Size is read-only"]


@pytest.mark.parametrize("action", [each[0] for each in (*BUTTONS, HELP, *MENUS["Insert function"])])
def test_every_button_gets_through(excel, action):
    sheet = {"sensitivity": "Credit", "phase": "By period", "schedule": "One machine"}.get(action)
    book = excel(List=planner_cells(sheet) if sheet else {} if "/" in action else cells(STOCK))
    if action in ("explain", "correct", "send"):
        press(book, "solve")
        book.excel.selected = 5, 1
    assert "could not be finished" not in press(book, action)
    assert book.excel.given_to("Range.Value2")


def test_the_sensitivity_button(excel):
    book = excel(EPQ=planner_cells("EPQ"), Notes={})
    for _ in range(2):
        assert press(book, "sensitivity") == ""
        drawn = [(sheet.Name, sheet.charts.Count) for sheet in book.Worksheets]
        assert drawn == [("EPQ", 0), ("Notes", 0), ("EPQ one-way", 16), ("EPQ two-way", 0), ("EPQ tornado", 2)]
    assert book.ActiveSheet.values[9, 5] == approx(125.05, abs=0.005)
    assert book.Worksheets("EPQ").values == planner_cells("EPQ")
    line, bars = charts_on(book.Worksheets("EPQ one-way"))[0], charts_on(book.Worksheets("EPQ tornado"))[0]
    assert (line.ChartType, bars.ChartType, bars.ChartGroups(1).Overlap) == (74, 57, 100)  # lines, clustered bars
    assert (bars.Axes(1).TickLabelPosition, bars.Axes(1).ReversePlotOrder) == (-4134, True)  # labels low
    looks = "Interior.Color Font.Bold Border.Color Window.DisplayGridlines Legend.Position ChartTitle.Text"
    sizes = "NumberFormat ColumnWidth RowHeight WrapText Merge VerticalAlignment HorizontalAlignment"
    assert {*looks.split(), *(f"Range.{name}" for name in sizes.split())} < {call.member for call in book.excel.calls}


def test_a_chart_gets_its_own_series_and_its_marked_point(excel):
    book = excel(Notes={})
    sheet = Sheet("S")
    for row, values in enumerate([["x", 2025.0, "Best"], [1.0, 5.0, 4.0], [2.0, 4.0]]):
        sheet.put_row(row, 0, values, theme.PLAIN)
    point = Area(2, 0), Area(0, 2, 2, 1)
    sheet.charts.append(Chart("lines", "", Area(5, 0), Area(1, 0, 2, 1), Area(0, 1, 3, 1), point=point))
    with as_xlwings(book) as caller:
        ExcelBook(caller).draw([sheet])
    series = [
        (each.Name, each.XValues.Value2, each.Values.Value2)
        for each in charts_on(book.ActiveSheet)[0].SeriesCollection()
    ]
    assert series == [("2025", ((1,), (2,)), ((5,), (4,))), ("Best", 2, 4)]


def test_the_solve_button_keeps_text_as_text(excel):
    rows = [["SKU", "Demand", "Order cost", "Holding cost"], ["007", 1000.0, 20.0, 1.0], ["=A1", DIV_ZERO, 1.0, 1.0]]
    book = excel(List=cells(rows))
    assert press(book, "solve").startswith('1 items solved. 1 failed: see "List failed rows".')
    plan = book.Worksheets("List plan").values
    assert (plan[5, 1], plan[5, 5], plan[6, 1], plan[6, 2]) == ("007", 200, "=A1", "#DIV/0!")
    assert book.excel.given_to("Range.AutoFilter")[-1] == (1,)
    assert book.ActiveSheet.Name == "List what to order"
    window = book.Worksheets("List plan").window
    assert (window.SplitRow, window.SplitColumn, window.FreezePanes) == (4, 1, True)


def test_the_buyers_buttons(excel, tmp_path):
    book = excel(List=cells(STOCK))
    book.__dict__["Path"], book.excel.selected = str(folder := tmp_path / "saved"), (5, 1)
    folder.mkdir()
    press(book, "solve")
    assert any("SUMPRODUCT" in text for text in book.ActiveSheet.formulas.values())
    assert (press(book, "explain"), book.ActiveSheet.charts.Count) == ("", 2)
    book.Worksheets("List what to order").Activate()
    assert (press(book, "correct"), book.Worksheets("Corrections").values[5, 1]) == ("", "007")
    assert press(book, "send").startswith("2 purchase orders")
    assert (len(book.excel.given_to("HPageBreaks.Add")), len(list(folder.glob("Orders*.csv")))) == (1, 1)


def test_the_schedule_button_draws_stacked_bars_with_the_waits_unseen(excel):
    book = excel(M=planner_cells("One machine"))
    assert press(book, "schedule") == "10 items planned."
    (chart,) = charts_on(book.ActiveSheet)
    assert (chart.ChartType, chart.SeriesCollection(1).Format.Fill.Visible) == (58, False)


def test_a_new_template_never_replaces_an_earlier_one(excel, tmp_path):
    book = excel(Sheet1={})
    (tmp_path / "huang_2006.xlsx").write_text("mine")
    assert press(book, "template/huang_2006") == ""
    assert book.excel.ActiveWorkbook.Name == str(tmp_path / "huang_2006 2.xlsx")
    assert (tmp_path / "huang_2006.xlsx").read_text() == "mine"


def test_failures_are_plain_messages(excel):
    demand = next((row, column + 1) for (row, column), value in planner_cells("EPQ").items() if value == "Demand")
    book = excel(EPQ=planner_cells("EPQ") | {demand: -5.0}, Trend=planner_cells("Trend"), Notes={})
    assert press(book, "sensitivity") == "demand is -5: it must be above 0."
    assert "is a calculator" in press(book, "solve")
    book = excel(Notes={})
    assert "New from template" in press(book, "sensitivity")


def test_a_currency_cell_keeps_all_its_digits(excel):
    book = excel(List=cells([["Demand", "Order cost", "Holding cost"], [1000.0, 20.0, 0.000064]]))
    book.ActiveSheet.formats[2, 3] = "$0.00"
    press(book, "solve")
    assert book.Worksheets("List plan").values[5, 4] == approx(25_000)


@pytest.mark.parametrize(("from_1904", "today"), [(False, 46357.0), (True, 44895.0)])  # both are 2026-12-01
def test_dates_are_right_in_both_systems_and_beside_one_that_is_out_of_range(excel, from_1904, today):
    """100 in stock at 10 a day, with no lead time, are to be ordered in ten days."""
    rows = [[*HEADERS, "today", "Counted"], [*STOCK[1][:-1], 100.0, today, today], [*STOCK[2], today, 1e9]]
    book = excel(List=cells(rows))
    book.Date1904 = from_1904
    book.ActiveSheet.formats.update({(row, column): "dd/mm/yyyy" for row in (2, 3) for column in (8, 9)})
    assert press(book, "solve").startswith("2 items solved")
    plan = book.Worksheets("List plan")
    shown = [plan.Cells.Item(*under(plan, name)).Value for name in ("order_date", "today")]
    assert [each.date() for each in shown] == [datetime.date(2026, 12, 11), datetime.date(2026, 12, 1)]
    plan.Activate()
    book.excel.selected = 5, 1
    assert (press(book, "explain"), charts_on(book.ActiveSheet)[-1].Axes(1).MinimumScale) == ("", today)


def test_settings_get_drop_downs_and_keep_what_was_typed(excel):
    book = excel(List=cells([["Demand", "Holding cost"], [1000.0, 1.0]]))
    assert (press(book, "solve"), book.ActiveSheet.Name) == ("", "List settings")
    assert book.excel.given_to("Validation.Add")[0][:3] == (3, 2, 1)  # a list, with a warning
    book.ActiveSheet.values[5, 2] = 20.0
    assert press(book, "solve").startswith("1 items solved.")
    assert (book.Worksheets("List plan").values[5, 3], book.Worksheets("List settings").values[5, 2]) == (200, 20)


def test_a_csv_is_copied_to_a_new_workbook_first(excel):
    book = excel(List=cells([["Demand", "Holding cost"], [1000.0, 1.0]]))
    book.__dict__["FileFormat"] = 6  # xlCSV
    assert press(book, "solve") == ""
    assert [each.Worksheets.Count for each in book.excel.Workbooks] == [1, 2]


def test_explaining_a_cell_and_inserting_a_function(excel):
    book = excel(Sheet1={})
    sheet, book.excel.selected = book.ActiveSheet, (2, 3)
    sheet.formulas[2, 3] = "=xl_inventory.xlam!INV_EPQ_QUANTITY('a, b'!A1,,0.3)"
    sheet.evaluated["'a, b'!A1"] = DIV_ZERO
    assert press(book, "explain").startswith("C2: demand is the error #DIV/0!")
    sheet.formulas.clear()
    assert press(book, "insert/auto") == ""
    assert '=INV_SOLVE("auto",C3:D7,"quantity")' in sheet.formulas.values()


@pytest.mark.parametrize("lacks", [set(), {"Range.HasSpill"}])
def test_a_cell_of_an_array_formula_gives_the_formula_and_its_place_in_it(excel, lacks):
    book = excel(Sheet1={})
    book.excel.lacks = lacks
    book.ActiveSheet.formulas[2, 3] = "=INV_SOLVE(A1)"
    book.ActiveSheet.arrays.append(Rectangle.at("C2:E9"))
    with as_xlwings(book) as caller:
        found = [ExcelBook(caller).formula_at(*place) for place in ((4, 3), (0, 0))]
    assert found == [("=INV_SOLVE(A1)", 3, 1), ("", 0, 0)]


def test_correct_item_leaves_the_cursor_in_view_where_the_change_is_typed(excel):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    book.excel.selected = (5, 1)
    press(book, "correct")
    assert book.excel.in_view == under(book.Worksheets("Corrections"), "Change")


def test_a_sheet_with_only_a_cursor_is_shown_at_that_cell(excel):
    book = excel(First={}, Second={})
    with as_xlwings(book) as caller:
        ExcelBook(caller).write(Sheet("Second", cursor=(299, 2)))
    assert book.ActiveSheet.Name == "Second"
    assert book.excel.in_view == (300, 3)


def test_the_formats_of_many_cells_are_each_cells_own(excel):
    book = excel(Sheet1={})
    percentages = {3, 4, 40}
    book.ActiveSheet.formats.update({(row + 1, 2): "0%" for row in percentages})
    with as_xlwings(book) as caller:
        found = ExcelBook(caller).number_formats("Sheet1", [(row, 1) for row in range(100)])
    assert found == ["0%" if row in percentages else "General" for row in range(100)]


def test_a_list_that_does_not_start_in_a1_is_read_from_there(excel):
    book = excel(Sheet1={(2, 3): "a", (3, 3): 1.0})
    with as_xlwings(book) as caller:
        assert ExcelBook(caller).read("Sheet1", None) == [[None, None, None], [None, None, "a"], [None, None, 1.0]]


def test_a_busy_excel_is_asked_again(excel):
    book = excel(List=cells(STOCK))
    book.excel.times_busy = 3
    assert press(book, "solve").startswith("2 items solved.")


def test_an_excel_that_stays_busy_gets_a_message(excel):
    book = excel(List=cells(STOCK))
    book.excel.times_busy = 1000
    assert press(book, "solve").startswith("That could not be finished.")
