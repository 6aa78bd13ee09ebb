"""Item lists as they really are. Each ordinary file must give what the clean one gives."""

import csv
import io

import openpyxl
import pytest
import xlwt
from odf import opendocument, table
from pytest import approx

from tests.books import parts_of, write_book, write_parts
from xl_inventory import FileError, InputError, solve_file
from xl_inventory.reading.files import grid

HEADER = ["Item", "Demand", "Order cost", "Holding cost"]
ITEMS = [["Café", 1000, 20, 1], ["b", 9000, 12.5, 2.5], ["c", 250, 20, 1]]
LOTS = approx([200, 300, 100])


def as_text(rows, separator=",", end="\n"):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=end).writerows(rows)
    return stream.getvalue()


@pytest.fixture
def solved(tmp_path):
    def solved(content, **options):
        content = as_text(content) if isinstance(content, list) else content
        (tmp_path / "items.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return solve_file(tmp_path / "items.csv", **options)

    return solved


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_encodings_separators_and_line_ends(solved, encoding, separator, end):
    plan = solved(as_text([HEADER, *ITEMS], separator, end).encode(encoding))
    assert (plan.quantity.tolist(), plan.Item[0]) == (LOTS, "Café")


SHAPES = {
    "titles": [["Stock review, 2026"], [], ["Demand is per year"], HEADER, *ITEMS],
    "empty rows": [HEADER, [], ITEMS[0], [None] * 4, *ITEMS[1:], [" ", None], []],
    "total": [HEADER, *ITEMS, ["Total", 10250, None, None]],
    "unlabelled total": [HEADER, *ITEMS, [None, 10250, None, None]],
    "subtotals": [HEADER, *ITEMS[:2], ["Tools total", 10000], ITEMS[2], ["Grand Total:", 10250]],
    "footnote": [HEADER, *ITEMS, [], ["Source: the ledger"]],
    "repeated header": [HEADER, ITEMS[0], HEADER, *ITEMS[1:]],
    "unnamed columns": [[None, None, *HEADER, None], *([None, i, *row, "x"] for i, row in enumerate(ITEMS))],
    "across": [["Our items"], *map(list, zip(HEADER, *ITEMS, strict=True))],
    "row of units": [HEADER, [None, "units/month", "-", "$ per unit"], *([a, b / 12, c, d] for a, b, c, d in ITEMS)],
}


@pytest.mark.parametrize("shape", SHAPES)
def test_layouts(solved, tmp_path, shape):
    assert solved(SHAPES[shape]).quantity.tolist() == LOTS
    assert solve_file(write_book(tmp_path / "a.xlsx", List=SHAPES[shape])).quantity.tolist() == LOTS


def test_an_item_named_total_something_or_left_empty_is_still_an_item(solved):
    plan = solved([HEADER, *ITEMS, ["Total Care soap", 4000, 20, 1], ["Z9"]])
    assert plan.quantity[3] == approx(400)
    assert "demand is blank" in plan.error[4]


def test_old_and_open_formats(tmp_path):
    old, document, sheet = xlwt.Workbook(), opendocument.OpenDocumentSpreadsheet(), table.Table(name="List")
    cells = old.add_sheet("List")
    for i, row in enumerate([HEADER, *ITEMS, ["d", 1000, 20, None]]):
        sheet.addElement(line := table.TableRow())
        for j, value in enumerate(row):
            cells.write(i, j, xlwt.Formula("1+1") if value is None else value)
            kind = (
                {"valuetype": "string", "stringvalue": value}
                if isinstance(value, str)
                else {"valuetype": "float", "value": value}
            )
            line.addElement(table.TableCell(**({"formula": "of:=1+1"} if value is None else kind)))
    document.spreadsheet.addElement(sheet)
    old.save(tmp_path / "a.xls")
    document.save(tmp_path / "a.ods")
    for name in ("a.xls", "a.ods"):
        plan = solve_file(tmp_path / name)
        assert plan.quantity[:3].tolist() == LOTS
        assert "holding_cost is a formula with" in plan.error[3]


def test_the_sheet_is_found_or_asked_for(tmp_path):
    notes = [["Demand", "units a year"], ["Order cost", "money"], ["Holding cost", "money"]]
    path = write_book(tmp_path / "a.xlsx", Empty=[], Notes=notes, List=[HEADER, *ITEMS])
    assert solve_file(path).quantity.tolist() == LOTS
    write_book(path, North=[HEADER, ITEMS[0]], South=[HEADER, *ITEMS])
    with pytest.raises(FileError, match=r'"North", "South" .* --sheet'):
        solve_file(path)
    assert solve_file(path, sheet="south").quantity.tolist() == solve_file(path, sheet="2").quantity.tolist() == LOTS
    with pytest.raises(FileError, match="the sheets are"):
        solve_file(path, sheet="East")


def test_formulas_without_values_are_recalculated_and_errors_are_never_blank(tmp_path):
    rows = [
        [*HEADER, "Backorder cost"],
        ["a", "=500*2", 20, 1, '=""'],
        ["b", 1000, 20, 1, "=1/0"],
        ["c", 1, 1, 1, "#REF!"],
    ]
    plan = solve_file(write_book(tmp_path / "a.xlsx", List=rows))
    assert plan.quantity[0] == approx(200)
    assert plan.error[1:].tolist() == [
        f"backorder_cost is the error {e}: it must be a number." for e in ("#DIV/0!", "#REF!")
    ]


def test_a_placeholder_zero_for_a_formula_is_not_taken_for_no_demand(tmp_path):
    parts = parts_of(path := write_book(tmp_path / "a.xlsx", List=[HEADER, ["a", "=500*2", 20, 1]]))
    sheet = parts["xl/worksheets/sheet1.xml"].replace(b"<v></v>", b"<v>0</v>").replace(b"<v/>", b"<v>0</v>")
    assert b"<v>0</v>" in sheet
    assert solve_file(write_parts(path, parts | {"xl/worksheets/sheet1.xml": sheet})).quantity[0] == approx(200)


def test_a_holding_cost_formatted_as_a_percentage_is_a_rate(tmp_path):
    book = openpyxl.load_workbook(
        path := write_book(tmp_path / "a.xlsx", L=[[*HEADER, "Unit cost"], ["a", 1000, 20, 0.1, 10]])
    )
    book.active["D2"].number_format = "0%"
    book.save(path)
    assert solve_file(path).quantity[0] == approx(200)


def test_decimal_marks(solved):
    assert solved("Demand;Order cost;Holding cost\n9.000;12,5;2,5\n").quantity[0] == approx(300)
    assert solved('Demand,Order cost,Holding cost\n"9,000",$12.50,2.5\n').quantity[0] == approx(300)
    doubtful = "Demand;Order cost;Holding cost\n1.000;20;1\n"
    assert "--decimal" in solved(doubtful).error[0]
    assert solved(doubtful, decimal="comma").quantity[0] == approx(200)


def test_an_unquoted_thousands_separator_fails_its_row(solved):
    plan = solved("Item,Demand,Order cost,Holding cost\na,1000,20,1\nb,9,000,20,1\n")
    assert plan.error.notna().tolist() == [False, True]
    assert "5 fields" in plan.error[1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\n\n", "nothing in its first"),
        (b"Demand,Order cost,Holding cost\n", "no items"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"\xd0\xcf\x11\xe0 and no more", "damaged"),
        ("Demand,Ünït cöst,".encode() + b"\xff", "--encoding"),
        (b"<html><table>", "not a list"),
        (b'Item,Demand,Order cost,Holding cost\n"a,1,2,3\nb,1,2,3\n', "quote is opened"),
    ],
)
def test_unreadable_files_are_refused(solved, content, message):
    with pytest.raises(FileError, match=message):
        solved(content)


def test_size_limits(solved, tmp_path, monkeypatch):
    book = openpyxl.load_workbook(path := write_book(tmp_path / "a.xlsx", List=[HEADER, *ITEMS]))
    book.active["XFD1048576"] = 1
    book.save(path)
    with pytest.raises(FileError, match="stray cells"):
        solve_file(path)
    monkeypatch.setattr(grid, "MOST_ROWS", 3)
    with pytest.raises(FileError, match="limits are 3 rows"):
        solved([HEADER, *ITEMS])


def test_missing_and_rival_columns_name_the_flag(solved):
    with pytest.raises(InputError, match=r'Is "Ordr cost" setup_cost\?.*--map setup_cost=HEADER.*--set'):
        solved([["Demand", "Ordr cost", "Holding cost"], [1, 1, 1]])
    rivals = [["Annual demand", "Monthly demand", "Holding cost"], [1000, 30, 1]]
    with pytest.raises(InputError, match=r"could each be demand.*--map"):
        solved(rivals)
    plan = solved(rivals, columns={"demand": "monthly demand"}, values={"setup_cost": "$20"})
    assert plan.quantity[0] == approx(120)


@pytest.mark.parametrize("odd", ["12", "012", "12.", "+12", ".12e2", " 12", "1.2E+1"])
def test_a_long_csv_is_read_and_written_to_the_last_digit(tmp_path, odd):
    demands = [odd, *(repr(1.5 ** (i / 50 - 50)) for i in range(6000))]
    (tmp_path / "in.csv").write_text("item,demand\n" + "".join(f"=A{i}+1,{x}\n" for i, x in enumerate(demands)))
    plan = solve_file(tmp_path / "in.csv", tmp_path / "out.csv", values={"setup_cost": 1, "holding_cost": 2})
    assert plan.quantity.tolist() == approx([float(x) ** 0.5 for x in demands], rel=1e-15)
    written = list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text())))
    assert [row["cycle"] for row in written] == [*map(repr, plan.cycle.tolist())]
    assert {row["present_value"] for row in written} == {""}
    assert written[-1]["item"] == "'=A6000+1"
