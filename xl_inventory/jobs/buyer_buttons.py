"""The buttons of a buyer's week that follow a plan: explain an item, correct it, and send the orders."""

from pathlib import Path

from ..errors import InputError, counted, show
from ..lists.plan import Plan
from ..reading import corrections
from ..reports.buyer import NAME, earlier_in
from ..reports.explanation import explain, rows_named
from ..reports.purchase_orders import as_orders, order_lines
from ..support.cells import Area, as_text, is_empty
from ..workbook.corrections_sheet import NAMED, corrections_sheet
from ..workbook.explanation_sheet import explanation_sheet
from ..workbook.ownership import source_of
from ..workbook.purchase_sheet import KIND, purchase_sheet
from ..workbook.sheet import Sheet
from ..workbook.tables import TOP
from .list_book import ListBook
from .list_button import names_to_correct, solved
from .open_book import OpenBook
from .order_file import write_order_csv

_WIDEST = 60


def is_on_a_plan(own: ListBook) -> bool:
    """Whether the sheet in view is a solved list, or one of its plan's."""
    return own.drawn("plan") is not None


def _selected_row(own: ListBook, plan: Plan) -> int | None:
    """The plan's row for the row that is selected. A sheet of ours may have been sorted, so its cells say which."""
    sheet, line = own.book.active_sheet(), own.book.selection()[0]
    if sheet == own.name:
        return plan.items.rows.tolist().index(line) if line in plan.items.rows else None
    if not source_of(own.marks[sheet]) or line <= TOP:
        return None
    headers, cells = (own.book.read(sheet, Area(row, 0, 1, _WIDEST))[0] for row in (TOP, line))
    named = {
        as_text(header).removesuffix(" (input)"): cell
        for header, cell in reversed(list(zip(headers, cells, strict=True)))
    }
    item, site = named.get("Item"), named.get("Location")
    if sheet == own.drawn("plan"):
        places = (
            plan.inputs.label_column(),
            *(
                plan.inputs.matching.sources["location"].columns
                if "location" in plan.inputs.matching.sources
                else [None]
            ),
        )
        item, site = (None if j is None else named.get(as_text(plan.items.headers[j])) for j in places)
        if is_empty(item):
            return line - TOP - 1 if line - TOP <= plan.inputs.size else None
    if is_empty(item):
        return None
    rows, sites = rows_named(plan, as_text(item)), plan.inputs.texts("location")
    return next((row for row in rows if sites[row] == as_text(site).strip()), rows[0])


def explain_item(own: ListBook) -> str:
    """Draw the explanation of the item that is selected."""
    plan = solved(own, own.options(), [])
    if (row := _selected_row(own, plan)) is None:
        raise InputError("Select a cell in an item's row, and press the button again.")
    own.book.draw([explanation_sheet(explain(plan, row), own.start)])
    return ""


def correct_item(book: OpenBook) -> str:
    """Show the corrections, with a new line for the item that is selected."""
    own = ListBook.in_view(book)
    if not is_on_a_plan(own):
        raise InputError("Press Solve item list first. Then select an item, and press this button.")
    plan = solved(own, own.options(), [])
    cells = book.read(corrections.SHEET, None) if corrections.SHEET in own.marks else []
    if cells and not own.has_our_corrections:
        raise InputError(
            f"You have a sheet {show(corrections.SHEET)} of your own. Use that, or rename it and press again."
        )
    plan_row = _selected_row(own, plan)
    used_rows = [i for i, each in enumerate(cells) if not all(map(is_empty, each[: len(corrections.HEADERS)]))]
    free_row = max([TOP, *used_rows]) + 1
    book.draw([corrections_sheet(names_to_correct(plan), is_new=not cells)])

    # The cursor goes to the first cell that the buyer has to fill in.
    new_line = Sheet(corrections.SHEET, cursor=(free_row, corrections.HEADERS.index("Item")))
    if plan_row is not None:
        item = plan.inputs.labels([plan_row])[0]
        location = plan.inputs.texts("location")[plan_row]
        new_line.put_row(free_row, 0, [item, location], NAMED)
        new_line.cursor = (free_row, corrections.HEADERS.index("Change"))
    book.write(new_line)
    return ""


def _free_order_path(folder: Path, date: str) -> Path:
    """Choose a name for the day's order file that no file has yet."""
    path = Path(folder, f"Orders {date}.csv")
    number = 1
    while path.exists():
        number += 1
        path = Path(folder, f"Orders {date} ({number}).csv")
    return path


def send_orders(book: OpenBook) -> str:
    """Write the order file and draw the purchase orders, from the quantities as they stand on the sheet."""
    own = ListBook.in_view(book)
    name = own.drawn(NAME) or book.active_sheet()  # in a plan that the command wrote, the sheet stands alone
    sheet = earlier_in(book.read(name, None))
    if sheet is None:
        raise InputError("There are no orders yet. Press Solve item list on a list that has the stock on hand.")
    lines = order_lines(sheet)
    if not lines:
        if own.drawn(KIND):
            book.draw([own.start(KIND, "Nothing is to be ordered")])
        return "Nothing is to be ordered."

    # The file comes first, so that no fault in drawing can lose it.
    path = _free_order_path(book.folder(), sheet.date)
    notices = write_order_csv(lines, own.options().orders_format, sheet.date, path)
    orders = counted(len(as_orders(lines)), "purchase order")
    try:
        book.draw([purchase_sheet(lines, sheet.date, own.start)])
    except Exception as error:  # each spreadsheet has errors of its own
        outcome = f"The file has {orders}, but the sheet to print could not be drawn: do not print it. ({error})"
    else:
        outcome = f"{orders}, ready to print."
    warnings = [f"Warning: {notice.worded('button')}" for notice in notices]
    return "\n".join([outcome, f"To import them, use {path}", *warnings])
