"""The `INV_` cell functions: cell values in, cell values out. Every host calls them through `call`."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ..errors import InventoryError
from ..support.cells import Cell, CellError, Rows
from . import date_systems, listing, single, uncertain
from .declaration import NOTHING_TO_NOTE, CellFunction
from .doubtful_zeros import answer_despite_doubtful_zeros
from .values import as_cell_error, from_host

LIBREOFFICE = "LibreOffice"


@cache
def registry() -> dict[str, CellFunction]:
    """Every cell function, by name."""
    return {
        each.name: each
        for each in (
            *single.functions(),
            *listing.LISTS,
            *listing.ANALYSIS,
            *uncertain.FUNCTIONS,
            *listing.HISTORY,
            *listing.TOGETHER,
        )
    }


def call(name: str, arguments: Sequence[Any], host: str = "") -> Cell | Rows:
    """A function's value, or rows of values. A range is a list of rows; `host` names the add-in that is calling."""
    function = registry()[name.removesuffix(date_systems.MARK)]
    count = len(function.arguments)
    if len(arguments) > count:
        return CellError("#VALUE!", f"{function.name} has {len(arguments)} arguments: it takes at most {count}.")
    values = [*map(from_host, arguments), *[None] * (count - len(arguments))]

    def run(cells: list[Any]) -> Cell | Rows:
        return function.body(host) if function.wants_host else function.body(*cells)

    def answer(cells: list[Any]) -> Cell | Rows:
        try:
            if name == function.name:
                return run(cells)
            return date_systems.call_from_1904(function, cells, run, knows_dates=host == "Excel")
        except InventoryError as error:
            return as_cell_error(error)

    if host == LIBREOFFICE:
        return answer_despite_doubtful_zeros(function, arguments, values, answer)
    return answer(values)


def result_at(result: Cell | Rows, row: int, column: int) -> Cell:
    """What an array formula shows at a place. A single value, row or column is repeated to fill it."""
    cells = result[min(row, len(result) - 1)] if isinstance(result, list) else [result]
    return cells[min(column, len(cells) - 1)]


def explain(name: str, arguments: Sequence[Any], row: int = 0, column: int = 0) -> str:
    """The reason for a call's error, or the note on its answer, at a place among its results."""
    function = registry()[name]
    found = result_at(call(name, arguments), row, column)
    if isinstance(found, CellError):
        return found.reason or f"An input shows the error {found}."
    values = [*map(from_host, arguments), *[None] * len(function.arguments)][: len(function.arguments)]
    named: dict[str, Any] = {each.name: value for each, value in zip(function.arguments, values, strict=True)}
    if function.note:
        return str(result_at(function.note(*values), row, column) or NOTHING_TO_NOTE)
    if "inputs" not in named or "model" not in named or function in listing.TOGETHER:
        return NOTHING_TO_NOTE
    row += max(int(named.get("from_row") or 1), 1) - 1
    explanations = call("INV_EXPLAIN", [named.get(each.name) for each in registry()["INV_EXPLAIN"].arguments])
    words = result_at(explanations, row, column)
    return str(words) if words not in ("", "explanation") else "There is no item in this row."
