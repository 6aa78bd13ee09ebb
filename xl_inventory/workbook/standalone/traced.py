"""One item's way through the add-in's own checks and solver, recorded as formulas."""

from collections.abc import Callable, Sequence
from copy import copy
from functools import reduce
from typing import Any, NamedTuple, cast

import numpy as np

from ...models.core.arrays import ZERO, Batch, Mask, Num, is_blank
from ...models.core.declarations import Input
from ...models.core.findings import Findings
from ...models.core.model import Results
from ...planning.answer import Answer
from ...planning.orders import NO_STOCK
from ...planning.policies import best_shortage
from ...planning.problem import Problem
from ...support.tracing.nodes import input_node
from ...support.tracing.terms import FILLER, Term, as_term, call, where
from ..calculators.frame import NO_ANSWER
from .fixed_steps import UNSETTLED, FixedSteps
from .messages import TracedFindings, joined

NEEDS_ADDIN = "This item needs the add-in: "
_NOT_SETTLED = NEEDS_ADDIN + "the sheet's fixed steps did not settle on a best lot, and there may be none."
_TWO_MINIMA = NEEDS_ADDIN + "its cost may have two minima, and the sheet can search for only one."
_NO_TARGET = (
    NEEDS_ADDIN + "with uncertain demand and a backorder_cost, the lot and reorder point are chosen together. "
    "Or give a service_level."
)


class Typed(NamedTuple):
    """The inputs by name, and for each the rule that its cell must hold the right kind of thing."""

    values: dict[str, Any]
    rules: list[tuple[Mask, Any]]


def typed(inputs: Sequence[Input]) -> Typed:
    """Each input from the cell of its name. That holds "" for a blank."""
    found = Typed({}, [])
    for each in inputs:
        cell = Term(input_node(each.name))
        words, is_number = call("TRIM({0})", cell, kind="text"), call("ISNUMBER({0})", cell, kind="truth")
        if each.choices:
            value = found.values[each.name] = where(words == "", each.default, call("LOWER({0})", words, kind="text"))
            is_wrong = reduce(np.bitwise_and, (value != choice for choice in each.choices))
        else:
            found.values[each.name] = Term(where(is_number, cell, Term(FILLER)).value, (~is_number).value)
            is_wrong = ~is_number & (words != "")
        rule = f": it must be {each.rule if each.choices else 'a number'}."
        found.rules.append((call("ISERROR({0})", cell, kind="truth"), f"{each.name} is an error{rule}"))
        found.rules.append((is_wrong, joined(f'{each.name} is "', cell, f'"{rule}')))
    return found


def _never_blank(p: Batch, names: Sequence[str]) -> Batch:
    return p.replace(**{name: Term(p[name].value) for name in names if isinstance(p[name], Term)})  # type: ignore[attr-defined]


class TracedProblem(Problem):
    """`items` are as they are once no rule is broken, when only an optional input can still be blank."""

    model: FixedSteps
    findings: TracedFindings

    def __init__(self, model: FixedSteps, given: Typed) -> None:
        self._choices = {name: value for name, value in given.values.items() if value.value.kind == "text"}
        findings = TracedFindings()
        findings.rules += given.rules
        numbers = {name: value for name, value in given.values.items() if name not in self._choices}
        super().__init__(model, numbers, findings)

    def _prepared(self, given: Batch) -> Batch:
        p = super()._prepared(given.replace(**self._choices))
        optional = {as_term(value).blank for name, value in self.values.items() if name not in ("demand", "setup_cost")}
        sure = [name for name, value in vars(p).items() if isinstance(value, Term) and value.blank not in optional]
        self.given = _never_blank(given, ["demand"])
        return _never_blank(p, sure)

    def _on_good(self, findings: Findings, p: Batch, work: Callable[[Batch], Results]) -> Results:
        """A lot that is blank or endless becomes an error, which needs no more formulas to follow it."""
        found = work(p)
        if "quantity" in found:
            found["quantity"] = Term(where(found["quantity"] < np.inf, found["quantity"], UNSETTLED).value)
        return found

    def _of_each_kind(self, work: Callable[[Problem], Answer]) -> list[Answer]:
        """For demand that is known, that is normal, and that is normal and reviewed now and then."""
        answers = []
        for kind in range(3):
            other = copy(self)
            other.items = self.items.replace(kind=ZERO + kind, described_kind=ZERO)
            if kind:
                other.items = _never_blank(other.items, ["service_level", "lead", "lead_time_days"])
            if kind == 2:  # it is worked out for every item, and must not divide by 0
                other.items = other.items.replace(review=where(self.items.review > 0, self.items.review, Term(FILLER)))
            answers.append(work(other))
        return answers

    def _by_kind(self, values: Sequence[Any]) -> Term:
        return as_term(where(self.items.kind == 0, values[0], where(self.items.kind == 1, values[1], values[2])))

    def best(self, names: Sequence[str]) -> dict[str, Term]:
        """What to show for these results, and the `error` and the `note`. With an error no result is shown."""
        p, answers = self.items, self._of_each_kind(Problem.solve)
        results = {name: self._by_kind([answer.value(name) for answer in answers]) for name in names}
        for answer in answers:  # an item on its own needs no stock figures
            answer.findings.forget(NO_STOCK, ~((p.on_order > 0) | (p.backlog > 0)))
        later = [joined("", *cast(TracedFindings, answer.findings).all_notes()) for answer in answers]
        notes = call("TRIM({0})", joined(*self.findings.all_notes(), self._by_kind(later)), kind="text")
        lost = (call("ISERROR({0})", where(Term(v.blank), ZERO, Term(v.value)), kind="truth") for v in results.values())
        with np.errstate(all="ignore"):
            error = where((p.kind == 0) & self.model.is_in_doubt(p), _TWO_MINIMA, "")
        error = where((error == "") & reduce(np.bitwise_or, lost), UNSETTLED, error)
        error = where((p.kind > 0) & is_blank(p.service_level), _NO_TARGET, error)
        error = self.findings.first_error(call("IFERROR({0},{1})", error, _NOT_SETTLED, kind="text"))
        is_fine = error == ""
        shown = {
            name: as_term(where(is_fine & ~Term(v.blank), Term(v.value), NO_ANSWER)) for name, v in results.items()
        }
        return shown | {"error": error, "note": where(is_fine, notes, "")}

    def priced(self, quantity: Num, names: Sequence[str]) -> dict[str, Term]:
        """Results of a lot, with the best backlog or reorder point for it."""

        def work(each: Problem) -> Answer:
            with np.errstate(all="ignore"):
                shortage = best_shortage(each.model, each.items, quantity)
            return each.answer(quantity, shortage, TracedFindings())

        answers = self._of_each_kind(work)
        return {name: self._by_kind([answer.value(name) for answer in answers]) for name in names}
