"""The buyer's final quantities as orders: a table for each supplier, and one for a system to import."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..errors import InputError, show
from ..support.cells import Cell, WrongKind, as_serial, as_text, is_empty
from ..support.table import Field, Table, numbers, texts
from .buyer import PRICE, PROPOSED, YOURS, Earlier
from .orders import by_supplier


class OrderLine(NamedTuple):
    """Texts are empty, and figures blank, where the list has none."""

    supplier: str
    item: str
    description: str
    location: str
    currency: str
    unit: str
    quantity: float
    price: float
    due: float


def _figure(cell: Cell) -> float:
    value = as_serial(cell)
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else np.nan


def order_lines(sheet: Earlier) -> list[OrderLine]:
    """Just what the buyer sees, with each supplier's lines together."""
    lines = []
    words = zip(*map(sheet.column, ("Supplier", "Item", "Description", "Location", "Currency", "Unit")), strict=True)
    figures = zip(*map(sheet.column, (YOURS, PROPOSED, PRICE, "Due")), strict=True)
    for cells, (own, ours, price, due) in zip(words, figures, strict=True):
        supplier, item, description, location, currency, unit = (
            "" if is_empty(each) else as_text(each) for each in cells
        )
        if not is_empty(own) and not _figure(own) >= 0:
            raise WrongKind(f"Your quantity of {show(item)}", own, "a number, 0 or more")
        if (quantity := _figure(ours if is_empty(own) else own)) > 0 and item:
            lines.append(
                OrderLine(supplier, item, description, location, currency, unit, quantity, _figure(price), _figure(due))
            )
    order, names = by_supplier([line.supplier for line in lines])
    lines = [lines[i]._replace(supplier=name) for i, name in zip(order, names, strict=True)]
    return sorted(lines, key=lambda line: (names.index(line.supplier), line.currency))


def _orders(lines: list[OrderLine]) -> list[list[OrderLine]]:
    return [list(own) for _, own in groupby(lines, lambda line: (line.supplier, line.currency))]


def supplier_tables(lines: list[OrderLine]) -> list[Table]:
    """All with the same columns. A supplier who is paid in two currencies gets two."""

    def fields(own: list[OrderLine]) -> list[Field]:
        return [
            texts("Item", [line.item for line in own]),
            texts("Description", [line.description for line in own]),
            texts("Deliver to", [line.location for line in own]),
            numbers("Quantity", [line.quantity for line in own], "units"),
            texts("Unit", [line.unit for line in own]),
            numbers("Unit price", [line.price for line in own], "price"),
            numbers("Value", [line.quantity * line.price for line in own], "money"),
            numbers("Deliver by", [line.due for line in own], "date"),
        ]

    shown, tables = {each.name for each in fields(lines) if not each.is_empty}, []
    for own in _orders(lines):
        total = sum(line.quantity * line.price for line in own)
        totals: list[dict[str, Cell]] = (
            [{"Item": f"Total {own[0].currency}".strip(), "Value": total}] if total > 0 else []
        )
        tables.append(Table("", own[0].supplier, [each for each in fields(own) if each.name in shown], totals))
    return tables


def import_table(lines: list[OrderLine], layout: str | None, today: float) -> Table:
    """Odoo and ERPNext start a new order on each row that has an order's own fields."""
    if layout not in (None, "plain") and (lacking := next((line for line in lines if not line.supplier), None)):
        raise InputError(f"{show(lacking.item)} has no supplier, which an order for {layout} needs.")
    starts = np.array([i == 0 for own in _orders(lines) for i in range(len(own))], bool)

    def own(heading: str, name: str) -> Field:
        cells = [getattr(line, name) for line in lines]
        kind = {"quantity": "units", "price": "price", "due": "date"}.get(name)
        return numbers(heading, cells, kind) if kind else texts(heading, cells)

    def once(each: Field) -> Field:
        return each._replace(cells=np.where(starts, each.cells, "" if each.kind == "text" else np.nan))

    if layout == "odoo":
        fields = [once(own("Vendor", "supplier")), once(numbers("Order Date", [today] * len(lines), "date"))]
        fields += [each for each in [once(own("Currency", "currency"))] if not each.is_empty]
        named = {"Product": "item", "Description": "description", "Quantity": "quantity", "Unit of Measure": "unit"}
        named |= {"Unit Price": "price", "Expected Arrival": "due"}
        fields += [
            each for heading, name in named.items() if not (each := own(f"Order Lines / {heading}", name)).is_empty
        ]
    elif layout == "erpnext":
        fields = [once(texts("Series", ["PUR-ORD-.YYYY.-"] * len(lines))), once(own("Supplier", "supplier"))]
        fields += [once(numbers("Date", [today] * len(lines), "date")), once(own("Currency", "currency"))]
        named = {"Item Code": "item", "Item Name": "description", "Required By": "due", "Quantity": "quantity"}
        fields += [
            own(f"{heading} (Items)", name) for heading, name in (named | {"UOM": "unit", "Rate": "price"}).items()
        ]
        fields = [each for each in fields if not each.is_empty]
    else:
        named = {name: name for name in ("supplier", "item", "description", "quantity")}
        named |= {"unit_cost": "price", "currency": "currency", "due_date": "due"}
        named |= {"location": "location"} if any(line.location for line in lines) else {}
        fields = [own(heading, name) for heading, name in named.items()]
    return Table("orders", "Orders", fields if lines or layout in (None, "plain") else [texts("Item", [])])
