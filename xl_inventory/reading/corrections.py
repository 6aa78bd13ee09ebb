"""A buyer's corrections: a table with a line for each, keyed by item, category or supplier."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, show
from ..messages import Kind, note, warning
from ..planning.catalog import as_name, unknown_name
from ..planning.orders import as_dates
from ..support.cells import Cell, CellError, WrongKind, as_text, is_empty
from ..support.number_text import read_number
from .columns.date_cells import day_numbers_in
from .columns.fields import readable_inputs
from .columns.headers import meaning
from .columns.identity import folded, keys_of, some_of
from .columns.layout import ItemList
from .columns.reading import Origin, Reading, set_value
from .columns.units import PER_YEAR
from .files.grid import TOP_ROWS, Grid
from .joins import match_rows
from .options import Options

SHEET = "Corrections"
HEADERS = ("Item", "Location", "Change", "Value", "From", "To", "Reason")
EXTRA, PERCENT, IGNORE, FOLLOWS, NO_ORDER = "extra units", "percent", "ignore sales", "follows", "do not order"
RATES = {f"units a {period}": PER_YEAR[period] for period in ("week", "month", "year")}
"""Each with its periods in a year."""
CHANGES = (EXTRA, PERCENT, *RATES, IGNORE, FOLLOWS, NO_ORDER)
_RIVALS = {"holding_cost": "carrying_rate", "fill_rate": "service_level"}
_RIVALS |= {other: name for name, other in _RIVALS.items()}


class Correction(NamedTuple):
    """One that is in force or lies ahead. Days are from today."""

    rows: Any
    change: str
    value: Any
    start: float
    end: float
    """The day after its last."""
    place: str


def header_row(cells: Any) -> int | None:
    """Where a table of corrections has its headers."""
    rows = ({as_name(as_text(cell)) for cell in row} for row in cells[:TOP_ROWS])
    return next((i for i, names in enumerate(rows) if {"change", "value"} <= names), None)


def _table(grid: Grid) -> ItemList:
    """With a column for each of `HEADERS`."""
    if (top := header_row(grid.cells)) is None:
        raise InputError(f"{show(grid.name or SHEET)} must have the headers {', '.join(HEADERS)}.")
    places: dict[str, int] = {}
    for j, cell in enumerate(grid.cells[top]):
        found = meaning(cell)
        places.setdefault(found.name if found and found.name in ("item", "location") else as_name(as_text(cell)), j)
    body = grid.cells[top + 1 :]
    columns = [body[:, places[name]] if name in places else np.full(len(body), None) for name in map(as_name, HEADERS)]
    is_used = [not all(map(is_empty, cells)) for cells in zip(*columns[:4], strict=True)]
    return ItemList(list(HEADERS), columns, top + 1 + np.arange(len(body)), grid).only(np.flatnonzero(is_used))


class _Finder:
    """The rows of the list that a name stands for."""

    def __init__(self, reading: Reading) -> None:
        self._sites = np.array([site for (site,) in folded(keys_of(reading, ["location"]))], object)
        self._rows: list[dict[Any, list[int]]] = []
        for name in ("item", "description", "category", "supplier"):
            self._rows.append({})
            for row, key in enumerate(folded(keys_of(reading, [name]))):
                self._rows[-1].setdefault(key, []).append(row)

    def rows(self, name: str, site: str) -> Any:
        (key, (site,)), codes = folded([(name,), (site,)]), list(self._rows[0])
        found = next((rows[key] for rows in self._rows if name and key in rows), None)
        if found is None and name.isdecimal() and (place := match_rows([key], codes)[0]) >= 0:
            found = self._rows[0][codes[place]]
        rows = np.array(found or [], int)
        return rows[self._sites[rows] == site] if site else rows


def _number(change: str, cell: Cell, is_percent_format: bool, options: Options) -> float:
    written = read_number(cell) if isinstance(cell, str) else None
    number = written.value(options.decimal or "point") if written else cell
    if isinstance(number, bool) or not isinstance(number, int | float) or not abs(number) < 1e15:
        raise WrongKind(f"the value of {change}", None if is_empty(cell) else cell)
    if change == PERCENT and (written.percent if written else is_percent_format):
        number *= 100
    elif change == PERCENT and 0 < abs(number) < 1:
        raise WrongKind("the value of percent", cell, "in whole per cent, such as 20 for a fifth more")
    if number < (least := {PERCENT: -100, EXTRA: -np.inf}.get(change, 0)):
        raise WrongKind(f"the value of {change}", cell, f"{least} or more")
    return float(number)


def _understood(change: Cell, cell: Cell, is_percent_format: bool, options: Options) -> tuple[str, Any]:
    """A change's usual name, and its value."""
    words, name = " ".join(as_text(change).lower().replace("_", " ").split()), as_name(as_text(change))
    words = "units a year" if name == "demand" else words.replace(" per ", " a ")
    if isinstance(cell, CellError):
        raise WrongKind("the value", cell, "a value")
    if words in (EXTRA, PERCENT, *RATES):
        return words, _number(words, cell, is_percent_format, options)
    if words in (IGNORE, NO_ORDER):
        return words, None
    if words != FOLLOWS and (name not in readable_inputs() or name == "today"):
        raise unknown_name(None if is_empty(change) else change, [*CHANGES, *readable_inputs()], "a change")
    if is_empty(cell):
        raise InputError(f"{words} needs a value.")
    if words == FOLLOWS:
        return words, as_text(cell).strip()
    each = readable_inputs()[name]
    return name, set_value(each, cell if each.is_numeric else as_text(cell), options.decimal)


def _days(change: str, start: float, end: float) -> tuple[float, float]:
    """Blank dates mean from today, and for good."""
    if start >= end:
        raise InputError("From is after To.")
    if change == IGNORE:
        if np.isnan([start, end]).all():
            raise InputError(f"{IGNORE} needs the dates From and To.")
        return -np.inf if start != start else start, 0.0 if end != end else end
    start = 0.0 if start != start else start
    return start, end if end == end else start + 1 if change == EXTRA else np.inf


def read_corrections(grid: Grid, reading: Reading, options: Options) -> tuple[Correction, ...]:
    """Changes the inputs that are corrected, and gives the corrections of demand. A bad line fails its items."""
    table, finder, today = _table(grid), _Finder(reading), (options.date - as_dates(0)).astype(float)
    (starts, bad_starts), (ends, bad_ends) = (day_numbers_in(table, j, options) for j in (4, 5))
    found, marks, strays, ended = [], np.full(reading.size, "", object), [], []
    for i, (item, site, change, cell, *_, reason) in enumerate(zip(*table.columns, strict=True)):
        name, site, reason = ("" if is_empty(each) else as_text(each).strip() for each in (item, site, reason))
        place = f"{table.place(table.rows[i])} of {show(grid.name or SHEET)}"
        if not len(rows := finder.rows(name, site)):
            strays.append(f"{name}, {site}" if site else name)
            continue
        if is_empty(change) and is_empty(cell):
            continue
        try:
            if fault := bad_starts.get(i) or bad_ends.get(i):
                raise fault
            is_share = any("%" in code for (row, _), code in grid.formats.items() if row == table.rows[i])
            change, value = _understood(change, cell, is_share, options)
            start, end = _days(change, starts[i] - today, ends[i] - today + 1)
        except InputError as error:
            fail(reading, rows, error.after(f"In {place},"))
            continue
        if end <= 0 and change != IGNORE:
            ended.append(name)
            continue
        found.append(Correction(rows, change, value, start, end, place))
        marks[rows] += f"Corrected: {' '.join(_in_words(found[-1], starts[i], ends[i], reason))}. "
    for correction in found:
        _set_input(reading, correction)
    reading.say(note(Kind.CORRECTED, marks != "", np.array([mark.strip() for mark in marks], object)))
    for names, words in ((strays, "match nothing in the list"), (ended, "have ended, and can be deleted")):
        if names:
            reading.say(warning(Kind.CORRECTED, f"The corrections for {some_of(names)} {words}."))
    return tuple(each for each in found if each.change in CHANGES and each.change != NO_ORDER)


def fail(reading: Reading, rows: Any, error: InputError) -> None:
    """Every model takes a demand, so its fault fails these rows."""
    reading.faults["demand"] = dict.fromkeys(rows.tolist(), error) | reading.faults.get("demand", {})


def _in_words(correction: Correction, start: float, end: float, reason: str) -> Iterator[str]:
    change, value = correction.change, correction.value
    shown = "" if value is None else f"{value:,.10g}" if isinstance(value, float) else str(value)
    yield f"{shown} {change}" if change in (EXTRA, PERCENT, *RATES) else f"{change} {shown}".strip()
    yield from (f"{word} {as_dates(day)}" for word, day in (("from", start), ("to", end)) if day == day)
    yield from [f"({reason})"] if reason else []


def _set_input(reading: Reading, correction: Correction) -> None:
    """A correction wins over every other source, and over a cell that could not be read."""
    name, value = ("discontinued", "yes") if correction.change == NO_ORDER else (correction.change, correction.value)
    if name in CHANGES or correction.start > 0:
        return
    is_corrected = np.isin(np.arange(reading.size), correction.rows)
    blank = np.nan if readable_inputs()[name].is_numeric else np.array(None)
    origins = np.where(reading.blanks(name), Origin.NONE, reading.origins.get(name, Origin.LIST))
    reading.values[name] = np.where(is_corrected, value, reading.values.get(name, blank))
    reading.origins[name] = np.where(is_corrected, Origin.CORRECTED, origins)
    reading.faults[name] = {row: fault for row, fault in reading.faults.get(name, {}).items() if not is_corrected[row]}
    if (other := _RIVALS.get(name, "")) in reading.values:
        reading.values[other] = np.where(is_corrected, np.nan, reading.values[other])
    if name not in (*reading.supplied, *reading.matching.sources):
        reading.supplied.append(name)
