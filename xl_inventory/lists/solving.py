"""Solving the rows of a list: each under its own model, and one bad row stopping no other."""

from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..models.core.arrays import NONE, ZERO, take
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.catalog import all_inputs, all_outputs, inputs_of, model_named, outputs_of
from ..planning.choice import TRY_AUTO, is_auto, model_or_first, simplest_models
from ..planning.limits import LimitReport, solve_together
from ..planning.orders import orders_without_demand
from ..planning.problem import Problem
from .columns.checks import says_something
from .columns.layout import ItemList
from .columns.reading import Reading
from .files.grid import Column
from .options import Options

Groups = dict[Model, Any]
"""The rows of each model."""
_NO_DEMAND = "Demand is 0, so nothing needs ordering."
_ZERO_WITHOUT_DEMAND = (
    *("quantity", "whole_quantity", "controllable_cost", "shortage", "max_stock", "run_time"),
    *("textbook_quantity", "textbook_cost", "textbook_saving"),
)


class Solved(NamedTuple):
    """A column for each result, with NaN or empty text where a row has none."""

    results: dict[str, Column]
    errors: dict[int, InputError]
    limits: LimitReport | None
    problems: list[tuple[Problem, Any]]
    """Each model's batch, and its rows."""


def solve_rows(items: ItemList, reading: Reading, groups: Groups, options: Options) -> Solved:
    """Solve every row that has a model."""
    size, models = len(items.rows), list(groups) or [model_or_first(options.default_model)]
    problems = [problem_for(model, rows, items, reading) for model, rows in groups.items()]
    idle = [_without_demand(each, rows, items, reading) for each, rows in zip(problems, groups.values(), strict=True)]
    if options.space_limit is None and options.budget is None:
        answers, limits = [problem.solve() for problem in problems], None
    else:
        answers, limits = solve_together(problems, options.space_limit, options.budget)
    results = {
        name: np.full(size, "", object) if output.kind == "text" else np.full(size, np.nan)
        for name, output in all_outputs().items()
        if name == "error" or (any(name in outputs_of(model) for model in models) and output.is_shown(reading.values))
    }
    for name in ("current_cost", "saving") if "current_fill_rate" in results and "safety_stock" in results else ():
        results.setdefault(name, np.full(size, np.nan))  # last, so that the other results keep their places
    if "safety_stock" not in results:
        results.pop("current_fill_rate", None)
    errors: dict[int, InputError] = {}
    for (model, rows), problem, answer, unwanted in zip(groups.items(), problems, answers, idle, strict=True):
        everywhere = slice(None) if len(rows) == size else rows
        for name in results.keys() & outputs_of(model).keys():
            results[name][everywhere] = answer.column(name)
            if name in _ZERO_WITHOUT_DEMAND or name.startswith("annual_"):
                results[name][rows[unwanted]] = 0.0
        results["note"][rows[unwanted]] = _NO_DEMAND
        if "order_now" in results and "order_now" in outputs_of(model) and unwanted.any():
            for name, values in orders_without_demand(problem.given).items():
                results[name][rows[unwanted]] = np.broadcast_to(np.array(values, results[name].dtype), len(rows))[
                    unwanted
                ]
        errors |= {int(rows[i]): error for i, error in answer.errors.items() if not unwanted[i]}
    for lacking, words in reading.lacks:
        errors |= {row: InputError(f"{words} {error}") for row, error in errors.items() if lacking[row]}
    return Solved(results, errors, limits, list(zip(problems, groups.values(), strict=True)))


def rows_by_model(reading: Reading, default: str, size: int) -> tuple[Groups, dict[int, InputError]]:
    """The rows of each model, and the errors of rows that have none. Notes in `reading` whether we chose any."""
    names = reading.values.get("model")
    for name in (default, *([names] if isinstance(names, str) else [])):
        model_or_first(name)  # one wrong name for all rows is no fault of a row
    by_name: dict[str, Any] = {}
    if isinstance(names, np.ndarray):
        for row, name in enumerate(names.tolist()):
            by_name.setdefault(default if name is None else name, []).append(row)
    elif size:
        by_name[names or default] = np.arange(size)
    parts: list[tuple[Model | InputError, Any]] = []
    unknown = []
    for name, rows in by_name.items():
        if is_auto(name):
            outcomes, places = simplest_models(reading.values, reading.faults, size)
            parts += [(each, np.asarray(rows)[places[rows] == k]) for k, each in enumerate(outcomes)]
            reading.is_auto = True
            continue
        try:
            parts.append((model_named(name), rows))
        except InputError as error:
            unknown += [error] * len(rows)
            parts.append((error, rows))
    if len(unknown) == size > 1:
        raise InputError(f"{unknown[0]} If that column means something else, rename it or pass --map model=")
    errors = {int(row): each for each, rows in parts if isinstance(each, InputError) for row in rows}
    models = dict.fromkeys(each for each, rows in parts if isinstance(each, Model) and len(rows))
    return {model: np.sort(np.concatenate([rows for each, rows in parts if each is model])) for model in models}, errors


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
    for where, text in reading.lacks:
        findings.note(where[chosen], text)
    is_ignored = NONE
    for name, value in reading.values.items():
        if name not in inputs and name in all_inputs() and name not in ("unit_of_measure", "today"):
            findings.note(says_something(take(value, chosen)), f"{name} is not used by the {model.name} model.")
            is_ignored = is_ignored | says_something(take(value, chosen))
    findings.note(is_ignored & (not reading.is_auto and model.name == "epq"), TRY_AUTO)
    return Problem(
        model, {name: take(reading.values[name], chosen) for name in inputs if name in reading.values}, findings
    )


def _without_demand(problem: Problem, rows: Any, items: ItemList, reading: Reading) -> Any:
    """Which of the rows have no demand, and none to come."""
    given = problem.given
    faulty = [row for name in ("demand", "on_hand", "on_order", "backlog") for row in reading.faults.get(name, {})]
    none = np.broadcast_to((given.demand == 0) & (given.get("demand_growth", ZERO) == 0), len(rows))
    return none & ~np.isin(rows, [*items.faults, *faulty]) if none.any() else none
