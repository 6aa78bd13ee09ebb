"""The speed of whole commands on files, each in a process of its own."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd

from xl_inventory import solve_table
from xl_inventory.functions import registry
from xl_inventory.support.cells import column_letters

from .items import everyday_items, stock_and_sales
from .timing import COMMAND, Line, in_turn, measured, no_longer, run, seconds

_RELEASE, _ROOT = "136ea51", Path(__file__).parent.parent
_ONE_CELL = "from xl_inventory.functions import call; call('INV_EPQ_QUANTITY', [1500, 50, 0.3])"
_PANDAS = (
    "import pandas as pd, sys; pd.read_{0}(sys.argv[1]); pd.read_pickle(sys.argv[2]).to_{0}(sys.argv[3], index=False)"
)
_ESTIMATES = "import pandas as pd, sys, xl_inventory as x; x.demand_from_history(pd.read_csv(sys.argv[1]))"
_GROUPING = (
    "import pandas as pd, sys; f = pd.read_csv(sys.argv[1], parse_dates=['Date']); "
    "f.groupby(['SKU', f.Date.dt.to_period('M')]).Quantity.sum().unstack(fill_value=0)"
)


def _solve(source: Path, output: Path) -> list[str]:
    return [*COMMAND, "solve", str(source), "-o", str(output), "--force"]


def _list(size: int) -> pd.DataFrame:
    return pd.concat(
        [pd.Series([f"SKU-{i:07}" for i in range(size)], name="item"), everyday_items("epq", size)], axis=1
    )


def files() -> Iterator[Line]:
    for size, kind, suffix, repeats, target in (
        (100_000, "csv", "csv", 3, 1.5), (100_000, "excel", "xlsx", 1, 1.5), (1_000_000, "csv", "csv", 1, 0.5),
    ):  # fmt: skip
        with tempfile.TemporaryDirectory() as folder:
            frame, plan = _list(size), Path(folder, "plan.pickle")
            source, output = Path(folder, f"in.{suffix}"), Path(folder, f"out.{suffix}")
            solve_table(frame).to_pickle(plan)
            getattr(frame, f"to_{kind}")(source, index=False)
            copy = [sys.executable, "-c", _PANDAS.format(kind), str(source), str(plan), str(output)]
            ours, theirs = (seconds(partial(run, command), repeats) for command in (_solve(source, output), copy))
            work = f"solve, {size:,} rows, {suffix} to {suffix}, beside pandas' reading and writing"
            yield no_longer(work, ours, theirs, target)


def growth() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        source, earlier = Path(folder, "in.csv"), 0.0
        for size in (10_000, 100_000, 1_000_000):
            _list(size).to_csv(source, index=False)
            taken, gigabytes = measured(_solve(source, Path(folder, "out.csv")))
            if earlier:
                work, *times, words, is_met = no_longer(
                    f"solve, {size:,} rows of CSV, beside a tenth as many", taken, earlier, 12
                )
                yield work, *times, f"{words}, {gigabytes:.2f} GB (under 2)", is_met and gigabytes < 2
            earlier = taken


def history_growth() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{name}.csv") for name in ("items", "sales", "costs")]
        command = [*_solve(paths[0], Path(folder, "out.csv")), "--history", str(paths[1]), "--with", str(paths[2])]

        def taken(size: int, lines: int) -> float:
            stock, sales = stock_and_sales(size, lines)
            tables = stock.drop(columns="setup_cost"), sales, stock[["SKU", "setup_cost"]][::-1]
            for frame, path in zip(tables, paths, strict=True):
                frame.to_csv(path, index=False)
            return measured(command)[0]

        base = taken(10_000, 190_000)
        yield no_longer("solve with ten times 190,000 lines of sales", taken(10_000, 1_900_000), base, 12)
        yield no_longer("And ten times the 10,000 items, with joined costs", taken(100_000, 1_900_000), base, 12)


def history() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        items, sales = Path(folder, "items.csv"), Path(folder, "sales.csv")
        for frame, path in zip(stock_and_sales(20_000, 1_000_000), (items, sales), strict=True):
            frame.to_csv(path, index=False)
        command = [*_solve(items, Path(folder, "out.csv")), "--history", str(sales)]
        others = ([sys.executable, "-c", script, str(sales)] for script in (_GROUPING, _ESTIMATES))
        ours, theirs, alone = in_turn([partial(run, each) for each in (command, *others)], 7)
        gigabytes = measured(command)[1]
        yield no_longer(
            "Estimates from 1,000,000 lines of sales, beside pandas' reading and grouping", alone, theirs, 3
        )
        work, *times, words, is_met = no_longer(
            "The whole of solve with them, for 20,000 items with a target", ours, theirs, 4
        )
        yield work, *times, f"{words}, {gigabytes:.2f} GB (under 1)", is_met and gigabytes < 1


def open_orders() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        items, sales, lines = (Path(folder, f"{name}.csv") for name in ("items", "sales", "lines"))
        (stock, sold), rng = stock_and_sales(20_000, 1_000_000), np.random.default_rng(8)
        due = np.datetime64("2026-01-01") + rng.integers(-60, 200, 50_000).astype("timedelta64[D]")
        columns = {"PO": np.arange(50_000) // 5, "SKU": rng.choice(stock.SKU, 50_000), "Due date": due}
        for frame, path in ((stock, items), (sold, sales), (pd.DataFrame(columns).assign(Outstanding=60), lines)):
            frame.to_csv(path, index=False)
        plain = [*_solve(items, Path(folder, "out.xlsx")), "--history", str(sales), "--today", "2026-01-01"]
        command = [*plain, "--open-orders", str(lines)]
        ours, theirs = in_turn([partial(run, each) for each in (command, plain)], 3)
        work, *times, words, is_met = no_longer("With 50,000 open lines, to .xlsx, beside none", ours, theirs, 1.5)
        gigabytes = measured(command)[1]
        yield work, *times, f"{words}, {gigabytes:.2f} GB (under 1)", is_met and gigabytes < 1


def short_limits() -> Iterator[Line]:
    samples = _ROOT / "workbooks"
    sample = [samples / "sample_stock.csv", "--history", samples / "sample_sales.csv", "--today", "2026-12-01"]
    mixed = [_ROOT / "benchmarks" / "slow_space.csv"]
    for name, words, limits, most in (
        ("The sample with its sales under a budget", sample, ["--budget", "20000"], 2),
        ("14 items of all distributions and rules under a space limit", mixed, ["--space-limit", "1405"], 2),
        ("The same under a budget at which a lot jumps", mixed, ["--budget", "88107"], 6),
        ("The same under both limits", mixed, ["--space-limit", "1300", "--budget", "96000"], 8),
    ):
        free = [*COMMAND, "solve", *map(str, words)]
        yield no_longer(f"{name}, beside none", *in_turn([partial(run, free + limits), partial(run, free)], 5), most)


@contextmanager
def _release() -> Iterator[Path]:
    """A folder with the last release's package. Needs git, and a clone that has it."""
    with tempfile.TemporaryDirectory() as folder:
        run(["git", "-C", str(_ROOT), "archive", "-o", f"{folder}/release.zip", _RELEASE, "xl_inventory"])
        shutil.unpack_archive(f"{folder}/release.zip", folder)
        yield Path(folder)


def templates() -> Iterator[Line]:
    with _release() as release, tempfile.TemporaryDirectory() as folder:
        for work, words in (
            ("templates", ["templates", "{}"]),
            ("recalc of standalone.xlsx", ["recalc", "{}/standalone.xlsx", "-o", "{}/fresh.xlsx"]),
        ):
            runs = []
            for number, place in enumerate((_ROOT, release)):
                command = [*COMMAND, *(word.format(Path(folder, str(number))) for word in words), "--force"]
                runs.append(partial(subprocess.run, command, cwd=place, check=True, capture_output=True))
            yield no_longer(f"{work}, beside the last release", *in_turn(runs, 2), 1 / 3)


def recalc() -> Iterator[Line]:
    frame = everyday_items("hardest", 5000)
    letters = {name: column_letters(j) for j, name in enumerate(frame)}
    names = [each.name for each in registry()["INV_EPQ_QUANTITY"].arguments]
    arguments = ",".join(f"{letters[name]}{{0}}" if name in letters else "" for name in names).rstrip(",")
    single = [None, *(f"=INV_EPQ_QUANTITY({arguments.format(row + 2)})" for row in range(len(frame)))]
    table = [f'=INV_SOLVE("epq",A1:{max(letters.values())}{len(frame) + 1},"quantity")', *[None] * len(frame)]
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for formulas in (single, table):
            book = openpyxl.Workbook()
            for row, formula in zip([list(frame), *frame.to_numpy().tolist()], formulas, strict=True):
                book.active.append([*row, None, formula])
            book.save(source := Path(folder, "in.xlsx"))
            times.append(seconds(partial(run, [*COMMAND, "recalc", str(source), "-o", f"{folder}/out.xlsx"]), 5))
    yield no_longer("recalc of 5,000 single cells of the hardest epq, beside one INV_SOLVE", *times, 1.5)


def loading() -> Iterator[Line]:
    starts = {"Loading the cell functions and solving one cell": ["-c", _ONE_CELL], "--help": [*COMMAND[1:], "--help"]}
    with _release() as release:
        for work, words in starts.items():
            start = partial(subprocess.run, [sys.executable, *words], check=True, capture_output=True)
            times = in_turn([partial(start, cwd=place) for place in (_ROOT, release)], 60)
            yield no_longer(f"{work}, beside the last release", *times, 1)
