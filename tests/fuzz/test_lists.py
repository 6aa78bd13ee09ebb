"""Random dates, joins and settings sheets give the right number or a message, and nothing else."""

import datetime
import random
from contextlib import suppress

import pandas as pd
from pytest import approx

from tests.books import write_book
from tests.fuzz.odd_cells import SCALE, cell, text
from tests.jobs.memory_book import MemoryBook
from xl_inventory import InventoryError, demand_from_history, solve_file, solve_table
from xl_inventory.jobs.buttons import press
from xl_inventory.reading.columns.fields import readable_inputs
from xl_inventory.reading.columns.matching import UNITS

FORMS = ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%y", "%m/%d/%Y", "%d-%b-%Y", "%B %d, %Y", "%Y%m%d", "%Y-%m-%dT%H:%M:%SZ"]
FORMS += ["%a %d %b %Y", "%m/%d/%Y %I:%M %p", "%Y/%m/%d"]
ODD_DATES = ["0001-01-01", "9999-12-31", "1900-02-29", "2026-13-01", "2026-W53", 60, 2958465, datetime.time(1)]
ODD_DATES += [datetime.datetime.min, datetime.datetime.max, datetime.date(2199, 12, 31), "31/02/2026", "1901-01-01"]


def test_dates_give_the_same_demand_however_they_are_written():
    rng = random.Random(1)
    for _ in range(30 * SCALE):
        first = datetime.datetime(1975, 1, 1) + datetime.timedelta(rng.uniform(0, 30_000))
        days = [first + datetime.timedelta(day) for day in range(rng.choice([70, 400]))]
        dates = [day.strftime(form) for form in [rng.choice(FORMS)] for day in days]
        sales = pd.DataFrame({"Item": "A", "Date": dates, "Quantity": 3}).sample(frac=1, random_state=0)
        assert demand_from_history(sales, today=days[-1].date()).demand[0] == approx(3 * 365), dates[0]


def test_odd_dates():
    rng, read = random.Random(2), 0
    for _ in range(100 * SCALE):
        dates = [f"2025-{month:02}-{day:02}" for month in range(1, 13) for day in rng.choice([(1,), (3, 17)])]
        for _ in range(rng.randint(0, 2)):
            dates[rng.randrange(len(dates))] = rng.choice([*ODD_DATES, cell(rng)])
        today = rng.choice(["2026-01-05"] * 30 + [*ODD_DATES, cell(rng)])
        long = pd.DataFrame({"Item": "A", "Date": pd.Series(dates, dtype=object), "Quantity": 30})
        sales = rng.choice([long, pd.DataFrame([["A", *long.Quantity]], columns=["Item", *dates])])
        items = pd.DataFrame([{"item": "A", "setup_cost": 5, "holding_cost": 1, "lead_time_days": 9, "on_hand": 50}])
        with suppress(InventoryError):
            row = solve_table(items, history=sales, today=today).iloc[0]
            assert isinstance(row.error, str) or 0 <= row.demand < 2000, str((dates, today))
            read += 1
    assert read > 30


def test_a_join_gives_each_item_its_own_cost_or_an_error():
    rng, joined = random.Random(3), 0
    for _ in range(100 * SCALE):
        codes = [f"{rng.choice(['', 'ab-', 'É ', text(rng)])}{number + 1}" for number in range(8)]
        items = pd.DataFrame({"SKU": codes, "Demand": 200, "Holding cost": 1})
        rows = [[rng.choice([code, code.upper(), f" {code} "]), (i + 1) ** 2] for i, code in enumerate(codes)]
        rows = [*rng.sample(rows, 6), [cell(rng), None], [rng.choice(codes), rng.choice(["n/a", None, -1, True])]]
        rng.shuffle(rows)
        with suppress(InventoryError):
            plan = solve_table(items, more_inputs=pd.DataFrame(rows, columns=["Item", "Order cost"], dtype=object))
            solved = plan[plan.error.isna()]
            assert solved.quantity.tolist() == approx([20 * (i + 1) for i in solved.index]), rows
            joined += len(solved)
    assert joined > 400


def test_settings_sheets(tmp_path):
    rng, solved = random.Random(4), 0
    rows = [["SKU", "Demand", "Order cost", "Holding cost", "Price", "On hand"], ["A", 1200, 50, 2, 9, 30]]
    sales = [["SKU", "Date", "Quantity"], *(["A", f"2025-{month:02}-01", 90] for month in range(1, 13))]
    words = [*readable_inputs(), *UNITS, "Sales", "List", "List settings", "week", "current", "not used", "comma"]
    for trial in range(150 * SCALE):
        book = MemoryBook(List=rows, Sales=sales)
        press("settings", book)
        cells = book.cells["List settings"]
        for _ in range(rng.randint(1, 3)):
            place = rng.randint(3, 30 if rng.random() < 0.6 else 9), rng.choice([0, 1, 1, 1, 1, 4, 5, 5, 6, 7, 8])
            cells[place] = rng.choice([cell(rng), rng.choice(words), rng.choice(ODD_DATES)])
        typed = {name: book.read(name) for name in book.cells}
        said = press("solve", book)
        assert "could not be finished" not in said, (said, typed["List settings"])
        assert book.read("List") == rows
        solved += "List plan" in book.cells
        if trial % 10 == 0 and all(isinstance(each, str | int | float | None) for each in cells.values()):
            printable = {name: [[_storable(c) for c in row] for row in rows] for name, rows in typed.items()}
            with suppress(InventoryError):
                assert len(solve_file(write_book(tmp_path / "in.xlsx", **printable))) == 1
    assert solved > 30


def _storable(cell):
    return "".join(filter(str.isprintable, cell)).lstrip("=") if isinstance(cell, str) else cell
