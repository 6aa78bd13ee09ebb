"""Corrections and supplier minimums. An item sells 10 a day, takes 10 days to arrive, and has a lot of 500."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.conftest import WORKBOOKS
from tests.demand.test_untidy_histories import daily
from xl_inventory import solve_file, solve_table

TODAY, VALUES = "2026-12-01", {"setup_cost": 50, "holding_cost": 1.46, "lead_time_days": 10}
ITEMS = pd.DataFrame({"item": ["007", "B"], "category": ["Tools", "Paint"], "demand": 3650, "on_hand": 300})


def corrected(*lines, items=ITEMS, **options):
    table = pd.DataFrame(
        [[*line, *[None] * 5][:5] for line in lines], columns=["Item", "Change", "Value", "From", "To"]
    )
    return solve_table(items, values=VALUES, corrections=table, today=TODAY, **options)


@pytest.mark.parametrize(
    ("line", "point", "yearly"),
    [
        (("007", "percent", 50), 150, 5475),
        ((7, "Percent", "-20%"), 80, 2920),
        (("tools", "units a month", 730), 240, 8760),
        (("007", "units a week", 0, "2026-12-06", "2026-12-15"), 50, 3550),
        (("007", "extra units", 400, "2026-12-06", "2026-12-25"), 200, 4050),
        (("007", "extra units", 400, "2026-11-21", "2026-12-10"), 300, 3850),
        (("007", "extra units", 400, "2027-03-01"), 100, 4050),
        (("007", "demand", 365), 10, 365),
    ],
)
def test_a_correction_of_demand(line, point, yearly):
    plan = corrected(line)
    assert (plan.reorder_point.tolist(), plan.yearly_demand.tolist()) == (approx([point, 100]), approx([yearly, 3650]))
    assert ["Corrected" in note for note in plan.note] == [True, False]


def test_an_input_is_corrected_while_its_dates_hold():
    plan = corrected(("007", "lead_time_days", 40), ("B", "Lead time days", 40, "2027-01-01"))
    assert plan.reorder_point.tolist() == approx([400, 100])


def test_do_not_order():
    assert corrected(("Paint", "do not order"), items=ITEMS.assign(on_hand=0)).order_now.tolist() == [500, 0]


def test_corrections_that_match_nothing_or_have_ended_are_reported_once():
    plan = corrected(("Z", "percent", 5), ("Y", "percent", 5), ("B", "percent", 5, None, "2026-11-30"))
    assert plan.reorder_point.tolist() == approx([100, 100])
    assert [words.partition('"')[2][0] for words in plan.attrs["warnings"]] == ["Z", "B"]


@pytest.mark.parametrize("line", [("percnt", 5), ("percent", "lots"), ("percent", 0.2), ("percent", 5, "soon")])
def test_a_bad_correction_fails_its_item(line):
    plan = corrected(("B", *line))
    assert (plan.error.isna()[0], plan.error[1].startswith("In row 2 of")) == (True, True)


def test_a_promotion_can_be_ignored_and_an_item_can_follow_another():
    sales = daily("007").assign(Quantity=lambda x: np.where(x.Date.between("2026-10-06", "2026-11-23"), 18, 10))
    lines = ("007", "ignore sales", None, "2026-10-06", "2026-11-23"), ("B", "follows", "Old")
    plan = corrected(*lines, items=ITEMS.drop(columns="demand"), history=pd.concat([sales, daily("Old")]))
    assert (plan.demand.tolist(), plan.attrs["warnings"]) == (approx([3650, 3650]), [])


@pytest.mark.parametrize("times", [1.3, 3, 10])
def test_raising_a_demand_does_not_cut_its_safety_stock(times):
    items, sales = (pd.read_csv(WORKBOOKS / f"sample_{name}.csv", dtype={"SKU": str}) for name in ("stock", "sales"))
    before = solve_table(items, history=sales, today=TODAY)
    typed = solve_table(items.assign(demand=times * before.demand), history=sales, today=TODAY)
    lines = pd.DataFrame({"Item": items.SKU, "Change": "percent", "Value": 100 * (times - 1)})
    raised = solve_table(items, history=sales, today=TODAY, corrections=lines)
    has_some = before.safety_stock > 0
    assert (typed.safety_stock >= before.safety_stock)[has_some].all()
    assert (raised.safety_stock >= before.safety_stock)[has_some].all()
    assert raised.attrs["replay"] == before.attrs["replay"]


def test_a_file_of_corrections_and_a_table_that_covers_some_items(tmp_path):
    ITEMS.to_csv(tmp_path / "items.csv", index=False)
    (tmp_path / "changes.csv").write_text("SKU;Change;Value\n007;lead_time_days;20\n")
    (tmp_path / "packs.csv").write_text("item,pack_size\n007,100\n")
    files = {"corrections": tmp_path / "changes.csv", "more_inputs": tmp_path / "packs.csv"}
    plan = solve_file(tmp_path / "items.csv", values=VALUES, today=TODAY, **files)
    assert (plan.reorder_point.tolist(), "packs" in plan.note[1]) == (approx([200, 100]), False)


def with_minimum(value, on_hand=(100, 200, 900), **columns):
    items = pd.DataFrame({"item": list("ABC"), "supplier": "North", "demand": 3650, "unit_cost": 2, "on_hand": on_hand})
    return solve_table(items.assign(supplier_min_value=[None, value, None], **columns), values=VALUES, today=TODAY)


def test_a_minimum_is_reached_with_what_is_needed_soonest():
    """A's lot lasts 50 days, B is due in 10, and C in 80."""
    assert with_minimum(1400).order_now.tolist() == [500, 200, 0]
    plan = with_minimum(2200)
    assert plan.order_now.tolist() == [600, 500, 0]
    assert ["added to reach" in note for note in plan.note] == [True, True, False]


def test_a_minimum_keeps_to_packs_and_maximums():
    assert with_minimum(1400, pack_size=[None, 150, None]).order_now.tolist() == [500, 300, 0]
    assert with_minimum(1400, max_quantity=[None, 100, None]).order_now.tolist() == [600, 100, 0]


def test_a_minimum_orders_nothing_of_itself_and_not_half_a_year():
    assert not with_minimum(1400, on_hand=900).order_now.any()
    plan = with_minimum(12000)
    assert (plan.order_now.tolist(), "11,000.00 short" in plan.note[0]) == ([500, 0, 0], True)


@pytest.mark.parametrize("value", ["lots", -5])
def test_a_minimum_that_cannot_be_read_is_reported(value):
    plan = with_minimum(value)
    assert plan.order_now.tolist() == [500, 0, 0]
    assert "not applied" in plan.note[1]
    assert any(str(value) in words for words in plan.attrs["warnings"])


LATE = pd.DataFrame({"Item": ["007"], "Qty": [500], "Due date": ["2026-12-21"]})


def test_a_corrected_total_replaces_its_lines_unless_they_have_dates():
    short = ITEMS.assign(on_hand=80)
    assert corrected(("007", "on_order", 0), items=short, open_orders=LATE).order_now[0] == 500
    assert (
        corrected(("007", "on_order", 10), items=short, open_orders=LATE.assign(**{"Due date": None})).order_now[0]
        == 500
    )
    assert "dated lines" in corrected(("007", "on_order", 10), open_orders=LATE).error[0]
    assert "dated lines" in corrected(("007", "on_hand", 10), items=ITEMS.assign(expiry_date="2027-06-01")).error[0]


@pytest.mark.parametrize("line", [("007", "follows", "B"), ("007", "ignore sales", None, "2026-01-01", "2026-02-01")])
def test_a_correction_of_sales_needs_sales(line):
    assert ["needs a sales history" in str(error) for error in corrected(line).error] == [True, False]


def test_a_plan_that_is_fed_back_says_that_it_has_lost_its_due_dates():
    plan = solve_table(ITEMS.assign(on_hand=120), values=VALUES, today=TODAY, open_orders=LATE)
    for orders, is_told in ((None, True), (LATE, False)):
        again = solve_table(plan, values=VALUES, today=TODAY, open_orders=orders)
        assert any("no due dates" in words for words in again.attrs["warnings"]) == is_told
