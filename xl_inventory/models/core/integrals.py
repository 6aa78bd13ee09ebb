"""Discounted areas that keep their digits at every rate, 0 included.

Each is the integral over (0, t) of a simple shape times e^(-rate s). The textbook closed forms subtract nearly
equal numbers when rate x t is small, so a series takes over there.
"""

from collections.abc import Callable
from math import factorial

import numpy as np

from .arrays import ONE, Num, is_zero, pick, shared, some

_SERIES_BELOW = 0.03  # seven terms and the closed forms are both good to 1e-14 here
_HALF = shared(0.5)
_FALLING = [1 / factorial(k + 2) for k in reversed(range(7))]
_BULGE = [(k + 1) / factorial(k + 3) for k in reversed(range(7))]


def _series(coefficients: list[float], x: Num) -> Num:
    total = coefficients[0] * x
    for coefficient in coefficients[1:-1]:
        total += coefficient
        total *= x
    return total + coefficients[-1]


def _series_or(x: Num, series: Num, closed_form: Callable[[], Num]) -> Num:
    is_small = abs(x) < _SERIES_BELOW
    return pick(is_small, series, closed_form()) if some(~is_small) else series


def discount(rate: Num, t: Num) -> Num:
    """e^(-rate t)."""
    return ONE if is_zero(rate) else np.exp(-rate * t)


def level(rate: Num, t: Num) -> Num:
    """The integral of 1: what a payment of 1 a year for t years is worth today."""
    if is_zero(rate):
        return t
    x = -rate * t
    area, is_flat = np.expm1(x) / x * t, x == 0
    return pick(is_flat, t, area) if some(is_flat) else area


def span(rate: Num, area: Num) -> Num:
    """The t at which `level(rate, t)` equals `area`."""
    if is_zero(rate):
        return area
    x = -rate * area
    return pick(x == 0, area, np.log1p(x) / x * area)


def falling(rate: Num, t: Num) -> Num:
    """The discounted mean of a line that falls from 1 to 0."""
    if is_zero(rate):
        return _HALF
    x = -rate * t
    return _series_or(x, _series(_FALLING, x), lambda: (np.expm1(x) - x) / (x * x))


def rising(rate: Num, t: Num) -> Num:
    """The discounted mean of a line that rises from 0 to 1."""
    if is_zero(rate):
        return _HALF
    x = rate * t
    fade = np.exp(-x)
    return _series_or(x, fade * _series(_FALLING, x), lambda: (-np.expm1(-x) - x * fade) / (x * x))


def parabola(rate: Num, t: Num, first: Num, last: Num, curvature: Num) -> Num:
    """The integral of a parabola given by its two ends and its second derivative."""
    down, up, x = falling(rate, t), rising(rate, t), rate * t
    bulge = _series_or(x, _series(_BULGE, -x), lambda: (down - up) / x)
    return t * (first * down + last * up - curvature * t * t * bulge / 2)


def _weights(rate: Num, leak: Num) -> tuple[Num, Num]:
    """Each one's share of their sum. Neither is taken from 1, which would lose the smaller."""
    return pick(leak == 0, 1.0, rate / (rate + leak)), pick(leak == 0, 0.0, leak / (rate + leak))


def filling(rate: Num, leak: Num, t: Num) -> Num:
    """The integral of `level(leak, s)`: a store that fills at 1 a year while a share `leak` drains away."""
    if is_zero(leak):
        return t * t * rising(rate, t)
    by_rate, by_leak = _weights(rate, leak)
    return t * t * (by_rate * rising(rate, t) + by_leak * discount(rate, t) * falling(leak, t))


def emptying(rate: Num, leak: Num, t: Num) -> Num:
    """The integral of a store that is drawn at 1 a year, loses a share `leak`, and is empty at t."""
    if is_zero(leak):
        return t * t * falling(rate, t)
    by_rate, by_leak = _weights(rate, leak)
    return t * t * (by_rate * falling(rate, t) + by_leak * falling(-leak, t))
