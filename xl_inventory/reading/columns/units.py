"""Periods, and what turns a figure by the period into an input's own unit."""

from typing import NamedTuple

from ...models.core.declarations import Input
from ...models.core.shared import DAYS_A_YEAR

PER_YEAR = {"day": DAYS_A_YEAR, "week": 52, "month": 12, "quarter": 4, "year": 1}
MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
IN_A_DAY = {"hour": 24, "second": 86_400}
"""Some systems keep durations in these."""
WORKING_DAY = "working day"


class Period(NamedTuple):
    """A span of time, such as 30 days."""

    name: str
    length: float = 1

    def __str__(self) -> str:
        return f"the {self.name}" if self.length == 1 else f"{self.length:.4g} {self.name}s"


def period_factor(each: Input, period: Period) -> float | None:
    """What turns a value per `period`, or in such periods, into the input's unit; None if that makes no sense.

    A working day counts as a day here, and is corrected once the number of them is known.
    """
    if period.name in IN_A_DAY:
        return 1 / IN_A_DAY[period.name]
    name = "day" if period.name == WORKING_DAY else period.name
    if each.unit.endswith("a year"):
        return PER_YEAR[name] / period.length if period.length == 1 or each.unit.startswith("units") else None
    days = 7 if name == "week" else DAYS_A_YEAR / PER_YEAR[name]
    if each.unit in ("days", "years") and period.length == 1:
        return days if each.unit == "days" else days / DAYS_A_YEAR
    return 1 if period == Period("year") and "year" in each.unit else None
