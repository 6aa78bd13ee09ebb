"""The short functions for uncertain demand, which need no costs, and the one for goods that are bought once."""

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import numpy as np

from ..models.core.arrays import ALL, BLANK, ONE, is_blank, is_given, pick
from ..models.core.declarations import POSITIVE, REQUIRED, Input, Range
from ..models.core.findings import Findings
from ..planning import newsvendor
from ..planning.answer import Answer
from ..planning.catalog import POISSON, all_inputs, as_name, model_named, unknown_name
from ..planning.problem import ABOUT_THE_LOT, Problem
from ..planning.uncertainty.checks import NO_SAFETY_STOCK
from ..planning.validation import checked_inputs
from ..support.cells import Cell, Rows
from .declaration import Argument, CellFunction, argument_for
from .single import over_ranges, value_of
from .values import numbers, text

_KNOWN = all_inputs()
_LOT = Input("quantity", "", "units", "Your lot", "only a service_level will do", None, POSITIVE)
_POINT = Input("reorder_point", "", "units", "Your reorder point", REQUIRED, None, Range())
_FIRST = (_KNOWN["demand"], _KNOWN["demand_sd"], replace(_KNOWN["lead_time_days"], if_blank=REQUIRED))
_LAST = tuple(_KNOWN[name] for name in ("lead_time_sd_days", "review_days", "distribution"))
_TO_TARGET = (*_FIRST, _KNOWN["service_level"], _KNOWN["fill_rate"], _LOT, *_LAST)
_FROM_POINT = (*_FIRST, _POINT, replace(_LOT, if_blank=REQUIRED), *_LAST)


def _answer(inputs: tuple[Input, ...], values: dict[str, Any], findings: Findings) -> Answer:
    """The costs are 1, as no result that is shown depends on them."""
    p = checked_inputs(inputs, values, findings)
    lot, point, fill_rate = p.quantity, p.get("reorder_point", BLANK), p.get("fill_rate", BLANK)
    findings.refuse(
        is_blank(p.demand_sd) & is_blank(p.lead_time_sd_days) & ~p.chose("distribution", POISSON),
        "demand_sd is blank: give it or lead_time_sd_days, or use poisson.",
    )
    findings.refuse(
        is_blank(point) & is_blank(fill_rate) & is_blank(p.get("service_level", BLANK)),
        "service_level and fill_rate are both blank: give one.",
    )
    findings.refuse(is_given(fill_rate) & is_blank(lot), "quantity is blank, but a fill_rate depends on the lot.")
    problem = Problem(
        model_named("epq"), {"demand_sd": BLANK} | values | {"setup_cost": ONE, "holding_cost": ONE}, findings
    )
    problem.items = problem.items.replace(kind=problem.items.get("law_kind", ONE))  # a deviation of 0 counts too
    answer = problem.evaluate(pick(is_blank(lot), ONE, lot), reorder_point=point)
    for topic in (ABOUT_THE_LOT, NO_SAFETY_STOCK):  # these would be about the 1s
        answer.findings.forget(topic, ALL)
    return answer


def _result(inputs: tuple[Input, ...], name: str, *cells: Cell | Rows) -> Cell | Rows:
    given = dict(zip(inputs, cells, strict=True))
    if any(isinstance(cell, list) for cell in cells):
        return over_ranges(given, partial(_answer, inputs), name)
    values = {each.name: value_of(each, cell) for each, cell in given.items() if cell is not None}
    return _answer(inputs, values, Findings(1)).single()[name]


def _newsvendor(demand: Cell | Rows, *cells: Cell) -> Cell | Rows:
    *rest, result = cells
    values = {each.name: value_of(each, cell) for each, cell in zip(newsvendor.INPUTS[1:], rest, strict=True)}
    if isinstance(demand, list):
        values["demand"] = np.array(numbers("demand", demand) or [])
    else:
        values["demand"] = value_of(newsvendor.INPUTS[0], demand)
    found, name = asdict(newsvendor.best_purchase(values)), as_name(text("result", result, "quantity"))
    if name != "all" and name not in found:
        raise unknown_name(result, [*found, "all"], "a result")
    return [list(pair) for pair in found.items()] if name == "all" else found[name]


def _short(name: str, words: str, inputs: tuple[Input, ...], result: str) -> CellFunction:
    return CellFunction(
        name,
        words,
        tuple(map(argument_for, inputs)),
        partial(_result, inputs, result),
        note=partial(_result, inputs, "note"),
        is_elementwise=True,
    )


_WHICH = "quantity, expected_profit, expected_leftovers or expected_lost_sales, or all for a table. If blank: quantity."
FUNCTIONS = (
    _short(
        "INV_SAFETY_STOCK", "The safety stock that reaches a service level or a fill rate.", _TO_TARGET, "safety_stock"
    ),
    _short(
        "INV_REORDER_POINT",
        "The reorder point that reaches a service level or a fill rate.",
        _TO_TARGET,
        "reorder_point",
    ),
    _short(
        "INV_FILL_RATE",
        "The share of demand that a reorder point and a lot serve at once.",
        _FROM_POINT,
        "expected_fill_rate",
    ),
    CellFunction(
        "INV_NEWSVENDOR",
        "How many to buy of something that is bought once, and what that is expected to bring.",
        (*map(argument_for, newsvendor.INPUTS), Argument("result", _WHICH)),
        _newsvendor,
        note=lambda *cells: _newsvendor(*cells[:-1], "note"),
    ),
)
