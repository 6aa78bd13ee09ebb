"""A repeating schedule for one machine: a base period, and for each item a run in every k-th period.

An item's runs have the same place in each of their periods, so they are evenly spaced and its stock is the textbook's.
With the cycle t it costs a / t + b t a year. Finding the best k that fit is NP-hard, so the search has a budget.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from math import gcd, lcm, sqrt
from typing import NamedTuple

import numpy as np

from ...models.core.arrays import Floats

_MULTIPLES = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128)
_LADDERS = (
    (1, 2, 4, 8, 16, 32, 64, 128),
    (1, 2, 6, 12, 24, 48, 96),
    (1, 3, 6, 12, 24, 48, 96),
    (1, 2, 4, 12, 24, 48, 96),
)
_MOST_PERIODS = 128
_BUDGET, _PATIENCE = 50_000, 100  # placings of an item: in all, and to spare in one packing

Multiples = tuple[int, ...]


class Jobs(NamedTuple):
    """For each item: its cost's a and b, the share of all time that making it takes, and its setup time."""

    a: Floats
    b: Floats
    share: Floats
    setup: Floats

    def own_cycles(self, price: float) -> Floats:
        """The best cycles when a year of setting up has a price."""
        return np.sqrt((self.a + price * self.setup) / self.b)

    def price_of_time(self) -> float:
        """The least price at which the items' own cycles leave room for their setups."""
        spare, low, high = 1 - self.share.sum(), 0.0, 1e-30

        def fits(price: float) -> bool:
            return bool((self.setup / np.maximum(self.own_cycles(price), 1e-300)).sum() <= spare)

        if fits(0.0):
            return 0.0
        while not fits(high) and high < 1e250:
            low, high = high, 1000 * high
        for _ in range(70):
            low, high = (low, (low + high) / 2) if fits((low + high) / 2) else ((low + high) / 2, high)
        return high

    def lower_bound(self) -> float:
        """No schedule of any form costs less: runs may overlap here, as long as there is time enough for all."""
        price = self.price_of_time()
        return float(2 * (self.b * self.own_cycles(price)).sum() - price * (1 - self.share.sum()))


class Pattern(NamedTuple):
    """Item i runs in the periods whose number leaves `offsets[i]` when divided by `multiples[i]`."""

    cost: float
    base: float
    multiples: Multiples
    offsets: list[int]


def places(jobs: Jobs, multiples: Multiples, offsets: list[int], base: float) -> tuple[Floats, Floats]:
    """When in its periods each item's setup starts, and the setups and share of runs that fill the fullest period.

    The items that run most often go first, which leaves no gaps where each multiple divides the next.
    """
    filled, starts = np.zeros((lcm(*multiples), 2)), np.zeros(len(multiples))
    for i in sorted(range(len(multiples)), key=multiples.__getitem__):
        own = filled[offsets[i] :: multiples[i]]
        latest = own[(own[:, 0] + own[:, 1] * base).argmax()]
        starts[i] = latest[0] + latest[1] * base
        own[:] = latest + np.array([jobs.setup[i], jobs.share[i] * multiples[i]])
    return starts, filled[(filled[:, 0] + filled[:, 1] * base).argmax()]


class Search:
    """Starts from one common cycle, which always fits."""

    def __init__(self, jobs: Jobs) -> None:
        self._jobs, self._left, self._seen = jobs, _BUDGET + 50 * len(jobs.a), set[Multiples]()
        self._spare = float(1 - jobs.share.sum())
        self._each_job: list[list[float]] = np.column_stack(jobs).tolist()
        ones = (1,) * len(jobs.a)
        self.common = self._best = Pattern(*self._at_best(ones), ones, [0] * len(ones))

    def _terms(self, multiples: Multiples) -> tuple[float, float, float]:
        """A and B of the cost A / base + B base, and the setup time in an average period."""
        jobs, k = self._jobs, np.array(multiples, float)
        return float((jobs.a / k).sum()), float(jobs.b @ k), float((jobs.setup / k).sum())

    def _cost_and_base(self, A: float, B: float, setups: float, least_base: float = 0.0) -> tuple[float, float]:
        base = max(sqrt(A / B), setups / self._spare, least_base)
        return A / base + B * base, base

    def _at_best(self, multiples: Multiples, least_base: float = 0.0) -> tuple[float, float]:
        """The cost and the base period, if the periods could all be filled alike."""
        return self._cost_and_base(*self._terms(multiples), least_base)

    def best(self) -> Pattern:
        """Roundings of the items' own cycles, then steps from the best so far, then the cheapest of what is near."""
        waiting = sorted((self._at_best(each)[0], each) for each in set(self._roundings()))
        for _, multiples in waiting[:: 1 + len(waiting) * len(self._jobs.a) // 4000]:
            self._try(multiples)
        while self._left > 0 and self._explore(waiting):
            pass
        return self._best

    def _explore(self, starts: list[tuple[float, Multiples]]) -> bool:
        """Whether a better schedule was found than the one that single steps lead to."""
        while any(self._try(each) for _, each in sorted(self._near(self._best.multiples))):
            pass
        waiting, visited = sorted([*starts, *self._near(self._best.multiples)]), set[Multiples]()
        while waiting and self._left > 0:
            if (multiples := heappop(waiting)[1]) not in visited:
                if self._try(multiples):
                    return True
                visited.add(multiples)
                for each in self._near(multiples):
                    heappush(waiting, each)
        return False

    def _roundings(self) -> Iterator[Multiples]:
        jobs = self._jobs
        own = jobs.own_cycles(jobs.price_of_time())
        for base in self.common.base * np.geomspace(1 / 8, 1.5, 40):
            for ladder in map(np.array, _LADDERS):
                for room in (1.0, 0.5, 0.25):  # of a period, for one run
                    cycles = base * ladder[:, None]
                    fits = (jobs.share * ladder[:, None] < room) | (ladder[:, None] == 1)
                    chosen = ladder[np.where(fits, own**2 / cycles + cycles, np.inf).argmin(axis=0)]
                    yield tuple((chosen // np.gcd.reduce(chosen)).tolist())

    def _near(self, multiples: Multiples) -> list[tuple[float, Multiples]]:
        """Those that differ in one item, and that might beat the best so far."""
        found, (A, B, setups) = [], self._terms(multiples)
        for i, (k, (a, b, share, setup)) in enumerate(zip(multiples, self._each_job, strict=True)):
            place, self._left = _MULTIPLES.index(k), self._left - 4 - len(multiples) // 10
            for other in _MULTIPLES[max(place - 2, 0) : place + 3] if self._left > 0 else ():
                if other == k or share * other >= 1:
                    continue
                more_runs = 1 / other - 1 / k
                cost, _ = self._cost_and_base(A + a * more_runs, B + b * (other - k), setups + setup * more_runs)
                near = (*multiples[:i], other, *multiples[i + 1 :])
                if cost < self._best.cost and gcd(*near) == 1 and lcm(*near) <= _MOST_PERIODS:
                    found.append((cost, near))
        return found

    def _try(self, multiples: Multiples) -> bool:
        """Whether these multiples give a better schedule, which is then kept."""
        (cost, low), known = self._at_best(multiples), self._best
        if multiples in self._seen or cost >= known.cost * (1 - 1e-12) or self._left <= 0:
            return False
        self._seen.add(multiples)
        A, B, _ = self._terms(multiples)
        base = high = (known.cost + np.sqrt(known.cost**2 - 4 * A * B)) / (2 * B)  # a longer period would be no better
        shortest = low
        for step in range(6):
            offsets = self._packed(multiples, base)
            found = self._at_best(multiples, self._least_base(multiples, offsets)) if offsets else (np.inf, np.inf)
            if offsets and found[0] < self._best.cost * (1 - 1e-12):
                self._best, high = Pattern(*found, multiples, offsets), found[1]
            else:
                low = base
            if self._best is known or high <= low:
                break
            base = (low + high) / 2 if step else shortest
        return self._best is not known

    def _least_base(self, multiples: Multiples, offsets: list[int]) -> float:
        base, self._left = 0.0, self._left - 2 * len(multiples)
        for _ in range(100):
            setups, share = places(self._jobs, multiples, offsets, base or self._best.base)[1]
            if share >= 1:
                break
            if base and setups / (1 - share) <= base:
                return float(base)
            base = max(setups / (1 - share), 1e-300)
        return np.inf

    def _packed(self, multiples: Multiples, base: float) -> list[int] | None:
        """Offsets with which no period holds more than `base`.

        Placing the longest runs first usually does. Placing the most frequent first takes longer, but misses less.
        """
        lengths, items = self._jobs.setup + self._jobs.share * multiples * base, range(len(multiples))
        order = sorted(items, key=lambda i: (multiples[i] > 1, -lengths[i]))
        if lengths[np.equal(multiples, 1)].sum() + lengths[np.greater(multiples, 1)].max(initial=0) > base:
            self._left -= 1
            return None
        by_frequency = sorted(order, key=multiples.__getitem__)
        return self._placed(multiples, lengths, base, order) or self._placed(multiples, lengths, base, by_frequency)

    def _placed(self, multiples: Multiples, lengths: Floats, base: float, order: list[int]) -> list[int] | None:
        """Each item goes where there is most room, and when one does not fit, those before it try elsewhere."""
        loads, offsets, choices = np.zeros(lcm(*multiples)), [0] * len(order), list[list[int]]()
        depth = 0
        for _ in range(3 * len(order) + _PATIENCE):
            i, self._left = order[depth], self._left - 1
            if depth == len(choices):
                fullest = loads.reshape(-1, multiples[i]).max(axis=0).tolist()
                distinct = {
                    load: offset for offset, load in reversed([*enumerate(fullest)]) if load + lengths[i] <= base
                }
                choices.append([distinct[load] for load in sorted(distinct, reverse=True)])
            else:
                loads[offsets[i] :: multiples[i]] -= lengths[i]
            if choices[depth]:
                offsets[i], depth = choices[depth].pop(), depth + 1
                loads[offsets[i] :: multiples[i]] += lengths[i]
            else:
                depth = len(choices := choices[:-1]) - 1
            if not 0 <= depth < len(order):
                break
        return offsets if depth == len(order) else None
