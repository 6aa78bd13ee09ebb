"""Odd cells in lists that are planned together give a number or a message, never a crash or a warning from numpy."""

import numpy as np
import pytest

from xl_inventory.functions import call
from xl_inventory.support.cells import CellError

ODD = [None, 0, -1, 1e-300, 1e-9, 0.5, 1e9, 1e300, "x", True]
JOINT = {"supplier": "a", "supplier_setup_cost": 60, "demand": 900, "setup_cost": 5, "holding_cost": 2, "unit_cost": 9}
JOINT |= dict.fromkeys(["pack_size", "min_quantity", "max_quantity", "discount_rate", "decay_rate", "backorder_cost"])
JOINT |= {"on_hand": 30, "lead_time_days": 5, "demand_sd": None, "service_level": None}
PHASED = {"setup_cost": 50, "holding_cost": 1, "unit_cost": 3, "min_quantity": 30, "pack_size": None, "on_hand": 20}
PHASED |= {"lead_time_periods": 1, "Week 1": 10, "Week 2": 40, "Week 3": 25}
MACHINE = {"demand": 900, "production_rate": 5000, "setup_cost": 50, "setup_days": 1, "holding_cost": 2}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "row", "arguments", "cost"),
    [
        ("INV_SOLVE", JOINT, lambda table: ["epq", table], "annual_cost"),
        ("INV_SOLVE", JOINT, lambda table: ["epq", table, *[None] * 10, "week"], "annual_cost"),
        ("INV_PHASED_LIST", PHASED, lambda table: [table], "cost"),
        ("INV_MACHINE_SCHEDULE", MACHINE, lambda table: [table, "items"], "quantity"),
    ],
    ids=["joint", "base period", "phased", "machine"],
)
def test_odd_cells(name, row, arguments, cost):
    rng, answered = np.random.default_rng(0), 0
    for _ in range(150):
        table = [list(row), *(list(row.values()) for _ in range(3))]
        for _ in range(2):
            table[rng.integers(1, 3)][rng.integers(len(row))] = ODD[rng.integers(len(ODD))]
        found = call(name, arguments(table))
        if isinstance(found, CellError):
            assert found.reason, table
            continue
        last = dict(zip(found[0], found[-1], strict=True))
        assert last["error"] or 0 < last[cost] < np.inf, table
        answered += not last["error"]
    assert answered > 10
