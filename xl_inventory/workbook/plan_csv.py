"""A table as CSV: UTF-8, with commas and decimal points."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import orjson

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


def _numbers(columns: list[Column]) -> list[str]:
    """Each row of some columns as fields with commas between. orjson spells numbers ten times as fast as `repr`."""
    table = np.stack(columns, axis=1, dtype=float)
    rows = orjson.dumps(table, option=orjson.OPT_SERIALIZE_NUMPY)[2:-2].replace(b"null", b"").decode().split("],[")
    size = abs(table)
    for row in np.flatnonzero((((size < 1e-4) & (size > 0)) | (size >= 1e16)).any(axis=1)).tolist():
        rows[row] = ",".join(repr(x) if x == x else "" for x in table[row].tolist())  # the two differ on exponents
    return rows


def _lines(fields: Sequence[Field], rows: slice) -> str:
    parts = []
    for is_text, run in groupby(fields, key=lambda each: each.kind in ("text", "date")):
        columns = [_dates(each.cells[rows]) if each.kind == "date" else each.cells[rows] for each in run]
        parts += [*map(_texts, columns)] if is_text else [_numbers(columns)]
    return "\n".join(map(",".join, zip(*parts, strict=True))) + "\n"


def _dates(days: Column) -> Column:
    return np.char.replace(as_dates(days).astype(str), "NaT", "").astype(object)


def write_csv(table: Table, path: Path, progress: Callable[[float], None] = lambda _: None) -> None:
    """Numbers keep all their digits."""
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(",".join(_fields([_cell(each.name) for each in table.fields])) + "\n")
        for start in range(0, len(table), _CHUNK):
            file.write(_lines(table.fields, slice(start, start + _CHUNK)))
            progress(min(start + _CHUNK, len(table)) / len(table))
