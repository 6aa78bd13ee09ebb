"""Every command that a message suggests runs, and one of them gives the right plan."""

import re
import shlex

import pandas as pd
import pytest
from pytest import approx

from tests.reading.test_rows import lines

COSTS = "--set setup_cost=50 --set holding_cost=1.46"
WORD = r"""(?:"[^"]*"|'[^']*'|[^\s"';]*[^\s"';.,])"""
FLAGS = rf"--[a-z-]+ {WORD}(?: --[a-z-]+ {WORD})*"
DAYS = " | ".join(f"A,0{day}/02/2026,10" for day in range(1, 10))

# The list, the flags that are given at first, and a result for the first item, worked out by hand.
CASES = {
    "rival demands": ("Item,Demand,Usage | A,3650,9", COSTS, "quantity", 500),
    "a shell's signs": ("Item,Demand,Order cost $USD,Order fee | A,3650,50,9", COSTS[20:], "quantity", 500),
    "rival stocks": ("Item,Demand,QOH,SOH,Lead time | A,3650,5,900,10", COSTS, "order_now", 500),
    "seconds": ("Item,Demand,Lead time | A,3650,604800", COSTS, "reorder_point", 70),
    "hours": ("Item,Demand,Lead time | A,3650,2400", COSTS, "reorder_point", 1000),
    "decimal mark": ("Item;Demand | A;3.650 | B;7,500", COSTS, "quantity", 500),
    "dates": (f"Item,Date,Qty | {DAYS}", COSTS, "demand", 3650),
    "kinds of line": (lines("Item,Date,Qty,Movement", "A,{day},70,ZX1 | A,{day},500,ZX2"), COSTS, "demand", 3650),
    "both signs": (lines("Item,Date,Qty", "A,{day},-70 | A,{day},80"), COSTS, "demand", 3650),
    "no item code": (lines("Wotsit,Date,Qty", "A,{day},70 | B,{day},7"), COSTS, "demand", 3650),
    "no item code in a wide export": (
        lines("Date,Product type,Order cost,Unit cost,Qty sold", "{day},A,50,7.3,70 | {day},B,50,7.3,7"),
        "--set carrying_rate=0.2", "demand", 3650,
    ),
    "rows of stock": ("Item,Demand,Zone,On hand | A,3650,x,-60 | A,3650,y,70", COSTS, "order_now", 0),
    "quantity beside the stock": ("Item,Demand,On hand,Xfer | A,3650,0,400", COSTS, "order_now", 0),
    "unread lead time": ("Item,Demand,On hand,Name,Shipping weeks | A,3650,0,a,2", COSTS, "reorder_point", 140),
    "demand by the month": ("Item,Forecast,On hand | A,300,300 | B,20,30 | C,50,40", COSTS, "quantity", 496.6),
    "numbered lines": (lines("Seq,Wotsit,Date,Qty", "{n}a,A,{day},70 | {n}b,B,{day},7"), COSTS, "demand", 3650),
    "price as order cost": (
        "Item,Demand,Price,Order cost | A,3650,10,7.3 | B,5,100,70 | C,5,1000,750",
        "--set setup_cost=50 --set carrying_rate=0.2", "quantity", 500,
    ),
    "selling price as cost": (
        "Item,Demand,Price,Wholesale | A,3650,12,7.3 | B,5,100,70",
        "--set setup_cost=50 --set carrying_rate=0.2", "quantity", 500,
    ),
    "price of a case": (
        "Item,Demand,Unit cost,Conversion factor | A,3650,73,10",
        "--set setup_cost=50 --set carrying_rate=0.2", "quantity", 500,
    ),
    "mixed shares": (
        "Item,Demand,Unit cost,Carrying rate | A,3650,7.3,20 | B,5,1,0.2 | C,5,1,0.3",
        "--set setup_cost=50", "quantity", 500,
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_a_suggested_command(run, write, tmp_path, name):
    text, flags, result, expected = CASES[name]
    command = ["solve", write(text), "--today", "2026-12-01", *flags.split()]
    suggested = {each for each in re.findall(FLAGS, run(*command)[1]) if not each.endswith(("HEADER", "VALUE"))}
    found = []
    for more in suggested:
        status, words = run(*command, *shlex.split(more), "-o", tmp_path / "plan.csv", "--force")
        assert status == 0, f"{more}: {words}"
        found.append(pd.read_csv(tmp_path / "plan.csv").get(result, [None])[0])
    assert approx(expected, rel=0.005) in found, suggested
