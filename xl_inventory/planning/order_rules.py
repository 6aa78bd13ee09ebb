"""Which lots a minimum, a maximum, a pack size and a shelf life allow."""

import numpy as np

from ..models.core.arrays import BLANK, ENDLESS, ZERO, Batch, Mask, Num, clamp, is_given, pick, some
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..models.core.shared import DAYS_A_YEAR

_ROUNDING = 1e-12  # 0.3 is three packs of 0.1


def has_rules(p: Batch) -> Mask:
    """Which items have any order rule."""
    return is_given(p.get("min_quantity", BLANK)) | is_given(p.get("max_quantity", BLANK)) | in_packs(p)


def in_packs(p: Batch) -> Mask:
    """Which items come in packs."""
    return is_given(p.get("pack_size", BLANK))


def allowed_span(p: Batch, start: Num = ZERO, end: Num = ENDLESS) -> tuple[Num, Num]:
    """The smallest and largest lot allowed from `start` to `end`. The first is above the second if none is."""
    low, high, pack = np.fmax(start, p.min_quantity), np.fmin(end, p.max_quantity), p.pack_size
    if not some(in_packs(p)):
        return low, high
    first = np.maximum(np.ceil(low / pack * (1 - _ROUNDING)), 1.0)
    last = np.floor(high / pack * (1 + _ROUNDING))
    return (
        pick(in_packs(p), pick(first <= last, clamp(first * pack, low, high), np.inf), low),
        pick(in_packs(p), clamp(last * pack, low, high), high),
    )


def lots_around(p: Batch, quantity: Num, low: Num, high: Num) -> list[Num]:
    """The allowed lots next below and above `quantity`, within an `allowed_span`."""
    if not some(in_packs(p)):
        return [clamp(quantity, low, high)]
    packs = quantity / p.pack_size
    return [
        clamp(pick(in_packs(p), whole * p.pack_size, quantity), low, high)
        for whole in (np.floor(packs), np.ceil(packs))
    ]


def nearest_lot(p: Batch, quantity: Num) -> Num:
    """The allowed lot nearest to `quantity`."""
    if not some(has_rules(p)):
        return quantity
    lots = lots_around(p, quantity, *allowed_span(p))
    return pick(quantity - lots[0] < lots[-1] - quantity, lots[0], lots[-1])


def check_rules(given: Batch, findings: Findings) -> None:
    """Refuse rules that allow no lot."""
    if not some(has_rules(given)):
        return
    least, most = given.min_quantity, given.max_quantity
    findings.refuse(
        least > most, "min_quantity is {least}: it must not be above max_quantity ({most}).", least=least, most=most
    )
    low, high = allowed_span(given)
    findings.refuse(
        low > high,
        "pack_size is {pack}: no whole number of packs lies between min_quantity ({least}) and max_quantity ({most}).",
        pack=given.pack_size, least=least, most=most,
    )  # fmt: skip


def within_shelf_life(model: Model, p: Batch, findings: Findings) -> Batch:
    """The items with `max_quantity` lowered to `shelf_lot`, the lot that lasts just the shelf life."""
    life = p.get("shelf_life_days", BLANK)
    if not some(is_given(life)):
        return p.replace(shelf_lot=BLANK)
    lot = model.quantity_for(p, life / DAYS_A_YEAR, ZERO)
    capped = p.replace(shelf_lot=lot, max_quantity=np.fmin(p.max_quantity, lot))
    low, high = allowed_span(capped)
    findings.refuse(
        is_given(life) & (low > high),
        "shelf_life_days is {life}, in which only {lot} units are used, but min_quantity and pack_size allow no lot "
        "below {least}: get a smaller lot, or leave the shelf life blank and accept the waste.",
        life=life, lot=np.round(lot, 2), least=allowed_span(p)[0],
    )  # fmt: skip
    return capped
