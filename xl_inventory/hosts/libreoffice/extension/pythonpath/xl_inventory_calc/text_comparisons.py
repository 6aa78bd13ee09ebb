"""Warns of a formula that compares a text in one of our tables, which Calc gets wrong for an add-in.

Calc compares texts by their place in a pool. It does not put those of an add-in's table there if the table also has
numbers. Such a text is shown rightly, but `=`, COUNTIF, SUMIF and the lookups never find it equal to another. No
add-in can mend that, so we look for the formulas that it touches and show a bar above the sheet.
"""

from __future__ import annotations

import re
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.document import XDocumentEventListener
from com.sun.star.util import XChangesListener

from xl_inventory_calc.calls import SHEET, TEXT

from .calc_objects import service
from .formula_cells import array_around, formulas_on

_TEXT_RESULTS = 2  # com.sun.star.sheet.FormulaResult.STRING
_NUMBER_RESULTS = 1  # com.sun.star.sheet.FormulaResult.VALUE
_WARNING_BAR = 2  # com.sun.star.frame.InfobarType.WARNING
_BAR_NAME = "xlinventory.texts"
_ADVICE = (
    "may be wrong, because this LibreOffice never finds a text in an INV_ table equal to another. "
    'Write A1&"" in place of A1, or ask for that column in an INV_ formula of its own.'
)
_MATCHING_FUNCTION = re.compile(r"\b(?:(?:COUNT|SUM|AVERAGE|MAX|MIN)IFS?|X?MATCH|[VHX]?LOOKUP|SWITCH)\(")
_TEST_OF_EQUALITY = re.compile(r"(?<![<>])=(?![-\d])|<>(?![-\d])")  # with anything but a number
_MENDED_REFERENCE = re.compile(r"[\w$.:]+&_")


def _compares(formula: str) -> bool:
    """Whether a formula may match a text that it takes from a cell."""
    bare = re.sub(rf"{TEXT}|{SHEET}", "_", formula.lstrip("{")[1:])
    if "INV_" in bare or _MENDED_REFERENCE.search(bare):
        return False
    return bool(_MATCHING_FUNCTION.search(bare) or _TEST_OF_EQUALITY.search(bare))


def _is_in_a_mixed_table(cell: Any) -> bool:
    formula = cell.Formula
    if not formula.startswith("{") or "INV_" not in formula:
        return False
    return bool(array_around(cell).queryFormulaCells(_NUMBER_RESULTS).Count)


def _is_affected(cell: Any) -> bool:
    """Whether a cell that compares texts takes any from a table of ours that also has numbers."""
    texts = cell.queryPrecedents(False).queryFormulaCells(_TEXT_RESULTS)
    return any(_is_in_a_mixed_table(cells.getCellByPosition(0, 0)) for cells in texts)


def _first_affected(document: Any) -> Any:
    """The first such cell, or None. A formula that was filled down a column is looked at once."""
    for sheet in document.Sheets:
        patterns = set()
        for place, formula in formulas_on(sheet):
            pattern = re.sub(r"\d+", "", formula)
            if pattern in patterns or not _compares(formula):
                continue
            patterns.add(pattern)
            cell = sheet.getCellByPosition(place.column, place.row)
            if _is_affected(cell):
                return cell
    return None


class _Watch(unohelper.Base, XCallback, XChangesListener, XDocumentEventListener):
    """Looks through a document once Calc is idle, and then at each formula that is entered."""

    def __init__(self, document: Any, watched: set[str]) -> None:
        self._document = document
        self._name = document.RuntimeUID
        self._watched = watched

    def look_when_idle(self) -> None:
        service("awt.AsyncCallback").addCallback(self, None)

    def notify(self, _: Any) -> None:
        if self._name in self._watched and self._document.CurrentController is not None:
            self._warn_of(_first_affected(self._document))

    def documentEventOccured(self, event: Any) -> None:  # LibreOffice's own spelling
        """A document that is worked out while it loads has no window yet in which to show the bar."""
        if event.EventName == "OnViewCreated":
            self.look_when_idle()

    def changesOccurred(self, event: Any) -> None:
        for change in event.Changes:
            cell = change.ReplacedElement.getCellByPosition(0, 0)
            if cell.Type.value == "FORMULA" and _compares(cell.Formula) and _is_affected(cell):
                self._warn_of(cell)

    def disposing(self, event: Any) -> None:
        self._watched.discard(self._name)

    def _warn_of(self, cell: Any) -> None:
        view = self._document.CurrentController
        if cell is None or view is None:
            return
        if view.hasInfobar(_BAR_NAME):
            view.removeInfobar(_BAR_NAME)
        address = cell.AbsoluteName.replace("$", "")
        view.appendInfobar(_BAR_NAME, "Inventory", f"{address} {_ADVICE}", _WARNING_BAR, (), True)


class ComparisonWatcher:
    """Watches each document to which the add-in has given a table of both texts and numbers."""

    def __init__(self) -> None:
        self._watched: set[str] = set()

    def watch(self, document: Any) -> None:
        """Start to watch a document, unless that has been done. It is called in the middle of a calculation."""
        if document.RuntimeUID in self._watched:
            return
        self._watched.add(document.RuntimeUID)
        watch = _Watch(document, self._watched)
        document.addChangesListener(watch)
        document.addDocumentEventListener(watch)
        watch.look_when_idle()
