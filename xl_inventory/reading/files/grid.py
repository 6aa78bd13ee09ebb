"""The cells of one sheet or range, before anything is known about them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import FileError
from ...support.cells import Cell
from ...support.number_text import DecimalMark

Column = NDArray[Any]
MOST_ROWS = 2_000_000
MOST_CELLS = 60_000_000
TOP_ROWS = 100
"""The header must be among this many rows, and number formats are sampled from them."""


def check_extent(name: str, rows: int, columns: int) -> None:
    """Refuse a sheet that is too large to hold."""
    if rows > MOST_ROWS or rows * columns > MOST_CELLS:
        raise FileError(
            f"{name} reaches row {rows:,} and column {columns:,}: the limits are {MOST_ROWS:,} rows and "
            f"{MOST_CELLS:,} cells. Split the list, or delete stray cells far from it."
        )


def column_of(cells: Sequence[Cell]) -> Column:
    """The cells as an array of objects."""
    return np.fromiter(cells, object, len(cells))


@dataclass
class Grid:
    """Cells in a two-dimensional array of objects."""

    cells: NDArray[Any]
    name: str = ""
    widths: NDArray[Any] | None = None
    """How many fields each line of a text file had."""
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    """The number formats of cells near the top."""
    usual_mark: DecimalMark | None = "point"
    """How to read 1,234 when no other number settles it; None if it could be either."""
    remarks: list[str] = field(default_factory=list)
    limits: dict[str, Cell] = field(default_factory=dict)
    """Shared limits that the sheet itself states."""
    dialect: tuple[str, str] | None = None
    """A text file's encoding and separator."""

    @classmethod
    def from_rows(cls, rows: Iterable[Sequence[Cell]], name: str = "", is_text: bool = False) -> "Grid":
        """A grid from rows of any lengths, taken a few at a time so that they need never all be in memory."""
        widths: list[int] = []
        blocks, widest, remaining = [], 0, iter(rows)
        while chunk := list(islice(remaining, 512)):
            widths += map(len, chunk)
            widest = max(widest, *map(len, chunk))
            check_extent(name or "The list", len(widths), widest)
            block = np.empty((len(chunk), widest), object)
            for j, column in enumerate(zip_longest(*chunk)):
                block[:, j] = column_of(column)
            blocks.append(block)
        cells, top = np.empty((widest, len(widths)), np.object_).T, 0
        for block in blocks:
            cells[top : top + len(block), : block.shape[1]] = block
            top += len(block)
        return cls(cells, name, np.array(widths) if is_text else None)

    def transposed(self) -> "Grid":
        """The grid with rows and columns swapped."""
        formats = {(j, i): code for (i, j), code in self.formats.items()}
        return Grid(self.cells.T, self.name, None, formats, self.usual_mark, self.remarks)
