"""The models with their searches cut to a fixed number of steps, as a sheet has no loops. All else is their own code.

A search that cannot prove its answer gives `UNSETTLED`, an error that reaches whatever depends on it.
"""

from typing import Any

import numpy as np

from ...models.core.arrays import NONE, ONE, ZERO, Batch, Mask, Num, clamp, is_zero, pick
from ...models.core.model import RepeatingModel
from ...models.core.newton import newton_step
from ...models.core.roots import Equation
from ...models.credit import Credit
from ...models.epq import Epq, is_long_and_mixed
from ...models.epq.cycle import backlog_slope
from ...models.epq.optimum import is_within_reach, may_have_another_minimum
from ...models.epq.search import conditions, quadratic_optimum
from ...models.lifecycle import Lifecycle
from ...models.quality import Quality
from ...planning.order_rules import allowed_span, has_rules
from ...support.tracing.terms import call

UNSETTLED = call("NA()")
_LOT_STEPS, _SHARE_STEPS, _JOINT_STEPS = 9, 6, 9
_NEAR = 2e-9  # a root is proven by a change of sign this near to it


def _secant(equation: Equation, p: Batch, first: Num, second: Num, low: Num, high: Num, steps: int) -> Num:
    earlier, at_earlier, x = first, equation(p, first), second
    for _ in range(steps):
        value = equation(p, x)
        is_there = (abs(x - earlier) < 1e-13) | (value == at_earlier)
        step = pick(is_there, ZERO, value * (x - earlier) / (at_earlier - value))
        earlier, at_earlier, x = x, value, np.minimum(np.maximum(x + step, low), high)
    return x


class FixedSteps(RepeatingModel):
    """Goes before a model among a class's bases."""

    def search(self, p: Batch) -> tuple[Num, Num]:
        """For items that plan no backlog."""
        start = np.log(p.guess)
        second = start - clamp(self.imbalance(p, start) / 2, -1.0, 1.0)
        root = _secant(self.imbalance, p, start, second, start - 8, start + 4, _LOT_STEPS)
        is_proven = (self.imbalance(p, root - _NEAR) < 0) & (self.imbalance(p, root + _NEAR) > 0)
        return pick(is_proven, np.exp(root), UNSETTLED), ZERO

    def may_have_several_minima(self, p: Batch) -> Mask:
        """Such items are not searched through, but turned away: see `is_in_doubt`."""
        return NONE

    def is_in_doubt(self, p: Batch) -> Mask:
        """Whether the cost may have two minima."""
        return NONE


class _Epq(FixedSteps, Epq):
    def optimum(self, p: Batch) -> tuple[Num, Num]:
        if is_zero(p.discount_rate) and is_zero(p.decay_rate) and is_zero(p.backorders):
            return super().optimum(p)
        plain = self.search(p.replace(backorders=NONE, guess=self.first_guess(p)))
        if is_zero(p.backorders):
            return plain
        guess, share = quadratic_optimum(p)
        x, settled = np.log(guess), NONE
        for _ in range(_JOINT_STEPS):
            moved, moved_share, is_there = newton_step(conditions, p.replace(log_quantity=x, share=share))
            x, share = pick(settled, x, moved), pick(settled, share, moved_share)
            settled = settled | is_there
        lot = np.exp(x)
        lot = pick(settled & is_within_reach(p.replace(guess=guess), lot, share * lot * p.idle), lot, UNSETTLED)
        return pick(p.backorders, lot, plain[0]), pick(p.backorders, share * lot * p.idle, ZERO)

    def best_shortage(self, p: Batch, quantity: Num) -> Num:
        if is_zero(p.backorders):
            return ZERO
        p = p.replace(lot=quantity)
        share = _secant(backlog_slope, p, ONE, ZERO, ZERO, ONE, _SHARE_STEPS)
        near = _NEAR * np.maximum(share, 1e-3)
        is_proven = (share == 0) | (backlog_slope(p, np.maximum(share - near, 0.0)) < 0)
        is_proven = is_proven & ((share == 1) | (backlog_slope(p, np.minimum(share + near, 1.0)) > 0))
        return pick(p.backorders, pick(is_proven, share, UNSETTLED) * self.largest_shortage(p, quantity), ZERO)

    def is_in_doubt(self, p: Batch) -> Mask:
        lot, guess = self.optimum(p)[0], quadratic_optimum(p)[0]
        beyond = may_have_another_minimum(p.replace(guess=guess), ZERO)
        beyond = beyond | may_have_another_minimum(p.replace(guess=guess), lot)
        longest = np.maximum(lot + np.nan_to_num(p.pack_size), allowed_span(p)[0])
        return beyond | (has_rules(p) & is_long_and_mixed(p, longest * p.busy))


def _with_fixed_steps(model: Any) -> FixedSteps:
    made: FixedSteps = type(model.__name__, (FixedSteps, model), {})()
    return made


MODELS: tuple[FixedSteps, ...] = (_Epq(), *map(_with_fixed_steps, (Quality, Lifecycle, Credit)))
