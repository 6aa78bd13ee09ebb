"""Telling items from the totals, repeated headers and footnotes among them."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...support.cells import Cell, is_empty
from ...support.number_text import read_number
from ...vocabulary import everywhere, plain

_TOTALS = "|".join(sorted(word.replace(" ", r"\W?") for word in everywhere("words", "total")))
_TOTAL = re.compile(rf"\W*(?:(?:grand|sub)\W?)?(?:{_TOTALS})\s*(?::.*|\(.*\)|\W*)")
_TOTAL_STEMS = ("tota", "som", "sum", "gesamt", "average")
_MENTIONS_TOTAL = re.compile("|".join(_TOTAL_STEMS), re.I)
_PROSE = re.compile(r":|^[*#]|\w+ \w+ \w+")


def number_in(cell: Cell) -> float | None:
    """A cell's number, near enough to recognise a row by."""
    if isinstance(cell, str):
        return written.value("point") if (written := read_number(cell)) else None
    return cell if isinstance(cell, int | float) else None


def is_total(label: str) -> bool:
    """Whether a label says no more than that its row is a total."""
    return bool(_MENTIONS_TOTAL.search(label) and _TOTAL.fullmatch(plain(label)))


class RowSorter:
    """`filled` marks the body's cells that are not empty, and `inputs` are the columns that hold inputs."""

    def __init__(self, headers: list[Cell], body: NDArray[Any], filled: Any, inputs: list[int]) -> None:
        self._headers, self._body, self._filled, self._inputs = headers, body, filled, inputs
        self._used: Any = filled.any(axis=1)
        self._labels = body[np.arange(len(body)), filled.argmax(axis=1)].tolist() if body.size else []
        self.left_out: dict[int, str] = {}

    def items(self) -> NDArray[Any]:
        """The rows that are items. Fills `left_out`."""
        headers = {header for header in self._headers if isinstance(header, str)}
        all_text = "".join([label for label in self._labels if isinstance(label, str)]).lower()
        has_totals = any(word in all_text for word in _TOTAL_STEMS)
        for i, label in enumerate(self._labels):
            if not isinstance(label, str):
                continue
            if label.isspace():
                self._used[i] = not all(map(is_empty, self._body[i]))
            elif label in headers and self._body[i].tolist() == self._headers:
                self.left_out[i] = "a repeated header"
            elif has_totals and _MENTIONS_TOTAL.search(label) and self._is_total(label, i):
                self.left_out[i] = "a total"
        with_inputs = np.flatnonzero(self._filled[:, self._inputs].any(axis=1) & (self._filled.sum(axis=1) > 1))
        if len(with_inputs):
            self._sort_ending(int(with_inputs[-1]))
        self._used[list(self.left_out)] = False
        return np.flatnonzero(self._used)

    def _is_total(self, label: str, row: int) -> bool:
        """A label that only mentions a total is one if its figure adds up."""
        mentions = re.search(r"tota|sum|gesamt|average", label, re.I)
        return bool(is_total(label) or (mentions and self._is_sum(row)))

    def _sort_ending(self, last: int) -> None:
        has_labels = 0 not in self._inputs and self._filled[:last, 0].any()
        for i in range(last, len(self._body)):
            is_unnamed = has_labels and not self._filled[i, 0]
            says_total = any(isinstance(cell, str) and is_total(cell) for cell in self._body[i])
            if self._used[i] and (is_unnamed or says_total) and self._is_sum(i):
                self.left_out[i] = "a total"
            label, stands_apart = self._labels[i], not self._used[i - 1] or i - 1 in self.left_out
            is_text = i > last and self._used[i] and isinstance(label, str) and number_in(label) is None
            if is_text and (stands_apart or _PROSE.search(label)):
                self.left_out.setdefault(i, "a footnote")

    def _is_sum(self, row: int) -> bool:
        """Whether the row's first input adds up the items since the last total, or all items before it."""
        numbers = ((j, number_in(self._body[row, j]) or 0.0) for j in self._inputs)
        column, target = next((pair for pair in numbers if pair[1] > 0), (0, 0.0))
        total, count = 0.0, 0
        for i in range(row - 1, -2, -1):
            if i < 0 or i in self.left_out:
                if count >= 2 and abs(total - target) <= 1e-9 * target:
                    return True
            elif self._used[i]:
                total, count = total + (number_in(self._body[i, column]) or 0.0), count + 1
            if total > target * (1 + 1e-9) or not target:
                break
        return False
