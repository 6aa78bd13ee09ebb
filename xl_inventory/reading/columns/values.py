"""A column of cells as numbers. What cannot be read fails its own row, and is never taken as blank."""

import re
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np

from ...errors import InputError, Remedy, show
from ...messages import choose_setting, choose_unit, remedy
from ...models.core.declarations import Input
from ...support.cells import WrongKind, is_empty
from ...support.number_text import DecimalMark, Written, marks_shown, read_number
from ..files.grid import Column
from .languages import languages, tokens
from .units import Period

_WITHOUT_PLAIN = dict.fromkeys(map(ord, "-+0123456789.eE\t"))
_POINT_SHOWN = re.compile(r"\.(?![0-9]{3}\t)|\t0\.|[0-9]{4}\.")


@lru_cache(maxsize=1024)
def duration_in(text: str) -> tuple[Written, Period] | None:
    """A text such as "14 days" or "2W"."""
    match = re.fullmatch(r"<?\s*([0-9.,]+)\s*(\D{1,20}?)>?", text.strip())
    if match and (written := read_number(match[1])):
        for parts in (language.parts(["1", *tokens(match[2])[0]]) for language in languages()):
            if parts.window and not parts.words:
                return written, parts.window
    return None


class NumberColumn:
    """A column's numbers, NaN where blank or faulty. Text is settled later, when the decimal mark is known."""

    def __init__(self, name: str, cells: Column) -> None:
        self.name, self.cells = name, cells
        self.faults: dict[int, InputError] = {}
        self.texts: dict[int, Written] = {}
        self.has_percent_sign = np.zeros(len(cells), bool)
        self.marks: set[DecimalMark] = set()
        self.currencies: dict[int, str] = {}
        self.own_units: dict[int, Period] = {}
        """The rows of a duration that say their own unit, as in "2 weeks"."""
        self.with_comma: list[int] = []
        """The rows that were written with a decimal comma."""
        numbers = self._quickly(cells)
        self.numbers = self._one_by_one(cells) if numbers is None else numbers

    def _quickly(self, cells: Column) -> Any:
        if cells.dtype.kind in "fiu":
            return cells.astype(float)
        values = cells.tolist()
        kinds = set(map(type, values))
        try:
            if kinds <= {str, type(None)}:
                text = "\t" + "\t".join(filter(None, values)) + "\t"
                if text.translate(_WITHOUT_PLAIN) or ("." in text and not _POINT_SHOWN.search(text)):
                    return None
                self.marks = {"point"} if "." in text else set()
            elif not kinds <= {float, int, str, type(None)} or (
                str in kinds and any(v for v in values if type(v) is str)
            ):
                return None
            return np.where(cells == "", np.array(None), cells).astype(float)
        except (ValueError, OverflowError):
            return None

    def _one_by_one(self, cells: Column) -> Any:
        numbers = np.full(len(cells), np.nan)
        readings: dict[str, Written | None] = {}
        for row, cell in enumerate(cells.tolist()):
            if is_empty(cell):
                continue
            if isinstance(cell, str):
                if cell not in readings:
                    readings[cell] = read_number(cell)
                if written := readings[cell]:
                    self.texts[row] = written
                    continue
                if self.name.endswith("_days") and (duration := duration_in(cell)):
                    self.texts[row], self.own_units[row] = duration
                    continue
            elif isinstance(cell, Real | Decimal) and not isinstance(cell, bool) and show(cell) != "too large":
                numbers[row] = float(cell)
                continue
            self.faults[row] = WrongKind(self.name, cell)
        self.marks = marks_shown(readings.values())
        return numbers

    def settle(self, mark: DecimalMark | None) -> None:
        """Read the text cells, with `mark` for those that could be read either way."""
        for row, written in self.texts.items():
            value = written.value(mark)
            if value is None:
                advice = remedy("Use {}.", choose_setting("decimal", "point", "comma"))
                rule = f"clear whether that is {written.point:g} or {written.comma:g}"
                self.faults[row] = WrongKind(self.name, self.cells[row], rule, advice)
                continue
            self.numbers[row], self.has_percent_sign[row] = value, written.percent
            if written.currency:
                self.currencies[row] = written.currency
            if value != written.point:
                self.with_comma.append(row)

    def hides_thousands(self) -> bool:
        """Whether text such as 1.605 stands among numbers that are all whole, where a decimal would be odd."""
        real = self.numbers[np.isfinite(self.numbers)]
        texts = (written for written in self.texts.values() if written.value(None) is None)
        return len(real) > 0 and not (real % 1).any() and any((written.point or 0) % 1 for written in texts)

    def is_money(self) -> Any:
        """Which cells name a currency."""
        return np.isin(np.arange(len(self.cells)), list(self.currencies))

    def fail(self, rows: Any, rule: str, advice: Remedy | None = None) -> None:
        """Mark rows as faulty."""
        for row in np.flatnonzero(rows).tolist():
            self.faults[row] = WrongKind(self.name, self.cells[row], rule, advice)


def percent_rows(column: NumberColumn, each: Input, header_says_percent: bool) -> Any:
    """Which bare numbers of a share column are percentages, judged by the whole column. Doubtful rows fail."""
    bare = ~column.has_percent_sign
    size = np.where(bare, abs(column.numbers), np.nan)
    large, small = (size > 1) & (size < np.inf), (size > 0) & (size <= 1)
    rule = "plainly a fraction or a percentage, like the rest of its column"
    advice = remedy("Use {}.", choose_unit(each.name, "percent", "fraction"))
    if not large.any() or (each.may_exceed_one and not header_says_percent):
        return np.zeros(len(size), bool)
    if header_says_percent and (large.sum() >= small.sum() or size[large].min() < 10 * size[small].max()):
        return bare
    if large.sum() > small.sum() and size[large].max() >= 2:
        column.fail(small, rule, advice)
        return bare
    column.fail(large, rule, advice)
    return np.zeros(len(size), bool)
