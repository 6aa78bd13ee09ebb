"""Fast routes to the `epq` optimum: a closed form, and Newton's method on lot and backlog together."""

from functools import partial

import numpy as np

from ..core.arrays import ONE, ZERO, Batch, Mask, Num, clamp, is_zero, pick
from ..core.newton import joint_root
from .cycle import Cycle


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


def conditions(p: Batch, log_quantity: Num, share: Num, cycle_of: type[Cycle] = Cycle) -> tuple[Num, Num]:
    """What Newton's method takes to 0."""
    quantity = np.exp(log_quantity)
    balance, in_backlog = cycle_of(p, quantity, share * quantity * p.idle).slopes()
    return np.log(balance.setup / p.setup_cost), in_backlog


def joint_optimum(p: Batch, cycle_of: type[Cycle] = Cycle) -> tuple[Num, Num, Mask]:
    """The best lot and backlog from `p.guess` and `p.share`, and which items settled on a minimum."""
    x, share, settled = joint_root(partial(conditions, cycle_of=cycle_of), p.replace(log_quantity=np.log(p.guess)))
    quantity = np.exp(x)
    return quantity, share * quantity * p.idle, settled
