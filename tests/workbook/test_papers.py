"""A paper's calculator, its drop-down and its account of the model."""

import io

import openpyxl
import pytest
from pytest import approx

from tests.books import beside, cut_down, rows_of, values_of
from tests.conftest import WORKBOOKS
from tests.jobs.memory_book import MemoryBook
from tests.published_rows import published
from xl_inventory import recalculate
from xl_inventory.functions import call
from xl_inventory.jobs.buttons import press
from xl_inventory.published.examples import PAPERS
from xl_inventory.published.terms import PARTS

CALCULATORS = [
    *((name, "Calculator") for name in ("su_chou_lin", "su_lin_chang_2014", "huang_2006", "yen_lin_lee_2018")),
    *(("oganezov_2006", name) for name in ("EPQ", "Trend")),
    *(("planner", name) for name in ("EPQ", "Trend", "Quality", "Lifecycle", "Credit", "Combined")),
    *(("standalone", name) for name in ("EPQ", "Quality", "Lifecycle", "Credit")),
]


@pytest.fixture(scope="module")
def books(short_planner_bytes):
    """The two large ones are without their item tables and working cells, which take seconds to load."""
    standalone = cut_down((WORKBOOKS / "standalone.xlsx").read_bytes(), lambda name: "working" not in name)
    short = {"planner": short_planner_bytes, "standalone": standalone}
    papers = {name: values_of(WORKBOOKS / f"{name}.xlsx") for name in dict(CALCULATORS).keys() - short.keys()}
    return papers | {name: openpyxl.load_workbook(io.BytesIO(each), data_only=True) for name, each in short.items()}


def in_view(sheet, column):
    """The cells of a column down to the fold, or to the cell functions."""
    cells = []
    for cell in sheet[column][6:]:
        if sheet.row_dimensions[cell.row].hidden or sheet.cell(cell.row, 1).value == "Cell function":
            return [each for each in cells if each.value is not None]
        cells.append(cell)
    raise AssertionError("there is no end to the first screen")


def typed_into(tmp_path, name, sheet="Calculator", **values):
    book = openpyxl.load_workbook(WORKBOOKS / f"{name}.xlsx")
    for other in [each for each in book.sheetnames if each.startswith(("Chapter", "Examples"))]:
        del book[other]
    for label, value in values.items():
        beside(book[sheet], label.replace("_", " ").capitalize()).value = value
    book.save(tmp_path / "in.xlsx")
    failures = recalculate(tmp_path / "in.xlsx", tmp_path / "out.xlsx").failures
    return values_of(tmp_path / "out.xlsx"), failures


def terms_of(sheet):
    return {row[2]: row[3] for row in sheet.values if isinstance(row[3], float | int)}


@pytest.mark.parametrize(("name", "title"), CALCULATORS)
def test_a_calculator_opens_on_one_screen_with_the_rest_folded(books, name, title):
    sheet = books[name][title]
    labels, last = in_view(sheet, "A"), max(chart.anchor.to.row for chart in sheet._charts[:2])
    assert not {"Pack size", "Demand sd", "On hand"} & {each.value for each in labels}
    assert max(each.row for each in (*labels, *in_view(sheet, "G"))) <= last
    assert (sheet.sheet_view.zoomScale, sum(sheet.row_dimensions[i + 1].height for i in range(last)) < 425) == (
        100,
        True,
    )
    assert [each.value for each in in_view(sheet, "H")].count("-") <= 1  # a present value, with no discount rate
    if title != "Trend":
        assert sheet.row_dimensions[beside(sheet, "Pack size").row].outlineLevel == 1


def test_a_paper_shows_its_own_inputs_under_its_own_symbols(books):
    book = books["su_lin_chang_2014"]
    assert book.active.title == "Calculator"
    assert [each.value for each in in_view(book.active, "D")] == ["D", "S", "h", "c", "P", "r", "\u03b1", "1/\u03bb"]


@pytest.mark.parametrize(("name", "title"), CALCULATORS[:12])
def test_the_plain_cell_functions_give_the_results(books, name, title):
    sheet = books[name][title]
    for label in ("Cycle", "Quantity", "Annual cost"):
        assert beside(sheet, f"Best {label.lower()}").value == approx(beside(sheet, label, 7).value, rel=1e-12)


def test_every_printed_example_has_a_name_of_its_own():
    names = [[name.casefold() for each in paper.examples for name in each.names()] for paper in PAPERS]
    assert sum(len(set(each)) for each in names) == sum(map(len, names)) == 691 + 33  # the 33 print directions only


@pytest.mark.parametrize(
    ("paper", "number", "sheet", "row", "label", "printed"),
    [
        (0, 0, "EPQ", 130, "Cycle in months", "printed_T_months"),
        (0, 1, "Trend", 100, "Present value", "printed_pv"),
        (0, 2, "EPQ", 150, "Shortage", "printed_S"),
        (1, 0, "Calculator", 6, "Cycle", "printed_T_pv"),
        (2, 0, "Calculator", 4, "Cycle", "printed_T_pv"),
        (3, 0, "Calculator", 20, "Piece in the paper", "printed_piece"),
        (4, 0, "Calculator", 5, "Cycle", None),
    ],
)
def test_the_drop_down_loads_an_example_and_keeps_what_was_typed(tmp_path, paper, number, sheet, row, label, printed):
    examples = PAPERS[paper].examples[number]
    source, choice = published(examples.data)[row][0], examples.names()[row]
    typed = {"demand": 777} | ({} if sheet == "Trend" else {"pack_size": 5000})
    book, failures = typed_into(tmp_path, PAPERS[paper].name, sheet, example=choice, **typed)
    exact = beside(book[sheet], label, 7)
    assert (failures, beside(book[sheet], "Demand").value) == ((), 777)
    cycle = source.get("exact_T") or source["exact_T_pv"]
    assert round(beside(book[sheet], "Cycle", 7).value, len(cycle) - 2) == float(cycle)
    assert exact.offset(0, 1).value == (float(source[printed]) if printed else None)
    model = book["Model" if sheet == "Calculator" else f"{sheet} model"]
    assert terms_of(model)["Safety stock and price breaks, which the paper does not have"] == 0
    (here,) = [each[0] for each in model.values if each[5] == "The optimum lies here"]
    assert here == int(source.get("case") or source.get("printed_piece") or (5 if paper == 4 else 2))


def test_the_sensitivity_button_takes_the_example_that_is_loaded(tmp_path):
    book, _ = typed_into(tmp_path, "huang_2006", example=PAPERS[3].examples[0].names()[1], selling_price=70)
    memory = MemoryBook(Calculator=list(book["Calculator"].values))
    assert press("sensitivity", memory) == ""
    base_case = memory.read("Calculator tornado")[2][0]
    assert ("selling_price 100" in base_case, '"fixed"' in base_case) == (True, True)


def test_huangs_terms_are_those_of_his_first_piece(books):
    """From the paper's closed forms, at the cycle that numerical integration gives for its first row."""
    A, c, D, h, Ip, Ie, M, N, W, k, s, T = 150, 50, 3000, 3, 0.15, 0.12, 0.1, 0.05, 100, 5, 50, 0.102848
    assert list(terms_of(books["huang_2006"]["Model"]).values())[:6] == approx(
        [
            A / T,
            c * D,
            h * (2 * D * T - W) * W / (2 * D * T),
            k * (D * T - W) ** 2 / (2 * D * T),
            c * Ip * D * (T - M) ** 2 / (2 * T),
            -s * Ie * D * (M**2 - N**2) / (2 * T),
        ],
        rel=4e-4,  # the cycle has six digits, and T - M only four
    )


@pytest.mark.parametrize("examples", [each for paper in PAPERS for each in paper.examples], ids=lambda each: each.data)
def test_the_terms_add_up_to_the_published_cost(examples):
    for source, inputs in published(examples.data)[::9]:
        block = [[name, value] for name, value in inputs.items()]
        terms = [call("INV_PAPER", [examples.model, block, f"term_{price}"])[0][0] for price in PARTS]
        total = sum(each for each in terms if each != "-")
        if source.get("exact_annual"):
            assert total == approx(float(source["exact_annual"]), rel=1e-9)
        assert total == approx(call("INV_SOLVE", [examples.model, block, "annual_cost"]), rel=1e-12)


def test_the_corners_are_marked_on_the_curve(books):
    def marks(name):
        curve, *others = books[name]["Calculator"]._charts[0].series
        on_curve = dict(
            zip(*([p.v for p in each.numRef.numCache.pt] for each in (curve.xVal, curve.yVal)), strict=True)
        )
        points = {
            s.tx.strRef.strCache.pt[0].v: [each.numRef.numCache.pt[0].v for each in (s.xVal, s.yVal)] for s in others
        }
        assert all(on_curve[x] == y for x, y in points.values())
        return {label: float(x) for label, (x, _) in points.items() if label.strip() not in ("", "Best")}

    assert marks("huang_2006") == approx({"W/D": 100 / 3000, "N": 0.05, "M": 0.1})
    expected = {"W/(D\u03c1)": 400 / 1050, "M-N": 50 / 365, "M": 100 / 365, "PM/D": 5000 / 3500 * 100 / 365}
    assert marks("yen_lin_lee_2018") == approx(expected)


def test_folded_inputs_are_owned_up_to(tmp_path):
    book, failures = typed_into(tmp_path, "su_chou_lin", lead_time_days=10, demand_sd=300, service_level=0.95)
    sheet, spread = book["Calculator"], 300 * (10 / 365) ** 0.5
    assert (failures, beside(sheet, "Safety stock", 7).value) == ((), approx(1.644854 * spread, rel=1e-6))
    assert beside(sheet, "Order now", 7).value == "-"
    assert "3 filled in: their results are in the fold" in [cell.value for cell in sheet["G"]]
    assert terms_of(book["Model"])["Safety stock and price breaks, which the paper does not have"] > 0


def test_a_row_that_differs_shows_what_and_why_on_the_first_screen(books):
    sheet = books["su_lin_chang_2014"]["Examples"]
    assert [cell.value.strip() for cell in sheet[5][:4]] == ["Example", "Verdict", "Figures that differ", "Remark"]
    said = [row["Figures that differ"].strip() for row in rows_of(sheet)]
    assert said == [*[""] * 4, "Cycle by present value: printed 0.7445, exact 0.65126", ""]
    for chapter in (3, 4, 5):
        for row in rows_of(books["oganezov_2006"][f"Chapter {chapter}"]):
            assert bool(row["Figures that differ"].strip()) == row["Verdict"].startswith("Differs")
