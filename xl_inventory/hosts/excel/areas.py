"""Scattered cells as few rectangles, and many rectangles as few addresses."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from ...support.cells import Area

_LONGEST_ADDRESS = 255  # Excel's Range refuses a longer one


def part_of(bounds: Area, area: Area) -> tuple[slice, slice]:
    """Give the index of `area` in an array that has an element for each cell of `bounds`."""
    top = area.row - bounds.row
    left = area.column - bounds.column
    return slice(top, top + area.rows), slice(left, left + area.columns)


def rectangles(chosen: NDArray[np.bool_], bounds: Area) -> list[Area]:
    """Cover exactly the `chosen` cells of `bounds` with rectangles.

    Each column is cut into runs of chosen rows, and a run grows to the right while the next column has the same one.
    """
    found = []
    first_columns: dict[range, int] = {}
    for column in range(bounds.columns + 1):
        runs = _runs(chosen[:, column]) if column < bounds.columns else set()
        for run in first_columns.keys() - runs:
            first = first_columns.pop(run)
            found.append(Area(bounds.row + run.start, bounds.column + first, len(run), column - first))
        for run in runs:
            first_columns.setdefault(run, column)
    return sorted(found, key=lambda area: (area.row, area.column))


def _runs(chosen: NDArray[np.bool_]) -> set[range]:
    """Find the unbroken runs of chosen rows in one column."""
    changes = np.diff(chosen, prepend=False, append=False)
    edges = np.flatnonzero(changes).tolist()
    return {range(start, stop) for start, stop in zip(edges[::2], edges[1::2], strict=True)}


def joint_addresses(areas: Iterable[Area], separator: str) -> Iterator[str]:
    """Join the areas into addresses such as `A1:C1,A9:C9`, each as long as Excel allows."""
    joint = ""
    for area in areas:
        longer = f"{joint}{separator}{area.a1()}" if joint else area.a1()
        if len(longer) > _LONGEST_ADDRESS:
            yield joint
            longer = area.a1()
        joint = longer
    if joint:
        yield joint
