"""Whole plans, stored so that a change to the way of a list cannot move a figure unnoticed.

They show only that nothing moved. Other tests show that the figures are right. After a change that is meant to move
them, store them again with `python -m tests.lists.test_stored_plans`, and read the difference.
"""

from pathlib import Path

import pandas as pd
import pytest

from xl_inventory import solve_file

HERE, SAMPLES = Path(__file__).with_name("plans"), Path(__file__).parents[2] / "workbooks"
STOCK = {"values": {"demand": 900, "demand_sd": 110}}
PLANS = {
    "sample": ("sample_items.csv", {}),
    "limited": ("sample_items.csv", {"budget": 30_000}),
    "joint": ("sample_stock.csv", {"values": STOCK["values"] | {"supplier_setup_cost": 90}}),
    "history": ("sample_stock.csv", {"history": SAMPLES / "sample_sales.csv"}),
}


def write(name, folder):
    items, options = PLANS[name]
    solve_file(SAMPLES / items, folder / f"{name}.csv", overwrite=True, today="2026-12-01", **options)
    return pd.read_csv(folder / f"{name}.csv")


@pytest.mark.parametrize("name", PLANS)
def test_a_plan_is_as_it_was_stored(name, tmp_path):
    stored = pd.read_csv(HERE / f"{name}.csv")
    # A joint cycle is found by comparing costs, which settles only half its digits, and those differ by processor.
    tolerance = 1e-5 if name == "joint" else 1e-7
    pd.testing.assert_frame_equal(write(name, tmp_path)[stored.columns], stored, rtol=tolerance, atol=1e-6)


if __name__ == "__main__":
    for each in PLANS:
        write(each, HERE)
