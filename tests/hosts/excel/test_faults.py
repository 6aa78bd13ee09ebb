"""A fault in the layout costs only that part of it. Only a new sheet that does not get its values is taken away."""

import pytest

from tests.hosts.excel.pressing import STOCK, cells, planner_cells, press, under

OF_THE_PLAN = {
    "Range.NumberFormat": "number formats",
    "Font.Bold": "formatting",
    "Interior.Color": "formatting",
    "Border.Color": "formatting",
    "Range.ColumnWidth": "column widths",
    "Range.RowHeight": "row heights",
    "Range.Merge": "merged cells",
    "Range.AutoFilter": "filter",
    "Window.DisplayGridlines": "gridlines",
    "Window.FreezePanes": "frozen headings",
    "Worksheet.Activate": "view",
    "Worksheet.ChartObjects": "charts",
    "Worksheet.PageSetup": "page setup",
    "PageSetup.Zoom": "page setup",
}


def contents_of(book):
    return {sheet.Name: (dict(sheet.values), dict(sheet.formulas)) for sheet in book.Worksheets}


def sheet_names(book):
    return [sheet.Name for sheet in book.Worksheets]


@pytest.mark.parametrize("presses_before", [0, 1])
@pytest.mark.parametrize(("member", "part"), OF_THE_PLAN.items())
def test_every_sheet_keeps_its_contents_and_the_message_names_the_part(excel, member, part, presses_before):
    sound = excel(List=cells(STOCK))
    for _ in range(presses_before + 1):
        press(sound, "solve")
    book = excel(List=cells(STOCK))
    for _ in range(presses_before):
        press(book, "solve")
    book.excel.broken = member
    book.excel.broken_after = len(STOCK[0]) if member == "Range.NumberFormat" else 0  # the list's own are read first
    message = press(book, "solve")
    assert contents_of(book) == contents_of(sound)
    assert f'could not be drawn: the {part} of "List ' in message
    assert "protected" not in message


def test_the_steps_after_a_fault_go_on(excel):
    book = excel(List=cells(STOCK))
    book.excel.broken = "Font.Name"
    press(book, "solve")
    orders = book.Worksheets("List what to order")
    assert orders.look_at((1, 1))["Font.Bold"] is True
    assert orders.PageSetup.FitToPagesWide == 1


def test_with_no_printer_the_purchase_orders_their_breaks_and_their_file_are_kept(excel, tmp_path):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    book.excel.broken = "Worksheet.PageSetup"
    message = press(book, "send")
    assert message.endswith('could not be drawn: the page setup of "List purchase orders".')
    assert book.ActiveSheet.HPageBreaks.Count == 1
    assert len(list(tmp_path.glob("Orders*.csv"))) == 1


def test_a_fault_in_a_drop_down_list_keeps_the_settings(excel):
    book = excel(List=cells(STOCK))
    book.excel.broken = "Validation.Add"
    assert press(book, "settings").endswith('the drop-down lists of "List settings".')
    assert book.ActiveSheet.Name == "List settings"


@pytest.mark.parametrize(("member", "charts_left"), [("Series.Values", 15), ("TickLabels.NumberFormat", 16)])
def test_only_a_chart_without_its_series_is_taken_away(excel, member, charts_left):
    book = excel(EPQ=planner_cells("EPQ"))
    book.excel.broken = member
    book.excel.times_broken = 1
    assert press(book, "sensitivity").endswith('could not be drawn: the charts of "EPQ one-way".')
    assert book.Worksheets("EPQ one-way").charts.Count == charts_left


def test_a_fault_in_the_look_of_an_inserted_function_keeps_its_formulas(excel):
    book = excel(Sheet1={})
    book.excel.broken = "Interior.Color"
    assert press(book, "insert/auto").endswith('the formatting of "Sheet1".')
    assert book.ActiveSheet.formulas


@pytest.mark.parametrize("member", ["Range.Value2", "Range.Formula"])
def test_a_new_sheet_that_does_not_get_its_contents_is_taken_away(excel, member):
    book = excel(List=cells(STOCK))
    book.excel.broken = member
    assert f"{member} failed" in press(book, "solve")
    assert sheet_names(book) == ["List"]


def test_a_new_sheet_that_does_not_get_its_name_is_taken_away(excel):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    names_read = [call.how for call in book.excel.calls if call.member == "Worksheet.Name"]
    book = excel(List=cells(STOCK))
    book.excel.broken = "Worksheet.Name"
    book.excel.broken_after = names_read[: names_read.index("put")].count("get")
    assert "Worksheet.Name failed" in press(book, "solve")
    assert sheet_names(book) == ["List"]


@pytest.mark.parametrize(
    ("member", "uses_before"),
    [
        ("Range.Value2", 1),  # the trial, after the old values are read
        ("Range.Value2", 2),  # the new values, after the sheet is cleared
        ("Range.Clear", 0),
        ("Range.Formula", 0),
        ("Range.ColumnWidth", 0),
    ],
)
def test_a_fault_in_a_redraw_keeps_the_mark_and_the_buyers_quantity(excel, member, uses_before):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    orders = book.ActiveSheet
    names = sheet_names(book)
    orders.values[under(orders, "Your quantity")] = 77.0
    book.excel.broken = member
    book.excel.broken_after = uses_before
    book.excel.times_broken = 1
    assert "could not be" in press(book, "solve")
    book.Worksheets("List plan").Visible = 0
    assert press(book, "solve").startswith("2 items solved")
    assert orders.values[under(orders, "Your quantity")] == 77
    assert sheet_names(book) == names


def test_a_protected_sheet_is_left_as_it_is(excel):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    before = contents_of(book)
    book.ActiveSheet.is_protected = True
    assert "protected" in press(book, "solve")
    assert contents_of(book) == before


def test_nothing_is_written_among_rows_that_a_filter_still_hides(excel):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    book.ActiveSheet.__dict__["FilterMode"] = True
    book.excel.broken = "Worksheet.AutoFilterMode"
    press(book, "solve")
    assert book.excel.given_to("Range.Value2") == []
