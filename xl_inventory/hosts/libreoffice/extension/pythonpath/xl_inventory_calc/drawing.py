"""Draws a described sheet in Calc."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from functools import partial
from typing import Any

import uno

from .calc_objects import cells_at, format_key
from .charts import draw_chart

_PER_CHARACTER, _PER_POINT = 196, 35.28  # in hundredths of a millimetre
_EVERYTHING = 1023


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
            self._fill(block)
            self._style(block)
        for column, width in self._wanted["widths"]:
            cells = self._sheet.Columns.getByIndex(column)
            cells.Width = max(cells.Width, round(width * _PER_CHARACTER))

    def paint(self) -> list[str]:
        """Draw the sheet, and name the parts of its layout that failed. The values go in first, and then stay."""
        self._document.lockControllers()  # or each block is painted as it comes, which takes ten times as long
        try:
            self._write_values()
            faults = self._attempt("the formatting", self._style_cells)
        finally:
            self._document.unlockControllers()
        faults += self._attempt("the rows and columns", self._arrange_rows_and_columns)
        faults += self._attempt("the drop-down lists", self._add_lists)
        faults += self._attempt("the filter", self._add_filter)
        faults += self._attempt("the frozen headings", self._freeze_headings)
        faults += self._attempt("the page setup", self._set_pages)
        for number, chart in enumerate(self._wanted["charts"], 1):  # last, as their places depend on the sizes
            name = f"{self._sheet.Name} {number}"
            faults += self._attempt("a chart", partial(draw_chart, self._sheet, name, chart, self._theme))
        return faults

    def _attempt(self, part: str, step: Callable[[], None]) -> list[str]:
        try:
            step()
        except Exception:  # UNO has kinds of its own
            traceback.print_exc()  # for whoever starts LibreOffice in a terminal to see why
            return [f'{part} of "{self._sheet.Name}"']
        return []

    def _write_values(self) -> None:
        """A new sheet that cannot be filled is taken away again, or a later press would take it for the user's."""
        try:
            self._empty()
            for block in self._wanted["blocks"]:
                self._fill(block)
        except Exception:
            if self._is_new:
                self._document.Sheets.removeByName(self._sheet.Name)
            raise

    def _style_cells(self) -> None:
        for column, width in self._wanted["widths"]:
            self._sheet.Columns.getByIndex(column).Width = round(width * _PER_CHARACTER)
        for block in self._wanted["blocks"]:
            self._style(block)

    def _arrange_rows_and_columns(self) -> None:
        for area in self._wanted["merged"]:
            cells_at(self._sheet, area).merge(True)
        for row, height in self._wanted["heights"]:
            self._sheet.Rows.getByIndex(row).Height = round(height * _PER_POINT)
        for column in self._wanted["hidden"]:
            self._sheet.Columns.getByIndex(column).IsVisible = False

    def _add_lists(self) -> None:
        for area, source in self._wanted["lists"]:
            rule = cells_at(self._sheet, area).Validation
            rule.Type = uno.Enum("com.sun.star.sheet.ValidationType", "LIST")
            rule.ShowList = 1
            rule.setFormula1(source)
            cells_at(self._sheet, area).Validation = rule

    def _add_filter(self) -> None:
        if self._wanted["filter"]:
            ranges = self._document.getPropertyValue("UnnamedDatabaseRanges")
            ranges.setByTable(cells_at(self._sheet, self._wanted["filter"]).RangeAddress)
            ranges.getByTable(self._sheet.RangeAddress.Sheet).AutoFilter = True

    def _freeze_headings(self) -> None:
        if self._wanted["frozen"]:
            rows, columns = self._wanted["frozen"]
            self._document.CurrentController.setActiveSheet(self._sheet)
            self._document.CurrentController.freezeAtPosition(columns, rows)

    def _page_style(self) -> str:
        """The name of the sheet's page style, which is made when it is first needed.

        Every style is one page wide. A letter is upright, and has no header or footer.
        """
        is_letter = self._wanted["is_letter"]
        fits_one_page = self._wanted["fits_one_page"]
        kind = "letter" if is_letter else "page" if fits_one_page else "table"
        name = f"Inventory {kind}"
        styles = self._document.StyleFamilies.getByName("PageStyles")
        if not styles.hasByName(name):
            styles.insertByName(name, self._document.createInstance("com.sun.star.style.PageStyle"))
            style = styles.getByName(name)
            short, long = sorted((style.Width, style.Height))
            style.IsLandscape = not is_letter
            style.Width = short if is_letter else long
            style.Height = long if is_letter else short
            style.HeaderIsOn = style.FooterIsOn = not is_letter
            style.ScaleToPagesX = 1
            style.ScaleToPagesY = 1 if fits_one_page else 0  # 0 is as many as it takes
        return name

    def _set_pages(self) -> None:
        sheet = self._sheet
        wanted = self._wanted
        if wanted["redrawn"]:
            return
        sheet.PageStyle = self._page_style()
        sheet.setPrintAreas((cells_at(sheet, wanted["printed"]).RangeAddress,))
        sheet.removeAllManualPageBreaks()
        for row in wanted["page_breaks"]:
            sheet.Rows.getByIndex(row).IsStartOfNewPage = True

    def _fill(self, block: dict[str, Any]) -> None:
        cells = cells_at(self._sheet, block["area"])
        rows = block["rows"]
        if isinstance(rows[0][0], dict):
            cells.setFormulaArray(tuple(tuple(cell["formula"] for cell in row) for row in rows))
        else:
            cells.setDataArray(tuple(tuple(c if isinstance(c, str) else float(c) for c in row) for row in rows))

    def _style(self, block: dict[str, Any]) -> None:
        cells = cells_at(self._sheet, block["area"])
        style = block["style"]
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
            "NumberFormat": format_key(self._document, style["number_format"]),
            "ParaIndent": 250 * style["indent"],
            "VertJustify": 2,
        }
        cells.setPropertyValues(tuple(look), tuple(look.values()))
        if style["lined"]:
            color = int(self._theme["line"], 16)
            cells.BottomBorder = uno.createUnoStruct("com.sun.star.table.BorderLine", Color=color, OuterLineWidth=18)
