"""Order files mean the same in a real Odoo. These tests run on request: pytest tests/odoo_import --odoo FOLDER"""

import pytest
from pytest import approx

from tests.odoo_import import debian_odoo
from tests.order_lists import LOT, TODAY, order_file, solved_book, type_under
from xl_inventory.jobs.buttons import press


@pytest.fixture(scope="module")
def odoo(request):
    folder = request.config.getoption("--odoo")
    if folder is None:
        pytest.skip("run on request: pass --odoo FOLDER")
    debian_odoo.install(folder)
    with debian_odoo.running(folder) as started:
        yield started


@pytest.fixture
def sent(tmp_path):
    """Gives the order file of the usual list with some changes."""

    def sent(changes):
        press("send", solved_book(tmp_path, "odoo", changes))
        return order_file(tmp_path)

    return sent


EVERY_COLUMN = {
    "Item": ["00417", "B", "00417"],
    "Supplier": ["North", "Müller", "North"],
    "Description": ["Ball bearing", 'Keilriemen, groß, 2"', "Ball bearing"],
    "Unit cost": [1.234, 1234.5, 0.0125],
    "Currency": ["USD", "EUR", "USD"],
    "Warehouse": ["Leeds", "York", "York"],
}
AS_IMPORTED = {
    "vendor": ["North", "North", "Müller"],
    "date": [TODAY] * 3,
    "currency": ["USD", "USD", "EUR"],
    "warehouse": ["Leeds", "York", "York"],
    "operation": ["incoming"] * 3,
    "code": ["00417", "00417", "B"],  # other products have the code 417, and the name 00417
    "description": ["Ball bearing", "Ball bearing", 'Keilriemen, groß, 2"'],
    "stock_units": [LOT] * 3,
    "price": approx([1.234, 0.0125, 1234.5]),
    "value": approx([617, 6.25, 617_250]),
    "due": ["2026-12-11"] * 3,
}


def test_odoo_matches_every_header(odoo, sent):
    assert odoo.take(sent(EVERY_COLUMN)).unmatched == []


@pytest.mark.parametrize("zone", ["America/Los_Angeles", "Pacific/Auckland"])
def test_every_field_arrives_as_it_was_sent(odoo, sent, zone):
    imported = odoo.take(sent(EVERY_COLUMN), zone=zone)
    assert imported.messages == []
    assert {name: imported.column(name) for name in AS_IMPORTED} == AS_IMPORTED


def test_a_user_with_decimal_commas_and_days_first_gets_the_same(odoo, sent):
    in_german = {"Warehouse": ["Leeds: Eingänge", "York: Eingänge", "York: Eingänge"], "UOM": ["Einheit(en)"] * 3}
    imported = odoo.take(sent(EVERY_COLUMN | in_german), language="de_DE", zone="Europe/Berlin")
    assert imported.messages == []
    assert {name: imported.column(name) for name in AS_IMPORTED} == AS_IMPORTED


def test_a_bare_location_is_refused_aloud_where_the_operations_have_german_names(odoo, sent):
    imported = odoo.take(sent(EVERY_COLUMN | {"UOM": ["Einheit(en)"] * 3}), language="de_DE")
    assert "Leeds: Receipts" in " ".join(imported.messages)
    assert imported.lines == []


@pytest.mark.parametrize("word", ["Größe", "Pièce", "Ø 20", "20 °C", "5 µm", "轴承"])
def test_a_single_accent_in_a_file_is_kept(odoo, sent, word):
    imported = odoo.take(sent({"Description": [word, "V-belt", "Roller chain"]}))
    assert imported.column("description")[0] == word


def test_a_suppliers_lines_make_one_order(odoo, sent):
    assert len(set(odoo.take(sent({})).column("order"))) == 1


def test_with_no_unit_odoo_takes_the_vendors_packs_as_the_warning_says(odoo, sent):
    assert odoo.take(sent({"UOM": None})).column("stock_units") == [6 * LOT, LOT, LOT]


def test_a_blank_price_among_others_becomes_0_as_the_warning_says(odoo, sent):
    assert odoo.take(sent({"Unit cost": [None, 3, 4]})).column("price") == [0, 3, 4]


def test_with_no_prices_odoo_takes_the_price_of_a_pack_or_0_as_the_warning_says(odoo, sent):
    """North's price for six bearings is 10. Odoo charges that for each one."""
    imported = odoo.take(sent({"Unit cost": None}))
    assert imported.column("unit") == ["Units"] * 3
    assert imported.column("price") == [10, 0, 0]


def test_a_blank_unit_among_others_stays_blank_as_the_warning_says(odoo, sent):
    imported = odoo.take(sent({"UOM": [None, "Units", "Units"]}))
    assert imported.column("unit") == ["", "Units", "Units"]
    assert imported.column("stock_units") == [LOT] * 3


def test_a_blank_description_among_others_is_imported(odoo, sent):
    imported = odoo.take(sent({"Description": ["Ball bearing", None, "Roller chain"]}))
    assert imported.column("description") == ["Ball bearing", "B", "Roller chain"]


def test_a_blank_due_date_among_others_is_imported(odoo, tmp_path):
    book = solved_book(tmp_path, "odoo", {})
    type_under(book, "Due", "B", None)
    press("send", book)
    assert odoo.take(order_file(tmp_path)).column("due") == ["2026-12-11", TODAY, "2026-12-11"]


def test_a_currencys_sign_is_understood(odoo, sent):
    imported = odoo.take(sent({"Unit cost": ["€1.80", "€3.00", "US$4.00"]}))
    assert dict(zip(imported.column("code"), imported.column("currency"), strict=True)) == {
        "00417": "EUR",
        "B": "EUR",
        "C": "USD",
    }


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"Currency": [None, "EUR", "EUR"]}, id="a blank currency"),
        pytest.param({"Warehouse": [None, "York", "York"]}, id="a blank location"),
        pytest.param({"UOM": ["pcs", "Units", "Units"]}, id="an unknown unit"),
        pytest.param({"Warehouse": ["Hull", "York", "York"]}, id="an unknown location"),
        pytest.param({"Item": ["0041", "B", "C"]}, id="part of a code"),
    ],
)
def test_what_odoo_cannot_know_is_refused_aloud(odoo, sent, changes):
    imported = odoo.take(sent(changes))
    assert imported.messages != []
    assert imported.lines == []


def test_a_file_that_is_imported_twice_orders_once(odoo, sent):
    path = sent({})
    imported = odoo.take(path, path)
    assert imported.messages == []
    assert imported.column("stock_units") == [LOT] * 3
    assert imported.column("value") == approx([900, 1500, 2000])


def test_a_second_order_on_the_same_day_leaves_the_first_alone(odoo, tmp_path):
    book = solved_book(tmp_path, "odoo", {})
    press("send", book)
    type_under(book, "Your quantity", "B", 40)
    press("send", book)
    imported = odoo.take(order_file(tmp_path), order_file(tmp_path, 2))
    assert imported.column("stock_units") == [LOT, LOT, LOT, LOT, 40, LOT]
