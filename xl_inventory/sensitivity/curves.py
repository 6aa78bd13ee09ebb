"""Series for charts: cost against the lot, stock over time, and the runs of a plan."""

import numpy as np

from ..errors import InputError, show
from ..models.core.arrays import Num, is_given, shared
from ..models.core.findings import Findings
from ..models.core.model import RepeatingModel
from ..models.core.shared import COST_PARTS
from ..planning.price_breaks import tiers
from ..planning.problem import Problem
from ..planning.trade_off import FILL_RATES, at_fill_rate
from ..planning.uncertainty.buffered import Buffered
from ..planning.uncertainty.checks import with_uncertainty
from .case import Case, Columns

USUAL_POINTS = 61
_FURTHEST = 5  # times the best lot, either way: with a corner beyond that in view, the minimum would be a sliver
_CURVE = ("cycle", "quantity", "shortage", "annual_cost", *(part.name for part in COST_PARTS))
_SERVICE = ("mean_stock", "safety_stock", "annual_cost")


def _count(points: float) -> int:
    if not 10 <= points <= 5000 or points != int(points):
        raise InputError(f"points is {show(points)}: it must be a whole number from 10 to 5,000.")
    return int(points)


def cost_curve(case: Case, points: float = USUAL_POINTS, through_corners: bool = False) -> Columns:
    """At most `points` lots around the best, each with its best backlog. Both sides of each price break are in."""
    best, count = case.base["quantity"], _count(points)
    breaks = [float(tier.start) for tier in tiers(case.problem.items) if 0 < tier.start < np.inf]
    breaks = sorted(breaks, key=lambda start: abs(np.log(start / best)))[: (count - 5) // 2]
    corners = [best, *breaks, *(start * (1 - 1e-9) for start in breaks)]
    if through_corners:
        lots = [float(case.problem.items.demand * T) for _, T in case.model.corners(case.problem.items).values()]
        corners += [lot for lot in lots if 1 / _FURTHEST < lot / best < _FURTHEST][: count - len(corners) - 2]
    low, high = min(best / 3, 0.8 * min(corners)), max(3 * best, 1.25 * max(corners))
    tried = np.unique([*corners, *np.geomspace(low, high, count - len(corners))])
    answer = Problem(case.model, case.values, Findings(len(tried))).evaluate(tried, shortage=None)
    columns = {name: answer.column(name) for name in (*_CURVE, *["annual_safety_stock"] * case.is_uncertain)}
    distinct = np.unique(columns["quantity"], return_index=True)[1]
    distinct = distinct[~np.isnan(columns["annual_cost"][distinct])]
    return {name: column[distinct] for name, column in columns.items()}


def stock_curve(case: Case, points: float = USUAL_POINTS) -> Columns:
    """At most `points` points of net finished stock under the best policy; a backlog is negative."""
    model, (quantity, shortage) = case.model, _policy(case)
    if case.is_uncertain and isinstance(model, RepeatingModel):
        model, shortage = Buffered(model), shared(-case.base["safety_stock"])
    with np.errstate(all="ignore"):
        time, stock = model.stock_curve(case.problem.items, quantity, shortage, _count(points) - 2)
    return {"time": time, "stock": stock}


def service_curve(case: Case) -> Columns:
    """What each fill rate takes with the best lot. The results are blank where a deviation has no lead time."""
    rates, p, found = np.array(FILL_RATES), case.problem.items, {}
    if isinstance(case.model, RepeatingModel):
        with np.errstate(all="ignore"):
            p = with_uncertainty(p, Findings(1))
        if is_given(p.lead) or not p.yearly_variance + p.lead_variance:
            p = p.replace(described_kind=p.law_kind, lead=np.nan_to_num(p.lead))
            found = at_fill_rate(case.model, p, shared(case.base["quantity"]), rates)
    columns = {name: np.full(len(rates), found.get(name, np.nan)) for name in _SERVICE}
    return {"fill_rate": found.get("expected_fill_rate", rates)} | columns


def schedule(case: Case) -> Columns:
    """Every run of the best plan; for a repeating cycle, its one run."""
    with np.errstate(all="ignore"):
        runs = case.model.schedule(case.problem.items, *_policy(case))
    return runs | ({"max_stock": np.array([case.base["max_stock"]])} if case.is_uncertain else {})


def _policy(case: Case) -> tuple[Num, Num]:
    return shared(case.base["quantity"]), shared(0.0 if case.is_uncertain else case.base["shortage"])
