"""The `INV_` cell functions: cell values in, cell values out. Every host calls them through `call`."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ..errors import InventoryError
from ..support.cells import Cell, CellError, Rows
from . import date_systems, listing, single, uncertain
from .declaration import NOTHING_TO_NOTE, CellFunction
from .values import as_cell_error, from_host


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
    for each, value in zip(function.arguments, values, strict=True) if host == "LibreOffice" else ():
        if each.zero_hides_blank and value == 0:
            return CellError("#VALUE!", f"{each.name} is 0, which in LibreOffice may be a skipped argument.")

    def run(cells: list[Any]) -> Cell | Rows:
        return function.body(host) if function.wants_host else function.body(*cells)

    try:
        if name == function.name:
            return run(values)
        return date_systems.call_from_1904(function, values, run, knows_dates=host == "Excel")
    except InventoryError as error:
        return as_cell_error(error)


def explain(name: str, arguments: Sequence[Any], row: int = 0, column: int = 0) -> str:
    """The reason for a call's error, or the note on its answer, at a place among its results."""

    def at(value: Cell | Rows) -> Cell:
        cells = value[min(row, len(value) - 1)] if isinstance(value, list) else [value]
        return cells[min(column, len(cells) - 1)]

    function, found = registry()[name], at(call(name, arguments))
    if isinstance(found, CellError):
        return found.reason or f"An input shows the error {found}."
    values = [*map(from_host, arguments), *[None] * len(function.arguments)][: len(function.arguments)]
    named: dict[str, Any] = {each.name: value for each, value in zip(function.arguments, values, strict=True)}
    if function.note:
        return str(at(function.note(*values)) or NOTHING_TO_NOTE)
    if "inputs" not in named or "model" not in named or function in listing.TOGETHER:
        return NOTHING_TO_NOTE
    row += max(int(named.get("from_row") or 1), 1) - 1
    words = at(call("INV_EXPLAIN", [named.get(each.name) for each in registry()["INV_EXPLAIN"].arguments]))
    return str(words) if words not in ("", "explanation") else "There is no item in this row."
