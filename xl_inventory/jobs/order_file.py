"""Today's orders, as a file to import or to print."""

from pathlib import Path

from ..errors import InputError
from ..lists.plan import Plan
from ..planning.orders import day_number
from ..reading.options import Options
from ..reports.buyer import Earlier, Typed, buyer_table
from ..reports.orders import order_list
from ..reports.purchase_orders import import_table, order_lines
from ..support.files import whole_or_nothing
from ..workbook.plan_csv import write_csv
from ..workbook.sheet import Sheet


def write_orders(plan: Plan, typed: Typed, options: Options, source: str, target: Path) -> None:
    """A workbook has the orders to print too."""
    if not order_list(plan):
        raise InputError("There are no orders to write: the list has no on_hand.")
    date, columns = str(plan.inputs.date), buyer_table(plan, typed)[0].columns()
    lines = order_lines(Earlier(date, {name: cells.tolist() for name, cells in columns.items()}))
    table = import_table(lines, options.orders_format, day_number(date))
    with whole_or_nothing(target) as temporary:
        if target.suffix.lower() == ".csv":
            write_csv(table, temporary)
            return
        from ..workbook.plan_sheets import in_new_file
        from ..workbook.purchase_sheet import purchase_sheet
        from ..workbook.tables import draw_table
        from ..workbook.xlsx import as_book

        draw_table(sheet := Sheet("Orders"), table, 0)
        temporary.write_bytes(
            as_book([sheet, *([purchase_sheet(lines, date, in_new_file(source))] if lines else [])]).to_bytes()
        )
