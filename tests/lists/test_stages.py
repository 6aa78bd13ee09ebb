"""What the stages promise each other: origins, values that cannot be changed, and each sheet parsed once."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.books import write_book
from xl_inventory import EPQ, solve_file, solve_table
from xl_inventory.lists.frames import sources_in
from xl_inventory.lists.pipeline import make_plan
from xl_inventory.reading.columns.reading import Origin
from xl_inventory.reading.files.spreadsheet import Spreadsheet
from xl_inventory.reading.options import Options

MONTHS = pd.date_range("2025-01-01", periods=12, freq="MS")
ITEMS = pd.DataFrame({"SKU": ["A", "B"], "Order cost": 50, "Holding cost": 2})


def sales(units):
    return pd.concat([pd.DataFrame({"SKU": code, "Date": MONTHS, "Quantity": units}) for code in "AB"])


def test_each_value_has_its_origin_and_cannot_be_changed():
    items = pd.DataFrame({"SKU": list("ABC"), "Order cost": [50, None, None], "Holding cost": 2})
    costs = pd.DataFrame({"SKU": list("AB"), "Order cost": 60})
    plan = make_plan(sources_in(items, costs, sales(100)), Options(values={"setup_cost": 70}))
    assert plan.inputs.column("setup_cost").tolist() == [50, 60, 70]
    assert plan.inputs.origin_of("setup_cost").tolist() == [Origin.LIST, Origin.JOINED, Origin.SET]
    assert set(plan.inputs.origin_of("demand")) == {Origin.ESTIMATED}
    with pytest.raises(ValueError, match="read-only"):
        plan.inputs.values["setup_cost"][0] = 1


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_plan_that_is_fed_back_gets_new_estimates(suffix, tmp_path):
    for name, table in {"items": ITEMS, "old": sales(100), "new": sales(300)}.items():
        table.to_csv(tmp_path / f"{name}.csv", index=False)
    solve_file(tmp_path / "items.csv", tmp_path / f"plan.{suffix}", history=tmp_path / "old.csv")
    assert solve_file(tmp_path / f"plan.{suffix}", history=tmp_path / "new.csv").demand.tolist() == approx([3600] * 2)


def test_an_estimate_that_was_typed_over_is_kept():
    plan = solve_table(ITEMS, history=sales(100))
    plan.loc[1, "demand"] = 777
    assert solve_table(plan, history=sales(300)).demand.tolist() == approx([3600, 777])


def test_a_plan_from_before_estimates_were_recorded_gets_new_ones():
    plan = solve_table(ITEMS, history=sales(100)).drop(columns="estimated")
    assert solve_table(plan, history=sales(300)).demand.tolist() == approx([3600] * 2)


def test_estimates_that_cannot_be_renewed_are_reported():
    again = solve_table(solve_table(ITEMS, history=sales(100)))
    assert again.quantity.tolist() == approx([60000**0.5] * 2)
    assert "we estimated from the sales of that time" in again.attrs["warnings"][0]


def test_each_sheet_is_parsed_once(tmp_path, monkeypatch):
    parsed, parse = [], Spreadsheet._parsed
    monkeypatch.setattr(Spreadsheet, "_parsed", lambda book, sheet: parsed.append(sheet) or parse(book, sheet))
    book = write_book(
        tmp_path / "b.xlsx",
        Items=[["SKU", "Holding cost", "On hand"], ["A", 2, 5]],
        Costs=[["SKU", "Order cost"], ["A", 50]],
        Sales=[["Date", "SKU", "Quantity"], *([day.to_pydatetime(), "A", 100] for day in MONTHS)],
    )
    solve_file(book, sheet="Items", history=book, more_inputs=":Costs")
    assert sorted(parsed) == ["Costs", "Items", "Sales"]


def test_an_even_projection_agrees_with_a_single_items_order():
    rng = np.random.default_rng(1)
    spans = {"demand": (50, 9000), "lead_time_days": (0, 60), "on_hand": (-20, 900), "on_order": (0, 300)}
    columns = {name: rng.integers(*span, 300) for name, span in spans.items()} | {"backlog": rng.integers(0, 40, 300)}
    shared = {"setup_cost": 40, "holding_cost": 2, "today": "2026-12-01"}
    plan, single = solve_table(pd.DataFrame(columns), values=shared), EPQ(**columns, **shared).solve()
    for name in ("order_now", "days_of_cover", "excess_stock"):
        assert plan[name].tolist() == approx(getattr(single, name).tolist()), name
    assert plan.status.tolist() == single.status.tolist()
