"""`newsvendor()`, from Python."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..planning.newsvendor import INPUTS, NewsvendorResult, best_purchase
from .arguments import as_input


def newsvendor(
    demand: float | Sequence[float] | NDArray[Any],
    unit_cost: float,
    selling_price: float,
    demand_sd: float | None = None,
    salvage_price: float | None = None,
    lost_sale_cost: float | None = None,
    distribution: str | None = None,
) -> NewsvendorResult:
    """How many to buy of something that is bought once, such as a season's goods.

    `demand` and `demand_sd` are those of the whole season. In place of both, `demand` may be a sequence of past
    seasons' figures: they are used as they are, or the named `distribution` is fitted to them. `salvage_price` is what
    a leftover fetches, and `lost_sale_cost` what turning a customer away costs beyond the lost margin.
    """
    given = (demand, unit_cost, selling_price, demand_sd, salvage_price, lost_sale_cost, distribution)
    values = {each.name: as_input(each, value) for each, value in zip(INPUTS, given, strict=True) if value is not None}
    if arrays := [name for name, value in values.items() if name != "demand" and isinstance(value, np.ndarray)]:
        raise InputError(f"{arrays[0]} is an array: it must be one value.")
    return best_purchase(values)
