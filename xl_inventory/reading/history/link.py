"""A history's items matched to the rows of a list."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, map_column, remedy, warning
from ...planning.catalog import TARGETS
from ...support.cells import as_text
from ..columns.checks import says_something
from ..columns.identity import code_field, keys_of, some_of
from ..columns.layout import ItemList
from ..columns.matching import listed, title_of
from ..columns.period_columns import period_ends, periods_so_far
from ..columns.reading import InputOrigin, Origin, Reading
from ..columns.units import PER_YEAR
from ..joins import match_rows
from ..options import Options
from ..own_forecast import OwnForecast
from .fields import numbers_in
from .line_units import usual_unit
from .periods import AHEAD, History
from .reader import history_of_columns

_OVER_A_YEAR = 1.025  # 53 weeks are still one year's columns


class Linked(NamedTuple):
    """A history, and each row's item in it or -1."""

    history: History
    rows: Any


def link(items: ItemList, reading: Reading, history: History) -> Linked:
    """Find each row's item in the history, and report what found no partner on either side."""
    code = history.key_fields[:1]
    if not code and reading.size == 1:
        return Linked(history, np.zeros(1, int))
    names = [name for name in dict.fromkeys([*code, "item", "description"]) if name in reading.values]
    if not code or not names:
        whose = history.name if not code else f"The list, whose headers are {listed(items.headers)},"
        advice = remedy("name it with {}.", map_column("item"))
        raise InputError(f"{whose} has no item code to join the sales on:", advice)
    choices = [keys_of(reading, [name, *history.key_fields[1:]]) for name in names]
    for source in reading.matching.passed_over.get("item", []):  # a till may name the item where the list has a code
        texts = (as_text(cell).strip() for cell in items.columns[source.columns[0]].tolist())
        choices.append([(text, *key[1:]) for text, key in zip(texts, choices[0], strict=True)])
    matches = [match_rows(keys, history.keys) for keys in choices]
    mine, rows = max(zip(choices, matches, strict=True), key=lambda pair: (pair[1] >= 0).sum())
    if (rows < 0).all() and reading.size:
        codes = some_of([key[0] for key in history.keys])
        raise InputError(f"No item of {history.name} is in the list: it has {codes}.")
    if lonely := [", ".join(mine[i]) for i in np.flatnonzero(rows < 0)]:
        words = f"No sales in {history.name} for {len(lonely):,} of the items: {some_of(lonely)}."
        reading.say(warning(Kind.NO_PARTNER, words))
    spare = np.setdiff1d(np.flatnonzero(history.sales.first < history.sales.length), [*rows, *history.followed])
    if len(spare):
        codes = some_of([", ".join(history.keys[i]) for i in spare])
        reading.say(warning(Kind.NO_PARTNER, f"The list lacks {len(spare):,} of the items of {history.name}: {codes}."))
    left = int(((rows < 0) & reading.blanks("demand")).sum())
    if left > max(reading.size / 2, 2) and len(spare) > left / 2:
        raise InputError(
            f"{left:,} of the list's {reading.size:,} items, such as {show(lonely[0])}, have no sales in "
            f"{history.name}, while {len(spare):,} items there, such as {show(', '.join(history.keys[spare[0]]))}, "
            "are not in the list. The two seem to use different codes: export both with the same ones."
        )
    _check_units(reading, history, rows)
    shared = (rows >= 0) & (np.bincount(rows + 1)[rows + 1] > 1) & reading.blanks("demand")
    fault = InputError(f"This item has several rows, and {history.name} does not say which of them its sales are for.")
    reading.faults["demand"] = dict.fromkeys(np.flatnonzero(shared).tolist(), fault) | reading.faults.get("demand", {})
    return Linked(history, rows)


def _check_units(reading: Reading, history: History, rows: Any) -> None:
    """Sales in boxes say nothing of a stock in pieces."""
    for row, own in enumerate(reading.texts("unit_of_measure").tolist()) if history.units else ():
        theirs = history.units.get(rows[row])
        if own and theirs and usual_unit(own) != usual_unit(theirs):
            fault = InputError(
                f"The stock is in {show(own)}, but the sales are in {show(theirs)}: give both in one unit."
            )
            reading.faults.setdefault("demand", {}).setdefault(row, fault)


def from_own_columns(items: ItemList, reading: Reading, options: Options, ahead: OwnForecast | None) -> Linked | None:
    """A list's own period columns are a history if they cover over a year.

    Fewer keep their mean, and with a target give their deviation.
    """
    matching, size = reading.matching, reading.size
    chosen = matching.sources.get("demand")
    candidates = (chosen, *matching.passed_over.get("demand", []), *matching.agreeing)
    source = next((each for each in candidates if each and len(each.columns) > 2), None)
    if not source or not size or not (period := source.period) or period.name not in PER_YEAR or period.name == "year":
        return None
    has_target = any(np.any(says_something(reading.values[name])) for name in TARGETS if name in reading.values)
    if source is not chosen and not has_target:
        return None
    columns = [
        reading.numbers[j].numbers if j in reading.numbers else numbers_in(items, j, options)[0] for j in source.columns
    ]
    units, per_year = np.array(columns).T, PER_YEAR[period.name] / period.length
    count, title = periods_so_far(units, source.stamps, period, options.date), show(title_of(source, items.headers))
    if ahead:  # only what is past has been sold, and its columns may be in any order
        is_past = period_ends(source.stamps, period) <= options.date
        stamps = [stamp for stamp, past in zip(source.stamps, is_past, strict=True) if past]
        units, count, source = units[:, is_past], len(stamps), replace(source, stamps=stamps)
    if count <= per_year * _OVER_A_YEAR:
        if has_target and count > 2:
            _plain_deviation(reading, np.nan_to_num(units[:, :count]), per_year, title)
        return None
    keys = keys_of(reading, [code_field(reading) or "item"])
    history = history_of_columns(keys, np.arange(size), units, source, options)
    history.origin = title
    if chosen and source.columns == chosen.columns:
        reading.account[:] = [line for line in reading.account if line.name != "demand"]
        reading.notices[:] = [x for x in reading.notices if (x.kind, x.about) != (Kind.BLANK_CELLS, "demand")]
        del reading.values["demand"]
    return Linked(history, np.arange(size))


def own_lines_ahead(reading: Reading, sales: Linked) -> tuple[Linked | None, OwnForecast | None]:
    """Where a list of period totals runs past today, the later ones are its forecast."""
    history = sales.history
    if history.ahead is None:
        return sales, None
    history.notices[:] = [notice for notice in history.notices if notice.about != AHEAD]
    units = history.ahead.units[sales.rows]
    ahead = history.ahead._replace(units=np.where(units.any(axis=1, keepdims=True), units, np.nan))
    if history.edges[0] < ahead.edges[0]:
        return sales, ahead
    reading.faults["demand"] = {i: history.faults[row] for i, row in enumerate(sales.rows) if row in history.faults}
    reading.values["demand"] = np.zeros(reading.size)
    reading.account.append(InputOrigin("demand", history.origin, ""))
    return None, ahead


def _plain_deviation(reading: Reading, units: Any, per_year: float, title: str) -> None:
    if np.any(reading.blanks("demand_sd")):
        reading.fill("demand_sd", units.std(axis=1, ddof=1) * np.sqrt(per_year), Origin.ESTIMATED)
        reading.supplied.append("demand_sd")
        conversion = f"their standard deviation, times the root of {per_year:.4g}"
        reading.account.append(InputOrigin("demand_sd", title, conversion))
