"""`whole_quantity`: a lot that can be ordered, in whole units unless the pack or the unit of measure has fractions."""

from collections.abc import Callable

import numpy as np

from ..models.core.arrays import BLANK, NONE, ONE, Batch, Mask, Num, Texts, clamp, pick, redo, some
from ..vocabulary import is_measure
from .order_rules import in_packs

_ROUNDING = 1e-12


def by_measure(units: Texts) -> Mask:
    """Which items are weighed or measured."""
    if not isinstance(units, np.ndarray):
        return NONE | is_measure(units)
    kinds = {unit: is_measure(unit) for unit in set(units.tolist())}
    return np.array([kinds[unit] for unit in units.tolist()], bool)


def whole_span(p: Batch) -> tuple[Num, Num]:
    """Where the rules allow no whole lot, both ends are the first one above the minimum."""
    low = np.fmax(np.ceil(p.min_quantity * (1 - _ROUNDING)), ONE)
    return low, np.maximum(np.floor(np.fmin(p.max_quantity, np.inf) * (1 + _ROUNDING)), low)


def rounded_lot(p: Batch, quantity: Num, down: Mask = NONE) -> Num:
    """The nearest whole lot or, for the items marked `down`, the next below."""
    whole = clamp(np.floor(quantity + pick(down, _ROUNDING * quantity if some(down) else 0.0, 0.5)), *whole_span(p))
    return pick(p.is_measured | in_packs(p), quantity, whole)


def whole_lot(p: Batch, quantity: Num, is_smooth: bool, best: Callable[[Batch], Num]) -> Num:
    """The cheapest whole lot, given the cheapest lot. `best` solves items afresh.

    A smooth cost is a parabola near its minimum but for a term in 1 / quantity, so only a lot that is small, or
    nearly halfway between two whole ones, needs solving again.
    """
    nearest = rounded_lot(p, quantity)
    is_clear = (0.5 - abs(nearest - quantity) > 3 / quantity) & (is_smooth and p.breaks is None)
    unsure = ~(is_clear | p.is_measured | in_packs(p)) & (quantity < 1e15)

    def again(q: Batch) -> tuple[Num]:
        low, high = whole_span(q)
        return (best(q.replace(pack_size=ONE, min_quantity=low, max_quantity=high)),)

    return redo(unsure, p.replace(known_minimum=quantity if p.breaks is None else BLANK), again, (nearest,))[0]
