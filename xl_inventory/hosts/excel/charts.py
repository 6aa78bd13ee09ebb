"""Native charts on a sheet of an open Excel workbook. Excel is told each series, and guesses none."""

from typing import Any

from ...support.cells import Area, as_text
from ...workbook import theme
from ...workbook.sheet import Chart
from .drawing import range_of

_TYPES = {"lines": 74, "bars": 57, "gantt": 58}  # xlXYScatterLines, xlBarClustered, xlBarStacked
_PLAIN_STYLE = 227  # the look that Excel has given a new chart since 2013
_CATEGORY, _VALUE = 1, 2  # XlAxisType
_AT_MAXIMUM, _AT_MINIMUM = 2, 4  # XlAxisCrosses
_NO_MARKER, _CIRCLE = -4142, 8  # XlMarkerStyle
_LABELS_LOW, _LEGEND_BELOW = -4134, -4107  # xlTickLabelPositionLow, xlLegendPositionBottom


def _rgb(color: str) -> int:
    return int.from_bytes(bytes.fromhex(color), "little")


def _add_series(sheet: Any, drawn: Any, x: Area, column: Area) -> Any:
    series = drawn.SeriesCollection().NewSeries()
    series.Values = range_of(sheet, Area(column.row + 1, column.column, column.rows - 1, 1)).api
    series.XValues = range_of(sheet, x).api
    series.Name = as_text(range_of(sheet, Area(column.row, column.column)).api.Value2).lstrip("=")
    return series


def _dress_series(series: Any, chart: Chart, number: int, is_marked: bool) -> None:
    color = theme.GANTT_COLORS[number % 3] if chart.kind == "gantt" else theme.SERIES_COLORS[number]
    if color is None:
        series.Format.Fill.Visible = False
    elif chart.kind != "lines":
        series.Format.Fill.ForeColor.RGB, series.InvertIfNegative = _rgb(color), False
    else:
        series.Format.Line.ForeColor.RGB = _rgb(color)
        if is_marked:
            series.MarkerForegroundColor = series.MarkerBackgroundColor = _rgb(color)
        series.MarkerStyle = _CIRCLE if is_marked else _NO_MARKER


def _dress_axis(axis: Any, title: str, number_format: str) -> None:
    axis.HasTitle, axis.TickLabels.NumberFormat = bool(title), number_format
    if title:
        axis.AxisTitle.Text = title


def draw_chart(sheet: Any, chart: Chart) -> None:
    """A chart over its cells."""
    place = range_of(sheet, chart.place).api
    drawn = sheet.api.ChartObjects().Add(place.Left, place.Top, place.Width, place.Height).Chart
    while drawn.SeriesCollection().Count:
        drawn.SeriesCollection(1).Delete()
    drawn.ChartType = _TYPES[chart.kind]
    pairs = [(chart.x, column) for column in chart.columns]
    added = [(_add_series(sheet, drawn, x, column), x) for x, column in [*pairs, *filter(None, [chart.point])]]
    drawn.ChartStyle = _PLAIN_STYLE
    for number, (series, x) in enumerate(added):
        _dress_series(series, chart, number, chart.is_marked(number, x))
    drawn.HasTitle, drawn.HasLegend = True, chart.has_legend
    drawn.ChartTitle.Text = chart.title
    if chart.has_legend:
        drawn.Legend.Position = _LEGEND_BELOW
    across = drawn.Axes(_CATEGORY)
    _dress_axis(across, chart.x_title, chart.x_format)
    _dress_axis(drawn.Axes(_VALUE), chart.y_title, chart.y_format)
    across.TickLabelPosition, across.Crosses = _LABELS_LOW, _AT_MINIMUM if chart.kind == "lines" else _AT_MAXIMUM
    if chart.kind != "lines":
        across.ReversePlotOrder, drawn.ChartGroups(1).Overlap = True, 100
    if chart.x_range:
        across.MinimumScale, across.MaximumScale = chart.x_range
    elif chart.x_most:
        across.MaximumScale = chart.x_most
