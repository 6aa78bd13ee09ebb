"""The buyer's final quantities as purchase orders, and a table to print for each."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ..errors import show
from ..support.cells import Cell, WrongKind, as_serial, as_text, is_empty
from ..support.table import Field, Table, numbers, texts
from .buyer import PRICE, PROPOSED, YOURS, Earlier

_HEADINGS = ("Supplier", "Item", "Description", "Location", "Currency", "Unit", YOURS, PROPOSED, PRICE, "Due")
_KINDS_OF_FIGURES = {"quantity": "units", "price": "price", "due": "date"}


class OrderLine(NamedTuple):
    """One item of a purchase order. Where the list has nothing, a text is empty and a figure is NaN."""

    supplier: str
    item: str
    description: str
    location: str
    currency: str
    unit: str
    quantity: float
    price: float
    due: float


Order = list[OrderLine]
"""The lines that go to one supplier, in one currency, for one location."""


def _text(cell: Cell) -> str:
    return "" if is_empty(cell) else as_text(cell).strip()


def _figure(cell: Cell) -> float:
    value = as_serial(cell)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return math.nan


def _final_quantity(row: Mapping[str, Cell]) -> float:
    """Return the buyer's own quantity or, where they typed none, our proposal."""
    if is_empty(row[YOURS]):
        return _figure(row[PROPOSED])
    quantity = _figure(row[YOURS])
    if math.isnan(quantity) or quantity < 0:
        raise WrongKind(f"Your quantity of {show(_text(row['Item']))}", row[YOURS], "a number, 0 or more")
    return quantity


def _line_in(row: Mapping[str, Cell]) -> OrderLine:
    return OrderLine(
        supplier=_text(row["Supplier"]),
        item=_text(row["Item"]),
        description=_text(row["Description"]),
        location=_text(row["Location"]),
        currency=_text(row["Currency"]),
        unit=_text(row["Unit"]),
        quantity=_final_quantity(row),
        price=_figure(row[PRICE]),
        due=_figure(row["Due"]),
    )


def order_lines(sheet: Earlier) -> list[OrderLine]:
    """Read what is to be ordered from the cells that the buyer sees.

    The suppliers keep the order of the sheet, and each gets the spelling that it has first.
    """
    columns = [sheet.column(heading) for heading in _HEADINGS]
    lines_by_supplier: dict[str, list[OrderLine]] = {}
    for cells in zip(*columns, strict=True):
        line = _line_in(dict(zip(_HEADINGS, cells, strict=True)))
        if line.item and line.quantity > 0:
            lines_by_supplier.setdefault(line.supplier.casefold(), []).append(line)

    lines = []
    for own_lines in lines_by_supplier.values():
        spelling = own_lines[0].supplier
        for line in sorted(own_lines, key=lambda line: (line.currency.casefold(), line.location.casefold())):
            lines.append(line._replace(supplier=spelling))
    return lines


def as_orders(lines: list[OrderLine]) -> list[Order]:
    """Gather lines into orders. An order has one supplier, one currency and one place of delivery."""
    orders: dict[tuple[str, str, str], Order] = {}
    for line in lines:
        key = (line.supplier, line.currency.casefold(), line.location.casefold())
        orders.setdefault(key, []).append(line)
    return list(orders.values())


def line_column(heading: str, lines: list[OrderLine], part: str) -> Field:
    """Make a table's column from one part of every line, such as its `item` or its `price`."""
    cells = [getattr(line, part) for line in lines]
    if part in _KINDS_OF_FIGURES:
        return numbers(heading, cells, _KINDS_OF_FIGURES[part])
    return texts(heading, cells)


def _printed_fields(lines: list[OrderLine]) -> list[Field]:
    return [
        line_column("Item", lines, "item"),
        line_column("Description", lines, "description"),
        line_column("Deliver to", lines, "location"),
        line_column("Quantity", lines, "quantity"),
        line_column("Unit", lines, "unit"),
        line_column("Unit price", lines, "price"),
        numbers("Value", [line.quantity * line.price for line in lines], "money"),
        line_column("Deliver by", lines, "due"),
    ]


def _total_rows(order: Order) -> list[dict[str, Cell]]:
    """Return the row with an order's total, which is also where its currency is printed."""
    priced = [line for line in order if not math.isnan(line.price)]
    total = sum(line.quantity * line.price for line in priced)
    if total <= 0:
        return []
    label = f"Total {order[0].currency}".strip()
    if len(priced) < len(order):
        label += ", priced lines only"
    return [{"Item": label, "Value": total}]


def supplier_tables(lines: list[OrderLine]) -> list[Table]:
    """Make a table to print for each order. All have the same columns, because they share a sheet."""
    shown = {field.name for field in _printed_fields(lines) if not field.is_empty}
    tables = []
    for order in as_orders(lines):
        fields = [field for field in _printed_fields(order) if field.name in shown]
        tables.append(Table("", order[0].supplier, fields, _total_rows(order)))
    return tables
