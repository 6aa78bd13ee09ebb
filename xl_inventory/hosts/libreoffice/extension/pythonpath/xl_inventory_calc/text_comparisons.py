"""Warns that Calc compares the texts in one of our tables wrongly, where the table comes from the add-in.

Calc compares texts by their place in a pool. It does not put those of an add-in's table there if the table also has
numbers. Such a text is shown rightly, but `=`, COUNTIF, SUMIF, the lookups and the filters never find it equal to
another. No add-in can mend that. So a bar above the sheet says so once, when the user's own formula first gives such
a table, and another bar names any formula that we can see is affected.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.document import XDocumentEventListener
from com.sun.star.util import XChangesListener

from .calc_objects import service
from .compared_texts import cells_that_compare, is_affected, is_in_a_mixed_table
from .formula_cells import enter_formula, formulas_on
from .lookups import with_lookups_that_match

_INFORMATION_BAR = 0  # com.sun.star.frame.InfobarType.INFO
_WARNING_BAR = 2  # com.sun.star.frame.InfobarType.WARNING
_NOTE_NAME = "xlinventory.tables"
_WARNING_NAME = "xlinventory.texts"
_MARK_OF_OUR_WORKBOOKS = "xl_inventory_format"
_ADVICE = "To match on a column of texts, ask for that column alone, in an INV_ formula of its own."
_NOTE = (
    "This LibreOffice cannot match the texts in an INV_ table that also has numbers: not with =, COUNTIF, SUMIF, "
    f"a lookup or a filter, even after they are pasted as values. {_ADVICE}"
)
_WARNING = f"may be wrong, because this LibreOffice cannot match the texts in an INV_ table that has numbers. {_ADVICE}"


def _is_a_table_in_view(cell: Any) -> bool:
    return is_in_a_mixed_table(cell) and cell.Columns.IsVisible


def _has_tables_of_the_users(document: Any) -> bool:
    """Our own workbooks keep their tables in hidden columns, and are written to work despite the fault."""
    if not document.NamedRanges.hasByName(_MARK_OF_OUR_WORKBOOKS):
        return True
    for sheet in document.Sheets:
        arrays = [place for place, formula in formulas_on(sheet) if formula.startswith("{")]
        if any(_is_a_table_in_view(sheet.getCellByPosition(place.column, place.row)) for place in arrays):
            return True
    return False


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

    def __init__(self, document: Any, watches: dict[str, _Watch]) -> None:
        self.has_texts_under_a_header = False
        self._has_shown_the_note = False
        self._document = document
        self._name = document.RuntimeUID
        self._watches = watches

    def look_when_idle(self, cell: Any = None) -> None:
        """Have a cell looked at, or with none the whole document."""
        service("awt.AsyncCallback").addCallback(self, cell)

    def notify(self, cell: Any) -> None:
        if self._name not in self._watches or self._document.CurrentController is None:
            return
        if self.has_texts_under_a_header and not self._has_shown_the_note:
            is_users_own = _has_tables_of_the_users(self._document) if cell is None else _is_a_table_in_view(cell)
            if is_users_own:
                self._has_shown_the_note = True
                self._show_bar(_NOTE_NAME, _NOTE, _INFORMATION_BAR)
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
        self._watches.pop(self._name, None)

    def _look_at(self, cells: Iterable[Any]) -> None:
        """Mend what can be mended, and warn of the first cell that is still affected."""
        for cell in cells:
            _mend_lookups(self._document, cell)
            if is_affected(self._document, cell):
                address = cell.AbsoluteName.replace("$", "")
                self._show_bar(_WARNING_NAME, f"{address} {_WARNING}", _WARNING_BAR)
                return

    def _show_bar(self, name: str, words: str, kind: int) -> None:
        view = self._document.CurrentController
        if view.hasInfobar(name):
            view.removeInfobar(name)
        view.appendInfobar(name, "Inventory", words, kind, (), True)


class ComparisonWatcher:
    """Watches each document to which the add-in has given a table of both texts and numbers."""

    def __init__(self) -> None:
        self._watches: dict[str, _Watch] = {}

    def note_table(self, document: Any, table: Sequence[Sequence[Any]]) -> None:
        """This is called in the middle of a calculation, so the document is looked at later."""
        watch = self._watches.get(document.RuntimeUID)
        if watch is None:
            watch = _Watch(document, self._watches)
            self._watches[document.RuntimeUID] = watch
            document.addChangesListener(watch)
            document.addDocumentEventListener(watch)
            watch.look_when_idle()
        # A header that is not found gives #N/A, which needs no note. It is the other texts that fail quietly.
        if not watch.has_texts_under_a_header and any(isinstance(cell, str) for row in table[1:] for cell in row):
            watch.has_texts_under_a_header = True
            watch.look_when_idle()
