"""Many calls of one function are solved in one batch, for which a first run of the workbook collects their arguments.

In that run our functions give stand-ins. A call whose arguments depend on one is collected with the wrong values, is
not found in the real run, and is then solved alone.
"""

import re
from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

from .. import functions
from ..support.cells import Cell

_MANY = 30  # fewer calls are quicker one by one
_CALL = re.compile(r"INV_\w+(?=\()", re.IGNORECASE)
_PLAIN = {float, int, str, type(None)}  # TRUE would pass for 1
Arguments = tuple[Any, ...]


class CallBatches:
    """The calls of a first run, and then their results."""

    def __init__(self, formulas: Iterable[str]) -> None:
        names = [name.upper() for formula in formulas for name in _CALL.findall(formula)]
        batched = {name for name, each in functions.registry().items() if each.is_elementwise}
        self._calls: dict[str, dict[Arguments, Cell]] = {name: {} for name in batched if names.count(name) >= _MANY}

    def is_worthwhile(self) -> bool:
        """Whether any function is called often enough."""
        return bool(self._calls)

    def collect(self, name: str, *arguments: Any) -> float:
        """Stands in for a function."""
        if name in self._calls and _PLAIN.issuperset(map(type, arguments)):
            self._calls[name][arguments] = None
        return 1.0

    def solve(self) -> None:
        """A blank result is left out, as a single call may explain it with an error."""
        for name, calls in self._calls.items():
            columns = [
                [[cell] for cell in column] if set(column) - {None, ""} else None for column in zip_longest(*calls)
            ]
            if isinstance(rows := functions.call(name, columns), list):
                self._calls[name] = {key: row[0] for key, row in zip(calls, rows, strict=True) if row[0] != ""}

    def result(self, name: str, arguments: Arguments) -> Cell:
        """None if the call has to be made."""
        is_collected = name in self._calls and _PLAIN.issuperset(map(type, arguments))
        return self._calls[name].get(arguments) if is_collected else None
