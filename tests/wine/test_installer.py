"""The installer, on a Windows that has no Python."""

import os
import shutil
import subprocess
import sys
import time
from importlib.metadata import distributions

import pytest
from packaging.utils import canonicalize_name

from tools.make_installer import FILE_NAME
from tools.windows_python import PINS, ROOT, VERSION
from tools.wine import windows_path

KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xl_inventory"
AN_EXCEL_WINDOW = """
import sys, win32gui
kind = win32gui.WNDCLASS()
kind.lpszClassName, kind.lpfnWndProc = "XLMAIN", {}
win32gui.CreateWindow(win32gui.RegisterClass(kind), "Book1", 0, 0, 0, 0, 0, 0, 0, 0, None)
print("open", flush=True)
sys.stdin.read()
"""


@pytest.fixture(scope="module")
def installer(wine):
    subprocess.run([sys.executable, ROOT / "tools" / "make_installer.py", wine.folder / "dist"], check=True)
    return wine.folder / "dist" / FILE_NAME


@pytest.fixture(scope="module")
def home(wine, installer):
    assert wine.run(installer, "/S").status == 0
    return wine.user / "AppData" / "Local" / "Programs" / "xl_inventory"


def test_it_brings_the_add_in_the_samples_and_the_licences(wine, installer, home):
    assert installer.stat().st_size < 120e6
    assert (wine.user / "AppData/Roaming/Microsoft/Excel/XLSTART/xl_inventory.xlam").exists()
    (link,) = wine.user.glob("AppData/Roaming/**/xl_inventory/Inventory tutorial.lnk")
    assert b"sample_export.xlsx" in link.read_bytes()
    assert (wine.user / "Documents/xl_inventory/sample_export.xlsx").exists()
    licensed = {path.name.partition("-")[0] for path in (home / "licences").iterdir()}
    assert {"python", "numpy", "scipy", "pandas", "pywin32", "xlwings", "ucrt", "formualizer"} < licensed
    assert not (home / "runtime/Lib/site-packages/xlwings/pro").exists()
    assert wine.run("reg", "query", KEY).status == 0


def test_it_bundles_the_pinned_wheels_and_no_others(home):
    installed = distributions(path=[str(home / "runtime" / "Lib" / "site-packages")])
    versions = {canonicalize_name(each.name): each.version for each in installed}
    del versions["xl-inventory"]
    assert versions == PINS.wheels


def test_it_bundles_the_pinned_python(wine, home):
    done = wine.run(home / "runtime" / "python.exe", "--version")
    pinned_version = PINS.conda["python"].partition("=")[0]
    assert done.words.split()[-1] == pinned_version


def test_a_cell_function_answers_whatever_other_packages_the_user_has(wine, home):
    version = "Python" + VERSION.replace(".", "")
    others = wine.user / "AppData" / "Roaming" / "Python" / version / "site-packages"
    others.mkdir(parents=True)
    (others / "numpy.py").write_text("raise SystemExit('a package of the user was imported')")
    (others / "stop.pth").write_text("import os; os._exit(3)")
    done = wine.run(home / "runtime" / "python.exe", windows_path(ROOT / "tests/hosts/excel/as_vba.py"))
    assert float(done.words.split()[-1]) == pytest.approx(200), done.words


def test_nothing_that_the_commands_need_was_left_out_or_is_compiled_later(wine, home):
    before, samples = set(home.rglob("*")), wine.user / "Documents" / "xl_inventory"
    for words in (
        "solve sample_stock.csv --history sample_sales.csv --open-orders sample_open_orders.csv -o plan.xlsx",
        "solve sample_items.csv --budget 20000 -o plan.csv",
        "schedule planner.xlsx --sheet One*machine",
        "recalc huang_2006.xlsx -o fresh.xlsx",
        "sensitivity su_chou_lin.xlsx -o drawn.xlsx",
        "templates new --macros --only huang_2006",
        "addin check",
    ):
        arguments = [each.replace("*", " ") for each in words.split()]
        done = wine.run("cmd", "/c", windows_path(home / "xl-inventory.cmd"), *arguments, cwd=samples)
        assert done.status == 0, done.words
    assert set(home.rglob("*")) == before


@pytest.mark.parametrize("holder", ["Excel", "our Python"])
def test_nothing_is_changed_while_it_is_in_use(wine, installer, home, holder):
    runtime = home / "runtime"
    if holder == "Excel":
        runtime = shutil.copytree(runtime, wine.drive / "other", copy_function=os.link)
        for program in runtime.glob("python*.exe"):  # a copy, so that only the window is in the way
            program.unlink()
            shutil.copy(home / "runtime" / program.name, program)
    code = AN_EXCEL_WINDOW if holder == "Excel" else "import sys; print('open', flush=True); sys.stdin.read()"
    (home / "runtime" / "witness").touch()
    with wine.start(runtime / "python.exe", "-c", code) as process:
        assert process.stdout.readline().strip() == b"open"
        assert (wine.run(installer, "/S").status, (home / "runtime" / "witness").exists()) == (2, True)


def test_an_upgrade_and_an_uninstall_keep_the_users_files(wine, installer, home):
    edited, notes = wine.user / "Documents/xl_inventory/planner.xlsx", home / "my notes.txt"
    for path in (edited, notes, home / "runtime" / "outdated.py"):
        path.write_text("mine")
    assert wine.run(installer, "/S").status == 0
    assert not (home / "runtime" / "outdated.py").exists()
    assert wine.run(home / "uninstall.exe", "/S").status == 0
    for _ in range(120):  # the uninstaller hands over to a copy of itself, whose last step is this key
        if wine.run("reg", "query", KEY).status:
            break
        time.sleep(1)
    assert (edited.read_text(), list(home.iterdir())) == ("mine", [notes])
    assert not [*wine.user.glob("AppData/Roaming/**/xl_inventory*"), *wine.user.glob(".xl_inventory")]
