"""Solves random legal inputs over many orders of magnitude: python -m benchmarks.robustness [items] [models]"""

import sys
import time
from collections import Counter

from tests.random_items import MODELS
from tests.robustness import check_model

_BATCH = 50_000


def main() -> None:
    wanted = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    for model in sys.argv[2:] or MODELS:
        size = wanted // 10 if model == "combined" else wanted  # a third of such extreme items are searched through
        start, outcomes, worst_cost, worst_cycle = time.perf_counter(), Counter[str](), 0.0, 0.0
        for seed, done in enumerate(range(0, size, _BATCH), 100):
            found, cost_error, cycle_error = check_model(model, min(_BATCH, size - done), seed, sample=10)
            outcomes, worst_cost, worst_cycle = (
                outcomes + found,
                max(worst_cost, cost_error),
                max(worst_cycle, cycle_error),
            )
        cycles = f" and cycles within {worst_cycle:.0e}" if worst_cycle else ""
        print(
            f"{model}: {dict(outcomes)}; in the sample, costs within {worst_cost:.0e}{cycles} of 60-digit arithmetic; "
            f"{time.perf_counter() - start:.0f} s",
            flush=True,
        )


main()
