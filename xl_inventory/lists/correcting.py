"""Corrections of demand, laid on the forecast."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..reading.corrections import EXTRA, PERCENT, RATES, Correction
from ..stock.curve import DemandCurve

# Between a count's deviation (0.5) and a share's (1). It must be above the lot's 0.5, as a larger lot alone meets a
# fill rate with less safety stock.
_ERROR_POWER = 0.8
_ORDER = (*RATES, PERCENT, EXTRA)


def corrected(curve: DemandCurve, corrections: Sequence[Correction]) -> tuple[DemandCurve, Any]:
    """Also which items it touches. Rates are replaced first, then per cents are added, and then units."""
    own = sorted(
        (each for each in corrections if each.change in _ORDER), key=lambda each: max(_ORDER.index(each.change), 2)
    )
    is_corrected = np.zeros(len(curve.rate), bool)
    if not own:
        return curve, is_corrected
    edges = np.union1d(curve.edges, [day for each in own for day in (each.start, each.end) if 0 < day < np.inf])
    rates, varies = (
        np.column_stack([np.diff(curve.at(edges), axis=1) / np.diff(edges), curve.rate]),
        curve.varies.copy(),
    )
    for each in own:
        cells = np.ix_(each.rows, (edges >= each.start) & (edges < each.end))
        if each.change in RATES:
            rates[cells] = each.value * RATES[each.change] / DAYS_A_YEAR
        elif each.change == PERCENT:
            rates[cells] *= 1 + each.value / 100
        else:
            rates[cells] = np.maximum(rates[cells] + each.value / (each.end - each.start), 0)
        is_corrected[each.rows] = True
    varies[is_corrected] = np.ptp(rates[is_corrected], axis=1) > 1e-9 * rates[is_corrected].max(axis=1)
    sold = np.pad(np.cumsum(rates[:, :-1] * np.diff(edges), axis=1), ((0, 0), (1, 0)))
    return DemandCurve(edges, sold, rates[:, -1], varies), is_corrected


def error_factor(new: Floats, old: Floats) -> Floats:
    """By how much the deviation moves when a demand is changed."""
    with np.errstate(all="ignore"):
        return np.where((new > 0) & (old > 0), (new / old) ** _ERROR_POWER, 1.0)
