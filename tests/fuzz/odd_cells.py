"""Random texts and cells. FUZZ_SCALE multiplies how many the tests try."""

import datetime
import os

from xl_inventory.planning.catalog import all_inputs
from xl_inventory.support.cells import CellError

SCALE = int(os.environ.get("FUZZ_SCALE", "1"))
PIECES = [
    *"0123456789.,;:%$€-+e ()[]'\"\n\t|_",
    "\u00b2",
    "\u0663",
    "\x00",
    "400",
    "0.72",
    "1e308",
    "1e-320",
    "nan",
    "Jan",
]
PIECES += ["demand", "holding", "cost", "per", "month", "days", "unit", "total", "=", "9" * 30]


def text(rng):
    return "".join(rng.choices(PIECES, k=rng.randint(0, 7)))


def cell(rng):
    odd = [None, None, 0, -1, 1e300, 1e-300, True, CellError("#N/A"), datetime.datetime(2026, 1, 1), text(rng), "400:1"]
    return rng.choice(
        [rng.choice(odd), rng.uniform(0, 1), rng.uniform(1, 5000), rng.choice([*all_inputs(), "quantity"])]
    )
