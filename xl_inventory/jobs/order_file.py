"""Today's orders, as a file to import or to print."""

from pathlib import Path

from ..errors import InputError
from ..lists.plan import Plan
from ..messages import Notice
from ..planning.orders import day_number
from ..reading.options import Options
from ..reports.buyer import Earlier, Typed, buyer_table
from ..reports.order_layouts import import_encoding, import_table
from ..reports.order_warnings import order_warnings, quoted_code_warnings
from ..reports.orders import order_list
from ..reports.purchase_orders import OrderLine, order_lines
from ..support.files import whole_or_nothing, write_bytes
from ..workbook.plan_csv import write_csv
from ..workbook.sheet import Sheet


def write_order_csv(lines: list[OrderLine], layout: str | None, date: str, target: Path) -> list[Notice]:
    """Write the file to import, and return what the user should check before they import it."""
    table = import_table(lines, layout, day_number(date or None))
    with whole_or_nothing(target) as temporary:
        write_csv(table, temporary, encoding=import_encoding(table, layout))
    return [*order_warnings(lines, layout), *quoted_code_warnings(lines)]


def write_orders(plan: Plan, typed: Typed, options: Options, source: str, target: Path) -> list[Notice]:
    """Write a plan's orders as a CSV file, or as a workbook that has them to print too. Return the warnings."""
    if not order_list(plan):
        raise InputError("There are no orders to write: the list has no on_hand.")
    date = str(plan.inputs.date)
    what_to_order, _ = buyer_table(plan, typed)
    columns = {name: cells.tolist() for name, cells in what_to_order.columns().items()}
    lines = order_lines(Earlier(date, columns))
    if target.suffix.lower() == ".csv":
        return write_order_csv(lines, options.orders_format, date, target)
    write_bytes(target, _order_workbook(lines, options.orders_format, date, source))
    return order_warnings(lines, options.orders_format)


def _order_workbook(lines: list[OrderLine], layout: str | None, date: str, source: str) -> bytes:
    # These are slow to import, and a CSV file does not need them.
    from ..workbook.plan_sheets import in_new_file
    from ..workbook.purchase_sheet import purchase_sheet
    from ..workbook.tables import draw_table
    from ..workbook.xlsx import as_book

    to_import = Sheet("Orders")
    draw_table(to_import, import_table(lines, layout, day_number(date)), 0)
    sheets = [to_import]
    if lines:
        sheets.append(purchase_sheet(lines, date, in_new_file(source)))
    return as_book(sheets).to_bytes()
