"""Our VBA wrappers, run in LibreOffice's VBA mode into xlwings' real `call_udf`. Windows is stood in for."""

import sys
from pathlib import Path

from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba import ExcelFile, VBAModuleKind

from tests.books import write_book
from tests.hosts.libreoffice.running import in_office
from xl_inventory.hosts.excel.files import with_macros
from xl_inventory.hosts.excel.project import our_modules
from xl_inventory.hosts.libreoffice.office import scratch_profile
from xl_inventory.workbook.sheet import Sheet

HERE = Path(__file__).parent


def run_vba(folder, rows, cells, macros=(), starts_broken=False):
    content = write_book(folder / "a.xlsx", S=rows).read_bytes()
    (folder / "a.xlsm").write_bytes(with_macros(content, [Sheet("S")]))
    with ExcelFile(folder / "a.xlsm") as book:
        book.vba_project().add_module("Server", (HERE / "Server.bas").read_text(), kind=VBAModuleKind.other)
        book.set_module("InvWindows", (HERE / "Windows.bas").read_text().replace("STARTS_BROKEN", str(starts_broken)))
        bridge = book.get_module("InvBridge")  # LibreOffice lacks these two members
        for member, nearest in ((".Value2", ".Value"), ("Application.CalculateFull", "ThisComponent.calculateAll")):
            bridge = bridge.replace(member, nearest)
        book.set_module("InvBridge", bridge)
        book.save()
    command = [sys.executable, str(HERE / "windows.py")]
    return in_office(
        scratch_profile(folder / "profile"), "with_vba", (folder / "a.xlsm").as_uri(), command, cells, macros
    )


def test_numbers_errors_rows_and_tables_reach_the_cells(office, tmp_path):
    rows = [
        ["demand", "setup_cost", "holding_cost", ArrayFormula("D1:E3", '=INV_SOLVE("epq",A1:C3,"quantity,cycle")')],
        [1000, 20, 1],
        [-1, 20, 1],
        ["=INV_EPQ_QUANTITY(A2,20,C2,Z1)", "=INV_EPQ_QUANTITY(A3,20,1)", '=INV_EPQ_COST("x",1,1)'],
        [ArrayFormula("A5:C5", "=INV_EPQ_QUANTITY(A2:C2,20,10)")],
    ]
    shown = run_vba(tmp_path, rows, ["A4", "B4", "C4", "D2", "E2", "D3", "C5"], [["InvWindows.Tally"]])
    assert shown[:-1] == ["200", "Error 2036", "Error 2015", "200", "0.2", "Error 2036", "2"]  # as Calc shows a CVErr
    assert shown[-1] == "1 launches, 1 waits, kept: "


def test_a_failed_start_is_tried_once_until_a_button_is_pressed_and_a_dead_python_is_replaced(office, tmp_path):
    tally, one_call = ["InvWindows.Tally"], ["InvWindows.OneCall"]
    macros = [tally, ["InvWindows.Mend"], one_call, ["InvBridge.InvReply", "reconnect"], one_call]
    macros += [["InvWindows.KillPython"], one_call, tally]
    shown = run_vba(tmp_path, [["=INV_EPQ_QUANTITY(100,2,1)"] * 3], ["A1", "C1"], macros, starts_broken=True)
    assert shown[:5] == [*["Error 2042"] * 2, "1 launches, 1 waits, kept: No module named numpy", "", "Error 2042"]
    assert shown[5].startswith("Connected to xl_inventory")
    assert shown[6:] == ["20", "", "20", "3 launches, 3 waits, kept: "]


def test_a_long_message_is_parted_between_words_and_no_helper_is_offered_as_a_function(office, tmp_path):
    message = "a word " * 400
    (pages,) = run_vba(tmp_path, [[1]], [], [["InvBridge.InvPages", message]])
    assert (len(pages), max(map(len, pages)) < 1000) == (4, True)
    assert "".join(page.removesuffix("...") for page in pages) == message
    offered = [name for name, source in our_modules(True).items() if "Public Function" in source]
    assert [name for name in offered if "Option Private Module" not in our_modules(True)[name]] == ["InvFunctions"]
