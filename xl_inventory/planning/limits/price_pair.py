"""The prices of two limits at once, where lots jump.

Each plan that is tried shows a policy for each item. A linear programme finds the prices that would be right if the
items had only the policies shown so far. Those prices are tried next, until they show nothing new.
"""

from collections.abc import Callable

import numpy as np

from ...models.core.arrays import Floats
from .pool import Plan, Prices

_BUNDLES = 60  # a long list's items are summed into so many, which keeps the programme small
_MOST_ROUNDS = 60  # a search takes about five for a short list, and twenty for a long one
_RISE = 10  # a price is at most so many times the highest that was tried
_HOPELESS = 1e6  # times the guess; at higher prices the programme loses its digits
_ROUGH = 0.02  # of what the limits are worth: by then it shows which of them bind
_LEAST_MARGIN, _MOST_MARGIN = 1e-9, 0.5  # shares of the limits
_SETTLED = 1e-10  # prices that move by less are at the end of the programme's digits
_WIDEST = 1.5  # in logarithms; the guess is seldom out by more
_RINGS = np.array([(x / 5**ring, y / 5**ring) for ring in range(3) for x in (-1, 0, 1) for y in (-1, 0, 1)])


class PricePair:
    """With `tries_many`, each round also tries three rings of prices around the best."""

    def __init__(
        self, try_all: Callable[[list[Prices]], list[Plan]], limits: Floats, guess: Floats, tries_many: bool
    ) -> None:
        self._try_all, self._limits, self._steps = try_all, limits, _RINGS if tries_many else np.zeros((1, 2))
        self._prices, self._width, self._doubt, self._bound = guess, _WIDEST, np.inf, -np.inf
        self._most_worth = _HOPELESS * float(guess @ limits)
        self._tried: dict[Prices, Plan] = {}
        self._latest: list[Plan] = []

    def rough_prices(self) -> Floats:
        """Good enough to tell a limit that binds from one that does not, whose price is 0."""
        self._narrow(lambda: _ROUGH * float(self._prices @ self._limits))
        return self._prices

    def fitting_plan(self, enough: float) -> tuple[Plan, Prices]:
        """The cheapest plan that fits, if any does, once no prices can raise the bound by the share `enough`."""
        self._narrow(lambda: enough * abs(self._bound))
        margin = 0.0
        while margin < _MOST_MARGIN and not any(plan.fits(self._limits) for plan in self._latest):
            # The prices are those of a jump, and the plans fall on its wrong side. Tighter limits lead past it.
            over = min((plan.use.sum(axis=1) / self._limits).max() for plan in self._latest) - 1
            margin = float(np.nanmax([3 * margin, over, _LEAST_MARGIN]))
            self._aim(1 - min(margin, _MOST_MARGIN))
            self._try_round()
        at = min(self._tried, key=lambda at: self._tried[at].rank(self._limits))
        return self._tried[at], at

    def _narrow(self, allowed_doubt: Callable[[], float]) -> None:
        for _ in range(_MOST_ROUNDS):
            if self._doubt <= allowed_doubt() or self._width < _SETTLED:
                break
            self._try_round()
            self._doubt = self._aim(1.0) - self._bound

    def _try_round(self) -> None:
        trials = list(dict.fromkeys(map(tuple, (self._prices * np.exp(self._width * self._steps)).tolist())))
        self._latest = self._try_all(trials)
        for prices, plan in zip(trials, self._latest, strict=True):
            self._tried[prices], self._bound = plan, float(np.fmax(self._bound, plan.bound(self._limits, prices)))

    def _aim(self, share: float) -> float:
        """Moves to the prices that are best for this share of the limits, and gives the most that a bound can be."""
        from scipy.optimize import linprog  # slow to import, and only shared limits need it

        shown = np.array([np.vstack([plan.cost, plan.use / self._limits[:, None]]) for plan in self._tried.values()])
        starts = np.unique(np.linspace(0, shown.shape[2], _BUNDLES, endpoint=False).astype(int))
        cost, space, money = np.add.reduceat(shown, starts, axis=2).swapaxes(0, 1)
        worth = np.array(list(self._tried)) * self._limits
        least, unit = np.fmin.reduce(cost), np.median(worth.sum(axis=1))  # these bring the programme's numbers near 1
        known, bundle = np.nonzero(np.isfinite(cost + space + money))
        found = linprog(
            np.r_[share, share, -np.ones(len(starts))],
            np.column_stack([-space[known, bundle], -money[known, bundle], np.eye(len(starts))[bundle]]),
            (cost - least)[known, bundle] / unit,
            bounds=[(0, min(_RISE * worth.max(), self._most_worth) / unit)] * 2 + [(None, None)] * len(starts),
        )
        if found.x is None or found.fun is None:  # some item has no policy at any of the prices
            return -np.inf
        earlier, self._prices = self._prices, found.x[:2] * unit / self._limits
        self._width = float(np.fmax.reduce(abs(self._prices - earlier) / (self._prices + earlier), initial=0))
        return float(least.sum() - found.fun * unit)
