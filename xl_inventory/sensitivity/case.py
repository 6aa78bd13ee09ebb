"""One item with its best policy, and variations of it solved in one batch."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from ..models.core.arrays import BLANK, ZERO, Num, is_given, shared, some
from ..models.core.declarations import Input, Output
from ..models.core.findings import Findings
from ..models.core.model import Model, RepeatingModel
from ..planning.catalog import ERROR, TARGETS, as_name, input_named, outputs_of, unknown_name
from ..planning.order_rules import nearest_lot
from ..planning.problem import Problem
from ..reading.files.grid import Column

Columns = dict[str, Column]
KEPT_POLICY = (
    Output("base_policy_cost", "money a year", "Cost of keeping the base lot and backlog at this point", "money"),
    Output("regret", "money a year", "base_policy_cost less annual_cost: the price of not adjusting", "money"),
)
CANNOT_MOVE = "is blank, so it cannot be changed by a percentage: give it a value."
_CANNOT_KEEP = "The base policy is not possible here."


class Case:
    """The base case. Raises if it has no answer."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.model = problem, problem.model
        self.values = {name: value for name, value in problem.values.items() if value is not None and is_given(value)}
        self.base = problem.solve().single()
        self.is_uncertain = self.base.get("safety_stock") is not None

    def numeric_input(self, name: object) -> Input:
        """The input with this name or label."""
        each = input_named(self.model, as_name(name) if isinstance(name, str) else name)
        if not each.is_numeric:
            raise InputError(f"{each.name} is not a number, so it cannot be varied.")
        return each

    def base_value(self, name: str) -> float:
        """An input's value, or what its blank stands for."""
        value: Num = self.values.get(name, self.problem.items[name])
        if not is_given(value) or (name == "rented_holding_cost" and name not in self.values):
            raise InputError(f"{name} {CANNOT_MOVE}")
        return float(value)

    def changed(self, name: str, changes: Column) -> Column:
        """An input's values after changes such as 0.25."""
        return np.asarray(moved(name, shared(self.base_value(name)), changes))

    def varied(self, changes: Mapping[str, Column]) -> Columns:
        """Every result at each point, the cost of keeping the base policy there, and `error`."""
        size = len(next(iter(changes.values())))
        problem = Problem(self.model, self._with(changes), Findings(size))
        answer = problem.solve()
        columns = {name: answer.column(name) for name in outputs_of(self.model)}
        columns["error"] = np.array([str(answer.errors.get(i, "")) for i in range(size)], object)
        quantity, cycle, shortage = (shared(self.base[name]) for name in ("quantity", "cycle", "shortage"))
        if isinstance(self.model, RepeatingModel):
            kept = problem.evaluate(quantity, **self._kept(problem)).column("annual_cost")
            with np.errstate(all="ignore"):
                allowed = abs(nearest_lot(problem.items, quantity) - quantity) <= 1e-9 * quantity
            kept = np.where(allowed, kept, np.nan)
        else:
            kept = problem.evaluate(cycle=cycle, shortage=shortage).column("annual_cost")
        regret = kept - columns["annual_cost"]
        lost = np.isnan(kept) & (columns["error"] == "")
        columns["note"][lost] = [f"{note} {_CANNOT_KEEP}".strip() for note in columns["note"][lost]]
        return columns | {"base_policy_cost": kept, "regret": np.where(abs(regret) < 1e-13 * abs(kept), 0.0, regret)}

    def _kept(self, problem: Problem) -> dict[str, Any]:
        """The rest of the base policy. Where there is a target, the reorder point moves to meet it."""
        if not self.is_uncertain:
            return {"shortage": shared(self.base["shortage"])}
        has_target = any(name in problem.values and some(is_given(problem.values[name])) for name in TARGETS)
        return {} if has_target else {"reorder_point": shared(self.base["reorder_point"])}

    def _with(self, changes: Mapping[str, Column]) -> dict[str, Num]:
        """holding_cost and carrying_rate say the same thing, so the one that is not varied follows, or goes."""
        old, new = self.values, {**self.values, **changes}
        pair = {"holding_cost", "carrying_rate"}
        if not pair <= new.keys() or pair <= changes.keys():
            return new
        if "holding_cost" in changes:
            new["carrying_rate"] = BLANK
        elif "carrying_rate" in old and (before := implied_holding(old)) > 0:
            new["holding_cost"] = old["holding_cost"] * implied_holding(new) / before
        else:
            new["holding_cost"] = BLANK
        return new


def moved(name: str, base: Num, change: Num) -> Num:
    """An input's value after a change. A target that rises by 25% misses 25% less often."""
    return 1 - (1 - base) * (1 - change) if name in TARGETS else base * (1 + change)


def implied_holding(values: Mapping[str, Num]) -> Num:
    """The holding cost that the carrying rate amounts to."""
    return values["carrying_rate"] * (values.get("unit_cost", ZERO) + values.get("running_cost", ZERO))


def result_named(model: Model, name: Any, numeric: bool = False) -> Output:
    """A result of `Case.varied`, by name or label."""
    known = {**outputs_of(model), **{each.name: each for each in (*KEPT_POLICY, ERROR)}}
    known = {key: each for key, each in known.items() if not numeric or each.kind != "text"}
    key = as_name(str(name))
    if key not in known:
        raise unknown_name(name, list(known), f"a {'numeric ' * numeric}result of the {model.name} model")
    return known[key]
