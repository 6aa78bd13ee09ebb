"""The lot and the reorder point, against published values, quadrature and enumeration."""

import os

import mpmath
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

from tests.planning.uncertainty.oracle import Rule
from xl_inventory import EPQ, Credit, InputError, Lifecycle, NoOptimumError, Quality, solve_table, solve_with_limits
from xl_inventory.planning.uncertainty.laws import tail

BASE = {"demand": 1200, "setup_cost": 50, "holding_cost": 2, "lead_time_days": 14, "demand_sd": 120}
LAWS = ("normal", "gamma", "poisson", "negative_binomial")
SCALE = int(os.environ.get("FUZZ_SCALE", "1"))


@pytest.mark.parametrize(
    ("more", "lot", "point", "cost", "fill_rate"),
    [
        ({"service_level": 0.95}, 244.949, 84.6842, 567.24684, 0.997995),
        ({"service_level": 0.95, "lead_time_sd_days": 3, "review_days": 7}, 244.949, 119.088, 613.02284, 0.998735),
        ({"fill_rate": 0.99}, 258.351, 66.0089, 530.77889, 0.99),
        ({"fill_rate": 0.99, "distribution": "gamma", "review_days": 7}, 266.240, 95.4305, 567.63931, 0.99),
        ({"backorder_cost": 30, "backorder_fee": 1, "production_rate": 4000}, 314.105, 56.3930, 460.47826, 0.976848),
        ({"demand": 30, "demand_sd": 11, "holding_cost": 40, "distribution": "negative_binomial", "fill_rate": 0.95,
          "review_days": 30}, 13, 7, 582.61274, 0.951710),
    ],
)  # fmt: skip
def test_values_from_integration(more, lot, point, cost, fill_rate):
    best = EPQ(**BASE | more).solve()
    assert (best.quantity, best.reorder_point) == approx((lot, point), rel=5e-6)
    assert (best.annual_cost, best.expected_fill_rate) == (approx(cost, abs=5e-6), approx(fill_rate, abs=5e-7))
    assert best.annual_setup + best.annual_holding + best.annual_shortage + best.annual_safety_stock == approx(cost)


def test_snyder_and_shen():
    best = EPQ(1300, 8, 0.225, backorder_cost=7.5, lead_time_days=365 / 12, demand_sd=150).solve()
    assert (best.reorder_point, best.quantity, best.annual_cost) == approx((126.867, 328.449, 78.0711), rel=1e-6)
    best = EPQ(1.5, 100, 20, backorder_cost=150, lead_time_days=730, distribution="poisson").solve()
    assert (best.reorder_point, best.quantity, best.annual_cost) == (3, 5, approx(107.9236, abs=5e-5))


def random_item(rng, law):
    D = 10 ** rng.uniform(0.3, 2.3 if law in LAWS[2:] else 4)
    item = {"demand": D, "setup_cost": rng.uniform(2, 60), "holding_cost": rng.uniform(4, 40), "distribution": law}
    item |= {"lead_time_days": rng.uniform(3, 60)} | (
        {} if law == "poisson" else {"demand_sd": D**0.5 * rng.uniform(1.1, 3)}
    )
    for name, value in (("review_days", rng.uniform(1, 40)), ("lead_time_sd_days", 2), ("production_rate", 2.5 * D)):
        item |= {name: value} if rng.random() < 0.35 else {}
    aim = rng.integers(4)
    item |= {"fill_rate": rng.choice([0.7, 0.9, 0.95, 0.99, 0.999])} if aim else {}
    item |= {"backorder_cost": rng.uniform(5, 400), "backorder_fee": rng.choice([0, 3])} if aim < 2 else {}
    return item


@pytest.mark.parametrize("law", LAWS)
def test_no_other_pair_is_cheaper(law):
    rng = np.random.default_rng(LAWS.index(law))
    items = [random_item(rng, law) for _ in range((12 if law in LAWS[2:] else 4) * SCALE)]
    for item, row in zip(items, solve_table(pd.DataFrame(items)).itertuples(), strict=True):
        rule, Q, s = Rule(**item), row.quantity, row.reorder_point
        assert (row.annual_cost, row.expected_fill_rate) == approx((rule.cost(Q, s), rule.fill_rate(Q, s)), rel=1e-7)
        assert row.expected_service_level == approx(rule.demand_over(rule.L + rule.R).cdf(s))
        assert row.expected_fill_rate >= item.get("fill_rate", 0) - 1e-9
        lots = range(1, int(1.6 * Q) + 8) if rule.is_whole else (0.995 * Q, Q, 1.005 * Q)
        assert row.annual_cost == approx(min(map(rule.least_cost, lots)), rel=2e-8)
        assert EPQ(**item).solve().quantity == approx(Q, rel=1e-9)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("level", [1e-6, 0.5, 0.95, 1 - 1e-12])
def test_a_service_level_gives_the_least_point_that_reaches_it(law, level):
    item = BASE | {
        "distribution": law,
        "service_level": level,
        "review_days": 7,
        "demand_sd": 120 if law != "poisson" else 1200**0.5,
    }
    best, rule = EPQ(**item).solve(), Rule(**item)
    assert best.reorder_point == approx(rule.demand_over(21 / 365).isf(1 - level), rel=1e-7)
    assert best.quantity == approx(245 if rule.is_whole else 60000**0.5)


@pytest.mark.parametrize(
    ("law", "x"), [("normal", 400), ("gamma", 2500), ("poisson", 250), ("negative_binomial", 2500)]
)
def test_far_tails_keep_their_digits(law, x):
    """The mean is 100 and the variance 900, or 100 for poisson."""
    with mpmath.workdps(40):
        k = mpmath.mpf(100) / 9
        if law in LAWS[:2]:

            def density(y):
                return (
                    mpmath.npdf(y, 100, 30)
                    if law == "normal"
                    else (y / 9) ** k * mpmath.exp(-y / 9) / y / mpmath.gamma(k)
                )

            expected = [
                density(x) * mpmath.quad(lambda u, n=n: u**n * density(x + u) / density(x), [0, 30, 300, 3000])
                for n in (0, 1, 2)
            ]
        else:

            def mass(y):
                if law == "poisson":
                    return mpmath.exp(-100) * mpmath.mpf(100) ** y / mpmath.factorial(y)
                return mpmath.binomial(y + 11.5, y) * (mpmath.mpf(8) / 9) ** y / mpmath.mpf(9) ** 12.5

            masses = [(u, mass(x + u)) for u in range(1, 500)]
            expected = [sum(m * (1, u, u * (u - 1))[n] for u, m in masses) for n in (0, 1, 2)]
    found = tail(law, *map(np.float64, (100, 100 if law == "poisson" else 900, x)))
    assert (found.chance, found.excess, 2 * found.area) == approx([*map(float, expected)], rel=1e-8, abs=0)


def test_a_vanishing_deviation_gives_the_model_with_backorders():
    item = BASE | {"backorder_cost": 5, "backorder_fee": 0.1, "production_rate": 4000}
    known, nearly = (EPQ(**item | {"demand_sd": sd}).solve() for sd in (None, 1e-4))
    for name in ("quantity", "shortage", "max_stock", "reorder_point", "annual_cost", "annual_shortage"):
        assert getattr(nearly, name) == approx(getattr(known, name), rel=1e-6)


MODELS = [
    (EPQ, {"discount_rate": 0.1, "decay_rate": 0.4, "production_rate": 3000, "running_cost": 1}),
    (EPQ, {"price_breaks": "300:7.8; 900:7.7", "price_break_kind": "incremental", "backorder_cost": 9}),
    (EPQ, {"price_breaks": "400:7.9; 900:7.8"}),
    (Quality, {"discount_rate": 0.1, "defect_rate": 0.1, "production_rate": 3000}),
    (Lifecycle, {"discount_rate": 0.1, "expected_life": 3}),
    (Credit, {"capacity": 150, "rented_holding_cost": 9, "interest_charged": 0.1, "supplier_days": 30}),
]


@pytest.mark.parametrize(("kind", "more"), MODELS)
@pytest.mark.parametrize("law", ["normal", "negative_binomial"])
def test_every_model_finds_its_cheapest_lot(kind, more, law):
    item = kind(
        **BASE | {"holding_cost": None, "carrying_rate": 0.25, "unit_cost": 8, "fill_rate": 0.98} | more,
        distribution=law,
    )
    best, lots = item.solve(), np.arange(20.0, 1000)
    costs = item.evaluate(lots).annual_cost
    assert best.whole_quantity == lots[costs.argmin()]
    assert costs.min() - 0.01 < best.annual_cost <= costs.min() + 1e-9
    assert item.evaluate(best.quantity, reorder_point=best.reorder_point).annual_cost == approx(best.annual_cost)
    packed = item.replace(pack_size=36, min_quantity=100).solve()
    assert packed.annual_cost == approx(costs[(lots % 36 == 0) & (lots >= 100)].min())


def test_safety_stock_takes_up_capacity_and_pays_interest():
    """The stock runs evenly from the safety stock to a lot above it; what is over 100 is rented at 9, not 2."""
    item = Credit(**BASE, unit_cost=8, capacity=100, rented_holding_cost=9, service_level=0.95)
    safety = stats.norm.ppf(0.95) * 120 * (14 / 365) ** 0.5
    found = optimize.minimize_scalar(lambda Q: 60000 / Q + Q + 7 * (Q + safety - 100) ** 2 / (2 * Q), bounds=(70, 300))
    best = item.solve()
    assert (best.quantity, best.annual_setup + best.annual_holding) == approx((found.x, found.fun))
    assert (best.max_stock, best.rented_stock) == approx((found.x + safety, found.x + safety - 100))
    assert item.replace(capacity=10).evaluate(200).annual_holding == approx(200 + 7 * (100 + safety - 10))
    assert item.replace(interest_charged=0.25).evaluate(found.x).annual_safety_stock == approx(
        2 * best.annual_safety_stock
    )


def test_decay_moves_the_point_as_it_does_without_uncertainty():
    known = EPQ(**BASE | {"demand_sd": None}, unit_cost=8, decay_rate=2)
    best = known.replace(demand_sd=120, service_level=0.95).solve()
    assert best.reorder_point == approx(known.solve().reorder_point + 84.6842 - 1200 * 14 / 365)


def test_peak_stock_covers_a_review_period_of_several_lots():
    best = EPQ(**BASE, review_days=73, fill_rate=0.9, max_quantity=20).solve()
    assert best.max_stock == approx(best.reorder_point + 10 - 1200 * 14 / 365)


@pytest.mark.parametrize("aim", [{"fill_rate": 0.98}, {"backorder_cost": 20}, {"service_level": 0.9}])
def test_a_shared_limit_counts_the_safety_stock(aim):
    one = BASE | aim | {"unit_space": 1}
    plan, report = solve_with_limits(
        pd.DataFrame([one, {"demand": 900, "setup_cost": 80, "holding_cost": 1, "unit_space": 2}]), space_limit=600
    )
    assert plan.quantity[0] + plan.safety_stock[0] + 2 * plan.quantity[1] == approx(600)
    assert report.gap == 0
    rule, mean = Rule(**one), 1200 * 14 / 365

    def total(pair):
        other = (600 - pair[0] - pair[1] + mean) / 2
        return rule.cost(*pair) + 72000 / other + other / 2

    if "service_level" not in aim:
        reach = {"type": "ineq", "fun": lambda pair: 1000 * (rule.fill_rate(*pair) - aim.get("fill_rate", 0))}
        found = optimize.minimize(total, [150, 60], constraints=[reach], method="SLSQP", options={"ftol": 1e-11})
        assert report.annual_cost == approx(found.fun, rel=1e-8)


def test_a_limit_below_the_safety_stock_is_refused():
    with pytest.raises(InputError, match=r"at least 38\.65.* with their safety stock"):
        solve_with_limits(pd.DataFrame([BASE | {"service_level": 0.95, "unit_space": 1}]), space_limit=30)


def test_todays_point_is_priced_with_its_own_fill_rate():
    item, rule = EPQ(**BASE, fill_rate=0.99, current_quantity=400), Rule(**BASE)
    for today in ({"current_reorder_point": 30}, {"current_safety_stock": 30 - 1200 * 14 / 365}):
        best = item.replace(**today).solve()
        assert (best.current_cost, best.current_fill_rate) == approx((rule.cost(400, 30), rule.fill_rate(400, 30)))
    assert item.solve().current_cost == approx(Rule(**BASE, fill_rate=0.99).least_cost(400))
    aimless = item.replace(fill_rate=None, current_reorder_point=30).solve()
    assert (aimless.current_cost, aimless.current_fill_rate) == approx((550, rule.fill_rate(400, 30)))


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({}, "add a target"),
        ({"demand_sd": None, "fill_rate": 0.9}, "add demand_sd."),
        ({"lead_time_days": None, "service_level": 0.9}, "add lead_time_days."),
        ({"demand_sd": None, "distribution": "negative_binomial", "fill_rate": 0.9}, "add demand_sd."),
        ({"demand_sd": None, "review_days": 7}, "add demand_sd and a target"),
    ],
)
def test_with_too_little_the_answer_is_the_plain_one(more, words):
    best = EPQ(**BASE | more).solve()
    assert (best.annual_cost, best.safety_stock, words in best.note) == (approx(240000**0.5), None, True)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"fill_rate": 1}, "fill_rate is 1: it must be above 0 and below 1"),
        ({"service_level": 0}, "service_level is 0: it must be above 0"),
        ({"service_level": 0.9, "fill_rate": 0.9}, "give one target"),
        ({"demand_sd": -1}, "demand_sd is -1: it must be 0 or more"),
        ({"demand_sd": 30, "distribution": "negative_binomial"}, "demand_sd is 30: .* above 34.64"),
        ({"distribution": "uniform"}, 'distribution is "uniform"'),
    ],
)
def test_bad_input(more, words):
    with pytest.raises(InputError, match=words):
        EPQ(**BASE | more)


def test_a_fee_that_is_cheaper_than_any_stock_has_no_best_lot():
    with pytest.raises(NoOptimumError, match="cheaper than any stock"):
        EPQ(**BASE, backorder_cost=0, backorder_fee=0.1).solve()


def test_notes_on_a_poor_fit_and_on_shelf_life():
    item = EPQ(**BASE, service_level=0.95)
    assert item.solve().note == ""
    assert "poor fit" in item.replace(demand_sd=200).solve().note
    assert "may expire" in item.replace(shelf_life_days=80).solve().note
