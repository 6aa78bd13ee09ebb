"""What a list says beside its stock: items that are no longer bought, and stock that cannot be used."""

from typing import Any

import numpy as np

from ...errors import show
from ...support.cells import as_text
from ...vocabulary import everywhere, plain_words
from ..options import Options
from .checks import unused_places
from .headers import meaning
from .languages import tokens
from .layout import ItemList
from .matching import Source
from .reading import InputOrigin, Reading
from .samples import SAMPLE, header_has, is_flag, sample_of, words_in

_ALREADY_USABLE = {"available", "unrestricted", "free", "usable", "sellable", "good", "net", "labst"}
_FLAGS = ("active", "discontinued")
_FEW_KINDS = 8  # a column with more different values than this is no status


def settle_stock(reading: Reading, items: ItemList, options: Options) -> None:
    """`discontinued` becomes "yes" or blank, and `on_hand` only what can be used."""
    sources, spare = reading.matching.sources, unused_places(items, reading.matching)
    statuses = [j for j in spare if items.columns[j].dtype == object and _is_status(items, j)]
    if options.columns.get("discontinued") != "":
        own = sources["discontinued"].columns if "discontinued" in sources else []
        flags = [j for j in spare if (found := meaning(items.headers[j])) and found.name in _FLAGS]
        _find_discontinued(reading, items, list(dict.fromkeys([*own, *flags, *statuses])))
    if "on_hand" in reading.values and options.columns.get("unusable") != "":
        _take_off_unusable(reading, items, statuses)


def _is_status(items: ItemList, column: int) -> bool:
    """Words that are few, or under a header that says status."""
    if meaning(items.headers[column]) and not header_has(items.headers[column], "status"):
        return False
    return len(set(items.columns[column][:SAMPLE].tolist())) <= _FEW_KINDS or header_has(
        items.headers[column], "status"
    )


def rows_saying(items: ItemList, column: int, *kinds: str) -> Any:
    """Which cells are among the vocabulary's words of these kinds."""
    cells, words = items.columns[column].tolist(), frozenset[str]().union(*(everywhere("words", k) for k in kinds))
    found = {cell for cell in set(cells) if plain_words(as_text(cell)) in words}
    return np.array([cell in found for cell in cells], bool) if found else np.zeros(len(cells), bool)


def _find_discontinued(reading: Reading, items: ItemList, columns: list[int]) -> None:
    is_dropped, chosen = np.zeros(reading.size, bool), reading.matching.sources.get("discontinued")
    for j in columns:
        name = found.name if (found := meaning(items.headers[j])) else ""
        is_chosen = chosen is not None and j in chosen.columns
        rows = rows_saying(items, j, "discontinued")
        if name == "active":
            rows |= rows_saying(items, j, "no")
        elif (is_chosen or name == "discontinued") and not header_has(items.headers[j], "status"):
            rows |= rows_saying(items, j, "yes")
        if not is_chosen and (rows.any() or (name in _FLAGS and is_flag(words_in(items, j)))):
            reading.matching.fallbacks.append(Source([j]))
            reading.account.append(InputOrigin("discontinued", show(as_text(items.headers[j]).strip()), ""))
        is_dropped |= rows
    if is_dropped.any() or chosen:
        reading.values["discontinued"] = np.where(is_dropped, "yes", np.array(None))
        reading.explain("discontinued", f"{is_dropped.sum():,} of the rows, which get no order")


def _take_off_unusable(reading: Reading, items: ItemList, statuses: list[int]) -> None:
    matching, on_hand = reading.matching, reading.values["on_hand"]
    header = as_text(items.headers[matching.sources["on_hand"].columns[0]])
    if _ALREADY_USABLE & set(tokens(header)[0]):
        reading.explain("unusable", f"not taken off {show(header)}, which is without it")
        return
    unusable = np.nan_to_num(reading.column("unusable"))
    for source in matching.passed_over.get("unusable", []):
        unusable = unusable + np.nan_to_num(sample_of(items, source.columns[0], reading.size))
        matching.fallbacks.append(source)
        reading.account.append(InputOrigin("unusable", show(items.headers[source.columns[0]]), ""))
    for j in statuses:
        if (rows := rows_saying(items, j, "unusable")).any():
            unusable = np.where(rows, np.fmax(on_hand, 0), unusable)
            matching.fallbacks.append(Source([j]))
            reading.account.append(InputOrigin("unusable", show(items.headers[j]), ""))
    reading.explain("unusable", "taken off on_hand")
    reading.values["on_hand"] = on_hand - np.clip(unusable, 0, np.fmax(on_hand, 0))
    reading.faults["on_hand"] = reading.faults.get("unusable", {}) | reading.faults["on_hand"]
