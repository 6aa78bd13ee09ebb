"""A sales history that is given in place of an item list."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import show
from ...messages import Kind, warning
from ...support.cells import is_empty
from ..columns.date_cells import stamps_of
from ..columns.fields import readable_inputs
from ..columns.layout import ItemList
from ..columns.reader import LAST_COST
from ..columns.row_kinds import number_in
from ..columns.samples import holds_dates, sample_of
from ..files.grid import Column, column_of
from ..options import Options
from .fields import are_items, coded, fields_of, key_fields, keys_in, pair_numbers, quantity_sources
from .line_dates import date_cells
from .periods import History
from .reader import read_with_rows

_MAY_BE_ZERO = ("on_hand", "on_order", "backlog", "unusable", "discontinued")
_LOOKED_AT = 20_000  # rows; a file that is sorted by date shows an item again only after all the others
_REPEATS = 3  # a list may have an item twice by chance
_OF_A_LINE = ("demand", "batch", "expiry_date", "due_date")
_ONE_ROW = "Each row is a dated line of sales. The plan has a row for each item, with the latest of its other figures."


def has_lines(table: ItemList, options: Options) -> bool:
    """Whether the headers are those of dated quantities, rather than of a yearly figure with some date beside it."""
    fields = fields_of(table, options)
    sources = quantity_sources(fields)
    is_wide = any(len(source.columns) > 1 for source in fields.get("demand", []))
    is_rate = any(each.period and (each.period.length != 1 or each.period.name == "year") for each in sources)
    return "date" in fields and bool(sources) and not is_wide and not is_rate


def is_history(table: ItemList, options: Options) -> bool:
    """Whether a table that was given as an item list is sales by date: items repeat, or it has no demand figure."""
    if not len(table.rows) or not has_lines(table, options):
        return False
    fields = fields_of(table, options)
    items, keys = keys_in(table, [fields[name][0].columns[0] for name in key_fields(fields)])
    dates = date_cells(table, fields["date"])[0]
    pairs = len(coded(pair_numbers(items, dates.codes, len(dates.cells))).cells)
    if not key_fields(fields):
        is_plain = len(table.headers) < 8 and not {"setup_cost", "holding_cost"} & fields.keys()
        return pairs > 2 and (is_plain or _rows_come_back(table))
    if "demand" in fields:
        return pairs > 1.5 * len(keys)
    return pairs > len(keys) or len(keys) < 3  # with one line for each item, a quantity is more likely its stock


def _rows_come_back(table: ItemList) -> bool:
    """Whether the rows' words repeat, where no column is known to name the items and the first does not count them."""
    cells = {j: column[:_LOOKED_AT].tolist() for j, column in enumerate(table.columns) if not holds_dates(table, j)}
    words = [column for j, column in cells.items() if not np.isfinite(sample_of(table, j)).any()]
    rows = list(zip(*words, *([cells[0]] if 0 in cells else []), strict=True))
    return bool(words) and len(rows) > _REPEATS * len(set(rows))


def as_list_and_history(table: ItemList, options: Options) -> tuple[ItemList, History]:
    """Each item takes the latest of any other input on its lines."""
    (history, items, used), fields = read_with_rows(table, options, True), fields_of(table, options)
    wanted = {name: sources for name, sources in fields.items() if name in readable_inputs() and name not in _OF_A_LINE}
    carried = sorted({source.columns[0] for sources in wanted.values() for source in sources} - used)
    cells = date_cells(table, fields["date"])[0]
    days = np.array([stamp.start.toordinal() if stamp else 0 for stamp in stamps_of(cells.cells, "", options.dates)])
    days, first = days[cells.codes], np.full(len(history.keys), len(items))
    np.minimum.at(first, items[days > 0], np.flatnonzero(days > 0))
    kept = np.flatnonzero((first < len(items)) & are_items(history.keys))
    prices = {source.columns[0]: source.rank for source in fields.get("unit_cost", [])}
    counts = {source.columns[0] for name in _MAY_BE_ZERO for source in fields.get(name, [])}
    columns = [_latest(table.columns[j], items, days, j not in counts)[kept] for j in carried]
    headers = [table.headers[j] for j in carried]
    formats = {k: table.formats.get(j, "") for k, j in enumerate(carried)}
    history.unused = [header for header in history.unused if header not in headers]
    if prices and min(prices.values()) >= LAST_COST:
        title = show(table.headers[min(prices, key=prices.__getitem__)])
        words = f"{title} is taken as what a unit costs you. If it is your selling price, it is too high."
        history.notices.append(warning(Kind.ASSUMED_UNIT, words))
    if not history.key_fields:
        headers, columns, history.key_fields = [*headers, "item"], [*columns, column_of(["all"])], ["item"]
    found = replace(table, headers=headers, columns=columns, rows=table.rows[first[kept]], formats=formats)
    return replace(found, faults={}, remarks=[], row_kind=_ONE_ROW, grid_columns=[]), history


def _latest(column: Column, items: Any, days: Any, skips_zeros: bool) -> Column:
    """Each item's cell on its last line that has one. A price or a lead time of 0 only means "not on this line"."""
    is_filled = coded(column).each(lambda cell: not is_empty(cell) and not (skips_zeros and number_in(cell) == 0))
    line_count = len(items)
    recency = np.where(is_filled, days + 1, 0)  # a filled line with no date still beats a blank one
    ranks = pair_numbers(recency, np.arange(line_count), line_count)
    highest_ranks = np.zeros(items.max() + 1, ranks.dtype)
    np.maximum.at(highest_ranks, items, ranks)
    latest_lines = (highest_ranks % line_count).astype(np.intp)
    return np.asarray(column[latest_lines])
