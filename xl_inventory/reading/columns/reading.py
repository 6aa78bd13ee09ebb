"""An item list's columns as inputs, with an account of what was read as what."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...api.arguments import as_input
from ...errors import InputError, show
from ...models.core.arrays import Mask, is_blank
from ...models.core.declarations import Input
from ...support.cells import WrongKind
from ...support.number_text import DecimalMark, read_number
from .matching import Matching
from .values import NumberColumn


class InputOrigin(NamedTuple):
    """Where one input came from, and what was done to it."""

    name: str
    origin: str
    conversion: str


@dataclass
class Reading:
    """The inputs of every row, in the models' own units: for each, a column or one value that all rows share."""

    matching: Matching
    values: dict[str, Any] = field(default_factory=dict)
    faults: dict[str, dict[int, InputError]] = field(default_factory=dict)
    """By input, the rows whose cell could not be read. They fail only under a model that takes the input."""
    notes: list[tuple[str, Mask, str]] = field(default_factory=list)
    """The input that each note is about, the rows, and the words."""
    lines: list[InputOrigin] = field(default_factory=list)
    numbers: dict[int, NumberColumn] = field(default_factory=dict)
    """The columns that were read as numbers, before any change of unit."""
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Warnings that bear on every row, and join each row's note where there is no other place for them."""
    currencies: dict[str, Any] = field(default_factory=dict)
    """By input, each row's currency as it is written, where the list shows any."""
    mixed_currencies: Any = None
    """Each row's currency, "" where it names none; None unless the list has several."""
    supplied: list[str] = field(default_factory=list)
    """The inputs that came from outside the list, which the plan shows."""
    lacks: list[tuple[Mask, str]] = field(default_factory=list)
    """Rows for which another table had nothing, and the words that join their note or their error."""

    estimates: dict[str, Any] = field(default_factory=dict)
    """Columns on what a sales history says of each row, which the plan shows."""
    is_auto: bool = False
    """Whether we choose the model of any row."""

    def column(self, name: str, size: int) -> Any:
        """A numeric input of every row, read-only; NaN where there is none."""
        return np.broadcast_to(self.values.get(name, np.nan), size)

    def texts(self, name: str, size: int) -> Any:
        """A text field of every row, read-only; None where there is none."""
        return np.broadcast_to(np.array(self.values.get(name), object), size)

    def explain(self, name: str, words: str) -> None:
        """Say what was done to an input."""
        self.lines[:] = [line._replace(conversion=words) if line.name == name else line for line in self.lines]

    def blanks(self, name: str) -> Any:
        """Which rows have no value of an input."""
        own = self.values.get(name)
        if own is None:
            return np.True_
        return is_blank(own) if np.asarray(own).dtype.kind == "f" else np.equal(np.array(own, object), np.array(None))

    def fill(self, name: str, filler: Any) -> None:
        """Give an input values wherever it has none."""
        own = self.values.get(name)
        self.values[name] = filler if own is None else np.where(self.blanks(name), filler, own)[()]


def set_value(each: Input, value: Any, decimal: DecimalMark | None = None) -> Any:
    """One value that the user gave for an input, as text or as a Python value."""
    if each.is_numeric and isinstance(value, str):
        written = read_number(value)
        if written is None or (written.percent and each.kind != "share"):
            raise WrongKind(each.name, value)
        value = written.value(decimal or "point")
    found = as_input(each, value)
    if isinstance(found, np.ndarray):
        raise InputError(f"{each.name} is {show(value)}: it must be one value. Put values that differ in a column.")
    return found


def fill_in(reading: Reading, each: Input, value: Any, decimal: DecimalMark | None) -> None:
    """--set: one value wherever the list has none."""
    if value is not None:
        filler, has_own = set_value(each, value, decimal), each.name in reading.values
        reading.fill(each.name, filler)
        reading.lines.append(
            InputOrigin(each.name, f"set to {show(filler)}", "only where its column is blank" * has_own)
        )
