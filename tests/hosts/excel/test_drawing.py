"""What is drawn in Excel, cell by cell, beside what the file writer makes of the same sheets."""

import io

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel

from tests.hosts.excel import workloads
from tests.hosts.excel.pressing import STOCK, as_xlwings, cells, press
from tests.hosts.excel.stand_in_cells import Rectangle
from xl_inventory.hosts.excel import contents
from xl_inventory.hosts.excel.open_book import ExcelBook
from xl_inventory.support.cells import Area, CellError
from xl_inventory.workbook import theme
from xl_inventory.workbook.sheet import Sheet
from xl_inventory.workbook.xlsx import as_book

ALIGNMENTS = {-4131: "left", -4108: "center", -4152: "right", None: None}


def rrggbb(number):
    return None if number is None else f"{number % 256:02X}{number // 256 % 256:02X}{number // 65536:02X}"


def look_in_excel(sheet, place):
    look = sheet.look_at(place)
    indent = look.get("Range.IndentLevel", 0)
    return {
        "format": sheet.formats.get(place, "General"),
        "font": (look["Font.Name"], look["Font.Size"], rrggbb(look["Font.Color"])),
        "bold": look.get("Font.Bold", False),
        "italic": look.get("Font.Italic", False),
        "fill": rrggbb(look.get("Interior.Color")),
        "across": ALIGNMENTS[look.get("Range.HorizontalAlignment")] or ("left" if indent else None),
        "down": ALIGNMENTS[look["Range.VerticalAlignment"]],
        "indent": indent,
        "wrap": look.get("Range.WrapText", False),
        "line": rrggbb(look.get("Border.Color")),
    }


def look_in_file(cell):
    line = cell.border.bottom
    return {
        "format": cell.number_format,
        "font": (cell.font.name, cell.font.size, cell.font.color.rgb[2:]),
        "bold": cell.font.bold,
        "italic": cell.font.italic,
        "fill": cell.fill.fgColor.rgb[2:] if cell.fill.fill_type else None,
        "across": cell.alignment.horizontal,
        "down": cell.alignment.vertical,
        "indent": cell.alignment.indent,
        "wrap": bool(cell.alignment.wrap_text),
        "line": line.color.rgb[2:] if line and line.style else None,
    }


@pytest.fixture(scope="module")
def pairs(tmp_path_factory):
    """Each sheet that the buttons have drawn and redrawn, and the same sheet in a file."""
    folder = tmp_path_factory.mktemp("drawn")
    presses = [
        (workloads.sample_export(folder), ["solve", "solve"]),
        (workloads.stock_list(folder, items=60), ["solve", "send"]),
        (workloads.calculator(folder, "planner.xlsx", "Quality"), ["sensitivity"]),
    ]
    found = []
    described = {}
    draw = ExcelBook.draw

    def noting_draw(book, sheets):
        described.update((sheet.name, sheet) for sheet in sheets if not sheet.redrawn)
        draw(book, sheets)

    with pytest.MonkeyPatch.context() as patched:
        patched.setattr(ExcelBook, "draw", noting_draw)
        for book, actions in presses:
            described.clear()
            for action in actions:
                press(book, action)
            in_file = openpyxl.load_workbook(io.BytesIO(as_book(list(described.values())).to_bytes()))
            found += [(book.Worksheets(sheet.title), sheet) for sheet in in_file]
    return found


def styled_cells(written):
    """A file's cells that are merged into another, or that stand between blocks, have no style of ours."""
    return [cell for row in written.iter_rows() for cell in row if cell.alignment.vertical == "center"]


def test_every_cell_looks_as_in_a_file(pairs):
    for drawn, written in pairs:
        for cell in styled_cells(written):
            assert look_in_excel(drawn, (cell.row, cell.column)) == look_in_file(cell), (drawn.Name, cell.coordinate)


def test_no_other_cell_gets_a_fill_or_a_line(pairs):
    for drawn, written in pairs:
        ours = {(cell.row, cell.column) for cell in styled_cells(written)}
        strokes = [stroke for stroke in drawn.strokes if stroke.name in ("Interior.Color", "Border.Color")]
        painted = {place for stroke in strokes for area in stroke.areas for row in area.places() for place in row}
        merged = {place for area in drawn.merged for place in area.places()[0]}
        assert painted - merged <= ours


def test_every_cell_holds_what_it_does_in_a_file(pairs):
    for drawn, written in pairs:
        expected = {}
        for cell in styled_cells(written):
            place = (cell.row, cell.column)
            if isinstance(cell.value, str):
                expected[place] = cell.value
            elif cell.value is not None:
                number = to_excel(cell.value) if cell.is_date else cell.value
                expected[place] = pytest.approx(number, rel=1e-15)  # openpyxl writes 16 digits
        assert drawn.values | drawn.formulas == expected


def test_sizes_and_merged_cells_are_as_in_a_file(pairs):
    for drawn, written in pairs:
        widths = {each.min: each.width for each in written.column_dimensions.values()}
        heights = {row: each.height for row, each in written.row_dimensions.items() if each.height}
        assert drawn.widths == pytest.approx(widths)
        assert drawn.heights == pytest.approx(heights)
        assert drawn.merged == {Rectangle.at(each.coord) for each in written.merged_cells.ranges}


def test_pages_are_as_in_a_file(pairs):
    printed = [(drawn, written) for drawn, written in pairs if written.print_area]
    assert len(printed) >= 5
    for drawn, written in printed:
        page = drawn.PageSetup
        assert page.PrintArea == written.print_area.partition("!")[2]
        assert page.Orientation == {"portrait": 1, "landscape": 2}[written.page_setup.orientation]
        assert page.FitToPagesTall == written.page_setup.fitToHeight
        assert vars(page).get("PrintTitleRows") == written.print_title_rows
        assert drawn.HPageBreaks.items == [each.id + 1 for each in written.row_breaks.brk]


def test_charts_stand_over_their_cells_with_their_axes_formats(pairs):
    """On the stand-in, a column is 60 points wide and a row 15 high."""
    for drawn, written in pairs:
        for frame, chart in zip(drawn.charts, written._charts, strict=True):
            first = chart.anchor._from
            last = chart.anchor.to
            size = (60 * (last.col - first.col), 15 * (last.row - first.row))
            assert frame.frame == (60 * first.col, 15 * first.row, *size)
            of_its_cells = frame.Chart.SeriesCollection(1).XValues.Item(1, 1).NumberFormat
            x_format = vars(frame.Chart.Axes(1).TickLabels).get("NumberFormat", of_its_cells)
            assert x_format == chart.x_axis.number_format.formatCode
            assert frame.Chart.Axes(2).TickLabels.NumberFormat == chart.y_axis.number_format.formatCode


def draw(book, *sheets):
    with as_xlwings(book) as caller:
        opened = ExcelBook(caller)
        opened.draw(sheets)
    return opened


def test_a_redrawn_sheet_is_the_same_sheet_with_nothing_left_of_the_old_drawing(excel):
    book = excel(List=cells(STOCK))
    press(book, "solve")
    press(book, "send")
    orders = book.ActiveSheet
    draw(book, theme.titled(orders.Name, "Nothing", "Our mark"))
    assert book.ActiveSheet is orders
    assert orders.values == {(1, 1): "Nothing", (2, 1): "Our mark"}
    assert orders.PageSetup.PrintArea == ""
    assert orders.HPageBreaks.items == []


def test_a_stray_cell_in_the_far_corner_does_not_stop_a_redraw(excel):
    book = excel(Ours={(1, 1): "Old", (1_048_576, 16_384): "stray"})
    draw(book, theme.titled("Ours", "New", "Our mark"))
    assert book.ActiveSheet.values == {(1, 1): "New", (2, 1): "Our mark"}


@pytest.mark.parametrize("redrawn", [[], [Area(2, 1, 1, 2)]])
def test_the_users_cells_between_our_blocks_are_not_touched(excel, redrawn):
    users = {(row, column): f"{row}, {column}" for row in range(1, 7) for column in range(1, 7)}
    book = excel(Mine=users)
    sheet = Sheet("Mine", redrawn=redrawn)
    sheet.put_row(2, 1, [1.0, None], theme.KEY)
    sheet.put_column(3, 4, ["a", "b"], theme.KEY)
    with as_xlwings(book) as caller:
        opened = ExcelBook(caller)
        opened.draw([sheet]) if redrawn else opened.write(sheet)
    mine = book.ActiveSheet
    ours = {(3, 2), (3, 3), (4, 5), (5, 5)}
    assert {place for place in users if mine.values.get(place) != users[place]} == ours
    assert {place for place in users if mine.look_at(place)} == ours
    assert set(mine.formats) == ours


def test_every_kind_of_value_reaches_its_cell(excel):
    book = excel(Notes={})
    sheet = Sheet("S")
    given = [np.int64(3), 2**40, np.bool_(True), float("nan"), float("inf"), CellError("#N/A"), "", np.str_("007")]
    sheet.put_row(0, 0, given, theme.PLAIN)
    draw(book, sheet)
    assert book.ActiveSheet.Range("A1:H1").Value2 == ((3, 2**40, True, None, "#NUM!", "#N/A", None, "007"),)


def test_a_long_table_is_written_in_bands(excel, monkeypatch):
    monkeypatch.setattr(contents, "_MOST_CELLS", 4)
    book = excel(Notes={})
    sheet = Sheet("S")
    sheet.put_column(0, 0, list(range(10)), theme.PLAIN)
    draw(book, sheet)
    assert book.ActiveSheet.values == {(row + 1, 1): row for row in range(10)}
    assert len(book.excel.given_to("Range.Value2")) == 3
