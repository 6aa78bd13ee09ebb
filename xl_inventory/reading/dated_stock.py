"""What is known of an item's stock by date: when its open orders are due, and when its batches expire."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..messages import Kind, note, warning
from ..stock.lines import NO_LINES, Lines
from .columns.date_cells import day_numbers_in
from .columns.identity import code_field, some_of
from .columns.layout import ItemList
from .columns.reading import Origin, Reading
from .columns.repeated_rows import Parts
from .corrections import fail
from .open_orders.lines import read_open_orders
from .options import Options


def own_lines(items: ItemList, reading: Reading, parts: Parts | None, options: Options) -> tuple[Lines, Lines]:
    """The open orders and the batches that the list itself dates. `days` are dates, as a spreadsheet keeps them."""
    parts = parts or Parts(items, reading, np.arange(reading.size), np.True_, np.True_)
    orders = _dated(parts, "on_order", "due_date", parts.is_order, reading, options)
    batches = _dated(parts, "on_hand", "expiry_date", parts.is_stock, reading, options)
    return orders, batches._replace(days=batches.days + 1)  # stock can be used on its last day


def _dated(parts: Parts, name: str, date: str, counts: Any, reading: Reading, options: Options) -> Lines:
    sources = parts.reading.matching.sources
    if date not in sources or name not in sources:
        return NO_LINES
    j, units = sources[date].columns[0], parts.reading.column(name)
    rows = np.flatnonzero(counts & (units > 0))
    days, faults = day_numbers_in(parts.items.with_columns([j]).only(rows), 0, options)
    if len(faults) > max(np.isfinite(days).sum(), 1) and date not in options.columns:
        words = f"{show(parts.items.headers[j])} is not read as {date}, because its values do not fit that."
        reading.say(warning(Kind.UNREAD_COLUMN, words))
        return NO_LINES
    reading.faults[name] = {int(parts.owners[rows[i]]): fault for i, fault in faults.items()} | reading.faults[name]
    return Lines.of(parts.owners[rows], units[rows], days)


def with_open_orders(reading: Reading, own: Lines, tables: Sequence[tuple[ItemList, Options]]) -> Lines:
    """An item's lines take the place of the list's own figure, which is most likely their sum."""
    if not tables:
        return own
    lines, is_mentioned = NO_LINES, np.zeros(reading.size, bool)
    for table, options in tables:
        found = read_open_orders(table, reading, options)
        lines, is_mentioned[found.mentioned] = lines.beside(found.lines), True
        reading.faults["on_order"] = found.faults | reading.faults.get("on_order", {})
        reading.account += found.account
        reading.say(*found.notices)
    listed, totals = reading.column("on_order"), lines.totals(reading.size)
    differs = abs(listed - totals) > 1e-6 * (1 + totals)
    differs[list(reading.faults["on_order"])] = False
    if differs.any():
        _report_mismatch(reading, np.flatnonzero(differs), totals, is_mentioned)
    if "on_order" not in reading.values:
        reading.supplied.append("on_order")
    reading.values["on_order"] = np.where(is_mentioned, totals, listed)
    reading.origins["on_order"] = np.where(is_mentioned, Origin.JOINED, reading.origins.get("on_order", Origin.LIST))
    return lines.beside(own.only(~is_mentioned[own.rows]))


def _report_mismatch(reading: Reading, rows: Any, totals: Any, is_mentioned: Any) -> None:
    notes, listed = np.full(reading.size, "", object), reading.column("on_order")
    for row in rows.tolist():
        lines = f"its open lines add up to {totals[row]:,.10g}, and those count" if is_mentioned[row] else ""
        notes[row] = f"The list has {listed[row]:,.10g} on order, but {lines or 'there is no line for that'}."
    codes = some_of(reading.texts(code_field(reading) or "item")[rows])
    words = f"The list's on_order and the open orders differ for {len(rows):,} of the items: {codes}. See their notes."
    reading.say(note(Kind.OPEN_ORDERS, notes != "", notes), warning(Kind.OPEN_ORDERS, words))


def without_corrected(reading: Reading, name: str, lines: Lines) -> Lines:
    """A corrected total replaces its lines. It cannot replace dated ones, as nobody knows which of them changed."""
    is_corrected = np.broadcast_to(reading.origins.get(name, Origin.LIST) == Origin.CORRECTED, reading.size)
    of_corrected = is_corrected[lines.rows]
    rows = np.unique(lines.rows[of_corrected & ~np.isnan(lines.days)])
    if len(rows := rows[reading.column(name)[rows] != 0]):
        words = f"{name} is corrected, but it is the sum of dated lines: change those, or correct it to 0."
        fail(reading, rows, InputError(words))
    return lines.only(~of_corrected)
