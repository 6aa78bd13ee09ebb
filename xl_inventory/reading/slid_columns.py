"""A column that a user typed beside an export stays where it is when the next export is pasted in another order."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..errors import show
from ..messages import Kind, Notice, note, warning
from ..support.cells import Cell, as_text, is_empty
from .columns.identity import code_field, some_of
from .columns.layout import ItemList
from .columns.reading import Reading
from .columns.row_kinds import number_in
from .files.grid import Grid


def _plain(cells: Any) -> Any:
    """A plan has as numbers what the list may have had as text."""

    def plain(cell: Cell) -> str:
        number = None if is_empty(cell) else number_in(cell)
        return "" if is_empty(cell) else as_text(cell).strip() if number is None else f"{number:.9g}"

    return np.array([plain(cell) for cell in cells], object)


def slid_columns(items: ItemList, reading: Reading, earlier: Grid) -> Iterator[Notice]:
    """`earlier` is the last plan, which has the list as it then was. An item stays marked until its cell changes."""
    top = next((i for i, row in enumerate(earlier.cells[:10].tolist()) if "annual_cost" in row), None)
    if top is None or (code := code_field(reading)) is None:
        return
    headers = [as_text(cell).removesuffix(" (input)") for cell in earlier.cells[top]]
    was = {header: earlier.cells[top + 1 :, j] for j, header in reversed(list(enumerate(headers)))}
    own = {name: source.columns[0] for name, source in reading.matching.sources.items() if len(source.columns) == 1}
    own = {name: j for name, j in own.items() if as_text(items.headers[j]) in was}
    if code not in own:
        return
    old_codes, codes = _plain(was[as_text(items.headers[own[code]])]), _plain(items.columns[own[code]])
    size, old_rows = min(len(codes), len(old_codes)), {each: row for row, each in enumerate(old_codes)}
    before = np.array([old_rows.get(each, -1) for each in codes], int)
    has_moved = (codes[:size] != old_codes[:size]).any()
    notes = np.array(
        [as_text(cell) for cell in earlier.cells[top + 1 :, len(headers) - 1 - headers[::-1].index("note")]]
    )
    for j in (j for name, j in own.items() if name != code):
        words = f"{show(items.headers[j])} may have slid here from another item."
        was_marked = np.char.find(notes, words) >= 0
        if not has_moved and not was_marked.any():
            continue
        old, new = _plain(was[as_text(items.headers[j])]), _plain(items.columns[j])
        is_same = (before >= 0) & (new == old[before])
        is_slid = is_same & was_marked[before]
        if has_moved and (old[:size] == new[:size]).all() and not any(new[size:]) and len(set(old)) > 1:
            is_slid |= ~is_same & ((before >= 0) | (new != ""))
            is_slid[:size] &= (codes[:size] != old_codes[:size]) | was_marked[:size]
        if is_slid.any():
            yield note(Kind.SLID_COLUMN, is_slid, np.full(len(codes), words, object))
            yield warning(
                Kind.SLID_COLUMN,
                f"{show(items.headers[j])} no longer lines up with its items: they have moved, and it has not. Check "
                f"{some_of(reading.values[code][is_slid])}, and keep what you type in Corrections.",
            )
