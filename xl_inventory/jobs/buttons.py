"""What each button does, in whichever spreadsheet is open."""

from collections.abc import Callable
from functools import partial

from ..errors import InputError, InventoryError
from ..lists.together.machine import schedule_list
from ..lists.together.phased import phase_list
from ..workbook.calculators.stored import READ_AREA, read_calculator
from ..workbook.help_sheet import help_sheet
from ..workbook.sensitivity_sheets import sensitivity_sheets
from .buyer_buttons import correct_item, explain_item, is_on_a_plan, send_orders
from .cell_buttons import explain_cell, insert_function
from .list_book import ListBook, subject_of
from .list_button import report_on_sheet, solve_sheet
from .open_book import OpenBook, marks_of


def _sensitivity(book: OpenBook) -> str:
    marks = marks_of(book)
    name = subject_of(book, marks)
    calculator = read_calculator(name, book.read(name, READ_AREA))
    if calculator is None:
        found = [each for name in marks if (each := read_calculator(name, book.read(name, READ_AREA)))]
        if len(found) != 1:
            advice = f"Go to one of {', '.join(c.name for c in found)}" if found else "Choose New from template"
            raise InputError(f"The sheet {name} is not a calculator. {advice}, and press the button there.")
        calculator = found[0]
    book.draw(sensitivity_sheets(calculator, marks))
    return ""


def _explain(book: OpenBook) -> str:
    """A formula of ours, or else the item in the selected row."""
    own = ListBook.in_view(book)
    is_users_formula = book.active_sheet() == own.name and book.formula_at(*book.selection())[0]
    return explain_item(own) if is_on_a_plan(own) and not is_users_formula else explain_cell(book)


def _help(book: OpenBook) -> str:
    book.go_on_in_new_workbook(None)
    book.draw([help_sheet()])
    return ""


_ACTIONS: dict[str, Callable[[OpenBook], str]] = {
    "sensitivity": _sensitivity,
    "solve": solve_sheet,
    "settings": partial(solve_sheet, only_settings=True),
    "phase": partial(report_on_sheet, phase_list),
    "schedule": partial(report_on_sheet, schedule_list),
    "explain": _explain,
    "correct": correct_item,
    "send": send_orders,
    "help": _help,
}


def press(action: str, book: OpenBook) -> str:
    """Run one of the actions, `template/NAME` or `insert/NAME`. Returns a message for the user, or nothing."""
    kind, _, name = action.partition("/")
    try:
        if kind == "template":
            book.open_template(name)
            return ""
        return insert_function(book, name) if kind == "insert" else _ACTIONS[kind](book)
    except InventoryError as error:
        return error.worded("button")
    except Exception as error:  # whatever the host throws, the user is owed words rather than a traceback
        return f"That could not be finished. Is the workbook protected, or a cell being edited? ({error})"
