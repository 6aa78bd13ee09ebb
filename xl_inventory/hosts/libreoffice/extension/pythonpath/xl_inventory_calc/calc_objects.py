"""Calc's objects for what the worker describes in plain values."""

from __future__ import annotations

from typing import Any

import uno

ENGLISH = uno.createUnoStruct("com.sun.star.lang.Locale", Language="en", Country="US")


def cells_at(sheet: Any, area: list[int]) -> Any:
    """The range at (row, column, rows, columns)."""
    row, column, rows, columns = area
    return sheet.getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)


def format_key(document: Any, code: str) -> int:
    """The number by which a document or a chart knows a number format, whose code is in English."""
    key = document.NumberFormats.queryKey(code, ENGLISH, True)
    return int(key if key >= 0 else document.NumberFormats.addNewConverted(code, ENGLISH, ENGLISH))


def service(name: str) -> Any:
    """A new instance of one of LibreOffice's services, named without `com.sun.star`."""
    context = uno.getComponentContext()
    return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", context)
