"""The .xlam and .xlsm files, read back by other tools, and their installation."""

import re
import sys

import openpyxl
import pytest
from lxml import etree
from oletools.olevba import VBA_Parser
from pyvbaanalysis import analyze_office_file

from tests.books import assert_sound, beside, parts_of, values_of
from xl_inventory.functions import registry
from xl_inventory.hosts.excel import project
from xl_inventory.hosts.excel.files import addin_bytes, with_macros
from xl_inventory.jobs.templates import template_bytes


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("excel")
    (folder / "a.xlam").write_bytes(addin_bytes(r"C:\My Python\python.exe"))
    (folder / "a.xlsm").write_bytes(template_bytes("planner", with_macros))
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
    modules, ours = modules_of(built / name), project.our_modules(ribbon=name == "a.xlam")
    assert all(source.strip() in modules[module] for module, source in ours.items())
    assert 'PROJECT_NAME As String = "xl_inventory"' in modules["xlwings"]
    assert "SheetExists(ActiveWorkbook, PROJECT_NAME" not in modules["xlwings"]
    assert re.findall(r"Public Function (\w+)", modules["InvFunctions"]) == list(registry())
    findings = analyze_office_file(built / name)
    assert {module: findings[module] for module in ours} == {module: [] for module in ours}
    parts = parts_of(built / name)
    code_names = {found for part in parts.values() for found in re.findall(rb'codeName="(\w+)"', part)}
    assert {each.decode() for each in code_names} == {m for m in modules if m.startswith(("Sheet", "ThisWorkbook"))}


def test_the_vba_keeps_within_excels_limits():
    for source in project.our_modules(ribbon=True).values():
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
    assert [b"[0]!InvSensitivity" in button for button in buttons] == [True] * 5
    assert openpyxl.load_workbook(built / "a.xlsm")["xl_inventory.conf"].sheet_state == "hidden"
    assert round(beside(values_of(built / "a.xlsm")["EPQ"], "Present value", 7).value, 2) == 40398.57


def test_install_check_and_uninstall(run, tmp_path, monkeypatch):
    def addin(action):
        return run("addin", action, "--host", "excel", "--profile", tmp_path)

    status, words = addin("check")
    assert (status, "not installed" in words, "addin install" in words) == (1, True, True)
    assert addin("install")[0] == addin("install")[0] == addin("check")[0] == 0
    assert [path.parent.name for path in tmp_path.rglob("*.*")] == ["XLSTART"]
    with monkeypatch.context() as changed:
        changed.setattr(sys, "executable", "/elsewhere/python")
        changed.setattr(project, "version", lambda name: "9.9")
        status, words = addin("check")
        assert (status, "not at this Python" in words, "another version" in words) == (1, True, True)
    assert addin("uninstall")[0] == addin("uninstall")[0] == 0
    assert list(tmp_path.rglob("*.*")) == []


def test_build_writes_both_add_ins(run, tmp_path):
    assert run("addin", "build", tmp_path)[0] == 0
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".oxt", ".xlam"]
