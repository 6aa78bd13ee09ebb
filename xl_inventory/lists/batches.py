"""A list's rows as batches, one for each model, with what was found in reading them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..messages import PASS, Severity, ignore_column, remedy
from ..models.core.arrays import NONE, take
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.catalog import all_inputs, inputs_of, model_named
from ..planning.choice import TRY_AUTO, is_auto, model_or_first, simplest_models
from ..reading.columns.checks import says_something
from ..reading.inputs import Inputs


class ModelRows(NamedTuple):
    """The rows of each model, the errors of rows that have none, and whether we chose any row's."""

    groups: Mapping[Model, Any]
    errors: Mapping[int, InputError]
    is_auto: bool


def rows_by_model(inputs: Inputs, default: str) -> ModelRows:
    """A row has the model that it names, or else the default."""
    names, size = inputs.values.get("model"), inputs.size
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
            outcomes, places = simplest_models(inputs.values, inputs.faults, size)
            parts += [(each, np.asarray(rows)[places[rows] == k]) for k, each in enumerate(outcomes)]
            continue
        try:
            parts.append((model_named(name), rows))
        except InputError as error:
            unknown += [error] * len(rows)
            parts.append((error, rows))
    if len(unknown) == size > 1:
        advice = remedy("If that column means something else, rename it or {} {}", PASS, ignore_column("model"))
        raise InputError(str(unknown[0]), advice)
    errors = {int(row): each for each, rows in parts if isinstance(each, InputError) for row in rows}
    models = dict.fromkeys(each for each, rows in parts if isinstance(each, Model) and len(rows))
    groups = {model: np.sort(np.concatenate([rows for each, rows in parts if each is model])) for model in models}
    return ModelRows(groups, errors, any(map(is_auto, by_name)))


def batch_of(model: Model, rows: Any, inputs: Inputs, is_chosen: bool) -> tuple[dict[str, Any], Findings]:
    """Some rows' values for a model, and their faults and notes. `is_chosen` says that we chose the model."""
    findings, taken = Findings(len(rows)), inputs_of(model)
    chosen = slice(None) if len(rows) == inputs.size else rows
    for faults in (inputs.items.faults, *(inputs.faults.get(name, {}) for name in taken)):
        if faults:
            for i in np.flatnonzero(np.isin(rows, list(faults))).tolist():
                findings.errors.setdefault(i, faults[rows[i]])
    for notice in inputs.notices:
        if notice.severity is Severity.NOTE and notice.about in ("", *taken) and isinstance(notice.text, str):
            findings.note(notice.rows[chosen], notice.text)
    is_ignored = NONE
    for name, value in inputs.values.items():
        if name not in taken and name in all_inputs() and name not in ("unit_of_measure", "today"):
            is_filled = says_something(take(value, chosen))
            findings.note(is_filled, f"{name} is not used by the {model.name} model.")
            is_ignored = is_ignored | is_filled
    if model.name == "epq" and not is_chosen:
        findings.note(is_ignored, TRY_AUTO)
    return {name: take(inputs.values[name], chosen) for name in taken if name in inputs.values}, findings
