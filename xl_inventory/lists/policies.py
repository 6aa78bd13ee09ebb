"""Lots and reorder points for the rows of a list: each under its own model, and one bad row stopping no other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..messages import Kind, Severity
from ..models.core.arrays import BLANK, ZERO, Floats
from ..models.core.model import Model
from ..planning.answer import Answer
from ..planning.catalog import JOINT_OUTPUTS, all_outputs, inputs_of, outputs_of
from ..planning.choice import model_or_first
from ..planning.joint import Joining, JointReport, solve_jointly
from ..planning.limits import LimitReport, solve_together
from ..planning.orders import check_stock
from ..planning.problem import Problem
from ..planning.validation import checked_where_given
from ..reading.files.grid import Column
from ..reading.inputs import Inputs
from ..reading.options import Options
from .batches import ModelRows, batch_of
from .suppliers import SupplierGroups

_ZERO_WITHOUT_DEMAND = (
    *("quantity", "whole_quantity", "controllable_cost", "shortage", "max_stock", "run_time"),
    *("textbook_quantity", "textbook_cost", "textbook_saving"),
)
Batches = Sequence[tuple[Problem, Any]]
"""Each batch, and its rows."""


@dataclass(frozen=True, eq=False)
class Policies:
    """A column for each result, with NaN or empty text where a row has none. Those of today's order are empty."""

    inputs: Inputs
    model_rows: ModelRows
    models: Sequence[Model]
    problems: Batches
    results: Mapping[str, Column]
    errors: Mapping[int, InputError]
    has_no_demand: Any
    limits: LimitReport | None
    groups: SupplierGroups | None
    joint: JointReport | None

    def __post_init__(self) -> None:
        for column in self.results.values():
            column.flags.writeable = False

    def as_planned(self, name: str) -> Floats:
        """An input of every row; blank where the row failed, or its model does not take the input."""
        values = np.full(self.inputs.size, np.nan)
        for problem, rows in self.problems if name in self.inputs.values else ():
            values[slice(None) if len(rows) == len(values) else rows] = problem.given.get(name, BLANK)
        values[list(self.errors)] = np.nan
        return values


def solve_rows(inputs: Inputs, model_rows: ModelRows, options: Options, groups: SupplierGroups | None) -> Policies:
    """Solve every row that has a model."""
    models = list(model_rows.groups) or [model_or_first(options.default_model)]
    problems = [
        (Problem(model, *batch_of(model, rows, inputs, model_rows.is_auto), with_orders=False), rows)
        for model, rows in _parts(model_rows, groups)
    ]
    answers, limits, joint = _answers(problems, options, groups)
    results, errors = _empty_results(inputs, models, groups is not None), dict(model_rows.errors)
    has_no_demand = np.zeros(inputs.size, bool)
    for (problem, rows), answer in zip(problems, answers, strict=True):
        model, everywhere = problem.model, slice(None) if len(rows) == inputs.size else rows
        for name in results.keys() & {*outputs_of(model), *(each.name for each in JOINT_OUTPUTS)}:
            results[name][everywhere] = answer.column(name)
        has_no_demand[everywhere] = (problem.given.demand == 0) & (problem.given.get("demand_growth", ZERO) == 0)
        errors |= {int(rows[i]): error for i, error in answer.errors.items() if not has_no_demand[rows[i]]}
        if len(idle := rows[has_no_demand[rows]]):
            errors |= _errors_without_demand(model, idle, inputs)
            has_no_demand[list(errors)] = False
            for name in results.keys() & outputs_of(model).keys():
                if name in _ZERO_WITHOUT_DEMAND or name.startswith("annual_"):
                    results[name][idle[has_no_demand[idle]]] = 0.0
    for notice in inputs.notices:  # that another table has no row for an item is often why it fails
        if notice.kind is Kind.NO_PARTNER and notice.severity is Severity.NOTE:
            errors |= {row: error.after(notice.text) for row, error in errors.items() if notice.rows[row]}
    errors = dict(sorted(errors.items()))
    return Policies(inputs, model_rows, models, problems, results, errors, has_no_demand, limits, groups, joint)


def _parts(model_rows: ModelRows, groups: SupplierGroups | None) -> list[tuple[Model, Any]]:
    """Each model's rows: first those that are planned on their own, and then those that are ordered jointly."""
    parts = list(model_rows.groups.items())
    if groups is None:
        return parts
    is_joint = groups.supplier >= 0
    parts = [(model, rows[is_joint[rows] == side]) for side in (False, True) for model, rows in parts]
    return [(model, rows) for model, rows in parts if len(rows)]


def _answers(
    problems: Batches, options: Options, groups: SupplierGroups | None
) -> tuple[list[Answer], LimitReport | None, JointReport | None]:
    if options.space_limit is not None or options.budget is not None:
        return *solve_together([problem for problem, _ in problems], options.space_limit, options.budget), None
    answers = [problem.solve() for problem, rows in problems if groups is None or groups.supplier[rows[0]] < 0]
    if groups is None:
        return answers, None, None
    sharing = problems[len(answers) :]
    joinings = [Joining(groups.supplier[rows], groups.setup_cost[rows]) for _, rows in sharing]
    more, report = solve_jointly([each for each, _ in sharing], joinings, groups.names, groups.shared, groups.base)
    return answers + more, None, report


def _empty_results(inputs: Inputs, models: Sequence[Model], is_joint: bool) -> dict[str, Column]:
    """The results that some model gives, and that the list has the inputs for."""
    given = {"error"}.union(*(outputs_of(model) for model in models))
    names = [name for name, output in all_outputs().items() if name in given and output.is_shown(inputs.values)]
    if "current_fill_rate" in names and "safety_stock" in names:
        names += ["current_cost", "saving"]  # last, so that the other results keep their places
    elif "current_fill_rate" in names:
        names.remove("current_fill_rate")
    if is_joint:
        names += [each.name for each in JOINT_OUTPUTS]
    return {
        name: np.full(inputs.size, "", object) if all_outputs()[name].kind == "text" else np.full(inputs.size, np.nan)
        for name in names
    }


def _errors_without_demand(model: Model, rows: Any, inputs: Inputs) -> dict[int, InputError]:
    """Such rows need no costs, but what they do have must be legal."""
    values, findings = batch_of(model, rows, inputs, True)
    given = checked_where_given(model, values, findings)
    if "on_hand" in inputs_of(model):
        check_stock(given, findings)
    return {int(rows[i]): error for i, error in findings.errors.items()}
