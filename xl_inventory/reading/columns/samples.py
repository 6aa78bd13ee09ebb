"""A column's first cells, near enough to recognise it by."""

import numpy as np

from ...models.core.arrays import Floats
from ...support.cells import Cell, as_text, is_empty
from ...vocabulary import everywhere, plain_words
from .dates import readings_of
from .languages import tokens
from .layout import ItemList
from .row_kinds import number_in

SAMPLE = 500


def sample_of(items: ItemList, column: int, size: int = SAMPLE) -> Floats:
    """The first numbers of a column."""
    return np.array([number_in(cell) for cell in items.columns[column][:size].tolist()], float)


def filled_cells(items: ItemList, column: int) -> list[Cell]:
    """Those of the first cells that are not empty."""
    return [cell for cell in items.columns[column][:SAMPLE].tolist() if not is_empty(cell)]


def words_in(items: ItemList, column: int) -> set[str]:
    """What the first cells say, in plain letters."""
    return {plain_words(as_text(cell)) for cell in set(filled_cells(items, column))}


def is_flag(words: set[str]) -> bool:
    """Whether cells say only yes or no."""
    return bool(words) and words <= everywhere("words", "yes") | everywhere("words", "no")


def header_has(header: Cell, kind: str) -> bool:
    """Whether a header has one of the vocabulary's words of that kind."""
    return bool(set(tokens(as_text(header))[0]) & everywhere("words", kind))


def holds_dates(items: ItemList, column: int) -> bool:
    """Whether nearly all of a column's first cells are dates, or periods with their year.

    A plain number is one only if it is written as 202610 or 20261031: others are more likely quantities or codes.
    """

    def is_dated(cell: Cell) -> bool:
        if (number := number_in(cell)) is not None and not (199_000 < number < 210_000 or 1.99e7 < number < 2.1e7):
            return False
        readings, other_words = readings_of(as_week(cell) if number and number % 100 > 12 else cell)
        return not other_words and any(stamp.is_dated and stamp.kind != "year" for stamp in readings.values())

    cells = list(dict.fromkeys(filled_cells(items, column)))[:30]
    return bool(cells) and sum(map(is_dated, cells)) >= 0.9 * len(cells)


def as_week(cell: Cell) -> Cell:
    """202642 as 2026-W42. Anything else is left as it is."""
    text = as_text(cell).strip()
    return f"{text[:4]}-W{text[4:]}" if len(text) == 6 and text.isdecimal() else cell
