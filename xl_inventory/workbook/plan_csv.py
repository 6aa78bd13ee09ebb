"""A table as CSV: UTF-8, with commas and decimal points."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ..planning.orders import as_dates
from ..reading.files.grid import Column
from ..support.cells import Cell
from ..support.csv_text import any_may_need_a_quote, quoted
from ..support.table import Field, Table

_CHUNK = 20_000
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')


def _cell(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return quoted(cell)
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


def _fields(cells: list[Any]) -> list[str]:
    """Cells as CSV fields. The csv module would look at every character of the numbers too."""
    texts = ["" if cell is None else str(cell) for cell in cells]
    if not _NEEDS_QUOTES.search("".join(texts)):
        return texts
    wrapped = {text: '"' + text.replace('"', '""') + '"' for text in set(texts) if _NEEDS_QUOTES.search(text)}
    return [wrapped.get(text, text) for text in texts]


def _texts(cells: Column) -> list[str]:
    values: list[Any] = cells.tolist()
    with suppress(TypeError):  # all are text, as from a CSV file
        text = "".join(values)
        if not any_may_need_a_quote(values):
            return _fields(values) if any(sign in text for sign in ',"\r\n') else values
    return _fields(list(map(_cell, values)))


def _numbers(cells: Column) -> list[str]:
    """Spell a column of numbers with all their digits, and a missing one as an empty field.

    Spelling takes most of the time of writing a plan, so each distinct number is spelled only once.
    """
    bit_patterns = cells.astype(np.float64).view(np.int64)  # as numbers, 0.0 and -0.0 would count as the same
    distinct_patterns, places = np.unique(bit_patterns, return_inverse=True)
    distinct = distinct_patterns.view(np.float64)
    spellings = np.array(list(map(repr, distinct.tolist())), object)
    spellings[np.isnan(distinct)] = ""
    return list(spellings[places].tolist())


def _column(field: Field, rows: slice) -> list[str]:
    cells = field.cells[rows]
    if field.kind == "text":
        return _texts(cells)
    if field.kind == "date":
        return _texts(_dates(cells))
    return _numbers(cells)


def _lines(fields: Sequence[Field], rows: slice) -> str:
    columns = [_column(field, rows) for field in fields]
    return "\n".join(map(",".join, zip(*columns, strict=True))) + "\n"


def _dates(days: Column) -> Column:
    return np.char.replace(as_dates(days).astype(str), "NaT", "").astype(object)


def write_csv(
    table: Table, path: Path, progress: Callable[[float], None] = lambda _: None, encoding: str = "utf-8"
) -> None:
    """Numbers keep all their digits."""
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        file.write(",".join(_fields([_cell(each.name) for each in table.fields])) + "\n")
        for start in range(0, len(table), _CHUNK):
            file.write(_lines(table.fields, slice(start, start + _CHUNK)))
            progress(min(start + _CHUNK, len(table)) / len(table))
