"""The extension in real LibreOffice."""

import datetime
import shutil
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from pytest import approx

from tests.books import beside, saved_by_excel, values_of, write_book
from tests.conftest import WORKBOOKS
from tests.hosts.libreoffice.running import in_office
from xl_inventory import recalculate, solve_file
from xl_inventory.hosts.libreoffice import oxt, recalculation
from xl_inventory.hosts.libreoffice.office import scratch_profile
from xl_inventory.hosts.libreoffice.oxt import extension_bytes
from xl_inventory.hosts.libreoffice.setup import add_extension
from xl_inventory.jobs import templates
from xl_inventory.workbook.templates import TEMPLATES


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_template_agrees_with_the_embedded_engine(profile, planner, tmp_path, monkeypatch, name):
    copy_profile = partial(shutil.copytree, profile, dirs_exist_ok=True)  # quicker than installing six times
    monkeypatch.setattr(recalculation, "add_extension", lambda folder, _: copy_profile(folder))
    book = planner if name == "planner" else WORKBOOKS / f"{name}.xlsx"
    assert recalculate(book, tmp_path / "out.xlsx", "libreoffice").failures == ()
    live = values_of(tmp_path / "out.xlsx")
    for sheet in values_of(book):
        if sheet.title == "Self-check":
            assert live[sheet.title]["A4"].value.startswith("PASS")
            continue
        for cell in sheet._cells.values():  # only those that the file has
            expected = approx(cell.value, rel=1e-9, abs=1e-9) if isinstance(cell.value, float) else cell.value
            assert live[sheet.title][cell.coordinate].value == expected, (sheet.title, cell.coordinate)


def test_cells_that_show_a_hidden_array_follow_the_first_edit(profile):
    def after(book, *edit):
        return in_office(profile, "first_edit", (WORKBOOKS / book).as_uri(), *edit)

    sheet = values_of(WORKBOOKS / "planner.xlsx")["EPQ"]
    row = next(cell.row for cell in sheet["H"] if cell.value == "stock") + 1
    opening_stock, backlog = after("planner.xlsx", "EPQ", "B7", 3000, [f"H{row}", "H9"])
    assert -opening_stock == approx(backlog)
    assert backlog != approx(sheet["H9"].value)
    assert after("planner.xlsx", "Items", "B4", 150, ["BB10"])[0] < 1500
    columns = {
        cell.value: cell.column_letter for cell in reversed(values_of(WORKBOOKS / "huang_2006.xlsx")["Examples"][5])
    }
    cycle = after("huang_2006.xlsx", "Examples", f"{columns['Selling price']}6", 100, [f"{columns['Exact']}6"])
    assert cycle == approx([0.0881917], abs=1e-7)  # the paper's second row


def test_the_sensitivity_button(profile, planner_of, tmp_path):
    planner, once, twice = planner_of("About", "EPQ", "Credit"), tmp_path / "once.xlsx", tmp_path / "twice.xlsx"
    classic = [["set", "EPQ", cell, ""] for cell in ("B13", "B15", "B16")]
    steps = [*classic, ["set", "EPQ", "B8", "200"], ["press", "EPQ", "sensitivity"], ["save", once.as_uri()]]
    steps += [["set", "About", "E1", "=$'EPQ one-way'.C9"], ["set", "EPQ", "B8", "50"]]
    in_office(
        profile, "act", planner.as_uri(), [*steps, ["press", "EPQ tornado", "sensitivity"], ["save", twice.as_uri()]]
    )
    first, second, original = map(values_of, (once, twice, planner))
    assert first.sheetnames == second.sheetnames == [*original.sheetnames, "EPQ one-way", "EPQ two-way", "EPQ tornado"]
    for book, setup in ((first, 200), (second, 50)):
        lot = (2 * setup * 1500 / 0.2) ** 0.5
        assert beside(book["EPQ"], "Quantity", 7).value == book["EPQ one-way"]["C9"].value == approx(lot)
        assert book["EPQ two-way"]["D10"].value == approx(0.2 * lot)
        assert [len(book[name]._charts) for name in ("EPQ", "EPQ one-way", "EPQ tornado")] == [3, 10, 2]
    series = second["EPQ one-way"]._charts[0].series
    assert [(s.xVal.numRef.f[-11:], s.yVal.numRef.f[-11:]) for s in series] == [("!$A$7:$A$11", "!$I$7:$I$11")]
    assert second["About"]["E1"].value == approx(750_000**0.5)
    assert [c.value for c in second["Credit"]["B"][:30]] == [c.value for c in original["Credit"]["B"][:30]]


def test_the_solve_button_and_new_from_template(profile, tmp_path):
    rows = [
        ["SKU", "Demand", "Order cost", "Holding cost", "Unit cost"],
        ["007", 1000, 20, 0.1, 10],
        ["b", "=1/0", 1, 0, 1],
    ]
    path, saved = write_book(tmp_path / "in.xlsx", List=rows), tmp_path / "out.xlsx"
    book = openpyxl.load_workbook(path)
    book.active["D2"].number_format = "0%"
    book.save(path)
    steps = [["set", "List", "A3", "'=A1"], *[["press", "List", "solve"]] * 2]
    documents = in_office(
        profile, "act", path.as_uri(), [*steps, ["save", saved.as_uri()], ["press", "List", "template/huang_2006"]]
    )
    book = values_of(saved)
    assert book.sheetnames == ["List", "List what to order", "List failed rows", "List summary", "List plan"]
    assert [book["List plan"][cell].value for cell in ("A5", "F5", "A6")] == ["007", approx(200), "=A1"]
    assert "#DIV/0!" in book["List failed rows"]["C5"].value
    assert ["", ["About", "Calculator", "Model", "Examples", "Calculator printed"]] in documents


def test_the_menu_and_toolbar_have_every_action(profile):
    labels = ["Solve item list", "List settings", "Explain", "Correct item", "Send orders", "Plan by period"]
    labels += ["Schedule machine", "Sensitivity sheets", "Insert function"]
    assert in_office(profile, "menu_and_toolbar") == [[*labels, "New from template", "Help"]] * 2


def test_a_csv_that_lacks_costs_goes_on_in_a_new_workbook_with_settings(profile, tmp_path):
    (path := tmp_path / "list.csv").write_text("SKU,Moved,Unit cost\nA,100,10\n")
    steps = [["press", "solve"], ["sheets"], ["show", "A3"], ["set", "B5", "50"], ["set", "B7", "0.2"]]
    steps += [["set", "F6", "demand"], ["set", "G6", "month"], ["press", "solve"], ["sheets"], ["show", "B5"]]
    steps += [["go", "list", "A1"], ["set", "B2", "400"], ["press", "solve"], ["show", "B5"]]
    found = in_office(profile, "session", path.as_uri(), [*steps, ["save", (tmp_path / "kept.xlsx").as_uri()]])
    assert found[1] == ["list settings", {"csv": ["list"], "": ["list", "list settings"]}]
    assert ("demand" in found[2], "--" in found[2]) == (True, False)
    assert (found[4][0], found[5], found[7]) == ("list what to order", "245", "490")
    assert solve_file(tmp_path / "kept.xlsx").whole_quantity.tolist() == [490]


def test_a_press_that_draws_sheets_is_not_offered_to_undo(profile, planner_of):
    planner = planner_of("EPQ")
    steps = [["go", "EPQ", "B7"], ["set", "B8", "60"], ["press", "sensitivity"], ["undo"], ["go", "EPQ", "B7"]]
    found = in_office(profile, "session", planner.as_uri(), [*steps, ["set", "B8", "70"], ["undo"], ["show", "B8"]])
    assert (found[1], len(found[2]), found[3]) == ([], 1, "60")


def test_explaining_a_cell_and_inserting_a_function(profile, planner_of):
    planner = planner_of("About", "Items", "EPQ")
    formulas = {
        "=INV_EPQ_QUANTITY($EPQ.B7-2000;50;0.3)": "demand is -500",
        '=2*INV_EPQ_QUANTITY($EPQ.B7;50;"";15;2)': "15% is written 0.15",
        '=INV_SOLVE("credit";$EPQ.A7:B17;"quantity")': "decay_rate is not used",
        "=1+1": "has no INV_ function",
    }
    steps = [step for each in formulas for step in (["go", "About", "F1"], ["set", "F1", each], ["press", "explain"])]
    steps += [["press", "insert/auto"], ["go", "About", "F3"], ["press", "insert/auto"], ["show", "G9"]]
    steps += [["go", "About", "J3"], ["press", "insert/safety_stock"], ["show", "K9"]]
    steps += [["go", "Items", "BB11"], ["set", "B11", "9000"], ["press", "explain"], ["press", "help"], ["sheets"]]
    found = in_office(profile, "session", planner.as_uri(), steps)
    assert [words in said for words, said in zip(formulas.values(), found, strict=False)] == [True] * 4
    assert ("not empty" in found[4], found[6], found[8]) == (True, "612.37", "84.68")
    assert ("production_rate is 4,500" in found[9], found[11][1][""]) == (True, ["Help"])


def test_the_buttons_work_on_a_planner_of_format_1(profile, tmp_path):
    stored = shutil.copy(next(Path(__file__).parents[2].glob("stored/**/*planner*.xlsx")), tmp_path)
    steps = [["go", "Items", "B10"], ["press", "explain"], ["press", "solve"], ["show", "A5"]]
    steps += [["go", "Credit", "B7"], ["press", "sensitivity"], ["sheets"]]
    found = in_office(profile, "session", Path(stored).as_uri(), steps)
    assert ("B10: " in found[0], "items solved" in found[1], found[2]) == (True, True, "Bearing 6204")
    assert found[4][0] == "Credit one-way"


def test_the_planner_takes_ten_thousand_rows(profile, whole_planner):
    rows = [[f"P{i}", i, 50, 10, 0.2] for i in range(17, 10_010)]
    steps = [["go", "Items", "A1"], ["paste", "A17:E10009", rows], *(["show", f"BB{row}"] for row in (200, 800, 9800))]
    steps[1:1] = [["paste", "A17:E300", rows[:284]], ["show", "BB288"], ["show", "BB5000"]]
    assert in_office(profile, "session", whole_planner.as_uri(), steps) == ["120.00", "", "100.00", "200.00", "700.00"]


@pytest.mark.skipif(not shutil.which("pgrep"), reason="needs pgrep to find the worker")
def test_a_dead_worker_is_restarted(profile):
    assert in_office(profile, "before_and_after_killing_the_worker") == ["20", 1, "40"]


def test_a_missing_worker_then_a_reinstall_then_an_uninstall(office, run, tmp_path):
    def addin(action):
        return run("addin", action, "--host", "libreoffice", "--profile", tmp_path)

    add_extension(scratch_profile(tmp_path), extension_bytes(str(tmp_path / "no" / "python")))
    assert in_office(tmp_path, "cell_shows", "=INV_EPQ_QUANTITY(100;2;1)") == "#N/A"
    status, words = addin("check")
    assert (status, "not at this Python" in words) == (1, True)
    assert addin("install")[0] == addin("uninstall")[0] == 0
    assert in_office(tmp_path, "cell_shows", "=INV_EPQ_QUANTITY(100;2;1)") == "#NAME?"
    assert not [path for path in tmp_path.rglob("*") if "inventory" in path.name.lower()]
    assert "not installed" in addin("check")[1]


def test_the_check_notices_an_extension_of_another_version(office, run, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(oxt, "__version__", "0.1.0")
        add_extension(scratch_profile(tmp_path), extension_bytes())
    status, words = run("addin", "check", "--host", "libreoffice", "--profile", tmp_path)
    assert status == 1
    assert "built by another version of xl_inventory, 0.1.0" in words


def test_an_open_office_is_left_alone(office, run, tmp_path):
    (tmp_path / ".lock").touch()
    status, words = run("addin", "install", "--host", "libreoffice", "--profile", tmp_path)
    assert (status, "close it" in words) == (2, True)


def test_a_workbook_saved_by_excel_is_live(profile, tmp_path):
    url, cells = saved_by_excel(tmp_path / "a.xlsx").as_uri(), ["B1", "B2", "B3", "B4", "C1", "B5", "C2"]
    assert in_office(profile, "first_edit", url, "S", "A1", 900, cells) == approx([60] * 5 + [40] * 2)


def test_the_live_check_reports_each_step(profile, run, short_planner_bytes, tmp_path, monkeypatch):
    monkeypatch.setattr(templates, "template_bytes", {"planner": short_planner_bytes}.get)
    (tmp_path / "random.py").write_text("raise SystemExit('a stray file was imported')")
    monkeypatch.chdir(tmp_path)
    status, words = run("addin", "check", "--live", "--host", "libreoffice", "--profile", profile)
    assert (status, words.count("LibreOffice: ok:"), "self-check: PASS" in words) == (0, 4, True)
    assert "7 items solved" in words


def test_nothing_is_imported_from_the_folder_that_calc_is_in(profile, tmp_path):
    for name in ("random", "json", "numpy"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit")
    assert in_office(profile, "cell_shows_in_folder", str(tmp_path), "=INV_EPQ_QUANTITY(100;2;1)") == "20"


def test_the_buttons_that_plan_items_together(profile, planner_of, tmp_path):
    pressed = {"Joint orders": "solve", "By period": "phase", "One machine": "schedule"}
    planner = planner_of(*pressed)
    steps = [["press", *each] for each in pressed.items() for _ in range(2)]
    in_office(profile, "act", planner.as_uri(), [*steps, ["save", (tmp_path / "out.xlsx").as_uri()]])
    book = values_of(tmp_path / "out.xlsx")
    added = book.worksheets[len(openpyxl.load_workbook(planner, read_only=True).sheetnames) :]
    numbers = [cell for sheet in added for row in sheet.values for cell in row if isinstance(cell, int | float)]
    assert (approx(1397.49776) in numbers, approx(7697.5, abs=0.5) in numbers) == (True, True)
    assert "By period orders" in book.sheetnames
    assert sum(len(sheet._charts) for sheet in added if sheet.title.startswith("One machine")) == 1


def test_a_workbook_that_counts_its_dates_from_1904(profile, tmp_path):
    """100 in stock at 10 a day are to be ordered in ten days. A formula is refused where it would need the dates."""
    book = openpyxl.Workbook()
    book.epoch, book.active.title = CALENDAR_MAC_1904, "List"
    book.active.append(["item", "demand", "setup_cost", "holding_cost", "on_hand", "today"])
    book.active.append(["A", 3650, 50, 1.46, 100, datetime.date(2026, 12, 1)])
    calls = ['INV_SOLVE("epq",List!A1:E2,"order_date")', 'INV_SOLVE("epq",List!A1:F2,"order_now")']
    book.create_sheet("Own").append([f"={call}" for call in (*calls, "INV_EPQ_QUANTITY(3650,50,1.46)")])
    book.save(source := tmp_path / "mac.xlsx")
    steps = [["press", "List", "solve"], ["save", (tmp_path / "out.xlsx").as_uri()]]
    in_office(profile, "act", source.as_uri(), steps)
    headers, row = list(values_of(tmp_path / "out.xlsx")["List plan"].values)[3:5]
    assert row[headers.index("order_date")] == datetime.datetime(2026, 12, 11)
    recalculate(source, tmp_path / "fresh.xlsx")
    for made in ("out.xlsx", "fresh.xlsx"):
        assert next(values_of(tmp_path / made)["Own"].values) == ("#VALUE!", "#VALUE!", approx(500))


def test_insert_function_works_beside_a_cell_that_shows_an_error(profile, tmp_path):
    path = write_book(tmp_path / "in.xlsx", Own=[["=1/0"]])
    steps = [["go", "Own", "D1"], ["press", "insert/auto"], ["show", "E7"], ["show", "A1"]]
    assert in_office(profile, "session", path.as_uri(), steps)[1:] == ["612.37", "#DIV/0!"]


def test_the_sensitivity_sheets_are_printed_with_the_workbook(profile, planner_of):
    added = in_office(profile, "printed_pages", planner_of("EPQ").as_uri(), "EPQ", "sensitivity")
    assert list(added) == ["EPQ one-way", "EPQ two-way", "EPQ tornado"]
    assert [areas for areas, _ in added.values()] == [1, 1, 1]
    assert added["EPQ tornado"][1] == 1
