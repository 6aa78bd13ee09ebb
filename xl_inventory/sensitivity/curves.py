"""Series for charts: cost against the lot, stock over time, and the runs of a plan."""

import numpy as np

from ..errors import InputError, show
from ..models.core.arrays import Num, shared
from ..models.core.findings import Findings
from ..models.core.shared import COST_PARTS
from ..planning.price_breaks import tiers
from ..planning.problem import Problem
from .case import Case, Columns

USUAL_POINTS = 61
_CURVE = ("cycle", "quantity", "shortage", "annual_cost", *(part.name for part in COST_PARTS))


def _count(points: float) -> int:
    if not 10 <= points <= 5000 or points != int(points):
        raise InputError(f"points is {show(points)}: it must be a whole number from 10 to 5,000.")
    return int(points)


def cost_curve(case: Case, points: float = USUAL_POINTS) -> Columns:
    """At most `points` lots around the best, each with its best backlog. Both sides of each price break are in."""
    best, count = case.base["quantity"], _count(points)
    breaks = [float(tier.start) for tier in tiers(case.problem.items) if 0 < tier.start < np.inf]
    breaks = sorted(breaks, key=lambda start: abs(np.log(start / best)))[: (count - 5) // 2]
    corners = [best, *breaks, *(start * (1 - 1e-9) for start in breaks)]
    low, high = min(best / 3, 0.8 * min(corners)), max(3 * best, 1.25 * max(corners))
    lots = np.unique([*corners, *np.geomspace(low, high, count - len(corners))])
    answer = Problem(case.model, case.values, Findings(len(lots))).evaluate(lots, shortage=None)
    columns = {name: answer.column(name) for name in _CURVE}
    distinct = np.unique(columns["quantity"], return_index=True)[1]
    distinct = distinct[~np.isnan(columns["annual_cost"][distinct])]
    return {name: column[distinct] for name, column in columns.items()}


def stock_curve(case: Case, points: float = USUAL_POINTS) -> Columns:
    """At most `points` points of net finished stock under the best policy; a backlog is negative."""
    with np.errstate(all="ignore"):
        time, stock = case.model.stock_curve(case.problem.items, *_policy(case), _count(points) - 2)
    return {"time": time, "stock": stock}


def schedule(case: Case) -> Columns:
    """Every run of the best plan; for a repeating cycle, its one run."""
    with np.errstate(all="ignore"):
        return case.model.schedule(case.problem.items, *_policy(case))


def _policy(case: Case) -> tuple[Num, Num]:
    return shared(case.base["quantity"]), shared(case.base["shortage"])
