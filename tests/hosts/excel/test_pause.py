"""Calculation, events and screen updating are off while a button draws, and as the user had them afterwards."""

import pytest

from tests.hosts.excel.pressing import STOCK, cells, press
from tests.hosts.excel.stand_in import AUTOMATIC, MANUAL

EXCEPT_TABLES = 2  # xlCalculationSemiautomatic


def settings_of(excel):
    return [excel.Calculation, excel.EnableEvents, excel.ScreenUpdating, excel.DisplayAlerts]


@pytest.fixture
def solved(excel):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    book.excel.selected = (5, 1)
    book.excel.calculations = 0
    return book


@pytest.mark.parametrize("action", ["solve", "settings", "explain", "correct", "send", "help"])
def test_a_press_calculates_once_and_writes_nothing_with_events_or_the_screen_on(solved, action):
    press(solved, action)
    assert solved.excel.calculations == 1
    assert solved.excel.changes_seen == 0


def test_a_press_that_draws_nothing_changes_no_setting(excel):
    book = excel(Notes={})
    press(book, "sensitivity")
    assert [call for call in book.excel.calls if call.how == "put"] == []


@pytest.mark.parametrize("broken", ["", "Range.Value2", "Range.Formula", "Font.Bold"])
@pytest.mark.parametrize(("mode", "has_events"), [(AUTOMATIC, True), (MANUAL, False), (EXCEPT_TABLES, True)])
def test_the_users_settings_come_back_even_after_an_error(excel, broken, mode, has_events):
    book = excel(List=cells(STOCK))
    book.excel.Calculation = mode
    book.excel.EnableEvents = has_events
    book.excel.broken = broken
    press(book, "solve")
    assert settings_of(book.excel) == [mode, has_events, True, True]


@pytest.mark.parametrize("action", ["solve", "insert/auto"])
def test_in_manual_mode_our_formulas_are_calculated_and_the_users_other_sheets_are_not(excel, action):
    book = excel(List=cells(STOCK), Slow={})
    book.excel.Calculation = MANUAL
    book.excel.selected = (10, 1)
    book.Worksheets("Slow").awaits_calculation = True
    press(book, action)
    assert book.ActiveSheet.formulas
    assert [sheet.Name for sheet in book.Worksheets if sheet.awaits_calculation] == ["Slow"]


def test_a_setting_that_cannot_be_turned_off_does_not_stop_the_drawing(excel):
    book = excel(List=cells(STOCK))
    book.excel.broken = "Application.Calculation"
    assert press(book, "solve").startswith("2 items solved.")


def test_a_setting_that_does_not_come_back_is_reported_and_the_others_do(excel):
    book = excel(List=cells(STOCK))
    book.excel.broken = "Application.EnableEvents"
    book.excel.broken_after = 2  # it is read, and turned off
    assert press(book, "solve").endswith("Excel did not turn its events back on when asked.")
    assert settings_of(book.excel) == [AUTOMATIC, False, True, True]
