"""What a column can hold: a model's input, or something else that the reader understands."""

from functools import cache

from ...models.core.declarations import POSITIVE, Input, Range
from ...planning.catalog import LEAD_TIME_PERIODS, SETUP_DAYS, all_inputs

MODEL = Input("model", "", "", "The row's model", kind="choice")


def _text(name: str, words: str) -> Input:
    return Input(name, "", "", words, "not known", None, kind="text")


# fmt: off
IDENTITY = (
    _text("item", "The item's code, by which rows are named and joined"),
    _text("description", "The item's name"),
    _text("location", "Where the item is kept"),
    _text("supplier", "Whom it is bought from"),
    _text("category", "Its group, by which inputs can be joined"),
    _text("currency", "The currency of the row's money"),
    _text("machine", "The machine that makes it, where there are several"),
)
HELPERS = (
    Input("price_unit", "", "units", "How many units the price is for", "1", None, POSITIVE, zero_is_unset=True),
    Input("working_days", "", "count", "Working days in a year", "365", None, Range(0, 366, includes_high=True)),
    Input("break_quantity", "", "units", "The quantity from which this row's price holds", "no break", None),
    Input("break_price", "", "money per unit", "The price from that quantity", "unit_cost", None),
    Input("break_discount", "", "share", "The discount from that quantity", "none", None, kind="share"),
    Input("z", "", "", "A service level as a number of standard deviations", "service_level", None),
    Input("lead_time_demand_sd", "", "units", "Standard deviation of the demand in one lead time", "demand_sd", None),
    Input("your_eoq", "", "units", "An EOQ that you have worked out yourself", "not shown", None),
    _text("discontinued", "Yes, or a status such as Discontinued, for an item that is no longer bought"),
    _text("batch", "The batch or bin that the row's stock is in"),
    Input("unusable", "", "units", "The part of on_hand that is damaged or blocked", "0", None),
    Input("purchase_factor", "", "units", "How many units are in one unit of purchase", "1", None, zero_is_unset=True),
    Input("pack_price", "", "money per pack", "The price of a pack", "unit_cost", None),
    Input("min_packs", "", "packs", "The smallest order, in packs", "min_quantity", None),
    _text("expiry_date", "The last day on which the row's stock can be used"),
    _text("due_date", "When what is on order will arrive"),
)
TOGETHER = (
    Input("supplier_setup_cost", "", "money per order", "Fixed cost of one order with the supplier, whatever is on it",
          "the item is ordered on its own", None),
    Input("supplier_min_value", "", "money per order", "The least that an order with the supplier must be worth",
          "no minimum", None, zero_is_unset=True),
    SETUP_DAYS,
    LEAD_TIME_PERIODS,
)
"""What items that are planned together have, beyond a model's inputs."""
SHORTAGE_COST = Input("shortage_cost", "", "money per unit a year", "A cost that may be yearly or one-off")
# fmt: on
OF_A_HISTORY = ("date", "movement", "out_of_stock")
"""What can be mapped in a sales history, besides `item`, `location` and `demand`."""


@cache
def readable_inputs() -> dict[str, Input]:
    """Everything that a column can be read as, or mapped to."""
    return {**all_inputs(), **{each.name: each for each in (MODEL, *IDENTITY, *HELPERS, *TOGETHER)}}


def field_named(name: str) -> Input:
    """The declaration of anything that the vocabulary knows, whether or not an item list uses it."""
    return SHORTAGE_COST if name == SHORTAGE_COST.name else readable_inputs().get(name) or Input(name, "", "units", "")
