"""Goods that are bought once, against plain sums over demand."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from xl_inventory import InputError, newsvendor
from xl_inventory.functions import call

PRICES = {"unit_cost": 6, "selling_price": 10, "salvage_price": 1, "lost_sale_cost": 2}


def profit(quantity, demand):
    sold = np.minimum(quantity, demand)
    return 10 * sold + (quantity - sold) - 6 * quantity - 2 * (demand - sold)


@pytest.mark.parametrize(
    ("name", "law"),
    [("normal", stats.norm(40, 10)), ("gamma", stats.gamma(16, scale=2.5)), ("poisson", stats.poisson(40)),
     ("negative_binomial", stats.nbinom(80 / 3, 0.4))],
)  # fmt: skip
def test_each_law(name, law):
    is_whole = hasattr(law.dist, "pmf")
    demand = np.arange(-40, 250, 1 if is_whole else 0.002)
    chances = law.pmf(demand) if is_whole else 0.002 * law.pdf(demand)
    best = newsvendor(40, demand_sd=10, distribution=name, **PRICES)
    near = best.quantity + np.array([-1, 0, 1]) * (1 if is_whole else 0.05)
    below, at, above = (profit(quantity, demand) @ chances for quantity in near)
    assert below < at > above
    left, lost = (np.maximum(side * (best.quantity - demand), 0) @ chances for side in (1, -1))
    assert (best.expected_profit, best.expected_leftovers, best.expected_lost_sales) == approx((at, left, lost))


def test_past_figures_are_used_as_they_are_or_fitted():
    past = np.array([31, 55, 12, 48, 40, 90, 22])
    best = newsvendor(past, **PRICES)
    profits = [profit(quantity, past).mean() for quantity in range(100)]
    assert (best.quantity, best.expected_profit) == approx((np.argmax(profits), max(profits)))
    fitted = newsvendor(past, distribution="normal", **PRICES)
    assert fitted.quantity == approx(stats.norm(past.mean(), past.std(ddof=1)).ppf(6 / 11))
    cells = [[float(each)] for each in past] + [[None]]
    assert call("INV_NEWSVENDOR", [cells, 6, 10, None, 1, 2]) == 40
    assert dict(call("INV_NEWSVENDOR", [cells, 6, 10, None, 1, 2, None, "all"]))["expected_profit"] == approx(
        max(profits)
    )


def test_known_demand_and_a_loss():
    assert newsvendor(40, 6, 10, 0).expected_profit == 160
    none = newsvendor(40, 6, 5, 10)
    assert (none.quantity, none.expected_profit, none.expected_lost_sales, "buy none" in none.note) == (0, 0, 40, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [((40, 6, 10), "demand_sd is blank"), ((40, 6, 10, 5, 6), "salvage_price is 6"), (([3, -1], 6, 10), "0 or more"),
     (([3, 4], 6, 10, 1), "leave it blank"), ((40, 6, 10, 5, 0, 0, "negative binomial"), "above its mean")],
)  # fmt: skip
def test_bad_input(arguments, words):
    with pytest.raises(InputError, match=words):
        newsvendor(*arguments)
