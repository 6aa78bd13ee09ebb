"""A history with a dated quantity on each line."""

from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, map_column, remark, remedy, warning
from ...models.core.shared import DAYS_A_YEAR
from ...support.cells import WrongKind, as_text
from ..columns.date_cells import stamps_of
from ..columns.layout import ItemList
from ..columns.matching import Candidates
from ..columns.period_columns import period_between
from ..columns.samples import header_has
from ..columns.units import Period
from ..options import Options
from .fields import are_items, numbers_in, only_one, quantity_sources, with_places
from .line_dates import date_cells
from .line_kinds import as_demand, without_cancelled
from .line_units import LineUnits
from .periods import History, SalesLines, from_days, from_totals, up_to_today
from .stock_outs import with_stock_outs

_STRAY_DAYS = 5 * 365


def read_lines(
    table: ItemList, fields: Candidates, options: Options, items: Any, keys: list[Any]
) -> tuple[History, set[int]]:
    """`items` is each row's place among the `keys`. Also gives the columns that the sales came from."""
    column = only_one(quantity_sources(fields), table, "the units sold").columns[0]
    today, said = options.date, list[str]()
    cells, used = date_cells(table, fields["date"])
    title = show(as_text(table.headers[min(used)]))
    stamps = stamps_of(cells.cells, title, options.dates)
    units, faults = numbers_in(table, column, options)
    days = np.array([stamp.start if stamp else None for stamp in stamps], "datetime64[D]")[cells.codes]
    is_item = are_items(keys)[items]
    is_line = is_item & ~np.isnat(days)
    if 2 * is_line.sum() <= is_item.sum() or not is_line.any():
        raise WrongKind(title, cells.cells[cells.codes[np.argmin(is_line)]], "a date")
    is_header = np.array([cell == table.headers[min(used)] for cell in cells.cells])[cells.codes]
    undated = np.flatnonzero(is_item & ~is_line & (units != 0)).tolist()
    faults = {row: fault for row, fault in faults.items() if is_item[row] and not is_header[row]} | table.faults
    faults |= {row: WrongKind(title, cells.cells[cells.codes[row]], "a date") for row in undated}
    if lost := int((~is_item & ~np.isnat(days) & (units != 0)).sum()):
        said.append(f"Left out {lost:,} lines that are totals, or have no item code.")
    if lost > is_line.sum():
        raise InputError(
            f"{lost:,} of the {lost + is_line.sum():,} lines of sales have no item code:",
            remedy("fill it in on every line, or name another column with {}.", map_column("item")),
        )
    rows = np.flatnonzero(is_line)
    lines_only = table if len(rows) == len(units) else table.only(rows)
    demand, told = as_demand(lines_only, fields, options, units[rows], said)
    for source in fields.get("returned_quantity", [])[:1]:
        returned, more = numbers_in(table, source.columns[0], options)
        demand, faults, told = demand - abs(returned[rows]), more | faults, told | set(source.columns)
    measures = LineUnits(lines_only, fields, options, items[rows], demand != 0)
    demand, told = demand * measures.factors, told | measures.columns
    counts = (demand != 0) | (units[rows] == 0)
    if not demand.any():
        raise InputError(f"None of the {len(rows):,} lines has any demand in {show(as_text(table.headers[column]))}.")
    counts &= ~_are_strays(days[rows], said)
    rows, demand = rows[counts], demand[counts]
    history = _by_period(keys, SalesLines(items[rows], cells.codes[rows], demand), stamps, today, said)
    if any(stamp and stamp.is_dated for stamp in stamps) and {"out_of_stock", "on_hand"} & fields.keys():
        every = np.flatnonzero(is_line)
        told |= with_stock_outs(history, lines_only, fields, SalesLines(items[every], days[every], units[every]))
    history.faults, history.units = measures.faults | with_places(table, items, faults), measures.of_items
    history.notices += measures.notices
    history.notices[:0] = [remark(Kind.SALES, words) for words in said]
    history.origin = f"{show(as_text(table.headers[column]))} by {title}"
    if (
        any(source.rank and source.columns == [column] for source in fields.get("moved_quantity", []))
        and (demand % 1).any()
    ):
        words = f"{show(table.headers[column])} is taken as units. If it is money, the plan is wrong."
        history.notices.append(warning(Kind.ASSUMED_UNIT, words))
    if "supplier" in fields and any(header_has(header, "purchases") for header in table.headers[:2]):
        words = f"{show(table.headers[column])} is taken as sales, though the lines look like purchase orders."
        history.notices.append(warning(Kind.SALES, words))
    return history, {column, *used, *told}


def _are_strays(days: Any, said: list[str]) -> Any:
    """A few lines that lie years before all others, such as those of a system's 1900-01-01, would add years of 0."""
    ages = (days - days.min()).astype(int)
    dated = np.flatnonzero(np.bincount(ages))
    start = dated[np.flatnonzero(np.diff(dated, prepend=-np.inf) > _STRAY_DAYS)[-1]]
    strays = ages < start
    if not 0 < strays.sum() <= len(days) / 10:
        return np.False_
    said.append(f"Left out {strays.sum():,} lines dated {days[strays].max()} or earlier, years before all the others.")
    return strays


def _first_of(stamps: list[Any], lines: SalesLines) -> int:
    """Where periods with no year begin, as they may run over a new year: 51, 52, 1, 2.

    That is after a gap of half a year, or else where the lines of the busiest item begin if they go once round.
    """
    days = np.array([stamp.start.toordinal() for stamp in stamps])
    gaps = np.diff(days, prepend=days[-1] - DAYS_A_YEAR)
    if gaps[0] < 0:  # a count that goes on past a year
        return 0
    if gaps.max() > DAYS_A_YEAR / 2:
        return int(gaps.argmax())
    times = lines.times[lines.items == np.bincount(lines.items).argmax()]
    return int(times[0]) if (np.diff(times) < 0).sum() == 1 and times[0] > times[-1] else 0


def _by_period(keys: list[Any], lines: SalesLines, stamps: list[Any], today: Any, said: list[str]) -> History:
    """`lines.times` are places among the stamps. Evenly spaced dates are those of period totals."""
    places = np.flatnonzero(np.bincount(lines.times))
    own, renumbered = [stamps[place] for place in places], np.zeros(len(stamps), int)
    renumbered[places] = np.arange(len(places))
    if not own[0].is_dated:  # in the calendar's order, and once each, however they were spelt
        _, firsts, renumbered[places] = np.unique([each.start.toordinal() for each in own], True, True)
        own = [own[k] for k in firsts]
    # Two dates may be a month apart by chance.
    is_marked = not own[0].is_dated or all(stamp.start.day == 1 for stamp in own)
    period = period_between(own) if own[0].kind != "day" or len(own) > 2 or is_marked else None
    months = {12 * stamp.start.year + stamp.start.month for stamp in own}
    if not period and len(own) == len(months) == max(months) - min(months) + 1 > 5:  # one date in each month
        period = Period("month")
    if period and (period.name != "day" or not own[0].is_dated):
        lines = lines._replace(times=renumbered[lines.times])
        first = 0 if own[0].is_dated else _first_of(own, lines)
        lines = lines._replace(times=(lines.times - first) % len(own))
        return from_totals(keys, lines, own[first:] + own[:first], period, today)
    if len({stamp.start for stamp in own}) < 2:
        raise InputError(f"All the sales are dated {own[0].start}: a history needs at least two dates.")
    days = np.array([stamp.start for stamp in own], "datetime64[D]")[renumbered[lines.times]]
    lines = up_to_today(lines._replace(times=days), today, said)
    return from_days(keys, lines._replace(units=without_cancelled(*lines)), today)
