"""The inputs and results that more than one model has, and the rules between them."""

import numpy as np

from ...errors import NoOptimumError
from .arrays import ZERO, Batch, Num, is_blank, is_given, pick, some
from .declarations import POSITIVE, REQUIRED, Input, Output, Range
from .findings import Findings

DAYS_A_YEAR = 365

# fmt: off
COMMON_INPUTS = (
    Input("demand", "D", "units a year", "Units sold or used", REQUIRED, None, POSITIVE),
    Input("setup_cost", "A", "money per order", "Fixed cost of one order or production run", REQUIRED, None, POSITIVE,
          short="setup"),
    Input("holding_cost", "h", "money per unit a year", "Cost of keeping one finished unit in stock",
          "carrying_rate times the unit's cost", None,
          short="holding"),
    Input("carrying_rate", "F", "share a year", "Holding cost as a share of the unit's cost",
          "holding_cost is used", None, kind="share", needs_unit_cost=True),
    Input("unit_cost", "c", "money per unit", "Price of one unit, paid when the cycle starts",
          "0, unless another input puts a price on it", None),
    Input("production_rate", "P", "units a year", "Output while a run is on", "the lot arrives at once", None,
          POSITIVE, short="prod_rate"),
)
DISCOUNT_RATE = Input("discount_rate", "r", "share a year", "Real cost of money: interest less inflation",
                      kind="share", needs_unit_cost=True)
RUNNING_COST = Input("running_cost", "c2", "money per unit", "Cost paid as each unit is made, on top of unit_cost")
BACKORDER_COST = Input("backorder_cost", "K", "money per unit a year", "Cost of keeping one unit of demand waiting",
                       "no backorders", None)
BACKORDER_FEE = Input("backorder_fee", "K0", "money per unit", "One-off cost of each unit of the largest backlog")
REUSABLE_RATE = Input("reusable_rate", "beta", "share", "Share of the bought material that is usable", "1", 1.0,
                      Range(0, 1, includes_high=True), "share", needs_unit_cost=True)
MATERIAL_HOLDING_COST = Input("material_holding_cost", "h1", "money per unit a year",
                              "Cost of keeping one unit of raw material in stock", short="raw_holding")

COMMON_OUTPUTS = (
    Output("quantity", "units", "Units bought or made in one cycle", "units", cell_suffix="QUANTITY"),
    Output("cycle", "years", "Time from one start to the next", "years", cell_suffix="CYCLE"),
    Output("shortage", "units", "Largest planned backlog", "units", cell_suffix="SHORTAGE"),
    Output("max_stock", "units", "Peak finished stock", "units"),
    Output("run_time", "years", "Time spent producing in one cycle", "years"),
    Output("annual_cost", "money a year", "Level yearly cost, purchases included", "money", cell_suffix="COST"),
    Output("present_value", "money", "All future cost in today's money; blank if infinite", "money", cell_suffix="PV"),
)
COST_PARTS = (
    Output("annual_setup", "money a year", "Orders and setups", "money"),
    Output("annual_purchase", "money a year", "Buying, making and screening", "money"),
    Output("annual_holding", "money a year", "Holding finished and raw stock", "money"),
    Output("annual_shortage", "money a year", "Backorders", "money"),
    Output("annual_interest", "money a year", "Interest charged less interest earned", "money"),
    Output("annual_salvage", "money a year", "Sales of imperfect units, as a negative cost", "money"),
)
MATERIAL = Output("material", "units", "Raw units bought for one run", "units")
# fmt: on

ZERO_IS_NOT_BLANK = 'To leave it blank in a formula, give an empty cell or "": a skipped argument can arrive as 0.'


def check_common(inputs: tuple[Input, ...], given: Batch, findings: Findings) -> None:
    """The rules between the inputs that all models have."""
    h, F, c = given.holding_cost, given.carrying_rate, given.unit_cost
    findings.refuse(is_blank(h) & is_blank(F), "holding_cost is blank: give it, or give carrying_rate and unit_cost.")
    for each in inputs:
        if each.needs_unit_cost:
            value = given[each.name]
            findings.refuse(
                is_blank(c) & is_given(value) & (value != (np.nan if each.default is None else each.default)),
                f"unit_cost is blank, but {each.name} is {{value}} and puts a price on it: give unit_cost.",
                value=value,
            )
            if each.allowed.high > 1 and not each.may_exceed_one:
                findings.note(value > 1, f"{each.name} is above 100% a year; 15% is written 0.15.")
    if some(is_given(F)):
        _check_agreement(h, F, F * (c + given.get("running_cost", ZERO)), findings)
    findings.refuse(
        given.production_rate <= given.demand,
        "production_rate is {P}: it must be above demand ({D}), or blank if the lot arrives at once.",
        P=given.production_rate, D=given.demand,
    )  # fmt: skip


def _check_agreement(h: Num, F: Num, implied: Num, findings: Findings) -> None:
    findings.refuse(
        (h * F == 0) & (h + implied > 0),
        "holding_cost is {h} and carrying_rate is {F}: leave one blank. " + ZERO_IS_NOT_BLANK,
        h=h, F=F,
    )  # fmt: skip
    findings.refuse(
        abs(h - implied) > 0.0100000001 * np.maximum(h, implied),
        "holding_cost is {h}, but carrying_rate {F} times the unit's cost is {implied}: "
        "they must agree to 1%, or leave one blank.",
        h=h, F=F, implied=implied,
    )  # fmt: skip


def money_rate(p: Batch) -> Num:
    """The rate at which the items' future costs lose their worth."""
    return p.get("discount_rate", ZERO) + p.get("hazard", ZERO)


def with_backorders(p: Batch) -> Batch:
    """Adds `backorders`, whether they are allowed, and `waiting_cost`, which is 0 where they are not."""
    backorders = is_given(p.backorder_cost)
    return p.replace(backorders=backorders, waiting_cost=pick(backorders, p.backorder_cost, ZERO))


def check_backorders(given: Batch, findings: Findings) -> None:
    """The rules of the models that plan backorders."""
    findings.refuse(
        is_blank(given.backorder_cost) & (given.backorder_fee > 0),
        "backorder_fee is {fee}, but backorder_cost is blank: a fee needs backorder_cost, which may be 0.",
        fee=given.backorder_fee,
    )
    findings.refuse(
        (given.backorder_cost == 0) & (given.backorder_fee == 0),
        "backorder_cost is 0: a backlog that costs nothing to keep is never worth clearing, so there is no best "
        "cycle. Give a cost above 0, or leave it blank for no backorders. " + ZERO_IS_NOT_BLANK,
        NoOptimumError,
    )
