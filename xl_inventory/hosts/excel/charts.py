"""Native charts on a sheet of an open Excel workbook. Excel is told each series, and guesses none."""

from collections.abc import Sequence
from typing import NamedTuple

from ...support.cells import Area, as_text
from ...workbook import theme
from ...workbook.sheet import Block, Chart
from .dispatch import ExcelObject
from .faults import LayoutSteps
from .styles import color_number
from .worksheet import Worksheet

_TYPES = {"lines": 74, "bars": 57, "gantt": 58}  # xlXYScatterLines, xlBarClustered, xlBarStacked
_PLAIN_STYLE = 227  # the look that Excel has given a new chart since 2013
_CATEGORY_AXIS = 1  # xlCategory
_VALUE_AXIS = 2  # xlValue
_AT_MAXIMUM = 2  # xlAxisCrossesMaximum
_AT_MINIMUM = 4  # xlAxisCrossesMinimum
_NO_MARKER = -4142  # xlMarkerStyleNone
_CIRCLE = 8  # xlMarkerStyleCircle
_LABELS_LOW = -4134  # xlTickLabelPositionLow
_LEGEND_BELOW = -4107  # xlLegendPositionBottom
_PART = "charts"


class _Series(NamedTuple):
    """A series that has been added to a chart, and the cells of its x values."""

    api: ExcelObject
    x: Area


class _Cell(NamedTuple):
    """A cell that a chart refers to."""

    text: str
    number_format: str


def remove_charts(target: Worksheet) -> None:
    """Delete all the charts of a sheet."""
    frames = target.api.call("ChartObjects")
    if frames.get("Count"):
        frames.call("Delete")


class ChartDrawer:
    """Draws the charts of one sheet, whose rows and columns must have their final sizes."""

    def __init__(self, target: Worksheet, blocks: Sequence[Block], steps: LayoutSteps) -> None:
        self._target = target
        self._blocks = blocks
        self._steps = steps
        self._frames = target.api.call("ChartObjects")
        self._measures: dict[tuple[str, int, int], float] = {}

    def draw(self, chart: Chart) -> None:
        """Draw a chart over its cells. One without all its series would mislead, and is taken away again."""
        with self._steps.attempt(_PART):
            frame = self._add_frame(chart.place)
            try:
                drawn = frame.get("Chart")
                series = self._add_all_series(drawn, chart)
            except Exception:
                frame.call("Delete")
                raise
            self._dress(drawn, chart, series)

    def _add_frame(self, place: Area) -> ExcelObject:
        """Charts stand in rows and columns, so most share their measures with an earlier one."""
        across = (place.column, place.columns)
        down = (place.row, place.rows)
        measures = []
        for name, span in (("Left", across), ("Top", down), ("Width", across), ("Height", down)):
            key = (name, *span)
            if key not in self._measures:
                self._measures[key] = self._target.range(place).get(name)
            measures.append(self._measures[key])
        frame: ExcelObject = self._frames.call("Add", *measures)
        return frame

    def _add_all_series(self, drawn: ExcelObject, chart: Chart) -> list[_Series]:
        collection = drawn.call("SeriesCollection")
        for _ in range(collection.get("Count")):  # Excel may have guessed some from the cells around the cursor
            collection.call("Item", 1).call("Delete")
        drawn.put("ChartType", _TYPES[chart.kind])
        return [self._add_series(collection, x, column) for x, column in chart.plotted]

    def _add_series(self, collection: ExcelObject, x: Area, column: Area) -> _Series:
        """`column` has the name of the series in its first cell, and the values under it."""
        values = Area(column.row + 1, column.column, column.rows - 1, 1)
        series = collection.call("NewSeries")
        series.put("Values", self._target.range(values))
        series.put("XValues", self._target.range(x))
        series.put("Name", self._first_cell(column).text.lstrip("="))  # Excel would take = for a formula
        return _Series(series, x)

    def _first_cell(self, area: Area) -> _Cell:
        """Look up what we have written in an area's first cell, which spares asking Excel."""
        for block in reversed(self._blocks):
            down = area.row - block.area.row
            across = area.column - block.area.column
            if 0 <= down < block.area.rows and 0 <= across < block.area.columns:
                return _Cell(as_text(block.rows[down][across]), block.style.number_format)
        return _Cell("", "General")

    def _dress(self, drawn: ExcelObject, chart: Chart, all_series: Sequence[_Series]) -> None:
        with self._steps.attempt(_PART):
            drawn.put("ChartStyle", _PLAIN_STYLE)
        for number, series in enumerate(all_series):
            with self._steps.attempt(_PART):
                _dress_series(series, chart, number)
        with self._steps.attempt(_PART):
            _add_title_and_legend(drawn, chart)
        with self._steps.attempt(_PART):
            x_axis = drawn.call("Axes", _CATEGORY_AXIS)
            _place_x_axis(drawn, x_axis, chart)
            _add_axis_title(x_axis, chart.x_title)
            if chart.x_format != self._first_cell(chart.x).number_format:  # an axis starts with its cells' format
                x_axis.get("TickLabels").put("NumberFormat", chart.x_format)
        with self._steps.attempt(_PART):
            y_axis = drawn.call("Axes", _VALUE_AXIS)
            _add_axis_title(y_axis, chart.y_title)
            y_axis.get("TickLabels").put("NumberFormat", chart.y_format)


def _dress_series(series: _Series, chart: Chart, number: int) -> None:
    color = theme.GANTT_COLORS[number % 3] if chart.kind == "gantt" else theme.SERIES_COLORS[number]
    look = series.api.get("Format")
    if color is None:
        look.get("Fill").put("Visible", False)
    elif chart.kind != "lines":
        look.get("Fill").get("ForeColor").put("RGB", color_number(color))
        series.api.put("InvertIfNegative", False)
    else:
        look.get("Line").get("ForeColor").put("RGB", color_number(color))
        is_marked = chart.is_marked(number, series.x)
        if is_marked:
            series.api.put("MarkerForegroundColor", color_number(color))
            series.api.put("MarkerBackgroundColor", color_number(color))
        series.api.put("MarkerStyle", _CIRCLE if is_marked else _NO_MARKER)


def _add_title_and_legend(drawn: ExcelObject, chart: Chart) -> None:
    drawn.put("HasTitle", True)
    drawn.get("ChartTitle").put("Text", chart.title)
    drawn.put("HasLegend", chart.has_legend)
    if chart.has_legend:
        drawn.get("Legend").put("Position", _LEGEND_BELOW)


def _place_x_axis(drawn: ExcelObject, axis: ExcelObject, chart: Chart) -> None:
    axis.put("TickLabelPosition", _LABELS_LOW)
    axis.put("Crosses", _AT_MINIMUM if chart.kind == "lines" else _AT_MAXIMUM)
    if chart.kind != "lines":
        axis.put("ReversePlotOrder", True)
        drawn.call("ChartGroups", 1).put("Overlap", 100)
    if chart.x_range:
        first, last = chart.x_range
        axis.put("MinimumScale", float(first))
        axis.put("MaximumScale", float(last))
    elif chart.x_most:
        axis.put("MaximumScale", float(chart.x_most))


def _add_axis_title(axis: ExcelObject, title: str) -> None:
    if title:
        axis.put("HasTitle", True)
        axis.get("AxisTitle").put("Text", title)
