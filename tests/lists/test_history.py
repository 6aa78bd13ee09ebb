"""Sales histories as planners export them. Unless a case says otherwise, 100 are sold a month."""

import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

from tests.books import write_book
from xl_inventory import InputError, demand_from_history, solve_file, solve_table
from xl_inventory.functions import call

K = {"setup_cost": 50, "holding_cost": 2}
SAMPLES, WORKBOOKS = Path(__file__).parents[1] / "reading" / "samples", Path(__file__).parents[2] / "workbooks"
MONTHS = pd.date_range("2024-01-01", periods=18, freq="MS")


def lines(dates=MONTHS, units=100, item="A", **more):
    return pd.DataFrame({"Item": item, "Date": dates, "Quantity": units} | more)


def demand(frame, **options):
    return demand_from_history(frame, **options).demand.tolist()


@pytest.mark.parametrize("name", ["dated_rows", "movements"])
def test_a_history_in_place_of_a_list(name):
    assert solve_file(SAMPLES / f"{name}.csv", values=K).quantity.tolist() == approx([60000**0.5])


@pytest.mark.parametrize(
    "style",
    ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y %H:%M", "%d %b %Y", "%B %d, %Y", "%Y%m%d", "%Y-%m", "%b-%y",
     "%Y-%m-%dT%H:%M:%SZ", "%m/%d/%Y %I:%M %p", "%Y/%m/%d"],
)  # fmt: skip
def test_dates_in_any_spelling(style):
    assert demand(lines((MONTHS + pd.Timedelta(days=19, hours=14)).strftime(style))) == approx([1200])


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame({"SKU": "A", "Year": MONTHS.year, "Month": MONTHS.month, "Units sold": 100}),
        pd.DataFrame({"SKU": "A", "Month": MONTHS.strftime("%b"), "Year": MONTHS.year, "Demand": 100}),
        pd.DataFrame({"SKU": "A", "Month": range(1, 19), "Demand": 100}),
        pd.DataFrame({"Artikel": "A", "Datum": MONTHS.strftime("%d.%m.%Y"), "Menge": "100,0"}),
        lines(MONTHS.to_period("M")),
        lines((MONTHS - pd.Timestamp("1899-12-30")).days + 0.5),
        lines((MONTHS - pd.Timestamp("1899-12-30")).days.astype(str)),
        lines(units=-100),
        lines(units=130, Returns=30),
        lines(MONTHS[:2]),
        lines(MONTHS + pd.to_timedelta(np.arange(18) * 11 % 27, "D")),
        pd.DataFrame({"SKU": "A", "Date": MONTHS, "Demand forecast": 7, "Units sold": 100}),
        pd.concat([lines(units=60, item="a "), lines(units=40)]),
        pd.DataFrame({"Bolt": 100}, MONTHS),
        pd.DataFrame([[100] * 18], ["A"], MONTHS),
        pd.DataFrame([["A", *[100] * 18]], columns=["Part", *MONTHS.strftime("%b %Y")]),
        pd.concat([lines(), pd.DataFrame({"Item": ["Total"], "Quantity": [1800]})]),
    ],
)
def test_layouts(frame):
    assert demand(frame) == approx([1200])


def test_day_and_month_that_cannot_be_told_apart():
    frame = lines(MONTHS.strftime("%d/%m/%Y"))
    with pytest.raises(InputError, match="--dates day-first"):
        demand(frame)
    assert demand(frame, dates="day-first") == approx([1200])


@pytest.mark.parametrize(
    ("first", "last"), [("2025-01-22", "2025-09-03"), ("2023-02-27", "2025-06-02"), ("2025-05-05", "2025-05-20")]
)
def test_part_periods_of_daily_lines(first, last):
    days = pd.date_range(first, last)
    assert demand(pd.concat([lines(days, 10), lines(days[len(days) // 2 :], 10, "B")])) == approx([3650, 3650])


def test_part_periods_of_totals():
    assert demand(lines(units=[30, *[100] * 16, 20])) == approx([1200])
    assert demand(lines(units=[*[100] * 17, 90]), today="2025-06-28") == approx([1200])


def test_a_period_with_no_line_is_zero():
    found = demand_from_history(pd.concat([lines(), lines(MONTHS[::2], item="B"), lines(MONTHS[:4], item="C")]))
    assert found.demand.tolist() == approx([1200, 600, 0], rel=0.1)
    assert found.pattern.tolist() == ["smooth", "intermittent", "dead"]


def test_returns_are_taken_off_their_sales():
    days = pd.date_range("2025-01-01", periods=140)
    cancelled = lines(days[[20, 130, 60, 61]], [8000, -8000, 45, -45])
    found = demand_from_history(pd.concat([lines(days, 10), cancelled]))
    assert (found.demand[0], found.note[0]) == (approx(3650), "")
    assert demand(pd.concat([lines(units=[100] * 17 + [130]), lines(MONTHS[-1:], -30)])) == approx([1200])


def moves(kinds, units=(100, 500, 70), header="Movement type"):
    return pd.concat([lines(units=each, **{header: kind}) for kind, each in zip(kinds, units, strict=False)])


@pytest.mark.parametrize(
    ("frame", "chosen"),
    [
        (moves(["Sale", "Receipt", "Transfer"]), ()),
        (moves([601, 101, 651], (-130, 500, 30)), ()),
        (moves(["Shipped", "Cancelled"], header="Status"), ()),
        (moves(["ZX1", "ZX2"]), "ZX1"),
        (moves(["Sale", "Sample"]), "sale"),
        (pd.concat([lines(units=-100), lines(MONTHS[::6], 600)]), "negative"),
        (pd.concat([lines(units=100), lines(MONTHS[::6], -600)]), "positive"),
        (
            moves(["Partners/Customers", "WH/Stock"], header="Destination Location").assign(**{"Source Location": "x"}),
            (),
        ),
        (lines().rename(columns={"Quantity": "Qty out"}).assign(**{"Qty in": 500}), ()),
    ],
)
def test_only_issues_are_demand(frame, chosen):
    assert demand(frame, demand_rows=chosen) == approx([1200])
    if chosen:
        with pytest.raises(InputError, match="Which lines are demand"):
            demand(frame)


def test_a_bad_line_fails_its_item_alone():
    frame = pd.concat([lines(), lines(item="B", units=[*[1] * 17, "n/a"]), lines([*MONTHS[1:], "soon"], item="C")])
    plan = solve_table(pd.DataFrame({"SKU": list("ABC")}), values=K, history=frame)
    assert (plan.demand[0], '"n/a"' in plan.error[1], '"soon"' in plan.error[2]) == (approx(1200), True, True)


def test_the_list_wins_and_strays_are_reported():
    items = pd.DataFrame({"SKU": [7, "B", "C"], "Annual demand": [None, 300, None]})
    sales = pd.concat([lines(item=code) for code in ("007", "B", "Z")])
    plan = solve_table(items, values=K | {"on_hand": 5}, history=sales, today="2025-07-01")
    assert (plan.demand.tolist(), plan.status[2]) == (approx([1200, 300, 0]), "dead")
    assert [words.split(": ")[-1] for words in plan.attrs["warnings"]] == ['"C".', '"Z".']


def test_locations():
    sales = pd.concat([lines(units=70, Warehouse="North"), lines(units=30, Warehouse="South")])
    by_site = pd.DataFrame({"SKU": "A", "Location": ["south", "north"]})
    assert solve_table(by_site, values=K, history=sales).demand.tolist() == approx([360, 840])
    assert solve_table(by_site[["SKU"]][:1], values=K, history=sales).demand.tolist() == approx([1200])
    assert solve_table(by_site, values=K, history=lines()).error.str.contains("several rows").all()


def test_a_history_alone_keeps_its_latest_figures():
    plan = solve_table(lines(**{"On hand": range(18, 0, -1), "Unit cost": [*[3] * 16, 4, 0]})[::-1], values=K)
    assert (len(plan), plan["On hand"].iloc[0], plan.annual_purchase.iloc[0]) == (1, 1, approx(4800))


def test_a_list_with_a_date_is_no_history():
    items = pd.DataFrame({"SKU": list("AAB"), "Date": MONTHS[:3], "Annual demand": 1200})
    assert len(solve_table(items, values=K)) == 3


def test_a_lists_own_period_columns():
    units = [80, 120] * 6
    year = pd.DataFrame([["A", *units]], columns=["SKU", *MONTHS[:12].strftime("%b %Y")])
    assert "demand_sd" not in solve_table(year, values=K)
    aimed = K | {"service_level": 0.9, "lead_time_days": 10}
    for frame in (year, year.assign(**{"Annual demand": 1200})):
        plan = solve_table(frame, values=aimed)
        assert (plan.quantity[0], plan.demand_sd[0]) == approx((60000**0.5, np.std(units, ddof=1) * 12**0.5))
    longer = pd.DataFrame([["A", *[20] * 6, *[100] * 12]], columns=["SKU", *MONTHS.strftime("%b %Y")])
    assert solve_table(longer, values=K).demand[0] == approx(1200, rel=0.02)


def test_sheets_of_one_workbook_and_cells(run, tmp_path):
    items = [["SKU", "Order cost", "Holding cost"], ["A", 50, 2]]
    sales = [["Date", "SKU", "Units sold"], *([day.to_pydatetime(), "A", 100] for day in MONTHS)]
    book = write_book(tmp_path / "b.xlsx", Sales=sales, Items=items)
    for history in (book, f"{book}:Sales"):
        assert solve_file(book, history=history).quantity.tolist() == approx([60000**0.5])
    assert '--history "b.xlsx:Sales"' in run("solve", book, "--sheet", "Items")[1]
    assert call("INV_SOLVE", ["epq", items, "quantity", *[None] * 5, sales])[1] == approx([60000**0.5])
    assert call("INV_DEMAND_FROM_HISTORY", [sales])[1][:5] == ["A", approx(1200), 0, "normal", "smooth"]


def test_a_long_file_reads_as_a_short_one_would(tmp_path):
    days = pd.date_range("2024-01-01", periods=700)
    sales = pd.concat([lines(days.strftime("%d.%m.%Y 10:00"), "1,5", f"{i:04}") for i in range(70)])
    path = tmp_path / "sales.csv"
    path.write_text("Sales report\n\n" + sales.to_csv(sep=";", index=False) + "0003;01.02.2024;x\n", newline="")
    plan = solve_file(path, values=K)
    assert (plan.Item[7], plan.demand.tolist()) == ("0007", approx([1.5 * 365] * 70, rel=0.01))
    assert "row 49004" in plan.error[3]


def test_the_replay_shows_what_todays_settings_give():
    """Ten a day with 10 days' lead: ordering 100 at 50 leaves 5 days of every 10 without stock."""
    sales = lines(pd.date_range("2024-01-01", periods=728), 10)
    items = pd.DataFrame(
        [K | {"SKU": "A", "lead_time_days": 10, "fill_rate": 0.9, "review_days": 1, "ROP": 50, "current_quantity": 100}]
    )
    seen = solve_table(items, history=sales).attrs["replay"]
    assert (seen["fill_rate"], seen["target"], seen["current_fill_rate"]) == approx((0.9, 0.9, 0.5), abs=0.015)
    surging = sales.assign(Quantity=np.repeat([10, 100, 10, 300], [400, 100, 150, 78]))
    assert "Replayed on your sales" in solve_table(items, history=surging).attrs["warnings"][-1]


def test_the_sample_gives_an_orders_sheet(run, tmp_path):
    stock, sales = WORKBOOKS / "sample_stock.csv", WORKBOOKS / "sample_sales.csv"
    for suffix in ("xlsx", "csv"):
        status, words = run("solve", stock, "--history", sales, "--today", "2026-12-01", "-o", tmp_path / f"p.{suffix}")
        assert (status, "To order now" in words) == (0, True)
    book, plan = openpyxl.load_workbook(tmp_path / "p.xlsx"), pd.read_csv(tmp_path / "p.csv", dtype={"SKU": str})
    assert (book.sheetnames, book.active.title) == (
        ["Plan", "Summary", "Orders", "By week", "To chase", "What to order"],
        "What to order",
    )
    printed = book.active[book.active.print_area.partition("!")[2]]
    assert (printed[3][-1].value, len(printed), book.active.page_setup.fitToHeight) == ("Why", 4 + 12, 0)
    due = plan[plan["On hand"] + plan["On order"] <= plan.reorder_point]
    sheet = pd.read_excel(tmp_path / "p.xlsx", "Orders", engine="openpyxl", dtype={"Item": str})
    orders = sheet[: len(due)]
    assert (set(orders.Item), orders.Status[0], set(due.order_date)) == (set(due.SKU), "out", {"2026-12-01"})
    assert (orders.Supplier != orders.Supplier.shift()).sum() == orders.Supplier.nunique()
    assert sheet.Value.iloc[-1] == approx(due.order_now @ due["Unit cost"])
    classes = {row[0]: row[1:3] for row in book["Summary"].values if row[0] in ("A", "B", "C")}
    assert np.sum([*classes.values()], axis=0) == approx((12, plan.yearly_demand @ plan["Unit cost"]))


@pytest.mark.parametrize("stray", ["1901-01-01", "2015-03-03", datetime.date(1753, 1, 1), datetime.datetime.min])
def test_a_stray_date_long_before_the_rest_adds_no_years_of_zeros(stray):
    dates = pd.Series([stray, *(f"2025-{month:02}-01" for month in range(1, 13))], dtype=object)
    found = demand_from_history(pd.DataFrame({"Item": "A", "Date": dates, "Quantity": 30}), today="2026-01-05")
    assert (found.demand[0], found.periods_used[0], found.pattern[0]) == (approx(360), 12, "smooth")
    assert "years before all the others" in found.attrs["remarks"][0]
