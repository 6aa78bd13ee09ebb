"""The cell functions, as every host calls them."""

import pytest
from pytest import approx

from xl_inventory.functions import call, single
from xl_inventory.support.cells import CellError

BLOCK = [["Demand", 1000], ["setup_cost", 20], ["Holding cost", 1], ["Backorder cost", None]]
TABLE = [["SKU", "Annual demand", "Order cost", "Holding cost"], ["a", 1000, 20, 1], [None] * 4, ["b", "x", 20, 1]]


def codes(value):
    if isinstance(value, list):
        return [codes(each) for each in value]
    return value.code if isinstance(value, CellError) else round(value, 6) if isinstance(value, float) else value


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("INV_EPQ_QUANTITY", [1000, 20, 1], 200),
        ("INV_EPQ_CYCLE", [[[1000]], 20, 1, "", None, " "], 0.2),
        ("INV_EPQ_COST", [1000, 20, None, 0.1, 10], 10200),
        ("INV_EPQ_PV", [1000, 20, 1], ""),
        ("INV_EPQ_QUANTITY", ["1000", 20, 1], "#VALUE!"),
        ("INV_EPQ_QUANTITY", [1000, True, 1], "#VALUE!"),
        ("INV_EPQ_QUANTITY", [-1, 20, 1], "#NUM!"),
        ("INV_EPQ_QUANTITY", [1000, 20, 1, *[None] * 6, CellError("#REF!")], "#REF!"),
        ("INV_EPQ_QUANTITY", [1000, 20, 1, *[None] * 10, 150], 150),
        ("INV_EPQ_QUANTITY", [1] * 40, "#VALUE!"),
        ("INV_EPQ_REORDER_POINT", [1000, 20, 1, *[None] * 11, 36.5], 100),
        ("INV_EPQ_REORDER_POINT", [1000, 20, 1], "#NUM!"),
        ("INV_EPQ_SAVING", [1000, 20, 1, *[None] * 12, 100], 50),
        ("INV_EPQ_QUANTITY", [1000, 20, 1, None, 5, *[None] * 11, [["From", "Price"], [900, 4], [None, None]]], 900),
        ("INV_EPQ_QUANTITY", [1000, 20, 1, None, 5, *[None] * 11, [[900, 4], [950, None]]], "#VALUE!"),
        ("INV_EPQ_QUANTITY", [[[1000], [4000], ["x"], [0]], 20, 1], [[200], [400], ["#VALUE!"], ["#NUM!"]]),
        ("INV_EPQ_QUANTITY", [[[1], [2]], [[1], [2], [3]], 1], "#VALUE!"),
        ("INV_TREND_CYCLES", [1000, 20, 1, *[None] * 8, 2], 10),
        ("INV_SOLVE", ["EPQ", BLOCK, "quantity"], 200),
        ("INV_SOLVE", ["epq", BLOCK, "Quantity, annual cost"], [[200, 200]]),
        ("INV_SOLVE", ["epq", BLOCK, [["cycle"], ["max_stock"]]], [[0.2], [200]]),
        ("INV_SOLVE", ["epq", BLOCK, "quantty"], "#NUM!"),
        ("INV_SOLVE", ["epq", [*BLOCK, ["bakorder fee", 3]]], "#VALUE!"),
        ("INV_SOLVE", ["epq", [*BLOCK[:3], ["backorder_cost", CellError("#DIV/0!")]], "quantity"], "#DIV/0!"),
        ("INV_SOLVE", ["epq", TABLE, "quantity"], [["quantity"], [200], [""], ["#VALUE!"]]),
        ("INV_SOLVE", ["epq", [list(r) for r in zip(*TABLE, strict=True)], "cycle"], [["cycle", 0.2, "", "#VALUE!"]]),
        ("INV_SOLVE", ["epq", [*BLOCK, ["unit_space", 2]], "quantity", 100], 50),
        ("INV_SOLVE", ["epq", 5], "#VALUE!"),
        ("INV_SOLVE", [CellError("#N/A"), BLOCK], "#N/A"),
        ("INV_EVALUATE", ["epq", BLOCK, 0], "#NUM!"),
        ("INV_SENSITIVITY_GRID", ["epq", BLOCK, "demand", "setup_cost", 4000, [[5, -1]], "quantity"],
         [["demand \\ setup_cost", 5, -1], [4000, 200, "#NUM!"]]),
        ("INV_STOCK_CURVE", ["epq", BLOCK], [["time", "stock"], [0, 0], [0, 200], [0.2, 0], [0.2, 0]]),
        ("INV_SCHEDULE", ["epq", BLOCK],
         [["run", "start", "quantity", "run_time", "max_stock", "end"], [1, 0, 200, 0, 200, 0.2]]),
        ("INV_PAPER", ["epq", BLOCK, "cycle_months"], [[2.4]]),
        ("INV_PAPER", ["epq", BLOCK, "piece"], "#NUM!"),
    ],
)  # fmt: skip
def test_values(name, arguments, expected):
    assert codes(call(name, arguments)) == expected


def test_blocks_of_results():
    assert dict(call("INV_SOLVE", ["epq", BLOCK]))["annual_setup"] == approx(100)
    assert dict(call("INV_EVALUATE", ["epq", BLOCK, 100]))["annual_cost"] == approx(250)
    limits = dict(call("INV_LIMITS", ["epq", [*BLOCK, ["unit_space", 1]], 100]))
    assert (limits["space_value"], limits["budget"]) == (approx(1.5), "")


def test_tables_of_sensitivity():
    header, *rows = call("INV_SENSITIVITY", ["epq", BLOCK, "Demand", [[250], [4000]]])
    assert [row[header.index("quantity")] for row in rows] == approx([100, 400])
    header, *rows = call("INV_TORNADO", ["epq", BLOCK, 0.19])
    assert [row[header.index("result_low")] for row in rows] == approx([180] * 3)
    assert len(call("INV_COST_CURVE", ["epq", BLOCK, 20])) == len(call("INV_STOCK_CURVE", ["epq", BLOCK, 20])) == 21


def test_explanations():
    assert call("INV_EXPLAIN", ["epq", [*BLOCK, ["min_quantity", 500]]]) == "The lot is at min_quantity."
    assert (
        call("INV_EXPLAIN", ["epq", [*BLOCK, ["capacity", 5]]])
        == "capacity is not used by the epq model. Choose the model auto to use every input."
    )
    assert call("INV_EXPLAIN", ["epq", TABLE])[3] == ['demand is "x": it must be a number.']
    assert "must be one of epq" in call("INV_EXPLAIN", ["eqp", BLOCK])


def test_a_block_is_as_literal_as_an_argument():
    block = [["demand", 1000], ["setup_cost", 20], ["unit_cost", 0.5], ["carrying_rate", 2]]
    assert call("INV_SOLVE", ["epq", block, "quantity"]) == approx(200)


def test_a_zero_that_libreoffice_may_have_made_of_a_skipped_argument_is_refused():
    arguments = [1000, 20, 1, "", "", 2000, 0, 1, 0, 5]
    assert call("INV_LIFECYCLE_CYCLE", arguments, "LibreOffice").code == "#VALUE!"
    assert call("INV_LIFECYCLE_CYCLE", arguments, "Excel") > 0
    assert "skipped argument" in call("INV_EPQ_CYCLE", [1000, 20, 0, 0.1, 10]).reason


def test_true_is_not_served_the_cached_answer_of_one():
    assert call("INV_SOLVE", ["epq", BLOCK, "quantity"]) == approx(200)
    assert call("INV_SOLVE", ["epq", [*BLOCK[:2], ["Holding cost", True], BLOCK[3]], "quantity"]).code == "#VALUE!"


def test_other_results_of_the_same_inputs_reuse_the_solve(monkeypatch):
    solves, real = [], single.Problem
    monkeypatch.setattr(single, "Problem", lambda *arguments: solves.append(1) or real(*arguments))
    for result in ("QUANTITY", "CYCLE", "COST"):
        call(f"INV_EPQ_{result}", [1234.5, 20, 1])
    assert len(solves) == 1


@pytest.mark.parametrize("name", ["INV_SAFETY_STOCK", "INV_REORDER_POINT"])
def test_with_no_lead_time_there_is_exactly_nothing_to_cover(name):
    assert call(name, [1200, 120, 0, 0.95]) == 0
