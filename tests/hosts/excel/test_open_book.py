"""The buttons in Excel, call by call.

xlwings' public classes are the real ones, so its own checks of arguments run. Under them sit recorders that accept
only the attributes and signatures of its Windows classes. The few raw COM calls are listed and pinned.
"""

import inspect
from decimal import Decimal
from unittest.mock import MagicMock

import pytest
import xlwings
from pytest import approx

from tests.books import values_of
from tests.conftest import WORKBOOKS
from tests.hosts.excel.windows import call_udf, real_xlwings

_CHILDREN = {
    "font": "Font", "borders": "Borders", "legend": "ChartLegend", "category_axis": "ChartAxis",
    "value_axis": "ChartAxis",
}  # fmt: skip


class Recorder:
    def __init__(self, kind, excel, **known):
        self.__dict__.update(known, kind=getattr(real_xlwings()[1], kind), excel=excel)

    def __getattr__(self, name):
        real = vars(self.kind)[name]  # not inherited: the base classes only raise NotImplementedError
        if name in _CHILDREN:
            return Recorder(_CHILDREN[name], self.excel)
        if name == "api":
            return getattr(self.excel.com, self.kind.__name__)
        assert not isinstance(real, property), f"{self.kind.__name__}.{name} is read, but the fake has no value"

        def method(*arguments, **keywords):
            inspect.signature(real).bind(self, *arguments, **keywords)
            self.excel.calls.append((self.kind.__name__, name, arguments))

        return method

    def __setattr__(self, name, value):
        assert vars(self.kind)[name].fset, name
        self.excel.calls.append((self.kind.__name__, name, value))
        self.__dict__[name] = value


class Range(Recorder):
    def __init__(self, sheet, first, last):
        size = last[0] - first[0] + 1, last[1] - first[1] + 1
        super().__init__("Range", sheet.excel, sheet=sheet, row=first[0], column=first[1], shape=size)
        self.__dict__.update(left=0.0, top=0.0, width=300.0, height=200.0, number_format="General", address="$A$1")
        self.__dict__.update(max_cells_per_read=None, max_cells_per_write=None)

    def __call__(self, row, column):
        return Range(self.sheet, *[(self.row + row - 1, self.column + column - 1)] * 2)

    def _places(self):
        return [[(self.row + i, self.column + j) for j in range(self.shape[1])] for i in range(self.shape[0])]

    def __getattr__(self, name):
        if name != "raw_value":
            return super().__getattr__(name)
        rows = tuple(tuple(map(self.sheet.values.get, row)) for row in self._places())
        return rows[0][0] if self.shape == (1, 1) else rows

    def __setattr__(self, name, value):
        if name == "options":  # xlwings' own bookkeeping
            return self.__dict__.update(options=value)
        if name != "raw_value":
            return super().__setattr__(name, value)
        for places, row in zip(self._places(), value if isinstance(value, list) else [[value]], strict=True):
            for place, cell in zip(places, row, strict=True):
                assert not isinstance(cell, str) or cell[:1] in ("'", ""), "Excel would read this text as typed"
                self.sheet.values[place] = (cell[1:] or None) if isinstance(cell, str) else cell


class Collection(list):
    def __call__(self, key):
        return self[key - 1] if isinstance(key, int) else next(each for each in self if each.name == key)


class Charts(Collection):
    def add(self, *arguments, **keywords):
        bound = inspect.signature(real_xlwings()[1].Charts.add).bind(self, *arguments, **keywords).arguments
        series = Collection(Recorder("ChartSeries", self.excel) for _ in range(bound["source"].shape[1]))
        chart = Recorder("Chart", self.excel, series=series, chart_type=bound["chart_type"])
        chart.__dict__["delete"] = lambda: self.pop(next(i for i, each in enumerate(self) if each is chart))
        self.append(chart)
        return chart


class Sheet(Recorder):
    def __init__(self, excel, name, values):
        charts = Charts()
        charts.excel = excel
        super().__init__("Sheet", excel, name=name, values=values, charts=charts, book=excel.book, clear=values.clear)

    @property
    def used_range(self):
        return self.range((1, 1), tuple(map(max, zip((1, 1), *self.values, strict=True))))

    def range(self, first, last=None):
        corners = [(each.row, each.column) if isinstance(each, Range) else each for each in (first, last or first)]
        return Range(self, *corners)

    def activate(self):
        self.excel.sheets.active = self


class Sheets(Collection):
    def add(self, before=None, after=None, name=None):
        assert after is self[-1]
        self.append(Sheet(after.excel, name, {}))
        return self[-1]


class Excel:
    def __init__(self, sheets, active):
        self.calls, self.com, self.sheets = [], MagicMock(), Sheets()
        app = Recorder(
            "App",
            self,
            screen_updating=True,
            display_alerts=True,
            pid=1,
            engine=real_xlwings()[1].engine,
            books=Recorder("Books", self),
        )
        self.book = Recorder("Book", self, sheets=self.sheets, app=app, name="Book", fullname="Book")
        self.sheets += [Sheet(self, name, values) for name, values in sheets.items()]
        self.sheets.active = self.sheets(active)


@pytest.fixture
def excel(monkeypatch):
    def start(sheets, active):
        fake = Excel(sheets, active)
        monkeypatch.setattr(xlwings.Book, "_mock_caller", xlwings.Book(impl=fake.book), raising=False)
        monkeypatch.setattr(xlwings.Book, "activate", lambda *_, **__: None)
        return fake

    return start


def planner_cells(name):
    sheet = values_of(WORKBOOKS / "planner.xlsx")[name]
    return {(cell.row, cell.column): cell.value for row in sheet for cell in row if cell.value is not None}


def test_the_sensitivity_button(excel):
    fake = excel({"Notes": {}, "EPQ": planner_cells("EPQ")}, "EPQ")
    for _ in range(2):
        assert call_udf("press", "sensitivity") == ""
        assert [(sheet.name, len(sheet.charts)) for sheet in fake.sheets[2:]] == [
            ("EPQ one-way", 16),
            ("EPQ two-way", 0),
            ("EPQ tornado", 2),
        ]
    assert fake.sheets.active.values[9, 5] == approx(125.05, abs=0.005)
    assert fake.sheets("EPQ").values == planner_cells("EPQ")
    assert {chart.chart_type for sheet in fake.sheets for chart in sheet.charts} < set(
        xlwings._xlwindows.chart_types_s2i
    )
    done = {call[:2] for call in fake.calls}
    assert {
        ("Range", name) for name in ("color", "number_format", "column_width", "row_height", "wrap_text", "merge")
    } < done
    assert {("Range", "vertical_alignment"), ("Range", "horizontal_alignment"), ("Sheet", "show_gridlines")} < done
    assert {
        ("Chart", "title"),
        ("Chart", "set_x_axis_values"),
        ("ChartLegend", "visible"),
        ("ChartLegend", "position"),
    } < done
    assert fake.book.app.screen_updating is True
    assert fake.com.ChartAxis.TickLabelPosition == -4134  # xlTickLabelPositionLow
    assert fake.com.Chart[1].ChartGroups(1).Overlap == 100


def test_the_solve_button_keeps_text_as_text(excel):
    rows = [["SKU", "Demand", "Order cost", "Holding cost"], ["007", 1000.0, 20.0, 1.0], ["=A1", -2146826281, 1.0, 1.0]]
    fake = excel({"List": {(i, j): v for i, row in enumerate(rows, 1) for j, v in enumerate(row, 1)}}, "List")
    assert call_udf("press", "solve").startswith('1 items solved. 1 failed: see "List failed rows".')
    plan = fake.sheets("List plan").values
    assert (plan[5, 1], plan[5, 5], plan[6, 1], plan[6, 2]) == ("007", 200, "=A1", "#DIV/0!")
    fake.com.Range.AutoFilter.assert_called_with(1)
    assert fake.sheets.active.name == "List what to order"
    window = fake.com.App.ActiveWindow
    assert (window.SplitRow, window.SplitColumn, window.FreezePanes) == (4, 1, True)  # of the plan, drawn last


def test_the_buyers_buttons(excel, tmp_path):
    rows = [["SKU", "Vendor", "Demand", "Order cost", "Holding cost", "Unit cost", "On hand"]]
    rows += [[code, vendor, 3650.0, 50.0, 1.46, 2.0, 0.0] for code, vendor in (("007", "North"), ("B", "South"))]
    fake = excel({"List": {(i, j): v for i, row in enumerate(rows, 1) for j, v in enumerate(row, 1)}}, "List")
    fake.com.Book.Path = str(tmp_path)
    fake.com.App.ActiveCell.configure_mock(Row=5, Column=1)
    call_udf("press", "solve")
    assert any(name == "formula" and "SUMPRODUCT" in value[0][0] for _, name, value in fake.calls)
    assert (call_udf("press", "explain"), len(fake.sheets.active.charts)) == ("", 2)
    fake.sheets("List what to order").activate()
    assert (call_udf("press", "correct"), fake.sheets("Corrections").values[5, 1]) == ("", "007")
    assert call_udf("press", "send").startswith("2 purchase orders")
    assert (fake.com.Sheet.HPageBreaks.Add.call_count, len(list(tmp_path.glob("Orders*.csv")))) == (1, 1)


def test_the_schedule_button_draws_stacked_bars_with_the_waits_unseen(excel):
    fake = excel({"M": planner_cells("One machine")}, "M")
    assert call_udf("press", "schedule") == "10 items planned."
    assert [chart.chart_type for chart in fake.sheets.active.charts] == ["bar_stacked"]
    assert "bar_stacked" in xlwings._xlwindows.chart_types_s2i
    assert fake.com.Chart[1].SeriesCollection(1).Format.Fill.Visible is False


def test_a_new_template_never_replaces_an_earlier_one(excel, tmp_path, monkeypatch):
    fake = excel({"Sheet1": {}}, "Sheet1")
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    monkeypatch.setattr(xlwings.main.Books, "open", lambda self, fullname: fake.calls.append(fullname))
    (tmp_path / "huang_2006.xlsx").write_text("mine")
    assert call_udf("press", "template/huang_2006") == ""
    assert (fake.calls, (tmp_path / "huang_2006.xlsx").read_text()) == ([str(tmp_path / "huang_2006 2.xlsx")], "mine")


def test_failures_are_plain_messages(excel):
    excel({"EPQ": planner_cells("EPQ") | {(7, 2): -5.0}, "Trend": planner_cells("Trend"), "Notes": {}}, "EPQ")
    assert call_udf("press", "sensitivity") == "demand is -5: it must be above 0."
    assert "is a calculator" in call_udf("press", "solve")
    excel({"Notes": {}}, "Notes")
    assert "New from template" in call_udf("press", "sensitivity")


def test_a_currency_cell_keeps_all_its_digits(excel):
    rows = [["Demand", "Order cost", "Holding cost"], [1000.0, 20.0, Decimal("0.0001")]]
    fake = excel({"List": {(i, j): v for i, row in enumerate(rows, 1) for j, v in enumerate(row, 1)}}, "List")
    fake.com.Range.Value2 = (rows[0], (1000.0, 20.0, 0.000064))
    call_udf("press", "solve")
    assert fake.sheets("List plan").values[5, 4] == approx(25_000)


def test_settings_get_drop_downs_and_keep_what_was_typed(excel):
    fake = excel({"List": {(1, 1): "Demand", (1, 2): "Holding cost", (2, 1): 1000.0, (2, 2): 1.0}}, "List")
    assert (call_udf("press", "solve"), fake.sheets.active.name) == ("", "List settings")
    assert fake.com.Range.Validation.Add.call_args_list[0].args[:3] == (3, 2, 1)  # a list, with a warning
    fake.sheets.active.values[5, 2] = 20.0
    fake.sheets.active.__dict__["used_range"] = fake.sheets.active.range((1, 1), (99, 10))
    assert call_udf("press", "solve").startswith("1 items solved.")
    assert (fake.sheets("List plan").values[5, 3], fake.sheets("List settings").values[5, 2]) == (200, 20)


def test_a_csv_is_copied_to_a_new_workbook_first(excel, monkeypatch):
    cells = {(1, 1): "Demand", (1, 2): "Holding cost", (2, 1): 1000.0, (2, 2): 1.0}
    new, fake = Excel({"List": dict(cells)}, "List"), excel({"List": cells}, "List")
    fake.com.Book.FileFormat = 6  # xlCSV
    monkeypatch.setattr(xlwings.main.Books, "active", xlwings.Book(impl=new.book))
    assert call_udf("press", "solve") == ""
    fake.com.Sheet.Copy.assert_called_once_with()
    assert (len(fake.sheets), len(new.sheets)) == (1, 2)


def test_explaining_a_cell_and_inserting_a_function(excel):
    fake = excel({"Sheet1": {}}, "Sheet1")
    fake.com.App.ActiveCell.configure_mock(Row=2, Column=3)
    cell = fake.com.Range
    cell.configure_mock(HasArray=False, HasSpill=False, Row=2, Column=3, ColumnWidth=8, HasFormula=True)
    cell.Formula = "=xl_inventory.xlam!INV_EPQ_QUANTITY('a, b'!A1,,0.3)"
    fake.com.Sheet.Evaluate.return_value.Value2 = -2146826281
    assert call_udf("press", "explain").startswith("C2: demand is the error #DIV/0!")
    fake.com.Sheet.Evaluate.assert_called_once_with("'a, b'!A1")
    cell.HasFormula = False
    assert call_udf("press", "insert/auto") == ""
    assert ("Range", "formula", '=INV_SOLVE("auto",C3:D7,"quantity")') in fake.calls
