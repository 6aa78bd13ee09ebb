"""The inputs that estimates from sales give, beside those that the user gave."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..demand.estimates import Estimates, law_for
from ..models.core.arrays import Floats
from ..planning.catalog import NEGATIVE_BINOMIAL
from ..reading.columns.reading import Origin
from ..reading.earlier_plan import ESTIMATED
from ..reading.inputs import Inputs
from .correcting import error_factor

_LONGEST_SPAN = 3650  # days; a longer lead time is a slip, and must not make a forecast overflow


def given_by_user(inputs: Inputs) -> dict[str, Any]:
    """The values of `ESTIMATED`, blank where they are our estimates."""
    given = {name: inputs.texts(name) if name == "distribution" else inputs.column(name) for name in ESTIMATED}
    return {
        name: np.where(inputs.origin_of(name) == Origin.ESTIMATED, np.array(None, values.dtype), values)
        for name, values in given.items()
    }


def days_covered(values: Mapping[str, Any], size: int) -> Floats:
    """The lead time and the review period together; blank where neither is given."""
    lead, review = (np.broadcast_to(values.get(name, np.nan), size) for name in ("lead_time_days", "review_days"))
    both = np.clip(np.nan_to_num(lead) + np.nan_to_num(review), 0, _LONGEST_SPAN)
    return np.where(np.isnan(lead) & np.isnan(review), np.nan, both)


def inputs_from(found: Estimates, given: dict[str, Any], days: Any) -> dict[str, Any]:
    """The values of `ESTIMATED`. A demand that the user gives moves the estimated deviation with it."""
    demand = np.where(np.isnan(given["demand"]), found.demand, given["demand"])
    sd = np.where(found.demand > 0, found.demand_sd * error_factor(demand, found.demand), np.nan)
    is_lumpy = np.array(
        [text is not None and text.lower()[:3] == NEGATIVE_BINOMIAL[:3] for text in given["distribution"]]
    )
    sd = np.where(
        np.isnan(given["demand_sd"]),
        np.where(is_lumpy, np.fmax(sd, np.sqrt(1.01 * abs(demand))), sd),
        given["demand_sd"],
    )
    is_ours = np.isnan(given["demand_sd"])
    is_open = np.equal(given["distribution"], np.array(None)) & (sd >= 0)
    return {
        "demand": demand,
        "demand_sd": sd,
        "distribution": np.where(
            is_open,
            np.where(is_ours, law_for(found.demand, found.demand_sd, days), law_for(demand, sd, days)),
            given["distribution"],
        ),
    }
