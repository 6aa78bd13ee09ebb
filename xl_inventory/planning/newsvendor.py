"""Goods that are bought once: the quantity with the best expected profit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError, NoOptimumError, show
from ..models.core.arrays import Batch, Num, is_blank, shared
from ..models.core.declarations import POSITIVE, REQUIRED, Input, Range
from ..models.core.findings import Findings
from .catalog import NEGATIVE_BINOMIAL, NORMAL, POISSON, all_inputs
from .uncertainty.checks import POOR_FIT, POOR_FIT_FROM
from .uncertainty.laws import quantile, tail
from .validation import checked_inputs

# fmt: off
INPUTS = (
    Input("demand", "", "units", "Mean demand of the season, or a range of past seasons' figures", REQUIRED, None,
          POSITIVE),
    Input("unit_cost", "", "money per unit", "Price that you pay", REQUIRED, None),
    Input("selling_price", "", "money per unit", "Price that customers pay", REQUIRED, None),
    Input("demand_sd", "", "units", "Standard deviation of the season's demand", "for poisson and past figures only",
          None),
    Input("salvage_price", "", "money per unit", "What a leftover fetches; below 0 if it costs to get rid of",
          allowed=Range()),
    Input("lost_sale_cost", "", "money per unit", "Cost of turning a customer away, beyond the lost margin"),
    replace(all_inputs()["distribution"], if_blank="normal, or the past figures as they are"),
)
# fmt: on


@dataclass(frozen=True)
class NewsvendorResult:
    """The best purchase for one season, and what it is expected to bring."""

    quantity: float
    expected_profit: float
    expected_leftovers: float
    expected_lost_sales: float
    expected_sales: float
    expected_fill_rate: float
    expected_service_level: float
    """The chance of not selling out."""
    note: str


def best_purchase(values: Mapping[str, Any]) -> NewsvendorResult:
    """One item. Its `demand` may be an array of past figures, to which a named law is fitted."""
    past = values["demand"].ravel() if isinstance(values.get("demand"), np.ndarray) else None
    findings = Findings(1)
    with np.errstate(all="ignore"):
        p = checked_inputs(INPUTS, values if past is None else {**values, **_fitted(past, values)}, findings)
        as_they_are = past is not None and values.get("distribution") is None
        _check(p, findings, as_they_are)
        if findings.errors:
            raise findings.errors[0]
        short, over = p.selling_price + p.lost_sale_cost - p.unit_cost, p.unit_cost - p.salvage_price
        share = short / (short + over) if short > 0 else shared(0)
        findings.note(share == 0, "A unit costs no less than it brings in, so buy none.")
        if past is not None and as_they_are:
            quantity = np.quantile(past, share * (1 - 1e-12), method="inverted_cdf") if share else 0.0
            lost, enough = np.maximum(past - quantity, 0).mean(), (past <= quantity).mean()
        else:
            quantity, lost, enough = _by_law(p, share, findings)
        sold = p.demand - lost
        left = quantity - sold
        profit = p.selling_price * sold + p.salvage_price * left - p.unit_cost * quantity - p.lost_sale_cost * lost
        figures = [float(each) for each in (quantity, profit, left, lost, sold, sold / p.demand, enough)]
    if not np.isfinite(figures).all():
        raise InputError("These inputs are too large, too small or too far apart to calculate with: check their units.")
    return NewsvendorResult(*figures, findings.notes()[0])  # type: ignore[arg-type, call-arg]


def _fitted(past: Num, values: Mapping[str, Any]) -> dict[str, Any]:
    if len(past) < 2 or not ((past >= 0) & (past < np.inf)).all():
        raise InputError(f"demand is {show(past.tolist())}: past figures must be two or more numbers, each 0 or more.")
    if values.get("demand_sd") is not None:
        raise InputError(f"demand_sd is {show(values['demand_sd'])}: leave it blank, as the past figures give it.")
    return {"demand": past.mean(), "demand_sd": past.std(ddof=1)}


def _check(p: Batch, findings: Findings, as_they_are: bool) -> None:
    findings.refuse(
        is_blank(p.demand_sd) & ~p.chose("distribution", POISSON) & (not as_they_are),
        "demand_sd is blank: give it, or give past figures as demand, or use poisson.",
    )
    findings.refuse(
        p.chose("distribution", NEGATIVE_BINOMIAL) & (p.demand_sd**2 <= p.demand),
        "demand_sd is {sd}: a negative_binomial variance must be above its mean, so it must be above {least}.",
        sd=p.demand_sd, least=np.sqrt(p.demand),
    )  # fmt: skip
    findings.refuse(
        p.salvage_price >= p.unit_cost,
        "salvage_price is {b}: it must be below unit_cost ({c}), or buying more never loses.",
        NoOptimumError, b=p.salvage_price, c=p.unit_cost,
    )  # fmt: skip


def _by_law(p: Batch, share: Num, findings: Findings) -> tuple[Any, Any, Any]:
    """The quantity, the lost sales and the chance that it is enough."""
    law = str(p.distribution)
    variance = p.demand if law == POISSON else p.demand_sd**2
    findings.note((p.demand_sd > POOR_FIT_FROM * p.demand) & (law == NORMAL), POOR_FIT)
    quantity = np.maximum(quantile(law, p.demand, variance, share) if variance else p.demand, 0.0) if share else 0.0
    if not variance:
        return quantity, p.demand - quantity, share > 0
    beyond = tail(law, p.demand, variance, shared(0) + quantity)
    return quantity, beyond.excess if quantity else p.demand, 1 - beyond.chance
