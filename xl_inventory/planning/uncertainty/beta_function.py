"""The incomplete beta function, which gives the negative binomial's tail."""

from typing import Any

import numpy as np

from ...models.core.arrays import ZERO, Batch, Num, redo
from .gamma_function import special

_MANY = 2000  # from so many items on, whole-array sums beat scipy's loop over them
_TERMS, _FAR, _MOST_B = 12, 6.0, 30  # so many terms give eleven digits that far beyond two deviations, for such a b


def incomplete_beta(a: Num, b: Num, x: Num, kernel: Num) -> Num:
    """I_x(a, b), where `kernel` is x^a (1 - x)^b / B(a, b). They may have several dimensions."""
    if np.size(kernel) < _MANY:
        return special().betainc(a, b, x)  # type: ignore[no-any-return]
    a, b, x = (np.broadcast_to(each, kernel.shape).ravel() for each in (a, b, x))
    p = Batch(a=a, b=b, x=x, kernel=kernel.ravel(), gap=a - (a + b) * x)
    is_far = (b <= _MOST_B) & (p.gap > _FAR + 2 * np.sqrt(b * x))
    found = redo(~is_far, p, lambda q: (special().betainc(q.a, q.b, q.x),), (ZERO,))
    return redo(is_far, p, _by_fraction, found)[0].reshape(kernel.shape)


def _by_fraction(q: Batch) -> tuple[Num]:
    """The continued fraction of DiDonato and Morris (1992), from its far end."""
    rest: Any = 0.0
    gap, rise, both, later = q.gap + 1, 2 - q.x, q.a + q.b, 1 / (q.a + (2 * _TERMS + 1))
    for n in range(_TERMS, 0, -1):
        earlier = 1 / (q.a + (2 * n - 1))
        part = n * (q.b - n) * q.x * earlier
        below = n + part + (q.a + n) * later * (gap + n * rise) + rest
        rest, later = (q.a + (n - 1)) * (both + (n - 1)) * earlier * q.x * part / below, earlier
    return (q.kernel / (q.a * later * gap + rest),)
