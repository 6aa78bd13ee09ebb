"""Why a cell shows an error that its calls do not give when we make them with the values on the sheet."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from .. import functions
from ..recalculation.calls import Call
from ..support.cells import Cell, CellError, Rows, is_empty

_TEXT_OR_RANGE = re.compile(r'".*"|[^(]+:[^)]+')  # neither of these is ever passed as a bare 0
_CELL_OR_NUMBER = re.compile(r"([^(]+[.!])?\$?[A-Z]{1,3}\$?\d+|[-+.\d]+")


def _errors_in_ranges(call: Call, values: Sequence[Any]) -> Iterator[str]:
    """LibreOffice does not call a function at all with a range that holds an error, so no row is solved."""
    for text, value in zip(call.arguments, values, strict=True):
        rows = value if isinstance(value, list) and ":" in text else []
        for number, row in enumerate(rows, 1):
            for error in (cell for cell in row if isinstance(cell, CellError)):
                yield (
                    f"Row {number} of {text.replace('$', '')} shows {error}, and LibreOffice passes on no range "
                    "that holds an error. Mend that cell, or clear it."
                )


def _may_be_zero(value: Cell | Rows) -> bool:
    cell = value[0][0] if isinstance(value, list) else value
    return is_empty(cell) or cell == 0


def _doubtful_zeros(call: Call, values: Sequence[Any]) -> Iterator[str]:
    """Make the call as LibreOffice may have, with a bare 0 for what could be a blank.

    An expression such as INDEX(...) is the likeliest to be in doubt, so those are tried alone first.
    """
    suspects = [
        i for i, text in enumerate(call.arguments) if _may_be_zero(values[i]) and not _TEXT_OR_RANGE.fullmatch(text)
    ]
    expressions = [i for i in suspects if call.arguments[i] and not _CELL_OR_NUMBER.fullmatch(call.arguments[i])]
    certain = [value if isinstance(value, list) else [[value]] for value in values]
    plain = functions.call(call.name, certain)
    for doubtful in (expressions, suspects):
        passed = [0.0 if i in doubtful else value for i, value in enumerate(certain)]
        result = functions.call(call.name, passed, functions.LIBREOFFICE)
        if isinstance(result, CellError) and result != plain:
            yield result.reason


def why_the_cell_differs(
    host: str, shown: CellError, calls: Sequence[Call], values: Sequence[Sequence[Any]], row: int, column: int
) -> str:
    """The reason for the error `shown`, or nothing if one of the calls gives that error, and so has its own reason.

    `values` has the arguments of each call, and `row` and `column` are the cell's place among a call's results.
    """
    results = [
        functions.result_at(functions.call(call.name, each), row, column)
        for call, each in zip(calls, values, strict=True)
    ]
    codes = {result.code for result in results if isinstance(result, CellError)}
    if shown.code in codes:
        return ""
    if host == functions.LIBREOFFICE:
        for call, each in zip(calls, values, strict=True):
            reason = next(_errors_in_ranges(call, each), None)
            if reason is None and shown.code == "#VALUE!":
                reason = next(_doubtful_zeros(call, each), None)
            if reason:
                return reason
    if codes:
        return ""
    return (
        "The cell shows an error, but its INV_ function can be solved. The error comes from another part of the "
        "formula, or from an earlier calculation: enter the formula again. If it stays, check the add-in."
    )
