"""Calls from LibreOffice, where a 0 may stand for an empty cell or for a skipped argument.

The extension settles nearly every such 0 from the formula, and passes a real one as a range of one cell. What still
arrives as a bare 0 could be either.
"""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

from ..support.cells import Cell, CellError, Rows
from .declaration import CellFunction

_MOST_TRIED = 6  # each doubtful 0 doubles the readings that must be solved, and 64 still take under a second


def _refusal(names: Sequence[str]) -> CellError:
    return CellError(
        "#VALUE!",
        f"LibreOffice passes a blank as 0, and in this formula we cannot tell whether {' or '.join(names)} is blank "
        'or 0. They give different answers. Write its cell as a range, such as B5:B5, or write "" for a blank.',
    )


def _shown(result: Cell | Rows) -> Any:
    """What the cells would show, which for an error is its code without the reason."""
    if isinstance(result, list):
        return [_shown(each) for each in result]
    return result.code if isinstance(result, CellError) else result


def answer_despite_doubtful_zeros(
    function: CellFunction, arguments: Sequence[Any], values: list[Any], answer: Callable[[list[Any]], Cell | Rows]
) -> Cell | Rows:
    """The answer if it is the same however the doubtful zeros are read, and an error if it is not.

    `arguments` are as the spreadsheet passed them, and `values` as the function takes them.
    """
    doubtful = [i for i, passed in enumerate(arguments) if passed == 0 and not function.arguments[i].blank_is_zero]
    if len(doubtful) > _MOST_TRIED:
        return _refusal([function.arguments[i].name for i in doubtful])
    with_zeros = answer(values)
    for count in range(1, len(doubtful) + 1):
        for blanks in combinations(doubtful, count):
            with_blanks = answer([None if i in blanks else value for i, value in enumerate(values)])
            if _shown(with_blanks) != _shown(with_zeros):
                return _refusal([function.arguments[i].name for i in blanks])
    return with_zeros
