"""A Python of the user's own, with the package installed in it."""

import re
import shlex
import shutil

import pytest

from tests.books import values_of
from tests.conftest import WORKBOOKS
from tools import windows_python
from tools.windows_python import ROOT

ON_WINDOWS_TOO = "cli hosts/excel hosts/test_windows.py reading/test_exports.py lists/test_history.py"


@pytest.fixture(scope="module")
def python(wine):
    folder = wine.drive / "Python 3"
    windows_python.make(folder, wine.folder / "downloads", "pytest", "oletools", "pyvbaanalysis", "xlwt")
    windows_python.compile_all(folder)
    return folder / "python.exe"


def test_the_readmes_main_command_gives_the_plan_that_it_gives_here(wine, python, run, tmp_path, monkeypatch):
    arguments = shlex.split(re.search(r"\.venv/bin/xl-inventory (solve .*)", (ROOT / "README.md").read_text())[1])
    there = wine.user / "Documents" / "Пётр & Zoë 李"
    for folder in (there, tmp_path):
        shutil.copytree(WORKBOOKS, folder / "workbooks")
    done = wine.run(python, "-m", "xl_inventory", *arguments, cwd=there)
    monkeypatch.chdir(tmp_path)
    assert (done.status, run(*arguments)[0]) == (0, 0), done.words
    for ours, theirs in zip(values_of(tmp_path / "plan.xlsx"), values_of(there / "plan.xlsx"), strict=True):
        assert [cell for row in theirs.values for cell in row] == [
            pytest.approx(cell, rel=1e-6, abs=1e-6) if isinstance(cell, float) else cell
            for row in ours.values
            for cell in row
        ]


def test_install_check_and_uninstall(wine, python):
    def addin(*words):
        return wine.run(python, "-m", "xl_inventory", "addin", *words)

    assert (addin("check").status, addin("install").status, addin("check").status) == (1, 0, 0)
    (place,) = wine.user.glob("AppData/Roaming/Microsoft/Excel/XLSTART/*.xlam")
    assert "FAILED: Excel is not installed on this computer" in addin("check", "--live").words
    rules = r"HKLM\Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    assert wine.run("reg", "add", rules, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/f").status == 0
    blocked = addin("check")
    wine.run("reg", "delete", rules, "/f")
    assert (blocked.status, "child processes" in blocked.words, "ask IT" in blocked.words) == (1, True, True)
    assert (addin("uninstall").status, place.exists(), (wine.user / ".xl_inventory").exists()) == (0, False, False)


def test_the_tests_of_the_command_and_of_excel_pass_there(wine, python):
    """They include the real COM server, and every button."""
    options = ["-q", "-p", "no:cacheprovider", "-o", "addopts=--import-mode=importlib", "--tb=short", "-rs"]
    paths = [f"tests/{each}" for each in ON_WINDOWS_TOO.split()]
    done = wine.run(python, "-B", "-m", "pytest", *options, *paths, cwd=ROOT, seconds=1800)
    assert done.status == 0, done.words
    assert "tests/wine runs this" not in done.words
