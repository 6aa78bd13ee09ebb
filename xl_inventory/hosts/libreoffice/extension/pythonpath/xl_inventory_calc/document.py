"""What the worker may ask of the open document. An area is (row, column, rows, columns), from 0."""

from __future__ import annotations

from typing import Any

import uno

from .drawing import Painter, cells_at
from .values import error_numbered

_ERROR_RESULTS = 4


class Document:
    """A Calc document."""

    def __init__(self, context: Any, model: Any) -> None:
        self._context, self._model = context, model

    def sheet_names(self) -> list[str]:
        return list(self._model.Sheets.ElementNames)

    def active_sheet(self) -> str:
        return str(self._model.CurrentController.ActiveSheet.Name)

    def read(self, name: str, area: list[int] | None) -> list[list[Any]]:
        sheet = self._model.Sheets.getByName(name)
        if area is None:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(False)
            area = [0, 0, cursor.RangeAddress.EndRow + 1, cursor.RangeAddress.EndColumn + 1]
        cells = cells_at(sheet, area)
        rows = [list(row) for row in cells.getDataArray()]
        for found in cells.queryFormulaCells(_ERROR_RESULTS).RangeAddresses:
            for i in range(found.StartRow, found.EndRow + 1):
                for j in range(found.StartColumn, found.EndColumn + 1):
                    rows[i - area[0]][j - area[1]] = error_numbered(sheet.getCellByPosition(j, i).getError())
        return rows

    def number_formats(self, name: str, cells: list[list[int]]) -> list[str]:
        """Only the kind of each format, because its code is in the user's language."""
        sheet, formats = self._model.Sheets.getByName(name), self._model.NumberFormats
        kinds = (formats.getByKey(sheet.getCellByPosition(j, i).NumberFormat).Type for i, j in cells)
        return ["0.0##%" if kind & 128 else "yyyy-mm-dd" if kind & 2 else "" for kind in kinds]

    def draw(self, sheets: list[dict[str, Any]]) -> None:
        for sheet in sheets:
            Painter(self._model, sheet).paint()
        self._model.CurrentController.setActiveSheet(self._model.Sheets.getByName(sheets[0]["name"]))

    def open_untitled(self, url: str) -> None:
        desktop = self._context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", self._context)
        untitled = uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name="AsTemplate", Value=True)
        desktop.loadComponentFromURL(url, "_blank", 0, (untitled,))
