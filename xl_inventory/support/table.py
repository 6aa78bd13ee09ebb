"""The one form of every report. The terminal, a sheet, a CSV file and a cell each show any of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .cells import Cell


class Field(NamedTuple):
    """A column: its heading, its cells, and its kind as an `Output` has it."""

    name: str
    cells: NDArray[Any]
    kind: str = "text"
    role: Literal["plain", "key", "remark", "own", "typed"] = "plain"
    """A key is the figure to act on, an own column is one of the user's, and a typed one is for them to fill in."""
    number_format: str = ""
    """The format that an own column came with."""
    width: float = 0
    """In characters, for a column that has to leave room for others."""

    @property
    def is_empty(self) -> bool:
        """Whether no cell has anything."""
        return not any(self.cells) if self.kind == "text" else bool(np.isnan(self.cells).all())


def texts(name: str, cells: Sequence[Cell], role: Literal["plain", "remark"] = "plain") -> Field:
    """A column of words."""
    return Field(name, np.fromiter(cells, object, len(cells)), "text", role)


def numbers(name: str, cells: Sequence[float | None], kind: str) -> Field:
    """A column of figures, of which some may be missing."""
    return Field(name, np.array(cells, float), kind)


@dataclass(frozen=True, eq=False)
class Table:
    """`name` goes on a sheet's tab."""

    name: str
    title: str
    fields: Sequence[Field]
    totals: Sequence[Mapping[str, Cell]] = ()
    """Rows that stand under the table, by heading."""
    if_empty: str = ""
    hides_zeros: bool = False
    keeps_items_in_view: bool = False
    """For a table so wide that its first column should not scroll away."""

    def __len__(self) -> int:
        return len(self.fields[0].cells)

    def __bool__(self) -> bool:
        return True

    def columns(self) -> dict[str, NDArray[Any]]:
        """The cells by name."""
        return {each.name: each.cells for each in self.fields}


class Figure(NamedTuple):
    """One of a plan's totals."""

    label: str
    value: float
    decimals: int
