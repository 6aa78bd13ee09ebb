"""A small batch of the robustness run, and the faults that its extremes have shown."""

import mpmath
import pytest
from pytest import approx

from tests.planning.uncertainty.oracle import Rule
from tests.random_items import MODELS
from tests.robustness import LAWS, WHOLE_LAWS, check_model, check_orders
from xl_inventory import EPQ, InputError

ITEM = {"demand": 1200, "setup_cost": 50, "holding_cost": 2, "lead_time_days": 14}


@pytest.mark.parametrize("model", MODELS)
def test_legal_inputs_over_many_orders_of_magnitude(model):
    outcomes, cost_error, cycle_error = check_model(
        model, size := 1000 if model == "combined" else 5000, seed=9, sample=4
    )
    assert outcomes["solved"] > 0.9 * size
    assert cost_error < 1e-9
    assert cycle_error < 1e-7


@pytest.mark.parametrize("law", LAWS)
def test_targets_near_0_and_1_with_joined_costs_stock_and_dates(law):
    assert check_orders(law, size := 150 if law in WHOLE_LAWS else 3000, seed=9)["solved"] > 0.7 * size


def test_a_very_low_fill_rate_keeps_its_digits_and_a_lower_one_is_refused():
    """With next to no spread, serving the share f takes the lot EOQ / f."""
    item = EPQ(**ITEM, demand_sd=0.01, review_days=0.01, fill_rate=1e-4)
    best = item.solve()
    assert (best.quantity, best.expected_fill_rate) == approx((60_000**0.5 / 1e-4, 1e-4), rel=1e-6)
    with pytest.raises(InputError, match=r"fill_rate is 1e-07: it must be at least 0\.0001"):
        item.replace(fill_rate=1e-7)


def test_a_low_target_under_a_wide_normal_law_finds_the_better_of_two_minima():
    item = {"demand": 425, "setup_cost": 585, "holding_cost": 0.42, "lead_time_days": 15, "review_days": 7.7}
    item |= {"demand_sd": 1250, "fill_rate": 0.168}
    assert EPQ(**item).solve().annual_cost <= min(map(Rule(**item).least_cost, (1550, 4000, 6500, 9000)))


def test_a_tiny_target_under_a_huge_spread_has_a_best_lot():
    item = {"demand": 9e7, "setup_cost": 190, "holding_cost": 0.11, "lead_time_days": 7, "review_days": 266}
    item |= {"demand_sd": 5.6e8, "fill_rate": 0.0001}
    best = EPQ(**item).solve()
    assert all(best.annual_cost < EPQ(**item).evaluate(quantity=lot).annual_cost for lot in (1e7, 1e12, 1e13, 1e14))


def test_a_gamma_point_that_is_all_but_0_still_reaches_its_service_level():
    best = EPQ(**ITEM | {"lead_time_days": 1}, demand_sd=5000, distribution="gamma", service_level=0.95).solve()
    assert 0 < best.reorder_point < 1e-6
    assert best.expected_service_level >= 0.95


def test_the_far_tail_of_a_huge_poisson_mean():
    best = EPQ(1e8, 50, 2, lead_time_days=365, distribution="poisson", service_level=1 - 1e-7).solve()

    def beyond(point):
        mass = mpmath.exp((point + 1) * mpmath.log(1e8) - 1e8 - mpmath.loggamma(point + 2))
        return mass * mpmath.hyp1f1(1, point + 2, 1e8, maxterms=10**6)

    assert beyond(best.reorder_point) <= 1e-7 < beyond(best.reorder_point - 1)
