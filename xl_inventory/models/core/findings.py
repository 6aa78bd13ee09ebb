"""The error and the notes of each item in a batch, so that one bad item spoils nothing."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, show
from .arrays import Mask, some, take


class Findings:
    """Each item keeps its first error and all its notes."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.errors: dict[int, InputError] = {}
        self._notes: list[tuple[Mask, str, str]] = []

    def refuse(self, where: Mask, message: str, kind: type[InputError] = InputError, /, **values: object) -> None:
        """Fail the marked items. `message` is formatted with each item's own `values`."""
        if not some(where):
            return

        def error_of(row: int) -> InputError:
            shown = {name: show(take(value, row)) for name, value in values.items()}
            return kind(message.format(**shown) if shown else message)

        self.fail(where, error_of)

    def fail(self, where: Mask, error_of: Callable[[int], InputError]) -> None:
        """Fail the marked items, each with the error for its row."""
        for row in np.flatnonzero(np.broadcast_to(where, self.size)).tolist() if some(where) else ():
            if row not in self.errors:
                self.errors[row] = error_of(row)

    def note(self, where: Mask, text: str, topic: str = "") -> None:
        """Tell the reader of the marked items' answers something. A note with a `topic` can be taken back."""
        if some(where):
            self._notes.append((where, text, topic))

    def forget(self, topic: str, where: Mask) -> None:
        """Take back from the marked items the notes on a topic."""
        self._notes = [(rows & ~where if own == topic else rows, text, own) for rows, text, own in self._notes]

    def failed(self) -> NDArray[np.bool_]:
        """Which items have an error."""
        mask = np.zeros(self.size, bool)
        mask[list(self.errors)] = True
        return mask

    def has_notes(self) -> bool:
        """Whether any item may have a note."""
        return bool(self._notes)

    def notes(self) -> NDArray[Any]:
        """Each item's notes as one text; empty for failed items."""
        texts = np.empty(self.size, object)
        texts.fill("")
        for where, text, _ in self._notes:
            rows = np.flatnonzero(np.broadcast_to(where, self.size))
            texts[rows] = np.where(texts[rows] == "", text, texts[rows] + (" " + text))
        texts[list(self.errors)] = ""
        return texts

    def copy(self) -> "Findings":
        """Findings that start as these and grow apart from them."""
        other = Findings(self.size)
        other.errors, other._notes = dict(self.errors), list(self._notes)
        return other
