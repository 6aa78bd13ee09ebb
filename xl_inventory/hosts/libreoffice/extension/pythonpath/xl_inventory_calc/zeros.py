"""Tells a real 0 among a function's arguments from a blank that Calc has turned into 0.

Calc passes a single empty cell to an add-in as 0, and a skipped argument to Basic as 0. It does not say which cell is
calling. So we look through the document for the formulas that could have made the call, and see what they have in
that position. If they agree, the 0 goes on to the worker as a blank, or as a range of one cell that holds 0. If they
do not, it goes on as it came, and the worker refuses it wherever a blank would give another answer.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import Any

import unohelper
from com.sun.star.util import XModifyListener

from .call_sites import CallSite, CallSites
from .formula_arguments import Zero

_CERTAIN = {Zero.REAL: ((0.0,),), Zero.BLANK: "", Zero.UNKNOWN: 0.0}
_CIRCULAR = 522  # the error that a cell shows while Calc is working it out
_QUICKEST_EDIT_SECONDS = 0.1  # nobody enters a formula so soon after the last call, so the recalculation is the same


class _Search(unohelper.Base, XModifyListener):
    """The call sites of some documents, kept for one recalculation, so that its cells need not each search again."""

    def __init__(self, documents: Sequence[Any], is_addin: bool) -> None:
        self.documents = documents
        self.seconds_taken = 0.0
        self.is_out_of_date = False
        self._is_addin = is_addin
        self._call_sites: list[CallSites] = []
        for document in documents:
            document.addModifyListener(self)

    def matching(self, function: str, values: Sequence[Any]) -> list[tuple[CallSites, CallSite]]:
        start = time.perf_counter()
        if not self._call_sites:
            self._call_sites = [CallSites(document, self._is_addin) for document in self.documents]
        found = [(sites, site) for sites in self._call_sites for site in sites.matching(function, values)]
        self.seconds_taken += time.perf_counter() - start
        return found

    def modified(self, event: Any) -> None:
        self.close()

    def disposing(self, event: Any) -> None:
        self.close()

    def close(self) -> None:
        self.is_out_of_date = True
        for document in self.documents:
            document.removeModifyListener(self)
        self.documents = []


def _meaning(sites: Sequence[CallSite], position: int) -> Zero:
    meanings = {site.arguments[position].zero for site in sites}
    return meanings.pop() if len(meanings) == 1 else Zero.UNKNOWN


class ZeroResolver:
    """Serves every call of an add-in, or every call from Basic."""

    def __init__(self, is_addin: bool) -> None:
        self._is_addin = is_addin
        self._search: _Search | None = None
        self._last_call_ended = 0.0
        self._being_asked: CallSite | None = None

    def resolved(self, documents: Sequence[Any], function: str, values: Sequence[Any], zeros: list[int]) -> list[Any]:
        """The values, with the 0 at each of the positions `zeros` made certain where that can be done."""
        sites = [self._being_asked] if self._being_asked else self._possible_callers(documents, function, values, zeros)
        certain = list(values)
        for position in zeros:
            certain[position] = _CERTAIN[_meaning(sites, position)]
        return certain

    def note_end_of_call(self) -> None:
        """Start the pause by which the next call knows whether it belongs to the same recalculation."""
        self._last_call_ended = time.perf_counter()

    def _possible_callers(
        self, documents: Sequence[Any], function: str, values: Sequence[Any], zeros: list[int]
    ) -> list[CallSite]:
        found = self._matching(documents, function, values)
        sites = [site for _, site in found]
        if all(_meaning(sites, position) is not Zero.UNKNOWN for position in zeros):
            return sites
        not_ruled_out = []
        for call_sites, site in found:
            if not site.stands_alone or call_sites.document.IsIterationEnabled:
                not_ruled_out.append(site)
            elif self._is_calling(call_sites, site):
                return [site]
        return not_ruled_out

    def _matching(
        self, documents: Sequence[Any], function: str, values: Sequence[Any]
    ) -> list[tuple[CallSites, CallSite]]:
        """Calc may work out a new formula before it reports the change, so a search is not kept over a pause."""
        search = self._search
        if search is not None:
            pause = time.perf_counter() - self._last_call_ended
            is_recent = pause < min(search.seconds_taken, _QUICKEST_EDIT_SECONDS)
            if is_recent and not search.is_out_of_date and search.documents == documents:
                found = search.matching(function, values)
                if found:
                    return found
            search.close()
        self._search = _Search(documents, self._is_addin)
        return self._search.matching(function, values)

    def _is_calling(self, call_sites: CallSites, site: CallSite) -> bool:
        """Tell apart formulas that differ only in a blank and a 0, by asking a cell for its error.

        The cell that is calling us answers that it is circular, until it has its result. Any other is worked out
        first if it is out of date, and so calls us in its turn. That is safe only for a cell that depends on no other
        formula, and only while Calc does not iterate circular references.
        """
        self._being_asked = site
        try:
            return bool(call_sites.cell_of(site).getError() == _CIRCULAR)
        finally:
            self._being_asked = None
