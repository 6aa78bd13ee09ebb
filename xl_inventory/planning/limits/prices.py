"""The search for the limits' prices.

At any prices, the items' least charged cost, less the limits' own value at those prices, is a lower bound on the
cost of every plan that fits. The search keeps the best such bound.
"""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from ...models.core.arrays import Floats
from .pool import ROUNDING, Plan, Pool, Prices
from .price_grid import least_price
from .price_pair import PricePair

Found = tuple[Plan, Prices]
PROVEN = 1e-9
"""A gap below this share of the cost is rounding."""
_PLANS_KEPT = 8
_NEWTON_STEPS = 9
_ROUGH = 1e-4


def _newton_prices(slopes: Floats, at_zero: Floats) -> Floats | None:
    """Prices at which the room `at_zero + slopes @ prices` is 0 for each priced limit, and 0 or more for the other."""
    for priced in ([0], [1], [0, 1])[: 2 * len(at_zero) - 1]:
        prices = np.zeros(len(at_zero))
        with suppress(np.linalg.LinAlgError):
            prices[priced] = np.linalg.solve(slopes[np.ix_(priced, priced)], -at_zero[priced])
            if (prices[priced] > 0).all() and (at_zero + slopes @ prices > -1e-9).all():
                return prices
    return None


class PriceSearch:
    """Raises the prices until a plan fits."""

    def __init__(self, pool: Pool, limits: Floats, start: Prices, lumpy: bool) -> None:
        self._pool, self._limits, self._start, self._is_lumpy = pool, limits, start, lumpy
        self._tolerance, self._nudge, self._enough = (_ROUGH, 0.03, 1e-6) if lumpy else (1e-11, 1e-4, PROVEN)
        self.best_tried: list[tuple[float, Plan, Prices]] = []
        """The plans with the highest bounds, best first."""

    def run(self) -> Found:
        """A plan that fits, if any prices give one."""
        if self._pool.is_short and (self._is_lumpy or not np.isfinite(self._limits).all()):
            return self._by_bracketing()
        found = self._by_newton()
        return found if self.is_close(found[0]) else self._by_bracketing()

    def is_close(self, plan: Plan) -> bool:
        """Whether a plan fits, and is too near the bound to be worth improving."""
        if not (plan.fits(self._limits) and self.best_tried):
            return False
        return bool(plan.cost.sum() - self.best_tried[0][0] <= self._enough * abs(plan.cost.sum()))

    def _by_newton(self) -> Found:
        """Quick where the lots move smoothly, or are so many that their jumps average out."""
        active = np.flatnonzero(np.isfinite(self._limits))

        def room(prices: Floats) -> tuple[Floats, Found]:
            found = self._try(*prices.tolist())  # 1 / use^2 is linear in the price for one classic EOQ item
            return (self._limits / found[0].use.sum(axis=1))[active] ** 2 - 1, found

        scale, prices = np.array(self._start), np.zeros(2)
        prices[active] = scale[active] / len(active)
        left, step, slopes = np.zeros(len(active)), np.zeros(len(active)), np.zeros((len(active),) * 2)
        miss, full_steps = 0.0, _NEWTON_STEPS
        while full_steps:
            earlier, (left, found) = left, room(prices)
            enough, miss = miss / 2, abs(np.where(prices[active] > 0, left, np.minimum(left, 0))).max()
            if miss < self._tolerance:
                break
            if miss < enough and not self._is_lumpy:  # Broyden's update needs no new plan
                along = step / scale[active] ** 2
                slopes = slopes + np.outer(left - earlier - slopes @ step, along / (along @ step))
            else:
                nudges, full_steps = self._nudge * np.where(prices > 0, prices, scale), full_steps - 1
                slopes = np.array([(room(prices + nudges * np.eye(2)[k])[0] - left) / nudges[k] for k in active]).T
            better = _newton_prices(slopes, left - slopes @ prices[active])
            if better is None and (self._is_lumpy or not found[0].fits(self._limits)):
                return found
            if better is None:  # the prices are so high that some stock has stopped answering to them
                better, miss = prices[active] / 5, 0.0
            step, prices[active] = better - prices[active], better
        for rise in self._tolerance * 3.0 ** np.arange(5):
            if not found[0].fits(self._limits):
                found = room(prices * (1 + rise))[1]
        return found

    def _by_bracketing(self) -> Found:
        """Slow but sure. Of two limits often only one binds, and its price alone can be found more nearly."""
        if not np.isfinite(self._limits).all():
            return self._settle_alone(int(self._limits[0] == np.inf))
        pair = PricePair(self._try_all, self._limits, np.array(self._start) / 2, self._pool.is_short)
        is_broken = self._try(0.0, 0.0)[0].use.sum(axis=1) > self._limits
        binds = pair.rough_prices() > 0 if is_broken.all() else is_broken
        if not binds.all() and (found := self._settle_alone(int(binds.argmax())))[0].fits(self._limits):
            return found
        return pair.fitting_plan(self._enough / 10)

    def _try_all(self, trials: list[Prices]) -> list[Plan]:
        return [self._kept(*found)[0] for found in zip(self._pool.plans(trials), trials, strict=True)]

    def _settle_alone(self, limit: int) -> Found:
        def paired(price: float) -> Prices:
            return (0.0, price) if limit else (price, 0.0)

        def try_all(prices: list[float]) -> list[Plan]:
            return self._try_all([*map(paired, prices)])

        if not self._pool.is_short:
            return self._settle(limit, lambda price: self._try(*paired(price)))
        tolerance, jump = (_ROUGH / 100, _ROUGH * 10) if self._is_lumpy else (self._tolerance, self._tolerance)
        plan, price = least_price(try_all, limit, self._limits[limit], self._start[limit], tolerance, jump)
        return plan, paired(price)

    def _try(self, space: float, money: float) -> Found:
        return self._kept(self._pool.plan((space, money)), (space, money))

    def _kept(self, plan: Plan, prices: Prices) -> Found:
        if np.isfinite(bound := plan.bound(self._limits, prices)):
            self.best_tried = sorted([*self.best_tried, (bound, plan, prices)], key=lambda each: -each[0])[:_PLANS_KEPT]
        return plan, prices

    def _settle(self, limit: int, found_at: Callable[[float], Found]) -> Found:
        """What `found_at` gives at the least price at which the limit holds."""
        from scipy.optimize import brentq  # slow to import, and only shared limits need it

        excesses: dict[float, float] = {}
        best, best_price = found_at(0.0), np.inf

        def over(found: Found) -> float:
            return float(found[0].use[limit].sum() / self._limits[limit] - 1 - ROUNDING / 2)

        def excess(price: float) -> float:
            nonlocal best, best_price
            if price not in excesses:
                found = found_at(price)
                excesses[price] = float(np.nan_to_num(over(found), nan=1.0))
                if excesses[price] <= 0 and price < best_price:
                    best, best_price = found, price
            return excesses[price]

        excesses[0.0] = over(best)
        if excesses[0.0] <= 0:
            return best
        low, high, stride = 0.0, self._start[limit], 1.2
        while not excess(high) <= 0:
            low, high, stride = high, high * stride, stride * stride
            if stride > 1e12:
                return best
        while low == 0 and stride < 1e12:
            low, high = (high / stride, high) if excess(high / stride) > 0 else (0.0, high / stride)
            stride *= stride
        for tolerance in dict.fromkeys((_ROUGH, self._tolerance)):
            root = brentq(excess, low, high, xtol=tolerance * high / 100, rtol=tolerance, disp=False)
            nudge = tolerance * high
            while root < best_price and excess(root) > 0:
                root, nudge = root + nudge, 10 * nudge
            low, high = max(price for price in excesses if price < best_price), best_price
            if excesses[low] - excesses[high] > 100 * _ROUGH:  # a lot jumps here, and no price uses up the limit
                break
        return best
