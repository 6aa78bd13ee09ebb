"""The incomplete gamma function, on which three of the laws rest."""

from typing import Any

import numpy as np

from ...models.core.arrays import ZERO, Batch, Mask, Num, pick, redo, some

ROOT_TWO_PI = np.sqrt(2 * np.pi)
_MANY = 500  # from so many items on, whole-array sums beat scipy's loop over them, by about three times
_FAR_ABOVE = 1.25  # times a larger k, from where the fraction is as good
_LARGE = 100.0  # up to this k, the plain form of the kernel is good to 1e-13
_SWITCH, _SERIES_TERMS, _FRACTION_TERMS = 5.0, 34, 20  # each is good to the last digits on its side, for a k up to 8


def special() -> Any:
    """scipy's special functions, which are slow to import and only uncertain demand needs."""
    import scipy.special

    return scipy.special


def kernel_of(k: Num, x: Num) -> Num:
    """x^k e^-x / Gamma(k). For a large k, Stirling's form keeps the terms from cancelling."""
    found: Num = np.exp(k * np.log(x) - x - special().gammaln(k))
    if not some(is_large := k > _LARGE):
        return found
    series = (1 / 12 - (1 / 360 - 1 / (1260 * k * k)) / (k * k)) / k
    log_ratio = pick(2 * x > k, np.log1p((x - k) / k), np.log(x / k))
    return pick(is_large, np.sqrt(k) / ROOT_TWO_PI * np.exp(k * log_ratio - (x - k) - series), found)


def lower_gamma(k: Num, x: Num) -> Num:
    """For a huge k, scipy's series ends too soon in the far tail. Wilson and Hilferty's cube root is close there."""
    chance: Num = special().gammainc(k, x)
    if some(is_far := is_far_below(k, x)):
        return pick(is_far, special().ndtr(3 * np.sqrt(k) * (np.cbrt(x / k) - 1 + 1 / (9 * k))), chance)
    return chance


def is_far_below(k: Num, x: Num) -> Mask:
    """Where scipy's lower function cannot be trusted."""
    return (k > 1e6) & (x < k - 4.4 * np.sqrt(k))


def _by_scipy(k: Num, x: Num) -> Num:
    """Near 0 scipy's upper function is ten times slower than its lower one, and its care matters only for a tiny k."""
    is_near = ((x <= 1.1) & (k > 0.01)) | is_far_below(k, x)
    if not some(is_near):
        return special().gammaincc(k, x)  # type: ignore[no-any-return]
    found = redo(is_near, p := Batch(k=k, x=x), lambda q: (1 - lower_gamma(q.k, q.x),), (ZERO,))
    return redo(~is_near, p, lambda q: (special().gammaincc(q.k, q.x),), found)[0]


def upper_gamma(k: Num, x: Num, kernel: Num) -> Num:
    """The chance of more than `x`, under a gamma law of shape `k` and scale 1. They may have several dimensions."""
    if kernel.ndim > 1:
        flat = (np.broadcast_to(each, kernel.shape).ravel() for each in (k, x, kernel))
        return upper_gamma(*flat).reshape(kernel.shape)
    if kernel.size < _MANY:
        return _by_scipy(k, x)
    p, is_usual = Batch(k=k, x=x, kernel=kernel), (k > 0.02) & (k <= 8) & (x < 1e3)
    found = redo(is_usual & (x <= _SWITCH), p, _by_series, (ZERO,))
    is_far_above = (k > 8) & (k <= _LARGE) & (x > _FAR_ABOVE * k + _SWITCH)
    found = redo((is_usual & (x > _SWITCH)) | is_far_above, p, _by_fraction, found)
    return redo(~is_usual & ~is_far_above, p, lambda q: (_by_scipy(q.k, q.x),), found)[0]


def _by_series(q: Batch) -> tuple[Num]:
    total: Any = 1.0
    for n in range(_SERIES_TERMS, 0, -1):
        total = 1 + total * q.x / (q.k + n)
    return (1 - q.kernel * total / q.k,)


def _by_fraction(q: Batch) -> tuple[Num]:
    """Legendre's continued fraction, from its far end."""
    rest: Any = 0.0
    gap = q.x - q.k
    for n in range(_FRACTION_TERMS, 0, -1):
        rest = n * (q.k - n) / (gap + (2 * n + 1) + rest)
    return (q.kernel / (gap + 1 + rest),)
