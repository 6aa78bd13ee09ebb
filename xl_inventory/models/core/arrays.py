"""Batches of items.

A `Num` is a one-dimensional array with a value for each item, or one numpy scalar that all items share.
A batch of one holds only scalars, so a single cell runs the array code at scalar speed.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

Num: TypeAlias = Any
ZERO = np.float64(0.0)
BLANK = np.float64(np.nan)
_CHUNK = 16_384  # items worked on at once; their arrays stay in the processor's cache


def pick(condition: Num, yes: Num, no: Num) -> Num:
    """`numpy.where`, without its cost when the condition is one scalar."""
    if type(condition) is np.ndarray:
        return np.where(condition, yes, no)
    return yes if condition else no


def clamp(value: Num, low: Num, high: Num) -> Num:
    """`numpy.clip`, without its cost on scalars. NaN passes through."""
    return pick(value < low, low, pick(value > high, high, value))


def cheaper(best: tuple[Num, ...], other: tuple[Num, ...]) -> tuple[Num, ...]:
    """For each item, whichever of two candidates has the lower first value. NaN never wins."""
    wins = other[0] < best[0]
    return tuple(pick(wins, new, old) for new, old in zip(other, best, strict=True))


def some(condition: Num) -> bool:
    """Whether the condition holds for any item."""
    return bool(condition.any() if type(condition) is np.ndarray else condition)


def is_zero(value: Num) -> bool:
    """Whether the value is a shared 0, so that the terms it multiplies can be skipped."""
    return type(value) is not np.ndarray and bool(value == 0)


def is_blank(value: Num) -> Num:
    """Which items have no value. Blank numbers are held as NaN."""
    return value != value


def is_given(value: Num) -> Num:
    """Which items have a value."""
    return value == value


def take(value: Num, index: Any) -> Num:
    """The chosen items' values."""
    return value[index] if type(value) is np.ndarray else value


class Batch:
    """Named values of some items, read as attributes."""

    def __init__(self, **values: Num) -> None:
        self.__dict__ = values

    def __getattr__(self, name: str) -> Num:
        raise AttributeError(name)

    def __getitem__(self, name: str) -> Num:
        return self.__dict__[name]

    def get(self, name: str, otherwise: Num) -> Num:
        """The named value, for names that only some models have."""
        return self.__dict__.get(name, otherwise)

    def take(self, index: Any) -> "Batch":
        """The chosen items."""
        return Batch(**{name: take(value, index) for name, value in self.__dict__.items()})

    def replace(self, **changes: Num) -> "Batch":
        """A copy with some values changed or added."""
        return Batch(**{**self.__dict__, **changes})

    def shape(self) -> tuple[int, ...]:
        """`(items,)`, or `()` when every value is shared."""
        return next((value.shape for value in self.__dict__.values() if type(value) is np.ndarray), ())


def redo(where: Num, p: Batch, work: Callable[[Batch], tuple[Num, ...]], results: tuple[Num, ...]) -> tuple[Num, ...]:
    """`results`, with those of the items marked in `where` replaced by what `work` gives for them."""
    if not some(where):
        return results
    if type(where) is not np.ndarray or where.all():
        return work(p)
    index = np.flatnonzero(where)
    merged = tuple(np.broadcast_to(result, where.shape).copy() for result in results)
    for target, value in zip(merged, work(p.take(index)), strict=True):
        target[index] = value
    return merged


def in_chunks(p: Batch, work: Callable[[Batch], dict[str, Num]]) -> dict[str, Num]:
    """`work` on the items, a cacheful at a time."""
    size = (p.shape() or (1,))[0]
    if size <= _CHUNK:
        return work(p)
    starts = range(0, size, _CHUNK)
    parts = [work(p.take(slice(start, start + _CHUNK))) for start in starts]
    joined = {}
    for name, first in parts[0].items():
        if type(first) is not np.ndarray and all(part[name] is first for part in parts):
            joined[name] = first
        else:
            sizes = (min(_CHUNK, size - start) for start in starts)
            joined[name] = np.concatenate(
                [np.broadcast_to(part[name], n) for part, n in zip(parts, sizes, strict=True)]
            )
    return joined
