"""Fixtures that several folders of tests share."""

import compileall
import os
import re
import shutil
from pathlib import Path

import pytest

from tests.books import cut_down
from xl_inventory.cli import main
from xl_inventory.hosts.libreoffice.office import NOT_FOUND, find_office

WORKBOOKS = Path(__file__).parents[1] / "workbooks"


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also test in a real window, and under Wine")
    parser.addoption(
        "--odoo",
        metavar="FOLDER",
        type=Path,
        help="also import order files into Debian's Odoo, which is installed in that folder if it is not there yet",
    )


def pytest_sessionstart():
    """The tests start Python some hundred times, and where it keeps no bytecode each would compile the package."""
    compileall.compile_dir(WORKBOOKS.with_name("xl_inventory"), quiet=2)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the cores are busy with other tests


@pytest.fixture(scope="session")
def slow(request):
    if not request.config.getoption("--slow"):
        pytest.skip("left to CI: pass --slow")


@pytest.fixture(scope="session")
def office():
    """Skips where LibreOffice is missing, except in CI, which must have it."""
    if find_office() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NOT_FOUND)


@pytest.fixture
def whole_planner(tmp_path):
    return Path(shutil.copy(WORKBOOKS / "planner.xlsx", tmp_path))


@pytest.fixture(scope="session")
def short_planner_bytes():
    """The kept planner with only the first rows of its item table, whose 10,000 take seconds to load and save."""
    return cut_down((WORKBOOKS / "planner.xlsx").read_bytes(), last_item_row=40)


@pytest.fixture
def planner(tmp_path, short_planner_bytes):
    (path := tmp_path / "planner.xlsx").write_bytes(short_planner_bytes)
    return path


@pytest.fixture
def planner_of(planner):
    """Gives the planner with nothing on its sheets but those that are named."""

    def planner_of(*names):
        planner.write_bytes(cut_down(planner.read_bytes(), names.__contains__))
        return planner

    return planner_of


@pytest.fixture
def run(capsys):
    """Runs the command line, and gives its exit status and all that it printed but a slow run's progress."""

    def run(*arguments):
        status = main([str(each) for each in arguments])
        return status, re.sub(r"(?m)^\[\d+ s\] .*\n", "", "".join(capsys.readouterr()))

    return run
