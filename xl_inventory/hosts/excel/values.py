"""Cell values as xlwings hands them over."""

from typing import Any

from ...support.cells import CLASSIC_ERRORS, CellError

_ERROR_NUMBERS = range(-2146826288, -2146826200)  # newer errors, such as #SPILL!, which xlwings leaves as numbers


def from_excel(value: Any) -> Any:
    """A value, or nested lists of them, read with `err_to_str`."""
    if isinstance(value, list | tuple):
        return [from_excel(each) for each in value]
    if isinstance(value, str) and value in CLASSIC_ERRORS:
        return CellError(value)
    return CellError("#VALUE!") if isinstance(value, int) and value in _ERROR_NUMBERS else value
