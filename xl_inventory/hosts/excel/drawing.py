"""Blocks and charts drawn on a sheet of an open Excel workbook."""

import datetime
from typing import Any

from ...support.cells import Area, Cell, CellError, as_serial
from ...workbook import theme
from ...workbook.sheet import Block, Chart, Formula

_NO_MARKER = -4142  # xlMarkerStyleNone
_TICK_LABELS_LOW = -4134  # xlTickLabelPositionLow


def range_of(sheet: Any, area: Area) -> Any:
    """An area as an xlwings range."""
    return sheet.range((area.row + 1, area.column + 1), (area.row + area.rows, area.column + area.columns))


def _typed(cell: Cell) -> Cell:
    """Excel reads a value as if it were typed, so text gets the apostrophe that keeps 007 and =A1 as text."""
    if isinstance(cell, str | CellError):
        return f"'{cell}" if str(cell) else None
    return as_serial(cell) if isinstance(cell, datetime.date) else cell


def draw_block(sheet: Any, block: Block) -> None:
    """Its values, or its one formula, and its look."""
    cells, style = range_of(sheet, block.area), block.style
    if isinstance(block.rows[0][0], Formula):
        texts = tuple(tuple(cell.text and f"={cell.text}" for cell in row) for row in block.rows)
        cells.formula = texts if len(texts) > 1 else texts[0][0]
    else:
        cells.value = [[_typed(cell) for cell in row] for row in block.rows]
    cells.number_format = style.number_format
    cells.font.set(name=theme.FONT, size=style.size, bold=style.bold, italic=style.italic, color=f"#{style.color}")
    cells.vertical_alignment = "center"
    if style.fill:
        cells.color = f"#{style.fill}"
    if style.align:
        cells.horizontal_alignment = style.align
    if style.indent:
        cells.api.IndentLevel = style.indent
    if style.wrap:
        cells.wrap_text = True
    if style.lined:
        sides = ["edge_bottom", "inside_horizontal"] if block.area.rows > 1 else ["edge_bottom"]
        cells.borders.set(sides, line_style="continuous", weight="thin", color=f"#{theme.LINE}")


def draw_chart(sheet: Any, chart: Chart) -> None:
    """A native chart over its cells."""
    place, is_bars = range_of(sheet, chart.place), chart.kind != "lines"
    is_gantt = chart.kind == "gantt"
    drawn = sheet.charts.add(
        place.left, place.top, place.width, place.height,
        chart_type="bar_stacked" if is_gantt else "bar_clustered" if is_bars else "xy_scatter_lines",
        source=range_of(sheet, chart.series), plot_by="columns",
    )  # fmt: skip
    drawn.set_x_axis_values(range_of(sheet, chart.x))
    drawn.title = chart.title
    drawn.legend.visible = has_legend = chart.series.columns > 1 and not is_gantt
    if has_legend:
        drawn.legend.position = "bottom"
    drawn.value_axis.set(title=chart.y_title or None, number_format=chart.y_format)
    for i in range(chart.series.columns):
        shade = theme.GANTT_COLORS[i % 3] if is_gantt else theme.SERIES_COLORS[i]
        color = f"#{shade}"
        if shade is None:
            drawn.api[1].SeriesCollection(i + 1).Format.Fill.Visible = False
        elif is_bars:
            drawn.series[i].set(fill_color=color)
        else:
            drawn.series[i].set(line_color=color, marker_foreground_color=color, marker_background_color=color)
    if is_bars:
        drawn.category_axis.set(reverse_order=True, crosses="maximum")
        drawn.category_axis.api.TickLabelPosition = _TICK_LABELS_LOW
        drawn.api[1].ChartGroups(1).Overlap = 100
    else:
        drawn.category_axis.set(title=chart.x_title or None, number_format=chart.x_format, crosses="minimum")
    if chart.x_range:
        drawn.category_axis.api.MinimumScale, drawn.category_axis.api.MaximumScale = chart.x_range
        for i in range(min(chart.series.columns, 2)):
            drawn.api[1].SeriesCollection(i + 1).MarkerStyle = _NO_MARKER
