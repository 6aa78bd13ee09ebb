import pytest

from xl_inventory.lists.columns.headers import meaning, near_miss
from xl_inventory.planning.catalog import all_inputs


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
    assert meaning(header)[:2] == (name, period)


@pytest.mark.parametrize(
    "header",
    ["Supplier", "Customer", "Annual ordering cost", "Ordering cost per unit", "Demand (000s)", "Demand (k)",
     "Total cost", "Demand std dev", "Demand growth %", "annual_holding", "Order quantity", "Shelf life", "Sales", 7],
)  # fmt: skip
def test_headers_that_only_look_like_inputs(header):
    assert meaning(header) is None


def test_every_declared_name_label_and_synonym_is_understood():
    for name, each in all_inputs().items():
        for text in (name, each.label, *each.synonyms):
            assert meaning(text.rstrip("?")).name == name, text


@pytest.mark.parametrize(
    ("header", "name"), [("backorder_cots", "backorder_cost"), ("Demand (000s)", "demand"), ("Colour", None)]
)
def test_near_misses(header, name):
    assert near_miss(header) == name
