"""A plan that is not one lot for each item, such as orders by period or a machine's runs: a few tables and totals."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...models.core.findings import Findings
from ...planning.catalog import all_inputs
from ...reading.columns.checks import check_rivals, no_columns, says_something, unread_columns, unused_columns
from ...reading.columns.fields import TOGETHER
from ...reading.columns.layout import ItemList
from ...reading.combine import Tables
from ...reading.files.grid import Column
from ...reading.inputs import ReadList
from ...reading.options import Options
from .joint import SHARED, has_shared_cost

_FOR_LOTS = ("space_limit", "budget", "orders_per_year", "base_period")


class Field(NamedTuple):
    """A column of a table: its name for programs, its cells, and its kind as an `Output` has it."""

    name: str
    cells: Column
    kind: str


class Table(NamedTuple):
    """`name` goes on the sheet's tab."""

    name: str
    title: str
    fields: list[Field]

    def columns(self) -> dict[str, Column]:
        """The cells by name."""
        return {each.name: each.cells for each in self.fields}


class Gantt(NamedTuple):
    """One machine's runs, in days: for each item, when each of its setups starts, its run starts and its run ends."""

    title: str
    words: str
    runs: list[tuple[str, list[tuple[float, float, float]]]]


@dataclass
class Report(ReadList):
    """The first table is the one to act on, and the one that a CSV file holds."""

    tables: list[Table]
    figures: list[tuple[str, float, int]]
    """The totals: a label, a value and its number of decimals."""
    errors: dict[int, InputError]
    warnings: list[str]
    gantts: list[Gantt] = field(default_factory=list)

    @property
    def unused(self) -> list[str]:
        """The list's columns that nothing was read from."""
        return unused_columns(self.items, self.reading.matching)


Planner = Callable[[ItemList, Options, Tables], Report]


def start_report(
    read: ReadList, options: Options, what: str, used: Collection[str], needed: list[str]
) -> tuple[Findings, list[str]]:
    """Refuses a list that lacks an input or asks for something else too. Returns its rows' faults, and its warnings."""
    items, reading = read.items, read.reading
    others = [name for name in _FOR_LOTS if getattr(options, name) is not None] + [SHARED] * has_shared_cost(reading)
    if others:
        advice = f"remove the column or pass --map {SHARED}=" if others[0] == SHARED else "leave it blank."
        raise InputError(f"{others[0]} is given, but cannot be used together with {what}: {advice}")
    check_rivals(items, reading, [], used)
    has = reading.values.keys() | ({"holding_cost"} if "carrying_rate" in reading.values else set())
    if missing := [name for name in needed if name not in has]:
        raise no_columns(items, reading, missing)
    findings = Findings(len(items.rows))
    for faults in reversed([items.faults, *(reading.faults.get(name, {}) for name in used)]):
        findings.errors |= faults
    known = {*all_inputs(), *(each.name for each in TOGETHER)} - {*used, "today", "unit_of_measure"}
    spare = [name for name, value in reading.values.items() if name in known and np.any(says_something(value))]
    warnings = [f"Not used by {what}: {', '.join(spare)}."] * bool(spare)
    return findings, [*warnings, *unread_columns(items, reading.matching), *reading.doubts, *reading.warnings]


def error_column(errors: dict[int, InputError], size: int) -> Field:
    """Why each row failed, or nothing."""
    return Field("error", np.array([str(errors.get(row, "")) for row in range(size)], object), "text")
