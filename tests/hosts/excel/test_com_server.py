"""xlwings' real COM server, started by the VBA's own line and called from this process."""

import datetime
import sys

import pytest
from pytest import approx

from xl_inventory import functions
from xl_inventory.hosts.excel.setup import this_python
from xl_inventory.support.cells import CLASSIC_ERRORS, CellError

if sys.platform != "win32":
    pytest.skip("COM is on Windows only; tests/wine runs this there", allow_module_level=True)

from tests.hosts.excel.as_vba import CVErr, Server

ERRORS = dict(zip((2000, 2007, 2015, 2023, 2029, 2036, 2042), CLASSIC_ERRORS, strict=True))
DAY = datetime.datetime(2026, 12, 1)
ITEM = [["demand", 1000], ["setup_cost", 20], ["holding_cost", 1], ["lead_time_days", 7], ["backorder_cost", None]]
COSTS = ["item", "setup_cost", "holding_cost"]
SALES = [
    ["item", "date", "quantity"],
    *(["Łódź 日本", datetime.datetime(2026, month, 9), 30] for month in range(1, 12)),
]
USUAL = {
    "model": "epq", "inputs": ITEM, "demand": 1000, "setup_cost": 20, "holding_cost": 1, "horizon": 2, "quantity": 100,
    "lead_time_days": 7, "reorder_point": 30, "vary": "demand", "row_input": "demand", "column_input": "setup_cost",
    "figure": "cycle", "history": SALES, "unit_cost": 2, "selling_price": 3,
}  # fmt: skip
"""A value for each argument that some function needs."""
ALSO_NEEDED = {
    "_PV": {"discount_rate": 0.1, "unit_cost": 2},
    "_SAVING": {"current_quantity": 100},
    "INV_COMBINED_SAVING": {"inputs": [*ITEM, ["current_quantity", 100]]},
    "INV_CREDIT_PV": {"discount_rate": None},
    "_REORDER_POINT": {"lead_time_days": 7},
    "INV_COMBINED_PV": {"inputs": [*ITEM, ["discount_rate", 0.1], ["unit_cost", 2]]},
    "INV_LIMITS": {"inputs": [*ITEM, ["unit_cost", 2]], "budget": 100},
    "INV_SCHEDULE": {"model": "trend", "inputs": [*ITEM[:3], ["horizon", 1]]},
    "INV_SERVICE_CURVE": {"inputs": [*ITEM, ["demand_sd", 50], ["fill_rate", 0.9]]},
    "INV_SAFETY_STOCK": {"demand_sd": 50, "service_level": 0.9},
    "INV_REORDER_POINT": {"demand_sd": 50, "service_level": 0.9},
    "INV_FILL_RATE": {"demand_sd": 50},
    "INV_NEWSVENDOR": {"demand_sd": 50},
    "_HISTORY": {"today": DAY},
    "INV_FORECAST": {"today": DAY},
    "INV_JOINT_ORDERS": {
        "inputs": [[*COSTS, "demand", "supplier", "supplier_setup_cost"], *([x, 5, 1, 90, "S", 20] for x in "ab")]
    },
    "INV_PHASED_ORDERS": {"demand": [[10, None, 30]]},
    "INV_PHASED_LIST": {"inputs": [[*COSTS, "P1", "P2", "P3"], ["a", 50, 1, 10, 20, 30]]},
    "INV_MACHINE_SCHEDULE": {"inputs": [[*COSTS, "demand", "production_rate", "setup_days"], ["a", 5, 1, 10, 90, 1]]},
}  # fmt: skip


@pytest.fixture(scope="module")
def server():
    started = Server(this_python())
    yield started
    started.close()


def in_python(value):
    if isinstance(value, list):
        return [in_python(each) for each in value]
    return CellError(ERRORS[value.number]) if isinstance(value, CVErr) else value


def flat(value):
    return [cell for each in value for cell in flat(each)] if isinstance(value, list | tuple) else [value]


def assert_as_in_python(server, name, arguments):
    """Gives the cells. Excel cuts a long text in an array, and an error crosses as its text."""
    found, expected = flat(server.call(name, *arguments)), flat(functions.call(name, in_python(arguments), "Excel"))
    assert len(found) == len(expected)
    for cell, wanted in zip(found, expected, strict=True):
        assert str(cell)[:250] == str(wanted)[:250] if isinstance(wanted, str | CellError) else cell == wanted
    return found


@pytest.mark.parametrize("name", functions.registry())
def test_every_function_answers_as_in_python_whatever_it_is_given(server, name):
    arguments = functions.registry()[name].arguments
    values = {each.name: USUAL[each.name] for each in arguments if each.required or each.name == "holding_cost"}
    values |= {key: value for end, more in ALSO_NEEDED.items() if name.endswith(end) for key, value in more.items()}
    usual = [values.get(each.name) for each in arguments]
    assert not set(assert_as_in_python(server, name, usual)) & set(CLASSIC_ERRORS)
    for odd in (None, "", CVErr(2007), DAY, [[1, None], [CVErr(2042), DAY]]):
        assert_as_in_python(server, name, [odd, *usual[1:]])
        assert_as_in_python(server, name, [*usual[:-1], odd])


@pytest.mark.parametrize(("number", "code"), [*ERRORS.items(), (2045, "#VALUE!"), (2050, "#VALUE!")])
def test_an_error_is_passed_on_and_never_taken_for_a_blank(server, number, code):
    assert server.call("INV_EPQ_QUANTITY", 1000, 20, 1, None, None, CVErr(number)) == code


def test_ranges_keep_their_shape_and_dates_their_day(server):
    """The lots are the square root of 2 x demand x 20, and 100 in stock at 10 a day last ten days."""
    lots = server.call("INV_EPQ_QUANTITY", [[1000, 4000, 9000], [10, 40, 90]], 20, 1)
    assert lots == (approx((200, 400, 600)), approx((20, 40, 60)))
    block = [["demand", 3650], *ITEM[1:3], ["on_hand", 100], ["today", DAY]]
    assert [server.call(name, "epq", block, "order_date") for name in ("INV_SOLVE", "INV_SOLVE_1904")] == [46367, 44905]
