"""Batches of items.

A `Num` is a one-dimensional array with a value for each item, or one numpy scalar that all items share; a `Mask` is
the same for yes and no. A batch of one holds only scalars, so a single cell runs the array code at scalar speed.
Numpy's scalars do all that the models ask of an array, so both are typed as arrays.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Num: TypeAlias = NDArray[np.float64]
Floats: TypeAlias = NDArray[np.float64]
"""An array of any shape, never a shared scalar."""
Mask: TypeAlias = NDArray[np.bool_]
Texts: TypeAlias = NDArray[np.object_] | str | None
Index: TypeAlias = NDArray[np.intp] | Mask | slice | int
"""Some of a batch's items."""
_Value = TypeVar("_Value")
_Results = TypeVar("_Results", bound=tuple[NDArray[Any], ...])


def shared(value: float) -> Num:
    """A number that all items share."""
    return cast(Num, np.float64(value))


ZERO, ONE, BLANK, ENDLESS = map(shared, (0.0, 1.0, np.nan, np.inf))
NONE, ALL = cast(Mask, np.False_), cast(Mask, np.True_)
_CHUNK = 25_000  # items worked on at once; their arrays stay in the processor's cache


def pick(condition: Mask, yes: Num | float, no: Num | float) -> Num:
    """`numpy.where`, without its cost when the condition is one scalar."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, yes, no)
    return yes if condition else no


def clamp(value: Num, low: Num | float, high: Num | float) -> Num:
    """`numpy.clip`, without its cost on scalars. NaN passes through."""
    return pick(value < low, low, pick(value > high, high, value))


def cheaper(best: _Results, other: _Results) -> _Results:
    """For each item, whichever of two candidates has the lower first value. NaN never wins."""
    wins = other[0] < best[0]
    return cast(_Results, tuple(pick(wins, new, old) for new, old in zip(other, best, strict=True)))


def some(condition: Mask | bool) -> bool:
    """Whether the condition holds for any item."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def is_zero(value: Num | Mask) -> bool:
    """Whether the value is a shared 0, so that the terms it multiplies can be skipped."""
    return not isinstance(value, np.ndarray) and bool(value == 0)


def is_blank(value: Num) -> Mask:
    """Which items have no value. Blank numbers are held as NaN."""
    return cast(Mask, value != value)


def is_given(value: Num) -> Mask:
    """Which items have a value."""
    return cast(Mask, value == value)


def collapsed(value: _Value) -> _Value:
    """One shared value, if all items have the same."""
    return take(value, 0) if type(value) is np.ndarray and np.all(value == take(value, 0)) else value


def take(value: _Value, index: Index) -> _Value:
    """The chosen items' values."""
    return value[index] if type(value) is np.ndarray else value  # type: ignore[index]


class BreakTable:
    """The distinct price lists of a batch, a row each, padded with breaks that no lot reaches."""

    def __init__(self, lists: list[list[tuple[float, float]]]) -> None:
        self.width = max(map(len, lists))
        table = np.array([breaks + [(np.inf, np.nan)] * (self.width + 1 - len(breaks)) for breaks in lists])
        self.starts: Num = table[:, :, 0]
        self.prices: Num = table[:, :, 1]


class Batch:
    """Named values of some items, read as attributes. All but those declared here are numbers."""

    at_minimum: Mask
    backorders: Mask
    is_measured: Mask
    is_periodic: bool
    law: str
    distribution: Texts
    today: Texts
    charged: bool
    breaks: BreakTable | None
    break_row: NDArray[np.intp]
    price_breaks: Texts
    customer_terms: Texts

    def __init__(self, **values: object) -> None:
        self.__dict__: dict[str, Any] = values

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Num: ...

    def __getitem__(self, name: str) -> Num:
        return cast(Num, self.__dict__[name])

    def get(self, name: str, otherwise: Num) -> Num:
        """The named value, for names that only some models have."""
        return cast(Num, self.__dict__.get(name, otherwise))

    def chose(self, name: str, choice: str) -> Mask:
        """Which items have this value of a choice."""
        return NONE | (self.__dict__[name] == choice)  # type: ignore[no-any-return]

    def take(self, index: Index) -> "Batch":
        """The chosen items."""
        return Batch(**{name: take(value, index) for name, value in self.__dict__.items()})

    def replace(self, **changes: object) -> "Batch":
        """A copy with some values changed or added."""
        return Batch(**{**self.__dict__, **changes})

    def remember(self, **values: Num) -> None:
        """Change values in place, for a search that carries them from step to step."""
        self.__dict__.update(values)

    def shape(self) -> tuple[int, ...]:
        """`(items,)`, or `()` when every value is shared."""
        return next((value.shape for value in self.__dict__.values() if type(value) is np.ndarray), ())


def redo(where: Mask, p: Batch, work: Callable[[Batch], _Results], results: _Results) -> _Results:
    """`results`, with those of the items marked in `where` replaced by what `work` gives for them."""
    if not some(where):
        return results
    if not isinstance(where, np.ndarray) or where.all():
        return work(p)
    if type(where) is not np.ndarray:  # a kind of array whose items cannot be taken apart
        return cast(_Results, tuple(pick(where, *pair) for pair in zip(work(p), results, strict=True)))
    index = np.flatnonzero(where)
    merged = tuple(np.broadcast_to(result, where.shape).copy() for result in results)
    for target, value in zip(merged, work(p.take(index if len(index) > 1 else index[0])), strict=True):
        target[index] = value
    return cast(_Results, merged)


def in_chunks(p: Batch, work: Callable[[Batch], dict[str, Num]]) -> dict[str, Num]:
    """`work` on the items, a cacheful at a time."""
    size = (p.shape() or (1,))[0]
    if size <= _CHUNK:
        return work(p)
    first = work(p.take(slice(0, _CHUNK)))
    joined, made = dict(first), set[str]()
    block = iter(np.empty((len(first), size)))  # one large block is far quicker to get than many small ones
    for start in range(0, size, _CHUNK):
        for name, value in (work(p.take(slice(start, start + _CHUNK))) if start else first).items():
            if name not in made and (type(value) is np.ndarray or value is not first[name]):
                joined[name] = next(block) if np.asarray(value).dtype.kind == "f" else np.empty(size, object)
                joined[name][:start] = first[name] if start else 0
                made.add(name)
            if name in made:
                joined[name][start : start + _CHUNK] = value
    return joined
