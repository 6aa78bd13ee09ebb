"""A few hundred weighted runs that add up as all the runs of a long plan do, to the last digit or two.

A run's cost is a smooth function of its start. It changes quickly only near the ends of the horizon, where demand may
come close to 0 or to the production rate. So the runs there count one by one, and those further in by Gauss's rule for
sums, in stretches that are no longer than their distance from the nearer end.
"""

from functools import lru_cache

import numpy as np

from ..core.arrays import Num

ALL_UP_TO = 128
"""A plan with no more runs than this gains nothing."""
_POINTS, _AT_EACH_END = 12, 16  # a stretch's error falls 34-fold with each point


def _stretch(start: int, length: int) -> Num:
    """Places and weights, from the recurrence of the polynomials that are orthogonal on so many points."""
    if length <= _POINTS:
        return np.array([start + np.arange(length), np.ones(length)])
    k = np.arange(1.0, _POINTS)
    places, vectors = np.linalg.eigh(np.diag(k / 2 * np.sqrt((length**2 - k * k) / (4 * k * k - 1)), -1))
    return np.array([start + places + (length - 1) / 2, length * vectors[0] ** 2])


@lru_cache(maxsize=32)
def _end(length: int) -> Num:
    """The first `length` runs, which is a power of two."""
    if length == _AT_EACH_END:
        return np.array([np.arange(length), np.ones(length)])
    return np.hstack([_end(length // 2), _stretch(length // 2, length // 2)])


@lru_cache(maxsize=1024)
def weighted_runs(count: int) -> Num:
    """A row of run numbers, counted from 0 and not all whole, and a row of how many runs each stands for."""
    side = 1 << (count // 2).bit_length() - 1
    half = (count - 2 * side) // 2
    middle = [_stretch(side, half), _stretch(side + half, count - 2 * side - half)]
    return np.hstack([_end(side), *middle, [count - 1 - _end(side)[0], _end(side)[1]]])


def runs_counted(cycles: Num) -> Num:
    """About how many runs are priced for plans of these lengths."""
    return np.where(cycles <= ALL_UP_TO, cycles, 2 * _POINTS * np.log2(cycles / 4))
