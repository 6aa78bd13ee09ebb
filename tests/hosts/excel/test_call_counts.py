"""How many calls a press makes to Excel, with all its reading, when it first draws its sheets and when it redraws."""

import pytest

from tests.hosts.excel import workloads
from tests.hosts.excel.pressing import press
from tests.hosts.excel.workloads import CALCULATORS, MOST_CALLS, pressed_twice


def assert_quick(counted, opening):
    """A press that fails makes few calls too, so its message is checked as well."""
    for message in counted.messages:
        assert message.startswith(opening) if opening else message == ""
        assert "could not be" not in message
    assert counted.first <= MOST_CALLS
    assert counted.redraw <= MOST_CALLS


def test_solving_the_sample_with_its_sales_and_open_orders(tmp_path):
    book = workloads.sample_export(tmp_path)
    assert_quick(pressed_twice(book, "solve"), "12 items solved.")
    assert "Stock to chase" in [sheet.Name for sheet in book.Worksheets]


@pytest.mark.parametrize(("items", "opening"), [(160, "160 items solved."), (2000, "2,000 items solved.")])
def test_solving_a_long_list(tmp_path, items, opening):
    assert_quick(pressed_twice(workloads.stock_list(tmp_path, items), "solve"), opening)


@pytest.mark.parametrize("items", [40, 160, 2000])
def test_sending_orders_to_40_suppliers(tmp_path, items):
    book = workloads.stock_list(tmp_path, items, suppliers=40)
    press(book, "solve")
    assert_quick(pressed_twice(book, "send"), "40 purchase orders")


@pytest.mark.parametrize(("file_name", "sheet_name"), CALCULATORS)
def test_the_sensitivity_sheets_of_each_calculator(tmp_path, file_name, sheet_name):
    assert_quick(pressed_twice(workloads.calculator(tmp_path, file_name, sheet_name), "sensitivity"), "")


def test_the_sensitivity_sheets_with_52_charts_and_the_largest_grid(tmp_path):
    book = workloads.fullest_calculator(tmp_path, steps_each_way=10)
    assert_quick(pressed_twice(book, "sensitivity"), "")
    assert book.Worksheets("Combined one-way").charts.Count == 52
