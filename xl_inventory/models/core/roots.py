"""Root finding for a whole batch at once.

scipy's elementwise solver does the same job, but its set-up alone takes longer than a cell may.
"""

from collections.abc import Callable

import numpy as np

from .arrays import BLANK, ENDLESS, ONE, ZERO, Batch, Num, clamp, pick, redo, some, take

Equation = Callable[[Batch, Num], Num]
_TOLERANCE = 1e-11
_MOST_STEPS = 300


def find_root(
    equation: Equation, p: Batch, start: Num, low: Num, high: Num, slope: Num | float, smooth: bool = False
) -> Num:
    """Where `equation` rises through 0 between `low` and `high`; NaN if the search does not end.

    Secant steps from `start` and a first guess at the `slope`, with bisection whenever they stall. The search
    ends when the root is bracketed or, for an equation that is `smooth` on a scale of 0.001, when a slope measured
    that near gives a tiny step. NaN counts as above 0, because overflow happens on that side.
    """
    x, value = start, equation(p, start)
    shape = np.shape(value)
    roots, rows = np.full(shape, np.nan), np.arange(np.size(value))
    last_move = older_move = ENDLESS
    reach = ONE
    for _ in range(_MOST_STEPS):
        below = value < 0
        low, high = pick(below, x, low), pick(below, high, x)
        step = -value / slope
        done = (high - low <= 2.5 * _TOLERANCE) | (value == 0)
        if smooth:
            done = done | ((last_move < 1e-3) & (abs(step) < 1e-8) & (abs(value) < 1e-7))
        if some(done):
            found = clamp(pick(abs(step) < np.inf, x + step, x), low, high)
            if not shape:
                return found
            roots[rows[done]] = found[done]
            if done.all():
                break
            keep = np.flatnonzero(~done)
            p = p.take(keep)
            rows = rows[keep]
            x, value, low, high, step, last_move, older_move, reach = (
                take(each, keep) for each in (x, value, low, high, step, last_move, older_move, reach)
            )
        trusted = (x + step >= low) & (x + step <= high) & (abs(step) <= older_move / 2)
        step = pick(trusted, step, (low + high) / 2 - x)
        step = clamp(pick(abs(step) < _TOLERANCE, pick(value < 0, _TOLERANCE, -_TOLERANCE), step), -reach, reach)
        reach = pick(abs(step) >= reach, 2 * reach, reach)
        x, previous = x + step, value
        value = equation(p, x)
        slope, older_move, last_move = (value - previous) / step, last_move, abs(step)
    return roots if shape else BLANK


def best_share(slope: Equation, p: Batch) -> Num:
    """The share from 0 to 1 that minimises a cost with the given rising slope."""
    at_none, at_all = slope(p, ZERO), slope(p, ONE)

    def between(q: Batch) -> tuple[Num]:
        return (find_root(slope, q, -q.at_none / q.rise, ZERO, ONE, q.rise),)

    inside = (at_none < 0) & ~(at_all <= 0)
    rise = pick(at_all < np.inf, at_all - at_none, -2 * at_none)
    return redo(inside, p.replace(at_none=at_none, rise=rise), between, (pick(at_none < 0, ONE, ZERO),))[0]
