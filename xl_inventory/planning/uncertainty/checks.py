"""Which items have uncertain demand, under which law, and what their users should hear."""

import numpy as np

from ...models.core.arrays import BLANK, ONE, ZERO, Batch, Mask, Num, collapsed, is_blank, is_given, pick
from ...models.core.findings import Findings
from ...models.core.model import Results
from ...models.core.shared import DAYS_A_YEAR
from ..catalog import GAMMA, LAWS, NEGATIVE_BINOMIAL, NORMAL, POISSON
from ..whole_lots import whole_span
from .service import covered, keeping_cost, review_lift

NO_SAFETY_STOCK = "There is no safety stock"
POOR_FIT = (
    "A normal distribution puts over 5% of this demand below 0, so it is a poor fit: set it to gamma or "
    "negative_binomial."
)
POOR_FIT_FROM = 0.608
"""The deviation, as a share of the mean, at which that happens."""
_SEVERAL_LOTS = 0.9  # a cycle below this share of the review period overstates the orders by over a tenth
_WORTH_A_REVIEW = 0.01  # a point of fill rate
_LEAST_FILL_RATE = 0.0001  # the cost's slope in the lot shrinks with its square, and is lost in rounding below this


def _or_zero(value: Num) -> Num:
    return pick(is_blank(value), ZERO, value)


def with_uncertainty(p: Batch, findings: Findings) -> Batch:
    """Adds `law_kind`, which numbers each pair of law and way of review from 1, and `kind`, which is 0 instead for
    the items whose demand is taken as known."""
    is_poisson, is_lumpy = p.chose("distribution", POISSON), p.chose("distribution", NEGATIVE_BINOMIAL)
    sd, lead_sd, review = (_or_zero(p[name]) for name in ("demand_sd", "lead_time_sd_days", "review_days"))
    has_target = is_given(p.service_level) | is_given(p.fill_rate)
    has_aim = has_target | is_given(p.get("backorder_cost", BLANK))
    varies = (sd > 0) | (lead_sd > 0) | is_poisson
    is_described = (varies | ((p.demand_sd == 0) & (review > 0))) & is_given(p.lead_time_days)
    is_gamma = p.chose("distribution", GAMMA) & varies
    law = LAWS.index(GAMMA) * is_gamma + LAWS.index(NEGATIVE_BINOMIAL) * (is_lumpy & varies)
    law = law + is_poisson * pick(lead_sd > 0, LAWS.index(NEGATIVE_BINOMIAL), LAWS.index(POISSON))
    review = pick(is_gamma | (is_lumpy & varies), np.maximum(review, 1.0), review)
    law_kind = collapsed(ONE + 2 * law + (review > 0))
    is_planned = is_described & has_aim
    p = p.replace(
        lead=p.lead_time_days / DAYS_A_YEAR, review=collapsed(review / DAYS_A_YEAR),
        yearly_variance=pick(is_poisson, p.demand, sd * sd), lead_variance=(p.demand * lead_sd / DAYS_A_YEAR) ** 2,
        law_kind=law_kind, kind=collapsed(law_kind * is_planned), described_kind=collapsed(law_kind * is_described),
    )  # fmt: skip
    _refuse(p, findings)
    _note_what_to_add(p, findings, varies, has_target, has_aim)
    findings.note(is_poisson & (sd > 0), "demand_sd is not used: poisson demand has its own.")
    findings.note(
        is_planned & (law > 0) & (review > 0) & (lead_sd > p.lead_time_days / 2),
        "lead_time_sd_days is over half the lead time, so this distribution overstates the fill rate: use normal.",
    )
    mean, variance = covered(p)
    findings.note(is_planned & p.chose("distribution", NORMAL) & (np.sqrt(variance) > POOR_FIT_FROM * mean), POOR_FIT)
    return _in_whole_units(p, is_planned & (is_poisson | (is_lumpy & varies)))


def _refuse(p: Batch, findings: Findings) -> None:
    findings.refuse(
        is_given(p.service_level) & is_given(p.fill_rate),
        "service_level is {level} and fill_rate is {rate}: give one target, and leave the other blank.",
        level=p.service_level, rate=p.fill_rate,
    )  # fmt: skip
    findings.refuse(
        p.fill_rate < _LEAST_FILL_RATE,
        f"fill_rate is {{rate}}: it must be at least {_LEAST_FILL_RATE} (95% is written 0.95).",
        rate=p.fill_rate,
    )
    years = pick(is_given(p.lead), p.lead, ZERO) + p.review
    enough = p.yearly_variance * years + p.lead_variance > p.demand * years
    is_said = is_given(p.demand_sd) | (p.lead_variance > 0)
    findings.refuse(
        p.chose("distribution", NEGATIVE_BINOMIAL) & is_said & ~enough,
        "demand_sd is {sd}: a negative_binomial variance must be above its mean, so it must be above {least}, the "
        "square root of demand. Or use poisson.",
        sd=p.demand_sd, least=np.sqrt(p.demand),
    )  # fmt: skip
    findings.refuse(
        (p.kind > 0) & is_given(p.get("backorder_cost", BLANK)) & is_blank(p.service_level) & (keeping_cost(p) == 0),
        "holding_cost is 0, so more safety stock is always cheaper: give a holding cost, or a service_level.",
    )


def _note_what_to_add(p: Batch, findings: Findings, varies: Mask, has_target: Mask, has_aim: Mask) -> None:
    is_wanted = (p.kind == 0) & (varies | has_target | (p.review_days > 0) | ~p.chose("distribution", NORMAL))
    lacks = is_blank(p.demand_sd) & ~varies, is_blank(p.lead_time_days), ~has_aim
    names = ("demand_sd", "lead_time_days", "a target (service_level or fill_rate)")
    code = is_wanted * (1 * lacks[0] + 2 * lacks[1] + 4 * lacks[2])
    for each in range(1, 8):
        wanted = " and ".join(name for bit, name in enumerate(names) if each >> bit & 1)
        findings.note(code == each, f"{NO_SAFETY_STOCK}: add {wanted}.", topic=NO_SAFETY_STOCK)
    findings.note(is_wanted & (p.review_days > 0), "Until then reorder_point does not cover review_days either.")
    findings.note(
        (is_given(p.current_reorder_point) | is_given(p.current_safety_stock)) & (p.kind == 0) & ~is_wanted,
        "Today's reorder point is not priced, and ours has no safety stock: add demand_sd and a target.",
    )


def note_limits_of_answer(p: Batch, results: Results, findings: Findings) -> None:
    """Where following the policy `p.lot` and `p.backlog` would not give what its figures say."""
    is_planned, beyond_lot = p.kind > 0, review_lift(p, p.lot) - p.backlog
    findings.note(
        is_planned & (beyond_lot > 0) & (p.lot + beyond_lot > p.shelf_lot),
        "The lot and the safety stock together last longer than the shelf life, so some may expire.",
    )
    findings.note(
        is_planned & (results["cycle"] * DAYS_A_YEAR < _SEVERAL_LOTS * p.review_days),
        "A review orders several lots at once, so there are fewer orders than the cycle and the costs say.",
    )
    # Looked at once a day, stock is found half a day late, and each cycle that runs short misses that much more.
    runs_short = 1 - results.get("expected_service_level", BLANK)
    missed = runs_short * p.demand / DAYS_A_YEAR / 2 / (p.lot * p.idle)
    findings.note(
        is_planned & is_given(p.on_hand) & (p.review == 0) & (missed > _WORTH_A_REVIEW),
        "The fill rate holds only if stock is watched all the time. If you order once a day or less, give review_days.",
    )


def _in_whole_units(p: Batch, is_whole: Mask) -> Batch:
    """A whole lot is a pack of 1."""
    is_loose = collapsed(is_whole & is_blank(p.pack_size))
    most = pick(is_loose & is_given(p.max_quantity), np.maximum(p.max_quantity, whole_span(p)[0]), p.max_quantity)
    return p.replace(pack_size=pick(is_loose, ONE, p.pack_size), max_quantity=most)
