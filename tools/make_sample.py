"""Writes the made-up stock list and its sales, which `xl-inventory templates` hands out."""

import csv
import datetime
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parents[1] / "xl_inventory" / "workbook" / "templates"
END, DAYS = datetime.date(2026, 11, 30), 3 * 365
HEADER = ["SKU", "Description", "Supplier", "Unit cost", "Order cost", "Holding cost %", "Pack size"]
HEADER += ["Lead time (days)", "Review period (days)", "Target fill rate", "On hand", "On order", "Reorder point"]
# The item, its price, pack and lead time, on hand and today's point; lines a week, their size, their shape.
ITEMS = (
    ("00417", "Bearing 6204", "Northern Bearings", 1.8, 50, 21, 610, 600, 1.5, 140, "steady"),
    ("00418", "Bearing 6306", "Northern Bearings", 4.1, 20, 21, 95, 150, 1.2, 45, "growing"),
    ("00466", "Pillow block", "Northern Bearings", 17.5, None, 21, 64, 30, 1.0, 7, "steady"),
    ("02045", "Drive belt", "Harbour Rubber", 6.4, 10, 14, 0, 120, 1.3, 50, "steady"),
    ("02050", "Hose, 2 m", "Harbour Rubber", 3.3, 25, 14, 2900, 300, 1.0, 40, "falling"),
    ("03490", "Gasket set", "Harbour Rubber", 3.25, 20, 14, 560, 100, 1.2, 45, "huge"),
    ("03511", "De-icer, 5 l", "Valley Chemicals", 8.9, 12, 10, 190, 90, 1.6, 30, "winter"),
    ("03530", "Grease cartridge", "Valley Chemicals", 2.2, 24, 10, 700, 250, 1.4, 60, "steady"),
    ("03575", "Thread sealant", "Valley Chemicals", 5.6, 12, 10, 45, None, 2.0, 14, "new"),
    ("05019", "Drive motor", "Eastgate Electric", 140, None, 35, 6, 4, 0.3, 3, "steady"),
    ("05101", "Control board", "Eastgate Electric", 55, None, 35, 21, 6, 0.12, 3, "steady"),
    ("05602", "Seal kit, old type", "Harbour Rubber", 7.9, None, 14, 85, 20, 0.8, 6, "ended"),
)
# One for each kind of advice, and one that needs none.
OPEN_ORDERS = (
    ("PO-1041", "05019", 10, 0, "2026-08-14"),
    ("PO-1102", "00466", 100, 60, "2026-11-25"),
    ("PO-1107", "02050", 500, 0, "2026-12-10"),
    ("PO-1107", "03490", 1500, 0, "2027-01-20"),
    ("PO-1110", "03530", 936, 0, "2026-12-04"),
    ("PO-1110", "03575", 324, 0, "2026-12-22"),
    ("PO-1113", "00418", 600, 0, "2027-06-01"),
    ("PO-1115", "03511", 240, 0, "2026-12-11"),
)


def sales() -> list[tuple[datetime.date, str, int]]:
    rng, ago, lines = np.random.default_rng(5), np.arange(DAYS), []
    shapes = {"growing": 1 - ago / 1800, "falling": 0.5 + ago / 1200, "new": ago < 100, "ended": ago > 450}
    shapes["winter"] = 0.08 + 1.6 * np.maximum(np.cos((ago + 35) * 2 * np.pi / 365), 0)
    for code, *_, weekly, size, shape in ITEMS:
        for day in np.flatnonzero(rng.random(DAYS) < weekly / 7 * shapes.get(shape, 1)).tolist():
            lines.append((END - datetime.timedelta(day), code, max(round(rng.gamma(6, size / 6)), 1)))
        lines += [(END - datetime.timedelta(600), code, 4000)] * (shape == "huge")
    return sorted(lines)


def write(name: str, rows: list) -> None:
    with (FOLDER / name).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


write("sample_sales.csv", [("Date", "SKU", "Quantity"), *sales()])
on_order = {x[0]: sum(line[2] - line[3] for line in OPEN_ORDERS if line[1] == x[0]) for x in ITEMS}
write(
    "sample_stock.csv", [HEADER, *((*x[:4], 40, "20%", *x[4:6], 7, "97%", x[6], on_order[x[0]], x[7]) for x in ITEMS)]
)
write("sample_open_orders.csv", [("PO number", "SKU", "Ordered", "Received", "Due date"), *OPEN_ORDERS])
