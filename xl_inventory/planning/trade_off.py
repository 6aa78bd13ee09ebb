"""What each fill rate takes in stock, with the lots as they are."""

import numpy as np

from ..models.core.arrays import BLANK, NONE, ZERO, Batch, Num
from ..models.core.model import Model, Results
from .policies import by_kind
from .price_breaks import at_lot

FILL_RATES = (0.8, 0.85, 0.9, 0.925, 0.95, 0.97, 0.98, 0.99, 0.995, 0.999)


def at_fill_rate(model: Model, p: Batch, quantity: Num, fill_rate: Num | float) -> Results:
    """The results with the least reorder point that reaches a fill rate, for items that have a `described_kind`."""
    aimed = at_lot(p, quantity).replace(
        kind=p.described_kind, lot=quantity, fill_rate=ZERO + fill_rate, service_level=BLANK, charge=ZERO
    )

    def work(each: Model, q: Batch) -> Results:
        return each.results(q, q.lot, each.best_shortage(q.replace(backorders=NONE), q.lot))

    with np.errstate(all="ignore"):
        return by_kind(model, aimed, work)
