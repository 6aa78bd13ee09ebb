"""Cell functions in saved workbooks, under the default macro security, whichever way this LibreOffice calls them.

With a demand of 100, a setup cost of 2 and a holding cost of 1, the textbook's lot is 20. The sixth argument is the
production rate: left blank it changes nothing, and 0 is refused.
"""

import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from pytest import approx

from tests.books import cut_down
from tests.conftest import WORKBOOKS
from tests.hosts.libreoffice.running import in_office

STORED = Path(__file__).parents[2] / "stored"
REFUSED = "#NUM!"
MIXED_TABLE = 'INV_SOLVE("auto";E1:G3;"quantity,model")'


def lot(production_rate, demand=100):
    return f'=INV_EPQ_QUANTITY({demand},2,1,"","",{production_rate})'


def saved(path, cells):
    """A workbook in which A1 is empty and A2 holds 0, each under a name too."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "S"
    for place, value in {"A2": 0, **cells}.items():
        sheet[place] = value
    book.defined_names["nothing"] = DefinedName("nothing", attr_text="S!$A$1")
    book.defined_names["naught"] = DefinedName("naught", attr_text="S!$A$2")
    book.defined_names["models"] = DefinedName("models", attr_text="S!$I$2:$I$3")
    book.create_sheet("Other one")["C3"] = "=S!I2"
    book.save(path)
    return path.as_uri()


def shown(profile, path, formulas):
    cells = {f"C{row}": formula for row, formula in enumerate(formulas, 1)}
    return in_office(profile, "shown_after_recalculation", saved(path, cells), list(cells))


def test_an_empty_cell_is_blank_and_a_zero_is_zero(profile, tmp_path):
    expected = {
        lot("A1"): "20",
        lot("A2"): REFUSED,
        lot("0"): REFUSED,
        lot("A1:A1"): "20",
        lot("nothing", demand=400): "40",
        lot("naught", demand=400): REFUSED,
        lot("'Other one'!B7", demand=900): "60",
        lot("A2*2", demand=1600): REFUSED,
        "=INV_EPQ_QUANTITY(2500,2,1,A1,A1,A1,A1,A1,A1,A1,A1,A1,A1,A1,A1,A1)": "100",
        "=2*INV_EPQ_QUANTITY(3600,2,1,A1)": "240",
    }
    assert dict(zip(expected, shown(profile, tmp_path / "a.xlsx", expected), strict=True)) == expected


def test_a_skipped_argument_is_blank(profile, tmp_path):
    (text,) = shown(profile, tmp_path / "a.xlsx", ["=INV_EPQ_QUANTITY(1500,50,,0.15,2,4500)"])
    assert float(text) == approx((2 * 1500 * 50 / (0.3 * (1 - 1500 / 4500))) ** 0.5)


def test_a_skipped_argument_is_still_blank_when_an_ods_file_is_opened_again(profile, tmp_path):
    again = (tmp_path / "again.ods").as_uri()
    typed = ["set", "S", "C1", "=INV_EPQ_QUANTITY(100;2;;0.5;2)"]
    in_office(profile, "act", saved(tmp_path / "a.xlsx", {}), [typed, ["save", again]])
    assert in_office(profile, "session", again, [["go", "S", "C1"], ["show", "C1"]]) == ["20"]


def test_a_cell_that_is_filled_and_emptied_is_followed(profile, tmp_path):
    url = saved(tmp_path / "a.xlsx", {"C1": lot("A1")})
    steps = [step for typed in ("0", "", "200", "0", "") for step in (["set", "A1", typed], ["show", "C1"])]
    found = in_office(profile, "session", url, steps)
    assert found[:2] + found[3:] == [REFUSED, "20", REFUSED, "20"]
    assert float(found[2]) == approx(800**0.5)


def test_a_blank_that_cannot_be_told_from_zero_is_right_or_refused_with_a_reason(profile, tmp_path):
    url = saved(tmp_path / "a.xlsx", {"C1": lot("INDEX(A1:A2,1)")})
    steps = [["go", "S", "C1"], ["set", "A2", "1"], ["show", "C1"], ["press", "explain"]]
    text, explanation = in_office(profile, "session", url, steps)
    if text != "20":
        assert text == "#VALUE!"
        assert "whether production_rate is blank or 0" in explanation


def test_a_data_table_puts_a_real_zero_in_an_empty_cell(profile, tmp_path):
    url = saved(tmp_path / "a.xlsx", {"B1": 100, "C1": lot("A1", demand="B1")})
    values = [["", 100, 400], [0, "", ""], [800, "", ""]]
    with_zero, with_rate = in_office(profile, "data_table", url, "E1:G3", "C1", "B1", "A1", values)
    assert with_zero == [None, None]  # errors
    assert with_rate == approx([(400 / (1 - 100 / 800)) ** 0.5, (1600 / (1 - 400 / 800)) ** 0.5])


def test_a_range_that_holds_an_error_is_explained(profile, tmp_path):
    rows = {"E1": "demand", "F1": "setup_cost", "G1": "holding_cost", "E2": 100, "F2": 2, "G2": 1}
    rows |= {"E3": "=1/0", "F3": 2, "G3": 1, "C1": '=INDEX(INV_SOLVE("epq",E1:G3,"quantity"),2,1)'}
    steps = [["go", "S", "C1"], ["set", "F2", "2"], ["show", "C1"], ["press", "explain"]]
    text, explanation = in_office(profile, "session", saved(tmp_path / "a.xlsx", rows), steps)
    assert text in ("#DIV/0!", "Err:504")
    assert "Row 3 of E1:G3 shows #DIV/0!" in explanation


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_a_workbook_that_calc_saved_is_live(profile, tmp_path, suffix):
    cells = {"B1": 100, "C1": lot("A1", demand="B1")}
    again = tmp_path / f"again.{suffix}"
    in_office(profile, "act", saved(tmp_path / "a.xlsx", cells), [["save", again.as_uri()]])
    assert in_office(profile, "first_edit", again.as_uri(), "S", "B1", 900, ["C1"]) == approx([60])
    if suffix == "xlsx":
        assert openpyxl.load_workbook(again)["S"]["C1"].value == cells["C1"]


@pytest.mark.parametrize("spelling", ["INV_EPQ_QUANTITY", "XLINVENTORY.ADDIN.INV_EPQ_QUANTITY"])
def test_an_ods_file_from_an_older_or_a_newer_libreoffice_is_live(profile, tmp_path, spelling):
    plain, spelt = tmp_path / "plain.ods", tmp_path / "spelt.ods"
    url = saved(tmp_path / "a.xlsx", {"B1": 100, "C1": "=SUM(B1,2,1)"})
    in_office(profile, "act", url, [["save", plain.as_uri()]])
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(spelt, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"=SUM(", f"={spelling}(".encode()))
    assert in_office(profile, "first_edit", spelt.as_uri(), "S", "B1", 900, ["C1"]) == approx([60])


def items_with_tables(path, more=None):
    """Two items, with a table of their lots and models in H:I, and one of their models alone in K."""
    cells = {"E1": "demand", "F1": "setup_cost", "G1": "holding_cost"}
    cells |= {"E2": 100, "F2": 2, "G2": 1, "E3": 400, "F3": 2, "G3": 1}
    cells["H1"] = ArrayFormula("H1:I3", '=INV_SOLVE("auto",E1:G3,"quantity,model")')
    cells["K1"] = ArrayFormula("K1:K3", '=INV_SOLVE("auto",E1:G3,"model")')
    return saved(path, cells | (more or {}))


def test_a_comparison_with_a_text_of_our_tables_is_right_or_warned_of(profile, tmp_path):
    url = items_with_tables(tmp_path / "a.xlsx", {"Z1": '=COUNTIF(I2:I3,"epq")', "M2": "=I2", "N2": "=M2"})
    right = {
        '=IF(I2="epq";1;0)': "1",
        '=SUMIF(I2:I3;"epq";H2:H3)': "60",
        "=IF(I1<>I2;1;0)": "1",
        '=IF(I2 = "epq"; 1; 0)': "1",
        '=IF(IFERROR(I2;"")="epq";1;0)': "1",
        '=INV_EPQ_QUANTITY(IF(I2="epq";100;400);2;1)': "20",
        '=COUNTIF(I:I;"epq")': "2",
        '=IF("epq"=INDEX(I1:I3;MIN(2;3));1;0)': "1",
        '=COUNTIF(models;"epq")': "2",
        """=IF($'Other one'.C3="epq";1;0)""": "1",
        '=IF(N2="epq";1;0)': "1",
        '=HLOOKUP("model";H1:I3;2;0)': "epq",
        '=IF(I2="epq";INV_EPQ_QUANTITY(100;2;1);0)': "20",
        '=IF(I2&""="epq";COUNTIF(I2:I3;"epq");0)': "2",
        f'=SUMPRODUCT(INDEX({MIXED_TABLE};0;2)="epq")': "2",
    }
    outcomes = in_office(profile, "compared", url, list(right))
    for answer, (text, is_warned) in zip(["2", *right.values()], outcomes, strict=True):
        assert is_warned == (text != answer)


def test_the_advised_comparisons_are_right_and_not_warned_of(profile, tmp_path):
    right = {'=IF(I2&""="epq";1;0)': "1", '=SUMIF(K2:K3;"epq";H2:H3)': "60", "=IF(H2=20;1;0)": "1"}
    right["""=IF($'Other one'.I2="epq";1;0)"""] = "0"
    right[f'=IF(INDEX({MIXED_TABLE};2;2)="epq";1;0)'] = "1"
    right[f'=MATCH("model";INDEX({MIXED_TABLE};1;0);0)'] = "2"
    right[f'=HLOOKUP("model";{MIXED_TABLE};3;0)'] = "epq"
    outcomes = in_office(profile, "compared", items_with_tables(tmp_path / "a.xlsx"), list(right))
    assert outcomes[1:] == [[answer, False] for answer in right.values()]


def test_a_table_whose_texts_cannot_be_matched_is_noted_though_no_formula_compares_them(profile, tmp_path):
    url = items_with_tables(tmp_path / "a.xlsx")
    is_noted, count = in_office(profile, "noted", url, '=COUNTIF(I2:I3;"epq")')
    assert is_noted == (count != "2")


def test_a_table_of_numbers_under_a_header_is_not_noted(profile, tmp_path):
    url = items_with_tables(tmp_path / "a.xlsx", {"H1": ArrayFormula("H1:H3", '=INV_SOLVE("auto",E1:G3,"quantity")')})
    assert in_office(profile, "noted", url, "=SUM(H2:H3)") == [False, "60"]


ONE_ITEM = {"E1": "demand", "E2": "setup_cost", "E3": "holding_cost", "F1": 1500, "F2": 50, "F3": 0.3}


def cost_of(lot_size):
    """Orders of 500 cost 3 * 50 to place and 250 * 0.3 to hold."""
    return f'VLOOKUP("annual_cost",INV_EVALUATE("epq",E1:F3,{lot_size}),2,FALSE)'


def test_a_result_can_be_looked_up_by_name_in_a_saved_workbook(profile, tmp_path):
    cells = {"C1": f"={cost_of(500)}", "C2": f"={cost_of(500)}+{cost_of(250)}", "C3": f"={cost_of(cost_of(500))}"}
    cells["C4"] = ArrayFormula("C4", f"={cost_of(500)}")
    found = in_office(profile, "shown_after_recalculation", saved(tmp_path / "a.xlsx", ONE_ITEM | cells), list(cells))
    assert list(map(float, found)) == approx([225, 225 + 337.5, 1500 / 225 * 50 + 225 / 2 * 0.3, 225])


def test_a_result_can_be_looked_up_by_name_in_a_formula_that_is_typed(profile, tmp_path):
    typed = [f"={cost_of(lot_size)}".replace(",", ";") for lot_size in (500, 250)]
    outcomes = in_office(profile, "compared", saved(tmp_path / "a.xlsx", ONE_ITEM), typed)
    assert outcomes[1:] == [["225", False], ["337.5", False]]


def test_our_templates_are_not_warned_of(profile, planner, tmp_path):
    released = [STORED / "193b393_calculator.xlsx", STORED / "193b393_planner.xlsx"]
    for book in (planner, WORKBOOKS / "huang_2006.xlsx", WORKBOOKS / "oganezov_2006.xlsx", *released):
        copy = Path(shutil.copy(book, tmp_path / f"copy of {book.name}"))
        ((_, is_warned),) = in_office(profile, "compared", copy.as_uri(), [])
        assert not is_warned, book.name
        assert in_office(profile, "noted", copy.as_uri(), "=1") == [False, "1"], book.name


def test_a_released_planner_shows_its_dashes_and_its_texts_can_be_counted(profile, tmp_path):
    planner = tmp_path / "planner.xlsx"
    planner.write_bytes(cut_down((STORED / "193b393_planner.xlsx").read_bytes(), lambda name: name == "Items"))
    steps = [["go", "Items", "A1"], ["set", "B10", "1600"], ["show", "BE10"]]
    steps += [["set", "A1", '=COUNTIF(BH10;"epq")'], ["show", "A1"]]
    assert in_office(profile, "session", planner.as_uri(), steps) == ["-", "1"]
