"""Items whose cost may have several minima, which are dear to search through at every price that is tried.

So the minima that are known are followed from price to price, and the caller checks the last prices by a full search.
"""

import numpy as np

from ...models.core.arrays import BLANK, ONE, ZERO, Batch, Floats, Mask, Num, pick
from ...models.core.model import Model, RepeatingModel
from .pool import Plan, Pool, Prices

_SMALL_MOVE = 0.1


def _may_have_several_minima(model: Model, p: Batch, lot: Num) -> Mask:
    assert isinstance(model, RepeatingModel)
    reach = np.fmax(lot, model.first_guess(p))
    is_known: Mask = p.kind == 0
    return is_known & model.may_have_several_minima(p.replace(reach=reach, charge=ONE, premium=ZERO))


def has_several_minima(pool: Pool, plan: Plan) -> bool:
    """Whether any item may, around its lot in the plan."""
    pairs = zip(pool.groups, pool.split(plan.quantity), strict=True)
    return any(_may_have_several_minima(model, p, lot).any() for (model, p, _), lot in pairs)


class TrackedMinima(Pool):
    """Each item takes the best of the minima next to its policies in `plans`, which move along with the prices."""

    def __init__(self, groups: list[tuple[Model, Batch, int]], plans: list[Plan]) -> None:
        super().__init__(groups)
        self._plans, self._starts = plans, np.array([plan[:2] for plan in plans])

    is_short = False  # its `plan` is of one copy

    def with_groups(self, groups: list[tuple[Model, Batch, int]]) -> Pool:
        return TrackedMinima(groups, self._plans)

    def _near(self, policies: Floats) -> Pool:
        groups = []
        for (model, p, size), lot, shortage in zip(self.groups, *map(self.split, policies), strict=True):
            lot, shortage = (lot, shortage) if p.shape() else (lot[0], shortage[0])
            share = np.minimum(np.nan_to_num(shortage / model.largest_shortage(p, lot)), 1.0)
            near = pick((p.kind == 0) & _may_have_several_minima(model, p, lot).any(), lot, BLANK)
            groups.append((model, p.replace(near_lot=near, near_share=share), size))
        return Pool(groups)

    def plan(self, prices: Prices) -> Plan:
        tables = np.array([np.vstack(self._near(start).plan(prices)) for start in self._starts])
        # A policy that has leapt to another minimum is not moved along, or its own would be lost.
        is_same = (abs(tables[:, :2] - self._starts) <= _SMALL_MOVE * self._starts).all(axis=1)
        self._starts = np.where(is_same[:, None], tables[:, :2], self._starts)
        charged = tables[:, 2] + np.array(prices) @ tables[:, 3:]
        rows = np.take_along_axis(tables, np.nan_to_num(charged, nan=np.inf).argmin(axis=0)[None, None], 0)[0]
        return Plan.of(rows)
