import pytest

from xl_inventory.planning.catalog import all_inputs
from xl_inventory.reading.columns.headers import meaning
from xl_inventory.reading.columns.hints import near_miss
from xl_inventory.vocabulary import all_entries


@pytest.mark.parametrize(
    ("header", "name", "period"),
    [
        ("Annual_Demand_Units", "demand", "year"),
        ("AnnualDemand", "demand", "year"),
        (" DEMAND  (units / week) ", "demand", "week"),
        ("Avg daily usage", "demand", "day"),
        ("Demand p.a.", "demand", "year"),
        ("Unit cost($)", "unit_cost", None),
        ("Cost per unit [EUR]", "unit_cost", None),
        ("Ordering cost", "setup_cost", None),
        ("Order Cost (O)", "setup_cost", None),
        ("Set-up cost (K)", "setup_cost", None),
        ("ordercost", "setup_cost", None),
        ("Holding_Cost_Per_Unit", "holding_cost", None),
        ("Holding cost/unit/month", "holding_cost", "month"),
        ("Holding_Cost_%", "carrying_rate", None),
        ("Lead time (weeks)", "lead_time_days", "week"),
        ("LeadTime", "lead_time_days", None),
        ("Min. order qty", "min_quantity", None),
    ],
)
def test_usual_headers(header, name, period):
    found = meaning(header)
    assert (found.name, found.period and found.period.name) == (name, period)


@pytest.mark.parametrize(
    "header",
    ["Customer", "Annual ordering cost", "Ordering cost per unit", "Demand (000s)", "Demand (k)",
     "Total cost", "Demand growth %", "annual_holding", 7],
)  # fmt: skip
def test_headers_that_only_look_like_inputs(header):
    assert meaning(header) is None


@pytest.mark.parametrize(
    ("header", "name"),
    [("Supplier", "supplier"), ("Demand std dev", "demand_sd"), ("Shelf life", "shelf_life_days"),
     ("Order quantity", "moved_quantity"), ("Backorders", "backlog")],
)  # fmt: skip
def test_headers_that_are_not_the_input_that_they_mention(header, name):
    assert meaning(header).name == name


def test_every_name_label_and_phrase_means_its_own_field():
    for name, each in all_inputs().items():
        assert meaning(name).name == meaning(each.label).name == name
    wrong = [
        (file, phrase, found)
        for file, entries in all_entries().items()
        for name, phrases in entries["fields"].items()
        for phrase in phrases
        if (found := meaning(phrase.strip("=?"))) is None or found.name != name
    ]
    assert wrong == []


@pytest.mark.parametrize(
    ("header", "name"), [("backorder_cots", "backorder_cost"), ("Demand (000s)", "demand"), ("Colour", None)]
)
def test_near_misses(header, name):
    assert near_miss(header) == name
