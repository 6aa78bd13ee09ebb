"""Limits on space and money that a list of items shares.

Each limit gets a yearly price, and every item is solved with its peak stock charged at those prices. For smooth
costs the prices at which the limits just hold give the best plan. Packs and price breaks can leave a gap between
the plan and the proven lower bound, which is narrowed and then reported.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import NamedTuple

import numpy as np

from ...errors import InputError, LimitError, show
from ...models.core.arrays import ALL, ZERO, Floats, is_blank, pick, some
from ...models.core.model import RepeatingModel
from ..answer import Answer
from ..order_rules import in_packs
from ..problem import Problem
from ..whole_lots import rounded_lot
from .lumpy import improved
from .pool import ROUNDING, Plan, Pool, Prices, with_charges
from .prices import PROVEN, PriceSearch
from .tracked_minima import TrackedMinima, has_several_minima

_NAMES = ("space_limit", "budget")
_MOST_FOLLOWED = 3


class _Fit(NamedTuple):
    plan: Plan
    prices: Prices
    bound: float
    bound_prices: Prices


@dataclass(frozen=True)
class LimitReport:
    """How shared limits shaped a plan. The fields of a limit that was not set are None."""

    space_limit: float | None
    space_used: float | None
    space_value: float | None
    """What one more unit of space is worth a year."""
    budget: float | None
    budget_used: float | None
    budget_value: float | None
    """What one more unit of budget is worth a year."""
    annual_cost: float
    cost_of_limits: float
    """`annual_cost` less that of the best plan without limits."""
    lower_bound: float
    """No plan within the limits costs less than this."""
    gap: float
    """The most by which a better plan could be cheaper; 0 when this one is proven best."""


def solve_together(
    problems: Sequence[Problem], space_limit: float | None, budget: float | None
) -> tuple[list[Answer], LimitReport]:
    """The cheapest plan within the limits. Items that fail take no part, and use none of the limits."""
    limits = np.array([_limit(name, value) for name, value in zip(_NAMES, (space_limit, budget), strict=True)])
    for problem in problems:
        _check_items(problem, limits)
    answers = [problem.solve() for problem in problems]
    rows = [np.flatnonzero(~answer.findings.failed()) for answer in answers]
    sharing = [i for i in range(len(problems)) if len(rows[i])]
    if not sharing:
        return answers, _report(limits, np.zeros(2), (0.0, 0.0), 0.0, 0.0, 0.0)
    groups = []
    for i in sharing:
        p = problems[i].items.take(rows[i])
        groups.append(
            (problems[i].model, p.replace(unit_space=pick(is_blank(p.unit_space), ZERO, p.unit_space)), len(rows[i]))
        )
    pool = Pool(groups)
    setups = sum(np.nansum(answer.column("annual_setup")) for answer in answers)
    with np.errstate(all="ignore"):

        def gathered(values: Callable[[Answer], Floats]) -> Floats:
            return np.concatenate([values(answers[i])[rows[i]] for i in sharing])

        free = pool.priced(gathered(lambda answer: answer.column("quantity")), gathered(Answer.policy_shortage))
        whole = gathered(lambda answer: answer.column("whole_quantity"))
        plan, prices, bound = (
            (free, (0.0, 0.0), free.cost.sum()) if free.fits(limits) else _fit(pool, limits, free, setups)
        )
        if plan is not free or not pool.priced(whole, free.shortage).fits(limits):
            counts = (plan.use[np.isfinite(limits)] + free.use[np.isfinite(limits)]).any(axis=0)
            parts = map(pool.split, (plan.quantity, plan.shortage, counts))
            for i, *policy in zip(sharing, *parts, strict=True):
                answers[i] = _answer(problems[i], answers[i], rows[i], *policy)
    return answers, _report(limits, plan.use.sum(axis=1), prices, plan.cost.sum(), free.cost.sum(), bound)


def at_limit_prices(problem: Problem, report: LimitReport) -> Problem:
    """Other items, held back as those of a plan are: their peak stock is charged what the limits are worth."""
    if not (report.space_value or report.budget_value) or not isinstance(problem.model, RepeatingModel):
        return problem
    charged, space = copy(problem), np.nan_to_num(problem.items.unit_space)
    charged.items = with_charges(
        problem.items.replace(unit_space=space), (report.space_value or 0, report.budget_value or 0)
    )
    return charged


def _limit(name: str, value: object) -> float:
    if value is None:
        return np.inf
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < np.inf:
        raise InputError(f"{name} is {show(value)}: it must be a number above 0, or blank for no limit.")
    return float(value)


def _check_items(problem: Problem, limits: Floats) -> None:
    if not isinstance(problem.model, RepeatingModel):
        name = _NAMES[int(limits[0] == np.inf)]
        message = f"model is {problem.model.name}: only models with a repeating cycle can share a {name}."
        problem.findings.refuse(ALL, message)
        return
    for limit, name, needed in zip(limits, _NAMES, ("unit_space", "unit_cost"), strict=True):
        problem.findings.refuse(
            (limit < np.inf) & is_blank(problem.given[needed]),
            f"{needed} is blank, but {name} needs it; give 0 if the item does not count.",
        )


def _fit(pool: Pool, limits: Floats, free: Plan, setups: float) -> tuple[Plan, tuple[float, float], float]:
    is_buffered = any(some(p.kind > 0) for _, p, _ in pool.groups)
    for k, name in enumerate(_NAMES):
        least = pool.least_use(k)
        if least > limits[k] * (1 + ROUNDING):
            raise LimitError(
                f"{name} is {show(limits[k])}, but the smallest lots that min_quantity and pack_size allow "
                f"need at least {show(least * (1 + 5e-10))}{' with their safety stock' * is_buffered}."
            )
    lumpy = any(p.breaks is not None or some(in_packs(p)) for _, p, _ in pool.groups)
    use = free.use.sum(axis=1)
    guess = setups / use * np.maximum((use / limits) ** 2 - 1, 1e-6)  # exact for one classic EOQ item
    guess = np.clip(np.nan_to_num(guess, nan=1.0), 1e-100, 1e100)
    search = partial(_searched, limits=limits, start=(guess[0], guess[1]), lumpy=lumpy)
    plan, prices, bound, _ = (
        _with_tracked_minima(pool, limits, free, search) if has_several_minima(pool, free) else search(pool)
    )
    if not plan.fits(limits):
        needs = ", ".join(
            f"{name} is {show(limits[k])} and must be above {show(pool.least_use(k))}"
            for k, name in enumerate(_NAMES)
            if limits[k] < np.inf
        )
        raise LimitError(f"No plan was found that fits: {needs}, with some room to spare. Raise a limit.")
    return plan, prices, bound


def _searched(pool: Pool, limits: Floats, start: Prices, lumpy: bool) -> _Fit:
    search = PriceSearch(pool, limits, start, lumpy)
    plan, prices = search.run()
    bound, _, bound_prices = search.best_tried[0]
    if not search.is_close(plan):
        plan, prices = improved(pool, limits, plan, search), bound_prices
    return _Fit(plan, prices, bound, bound_prices)


def _with_tracked_minima(pool: Pool, limits: Floats, free: Plan, search: Callable[[Pool], _Fit]) -> _Fit:
    """Until a full search at the bound's prices finds no better minimum than those that were followed."""
    plans, found = [free], list[_Fit]()
    for _ in range(_MOST_FOLLOWED):
        fit = search(TrackedMinima(pool.groups, plans))
        plans.append(pool.plan(fit.bound_prices))
        found.append(fit._replace(bound=plans[-1].bound(limits, fit.bound_prices)))
        if found[-1].bound >= fit.bound - PROVEN / 10 * abs(fit.bound) and fit.plan.fits(limits):
            break
    else:
        found.append(search(pool))
    best = min(found, key=lambda each: each.plan.rank(limits))
    return best._replace(bound=float(np.nanmax([each.bound for each in found])))


def _answer(
    problem: Problem, free: Answer, rows: np.ndarray, quantity: Floats, shortage: Floats, counts: Floats
) -> Answer:
    """The whole lot of an item that `counts` towards a limit is rounded down, as rounding up could break it."""
    findings = problem.findings.copy()
    findings.errors = dict(free.errors)
    table = np.full((5, findings.size), np.nan)
    table[:3, rows], table[3:] = (quantity, shortage, counts), (free.column("quantity"), free.column("whole_quantity"))
    lot, backlog, counted, free_lot, free_whole = table if findings.size > 1 else table[:, 0]
    findings.note(
        (counted > 0) & (abs(lot - free_lot) > 1e-9 * lot),
        "The shared limits change this lot; the textbook lot and today's lot ignore them.",
    )
    whole = pick(counted > 0, rounded_lot(problem.items, lot, ALL), free_whole)
    problem.note_rules(lot, whole, findings)
    return problem.answer(lot, backlog, findings, whole)


def _report(
    limits: Floats, use: Floats, prices: tuple[float, float], cost: float, free_cost: float, bound: float
) -> LimitReport:
    def figures(k: int) -> tuple[float | None, float | None, float | None]:
        return (float(limits[k]), float(use[k]), float(prices[k])) if limits[k] < np.inf else (None, None, None)

    gap = float(cost - bound) if cost - bound > PROVEN * abs(cost) else 0.0
    return LimitReport(*figures(0), *figures(1), float(cost), float(cost - free_cost), float(min(bound, cost)), gap)
