"""Dates and periods as people write them, in a header or in a cell."""

import datetime
import re
from functools import cache, lru_cache
from typing import NamedTuple

from ...support.cells import Cell, from_serial
from ...vocabulary import all_entries, everywhere, month_numbers, plain

DAY_FIRST, MONTH_FIRST, NO_YEAR = STYLES = ("day-first", "month-first", "no year")
_ANY_YEAR = 2001
TIME = re.compile(r"[ t,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]\.?m\.?)? ?(z|utc|[-+]\d\d:?\d\d)?$", re.I)
_SHORT = {"d": "day", "w": "week", "s": "week", "m": "month", "q": "quarter", "t": "quarter"}


class Stamp(NamedTuple):
    """A period: its kind, and the day that it starts. One that is only named or numbered is given some year."""

    kind: str
    start: datetime.date
    is_dated: bool = True
    is_weekday: bool = False


Readings = dict[str, Stamp]
"""What a text means in each of the `STYLES` in which it means anything."""


@cache
def _kinds() -> dict[str, str]:
    names = ("day", "week", "month", "quarter", "year")
    return _SHORT | {word: name for name in names for word in everywhere("periods", name)}


@cache
def _weekdays() -> dict[str, int]:
    names = all_entries()["english"]["words"]["weekdays"]
    return {name[:length]: number for number, name in enumerate(names) for length in (3, 4, 5, 9)}


def _year(digits: str) -> int:
    if len(digits) not in (2, 4) or (len(digits) == 4 and not 1900 < int(digits) < 2200):
        raise ValueError(digits)
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < 70 else 1900)


def _numbered(kind: str, number: int, year: int | None) -> Stamp:
    """Without a year, the count may run on past a year's end."""
    if number < 1 or (year and number > {"day": 366, "week": 53, "month": 12, "quarter": 4}.get(kind, 0)):
        raise ValueError(number)
    first = datetime.date(year or _ANY_YEAR, 1, 1)
    if kind in ("day", "week"):
        first = first if kind == "day" else datetime.date.fromisocalendar(first.year, 1, 1)
        return Stamp(kind, first + datetime.timedelta((number - 1) * (1 if kind == "day" else 7)), bool(year))
    years, month = divmod((number - 1) * {"month": 1, "quarter": 3, "year": 12}[kind], 12)
    return Stamp(kind, datetime.date(first.year + years, month + 1, 1), bool(year))


def number_of(stamp: Stamp) -> int:
    """The number that a week or a month with no year was given."""
    if stamp.kind == "week":
        return (stamp.start - datetime.date(_ANY_YEAR, 1, 1)).days // 7 + 1
    return 12 * (stamp.start.year - _ANY_YEAR) + stamp.start.month


def _day(year: str | None, month: str | int, day: str) -> Stamp:
    return Stamp("day", datetime.date(_year(year) if year else 2000, int(month), int(day)), bool(year))


def _in_style(style: str, name: str, numbers: list[str], text: str) -> Stamp:
    """Raises ValueError or LookupError if the pieces make no date in this style."""
    lengths = [len(each) for each in numbers]
    years = [each for each in numbers if len(each) == 4]
    rest = [each for each in numbers if len(each) != 4]
    if name in month_numbers():
        month = month_numbers()[name]
        if len(numbers) == 2:
            return _day(years[0] if years else numbers[1], month, rest[0])
        if rest and style == NO_YEAR:
            return _day(None, month, *rest)
        return _numbered("month", month, _year(*numbers) if numbers else None)
    if name in _weekdays():
        return Stamp("day", datetime.date(_ANY_YEAR, 1, 1 + _weekdays()[name]), False, True)
    if name:
        if _kinds()[name] == "year" and years and not rest:
            return Stamp("year", datetime.date(_year(*years), 1, 1))
        year, (number,) = (years[0], rest) if years else (rest[1], rest[:1]) if len(rest) == 2 else (None, rest)
        return _numbered(_kinds()[name], int(number), _year(year) if year else None)
    if lengths in ([8], [6], [4]):
        year, month_digits, day = numbers[0][:4], numbers[0][4:6], numbers[0][6:]
        return (
            _day(year, month_digits, day)
            if day
            else Stamp("month" if month_digits else "year", _day(year, month_digits or 1, "1").start)
        )
    if len(numbers) == 2 and years:
        return _numbered("month", int(*rest), _year(years[0]))
    if len(numbers) == 3 and lengths[0] == 4:
        return _day(*numbers)
    if len(numbers) not in (2, 3) or style == NO_YEAR or (style == MONTH_FIRST and "." in text):
        raise ValueError(text)  # dates with points always have the day first
    day, month_digits = numbers[:2] if style == DAY_FIRST else numbers[1::-1]
    if len(numbers) == 2 and "/" not in text:
        raise ValueError(text)
    return _day(numbers[2] if len(numbers) == 3 else None, month_digits, day)


@lru_cache(maxsize=20_000)
def _split(text: str) -> tuple[Readings, str]:
    text = re.sub(r"(?<=\d)(st|nd|rd|th|er)\b", "", TIME.sub("", plain(text).strip()))
    words, numbers = re.findall(r"[^\W\d_]+|[%$€£¥]", text), re.findall(r"[0-9]+", text)
    months = [word for word in words if word in month_numbers()]
    kinds = [word for word in words if word in _kinds()]
    weekdays = [word for word in words if word in _weekdays()]
    is_whole_date = len(numbers) >= 3
    name = "" if is_whole_date else (months or (kinds[::-1] if numbers else weekdays) or [""])[0]
    if len(numbers) > 3 or max(map(len, numbers), default=0) > 8 or len(months) > 1 or not (name or numbers):
        return {}, text
    readings = {}
    for style in STYLES:
        try:
            readings[style] = _in_style(style, name, numbers, text)
        except (ValueError, LookupError, TypeError, OverflowError):
            continue
    used = {name, *weekdays, *(word for word in kinds if len(word) > 1), "de", "of", "wc", "ending", "starting"}
    return readings, " ".join(word for word in words if word not in used)


def readings_of(cell: Cell) -> tuple[Readings, str]:
    """The periods that a cell may stand for, and the other words in it: "Sales Jan-25" leaves "sales"."""
    if isinstance(cell, datetime.date) and cell == cell:
        return dict.fromkeys(STYLES, Stamp("day", datetime.date(cell.year, cell.month, cell.day))), ""
    if isinstance(cell, int | float) and 1900 < cell < 1e8 and cell == int(cell):
        if 20_000 < cell < 80_000:  # a date that has lost its format
            return readings_of(from_serial(cell))
        return _split(str(int(cell)))
    return _split(cell) if isinstance(cell, str) and len(cell) <= 60 else ({}, "")
