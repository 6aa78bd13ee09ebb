"""Dated quantities as sales in whole periods."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...demand.sales import Sales
from ...errors import InputError
from ...messages import Kind, Notice, doubt, remark, warning
from ...models.core.shared import DAYS_A_YEAR
from ..columns.dates import Stamp
from ..columns.identity import Key
from ..columns.units import MONTHS_IN, PER_YEAR, Period

_MOST_DAYS = 6 * 366
_STALE = 0.25  # years
_DAY, _MONTH = np.timedelta64(1, "D"), np.timedelta64(1, "M")


class SalesLines(NamedTuple):
    """Single sales: the item, the time in periods, and the units."""

    items: Any
    times: Any
    units: Any


@dataclass
class History:
    """The sales of some items, and what there is to say about how they were read."""

    keys: list[Key]
    sales: Sales
    period: str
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
    notices: list[Notice] = field(default_factory=list)


def _table(items: Any, periods: Any, units: Any, size: int, length: int) -> Any:
    return np.bincount(items * length + periods, units, size * length).astype(float).reshape(size, length)


def _stale(history: History, last: Any, today: Any) -> History:
    """Seasons are reckoned from today, unless the history is so old that it can only be an exercise."""
    years = (today - last).astype(int) / DAYS_A_YEAR
    if years < 0:
        words = (
            f"The sales run to {last}, and no whole period of them lies before today, {today}. They are taken as past "
            "all the same: check their dates, and today."
        )
        history.notices.append(doubt(Kind.SALES, words))
    elif years > max(_STALE, 1.2 / history.sales.per_year):
        words = f"The sales end on {last}, long before today, {today}. The estimates are as of then."
        history.notices.append(warning(Kind.SALES, words))
    else:
        history.since = max(years - 1 / DAYS_A_YEAR, 0.0) * history.sales.per_year
    return history


def from_totals(keys: list[Key], lines: SalesLines, stamps: list[Stamp], period: Period, today: Any) -> History:
    """`lines.times` are places among the stamps, each of which stands for a whole period."""
    starts = np.array([stamp.start for stamp in stamps], "datetime64[D]")
    is_dated = stamps[0].is_dated
    if not is_dated:
        numbers = np.arange(len(stamps))
    elif period.name in MONTHS_IN:
        numbers = starts.astype("datetime64[M]").astype(int) // MONTHS_IN[period.name]
    else:
        numbers = (starts - starts.min()).astype(int) // int(7 * period.length if period.name == "week" else 1)
    numbers -= numbers.min()
    per_year, length = PER_YEAR[period.name] / period.length, int(numbers.max()) + 1
    units = _table(lines.items, numbers[lines.times], lines.units, len(keys), length)
    labels = [f"{period.name} {number + 1}" for number in range(length)]
    if is_dated:
        edges = _edges(starts.min(), period, length)
        shown = edges.astype("datetime64[M]") if period.name in MONTHS_IN else edges
        labels = [f"{f'the {period.name} of ' * (period.name != 'month')}{each}" for each in shown[:-1]]
    end = int(np.searchsorted(edges[1:], today, "right")) if is_dated else length
    end, warnings = end or length, []
    remarks = [f"The sales from {labels[end]} on are left out, as that period is not over."] if end < length else []
    totals, start = np.maximum(units[:, :end], 0).sum(axis=0), 0
    if end == length and _is_part(totals[-1], totals[-13:-1]):
        end -= 1
        warnings.append(f"The sales of {labels[end]} are so low that it is taken for a part period, and left out.")
    if _is_part(totals[0], totals[1:13]):
        start = 1
        remarks.append(f"The sales of {labels[0]} are so low that it is taken for a part period, and left out.")
    sales = Sales.of(units[:, :end], per_year, labels[:end]).between(start, end)
    history = History(
        keys,
        sales,
        period.name,
        notices=[*(remark(Kind.SALES, x) for x in remarks), *(warning(Kind.SALES, x) for x in warnings)],
    )
    return _stale(history, edges[end] - _DAY, today) if is_dated else history


def _edges(first: Any, period: Period, length: int) -> Any:
    """When each period starts, and when the one after them does."""
    if period.name not in MONTHS_IN:
        return first + _DAY * np.arange(length + 1) * int(7 * period.length if period.name == "week" else 1)
    month = first.astype("datetime64[M]")
    month -= _MONTH * (month.astype(int) % MONTHS_IN[period.name])
    return (month + _MONTH * np.arange(length + 1) * MONTHS_IN[period.name]).astype("datetime64[D]")


def _is_part(total: float, others: Any) -> bool:
    """Whether all items together sold far less than in any period near it, and than chance would explain."""
    if len(others) < 3:
        return False
    return bool(others.min() >= 20 and total < 0.75 * others.min() and total < others.mean() - 4 * others.std())


def up_to_today(lines: SalesLines, today: Any, said: list[str]) -> SalesLines:
    """Without the lines that are dated after today, unless that would leave no past."""
    is_later = lines.times > today
    if not is_later.any() or not (lines.times < today).any():
        return lines
    said.append(f"Left out {is_later.sum():,} lines dated after today, {today}.")
    return SalesLines(*(each[~is_later] for each in lines))


def from_days(keys: list[Key], lines: SalesLines, today: Any) -> History:
    """`lines.times` are dates. Periods are counted back from the last, so that only the first can be a part."""
    last = lines.times.max()
    first = max(lines.times.min(), last - _DAY * _MOST_DAYS)
    ago, size = (last - np.maximum(lines.times, first)).astype(int), len(keys)
    span = int((last - first).astype(int)) + 1
    name = "day" if span < 28 else "week" if span < DAYS_A_YEAR or _sells_weekly(lines, ago, size) else "month"
    spare = _DAY * _spare_days(name, ago)
    month_end = (last.astype("datetime64[M]") + _MONTH).astype("datetime64[D]") - _DAY
    edges = _edges_back(month_end if name == "month" and month_end <= last + spare else last, name, span)
    edges = edges[edges >= first - spare]
    length = len(edges) - 1
    by_day = last - _DAY * np.arange(span)
    period_of = np.searchsorted(edges, by_day, "right") - 1
    inside = np.maximum(period_of, 0)
    time_of = inside + ((by_day - edges[inside]).astype(int) + 0.5) / np.diff(edges).astype(int)[inside]
    periods = np.where(lines.times < first, -1, period_of[ago])
    units = _table(lines.items, periods + 1, lines.units, size, length + 1)
    labels = [f"the {name} of {edge}" if name != "day" else str(edge) for edge in edges[:-1]]
    per_year = 12 if name == "month" else DAYS_A_YEAR / (7 if name == "week" else 1)
    sales = Sales.of(units, per_year, ["", *labels]).between(1, length + 1)
    sold = (periods >= 0) & (lines.units > 0)
    kept = SalesLines(lines.items[sold], time_of[ago[sold]], lines.units[sold])
    _drop_part_starts(sales, kept)
    return _stale(History(keys, sales, name, lines=kept), last, today)


def _spare_days(name: str, ago: Any) -> int:
    """A history may reach so many days past its first and last lines, as the days with lines are that far apart."""
    days = np.flatnonzero(np.bincount(ago))
    return 0 if name == "day" else int(np.diff(days).mean() - 0.5) if len(days) > 1 else 0


def _sells_weekly(lines: SalesLines, ago: Any, size: int) -> bool:
    """Whether the usual item sells in at least half of its weeks."""
    sold = _table(lines.items, ago // 7, lines.units, size, ago.max() // 7 + 1)[:, ::-1] > 0
    sold = sold[sold.any(axis=1)]
    return bool(len(sold) and np.median(sold.sum(axis=1) / (sold.shape[1] - sold.argmax(axis=1))) >= 0.5)


def _edges_back(last: Any, name: str, span: int) -> Any:
    if name != "month":
        step = 7 if name == "week" else 1
        return last + _DAY - _DAY * step * np.arange(span // step + 2)[::-1]
    month = (last + _DAY).astype("datetime64[M]")
    months, day = month - _MONTH * np.arange(span // 28 + 2)[::-1], last + _DAY - month.astype("datetime64[D]")
    return np.minimum(months.astype("datetime64[D]") + day, (months + _MONTH).astype("datetime64[D]"))


def _drop_part_starts(sales: Sales, lines: SalesLines) -> None:
    """An item that sells often, and began in the middle of a period, does not have that period count."""
    size = len(sales.first)
    began = np.full(size, np.inf)
    np.minimum.at(began, lines.items, lines.times)
    with np.errstate(all="ignore"):
        gap = (sales.length - began) / np.bincount(lines.items, minlength=size)
        rows = np.flatnonzero((began - sales.first > 0.15 + gap) & (gap < 0.3) & (sales.length - sales.first > 1))
    rows = rows[began[rows] // 1 == sales.first[rows]]
    sales.units[rows, sales.first[rows]] = 0
    sales.first[rows] += 1
