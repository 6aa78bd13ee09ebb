"""Solving the rows of a list: each under its own model, and one bad row stopping no other."""

from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..models.core.arrays import NONE, ZERO, take
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.answer import Answer
from ..planning.catalog import JOINT_OUTPUTS, all_inputs, all_outputs, inputs_of, model_named, outputs_of
from ..planning.choice import TRY_AUTO, is_auto, model_or_first, simplest_models
from ..planning.joint import Joining, JointReport, solve_jointly
from ..planning.limits import LimitReport, solve_together
from ..planning.orders import orders_without_demand
from ..planning.problem import Problem
from ..planning.validation import checked_where_given
from ..reading.columns.checks import says_something
from ..reading.columns.layout import ItemList
from ..reading.columns.reading import Reading
from ..reading.files.grid import Column
from ..reading.options import Options
from .together.joint import SupplierGroups, add_items_due_soon

Groups = dict[Model, Any]
"""The rows of each model."""
_NO_DEMAND = "Demand is 0, so nothing needs ordering."
_ONLY_BACKLOG = "Demand is 0, so only what is owed to customers is ordered."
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
    """Each batch, and its rows."""
    joint: JointReport | None


def _parts(groups: Groups, joint: SupplierGroups | None) -> list[tuple[Model, Any]]:
    """Each model's rows: first those that are planned on their own, and then those that are ordered jointly."""
    if joint is None:
        return list(groups.items())
    parts = ((model, rows[(joint.supplier[rows] >= 0) == side]) for side in (0, 1) for model, rows in groups.items())
    return [(model, rows) for model, rows in parts if len(rows)]


def _answers(
    problems: list[tuple[Problem, Any]], options: Options, joint: SupplierGroups | None
) -> tuple[list[Answer], LimitReport | None, JointReport | None]:
    if options.space_limit is not None or options.budget is not None:
        return *solve_together([problem for problem, _ in problems], options.space_limit, options.budget), None
    answers = [problem.solve() for problem, rows in problems if joint is None or joint.supplier[rows[0]] < 0]
    if joint is None:
        return answers, None, None
    sharing = problems[len(answers) :]
    joinings = [Joining(joint.supplier[rows], joint.setup_cost[rows]) for _, rows in sharing]
    more, report = solve_jointly([each for each, _ in sharing], joinings, joint.names, joint.shared, joint.base)
    return answers + more, None, report


def solve_rows(
    items: ItemList, reading: Reading, groups: Groups, options: Options, joint: SupplierGroups | None = None
) -> Solved:
    """Solve every row that has a model."""
    size, models = len(items.rows), list(groups) or [model_or_first(options.default_model)]
    reading = joint.reading if joint else reading
    problems = [(problem_for(model, rows, items, reading), rows) for model, rows in _parts(groups, joint)]
    idle = [_without_demand(problem) for problem, _ in problems]
    answers, limits, report = _answers(problems, options, joint)
    results = {
        name: np.full(size, "", object) if output.kind == "text" else np.full(size, np.nan)
        for name, output in all_outputs().items()
        if name == "error" or (any(name in outputs_of(model) for model in models) and output.is_shown(reading.values))
    }
    for name in ("current_cost", "saving") if "current_fill_rate" in results and "safety_stock" in results else ():
        results.setdefault(name, np.full(size, np.nan))  # last, so that the other results keep their places
    if "safety_stock" not in results:
        results.pop("current_fill_rate", None)
    added = {each.name: np.full(size, np.nan) for each in JOINT_OUTPUTS if joint}
    results |= added
    errors: dict[int, InputError] = {}
    for (problem, rows), answer, unwanted in zip(problems, answers, idle, strict=True):
        model, everywhere = problem.model, slice(None) if len(rows) == size else rows
        for name in results.keys() & {*outputs_of(model), *added}:
            results[name][everywhere] = answer.column(name)
        errors |= {int(rows[i]): error for i, error in answer.errors.items() if not unwanted[i]}
        if unwanted.any():
            errors |= _fill_in_without_demand(results, model, rows[unwanted], items, reading)
    for lacking, words in reading.lacks:
        errors |= {row: InputError(f"{words} {error}") for row, error in errors.items() if lacking[row]}
    if joint:
        add_items_due_soon(results, problems, joint)
    return Solved(results, errors, limits, problems, report)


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
    return Problem(model, _values_of(model, rows, items, reading), _reading_findings(model, rows, items, reading))


def _values_of(model: Model, rows: Any, items: ItemList, reading: Reading) -> dict[str, Any]:
    chosen = slice(None) if len(rows) == len(items.rows) else rows
    return {name: take(reading.values[name], chosen) for name in inputs_of(model) if name in reading.values}


def _reading_findings(model: Model, rows: Any, items: ItemList, reading: Reading) -> Findings:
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
    return findings


def _without_demand(problem: Problem) -> Any:
    """Which of the rows have no demand, and none to come."""
    given = problem.given
    return np.broadcast_to((given.demand == 0) & (given.get("demand_growth", ZERO) == 0), problem.findings.size)


def _fill_in_without_demand(
    results: dict[str, Column], model: Model, rows: Any, items: ItemList, reading: Reading
) -> dict[int, InputError]:
    """Such rows need no costs, but what they do have must be legal. Returns the errors of those where it is not."""
    findings = _reading_findings(model, rows, items, reading)
    given = checked_where_given(model, _values_of(model, rows, items, reading), findings)
    with np.errstate(all="ignore"):
        orders = orders_without_demand(given, findings) if "on_hand" in inputs_of(model) else {}
    is_good = ~findings.failed()
    for name in results.keys() & outputs_of(model).keys():
        if name in _ZERO_WITHOUT_DEMAND or name.startswith("annual_"):
            results[name][rows[is_good]] = 0.0
        elif name in orders:
            results[name][rows[is_good]] = np.broadcast_to(np.array(orders[name], results[name].dtype), len(rows))[
                is_good
            ]
    is_owed = np.broadcast_to(orders.get("order_now", 0.0) > 0, len(rows))
    results["note"][rows[is_good]] = np.where(is_owed, _ONLY_BACKLOG, _NO_DEMAND)[is_good]
    return {int(rows[i]): error for i, error in findings.errors.items()}
