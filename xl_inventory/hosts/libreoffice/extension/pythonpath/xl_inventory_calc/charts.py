"""Draws a described chart in Calc. Calc is told each series, as it would take the leftmost column for the x values."""

from __future__ import annotations

from typing import Any

import uno

from .calc_objects import cells_at, format_key, service

_WHITE = 0xFFFFFF
_BOLD = 150.0
_LINE_WIDTH = 50  # in hundredths of a millimetre
_DOT_SIZE = 180
_CIRCLE = 8  # among Calc's standard symbols
_LEAVE_GAP = 0  # com.sun.star.chart.MissingValueTreatment


def _enum(name: str, value: str) -> Any:
    return uno.Enum(f"com.sun.star.{name}", value)


def draw_chart(sheet: Any, name: str, chart: dict[str, Any], theme: dict[str, Any]) -> None:
    """Add a chart over its place on the sheet."""
    place = cells_at(sheet, chart["place"])
    frame = uno.createUnoStruct(
        "com.sun.star.awt.Rectangle", place.Position.X, place.Position.Y, place.Size.Width, place.Size.Height
    )
    # A chart that starts with no cells at all would keep data of its own, and could not be pointed at the sheet.
    sheet.Charts.addNewByName(name, frame, (cells_at(sheet, chart["x"]).RangeAddress,), False, False)
    drawn = sheet.Charts.getByName(name).EmbeddedObject
    drawn.lockControllers()
    try:
        _ChartPainter(sheet, drawn, chart, theme).paint()
    finally:
        drawn.unlockControllers()


class _ChartPainter:
    def __init__(self, sheet: Any, drawn: Any, chart: dict[str, Any], theme: dict[str, Any]) -> None:
        self._sheet = sheet
        self._drawn = drawn
        self._chart = chart
        self._theme = theme
        self._is_lines = chart["kind"] == "lines"

    def paint(self) -> None:
        if self._is_lines:
            self._drawn.setDiagram(self._drawn.createInstance("com.sun.star.chart.XYDiagram"))
        self._add_series()
        self._add_title_and_legend()
        self._style_axes()
        if self._is_lines:
            self._scale_x_axis()
        else:
            self._turn_into_bars()

    def _sequence(self, area: list[int], role: str, name_area: list[int] | None = None) -> Any:
        """Cells as the chart reads them, in a role such as `values-y`."""
        provider = self._drawn.getDataProvider()
        sequence = service("chart2.data.LabeledDataSequence")
        values = provider.createDataSequenceByRangeRepresentation(cells_at(self._sheet, area).AbsoluteName)
        values.Role = role
        sequence.setValues(values)
        if name_area:
            name_cell = cells_at(self._sheet, name_area).AbsoluteName
            sequence.setLabel(provider.createDataSequenceByRangeRepresentation(name_cell))
        return sequence

    def _add_series(self) -> None:
        axes = self._drawn.FirstDiagram.CoordinateSystems[0]
        all_series = [self._series(number, each) for number, each in enumerate(self._chart["series"])]
        axes.ChartTypes[0].setDataSeries(tuple(all_series))
        if not self._is_lines:
            category_axis = axes.getAxisByDimension(0, 0)
            scale = category_axis.ScaleData
            scale.Categories = self._sequence(self._chart["x"], "categories")
            category_axis.ScaleData = scale

    def _series(self, number: int, wanted: dict[str, Any]) -> Any:
        row, column, rows, _ = wanted["y"]
        sequences = [self._sequence([row + 1, column, rows - 1, 1], "values-y", [row, column, 1, 1])]
        if self._is_lines:
            sequences.insert(0, self._sequence(wanted["x"], "values-x"))
        series = service("chart2.DataSeries")
        series.setData(tuple(sequences))
        color = self._theme["gantt"][number % 3] if self._chart["kind"] == "gantt" else self._theme["series"][number]
        series.Color = int(color, 16) if color else _WHITE
        series.Transparency = 0 if color else 100
        if self._is_lines:
            symbol = series.Symbol
            symbol.Style = _enum("chart2.SymbolStyle", "STANDARD" if wanted["is_marked"] else "NONE")
            symbol.StandardSymbol = _CIRCLE
            symbol.Size = uno.createUnoStruct("com.sun.star.awt.Size", _DOT_SIZE, _DOT_SIZE)
            series.Symbol = symbol
            series.LineWidth = _LINE_WIDTH
        else:
            series.BorderStyle = _enum("drawing.LineStyle", "NONE")
        return series

    def _add_title_and_legend(self) -> None:
        drawn = self._drawn
        drawn.HasMainTitle = True
        drawn.Title.String = self._chart["title"]
        drawn.Title.CharHeight = 11
        drawn.Title.CharWeight = _BOLD
        drawn.Title.CharColor = int(self._theme["title"], 16)
        drawn.HasLegend = self._chart["has_legend"]
        if drawn.HasLegend:
            drawn.Legend.Alignment = _enum("chart.ChartLegendPosition", "BOTTOM")
            drawn.Legend.LineStyle = _enum("drawing.LineStyle", "NONE")
            drawn.Legend.FillColor = _WHITE

    def _style_axes(self) -> None:
        diagram = self._drawn.Diagram
        diagram.Wall.FillColor = _WHITE
        diagram.YMainGrid.LineColor = int(self._theme["line"], 16)
        for axis, code in ((diagram.XAxis, self._chart["x_format"]), (diagram.YAxis, self._chart["y_format"])):
            axis.LinkNumberFormatToSource = False
            axis.NumberFormat = format_key(self._drawn, code)
            axis.CharHeight = 9
            axis.LabelPosition = _enum("chart.ChartAxisLabelPosition", "OUTSIDE_START")
        if self._chart["x_title"]:
            diagram.HasXAxisTitle = True
            diagram.XAxisTitle.String = self._chart["x_title"]
        if self._chart["y_title"]:
            diagram.HasYAxisTitle = True
            diagram.YAxisTitle.String = self._chart["y_title"]

    def _scale_x_axis(self) -> None:
        diagram = self._drawn.Diagram
        diagram.MissingValueTreatment = _LEAVE_GAP
        if self._chart["x_range"]:
            diagram.XAxis.Min, diagram.XAxis.Max = self._chart["x_range"]
        elif self._chart["x_most"]:
            diagram.XAxis.Max = self._chart["x_most"]

    def _turn_into_bars(self) -> None:
        """Lying bars, the first on top."""
        diagram = self._drawn.Diagram
        diagram.Vertical = True
        diagram.XAxis.ReverseDirection = True
        diagram.YAxis.Overlap = 100
        diagram.YAxis.GapWidth = 45
        diagram.Stacked = self._chart["kind"] == "gantt"
