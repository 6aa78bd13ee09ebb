"""A sample of the pairs of features. `python -m benchmarks.pairs` judges them all."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.pairs.checks import judge
from tests.pairs.features import FEATURES, pairs
from tests.pairs.simulator import follow

ONCE_WRONG = [("fill_rate", "budget"), ("review", "joint"), ("packs", "joint")]


def sample():
    """The pairs that were once wrong, and others until every feature has its turn."""
    chosen, others = list(ONCE_WRONG), pairs()
    for k in np.random.default_rng(0).permutation(len(others)):
        if not set(others[k]) & {name for names in chosen for name in names}:
            chosen.append(others[k])
    left = FEATURES.keys() - {name for names in chosen for name in names}
    return chosen + [(name, "locations") for name in sorted(left)]


@pytest.mark.parametrize("names", sample(), ids="+".join)
def test_a_pair_works_or_is_refused_by_name(names):
    assert judge(names).split(":")[0] in ("works", "set aside", "refused")


def test_the_simulator_gives_the_textbooks_cost_for_the_textbooks_rule():
    item = {"demand": 3650, "setup_cost": 5, "unit_cost": 4, "carrying_rate": 0.25, "lead_time_days": 3}

    def by_hand(items):
        position = items.on_hand + items.get("on_order", 0) - items.get("backlog", 0)
        return items.assign(reorder_point=30, whole_quantity=100, shortage=0, order_now=100 * (position <= 30))

    found = follow(pd.DataFrame([item] * 50), by_hand, days=100, warm_up=10, seed=1, today="2026-12-01")
    assert found.stock.mean() == approx(50, abs=0.5)
    assert found.cost.mean() == approx(4 * 3650 + 5 * 36.5 + 50, abs=0.5)
    assert found.served.sum() / found.asked.sum() == approx(1, abs=0.005)
