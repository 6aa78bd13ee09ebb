"""A plan of ours that is fed back in as a list. What we estimated then is not what the user typed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..messages import Kind, doubt
from ..support.cells import Cell, as_text, is_empty
from .columns.layout import ItemList
from .columns.matching import is_our_plan
from .columns.period_columns import period_columns
from .columns.reading import Origin, Reading
from .columns.row_kinds import number_in
from .files.grid import Column, column_of

ESTIMATED = ("demand", "demand_sd", "distribution")
RECORD = "estimated"
"""The plan's column that records each row's estimates, so that one that was typed over can be told."""
_SAME = 1e-5  # the record has six digits

Estimates = Mapping[str, Any]
"""By input, the rows whose value is our own estimate."""


def record_of(values: Mapping[str, Any], estimates: Estimates) -> Column:
    """Texts such as "demand 3650; distribution gamma"."""
    parts = [
        [f"{name} {value:{'' if isinstance(value, str) else '.6g'}}" if is_ours else "" for value, is_ours in pairs]
        for name in estimates
        for pairs in [zip(values[name].tolist(), estimates[name].tolist(), strict=True)]
    ]
    return column_of(["; ".join(filter(None, row)) for row in zip(*parts, strict=True)])


def _is_recorded(name: str, cell: Cell, record: Cell) -> bool:
    recorded = dict(part.partition(" ")[::2] for part in as_text(record).split("; ")).get(name)
    if recorded is None or is_empty(cell):
        return False
    ours, theirs = number_in(recorded), number_in(cell)
    if ours is None or theirs is None:
        return recorded == as_text(cell)
    return abs(theirs - ours) <= _SAME * abs(ours)


def earlier_estimates(items: ItemList) -> Estimates:
    """Nothing, unless the list is a plan that was made from sales."""
    headers = items.headers
    if not is_our_plan(headers) or "periods_used" not in headers:
        return {}
    found = {}
    for name in (name for name in ESTIMATED if name in headers[headers.index("annual_cost") :]):
        cells = items.columns[headers.index(name)].tolist()
        if RECORD in headers:
            records = items.columns[headers.index(RECORD)].tolist()
            found[name] = np.array([_is_recorded(name, *pair) for pair in zip(cells, records, strict=True)], bool)
        else:  # before there was a record, a value of the user's own stood in a column of theirs as well
            own = items.columns[headers.index(f"{name} (input)")] if f"{name} (input)" in headers else None
            found[name] = np.array([own is None or is_empty(own[row]) for row in range(len(cells))], bool)
    return found


def without_estimates(items: ItemList, estimates: Estimates, has_sales: bool) -> tuple[ItemList, Estimates]:
    """The list without our estimates, if they can be made anew; and those that are left in it."""
    if not estimates or not (has_sales or period_columns(items.headers)):
        return items, estimates
    columns = dict(enumerate(items.columns))
    for name, rows in estimates.items():
        j = items.headers.index(name)
        columns[j] = np.where(rows, np.array(None), columns[j])
        if all(map(is_empty, columns[j])):
            del columns[j]
    items = replace(items, columns=[columns.get(j, column) for j, column in enumerate(items.columns)])
    return items.with_columns(list(columns)), {}


def note_earlier_estimates(reading: Reading, estimates: Estimates) -> None:
    """Estimates that cannot be made anew are used, but the user is told."""
    names = [name for name, rows in estimates.items() if rows.any() and name in reading.values]
    for name in names:
        reading.origins[name] = np.where(estimates[name], Origin.EARLIER_ESTIMATE, Origin.LIST)
    if names:
        words = (
            f"This list is an earlier plan, whose {' and '.join(names[:2])} we estimated from the sales of that time. "
            "Give the sales history to renew them."
        )
        reading.say(doubt(Kind.EARLIER_ESTIMATE, words))


def note_lost_due_dates(items: ItemList, reading: Reading) -> None:
    """A plan keeps the total on order but not its lines, whose dates mattered if it gave advice on them."""
    if not is_our_plan(items.headers) or "advice" not in items.headers:
        return
    has_advice = np.array([not is_empty(cell) for cell in items.columns[items.headers.index("advice")]], bool)
    if (has_advice & (reading.column("on_order") > 0)).any():
        words = "This list is an earlier plan, which has no due dates: all that is on order counts as in time."
        reading.say(doubt(Kind.OPEN_ORDERS, f"{words} Give the open orders to have their dates count."))
