"""Suppliers' cycles on the items' true costs, and a proven bound on what the best ones could cost."""

from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import Floats
from .members import Members, Policies
from .textbook import Suppliers, best_cycles, best_multiple

_EFFORT, _MOST_TRIALS = 12_000, 600  # pricings of an item in a round, and of cycles for one supplier
_LONGEST = 100.0  # years


class Joined(NamedTuple):
    """Each supplier's cycle and cost, and each item's multiple and policy."""

    cycle: Floats
    cost: Floats
    every: Floats
    policies: Policies


class Search:
    """For some of the members, whose own setup costs are `setups`. `slopes` are the b of a / t + b t near each one."""

    def __init__(self, members: Members, items: Any, suppliers: Suppliers, setups: Floats, slopes: Floats) -> None:
        self._members, self._items, self._suppliers = members, items, suppliers
        self._setups, self._slopes = setups, slopes
        self._own = members.best(items, self._at_least(setups))
        self._smooth = np.sqrt(setups / slopes)
        self._is_plain = abs(self._own.cycle - self._smooth) < 0.05 * self._smooth + 1e-4
        self._trials = min(_EFFORT // len(items), _MOST_TRIALS)

    def _at_least(self, setups: Floats) -> Floats:
        """No model takes a setup cost of 0."""
        return np.asarray(np.maximum(setups, 1e-12 * self._suppliers.shared[self._suppliers.of_item]))

    def _priced(self, cycles: Floats) -> Joined:
        """The best of each supplier's trial cycles, which are a column each."""
        who, count = self._suppliers.of_item, len(cycles)
        T, own = cycles[:, who], np.broadcast_to(self._own.cycle, (count, len(who)))
        near, smooth = np.maximum(np.floor(own / T * (1 + 1e-11)), 1.0), best_multiple(self._smooth, T)
        is_sure = self._is_plain & (self._trials < 8)  # a long list trusts the textbook's multiple where it can
        best = np.full((5, *T.shape), np.inf)

        def try_multiples(k: Floats, where: Any) -> None:
            if len((tried := np.nonzero(where))[0]):
                found = np.vstack([*self._members.lasting(self._items[tried[1]], (k * T)[tried], 1), k[tried]])
                best[:, tried[0], tried[1]] = np.where(found[0] < best[0][tried], found, best[:, tried[0], tried[1]])

        try_multiples(best_multiple(own, T), np.broadcast_to(is_sure, T.shape))
        is_open = best[0] == np.inf
        try_multiples(near, is_open)
        try_multiples(near + 1, is_open & (own > T))
        try_multiples(smooth, is_open & (smooth != near) & (smooth != near + 1))
        costs = self._suppliers.shared / cycles + [self._suppliers.total(row) for row in best[0]]
        winner, each = costs.argmin(axis=0), np.arange(cycles.shape[1])
        *policies, every = best[:, winner[who], np.arange(len(who))]
        return Joined(cycles[winner, each], costs[winner, each], every, Policies(*policies))

    def _improved(self, known: Joined, cycles: Floats) -> Joined:
        other = self._priced(np.atleast_2d(cycles))
        wins = other.cost < known.cost
        cycle, cost = np.where(wins, other[:2], known[:2])
        every, *policies = np.where(
            wins[self._suppliers.of_item], *([each.every, *each.policies] for each in (other, known))
        )
        return Joined(cycle, cost, every, Policies(*policies))

    def best(self, longest: Floats) -> Joined:
        """From the textbook's cycle for items like these, over a grid as fine as the list allows, and closer."""
        suppliers, own = self._suppliers, self._own
        start = best_cycles(suppliers, self._slopes * own.cycle**2, self._slopes)[0]
        found, width = self._priced(start[None]), 0.02
        if self._trials >= 4 or not self._is_plain.all() or (found.cost == np.inf).any():
            # Every item can keep to the shortest of their own cycles.
            found = self._improved(found, np.clip(suppliers.least(own.cycle), start * 1e-3, longest))
            low = suppliers.shared / np.maximum(found.cost - suppliers.total(own.cost), suppliers.shared / start)
            grid = np.geomspace(np.maximum(low, start / 30), longest if self._trials > 20 else start, self._trials + 3)
            found, width = self._improved(found, grid[1:]), np.minimum(grid[1] / grid[0] - 1, 0.2)
        steps = np.linspace(-1, 1, 2 * max(self._trials // 8, 1))[:, None]
        for _ in range(2 if self._trials < 4 else 8):
            found, width = self._improved(found, found.cycle * (1 + width * steps)), width * min(2.2 / len(steps), 0.5)
        stretched = suppliers.least(found.policies.cycle / found.every)  # lots that were rounded up may last longer
        return self._improved(found, stretched) if (stretched > found.cycle * (1 + 1e-9)).any() else found

    def bound(self, rates: Floats) -> Floats:
        """Each supplier's least possible cost.

        No item's cycle is shorter than its supplier's, so however the shared cost is dealt out among the items as
        more setup cost, their best costs add up to no more than any plan's. A discounting model counts a setup cost
        s as up to s x rate a year more than s / cycle, which is taken off.
        """
        suppliers, who, own = self._suppliers, self._suppliers.of_item, self._own.cycle

        def dealt(cycle: Floats) -> Floats:
            return np.where(own <= cycle[who], np.maximum(self._slopes * cycle[who] ** 2 - self._setups, 1e-300), 0.0)

        low = suppliers.least(own)
        high = suppliers.least(np.maximum(own, np.sqrt((self._setups + suppliers.shared[who]) / self._slopes)))
        for _ in range(30):
            middle = np.sqrt(low * high)
            is_enough = suppliers.total(dealt(middle)) >= suppliers.shared
            low, high = np.where(is_enough, low, middle), np.where(is_enough, middle, high)
        shares = dealt(high)
        shares = shares * (suppliers.shared / suppliers.total(shares))[who]
        setups = self._at_least(self._setups + shares)
        return suppliers.total(self._members.least_costs(self._items, setups) - shares * rates)


def in_powers_of_two(members: Members, items: Any, suppliers: Suppliers, base: float) -> Joined:
    """The best plan in which every cycle is `base` years times a power of two. All are priced, so it is exact.

    An item that its rules allow no such cycle has an infinite cost, and is left out of its supplier's.
    """
    cycles, who = base * 2.0 ** np.arange(max(np.log2(_LONGEST / base), 1)), suppliers.of_item
    table = np.reshape(
        members.lasting(np.tile(items, len(cycles)), np.repeat(cycles, len(items))), (4, len(cycles), -1)
    )
    from_here = np.minimum.accumulate(table[0, ::-1])[::-1]
    from_here[:, from_here[0] == np.inf] = 0.0
    costs = suppliers.shared / cycles[:, None] + [suppliers.total(row) for row in from_here]
    first = len(cycles) - 1 - costs[::-1].argmin(axis=0)
    allowed = np.where(np.arange(len(cycles))[:, None] >= first[who], table[0], np.inf)
    chosen = len(cycles) - 1 - allowed[::-1].argmin(axis=0)
    policies = Policies(*table[:, chosen, np.arange(len(items))])
    return Joined(cycles[first], costs.min(axis=0), 2.0 ** (chosen - first[who]), policies)
