"""What comes along on a supplier's order: a top-up of each item that would fall due before the next one.

The rule needs no memory of earlier orders, and brings uneven stocks into step.
"""

from typing import NamedTuple

import numpy as np

from ...models.core.arrays import ZERO, Batch, Floats, Num, is_given, pick
from ...models.core.shared import DAYS_A_YEAR
from ..order_rules import allowed_span
from ..price_breaks import tiers
from ..whole_lots import rounded_lot

# An item that lasts all but this share of the supplier's cycle waits for the next order, which it brings forward by as
# much. That costs less than a line for a trifle, and absorbs the rounding of lots and of days.
_NEARLY_DUE = 0.1
OUTLASTS = 1.02
"""A lot that lasts this many turns or more has been rounded up by more than a few units."""


class Terms(NamedTuple):
    """What the rule needs to know of each item. Stock is in good units, and an order in the units that are bought."""

    lot: Floats
    good_share: Floats
    use: Floats
    """A year's, with what decays."""
    supplier_cycle: Floats
    review: Floats
    """In years; 0 where stock is watched all the time."""
    level: Floats
    """How far above the reorder point a top-up goes."""
    margin: Floats
    """The stock by which an item may fall short of its turn."""
    least: Floats
    most: Floats
    pack: Floats
    keeps_its_offset: Floats
    """1 where lots can be no smaller and demand is known, so that an item that is out of step would stay so."""


def terms_of(p: Batch, quantity: Num, cycle: Num, supplier_cycle: Num, every: Num) -> Terms:
    """`quantity` lasts `cycle` years, and is ordered on every `every`-th order."""
    good_share = 1 - p.get("defect_rate", ZERO)
    use, lot = quantity * good_share / cycle, rounded_lot(p, quantity)
    review = pick(p.kind > 0, p.get("review", ZERO), ZERO)
    margin = np.maximum(np.maximum(_NEARLY_DUE * supplier_cycle, review / 2), 1 / DAYS_A_YEAR)
    margin = use * np.minimum(margin, supplier_cycle / 2)
    pack = pick(is_given(p.pack_size), p.pack_size, pick(p.is_measured, 1e-9 * lot, 1.0))
    least, most = allowed_span(p.replace(pack_size=pack), _break_reached(p, lot))
    is_in_step = (p.kind == 0) & (cycle < OUTLASTS * every * supplier_cycle) & (pack <= margin)
    # At a review a due item lies half a period's use below its point, on average, and a lot lifts it from there.
    level = use * (every * supplier_cycle - review / 2)
    keeps_its_offset = 1.0 * (is_in_step & ((lot - least) * good_share < margin))
    least, most = np.fmin(least, lot), np.fmax(most, lot)
    columns = (lot, good_share, use, supplier_cycle, review, level, margin, least, most, pack, keeps_its_offset)
    return Terms(*np.broadcast_arrays(*columns))


def _break_reached(p: Batch, lot: Num) -> Num:
    """The quantity below which all units of an order would cost more than those of a lot."""
    start = ZERO
    for tier in tiers(p):
        start = pick((tier.start <= lot) & (tier.premium == 0), tier.start, start)
    return start


def top_up(terms: Terms, above: Floats) -> Floats:
    """What to order of items that stand `above` their reorder points, if their supplier gets an order anyway."""
    one_cycle = terms.use * terms.supplier_cycle
    wanted = terms.level - above
    # Ordered a supplier's cycle more, once, an item that can be ordered no smaller falls into step.
    is_stuck = (terms.keeps_its_offset > 0) & (terms.least * terms.good_share - wanted > terms.margin)
    wanted = wanted + one_cycle * (is_stuck & (wanted + one_cycle <= terms.most * terms.good_share))
    short = np.minimum(terms.margin / terms.good_share, terms.pack / 2)
    quantity = np.ceil((wanted / terms.good_share - short) / terms.pack) * terms.pack
    comes_due = (above < one_cycle - terms.margin) & (wanted > 0)
    return np.where(comes_due, np.minimum(np.maximum(quantity, terms.least), terms.most), 0.0)
