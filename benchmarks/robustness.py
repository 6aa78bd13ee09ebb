"""Solves random inputs over many orders of magnitude: python -m benchmarks.robustness [items] [models or laws]"""

import sys
import time
from collections import Counter

from tests.random_items import MODELS
from tests.robustness import LAWS, WHOLE_LAWS, check_model, check_orders

_BATCH = 50_000


def _batches(size: int) -> list[tuple[int, int]]:
    """Each one's size and seed."""
    return [(min(_BATCH, size - done), seed) for seed, done in enumerate(range(0, size, _BATCH), 100)]


def _model(name: str, wanted: int) -> str:
    size = wanted // 10 if name == "combined" else wanted  # a third of such extreme items are searched through
    outcomes, costs, cycles = zip(*(check_model(name, *batch, sample=10) for batch in _batches(size)), strict=True)
    errors = f"costs within {max(costs):.0e}" + f" and cycles within {max(cycles):.0e}" * bool(max(cycles))
    return f"{dict(sum(outcomes, Counter()))}; in the sample, {errors} of 60-digit arithmetic"


def _law(name: str, wanted: int) -> str:
    size = wanted // 10 if name in WHOLE_LAWS else wanted  # their lots are tried one by one
    return str(dict(sum((check_orders(name, *batch) for batch in _batches(size)), Counter())))


def main() -> None:
    wanted = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    for name in sys.argv[2:] or (*MODELS, *LAWS):
        start = time.perf_counter()
        found = (_law if name in LAWS else _model)(name, wanted)
        print(f"{name}: {found}; {time.perf_counter() - start:.0f} s", flush=True)


main()
