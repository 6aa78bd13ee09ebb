"""The buttons of a buyer's week. A and B have a lot of 500 and a point of 100."""

import openpyxl
import pandas as pd
import pytest
from pytest import approx

from tests.books import write_book
from tests.jobs.memory_book import MemoryBook
from xl_inventory import recalculate
from xl_inventory.jobs.buttons import press

HEADERS = ["Item", "Supplier", "Annual demand", "Order cost", "Holding cost", "Lead time days", "Unit cost", "On hand"]
ROWS = [["007", "North", 3650, 50, 1.46, 10, 2, 80], ["B", "South", 3650, 50, 1.46, 10, 3, 900]]
SHEET = "List what to order"


@pytest.fixture
def book(tmp_path):
    book = MemoryBook(List=[HEADERS, *ROWS])
    book.saved_in = tmp_path
    press("settings", book)
    book.fill("Today", "2026-12-01")
    assert press("solve", book) == "2 items solved. 1 to order, worth 1,000.00."
    return book


def type_quantity(book, item, units):
    book.cells[SHEET][4 + book.result("Item", SHEET).index(item), book.read(SHEET)[3].index("Your quantity")] = units


def test_only_the_sheets_that_have_something_are_drawn(book):
    assert (set(book.sheet_names()[2:]), book.active) == ({SHEET, "List by week", "List summary", "List plan"}, SHEET)


def test_a_typed_quantity_is_kept_for_the_same_stock_and_set_aside_for_new(book):
    type_quantity(book, "B", 0)
    type_quantity(book, "007", 450)
    press("solve", book)
    assert book.result("Your quantity", SHEET) == [450, 0]
    book.cells["List"][1, 7] = 70
    assert "What you typed is set aside" in press("solve", book)
    press("solve", book)
    assert (book.result("Your quantity", SHEET), book.result("You had typed", SHEET)) == ([None, 0], [450, None])


def test_a_jump_in_the_total_is_mentioned(book):
    book.cells["List"][2, 7] = 0
    assert press("solve", book).splitlines()[1] == "The total has jumped to 2.5 times the last plan's."


def test_orders_are_sent_with_the_buyer_s_quantities_and_no_file_is_written_over(book, tmp_path):
    type_quantity(book, "B", 40)
    for _ in range(2):
        assert press("send", book).startswith("2 purchase orders")
    assert len(list(tmp_path.iterdir())) == 2
    assert (tmp_path / "Orders 2026-12-01.csv").read_text().splitlines() == [
        "supplier,item,description,quantity,unit_cost,currency,due_date",
        "North,007,,500.0,2.0,,2026-12-11",
        "South,B,,40.0,3.0,,2026-12-11",
    ]
    type_quantity(book, "B", "some")
    assert 'Your quantity of "B" is "some"' in press("send", book)


def test_a_correction_survives_a_paste_in_another_order(book):
    book.selected = (4 + book.result("Item", SHEET).index("B"), 0)
    press("correct", book)
    assert book.cells["Corrections"][4, 0] == "B"
    book.cells["Corrections"] |= {(4, 2): "percent", (4, 3): 100}
    book.cells["List"] = MemoryBook(List=[HEADERS, *ROWS[::-1]]).cells["List"]
    press("solve", book)
    assert book.result("reorder_point") == approx([200, 100])
    assert book.cells["Corrections"][4, 2] == "percent"


def test_a_column_that_stayed_behind_is_reported_until_it_is_changed(book):
    def paste(rows, typed):
        book.cells["List"] = MemoryBook(
            List=[[*HEADERS, "MOQ"], *([*x, y] for x, y in zip(rows, typed, strict=True))]
        ).cells["List"]
        press("solve", book)
        return "no longer lines up" in book.texts()

    pastes = [(ROWS, [768, None]), (ROWS[::-1], [768, None]), (ROWS[::-1], [768, None]), (ROWS[::-1], [None, 768])]
    assert [paste(*each) for each in pastes] == [False, True, True, False]
    assert not paste(ROWS, [768, None])


def test_an_item_is_explained_from_any_of_its_rows(book):
    for sheet, row in ((SHEET, 4), ("List", 1), ("List plan", 4), ("List by week", 5)):
        book.active, book.selected = sheet, (row, 0)
        assert press("explain", book) == ""
        steps = {row[0]: row[1] for row in book.read("List explained")}
        assert (steps["What you can count on"], steps["Reorder point"]) == approx((80, 100))
        assert steps["Order now: 1 x the lot, to get above the point"] == 500


def test_the_first_press_proposes_the_sheets_and_asks_for_a_target():
    days = pd.date_range(end="2026-11-30", periods=60).date
    sales = [["Date", "Item", "Qty"], *([day, "A", 10] for day in days)]
    book = MemoryBook(List=[["Item", "On hand"], ["A", 5]], Out=sales, In=[["PO", "Item", "Open qty"], [1, "A", 9]])
    press("solve", book)
    settings = {row[0]: row[1] for row in book.read("List settings")}
    assert (settings["Sales history"], settings["Open orders"], "give a Fill rate" in book.texts()) == (
        "Out",
        "In",
        True,
    )


@pytest.mark.parametrize(("kind", "value"), [(None, 1500), ("incremental", 1800)])
def test_values_and_totals_follow_a_typed_quantity_through_a_price_break(run, tmp_path, kind, value):
    rows = [[*ROWS[0], None, None], ["B", "north", 365, 50, 1.46, 10, 2, 900, "600:1.5", kind]]
    items = write_book(tmp_path / "items.xlsx", List=[[*HEADERS, "price_breaks", "price_break_kind"], *rows])
    run("solve", items, "-o", tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    book["What to order"].cell(6, 1 + [cell.value for cell in book["What to order"][4]].index("Your quantity"), 1000)
    book.save(tmp_path / "typed.xlsx")
    recalculate(tmp_path / "typed.xlsx", tmp_path / "new.xlsx")
    before, after = (
        pd.read_excel(tmp_path / name, "What to order", header=3, engine="openpyxl")
        for name in ("plan.xlsx", "new.xlsx")
    )
    assert (before.Value.tolist(), after.Value.tolist()) == ([1000, 0], approx([1000, value]))
    assert (before["Supplier's total"][0], after["Supplier's total"][0]) == approx((1000, 1000 + value))


@pytest.mark.parametrize(
    ("layout", "supplier", "quantity"),
    [("odoo", "Vendor", "Order Lines / Quantity"), ("erpnext", "Supplier", "Quantity (Items)")],
)
def test_a_system_s_file_names_each_supplier_once(run, tmp_path, layout, supplier, quantity):
    rows = [[item, name, *ROWS[0][2:]] for item, name in zip("ABC", ["North", "South", "North"], strict=True)]
    items = write_book(tmp_path / "items.xlsx", List=[HEADERS, *rows])
    assert run("solve", items, "--orders", tmp_path / "po.csv", "--orders-format", layout)[0] == 0
    orders = pd.read_csv(tmp_path / "po.csv", keep_default_na=False)
    assert (orders[supplier].tolist(), orders[quantity].tolist()) == (["North", "", "South"], [500] * 3)


def test_the_command_sends_what_was_typed_in_the_workbook(run, book, tmp_path):
    type_quantity(book, "B", 40)
    cells = {name: [[None if hasattr(x, "text") else x for x in row] for row in book.read(name)] for name in book.cells}
    assert run("solve", write_book(tmp_path / "book.xlsx", **cells), "--orders", tmp_path / "po.xlsx")[0] == 0
    assert pd.read_excel(tmp_path / "po.xlsx", engine="openpyxl").quantity.tolist() == [500, 40]
    assert len(openpyxl.load_workbook(tmp_path / "po.xlsx")["Purchase orders"].row_breaks.brk) == 1
