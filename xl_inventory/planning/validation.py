"""Each input against its own declaration, and the order rules against each other."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..models.core.arrays import BLANK, ZERO, Batch, Num, is_blank, pick, some
from ..models.core.declarations import REQUIRED, Input
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..models.core.shared import ZERO_IS_NOT_BLANK
from .catalog import inputs_of


def checked(model: Model, values: Mapping[str, Any], findings: Findings) -> Batch:
    """The inputs with their defaults. Blank is NaN for a number and None for a text; a missing name is blank."""
    return checked_inputs(inputs_of(model).values(), values, findings)


def checked_where_given(model: Model, values: Mapping[str, Any], findings: Findings) -> Batch:
    """For items that need no lot: nothing is required of them, and a 0 that would be refused is a blank."""
    inputs, values = [replace(each, if_blank="") for each in inputs_of(model).values()], dict(values)
    for each in inputs:
        if each.is_numeric and each.name in values and each.allowed.excludes(ZERO):
            values[each.name] = pick(values[each.name] == 0, BLANK, values[each.name])
    return checked_inputs(inputs, values, findings)


def checked_inputs(inputs: Iterable[Input], values: Mapping[str, Any], findings: Findings) -> Batch:
    """The same for any declarations."""
    given: dict[str, object] = {}
    for each in inputs:
        name, value = each.name, values.get(each.name)
        if each.is_numeric:
            given[name] = _number(each, BLANK if value is None else value, findings)
        else:
            given[name] = _choice(each, value, findings) if each.choices else value
    return Batch(**given)


def _number(each: Input, value: Num, findings: Findings) -> Num:
    if type(value) is np.ndarray and value.size:
        ends = np.array([value.min(), value.max()])
        if not some(each.allowed.excludes(ends) | is_blank(ends)):
            return value
    if value is not BLANK:
        rule = f"{each.name} is {{value}}: it must be {each.rule}"
        if each.if_blank != REQUIRED and each.allowed.excludes(ZERO):
            findings.refuse(value == 0, f"{rule}, or blank ({each.if_blank}). {ZERO_IS_NOT_BLANK}", value=value)
        findings.refuse(abs(value) == np.inf, f"{each.name} is {{value}}: it must be a finite number.", value=value)
        hint = " (17% is written 0.17)." if each.kind == "share" else "."
        findings.refuse(each.allowed.excludes(value), rule + hint, value=value)
    if each.if_blank == REQUIRED:
        findings.refuse(is_blank(value), f"{each.name} is blank, but it is required ({each.unit}).")
    return value if each.default is None else pick(is_blank(value), np.float64(each.default), value)


def _choice(each: Input, value: Any, findings: Findings) -> Any:
    def tidy(text: Any) -> Any:
        return each.default if text is None else re.sub(r"[\s-]+", "_", str(text).strip().lower()) or each.default

    if value is None:
        return each.default
    if isinstance(value, np.ndarray):
        spellings = {text: tidy(text) for text in set(value.tolist())}
        chosen = np.array([spellings[text] for text in value.tolist()], object)
    else:
        chosen = tidy(value)
    wrong = np.logical_and.reduce([chosen != choice for choice in each.choices])
    findings.refuse(wrong, f"{each.name} is {{value}}: it must be {each.rule}.", value=value)
    return chosen
