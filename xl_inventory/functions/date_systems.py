"""Calls from a workbook whose dates count from 1904. Ours count from 1900."""

from collections.abc import Callable
from typing import Any

from ..support.cells import DAY_ZERO_1904, Cell, CellError, DayNumber, Rows
from .declaration import CellFunction
from .values import flat

MARK = "_1904"
"""What a host adds to a function's name when it calls from such a workbook."""
_DATED_RANGES = ("history", "open_orders", "corrections")
_DATE_COLUMNS = {"today", "date", "due_date", "expiry_date"}
_DAYS = range(30_000, 60_000)  # from 1986 to 2068
_REFUSAL = CellError(
    "#VALUE!",
    "This workbook counts its dates from 1904, and here a formula cannot tell its dates from its other numbers. "
    "Use the button, or copy the list into a new workbook.",
)


def _moved(value: Cell | Rows) -> Cell | Rows:
    if isinstance(value, list):
        return [_moved(each) for each in value]
    return value - DAY_ZERO_1904 if isinstance(value, DayNumber) else value


def _has_dates(inputs: Cell | Rows) -> bool:
    """Whether a list names a date, and has a number that could be one."""
    from ..reading.columns.header_rows import names_in
    from ..reading.options import Options

    cells = flat(inputs)
    labels = list({cell for cell in cells if isinstance(cell, str)})
    could_be = any(isinstance(cell, float) and _DAYS.start <= cell < _DAYS.stop for cell in cells)
    return could_be and bool(names_in(labels, Options()) & _DATE_COLUMNS)


def call_from_1904(
    function: CellFunction, values: list[Any], run: Callable[[list[Any]], Cell | Rows], knows_dates: bool
) -> Cell | Rows:
    """Only a host that hands over date cells as dates can be given dates back."""
    named = dict(zip((each.name for each in function.arguments), values, strict=True))
    if isinstance(named.get("today"), float):
        named["today"] += DAY_ZERO_1904
    if not knows_dates and (any(named.get(name) for name in _DATED_RANGES) or _has_dates(named.get("inputs"))):
        return _REFUSAL
    result = run(list(named.values()))
    if not knows_dates and any(isinstance(cell, DayNumber) for cell in flat(result)):
        return _REFUSAL
    return _moved(result)
