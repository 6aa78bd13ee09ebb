"""Lists as planners export them. Unless a case says otherwise an order costs 50 and holding 2, so the lot is
the square root of 50 times the yearly demand."""

import os
from math import sqrt
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from tests.books import write_book
from xl_inventory import InputError, solve_file, solve_table
from xl_inventory.functions import call

SAMPLES = Path(__file__).with_name("samples")
K = {"setup_cost": 50, "holding_cost": 2}


def lot(demand):
    return approx(sqrt(50 * demand))


@pytest.fixture
def plan(tmp_path):
    def plan(text, values=K, **options):
        (tmp_path / "list.csv").write_text(text.replace(" | ", "\n") + "\n", encoding="utf-8")
        return solve_file(tmp_path / "list.csv", values=values, **options)

    return plan


def said(frame):
    return " ".join([*frame.attrs["warnings"], *(" ".join(line) for line in frame.attrs["reading"])])


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("two_header_rows", {"values": K}, {"quantity": [244.95]}),
        ("last_30_days", {"values": K}, {"quantity": [427.20]}),
        ("daily_average", {"values": K}, {"quantity": [427.20]}),
        ("thirteen_weeks", {"values": K}, {"quantity": [254.95]}),
        ("erp_rules", {"values": K}, {"quantity": [576], "reorder_point": [46.03], "annual_purchase": [4800]}),
        ("stock_levels", {"values": K}, {"quantity": [244.95]}),
        ("worked_sheet", {}, {"quantity": [316.23, 474.34], "your_eoq": [316, 474]}),
        ("working_days", {"values": K, "working_days": 250}, {"quantity": [353.55], "reorder_point": [100]}),
        ("zero_is_unset", {"values": K}, {"quantity": [223.61, 200]}),
        ("shelf_life", {"values": K}, {"quantity": [82.19], "whole_quantity": [82]}),
        ("german", {}, {"quantity": [244.95], "reorder_point": [46.03]}),
        ("spanish", {}, {"quantity": [244.95]}),
        ("break_rows", {}, {"quantity": [500], "price_paid": [9.5]}),
        ("usage", {"more_inputs": SAMPLES / "usage_costs.csv"}, {"quantity": [244.95, 252.98]}),
        ("motor", {}, {"quantity": [0.14, 1.45], "whole_quantity": [1, 2]}),
    ],
)
def test_the_samples(name, options, expected):
    frame = solve_file(SAMPLES / f"{name}.csv", **options)
    assert {key: frame[key].tolist() for key in expected} == {k: approx(v, abs=0.005) for k, v in expected.items()}


@pytest.mark.parametrize(
    ("header", "yearly"),
    [
        ("Usage (6 months)", 2), ("Qty sold L12M", 1), ("Demand 90d", 365 / 90), ("Consumption past 13 weeks", 4),
        ("Units sold last month", 12), ("Total units sold 2025", 1), ("Average weekly demand (last 8 weeks)", 52),
        ("Monatsverbrauch", 12), ("Verbrauch letzte 3 Monate", 4), ("Consommation par an", 1),
        ("Demande hebdomadaire", 52), ("Consumo últimos 90 días", 365 / 90), ("Demanda média mensal", 12),
        ("Fabbisogno annuo (pz)", 1), ("Weekverbruik", 52), ("Vraag per jaar", 1), ("Avg Daily Outgoing", 365),
    ],
)  # fmt: skip
def test_demand_over_a_period_or_a_window(plan, header, yearly):
    assert plan(f"SKU,{header} | A,100").quantity[0] == lot(100 * yearly)


@pytest.mark.parametrize(
    ("headers", "yearly"),
    [
        ("Jan,Feb,Mar", 12), ("Jän,Mär,Mai,Okt,Dez", 12), ("janv.,févr.,août", 12), ("Ene-25,Feb-25", 12),
        ("gen 2025,feb 2025", 12), ("mrt,mei", 12), ("KW 1,KW 2,KW 3", 52), ("2025-W52,2026-W01", 52),
        ("Day 1,Day 2", 365), ("Q1 2025,Q2 2025,Q3 2025", 4), ("2023,2024,2025", 1), ("Sales M1,Sales M2", 12),
        ("2025-01-06,2025-01-13,2025-01-20", 52), ("31.01.2025,28.02.2025,31.03.2025", 12),
        ("202511,202512,202601", 12),
        ("1/6/2025,1/13/2025,1/20/2025", 52), ("Jan 6,Jan 13,Jan 20", 52), ("2025-01-06,2025-01-20,2025-02-03", 26),
        ("2025-03-01,2025-03-02,2025-03-03", 365), ("Mon,Tue,Wed,Thu,Fri", 365 * 5 / 7),
        ("2025-01-06,2025-01-07,2025-01-08,2025-01-09,2025-01-10,2025-01-13", 365 * 5 / 7),
    ],
)  # fmt: skip
def test_period_columns_are_scaled_by_their_count(plan, headers, yearly):
    assert plan(f"SKU,{headers} | A{',10' * len(headers.split(','))}").quantity[0] == lot(10 * yearly)


@pytest.mark.parametrize(
    "text",
    [
        "SKU,Units sold,,,Revenue,, | ,Jan,Feb,Mar,Jan,Feb,Mar | A,90,100,110,900,1000,1100",
        ",Stock,,,Demand,, | SKU,Jan,Feb,Mar,Jan,Feb,Mar | A,5,5,5,90,100,110",
        "SKU,2024,,2025 | ,Nov,Dec,Jan | A,90,100,110",
        "SKU,Month,, | ,1,2,3 | A,90,100,110",
        "Stock report,,, | SKU,Jan,Feb,Mar | A,90,100,110",
        "SKU,Jan,Feb,Mar,Q1,Total | A,90,100,110,300,300",
        "SKU,Jan,Feb,Mar,Apr | A,90,100,110, | B,1,1,1, | C,1,1,1,",
        "SKU,Demand,, | ,Jan,Feb,Mar,Remarks | A,90,100,110,checked",
        "Item,Monthly | Code,Demand | A,100",
        "SKU,Monthly demand,Annual demand | A,100,1200",
        "SKU,Annual usage,Annual usage ($),Annual sales | A,1200,4800,9000",
    ],
)
def test_layouts_of_1200_a_year(plan, text):
    assert plan(text).quantity[0] == lot(1200)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("SKU,Demand per working day | A,10", "--working-days"),
        ("SKU,01/01/2025,01/02/2025,01/03/2025 | A,1,1,1", "--dates day-first"),
        ("SKU,Annual demand,Shortage cost per unit | A,1,10", "or once"),
        ("SKU,Annual demand,Stockout cost | A,1,10", "or once"),
        ("SKU,Avg demand last 6 months | A,1", "No column was found for demand"),
        ("SKU,Annual usage (EUR) | A,1", "No column was found for demand"),
        ("SKU,Revenue Jan,Revenue Feb | A,1,1", "No column was found for demand"),
        ("A,1200,4 | B,800,3", "no row of headers"),
    ],
)
def test_what_is_open_is_asked(plan, text, words):
    with pytest.raises(InputError, match=words) as caught:
        plan(text)
    assert "1200" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "code", "price", "quantity", "lead_days"),
    [
        ("MATNR,WERKS,Annual usage,STPRS,VERPR,PEINH,BSTMI,BSTMA,BSTRF,PLIFZ,LOSFX | "
         "0042,1000,1200,0,400,100,0,0,100,7,0",
         "0042", 4, 200, 7),
        ("Name,Internal Reference,Sales Price,Cost,Quantity On Hand,Min Quantity,Max Quantity,Annual demand,"
         "Vendors/Delivery Lead Time | Bolt,B1,9,4,80,50,100,1200,7", "B1", 4, 244.95, 7),
        ("Item Name,Item Code,Valuation Rate,Standard Selling Rate,Minimum Order Qty,Lead Time in days,"
         "Shelf Life In Days,Annual demand | Bolt,B1,4,9,300,7,0,1200", "B1", 4, 300, 7),
        ("No.,Description,Inventory,Unit Cost,Standard Cost,Unit Price,Lead Time Calculation,Order Multiple,"
         "Maximum Inventory,Maximum Order Quantity,Annual demand | 1896-S,Desk,3,4,0,9,2W,0,50,0,1200",
         "1896-S", 4, 244.95, 14),
        ("Internal ID,Item Name/Number,Base Price,Average Cost,Purchase Price,Purchase Lead Time,Reorder Multiple,"
         "Preferred Stock Level,Annual demand | 77,B1,9,3,4,7,60,90,1200", "B1", 4, 240, 7),
        ("Item ID,Item Name,SKU,Rate,Purchase Rate,Reorder Point,Annual demand,Lead time | "
         "9,Bolt,B1,INR 9,INR 4.00,5,1200,1 week",
         "B1", 4, 244.95, 7),
        ("Handle,Title,Variant SKU,Variant Price,Cost per item,Net items sold last 12 months,Lead time (w) | "
         "b,Bolt,B1,9,4,1200,1",
         "B1", 4, 244.95, 7),
        ("Référence;Consommation annuelle;Prix d'achat HT;Délai (semaines) | B1;1 200;4,00 €;2 | Total général;1 200;;",
         "B1", 4, 244.95, 14),
        ("Codice;Domanda annua;Costo unitario;Lotto minimo;Tempo di consegna (gg) | B1;1200;CHF 4,00;300;7",
         "B1", 4, 300, 7),
        ("Código;Demanda anual;Preço de compra;Prazo de entrega (dias) | B1;1200;R$ 4,00;7", "B1", 4, 244.95, 7),
        ("Artikelcode;Jaarverbruik;Inkoopprijs;Levertijd (weken) | B1;1200;4,00 zł;1", "B1", 4, 244.95, 7),
    ],
)  # fmt: skip
def test_systems_and_languages(plan, text, code, price, quantity, lead_days):
    frame = plan(text)
    header = next(origin for name, origin, _ in frame.attrs["reading"] if name == "item").strip('"')
    assert frame[header].tolist() == [code]
    assert (frame.annual_purchase[0], frame.quantity[0]) == approx((1200 * price, quantity), abs=0.005)
    assert frame.reorder_point[0] == approx(1200 * lead_days / 365)


def test_our_exact_names_stay_limits_beside_a_stock_figure(plan):
    assert plan("SKU,On hand,max_quantity,Annual demand | A,5,100,1200").quantity[0] == 100
    assert plan("SKU,Max Qty,Annual demand | A,100,1200").quantity[0] == 100


@pytest.mark.parametrize(
    "text",
    [
        "Item,Demand,EOQ,Order cost,Holding cost | A,1200,245,50,2",
        "Item,Demand,Order cost,Annual holding cost,Holding cost per unit,EOQ | A,1200,50,244.9,2,245",
        "Item,Demand,S,H,Economic order quantity,Ordering cost,Holding cost | A,1200,50,2,245,244.9,245",
    ],
)
def test_totals_in_a_worked_sheet_are_no_inputs(plan, text):
    frame = plan(text, K if ",S,H," in text else {})
    assert (frame.quantity[0], frame.your_eoq[0]) == (lot(1200), 245)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("SKU,Annual demand,Lead time | A,1200,14", "days are assumed"),
        ("SKU,Monthly demand,Lead time | A,100,14", "demand is by the month"),
        ("SKU,Annual demand,Lead time | A,1200,0.5 | B,1,2", "largest value is only 2"),
        ("SKU,Annual demand,Lead time (working days) | A,1200,5", "--working-days"),
        ("SKU,Annual demand,Unit cost | A,1200,$4 | B,1,4 GBP", "mixed currencies"),
        ("SKU,Annual demand,Unit cost,Currency | A,1200,4,EUR | B,1,4,USD", "mixed currencies"),
        ("SKU,Annual demand | A,1200 | a,5", "Repeated codes"),
        ("SKU,Annual demand | \u00e9,1200 | e\u0301,5", "Repeated codes"),
        ("SKU,Annual sales | A,1200", "If it is money"),
    ],
)
def test_assumptions_are_said(plan, text, words):
    frame = plan(text)
    assert (frame.quantity[0], words in said(frame)) == (lot(1200), True)


def test_what_needs_no_warning_gets_none(plan):
    frame = plan("SKU,Site,Annual demand,Unit cost,Colour, | A,North,1,$4,red,x | A,South,1,4 USD,red,")
    assert (frame.attrs["warnings"], frame.note.tolist()) == ([], ["", ""])
    assert frame.attrs["unused"] == ['"Colour"', "column F (no header)"]


def test_money_where_it_cannot_be_fails_its_row(plan):
    frame = plan("SKU,Annual demand,Order cost,Holding cost | A,$5,1,1 | B,5,€1,£1 | C,5,€1,1 EUR", {})
    assert ["not money" in frame.error[0], "one currency" in frame.error[1], pd.isna(frame.error[2])] == [True] * 3


@pytest.mark.parametrize(
    "header",
    ["Demand variance", "Demand class", "Max daily demand", "Demand during lead time", "Backorder count",
     "No. of backorders", "Half life", "Annual ordering cost", "Total holding cost", "Demand value ($)"],
)  # fmt: skip
def test_no_hint_points_the_wrong_way(header):
    with pytest.raises(InputError) as caught:
        solve_table(pd.DataFrame({header: [5.0], float("nan"): [1.0]}))
    assert "Is " not in str(caught.value)
    assert "nan" not in str(caught.value)
    assert solve_table(pd.DataFrame({"demand": [1], header: [5]}), values=K).attrs["warnings"] == []


@pytest.mark.parametrize(
    "text",
    [
        "Item,Demand,Min qty,Price | A,1200,1,10 | A,1200,500,9.5 | A,1200,2000,9.4 | B,10,1,10",
        "Item,Demand,Break qty,Unit price | A,1200,1-499,10 | ,,500-1999,9.5 | ,,2000+,9.4 | B,10,,10",
        "Item,Demand,Unit cost,From qty,Break price | A,1200,10,2000,9.4 | B,10,10,, | A,1200,10,500,9.5",
        "Item,Demand,Price,From qty,Discount | A,1200,10,0,0 | A,1200,10,500,5% | A,1200,10,2000,6% | B,10,10,0,0",
    ],
)
def test_price_breaks_as_rows(plan, text):
    frame = plan(text, {"setup_cost": 50, "carrying_rate": 0.2})
    assert (frame.Item.tolist(), frame.price_paid.tolist()) == (["A", "B"], approx([9.5, 10]))
    assert frame.quantity.tolist() == approx([500, sqrt(500)])


def test_price_rows_that_disagree_fail_their_item(plan):
    frame = plan("Item,Demand,From qty,Price | A,1200,1,10 | A,900,500,9 | B,10,100,10")
    assert "demand is 1,200 in one price row" in frame.error[0]
    assert (frame.quantity[1], "the minimum" in frame.note[1]) == (100, True)


ITEMS = [["SKU", "Vendor", "Zone", "Annual demand"], ["007", "Acme", "x", 1200], ["8", "Bolt Co", "y", 800]]


@pytest.mark.parametrize(
    "rows",
    [
        [["Item code", "Order cost", "Holding cost"], [8, 50, 2], [7, 50, 2]],
        [["Supplier", "Order cost", "Holding cost"], ["ACME", 50, 2], ["bolt co", 50, 2]],
        [["Zone", "Order cost", "Holding cost"], ["x", 50, 2], ["y", 50, 2]],
        [["Order cost", 50], ["Holding cost", 2]],
        [["Parameter", "Value", "Unit"], ["Order cost", 50, "per order"], ["Holding cost", 0.5, "per quarter"]],
        [["Order cost", "Holding cost"], [50, 2]],
    ],
)
def test_inputs_from_another_sheet(run, tmp_path, rows):
    book = write_book(tmp_path / "a b.xlsx", Costs=rows, Items=ITEMS)
    status, words = run("solve", book)
    line = f"xl-inventory solve '{book}' --with '{book}:Costs'\n"
    assert (status, (line.replace("'", '"') if os.name == "nt" else line) in words) == (2, True)
    frames = [pd.DataFrame(each[1:], columns=each[0]) for each in (ITEMS, rows)]
    in_cells = call("INV_SOLVE", ["epq", ITEMS, "quantity", None, None, rows])
    for lots in (
        solve_file(book, more_inputs=[f"{book}:Costs"]).quantity.tolist(),
        solve_table(frames[0], more_inputs=frames[1]).quantity.tolist(),
        [row[0] for row in in_cells[1:]],
    ):
        assert lots == [lot(1200), lot(800)]


def test_a_join_reports_what_found_no_partner_and_what_disagrees():
    items = pd.DataFrame({"SKU": list("ABCD"), "Demand": 1200, "Order cost": [None, None, None, 200]})
    costs = pd.DataFrame({"SKU": list("ACCDZ"), "Order cost": [50, 1, 2, 50, 1]})
    frame = solve_table(items, values={"holding_cost": 2}, more_inputs=costs)
    assert (frame.quantity[0], frame.quantity[3]) == (lot(1200), lot(4800))
    assert ("has no row for this item" in frame.error[1], "both 1 and 2" in frame.error[2]) == (True, True)
    assert ['"B"' in frame.attrs["warnings"][0], '"Z"' in frame.attrs["warnings"][1]] == [True, True]


def test_the_output_may_not_replace_a_joined_file(run, tmp_path):
    costs = tmp_path / "costs.csv"
    costs.write_bytes((SAMPLES / "usage_costs.csv").read_bytes())
    assert run("solve", SAMPLES / "usage.csv", "--with", costs, "-o", costs, "--force")[0] == 2


def test_a_workload_gives_the_setup_cost():
    """At one setup cost A, orders a year are the sum of sqrt(D h / 2A)."""
    items = pd.DataFrame({"Demand": [1200, 300, 0], "Unit cost": [10, 40, 1], "Current lot": [100, 150, 5]})
    root = sqrt(1200 * 2 / 2) + sqrt(300 * 8 / 2)
    frame = solve_table(items, values={"carrying_rate": 0.2}, orders_per_year=20)
    assert (frame.setup_cost[0], (1 / frame.cycle).sum()) == approx(((root / 20) ** 2, 20))
    work = solve_table(items, values={"carrying_rate": 0.2}, orders_per_year="current").attrs["workload"]
    assert (work["orders"], work["stock_today"], work["stock_planned"]) == approx((14, 3500, 2 * 12000 / 7 / 2))
    with pytest.raises(InputError, match="allow at most 15 orders"):
        solve_table(items.assign(MOQ=100), values={"carrying_rate": 0.2}, orders_per_year=20)
    packed = solve_table(items.assign(pack_size=100), values={"carrying_rate": 0.2}, orders_per_year=10)
    assert ((1 / packed.cycle).sum(), "nearest" in said(packed)) == (9, True)


def test_missing_costs_give_the_next_command(run):
    status, words = run("solve", SAMPLES / "erp_rules.csv", "-o", "plan.xlsx")
    assert status == 2
    assert "erp_rules.csv -o plan.xlsx --set setup_cost=COST --set carrying_rate=RATE\n" in words
    assert "-o plan.xlsx --orders-per-year N --set carrying_rate=RATE" in words


def test_a_cell_shows_how_a_range_is_read():
    rows = call("INV_READING", ["epq", [["Weekly usage", "Order cost", "Holding cost", "Bin"], [1, 1, 1, "x"]]])
    assert ['"Weekly usage"', "demand", "by the week: times 52"] in rows
    assert ['"Bin"', "not used", ""] in rows


@pytest.mark.parametrize(("last", "items"), [("300,,,Total", 2), ("250,50,2,Total", 3)])
def test_a_total_whose_label_follows_its_figure_is_left_out_if_it_adds_up(run, tmp_path, last, items):
    (source := tmp_path / "list.csv").write_text(f"demand,setup_cost,holding_cost,item\n100,50,2,A\n200,50,2,B\n{last}")
    run("solve", str(source), "-o", str(tmp_path / "plan.csv"))
    assert len(pd.read_csv(tmp_path / "plan.csv")) == items


@pytest.mark.parametrize("header", ["Lead time days", "lead_time_days"])
def test_a_header_that_says_days_is_not_doubted(header):
    item = {"Monthly demand": 365, "setup_cost": 50, "Annual holding cost": 1, header: 2}
    plan = solve_table(pd.DataFrame([item]))
    assert (plan.reorder_point[0], plan.attrs["warnings"]) == (approx(24), [])
