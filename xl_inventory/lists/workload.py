"""The setup cost that a workload implies: planners who do not know theirs do know how many orders they can handle."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, show
from ..reading.columns.reading import Reading
from ..support.number_text import read_number

CURRENT = "current"
_WIDEST = 30.0  # the log of the largest setup cost that is tried


class Workload(NamedTuple):
    """The setup cost that was found. With today's lots, the mean value of their stock and of the plan's."""

    setup_cost: float
    wanted: float
    orders: float
    stock_today: float | None = None
    stock_planned: float | None = None
    stock_unit: str = "value"


def wanted_orders(asked: float | str, reading: Reading) -> float | None:
    """The number of orders a year, or None for as many as today."""
    if isinstance(asked, str) and asked.strip().lower() == CURRENT:
        if "current_quantity" not in reading.values:
            raise InputError(
                'orders_per_year is "current", but the list has no lots of today: add a column "Current order '
                'quantity", or give a number.'
            )
        return None
    written = read_number(asked) if isinstance(asked, str) else None
    number = written.value("point") if written and not written.percent else asked
    if isinstance(number, bool) or not isinstance(number, int | float) or not 0 < number < np.inf:
        raise InputError(f'orders_per_year is {show(asked)}: it must be a number above 0, or "current".')
    return float(number)


def setup_cost_for(wanted: float, orders_at: Callable[[float], float]) -> float:
    """The setup cost at which the orders a year come nearest to `wanted`. Packs and breaks make them jump."""
    from scipy.optimize import brentq  # slow to import

    tried: dict[float, float] = {}

    @cache
    def excess(log_cost: float) -> float:
        tried[log_cost] = float(np.log(max(orders_at(float(np.exp(log_cost))), 1e-300) / wanted))
        return tried[log_cost]

    start = float(np.clip(3 + 2 * excess(3.0), -_WIDEST, _WIDEST))  # exact for the classic EOQ
    low, high, stride = start, start, 0.05
    while abs(excess(start)) > 1e-12 and (excess(low) < 0 or excess(high) > 0):
        if low <= -_WIDEST or high >= _WIDEST:
            end, word = (low, "most") if excess(low) < 0 else (high, "least")
            raise InputError(
                f"orders_per_year is {show(wanted)}, but the order rules and limits allow at {word} "
                f"{show(round(wanted * np.exp(excess(end)), 2))} orders a year."
            )
        low, high, stride = (low - stride, low, 3 * stride) if excess(low) < 0 else (high, high + stride, 3 * stride)
    if low < high:
        brentq(excess, low, high, xtol=1e-10, disp=False)
    return float(np.exp(min(tried, key=lambda log_cost: abs(np.expm1(tried[log_cost])))))


def stock_compared(reading: Reading, quantity: Any, counted: Any) -> tuple[float, float, str]:
    """Half of each lot, today's and the plan's: by value where every item has a price, or else in units."""
    prices = reading.column("unit_cost", len(quantity))[counted]
    weights, unit = (prices, "value") if (prices > 0).all() else (1.0, "units")
    today = reading.column("current_quantity", len(quantity))[counted]
    return float(np.sum(weights * today) / 2), float(np.sum(weights * quantity[counted]) / 2), unit
