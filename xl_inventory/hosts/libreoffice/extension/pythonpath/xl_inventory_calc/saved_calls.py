"""Mends our calls in a workbook that another program saved. Calc shows an error for them, but keeps their text.

Excel saves `[1]!INV_SOLVE(`, which newer versions of Calc read as `'file:///...'#INV_SOLVE(`. In an .ods file, a call
is spelt in one way if the add-in answered it and in another if Basic did, and each fails where the other is in use.

The planner of version 0.1 shows a dash where a cell of a table equals "". With the add-in none does, as
`text_comparisons.py` explains, so those cells get the formula that the planner has now. A lookup in one of our calls
fails for the same reason, and is mended as `lookups.py` says.
"""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import uno

from xl_inventory_calc.calls import plain_calls, without_idle_at_signs

from .formula_cells import enter_formula, formulas_on
from .lookups import with_lookups_that_match

_MARKS_IN_XLSX = re.compile(rb'[!#.]INV_|LOOKUP\([^<]*INV_|_XLFN\.SINGLE\(|IF\(ROWS\([^<]*="","[- ]"')
# A name may be in UTF-16, and a file with a password hides it.
_MARKS_IN_OTHER_FILES = re.compile(rb"I\0?N\0?V\0?_|ENCRYPTION-DATA")
_SHOWN_CELL = re.compile(r'^(=IF\(ROWS\(.*)IF\(([A-Z]+\d+)="";("[- ]");\2\)')
_SHOWN_CELL_MENDED = r'\1IF(LEN(\2)=0;\3;IF(ISTEXT(\2);\2&"";\2))'
_REASON_FOR_NO_TABLE = re.compile(r'^=IF\((CA\d+)="";INDEX\((?=.*INV_EXPLAIN)')
_REASON_MENDED = r"=IF(LEN(\1)=0;INDEX("


def _may_need_mending(url: str) -> bool:
    """Every workbook that is opened comes here, and its file is searched ten times as fast as its cells."""
    if not url.startswith("file:"):
        return True
    marks = _MARKS_IN_XLSX if url.lower().endswith((".xlsx", ".xlsm")) else _MARKS_IN_OTHER_FILES
    try:
        return any(marks.search(part.upper()) for part in _parts_of(Path(uno.fileUrlToSystemPath(url))))
    except (OSError, zipfile.BadZipFile):
        return True


def _parts_of(path: Path) -> Iterator[bytes]:
    """The parts of a zipped workbook that can hold formulas, or the whole of any other file."""
    if not zipfile.is_zipfile(path) and path.suffix.lower() not in (".xlsx", ".xlsm"):
        yield path.read_bytes()
        return
    with zipfile.ZipFile(path) as package:  # this fails for an .xlsx file with a password
        for name in package.namelist():
            if name.lower().endswith((".xml", "workbook.bin")):
                yield package.read(name)


class Mender:
    """Enters again each formula with a call that Calc has not understood."""

    def __init__(self, function_names: Iterable[str], is_addin: bool) -> None:
        self._is_addin = is_addin
        # Calc spells a call that it has understood with the add-in's name before it, or with nothing for Basic.
        wrong_start = r"(?<!xlinventory\.AddIn\.)\b" if is_addin else r"[!#.]"
        call = rf"{wrong_start}(?:{'|'.join(function_names)})\("
        self._not_understood = re.compile(rf"{call}|_xlfn\.SINGLE\(", re.IGNORECASE)

    def mend(self, document: Any) -> None:
        """Only the open copy changes. The file does when the user saves it."""
        if not _may_need_mending(document.URL):
            return
        was_modified = document.isModified()
        self._mend_names(document.NamedRanges)
        for sheet in document.Sheets:
            self._mend_names(sheet.NamedRanges)
            if not sheet.isProtected():
                self._mend_cells(sheet)
        if not was_modified and document.isModified():
            document.setModified(False)

    def _mended(self, formula: str) -> str | None:
        """The formula to enter, or None if it can stay."""
        is_understood = not self._not_understood.search(formula)
        if not self._is_addin and plain_calls(formula) != formula:
            is_understood = False  # while an .ods file loads, a skipped argument cannot be told from 0
        mended = formula if is_understood else str(without_idle_at_signs(plain_calls(formula)))
        if self._is_addin:
            mended = _SHOWN_CELL.sub(_SHOWN_CELL_MENDED, mended)
            mended = _REASON_FOR_NO_TABLE.sub(_REASON_MENDED, mended)
            mended = with_lookups_that_match(mended)
        return None if is_understood and mended == formula else mended

    def _mend_names(self, names: Any) -> None:
        for name in map(names.getByName, names.ElementNames):
            mended = self._mended(name.Content)
            if mended is not None:
                name.Content = mended

    def _mend_cells(self, sheet: Any) -> None:
        """Arrays with the same formula are listed as one, so the sheet is read again after an array is mended."""
        done = set()
        has_mended_an_array = True
        while has_mended_an_array:
            has_mended_an_array = False
            for place, formula in list(formulas_on(sheet)):
                mended = self._mended(formula)
                if mended is None or (place, formula) in done:
                    continue
                done.add((place, formula))
                enter_formula(sheet.getCellByPosition(place.column, place.row), mended)
                if mended.startswith("{"):
                    has_mended_an_array = True
