"""Every minimum of a cost that may have several, from where its slope turns upward on a grid."""

from collections.abc import Callable

import numpy as np

from .arrays import ENDLESS, ONE, ZERO, Batch, Num, cheaper, clamp
from .roots import Equation, find_root

LOG_STEPS = np.concatenate([np.arange(-9, -2.5, 0.5), np.arange(-2.5, 2.5, 0.125), np.arange(2.5, 17, 0.35)])
"""Logs of the multiples of a likely lot that are tried."""
_SHARES = np.array([0, 0.003, 0.03, 0.12, 0.3, 0.5, 0.7, 0.88, 0.97, 0.997, 1])
_POINTS = 30_000  # worked on at once


def on_grid(work: Equation, p: Batch, grid: Num) -> Num:
    """`work` at every point of a grid that has a row for each item."""
    (size, count), values = grid.shape, np.empty(grid.shape)
    for start in range(0, size, _POINTS // count):
        rows = np.arange(start, min(start + _POINTS // count, size))
        values[rows] = work(p.take(np.repeat(rows, count)), grid[rows].ravel()).reshape(-1, count)
    return values


def local_minima(slope: Equation, p: Batch, centre: Num, steps: Num, low: Num, high: Num) -> list[Num]:
    """Each item's first, second, ... minimum between `low` and `high`, on the grid `centre + steps`.

    An item with fewer than another has NaN for the rest.
    """
    shape = np.broadcast_shapes(p.shape(), *map(np.shape, (centre, low, high)))
    size = (shape or (1,))[0]
    grid = clamp(
        np.broadcast_to(centre, size)[:, None] + steps, *(np.broadcast_to(end, size)[:, None] for end in (low, high))
    )
    values = on_grid(slope, p, grid)
    turns = (values[:, :-1] < 0) & ~(values[:, 1:] < 0)
    rows, places = np.nonzero(turns)
    if not len(rows):
        return []
    below, above = grid[rows, places], grid[rows, places + 1]
    found = np.full((turns.sum(axis=1).max(), size), np.nan)
    rise = (values[rows, places + 1] - values[rows, places]) / (above - below)
    start = np.where(rise < np.inf, below - values[rows, places] / rise, (below + above) / 2)
    roots = find_root(slope, p.take(rows), start, below, above, np.where(rise < np.inf, rise, 0.0))
    found[np.cumsum(turns, axis=1)[rows, places] - 1, rows] = roots
    return [each if shape else each[0] for each in found]


def cheapest_share(slope: Equation, cost: Callable[[Batch, Num], Num], p: Batch) -> Num:
    """The share from 0 to 1 with the least cost."""
    best: tuple[Num, Num] = ENDLESS, ZERO
    for share in (ZERO, *local_minima(slope, p, ZERO, _SHARES, ZERO, ONE)):
        best = cheaper(best, (cost(p, share), share))
    is_falling = slope(p, ONE) < 0
    return cheaper(best, (np.where(is_falling, cost(p, ONE) - 1e-14 * abs(best[0]), np.inf)[()], ONE))[1]
