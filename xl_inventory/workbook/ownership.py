"""Which sheets are ours to replace. One is only if it still has both the name and the mark that we gave it."""

import re
from collections.abc import Mapping
from itertools import count

from ..support.cells import Area, Cell

MARK_CELL = Area(1, 0)
_LONGEST_NAME = 31
_MARK = 'Made by xl_inventory from "{}". Running it again replaces this sheet; rename it to keep it.'


def mark_for(source: str) -> str:
    """The line under the title of a sheet that is made from the sheet `source`."""
    return _MARK.format(source)


def source_of(mark: Cell) -> str | None:
    """The sheet that a marked sheet was made from."""
    found = re.fullmatch(re.escape(_MARK).replace(r"\{\}", "(.*)"), mark) if isinstance(mark, str) else None
    return found[1] if found else None


def free_name(source: str, kind: str, marks: Mapping[str, Cell]) -> str:
    """A name for a sheet made from `source` that is unused, or is that of the same sheet from an earlier run."""
    taken = {name.casefold(): (name, mark) for name, mark in marks.items()}
    for number in count(1):
        ending = f" {kind}" if number == 1 else f" {kind} {number}"
        name = source[: _LONGEST_NAME - len(ending)].rstrip() + ending
        name, mark = taken.get(name.casefold(), (name, mark_for(source)))
        if mark == mark_for(source):
            return name
    raise AssertionError("count() does not end")
