"""Items that share a machine. Each run first takes its setup time, no two overlap, and the schedule repeats."""

from collections.abc import Mapping
from dataclasses import replace
from math import lcm
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, LimitError, NoOptimumError
from ...models.core.arrays import Batch, is_blank, pick
from ...models.core.declarations import NOT_NEGATIVE, REQUIRED
from ...models.core.findings import Findings
from ...models.core.shared import COMMON_INPUTS, DAYS_A_YEAR, check_common
from ..catalog import SETUP_DAYS
from ..validation import checked_inputs
from .search import Jobs, Search, places

_CHANGES: dict[str, dict[str, Any]] = {
    "demand": {"allowed": NOT_NEGATIVE},
    "setup_cost": {"allowed": NOT_NEGATIVE},
    "production_rate": {"if_blank": REQUIRED},
}
INPUTS = (*(replace(each, **_CHANGES.get(each.name, {})) for each in COMMON_INPUTS), SETUP_DAYS)


class Schedule(NamedTuple):
    """One machine's. Times are in years."""

    cycle: float
    annual_cost: float
    lower_bound: float
    common_cycle_cost: float
    """With every item made once in one cycle."""
    load: float
    """The share of the time that runs and setups take."""
    runs: dict[str, Any]
    """In order of time. `item` is the item's place in the batch, and `opening_stock` what it needs at time 0."""


def checked_items(values: Mapping[str, Any], findings: Findings) -> Batch:
    """The items with their `holding_cost` and `setup_time`. Setup days are working days, where those are given."""
    with np.errstate(all="ignore"):
        p = checked_inputs(INPUTS, values, findings)
        check_common(INPUTS, p.replace(production_rate=p.production_rate * np.nan), findings)  # the load judges that
        holding = pick(is_blank(p.holding_cost), p.carrying_rate * p.unit_cost, p.holding_cost)
        findings.refuse(
            holding == 0, "holding_cost is 0, so a longer run is always cheaper: it must be above 0.", NoOptimumError
        )
        p = p.replace(holding_cost=holding, setup_time=p.setup_days / values.get("working_days", DAYS_A_YEAR))
    return Batch(**{name: np.broadcast_to(value, findings.size) for name, value in vars(p).items()})


def best_schedule(p: Batch, machine: str) -> Schedule:
    """For items that all have demand. `machine` is what a message calls it."""
    with np.errstate(all="ignore"):
        share = p.demand / p.production_rate
        if not share.sum() < 1 - 1e-9:
            raise LimitError(
                f"{machine} is overloaded: its load, the sum of demand / production_rate, is {share.sum():.1%} before "
                "any setup. It must be below 100%: move some items to another machine."
            )
        if not (p.setup_cost + p.setup_time).any():
            raise NoOptimumError(
                f"{machine} has no setup_cost or setup_days above 0, so shorter runs are always cheaper."
            )
        jobs = Jobs(p.setup_cost, p.holding_cost * p.demand * (1 - share) / 2, share, p.setup_time)
        if not all(((each == 0) | ((each > 1e-40) & (each < 1e40))).all() for each in jobs) or not jobs.b.all():
            raise InputError(
                f"{machine} has inputs that are too large or too small to calculate with: check their units."
            )
        search = Search(jobs)
        cost, base, multiples, offsets = search.best()
    periods, starts = lcm(*multiples), places(jobs, multiples, offsets, base)[0] + p.setup_time
    items = np.repeat(np.arange(len(share)), periods // np.array(multiples))
    numbers = np.concatenate([np.arange(offset, periods, k) for offset, k in zip(offsets, multiples, strict=True)])
    cycles, start = base * np.array(multiples), numbers * base + starts[items]
    runs: dict[str, Any] = {
        "item": items, "start": start, "end": start + (share * cycles)[items], "quantity": (p.demand * cycles)[items],
        "setup_start": np.maximum(start - p.setup_time[items], 0.0),
        "opening_stock": (p.demand * (base * np.array(offsets) + starts))[items],
    }  # fmt: skip
    order, load = np.argsort(start, kind="stable"), float((share + p.setup_time / cycles).sum())
    runs = {name: column[order] for name, column in runs.items()}
    return Schedule(periods * base, cost, min(jobs.lower_bound(), cost), search.common.cost, load, runs)
