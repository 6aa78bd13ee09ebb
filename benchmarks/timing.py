"""Timing a piece of work, and setting two times beside a target."""

import os
import subprocess
import sys
import time
from collections.abc import Callable

Line = tuple[str, float, float, str, bool]
"""The work, our seconds, the other side's seconds, the ratio and target in words, and whether it is met."""
COMMAND = [sys.executable, "-m", "xl_inventory"]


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


def run(command: list[str]) -> None:
    subprocess.run(command, check=True, capture_output=True)


def measured(command: list[str]) -> tuple[float, float]:
    """The seconds and the gigabytes of one run."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)
