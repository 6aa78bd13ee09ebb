"""The short cuts for long plans and long batches, against the long way round."""

import math

import numpy as np
import pytest
from pytest import approx

from tests import oracle
from xl_inventory import EPQ, NoOptimumError, Trend
from xl_inventory.models.trend.sums import weighted_runs


@pytest.mark.parametrize("count", [129, 130, 255, 256, 257, 1000, 65_535, 999_999])
def test_weighted_runs_add_up_as_all_runs_do(count):
    places, weights = weighted_runs(count)
    for shape in (np.sqrt, lambda k: np.exp(-40 * k / count), lambda k: 1 / (count - k + 0.5), lambda k: k**3):
        assert weights @ shape(places) == approx(math.fsum(shape(np.arange(float(count)))), rel=1e-13)
    assert len(places) < 450


@pytest.mark.parametrize("growth", [300, -299.9, 599.9])
def test_a_trend_plan_of_hundreds_of_runs_costs_what_they_add_up_to(growth):
    """Demand ends near 0, or near the production rate."""
    inputs = Trend.model.example | {"setup_cost": 0.01, "demand_growth": growth}
    best = Trend(**inputs).solve()
    assert best.cycles > 200
    assert best.annual_cost == approx(oracle.cost("trend", inputs, best.cycle, best.shortage), rel=1e-13)
    for cycles in (best.cycles - 1, best.cycles + 1):
        shortage = min(best.shortage, oracle.deepest_backlog("trend", inputs, 5 / cycles))
        assert oracle.cost("trend", inputs, 5 / cycles, shortage) > best.annual_cost


@pytest.mark.parametrize("more", [{}, {"unit_cost": 3}, {"production_rate": 2e6, "unit_cost": None}])
def test_a_long_batch_of_plain_items_gives_what_a_short_one_does(more):
    D, A, h = 10 ** np.random.default_rng(0).uniform([-1, -1, -2], [6, 3, 2], (3000, 3)).T
    long, short = (EPQ(D[:size], A[:size], h[:size], **more).solve().as_dict() for size in (3000, 1000))
    assert long["quantity"] == approx(np.sqrt(2 * A * D / h / (1 - D / more.get("production_rate", np.inf))), rel=1e-14)
    assert any(short["note"])
    for name, values in short.items():
        if values.dtype.kind == "f":
            assert long[name][:1000] == approx(values, rel=1e-11, nan_ok=True), name
        else:
            assert long[name][:1000].tolist() == values.tolist(), name


def test_a_long_batch_still_names_the_item_that_has_no_best_lot():
    with pytest.raises(NoOptimumError, match="At index 2999"):
        EPQ(np.full(3000, 100), 50, np.append(np.ones(2999), 0)).solve()
