"""What one item should order today, with even demand and no due dates. Lists have `stock/`, which agrees with this.

Dates are the numbers that a spreadsheet keeps.
"""

import datetime
from contextlib import suppress
from typing import Any, cast

import numpy as np

from ..models.core.arrays import BLANK, ZERO, Batch, Num, Texts, is_blank, is_given, pick, some
from ..models.core.findings import Findings
from ..models.core.model import Results
from ..models.core.shared import DAYS_A_YEAR
from ..support.cells import as_serial

STATUSES = OUT, WILL_RUN_OUT, ORDER_NOW, FINE, EXCESS, DEAD = (
    "out", "will run out before an order can arrive", "order now", "fine", "excess", "dead",
)  # fmt: skip
"""The most urgent first."""
DATE_RULE = "a date with its year first, such as 2026-03-31"
NO_STOCK = "No order is worked out: add on_hand."
_WORDS = np.array([*STATUSES, ""], object)
ROUNDING = 1e-9
"""Stock that is within this share of a bound is on it."""
MOST_DAYS = 36_500
"""No date is given further ahead."""


def day_number(text: str | None) -> float:
    """Today if blank, and NaN if it is no date."""
    if text is None:
        return float(as_serial(datetime.date.today()))
    with suppress(ValueError):
        return float(as_serial(datetime.datetime.fromisoformat(text.strip().replace("/", "-")).date()))
    with suppress(ValueError):
        return float(text) // 1 if 20_000 < float(text) < 80_000 else np.nan
    return np.nan


def day_numbers(texts: Texts) -> Num:
    """The same for one text or many."""
    if not isinstance(texts, np.ndarray):
        return ZERO + day_number(texts)
    numbers = {text: day_number(text) for text in set(texts.tolist())}
    return np.array([numbers[text] for text in texts.tolist()])


def check_stock(given: Batch, findings: Findings) -> None:
    """Refuse a date that is none, and say what an order lacks."""
    has_stock = is_given(given.on_hand)
    if not some(has_stock):
        findings.note((given.on_order > 0) | (given.backlog > 0), NO_STOCK, topic=NO_STOCK)
        return
    is_wrong = has_stock & is_blank(day_numbers(given.today))
    findings.refuse(is_wrong, f"today is {{text}}: it must be {DATE_RULE}.", text=given.today)
    findings.note(~has_stock, NO_STOCK, topic=NO_STOCK)
    findings.note(
        has_stock & is_blank(given.lead_time_days), "lead_time_days is blank, so orders are taken to arrive at once."
    )


def position_of(given: Batch) -> tuple[Num, Num]:
    """The stock on hand less the backlog, and the same with what is on order."""
    net = given.on_hand - np.nan_to_num(given.backlog)
    return net, net + np.nan_to_num(given.on_order)


def order_point(results: Results) -> Num:
    """The reorder point or, with no lead time, the planned backlog below 0."""
    point = results.get("reorder_point", BLANK)
    return pick(is_blank(point), -results["shortage"], point)


def lots_due(position: Num, point: Num, lift: Num) -> Num:
    """The fewest lots, each of which adds `lift`, that take the position above the point."""
    return cast(Num, np.maximum(np.floor((point - position) / lift + ROUNDING) + 1, 0.0))


def orders(given: Batch, results: Results) -> Results:
    """The results that need `on_hand`."""
    has_stock = is_given(given.on_hand)
    if not some(has_stock):
        return {}
    today, (net, position) = day_numbers(given.today), position_of(given)
    point, daily = order_point(results), given.demand / DAYS_A_YEAR
    lift = results["whole_quantity"] * (1 - given.get("defect_rate", ZERO))
    lots, wait = lots_due(position, point, lift), np.floor(np.maximum(position - point, 0) / daily + ROUNDING)
    excess = position - point - lift
    excess = pick(excess <= ROUNDING * lift, ZERO, excess)
    is_late = (lots > 0) & (position < daily * given.lead_time_days * (1 - ROUNDING))
    cases = np.broadcast_arrays(~has_stock, net <= 0, is_late, lots > 0, excess > 0)
    words = (len(STATUSES), *map(STATUSES.index, (OUT, WILL_RUN_OUT, ORDER_NOW, EXCESS)))
    return {
        "order_now": lots * results["whole_quantity"],
        "days_of_cover": np.maximum(net, 0) / daily,
        "order_date": pick(wait < MOST_DAYS, today + wait, BLANK),
        "excess_stock": excess,
        "status": np.choose(np.select(cases, words, STATUSES.index(FINE)), _WORDS),
    }


def as_dates(numbers: Any) -> Any:
    """Day numbers as numpy's dates."""
    return np.datetime64("1899-12-30") + np.asarray(numbers, float).astype("timedelta64[D]")
