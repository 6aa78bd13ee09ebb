"""The presses whose calls to Excel are counted, by the tests and by the benchmark."""

import random
from typing import NamedTuple

from tests.hosts.excel.pressing import cells, open_book, press, stored_cells

MOST_CALLS = 3000
CALCULATORS = [
    *(("planner.xlsx", name) for name in ("EPQ", "Trend", "Quality", "Lifecycle", "Credit", "Combined")),
    ("oganezov_2006.xlsx", "EPQ"),
    ("oganezov_2006.xlsx", "Trend"),
    ("huang_2006.xlsx", "Calculator"),
    ("su_chou_lin.xlsx", "Calculator"),
    ("su_lin_chang_2014.xlsx", "Calculator"),
    ("yen_lin_lee_2018.xlsx", "Calculator"),
]


class Counted(NamedTuple):
    """The calls of a first press and of the one that redraws its sheets, and what both said."""

    first: int
    redraw: int
    messages: list[str]


def pressed_twice(book, action):
    messages = [press(book, action)]
    first = len(book.excel.calls)
    messages.append(press(book, action))
    return Counted(first, len(book.excel.calls), messages)


def stock_list(folder, items, suppliers=40):
    """Open a list in which all is out of stock. Some suppliers have one item, and others many."""
    chance = random.Random(7)
    weights = [(number + 1) ** -1.5 for number in range(suppliers)]
    owners = [*range(suppliers), *chance.choices(range(suppliers), weights, k=items - suppliers)]
    headers = ["SKU", "Description", "Vendor", "Location", "Unit", "Demand", "Demand sd", "Order cost"]
    headers += ["Holding cost", "Unit cost", "Lead time days", "Fill rate", "On hand"]
    rows = [headers]
    for number, owner in enumerate(owners):
        names = [f"P{number:05}", f"Part {number}", f"Supplier {owner}", "Main", "each"]
        demand = float(chance.randint(500, 5000))
        price = round(chance.uniform(1, 20), 2)
        rows.append([*names, demand, demand / 10, 50.0, price / 5, price, float(chance.randint(5, 60)), 0.95, 0.0])
    return open_book({"List": cells(rows)}, folder)


def sample_export(folder):
    """Open the tutorial's workbook, with its sales and open orders chosen and its settings filled in."""
    book = open_book(stored_cells("sample_export.xlsx"), folder)
    press(book, "solve")
    typed = {"Setup cost": 40.0, "Carrying rate": 0.2, "Fill rate": 0.97, "Review days": 7.0}
    typed["Today"] = "2026-12-01"  # the day of the sample
    _type_beside_labels(book.ActiveSheet, typed)
    return book


def calculator(folder, file_name, sheet_name):
    """Open one of the kept workbooks, with a calculator in view."""
    book = open_book(stored_cells(file_name), folder)
    book.Worksheets(sheet_name).Activate()
    return book


def fullest_calculator(folder, steps_each_way):
    """Open the Combined calculator with 26 inputs filled in, each of which gets two charts."""
    book = calculator(folder, "planner.xlsx", "Combined")
    typed = {
        "Production rate": 9000.0,
        "Discount rate": 0.05,
        "Running cost": 0.5,
        "Backorder fee": 0.01,
        "Defect rate": 0.02,
        "Reusable rate": 0.9,
        "Screening cost": 0.1,
        "Salvage price": 2.0,
        "Material holding cost": 0.3,
        "Customer days": 10.0,
        "Min quantity": 10.0,
        "Max quantity": 5000.0,
        "Pack size": 1.0,
        "Shelf life days": 300.0,
        "Step": 0.05,
        "Steps each way": float(steps_each_way),
    }
    _type_beside_labels(book.ActiveSheet, typed)
    return book


def _type_beside_labels(sheet, typed):
    for (row, column), label in list(sheet.values.items()):
        if column == 1 and label in typed:
            sheet.values[row, 2] = typed[label]
