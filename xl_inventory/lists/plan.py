"""A list's plan: its inputs gathered, its rows solved, and all that the user should be told."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError, show
from ..models.core.model import Model
from ..planning.catalog import all_outputs
from ..planning.choice import model_or_first
from ..planning.joint import JointReport
from ..planning.limits import LimitReport
from ..planning.problem import Problem
from ..reading.columns.checks import check_columns, ignored_inputs, says_something, unread_columns, unused_columns
from ..reading.columns.fields import readable_inputs
from ..reading.columns.identity import some_of
from ..reading.columns.layout import ItemList
from ..reading.columns.planner_sheet import with_sheet_limits
from ..reading.columns.reading import InputOrigin, Reading
from ..reading.combine import Tables, gather
from ..reading.files.grid import Column
from ..reading.inputs import ReadList
from ..reading.options import Options
from .forecasting import Linked
from .policies import Groups, Solved, rows_by_model, solve_rows
from .together.joint import supplier_groups
from .workload import Workload, setup_cost_for, stock_compared, wanted_orders

if TYPE_CHECKING:
    from .replay import ReplayResult

NO_CURRENCY = "no currency"
_ALONE = Tables()
_ELSEWHERE = {
    "setup_days": "setup_days is not used: these lots ignore the machine. To fit it, use xl-inventory schedule.",
    "lead_time_periods": "lead_time_periods is not used: give lead_time_days, or use xl-inventory phase.",
}


@dataclass
class Plan(ReadList):
    """The results of a list, a column for each, with NaN or empty text where a row has none."""

    models: list[Model]
    results: dict[str, Column]
    errors: dict[int, InputError]
    warnings: list[str]
    limits: LimitReport | None
    unused: list[str]
    """The list's columns that nothing was read from."""
    workload: Workload | None = None
    problems: Sequence[tuple[Problem, Any]] = ()
    """Each model's batch, and its rows."""
    linked: Linked | None = None
    """The sales history, where there is one."""
    evidence: "ReplayResult | None" = None
    """What a replay of that history gave, once `with_evidence` has run it."""

    joint: JointReport | None = None

    def kind_of(self, name: str) -> str:
        """How a column of `results` is shown. Those after the results hold inputs from outside the list."""
        if name in all_outputs():
            return all_outputs()[name].kind
        if name in self.reading.estimates:
            return "text" if name == "pattern" else "count"
        each = readable_inputs()[name]
        if not each.is_numeric:
            return "text"
        if each.kind == "share":
            return "share"
        return "price" if "money" in each.unit else "units"

    def remarks(self) -> Column:
        """Each row's error or, if it has none, its note."""
        return np.where(self.results["error"] == "", self.results["note"], self.results["error"])

    def reworded(self, change: Callable[[str], str]) -> "Plan":
        """The plan with all that it says put in other words."""
        for error in self.errors.values():
            error.args = (change(str(error)),)
        for name in ("note", "error"):
            changed = {text: change(text) for text in set(self.results[name].tolist())}
            self.results[name][:] = [changed[text] for text in self.results[name].tolist()]
        self.warnings[:], self.items.remarks[:] = map(change, self.warnings), map(change, self.items.remarks)
        return self

    def total(self, name: str) -> float:
        """The sum of a result over the solved rows."""
        return float(np.nansum(self.results[name]))

    def by_currency(self, values: Any, rows: Any = slice(None)) -> dict[str, float]:
        """The sums of some rows' money. With one currency, or none, there is one sum, under no name."""
        if self.reading.mixed_currencies is None:
            return {"": float(np.nansum(values))}
        marks = self.reading.mixed_currencies[rows]
        return {mark or NO_CURRENCY: float(np.nansum(values[marks == mark])) for mark in dict.fromkeys(marks.tolist())}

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

    def largest(self, name: str, count: int) -> list[int]:
        """The rows with the highest values of a result, highest first, leaving out those not above 0."""
        values = np.nan_to_num(self.results[name])
        return [row for row in np.argsort(-values, kind="stable")[:count].tolist() if values[row] > 0]


def solve_list(
    items: ItemList, options: Options, tables: Tables = _ALONE, warn_in_notes: bool = False, literal: bool = False
) -> Plan:
    """Solve every row. `warn_in_notes` is for callers that have nowhere else to show warnings."""
    options = with_sheet_limits(options, items.grid)
    items, reading, linked = gather(items, options, tables, literal)
    groups, errors = rows_by_model(reading, options.default_model, len(items.rows))
    models, workload = list(groups) or [model_or_first(options.default_model)], None
    _refuse_sums_of_currencies(reading, options)
    joint = supplier_groups(reading, options, len(items.rows))
    if options.orders_per_year is None:
        check_columns(items, reading, models)
        solved = solve_rows(items, reading, groups, options, joint)
    else:
        check_columns(items, replace(reading, values=reading.values | {"setup_cost": 1.0}), models)
        solved, workload = _at_workload(items, reading, groups, options, options.orders_per_year)
    results, errors = solved.results, dict(sorted((errors | solved.errors).items()))
    unread = unread_columns(items, reading.matching)
    elsewhere = [words for name, words in _ELSEWHERE.items() if says_something(reading.values.get(name)).any()]
    if warn_in_notes and (words := " ".join([*unread, *reading.doubts, *elsewhere])):
        results["note"] = np.where(results["note"] == "", words, results["note"] + f" {words}").astype(object)
    estimates = dict(reading.estimates)
    if (more := estimates.pop("note", None)) is not None:
        more[list(errors)] = ""
        results["note"] = np.where(
            (more == "") | (results["note"] == ""), more + results["note"], more + " " + results["note"]
        )
    results["error"][list(errors)] = [str(error) for error in errors.values()]
    for name in ("your_eoq", *reading.supplied):
        if name in reading.values:
            values = np.asarray(reading.values[name])
            values = values if values.dtype.kind == "f" else np.where(reading.blanks(name), "", values).astype(object)
            results[name] = np.array(np.broadcast_to(values, len(items.rows)))
    results |= estimates
    if reading.is_auto:
        results["model"] = np.full(len(items.rows), "", object)
        for model, rows in groups.items():
            results["model"][rows] = model.name
    warnings = ignored_inputs(reading, models) + unread + reading.doubts + reading.warnings + elsewhere
    unused = unused_columns(items, reading.matching)
    plan = Plan(items, reading, models, results, errors, warnings, solved.limits, unused, workload, solved.problems)
    return replace(plan, linked=linked, joint=solved.joint)


def _refuse_sums_of_currencies(reading: Reading, options: Options) -> None:
    """A shared limit or a workload weighs one item's money against another's."""
    for name in ("budget", "space_limit", "orders_per_year") if reading.mixed_currencies is not None else ():
        if (value := getattr(options, name)) is not None:
            raise InputError(
                f"{name} is {show(value)}, but the list has mixed currencies "
                f"({some_of([each for each in reading.mixed_currencies if each])}): convert its costs to one first."
            )


def _at_workload(
    items: ItemList, reading: Reading, groups: Groups, options: Options, asked: float | str
) -> tuple[Solved, Workload]:
    """With today's workload, only the items that have a lot today are counted, on both sides."""
    wanted = wanted_orders(asked, reading)
    if options.values.get("setup_cost") is not None:
        raise InputError("Both setup_cost and orders_per_year are given: give one, and the other follows.")
    if "setup_cost" in reading.values:
        reading.warnings.append("The list's own setup_cost is not used: the one that gives these orders a year is.")
        reading.faults.pop("setup_cost", None)
        reading.lines[:] = [line for line in reading.lines if line.name != "setup_cost"]

    def solved_at(cost: float) -> Solved:
        reading.values["setup_cost"] = np.float64(cost)
        return solve_rows(items, reading, groups, options)

    trial = solved_at(1.0)
    counted, is_today = trial.results["cycle"] > 0, wanted is None
    if is_today:
        counted &= reading.values["current_quantity"] > 0
    if not counted.any():
        why = next(iter(trial.errors.values()), "No item has both demand and a lot today.")
        raise InputError(f"orders_per_year is {show(asked)}, but there are no orders to count. {why}")
    if wanted is None:
        today = np.broadcast_to(reading.values["demand"] / reading.values["current_quantity"], len(counted))
        wanted = float(today[counted].sum())

    def orders(solved: Solved) -> float:
        return float(np.nansum(1 / solved.results["cycle"][counted]))

    cost = setup_cost_for(wanted, lambda cost: orders(solved_at(cost)))
    solved = solved_at(cost)
    reading.supplied.append("setup_cost")
    reading.lines.append(InputOrigin("setup_cost", f"found to be {cost:,.6g}", f"for {wanted:,.6g} orders a year"))
    if abs(orders(solved) / wanted - 1) > 0.005:
        reading.warnings.append(
            f"Packs and price breaks make lots jump: {orders(solved):,.1f} orders a year is the nearest."
        )
    stock = stock_compared(reading, solved.results["quantity"], counted) if is_today else ()
    return solved, Workload(cost, wanted, orders(solved), *stock)
