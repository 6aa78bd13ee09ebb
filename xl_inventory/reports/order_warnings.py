"""What to check before an order file is imported: the blanks that a system would fill in its own way, or refuse."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..errors import Remedy
from ..messages import Kind, Notice, give_value, warning
from ..reading.columns.identity import some_of
from ..support.csv_text import needs_a_quote
from .purchase_orders import OrderLine


class Gap(NamedTuple):
    """A field that order lines may lack, and what follows from that in each layout.

    A layout that is not named needs no warning. The two cases differ because a system's file leaves out a column that
    is blank throughout.
    """

    name: str
    is_blank: Callable[[OrderLine], bool]
    if_all_blank: Mapping[str, str]
    if_some_blank: Mapping[str, str]
    remedy: Remedy | None = None


def _fill_in(column: str, name: str) -> Remedy:
    """The remedy for an input that the list lacks. The button sends what is on the sheet, so it needs a new plan."""
    for_all_rows = give_value(name).words
    opening = f"Fill in a column {column} in the list, or use"
    return Remedy(
        command=f"{opening} {for_all_rows['command']}.",
        button=f"{opening} {for_all_rows['button']}. Then solve and send again.",
        cell=f"{opening} {for_all_rows['cell']}.",
    )


_ODOO_REFUSES = "Odoo will refuse the file."
_MAY_BE_PACKS = "The quantities are in units of stock, but {} may take them for the supplier's packs."
_PACKS_BY_LAYOUT = {
    "plain": _MAY_BE_PACKS.format("an import"),
    "odoo": _MAY_BE_PACKS.format("Odoo"),
    "erpnext": _MAY_BE_PACKS.format("ERPNext"),
}
_ODOO_LEAVES_NO_UNIT = "Odoo will import these lines with no unit, and may then fail to confirm the order."
_ODOO_PRICES = (
    "Odoo will take its own price, or 0 if it has none. Where the vendor sells packs, it charges a whole pack's price "
    "for each unit. Check the prices before you confirm the order."
)
_PRICE_IS_BLANK = "The price is blank in the file, and an import may take that for 0."
_ERPNEXT_PRICES = "ERPNext may take its own price, or 0. Check it before you submit the order."
_DUE_AT_ONCE = dict.fromkeys(("odoo", "erpnext"), "The file asks for delivery on the day of the order.")

_GAPS = (
    Gap(
        name="unit",
        is_blank=lambda line: not line.unit,
        if_all_blank=_PACKS_BY_LAYOUT,
        if_some_blank=_PACKS_BY_LAYOUT | {"odoo": _ODOO_LEAVES_NO_UNIT},
        remedy=_fill_in("UOM", "unit_of_measure"),
    ),
    Gap(
        name="price",
        is_blank=lambda line: math.isnan(line.price),
        if_all_blank={
            "plain": _PRICE_IS_BLANK,
            "odoo": _ODOO_PRICES,
            "erpnext": _ERPNEXT_PRICES,
        },
        if_some_blank={
            "plain": _PRICE_IS_BLANK,
            "odoo": "Odoo will make the price 0. Enter it there before you confirm the order.",
            "erpnext": _ERPNEXT_PRICES,
        },
    ),
    Gap(
        name="currency",
        is_blank=lambda line: not line.currency,
        if_all_blank={},
        if_some_blank={
            "plain": "Other items have one, so these are ordered apart.",
            "odoo": _ODOO_REFUSES,
            "erpnext": "These are ordered apart, and ERPNext may take its default currency.",
        },
        remedy=_fill_in("Currency", "currency"),
    ),
    Gap(
        name="location",
        is_blank=lambda line: not line.location,
        if_all_blank={},
        if_some_blank={
            "plain": "Other items have one, so these are ordered apart.",
            "odoo": _ODOO_REFUSES,
            "erpnext": "These are ordered apart, and ERPNext may take its default warehouse.",
        },
    ),
    Gap(
        name="due date",
        is_blank=lambda line: math.isnan(line.due),
        if_all_blank=_DUE_AT_ONCE,
        if_some_blank=_DUE_AT_ONCE,
    ),
)


def order_warnings(lines: list[OrderLine], layout: str | None) -> list[Notice]:
    """Give one warning for each field that is missing, with the items that lack it."""
    notices = []
    for gap in _GAPS:
        items = [line.item for line in lines if gap.is_blank(line)]
        consequences = gap.if_all_blank if len(items) == len(lines) else gap.if_some_blank
        consequence = consequences.get(layout or "plain")
        if items and consequence:
            words = f"There is no {gap.name} for {some_of(items)}. {consequence}"
            notices.append(warning(Kind.BLANK_CELLS, words, gap.remedy))
    return notices


def quoted_code_warnings(lines: list[OrderLine]) -> list[Notice]:
    """Warn of the item codes that a CSV file cannot hold as they are, because a spreadsheet would run them."""
    items = [line.item for line in lines if needs_a_quote(line.item)]
    if not items:
        return []
    words = (
        f"The file has a ' before {some_of(items)}, which a spreadsheet would otherwise take for a formula. "
        "Take it out before you import the file."
    )
    return [warning(Kind.LAYOUT, words)]
