"""A list of items that share one machine or several, planned into runs."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...models.core.arrays import Floats
from ...models.core.shared import DAYS_A_YEAR
from ...planning.machine import INPUTS, Schedule, best_schedule, checked_items
from ...reading.columns.identity import numbered
from ...reading.columns.units import Period
from ...reading.combine import combine
from ...reading.files.grid import column_of
from ...reading.options import Options
from ...reading.sources import Sources
from ...support.table import Field, Figure, Table
from ..forecasting import forecast
from ..plan import Outcome
from .report import Gantt, Report, start_report

_USED = tuple(each.name for each in INPUTS)
_NEEDED = ["demand", "production_rate", "setup_cost", "setup_days", "holding_cost"]
_RUNS = {"start": "years", "end": "years", "quantity": "units", "setup_start": "years", "opening_stock": "units"}
_MACHINES = {
    "cycle": "years",
    "annual_cost": "money",
    "lower_bound": "money",
    "common_cycle_cost": "money",
    "load": "share",
}


class _Machine(NamedTuple):
    name: str
    rows: Any
    schedule: Schedule


@dataclass(frozen=True, eq=False)
class MachineReport(Report):
    """Its tables are the runs, the items and the machines."""

    run_rows: Any
    """The list's row of each run."""


def schedule_list(sources: Sources, options: Options) -> MachineReport:
    """A machine with a row that fails gets no schedule, as one without that item could not be run."""
    inputs = forecast(combine(sources, options)).inputs
    inputs, findings = start_report(inputs, options, "a machine's schedule", _USED, _NEEDED)
    size = inputs.size
    values = {name: inputs.values[name] for name in _USED if name in inputs.values}
    source, year = inputs.matching.sources.get("setup_days"), np.broadcast_to(float(DAYS_A_YEAR), size)
    if "working_days" in inputs.values:
        year = inputs.column("working_days")
        if not source or source.period in (None, Period("day")):  # any other unit is in calendar days by now
            values["working_days"] = year
            inputs = inputs.explained("setup_days", "taken as working days")
    p, texts = checked_items(values, findings), inputs.texts("machine").tolist()
    if any(texts):
        findings.refuse(np.array([not text for text in texts]), "machine is blank: say which machine makes the item.")
    idle = [row for row in np.flatnonzero(p.demand == 0).tolist() if row not in inputs.items.faults]
    errors = {row: error for row, error in findings.errors.items() if row not in idle}
    labels, (numbers, names) = inputs.labels(), numbered(texts if any(texts) else ["-"] * size)
    planned: list[_Machine] = []
    for number, name in enumerate(names if any(texts) else [""]):
        rows = np.setdiff1d(np.flatnonzero(numbers == number), idle)
        machine = f"The machine {show(name)}" if name else "The machine"
        try:
            if (row := next((row for row in rows.tolist() if row in errors), None)) is not None:
                raise errors[row].after(f"{machine} has no schedule until {show(labels[row])} is mended:")
            if len(rows):
                planned.append(_Machine(name, rows, best_schedule(p.take(rows), machine)))
        except InputError as error:
            errors = dict.fromkeys(rows.tolist(), error) | errors
    outcome = Outcome(inputs, dict(sorted(errors.items())), inputs.notices, options.interface)
    run_rows = np.concatenate([np.zeros(0, int), *(rows[each.runs["item"]] for _, rows, each in planned)])
    gantts = [_gantt(name, each, [labels[row] for row in rows], year[rows[0]]) for name, rows, each in planned]
    return MachineReport(
        **vars(outcome),
        tables=_tables(outcome, planned, run_rows, year),
        figures=_figures(planned, len(errors)),
        gantts=gantts,
        run_rows=run_rows,
    )


def _figures(planned: list[_Machine], failed: int) -> list[Figure]:
    cost = sum(each.annual_cost for *_, each in planned)
    bound = sum(each.lower_bound for *_, each in planned)
    common = sum(each.common_cycle_cost for *_, each in planned)
    return [
        Figure("Items scheduled", sum(len(rows) for _, rows, _ in planned), 0),
        Figure("Items that failed", failed, 0),
        Figure("Setups and holding, a year", cost, 2),
        Figure("Yearly saving against one common cycle", common - cost, 2),
        Figure("Most that a better schedule could save", cost - bound, 2),
    ]


def _tables(outcome: Outcome, planned: list[_Machine], rows: Any, year: Floats) -> list[Table]:
    labels, machines = column_of(outcome.inputs.labels()), outcome.inputs.texts("machine")
    runs = {name: np.concatenate([[], *(each.runs[name] for *_, each in planned)]) for name in _RUNS}

    def named(chosen: Any) -> list[Field]:
        item = Field("item", labels[chosen])
        return [item, Field("machine", machines[chosen])] if any(machines) else [item]

    def of_items(values: Any) -> Any:
        column = np.full(len(labels), np.nan)
        column[rows] = values
        return column

    days = [Field(f"{name}_day", runs[name] * year[rows], "units") for name in ("setup_start", "start", "end")]
    in_years = [Field(name, runs[name], kind) for name, kind in _RUNS.items()]
    every = runs["quantity"] / outcome.inputs.column("demand")[rows] * year[rows]
    items = [Field(name, of_items(runs[name]), "units") for name in ("quantity", "opening_stock")]
    items += [Field("every_days", of_items(every), "days"), Field("error", outcome.error_texts())]
    totals = [
        Field(name, np.array([getattr(each, name) for *_, each in planned]), kind) for name, kind in _MACHINES.items()
    ]
    return [
        Table("runs", "Every run of one cycle. Start and end are in years", [*named(rows), *in_years, *days]),
        Table("items", "Each item's run, and the stock that it needs at the outset", [*named(slice(None)), *items]),
        Table("machines", "Each machine's cycle, in years, and its yearly cost", [
            Field("machine", column_of([name for name, *_ in planned]), "text"), *totals,
        ]),
    ]  # fmt: skip


def _gantt(name: str, schedule: Schedule, labels: list[str], year: float) -> Gantt:
    runs: list[list[tuple[float, float, float]]] = [[] for _ in labels]
    times = (year * schedule.runs[each] for each in ("setup_start", "start", "end"))
    for item, setup, start, end in zip(schedule.runs["item"].tolist(), *times, strict=True):
        runs[item].append((float(setup), float(start), float(end)))
    words = (
        f"It repeats every {schedule.cycle * year:,.1f} days, and is busy {schedule.load:.1%} of the time. Setups and "
        f"holding cost {schedule.annual_cost:,.2f} a year; no schedule can cost less than {schedule.lower_bound:,.2f}."
    )
    return Gantt(name or "The machine", words, list(zip(labels, runs, strict=True)))
