"""The installer's pins agree with what the project asks for. These tests need neither Wine nor --slow."""

import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from tools.windows_pins import ROOT, read_pins

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DEPENDENCIES = {canonicalize_name(each.name): each for each in map(Requirement, PROJECT["dependencies"])}
PINS = read_pins()


@pytest.mark.parametrize("name", DEPENDENCIES)
def test_a_dependency_is_pinned_within_its_range(name):
    assert name in PINS.wheels, "Run python tools/windows_pins.py."
    assert PINS.wheels[name] in DEPENDENCIES[name].specifier, "Run python tools/windows_pins.py."


def test_the_pinned_python_is_one_that_the_project_supports():
    assert PINS.python in SpecifierSet(PROJECT["requires-python"])


def test_every_conda_package_is_pinned_to_one_build():
    assert [name for name, pin in PINS.conda.items() if not re.fullmatch(r"[\w.]+=\w+", pin)] == []
