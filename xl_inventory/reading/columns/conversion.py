"""One input's cells as numbers in its own unit."""

from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, choose_setting, note, remedy
from ...models.core.arrays import is_blank
from ...models.core.declarations import Input
from ...models.core.shared import DAYS_A_YEAR
from ..options import Options
from .layout import ItemList
from .matching import Source, title_of
from .period_columns import periods_so_far, unknown_period
from .reading import Reading
from .units import WORKING_DAY, Period, period_factor
from .values import NumberColumn, percent_rows

ASK_WORKING_DAYS = remedy(
    'say how many there are in a year with {}, or in a column "Working days".', choose_setting("working-days", "250")
)
_UNIT_IS_SAID = ("holding_cost", "backorder_cost", "demand", "production_rate", "screening_rate", "demand_growth")


def is_percent_format(items: ItemList, column: int) -> bool:
    """Whether the spreadsheet shows a column's numbers in per cent."""
    code = items.formats.get(column, "")
    return "%" in code and '"%' not in code and "\\%" not in code and '%"' not in code


class Conversion:
    """Reads one source into `reading`, and says in `steps` what was done."""

    def __init__(
        self, reading: Reading, items: ItemList, each: Input, source: Source, literal: bool, options: Options
    ) -> None:
        self._reading, self._items, self._each, self._source = reading, items, each, source
        self._title = show(title_of(source, items.headers))
        self._columns: list[NumberColumn] = [reading.numbers[j] for j in source.columns]
        self.steps: list[str] = []
        numbers = self._as_shares(literal) if each.kind == "share" else self._as_plain()
        if any(column.with_comma for column in self._columns):
            self.steps.append("decimal comma")
        elif any("," in column.cells[row] for column in self._columns for row in column.texts):
            self.steps.append("commas mark thousands")
        numbers = self._in_own_unit(self._added_up(options) if len(self._columns) > 1 else numbers)
        if each.zero_is_unset and not literal and (numbers == 0).any():
            numbers = np.where(numbers == 0, np.nan, numbers)
            self.steps.append("0 means not set")
        reading.values[each.name] = numbers
        reading.faults[each.name] = {row: fault for column in self._columns for row, fault in column.faults.items()}

    def _as_plain(self) -> Any:
        each, first = self._each, self._columns[0]
        for column in self._columns:
            column.fail(column.has_percent_sign, f"in {each.unit}, not a percentage")
            if "money" not in each.unit and column.currencies:
                column.fail(column.is_money(), f"in {each.unit}, not money")
        if "money" in each.unit and (first.currencies or self._source.currency):
            marks = np.full(len(first.cells), self._source.currency, object)
            marks[list(first.currencies)] = list(first.currencies.values())
            self._reading.currencies[each.name] = marks
        return first.numbers

    def _as_shares(self, literal: bool) -> Any:
        each, source, column = self._each, self._source, self._columns[0]
        if source.scale == "fraction" or (is_percent_format(self._items, source.columns[0]) and not source.scale):
            return column.numbers
        rows = ~column.has_percent_sign
        if not source.scale:
            rows = percent_rows(column, each, source.percent) if source.percent or not literal else rows & False
        if not (rows & (column.numbers != 0) & ~is_blank(column.numbers)).any():
            self.steps += [] if column.has_percent_sign.any() else ["fractions: 0.17 is 17%"]
            return column.numbers
        self.steps.append("percentages: 17 is 17%")
        if not source.scale:
            doubtful = rows & (column.numbers != 0) & (abs(column.numbers) <= (1 if source.percent else np.inf))
            words = f"{each.name} is read as a percentage, like its column."
            self._reading.say(note(Kind.ASSUMED_UNIT, doubtful, words, about=each.name))
        return np.where(rows, column.numbers / 100, column.numbers)

    def _added_up(self, options: Options) -> Any:
        """The sum of the columns or, where they are periods, their mean."""
        table = np.array([column.numbers for column in self._columns])
        if self._source.period:
            count = periods_so_far(table.T, self._source.stamps, self._source.period, options.date)
            if count < len(table):
                self.steps.append(f"the last {len(table) - count} are empty or not over, and left out")
            table = table[:count]
        blanks, name = is_blank(table).sum(axis=0), self._each.name
        has_gaps = (blanks > 0) & (blanks < len(table))
        self._reading.say(note(Kind.BLANK_CELLS, has_gaps, f"Blank {name} cells count as 0.", about=name))
        total = np.where(blanks == len(table), np.nan, np.nansum(table, axis=0))
        if self._source.period is None and self._source.stamps:
            raise unknown_period(self._title, name)
        self.steps.append(f"{'mean' if self._source.period else 'sum'} of {len(table)} columns")
        return total / len(table) if self._source.period else total

    def _factor(self, period: Period) -> Any:
        """Once the working days are known, a daily figure is by the working day, and a lead time only if it says so."""
        factor, is_duration = period_factor(self._each, period) or 1, self._each.unit == "days"
        working = self._reading.values.get("working_days")
        is_daily = period == Period("day") and self._each.unit == "units a year" and not self._has_dates()
        if period.name != WORKING_DAY and not (is_daily and working is not None):
            return factor
        if working is None:
            raise InputError(f"{self._title} is by the working day:", ASK_WORKING_DAYS)
        return factor * DAYS_A_YEAR / working if is_duration else factor * working / DAYS_A_YEAR

    def _has_dates(self) -> bool:
        return any(stamp.is_dated or stamp.is_weekday for stamp in self._source.stamps)

    def _in_own_unit(self, numbers: Any) -> Any:
        each, period, own_units = self._each, self._source.period, self._columns[0].own_units
        factor = self._factor(period) if period else 1
        factor = np.sqrt(factor) if each.name == "demand_sd" else factor
        if np.any(factor != 1):
            times = f"times {factor:.6g}" if np.ndim(factor) == 0 else "times its row's working days"
            self.steps.append(f"by {period}: {times}")
        elif each.unit == "days" and not period and len(own_units) < (~is_blank(numbers)).sum():
            self.steps.append("no unit is given, so days are assumed")
        elif each.name == "holding_cost" or (each.name in _UNIT_IS_SAID and len(self._columns) == 1 and not period):
            self.steps.append(f"taken as {each.unit}")
        if own_units:
            factor = np.array(np.broadcast_to(factor, len(numbers)), float)
            by_unit = {unit: np.broadcast_to(self._factor(unit), len(numbers)) for unit in set(own_units.values())}
            factor[list(own_units)] = [by_unit[unit][row] for row, unit in own_units.items()]
            self.steps.append("cells that name a unit are turned into days")
        return numbers * factor if np.any(factor != 1) else numbers
