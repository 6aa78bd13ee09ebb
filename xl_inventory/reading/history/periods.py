"""Dated quantities as sales in whole periods."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...demand.closures import with_part_ends, without_closures
from ...demand.returns import net_of_returns
from ...demand.sales import Sales, Table, Values
from ...errors import InputError
from ...messages import Kind, Notice, doubt, remark, warning
from ...models.core.shared import DAYS_A_YEAR
from ..columns.dates import Stamp, number_of
from ..columns.identity import Key
from ..columns.units import MONTHS_IN, PER_YEAR, Period
from ..own_forecast import OwnForecast

AHEAD = "periods ahead"
"""What a notice is about that does not hold if those periods are a forecast."""
_MOST_DAYS = 6 * 366
_LEAST_DAYS_IN_WEEKS = 28
_LATE_DAYS = 14  # an export that is older was probably not meant to be
_RECENT = 0.25  # years, within which a closure still moves the forecast
_DAY, _MONTH = np.timedelta64(1, "D"), np.timedelta64(1, "M")


class SalesLines(NamedTuple):
    """Single sales: the item, the time in periods, and the units."""

    items: Values
    times: Values
    units: Values


@dataclass
class History:
    """The sales of some items, and what there is to say about how they were read."""

    keys: list[Key]
    sales: Sales
    period: str
    edges: Values
    """The date on which each period starts, and the one after them. Undated periods are taken to end today."""
    since: float = 0.0
    """The periods from the end of the sales until today."""
    lines: SalesLines | None = None
    name: str = ""
    origin: str = "the period columns"
    unused: list[Any] = field(default_factory=list)
    key_fields: list[str] = field(default_factory=list)
    faults: dict[int, InputError] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    """By item, the unit of measure that its lines name."""
    categories: list[str | None] | None = None
    notes: dict[int, str] = field(default_factory=dict)
    """By item, what was done about its stock-outs."""
    ahead: OwnForecast | None = None
    """Period totals from today on, if there are any."""
    followed: set[int] = field(default_factory=set)
    """The items whose sales another has taken over."""
    notes_on_all: list[str] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def starts(self, periods: Values) -> Values:
        """When some periods start, of which the first after the sales is 0."""
        return _starts(self.edges[-1], self.period, self.sales.per_year, periods)


def _starts(first: Any, period: str, per_year: float, periods: Values) -> Values:
    if period not in MONTHS_IN:
        days = 7 * round(DAYS_A_YEAR / per_year / 7) if period == "week" else 1
        return np.asarray(first + _DAY * periods * days)
    months = first.astype("datetime64[M]") + _MONTH * periods * round(12 / per_year)
    return np.asarray(months.astype("datetime64[D]"))


def _tables(lines: SalesLines, periods: Values, size: int, length: int) -> tuple[Table, Table]:
    """What was sold, and what was returned. Periods outside the length are left out."""
    inside = (periods >= 0) & (periods < length)
    places, units = lines.items * length + periods * inside, lines.units * inside
    is_return = units < 0
    sums = (
        np.bincount(places, units * ~is_return, size * length),
        np.bincount(places[is_return], -units[is_return], size * length),
    )
    sold, returned = (np.asarray(each, float).reshape(size, length) for each in sums)
    return sold, returned


def _dated(history: History, today: Any) -> History:
    """Seasons are reckoned from today, unless the history is so old that it can only be an exercise."""
    last, per_year = history.edges[-1] - _DAY, history.sales.per_year
    days = int((today - last).astype(int))
    if days < 0:
        words = (
            f"The sales run to {last}, and no whole period of them lies before today, {today}. They are taken as past "
            "all the same: check their dates, and today."
        )
        history.notices.append(replace(doubt(Kind.SALES, words), about=AHEAD))
    elif days > DAYS_A_YEAR * max(1, 1.2 / per_year):
        words = f"The sales end on {last}, long before today, {today}. The estimates are as of then."
        history.notices.append(warning(Kind.SALES, words))
    else:
        history.since = max(days - 1, 0) / DAYS_A_YEAR * per_year
        if days > max(_LATE_DAYS, 1.2 * DAYS_A_YEAR / per_year):
            words = f"The sales end on {last}, {days} days before today. That is taken as the end of the export."
            history.notices.append(warning(Kind.SALES, words))
    return history


def _with_closures(history: History) -> History:
    history.sales, closures = without_closures(history.sales)
    labels, length = history.sales.labels, history.sales.length
    for start, end in closures:
        when = f"in {labels[start]}" if end == start + 1 else f"from {labels[start]} to {labels[end - 1]}"
        cause = "a closure" if end + 2 < length else "a closure or the end of the export"
        words = f"Next to nothing was sold {when}: that is taken as {cause}, and left out."
        is_recent = length - end <= _RECENT * history.sales.per_year
        history.notices.append((warning if is_recent else remark)(Kind.SALES, words))
        history.notes_on_all += [words] * is_recent
    return history


def from_totals(keys: list[Key], lines: SalesLines, stamps: list[Stamp], period: Period, today: Any) -> History:
    """`lines.times` are places among the stamps, each of which stands for a whole period."""
    starts, is_dated = np.array([stamp.start for stamp in stamps], "datetime64[D]"), stamps[0].is_dated
    first, per_year = starts.min() if is_dated else today, PER_YEAR[period.name] / period.length
    if not is_dated:
        numbers = np.arange(len(stamps))
    elif period.name in MONTHS_IN:
        numbers = starts.astype("datetime64[M]").astype(int) // MONTHS_IN[period.name]
        first = (np.datetime64(0, "M") + _MONTH * numbers.min() * MONTHS_IN[period.name]).astype("datetime64[D]")
    else:
        numbers = (starts - first).astype(int) // int(7 * period.length if period.name == "week" else 1)
    numbers -= numbers.min()
    length = int(numbers.max()) + 1
    edges = _starts(first, period.name, per_year, np.arange(length + 1) - (0 if is_dated else length))
    labels = [f"{period.name} {number + 1}" for number in range(length)]
    if not is_dated and stamps[0].kind == period.name and period.name in ("week", "month"):
        labels = [f"{period.name} {number_of(stamp)}" for stamp in stamps]
    elif is_dated:
        shown = edges.astype("datetime64[M]") if period.name in MONTHS_IN else edges
        labels = [f"{f'the {period.name} of ' * (period.name != 'month')}{each}" for each in shown[:-1]]
    end = int(np.searchsorted(edges[1:], today, "right")) or length
    sold, returned = _tables(lines, numbers[lines.times], len(keys), end)
    sales = Sales.of(net_of_returns(sold, returned), per_year, labels[:end])
    if (is_hidden := (returned > 0) & (sold == 0)).any():  # a total below 0 does not show what was sold
        sales = replace(sales, seen=1.0 - is_hidden)
    history = _with_closures(History(keys, sales, period.name, edges[: end + 1]))
    if end < length:
        words = f"The sales from {labels[end]} on are left out, as that period is not over."
        history.notices.append(replace(remark(Kind.SALES, words), about=AHEAD))
    if is_dated and edges[-2] >= today:
        now = int(np.searchsorted(edges[1:], today, "right"))
        coming = _tables(lines, numbers[lines.times] - now, len(keys), length - now)[0]
        history.ahead = OwnForecast(edges[now:], coming) if coming[:, edges[now:-1] >= today].any() else None
    history.sales, seen = with_part_ends(history.sales)
    for label, share, say in zip((labels[0], labels[end - 1]), seen, (remark, warning), strict=True):
        if share < 0.9 and not history.notes_on_all:
            done = "is left out" if share < 0.1 else "counts for less"
            words = f"The sales of {label} are so low that it may be a part period, and it {done}."
            history.notices.append(say(Kind.SALES, words))
    return _dated(history, today) if is_dated else history


def up_to_today(lines: SalesLines, today: Any, said: list[str]) -> SalesLines:
    """Without the lines that are dated after today, unless that would leave no past."""
    is_later = lines.times > today
    if not is_later.any() or not (lines.times < today).any():
        return lines
    said.append(f"Left out {is_later.sum():,} lines dated after today, {today}.")
    return SalesLines(*(each[~is_later] for each in lines))


def from_days(keys: list[Key], lines: SalesLines, today: Any) -> History:
    """`lines.times` are dates. Weeks are counted back from the last, and a part week at the start is left out."""
    last = lines.times.max()
    ago = (last - lines.times).astype(int)
    dated = np.flatnonzero(np.bincount(np.minimum(ago, _MOST_DAYS)))
    name, step = ("day", 1) if dated[-1] + 1 < _LEAST_DAYS_IN_WEEKS else ("week", 7)
    # A history may reach some days before its first line, as the days with lines are that far apart.
    spare = min(int(np.diff(dated).mean() - 0.5), step - 1) if len(dated) > 1 else 0
    length = (int(dated[-1]) + 1 + spare) // step
    edges = last + _DAY - _DAY * step * np.arange(length + 1)[::-1]
    times = length - (ago + 0.5) / step
    labels = [f"the week of {edge}" if name == "week" else str(edge) for edge in edges[:-1]]
    units = net_of_returns(*_tables(lines, length - 1 - ago // step, len(keys), length))
    is_sold = (times > 0) & (lines.units > 0)
    kept = SalesLines(lines.items[is_sold], times[is_sold], lines.units[is_sold])
    sales = _without_part_starts(Sales.of(units, DAYS_A_YEAR / step, labels), kept)
    return _dated(_with_closures(History(keys, sales, name, edges, lines=kept)), today)


def _without_part_starts(sales: Sales, lines: SalesLines) -> Sales:
    """An item that sells often, and began in the middle of a period, does not have that period count."""
    size = len(sales.first)
    began = np.full(size, np.inf)
    np.minimum.at(began, lines.items, lines.times)
    with np.errstate(all="ignore"):
        gap = (sales.length - began) / np.bincount(lines.items, minlength=size)
        rows = np.flatnonzero((began - sales.first > 0.15 + gap) & (gap < 0.3) & (sales.length - sales.first > 1))
    rows, units, first = rows[began[rows] // 1 == sales.first[rows]], sales.units.copy(), sales.first.copy()
    units[rows, first[rows]] = 0
    first[rows] += 1
    return replace(sales, units=units, first=first)
