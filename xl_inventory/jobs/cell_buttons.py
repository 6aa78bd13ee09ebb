"""The buttons that work at the selection: Explain, and Insert function."""

import re
from collections.abc import Iterator
from contextlib import suppress

from .. import functions
from ..errors import InputError
from ..recalculation.calls import SHEET, TEXT, plain_calls
from ..support.cells import Cell, Rows, address, is_empty, position
from ..workbook.function_blocks import function_block
from ..workbook.sheet import FIRST_HIDDEN
from .open_book import OpenBook

_PIECE = re.compile(rf"{TEXT}|{SHEET}|\bINV_\w+\(|[(){{}}\[\],;]")
_CELL = re.compile(r"(?<![\w.!:$])\$?[A-Z]{1,3}\$?[1-9][0-9]*(?![\w(:])")


def calls_in(formula: str) -> Iterator[tuple[str, list[str]]]:
    """Each call of ours with the text of its arguments, inner calls first."""
    formula, opened = plain_calls(formula), list[tuple[str, list[int]]]()
    for found in _PIECE.finditer(formula):
        if found[0][-1] in "({[":
            opened.append((found[0][:-1], [found.end()]))
        elif found[0] in ",;" and opened:
            opened[-1][1].append(found.end())
        elif found[0] in ")}]" and opened:
            name, starts = opened.pop()
            if name in functions.registry():
                yield (
                    name,
                    [formula[a : b - 1].strip() for a, b in zip(starts, [*starts[1:], found.end()], strict=True)],
                )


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
        if not any(calls_in(formula)):
            formula, row, column = book.formula_at(*hidden)
    calls = list({(name, *texts): (name, texts) for name, texts in calls_in(formula)}.values())
    if not calls:
        return f"{address(*place)} has no INV_ function. Select a cell that has one, and press the button again."
    if len({name for name, _ in calls}) == 1 and "COUNTA(" in formula:
        calls = calls[:1]  # the Items sheet makes one call on a longer or a shorter range
    said = (functions.explain(name, [_value(book, text) for text in texts], row, column) for name, texts in calls)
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
