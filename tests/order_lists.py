"""Small lists whose orders are known by hand, and the ways of sending them."""

import csv

from tests.jobs.memory_book import MemoryBook
from xl_inventory.jobs.buttons import press

TODAY = "2026-12-01"
LOT = 500
"""Each item is under its reorder point, and its lot is the square root of 2 x 3650 x 50 / 1.46."""
SHEET = "List what to order"
_USUAL = {
    "Item": ["00417", "B", "C"],
    "Description": ["Ball bearing", "V-belt", "Roller chain"],
    "Supplier": ["North", "North", "North"],
    "Unit cost": [1.8, 3, 4],
    "UOM": ["Units", "Units", "Units"],
    "Annual demand": [3650] * 3,
    "Order cost": [50] * 3,
    "Holding cost": [1.46] * 3,
    "Lead time days": [10] * 3,
    "On hand": [80] * 3,
}


def item_rows(changes):
    """A list of three items with a header. `changes` replaces or adds columns, and takes out those that are None."""
    columns = {header: cells for header, cells in (_USUAL | changes).items() if cells is not None}
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def solved_book(folder, layout, changes):
    """A workbook with that list, ready for Send orders."""
    book = MemoryBook(List=item_rows(changes))
    book.saved_in = folder
    press("settings", book)
    book.fill("Today", TODAY)
    book.fill("Orders format", layout)
    assert press("solve", book).startswith("3 items solved.")
    return book


def type_under(book, heading, item, value):
    row = 4 + book.result("Item", SHEET).index(item)
    book.cells[SHEET][row, book.read(SHEET)[3].index(heading)] = value


def order_file(folder, number=1):
    """The file that Send orders writes when it is pressed for that time."""
    return folder / (f"Orders {TODAY}.csv" if number == 1 else f"Orders {TODAY} ({number}).csv")


def columns_of(path):
    """A CSV file's texts, by header."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {header: cells for header, *cells in zip(*csv.reader(file), strict=True)}
