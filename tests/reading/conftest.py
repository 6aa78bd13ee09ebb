import pytest

from xl_inventory import solve_file

COSTS = {"setup_cost": 50, "holding_cost": 1.46}


@pytest.fixture
def write(tmp_path):
    """Writes a CSV whose lines are parted by " | "."""

    def write(text, name="list.csv"):
        (tmp_path / name).write_text(text.replace(" | ", "\n") + "\n", encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def orders(write):
    """With these costs an item that sells 3,650 a year has a lot of 500, and at 10 days' lead time a point of 100."""

    def orders(text, sales=None, values=None, **options):
        history = sales and write(sales, "sales.csv")
        values = COSTS | {"lead_time_days": 10} | (values or {})
        return solve_file(write(text), history=history, values=values, **{"today": "2026-12-01"} | options)

    return orders
