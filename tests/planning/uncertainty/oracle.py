"""The definitions of uncertain demand, by scipy.stats, quadrature and plain sums."""

from functools import cache

import numpy as np
from scipy import optimize, stats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(60)


class Rule:
    """One classic item with uncertain demand."""

    def __init__(self, **item):
        self.item, self.D, self.law = item, item["demand"], item.get("distribution", "normal")
        self.is_whole = self.law in ("poisson", "negative_binomial")
        self.L, review = item["lead_time_days"] / 365, item.get("review_days", 0)
        self.R = (max(review, 1) if self.law in ("gamma", "negative_binomial") else review) / 365
        self.idle = 1 - self.D / item.get("production_rate", np.inf)
        self.demand_over, self._losses = cache(self._demand_over), cache(self._whole_losses)

    def _demand_over(self, t):
        mean, spread = self.D * t, (self.D * self.item.get("lead_time_sd_days", 0) / 365) ** 2
        variance = self.item.get("demand_sd", self.D**0.5) ** 2 * t + spread
        if self.law == "normal":
            return stats.norm(mean, variance**0.5)
        if self.law == "gamma":
            return stats.gamma(mean**2 / variance, scale=variance / mean)
        if self.law == "poisson" and not spread:
            return stats.poisson(mean)
        return stats.nbinom(mean**2 / (variance - mean), mean / variance)

    def _whole_losses(self, t):
        """For y from -500 up: E max(X - y, 0) and P(X >= y)."""
        at_least = self.demand_over(t).sf(np.arange(-500, 6000) - 1)
        return np.cumsum(at_least[::-1])[::-1] - at_least, at_least

    def _integral(self, f, low, high):
        edges = np.unique(np.clip([low, *np.geomspace(1e-9, 1, 10) * max(high, 1), 0, high], low, high))
        half, middle = np.diff(edges)[:, None] / 2, (edges[1:] + edges[:-1])[:, None] / 2
        return float((f(middle + half * _NODES) * half * _WEIGHTS).sum())

    def _backlog(self, t, s, w):
        if self.is_whole:
            return self._losses(t)[0][int(s) + 501 : int(s) + 501 + round(w)].mean()
        law = self.demand_over(t)
        inside = self._integral(lambda x: law.sf(x) * (x - s) / w, s, s + w)
        return inside + self._integral(law.sf, s + w, max(law.isf(1e-17), s + w + 1))

    def fill_rate(self, Q, s):
        w = self.swing(Q)
        if self.R:
            return 1 - (self._backlog(self.L + self.R, s, w) - self._backlog(self.L, s, w)) / (self.D * self.R)
        if self.is_whole:
            return 1 - self._losses(self.L)[1][int(s) + 501 : int(s) + 501 + w].mean()
        return self._integral(self.demand_over(self.L).cdf, s, s + w) / w

    def swing(self, Q):
        return max(int(Q * self.idle + 0.5), 1) if self.is_whole else Q * self.idle

    def cost(self, Q, s):
        item, w, (D, L, R) = self.item, self.swing(Q), (self.D, self.L, self.R)
        b = (self._backlog(L, s, w) + 4 * self._backlog(L + R / 2, s, w) + self._backlog(L + R, s, w)) / 6
        extra = s - D * (L + R / 2) + b + self.is_whole / 2
        waiting = item.get("backorder_cost", 0) * b
        waiting += item["backorder_fee"] * D * w / Q * (1 - self.fill_rate(Q, s)) if "backorder_fee" in item else 0
        return item["setup_cost"] * D / Q + item["holding_cost"] * (Q * self.idle / 2 + extra) + waiting

    def least_cost(self, Q):
        """With the best point that reaches the target."""
        law, target = self.demand_over(self.L + self.R), self.item.get("fill_rate", 0)
        low, high = law.mean() - Q - self.D * self.R - 3 * law.std(), law.isf(1e-7)
        if self.is_whole:
            points = range(max(int(low), -400), int(high) + 2)
            return min(self.cost(Q, s) for s in points if self.fill_rate(Q, s) >= target - 1e-12)
        if target:
            low = optimize.brentq(lambda s: self.fill_rate(Q, s) - target, low, high, xtol=1e-11)
        if "backorder_cost" not in self.item:
            return self.cost(Q, low)
        found = optimize.minimize_scalar(lambda s: self.cost(Q, s), bounds=(low, high), options={"xatol": 1e-8})
        return min(found.fun, self.cost(Q, low))
