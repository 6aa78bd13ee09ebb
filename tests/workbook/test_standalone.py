"""standalone.xlsx as it is kept in `workbooks/`, typed into in LibreOffice with no extension and in IronCalc."""

import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from lxml import etree
from openpyxl.utils import range_boundaries
from pytest import approx

import xl_inventory
from tests.books import cut_down, parts_of
from tests.conftest import WORKBOOKS
from tests.random_items import random_columns
from tests.workbook.standalone_check import CLASSES, calculator_names, check_calculators, with_rules_and_stock
from tests.workbook.standalone_engines import in_ironcalc, in_libreoffice
from xl_inventory import EPQ, InputError, one_way, solve_file, solve_table
from xl_inventory.models.core.arrays import pick
from xl_inventory.support.tracing.nodes import input_node
from xl_inventory.support.tracing.steps import steps_for
from xl_inventory.support.tracing.terms import Term

BOOK = WORKBOOKS / "standalone.xlsx"
# Each is in Microsoft's list of Excel 2007 functions, in LibreOffice's help and in Google's list for Sheets.
EVERYWHERE = "ABS COLUMN COUNTA EXP FIXED IF IFERROR INDEX INT ISERROR ISNUMBER LEN LN LOG10 LOWER MATCH MAX MIN NA"
EVERYWHERE += " NORMSINV ROUND ROW SQRT TRIM TRUNC"
CLASSIC = {"demand": 1200, "setup_cost": 50, "holding_cost": 2}


@pytest.fixture(params=["libreoffice", "ironcalc"])
def engine(request):
    if request.param == "libreoffice":
        request.getfixturevalue("office")
    return in_libreoffice if request.param == "libreoffice" else in_ironcalc


@pytest.fixture(scope="module")
def calculators(tmp_path_factory):
    """The workbook without its list, which takes as long to load and work out as all the rest."""
    path = tmp_path_factory.mktemp("standalone") / BOOK.name
    path.write_bytes(cut_down(BOOK.read_bytes(), lambda name: not name.startswith("Items")))
    return path


def typed(model, item):
    return {f"{model}_{name}": item.get(name) for name in calculator_names(BOOK, model)[0]}


def test_it_is_small_and_holds_only_plain_formulas():
    parts, functions = parts_of(BOOK), set()
    assert BOOK.stat().st_size < 2_000_000
    assert not any(word in name for name in parts for word in ("vba", "metadata", "externalLink"))
    assert b"iterate" not in parts["xl/workbook.xml"]
    for name in (name for name in parts if name.startswith("xl/worksheets/sheet")):
        assert b't="e"' not in parts[name]
        for formula in etree.fromstring(parts[name]).iter("{*}f"):
            text = formula.text or ""
            bare = re.sub(r'"(?:[^"]|"")*"', "", text)
            depths = np.cumsum([0, *((c == "(") - (c == ")") for c in bare)])
            assert formula.get("t") in (None, "shared") and formula.getnext() is not None
            assert len(text) < 8192 and depths.max() <= 64
            assert all(len(literal) <= 257 for literal in re.findall(r'"(?:[^"]|"")*"', text))
            functions |= set(re.findall(r"([A-Za-z_][\w.]*)\(", bare))
    assert functions == set(EVERYWHERE.split())


@pytest.mark.parametrize("wide", [False, True], ids=["everyday", "extreme"])
def test_random_items_agree_with_python(engine, calculators, wide):
    size = 300 if engine is in_libreoffice else 40
    outcomes = check_calculators(calculators, engine, size, 1, wide)
    answered = sum(each["answered"] for each in outcomes.values())
    assert answered >= (0.7 if wide else 0.99) * size * len(CLASSES), outcomes


def test_the_list_agrees_with_python(engine):
    columns = with_rules_and_stock(random_columns("epq", 500, 3), 3)
    names = [*CLASSIC, "unit_cost", "pack_size", "min_quantity", "lead_time_days", "demand_sd", "service_level"]
    frame = pd.DataFrame({name: columns[name] for name in (*names, "on_hand", "on_order", "backlog")})
    frame["carrying_rate"] = (frame.holding_cost / frame.unit_cost).where(frame.index % 2 == 0)
    frame["holding_cost"] = frame.holding_cost.where(frame.index % 2 == 1)
    frame.loc[7, "pack_size"] = -1
    results = ("quantity", "whole_quantity", "safety_stock", "reorder_point", "order_now")
    cells = {f"items_{name}": [None if x != x else x for x in frame[name].tolist()] for name in frame}
    (shown,), plan = engine(BOOK, [cells], [f"items_{name}" for name in (*results, "message")]), solve_table(frame)
    for name in results:
        cells = [np.nan if cell == "-" else cell for cell in shown[f"items_{name}"]]
        assert cells == approx(plan[name].tolist(), rel=1e-8, abs=1e-9, nan_ok=True), name
    assert shown["items_message"][7] == plan.error[7]


def test_bad_inputs_get_the_add_ins_words_and_no_lot(engine, calculators):
    faults = [
        ("epq", {"demand": None}), ("epq", {"demand": -1500}), ("epq", {"setup_cost": 0}),
        ("epq", {"holding_cost": None}), ("epq", {"production_rate": 1100.25}), ("epq", {"discount_rate": 0.08}),
        ("epq", {"carrying_rate": 0.2, "unit_cost": 3}), ("epq", {"backorder_cost": 0}), ("epq", {"pack_size": 0}),
        ("epq", {"min_quantity": 70, "max_quantity": 90, "pack_size": 50}), ("epq", {"service_level": 95}),
        ("quality", {"unit_cost": 3, "defect_rate": 0.1, "screening_rate": 1250}),
        ("lifecycle", {"unit_cost": 3, "reusable_rate": 1.2}), ("credit", {"capacity": 100}),
        ("credit", {"customer_terms": "net 30"}),
    ]  # fmt: skip
    rounds = [typed(model, CLASSIC | change) for model, change in faults] + [
        typed("epq", CLASSIC | {"pack_size": "6 pcs"})
    ]
    *found, text = engine(
        calculators, rounds, [f"{model}_{name}" for model in CLASSES for name in ("message", "quantity")]
    )
    for (model, change), shown in zip(faults, found, strict=True):
        with pytest.raises(InputError) as error:
            getattr(xl_inventory, CLASSES[model])(**CLASSIC | change).solve()
        assert (shown[f"{model}_message"], shown[f"{model}_quantity"]) == (str(error.value), "-")
    assert (text["epq_message"], text["epq_quantity"]) == ('pack_size is "6 pcs": it must be a number.', "-")


def test_what_the_sheet_cannot_be_sure_of_needs_the_add_in(engine, calculators):
    perishing = {"demand": 100, "setup_cost": 900, "holding_cost": 0.1, "unit_cost": 1, "production_rate": 110}
    items = {
        "two minima": perishing | {"decay_rate": 2, "discount_rate": 0.1, "backorder_cost": 1},
        "did not settle": perishing | {"decay_rate": 2},
        "chosen together": CLASSIC | {"demand_sd": 100, "lead_time_days": 9, "backorder_cost": 5},
    }
    found = engine(calculators, [typed("epq", item) for item in items.values()], ["epq_message", "epq_quantity"])
    for words, shown in zip(items, found, strict=True):
        assert "needs the add-in" in shown["epq_message"] and words in shown["epq_message"]
        assert shown["epq_quantity"] == "-"


def test_the_one_way_table_follows_its_drop_down(engine, calculators):
    item = CLASSIC | {"unit_cost": 10, "carrying_rate": 0.2, "production_rate": 2000, "decay_rate": 0.1}
    item |= {"demand_sd": 120, "lead_time_days": 14, "service_level": 0.9}
    labels = ["Production rate", "Unit cost", "Holding cost", "Service level", "Pack size"]
    rounds = [typed("epq", item) | {"epq_input_to_vary": label} for label in labels]
    *tables, blank = (each["epq_one_way"] for each in engine(calculators, rounds, ["epq_one_way"]))
    for label, table in zip(labels, tables, strict=False):
        expected = one_way(EPQ(**item), label).astype(object).fillna("-")
        for row, want in zip(table, expected.itertuples(), strict=True):
            assert (row[1], row[3], row[6], row[7]) == approx(
                (want.value, want.quantity, want.annual_cost, want.reorder_point)
            )
            assert row[4] == want.error.strip("-")
    assert {(row[3], row[4][:18]) for row in blank} == {("-", "pack_size is blank")}


def test_the_command_reads_only_what_was_typed_in_the_list():
    plan = solve_file(BOOK)
    assert plan.Item.tolist()[:2] == ["Bearing 6204", "Epoxy resin"]
    assert (plan.order_now.tolist(), "current_cost" in plan) == ([1750, 0, 3500, 0], False)


def test_tracing_makes_each_operation_once_and_refuses_a_branch():
    x = Term(input_node("x"))
    growth = np.exp(0.25 * x + 1)
    found = pick(x > 0, growth / x, 0 * x) + np.exp(0.25 * x + 1)
    assert [*steps_for([found.value], "B", 0).values()] == ["x", "EXP(((0.25*B1)+1))", "(IF((0<B1),(B2/B1),0)+B2)"]
    with pytest.raises(TypeError, match="branches"):
        max(x, 0)


def test_the_stock_curve_is_the_models(engine, calculators):
    made = CLASSIC | {"unit_cost": 10, "production_rate": 2000}
    safe = {"demand_sd": 120, "lead_time_days": 14, "service_level": 0.9}
    items = [
        ("epq", made | {"decay_rate": 0.8, "backorder_cost": 9}), ("epq", CLASSIC | {"backorder_cost": 9}),
        ("epq", made | safe), ("quality", made | safe | {"defect_rate": 0.1, "screening_rate": 1500}),
        ("lifecycle", made), ("credit", CLASSIC | safe),
    ]  # fmt: skip
    names = [f"stock_curve_of_{model}" for model in CLASSES]
    for (model, item), shown in zip(items, engine(calculators, [typed(*each) for each in items], names), strict=True):
        exact = xl_inventory.stock_curve(getattr(xl_inventory, CLASSES[model])(**item), 5000)
        time, stock = np.array(shown[f"stock_curve_of_{model}"]).T
        assert (time[-1], stock.max(), stock.min()) == approx((exact.time.max(), exact.stock.max(), exact.stock.min()))
        assert np.trapezoid(stock, time) == approx(np.trapezoid(exact.stock, exact.time), rel=1e-3)  # 12 chords a side


def test_a_point_with_no_lot_is_left_out_of_the_charts():
    sheet = list(openpyxl.load_workbook(BOOK, read_only=True)["EPQ"].values)
    charts = b"".join(part for name, part in parts_of(BOOK).items() if name.startswith("xl/charts/"))
    areas = re.findall(r"<yVal><numRef><f>'EPQ'!([^<]*)", charts.decode())
    assert len(areas) == 4
    for column, top, _, bottom in map(range_boundaries, areas):
        formulas = " ".join(row[column - 1] for row in sheet[top - 1 : bottom])
        assert ('"-"' in formulas, "NA()" in formulas) == (False, True)
