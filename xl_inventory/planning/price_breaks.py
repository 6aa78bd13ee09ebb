"""Quantity discounts: reading them, and the price that a lot pays."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, show
from ..models.core.arrays import ENDLESS, ZERO, Batch, BreakTable, Num, is_blank, pick
from ..models.core.findings import Findings
from ..support.number_text import DecimalMark, marks_shown, read_number
from .catalog import PRICE_BREAKS

MOST_BREAKS = 50
_COMMA_AFTER_PRICE = re.compile(r"(:[^:;,|]*\.[0-9]+),(?=[^;,|]*:)")
_SEPARATOR = re.compile(r"[;|\n]|,\s+")


def parse_breaks(text: object) -> list[tuple[float, float]]:
    """The (from quantity, price) pairs in a text such as `400:0.72; 800:0.68`, in order of quantity."""

    def wrong(rule: str) -> InputError:
        return InputError(f"price_breaks is {show(text)}: {rule}.")

    if not isinstance(text, str):
        raise wrong(f"it must be {PRICE_BREAKS[0].rule}")
    parts = _SEPARATOR.split(_COMMA_AFTER_PRICE.sub(r"\1;", text))
    pairs = [[read_number(half) for half in part.split(":")] for part in parts if part.strip()]
    marks = marks_shown(number for pair in pairs for number in pair)
    mark: DecimalMark | None = None if len(marks) > 1 else next(iter(marks), "point")
    breaks = []
    for pair in pairs:
        numbers = [None if each is None or each.percent else each.value(mark) for each in pair]
        if len(numbers) != 2 or numbers[0] is None or numbers[1] is None:
            raise wrong(f"it must be {PRICE_BREAKS[0].rule}")
        breaks.append((numbers[0], numbers[1]))
    breaks.sort()
    if len(breaks) > MOST_BREAKS:
        raise wrong(f"it may have at most {MOST_BREAKS} breaks")
    if any(quantity < 0 or price <= 0 for quantity, price in breaks):
        raise wrong("quantities must be 0 or more, and prices above 0")
    for i in range(1, len(breaks)):
        if breaks[i][0] == breaks[i - 1][0]:
            raise wrong(f"the quantity {show(breaks[i][0])} is there twice")
        if breaks[i][1] > breaks[i - 1][1]:
            raise wrong("prices must not rise with the quantity")
    return breaks


def breaks_as_text(pairs: Any) -> str:
    """(quantity, price) pairs in a form that `parse_breaks` reads back exactly."""
    return "; ".join(":".join(repr(float(half)).removesuffix(".0") for half in pair) for pair in pairs)


def with_break_table(given: Batch, findings: Findings) -> Batch:
    """The batch with `breaks`, a `BreakTable` or None, and each item's `break_row` in it."""
    texts = getattr(given, "price_breaks", None)
    if texts is None:
        return given.replace(breaks=None)
    each_text = texts.tolist() if isinstance(texts, np.ndarray) else [texts]
    rows = {text: row for row, text in enumerate(dict.fromkeys(each_text))}
    lists, faults = [], {}
    for text, row in rows.items():
        try:
            lists.append([] if text is None else parse_breaks(text))
        except InputError as error:
            lists.append([])
            faults[row] = error
    item_rows = np.array([rows[text] for text in each_text])
    for item, row in enumerate(np.broadcast_to(item_rows, findings.size).tolist() if faults else ()):
        if row in faults:
            findings.errors.setdefault(item, faults[row])
    table, break_row = BreakTable(lists), item_rows if isinstance(texts, np.ndarray) else item_rows[0]
    first = table.prices[break_row, 0]
    findings.refuse(
        is_blank(given.unit_cost) & (first > 0),
        "unit_cost is blank, but price_breaks is given: unit_cost is the price below the first break.",
    )
    findings.refuse(
        first > given.unit_cost,
        "price_breaks starts at a price of {first}: it must not be above unit_cost ({c}).",
        first=first, c=given.unit_cost,
    )  # fmt: skip
    return given.replace(breaks=table if table.width else None, break_row=break_row)


class Tier(NamedTuple):
    """Lots from `start` to `end` cost `price` a unit, plus `premium` for the dearer units before the break."""

    start: Num
    end: Num
    price: Num
    premium: Num


def tiers(p: Batch) -> Iterator[Tier]:
    """Each price tier in turn. An item that has run out of tiers has an infinite `start`."""
    if p.breaks is None:
        yield Tier(ZERO, ENDLESS, p.unit_cost, ZERO)
        return
    starts, prices, row = p.breaks.starts, p.breaks.prices, p.break_row
    tier = Tier(ZERO, starts[row, 0], p.unit_cost, ZERO)
    yield tier
    for i in range(p.breaks.width):
        start, price = starts[row, i], prices[row, i]
        premium = pick(p.chose("price_break_kind", "incremental"), tier.premium + (tier.price - price) * start, ZERO)
        tier = Tier(start, starts[row, i + 1], price, premium)
        yield tier


def at_price(p: Batch, price: Num) -> Batch:
    """The items as they are when a unit costs `price`: carrying cost, interest and the charge on stock follow."""
    return p.replace(
        unit_cost=price,
        holding_cost=p.holding_cost + p.carry * (price - p.unit_cost),
        charge=p.space_charge + p.money_charge * price,
    )


def at_lot(p: Batch, quantity: Num) -> Batch:
    """The items at the average price that a lot of `quantity` pays."""
    if p.breaks is None:
        return p.replace(charge=p.space_charge + p.money_charge * p.unit_cost) if p.charged else p
    price = p.unit_cost
    for tier in tiers(p):
        price = pick((quantity >= tier.start) & (tier.start < np.inf), tier.price + tier.premium / quantity, price)
    return at_price(p, price)
