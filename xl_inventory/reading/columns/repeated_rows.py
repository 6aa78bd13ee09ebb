"""What it means that an item has several rows of stock. An item at one location must never get two orders."""

from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, map_column, note, remedy, warning
from ...planning.catalog import all_inputs
from ...support.cells import as_text, is_empty
from ..options import Options
from .checks import unused_places
from .date_cells import day_numbers_in
from .headers import meaning
from .identity import code_field, folded, keys_of, some_of
from .layout import ItemList
from .reader import read_columns
from .reading import Reading
from .samples import filled_cells, header_has, holds_dates
from .stock_columns import rows_saying

BATCHES, OFFERS, ORDER_LINES, COUNTS, COPIES = (
    "a batch or bin of an item, whose stock is added up",
    "a supplier's offer for an item, of which the preferred or the first is used",
    "an open order of an item, and these are added up",
    "a count of an item's stock, of which the latest is used",
    "an item, and a row that is there twice counts once",
)
_OF_THE_ROW = ("on_hand", "on_order", "backlog", "unit_cost")
_MOSTLY_UNIQUE = 0.8  # batch numbers hardly repeat from item to item, while locations do


class Parts(NamedTuple):
    """The rows as they were before they were merged, and the merged row that each belongs to."""

    items: ItemList
    reading: Reading
    owners: Any
    is_stock: Any
    """Whether a row's stock is part of its item's."""
    is_order: Any


class _Sorter:
    """Tells what the rows of one item are, by what differs between them."""

    def __init__(self, items: ItemList, reading: Reading, options: Options) -> None:
        self.items, self.reading = items, reading
        self.spare = unused_places(items, reading.matching)
        dated = (j for j in self.spare if holds_dates(items, j) and not header_has(items.headers[j], "other_dates"))
        self.days = next((day_numbers_in(items, j, options)[0] for j in dated), None)
        self.labels = [j for j in self.spare if not holds_dates(items, j)]
        self.is_preferred = np.zeros(reading.size, bool)
        for j in self.spare:
            if any(word in as_text(items.headers[j]).lower() for word in ("prefer", "primary", "default")):
                self.is_preferred |= rows_saying(items, j, "yes")
        self.are_batch_numbers = {j: self._is_batch_number(j) for j in self.labels}

    def _is_batch_number(self, column: int) -> bool:
        cells = filled_cells(self.items, column)
        is_text = all(isinstance(cell, str) and not cell.replace(".", "").isdecimal() for cell in cells)
        is_coded = is_text and all(any(map(str.isdigit, cell)) for cell in cells)
        return is_coded and not meaning(self.items.headers[column]) and len(set(cells)) > _MOSTLY_UNIQUE * len(cells)

    def values(self, name: str, rows: list[int]) -> list[Any]:
        """The different values that these rows have of an input."""
        own = self.reading.values.get(name)
        found = own[rows].tolist() if isinstance(own, np.ndarray) else []
        return [each for each in dict.fromkeys(found) if each is not None and each == each]

    def differs(self, name: str, rows: list[int]) -> bool:
        return len(self.values(name, rows)) > 1

    def labels_that_differ(self, rows: list[int]) -> list[int]:
        return [j for j in self.labels if len({as_text(cell) for cell in self.items.columns[j][rows]}) == len(rows)]

    def kind_of(self, rows: list[int]) -> str | InputError:
        if all(len({as_text(cell) for cell in column[rows]}) == 1 for column in self.items.columns):
            return COPIES
        is_batch = self.differs("batch", rows) or self.differs("expiry_date", rows)
        if not is_batch and self.days is not None and len(set(self.days[rows].tolist())) == len(rows):
            return COUNTS
        if not is_batch and self.differs("supplier", rows) and not self.differs("on_hand", rows):
            return self._conflict(["demand"], rows) or OFFERS
        if fault := self._conflict([name for name in all_inputs() if name not in _OF_THE_ROW], rows):
            return fault
        if is_batch:
            return BATCHES
        if not self.differs("on_hand", rows) and (self.differs("due_date", rows) or self.differs("on_order", rows)):
            return ORDER_LINES
        if any(self.are_batch_numbers[j] for j in self.labels_that_differ(rows)):
            return BATCHES
        return self._question(f"This item has {len(rows)} rows, and nothing says what they are.", rows, True)

    def _conflict(self, names: list[str], rows: list[int]) -> InputError | None:
        for name in (name for name in names if self.differs(name, rows)):
            first, second = map(show, self.values(name, rows)[:2])
            return self._question(f"This item has {len(rows)} rows, and {name} is both {first} and {second}.", rows)
        return None

    def _question(self, problem: str, rows: list[int], may_be_batches: bool = False) -> InputError:
        titles = [as_text(self.items.headers[j]) for j in self.labels_that_differ(rows)]
        ways = {"location": "If each is a location, use {}."} if "location" not in self.reading.values else {}
        ways |= {"batch": "To add their stock up, use {}."} if may_be_batches else {}
        if not titles or not ways:
            return InputError(f"{problem} Give it one row for each location, or for each batch of its stock.")
        return InputError(problem, remedy(" ".join(ways.values()), *(map_column(name, titles[0]) for name in ways)))

    def chosen(self, kind: str | InputError, rows: list[int]) -> list[int]:
        """The rows whose cells are used, in order of precedence."""
        if kind is COUNTS and self.days is not None:
            return [rows[np.nan_to_num(self.days[rows]).argmax()]]
        return sorted(rows, key=lambda row: not self.is_preferred[row]) if kind is OFFERS else rows


def with_one_row_each(items: ItemList, reading: Reading, options: Options) -> tuple[ItemList, Reading, Parts | None]:
    """A list with no stock figures is left as it is, as each of its rows is only a sum to work out."""
    code = code_field(reading)
    if code is None or "on_hand" not in reading.values or items.has_our_labels:
        return items, reading, None
    groups: dict[object, list[int]] = {}
    codes = [text for text in reading.values[code].tolist() if text]
    if len(set("\0".join(codes).casefold().split("\0"))) < len(codes):
        for row, key in enumerate(folded(keys_of(reading, (code, "location")))):
            groups.setdefault(key if key[0] else row, []).append(row)
    if len(groups) in (0, reading.size):
        return items, reading, None
    return _merged(_Sorter(items, reading, options), list(groups.values()), options)


def _merged(sorter: _Sorter, groups: list[list[int]], options: Options) -> tuple[ItemList, Reading, Parts]:
    items, by_row = sorter.items, sorter.reading
    merged = items.only(np.array([rows[0] for rows in groups], int))
    merged.columns = [column.astype(object) for column in merged.columns]
    owners, (is_stock, is_order) = np.zeros(by_row.size, int), np.zeros((2, by_row.size), bool)
    kinds: dict[str, list[int]] = {}
    for i, rows in enumerate(groups):
        kind = sorter.kind_of(rows) if len(rows) > 1 else ""
        used = sorter.chosen(kind, rows)
        owners[rows] = i
        is_stock[rows if kind is BATCHES else _first_with(by_row, "on_hand", used)] = True
        are_lines = kind is ORDER_LINES or (kind is BATCHES and sorter.differs("on_order", rows))
        is_order[rows if are_lines else _first_with(by_row, "on_order", used)] = True
        if isinstance(kind, InputError):
            merged.faults[i] = kind
        elif kind:
            kinds.setdefault(kind, []).append(i)
            faults = (each[row] for each in (items.faults, *by_row.faults.values()) for row in used if row in each)
            if fault := next(faults, None):
                merged.faults[i] = fault
            for j, column in enumerate(items.columns):
                cells = column[used[:1] if kind is OFFERS and j not in _stock_columns(by_row) else used]
                merged.columns[j][i] = next((cell for cell in cells if not is_empty(cell)), None)
    reading = read_columns(merged, options)
    _add_up(merged, reading, Parts(items, by_row, owners, is_stock, is_order), sorter, groups, kinds.get(BATCHES, []))
    if kinds:
        merged.row_kind = " ".join(f"{'Each' if len(kinds) == 1 else 'A'} row is {kind}." for kind in kinds)
    if copies := kinds.get(COPIES):
        codes = some_of(reading.values[code_field(reading) or "item"][copies])
        reading.say(warning(Kind.REPEATED_CODE, f"Rows that are there twice count once: {codes}."))
    if offers := kinds.get(OFFERS):
        words = "Of its suppliers' offers, the one that is marked preferred, or else the first, is used."
        reading.say(note(Kind.ROW_KIND, np.isin(np.arange(len(groups)), offers), words))
    return merged, reading, Parts(items, by_row, owners, is_stock, is_order)


def _first_with(reading: Reading, name: str, rows: list[int]) -> int:
    values = reading.column(name)
    return next((row for row in rows if values[row] == values[row]), rows[0])


def _stock_columns(reading: Reading) -> set[int]:
    sources = reading.matching.sources
    return {
        j for name in ("demand", "on_hand", "on_order", "backlog") if name in sources for j in sources[name].columns
    }


def _add_up(
    merged: ItemList, reading: Reading, parts: Parts, sorter: _Sorter, groups: list[list[int]], batched: list[int]
) -> None:
    """A backlog or an open order that is the same on all of an item's batches is the item's, and counts once."""
    is_owed = np.zeros(len(parts.owners), bool)
    for rows in (groups[i] for i in batched):
        is_owed[rows] = sorter.differs("backlog", rows)
    for name, counted in (("on_hand", parts.is_stock), ("on_order", parts.is_order), ("backlog", is_owed)):
        if name in reading.matching.sources:
            counted = counted & ~parts.reading.blanks(name)
            totals = np.bincount(parts.owners[counted], parts.reading.values[name][counted], reading.size)
            several = np.bincount(parts.owners[counted], minlength=reading.size) > 1
            reading.values[name] = np.where(several, totals, reading.values[name])
            j = reading.matching.sources[name].columns[0]
            merged.columns[j][several] = totals[several]
            reading.numbers[j].numbers = np.where(several, totals, reading.numbers[j].numbers)
