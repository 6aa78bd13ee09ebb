"""The best cycle and multiples when an item with the cycle t costs a / t + b t, for all suppliers at once.

As the supplier's cycle T shortens, an item's best multiple steps from k to k + 1 at sqrt(a / b) / sqrt(k (k + 1)).
Between such steps the cost is A / T + B T, so looking at every stretch between two bounds on T is exact.
"""

from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import Floats

_MOST = 1000  # past this multiple, an item is taken to be at its own best, which it is to 1e-7 of its cost


class Suppliers(NamedTuple):
    """Each item's supplier, counted from 0, and each supplier's shared cost."""

    of_item: Any
    shared: Floats

    def total(self, values: Any) -> Floats:
        """Each supplier's sum of a value of the items."""
        return np.bincount(self.of_item, values, len(self.shared)).astype(float)

    def least(self, values: Floats) -> Floats:
        """And their least."""
        found = np.full(len(self.shared), np.inf)
        np.minimum.at(found, self.of_item, values)
        return found

    def only(self, chosen: Any) -> "Suppliers":
        """The chosen suppliers and their items, counted anew."""
        return Suppliers(np.cumsum(chosen)[self.of_item[chosen[self.of_item]]] - 1, self.shared[chosen])


def best_multiple(own_cycle: Floats, cycle: Floats) -> Floats:
    """The multiple of `cycle` that costs least."""
    return np.maximum(np.ceil(np.sqrt(0.25 + (own_cycle / cycle) ** 2) - 0.5), 1.0)


def best_cycles(suppliers: Suppliers, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Each supplier's cycle, and each item's multiple."""
    who, total = suppliers.of_item, suppliers.total
    setups, slopes = suppliers.shared + total(a), total(b)
    shared, a, b = suppliers.shared / setups, a / setups[who], b / slopes[who]  # now the longest cycle is 1
    own = np.sqrt(a / b)

    def settled(cycle: Floats) -> tuple[Floats, Floats, Floats]:
        k = best_multiple(own, cycle[who])
        A, B = shared + total(a / k), total(b * k)
        return np.sqrt(A / B), k, 2 * np.sqrt(A * B)

    alone, shortest, trial = total(2 * np.sqrt(a * b)), np.zeros(len(shared)), 1.0
    while (
        shortest < trial
    ).any() and trial > 1e-12:  # no cycle is worth having whose shared cost loses to a known plan
        shortest = np.maximum(shortest, shared / np.maximum(settled(np.full(len(shared), trial))[2] - alone, shared))
        trial /= 2
    cycle, k, _ = settled(_best_stretch(Suppliers(who, shared), a, b, shortest))
    return cycle * np.sqrt(setups / slopes), k


def _best_stretch(suppliers: Suppliers, a: Floats, b: Floats, shortest: Floats) -> Floats:
    """A cycle from `shortest` to 1 whose multiples are the best of all."""
    who, count, own = suppliers.of_item, len(shortest), np.sqrt(a / b)

    def terms(items: Any, k: Floats) -> Floats:
        is_fine = k > _MOST
        return np.array([~is_fine * a[items] / k, ~is_fine * b[items] * k, is_fine * 2 * np.sqrt(a[items] * b[items])])

    first, last = (np.minimum(best_multiple(own, end), _MOST + 1) for end in (np.ones(len(a)), shortest[who]))
    steps = (last - first).astype(np.intp)
    items = np.repeat(np.arange(len(a)), steps)
    k = first[items] + np.arange(len(items)) - (np.cumsum(steps) - steps)[items]
    opening = np.array([*map(suppliers.total, terms(slice(None), first))])
    opening[0] += suppliers.shared
    changes = np.hstack([opening, terms(items, k + 1) - terms(items, k)])
    owners = np.concatenate([np.arange(count), who[items]])
    tops = np.concatenate([np.ones(count), np.minimum(own[items] / np.sqrt(k * (k + 1)), 1.0)])
    order = np.lexsort((-tops, owners))
    owners, tops, changes = owners[order], tops[order], changes[:, order]
    starts = np.searchsorted(owners, np.arange(count))
    changes[:, starts[1:]] -= np.add.reduceat(changes, starts, axis=1)[:, :-1]  # each supplier's sums start afresh
    A, B, fixed = np.cumsum(changes, axis=1)
    bottoms = np.where(np.roll(owners, -1) == owners, np.minimum(np.roll(tops, -1), tops), shortest[owners])
    bottoms[-1] = shortest[-1]
    cycles = np.clip(np.sqrt(abs(A) / np.maximum(B, 1e-300)), np.minimum(bottoms, tops), tops)
    costs = A / cycles + B * cycles + fixed
    best = np.flatnonzero(costs == np.minimum.reduceat(costs, starts)[owners])
    return np.asarray(cycles[best[np.searchsorted(owners[best], np.arange(count))]])
