"""The setup cost that a workload implies: planners who do not know theirs do know how many orders they can handle."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, show
from ..messages import Kind, warning
from ..models.core.arrays import Floats
from ..reading.columns.reading import InputOrigin
from ..reading.inputs import Inputs
from ..reading.options import Options
from ..support.number_text import read_number
from .batches import ModelRows
from .policies import Policies, solve_rows

CURRENT = "current"
_WIDEST = 30.0  # the log of the largest setup cost that is tried
_HARDLY_FEWER = 0.95  # of the orders, at twice the setup cost; for the classic EOQ it is 0.71
_ROUGH, _LAST_STEPS = 1e-4, 4  # from there a smooth search ends in three steps, and at a jump it would take twenty
_NEAR_ENOUGH = 0.005  # a workload that is missed by more than this share is reported


class Workload(NamedTuple):
    """The setup cost that was found. With today's lots, the mean value of their stock and of the plan's."""

    setup_cost: float
    wanted: float
    orders: float
    stock_today: float | None = None
    stock_planned: float | None = None
    stock_unit: str = "value"


def at_workload(
    inputs: Inputs, model_rows: ModelRows, options: Options, asked: float | str
) -> tuple[Policies, Workload]:
    """With today's workload, only the items that have a lot today are counted, on both sides."""
    wanted = _wanted_orders(asked, inputs)
    if options.values.get("setup_cost") is not None:
        raise InputError("Both setup_cost and orders_per_year are given: give one, and the other follows.")
    if "setup_cost" in inputs.values:
        words = "The list's own setup_cost is not used: the one that gives these orders a year is."
        account = tuple(line for line in inputs.account if line.name != "setup_cost")
        inputs = replace(inputs, faults={**inputs.faults, "setup_cost": {}}, account=account)
        inputs = inputs.saying(warning(Kind.WORKLOAD, words))

    def solved_at(cost: float) -> Policies:
        return solve_rows(inputs.with_values(setup_cost=np.float64(cost)), model_rows, options, None)

    trial = solved_at(1.0)
    counted, is_today = trial.results["cycle"] > 0, wanted is None
    if is_today:
        counted &= inputs.column("current_quantity") > 0
    if not counted.any():
        why = next(iter(trial.errors.values()), InputError("No item has both demand and a lot today."))
        raise why.after(f"orders_per_year is {show(asked)}, but there are no orders to count.")
    if wanted is None:
        wanted = float((inputs.column("demand")[counted] / inputs.column("current_quantity")[counted]).sum())

    def orders(policies: Policies) -> float:
        return float(np.nansum(1 / policies.results["cycle"][counted]))

    cost = _setup_cost_for(wanted, lambda cost: orders(solved_at(cost)))
    policies = solved_at(cost)
    line = InputOrigin("setup_cost", f"found to be {cost:,.6g}", f"for {wanted:,.6g} orders a year")
    inputs = policies.inputs.accounting_for(line)
    if abs(orders(policies) / wanted - 1) > _NEAR_ENOUGH:
        words = f"Packs and price breaks make lots jump: {orders(policies):,.1f} orders a year is the nearest."
        inputs = inputs.saying(warning(Kind.WORKLOAD, words))
    elif orders(solved_at(2 * cost)) > _HARDLY_FEWER * orders(policies):
        words = (
            "The limits or order rules fix the number of orders more than the setup cost does, so the setup cost "
            "that was found, and the costs that rest on it, are rough."
        )
        inputs = inputs.saying(warning(Kind.WORKLOAD, words))
    stock = _stock_compared(inputs, policies.results["quantity"], counted) if is_today else ()
    return replace(policies, inputs=inputs), Workload(cost, wanted, orders(policies), *stock)


def _wanted_orders(asked: float | str, inputs: Inputs) -> float | None:
    """The number of orders a year, or None for as many as today."""
    if isinstance(asked, str) and asked.strip().lower() == CURRENT:
        if "current_quantity" not in inputs.values:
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


def _setup_cost_for(wanted: float, orders_at: Callable[[float], float]) -> float:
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
        root = brentq(excess, low, high, xtol=_ROUGH, disp=False)
        beyond = min((each for each in tried if tried[each] * excess(root) <= 0), key=lambda each: abs(each - root))
        brentq(excess, root, beyond, xtol=1e-10, maxiter=_LAST_STEPS, disp=False)
    return float(np.exp(min(tried, key=lambda log_cost: abs(np.expm1(tried[log_cost])))))


def _stock_compared(inputs: Inputs, quantity: Floats, counted: Any) -> tuple[float, float, str]:
    """Half of each lot, today's and the plan's: by value where every item has a price, or else in units."""
    prices = inputs.column("unit_cost")[counted]
    weights, unit = (prices, "value") if (prices > 0).all() else (1.0, "units")
    today = inputs.column("current_quantity")[counted]
    return float(np.sum(weights * today) / 2), float(np.sum(weights * quantity[counted]) / 2), unit
