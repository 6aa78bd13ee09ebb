"""A plan that is not one lot for each item, such as orders by period or a machine's runs: a few tables and totals."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...messages import PASS, Kind, doubt, ignore_column, remedy
from ...models.core.findings import Findings
from ...planning.catalog import all_inputs
from ...reading.columns.checks import check_rivals, no_columns, says_something
from ...reading.columns.fields import TOGETHER
from ...reading.inputs import Inputs
from ...reading.options import Options
from ...reading.sources import Sources
from ...support.table import Figure, Table
from ..plan import Outcome
from ..suppliers import SHARED, has_shared_cost

_FOR_LOTS = ("space_limit", "budget", "orders_per_year", "base_period")


class Gantt(NamedTuple):
    """One machine's runs, in days: for each item, when each of its setups starts, its run starts and its run ends."""

    title: str
    words: str
    runs: list[tuple[str, list[tuple[float, float, float]]]]


@dataclass(frozen=True, eq=False)
class Report(Outcome):
    """The first table is the one to act on, and the one that a CSV file holds."""

    tables: Sequence[Table]
    figures: Sequence[Figure]
    gantts: Sequence[Gantt]


Planner = Callable[[Sources, Options], Report]


def start_report(
    inputs: Inputs, options: Options, what: str, used: Collection[str], needed: list[str]
) -> tuple[Inputs, Findings]:
    """Refuses a list that lacks an input or asks for something else too. The findings have its rows' faults."""
    for name in (name for name in _FOR_LOTS if getattr(options, name) is not None):
        raise InputError(f"{name} is given, but cannot be used together with {what}: leave it blank.")
    if has_shared_cost(inputs):
        advice = remedy("remove the column or {} {}", PASS, ignore_column(SHARED))
        raise InputError(f"{SHARED} is given, but cannot be used together with {what}:", advice)
    check_rivals(inputs.items, inputs, [], used)
    has = inputs.values.keys() | ({"holding_cost"} if "carrying_rate" in inputs.values else set())
    if missing := [name for name in needed if name not in has]:
        raise no_columns(inputs.items, inputs, missing)
    findings = Findings(inputs.size)
    for faults in reversed([inputs.items.faults, *(inputs.faults.get(name, {}) for name in used)]):
        findings.errors |= faults
    known = {*all_inputs(), *(each.name for each in TOGETHER)} - {*used, "today", "unit_of_measure"}
    if spare := [name for name, value in inputs.values.items() if name in known and np.any(says_something(value))]:
        inputs = inputs.saying(doubt(Kind.UNUSED_INPUT, f"Not used by {what}: {', '.join(spare)}."))
    return inputs, findings
