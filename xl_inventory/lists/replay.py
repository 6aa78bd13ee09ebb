"""What the plan's own rule would have given on the list's history, planning from the past alone."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..demand.estimates import estimate
from ..demand.sales import Sales
from ..messages import Kind, Notice, remark, warning
from ..models.core.arrays import take
from ..models.core.findings import Findings
from ..models.core.shared import DAYS_A_YEAR
from ..planning.catalog import STOCK
from ..planning.limits import at_limit_prices
from ..planning.problem import Problem
from ..reading.history.link import Linked
from ..stock.replay import Outcome, Rule, replay
from .estimated_inputs import days_covered, given_by_user, inputs_from
from .forecasting import Forecast, groups_of
from .policies import Policies
from .weights import prices_of, sample

_MOST_ITEMS = 120  # each is planned afresh up to 52 times
_MOST_PERIODS, _LONG_LIST = (
    52,
    2000,
)  # a longer list gets half as many, so that the replay stays a small part of its run
_LEAST_PAST, _LEAST_SCORED = 6, 3  # periods
_WELL_SHORT = 0.03
_NOT_REPLAYED = ("current_quantity", "current_reorder_point", "current_safety_stock", *(each.name for each in STOCK))


class ReplayResult(NamedTuple):
    """Fill rates and mean stocks. Today's are None where the list has no reorder point or safety stock."""

    items: int
    since: str
    target: float | None
    fill_rate: float
    stock: float
    current_fill_rate: float | None
    current_stock: float | None
    stock_unit: str


def replay_sales(policies: Policies, demand: Forecast) -> tuple[ReplayResult | None, list[Notice]]:
    """The replay, if the list has sales enough for one, and a warning if it falls well short."""
    if (sales := policies.inputs.sales) is None or "reorder_point" not in policies.results:
        return None, []
    if policies.joint:
        return None, [remark(Kind.REPLAY, "The sales are not replayed, as the replay orders each item on its own.")]
    if before := demand.uncorrected:
        values = {name: before.values[name] for name in ("demand", "demand_sd") if name in before.values}
        policies = replace(policies, inputs=policies.inputs.with_values(**values))
    found = _replayed(policies, sales)
    if found is None or found.target is None or found.fill_rate >= found.target - _WELL_SHORT:
        return found, []
    words = (
        f"Replayed on your sales, this rule fills {found.fill_rate:.1%} of demand, not {found.target:.1%}. "
        "The sales surprise the forecast: raise the target, or give demand and demand_sd where you know better."
    )
    return found, [warning(Kind.REPLAY, words)]


def _replayed(policies: Policies, linked: Linked) -> ReplayResult | None:
    """Over the last half of the history, and two years or 52 periods at most. None if that is too short."""
    sales, values = linked.history.sales, policies.inputs.values
    most = _MOST_PERIODS // (1 + (policies.inputs.size > _LONG_LIST))
    start = max(sales.length - min(sales.length // 2, 2 * sales.year, most), _LEAST_PAST)
    lead = policies.inputs.column("lead_time_days") * sales.per_year / DAYS_A_YEAR
    counted = (linked.rows >= 0) & (sales.first[linked.rows] < start)
    counted &= (lead + _LEAST_SCORED <= sales.length - start) & (policies.results["whole_quantity"] >= 0)
    if not counted.any() or sales.length / sales.per_year < 0.45:
        return None
    prices, unit = prices_of(policies, counted)
    weights = sample(counted, prices * values["demand"], _MOST_ITEMS) * prices
    rows = np.flatnonzero(weights > 0)
    own, days = sales.of_items(linked.rows[rows]), round(DAYS_A_YEAR / sales.per_year)
    times = np.arange(start, sales.length)
    points, lots, promised = _past_plans(policies, linked, rows, own, times)

    def in_days(name: str, least: int) -> Any:
        given = np.nan_to_num(policies.inputs.column(name)[rows])
        return np.maximum(np.round(given * sales.per_year * days / DAYS_A_YEAR), least).astype(int)

    def as_planned(name: str) -> Any:
        return np.nan_to_num(policies.as_planned(name)[rows])

    rule = Rule(
        np.repeat(points, days, axis=1),
        np.repeat(lots, days, axis=1),
        in_days("lead_time_days", 0),
        in_days("review_days", 1),
        1 - as_planned("defect_rate"),
        np.exp(-as_planned("decay_rate") / (days * sales.per_year)),
    )
    demand, weights = _by_day(linked, rows, own, days)[:, start * days :], weights[rows]

    def scored(found: Outcome) -> tuple[float, float]:
        return float(weights @ found.served / (weights @ found.asked)), float(weights @ found.stock)

    ours = replay(demand, rule)
    if not (asked := weights * ours.asked).any():
        return None
    aims = policies.inputs.column("fill_rate")[rows]
    aims = np.where(aims > 0, aims, promised)
    target = float(np.nansum(asked * aims) / asked[aims > 0].sum()) if asked[aims > 0].any() else None
    today = _todays_rule(policies, rows, rule)
    theirs = scored(replay(demand, today)) if today else (None, None)
    return ReplayResult(int(counted.sum()), sales.labels[start], target, *scored(ours), theirs[0], theirs[1], unit)


def _past_plans(policies: Policies, linked: Linked, rows: Any, sales: Sales, times: Any) -> tuple[Any, Any, Any]:
    """The points and lots that each time's past would have given, and each item's mean expected fill rate."""
    days = days_covered(policies.inputs.values, policies.inputs.size)[rows]
    given = {name: values[rows] for name, values in given_by_user(policies.inputs).items()}
    groups = groups_of(policies.inputs, linked)[rows]
    pasts = [inputs_from(estimate(sales.between(0, time), days, 0.0, groups), given, days) for time in times]
    found = np.full((3, len(times), len(rows)), np.nan)
    for problem, its_rows in policies.problems:
        if len(own := np.flatnonzero(np.isin(rows, its_rows))):
            places = np.tile(np.searchsorted(its_rows, rows[own]), len(times))
            values = {name: take(value, places) for name, value in problem.values.items() if name not in _NOT_REPLAYED}
            values |= {name: np.concatenate([past[name][own] for past in pasts]) for name in given}
            past = Problem(problem.model, values, Findings(len(places)))
            answer = (at_limit_prices(past, policies.limits) if policies.limits else past).solve()
            for k, name in enumerate(("reorder_point", "whole_quantity", "expected_fill_rate")):
                found[k][:, own] = answer.column(name).reshape(len(times), -1)
    points, lots, rates = found.transpose(0, 2, 1)
    with np.errstate(all="ignore"):
        promised = np.nansum(rates, axis=1) / (rates >= 0).sum(axis=1)
    return np.nan_to_num(points, nan=-1.0), np.nan_to_num(lots, nan=1.0), promised


def _by_day(linked: Linked, rows: Any, sales: Sales, days: int) -> Any:
    """Lines fall on their own days. A period's total comes in equal lumps, as large as its spread implies."""
    if lines := linked.history.lines:
        items, places = np.unique(linked.rows[rows], return_inverse=True)
        chosen, daily = np.isin(lines.items, items), np.zeros((len(items), sales.length * days))
        np.add.at(
            daily,
            (np.searchsorted(items, lines.items[chosen]), (lines.times[chosen] * days).astype(int)),
            lines.units[chosen],
        )
        shares: Any = daily[places].reshape(len(rows), sales.length, days)
    else:
        lump = np.diff(sales.units, axis=1).var(axis=1) / 2 / np.maximum(sales.units.mean(axis=1), 1e-9)
        lumps = np.clip(np.round(sales.units / np.maximum(lump, 1)[:, None]), 1, days)
        shares = np.diff(np.floor(lumps[:, :, None] * np.arange(days + 1) / days + 0.5), axis=2)
    totals = np.maximum(shares.sum(axis=2, keepdims=True), 1e-300)
    return (sales.units[:, :, None] * (shares / totals)).reshape(len(rows), -1)


def _todays_rule(policies: Policies, rows: Any, ours: Rule) -> Rule | None:
    """Ours stands in for whatever an item lacks."""
    values, size = policies.inputs.values, policies.inputs.size
    point, safety, lot, demand = (
        policies.inputs.column(name)[rows, None]
        for name in ("current_reorder_point", "current_safety_stock", "current_quantity", "demand")
    )
    point = np.where(np.isnan(point), safety + demand * days_covered(values, size)[rows, None] / DAYS_A_YEAR, point)
    if np.isnan(point).all():
        return None
    return ours._replace(points=np.where(np.isnan(point), ours.points, point), lots=np.where(lot > 0, lot, ours.lots))
