"""The .xlam and .xlsm files, read back by other tools, and their installation."""

import re
import sys
import venv
from unittest.mock import MagicMock

import openpyxl
import pytest
from lxml import etree
from oletools.olevba import VBA_Parser
from pyvbaanalysis import analyze_office_file

from tests.books import assert_sound, beside, parts_of, values_of
from tests.hosts.excel.windows import real_xlwings
from xl_inventory import __version__
from xl_inventory.errors import HostError
from xl_inventory.functions import registry
from xl_inventory.hosts.excel import files, project, server, setup
from xl_inventory.hosts.excel.files import addin_bytes, with_macros
from xl_inventory.support.cells import Area
from xl_inventory.workbook import theme
from xl_inventory.workbook.sheet import Sheet
from xl_inventory.workbook.templates import TEMPLATES
from xl_inventory.workbook.templates.self_check import self_check_sheet
from xl_inventory.workbook.xlsx import as_book


@pytest.fixture(scope="module")
def built(tmp_path_factory, short_planner_bytes):
    folder = tmp_path_factory.mktemp("excel")
    (folder / "a.xlam").write_bytes(addin_bytes(r"C:\My Python\python.exe"))
    (folder / "a.xlsm").write_bytes(with_macros(short_planner_bytes, TEMPLATES["planner"]()))
    return folder


def modules_of(path):
    parser = VBA_Parser(str(path))
    try:
        return {name.rsplit(".")[0]: code.replace("\r\n", "\n") for _, _, name, code in parser.extract_macros()}
    finally:
        parser.close()


@pytest.mark.parametrize("name", ["a.xlam", "a.xlsm"])
def test_the_vba_reads_back_and_lints_clean(built, name):
    assert_sound(built / name)
    modules, ours = modules_of(built / name), project.our_modules(is_addin=name == "a.xlam")
    assert all(source.strip() in modules[module] for module, source in ours.items())
    assert set(modules) == {*ours, "ThisWorkbook", "Sheet2"}
    assert re.findall(r"Public Function (\w+)", modules["InvFunctions"]) == list(registry())
    findings = analyze_office_file(built / name)
    assert {module: findings[module] for module in ours} == {module: [] for module in ours}
    parts = parts_of(built / name)
    code_names = {found for part in parts.values() for found in re.findall(rb'codeName="(\w+)"', part)}
    assert {each.decode() for each in code_names} == {m for m in modules if m.startswith(("Sheet", "ThisWorkbook"))}


def test_the_vba_keeps_within_excels_limits():
    for source in project.our_modules(is_addin=True).values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) < 1000
        assert max(len(statement.split("\n")) for statement in re.split(r"(?<! _)\n", source)) <= 25
    for parameters in re.findall(r"Function INV_\w+\((.*?)\) As", project.our_modules(True)["InvFunctions"], re.DOTALL):
        assert len(",".join(re.findall(r"Optional (\w+)", parameters))) < 250


def test_the_ribbon_and_the_settings(built):
    parts = parts_of(built / "a.xlam")
    controls = [each for each in etree.fromstring(parts["customUI/customUI.xml"]).iter() if each.get("id")]
    assert {"Sensitivity sheets", "Solve item list", "New from template"} < {each.get("label") for each in controls}
    assert len({each.get("id") for each in controls}) == len(controls)
    for action in {each.get("onAction") for each in controls} - {None}:
        assert f"Sub {action}(control As IRibbonControl)" in modules_of(built / "a.xlam")["InvRibbonTab"]
    assert b"addin.macroEnabled" in parts["[Content_Types].xml"]
    assert rb"C:\My Python\python.exe" in parts["xl/worksheets/sheet1.xml"]


def test_a_macro_template_has_the_button_on_each_calculator_and_its_values(built):
    buttons = [part for name, part in parts_of(built / "a.xlsm").items() if name.endswith(".vml")]
    assert [b"[0]!InvSensitivity" in button and b"Sensitivity sheets" in button for button in buttons] == [True] * 6
    assert "xl_inventory.conf" not in openpyxl.load_workbook(built / "a.xlsm").sheetnames
    assert not any(sys.prefix in source for source in modules_of(built / "a.xlsm").values())
    assert round(beside(values_of(built / "a.xlsm")["EPQ"], "Present value", 7).value, 2) == 40398.57


def test_install_check_and_uninstall(run, tmp_path, monkeypatch):
    def addin(action):
        return run("addin", action, "--host", "excel", "--profile", tmp_path)

    status, words = addin("check")
    assert (status, "not installed" in words, "addin install" in words) == (1, True, True)
    assert addin("install")[0] == addin("install")[0] == addin("check")[0] == 0
    assert len(list(tmp_path.glob("Microsoft/Excel/XLSTART/*.xlam"))) == 1
    assert (tmp_path / ".xl_inventory" / "python.txt").read_text("utf-16").startswith(sys.prefix)
    with monkeypatch.context() as changed:
        changed.setattr(sys, "executable", "/elsewhere/python")
        changed.setattr(project, "ARGUMENTS", ("-m", "other"))
        status, words = addin("check")
        assert (status, "not at this Python" in words, "another version" in words) == (1, True, True)
    assert addin("uninstall")[0] == addin("uninstall")[0] == 0
    assert list(tmp_path.rglob("*.*")) == []


def settings_of_the_first_release(python):
    sheet = Sheet("xl_inventory.conf")
    sheet.put_row(0, 0, ["Interpreter_Win", python], theme.PLAIN)
    return as_book([sheet])


@pytest.mark.parametrize(
    ("name", "stand_in", "built_by"),
    [("__version__", "0.1.10", "0.1.10"), ("_settings", settings_of_the_first_release, "0.1.0")],
)
def test_check_names_both_versions_though_the_macros_are_the_same(run, tmp_path, monkeypatch, name, stand_in, built_by):
    with monkeypatch.context() as earlier:
        earlier.setattr(files, name, stand_in)
        run("addin", "install", "--host", "excel", "--profile", tmp_path)
    status, words = run("addin", "check", "--host", "excel", "--profile", tmp_path)
    assert status == 1
    assert f"by {built_by}, and this is {__version__}." in words


def test_the_installers_user_is_not_sent_to_pip(tmp_path, monkeypatch):
    (tmp_path / "python311._pth").touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(project, "find_spec", lambda name: None)
    with pytest.raises(HostError, match=r"is missing: run xl_inventory-setup\.exe again"):
        project.with_our_project(is_addin=True)


def test_the_installers_user_is_given_the_whole_path_of_the_command(run, tmp_path, monkeypatch):
    (tmp_path / "runtime").mkdir()
    (tmp_path / "runtime" / "python311._pth").touch()
    (tmp_path / "items.csv").write_text("item,demand,holding_cost\na,100,1\n")
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "runtime"))
    _, words = run("solve", tmp_path / "items.csv")
    assert str(tmp_path / "xl-inventory.cmd") in words


def test_the_self_check_names_the_start_menus_check():
    verdict = next(block for block in self_check_sheet().blocks if block.area == Area(3, 0))
    assert "Check the add-in in the Start menu" in verdict.rows[0][0].text


def test_build_writes_both_add_ins(run, tmp_path):
    assert run("addin", "build", tmp_path)[0] == 0
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".oxt", ".xlam"]


def test_check_passes_on_what_python_said_now_and_to_excel(run, tmp_path, monkeypatch):
    """The add-in's Python is a new, empty environment in a folder that no ANSI code page can spell."""
    venv.create(tmp_path / "Пётр 李")
    monkeypatch.setattr(sys, "executable", str(next((tmp_path / "Пётр 李").glob("[bS]*/python*"))))
    assert run("addin", "install", "--host", "excel", "--profile", tmp_path)[0] == 0
    (tmp_path / ".xl_inventory" / "excel_failure.txt").write_text("Python stopped. DLL für numpy", "utf-16")
    status, words = run("addin", "check", "--host", "excel", "--profile", tmp_path)
    assert (status, "No module named 'xl_inventory'" in words, "DLL für numpy" in words) == (1, True, True)
    assert "Пётр 李" in words
    assert f'" {" ".join(server.ARGUMENTS)} "' in project.our_modules(True)["InvWindows"]


def test_the_add_ins_python_imports_nothing_from_the_current_folder(tmp_path, monkeypatch):
    for name in ("random", "numpy", "xl_inventory"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('a stray file was imported')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", ".")
    assert setup.why_not_started(sys.executable) == ""


@pytest.mark.skipif(sys.platform == "win32", reason="test_com_server.py starts the real one")
def test_the_server_registers_this_excels_class_and_says_ready(monkeypatch, capsys):
    com_server, _ = real_xlwings()
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, getattr(sys, name))
    monkeypatch.setattr(server, "_end_with", lambda process: None)
    monkeypatch.setattr(com_server.logger, "handlers", [])
    monkeypatch.setattr(com_server, "threading", MagicMock())
    monkeypatch.setattr(
        com_server.win32event, "MsgWaitForMultipleObjects", lambda *_: com_server.win32event.WAIT_OBJECT_0
    )
    server.serve(0xBEEF)
    com_server.pywintypes.IID.assert_called_with("{7D1B5C0E-52A4-4E0B-9C65-00000000BEEF}")
    assert capsys.readouterr().out == "ready\n"
