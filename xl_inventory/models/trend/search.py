"""The best number of runs.

The cost can dip twice, because the backlog is capped by the leanest cycle and that cap bites hardest when cycles
are few. So every count up to 12 is priced, then counts 30% apart until setups alone cost more than the best plan
so far, and last the gap around the best of them is closed.
"""

from collections.abc import Callable

import numpy as np

from ..core.arrays import ZERO, Batch, Num, redo
from ..core.integrals import level
from ..core.roots import best_share
from .runs import Runs, deepest_backlog
from .sums import runs_counted

MOST_CYCLES = 1_000_000
_RUNS_AT_ONCE = 30_000  # small enough to stay in the processor's cache
_RUNS_AHEAD = 3000  # pricing so many takes about as long as starting two passes


def in_slices(p: Batch, work: Callable[[Batch], tuple[Num, ...]]) -> tuple[Num, ...]:
    """`work` on a few items at a time, so that memory does not grow with the total number of runs."""
    if not p.shape():
        return work(p)
    slices = np.cumsum(np.broadcast_to(runs_counted(p.cycles), p.shape())) // _RUNS_AT_ONCE
    edges = [0, *(np.flatnonzero(np.diff(slices)) + 1), len(slices)]
    parts = [work(p.take(slice(edges[i], edges[i + 1]))) for i in range(len(edges) - 1)]
    sizes = np.diff(edges)
    return tuple(
        np.concatenate([np.broadcast_to(value, size) for value, size in zip(values, sizes, strict=True)])
        for values in zip(*parts, strict=True)
    )


def best_backlog(p: Batch) -> Num:
    """The cheapest backlog with `p.cycles` runs. The cost is convex in it."""

    def best(q: Batch) -> tuple[Num]:
        runs: dict[tuple[int, ...], Runs] = {}  # the search drops settled items, so a size names one set of them

        def slope(active: Batch, share: Num) -> Num:
            if active.shape() not in runs:
                runs[active.shape()] = Runs(active)
            return runs[active.shape()].backlog_slope(share * active.deepest)

        deepest = deepest_backlog(q, q.cycles)
        return (best_share(slope, q.replace(deepest=deepest)) * deepest,)

    return redo(p.backorders, p, best, (ZERO,))[0]


def _avoidable_cost(p: Batch, cycles: Num) -> tuple[Num, Num]:
    """The present value, less purchases at the moment of sale; and a floor under it for any more runs."""

    def work(q: Batch) -> tuple[Num, Num]:
        setup, holding, backlog, early = Runs(q).values(best_backlog(q))
        return setup + holding + backlog + early, np.minimum(early, 0.0)

    cost, gain = in_slices(p.replace(cycles=cycles), work)
    r, H = p.discount_rate, p.horizon
    return cost, gain + p.setup_cost * level(r, H) / level(r, H / (cycles + 1))


def _ladder() -> list[int]:
    rungs = list(range(1, 13))
    while rungs[-1] <= MOST_CYCLES:
        rungs.append(round(rungs[-1] * 1.3))
    return rungs


def best_cycles(p: Batch) -> Num:
    """The cheapest number of runs of each item; infinite if it is above `MOST_CYCLES`."""
    size = p.shape() or (1,)
    counts = np.ones((3, *size))  # the best count so far, between its priced neighbours
    costs = np.full((3, *size), np.inf)
    previous, last_rung = np.full(size, np.inf), 0
    rows = np.arange(size[0])
    ladder = _ladder()
    priced: dict[int, Num] = {}
    for step, rung in enumerate(ladder):
        if rung not in priced:  # with few items the passes cost more than the runs, so several rungs share one
            runs = len(rows) * np.cumsum(runs_counted(np.array(ladder[step:], float)))
            ahead = ladder[step : step + max(int((runs <= _RUNS_AHEAD).sum()), 1)]
            found = _avoidable_cost(p.take(np.tile(rows, len(ahead))), np.repeat(np.array(ahead, float), len(rows)))
            table = np.zeros((len(ahead), 2, *size))
            table[:, :, rows] = np.reshape(found, (2, len(ahead), -1)).swapaxes(0, 1)
            priced = dict(zip(ahead, table, strict=True))
        cost, floor = priced[rung][:, rows]
        follows = counts[1, rows] == last_rung
        counts[2, rows[follows]], costs[2, rows[follows]] = rung, cost[follows]
        better = cost < costs[1, rows]
        won = rows[better]
        counts[:, won] = [[last_rung], [rung], [rung + 1]]
        costs[0, won], costs[1, won], costs[2, won] = previous[won], cost[better], np.inf
        previous[rows], last_rung = cost, rung
        rows = rows[floor < costs[1, rows]]
        if not len(rows):
            break
    _close_in(p, counts, costs)
    best = np.where(np.isfinite(costs[1]), np.where(counts[1] > MOST_CYCLES, np.inf, counts[1]), np.nan)
    return best if p.shape() else best[0]


def _close_in(p: Batch, counts: Num, costs: Num) -> None:
    """Narrow each bracket to three neighbours: by parabolas in the log of the count, halving every fourth step."""
    step = 0
    while len(rows := np.flatnonzero(counts[2] - counts[0] > 2)):
        (low, best, high), (at_low, at_best, at_high) = counts[:, rows], costs[:, rows]
        left, right = np.log(best / low), np.log(high / best)
        rise_left, rise_right = (at_low - at_best) * right, (at_high - at_best) * left
        trial = np.round(best * np.exp((rise_left * right - rise_right * left) / (2 * (rise_left + rise_right))))
        wide_side = np.where(high - best > best - low, high, low)
        step += 1
        trusted = (trial > low) & (trial < high) & (step % 4 != 0)
        trial = np.where(trusted, trial, np.floor((best + wide_side) / 2))
        trial = np.where(trial == best, best + np.sign(wide_side - best), trial)
        cost = _avoidable_cost(p.take(rows), trial)[0]
        better = cost < at_best
        side = np.where((trial < best) == better, 2, 0)
        counts[side, rows], costs[side, rows] = np.where(better, best, trial), np.where(better, at_best, cost)
        counts[1, rows], costs[1, rows] = np.where(better, trial, best), np.where(better, cost, at_best)
