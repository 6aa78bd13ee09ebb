"""The speed of planning items together, beside planning them apart."""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from xl_inventory import phased_orders, solve_table, solve_with_limits

from .items import everyday_items, perishable_list, with_breaks
from .timing import Line, faster, no_longer, seconds


def _within(frame: pd.DataFrame, names: tuple[str, ...] = ("space_limit", "budget")) -> float:
    """The seconds that a plan takes within 60% of what it would use with no limit."""
    free = solve_table(frame)
    uses = {"space_limit": free.unit_space @ free.max_stock, "budget": free.unit_cost @ free.max_stock}
    return seconds(partial(solve_with_limits, frame, **{name: 0.6 * uses[name] for name in names}))


def limits() -> Iterator[Line]:
    space = np.linspace(0.1, 3, 10_000)
    smooth = everyday_items("epq", 10_000).assign(unit_space=space)
    for kind, frame in (("smooth", smooth), ("with packs and breaks", with_breaks(smooth).assign(pack_size=25))):
        ours, theirs = _within(frame), seconds(partial(solve_table, frame))
        work = f"Both limits on 10,000 items, {kind}, beside none"
        yield work, ours, theirs, f"{ours / theirs:.0f} times as long", True
    frame = with_breaks(everyday_items("decay", 10_000).assign(unit_space=space))
    work = "Both limits on 10,000 items with incremental breaks, backorders and decay, beside all-units breaks"
    yield no_longer(work, _within(frame.assign(price_break_kind="incremental")), _within(frame), 2)


def perishable() -> Iterator[Line]:
    lists = [perishable_list(seed) for seed in range(11)]
    for name in ("space_limit", "budget"):
        times = [(_within(frame, (name,)), seconds(partial(solve_table, frame))) for frame in lists]
        times.sort(key=lambda pair: pair[0] / pair[1])
        for which, pair in (("middle", times[len(times) // 2]), ("worst", times[-1])):
            yield no_longer(f"Five items, one of a long perishable cycle, {name}: the {which} list", *pair, 10)


def together() -> Iterator[Line]:
    from stockpyl.wagner_whitin import wagner_whitin

    rng, smooth = np.random.default_rng(0), everyday_items("epq", 10_000)
    classic = smooth[["demand", "setup_cost"]].assign(holding_cost=rng.uniform(0.5, 5, 10_000))
    number = rng.integers(200, size=10_000)
    for kind, frame in (("classic", classic), ("with packs", classic.assign(pack_size=25)), ("discounted", smooth)):
        apart = frame.assign(supplier=[f"S{each}" for each in number])
        joint = apart.assign(supplier_setup_cost=50.0 + number)
        ours, theirs = (seconds(partial(solve_table, each)) for each in (joint, apart))
        yield no_longer(f"Joint orders of 10,000 items, {kind}, beside apart", ours, theirs, 10)
    demand = rng.integers(1, 200, (1000, 52))
    start = time.perf_counter()
    costs = [wagner_whitin(52, 1, 300, row.tolist())[1] for row in demand[:100]]
    theirs = 10 * (time.perf_counter() - start)
    np.testing.assert_allclose(phased_orders(demand, 300, 1).cost[:100], costs)
    yield faster("1,000 items of 52 periods", seconds(partial(phased_orders, demand, 300, 1)), theirs, 100)
