"""Timing a piece of work, and setting two times beside a target."""

import subprocess
import sys
import time
from collections.abc import Callable
from typing import NamedTuple

Line = tuple[str, float, float, str, bool]
"""The work, our seconds, the other side's seconds, the ratio and target in words, and whether it is met."""
COMMAND = [sys.executable, "-m", "xl_inventory"]
# A child's peak memory starts from its parent's, so a small parent stands between it and the benchmark.
_MEASURE = (
    "import resource, subprocess, sys, time; start = time.perf_counter(); "
    "subprocess.run(sys.argv[1:], check=True, capture_output=True); "
    "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


class Count(NamedTuple):
    """Work that is counted rather than timed: the count and its target in words, and whether that is met."""

    work: str
    words: str
    is_met: bool


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of a few runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(works: list[Callable[[], object]], repeats: int) -> list[float]:
    """The best time of each. They take turns, so that a slow spell of the machine falls on all."""
    return [min(times) for times in zip(*([seconds(work, 1) for work in works] for _ in range(repeats)), strict=True)]


def faster(work: str, ours: float, theirs: float, target: float) -> Line:
    return work, ours, theirs, f"{theirs / ours:.1f} times faster (target {target:g})", theirs / ours >= target


def no_longer(work: str, ours: float, theirs: float, target: float) -> Line:
    return work, ours, theirs, f"{ours / theirs:.2f} times as long (at most {target:g})", ours / theirs <= target


def run(command: list[str]) -> None:
    subprocess.run(command, check=True, capture_output=True)


def measured(command: list[str]) -> tuple[float, float]:
    """The seconds and the gigabytes of one run."""
    taken, peak = map(float, subprocess.check_output([sys.executable, "-c", _MEASURE, *command]).split())
    return taken, peak / (1e9 if sys.platform == "darwin" else 1e6)
