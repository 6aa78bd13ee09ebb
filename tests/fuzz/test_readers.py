"""Seeded random input: nothing but an answer, or one of our own errors, may come out."""

import random
import re
from contextlib import suppress

import pandas as pd

from tests.books import parts_of, write_book, write_parts
from tests.fuzz.odd_cells import SCALE, cell, text
from tests.random_items import MODELS
from xl_inventory import InventoryError, recalculate, solve_file, solve_table
from xl_inventory.functions import call, registry
from xl_inventory.jobs.sensitivity import add_sensitivity
from xl_inventory.planning.catalog import all_inputs, model_named
from xl_inventory.planning.price_breaks import parse_breaks
from xl_inventory.reading.columns.dates import STYLES, readings_of
from xl_inventory.reading.columns.fields import readable_inputs
from xl_inventory.reading.columns.headers import meaning
from xl_inventory.reading.columns.hints import near_miss
from xl_inventory.recalculation import with_values
from xl_inventory.support.cells import CellError
from xl_inventory.support.number_text import read_number
from xl_inventory.vocabulary import all_entries
from xl_inventory.workbook.calculators.live import calculator_sheet
from xl_inventory.workbook.xlsx import as_book

FIELDS = {*readable_inputs(), *(name for entries in all_entries().values() for name in entries["fields"])}


def test_numbers_headers_and_price_breaks():
    rng, numbers = random.Random(1), 0
    for _ in range(3000 * SCALE):
        sample = text(rng)
        if written := read_number(sample):
            numbers += 1
            assert abs(written.value("point")) < float("inf")
        assert meaning(sample) is None or meaning(sample).name in FIELDS
        assert near_miss(sample) in (None, "model", *all_inputs())
        assert readings_of(sample)[0].keys() <= set(STYLES)
        with suppress(InventoryError):
            assert all(price > 0 for _, price in parse_breaks(f"{text(rng)}:{sample}"))
    assert numbers > 100


def test_sales_histories():
    rng, read = random.Random(4), 0
    days = [f"2025-{month:02}-{day:02}" for month in range(1, 13) for day in (1, 1, 17)]
    for _ in range(150 * SCALE):
        headers = ["Item", "Date", "Quantity", *rng.sample(["Movement type", "Warehouse", "On hand", "Year"], 1)]
        usual = (["A", "B"], rng.sample(days, rng.randint(1, 30)), [1, 5, 40, 0, -1], ["Sale", "Sale", "Receipt"])
        rows = [
            [cell(rng) if rng.random() < 0.03 else rng.choice(each) for each in usual]
            for _ in range(rng.randint(0, 60))
        ]
        found = call("INV_DEMAND_FROM_HISTORY", [[headers, *rows], rng.choice([None, 0, 30, 900])])
        if not isinstance(found, CellError):
            read += 1
            assert all(row[found[0].index("error")] or 0 <= row[found[0].index("demand")] < 1e18 for row in found[1:])
        with suppress(InventoryError):
            values = {"setup_cost": 5, "holding_cost": 1, "lead_time_days": 9, "fill_rate": 0.9}
            assert len(solve_table(pd.DataFrame(rows, columns=headers), values=values)) <= len(rows)
    assert read > 50


def test_written_numbers_read_back():
    rng = random.Random(2)
    for _ in range(1000):
        value = round(rng.uniform(-1, 1) * 10 ** rng.randint(0, 9), 2)
        assert read_number(f"${value:,.2f}").value(None) == value
        assert read_number(f"{value:,.2f} €".translate(str.maketrans(",.", ".,"))).value(None) == value


def table(rng, model):
    example = dict(model_named(model).example)
    names = [*example, *rng.sample([*all_inputs(), "model", text(rng)], rng.randint(0, 2))]
    rows = [
        [example.get(name, 1) if rng.random() < 0.9 else cell(rng) for name in names]
        for _ in range(rng.choice([0, 1, 1, 3]))
    ]
    return [names, *rows] if rng.random() < 0.5 else [list(row) for row in zip(names, *rows, strict=True)]


def test_cell_functions():
    rng, answered = random.Random(3), 0
    for _ in range(12 * SCALE):
        for name, function in registry().items():
            model = next((each for each in MODELS if each.upper() in name), rng.choice(MODELS))
            usual = {
                "model": model,
                "inputs": table(rng, model),
                "vary": "demand",
                "row_input": "demand",
                "quantity": 500,
            }
            usual |= {"column_input": "unit_cost", "figure": "cycle", **model_named(model).example}
            result = call(
                name, [usual.get(each.name) if rng.random() < 0.85 else cell(rng) for each in function.arguments]
            )
            for value in [v for row in result for v in row] if isinstance(result, list) else [result]:
                assert isinstance(value, str | CellError) or abs(value) < float("inf"), name
            answered += not isinstance(result, CellError)
    assert answered > 100


def test_item_files(tmp_path):
    rng, solved = random.Random(4), 0
    for _ in range(60 * SCALE):
        model = rng.choice(MODELS)
        lines = [rng.choice(",,,,,,,,;").join(str(c) for c in row) for row in table(rng, model)]
        lines.insert(rng.randint(0, len(lines)), text(rng))
        (tmp_path / "in.csv").write_bytes("\n".join(lines).encode(rng.choice(["utf-8", "utf-16", "cp1252"]), "replace"))
        with suppress(InventoryError):
            output = tmp_path / rng.choice(["out.csv", "out.xlsx"])
            solved += len(solve_file(tmp_path / "in.csv", output, model=model, overwrite=True))
    assert solved > 10


def damaged(rng, parts):
    name = rng.choice([*parts, *(name for name in parts if "sheet1" in name or "workbook" in name)])
    content, how = parts[name], rng.random()
    if how < 0.1:
        return {key: value for key, value in parts.items() if key != name}
    found = rng.choice(
        [*re.finditer(rb'(?<=")[^"<>=]*(?=")|(?<=>)[^<]+|$' if how < 0.6 else rb"<[^>]*/>| \w+=\"[^\"]*\"|>", content)]
    )
    new = (
        rng.choice([b"", b"-1", b"0", b"99999999", b"A0", b"B2:A1", b"x", b"e", b"shared", b"array"])
        if how < 0.6
        else b""
    )
    return parts | {name: content[: found.start()] + new + content[found.end() :]}


def test_damaged_workbooks(tmp_path):
    rng, model, written = random.Random(5), model_named("credit"), 0
    sheet = calculator_sheet("C", model, model.example)
    (tmp_path / "a.xlsx").write_bytes(with_values(as_book([sheet]).to_bytes(), "a"))
    rows = [["demand", "setup_cost", "holding_cost"], ["=2*500", 20, 1, '=INV_SOLVE("epq",A1:C2,"cycle")']]
    calculator, items = parts_of(tmp_path / "a.xlsx"), parts_of(write_book(tmp_path / "a.xlsx", S=rows))
    for work, parts, count in ((recalculate, items, 60), (solve_file, items, 60), (add_sensitivity, calculator, 12)):
        for _ in range(count * SCALE):
            with suppress(InventoryError):
                work(write_parts(tmp_path / "in.xlsx", damaged(rng, parts)), tmp_path / "out.xlsx", overwrite=True)
                written += 1
    assert written > 30
