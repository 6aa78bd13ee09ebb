"""Which lines of a history are demand. Receipts and transfers are not, and in doubt the user is asked."""

from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import choose_setting, count_as_demand, map_column, remedy
from ...support.cells import Cell, as_text, is_empty
from ...vocabulary import everywhere, plain_words
from ..columns.headers import meaning
from ..columns.identity import some_of
from ..columns.layout import ItemList
from ..columns.matching import Candidates
from ..columns.samples import filled_cells, header_has, holds_dates, is_flag, words_in
from ..options import Options
from .fields import Coded, coded

SALE, RETURN, OTHER, UNKNOWN = range(4)
_SIGNS = {"positive": 1, "negative": -1}
_FEW_RETURNS = 0.25


def _words(cell: Cell) -> str:
    return plain_words(as_text(cell))


def _kind(cell: Cell) -> int:
    known = (everywhere("movements", name) for name in ("sale", "return", "other"))
    return next((kind for kind, words in enumerate(known) if _words(cell) in words), UNKNOWN)


def _by_column(title: str, cells: Coded, chosen: set[str], is_plain: bool) -> Any:
    """Each line's kind, or None if the column is about something else."""
    kinds = [_kind(cell) for cell in cells.cells]
    if chosen & set(map(_words, cells.cells)):
        return cells.each(lambda cell: SALE if _words(cell) in chosen else RETURN if _kind(cell) == RETURN else OTHER)
    if header_has(title, "status") and all(
        kind != OTHER or _words(cell) in everywhere("words", "void")
        for cell, kind in zip(cells.cells, kinds, strict=True)
    ):  # an order that is open, closed or anything else was still asked for
        kinds = [SALE if kind == UNKNOWN else kind for kind in kinds]
    if set(kinds) == {UNKNOWN} and (not is_plain or len(kinds) == 1):
        return None
    if UNKNOWN in kinds or SALE not in kinds:
        unknown = [as_text(cell) for cell, kind in zip(cells.cells, kinds, strict=True) if kind == UNKNOWN]
        sales = [as_text(cell) for cell, kind in zip(cells.cells, kinds, strict=True) if kind == SALE]
        raise InputError(
            f"Which lines are demand? {title} has {some_of([*unknown, *map(as_text, cells.cells)])}.",
            remedy("Name each kind that counts, as in {}.", count_as_demand(*(sales or unknown[:1] or ["KIND"]))),
        )
    return np.array(kinds)[cells.codes]


def _by_route(table: ItemList, fields: Candidates, chosen: set[str]) -> Any:
    """A move to a customer or into production is demand, and one back from a customer a return."""
    source, target = (
        coded(table.columns[fields[name][0].columns[0]]) for name in ("movement_source", "movement_target")
    )

    def is_among(cell: Cell, *words: str) -> bool:
        return _words(cell) in chosen if chosen else any(word in _words(cell) for word in words)

    is_sale = target.each(lambda cell: is_among(cell, "customer", "production"))
    if not is_sale.any():
        places = [as_text(cell) for cell in target.cells]
        raise InputError(
            f"Which lines are demand? They go to {some_of(places)}:",
            remedy("name each, as in {}.", count_as_demand(places[0])),
        )
    return np.where(is_sale, SALE, np.where(source.each(lambda cell: is_among(cell, "customer")), RETURN, OTHER))


def _void_lines(table: ItemList, column: int, fields: Candidates) -> Any:
    """By a status of any name, or by a flag or a date under a header such as "Cancelled". None for other columns."""
    header, void = table.headers[column], everywhere("words", "void")
    if header_has(header, "void") and (holds_dates(table, column) or not filled_cells(table, column)):
        return _with_its_order(table, fields, coded(table.columns[column]).each(lambda cell: not is_empty(cell)))
    if header_has(header, "void") and is_flag(words_in(table, column)):
        return coded(table.columns[column]).each(lambda cell: _words(cell) in everywhere("words", "yes"))
    if header_has(header, "status") or (not meaning(header) and words_in(table, column) & void):
        return _with_its_order(
            table, fields, coded(table.columns[column]).each(lambda cell: _words(cell) in void), column
        )
    return None


def _with_its_order(table: ItemList, fields: Candidates, is_void: Any, status: int | None = None) -> Any:
    """Shops write an order's status on its first line alone. The other lines have the same order number or time."""
    if not is_void.any() or (status is None and "document" not in fields):
        return is_void
    orders = coded(table.columns[fields.get("document", fields["date"])[0].columns[0]])
    is_silent = True if status is None else coded(table.columns[status]).each(is_empty)
    return is_void | (np.isin(orders.codes, orders.codes[is_void]) & is_silent & ~orders.each(is_empty))


def as_demand(
    table: ItemList, fields: Candidates, options: Options, units: Any, said: list[str]
) -> tuple[Any, set[int]]:
    """Each line's demand, below 0 for a return, and the columns that told. Adds to `said` what was left out."""
    chosen = {_words(each) for each in options.demand_rows}
    kinds, told, seen = np.full(len(units), SALE), set[int](), set(_SIGNS)
    for source in fields.get("movement", []):
        cells = coded(table.columns[source.columns[0]])
        seen |= set(map(_words, cells.cells))
        title = show(as_text(table.headers[source.columns[0]]))
        if (found := _by_column(title, cells, chosen, not source.rank and not chosen & _SIGNS.keys())) is not None:
            kinds, told = np.maximum(kinds, found), told | set(source.columns)
            if left := [as_text(cells.cells[code]) for code in np.unique(cells.codes[found == OTHER])]:
                said.append(f"Not demand: {(found == OTHER).sum():,} of the lines, whose {title} is {some_of(left)}.")
    if not told and {"movement_source", "movement_target"} <= fields.keys():
        kinds, seen = _by_route(table, fields, chosen - _SIGNS.keys()), chosen
        told = {fields[name][0].columns[0] for name in ("movement_source", "movement_target")}
        said.append(f"Not demand: {(kinds == OTHER).sum():,} moves to other places.")
    for j in (j for j in range(len(table.headers)) if j not in told):
        if (is_void := _void_lines(table, j, fields)) is not None and is_void.any():
            kinds, told = np.where(is_void, OTHER, kinds), told | {j}
            said.append(f"Not demand: {is_void.sum():,} of the lines, which {show(table.headers[j])} marks as void.")
    if unseen := chosen - seen:
        raise InputError(
            f"demand_rows is {show(min(unseen))}, but no line has that kind.",
            remedy("Name its column with {}.", map_column("movement")),
        )
    if signs := [sign for word, sign in _SIGNS.items() if word in chosen]:
        return np.maximum(signs[0] * units, 0) * (kinds == SALE), told
    sales = units[(kinds == SALE) & (units != 0)]
    sign = -1 if (sales < 0).sum() > len(sales) / 2 else 1
    is_said = (
        "demand" in fields
        or "issued_quantity" in fields
        or any(not s.rank for s in fields.get("movement", []) if s.columns[0] in told)
    )
    if not is_said and _looks_like_movements(sign * sales, sign):
        raise InputError(
            f"Which lines are demand? {(sales < 0).sum():,} quantities are below 0 and {(sales > 0).sum():,} above, "
            "which looks like issues and receipts.",
            remedy(
                "Use {}, or name the column that tells them apart with {}.",
                choose_setting("demand-rows", "negative", "positive"),
                map_column("movement"),
            ),
        )
    return np.select([kinds == SALE, kinds == RETURN], [sign * units, -abs(units)], 0.0), told


def _looks_like_movements(units: Any, sign: int) -> bool:
    """Returns are few, and small unless they cancel a line of the same size. Receipts are neither."""
    back = -units[units < 0]
    if not len(back):
        return False
    unmatched = back[~np.isin(back, units[units > 0])]
    is_many = len(back) > max(_FEW_RETURNS * len(units), 2)
    return bool(sign < 0 or is_many or unmatched.sum() > 0.5 * units[units > 0].sum())


def without_cancelled(items: Any, days: Any, units: Any) -> Any:
    """A return of just the quantity of an earlier line cancels that line, however long ago it was."""
    if not (units < 0).any():
        return units
    rows = np.flatnonzero(np.isin(items, items[units < 0]) & np.isin(abs(units), -units[units < 0]))
    rows = rows[np.lexsort((units[rows] < 0, days[rows], abs(units[rows]), items[rows]))]
    earlier, later, units = rows[:-1], rows[1:], units.copy()
    pairs = (items[earlier] == items[later]) & (units[earlier] > 0) & (units[later] == -units[earlier])
    units[earlier[pairs]] = units[later[pairs]] = 0
    return units
