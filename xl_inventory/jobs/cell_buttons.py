"""The buttons that work at the selection: Explain, and Insert function."""

import re
from contextlib import suppress

from .. import functions
from ..errors import InputError
from ..recalculation.calls import TEXT, Call, calls_in
from ..support.cells import Area, Cell, CellError, Rows, address, is_empty, position
from ..workbook.function_blocks import function_block
from ..workbook.sheet import FIRST_HIDDEN
from .cell_faults import why_the_cell_differs
from .open_book import OpenBook

_CELL = re.compile(r"(?<![\w.!:$])\$?[A-Z]{1,3}\$?[1-9][0-9]*(?![\w(:])")


def _our_calls(formula: str) -> list[Call]:
    """Each distinct call of ours. A call that is an argument of another comes before that one."""
    distinct: list[Call] = []
    for call in calls_in(formula):
        if call.name in functions.registry() and call not in distinct:
            distinct.append(call)
    return sorted(distinct, key=lambda call: sum(len(calls_in(text)) for text in call.arguments))


def _value(book: OpenBook, text: str) -> Cell | Rows:
    if re.fullmatch(TEXT, text) or not text:
        return text[1:-1].replace('""', '"')
    with suppress(ValueError):
        return float(text)
    return book.evaluate(text)


def explain_cell(book: OpenBook) -> str:
    """A cell of a template may only show part of a hidden array, which is then the one to explain."""
    place = book.selection()
    formula, row, column = book.formula_at(*place)
    for hidden in (each for each in map(position, _CELL.findall(formula)) if each[1] >= FIRST_HIDDEN):
        if not _our_calls(formula):
            formula, row, column = book.formula_at(*hidden)
    calls = _our_calls(formula)
    if not calls:
        return f"{address(*place)} has no INV_ function. Select a cell that has one, and press the button again."
    if len({call.name for call in calls}) == 1 and "COUNTA(" in formula:
        calls = calls[:1]  # the Items sheet makes one call on a longer or a shorter range
    shown = book.read(book.active_sheet(), Area(*place))[0][0]
    values = [[_value(book, text) for text in call.arguments] for call in calls]
    if isinstance(shown, CellError) and (reason := why_the_cell_differs(book.host, shown, calls, values, row, column)):
        return f"{address(*place)}: {reason}"
    said = (functions.explain(call.name, each, row, column) for call, each in zip(calls, values, strict=True))
    return f"{address(*place)}: {' '.join(dict.fromkeys(said))}"


def insert_function(book: OpenBook, name: str) -> str:
    """Nothing is written over."""
    sheet, area = function_block(name, book.active_sheet(), *book.selection())
    has_formula = any(book.formula_at(*cell)[0] for cell in area.cells())
    if has_formula or not all(is_empty(cell) for row in book.read(sheet.name, area) for cell in row):
        raise InputError(
            f"The block needs {area.a1()}, which is not empty. Select a cell with room below and beside it."
        )
    book.write(sheet)
    return ""
