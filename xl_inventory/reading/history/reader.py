"""A table of past sales, long or wide, as a `History`."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, map_column, remark, remedy
from ...planning.orders import as_dates
from ...support.cells import as_text, is_empty
from ..columns.dates import Stamp
from ..columns.headers import names_items
from ..columns.layout import ItemList
from ..columns.matching import Candidates, Source, listed, title_of
from ..columns.period_columns import period_columns, periods_so_far, unknown_period
from ..columns.units import PER_YEAR, Period
from ..options import Options
from .fields import (
    coded,
    fields_of,
    key_fields,
    keys_in,
    numbers_in,
    only_one,
    pair_numbers,
    quantity_sources,
    with_places,
)
from .long import read_lines
from .periods import History, SalesLines, from_days, from_totals, up_to_today


def read_history(table: ItemList, options: Options, by_location: bool = True) -> History:
    """Without `by_location`, an item's sales at all locations are added up."""
    return read_with_rows(table, options, by_location)[0]


def read_with_rows(table: ItemList, options: Options, by_location: bool) -> tuple[History, Any, set[int]]:
    """Also each row's item, and the columns that the sales came from."""
    name, fields = show(table.grid.name or "the history"), fields_of(table, options)
    if not len(table.rows):
        raise InputError(f"{name} has no sales below its header.")
    names = key_fields(fields)[: 1 + by_location]
    key_columns = [fields[each][0].columns[0] for each in names]
    runs = [source for source in fields.get("demand", []) if len(source.columns) > 1]
    if "date" in fields and quantity_sources(fields) and not runs:
        _check_one_series(table, fields, key_columns, name)
        items, keys = keys_in(table, key_columns)
        history, used = read_lines(table, fields, options, items, keys)
    elif runs := runs or [
        Source(run.columns, run.period, stamps=run.stamps) for run in period_columns(table.headers, options.dates, True)
    ]:
        run = only_one(runs, table, "the sales")
        key_columns = key_columns or [j for j in range(len(table.headers)) if j not in run.columns][:1]
        items, keys = keys_in(table, key_columns)
        history, used = _wide(table, run, options, items, keys), set(run.columns)
    else:
        raise InputError(
            f"{name} needs a date and a quantity on each line, or a column for each period. Its headers are "
            f"{listed(table.headers)}.",
            remedy("Name them with {} and {}.", map_column("date"), map_column("demand")),
        )
    if "category" in fields:
        history.categories, cells = [None] * len(keys), coded(table.columns[fields["category"][0].columns[0]])
        for pair in np.unique(pair_numbers(items, cells.codes, len(cells.cells))).tolist():
            item, place = divmod(pair, len(cells.cells))
            history.categories[item] = history.categories[item] or as_text(cells.cells[place]).strip() or None
    history.name, history.key_fields = name, names or ["item"][: len(key_columns)]
    history.notices[:0] = [remark(Kind.LAYOUT, f"In {name}: {words}") for words in table.remarks]
    of_category = [source.columns[0] for source in fields.get("category", [])[:1]]
    history.unused = [
        each
        for j, each in enumerate(table.headers)
        if j not in {*used, *key_columns, *of_category} and not is_empty(each)
    ]
    return history, items, used


def _check_one_series(table: ItemList, fields: Candidates, key_columns: list[int], name: str) -> None:
    """With no item column all lines are one item's, which is only safe when no other column could tell items apart."""
    known = {j for field, sources in fields.items() if field != "category" for each in sources for j in each.columns}
    unknown = [] if key_columns else [j for j in range(len(table.columns)) if j not in known]
    counts = {j: count for j in unknown if (count := len(coded(table.columns[j]).cells)) > 1}
    if counts:  # items come back, while the lines' own numbers do not
        j = min(counts, key=lambda j: (counts[j] == len(table.rows), not names_items(table.headers[j])))
        raise InputError(
            f"{name} has no item code that is recognised:",
            remedy("name it, as in {}.", map_column("item", as_text(table.headers[j]))),
        )


def _wide(table: ItemList, run: Source, options: Options, items: Any, keys: list[Any]) -> History:
    unit = options.units.get("demand")
    period = Period(unit) if unit in PER_YEAR else run.period
    if period is None:
        raise unknown_period(show(title_of(run, table.headers)), "demand")
    columns, faults = zip(*(numbers_in(table, j, options) for j in run.columns), strict=True)
    units = np.array(columns).T
    units[:, [all(map(is_empty, table.columns[j])) for j in run.columns]] = np.nan
    history = history_of_columns(keys, items, units, replace(run, period=period), options)
    history.faults = with_places(
        table, items, {row: fault for each in (*faults[::-1], table.faults) for row, fault in each.items()}
    )
    return history


def history_of_columns(keys: list[Any], items: Any, units: Any, run: Source, options: Options) -> History:
    """From a row of period totals for each of `items`. Empty columns at the end are periods still to come."""
    count = periods_so_far(units, run.stamps, run.period, options.date)
    stamps = run.stamps[:count] or [Stamp("", as_dates(0).item(), False)] * count
    lines = SalesLines(
        np.repeat(items, count), np.tile(np.arange(count), len(items)), np.nan_to_num(units[:, :count]).ravel()
    )
    period = run.period or Period("month")
    if period.name == "day" and stamps[0].is_dated:
        days = np.array([stamp.start for stamp in stamps], "datetime64[D]")
        today, said = options.date, list[str]()
        history = from_days(keys, up_to_today(lines._replace(times=days[lines.times]), today, said), today)
        history.notices += [remark(Kind.SALES, words) for words in said]
        return history
    return from_totals(keys, lines, stamps, period, options.date)
