"""An item list's columns as inputs, with an account of what was read as what."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import Any, NamedTuple

import numpy as np

from ...api.arguments import as_input
from ...errors import InputError, show
from ...messages import Notice
from ...models.core.arrays import Floats, is_blank
from ...models.core.declarations import Input
from ...support.cells import WrongKind
from ...support.number_text import DecimalMark, read_number
from ..files.grid import Column
from .matching import Matching
from .values import NumberColumn


class Origin(IntEnum):
    """Where one row's value of an input came from."""

    NONE = 0
    LIST = auto()
    JOINED = auto()
    SET = auto()
    ESTIMATED = auto()
    EARLIER_ESTIMATE = auto()
    """It stands in the list, which is a plan of ours, but nobody typed it."""
    CORRECTED = auto()


class InputOrigin(NamedTuple):
    """A line of the account of columns: where one input came from, and what was done to it."""

    name: str
    origin: str
    conversion: str


class ByItem:
    """Inputs in the models' own units: for each, a column of `size` rows or one value that all rows share."""

    size: int
    matching: Matching
    values: Mapping[str, Any]

    def column(self, name: str) -> Floats:
        """A numeric input of every row, read-only; NaN where there is none."""
        return np.broadcast_to(self.values.get(name, np.nan), self.size)

    def texts(self, name: str) -> Column:
        """A text field of every row, read-only; None where there is none."""
        return np.broadcast_to(np.array(self.values.get(name), object), self.size)

    def blanks(self, name: str) -> Any:
        """Which rows have no value of an input."""
        return are_blank(self.values.get(name))


def are_blank(values: Any) -> Any:
    """Which numbers are NaN, or which texts are None."""
    if values is None:
        return np.True_
    if np.asarray(values).dtype.kind == "f":
        return is_blank(values)
    return np.equal(np.array(values, object), np.array(None))


def with_filler(own: Any, origins: Any, filler: Any, origin: Origin) -> tuple[Any, Any]:
    """The one rule of precedence: a later source fills only the blanks that the earlier ones left.

    Returns the values, and the origin of each.
    """
    is_open = are_blank(own)
    values = filler if own is None else np.where(is_open, filler, own)[()]
    return values, np.where(is_open, np.where(are_blank(filler), Origin.NONE, origin), origins).astype(np.int8)


@dataclass
class Reading(ByItem):
    """A list's inputs while they are gathered. Only `reading/` changes one; the later stages get `Inputs`."""

    matching: Matching
    size: int
    values: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, Any] = field(default_factory=dict)
    """By input, each row's `Origin`. An input that is not here is the list's own."""
    faults: dict[str, dict[int, InputError]] = field(default_factory=dict)
    """By input, the rows whose cell could not be read. They fail only under a model that takes the input."""
    notices: list[Notice] = field(default_factory=list)
    account: list[InputOrigin] = field(default_factory=list)
    numbers: dict[int, NumberColumn] = field(default_factory=dict)
    """The columns that were read as numbers, before any change of unit."""
    currencies: dict[str, Column] = field(default_factory=dict)
    """By input, each row's currency as it is written, where the list shows any."""
    supplied: list[str] = field(default_factory=list)
    """The inputs that came from outside the list, which the plan shows."""

    def say(self, *notices: Notice) -> None:
        """Tell the user something."""
        self.notices += notices

    def explain(self, name: str, words: str) -> None:
        """Say what was done to an input."""
        self.account[:] = [line._replace(conversion=words) if line.name == name else line for line in self.account]

    def fill(self, name: str, filler: Any, origin: Origin = Origin.LIST) -> None:
        """Give an input values wherever it has none."""
        earlier = self.origins.get(name, Origin.LIST)
        self.values[name], self.origins[name] = with_filler(self.values.get(name), earlier, filler, origin)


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
        reading.fill(each.name, filler, Origin.SET)
        conversion = "only where its column is blank" if has_own else ""
        reading.account.append(InputOrigin(each.name, f"set to {show(filler)}", conversion))
