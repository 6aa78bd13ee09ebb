"""The sample lists, and the same stock and sales as a system exports them: with no cost of ordering or holding."""

import csv
import datetime
import io
from importlib.resources import files

from ...reading.files.grid import column_of
from .. import theme as t
from ..sheet import Bulk, Sheet

LISTS = ("sample_items.csv", "sample_stock.csv", "sample_sales.csv", "sample_open_orders.csv")
_HEADERS = {
    "SKU": "Item No.", "Description": "Description", "Supplier": "Vendor", "Unit cost": "Unit Cost",
    "Pack size": "Order Multiple", "Lead time (days)": "Lead Time", "On hand": "Inventory",
    "On order": "Qty. on Purch. Order",
}  # fmt: skip
_TEXTS = 3  # the first columns
_BOLD = t.PLAIN.but(bold=True)


def list_bytes(name: str) -> bytes:
    """One of the `LISTS`."""
    return (files(__package__) / name).read_bytes()


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(list_bytes(name).decode())))


def export_sheets() -> list[Sheet]:
    """The sheets of sample_export.xlsx."""
    stock, rows = Sheet("Stock", widths=dict(enumerate((10, 20, 20, 11, 16, 12, 11, 22)))), _rows("sample_stock.csv")
    stock.put(0, 0, "Stock list, 1 December 2026 (made up)", _BOLD)
    for j, (name, header) in enumerate(_HEADERS.items()):
        cells: list[str | float | None] = [row[name] if j < _TEXTS else float(row[name] or 0) for row in rows]
        if name == "Lead time (days)":
            cells = [f"{days // 7}W" if days % 7 == 0 else f"{days}D" for days in (int(row[name]) for row in rows)]
        align = "left" if j < _TEXTS else "right"
        stock.put(2, j, header, _BOLD.but(align=align))
        stock.put_column(3, j, cells, t.PLAIN.but(align=align))
    stock.put(3 + len(rows), 0, "Total", _BOLD)
    stock.put(3 + len(rows), list(_HEADERS).index("On hand"), sum(int(row["On hand"]) for row in rows), _BOLD)
    sales, lines = Sheet("Sales", widths={0: 14, 1: 10, 2: 10}), _rows("sample_sales.csv")
    sales.put_row(0, 0, ["Posting Date", "Item No.", "Quantity"], _BOLD)
    columns = zip(*((datetime.date.fromisoformat(x["Date"]), x["SKU"], int(x["Quantity"])) for x in lines), strict=True)
    sales.bulk = Bulk(1, [*map(column_of, columns)], [t.PLAIN] * 3)
    orders, lines = (
        Sheet("Purchase lines", widths=dict(enumerate((15, 10, 10, 21, 23)))),
        _rows("sample_open_orders.csv"),
    )
    orders.put_row(0, 0, ["Document No.", "No.", "Quantity", "Outstanding Quantity", "Expected Receipt Date"], _BOLD)
    for i, x in enumerate(lines, 1):
        units = [int(x["Ordered"]), int(x["Ordered"]) - int(x["Received"])]
        orders.put_row(i, 0, [x["PO number"], x["SKU"], *units, datetime.date.fromisoformat(x["Due date"])], t.PLAIN)
    return [stock, sales, orders]
