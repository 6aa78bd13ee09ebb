"""Items that share the cost of an order with their supplier.

The shared cost is paid once every `supplier_cycle`, and each item joins every `order_every`-th order.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import ALL, Batch, Floats, is_given, is_zero, pick, some
from ...models.core.model import RepeatingModel
from ...models.core.shared import DAYS_A_YEAR, money_rate
from ..answer import Answer
from ..catalog import JOINT_OUTPUTS
from ..limits.prices import PROVEN
from ..problem import Problem
from .drift import PARTS, drift_of
from .members import Members, is_textbook
from .search import Joined, Search, in_powers_of_two
from .textbook import Suppliers, best_cycles
from .top_up import OUTLASTS

_OUTLASTS = "The order rules round this lot up, so it outlasts its turn and now and then skips an order."
_DRIFTS = (
    "This supplier's items fall due at uneven times, so it gets an order about every {:,.0f} days, and some lines come "
    "early. The costs and any fill rate count that."
)
_APART_IS_CHEAPER = "This supplier's items would cost less if each were ordered on its own."
_OUT_OF_RANGE = "These inputs are too large or too small to be planned with other items: check their units."
_NO_POWER = "base_period allows no lot within the order rules and the shelf life: shorten it, or loosen the rules."


class SupplierPlan(NamedTuple):
    """One supplier's part of a joint plan. Money is a year's, and the cycle is in years."""

    supplier: str
    items: int
    supplier_cycle: float
    annual_cost: float
    cost_apart: float
    saving: float
    lower_bound: float


@dataclass(frozen=True)
class JointReport:
    """What ordering together costs and saves, over the items that are ordered so."""

    annual_cost: float
    cost_apart: float
    """With each item at its own best lot, and paying the supplier's cost with every order."""
    saving: float
    lower_bound: float
    """No joint plan costs less than this."""
    gap: float
    """The most by which a better joint plan could be cheaper; 0 when this one is proven best."""
    suppliers: tuple[SupplierPlan, ...]


class Joining(NamedTuple):
    """For each item of a problem: its supplier's number, and its own setup cost. The problem's has both costs."""

    supplier: Any
    setup_cost: Floats


def solve_jointly(
    problems: Sequence[Problem], joinings: Sequence[Joining], names: Sequence[str], shared: Floats, base: float | None
) -> tuple[list[Answer], JointReport | None]:
    """The cheapest joint plan, in powers of two of `base` years if that is given. Items that fail take no part."""
    for each in problems:
        if not isinstance(each.model, RepeatingModel):
            each.findings.refuse(
                ALL,
                f"model is {each.model.name}: only a repeating cycle can be ordered jointly, or keep to a base_period.",
            )
    answers = [problem.solve() for problem in problems]
    for answer in answers:
        sizes = np.array([answer.column(name) for name in ("cycle", "quantity", "annual_setup", "annual_cost")])
        is_out = np.vstack([abs(sizes) > 1e30, sizes[:3] < 1e-30]).any(axis=0)
        answer.findings.refuse(np.asarray(is_out), _OUT_OF_RANGE)
    taking = [(i, rows) for i, answer in enumerate(answers) if len(rows := np.flatnonzero(~answer.findings.failed()))]
    if not taking:
        return answers, None

    def gathered(values: Any) -> Any:
        return np.concatenate([values(i)[rows] for i, rows in taking])

    members = Members([
        (problems[i].model, problems[i].items.take(rows).replace(setup_cost=joinings[i].setup_cost[rows]), len(rows))
        for i, rows in taking
    ])  # fmt: skip
    numbers, who = np.unique(gathered(lambda i: joinings[i].supplier), return_inverse=True)
    suppliers, rates = Suppliers(who, shared[numbers]), members.each(lambda _, p: money_rate(p))
    cycle, cost, setup = (
        gathered(lambda i, n=n: answers[i].column(n)) for n in ("cycle", "annual_cost", "annual_setup")
    )
    both = gathered(lambda i: joinings[i].setup_cost) + suppliers.shared[who]
    apart = cost - suppliers.shared[who] * (setup / both - 1 / cycle)  # the shared cost is never discounted
    with np.errstate(all="ignore"):
        if base is None:
            joined, bound = _plan(members, suppliers, cycle, rates)
        else:
            joined = in_powers_of_two(members, np.arange(len(who)), suppliers, base)
            bound = joined.cost
        fits = joined.policies.cost < np.inf
        every = np.where(fits, joined.every, np.inf)
        drift = drift_of(members, suppliers, joined)
        drifts = is_given(drift.interval)
        interval = np.where(drifts, drift.interval, joined.cycle)
        share = (suppliers.shared / interval / suppliers.total(1 / every))[who] / every
        own_costs = np.where(drifts[who], sum(drift.results[name] for name in PARTS), joined.policies.cost)
        costs, apart = np.where(fits, own_costs + share, 0.0), apart * fits
        totals, totals_apart = suppliers.total(costs), suppliers.total(apart)
        savings = np.where(abs(totals_apart - totals) > PROVEN * abs(totals), totals_apart - totals, 0.0)
        columns = joined.policies._asdict() | drift.results | {
            "cost": np.where(fits, costs, np.inf), "supplier_cycle": joined.cycle[who], "order_every": every,
            "share": share, "joint_saving": apart - costs, "supplier_saving": savings[who],
            "interval": drift.interval[who],
        }  # fmt: skip
        for (i, rows), *own in zip(taking, *map(members.split, columns.values()), strict=True):
            answers[i] = _answer(problems[i], answers[i], rows, dict(zip(columns, own, strict=True)))
    bound = np.where(totals - bound > PROVEN * abs(totals), bound, totals)
    figures = (suppliers.total(fits).astype(int), joined.cycle, totals, totals_apart, savings, bound)
    plans = map(SupplierPlan, (names[number] for number in numbers), *(each.tolist() for each in figures))
    return answers, JointReport(
        annual_cost=float(totals.sum()),
        cost_apart=float(totals_apart.sum()),
        saving=float(savings.sum()),
        lower_bound=float(bound.sum()),
        gap=float((totals - bound).sum()),
        suppliers=tuple(each for each in plans if each.items and each.supplier),
    )


def _plan(members: Members, suppliers: Suppliers, apart: Floats, rates: Floats) -> tuple[Joined, Floats]:
    """Exact for a supplier whose items all have the textbook's cost. `apart` is each item's cycle on its own."""
    who, setups, everyone = suppliers.of_item, members.each(lambda _, p: p.setup_cost), np.arange(len(apart))
    both = setups + suppliers.shared[who]
    is_searched = suppliers.total(~members.each(is_textbook).astype(bool)) > 0
    cycle, every, bound = np.empty(len(is_searched)), np.empty(len(who)), np.full(len(is_searched), np.inf)
    if len(items := np.flatnonzero(~is_searched[who])):
        exact = best_cycles(suppliers.only(~is_searched), setups[items], (both / apart**2)[items])
        cycle[~is_searched], every[items] = exact
    if len(items := np.flatnonzero(is_searched[who])):
        some = suppliers.only(is_searched)
        likely = (setups + (suppliers.shared / suppliers.total(np.ones(len(who))))[who])[items]
        slopes = likely / members.free_cycles(items, likely) ** 2
        search = Search(members, items, some, setups[items], np.where(slopes > 0, slopes, (both / apart**2)[items]))
        found = search.best(-1.05 * some.least(-apart[items]))
        cycle[is_searched], every[items], bound[is_searched] = found.cycle, found.every, search.bound(rates[items])
    policies = members.lasting(everyone, every * cycle[who])
    every = np.maximum(np.floor(policies.cycle / cycle[who] + 1e-6), every)  # the turns that a rounded lot lasts
    return Joined(cycle, suppliers.shared / cycle + suppliers.total(policies.cost), every, policies), bound


def _answer(problem: Problem, apart: Answer, rows: Any, columns: Mapping[str, Floats]) -> Answer:
    """The textbook's lot and today's are priced as they are ordered: apart."""
    findings = problem.findings.copy()
    findings.errors, table = dict(apart.errors), np.full((len(columns), findings.size), np.nan)
    table[:, rows] = list(columns.values())
    plan = Batch(**dict(zip(columns, table if findings.size > 1 else table[:, 0], strict=True)))
    findings.refuse(plan.cost == np.inf, _NO_POWER)
    findings.note(plan.cycle > OUTLASTS * plan.order_every * plan.supplier_cycle, _OUTLASTS)
    drifts, days = is_given(plan.interval), np.maximum(np.round(plan.interval * DAYS_A_YEAR), 1)
    for each in np.unique(days[drifts]):
        findings.note(days == each, _DRIFTS.format(each))
    findings.note((plan.supplier_saving < 0) & (plan.share > 0), _APART_IS_CHEAPER)
    answer = problem.answer(plan.quantity, plan.shortage, findings)
    more = plan.cost - answer.value("annual_cost")  # the problem's own setup cost has all of the supplier's in it
    results = {name: answer.value(name) + more for name in ("annual_cost", "annual_setup", "controllable_cost")}
    if some(drifts):
        for name in (*PARTS, "expected_fill_rate"):
            followed = plan[name] + plan.share if name == "annual_setup" else plan[name]
            results[name] = pick(drifts, followed, results.get(name, answer.value(name)))
    if not is_zero(rate := money_rate(problem.items)):
        results["present_value"] = answer.value("present_value") + pick(rate > 0, more / rate, 0.0)
    for other, name in (("textbook_cost", "textbook_saving"), ("current_cost", "saving")):
        results[name] = answer.value(other) - results["annual_cost"]
    return answer.changed(**results, **{each.name: plan[each.name] for each in JOINT_OUTPUTS})
