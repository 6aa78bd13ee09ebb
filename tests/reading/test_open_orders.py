"""Open orders as systems export them. In each layout 60 of A-1 are open, and due on 2026-12-21."""

import openpyxl
import pandas as pd
import pytest
from pytest import approx

from xl_inventory import InputError

LIST = "Item,Description,Demand,On hand | A-1,Hinge,3650,80 | 10,Handle,3650,900"
LAYOUTS = {
    "Odoo": "Order Reference,Status,Order Lines/Product,Order Lines/Quantity,Order Lines/Received Qty,"
    "Order Lines/Expected Arrival | P1,Purchase Order,[A-1] Hinge,100,40,2026-12-21 09:00:00 | "
    "P2,Cancelled,[10] Handle,5,0,2026-12-22 09:00:00 | ,,[A-1] Hinge,70,0,2026-12-23 09:00:00",
    "ERPNext": "Date,Required By,Purchase Order,Status,Supplier,Item Code,Qty,Received Qty,Pending Qty | "
    "2026-11-02,2026-12-21,P1,To Receive and Bill,North,A-1,100,40,60 | "
    "2026-10-02,2026-10-21,P0,To Bill,North,A-1,50,50,0",
    "Business Central": "Document Type,Document No.,Type,No.,Quantity,Outstanding Quantity,Expected Receipt Date | "
    "Order,P1,Item,A-1,100,60,12/21/2026 | Quote,Q1,Item,A-1,9,9,12/22/2026 | Order,P1,G/L Account,10,1,1,12/21/2026",
    "SAP": "Purchasing Document,Item,Material,Order Quantity,Still to be delivered (qty),Delivery Date,"
    "Deletion Indicator | P1,10,A-1,100,60,21.12.2026, | P2,10,A-1,80,80,22.12.2026,L",
    "NetSuite": "Document Number,Item,Quantity,Quantity Fulfilled/Received,Due Date/Receive By,Status | "
    "P1,,,,12/21/2026,Pending Receipt | P1,A-1,100,40,12/21/2026,Pending Receipt | P2,A-1,7,0,12/22/2026,Closed",
    "QuickBooks": ",Type,Num,Deliv Date,Qty,Rcv'd,Backordered,Open Balance | Inventory,,,,,,, | A-1 (Hinge),,,,,,, | "
    ",Purchase Order,P1,12/21/2026,100,40,60,438.00 | Total A-1 (Hinge),,,,100,40,60,438.00",
    "Zoho": "Purchase Order Number,Purchase Order Status,Item Name,QuantityOrdered,QuantityReceived,QuantityCancelled,"
    "Expected Arrival Date | P1,Issued,Hinge,100,30,10,2026-12-21",
    "German": "Bestellung;Artikelnummer;Offene Menge;Liefertermin | P1;A-1;60,0;21.12.2026",
    "cases": "PO,Item,Open qty,UOM,Conversion factor,Due date | P1,A-1,5,BOX,12,2026-12-21",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_system_s_layout(orders, write, name):
    plan = orders(LIST, open_orders=write(LAYOUTS[name], "po.csv"))
    assert plan.on_order.fillna(0).tolist() == [60, 0]
    assert (plan.advice[0], plan.attrs["warnings"]) == ("Bring forward P1 to 2026-12-09.", [])


def test_a_joined_table_of_lines_is_added_up(orders, write):
    for lines in ("Item,On order | A-1,15 | A-1,15", "PO,Item,On order | 1,A-1,15 | 2,A-1,15"):
        assert orders(LIST, more_inputs=write(lines, "po.csv")).on_order[0] == 30


def test_lines_are_not_counted_twice_with_the_list_s_own_figure(orders, write):
    lines = write("Item,Open qty,Due date | A,60,2026-12-03 | B,60,2026-12-03", "po.csv")
    plan = orders("Item,Demand,On hand,On order | A,3650,80,60 | B,3650,80,500 | C,3650,80,70", open_orders=lines)
    assert (plan.run_out_date - pd.Timestamp("2026-12-01")).dt.days.tolist() == [14, 14, 15]
    assert ["on order" in note for note in plan.note] == [False, True, True]
    assert 'differ for 2 of the items: "B", "C"' in plan.attrs["warnings"][0]


@pytest.mark.parametrize("line", ["A-1,many,2026-12-21", "A-1,60,soon", "A-1,-60,2026-12-21"])
def test_a_line_that_cannot_be_read_fails_its_item(orders, write, line):
    plan = orders(LIST, open_orders=write(f"Item,Open qty,Due date | 10,5,2026-12-20 | {line}", "po.csv"))
    assert (plan.error[0].startswith('In row 3 of "po.csv"'), plan.error.isna()[1]) == (True, True)


def test_lines_go_to_their_location(orders, write):
    stock = "Item,Store,Demand,On hand | A,East,3650,80 | A,West,3650,80"
    assert orders(stock, open_orders=write("Item,Store,Open qty | A,west,500", "po.csv")).order_now.tolist() == [500, 0]
    assert "several rows" in orders(stock, open_orders=write("Item,Open qty | A,500", "po.csv")).error[0]


def test_a_list_s_own_due_dates(orders):
    plan = orders("Item,Demand,On hand,On order,ETA | A,3650,80,500,2027-06-01 | A,3650,80,15,2026-12-03")
    assert (plan.order_now[0], plan.run_out_date[0]) == (500, pd.Timestamp("2026-12-10"))


def test_the_sheets_of_stock_by_week_and_spending(orders, write, tmp_path):
    lines = write("Item,Open qty,Due date | A,500,2026-12-21", "po.csv")
    orders("Item,Demand,On hand,Unit cost | A,3650,80,2", open_orders=lines, output=tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    standing, with_new = (row[2:12] for row in list(book["By week"].values)[4:6])
    assert standing == approx((10, -60, -120, 300, 230, 160, 90, 20, -50, -120))
    assert with_new == approx((*standing[:8], 450, 380))
    spent = {row[0]: row[1:4] for row in book["Summary"].values}
    assert [spent[month] for month in ("2026-12", "2027-01", "2027-02")] == [
        (1000, 0, 1000),
        (0, 1000, 1000),
        (0, 0, 0),
    ]


def test_orders_by_period_take_open_orders_as_arrivals(run, write, tmp_path):
    items = write("Item,setup_cost,holding_cost,On hand,Dec 2026,Jan 2027,Feb 2027 | A,1,1,10,40,50,60")
    lines = write("Item,Open qty,Due date | A,70,2027-01-20", "po.csv")
    assert run("phase", items, "--open-orders", lines, "--today", "2026-12-01", "-o", tmp_path / "plan.csv")[0] == 0
    assert pd.read_csv(tmp_path / "plan.csv").iloc[0, 1:4].tolist() == [30, 0, 40]


def test_orders_by_period_take_a_history_s_forecast(run, write, tmp_path):
    """At 10 a day the best lot of 500 lasts seven weeks."""
    items = write("Item,Order cost,Holding cost,Lead time days,On hand | A,50,1.46,7,0")
    days = pd.date_range(end="2026-11-30", periods=140)
    sales = write(" | ".join(["Item,Date,Qty", *(f"A,{day:%Y-%m-%d},10" for day in days)]), "sales.csv")
    words = run("phase", items, "--history", sales, "--today", "2026-12-01", "-o", tmp_path / "plan.csv")[1]
    placed = pd.read_csv(tmp_path / "plan.csv").iloc[0, 1:53].astype(float)
    assert (placed.sum(), placed[placed > 0].median()) == (3640, 490)
    assert "Not shown: " in words
    assert "run short before an order can arrive" in words


@pytest.mark.parametrize("due", ["Due date", "Required By", "Liefertermin"])
def test_lines_that_start_with_their_dates_are_not_turned_on_their_side(orders, write, due):
    lines = f"{due},Outstanding,Item | 2026-12-21,60,A-1 | 2026-12-14,5,10 | 2027-01-25,6,10"
    assert orders(LIST, open_orders=write(lines, "po.csv")).on_order.tolist() == [60, 11]


def test_lines_with_no_item_are_refused(orders, write):
    lines = "PO,Outstanding,Due date | P1,60,2026-12-21 | P2,5,2026-12-14 | P3,6,2027-01-25"
    with pytest.raises(InputError, match="No item"):
        orders(LIST, open_orders=write(lines, "po.csv"))


def test_a_line_with_no_quantity_is_reported(orders, write):
    plan = orders(LIST, open_orders=write("Item,Open qty,Due date | A-1,,2026-12-21 | 10,5,2026-12-20", "po.csv"))
    assert 'have no quantity, and do not count: "A-1"' in plan.attrs["warnings"][0]
