"""Solving an item list: every row under its own model, and one bad row stopping no other."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..models.core.arrays import ZERO, take
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.catalog import all_outputs, inputs_of, model_named, outputs_of
from ..planning.limits import LimitReport, solve_together
from ..planning.problem import Problem
from ..support.cells import as_text
from .columns.checks import check_columns, ignored_inputs, says_something, unread_columns
from .columns.headers import names_items
from .columns.layout import ItemList
from .columns.planner_sheet import with_sheet_limits
from .columns.reading import Reading, read_inputs
from .files.grid import Column
from .options import Options

_NO_DEMAND = "Demand is 0, so nothing needs ordering."
_ZERO_WITHOUT_DEMAND = ("quantity", "shortage", "max_stock", "run_time", "textbook_quantity", "textbook_cost")


@dataclass
class Plan:
    """The results of a list, a column for each, with NaN or empty text where a row has none."""

    items: ItemList
    reading: Reading
    models: list[Model]
    results: dict[str, Column]
    errors: dict[int, InputError]
    warnings: list[str]
    """Columns that look like inputs but were not used."""
    limits: LimitReport | None

    def total(self, name: str) -> float:
        """The sum of a result over the solved rows."""
        return float(np.nansum(self.results[name]))

    def user_headers(self) -> list[Any]:
        """The list's own headers. One that a result also has becomes `name (input)`."""
        headers: list[Any] = []
        for header in self.items.headers:
            if isinstance(header, str) and header.strip().lower() in self.results:
                header += " (input)"
                while header in self.items.headers:
                    header += " (input)"
            headers.append(header)
        return headers

    def labels(self, rows: list[int]) -> list[str]:
        """What to call some rows: their label, or else their place."""
        column = self.label_column()
        names = ["" if column is None else as_text(self.items.columns[column][row]).strip() for row in rows]
        return [name or self.items.place(self.items.rows[row]) for name, row in zip(names, rows, strict=True)]

    def label_column(self) -> int | None:
        """The column that names the items: the first that is called so, or else the first that is no input."""
        used = {j for source in self.reading.matching.sources.values() for j in source.columns}
        spare = {j: as_text(header) for j, header in enumerate(self.items.headers) if j not in used}
        return min(spare, key=lambda j: (not names_items(spare[j]), not spare[j]), default=None)

    def largest(self, name: str, count: int) -> list[int]:
        """The rows with the highest values of a result, highest first, leaving out those not above 0."""
        values = np.nan_to_num(self.results[name])
        return [row for row in np.argsort(-values, kind="stable")[:count].tolist() if values[row] > 0]


def solve_list(items: ItemList, options: Options, warn_in_notes: bool = False, literal: bool = False) -> Plan:
    """Solve every row. `warn_in_notes` is for callers that have nowhere else to show warnings."""
    options = with_sheet_limits(options, items.grid)
    reading, size = read_inputs(items, options, literal), len(items.rows)
    groups, errors = rows_by_model(reading, options.model, size)
    models = list(groups) or [model_named(options.model)]
    check_columns(items, reading, models)
    unread = unread_columns(items, reading.matching)
    warnings = ignored_inputs(reading, models) + unread
    problems = [problem_for(model, rows, items, reading) for model, rows in groups.items()]
    idle = [
        _without_demand(problem, rows, items, reading) for problem, rows in zip(problems, groups.values(), strict=True)
    ]
    if options.space_limit is None and options.budget is None:
        answers, limits = [problem.solve() for problem in problems], None
    else:
        answers, limits = solve_together(problems, options.space_limit, options.budget)
    results = {
        name: np.full(size, "", object) if output.kind == "text" else np.full(size, np.nan)
        for name, output in all_outputs().items()
        if name == "error"
        or (any(name in outputs_of(model) for model in models) and (not output.needs or output.needs in reading.values))
    }
    for (model, rows), answer, unwanted in zip(groups.items(), answers, idle, strict=True):
        everywhere = slice(None) if len(rows) == size else rows
        for name in results.keys() & outputs_of(model).keys():
            results[name][everywhere] = answer.column(name)
            if name in _ZERO_WITHOUT_DEMAND or name.startswith("annual_") or name == "textbook_saving":
                results[name][rows[unwanted]] = 0.0
        results["note"][rows[unwanted]] = _NO_DEMAND
        errors |= {int(rows[i]): error for i, error in answer.errors.items() if not unwanted[i]}
    if warn_in_notes and unread:
        notes, words = results["note"], " ".join(unread)
        results["note"] = np.where(notes == "", words, notes + f" {words}").astype(object)
    results["error"][list(errors)] = [str(error) for error in errors.values()]
    return Plan(items, reading, models, results, dict(sorted(errors.items())), warnings, limits)


def rows_by_model(reading: Reading, default: str, size: int) -> tuple[dict[Model, Any], dict[int, InputError]]:
    """The rows of each model, and the errors of rows whose model is unknown."""
    names, fallback = reading.values.get("model"), model_named(default)
    if not isinstance(names, np.ndarray):
        return {fallback if names is None else model_named(names): np.arange(size)} if size else {}, {}
    by_name: dict[str | None, list[int]] = {}
    for row, name in enumerate(names.tolist()):
        by_name.setdefault(name, []).append(row)
    groups: dict[Model, list[int]] = {}
    errors: dict[int, InputError] = {}
    for name, rows in by_name.items():
        try:
            groups.setdefault(fallback if name is None else model_named(name), []).extend(rows)
        except InputError as error:
            errors |= dict.fromkeys(rows, error)
    if errors and not groups and len(errors) > 1:
        raise InputError(f"{errors[0]} If that column means something else, rename it or pass --map model=")
    return {model: np.sort(rows) for model, rows in groups.items()}, errors


def problem_for(model: Model, rows: Any, items: ItemList, reading: Reading) -> Problem:
    """Some rows as a batch of one model, with their reading faults and notes."""
    findings, inputs = Findings(len(rows)), inputs_of(model)
    chosen = slice(None) if len(rows) == len(items.rows) else rows
    for faults in (items.faults, *(reading.faults.get(name, {}) for name in inputs)):
        if faults:
            for i in np.flatnonzero(np.isin(rows, list(faults))).tolist():
                findings.errors.setdefault(i, faults[rows[i]])
    for name, where, text in reading.notes:
        if name in inputs:
            findings.note(where[chosen], text)
    for name, value in reading.values.items():
        if name not in inputs and name != "model":
            findings.note(says_something(take(value, chosen)), f"{name} is not used by the {model.name} model.")
    return Problem(
        model, {name: take(reading.values[name], chosen) for name in inputs if name in reading.values}, findings
    )


def _without_demand(problem: Problem, rows: Any, items: ItemList, reading: Reading) -> Any:
    """Which of the rows have no demand, and none to come."""
    given = problem.given
    none = np.broadcast_to((given.demand == 0) & (given.get("demand_growth", ZERO) == 0), len(rows))
    return none & ~np.isin(rows, [*items.faults, *reading.faults.get("demand", {})]) if none.any() else none
