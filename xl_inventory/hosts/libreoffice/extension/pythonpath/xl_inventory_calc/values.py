"""Values between Calc and JSON. In Calc an error is a NaN with the error's number in its low bits."""

from __future__ import annotations

import struct
from typing import Any

_NUMBERS = {"#NULL!": 521, "#DIV/0!": 532, "#VALUE!": 519, "#REF!": 524, "#NAME?": 525, "#NUM!": 503, "#N/A": 32767}
_CODES = {number: code for code, number in _NUMBERS.items()}
_QUIET_NAN = 0x7FF8000000000000


def error_numbered(number: int) -> dict[str, str]:
    """Calc's error number as the worker takes it."""
    return {"error": _CODES.get(number, "#VALUE!")}


def to_json(value: Any) -> Any:
    """Arguments from Basic."""
    if isinstance(value, tuple):
        return [to_json(each) for each in value]
    if isinstance(value, float) and value != value:
        return error_numbered(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF)
    return value


def to_calc(value: Any) -> Any:
    """A result for Basic."""
    if isinstance(value, list):
        return tuple(to_calc(each) for each in value)
    if isinstance(value, dict):
        return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | _NUMBERS.get(value["error"], 519)))[0]
    return float(value) if isinstance(value, int) else value
