"""Warns of a formula that compares a text in one of our tables, which Calc gets wrong for an add-in.

Calc compares texts by their place in a pool. It does not put those of an add-in's table there if the table also has
numbers. Such a text is shown rightly, but `=`, COUNTIF, SUMIF and the lookups never find it equal to another. No
add-in can mend that, so we look for the formulas that it touches and show a bar above the sheet.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.document import XDocumentEventListener
from com.sun.star.util import XChangesListener

from .calc_objects import service
from .compared_texts import cells_that_compare, is_affected
from .formula_cells import enter_formula
from .lookups import with_lookups_that_match

_WARNING_BAR = 2  # com.sun.star.frame.InfobarType.WARNING
_BAR_NAME = "xlinventory.texts"
_ADVICE = (
    "may be wrong, because this LibreOffice never finds a text in an INV_ table equal to another. "
    'Write A1&"" in place of A1, or ask for that column in an INV_ formula of its own.'
)


def _mend_lookups(document: Any, cell: Any) -> None:
    """The change joins the user's own entry in the list of what can be undone."""
    mended = with_lookups_that_match(cell.Formula)
    if mended == cell.Formula or not document.UndoManager.isUndoPossible():
        return
    document.UndoManager.enterHiddenUndoContext()
    try:
        enter_formula(cell, mended)
    finally:
        document.UndoManager.leaveUndoContext()


class _Watch(unohelper.Base, XCallback, XChangesListener, XDocumentEventListener):
    """Looks through a document once Calc is idle, and then at each formula that is entered."""

    def __init__(self, document: Any, watched: set[str]) -> None:
        self._document = document
        self._name = document.RuntimeUID
        self._watched = watched

    def look_when_idle(self, cell: Any = None) -> None:
        """Have a cell looked at, or with none the whole document."""
        service("awt.AsyncCallback").addCallback(self, cell)

    def notify(self, cell: Any) -> None:
        if self._name in self._watched and self._document.CurrentController is not None:
            self._look_at(cells_that_compare(self._document) if cell is None else [cell])

    def documentEventOccured(self, event: Any) -> None:  # LibreOffice's own spelling
        """A document that is worked out while it loads has no window yet in which to show the bar."""
        if event.EventName == "OnViewCreated":
            self.look_when_idle()

    def changesOccurred(self, event: Any) -> None:
        for change in event.Changes:
            cell = change.ReplacedElement.getCellByPosition(0, 0)
            if cell.Type.value == "FORMULA" and change.Accessor not in ("undo", "redo"):
                self.look_when_idle(cell)

    def disposing(self, event: Any) -> None:
        self._watched.discard(self._name)

    def _look_at(self, cells: Iterable[Any]) -> None:
        """Mend what can be mended, and warn of the first cell that is still affected."""
        for cell in cells:
            _mend_lookups(self._document, cell)
            if is_affected(self._document, cell):
                self._warn_of(cell)
                return

    def _warn_of(self, cell: Any) -> None:
        view = self._document.CurrentController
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
