"""What the worker may ask of the open document. An area is (row, column, rows, columns), from 0."""

from __future__ import annotations

import datetime
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import uno

from .calc_objects import cells_at, service
from .drawing import Painter
from .values import error_numbered

_CONTENTS = 63  # the CellFlags of values, dates, texts, comments, formulas and their formats
_DATE = 2  # com.sun.star.util.NumberFormat.DATE
_REFERENCE = re.compile(r"(\$?('([^']|'')*'|\w+)\.)?\$?[A-Z]{1,3}(\$?\d+|\$?\d*:\$?[A-Z]{1,3}\$?\d*)")


def _values(cells: Any) -> list[list[Any]]:
    """Calc gives None for a cell that shows an error, and must then be asked which."""
    rows = [list(row) for row in cells.getDataArray()]
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            if value is None:
                row[j] = error_numbered(cells.getCellByPosition(j, i).getError())
    return rows


class Document:
    """A Calc document."""

    def __init__(self, context: Any, model: Any) -> None:
        self._context, self._model, self._placeholder = context, model, ""

    def sheet_names(self) -> list[str]:
        return list(self._model.Sheets.ElementNames)

    def active_sheet(self) -> str:
        return str(self._model.CurrentController.ActiveSheet.Name)

    def day_zero(self) -> int:
        """The worker's number for the day that is 0 here."""
        day = self._model.NullDate
        return (datetime.date(day.Year, day.Month, day.Day) - datetime.date(1899, 12, 30)).days

    def _dated(self, cells: Any) -> list[list[Any]]:
        """The values, with dates counted as the worker counts them."""
        rows, first, day_zero = _values(cells), cells.RangeAddress, self.day_zero()
        for alike in cells.CellFormatRanges if day_zero else ():
            found = alike.RangeAddress
            if self._model.NumberFormats.getByKey(alike.NumberFormat).Type & _DATE:
                for row in rows[found.StartRow - first.StartRow : found.EndRow - first.StartRow + 1]:
                    for j in range(found.StartColumn - first.StartColumn, found.EndColumn - first.StartColumn + 1):
                        row[j] = row[j] + day_zero if isinstance(row[j], float) else row[j]
        return rows

    def read(self, name: str, area: list[int] | None) -> list[list[Any]]:
        sheet = self._model.Sheets.getByName(name)
        if area is None:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(False)
            area = [0, 0, cursor.RangeAddress.EndRow + 1, cursor.RangeAddress.EndColumn + 1]
            rows = self._dated(cells_at(sheet, area))
            while len(rows) > 1 and rows[-1].count("") == len(rows[-1]):
                rows.pop()
            return rows
        return self._dated(cells_at(sheet, area))

    def number_formats(self, name: str, cells: list[list[int]]) -> list[str]:
        """Only the kind of each format, because its code is in the user's language."""
        sheet, formats = self._model.Sheets.getByName(name), self._model.NumberFormats
        found = (formats.getByKey(sheet.getCellByPosition(j, i).NumberFormat) for i, j in cells)
        return [
            "0.0##%" if each.Type & 128 or "%;" in each.FormatString else "yyyy-mm-dd" if each.Type & _DATE else ""
            for each in found
        ]

    def draw(self, sheets: list[dict[str, Any]]) -> list[str]:
        """Draw the sheets, and name the parts of their layout that failed.

        Calc cannot undo charts, pages and drop-downs with the cells, so a press clears the list, as in Excel.
        """
        layout_faults = []
        try:
            for sheet in sheets:
                layout_faults += Painter(self._model, sheet).paint()
            if self._placeholder:
                self._model.Sheets.removeByName(self._placeholder)
        finally:
            self._model.UndoManager.clear()
        self._calculate_charted_cells()
        shown = max(sheets, key=lambda sheet: sheet["opens_first"])
        self._model.CurrentController.setActiveSheet(self._model.Sheets.getByName(shown["name"]))
        if self._placeholder:
            self.window.toFront()
        return layout_faults

    def _calculate_charted_cells(self) -> None:
        """A new sheet makes Calc mark every formula as out of date, and it works one out only when it is looked at.

        Until then that cell passes no change on, so a chart over cells that are off the screen would stand still.
        """
        for sheet in self._model.Sheets:
            for area in (area for chart in sheet.Charts for area in chart.Ranges):
                corners = area.StartColumn, area.StartRow, area.EndColumn, area.EndRow
                self._model.Sheets.getCellRangeByPosition(*corners, area.Sheet).getDataArray()

    def write(self, sheet: dict[str, Any]) -> None:
        with self._one_step():
            Painter(self._model, sheet).add_blocks()
        if sheet["cursor"]:
            view = self._model.CurrentController
            view.select(cells_at(self._model.Sheets.getByName(sheet["name"]), [*sheet["cursor"], 1, 1]))
            view.select(self._model.createInstance("com.sun.star.sheet.SheetCellRanges"))  # leaves only the cursor

    @contextmanager
    def _one_step(self) -> Iterator[None]:
        """Plain cells can be undone, and all of them as one step."""
        undo = self._model.UndoManager
        undo.enterUndoContext("Inventory")
        try:
            yield
        finally:
            undo.leaveUndoContext()

    def _load(self, url: str, *settings: Any) -> Any:
        return service("frame.Desktop").loadComponentFromURL(url, "_blank", 0, settings)

    def open_untitled(self, url: str) -> None:
        self._load(url, uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name="AsTemplate", Value=True))

    def holds_one_sheet(self) -> bool:
        kind = next((each.Value for each in self._model.Args if each.Name == "FilterName"), "")
        return bool(kind.startswith(("Text - txt", "dBase", "DIF", "SYLK")))

    @property
    def window(self) -> Any:
        """That of the workbook that was drawn in last, which may be a new one."""
        return self._model.CurrentController.Frame.ContainerWindow

    def folder(self) -> str:
        if self._model.URL.startswith("file:"):
            return os.path.dirname(str(uno.fileUrlToSystemPath(self._model.URL)))
        paths = self._context.getValueByName("/singletons/com.sun.star.util.thePathSettings")
        return str(uno.fileUrlToSystemPath(paths.Work))

    def go_on_in_new_workbook(self, name: str | None) -> None:
        new = self._load("private:factory/scalc")
        new.Sheets.getByIndex(0).Name = self._placeholder = "xl_inventory placeholder"
        if name is not None:
            new.Sheets.importSheet(self._model, name, 0)
        self._model = new

    def selection(self) -> list[int]:
        chosen = self._model.CurrentSelection
        area = chosen.RangeAddresses[0] if hasattr(chosen, "RangeAddresses") else chosen.RangeAddress
        return [area.StartRow, area.StartColumn]

    def formula_at(self, row: int, column: int) -> list[Any]:
        sheet = self._model.CurrentController.ActiveSheet
        cell = sheet.getCellByPosition(column, row)
        if not cell.ArrayFormula:
            return [cell.Formula if cell.Type.value == "FORMULA" else "", 0, 0]
        cursor = sheet.createCursorByRange(cell)
        cursor.collapseToCurrentArray()
        return [cell.ArrayFormula[1:-1], row - cursor.RangeAddress.StartRow, column - cursor.RangeAddress.StartColumn]

    def evaluate(self, expression: str) -> Any:
        """Calc has no such call. So a reference is read, and anything else is worked out in a spare cell."""
        sheet, names = self._model.CurrentController.ActiveSheet, self._model.NamedRanges
        if names.hasByName(expression) and names.getByName(expression).ReferredCells:
            return _values(names.getByName(expression).ReferredCells)
        if _REFERENCE.fullmatch(expression):
            is_here = "." not in expression
            return _values(
                sheet.getCellRangeByName(expression)
                if is_here
                else self._model.Sheets.getCellRangesByName(expression)[0]
            )
        spare, was_modified, undo = sheet.getCellByPosition(1023, 0), self._model.isModified(), self._model.UndoManager
        if spare.Formula:
            raise ValueError("the cell AMJ1 is needed, and is not empty")
        undo.lock()
        try:
            spare.Formula = f"={expression}"
            return _values(spare)
        finally:
            spare.clearContents(_CONTENTS)
            undo.unlock()
            self._model.setModified(was_modified)
