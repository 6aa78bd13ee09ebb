"""Judges every pair of features: python -m benchmarks.pairs [SEED] [FEATURE ...]

With features, only the pairs that have one of them. It prints each pair that does not simply work, and the counts.
"""

import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from tests.pairs.checks import judge
from tests.pairs.features import FEATURES, pairs


def _outcome(seed: int, names: tuple[str, str]) -> str:
    try:
        return judge(names, seed)
    except Exception as error:  # one fault must not hide the others
        return f"FAULT: {type(error).__name__}: {error}"


def main(words: list[str]) -> bool:
    """Whether any pair has a fault."""
    seed = int(words.pop(0)) if words and words[0].isdecimal() else 0
    if not FEATURES.keys() >= set(words):
        raise SystemExit(f"The features are {', '.join(FEATURES)}.")
    chosen = [names for names in pairs() if not words or set(names) & set(words)]
    counts, start = Counter[str](), time.perf_counter()
    with ProcessPoolExecutor() as pool:
        for names, outcome in zip(chosen, pool.map(partial(_outcome, seed), chosen), strict=True):
            counts[outcome.split(":")[0]] += 1
            if outcome != "works":
                print(f"{' + '.join(names)}: {outcome}", flush=True)
    print(f"{len(chosen)} pairs in {time.perf_counter() - start:.0f} s: {dict(counts)}")
    return "FAULT" in counts


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
