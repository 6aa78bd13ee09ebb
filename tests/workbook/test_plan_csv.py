"""How the numbers of a plan are spelled in a CSV file."""

from math import inf, nan

from xl_inventory.support.table import Table, numbers
from xl_inventory.workbook.plan_csv import write_csv


def test_numbers_keep_their_digits_and_their_rows(tmp_path):
    figures = [500, 0.1 + 0.2, nan, 500, -0.0, 0.0, 1e-5, 1e16, inf]
    write_csv(Table("", "", [numbers("figure", figures, "units")]), tmp_path / "plan.csv")
    written = (tmp_path / "plan.csv").read_text().splitlines()
    assert written == ["figure", "500.0", "0.30000000000000004", "", "500.0", "-0.0", "0.0", "1e-05", "1e+16", "inf"]
