"""Demand laid out in a column for each day, week or month."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError
from ...messages import choose_setting, choose_unit, remedy
from ...models.core.arrays import Floats
from ...support.cells import Cell
from .dates import DAY_FIRST, MONTH_FIRST, NO_YEAR, Readings, Stamp, readings_of
from .headers import meaning
from .units import MONTHS_IN, Period

_DEMAND = ("demand", "moved_quantity", "issued_quantity")
_GAPS = {"month": (28, 31), "quarter": (89, 92), "year": (365, 366)}


class PeriodColumns(NamedTuple):
    """Columns that each hold the demand of one `period`, which is None where the headers leave it open."""

    columns: list[int]
    stamps: list[Stamp]
    period: Period | None
    is_labelled: bool
    """Whether the headers say that it is demand."""


def _is_demand(stem: str) -> bool:
    found = meaning(stem.removeprefix("actual ")) or meaning(f"annual {stem}")
    return stem in ("", "actual", "actuals") or (found is not None and found.name in _DEMAND)


def period_between(stamps: Sequence[Stamp]) -> Period | None:
    """The period that each of some stamps covers. Dates show it by how far apart they are."""
    if len({stamp.kind for stamp in stamps}) > 1:
        return None
    if stamps[0].kind != "day":
        return Period(stamps[0].kind)
    days = sorted({stamp.start for stamp in stamps})
    gaps = sorted((later - earlier).days for earlier, later in pairwise(days))
    if not stamps[0].is_dated and gaps[-1:] > [200]:  # without years, a run over the new year has one long gap
        gaps.pop()
    if not gaps:
        return None
    if gaps[len(gaps) // 2] <= 2:
        open_days = len({day.weekday() for day in days})
        skips_days = (gaps[-1] > 1 and stamps[0].is_dated) or (stamps[0].is_weekday and open_days < 7)
        return Period("day", 7 / open_days if skips_days else 1)
    if all(gap % 7 == 0 for gap in gaps) and (gaps[0] < 28 or (len(gaps) > 1 and gaps[0] == gaps[-1] == 28)):
        return Period("week", gaps[0] // 7)
    usual = gaps[(len(gaps) - 1) // 2]
    return next((Period(name) for name, (low, high) in _GAPS.items() if low <= gaps[0] <= usual <= high), None)


def period_ends(stamps: Sequence[Stamp], period: Period) -> Any:
    """The day after each dated period."""
    starts = np.array([stamp.start for stamp in stamps], "datetime64[D]")
    if period.name in MONTHS_IN:
        months = starts.astype("datetime64[M]") + np.timedelta64(MONTHS_IN[period.name], "M")
        return months.astype("datetime64[D]")
    return starts + np.timedelta64(int(7 * period.length) if period.name == "week" else 1, "D")


def periods_so_far(units: Floats, stamps: Sequence[Stamp], period: Period | None, today: np.datetime64) -> int:
    """How many of a run's columns count. `units` has a row for each item, with NaN for a blank.

    Columns at the end that are empty for every item have not come yet, if they lie ahead or there are items enough to
    tell. The period that today falls in is then only a part, and does not count either.
    """
    has_units = np.asarray(np.nan_to_num(units).any(axis=0))
    if not has_units.any():
        return len(has_units)
    count = len(has_units) - int(has_units[::-1].argmax())
    if period and stamps and stamps[0].is_dated:
        over = int((period_ends(stamps, period) <= today).sum())
        if stamps[0].start > stamps[-1].start or not over:  # the newest first, or a forecast
            return count if len(units) > 2 and np.isnan(units[:, count:]).all() else len(has_units)
        count = count if len(units) > 2 else max(count, over)
        return over if count == over + 1 else count
    is_blank = np.isnan(units[:, count:]).all()
    is_this_year = (
        period == Period("month") and len(stamps) == 12 and today.astype("datetime64[M]").astype(int) % 12 <= count
    )
    return count if len(units) > 2 and (is_blank or is_this_year) else len(has_units)


def unknown_period(title: str, name: str) -> InputError:
    """The error for a run whose headers leave its period open."""
    return InputError(
        f"The headers {title} do not show what period each column covers:",
        remedy(
            "say so with {} (or day, week or quarter), or with {}.",
            choose_unit(name, "month"),
            choose_setting("dates", DAY_FIRST, MONTH_FIRST),
        ),
    )


def _in_order(found: list[Readings], order: str | None) -> tuple[list[Stamp], Period | None]:
    """The stamps in the one style that spaces them evenly."""
    choices: dict[Period, list[Stamp]] = {}
    for style in (*([order] if order else [DAY_FIRST, MONTH_FIRST]), NO_YEAR):
        if all(style in each for each in found) and not (style == NO_YEAR and choices):
            stamps = [each[style] for each in found]
            months = sorted({12 * each.start.year + each.start.month for each in stamps})
            is_scattered = (
                stamps[0].kind == "month" and stamps[0].is_dated and months[-1] - months[0] >= 3 * len(months)
            )
            if (period := period_between(stamps)) and not is_scattered:
                choices.setdefault(period, stamps)
    if len(choices) > 1 and len(found) == 12 and Period("month") in choices:
        return choices[Period("month")], Period("month")
    if len(choices) == 1:
        return next((stamps, period) for period, stamps in choices.items())
    return [next(iter(each.values())) for each in found], None


def period_columns(headers: Sequence[Cell], order: str | None = None, any_words: bool = False) -> list[PeriodColumns]:
    """Each run of period headers that may hold demand. Beside months, the quarters and years are taken as totals."""
    groups: dict[str, dict[str, dict[int, Readings]]] = {}
    for j, header in enumerate(headers):
        readings, stem = readings_of(header)
        if readings and (any_words or _is_demand(stem)):
            kinds = {stamp.kind for stamp in readings.values()}
            groups.setdefault(stem, {}).setdefault("month" if kinds <= {"day", "month"} else min(kinds), {})[j] = (
                readings
            )
    runs = []
    for stem, by_kind in groups.items():
        kind, found = max(by_kind.items(), key=lambda pair: len(pair[1]))
        if len(found) > 1 or (stem and kind != "year" and not meaning(headers[next(iter(found))])):
            stamps, period = _in_order(list(found.values()), order)
            runs.append(PeriodColumns(list(found), stamps, period, bool(stem)))
    return runs
