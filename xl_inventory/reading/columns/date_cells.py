"""A column of dates, all read in one style."""

import datetime
import re
from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import PASS, choose_setting, remedy
from ...models.core.arrays import Floats
from ...support.cells import Cell, WrongKind, as_serial, as_text, is_empty
from ..options import Options
from .dates import DAY_FIRST, MONTH_FIRST, NO_YEAR, TIME, Stamp, readings_of
from .layout import ItemList

_NO_DATE = {"", "0", "-", "n/a", "na", "none", "null", "tbd", "tba", "tbc", "unknown", "00.00.0000", "0000-00-00"}
_SERIAL = re.compile(r"[2-7][0-9]{4}([.,][0-9]+)?")  # a date that has lost its format


def without_time(cell: Cell) -> Cell:
    """A cell with only its date."""
    if isinstance(cell, str):
        if _SERIAL.fullmatch(cell):
            return float(cell[:5])
        return TIME.sub("", cell) if ":" in cell else cell.strip()
    if isinstance(cell, datetime.datetime) and cell == cell:
        return cell.date()
    return None if is_empty(cell) else cell // 1 if isinstance(cell, float) else cell


def stamps_of(cells: list[Cell], title: str, order: str | None) -> list[Stamp | None]:
    """Each distinct cell's period, or None. All are read in one style, and where two would do the user is asked."""
    readings = [readings_of(cell) for cell in cells]
    styles: dict[str, list[Any]] = {
        style: [None if "total" in rest else found.get(style) for found, rest in readings]
        for style in (*([order] if order else [DAY_FIRST, MONTH_FIRST]), NO_YEAR)
    }
    counts = {style: len(stamps) - stamps.count(None) for style, stamps in styles.items()}
    best = [style for style in styles if counts[style] == max(counts.values())]
    if best[:2] == [DAY_FIRST, MONTH_FIRST] and styles[DAY_FIRST] != styles[MONTH_FIRST]:
        cell = next(
            cell for cell, *pair in zip(cells, *(styles[each] for each in best[:2]), strict=True) if pair[0] != pair[1]
        )
        raise InputError(
            f"{title} has dates such as {show(cell)}, in which day and month cannot be told apart:",
            remedy("{} {}.", PASS, choose_setting("dates", DAY_FIRST, MONTH_FIRST)),
        )
    return styles[best[0]]


def day_numbers_in(table: ItemList, column: int, options: Options) -> tuple[Floats, dict[int, InputError]]:
    """Each row's date as a spreadsheet keeps it, blank where it has none; and the rows that could not be read."""
    cells, title = table.columns[column].tolist(), show(as_text(table.headers[column]).strip())
    distinct = [cell for cell in dict.fromkeys(cells) if cell == cell and as_text(cell).strip().lower() not in _NO_DATE]
    stamps = stamps_of([*map(without_time, distinct)], title, options.dates)
    days = {
        cell: as_serial(stamp.start) for cell, stamp in zip(distinct, stamps, strict=True) if stamp and stamp.is_dated
    }
    wrong = set(distinct) - days.keys()
    faults: dict[int, InputError] = {row: WrongKind(title, x, "a date") for row, x in enumerate(cells) if x in wrong}
    return np.array([days.get(cell, np.nan) for cell in cells], float), faults
