"""Cell values as xlwings hands them over."""

from typing import Any

from ...support.cells import CLASSIC_ERRORS, CellError

_ERROR_CODES = dict(zip((2000, 2007, 2015, 2023, 2029, 2036, 2042), CLASSIC_ERRORS, strict=True))
_ERROR_NUMBERS = range(-2146826288, -2146826200)  # newer errors, such as #SPILL!, which xlwings leaves as numbers


def from_excel(value: Any) -> Any:
    """A value, or nested lists of them, read with `err_to_str`."""
    if isinstance(value, list | tuple):
        return [from_excel(each) for each in value]
    if isinstance(value, str) and value in CLASSIC_ERRORS:
        return CellError(value)
    return CellError("#VALUE!") if isinstance(value, int) and value in _ERROR_NUMBERS else value


def from_com(value: Any) -> Any:
    """A value straight from Excel's objects, where an error is a negative whole number and a range is tuples."""
    if isinstance(value, tuple):
        return [[*map(from_com, row)] for row in (value if isinstance(value[0], tuple) else [value])]
    if type(value) is int and value < 0:
        return CellError(_ERROR_CODES.get(value & 0xFFFF, "#VALUE!"))
    return value
