"""Mends our calls in a workbook that Excel saved. Calc shows #NAME? for [1]!INV_SOLVE(...), but keeps the text."""

from __future__ import annotations

import zipfile
from typing import Any

import uno

from xl_inventory_calc.calls import plain_calls, without_idle_at_signs

_MARKS = ("!INV_", "_XLFN.SINGLE(")


def _may_have_marks(url: str) -> bool:
    """Every workbook that is opened comes here, and its file is searched ten times as fast as Calc searches cells."""
    if not (url.startswith("file:") and url.lower().endswith((".xlsx", ".xlsm"))):
        return True
    try:
        with zipfile.ZipFile(uno.fileUrlToSystemPath(url)) as package:
            parts = (package.read(name).upper() for name in package.namelist() if name.lower().endswith(".xml"))
            return any(mark.encode() in part for part in parts for mark in _MARKS)
    except (OSError, zipfile.BadZipFile):  # as when it has a password
        return True


def _mended(formula: str) -> str:
    if not any(mark in formula.upper() for mark in _MARKS):
        return formula
    return str(without_idle_at_signs(plain_calls(formula)))


def _mend_names(names: Any) -> None:
    for name in map(names.getByName, names.ElementNames):
        if _mended(name.Content) != name.Content:
            name.Content = _mended(name.Content)


def _mend_cells(sheet: Any) -> None:
    search = sheet.createSearchDescriptor()
    search.SearchRegularExpression, search.SearchString = True, r"!INV_|_xlfn\.SINGLE\("
    found = sheet.findAll(search)
    for cell in list(found.Cells) if found else ():
        if cell.Type.value != "FORMULA" or _mended(cell.Formula) == cell.Formula:
            continue
        if cell.Formula.startswith("{"):
            array = sheet.createCursorByRange(cell)
            array.collapseToCurrentArray()
            array.ArrayFormula = _mended(cell.Formula)[1:-1]
        else:
            cell.Formula = _mended(cell.Formula)


def mend(document: Any) -> None:
    """Only the open copy changes. The file does when the user saves it."""
    if not _may_have_marks(document.URL):
        return
    was_modified = document.isModified()
    _mend_names(document.NamedRanges)
    for sheet in document.Sheets:
        _mend_names(sheet.NamedRanges)
        if not sheet.isProtected():
            _mend_cells(sheet)
    if not was_modified and document.isModified():
        document.setModified(False)
