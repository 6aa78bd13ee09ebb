"""The corrections that change what a history is taken to say."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...demand.sales import Sales
from ...errors import InputError, show
from ..columns.identity import code_field, keys_of
from ..columns.reading import Reading
from ..corrections import FOLLOWS, IGNORE, Correction, fail
from ..joins import match_rows
from .link import Linked
from .periods import History

_ENDED = 0.25  # years without a sale, after which an item has been replaced rather than copied


def refuse_without_sales(reading: Reading, corrections: Sequence[Correction], change: str) -> None:
    """Such a correction would otherwise be marked in the plan, and do nothing."""
    for each in (each for each in corrections if each.change == change):
        fail(reading, each.rows, InputError(f"In {each.place}, {change} needs a sales history, and there is none."))


def with_successors(history: History, reading: Reading, corrections: Sequence[Correction]) -> None:
    """An item that follows another gets that one's sales before its own, and beside them if the other has ended."""
    keys = keys_of(reading, [code_field(reading) or "item", *history.key_fields[1:]])
    for correction in (each for each in corrections if each.change == FOLLOWS):
        for row in correction.rows.tolist():
            own, other = match_rows([keys[row], (correction.value, *keys[row][1:])], history.keys)
            if other < 0:
                words = f"In {correction.place}, it follows {show(correction.value)}, which has no sales."
                fail(reading, np.array([row]), InputError(words))
            elif own != other:
                _take_over(history, keys[row], own, other)


def _take_over(history: History, key: tuple[str, ...], own: int, other: int) -> None:
    sales, items = history.sales, np.arange(len(history.keys))
    sales = sales.of_items(items if own >= 0 else np.append(items, other))
    if own < 0:
        history.keys.append(key)
        history.categories = history.categories and [*history.categories, history.categories[other]]
    else:
        is_before = np.arange(sales.length) < sales.first[own]
        has_ended = not sales.units[other, -max(round(_ENDED * sales.per_year), 1) :].any()
        sales.units[own] += sales.units[other] * (is_before | has_ended)
        sales.seen[own, is_before] = sales.seen[other, is_before]
        sales.first[own] = min(sales.first[own], sales.first[other])
    history.sales, history.followed = sales, {*history.followed, other}


def without_ignored(linked: Linked, corrections: Sequence[Correction], today: np.datetime64) -> None:
    """Every period that the dates touch is missing."""
    ignored = [each for each in corrections if each.change == IGNORE]
    if not ignored:
        return
    sales: Sales = linked.history.sales
    seen, edges = sales.seen.copy(), (linked.history.edges - today).astype(float)
    for correction in ignored:
        items = linked.rows[correction.rows]
        seen[np.ix_(items[items >= 0], (edges[1:] > correction.start) & (edges[:-1] < correction.end))] = 0
    linked.history.sales = replace(sales, seen=seen)
