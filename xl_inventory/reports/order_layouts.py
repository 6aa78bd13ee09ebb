"""Purchase orders as one table for another system to import, in each of the layouts.

Users' saved imports may go by the places of the columns, so a new column goes after all the released ones.
"""

import hashlib
import math

from ..errors import InputError, show
from ..planning.orders import as_dates
from ..support.currencies import CODES, SYMBOLS
from ..support.table import Field, Table, numbers, texts
from .purchase_orders import Order, OrderLine, as_orders, line_column

_ERPNEXT_SERIES = "PUR-ORD-.YYYY.-"
_REFERENCE_DIGITS = 10  # hexadecimal; two of a day's thousand orders would share them once in two million days


def import_table(lines: list[OrderLine], layout: str | None, today: float) -> Table:
    """Lay the orders out as `plain`, which is the default, or for `odoo` or `erpnext`."""
    if layout in (None, "plain"):
        return Table("orders", "Orders", _plain_fields(as_orders(lines), today))
    if not lines:
        return Table("orders", "Orders", [texts("Item", [])])

    for line in lines:
        if not line.supplier:
            raise InputError(f"{show(line.item)} has no supplier, which an order for {layout} needs.")
    has_descriptions = any(line.description for line in lines)
    orders = as_orders([_completed(line, has_descriptions, today) for line in lines])
    fields = _odoo_fields(orders, today) if layout == "odoo" else _erpnext_fields(orders, today)

    # A system fills in a column that is missing, but it may refuse a blank one or take it for 0.
    return Table("orders", "Orders", [field for field in fields if not field.is_empty])


def import_encoding(table: Table, layout: str | None) -> str:
    """Choose the encoding of a CSV file that holds this table.

    Odoo guesses a file's encoding, and a few accents are too little to go by: it reads "5 µm" as "5 Âµm". A byte order
    mark settles it. A file in plain ASCII needs none, and other programs may take the mark for part of a header.
    """
    if layout != "odoo":
        return "utf-8"
    text_fields = [field for field in table.fields if field.kind == "text"]
    is_ascii = all(cell.isascii() for field in text_fields for cell in field.cells)
    return "utf-8" if is_ascii else "utf-8-sig"


def _completed(line: OrderLine, has_descriptions: bool, today: float) -> OrderLine:
    """Fill the blanks that a system would refuse, where that needs no guess about what is bought or what it costs."""
    line = line._replace(currency=_currency_code(line.currency))
    if has_descriptions and not line.description:
        line = line._replace(description=line.item)
    if math.isnan(line.due):
        line = line._replace(due=today)
    return line


def _currency_code(mark: str) -> str:
    """Return the ISO code by which systems know a currency. A sign such as $, which several share, stays as it is."""
    code = SYMBOLS.get(mark, mark).upper()
    return code if code in CODES else mark


def _reference(order: Order, today: float) -> str:
    """Name an order by its date and its content.

    The same order always gets the same name, so that a system can tell when it is imported twice. Any other order
    gets another, so that a second order to a supplier on one day never replaces the first.
    """
    content = repr(sorted(order)).encode()
    digest = hashlib.sha256(content).hexdigest()[:_REFERENCE_DIGITS]
    day = str(as_dates(today)).replace("-", "")
    return f"{day}_{digest}"


def _line_numbers(order: Order) -> list[int]:
    """Number an order's lines by their content, so that each keeps its number however the buyer sorts the sheet."""
    rows = range(len(order))
    rows_by_content = sorted(rows, key=lambda row: order[row])
    number_of_row = {row: number for number, row in enumerate(rows_by_content, 1)}
    return [number_of_row[row] for row in rows]


def _lines_of(orders: list[Order]) -> list[OrderLine]:
    return [line for order in orders for line in order]


def _on_first_rows(orders: list[Order], field: Field) -> Field:
    """Spread a column with a cell for each order over the orders' lines, leaving all but each first line blank.

    Odoo and ERPNext start a new order on every row that has any of an order's own fields.
    """
    blank = "" if field.kind == "text" else math.nan
    cells = []
    for order, cell in zip(orders, field.cells, strict=True):
        cells.append(cell)
        cells.extend([blank] * (len(order) - 1))
    return texts(field.name, cells) if field.kind == "text" else numbers(field.name, cells, field.kind)


def _plain_fields(orders: list[Order], today: float) -> list[Field]:
    lines = _lines_of(orders)
    fields = [
        line_column("supplier", lines, "supplier"),
        line_column("item", lines, "item"),
        line_column("description", lines, "description"),
        line_column("quantity", lines, "quantity"),
        line_column("unit_cost", lines, "price"),
        line_column("currency", lines, "currency"),
        line_column("due_date", lines, "due"),
    ]
    if any(line.location for line in lines):
        # An import that gathers the rows by supplier would mix the locations. It can gather them by this column.
        references = []
        for order in orders:
            references.extend([_reference(order, today)] * len(order))
        fields.append(line_column("location", lines, "location"))
        fields.append(texts("order", references))
    if any(line.unit for line in lines):
        fields.append(line_column("unit", lines, "unit"))
    return fields


def _odoo_receipts(location: str) -> str:
    """Name the operation by which Odoo receives goods in a warehouse.

    The warehouse's name alone would match its deliveries and transfers too. A location that has the form of an
    operation's name, such as "Lager: Eingänge", is taken for one.
    """
    if not location or ": " in location:
        return location
    return f"{location}: Receipts"


def _odoo_fields(orders: list[Order], today: float) -> list[Field]:
    """Odoo drops a column in silence if its header is neither a field's name nor its label in that version."""
    lines = _lines_of(orders)
    first_lines = [order[0] for order in orders]

    # With an External ID, a second import updates an order. Its lines need their own, or they would be added again.
    order_ids = [f"xl_inventory_{_reference(order, today)}" for order in orders]
    line_ids: list[str] = []
    for order, order_id in zip(orders, order_ids, strict=True):
        line_ids.extend(f"{order_id}_{number}" for number in _line_numbers(order))

    return [
        _on_first_rows(orders, line_column("Vendor", first_lines, "supplier")),
        _on_first_rows(orders, numbers("Order Deadline", [today] * len(orders), "date")),
        _on_first_rows(orders, line_column("Currency", first_lines, "currency")),
        line_column("Order Lines / Product", lines, "item"),
        line_column("Order Lines / Description", lines, "description"),
        line_column("Order Lines / Quantity", lines, "quantity"),
        line_column("Order Lines / product_uom_id", lines, "unit"),  # its label changes between versions
        line_column("Order Lines / Unit Price", lines, "price"),
        line_column("Order Lines / Expected Arrival", lines, "due"),
        _on_first_rows(orders, texts("Deliver To", [_odoo_receipts(line.location) for line in first_lines])),
        _on_first_rows(orders, texts("External ID", order_ids)),
        texts("Order Lines / External ID", line_ids),
    ]


def _erpnext_fields(orders: list[Order], today: float) -> list[Field]:
    lines = _lines_of(orders)
    first_lines = [order[0] for order in orders]
    return [
        _on_first_rows(orders, texts("Series", [_ERPNEXT_SERIES] * len(orders))),
        _on_first_rows(orders, line_column("Supplier", first_lines, "supplier")),
        _on_first_rows(orders, numbers("Date", [today] * len(orders), "date")),
        _on_first_rows(orders, line_column("Currency", first_lines, "currency")),
        line_column("Item Code (Items)", lines, "item"),
        line_column("Item Name (Items)", lines, "description"),
        line_column("Required By (Items)", lines, "due"),
        line_column("Quantity (Items)", lines, "quantity"),
        line_column("UOM (Items)", lines, "unit"),
        line_column("Rate (Items)", lines, "price"),
        line_column("Target Warehouse (Items)", lines, "location"),
    ]
