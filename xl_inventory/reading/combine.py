"""Every input of every row, from wherever it comes: the list, other tables, and what the user set."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError, show
from ..lists.forecasting import Linked, apply_estimates, from_own_columns, link
from ..models import all_models
from ..planning.orders import as_dates, day_number
from ..support.cells import as_text, is_empty
from .columns.break_rows import with_break_rows_merged
from .columns.checks import check_currencies, check_rivals, doubtful_units, unread_columns, unused_columns
from .columns.fields import OF_A_HISTORY, readable_inputs
from .columns.identity import note_repeats
from .columns.layout import ItemList
from .columns.matching import columns_headed
from .columns.reader import read_columns
from .columns.reading import Reading, fill_in
from .columns.service_columns import settle_service
from .history.as_list import as_list_and_history, is_history
from .history.fields import coded, fields_of, today_of
from .history.reader import read_history
from .joins import as_block, join
from .options import Options


@dataclass(frozen=True)
class Tables:
    """The tables that come with a list."""

    more_inputs: Sequence[ItemList] = ()
    history: ItemList | None = None


def options_for(items: ItemList, options: Options, others: Sequence[ItemList]) -> Options:
    """One table's options: without the mappings that name another's column, or that its settings have outlived."""

    def has(table: ItemList, header: str) -> bool:
        return any(columns_headed(each, table.headers) for each in (header, header.split("..")[0]))

    kept = {
        name: header
        for name, header in options.columns.items()
        if not header or has(items, header) or not any(has(other, header) for other in others)
    }
    own = replace(options, columns=kept).on_sheet(items.grid.name)
    here = {name: header for name, header in own.columns.items() if name in kept or not header or has(items, header)}
    return replace(own, columns=here)


def _read(items: ItemList, options: Options, literal: bool) -> tuple[ItemList, Reading]:
    reading = read_columns(items, options, literal)
    if "break_quantity" in reading.values and len(items.rows):
        items, reading = with_break_rows_merged(items, reading, options)
    reading.doubts += doubtful_units(items, reading)
    return items, reading


def gather(
    items: ItemList, options: Options, tables: Tables, literal: bool = False
) -> tuple[ItemList, Reading, Linked | None]:
    """The list, with a row for each item, its inputs and its history.

    Its own values win, then each other table's, then --set, then the estimates from a history.
    """
    everything, history = [items, *tables.more_inputs, *([tables.history] if tables.history else [])], None
    if not (literal or tables.history) and is_history(items, own := options_for(items, options, everything)):
        items, history = as_list_and_history(items, _dated_by(_todays_in(items, own), own))
    if options.demand_rows and not (history or tables.history):
        raise InputError(f"demand_rows is {show(options.demand_rows[0])}, but there is no sales history.")
    items, reading = _read(items, _without_history(options_for(items, options, everything)), literal)
    read = set(reading.matching.sources)
    for table in map(as_block, tables.more_inputs):
        other, theirs = _read(table, _without_history(options_for(table, options, everything)), False)
        check_rivals(other, theirs, list(all_models()))
        _zeros_as_blanks(reading, theirs.values)
        join(items, reading, other, theirs)
        read |= theirs.matching.sources.keys()
        reading.warnings += [
            f"In {other.grid.name}: {words}"
            for words in (*theirs.warnings, *theirs.doubts, *unread_columns(other, theirs.matching))
        ]
        if unused := unused_columns(other, theirs.matching):
            items.remarks.append(f"Not used in {other.grid.name}: {', '.join(unused)}.")
    if unread := options.units.keys() - read - ({"demand"} if tables.history else set()):
        raise InputError(f"A unit is given for {min(unread)}, but no column holds it: name one with --map.")
    _zeros_as_blanks(reading, options.values)
    for name, value in options.values.items():
        fill_in(reading, readable_inputs()[name], value, options.decimal)
    settle_service(reading, len(items.rows))
    if options.today is not None:
        reading.values["today"] = str(today_of(options))
    todays = set(reading.texts("today", len(items.rows)).tolist()) - {None} if "today" in reading.values else set()
    options = _dated_by(todays, options)
    if tables.history:
        history = read_history(
            tables.history, options_for(tables.history, options, everything), "location" in reading.values
        )
    linked = link(items, reading, history) if history else from_own_columns(items, reading, options)
    if linked:
        apply_estimates(items, reading, linked)
        if len(set(map(day_number, todays))) > 1:
            reading.doubts.append(f"The rows differ in today, and the forecast is as of the latest, {options.today}.")
    note_repeats(reading, len(items.rows))
    check_currencies(reading, len(items.rows))
    return items, reading, linked


def _todays_in(table: ItemList, options: Options) -> set[str]:
    """The dates in a column `today` beside lines of sales."""
    columns = [table.columns[source.columns[0]] for source in fields_of(table, options).get("today", [])]
    return {as_text(cell) for column in columns for cell in coded(column).cells if not is_empty(cell)}


def _dated_by(todays: Collection[str], options: Options) -> Options:
    """The date of the stock figures dates the forecast too. One that is no date fails its own row."""
    days = [day for day in map(day_number, todays) if day == day]
    return replace(options, today=str(as_dates(max(days)))) if days and options.today is None else options


def _without_history(options: Options) -> Options:
    return replace(options, columns={name: text for name, text in options.columns.items() if name not in OF_A_HISTORY})


def _zeros_as_blanks(reading: Reading, offered: Collection[str]) -> None:
    """A system exports an order cost that nobody has entered as 0, which no model takes."""
    if "setup_cost" in offered and "setup_cost" in reading.values:
        reading.values["setup_cost"] = np.where(reading.values["setup_cost"] == 0, np.nan, reading.values["setup_cost"])
