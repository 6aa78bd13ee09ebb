"""A table of open orders as lines of the list's items."""

import re
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, Notice, map_column, remark, remedy, warning
from ...models.core.arrays import Floats
from ...stock.lines import Lines
from ...support.cells import Cell, WrongKind, as_text, is_empty
from ...vocabulary import everywhere, plain_words
from ..columns.date_cells import day_numbers_in
from ..columns.identity import Key, folded, keys_of, some_of
from ..columns.layout import ItemList
from ..columns.matching import listed
from ..columns.reading import InputOrigin, Reading
from ..columns.row_kinds import is_total
from ..files.grid import Column, column_of
from ..history.fields import coded, numbers_in
from ..history.line_units import usual_unit
from ..joins import match_rows
from ..options import Options
from .fields import Columns, columns_of

_CODE_FIRST = re.compile(r"\[([^\]]+)\].*|(.+?) (?:\(.*\)|: .*)", re.DOTALL)  # "[A-1] Hinge", "A-1 (Hinge)"
Faults = dict[int, InputError]


class OpenOrders(NamedTuple):
    """`lines.days` are dates, as a spreadsheet keeps them."""

    lines: Lines
    mentioned: Any
    """The list's rows that have any line, open or not."""
    faults: Faults
    account: list[InputOrigin]
    notices: list[Notice]


def read_open_orders(table: ItemList, reading: Reading, options: Options) -> OpenOrders:
    """A line that cannot be read fails its item."""
    name, columns = show(table.grid.name or "the open orders"), columns_of(table.headers, options)
    if not columns.keys() & {"open", "ordered"}:
        advice = remedy("Name it with {}.", map_column("on_order"))
        raise InputError(f"{name} has no quantity that is recognised. Its headers are {listed(table.headers)}.", advice)
    units, faults, source = _outstanding(table, columns, options)
    numbers = _filled_down(_texts(table, columns, "number"))
    is_closed, (codes, rows, is_shared) = _closed(table, columns, numbers), _items(table, columns, reading, name)
    is_open = ~is_closed & ((units != 0) | np.isin(np.arange(len(units)), list(faults)))
    days = np.full(len(units), np.nan)
    for j in columns.get("due", []) if is_open.any() else ():  # a later column fills the gaps in a better one
        places = np.flatnonzero(is_open & np.isnan(days))
        days[places], wrong = day_numbers_in(table.with_columns([j]).only(places), 0, options)
        faults = {int(places[i]): fault for i, fault in wrong.items()} | faults
    units, more = _in_stock_units(table, columns, reading, options, rows, units)
    shared = InputError("the item has several rows in the list, and this line does not say which of them it is for.")
    faults = dict.fromkeys(np.flatnonzero(is_shared).tolist(), shared) | more | faults | table.faults
    by_row: Faults = {}
    for i in (i for i in sorted(faults) if is_open[i] and rows[i] >= 0):
        by_row.setdefault(int(rows[i]), faults[i].after(f"In {table.place(table.rows[i])} of {name},"))
    account = [
        InputOrigin("on_order", f"{source} in {name}", f"{(is_open & (rows >= 0)).sum():,} open lines, added up")
    ]
    account += [InputOrigin("due_date", f"{show(table.headers[j])} in {name}", "") for j in columns.get("due", [])]
    notices = [remark(Kind.OPEN_ORDERS, f"In {name}: {words}") for words in table.remarks[:3]]
    if closed := int((is_closed & (units > 0)).sum()):
        notices.append(remark(Kind.OPEN_ORDERS, f"Left out {closed:,} lines of {name} that are closed or cancelled."))
    if len(strays := codes[is_open & (rows < 0)]):
        words = f"{len(strays):,} open lines of {name} are for no item of the list: {some_of(strays)}."
        notices.append(warning(Kind.NO_PARTNER, words))
    if len(blank := codes[_has_no_quantity(table, columns) & ~is_closed & (rows >= 0)]):
        words = f"Some lines of {name} have no quantity, and do not count: {some_of(blank)}."
        notices.append(warning(Kind.OPEN_ORDERS, words))
    if "due" not in columns:
        advice = remedy("If it has one, name it with {}.", map_column("due_date"))
        notices.append(warning(Kind.OPEN_ORDERS, f"{name} has no due date, so all is taken to come in time.", advice))
    lines = Lines(rows, units, days, numbers, _with_order(_texts(table, columns, "supplier"), numbers))
    return OpenOrders(lines.only(is_open & (rows >= 0) & (units > 0)), rows[rows >= 0], by_row, account, notices)


def _texts(table: ItemList, columns: Columns, name: str, choice: int = 0) -> Column:
    if name not in columns:
        return np.full(len(table.rows), "", object)
    cells = coded(table.columns[columns[name][choice]])
    return np.asarray(column_of(["" if is_empty(cell) else as_text(cell).strip() for cell in cells.cells])[cells.codes])


def _filled_down(texts: Column) -> Column:
    """An export may give an order's own fields on its first line alone."""
    return np.asarray(texts[np.maximum.accumulate(np.arange(len(texts)) * (texts != ""))])


def _with_order(texts: Column, numbers: Column) -> Column:
    """Blanks are filled from the lines above them of the same order."""
    starts = (texts != "") | (numbers == "") | (numbers != np.roll(numbers, 1))
    return np.asarray(texts[np.maximum.accumulate(np.arange(len(texts)) * starts)])


def _outstanding(table: ItemList, columns: Columns, options: Options) -> tuple[Floats, Faults, str]:
    """The open quantity, or what was ordered less what came. More than was ordered may have come."""
    used = (
        [columns["open"][0]]
        if "open" in columns
        else [columns[n][0] for n in ("ordered", "received", "cancelled") if n in columns]
    )
    (units, faults), *others = (numbers_in(table, j, options) for j in used)
    title = show(table.headers[used[0]])
    faults = {i: WrongKind(title, units[i], "0 or more") for i in np.flatnonzero(units < 0).tolist()} | faults
    for less, wrong in others:
        units, faults = units - abs(less), wrong | faults
    if "open" in columns and columns.keys() & {"ordered", "received"}:
        faults = {i: fault for i, fault in faults.items() if units[i] >= 0}
    if "arrived" in columns and len(used) == 1 and "open" not in columns:
        units = units * (_texts(table, columns, "arrived") == "")
    return np.maximum(units, 0), faults, " less ".join(show(table.headers[j]) for j in used)


def _has_no_quantity(table: ItemList, columns: Columns) -> Any:
    """A blank open quantity beside an ordered one only means that all has come."""
    given = (_texts(table, columns, name) != "" for name in ("open", "ordered", "received"))
    is_line = (_texts(table, columns, "due") != "") | (_texts(table, columns, "number") != "")
    return is_line & ~np.any(list(given), axis=0)


def _closed(table: ItemList, columns: Columns, numbers: Column) -> Any:
    is_closed, words = np.zeros(len(table.rows), bool), everywhere("open_orders", "closed")
    for k, j in enumerate(columns.get("status", [])):
        texts = _texts(table, columns, "status", k)
        if re.search("deletion|l(ö|oe)sch", as_text(table.headers[j]).lower()):  # SAP's L is deleted, and S blocked
            is_closed |= coded(texts).each(lambda text: plain_words(text) not in {"", *everywhere("words", "no")})
        else:
            is_closed |= coded(_with_order(texts, numbers)).each(lambda text: plain_words(text) in words)
    return is_closed


def _headings(table: ItemList) -> Column:
    """QuickBooks names the item once, alone on a row above its lines."""
    heading, found = "", []
    for cells in table.grid.cells[table.header_row + 1 : table.rows.max() + 1].tolist():
        filled = [as_text(cell).strip() for cell in cells if not is_empty(cell)]
        heading = (
            ""
            if filled and (is_total(filled[0]) or filled[0].startswith("Total "))
            else filled[0]
            if len(filled) == 1
            else heading
        )
        found.append(heading)
    return np.asarray(column_of(found)[table.rows - table.header_row - 1])


def _leading_code(text: Cell) -> str:
    found = _CODE_FIRST.fullmatch(text)
    return str(found[1] or found[2] if found else text)


def _items(table: ItemList, columns: Columns, reading: Reading, name: str) -> tuple[Column, Any, Any]:
    """Each line's code, its row in the list or -1, and whether other rows have that code too.

    Of the columns that may name the item, the one that finds most in the list does: in SAP, Item is the line's number.
    """
    sites = _texts(table, columns, "location")
    own_sites = {site for (site,) in folded(keys_of(reading, ["location"]))} - {""}
    by_site = bool(own_sites & {site for (site,) in folded([(each,) for each in set(sites.tolist())])})
    best: tuple[int, Column, Any, list[Key]] = (-1, sites, np.full(len(sites), -1), [])
    choices = [_texts(table, columns, "item", k) for k in range(len(columns.get("item", [])))] or [_headings(table)]
    for codes in choices:
        lines = coded(column_of(list(zip(codes.tolist(), sites.tolist(), strict=True))) if by_site else codes)
        theirs: list[Key] = [cell if by_site else (cell,) for cell in lines.cells]
        for field in (field for field in ("item", "description") if field in reading.values):
            mine = keys_of(reading, [field, "location"][: 1 + by_site])
            found = match_rows(theirs, mine)
            if len(rest := np.flatnonzero(found < 0)):
                found[rest] = match_rows([(_leading_code(theirs[i][0]), *theirs[i][1:]) for i in rest], mine)
            if (count := int((found[lines.codes] >= 0).sum())) > best[0]:
                best = count, codes, found[lines.codes], mine
            if count == len(codes):
                break
    count, codes, rows, mine = best
    if count <= 0:
        raise InputError(
            f"No item of {name} is in the list: it has {some_of(codes)}.",
            remedy("If another column has the codes, name it with {}.", map_column("item")),
        )
    groups = coded(column_of(folded(mine))).codes
    return codes, np.where(codes == "", -1, rows), (rows >= 0) & (np.bincount(groups)[groups][rows] > 1)


def _in_stock_units(
    table: ItemList, columns: Columns, reading: Reading, options: Options, rows: Any, units: Floats
) -> tuple[Floats, Faults]:
    """By the line's own factor or, where its unit is not the list's, by the list's."""
    if "open" in columns and "base" in as_text(table.headers[columns["open"][0]]).lower():
        return units, {}
    if "purchase_factor" in columns:
        factors, faults = numbers_in(table, columns["purchase_factor"][0], options)
        return units * np.where(factors > 0, factors, 1), faults
    if "unit_of_measure" not in columns:
        return units, {}
    theirs, own = _texts(table, columns, "unit_of_measure"), reading.texts("unit_of_measure")[rows]
    usual = [coded(each).each(usual_unit) for each in (theirs, own)]
    factors = reading.column("purchase_factor")[rows]
    is_other = (usual[0] != "") & np.where(usual[1] == "", (usual[0] != "piece") & (factors > 1), usual[0] != usual[1])
    words = 'the order is in {} and the stock in {}: give both in one unit, or add a column "Conversion factor".'
    wrong = np.flatnonzero(is_other & ~(factors > 0)).tolist()
    faults = {i: InputError(words.format(show(theirs[i]), show(own[i]))) for i in wrong}
    return units * np.where(is_other & (factors > 0), factors, 1), faults
