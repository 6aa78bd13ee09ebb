"""The UDFs through xlwings' real `call_udf`, with arguments as COM delivers them."""

import datetime
import importlib
from decimal import Decimal

import pytest
from pytest import approx

from tests.hosts.excel.windows import MISSING, call_udf, real_xlwings
from xl_inventory.functions import registry

DIV_ZERO, SPILL = -2146826281, -2146826243
BLOCK = (("demand", 1000.0), ("setup_cost", Decimal(20)), ("holding_cost", 1.0), ("backorder_cost", None))


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((1000.0, Decimal("20.00"), 1.0, MISSING, None, ""), approx(200)),
        ((1000.0, 20.0, 1.0, *[MISSING] * 6, DIV_ZERO), "#DIV/0!"),
        ((1000.0, 20.0, 1.0, *[MISSING] * 6, SPILL), "#VALUE!"),
        ((1000.0, 20.0, 1.0, *[MISSING] * 6, "none"), "#VALUE!"),
        ((datetime.datetime(2026, 1, 1), 20.0, 1.0), "#VALUE!"),
        ((-1.0, 20.0, 1.0), "#NUM!"),
        ((((1000.0, 4000.0),), 20.0, 1.0), approx([200, 400])),
        ((((1000.0,), (4000.0,)), 20.0, 1.0), [[200], [400]]),
        ((1000.0, 20.0, 1.0, MISSING, 5.0, *[MISSING] * 11, ((900.0, 4.0),)), 900),
    ],
)
def test_one_number(arguments, expected):
    assert call_udf("INV_EPQ_QUANTITY", *arguments) == expected


def test_ranges():
    assert dict(call_udf("INV_SOLVE", "epq", BLOCK, MISSING, MISSING, MISSING))["cycle"] == approx(0.2)
    assert "#DIV/0!" in call_udf("INV_EXPLAIN", "epq", (*BLOCK[:3], ("backorder_cost", DIV_ZERO)))
    assert call_udf("INV_ADDIN").endswith("in Excel")


def test_every_function_is_a_described_udf():
    real_xlwings()
    udfs = importlib.import_module("xl_inventory.hosts.excel.udfs")
    for name, function in registry().items():
        info = getattr(udfs, name).__xlfunc__
        assert (info["category"], info["ret"]["doc"]) == ("Inventory", function.help)
        assert [(each["name"], each["doc"]) for each in info["args"]] == [(a.name, a.help) for a in function.arguments]
        assert max(len(text) for text in (function.help, *(a.help for a in function.arguments))) <= 255


def test_no_text_in_an_array_is_longer_than_excel_takes():
    table = (("demand", "setup_cost", "holding_cost", "backorder_cost"), (1.0, 1.0, 1.0, 0.0), (1.0, 1.0, 1.0, 1.0))
    message = call_udf("INV_SOLVE", "epq", table, "error")[1][0]
    assert (len(message), message[:19], message[-3:]) == (255, "backorder_cost is 0", "...")
    cut = importlib.import_module("xl_inventory.hosts.excel.udfs")._to_excel([["😀" * 200]])[0][0]
    assert cut == "😀" * 126 + "..."


@pytest.mark.parametrize("today", [44895.0, datetime.datetime(2026, 12, 1)])
def test_a_workbook_that_counts_from_1904_gets_its_own_day_numbers(today):
    """100 in stock at 10 a day are to be ordered in ten days, on 2026-12-11, which is day 44,905 there."""
    block = (("demand", 3650.0), ("setup_cost", 50.0), ("holding_cost", 1.46), ("on_hand", 100.0))
    arguments = "epq", block, "order_date,quantity", *[MISSING] * 6, today
    assert call_udf("INV_SOLVE_1904", *arguments) == approx([44905, 500])
