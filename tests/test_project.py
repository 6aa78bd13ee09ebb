"""The promises about the project as a whole: its public surface, its quick start, and adding a model."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.public_surface import surface


def test_the_public_surface_changes_only_on_purpose():
    assert surface() == Path(__file__).with_name("public_surface.txt").read_text().splitlines()


def test_one_new_module_adds_a_model_everywhere(tmp_path):
    (tmp_path / "twin.py").write_text(
        "from .lifecycle import Lifecycle\nclass Twin(Lifecycle):\n"
        "    name, class_name = 'twin', 'Twin'\nMODEL = Twin()"
    )
    code = f"""
import xl_inventory.models
xl_inventory.models.__path__.append({str(tmp_path)!r})
from xl_inventory import Twin
from xl_inventory.functions import call
from xl_inventory.hosts.libreoffice.oxt import basic_source
from xl_inventory.workbook.templates import TEMPLATES
print(Twin(100, 2, 1, min_quantity=30).solve().quantity, round(call("INV_TWIN_QUANTITY", [100, 2, 1])))
print("INV_TWIN_COST" in basic_source(), "Twin" in [sheet.name for sheet in TEMPLATES["planner"]()])
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["30.0", "20", "True", "True"]


@pytest.mark.parametrize(
    ("code", "spared"),
    [
        ("import xl_inventory.cli", {"numpy", "subprocess"}),
        (
            "from xl_inventory.functions import call; call('INV_EPQ_COST', [1, 1, 1])",
            {"pandas", "scipy", "tomllib", "xl_inventory.reading.columns"},
        ),
    ],
)
def test_a_quick_start_imports_nothing_heavy(code, spared):
    loaded = subprocess.check_output([sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"], text=True)
    assert not spared & set(loaded.split())
