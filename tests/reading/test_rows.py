"""What one row of an export is, and the columns that change an order. See `orders` for the lot and the point."""

import calendar

import pandas as pd
import pytest
from pytest import approx

from xl_inventory import InputError

WEEKS = pd.date_range(end="2026-11-24", periods=20, freq="7D")


def lines(header, line):
    return " | ".join([header, *(line.format(day=f"{day:%Y-%m-%d}", week=day, n=n) for n, day in enumerate(WEEKS))])


def said(plan):
    return " ".join([*plan.attrs["warnings"], *plan.attrs["remarks"]])


@pytest.mark.parametrize(
    ("text", "kind", "ordered"),
    [
        ("Item,Demand,Batch no,On hand | A,3650,x,60 | A,3650,y,70 | B,3650,z,60", "batch or bin", [0, 500]),
        ("Item,Demand,Bin,On hand | A,3650,x,60 | A,,y,70 | B,3650,x,60", "batch or bin", [0, 500]),
        ("Item,Demand,Tag,On hand | A,3650,L-01,60 | A,3650,L-02,70 | B,3650,L-03,60", "batch or bin", [0, 500]),
        ("Item,Demand,Vendor,On hand | A,3650,North,60 | A,3650,South,60", "supplier's offer", [500]),
        ("Item,Demand,On hand,On order | A,3650,20,50 | A,3650,20,40", "an open order", [0]),
        ("Item,Annual demand,As of,On hand | A,3650,2026-11-30,60 | A,3650,2026-11-20,900", "a count", [500]),
        ("Item,Demand,On hand | A,3650,60 | A,3650,60", "there twice", [500]),
        ("Item,Demand,Store,On hand | A,3650,East,60 | A,3650,West,170", "at a location", [500, 0]),
    ],
)
def test_an_item_at_one_location_gets_one_order(orders, text, kind, ordered):
    plan = orders(text)
    assert plan.order_now.tolist() == ordered
    assert kind in said(plan)


def test_rows_that_nothing_explains_fail_their_item_alone(orders):
    plan = orders("Item,Demand,On hand | A,3650,60 | A,3650,70 | B,3650,60")
    assert "has 2 rows" in plan.error[0]
    assert plan.order_now[1] == 500


def test_the_preferred_offer_gives_the_terms(orders):
    plan = orders("Item,Demand,Vendor,Preferred,MOQ,On hand | A,3650,North,no,900,60 | A,3650,South,yes,700,60")
    assert (plan.Vendor.tolist(), plan.order_now.tolist()) == (["South"], [700])


@pytest.mark.parametrize("period", ["{week:%G-W%V}", "{week:%G%V}", "{day}"])
def test_periods_under_any_header_make_a_history(orders, period):
    assert orders(lines("Item,Bucket,Qty sold", f"A,{period},70")).demand.tolist() == approx([3650], rel=0.005)


def test_an_order_s_number_is_not_the_item(orders):
    plan = orders(lines("Id,Date,Product name,Quantity", "9{n},{day},A,70 | ,{day},B,70"))
    assert plan.demand.tolist() == approx([3650, 3650], rel=0.005)


def test_sales_by_name_find_a_list_that_has_codes_too(orders):
    plan = orders("sku,item,On hand | 1,Tea,60", lines("item,date,qty", "Tea,{day},70"))
    assert plan.demand[0] == approx(3650, rel=0.005)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Status", ("Active", "Discontinued")),
        ("Active", ("TRUE", "FALSE")),
        ("Discontinued", (0, 1)),
        ("Blocked", ("No", "Yes")),
        ("Zustand", ("aktiv", "Auslaufartikel")),
    ],
)
def test_a_discontinued_item_is_not_ordered(orders, header, cells):
    plan = orders(f"Item,Demand,On hand,{header} | A,3650,60,{cells[0]} | B,3650,60,{cells[1]}")
    assert (plan.order_now.tolist(), plan.status[1]) == ([500, 0], "discontinued")


@pytest.mark.parametrize(
    ("text", "ordered"),
    [
        ("Item,Demand,On hand,Incoming inventory | A,3650,60,400", 0),
        ("Item,Demand,On hand,Damaged | A,3650,160,100", 500),
        ("Item,Demand,Available,Damaged | A,3650,160,100", 0),
        ("Item,Demand,Batch no,Stock status,On hand | A,3650,x,Quarantine,100 | A,3650,y,Free,60", 500),
        ("Item,Demand,On hand,Units per purchase unit | A,3650,60,144", 576),
        ("Item,Demand,On hand,Case size,MOQ cases | A,3650,60,100,8", 800),
        ("Item,Demand (D),On hand,Lead time (w) | A,3650,130,2", 500),
    ],
)
def test_what_changes_an_order_is_read(orders, text, ordered):
    assert orders(text).order_now.tolist() == [ordered]


@pytest.mark.parametrize(("header", "good", "void"), [("State", "posted", "void"), ("Cancelled", "no", "yes")])
def test_void_lines_are_no_sales(orders, header, good, void):
    plan = orders(lines(f"Item,Date,Qty,{header}", f"A,{{day}},70,{good} | A,{{day}},30,{void}"))
    assert plan.demand[0] == approx(3650, rel=0.005)


def test_sales_in_two_units_need_a_factor(orders):
    assert "BOX" in orders(lines("Item,Date,Qty,UOM", "A,{day},10,EA | A,{day},5,BOX")).error[0]
    plan = orders(lines("Item,Date,Qty,UOM,Conversion factor", "A,{day},10,EA,1 | A,{day},5,BOX,12"))
    assert plan.demand[0] == approx(3650, rel=0.005)


def test_months_that_have_not_come_are_not_months_without_sales(orders):
    months = ",".join(f"2026-{month:02}" for month in range(1, 13))
    plan = orders(f"Item,{months} | A,{'300,' * 6}0,0,0,0,0,0", today="2026-07-01")
    assert plan.reorder_point[0] == approx(3600 * 10 / 365)


def test_a_lead_time_of_0_on_the_latest_line_only_means_not_on_this_line(orders):
    text = lines("Item,Date,Qty sold,Lead time days", "A,{day},70,28").removesuffix("28") + "0"
    assert orders(text).reorder_point[0] == approx(280, rel=0.005)


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("Zq flag", "0 0 0 0 0 1", "sets 1 of the items apart"),
        ("Xfer", "5 0 40 0 12 0", "a quantity beside the stock"),
        ("Discount type", "staff staff club none club none", "its values do not fit"),
    ],
)
def test_an_unread_column_that_may_matter_is_raised_and_fails_no_row(orders, header, cells, words):
    rows = (f"P{n},3650,60,{cell}" for n, cell in enumerate(cells.split()))
    plan = orders(" | ".join([f"Item,Demand,On hand,{header}", *rows]))
    assert plan.order_now.tolist() == [500] * 6
    assert [words in warning for warning in plan.attrs["warnings"]] == [True]


def test_a_date_beside_the_open_orders_is_raised(orders):
    assert "beside the open orders" in said(orders("Item,Demand,On hand,On order,Termin | A,3650,60,500,2027-05-20"))


def test_a_clean_list_is_quiet(orders):
    rows = (f"P{n},Part {n},{colour},3650,60,In stock,2026-11-2{n}" for n, colour in enumerate(["red", "blue"] * 3))
    assert orders(" | ".join(["Item,Name,Colour,Demand,On hand,Status,Last counted", *rows])).attrs["warnings"] == []


def test_one_absurd_order_is_held_back(orders):
    plan = orders("Item,Demand,On hand,MOQ | A,3650,60, | B,20,0,500")
    assert (plan.order_now.tolist(), plan.status[1]) == ([500, 0], "check")
    assert "500 are due, but they would last 25 years" in plan.note[1]


def test_sales_under_other_codes_are_refused(orders):
    sales = lines("Item,Date,Qty", " | ".join(f"{code},{{day}},70" for code in ("A", "0B", "0C", "0D")))
    with pytest.raises(InputError, match="different codes"):
        orders("Item,On hand | A,1 | B,1 | C,1 | D,1", sales)


def test_purchase_orders_in_place_of_sales_are_doubted(orders):
    assert "look like purchase orders" in said(orders(lines("PO id,Supplier,Item,Date,Qty", "{n},North,A,{day},70")))


def test_codes_under_unknown_headers_are_found_by_their_values(orders):
    sales = lines("Ticket,Remedy,Date,Qty", "t{n},Zinc,{day},70 | u{n},Iron,{day},7")
    assert orders("Remedy,On hand | Iron,1 | Zinc,1", sales).demand.tolist() == approx([365, 3650], rel=0.005)


def test_sales_by_shop_are_added_up_for_a_list_by_aisle(orders):
    plan = orders("Item,Location,On hand | A,Aisle 1,1", lines("Item,Store,Date,Qty", "A,x,{day},30 | A,y,{day},40"))
    assert plan.demand[0] == approx(3650, rel=0.005)
    assert "added up" in said(plan)


def test_dated_lines_in_an_unknown_language_are_not_turned_on_their_side(orders):
    with pytest.raises(InputError, match="demand"):
        orders(lines("날짜,품번,재고", " | ".join(f"{{day}},{code},5" for code in (101, 102, 103, 104))))


@pytest.mark.parametrize("flag", ["Stockout flag", "Overstock flag"])
def test_a_flag_that_follows_from_the_stock_is_passed_over_in_silence(orders, flag):
    plan = orders(f"Item,Demand,On hand,Name,{flag} | A,3650,0,a,1 | B,3650,900,b,0 | C,3650,900,c,0")
    assert (plan.order_now.tolist(), plan.attrs["warnings"]) == ([500, 0, 0], [])
    assert flag not in str(plan.attrs["reading"])


def test_a_flag_of_phasing_out_is_still_raised(orders):
    plan = orders("Item,Demand,On hand,Name,Sell out flag | A,3650,0,a,1 | B,3650,900,b,0 | C,3650,900,c,0")
    assert "sets 1 of the items apart" in said(plan)


def test_the_products_own_models_are_set_aside(orders):
    plan = orders("model,sku,Demand | SC-01,A,3650 | VC-01,B,3650 | PB-07,C,3650")
    assert (plan.quantity.tolist(), '"model" is not read' in said(plan)) == (approx([500] * 3), True)


def test_a_velocity_with_no_period_is_in_doubt_until_it_has_one(orders):
    assert "taken as units a day" in said(orders("Item,Sales velocity | A,10"))
    for plan in (
        orders("Item,Weekly sales velocity | A,70"),
        orders("Item,Sales velocity | A,70", units={"demand": "week"}),
    ):
        assert (plan.quantity[0], "taken as units a" in said(plan)) == (approx(500, rel=0.002), False)


def test_a_ledger_s_ending_stock_is_the_stock_and_its_opening_stock_no_unit(orders):
    plan = orders("Item,Demand,Opening_Stock_kg,Name,inventory_end | A,3650,900,a,60")
    assert (plan.order_now.tolist(), "unit_of_measure" in said(plan)) == ([500], False)


@pytest.mark.parametrize(
    "periods",
    [
        "Week 49,Week 50,Week 51,Week 52,Week 1,Week 2,Week 3",
        "Week 4,Week 5,Week 6,Week 7,Week 8,Week 9,Week 10",
        "Oct,Nov,Dec,Jan,Feb,Mar",
        "Jan,Feb,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
        "Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Jan,Feb,Mar",
        "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
    ],
)
def test_periods_with_no_year_may_run_over_a_new_year(orders, periods):
    """Rising sales give what they give when their periods are counted from 1."""
    names = periods.split(",")
    counted = [f"{'Week' if 'Week' in periods else 'Month'} {n}" for n in range(1, len(names) + 1)]

    def planned(periods, step=1):
        rows = [f"A,{name},{100 + 20 * n}" for n, name in enumerate(periods)][::step]
        return orders(" | ".join(["Item,Period,Qty sold", *rows]))

    assert planned(names).demand[0] == approx(planned(counted).demand[0])
    if len(names) < 12 or names[0] == "Jan":  # a whole year that is listed backwards does not show where it begins
        assert planned(names, -1).demand[0] == approx(planned(counted).demand[0])
    if "Week" in periods:
        assert f"from {names[0]} to {names[-1]}".lower() in str(planned(names).attrs["reading"])


def test_a_new_item_at_the_top_does_not_move_the_start_of_the_year(orders):
    old = [f"A,{month},{100 + 20 * n}" for n, month in enumerate(calendar.month_abbr[1:])]
    new = [f"B,{month},5" for month in calendar.month_abbr[4:]]
    assert "from month 1 to month 12" in str(orders(" | ".join(["Item,Period,Qty sold", *new, *old])).attrs["reading"])


@pytest.mark.parametrize("spelt", ["week 1", "Week\N{NO-BREAK SPACE}1", "W01"])
def test_a_period_that_is_spelt_in_two_ways_is_one(orders, spelt):
    rows = [f"{item},Week {week},70" for item in "AB" for week in range(1, 7)]
    plan = orders(" | ".join(["Item,Period,Qty sold", f"A,{spelt},70", *rows[1:]]))
    assert plan.demand.tolist() == approx([3640, 3640], rel=0.005)
    assert "from 6 weeks" in str(plan.attrs["reading"])
