"""A table of past sales, long or wide, as a `History`."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError, show
from ...planning.orders import DATE_RULE, as_dates, day_number
from ...support.cells import as_text, is_empty
from ..columns.dates import Stamp
from ..columns.layout import ItemList
from ..columns.matching import Candidates, Source, listed, title_of
from ..columns.period_columns import period_between, period_columns
from ..columns.row_kinds import is_total
from ..columns.units import PER_YEAR, Period
from ..columns.values import WrongKind
from ..options import Options
from .fields import coded, fields_of, key_fields, keys_in, numbers_in, quantity_sources
from .line_dates import date_cells, stamps_of
from .line_kinds import as_demand, without_cancelled
from .periods import History, Lines, from_days, from_totals


def today_of(options: Options) -> Any:
    """The plan's date."""
    given = options.values.get("today") if options.today is None else options.today
    number = day_number(None if given is None else as_text(given))
    if number != number:
        raise InputError(f"today is {show(given)}: it must be {DATE_RULE}.")
    return as_dates(number)[()]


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
        history, used = _long(table, fields, options, items, keys)
    elif runs := runs or [
        Source(run.columns, run.period, stamps=run.stamps) for run in period_columns(table.headers, options.dates, True)
    ]:
        run = _one(runs, table, "the sales")
        key_columns = key_columns or [j for j in range(len(table.headers)) if j not in run.columns][:1]
        items, keys = keys_in(table, key_columns)
        history, used = _wide(table, run, options, items, keys), set(run.columns)
    else:
        raise InputError(
            f"{name} needs a date and a quantity on each line, or a column for each period. Its headers are "
            f"{listed(table.headers)}. Name them with --map date=HEADER and --map demand=HEADER."
        )
    history.name, history.key_fields = name, names or ["item"][: len(key_columns)]
    history.remarks[:0] = [f"In {name}: {words}" for words in table.remarks]
    history.unused = [
        each for j, each in enumerate(table.headers) if j not in {*used, *key_columns} and not is_empty(each)
    ]
    return history, items, used


def _one(sources: list[Source], table: ItemList, what: str) -> Source:
    if len(sources) > 1 and sources[0].rank == sources[1].rank:
        titles = [title_of(source, table.headers) for source in sources[:2]]
        raise InputError(
            f'{" and ".join(map(show, titles))} could each be {what}: choose with --map "demand={titles[0]}".'
        )
    return sources[0]


def _check_one_series(table: ItemList, fields: Candidates, key_columns: list[int], name: str) -> None:
    """With no item column all lines are one item's, which is only safe when no other column could tell items apart."""
    known = {j for sources in fields.values() for source in sources for j in source.columns}
    for j in (j for j in range(len(table.headers)) if j not in known and not key_columns):
        if len(coded(table.columns[j]).cells) > 1:
            raise InputError(
                f'{name} has no item code that is recognised: name it, as in --map "item={table.headers[j]}".'
            )


def _placed(table: ItemList, items: Any, faults: dict[int, InputError]) -> dict[int, InputError]:
    """Each item's first fault, with where it is."""
    found: dict[int, InputError] = {}
    for row in sorted(faults):
        if items[row] not in found:
            found[int(items[row])] = InputError(f"In {table.place(table.rows[row])} of the sales, {faults[row]}")
    return found


def _wide(table: ItemList, run: Source, options: Options, items: Any, keys: list[Any]) -> History:
    unit = options.units.get("demand")
    period = Period(unit) if unit in PER_YEAR else run.period
    if period is None:
        raise InputError(
            f"The headers {show(title_of(run, table.headers))} do not show what period each column covers: say so "
            "with --unit demand=month (or day, week or quarter), or with --dates day-first or --dates month-first."
        )
    columns, faults = zip(*(numbers_in(table, j, options) for j in run.columns), strict=True)
    is_blank = [all(map(is_empty, table.columns[j])) for j in run.columns]
    history = history_of_columns(keys, items, np.array(columns).T, is_blank, replace(run, period=period), options)
    history.faults = _placed(
        table, items, {row: fault for each in (*faults[::-1], table.faults) for row, fault in each.items()}
    )
    return history


def history_of_columns(
    keys: list[Any], items: Any, units: Any, is_blank: list[bool], run: Source, options: Options
) -> History:
    """From a row of period totals for each of `items`. Empty columns at the end are periods still to come."""
    count = len(is_blank) - (is_blank[::-1].index(False) if len(units) > 2 and not all(is_blank) else 0)
    stamps = run.stamps[:count] or [Stamp("", as_dates(0).item(), False)] * count
    lines = Lines(np.repeat(items, count), np.tile(np.arange(count), len(items)), units[:, :count].ravel())
    period = run.period or Period("month")
    if period.name == "day" and stamps[0].is_dated:
        days = np.array([stamp.start for stamp in stamps], "datetime64[D]")
        return from_days(keys, lines._replace(times=days[lines.times]), today_of(options))
    return from_totals(keys, lines, stamps, period, today_of(options))


def _long(
    table: ItemList, fields: Candidates, options: Options, items: Any, keys: list[Any]
) -> tuple[History, set[int]]:
    column, today, said = (
        _one(quantity_sources(fields), table, "the units sold").columns[0],
        today_of(options),
        list[str](),
    )
    cells, used = date_cells(table, fields["date"])
    title = show(as_text(table.headers[min(used)]))
    stamps = stamps_of(cells.cells, title, options.dates)
    units, faults = numbers_in(table, column, options)
    days = np.array([stamp.start if stamp else None for stamp in stamps], "datetime64[D]")[cells.codes]
    is_item = np.array([bool(key[0]) and not is_total(key[0]) for key in keys])[items]
    is_line = is_item & ~np.isnat(days)
    if 2 * is_line.sum() <= is_item.sum() or not is_line.any():
        raise WrongKind(title, cells.cells[cells.codes[np.argmin(is_line)]], "a date")
    is_header = np.array([cell == table.headers[min(used)] for cell in cells.cells])[cells.codes]
    undated = np.flatnonzero(is_item & ~is_line & (units != 0)).tolist()
    faults = {row: fault for row, fault in faults.items() if is_item[row] and not is_header[row]} | table.faults
    faults |= {row: WrongKind(title, cells.cells[cells.codes[row]], "a date") for row in undated}
    if lost := int((~is_item & ~np.isnat(days) & (units != 0)).sum()):
        said.append(f"Left out {lost:,} lines that are totals, or have no item code.")
    rows = np.flatnonzero(is_line)
    lines_only = table if len(rows) == len(units) else table.only(rows)
    demand, told = as_demand(lines_only, fields, options, units[rows], said)
    for source in fields.get("returned_quantity", [])[:1]:
        returned, more = numbers_in(table, source.columns[0], options)
        demand, faults, told = demand - abs(returned[rows]), more | faults, told | set(source.columns)
    counts = (demand != 0) | (units[rows] == 0)
    if not demand.any():
        raise InputError(f"None of the {len(rows):,} lines has any demand in {show(as_text(table.headers[column]))}.")
    rows, demand = rows[counts], demand[counts]
    history = _by_period(keys, Lines(items[rows], cells.codes[rows], demand), stamps, today, said)
    history.faults, history.remarks = _placed(table, items, faults), [*said, *history.remarks]
    history.origin = f"{show(as_text(table.headers[column]))} by {title}"
    if (
        any(source.rank and source.columns == [column] for source in fields.get("moved_quantity", []))
        and (demand % 1).any()
    ):
        history.warnings.append(f"{show(table.headers[column])} is taken as units. If it is money, the plan is wrong.")
    return history, {column, *used, *told}


def _by_period(keys: list[Any], lines: Lines, stamps: list[Any], today: Any, said: list[str]) -> History:
    """`lines.times` are places among the stamps. Evenly spaced dates are those of period totals."""
    places = np.flatnonzero(np.bincount(lines.times))
    if not stamps[places[0]].is_dated:
        places = np.array(sorted(places, key=lambda place: stamps[place].start))
    own, renumbered = [stamps[place] for place in places], np.zeros(len(stamps), int)
    renumbered[places] = np.arange(len(places))
    is_marked = not own[0].is_dated or {stamp.start.day for stamp in own} == {
        1
    }  # two dates may be a month apart by chance
    period = period_between(own) if own[0].kind != "day" or len(own) > 2 or is_marked else None
    if period and (period.name != "day" or not own[0].is_dated):
        return from_totals(keys, lines._replace(times=renumbered[lines.times]), own, period, today)
    if len({stamp.start for stamp in own}) < 2:
        raise InputError(f"All the sales are dated {own[0].start}: a history needs at least two dates.")
    days = np.array([stamp.start for stamp in own], "datetime64[D]")[renumbered[lines.times]]
    if (days > today).any() and (days < today).any():
        said.append(f"Left out {(days > today).sum():,} lines dated after today, {today}.")
        lines, days = Lines(*(each[days <= today] for each in lines)), days[days <= today]
    return from_days(keys, Lines(lines.items, days, without_cancelled(lines.items, days, lines.units)), today)
