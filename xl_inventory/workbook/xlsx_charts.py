"""Described charts as openpyxl charts."""

from collections.abc import Callable
from typing import Any

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.utils import quote_sheetname

from ..support.cells import Area, Cell, as_text, printable
from . import theme as t
from .sheet import Chart

ValueAt = Callable[[int, int], Cell]
_NOTHING_ELSE: dict[str, Any] = dict.fromkeys(
    ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
)
_MOST_DATES = 5  # along an axis; more would run into each other
_GAP = 60_000  # between neighbouring charts, in the file format's units


def _font(size: int, bold: bool = False) -> CharacterProperties:
    color = t.NAVY if bold else t.QUIET.color
    return CharacterProperties(sz=100 * size, b=bold, solidFill=color, latin=Font(typeface=t.FONT))


def _title(text: str, size: int, bold: bool = False) -> Title | None:
    font = _font(size, bold)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(font, text)])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False) if text else None


def _small_text() -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_font(9)), endParaRPr=_font(9))])


def _line(color: str, width: int = 9525) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=color, w=width))


class _Sources:
    """References to cells with their values stored beside them, so that a previewer can draw the chart."""

    def __init__(self, sheet: str, value_at: ValueAt) -> None:
        self._prefix, self._value_at = quote_sheetname(sheet) + "!", value_at

    def numbers(self, area: Area) -> NumRef:
        values = enumerate(self._value_at(*cell) for cell in area.cells())
        points = [NumVal(i, v=f"{value:.10g}") for i, value in values if isinstance(value, int | float)]
        return NumRef(self._prefix + area.a1(fixed=True), NumData(ptCount=area.rows, pt=points))

    def texts(self, area: Area) -> StrRef:
        texts = (printable(as_text(self._value_at(*cell))) for cell in area.cells())
        points = [StrVal(i, text) for i, text in enumerate(texts)]
        return StrRef(self._prefix + area.a1(fixed=True), StrData(area.rows, points))

    def series(self, column: Area) -> tuple[SeriesLabel, NumDataSource]:
        values = Area(column.row + 1, column.column, column.rows - 1, 1)
        return SeriesLabel(self.texts(Area(column.row, column.column))), NumDataSource(self.numbers(values))


def _lines(chart: Chart, columns: list[Area], sources: _Sources) -> Any:
    drawn: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    pairs = chart.plotted
    for i, (x, column) in enumerate(pairs):
        name, values = sources.series(column)
        color, series = t.SERIES_COLORS[i], XYSeries(i, i, name, xVal=AxDataSource(sources.numbers(x)), yVal=values)
        series.smooth, series.spPr, series.marker = False, _line(color, 22_000), Marker("none")
        if chart.is_marked(i, x):
            dot = GraphicalProperties(solidFill=color, ln=LineProperties(solidFill=color))
            series.marker = Marker("circle", 8 if x.rows == 1 else 5, dot)
        drawn.series.append(series)
    for i, (x, column) in enumerate(chart.marks):  # under the marked point, and by turns named above and below
        name, values = sources.series(column)
        series = XYSeries(len(pairs) + i, len(columns) + i, name, xVal=AxDataSource(sources.numbers(x)), yVal=values)
        dot = GraphicalProperties(solidFill=t.NAVY, ln=LineProperties(solidFill=t.NAVY))
        series.spPr, series.marker = _line(t.NAVY), Marker("diamond", 6, dot)
        series.dLbls = DataLabelList(dLblPos="tb"[i % 2], txPr=_small_text(), showSerName=True, **_NOTHING_ELSE)
        drawn.series.insert(len(columns) + i, series)
    drawn.y_axis.crosses, drawn.x_axis.scaling.max = "min", chart.x_most
    if chart.x_range:
        drawn.x_axis.scaling.min, drawn.x_axis.scaling.max = first, last = chart.x_range
        drawn.x_axis.majorUnit = max((last - first) // _MOST_DATES, 1)
    drawn.x_axis.majorGridlines, drawn.x_axis.axPos = None, "b"
    return drawn


def _bars(chart: Chart, columns: list[Area], sources: _Sources) -> Any:
    drawn = BarChart(barDir="bar", gapWidth=45, overlap=100, varyColors=False)
    drawn.grouping = "stacked" if chart.kind == "gantt" else "clustered"
    for i, column in enumerate(columns):
        name, values = sources.series(column)
        series = Series(i, i, name, cat=AxDataSource(strRef=sources.texts(chart.x)), val=values, invertIfNegative=False)
        color = t.GANTT_COLORS[i % 3] if chart.kind == "gantt" else t.SERIES_COLORS[i]
        series.spPr = GraphicalProperties(solidFill=color, noFill=color is None, ln=LineProperties(noFill=True))
        drawn.series.append(series)
    drawn.x_axis.scaling.orientation, drawn.y_axis.crosses, drawn.y_axis.axPos = "maxMin", "max", "b"
    return drawn


def openpyxl_chart(chart: Chart, sheet: str, value_at: ValueAt) -> Any:
    """The chart, anchored to its cells."""
    columns, place = chart.columns, chart.place
    drawn = (_lines if chart.kind == "lines" else _bars)(chart, columns, _Sources(sheet, value_at))
    drawn.title, drawn.roundedCorners, drawn.graphical_properties = _title(chart.title, 11, True), False, _line(t.LINE)
    axes = (drawn.x_axis, chart.x_title, chart.x_format), (drawn.y_axis, chart.y_title, chart.y_format)
    for axis, title, number_format in axes:
        axis.delete, axis.title, axis.number_format = False, _title(title, 9), number_format
        axis.txPr, axis.spPr, axis.tickLblPos = _small_text(), _line("9AA5B1"), "low"
    if chart.kind != "lines":
        drawn.y_axis.tickLblPos = "nextTo"
    drawn.y_axis.majorGridlines.spPr = _line(t.LINE)
    if chart.is_bare:
        drawn.y_axis.majorGridlines = drawn.y_axis.majorTickMark = drawn.x_axis.majorTickMark = None
        drawn.graphical_properties = drawn.x_axis.spPr = drawn.y_axis.spPr = _line("FFFFFF")
    if chart.has_legend:
        drawn.legend.position, drawn.legend.txPr, drawn.legend.overlay = "b", _small_text(), False
    else:
        drawn.legend = None
    corner = AnchorMarker(col=place.column + place.columns, row=place.row + place.rows)
    drawn.anchor = TwoCellAnchor(_from=AnchorMarker(col=place.column, colOff=_GAP, row=place.row), to=corner)
    return drawn
