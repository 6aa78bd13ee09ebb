"""Cases with a closed form in the literature, and inputs with no best lot."""

from math import log, sqrt

import numpy as np
import pytest
from pytest import approx

from tests import oracle
from tests.helpers import BASE, solve
from xl_inventory import EPQ, Credit, Lifecycle, NoOptimumError, Quality, Trend


def test_harris_eoq():
    result = EPQ(1300, 8, 0.225).solve()
    assert result.quantity == approx(sqrt(2 * 8 * 1300 / 0.225), rel=1e-14)
    assert result.annual_cost == approx(sqrt(2 * 8 * 1300 * 0.225), rel=1e-14)
    assert (result.present_value, result.run_time, result.shortage, result.textbook_saving) == (None, 0, 0, 0)


def test_taft_epq():
    result = EPQ(**BASE).solve()
    assert result.quantity == approx(sqrt(2 * 50 * 1500 / (0.3 * 2 / 3)), rel=1e-14)
    assert (result.max_stock, result.run_time) == approx((result.quantity * 2 / 3, result.quantity / 4500))


def test_hadley_and_whitin_backorders_with_a_fee():
    D, A, h, K, fee = 1300, 8, 0.225, 5, 0.02
    Q = sqrt((h + K) / K) * sqrt(2 * D * A / h - (fee * D) ** 2 / (h * (h + K)))
    result = EPQ(D, A, h, backorder_cost=K, backorder_fee=fee).solve()
    assert (result.quantity, result.shortage) == approx((Q, (h * Q - fee * D) / (h + K)), rel=1e-13)


@pytest.mark.parametrize("extra", [{}, {"discount_rate": 0.08}, {"decay_rate": 0.3}])
@pytest.mark.parametrize("backorder_cost", [0, 1])
def test_a_high_fee_makes_the_best_backlog_zero(extra, backorder_cost):
    result = EPQ(**BASE, **extra, backorder_cost=backorder_cost, backorder_fee=5).solve()
    assert result.shortage == 0
    assert result.cycle == approx(EPQ(**BASE, **extra).solve().cycle, rel=1e-10)


@pytest.mark.parametrize("rate", [1e-12, 1e-7, 0.6])
@pytest.mark.parametrize("demand", [0.1, 1e9])
def test_extreme_rates_and_demands(rate, demand):
    inputs = BASE | {"demand": demand, "production_rate": 3 * demand, "discount_rate": rate, "decay_rate": rate / 100}
    inputs |= {"backorder_cost": 1, "running_cost": 0.5}
    result = solve("epq", inputs)
    assert result.annual_cost == approx(oracle.cost("epq", inputs, result.cycle, result.shortage), rel=1e-11)
    assert oracle.distance_from_optimum("epq", inputs, result.cycle, result.shortage) < 1e-9


@pytest.mark.parametrize("A", [5, 60, 400])
@pytest.mark.parametrize(("s", "N"), [(10, 0), (25, 0), (10, 0.05)], ids=["Goyal 1985", "Teng 2002", "Huang 2003"])
def test_earlier_trade_credit_models(A, s, N):
    D, c, h, Ip, Ie, M = 2000, 10, 3, 0.15, 0.1, 0.1
    late = sqrt(max(2 * A + D * (M * M * (c * Ip - s * Ie) + N * N * s * Ie), 0) / (D * (h + c * Ip)))
    middle, early = sqrt((2 * A + D * N * N * s * Ie) / (D * (h + s * Ie))), sqrt(2 * A / (D * h))
    item = Credit(D, A, h, unit_cost=c, selling_price=s, interest_charged=Ip, interest_earned=Ie)
    result = item.replace(supplier_days=365 * M, customer_days=365 * N, customer_terms="fixed").solve()
    assert result.cycle == approx(late if middle > M else middle if middle > N else early, rel=1e-13)


def test_rolling_terms_without_material_cost_shift_the_earning_window():
    shared = {"unit_cost": 10, "production_rate": 5000, "selling_price": 30, "interest_earned": 0.1}
    rolling = Credit(3500, 20, 3, **shared, supplier_days=100, customer_days=50).solve()
    assert rolling.cycle == approx(sqrt(2 * 20 / (3500 * (3 * 0.3 + 30 * 0.1))), rel=1e-13)


def test_nothing_is_earned_when_customers_pay_after_the_supplier_is_due():
    result = Credit(3500, 20, 3, unit_cost=10, interest_earned=0.1, supplier_days=30, customer_days=60).solve()
    assert result.annual_interest == 0
    assert "do not cover longer credit for customers" in result.note


def test_screening_faster_than_production_keeps_pace_with_it():
    item = Quality(**BASE, defect_rate=0.1)
    assert item.replace(screening_rate=1e6).solve().annual_cost == item.solve().annual_cost


@pytest.mark.parametrize("item", [EPQ, Quality, Lifecycle, Credit])
def test_free_holding_has_no_best_lot_unless_a_maximum_sets_one(item):
    with pytest.raises(NoOptimumError, match="holding_cost is 0"):
        item(1500, 50, 0).solve()
    assert item(1500, 50, 0, max_quantity=700).solve().quantity == 700


def test_free_holding_with_discounting_has_a_best_lot():
    result = EPQ(1500, 50, 0, unit_cost=2, discount_rate=0.1).solve()
    inputs = {"demand": 1500, "setup_cost": 50, "holding_cost": 0, "unit_cost": 2, "discount_rate": 0.1}
    assert oracle.distance_from_optimum("epq", inputs, result.cycle, 0) < 1e-10


def test_free_holding_over_a_horizon_is_one_run():
    assert Trend(1500, 50, 0, horizon=5).solve().cycles == 1


@pytest.mark.parametrize("extra", [{}, {"decay_rate": 0.1}])
def test_a_free_backlog_has_no_best_lot(extra):
    with pytest.raises(NoOptimumError, match="backorder_cost is 0"):
        EPQ(**BASE, **extra, backorder_cost=0)
    with pytest.raises(NoOptimumError, match="backorder_cost is 0"):
        EPQ(**BASE, **extra, backorder_cost=0, backorder_fee=0.001).solve()


def test_decay_has_no_best_lot_exactly_when_never_stopping_is_cheapest():
    """A long run loses (P - D) T + P ln(D / P) / theta units, so stopping can save at most this much a cycle."""
    theta = 20
    most_saved = (2 + 0.3 / theta) * 4500 * log(3) / theta
    item = EPQ(**BASE, decay_rate=theta)
    assert item.replace(setup_cost=0.999 * most_saved).solve().annual_cost < 2 * 4500 + 0.3 * 3000 / theta
    with pytest.raises(NoOptimumError, match="never stopping"):
        item.replace(setup_cost=1.001 * most_saved).solve()


def test_a_tiny_rate_beside_fast_decay_keeps_its_digits():
    inputs = {"demand": 0.5, "setup_cost": 575, "holding_cost": 0.004, "unit_cost": 2.4, "production_rate": 19}
    inputs |= {"discount_rate": 1e-9, "decay_rate": 8, "backorder_cost": 15}
    result = solve("epq", inputs)
    assert oracle.distance_from_optimum("epq", inputs, result.cycle, result.shortage) < 1e-8
    assert "over 50 years" in result.note


def test_a_free_unit_with_discounting_over_decades():
    """Past 50 years almost all of a cycle is backlog, and the slope at a fixed backlog is lost in rounding."""
    inputs = {"demand": 2, "setup_cost": 80000, "holding_cost": 1, "unit_cost": 0, "discount_rate": 0.2}
    for backorder_cost in (12000, 30):
        result = solve("epq", inputs | {"backorder_cost": backorder_cost})
        assert (
            oracle.distance_from_optimum(
                "epq", inputs | {"backorder_cost": backorder_cost}, result.cycle, result.shortage
            )
            < 1e-9
        )


def test_the_cheaper_of_two_minima_is_found():
    """With fast decay, a dear running cost and little paid up front, holding stock and waiting are both minima."""
    inputs = {"demand": 100, "setup_cost": 5000, "holding_cost": 0.05, "unit_cost": 0.01, "production_rate": 200}
    inputs |= {"discount_rate": 0.3, "running_cost": 10, "decay_rate": 8, "backorder_cost": 0.15}
    result = solve("epq", inputs)
    grid = [(T, share * 50 * T) for T in np.geomspace(0.5, 80, 40) for share in np.linspace(0, 1, 21)]
    assert result.annual_cost <= min(oracle.cost("epq", inputs, *policy) for policy in grid)
    assert oracle.distance_from_optimum("epq", inputs, result.cycle, result.shortage) < 1e-8


def test_trend_refuses_more_runs_than_it_can_plan():
    with pytest.raises(NoOptimumError, match="1,000,000 runs"):
        Trend(1e12, 0.01, 100, horizon=50).solve()
