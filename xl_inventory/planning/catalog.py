"""Each model's full list of inputs and results: its own, and those that planning adds."""

from difflib import get_close_matches
from functools import cache

from ..errors import InputError, show
from ..models import all_models
from ..models.core.declarations import POSITIVE, REQUIRED, Input, Output, Range
from ..models.core.model import Model, RepeatingModel
from ..models.core.shared import COMMON_OUTPUTS, COST_PARTS

# fmt: off
ORDER_RULES = (
    Input("min_quantity", "", "units", "Smallest lot allowed", "no minimum", None, short="min_qty"),
    Input("max_quantity", "", "units", "Largest lot allowed", "no maximum", None, POSITIVE, short="max_qty",
          zero_is_unset=True),
    Input("pack_size", "", "units", "Lots are whole multiples of this", "any lot", None, POSITIVE, short="pack",
          zero_is_unset=True),
    Input("lead_time_days", "L", "days", "Time from ordering to the first delivery", "no reorder point", None,
          short="lead_days"),
    Input("current_quantity", "", "units", "The lot that you order today", "no saving is worked out", None, POSITIVE,
          short="current_qty", zero_is_unset=True),
)
PRICE_BREAKS = (
    Input("price_breaks", "", "quantity:price", "Lower prices from given quantities, such as 400:0.72; 800:0.68",
          "one price", None, kind="breaks", short="breaks"),
    Input("price_break_kind", "", "", "Whether a lower price is for all_units, or incremental past the break",
          "all_units", "all_units", kind="choice",
          choices=("all_units", "incremental"), short="break_kind"),
)
UNIT_SPACE = Input("unit_space", "", "space per unit", "Room that one unit takes, for a shared space limit",
                   "not allowed with a space limit", None)
LOT_FORM = (
    Input("shelf_life_days", "", "days", "A lot must be used up within this time", "it keeps", None, POSITIVE,
          zero_is_unset=True),
    Input("unit_of_measure", "", "", "With one such as kg or litre, whole_quantity may have a fraction", "pieces",
          None, kind="text"),
)
LAWS = NORMAL, GAMMA, POISSON, NEGATIVE_BINOMIAL = ("normal", "gamma", "poisson", "negative_binomial")
UNCERTAINTY = (
    Input("demand_sd", "sigma", "units a year", "Standard deviation of a year's demand", "0; poisson needs none", None),
    Input("lead_time_sd_days", "sigma_L", "days", "Standard deviation of the lead time", "0", None),
    Input("review_days", "R", "days", "How often stock is looked at and orders are placed", "all the time", None),
    Input("service_level", "", "share", "Target: the chance that the reorder point covers demand until an order "
          "arrives", "no such target", None, Range(0, 1), "share"),
    Input("fill_rate", "", "share", "Target: the share of demand served at once from stock", "no such target", None,
          Range(0, 1), "share"),
    Input("distribution", "", "", "The shape of demand: normal, gamma, poisson or negative_binomial", NORMAL, NORMAL,
          kind="choice", choices=LAWS),
    Input("current_reorder_point", "", "units", "The reorder point that you use today", "it is not priced", None,
          Range()),
    Input("current_safety_stock", "", "units", "Or the safety stock that you keep today", "it is not priced", None,
          Range()),
)
STOCK = (
    Input("on_hand", "", "units", "Good stock now", "no order is worked out", None, Range()),
    Input("on_order", "", "units", "Ordered, and not yet received", "0", None),
    Input("backlog", "", "units", "Demand that is waiting, or promised from stock", "0", None),
    Input("today", "", "", "The date of those figures, such as 2026-03-31", "today", None, kind="text"),
)
SETUP_DAYS = Input("setup_days", "", "days", "Time that the machine takes to change over to the item", REQUIRED, None)
LEAD_TIME_PERIODS = Input("lead_time_periods", "", "periods", "Whole periods from placing an order to its arrival")
TARGETS = ("service_level", "fill_rate")
BY_NAME_ONLY = (UNIT_SPACE, *LOT_FORM, *UNCERTAINTY, *STOCK)
"""The inputs for which the INV_<MODEL>_ functions have no room in Excel's function wizard."""

PRICE_PAID = Output("price_paid", "money per unit", "Average price of a unit in the lot", "price", "price_breaks")
ORDER_OUTPUTS = (
    Output("reorder_point", "units", "Order when good stock plus open orders less backlog falls to this", "units",
           "lead_time_days", "REORDER_POINT"),
    Output("current_cost", "money a year", "Cost of today's lot and reorder point, with no planned backlog", "money",
           "current_quantity"),
    Output("saving", "money a year", "current_cost less annual_cost", "money", "current_quantity", "SAVING"),
)
TEXTBOOK_OUTPUTS = (
    Output("textbook_quantity", "units", "The classic EOQ or EPQ, moved to the nearest lot allowed", "units"),
    Output("textbook_cost", "money a year", "Cost of the textbook lot under this model, with no backlog", "money"),
    Output("textbook_saving", "money a year", "textbook_cost less annual_cost", "money"),
)
NOTE = Output("note", "", "Anything the reader should know about this answer", "text")
ERROR = Output("error", "", "Why there is no answer", "text")
WHOLE_QUANTITY = Output("whole_quantity", "units", "The cheapest allowed lot in whole units", "units")
_SPREAD = "demand_sd or lead_time_sd_days or distribution"
ANNUAL_SAFETY_STOCK = Output("annual_safety_stock", "money a year", "Keeping the safety stock", "money", _SPREAD)
SERVICE_OUTPUTS = (
    Output("safety_stock", "units", "reorder_point less the mean demand in the lead time and review period", "units",
           _SPREAD),
    Output("expected_fill_rate", "share", "Share of demand served at once from stock", "share", _SPREAD),
    Output("expected_service_level", "share", "Chance that the reorder point covers demand until an order arrives",
           "share", _SPREAD),
    ANNUAL_SAFETY_STOCK,
    Output("current_fill_rate", "share", "The fill rate that today's reorder point gives", "share",
           "current_reorder_point or current_safety_stock"),
)
STOCK_OUTPUTS = (
    Output("order_now", "units", "The fewest whole lots that lift the stock position above the reorder point", "units",
           "on_hand"),
    Output("days_of_cover", "days", "How long on_hand less backlog lasts", "days", "on_hand"),
    Output("order_date", "date", "When the position reaches the reorder point; today if it has", "date", "on_hand"),
    Output("excess_stock", "units", "The position beyond the reorder point and one lot", "units", "on_hand"),
    Output("status", "", "out, will run out before an order can arrive, order now, fine, excess or dead", "text",
           "on_hand"),
)
CONTROLLABLE_COST = Output("controllable_cost", "money a year", "annual_cost less the demand at list price and its "
                           "running cost", "money")
LATER_OUTPUTS = (WHOLE_QUANTITY, *SERVICE_OUTPUTS, *STOCK_OUTPUTS, CONTROLLABLE_COST)
"""Results that come last, because users' array formulas rely on the places of the others."""
JOINT_OUTPUTS = (
    Output("supplier_cycle", "years", "Time from one joint order with the supplier to the next", "years"),
    Output("order_every", "orders", "The item is on one order in so many", "count"),
    Output("joint_saving", "money a year", "The item's cost when ordered apart, less annual_cost", "money"),
)
"""Only a list has these."""
DATED_OUTPUTS = (
    Output("run_out_date", "date", "The first day on which demand is not met, with no new order", "date"),
    Output("advice", "", "What to do about the item's open orders", "text"),
)
"""And these, if it has stock figures."""
# fmt: on


def model_named(name: object) -> Model:
    """The model with this name, in any case. `eoq` is `epq` with no production rate."""
    wanted = str(name).strip().lower()
    for model in all_models():
        if model.name == {"eoq": "epq"}.get(wanted, wanted):
            return model
    raise InputError(f"model is {show(name)}: it must be one of {', '.join(each.name for each in all_models())}, auto.")


@cache
def inputs_of(model: Model) -> dict[str, Input]:
    """Every input that the model takes, by name, in argument order."""
    inputs = model.inputs
    if isinstance(model, RepeatingModel):
        inputs += (*ORDER_RULES, *(PRICE_BREAKS if model.takes_price_breaks else ()), *BY_NAME_ONLY)
    return {each.name: each for each in inputs}


@cache
def outputs_of(model: Model) -> dict[str, Output]:
    """Every result that the model gives, by name, in column order."""
    added = [each for each in (PRICE_PAID, *ORDER_OUTPUTS) if each.needs in inputs_of(model)]
    outputs = (*COMMON_OUTPUTS, *model.extra_outputs, *added, *TEXTBOOK_OUTPUTS, *COST_PARTS, NOTE)
    outputs += LATER_OUTPUTS if isinstance(model, RepeatingModel) else (CONTROLLABLE_COST,)
    return {each.name: each for each in outputs}


@cache
def all_inputs() -> dict[str, Input]:
    """The inputs of all models; where two declare one name, the earlier model's."""
    inputs: dict[str, Input] = {}
    for model in all_models():
        inputs = inputs | inputs_of(model) | inputs
    return inputs


@cache
def all_outputs() -> dict[str, Output]:
    """The results of all models, and `error`, in column order."""
    extras = [each for model in all_models() for each in model.extra_outputs]
    outputs = (*COMMON_OUTPUTS, *extras, PRICE_PAID, *ORDER_OUTPUTS, *TEXTBOOK_OUTPUTS, *COST_PARTS, NOTE, ERROR)
    return {each.name: each for each in (*outputs, *LATER_OUTPUTS, *JOINT_OUTPUTS, *DATED_OUTPUTS)}


def as_name(label: str) -> str:
    """The input or result name that a label such as `Setup cost` stands for."""
    return "_".join(label.lower().split())


def unknown_name(name: object, known: list[str], what: str) -> InputError:
    """The error for a name that is not among the known ones."""
    near = [each for each in known if each.startswith(f"{name}_")] or get_close_matches(str(name), known, n=1)
    advice = f"did you mean {near[0]}?" if near else f"use one of {', '.join(known)}."
    return InputError(f"{show(name)} is not {what}: {advice}")


def input_named(model: Model, name: object) -> Input:
    """The model's input with this exact name."""
    if not isinstance(name, str) or name not in inputs_of(model):
        raise unknown_name(name, list(inputs_of(model)), f"an input of the {model.name} model")
    return inputs_of(model)[name]
