"""What a history's own columns say of stock-outs: days out of stock, a flag, or a closing stock of 0."""

from dataclasses import replace

import numpy as np

from ...demand.sales import Table, Values, ratio
from ...errors import counted, show
from ...support.cells import as_text, is_empty
from ...vocabulary import everywhere, plain_words
from ..columns.layout import ItemList
from ..columns.matching import Candidates
from ..columns.row_kinds import number_in
from ..columns.samples import is_flag, words_in
from .fields import coded
from .periods import History, SalesLines

_SOLD_OUT_DAY = 0.5  # of a day on which the last unit was sold, the share that is taken as lost
_HARDLY_OPEN = 0.1  # the share of a period below which its sales say nothing of its rate


def with_stock_outs(history: History, table: ItemList, fields: Candidates, lines: SalesLines) -> set[int]:
    """Mends the history, and gives the column that told. `lines` are the table's rows, with their dates."""
    name = next((name for name in ("out_of_stock", "on_hand") if name in fields), None)
    if name is None:
        return set()
    j, sales = fields[name][0].columns[0], history.sales
    cells, words = coded(table.columns[j]), words_in(table, j)
    numbers = cells.each(lambda cell: np.nan if is_empty(cell) or (x := number_in(cell)) is None else x)
    periods = np.searchsorted(history.edges, lines.times, "right") - 1
    inside, lengths = (periods >= 0) & (periods < sales.length), np.diff(history.edges).astype(float)

    def by_period(values: Values) -> Table:
        places = (lines.items * sales.length + periods)[inside]
        return np.bincount(places, values[inside], sales.units.size).astype(float).reshape(sales.units.shape)

    if name == "on_hand":  # a figure that is 0 on all of an item's lines is today's stock, and not that day's
        is_out = (numbers <= 0) & (np.bincount(lines.items, numbers > 0)[lines.items] > 0)
    else:
        is_out = cells.each(lambda cell: plain_words(as_text(cell)) in everywhere("words", "yes"))
    sold_out = sales.sold_out
    if name != "on_hand" and ("day" in as_text(table.headers[j]).lower() or not is_flag(words)):
        lost = by_period(np.nan_to_num(numbers))
    elif history.lines is None:
        sold_out = by_period(is_out) > 0
        lost = lengths * (sold_out & (sales.units == 0))
    elif name == "on_hand":
        lost = _days_empty(history, lines, is_out)
    else:
        lost = by_period(is_out * np.where(lines.units > 0, _SOLD_OUT_DAY, 1))
    share = np.clip(1 - lost / lengths, 0, 1)
    share *= share > _HARDLY_OPEN
    units = np.where(share > 0, ratio(sales.units, share), sales.units)
    history.sales = replace(sales, units=units, seen=sales.seen * share, sold_out=sold_out & (share > 0))
    short = ((share < 1) | sold_out)[:, -sales.year :].sum(axis=1)
    for item in np.flatnonzero(short).tolist():
        history.notes[item] = (
            f"By {show(table.headers[j])} it was out of stock in {counted(short[item], history.period)}, so demand is "
            "taken as more than the sales."
        )
    return {j} if name != "on_hand" else set()


def _days_empty(history: History, lines: SalesLines, is_out: Values) -> Table:
    """After a line that leaves no stock, there is none until the item's next line."""
    order = np.lexsort((~is_out, lines.times, lines.items))
    items, days = lines.items[order], (lines.times[order] - history.edges[0]).astype(float)
    edges = (history.edges - history.edges[0]).astype(float)
    until = np.where(np.diff(items, append=-1) == 0, np.roll(days, -1), edges[-1])
    chosen = is_out[order] & (until > days)
    starts = (days + (1 - _SOLD_OUT_DAY) * (lines.units[order] > 0))[chosen]
    lost = np.zeros(history.sales.units.shape)
    for period in range(history.sales.length):
        overlap = np.minimum(until[chosen], edges[period + 1]) - np.maximum(starts, edges[period])
        lost[:, period] = np.bincount(items[chosen], np.maximum(overlap, 0), len(lost))
    return lost
