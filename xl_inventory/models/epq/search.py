"""Fast routes to the `epq` optimum: a closed form, and Newton's method on lot and backlog together."""

import numpy as np

from ..core.arrays import ONE, ZERO, Batch, Mask, Num, clamp, is_zero, pick, redo, some
from .cycle import Cycle

_NUDGE = 1e-7  # the step of the difference quotients
_SETTLED = 1e-6  # a Newton step this small leaves an error of about its square
_MOST_STEPS = 10


def quadratic_optimum(p: Batch) -> tuple[Num, Num]:
    """The best lot, and its backlog as a share of the largest possible, to second order in the cycle.

    Exact without discounting, decay and a charge on peak stock. Infinite where that cost never stops falling.
    """
    A, D, K, K0 = p.setup_cost, p.demand, p.waiting_cost, p.backorder_fee
    H = p.holding_cost + (p.unit_cost + p.running_cost) * p.decay_rate
    capital = p.discount_rate * (p.unit_cost + p.running_cost * p.idle)
    T = np.sqrt(2 * A / (D * (capital + p.idle * (H + 2 * p.charge))))
    if is_zero(p.backorders):
        return D * T, ZERO
    pull = H + p.charge
    bend = capital + p.idle * np.maximum(H + 2 * p.charge - pull * pull / (H + K), 0.0)
    bend = pick(p.charge == 0, capital + p.idle * H * K / (H + K), np.maximum(bend, p.idle * K * pull / (pull + K)))
    waits = p.backorders & (pull * T > K0)
    T = pick(waits, np.sqrt(np.maximum((2 * A / D - p.idle * K0 * K0 / (H + K)) / bend, T * T)), T)
    return D * T, pick(waits, clamp((pull - K0 / T) / (H + K), ZERO, ONE), ZERO)


def newton_step(p: Batch, cycle_of: type[Cycle] = Cycle) -> tuple[Num, Num, Mask, Mask]:
    """The next `log_quantity` and `share`, whether the cost bends upward there, and whether the step was tiny."""

    def conditions(log_quantity: Num, share: Num) -> tuple[Num, Num]:
        quantity = np.exp(log_quantity)
        balance, in_backlog = cycle_of(p, quantity, share * quantity * p.idle).slopes()
        return np.log(balance.setup / p.setup_cost), in_backlog

    x, share = p.log_quantity, p.share
    nudge = pick(share < 0.5, _NUDGE, -_NUDGE * (1 - share))
    f, g = conditions(x, share)
    f_x, g_x = conditions(x + _NUDGE, share)
    f_s, g_s = conditions(x, share + nudge)
    f_x, g_x, f_s, g_s = (f_x - f) / _NUDGE, (g_x - g) / _NUDGE, (f_s - f) / nudge, (g_s - g) / nudge
    determinant = f_x * g_s - f_s * g_x
    no_backlog = (share == 0) & (g - g_x * f / f_x >= 0)
    move_share = pick(no_backlog, ZERO, clamp((g_x * f - f_x * g) / determinant, -share, 0.9 * (1 - share)))
    move = -(f + f_s * move_share) / f_x
    x, share = x + clamp(move, -1.0, 1.0), share + move_share
    at_minimum = (f_x > 0) & (no_backlog | (determinant > 0)) & (share < 1)
    small = (abs(move) < _SETTLED) & (abs(move_share) <= _SETTLED * share * (1 - share))
    return x, share, at_minimum, small


def _newton(p: Batch, cycle_of: type[Cycle], steps_left: int) -> tuple[Num, Num, Mask]:
    x, share, at_minimum, small = newton_step(p, cycle_of)
    settled, going = at_minimum & small, at_minimum & ~small
    if not (steps_left and some(going)):
        return x, share, settled
    x, share, settled = redo(
        going,
        p.replace(log_quantity=x, share=share),
        lambda q: _newton(q, cycle_of, steps_left - 1),
        (x, share, settled),
    )
    return x, share, settled


def joint_optimum(p: Batch, cycle_of: type[Cycle] = Cycle) -> tuple[Num, Num, Mask]:
    """The best lot and backlog from `p.guess` and `p.share`, and which items settled on a minimum."""
    x, share, settled = _newton(p.replace(log_quantity=np.log(p.guess)), cycle_of, _MOST_STEPS)
    quantity = np.exp(x)
    return quantity, share * quantity * p.idle, settled
