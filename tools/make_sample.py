"""Writes the made-up stock list and its sales, which `xl-inventory templates` hands out."""

import csv
import datetime
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parents[1] / "xl_inventory" / "workbook" / "templates"
END, DAYS = datetime.date(2026, 11, 30), 3 * 365
HEADER = ["SKU", "Description", "Supplier", "Unit cost", "Order cost", "Holding cost %", "Pack size"]
HEADER += ["Lead time (days)", "Review period (days)", "Target fill rate", "On hand", "On order", "Reorder point"]
# The item, its price, pack and lead time, on hand, on order and today's point; lines a week, their size, their shape.
ITEMS = (
    ("00417", "Bearing 6204", "Northern Bearings", 1.8, 50, 21, 610, 0, 600, 1.5, 140, "steady"),
    ("00418", "Bearing 6306", "Northern Bearings", 4.1, 20, 21, 95, 0, 150, 1.2, 45, "growing"),
    ("00466", "Pillow block", "Northern Bearings", 17.5, None, 21, 64, 40, 30, 1.0, 7, "steady"),
    ("02045", "Drive belt", "Harbour Rubber", 6.4, 10, 14, 0, 0, 120, 1.3, 50, "steady"),
    ("02050", "Hose, 2 m", "Harbour Rubber", 3.3, 25, 14, 2900, 0, 300, 1.0, 40, "falling"),
    ("03490", "Gasket set", "Harbour Rubber", 3.25, 20, 14, 560, 0, 100, 1.2, 45, "huge"),
    ("03511", "De-icer, 5 l", "Valley Chemicals", 8.9, 12, 10, 190, 0, 90, 1.6, 30, "winter"),
    ("03530", "Grease cartridge", "Valley Chemicals", 2.2, 24, 10, 700, 0, 250, 1.4, 60, "steady"),
    ("03575", "Thread sealant", "Valley Chemicals", 5.6, 12, 10, 45, 0, None, 2.0, 14, "new"),
    ("05019", "Drive motor", "Eastgate Electric", 140, None, 35, 6, 0, 4, 0.3, 3, "steady"),
    ("05101", "Control board", "Eastgate Electric", 55, None, 35, 21, 0, 6, 0.12, 3, "steady"),
    ("05602", "Seal kit, old type", "Harbour Rubber", 7.9, None, 14, 85, 0, 20, 0.8, 6, "ended"),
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
write("sample_stock.csv", [HEADER, *((*x[:4], 40, "20%", *x[4:6], 7, "97%", *x[6:9]) for x in ITEMS)])
