"""Every input of every row, from wherever it comes: the list, other tables, and what the user set."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..models import all_models
from .columns.break_rows import with_break_rows_merged
from .columns.checks import check_currencies, check_rivals, doubtful_units, unread_columns, unused_columns
from .columns.fields import readable_inputs
from .columns.identity import note_repeats
from .columns.layout import ItemList
from .columns.matching import columns_headed
from .columns.reader import read_columns
from .columns.reading import Reading, fill_in
from .columns.service_columns import settle_service
from .joins import as_block, join
from .options import Options


@dataclass(frozen=True)
class Tables:
    """The tables that come with a list."""

    more_inputs: Sequence[ItemList] = ()


def options_for(items: ItemList, options: Options, others: Sequence[ItemList]) -> Options:
    """The options without the mappings that name a column of another table."""

    def has(table: ItemList, header: str) -> bool:
        return any(columns_headed(each, table.headers) for each in (header, header.split("..")[0]))

    kept = {
        name: header
        for name, header in options.columns.items()
        if not header or has(items, header) or not any(has(other, header) for other in others)
    }
    return replace(options, columns=kept)


def _read(items: ItemList, options: Options, literal: bool) -> tuple[ItemList, Reading]:
    reading = read_columns(items, options, literal)
    if "break_quantity" in reading.values and len(items.rows):
        items, reading = with_break_rows_merged(items, reading, options)
    reading.doubts += doubtful_units(items, reading)
    return items, reading


def gather(items: ItemList, options: Options, tables: Tables, literal: bool = False) -> tuple[ItemList, Reading]:
    """The list, with a row for each item, and its inputs. Its own values win, then each other table's, then --set."""
    everything = [items, *tables.more_inputs]
    items, reading = _read(items, options_for(items, options, everything), literal)
    read = set(reading.matching.sources)
    for table in map(as_block, tables.more_inputs):
        other, theirs = _read(table, options_for(table, options, everything), False)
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
    for name in sorted(options.units.keys() - read):
        raise InputError(f"A unit is given for {name}, but no column holds it: name one with --map.")
    _zeros_as_blanks(reading, options.values)
    for name, value in options.values.items():
        fill_in(reading, readable_inputs()[name], value, options.decimal)
    settle_service(reading, len(items.rows))
    note_repeats(reading, len(items.rows))
    check_currencies(reading, len(items.rows))
    return items, reading


def _zeros_as_blanks(reading: Reading, offered: Collection[str]) -> None:
    """A system exports an order cost that nobody has entered as 0, which no model takes."""
    if "setup_cost" in offered and "setup_cost" in reading.values:
        reading.values["setup_cost"] = np.where(reading.values["setup_cost"] == 0, np.nan, reading.values["setup_cost"])
