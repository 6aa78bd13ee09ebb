"""What the text of an argument, and the cell that it names, say about the value that Calc will pass for it.

Nothing here makes Calc work out a formula, because it is asked while Calc is in the middle of one.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from enum import Enum
from typing import Any, NamedTuple

from xl_inventory_calc.calls import SHEET, TEXT, arguments_of

NOT_A_NUMBER = "not a number"
_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_ON_SHEET = rf"(?:\$?(?:{SHEET}|\w+)\.)?"
_RANGE = re.compile(rf"{_ON_SHEET}{_CELL}:{_ON_SHEET}{_CELL}")
_FUNCTION = re.compile(r"([\w.]*)\(")
_INNERMOST_BRACKETS = re.compile(r"\([^()]*\)")
_ARITHMETIC = re.compile(r"[-*/^&%=<>]|.\+")  # a + at the start changes nothing, not even an empty cell
# These functions hand one of their own arguments on as it is, even if it is an empty cell. So do plain brackets.
_CHOOSERS = ("", "IF", "IFS", "IFERROR", "IFNA", "CHOOSE", "SWITCH")
# These always give a number of their own. Any other function, such as INDEX, may hand on an empty cell.
_CALCULATORS = re.compile(r"(?:.*\.)?INV_\w+|(?:SUM|AVERAGE|COUNT|STDEV|VAR|ROUND|MIN|MAX)[A-Z.]*|ABS|INT|N|SQRT")


class Zero(Enum):
    """What a 0 that arrives for an argument stands for."""

    REAL = "a real 0"
    BLANK = "a blank"
    UNKNOWN = "either"


class Argument(NamedTuple):
    """What is known of an argument before it is worked out."""

    fingerprint: str | None
    """The fingerprint of the value that will arrive, or None if that cannot be known."""
    zero: Zero


def fingerprint(value: Any) -> str:
    """A value, as far as it serves to tell one call from another.

    A formula's text has only 15 of a number's 17 digits. With 6, the two all but never round differently.
    """
    if isinstance(value, (int, float)):
        return format(value + 0.0, ".6g")  # adding 0.0 turns -0.0 into 0.0
    return NOT_A_NUMBER


_PASSED_AS_ZERO = Argument(fingerprint(0), Zero.BLANK)
_PASSED_AS_BLANK = Argument(NOT_A_NUMBER, Zero.BLANK)
_TEXT_OR_RANGE = Argument(NOT_A_NUMBER, Zero.REAL)
_CALCULATED = Argument(None, Zero.REAL)
_UNKNOWN = Argument(None, Zero.UNKNOWN)


def _constant(text: str) -> Argument | None:
    try:
        return Argument(fingerprint(float(text)), Zero.REAL)
    except ValueError:
        return None


def _outermost(text: str) -> str:
    """The expression with its texts, its sheet names and all that is in brackets taken out."""
    shorter = re.sub(rf"{TEXT}|{SHEET}", "_", text)
    while _INNERMOST_BRACKETS.search(shorter):
        shorter = _INNERMOST_BRACKETS.sub("[]", shorter)
    return shorter


class ArgumentReader:
    """Reads the arguments of the formulas on one sheet.

    `content_of` gives what was typed into the cell that a reference or a name stands for, or None if the text is
    neither. Calc passes an empty cell to an add-in as 0, and a skipped argument as a blank. To Basic it passes them
    the other way round.
    """

    def __init__(self, content_of: Callable[[str], str | None], is_addin: bool) -> None:
        self._content_of = content_of
        self._is_addin = is_addin

    def read(self, text: str) -> Argument:
        """What is known of the argument that is written as `text`."""
        if not text:
            return _PASSED_AS_BLANK if self._is_addin else _PASSED_AS_ZERO
        if re.fullmatch(TEXT, text) or _RANGE.fullmatch(text):
            return _TEXT_OR_RANGE
        constant = _constant(text)
        if constant is not None:
            return constant
        content = self._content_of(text)
        if content == "":
            return _PASSED_AS_ZERO if self._is_addin else _PASSED_AS_BLANK
        if content is not None:
            return _constant(content) or _CALCULATED
        if self._is_addin and self._may_be_an_empty_cell(text):
            return _UNKNOWN
        return _CALCULATED

    def _may_be_an_empty_cell(self, expression: str) -> bool:
        outermost = _outermost(expression)
        if _ARITHMETIC.search(outermost):
            return False
        function = _FUNCTION.match(expression)
        if function is None or outermost != f"{function[1]}[]":
            return True
        if function[1] in _CHOOSERS:
            choices = [self.read(each) for each in arguments_of(expression, function.end())]
            return any(each.zero is not Zero.REAL for each in choices)
        return not _CALCULATORS.fullmatch(function[1])
