"""`whole_quantity` and shelf life, against trying every whole lot."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from xl_inventory import EPQ, Credit, InputError, Quality, solve_with_limits


@pytest.mark.parametrize(
    ("made", "more"),
    [
        (EPQ, {}),
        (EPQ, {"decay_rate": 0.4, "discount_rate": 0.1, "min_quantity": 2.5, "max_quantity": 90.5}),
        (EPQ, {"price_breaks": "7.5:9.8; 60.2:9.7"}),
        (Credit, {"supplier_days": 30, "interest_charged": 0.2, "interest_earned": 0.1}),
        (Quality, {"defect_rate": 0.1}),
    ],
)
def test_the_whole_lot_is_the_cheapest_whole_lot(made, more):
    demand = np.exp(np.random.default_rng(1).uniform(-2, 7, 400))
    item = made(demand=demand, setup_cost=20, carrying_rate=0.3, unit_cost=10, **more)
    lots = np.arange(np.ceil(more.get("min_quantity", 1)), more.get("max_quantity", 200))
    costs = item.evaluate(lots[:, None]).annual_cost
    assert item.solve().whole_quantity.tolist() == lots[costs.argmin(axis=0)].tolist()


def test_a_pack_or_a_unit_may_allow_fractions():
    item = EPQ(demand=21, setup_cost=50, holding_cost=1000)
    assert item.replace(pack_size=0.25).solve().whole_quantity == 1.5
    assert item.replace(unit_of_measure=["KG", "box", None]).solve().whole_quantity == approx([2.1**0.5, 2, 2])


def test_a_shelf_life_caps_the_lot():
    milk = EPQ(demand=1200, setup_cost=50, holding_cost=2, unit_cost=1, shelf_life_days=25)
    assert milk.replace(decay_rate=0.5).solve().cycle == approx(25 / 365)
    assert milk.replace(pack_size=12).solve().quantity == 72
    assert milk.replace(shelf_life_days=400).solve().note == ""
    with pytest.raises(InputError, match=r"shelf_life_days is 25, in which only 82\.19"):
        milk.replace(min_quantity=100)


def test_whole_lots_keep_within_a_shared_limit():
    items = pd.DataFrame({"demand": [1000, 4000], "setup_cost": 20, "holding_cost": 1, "unit_space": 1})
    assert solve_with_limits(items, space_limit=32.9)[0].whole_quantity.tolist() == [10, 21]
