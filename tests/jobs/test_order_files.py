"""An order file keeps its meaning in every layout, or the user is told what to check."""

import codecs

import pytest

from tests.books import values_of, write_book
from tests.order_lists import SHEET, TODAY, columns_of, item_rows, order_file, solved_book, type_under
from xl_inventory import solve_file
from xl_inventory.jobs.buttons import press

LAYOUTS = ["plain", "odoo", "erpnext"]
TWO_SITES = {"Warehouse": ["York", "Leeds", "york"]}
EVERY_COLUMN = TWO_SITES | {"Currency": ["EUR"] * 3}
UNIT_HEADERS = {"plain": "unit", "odoo": "Order Lines / product_uom_id", "erpnext": "UOM (Items)"}


def sent(folder, layout, changes):
    """The columns of the file that the button writes."""
    press("send", solved_book(folder, layout, changes))
    return columns_of(order_file(folder))


def warnings_in(words):
    return [line.removeprefix("Warning: ") for line in words.splitlines() if line.startswith("Warning: ")]


@pytest.fixture(params=["button", "command", "python"])
def warnings_of(request, run, tmp_path):
    """Gives the warnings about an order file, as the user of each interface gets them."""

    def warnings_of(layout, changes):
        if request.param == "button":
            return warnings_in(press("send", solved_book(tmp_path, layout, changes)))
        items = write_book(tmp_path / "items.xlsx", List=item_rows(changes))
        if request.param == "command":
            _, words = run("solve", items, "--orders", tmp_path / "orders.xlsx", "--orders-format", layout)
            return warnings_in(words.partition("Wrote ")[2])
        about_the_plan = solve_file(items).attrs["warnings"]
        plan = solve_file(items, orders=tmp_path / "orders.csv", orders_format=layout)
        return plan.attrs["warnings"][len(about_the_plan) :]

    return warnings_of


@pytest.mark.parametrize(
    ("layout", "headers"),
    [
        ("plain", "supplier,item,description,quantity,unit_cost,currency,due_date,location,order,unit"),
        (
            "odoo",
            "Vendor,Order Deadline,Currency,Order Lines / Product,Order Lines / Description,Order Lines / Quantity,"
            "Order Lines / product_uom_id,Order Lines / Unit Price,Order Lines / Expected Arrival,Deliver To,"
            "External ID,Order Lines / External ID",
        ),
        (
            "erpnext",
            "Series,Supplier,Date,Currency,Item Code (Items),Item Name (Items),Required By (Items),Quantity (Items),"
            "UOM (Items),Rate (Items),Target Warehouse (Items)",
        ),
    ],
    ids=LAYOUTS,
)
def test_the_columns_of_a_layout_keep_their_places(tmp_path, layout, headers):
    assert list(sent(tmp_path, layout, EVERY_COLUMN)) == headers.split(",")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_complete_list_gets_no_warning(warnings_of, layout):
    assert warnings_of(layout, EVERY_COLUMN) == []


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("changes", "opening"),
    [
        ({"UOM": None}, 'There is no unit for "00417", "B", "C".'),
        ({"UOM": ["Units", None, "Units"]}, 'There is no unit for "B".'),
        ({"Unit cost": None}, 'There is no price for "00417", "B", "C".'),
        ({"Unit cost": [1.8, None, 4]}, 'There is no price for "B".'),
        ({"Currency": ["EUR", None, "EUR"]}, 'There is no currency for "B".'),
        ({"Warehouse": ["York", None, "York"]}, 'There is no location for "B".'),
    ],
    ids=["no units", "a unit", "no prices", "a price", "a currency", "a location"],
)
def test_a_blank_field_gets_one_warning_that_names_its_items(warnings_of, layout, changes, opening):
    (words,) = warnings_of(layout, changes)
    assert words.startswith(opening)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_commands_remedy_fills_the_blank_units(run, tmp_path, layout):
    items = write_book(tmp_path / "items.xlsx", List=item_rows({"UOM": ["kg", None, None]}))
    command = ["solve", items, "--orders", tmp_path / "orders.csv", "--orders-format", layout]
    assert "--set unit_of_measure=VALUE" in run(*command)[1]
    run(*command, "--set", "unit_of_measure=Units")
    assert columns_of(tmp_path / "orders.csv")[UNIT_HEADERS[layout]] == ["kg", "Units", "Units"]


@pytest.mark.parametrize(
    ("changes", "label", "value"),
    [({"UOM": None}, "Unit of measure", "Units"), ({"Currency": ["EUR", None, "EUR"]}, "Currency", "USD")],
)
def test_the_buttons_remedy_ends_the_warning(tmp_path, changes, label, value):
    book = solved_book(tmp_path, "odoo", changes)
    assert f"{label} in List settings" in press("send", book)
    free_row = len(book.read("List settings"))
    book.cells["List settings"] |= {(free_row, 0): label, (free_row, 1): value}
    press("solve", book)
    assert warnings_in(press("send", book)) == []


def test_odoo_gets_an_order_for_each_location(tmp_path):
    columns = sent(tmp_path, "odoo", TWO_SITES)
    assert columns["Order Lines / Product"] == ["B", "00417", "C"]
    assert columns["Vendor"] == ["North", "North", ""]
    assert columns["Deliver To"] == ["Leeds: Receipts", "York: Receipts", ""]


def test_erpnext_gets_an_order_for_each_location(tmp_path):
    columns = sent(tmp_path, "erpnext", TWO_SITES)
    assert columns["Supplier"] == ["North", "North", ""]
    assert columns["Target Warehouse (Items)"] == ["Leeds", "York", "york"]


def test_the_plain_file_names_an_order_for_each_location(tmp_path):
    leeds, york, york_again = sent(tmp_path, "plain", TWO_SITES)["order"]
    assert leeds != york
    assert york_again == york


def test_each_location_is_printed_as_an_order_of_its_own(tmp_path):
    book = solved_book(tmp_path, "plain", TWO_SITES)
    assert press("send", book).startswith("2 purchase orders")
    first_column = [row[0] for row in book.read("List purchase orders")]
    shown = [cell for cell in first_column if cell in ("To: North", "00417", "B", "C")]
    assert shown == ["To: North", "B", "To: North", "00417", "C"]


def test_a_printed_total_says_that_it_leaves_out_a_line_with_no_price(run, tmp_path):
    changes = {"Unit cost": [1.8, None, 4], "Currency": ["EUR"] * 3}
    run("solve", write_book(tmp_path / "items.xlsx", List=item_rows(changes)), "--orders", tmp_path / "orders.xlsx")
    *_, last_row = values_of(tmp_path / "orders.xlsx")["Purchase orders"].values
    assert [cell for cell in last_row if cell] == ["Total EUR, priced lines only", 2900]


@pytest.mark.parametrize(
    ("layout", "header"), [("plain", "unit_cost"), ("odoo", "Order Lines / Unit Price"), ("erpnext", "Rate (Items)")]
)
def test_a_blank_price_is_not_written_as_0(tmp_path, layout, header):
    assert sent(tmp_path, layout, {"Unit cost": [1.8, None, 4]})[header] == ["1.8", "", "4.0"]


@pytest.mark.parametrize(
    ("layout", "header"), [("odoo", "Order Lines / Description"), ("erpnext", "Item Name (Items)")]
)
def test_a_blank_description_among_others_becomes_the_items_code(tmp_path, layout, header):
    assert sent(tmp_path, layout, {"Description": ["Bearing", None, "Chain"]})[header] == ["Bearing", "B", "Chain"]


@pytest.mark.parametrize(
    ("layout", "header"), [("odoo", "Order Lines / Expected Arrival"), ("erpnext", "Required By (Items)")]
)
def test_a_blank_due_date_becomes_the_day_of_the_order_with_a_warning(tmp_path, layout, header):
    book = solved_book(tmp_path, layout, {})
    type_under(book, "Due", "B", None)
    assert 'There is no due date for "B".' in press("send", book)
    assert columns_of(order_file(tmp_path))[header] == ["2026-12-11", TODAY, "2026-12-11"]


def test_a_currencys_sign_becomes_its_code_where_it_has_only_one(tmp_path):
    assert sent(tmp_path, "odoo", {"Unit cost": ["€1.80", "€3.00", "$4.00"]})["Currency"] == ["$", "EUR", ""]


@pytest.mark.parametrize(
    ("layout", "changes", "has_mark"),
    [
        ("odoo", {"Description": ["Bearing", "5 µm", "Chain"]}, True),
        ("odoo", {"Supplier": ["Müller"] * 3}, True),
        ("odoo", {}, False),
        ("plain", {"Supplier": ["Müller"] * 3}, False),
        ("erpnext", {"Supplier": ["Müller"] * 3}, False),
    ],
)
def test_only_a_file_for_odoo_with_accents_has_a_byte_order_mark(tmp_path, layout, changes, has_mark):
    press("send", solved_book(tmp_path, layout, changes))
    assert order_file(tmp_path).read_bytes().startswith(codecs.BOM_UTF8) == has_mark


@pytest.mark.parametrize(
    ("changes", "consequence"),
    [({"Unit cost": None}, "a whole pack's price"), ({"UOM": ["Units", None, "Units"]}, "these lines with no unit")],
)
def test_a_warning_says_what_odoo_does_in_silence(warnings_of, changes, consequence):
    (words,) = warnings_of("odoo", changes)
    assert consequence in words


def test_a_code_that_gets_a_quote_in_the_file_is_named(tmp_path):
    book = solved_book(tmp_path, "plain", {"Item": ["00417", "-B", "C"]})
    assert 'The file has a \' before "-B"' in press("send", book)


def test_a_line_keeps_its_external_id_when_the_sheet_is_sorted(tmp_path):
    book = solved_book(tmp_path, "odoo", {})
    press("send", book)
    upside_down = {4: 6, 6: 4}
    cells = book.cells[SHEET].items()
    book.cells[SHEET] = {(upside_down.get(row, row), column): cell for (row, column), cell in cells}
    press("send", book)
    before = columns_of(order_file(tmp_path))["Order Lines / External ID"]
    assert columns_of(order_file(tmp_path, 2))["Order Lines / External ID"] == before[::-1]


def test_a_changed_order_gets_another_external_id(tmp_path):
    book = solved_book(tmp_path, "odoo", {})
    press("send", book)
    type_under(book, "Your quantity", "B", 40)
    press("send", book)
    assert columns_of(order_file(tmp_path))["External ID"] != columns_of(order_file(tmp_path, 2))["External ID"]


def test_a_fault_in_drawing_loses_neither_the_file_nor_its_warnings(tmp_path, monkeypatch):
    def refuse(sheets):
        raise RuntimeError("The workbook is protected.")

    book = solved_book(tmp_path, "plain", {"UOM": None})
    monkeypatch.setattr(book, "draw", refuse)
    words = press("send", book)
    assert columns_of(order_file(tmp_path))["quantity"] == ["500.0"] * 3
    assert str(order_file(tmp_path)) in words
    assert "The workbook is protected." in words
    assert len(warnings_in(words)) == 1
