"""Which columns of a history hold what, and their cells as numbers and keys."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...support.cells import Cell, as_text, is_empty
from ..columns.context import refine
from ..columns.identity import Key, folded
from ..columns.layout import ItemList
from ..columns.matching import Candidates, Source, ask_which, find_candidates
from ..columns.reader import settle_marks
from ..columns.row_kinds import is_total
from ..columns.samples import SAMPLE, header_has, holds_dates
from ..columns.values import NumberColumn
from ..files.grid import Column, column_of
from ..options import Options

QUANTITIES = ("demand", "issued_quantity", "moved_quantity")
_MANY = 5000
_VAGUE = 3  # from this rank on, a header such as "Id" or "Reference" does not say whose it is


class Coded(NamedTuple):
    """A column as its distinct cells, and each row's place among them. Long columns repeat themselves."""

    codes: Any
    cells: list[Cell]

    def mapped(self, change: Callable[[Cell], Any]) -> "Coded":
        """With each cell changed, and those that are then the same joined."""
        again = coded(column_of([change(cell) for cell in self.cells]))
        return Coded(again.codes[self.codes], again.cells)

    def each(self, value_of: Callable[[Cell], Any]) -> Any:
        """A value for each row."""
        return np.array([value_of(cell) for cell in self.cells])[self.codes]


def pair_numbers(firsts: Any, seconds: Any, count: int) -> Any:
    """Number the pair of codes on each row, so that `divmod(number, count)` gives the pair back.

    `count` is how many second codes there are. The numbers have 64 bits even where numpy's default integer has 32,
    because 50,000 codes of each kind already make more pairs than 32 bits can count.
    """
    return firsts.astype(np.int64) * count + seconds


def coded(column: Column) -> Coded:
    """A column in that form."""
    if len(column) > _MANY:
        import pandas as pd  # slow to import, so not for a cell's small range

        codes, cells = pd.factorize(column)
        if codes.min() >= 0:
            return Coded(codes, cells.tolist())
        return Coded(np.where(codes < 0, len(cells), codes), [*cells.tolist(), None])
    places: dict[Cell, int] = {}
    found = [places.setdefault(None if cell != cell else cell, len(places)) for cell in column.tolist()]
    return Coded(np.array(found, int), list(places))


def fields_of(table: ItemList, options: Options) -> Candidates:
    """The candidates for each field, the best first."""
    options = replace(options, values={}, units={}, columns={"backorder_cost": "", **options.columns})
    matching, candidates = find_candidates(table.headers, options)
    refine(table, matching, candidates, options, literal=False)
    for source in candidates.get("demand", []):  # what was foreseen gives way to what happened
        source.rank += 3 * ("forecast" in as_text(table.headers[source.columns[0]]).lower())
    candidates |= {name: [] for name in options.columns} | {name: [each] for name, each in matching.sources.items()}
    if "demand" in matching.sources:
        candidates |= {name: [] for name in QUANTITIES[1:]}
    fields = {
        name: sorted(found, key=lambda each: (each.rank, each.columns)) for name, found in candidates.items() if found
    }
    if quantity_sources(fields) and "date" not in (*fields, *options.columns):
        fields |= _dates_by_values(table, fields)
    if "date" in fields and quantity_sources(fields) and "item" not in options.columns:
        _drop_false_keys(table, fields)
    return fields


def _dates_by_values(table: ItemList, fields: Candidates) -> Candidates:
    """A column of dates or periods dates the lines, whatever its header, if items come back under other dates."""
    known = {j for sources in fields.values() for source in sources for j in source.columns}
    for j, header in enumerate(table.headers):
        if j not in known and not header_has(header, "other_dates") and holds_dates(table, j):
            keys = [table.columns[fields[name][0].columns[0]][:_MANY].tolist() for name in key_fields(fields)]
            dated = set(zip(table.columns[j][:_MANY].tolist(), *keys, strict=True))
            if len(dated) >= 2 * len({each[1:] for each in dated}) or len(table.rows) > _MANY:
                return {"date": [Source([j])]}
    return {}


def _drop_false_keys(table: ItemList, fields: Candidates) -> None:
    """A column that is often blank, or whose values never come back on another day, is an order's and not an item's."""
    dates = [as_text(cell)[:10] for cell in table.columns[fields["date"][0].columns[0]][:SAMPLE].tolist()]

    def merit(source: Source) -> tuple[bool, bool]:
        cells = table.columns[source.columns[0]][:SAMPLE].tolist()
        pairs = [(cell, date) for cell, date in zip(cells, dates, strict=True) if not is_empty(cell)]
        comes_back = len(set(pairs)) > len(dict(pairs)) or (source.rank < _VAGUE and len(pairs) > 0)
        return len(pairs) > len(cells) / 2, comes_back

    merits = {id(source): merit(source) for name in ("item", "description") for source in fields.get(name, [])}
    for name in ("item", "description"):
        if kept := [source for source in fields.pop(name, []) if merits[id(source)] == max(merits.values())]:
            fields[name] = kept


def quantity_sources(fields: Candidates) -> list[Source]:
    """The single columns that have the best claim to hold what was sold."""
    ranked = [(each.rank, k, each) for k, name in enumerate(QUANTITIES) for each in fields.get(name, [])]
    ranked = [each for each in ranked if not each[2].stamps and len(each[2].columns) == 1]
    return [each[2] for each in ranked if each[:2] == min(other[:2] for other in ranked)]


def numbers_in(table: ItemList, column: int, options: Options) -> tuple[Any, dict[int, InputError]]:
    """A column's numbers, blank as 0, and the rows that could not be read."""
    cells = coded(table.columns[column])
    read = NumberColumn(show(as_text(table.headers[column])), column_of(cells.cells))
    settle_marks([read], options.decimal, table.grid.usual_mark)
    read.fail(read.has_percent_sign | read.is_money(), "in units")
    read.fail(abs(read.numbers) > 1e15, "a finite number")
    read.numbers[list(read.faults)] = 0
    rows = np.flatnonzero(np.isin(cells.codes, list(read.faults))).tolist()
    return np.nan_to_num(read.numbers)[cells.codes], {row: read.faults[cells.codes[row]] for row in rows}


def key_fields(fields: Candidates) -> list[str]:
    """The fields that tell a history's items apart."""
    code = ["item"] if "item" in fields else ["description"] if "description" in fields else []
    return [*code, "location"] if code and "location" in fields else code


def keys_in(table: ItemList, columns: list[int]) -> tuple[Any, list[Key]]:
    """Each row's item as a number, and each item's key as it is first written."""
    if not columns:
        return np.zeros(len(table.rows), int), [("all",)]
    parts = [coded(table.columns[j]) for j in columns]
    pairs = coded(pair_numbers(parts[0].codes, parts[1].codes, len(parts[1].cells))) if len(parts) > 1 else None
    texts = [["" if is_empty(cell) else as_text(cell).strip() for cell in part.cells] for part in parts]
    keys: list[Key] = [(text,) for text in texts[0]]
    if pairs:
        keys = [(texts[0][pair // len(texts[1])], texts[1][pair % len(texts[1])]) for pair in pairs.cells]
    numbers: dict[Key, int] = {}
    places = np.array([numbers.setdefault(key, len(numbers)) for key in folded(keys)], int)
    return places[(pairs or parts[0]).codes], [keys[i] for i in np.unique(places, return_index=True)[1]]


def are_items(keys: list[Key]) -> Any:
    """Which keys name an item, rather than nothing or a total."""
    return np.array([bool(key[0]) and not is_total(key[0]) for key in keys], bool)


def only_one(sources: list[Source], table: ItemList, what: str) -> Source:
    """The best source, unless the next is as good."""
    if len(sources) > 1 and sources[0].rank == sources[1].rank:
        raise ask_which(sources[:2], table.headers, what, "demand")
    return sources[0]


def with_places(table: ItemList, items: Any, faults: dict[int, InputError]) -> dict[int, InputError]:
    """Each item's first fault, with where it is."""
    found: dict[int, InputError] = {}
    for row in sorted(faults):
        if items[row] not in found:
            found[int(items[row])] = faults[row].after(f"In {table.place(table.rows[row])} of the sales,")
    return found
