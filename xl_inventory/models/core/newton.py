"""Newton's method on the lot and the backlog together, for a whole batch at once.

A policy is `log_quantity`, and the backlog as a `share` of the largest possible.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from .arrays import ZERO, Batch, Mask, Num, clamp, pick, redo, shared

Conditions = Callable[[Batch, Num, Num], tuple[Num, Num]]
"""At a policy: the imbalance of the lot, and the cost's slope in the backlog. Both rise through 0 at a minimum."""
_NUDGE = 1e-7  # the step of the difference quotients
_SETTLED = 1e-6  # a Newton step this small leaves an error of about its square
_NEAR = 0.05  # after a step this small, the same difference quotients serve for more
_STRIDE = shared(0.9)  # of the way to a cycle with no stock; conditions that still hold there may set `stride` to 1
_MOST_STEPS, _MOST_REUSES = 10, 3


def _with_step(conditions: Conditions, p: Batch) -> Batch:
    """The items after one step, with the difference quotients that it used."""
    x, share = p.log_quantity, p.share
    nudge = pick(share < 0.5, _NUDGE, -_NUDGE * pick(share < 1, 1 - share, 0.01))
    f, g = conditions(p, x, share)
    f_x, g_x = conditions(p, x + _NUDGE, share)
    f_s, g_s = conditions(p, x, share + nudge)
    p = p.replace(f_x=(f_x - f) / _NUDGE, g_x=(g_x - g) / _NUDGE, f_s=(f_s - f) / nudge, g_s=(g_s - g) / nudge)
    return _moved(p, f, g)


def _moved(p: Batch, f: Num, g: Num) -> Batch:
    """Also the step's `size`, and whether the cost bends upward as it does `at_minimum`."""
    determinant = p.f_x * p.g_s - p.f_s * p.g_x
    lean, room = g - p.g_x * f / p.f_x, p.get("stride", _STRIDE) * (1 - p.share)
    at_end = ((p.share == 0) & (lean >= 0)) | ((p.share == 1) & (lean <= 0))
    move_share = pick(at_end, ZERO, clamp((p.g_x * f - p.f_x * g) / determinant, -p.share, room))
    move, share = -(f + p.f_s * move_share) / p.f_x, np.minimum(p.share + move_share, 1.0)
    size = np.maximum(abs(move), abs(move_share) / np.maximum(share * (1 - share), 1e-200))
    at_minimum = (p.f_x > 0) & (at_end | (determinant > 0)) & ((share < 1) | (p.get("stride", _STRIDE) == 1))
    return p.replace(
        log_quantity=p.log_quantity + clamp(move, -1.0, 1.0), share=share, size=size, at_minimum=at_minimum
    )


def newton_step(conditions: Conditions, p: Batch) -> tuple[Num, Num, Mask]:
    """The next `log_quantity` and `share`, and whether they are at a minimum."""
    p = _with_step(conditions, p)
    return p.log_quantity, p.share, p.at_minimum & (p.size < _SETTLED)


def _reusing(conditions: Conditions, steps_left: int, p: Batch) -> tuple[Num, Num, Mask]:
    """Steps at a third of the price. Each leaves an error below its own size times that of the last full one."""
    earlier, p = p.size, _moved(p, *conditions(p, p.log_quantity, p.share))
    settled = p.at_minimum & (p.size * np.maximum(p.last_full, 1e-4) < _SETTLED**2)
    found = p.log_quantity, p.share, settled
    going = ~settled & (p.size < earlier) & (steps_left > 1)
    return redo(going, p, partial(_reusing, conditions, steps_left - 1), found)


def joint_root(conditions: Conditions, p: Batch, steps_left: int = _MOST_STEPS) -> tuple[Num, Num, Mask]:
    """The policy that the search ends at, from `p.log_quantity` and `p.share`, and whether that is a minimum."""
    p = _with_step(conditions, p)
    found = p.log_quantity, p.share, p.at_minimum & (p.size < _SETTLED)
    is_near = p.at_minimum & ~found[2] & (p.size < _NEAR)
    found = redo(is_near, p.replace(last_full=p.size), partial(_reusing, conditions, _MOST_REUSES), found)
    going = p.at_minimum & ~found[2] & (steps_left > 0)
    p = p.replace(log_quantity=found[0], share=found[1])
    return redo(going, p, partial(joint_root, conditions, steps_left=steps_left - 1), found)
