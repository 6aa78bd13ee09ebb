"""Python arguments, as the flat batches that the solver takes."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..models.core.arrays import Num, Texts, shared
from ..models.core.declarations import Input
from ..planning.price_breaks import breaks_as_text


def as_numbers(name: str, value: Any) -> Num:
    """A number or an array of them, as floats. None inside an array is blank; NaN is an error."""
    if isinstance(value, float | int) and not isinstance(value, bool) and abs(value) < 1e308:
        return shared(value)
    array = np.asarray(value) if hasattr(value, "dtype") else np.array(value, object)
    blank: Any = False
    if array.dtype.kind not in "fiu":
        for each in array.flat:
            if each is not None and (isinstance(each, bool) or not isinstance(each, Real | Decimal)):
                raise InputError(f"{name} is {show(each)}: it must be a number.")
        blank = np.equal(array, np.array(None))
    try:
        numbers = array.astype(float)
    except (OverflowError, ValueError):
        raise InputError(f"{name} is {show(value)}: it must be a finite number.") from None
    if (is_nan := np.isnan(numbers)).any() and (is_nan & np.logical_not(blank)).any():
        raise InputError(f"{name} is NaN: it must be a number, or None for blank.")
    return numbers[()]


def as_input(each: Input, value: Any) -> Num | Texts:
    """An argument in the form that its declaration calls for."""
    if each.is_numeric:
        return as_numbers(each.name, value)
    if isinstance(value, str | datetime.date | np.datetime64):
        return str(value)
    if each.kind == "breaks":
        listed = np.array(list(value.items()) if isinstance(value, Mapping) else value, object)
        if listed.ndim == 2 and listed.shape[1] == 2 and not any(isinstance(half, str) for half in listed.flat):
            return breaks_as_text(as_numbers(each.name, listed))
    texts = np.array(value, object)
    if not all(text is None or isinstance(text, str) for text in texts.flat):
        raise InputError(f"{each.name} is {show(value)}: it must be {each.rule}.")
    return texts[()]


def flattened(values: Mapping[str, Any]) -> tuple[dict[str, Any], tuple[int, ...]]:
    """The values broadcast against each other and made one-dimensional, and the shape that they had."""
    shapes = {name: value.shape for name, value in values.items() if isinstance(value, np.ndarray)}
    if not shapes:
        return dict(values), ()
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise InputError(f"The arrays must have the same length, or broadcast: {sizes}.") from None
    return {**values, **{name: np.broadcast_to(values[name], shape).ravel() for name in shapes}}, shape
