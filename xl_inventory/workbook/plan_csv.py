"""A plan as CSV: UTF-8, with commas and decimal points."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ..lists.files.grid import Column
from ..lists.plan import Plan
from ..lists.report import Table
from ..planning.orders import as_dates
from ..support.cells import Cell
from ..support.currencies import are_mixed
from ..support.number_text import read_number

_CHUNK = 20_000
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
# A spreadsheet that opens a CSV runs whatever looks like a formula. A bare code such as =A1 or -X2 can do nothing,
# and is left as it is so that programs can match it; anything that could call or calculate gets a leading '.
_COULD_RUN = re.compile(r"\s*[=+\-@].*[()|!+*/&^\"=<>{\[\\]", re.DOTALL)


def _cell(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return "'" + cell if _COULD_RUN.match(cell) and not read_number(cell) else cell
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


def _own_cells(plan: Plan, j: int) -> Column:
    cells, read = plan.items.columns[j], plan.reading.numbers.get(j)
    if read and read.with_comma:
        cells = cells.copy()
        keeps_words = {*read.own_units, *(read.currencies if are_mixed(read.currencies.values()) else ())}
        for row in set(read.with_comma) - keeps_words:
            number = float(read.numbers[row])
            cells[row] = f"{100 * number:.15g}%" if read.has_percent_sign[row] else number
    return cells


def _fields(cells: list[Any]) -> list[str]:
    """Cells as CSV fields. The csv module would look at every character of the numbers too."""
    texts = ["" if cell is None else str(cell) for cell in cells]
    if not _NEEDS_QUOTES.search("".join(texts)):
        return texts
    quoted = {text: '"' + text.replace('"', '""') + '"' for text in set(texts) if _NEEDS_QUOTES.search(text)}
    return [quoted.get(text, text) for text in texts]


def _own(cells: Column) -> list[str]:
    values = cells.tolist()
    if set(map(type, values)) <= {str, type(None)} and not re.search(r"[=+\-@]", "".join(filter(None, values))):
        return _fields(values)
    return _fields(list(map(_cell, values)))


def _result(values: Column, is_users: bool, spelt: dict[bytes, list[str]]) -> list[str]:
    """Spelling numbers takes most of the time, and results often repeat one another, so `spelt` keeps each."""
    if values.dtype == object:
        return _own(values) if is_users else _fields(values.tolist())
    if (values == values[0]).all():
        return [repr(float(values[0]))] * len(values)
    if (key := values.tobytes()) not in spelt:
        spelt[key] = list(map(repr, values.tolist()))
        for row in np.flatnonzero(np.isnan(values)).tolist():
            spelt[key][row] = ""
    return spelt[key]


def write_csv(plan: Plan, path: Path, progress: Callable[[float], None]) -> None:
    """The user's columns, then the results in full precision."""
    results = dict(plan.results)
    if "order_date" in results:
        results["order_date"] = np.char.replace(as_dates(results["order_date"]).astype(str), "NaT", "").astype(object)
    own, size = [_own_cells(plan, j) for j in range(len(plan.items.headers))], len(plan.items.rows)
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(",".join(_fields([*map(_cell, plan.user_headers()), *plan.results])) + "\n")
        for start in range(0, size, _CHUNK):
            rows, spelt = slice(start, start + _CHUNK), dict[bytes, list[str]]()
            columns = [_own(cells[rows]) for cells in own] + [
                _result(values[rows], name in plan.reading.supplied, spelt) for name, values in results.items()
            ]
            file.write("\n".join(map(",".join, zip(*columns, strict=True))) + "\n")
            progress(min(start + _CHUNK, size) / size)


def write_table(table: Table, path: Path) -> None:
    """One table of a report."""
    columns = [_result(each.cells, True, {}) if len(each.cells) else [] for each in table.fields]
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(",".join(_fields([_cell(each.name) for each in table.fields])) + "\n")
        file.writelines(",".join(row) + "\n" for row in zip(*columns, strict=True))
