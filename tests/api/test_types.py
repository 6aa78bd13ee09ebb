"""What an editor, a type checker and `help()` show a user."""

import doctest
import re
from pathlib import Path

import pytest
from mypy import api

from tests.helpers import CLASSES

SCRIPT = """\
import numpy as np
from xl_inventory import EPQ, Credit, one_way, solve_table
item = EPQ(demand=1500, setup_cost=50, holding_cost=0.3, price_breaks={400: 0.7})
lot: float = item.solve().quantity
print(round(item.evaluate(cycle=0.1).present_value, 2), item.demand, one_way(item, "demand").shape)
print(item.replace(demand=[1, 2]).solve().quantity.max(), Credit(np.ones(2), 1, 1).solve().cycle.sum())
EPQ(holdin_cost=1)  # wrong
item.solve().quantiti  # wrong
item.replace(demand=1).solve().quantiti  # wrong
item.replace(demnd=1)  # wrong
item.holdin_cost  # wrong
Credit(decay_rate=0.1)  # wrong
text: str = item.solve().quantity  # wrong
from xl_inventory import solve_tabel  # wrong
"""
# No public name has a type of these two, whose stubs are half of all that mypy would read.
SETTINGS = "[mypy]\n[mypy-scipy.*,openpyxl.*]\nfollow_imports = skip\nfollow_imports_for_stubs = True\n"


def test_mypy_flags_misspelt_names_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setenv("MYPYPATH", str(Path(__file__).parents[2]))
    (tmp_path / "user.py").write_text(SCRIPT)
    (tmp_path / "mypy.ini").write_text(SETTINGS)
    flags = [
        f"--config-file={tmp_path / 'mypy.ini'}",
        "--follow-imports=silent",
        "--cache-dir",
        str(tmp_path / "cache"),
    ]
    printed = api.run([*flags, str(tmp_path / "user.py")])[0]
    flagged = {int(line) for line in re.findall(r"user\.py:(\d+): error", printed)}
    assert flagged == {i for i, line in enumerate(SCRIPT.splitlines(), 1) if line.endswith("wrong")}, printed


@pytest.mark.parametrize("made", CLASSES.values())
def test_help_gives_units_cost_source_and_an_example_that_runs(made):
    for expected in ("(units a year)", "annual_cost", " A + " if made.__name__ != "Lifecycle" else "(A + ", "Source: "):
        assert expected in made.__doc__
    example = doctest.DocTestParser().get_doctest(made.__doc__, {}, made.__name__, None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 4)
