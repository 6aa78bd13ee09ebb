"""The date of each line of a history."""

import datetime
import re
from typing import Any

from ...errors import InputError, show
from ...messages import PASS, choose_setting, remedy
from ...support.cells import Cell, as_text, is_empty
from ..columns.dates import DAY_FIRST, MONTH_FIRST, NO_YEAR, TIME, Stamp, readings_of
from ..columns.layout import ItemList
from ..columns.matching import Source
from .fields import Coded, coded

_SERIAL = re.compile(r"[2-7][0-9]{4}([.,][0-9]+)?")  # a date that has lost its format


def _without_time(cell: Cell) -> Cell:
    if isinstance(cell, str):
        if _SERIAL.fullmatch(cell):
            return float(cell[:5])
        return TIME.sub("", cell) if ":" in cell else cell.strip()
    if isinstance(cell, datetime.datetime) and cell == cell:
        return cell.date()
    return None if is_empty(cell) else cell // 1 if isinstance(cell, float) else cell


def date_cells(table: ItemList, sources: list[Source]) -> tuple[Coded, set[int]]:
    """The best date column, with no times, and the columns that it took: a month may have its year beside it."""
    columns = {
        source.columns[0]: coded(table.columns[source.columns[0]]).mapped(_without_time) for source in sources[:4]
    }

    def is_dated(cells: Coded) -> bool:
        found = (stamp for cell in cells.cells[:20] for stamp in readings_of(cell)[0].values())
        return any(stamp.is_dated and stamp.kind != "year" for stamp in found)

    for j, cells in columns.items():
        if is_dated(cells):
            return cells, {j}
    is_year = {
        j: all(is_empty(cell) or len(as_text(cell)) == 4 for cell in cells.cells)
        and as_text(cells.cells[0]).isdecimal()
        for j, cells in columns.items()
    }
    j = min(columns, key=is_year.__getitem__)
    header, year = as_text(table.headers[j]), next((k for k in columns if is_year[k] and k != j), None)
    cells = columns[j].mapped(
        lambda cell: f"{header} {as_text(cell)}" if as_text(cell).isdecimal() and not is_year[j] else cell
    )
    if year is None:
        return cells, {j}
    years, count = columns[year], len(cells.cells)
    both = coded(years.codes * count + cells.codes)
    return both.mapped(lambda n: f"{as_text(cells.cells[n % count])} {as_text(years.cells[n // count])}"), {j, year}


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
