"""Draws a described sheet in Calc."""

from __future__ import annotations

from typing import Any

import uno

_PER_CHARACTER, _PER_POINT = 196, 35.28  # in hundredths of a millimetre
_EVERYTHING = 1023
_ENGLISH = uno.createUnoStruct("com.sun.star.lang.Locale", Language="en", Country="US")


def cells_at(sheet: Any, area: list[int]) -> Any:
    """The range at (row, column, rows, columns)."""
    row, column, rows, columns = area
    return sheet.getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)


def _format_key(document: Any, code: str) -> int:
    key = document.NumberFormats.queryKey(code, _ENGLISH, True)
    return int(key if key >= 0 else document.NumberFormats.addNewConverted(code, _ENGLISH, _ENGLISH))


class Painter:
    """One sheet's description, and the document that it goes in."""

    def __init__(self, document: Any, description: dict[str, Any]) -> None:
        self._document, self._wanted, self._theme = document, description, description["theme"]
        sheets, name = document.Sheets, description["name"]
        self._is_new = not sheets.hasByName(name)
        if self._is_new:
            sheets.insertNewByName(name, sheets.Count)
        self._sheet = sheets.getByName(name)

    def _empty(self) -> None:
        """An earlier sheet is cleared rather than deleted, so that formulas which refer to it survive."""
        sheet = self._sheet
        for area in self._wanted["redrawn"]:
            cells_at(sheet, area).merge(False)
            cells_at(sheet, area).clearContents(_EVERYTHING)
        if self._is_new or self._wanted["redrawn"]:
            return
        ranges, number = self._document.getPropertyValue("UnnamedDatabaseRanges"), sheet.RangeAddress.Sheet
        if ranges.hasByTable(number):  # or the buttons of a wider table would stay
            ranges.getByTable(number).AutoFilter = False
        for chart in sheet.Charts.ElementNames:
            sheet.Charts.removeByName(chart)
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(True)
        cursor.Rows.IsVisible = True
        cursor.merge(False)
        sheet.clearContents(_EVERYTHING)
        cursor.Rows.OptimalHeight = True

    def add_blocks(self) -> None:
        """Only the cells, on a sheet of the user's, whose columns are widened where they are too narrow."""
        for block in self._wanted["blocks"]:
            self._block(cells_at(self._sheet, block["area"]), block["rows"], block["style"])
        for column, width in self._wanted["widths"]:
            cells = self._sheet.Columns.getByIndex(column)
            cells.Width = max(cells.Width, round(width * _PER_CHARACTER))

    def paint(self) -> None:
        """A new sheet that cannot be finished is taken away again."""
        try:
            self._paint()
        except Exception:
            if self._is_new:
                self._document.Sheets.removeByName(self._sheet.Name)
            raise

    def _paint(self) -> None:
        """Cells first, then sizes, then the charts that depend on both."""
        sheet, wanted = self._sheet, self._wanted
        self._document.lockControllers()  # or each block is painted as it comes, which takes ten times as long
        try:
            self._empty()
            for column, width in wanted["widths"]:
                sheet.Columns.getByIndex(column).Width = round(width * _PER_CHARACTER)
            for block in wanted["blocks"]:
                self._block(cells_at(sheet, block["area"]), block["rows"], block["style"])
        finally:
            self._document.unlockControllers()
        for area in wanted["merged"]:
            cells_at(sheet, area).merge(True)
        for row, height in wanted["heights"]:
            sheet.Rows.getByIndex(row).Height = round(height * _PER_POINT)
        for column in wanted["hidden"]:
            sheet.Columns.getByIndex(column).IsVisible = False
        for area, source in wanted["lists"]:
            rule = cells_at(sheet, area).Validation
            rule.Type, rule.ShowList = uno.Enum("com.sun.star.sheet.ValidationType", "LIST"), 1
            rule.setFormula1(source)
            cells_at(sheet, area).Validation = rule
        if wanted["filter"]:
            ranges = self._document.getPropertyValue("UnnamedDatabaseRanges")
            ranges.setByTable(cells_at(sheet, wanted["filter"]).RangeAddress)
            ranges.getByTable(sheet.RangeAddress.Sheet).AutoFilter = True
        if wanted["frozen"]:
            self._document.CurrentController.setActiveSheet(sheet)
            self._document.CurrentController.freezeAtPosition(*reversed(wanted["frozen"]))
        self._set_pages()
        for number, chart in enumerate(wanted["charts"], 1):
            self._chart(f"{sheet.Name} {number}", chart)

    def _set_pages(self) -> None:
        """One page wide. A letter is upright, and has no header or footer."""
        sheet, wanted, is_letter = self._sheet, self._wanted, self._wanted["is_letter"]
        if wanted["redrawn"]:
            return
        styles, name = (
            self._document.StyleFamilies.getByName("PageStyles"),
            f"Inventory {'letter' if is_letter else 'table'}",
        )
        if not styles.hasByName(name):
            styles.insertByName(name, self._document.createInstance("com.sun.star.style.PageStyle"))
            style = styles.getByName(name)
            short, long = sorted((style.Width, style.Height))
            style.IsLandscape, (style.Width, style.Height) = (
                not is_letter,
                (short, long) if is_letter else (long, short),
            )
            style.HeaderIsOn = style.FooterIsOn = not is_letter
            style.ScaleToPagesX, style.ScaleToPagesY = 1, 0
        sheet.PageStyle = name
        sheet.setPrintAreas((cells_at(sheet, wanted["printed"]).RangeAddress,) if wanted["printed"] else ())
        sheet.removeAllManualPageBreaks()
        for row in wanted["page_breaks"]:
            sheet.Rows.getByIndex(row).IsStartOfNewPage = True

    def _block(self, cells: Any, rows: list[list[Any]], style: dict[str, Any]) -> None:
        if isinstance(rows[0][0], dict):
            cells.setFormulaArray(tuple(tuple(cell["formula"] for cell in row) for row in rows))
        else:
            cells.setDataArray(tuple(tuple(c if isinstance(c, str) else float(c) for c in row) for row in rows))
        align = style["align"] or ("left" if style["indent"] else "standard")
        look = {
            "CellBackColor": int(style["fill"], 16) if style["fill"] else -1,
            "CharColor": int(style["color"], 16),
            "CharFontName": self._theme["font"],
            "CharHeight": float(style["size"]),
            "CharPosture": uno.Enum("com.sun.star.awt.FontSlant", "ITALIC" if style["italic"] else "NONE"),
            "CharWeight": 150.0 if style["bold"] else 100.0,
            "HoriJustify": uno.Enum("com.sun.star.table.CellHoriJustify", align.upper()),
            "IsTextWrapped": style["wrap"],
            "NumberFormat": _format_key(self._document, style["number_format"]),
            "ParaIndent": 250 * style["indent"],
            "VertJustify": 2,
        }
        cells.setPropertyValues(tuple(look), tuple(look.values()))
        if style["lined"]:
            color = int(self._theme["line"], 16)
            cells.BottomBorder = uno.createUnoStruct("com.sun.star.table.BorderLine", Color=color, OuterLineWidth=18)

    def _chart(self, name: str, chart: dict[str, Any]) -> None:
        place, is_bars, (row, column, rows, _) = (
            cells_at(self._sheet, chart["place"]),
            chart["kind"] != "lines",
            chart["x"],
        )
        frame = uno.createUnoStruct(
            "com.sun.star.awt.Rectangle", place.Position.X, place.Position.Y, place.Size.Width, place.Size.Height
        )
        sources = tuple(
            cells_at(self._sheet, area).RangeAddress for area in ([row - 1, column, rows + 1, 1], chart["series"])
        )
        self._sheet.Charts.addNewByName(name, frame, sources, True, is_bars)
        drawn = self._sheet.Charts.getByName(name).EmbeddedObject
        drawn.lockControllers()
        try:
            if not is_bars:
                drawn.setDiagram(drawn.createInstance("com.sun.star.chart.XYDiagram"))
            self._dress(drawn, chart, is_bars)
        finally:
            drawn.unlockControllers()

    def _dress(self, drawn: Any, chart: dict[str, Any], is_bars: bool) -> None:
        diagram, is_gantt = drawn.Diagram, chart["kind"] == "gantt"
        drawn.HasMainTitle, drawn.HasLegend = True, chart["series"][3] > 1 and not is_gantt
        drawn.Title.String, drawn.Title.CharHeight, drawn.Title.CharWeight = chart["title"], 11, 150.0
        drawn.Title.CharColor = int(self._theme["title"], 16)
        if drawn.HasLegend:
            drawn.Legend.Alignment = uno.Enum("com.sun.star.chart.ChartLegendPosition", "BOTTOM")
            drawn.Legend.LineStyle, drawn.Legend.FillColor = (
                uno.Enum("com.sun.star.drawing.LineStyle", "NONE"),
                0xFFFFFF,
            )
        diagram.Wall.FillColor = 0xFFFFFF
        diagram.YMainGrid.LineColor = int(self._theme["line"], 16)
        for axis, code in ((diagram.XAxis, chart["x_format"]), (diagram.YAxis, chart["y_format"])):
            axis.LinkNumberFormatToSource, axis.NumberFormat, axis.CharHeight = False, _format_key(drawn, code), 9
            axis.LabelPosition = uno.Enum("com.sun.star.chart.ChartAxisLabelPosition", "OUTSIDE_START")
        if chart["x_range"]:
            diagram.XAxis.Min, diagram.XAxis.Max = chart["x_range"]
            diagram.MissingValueTreatment = 0  # a gap
        if is_bars:
            diagram.Vertical, diagram.XAxis.ReverseDirection = True, True
            diagram.YAxis.Overlap, diagram.YAxis.GapWidth = 100, 45
        if is_gantt:
            diagram.Stacked, diagram.HasYAxisTitle = True, True
            diagram.YAxisTitle.String = chart["y_title"]
        for i, series in enumerate(drawn.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries):
            color = self._theme["gantt"][i % 3] if is_gantt else self._theme["series"][i]
            series.Color, series.Transparency = int(color or "FFFFFF", 16), 0 if color else 100
            if chart["x_range"]:
                symbol = series.Symbol
                symbol.Style = uno.Enum("com.sun.star.chart2.SymbolStyle", "AUTO" if i == 2 else "NONE")
                series.Symbol, series.LineWidth = symbol, 50
