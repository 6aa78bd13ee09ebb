"""A list of items that share one machine or several, planned into runs."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...errors import InputError, show
from ...models.core.shared import DAYS_A_YEAR
from ...planning.machine import INPUTS, Schedule, best_schedule, checked_items
from ...reading.columns.identity import numbered
from ...reading.columns.layout import ItemList
from ...reading.columns.units import Period
from ...reading.combine import Tables, gather
from ...reading.files.grid import column_of
from ...reading.inputs import ReadList
from ...reading.options import Options
from .report import Field, Gantt, Report, Table, error_column, start_report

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


@dataclass
class MachineReport(Report):
    """Its tables are the runs, the items and the machines."""

    run_rows: Any = field(default_factory=list)
    """The list's row of each run."""


def schedule_list(items: ItemList, options: Options, tables: Tables) -> MachineReport:
    """A machine with a row that fails gets no schedule, as one without that item could not be run."""
    read = ReadList(*gather(items, options, tables)[:2])
    reading, size = read.reading, len(read.items.rows)
    findings, warnings = start_report(read, options, "a machine's schedule", _USED, _NEEDED)
    values = {name: reading.values[name] for name in _USED if name in reading.values}
    source, year = reading.matching.sources.get("setup_days"), np.broadcast_to(float(DAYS_A_YEAR), size)
    if "working_days" in reading.values:
        year = reading.column("working_days", size)
        if not source or source.period in (None, Period("day")):  # any other unit is in calendar days by now
            values["working_days"] = year
            reading.explain("setup_days", "taken as working days")
    p, texts = checked_items(values, findings), reading.texts("machine", size).tolist()
    if any(texts):
        findings.refuse(np.array([not text for text in texts]), "machine is blank: say which machine makes the item.")
    idle = [row for row in np.flatnonzero(p.demand == 0).tolist() if row not in read.items.faults]
    errors = {row: error for row, error in findings.errors.items() if row not in idle}
    labels, (numbers, names) = read.labels(list(range(size))), numbered(texts if any(texts) else ["-"] * size)
    planned: list[tuple[str, Any, Schedule]] = []
    for number, name in enumerate(names if any(texts) else [""]):
        rows = np.setdiff1d(np.flatnonzero(numbers == number), idle)
        machine = f"The machine {show(name)}" if name else "The machine"
        try:
            if (row := next((row for row in rows.tolist() if row in errors), None)) is not None:
                raise InputError(f"{machine} has no schedule until {show(labels[row])} is mended: {errors[row]}")
            planned += [(name, rows, best_schedule(p.take(rows), machine))] if len(rows) else []
        except InputError as error:
            errors = dict.fromkeys(rows.tolist(), error) | errors
    report = MachineReport(
        read.items, reading, [], _figures(planned, len(errors)), dict(sorted(errors.items())), warnings
    )
    _tabulate(report, planned, column_of(labels), column_of(texts) if any(texts) else None, year)
    report.gantts += [
        _gantt(name, schedule, [labels[row] for row in rows], year[rows[0]]) for name, rows, schedule in planned
    ]
    return report


def _figures(planned: list[tuple[str, Any, Schedule]], failed: int) -> list[tuple[str, float, int]]:
    cost = sum(each.annual_cost for *_, each in planned)
    bound = sum(each.lower_bound for *_, each in planned)
    common = sum(each.common_cycle_cost for *_, each in planned)
    return [
        ("Items scheduled", sum(len(rows) for _, rows, _ in planned), 0),
        ("Items that failed", failed, 0),
        ("Setups and holding, a year", cost, 2),
        ("Yearly saving against one common cycle", common - cost, 2),
        ("Most that a better schedule could save", cost - bound, 2),
    ]


def _tabulate(
    report: MachineReport, planned: list[tuple[str, Any, Schedule]], labels: Any, machines: Any, year: Any
) -> None:
    rows = report.run_rows = np.concatenate([np.zeros(0, int), *(own[each.runs["item"]] for _, own, each in planned)])
    runs = {name: np.concatenate([[], *(each.runs[name] for *_, each in planned)]) for name in _RUNS}

    def named(chosen: Any) -> list[Field]:
        return [Field("item", labels[chosen], "text")] + (
            [] if machines is None else [Field("machine", machines[chosen], "text")]
        )

    def of_items(values: Any) -> Any:
        column = np.full(len(labels), np.nan)
        column[rows] = values
        return column

    days = [Field(f"{name}_day", runs[name] * year[rows], "units") for name in ("setup_start", "start", "end")]
    in_years = [Field(name, runs[name], kind) for name, kind in _RUNS.items()]
    every = runs["quantity"] / report.reading.column("demand", len(labels))[rows] * year[rows]
    items = [Field(name, of_items(runs[name]), "units") for name in ("quantity", "opening_stock")]
    items += [Field("every_days", of_items(every), "days"), error_column(report.errors, len(labels))]
    totals = [
        Field(name, np.array([getattr(each, name) for *_, each in planned]), kind) for name, kind in _MACHINES.items()
    ]
    report.tables += [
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
