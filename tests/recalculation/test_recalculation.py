"""Headless recalculation."""

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table
from pytest import approx

from tests.books import assert_sound, parts_of, saved_by_excel, values_of, write_book, write_parts
from xl_inventory import FileError, recalculate, recalculation

BLOCK = [["demand", 1000], ["setup_cost", 20], ["holding_cost", 1]]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def recalculated(tmp_path):
    def recalculated(path, **options):
        done = recalculate(path, tmp_path / "out.xlsx", overwrite=True, **options)
        assert_sound(tmp_path / "out.xlsx")
        return values_of(tmp_path / "out.xlsx").active, {each.cell: each for each in done.failures}

    return recalculated


@pytest.mark.parametrize("engine", ["embedded", "libreoffice"])
def test_all_five_models_give_the_published_values(recalculated, tmp_path, engine, request):
    if engine == "libreoffice":
        request.getfixturevalue("office")
    formulas = [
        "=INV_EPQ_SHORTAGE(1500,50,,0.15,2,4500,0.08,,0.05,1)",
        "=INV_TREND_PV(1500,50,Z1,0.15,2,4500,0.08,,,,300,5)",
        "=INV_QUALITY_PV(1500,1000,1.5,,10,2000,0.05,0.1,0.8,1800,0.5,5,2)",
        "=inv_lifecycle_pv(1500,1000,2,,10,2000,0.15,0.8,,1/0.8)",
        '=[1]!INV_CREDIT_COST(3500,1200,3,"",10,5000,400,6,1,30,0.3,0.1,100,50,"rolling")',
        '=IFERROR(INV_EPQ_COST(1,1,1,,,,,,,1/0),ROUND(A1,0))&" ,,"',
        "=A1>1",
        '=INV_EPQ_COST(1,"x",1)',
    ]
    sheet, failures = recalculated(write_book(tmp_path / "in.xlsx", S=[formulas]), engine=engine)
    assert sheet["A1"].value == approx(125.05, abs=0.005)
    assert [cell.value for cell in sheet[1][1:5]] == approx(
        [19222.55536, 482000.0417, 23915.61519, 39056.97314], rel=1e-9
    )
    assert [cell.value for cell in sheet[1][5:]] == ["125 ,,", True, "#VALUE!"]
    assert list(failures) == ["H1"]
    assert [cell.value for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").active[1]] == formulas


def test_failed_cells_are_listed_with_reasons(run, tmp_path):
    row = ["=INV_EPQ_CYCLE(-5,1,1)", "=1/0", "=IFERROR(NOSUCH(1),0)", "=D1+1", "=1+", "=2*3", "=[1]S!A1"]
    status, words = run("recalc", write_book(tmp_path / "in.xlsx", S=[row]), "-o", tmp_path / "out.xlsx")
    assert status == 1
    for expected in (
        "S!A1 #NUM!: demand is -5",
        "S!B1 #DIV/0!",
        "not know NOSUCH",
        "another file",
        "circular",
        "S!E1 #NAME?: an unreadable",
    ):
        assert expected in words
    assert values_of(tmp_path / "out.xlsx").active["F1"].value == 6


def test_arrays_fit_spill_and_recalculate_again(recalculated, tmp_path):
    book = openpyxl.load_workbook(path := write_book(tmp_path / "in.xlsx", S=BLOCK))
    book.active["D1"] = ArrayFormula("D1:E2", '=INV_SOLVE("epq",block)')
    book.active["G1"] = ArrayFormula("G1:G4", "=B1:B3*2")
    book.active["I1"], book.active["A9"] = '=INV_SOLVE("epq",A1:B3)', "=J1+E1"
    book.active["L1"], book.active["L2"] = '=INV_SOLVE("epq",A1:B3)', "mine"
    book.defined_names["block"] = DefinedName("block", attr_text="S!$A$1:$B$3")
    book.save(path)
    for _ in range(2):
        sheet, failures = recalculated(path)
        assert [sheet[c].value for c in ("E1", "E2", "E3", "G3", "G4", "J2", "A9", "L2")] == [
            200,
            0.2,
            None,
            2,
            "#N/A",
            0.2,
            400,
            "mine",
        ]
        assert (set(failures), failures["L1"].error) == ({"G4", "L1"}, "#SPILL!")
        (tmp_path / "out.xlsx").replace(path)


def test_tables_and_shared_formulas(recalculated, tmp_path):
    rows = [
        ["demand", "lot", "twice"],
        *([d, "=INV_EPQ_QUANTITY(T[[#This Row],[demand]],20,1)", "=B2*2"] for d in (1000, 4000)),
    ]
    book = openpyxl.load_workbook(path := write_book(tmp_path / "in.xlsx", S=rows))
    book.active.add_table(Table(displayName="T", ref="A1:C3"))
    book.active["E1"] = "=SUM(T[lot])"
    book.save(path)
    parts = parts_of(path)
    first, second = b'<f t="shared" si="0" ref="C2:C3">B2*2</f>', b'<f t="shared" si="0"/>'
    parts[SHEET] = parts[SHEET].replace(b"<f>B2*2</f>", first, 1).replace(b"<f>B2*2</f>", second)
    sheet, failures = recalculated(write_parts(path, parts))
    assert ([sheet[c].value for c in ("B3", "C2", "C3", "E1")], failures) == ([400, 400, 800, 600], {})


def test_ordinary_formulas_and_everything_else_are_as_they_were(recalculated, tmp_path):
    row = [
        "=DATE(2026,1,2)",
        '=VLOOKUP("setup_cost",A1:B3,2,FALSE)',
        "=Z9",
        '=" a"&"<"',
        "=ROW()",
        '=COUNTIF(B1:B3,">5")',
    ]
    book = openpyxl.load_workbook(path := write_book(tmp_path / "in.xlsx", S=[*BLOCK, row], Other=[[1]]))
    chart = BarChart()
    chart.add_data(Reference(book.active, 2, 1, 2, 3))
    book.active.add_chart(chart)
    book.save(path)
    assert [cell.value for cell in recalculated(path)[0][4]] == [46024, 20, 0, " a<", 4, 2]
    before, after = parts_of(path), parts_of(tmp_path / "out.xlsx")
    assert [name for name in before if before[name] != after[name]] == [SHEET]


def test_refusals(tmp_path):
    path = write_book(tmp_path / "in.xlsx", S=BLOCK)
    with pytest.raises(FileError, match="is the input"):
        recalculate(path, path, overwrite=True)
    with pytest.raises(FileError, match=r"must end in \.xlsx"):
        recalculate(path, tmp_path / "out.xlsm")
    with pytest.raises(FileError, match=r"in\.ods is not an \.xlsx"):
        recalculate(write_book(tmp_path / "in.ods", S=BLOCK), tmp_path / "out.xlsx")
    path.write_text("not a workbook")
    with pytest.raises(FileError, match="not a workbook"):
        recalculate(path, tmp_path / "out.xlsx")


@pytest.mark.parametrize("engine", ["embedded", "libreoffice"])
def test_calls_as_excel_saves_them(recalculated, tmp_path, engine, request):
    if engine == "libreoffice":
        request.getfixturevalue("office")
    sheet, failures = recalculated(saved_by_excel(tmp_path / "in.xlsx"), engine=engine)
    assert [sheet[cell].value for cell in ("B1", "B2", "B3", "B4", "C1", "B5", "C2")] == approx([20] * 5 + [40] * 2)
    assert not failures


def test_the_at_operator_picks_the_formulas_own_row(recalculated, tmp_path):
    rows = [[demand, "=INV_EPQ_QUANTITY(_xlfn.SINGLE(A1:A2),2,1)"] for demand in (100, 400)]
    sheet, _ = recalculated(write_book(tmp_path / "in.xlsx", S=rows))
    assert [cell.value for cell in sheet["B"]] == approx([20, 40])


def test_without_the_engine_recalc_says_so_and_templates_are_still_written(run, planner, tmp_path, monkeypatch):
    monkeypatch.setattr(recalculation, "find_spec", lambda name: None)
    status, words = run("recalc", planner, "-o", tmp_path / "out.xlsx")
    assert (status, "formualizer" in words, "--engine libreoffice" in words) == (2, True, True)
    assert run("templates", tmp_path / "new", "--only", "su_chou_lin")[0] == 0
    assert openpyxl.load_workbook(tmp_path / "new" / "su_chou_lin.xlsx").calculation.fullCalcOnLoad


def test_many_single_cells_are_solved_together_and_each_keeps_its_own_answer(recalculated, tmp_path):
    demands = [*range(100, 140), 1, True, "x", None, -5]
    rows = [
        [
            demand,
            f"=INV_EPQ_QUANTITY(A{row},2*25,1)",
            f"=INV_EPQ_QUANTITY(B{row},8,,0.5,2)",
            f"=INV_EPQ_REORDER_POINT(A{row},50,1)",
            f"=INV_SAFETY_STOCK(A{row},10,365,0.975)",
        ]
        for row, demand in enumerate(demands, 1)
    ]
    sheet, failures = recalculated(write_book(tmp_path / "in.xlsx", S=rows))
    for demand, (_, lot, chained, _, safety) in zip(demands[:41], sheet.values, strict=False):
        assert (lot, chained, safety) == approx((10 * demand**0.5, 4 * lot**0.5, 19.599639845))
    assert "lead_time_days is blank" in failures["D1"].reason
    for cell, words in {"B42": "TRUE", "B43": '"x"', "B44": "blank", "B45": "-5"}.items():
        assert f"demand is {words}" in failures[cell].reason


def test_simple_shared_formulas_follow_their_inputs_whatever_values_are_stored(tmp_path):
    """The first row is 1, 2 and a blank. Under it are twice those, and one over that."""
    parts = parts_of(write_book(tmp_path / "in.xlsx", S=[[1, 2]]))
    rows = "".join(
        f'<row r="{row}"><c r="A{row}"><f t="shared" si="{row}" ref="A{row}:C{row}">{text}</f><v>99</v></c>'
        + "".join(f'<c r="{column}{row}"><f t="shared" si="{row}"/><v>99</v></c>' for column in "BC")
        + "</row>"
        for row, text in ((2, "2*A1"), (3, "IF(TRUE,1/A2)"), (4, "A1"))
    )
    name = "xl/worksheets/sheet1.xml"
    parts[name] = parts[name].replace(b"</sheetData>", rows.encode() + b"</sheetData>")
    done = recalculate(write_parts(tmp_path / "in.xlsx", parts), tmp_path / "out.xlsx")
    assert list(values_of(tmp_path / "out.xlsx").active.values)[1:] == [(2, 4, 0), (0.5, 0.25, "#DIV/0!"), (1, 2, 0)]
    assert [(each.cell, each.reason) for each in done.failures] == [("C3", "a division by zero")]
