"""Prints each speed target's ratio, both sides measured in this run. Name cases to run only those."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from xl_inventory import EPQ, phased_orders, solve_table, solve_with_limits
from xl_inventory.functions import call, registry

from . import baselines
from .items import everyday_items, stock_and_sales

Line = tuple[str, float, float, str, bool]
"""The work, our seconds, the other side's seconds, the ratio and target in words, and whether it is met."""
_LOOPED = 400  # the loops are timed on this many items and scaled up; their time is the same for every item
_PANDAS = (
    "import pandas as pd, sys; pd.read_{0}(sys.argv[1]); pd.read_pickle(sys.argv[2]).to_{0}(sys.argv[3], index=False)"
)
_ESTIMATES = "import pandas as pd, sys, xl_inventory as x; x.demand_from_history(pd.read_csv(sys.argv[1]))"
_GROUPING = (
    "import pandas as pd, sys; f = pd.read_csv(sys.argv[1], parse_dates=['Date']); "
    "f.groupby(['SKU', f.Date.dt.to_period('M')]).Quantity.sum().unstack(fill_value=0)"
)


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of a few runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def faster(work: str, ours: float, theirs: float, target: float) -> Line:
    return work, ours, theirs, f"{theirs / ours:.1f} times faster (target {target:g})", theirs / ours >= target


def no_longer(work: str, ours: float, theirs: float, target: float) -> Line:
    return work, ours, theirs, f"{ours / theirs:.2f} times as long (at most {target:g})", ours / theirs <= target


def tables() -> Iterator[Line]:
    for kind, model, size, target in (
        ("epq", "epq", 100_000, 200), ("decay", "epq", 100_000, 100), ("quality", "quality", 100_000, 100),
        ("lifecycle", "lifecycle", 100_000, 100), ("credit", "credit", 100_000, 100), ("trend", "trend", 10_000, 30),
        ("combined", "combined", 100_000, 100),
    ):  # fmt: skip
        frame, baseline = everyday_items(kind, size), getattr(baselines, model)
        rows = frame[:_LOOPED].to_dict("records")
        costs = solve_table(frame, model).annual_cost[:_LOOPED].to_numpy()
        if not np.allclose(costs, [*map(baseline, rows)], rtol=1e-5):
            raise SystemExit(f"The two sides do not solve the same {kind} problem.")
        theirs = seconds(lambda baseline=baseline, rows=rows: [*map(baseline, rows)]) * size / _LOOPED
        ours = seconds(lambda frame=frame, model=model: solve_table(frame, model), 5)
        yield faster(f"solve_table, {size:,} {kind} items, beside a scipy loop", ours, theirs, target)


def classic() -> Iterator[Line]:
    from stockpyl.eoq import economic_order_quantity

    D, A, h = (column.to_numpy() for _, column in everyday_items("classic", 100_000).items())
    rows = list(zip(A.tolist(), h.tolist(), D.tolist(), strict=True))
    theirs = seconds(lambda: [economic_order_quantity(*row) for row in rows], 7)
    yield faster("100,000 classic EOQ items, beside stockpyl", seconds(lambda: EPQ(D, A, h).solve(), 7), theirs, 3)


def uncertain() -> Iterator[Line]:
    from stockpyl.rq import r_q_eil_approximation

    frame = everyday_items("uncertain", 100_000)
    rows = [
        (x.holding_cost, 20, x.setup_cost, x.demand, x.demand_sd, x.lead_time_days / 365)
        for x in frame[:_LOOPED].itertuples()
    ]
    theirs = seconds(lambda: [r_q_eil_approximation(*row) for row in rows]) * len(frame) / _LOOPED
    for law, target in (("normal", 100), ("gamma", 10), ("poisson", 1), ("negative_binomial", 1)):
        aims = ({"fill_rate": 0.98}, {"backorder_cost": 0, "backorder_fee": 20})
        ours = max(
            seconds(partial(solve_table, frame.assign(distribution=law, **aim)), 1 + (target > 10)) for aim in aims
        )
        yield faster(f"solve_table, 100,000 items of {law} demand, beside stockpyl", ours, theirs, target)


def cell() -> Iterator[Line]:
    rows = everyday_items("hardest", _LOOPED * 3).to_dict("records")
    names = [each.name for each in registry()["INV_EPQ_QUANTITY"].arguments]
    cells = [[row.get(name) for name in names] for row in rows]
    batches = [cells[i::3] for i in range(3)]
    first = min(seconds(lambda batch=batch: [call("INV_EPQ_QUANTITY", x) for x in batch], 1) for batch in batches)
    theirs = seconds(lambda: [*map(baselines.epq, rows[::3])])
    yield no_longer("One cell, hardest epq, beside one scipy solve", first / _LOOPED, theirs / _LOOPED, 1)
    again = seconds(lambda: [call("INV_EPQ_CYCLE", x) for x in batches[0]])
    yield faster("Another result of the same inputs, beside the first", again / _LOOPED, first / _LOOPED, 10)


def _solve(source: Path, output: Path) -> list[str]:
    return [sys.executable, "-m", "xl_inventory", "solve", str(source), "-o", str(output), "--force"]


def _run(command: list[str]) -> None:
    subprocess.run(command, check=True, capture_output=True)


def _measured(command: list[str]) -> tuple[float, float]:
    """The seconds and the gigabytes of one run."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)


def _list(size: int) -> pd.DataFrame:
    return pd.concat(
        [pd.Series([f"SKU-{i:07}" for i in range(size)], name="item"), everyday_items("epq", size)], axis=1
    )


def files() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        frame, plan = _list(100_000), Path(folder, "plan.pickle")
        solve_table(frame).to_pickle(plan)
        for kind, suffix, repeats in (("csv", "csv", 3), ("excel", "xlsx", 1)):
            source, output = Path(folder, f"in.{suffix}"), Path(folder, f"out.{suffix}")
            getattr(frame, f"to_{kind}")(source, index=False)
            commands = (
                _solve(source, output),
                [sys.executable, "-c", _PANDAS.format(kind), str(source), str(plan), str(output)],
            )
            ours, theirs = (seconds(lambda command=command: _run(command), repeats) for command in commands)
            yield no_longer(
                f"solve, 100,000 rows, {suffix} to {suffix}, beside pandas' reading and writing", ours, theirs, 1.5
            )


def growth() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        source, earlier = Path(folder, "in.csv"), 0.0
        for size in (10_000, 100_000, 1_000_000):
            _list(size).to_csv(source, index=False)
            taken, gigabytes = _measured(_solve(source, Path(folder, "out.csv")))
            if earlier:
                work, *times, words, is_met = no_longer(
                    f"solve, {size:,} rows of CSV, beside a tenth as many", taken, earlier, 12
                )
                yield work, *times, f"{words}, {gigabytes:.2f} GB (under 2)", is_met and gigabytes < 2
            earlier = taken


def history() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        items, sales = Path(folder, "items.csv"), Path(folder, "sales.csv")
        for frame, path in zip(stock_and_sales(20_000, 1_000_000), (items, sales), strict=True):
            frame.to_csv(path, index=False)
        command = [*_solve(items, Path(folder, "out.csv")), "--history", str(sales)]
        ours, theirs = (
            seconds(partial(_run, each)) for each in (command, [sys.executable, "-c", _GROUPING, str(sales)])
        )
        gigabytes, alone = _measured(command)[1], seconds(partial(_run, [sys.executable, "-c", _ESTIMATES, str(sales)]))
        yield no_longer(
            "Estimates from 1,000,000 lines of sales, beside pandas' reading and grouping", alone, theirs, 3
        )
        work, *times, words, is_met = no_longer(
            "The whole of solve with them, for 20,000 items with a target", ours, theirs, 3
        )
        yield work, *times, f"{words}, {gigabytes:.2f} GB (under 1)", is_met and gigabytes < 1


def limits() -> Iterator[Line]:
    smooth = everyday_items("epq", 10_000).assign(unit_space=np.linspace(0.1, 3, 10_000))
    breaks = [
        f"{demand / 5:.0f}:{0.98 * cost:.4f}" for demand, cost in zip(smooth.demand, smooth.unit_cost, strict=True)
    ]
    for kind, frame in (
        ("smooth", smooth),
        ("with packs and breaks", smooth.assign(pack_size=25, price_breaks=breaks)),
    ):
        free = solve_table(frame)
        both = {"space_limit": 0.6 * free.unit_space @ free.max_stock, "budget": 0.6 * free.unit_cost @ free.max_stock}
        ours = seconds(lambda frame=frame, both=both: solve_with_limits(frame, **both), 1)
        theirs = seconds(lambda frame=frame: solve_table(frame))
        yield (
            f"Both limits on 10,000 items, {kind}, beside none",
            ours,
            theirs,
            f"{ours / theirs:.0f} times as long",
            True,
        )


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


def main() -> None:
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}")
    for case in (tables, classic, uncertain, cell, files, growth, history, limits, together):
        for work, ours, theirs, words, is_met in case() if case.__name__ in (sys.argv[1:] or [case.__name__]) else ():
            print(f"{'ok    ' if is_met else 'MISSED'} {work}: {ours:.3g} s and {theirs:.3g} s, {words}", flush=True)


main()
