"""The four laws of demand: what lies beyond a stock level, and the level that demand stays within."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import ONE, ZERO, Batch, Mask, Num, pick, redo, some
from ..catalog import GAMMA, NEGATIVE_BINOMIAL, NORMAL, POISSON
from .beta_function import incomplete_beta
from .gamma_function import ROOT_TWO_PI, is_far_below, kernel_of, lower_gamma, special, upper_gamma

WHOLE_LAWS = (POISSON, NEGATIVE_BINOMIAL)
NO_VARIANCE = 1e-200  # stands in for 0, so that known demand needs no formulas of its own
_STAND_IN_UNITS = 1e-90  # far more deviations of NO_VARIANCE than any target asks for, and far less than any stock
_MANY_TRIALS = 5000  # up to here the logarithms keep eleven digits
_FAR_OUT = 1e-12  # a tail that starts at so small a mass needs more digits than that
_LEAST_LEVEL = 1e-9  # of the mean: a lower level would be lost in a safety stock, and count as 0


def without_stand_in(units: Num) -> Num:
    """A stock that only `NO_VARIANCE` gave rise to is 0. Left as it is, a spreadsheet would round it up to 1."""
    return pick(abs(units) < _STAND_IN_UNITS, 0.0, units)


class Tail(NamedTuple):
    """Demand X against a level x. Each is the integral from x upward of the one before; in whole units, the sum."""

    density: Num
    chance: Num
    """P(X > x)."""
    excess: Num
    """E max(X - x, 0)."""
    area: Num


def tail(law: str, mean: Num, variance: Num, x: Num) -> Tail:
    """The tail beyond `x`, from its own side, so that it keeps its digits far out. In whole units `x` is whole."""
    if law == NORMAL:
        return _normal(mean, variance, x)
    none = mean == 0
    found = (_gamma if law == GAMMA else _whole)(law, pick(none, ONE, mean), pick(none, 2.0, variance), x)
    if not some(none):
        return found
    short = np.maximum(-x, 0.0)
    nothing: tuple[Any, ...] = (
        1.0 * (x == 0) * (law != GAMMA),
        1.0 * (x < 0),
        short,
        short * (short - (law != GAMMA)) / 2,
    )
    return Tail(*(pick(none, *pair) for pair in zip(nothing, found, strict=True)))


def tails(law: str, means: list[Num], variances: list[Num], levels: list[Num]) -> list[list[Tail]]:
    """For each level, the tail of each demand. The dearer laws take them all at once, and share what they can."""
    if law == NORMAL:
        return [[_normal(*demand, x) for demand in zip(means, variances, strict=True)] for x in levels]
    rows, count = np.array(np.broadcast_arrays(*means, *variances, *levels)), len(means)
    found = tail(law, rows[:count], rows[count : 2 * count], rows[2 * count :, None])
    return [[Tail(*(each[i, j] for each in found)) for j in range(count)] for i in range(len(levels))]


def _normal(mean: Num, variance: Num, x: Num) -> Tail:
    gap, sd = mean - x, np.sqrt(variance)
    z = abs(gap) / (np.sqrt(2) * sd)
    bell = np.exp(-z * z)
    far = bell * special().erfcx(z) / 2
    chance, height = pick(gap > 0, 1 - far, far), bell / ROOT_TWO_PI
    excess = gap * chance + sd * height
    return Tail(height / sd, chance, excess, (gap * excess + variance * chance) / 2)


def _gamma(law: str, mean: Num, variance: Num, x: Num) -> Tail:
    scale, gap = variance / mean, mean - x
    shape, scaled = mean / scale, np.maximum(x, 0.0) / scale
    kernel = kernel_of(shape, scaled)
    chance = upper_gamma(shape, scaled, kernel)
    excess = gap * chance + scale * kernel
    return Tail(pick(x > 0, kernel / x, ZERO), chance, excess, (gap * excess + scale * (excess + x * chance)) / 2)


def _lumpy_mass(size: Num, lumps: Num, count: Num) -> Num:
    """The negative binomial's chance of just `count`. Logarithms of large factorials cancel, and kernels do not."""
    log_gamma, odds, trials, none = special().gammaln, lumps / (1 + lumps), size + count, -size * np.log1p(lumps)
    mass: Num = np.exp(log_gamma(trials) - log_gamma(size) - log_gamma(count + 1) + count * np.log(odds) + none)
    is_large = (trials > _MANY_TRIALS) | ((trials > _MANY_TRIALS / 20) & (mass < _FAR_OUT))
    if not some(is_large := is_large & (count > 0)):
        return mass
    size, lumps, count, mass = (np.array(each) for each in np.broadcast_arrays(size, lumps, count, mass))
    k, n, share = size[is_large], count[is_large], 1 / (1 + lumps[is_large])
    kernels = kernel_of(k, (k + n) * share) * kernel_of(n, (k + n) * lumps[is_large] * share) / kernel_of(k + n, k + n)
    mass[is_large] = kernels / n
    return mass[()]


def _whole(law: str, mean: Num, variance: Num, x: Num) -> Tail:
    """`lumps` is by how much the variance is above the mean, as a share of it."""
    count, gap = np.maximum(x, 0.0), mean - x
    if law == POISSON:
        lumps, chance = ZERO, lower_gamma(count + 1, mean)
        mass = kernel_of(count + 1, mean) / mean
    else:
        lumps = np.maximum(variance / mean - 1, 1e-12)
        size, odds = mean / lumps, lumps / (1 + lumps)
        mass = _lumpy_mass(size, lumps, count)
        chance = incomplete_beta(count + 1, size, odds, mass * odds * (size + count))
    mass, chance = pick(x < 0, ZERO, mass), pick(x < 0, ONE, chance)
    edge = (mean + lumps * x) * mass
    excess = gap * chance + edge
    return Tail(mass, chance, excess, ((gap - 1) * excess + edge + mean * chance + lumps * (excess + x * chance)) / 2)


def quantile(law: str, mean: Num, variance: Num, share: Num) -> Num:
    """The least level that demand stays within with the chance `share`."""
    level: Num = mean + np.sqrt(variance) * special().ndtri(share)
    if law == NORMAL:
        return level
    if law == GAMMA:
        k = mean * mean / variance
        cubed = mean * (1 - 1 / (9 * k) + special().ndtri(share) / (3 * np.sqrt(k))) ** 3
        level = pick(is_far_below(k, k * level / mean), cubed, mean / k * special().gammainccinv(k, 1 - share))
        return pick(mean > 0, np.maximum(level, _LEAST_LEVEL * mean), ZERO)

    def is_too_low(q: Batch, x: Num) -> Mask:
        return tail(law, q.mean, q.variance, x).chance > (1 - q.share) * (1 + 1e-12)

    return last_whole(is_too_low, Batch(mean=mean, variance=variance, share=share), np.floor(level)) + 1


def last_whole(holds: Callable[[Batch, Num], Mask], p: Batch, start: Num) -> Num:
    """The greatest whole number at which something holds that holds up to a point. Strides out, then halves."""
    at_start = holds(p, start)
    low, high, stride = pick(at_start, start, -np.inf), pick(at_start, np.inf, start), 1.0

    def tried(q: Batch) -> tuple[Num, Num]:
        x = pick(q.below == -np.inf, q.above - stride, np.minimum(q.below + stride, (q.below + q.above) // 2))
        x = pick(q.above == np.inf, q.below + stride, x)
        does = holds(q, x)
        return pick(does, x, q.below), pick(does, q.above, x)

    while stride < 2.0**110 and some(is_open := high - low > 1):
        low, high = redo(is_open, p.replace(below=low, above=high), tried, (low, high))
        stride *= 2
    return low
