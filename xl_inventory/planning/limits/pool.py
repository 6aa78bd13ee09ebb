"""The items that share limits, of whatever models, as one list."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import ENDLESS, ZERO, Batch, Floats, Mask, Num, in_chunks
from ...models.core.model import Model, Results
from ..order_rules import allowed_span
from ..policies import best_policy, least_peak, results_of
from ..price_breaks import at_lot, tiers

Prices = tuple[float, float]
"""Yearly charges on a unit of space and on a unit of money tied up. Limits and uses come in the same order."""
ROUNDING = 1e-12
TRIALS = 32
_SHORT = 300  # items. Up to about so many, a few rounds of `TRIALS` copies are quicker than many rounds of one
Span = tuple[Floats, Floats]
"""Each item's least and most lot."""


class Plan(NamedTuple):
    """A policy for every item, with its annual cost and its use of each limit (a row a limit)."""

    quantity: Floats
    shortage: Floats
    cost: Floats
    use: Floats

    @classmethod
    def of(cls, rows: Floats) -> "Plan":
        """From the rows that `np.vstack` makes of a plan."""
        return cls(rows[0], rows[1], rows[2], rows[3:])

    def fits(self, limits: Floats) -> bool:
        """Whether the plan is within the limits."""
        return bool((self.use.sum(axis=1) <= limits * (1 + ROUNDING)).all())

    def rank(self, limits: Floats) -> tuple[bool, float]:
        """The lower the better: a plan that fits comes first, and then the cheaper."""
        return not self.fits(limits), self.cost.sum()

    def bound(self, limits: Floats, prices: Prices) -> float:
        """If this plan is the best at these prices, no plan that fits costs less than this."""
        over = self.use.sum(axis=1) - limits
        return float(self.cost.sum() + sum(price * excess for price, excess in zip(prices, over, strict=True) if price))


def with_charges(p: Batch, prices: Prices | Floats) -> Batch:
    """The items when their peak stock is charged for."""
    return p.replace(charged=True, space_charge=prices[0] * p.unit_space, money_charge=ZERO + prices[1])


def _held(p: Batch, least: Floats, most: Floats) -> Batch:
    return p.replace(min_quantity=np.fmax(p.min_quantity, least), max_quantity=np.fmin(p.max_quantity, most))


def _best(model: Model, p: Batch) -> Results:
    return _priced(model, p, *best_policy(model, p))


def _priced(model: Model, p: Batch, quantity: Num, shortage: Num) -> Results:
    paying = at_lot(p, quantity)
    results = results_of(model, paying, quantity, shortage)
    cost, peak = results["annual_cost"], results["max_stock"]
    return {"Q": quantity, "S": shortage, "cost": cost, "space": p.unit_space * peak, "money": paying.unit_cost * peak}


def _least_use(limit: int, model: Model, p: Batch) -> Num:
    least: Num = ENDLESS
    for tier in tiers(p):
        low, high = allowed_span(p, tier.start, tier.end)
        peak = least_peak(model, p, low)
        use = np.where(peak > 0, peak * (at_lot(p, low).unit_cost if limit else p.unit_space), 0.0)
        least = np.where((low <= high) & (low < np.inf) & (high > 0), np.minimum(least, use), least)
    return least


class Pool:
    """Groups of items: a model, its batch, and how many items the batch has."""

    def __init__(self, groups: list[tuple[Model, Batch, int]]) -> None:
        self.groups = groups

    @property
    def size(self) -> int:
        """How many items there are."""
        return sum(size for _, _, size in self.groups)

    @property
    def is_short(self) -> bool:
        """Whether many prices can be tried for little more than the time of one."""
        return self.size <= _SHORT

    def with_groups(self, groups: list[tuple[Model, Batch, int]]) -> "Pool":
        """A pool like this one."""
        return Pool(groups)

    def split(self, values: Any) -> list[Any]:
        """A value for every item, cut into the groups."""
        return np.split(values, np.cumsum([size for _, _, size in self.groups])[:-1])

    def each(self, work: Callable[[Model, Batch], Num]) -> Floats:
        """A value for every item."""
        return np.concatenate([np.broadcast_to(work(model, p), size) for model, p, size in self.groups])

    def within(self, low: Floats, high: Floats) -> "Pool":
        """The same items, further held to lots from `low` to `high`."""
        groups = []
        for (model, p, size), least, most in zip(self.groups, self.split(low), self.split(high), strict=True):
            groups.append((model, _held(p, least, most), size))
        return self.with_groups(groups)

    def plan(self, prices: Prices) -> Plan:
        """Each item's best policy when its peak stock is charged for; NaN where no lot is allowed."""
        parts = []
        for model, p, size in self.groups:
            charged = with_charges(p, prices)
            parts.append([np.broadcast_to(row, size) for row in in_chunks(charged, partial(_best, model)).values()])
        return Plan.of(np.concatenate(parts, axis=1))

    def plans(self, trials: Sequence[Prices], spans: Sequence[Span | None] = ()) -> list[Plan]:
        """A plan for each of the prices, within its span if it has one. A short list's are solved in one batch."""
        pairs = list(zip_longest(trials, spans))
        if not self.is_short or len(pairs) == 1:
            return [(self.within(*span) if span else self).plan(prices) for prices, span in pairs]
        no_span = np.full((2, self.size), np.nan)
        edges, parts, first = np.array([no_span if span is None else span for _, span in pairs]), [], 0
        for model, p, size in self.groups:
            copies = p.take(np.tile(np.arange(size), len(pairs)))
            if spans:
                copies = _held(copies, *(edges[:, side, first : first + size].ravel() for side in range(2)))
            rows = _best(model, with_charges(copies, np.repeat(trials, size, axis=0).T)).values()
            parts.append(
                np.array([np.broadcast_to(row, size * len(pairs)) for row in rows]).reshape(-1, len(pairs), size)
            )
            first += size
        return [Plan.of(rows) for rows in np.concatenate(parts, axis=2).swapaxes(0, 1)]

    def only(self, chosen: Mask) -> "Pool":
        """Some of the items."""
        parts = zip(self.groups, map(np.flatnonzero, self.split(chosen)), strict=True)
        return self.with_groups([(model, p.take(rows), len(rows)) for (model, p, _), rows in parts if len(rows)])

    def priced(self, quantity: Floats, shortage: Floats) -> Plan:
        """The plan with these policies."""
        groups = zip(self.groups, self.split(quantity), self.split(shortage), strict=True)
        rows = np.hstack(
            [np.broadcast_arrays(*_priced(model, p, *policy).values()) for (model, p, _), *policy in groups]
        )
        return Plan.of(rows)

    def least_use(self, limit: int) -> float:
        """The limit's use with every item at its smallest lot and all the backlog that it may have."""
        return float(self.each(partial(_least_use, limit)).sum())

    def tier_spans(self) -> list[tuple[Floats, Floats]]:
        """Where every item's first, second, ... price tier starts and ends; infinite once it has no more."""
        spans = [[(tier.start, tier.end) for tier in tiers(p)] for _, p, _ in self.groups]

        def edges(number: int, side: int) -> Floats:
            found = (own[number][side] if number < len(own) else np.inf for own in spans)
            return np.concatenate(
                [np.broadcast_to(edge, group[2]) for edge, group in zip(found, self.groups, strict=True)]
            )

        return [(edges(i, 0), edges(i, 1) * (1 - 1e-11)) for i in range(max(map(len, spans)))]
