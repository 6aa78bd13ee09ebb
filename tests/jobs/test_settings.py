"""A list's settings sheet, filled in as a user would, in a workbook that is kept in memory."""

import re

import pandas as pd
import pytest
from pytest import approx

from tests.books import write_book
from tests.jobs.memory_book import MemoryBook
from xl_inventory import EPQ, Trend, solve_file
from xl_inventory.functions import call
from xl_inventory.jobs.buttons import press

COSTS = ["Order cost", "Holding cost"]
MONTHS = [f"2025-{month:02}" for month in range(1, 13)]


@pytest.mark.parametrize(
    ("rows", "answers", "lot"),
    [
        ([["Demand", "Holding cost"], [1200, 2]], [("Setup cost", 50)], 60000**0.5),
        ([["Demand", "Holding cost"], [1200, 2]], [("Orders per year", 4)], 300),
        ([["Flow", *COSTS], [100, 50, 2]], [("Flow", "demand", "month")], 60000**0.5),
        ([["Demand", "Usage", *COSTS], [5, 1200, 50, 2]], [("Usage", "demand")], 60000**0.5),
        ([["Demand per working day", *COSTS], [4, 50, 2]], [("Working days", 300)], 60000**0.5),
        ([["Demand", "Stockout cost", *COSTS], [1200, 6, 50, 2]], [("Stockout cost", "not used")], 60000**0.5),
        ([["Demand", "Stockout cost", *COSTS], [1200, 6, 50, 2]], [("Stockout cost", "backorder_cost")], 80000**0.5),
        ([["SKU", "01/01/2025", "01/02/2025", "01/03/2025", *COSTS], ["A", 100, 100, 100, 50, 2]],
         [("Dates", "day-first")], 60000**0.5),
        ([["SKU", "Holding cost"], ["A", 2]], [("Sales history", "Sales"), ("More inputs", "Costs")], 60000**0.5),
        ([["Demand", "Holding cost", "Unit cost"], [1200, 2, 10]], [("Setup cost", 50), ("Budget", 1000)], 100),
    ],
)  # fmt: skip
def test_what_a_list_lacks_is_asked_on_a_sheet_that_the_command_honours(tmp_path, rows, answers, lot):
    others = {
        "Sales": [["SKU", "Date", "Quantity"], *(["A", month, 100] for month in MONTHS)],
        "Costs": [["SKU", "Order cost"], ["A", 50]],
    }
    book = MemoryBook(List=rows, **others)
    assert (press("solve", book), book.active) == ("", "List settings")
    assert "--" not in book.texts() + str(call("INV_EXPLAIN", ["epq", rows]))
    for answer in answers:
        book.fill(*answer)
    for _ in range(2):
        assert press("solve", book).startswith("1 items solved.")
        assert book.result("quantity") == approx([lot])
    saved = write_book(tmp_path / "saved.xlsx", **{name: book.read(name) for name in book.cells})
    assert solve_file(saved).quantity.tolist() == approx([lot])


def test_next_months_export_keeps_the_choices_and_a_flag_beats_the_sheet(tmp_path):
    book = MemoryBook(List=[["Flow", "Holding cost"], [1200, 2]])
    press("settings", book)
    book.fill("Flow", "demand")
    book.fill("Setup cost", 50)
    book.cells["List"] = MemoryBook(List=[["Pack size", "Holding cost", "Flow"], [100, 2, 4800]]).cells["List"]
    press("solve", book)
    assert (book.result("quantity"), book.result("model")) == ([500], ["epq"])
    saved = write_book(tmp_path / "saved.xlsx", **{name: book.read(name) for name in book.cells})
    assert solve_file(saved, values={"setup_cost": 2}).quantity.tolist() == [100]


def test_a_wrong_setting_is_named_and_nothing_is_lost():
    book = MemoryBook(List=[["Demand", "Holding cost"], [1200, 2]])
    press("solve", book)
    book.fill("Setup cost", 50)
    book.fill("Budget", "lots")
    assert press("solve", book) == 'Budget is "lots": it must be a number.'
    assert "lots" in book.texts()


def test_no_message_in_a_spreadsheet_names_a_flag():
    rows = [["SKU", "Demand", "Lead time (working days)", "Stock", "Inventory", "Defect rate", *COSTS]]
    rows += [
        [code, demand, 5, 1, 2, rate, 50, 2]
        for code, demand, rate in (("A", "1.200,5", 5), ("B", "1,200.5", 0.1), ("C", "1.200", 7))
    ]
    book = MemoryBook(List=rows)
    said = (
        press("solve", book)
        + book.texts()
        + str(call("INV_READING", ["epq", rows]))
        + str(call("INV_SOLVE", ["epq", rows]))
    )
    assert ("List settings" in said, re.findall(r"--\w+", said)) == (True, [])


def test_a_plan_opens_on_a_sheet_for_the_buyer(tmp_path):
    (tmp_path / "a.csv").write_text("SKU,Demand,Order cost,Holding cost\nA,3650,100,73\nB,x,1,1\n")
    solve_file(tmp_path / "a.csv", tmp_path / "plan.xlsx")
    sheet = pd.read_excel(tmp_path / "plan.xlsx", "What to order", header=3, engine="openpyxl")
    assert (sheet["Lot size"][1], sheet["Every (days)"][1]) == approx((100, 10))
    assert sheet["Warning"][0].startswith('demand is "x"')


def test_controllable_cost_leaves_out_the_demand_at_list_price():
    assert EPQ(1200, 50, 2, unit_cost=9, running_cost=1).solve().controllable_cost == approx(240000**0.5)
    best = Trend(1000, 50, 2, unit_cost=9, demand_growth=100, horizon=4).solve()
    assert best.controllable_cost == approx(best.annual_setup + best.annual_holding)
