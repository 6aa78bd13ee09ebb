"""Price breaks that come as several rows of an item, made into one row."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, note
from ...planning.catalog import all_inputs
from ...planning.price_breaks import breaks_as_text
from ...support.cells import is_empty
from ..files.grid import column_of
from ..options import Options
from .identity import code_field, folded, keys_of
from .layout import ItemList
from .matching import title_of
from .reader import read_columns
from .reading import InputOrigin, Reading

_RANGE = re.compile(r"\s*(?:>=|≥)?\s*([0-9][0-9.,]*)\s*(?:\+|(?:[-\u2013]|to)\s*[0-9][0-9.,]*)?\s*")
_OF_THE_ROW = ("break_quantity", "break_price", "break_discount", "unit_cost")


def _groups(reading: Reading, size: int) -> list[list[int]]:
    """The rows of each item, lowest break first. A row with no code goes with the one above it."""
    keys = folded(keys_of(reading, (code_field(reading) or "item", "location", "supplier")))
    groups: dict[object, list[int]] = {}
    for row in range(size):
        if row and not keys[row][0]:
            keys[row] = keys[row - 1]
        elif row and keys[row][0] == keys[row - 1][0]:
            keys[row] = tuple(own or above for own, above in zip(keys[row], keys[row - 1], strict=True))
        groups.setdefault(keys[row], []).append(row)
    starts = np.nan_to_num(reading.values["break_quantity"])
    return [sorted(rows, key=starts.__getitem__) for rows in groups.values()]


def _fault_of(rows: list[int], reading: Reading, items: ItemList) -> InputError | None:
    for faults in (items.faults, *reading.faults.values()):
        if found := next((faults[row] for row in rows if row in faults), None):
            return found
    for name, values in reading.values.items() if len(rows) > 1 else ():
        if name in all_inputs() and name not in _OF_THE_ROW and isinstance(values, np.ndarray):
            distinct = [each for each in dict.fromkeys(values[rows].tolist()) if each is not None and each == each]
            if len(distinct) > 1:
                return InputError(
                    f"{name} is {show(distinct[0])} in one price row of this item and {show(distinct[1])} in "
                    "another: its rows may differ only in quantity and price."
                )
    return None


def _prices(rows: list[int], values: dict[str, Any]) -> tuple[float, list[tuple[float, float]]]:
    """The price below the first break, blank if there is none, and the breaks."""
    costs, own, off = (
        values[name][rows] if name in values else np.full(len(rows), np.nan)
        for name in ("unit_cost", "break_price", "break_discount")
    )
    listed = next((cost for cost in costs if cost == cost), np.nan)
    prices = np.where(np.isnan(own), np.where(np.isnan(costs), listed, costs), own)
    is_discounted = "break_price" not in values and len(set(prices)) == 1
    prices = prices * (1 - np.nan_to_num(off)) if is_discounted else prices
    pairs = list(dict.fromkeys(zip(np.nan_to_num(values["break_quantity"][rows]), prices, strict=True)))
    if pairs[0][0] <= 1:
        return pairs[0][1], pairs[1:]
    return listed if listed > pairs[0][1] else np.nan, pairs


def with_break_rows_merged(items: ItemList, reading: Reading, options: Options) -> tuple[ItemList, Reading]:
    """The list with a row for each item, and its reading with `price_breaks`."""
    j = reading.matching.sources["break_quantity"].columns[0]
    columns = list(items.columns)
    columns[j] = column_of([m[1] if isinstance(c, str) and (m := _RANGE.fullmatch(c)) else c for c in columns[j]])
    items = replace(items, columns=columns)
    by_row = read_columns(items, options)
    groups = _groups(by_row, len(items.rows))
    merged = items.only(np.array([min(rows) for rows in groups], int))
    for k, column in enumerate(items.columns):
        merged.columns[k] = column_of([next((c for c in column[rows] if not is_empty(c)), None) for rows in groups])
    told = {name: title_of(source, items.headers) for name, source in by_row.matching.sources.items()}
    fixed: dict[str, str] = {name: told[name] for name in ("break_quantity", "break_price") if name in told}
    reading = read_columns(merged, replace(options, columns={**options.columns, **fixed}))
    base, least, texts = np.full(len(groups), np.nan), np.full(len(groups), np.nan), []
    for i, rows in enumerate(groups):
        base[i], pairs = _prices(rows, by_row.values)
        if base[i] != base[i] and pairs:
            (least[i], base[i]), pairs = pairs[0], pairs[1:]
        if any(price != price for _, price in pairs):
            merged.faults[i] = InputError("A price row of this item has no price: each needs one, as unit_cost.")
        elif fault := _fault_of(rows, by_row, items):
            merged.faults[i] = fault
        texts.append(breaks_as_text(pairs) or None)
    reading.values["unit_cost"] = base
    reading.fill("price_breaks", column_of(texts))
    if (least > 0).any():
        reading.values["min_quantity"] = np.fmax(reading.values.get("min_quantity", np.nan), least)
        words = "No price is given below the first break, so it is the minimum."
        reading.say(note(Kind.ORDER_RULE, least > 0, words, about="min_quantity"))
    reading.supplied.append("price_breaks")
    reading.account.append(
        InputOrigin("price_breaks", "the rows of each item", f"{len(items.rows):,} rows, {len(groups):,} items")
    )
    merged.row_kind = "Each row is a price break of an item."
    return merged, reading
