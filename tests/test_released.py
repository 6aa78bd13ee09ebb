"""The two promises. The files in `stored` were made by a release and stand for what users keep: never rebuild them."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from tests.books import values_of
from tests.conftest import WORKBOOKS
from tests.jobs.memory_book import MemoryBook
from tests.public_surface import surface
from xl_inventory import recalculate, solve_file, solve_table
from xl_inventory.cli import main
from xl_inventory.jobs.buttons import press

STORED = Path(__file__).with_name("stored")
SAMPLE_TABLES = {"history": WORKBOOKS / "sample_sales.csv", "open_orders": WORKBOOKS / "sample_open_orders.csv"}

BUYERS_WORKBOOK = STORED / "193b393_buyer.xlsx"
"""The tutorial's workbook, saved by LibreOffice after Send orders had written `193b393_buyer_orders.csv`.

Its settings give two costs, a target, a review period, the date, two sheets, the layout erpnext, and another reading
of the column Order Multiple. It has four kinds of correction, and three typed quantities: one raises an order, one
strikes an order out, and one adds an item.
"""
TYPED = {"02045": 600, "05019": 0, "05602": 15}
CORRECTED = {"03490", "00417", "05101", "00418"}
# Between them, these figures and the reorder points depend on every setting and correction of that workbook.
BUYERS_FIGURES = ["Forecast, next 3 months", "Order now", "Lot size", "Every (days)"]


@pytest.mark.parametrize("release", ["format_1", "136ea51", "193b393"])
def test_every_released_name_keeps_its_place_and_what_is_new_comes_after(release):
    today = dict(line.split(": ", 1) if ": " in line else (line.rstrip(":"), "") for line in surface())
    for line in (STORED / f"{release}_surface.txt").read_text().splitlines():
        name, _, words = line.partition(":")
        assert today[name].split()[: len(words.split())] == words.split(), name


@pytest.mark.parametrize(
    "name",
    [
        "format_1_planner",
        "format_1_paper_with_sensitivity",
        "format_1_formulas",
        "136ea51_calculator",
        "193b393_calculator",
        "193b393_buyer",
        "193b393_plan",
    ],
)
def test_a_stored_workbook_recalculates_to_what_it_held(tmp_path, name):
    book = STORED / f"{name}.xlsx"
    assert recalculate(book, tmp_path / "new.xlsx").failures == ()
    new = values_of(tmp_path / "new.xlsx")
    for sheet in values_of(book):
        for cell in (cell for row in sheet for cell in row):
            expected = approx(cell.value, rel=1e-8, abs=1e-8) if isinstance(cell.value, float | int) else cell.value
            assert new[sheet.title][cell.coordinate].value == expected, (sheet.title, cell.coordinate)


@pytest.mark.parametrize(
    ("name", "added"),
    [
        ("format_1_planner", 15),
        ("format_1_paper_with_sensitivity", 0),
        ("136ea51_calculator", 3),
        ("193b393_calculator", 3),
    ],
)
def test_stored_calculators_get_sensitivity_sheets_and_stored_ones_are_redrawn(run, tmp_path, name, added):
    book = Path(shutil.copy(STORED / f"{name}.xlsx", tmp_path))
    assert run("sensitivity", book, "-o", tmp_path / "more.xlsx")[0] == 0
    assert len(values_of(tmp_path / "more.xlsx").sheetnames) == len(values_of(book).sheetnames) + added


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("release", ["format_1", "136ea51", "193b393"])
def test_a_stored_plan_is_read_back_to_the_same_lots(release, suffix):
    again = solve_file(STORED / f"{release}_plan.{suffix}")
    assert again.quantity.tolist() == approx(pd.to_numeric(again["quantity (input)"]).tolist())


def test_the_released_columns_of_a_plan_keep_their_places():
    stored = pd.read_csv(STORED / "format_1_plan.csv")
    own = stored.iloc[:, : stored.columns.get_loc("quantity")]
    assert list(solve_table(own).columns[: stored.shape[1]]) == list(stored.columns)


def test_the_released_columns_of_a_plan_with_a_history_keep_their_places():
    stored = list(pd.read_csv(STORED / "136ea51_plan.csv"))
    plan = solve_file(WORKBOOKS / "sample_stock.csv", history=WORKBOOKS / "sample_sales.csv", today="2026-12-01")
    assert list(plan)[: len(stored)] == stored


def test_the_released_columns_of_a_plan_with_open_orders_keep_their_places():
    stored = list(pd.read_csv(STORED / "193b393_plan.csv"))
    plan = solve_file(WORKBOOKS / "sample_stock.csv", today="2026-12-01", **SAMPLE_TABLES)
    assert list(plan)[: len(stored)] == stored


@pytest.mark.parametrize(("release", "tables"), [("136ea51", {}), ("193b393", SAMPLE_TABLES)])
def test_a_stored_plan_keeps_its_reorder_points_and_orders(release, tables):
    again = solve_file(STORED / f"{release}_plan.csv", today="2026-12-01", **tables)
    for name in ("reorder_point", "order_now"):
        assert again[name].tolist() == approx(pd.to_numeric(again[f"{name} (input)"]).tolist(), nan_ok=True)


def test_stored_settings_are_honoured_by_the_command_and_by_the_button():
    path = STORED / "136ea51_settings.xlsx"
    stored = pd.read_excel(path, "Stock plan", header=3, engine="openpyxl").order_now.tolist()
    assert solve_file(path).order_now.tolist() == stored
    book = MemoryBook(**{sheet.title: list(sheet.values) for sheet in values_of(path)})
    names, typed = book.sheet_names(), [row[:2] for row in book.read("Stock settings")[3:]]
    assert press("solve", book).startswith("12 items solved.")
    assert book.result("order_now", "Stock plan") == stored
    assert book.sheet_names()[: len(names)] == names
    drawn = [row[:2] for row in book.read("Stock settings")[3:]]
    assert [row for row in drawn if any(row)] == [row for row in typed if any(row)]


def opened(path):
    """A stored workbook as the buttons see it."""
    return MemoryBook(**{sheet.title: list(sheet.values) for sheet in values_of(path)})


def by_item(book, heading, sheet="Stock what to order"):
    """The filled cells of a column of What to order."""
    cells = zip(book.result("Item", sheet), book.result(heading, sheet), strict=True)
    return {item: cell for item, cell in cells if cell not in (None, "")}


def assert_has_the_released_orders(path):
    released = pd.read_csv(STORED / "193b393_buyer_orders.csv", dtype=str)
    written = pd.read_csv(path, dtype=str)
    pd.testing.assert_frame_equal(written.iloc[:, : released.shape[1]], released)


@pytest.fixture(scope="module")
def as_stored():
    return opened(BUYERS_WORKBOOK)


@pytest.fixture(scope="module")
def solved_by_button():
    book = opened(BUYERS_WORKBOOK)
    assert press("solve", book).startswith("12 items solved.")
    return book


@pytest.fixture(scope="module")
def solved_by_command(tmp_path_factory):
    plan = tmp_path_factory.mktemp("buyer") / "plan.xlsx"
    assert main(["solve", str(BUYERS_WORKBOOK), "-o", str(plan)]) == 0
    return opened(plan)


@pytest.fixture(params=["button", "command"])
def solved_again(request):
    """Gives a column of What to order by item, after the buyer's workbook has been solved again."""
    book = request.getfixturevalue(f"solved_by_{request.param}")
    sheet = "Stock what to order" if request.param == "button" else "What to order"
    return lambda heading: by_item(book, heading, sheet)


@pytest.mark.parametrize("heading", BUYERS_FIGURES)
def test_a_buyers_workbook_gives_the_figures_that_it_held(solved_again, as_stored, heading):
    assert solved_again(heading) == approx(by_item(as_stored, heading))


def test_a_buyers_workbook_keeps_its_typed_quantities(solved_again):
    assert solved_again("Your quantity") == TYPED


def test_every_correction_of_a_buyers_workbook_is_applied(solved_again):
    assert {item for item, reason in solved_again("Why").items() if "corrected" in reason} == CORRECTED


def test_a_buyers_workbook_gives_the_reorder_points_that_it_held(solved_by_button, as_stored):
    held = as_stored.result("reorder_point", "Stock plan")
    assert solved_by_button.result("reorder_point", "Stock plan") == approx(held)
    by_command = solve_file(BUYERS_WORKBOOK).reorder_point
    assert by_command.tolist() == approx(pd.Series(held, dtype=float).tolist(), nan_ok=True)


@pytest.mark.parametrize(("sheet", "columns"), [("Stock settings", [0, 1, 4, 5]), ("Corrections", [0, 1, 2, 3, 4, 5])])
def test_the_button_leaves_what_the_buyer_typed_where_it_was(solved_by_button, as_stored, sheet, columns):
    def typed(book):
        rows = [[row[column] or None for column in columns] for row in book.read(sheet)[3:]]
        return [row for row in rows if any(row)]

    assert typed(solved_by_button) == typed(as_stored)


def test_the_button_redraws_a_buyers_sheets_and_adds_none(solved_by_button, as_stored):
    assert solved_by_button.sheet_names() == as_stored.sheet_names()


@pytest.mark.parametrize("buttons", [["send"], ["solve", "send"]], ids=" and ".join)
def test_the_button_sends_the_orders_that_the_release_sent(tmp_path, buttons):
    book = opened(BUYERS_WORKBOOK)
    book.saved_in = tmp_path
    for button in buttons:
        press(button, book)
    assert_has_the_released_orders(tmp_path / "Orders 2026-12-01.csv")


def test_the_command_sends_the_orders_that_the_release_sent(run, tmp_path):
    run("solve", BUYERS_WORKBOOK, "--orders", tmp_path / "orders.csv")
    assert_has_the_released_orders(tmp_path / "orders.csv")


def test_orders_are_sent_from_a_stored_plan(tmp_path):
    book = opened(STORED / "193b393_plan.xlsx")
    book.active = "What to order"
    book.saved_in = tmp_path
    press("send", book)
    sent = pd.read_csv(tmp_path / "Orders 2026-12-01.csv", dtype={"item": str})
    assert dict(zip(sent["item"], sent.quantity, strict=True)) == {
        "02045": 540,
        "00417": 1850,
        "00418": 620,
        "05019": 17,
    }
