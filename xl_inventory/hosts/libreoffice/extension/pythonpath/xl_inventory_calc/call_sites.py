"""Every place where a document calls one of our functions, found without making Calc work anything out."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from xl_inventory_calc.calls import SHEET, arguments_of, calls_in, unquoted_sheet

from .formula_arguments import NOT_A_NUMBER, Argument, ArgumentReader, Zero, fingerprint
from .formula_cells import Place, formulas_on

_BLOCK_ROWS = 128  # cells are fetched in blocks, because asking Calc costs as much for one cell as for dozens
_REFERENCE = re.compile(rf"(?:\$?({SHEET}|\w+)\.)?(\$?)([A-Z]{{1,3}})(\$?)(\d+)")
_DATA_TABLE = re.compile(r"\b(?:MULTIPLE\.OPERATIONS|TABLE)\(")  # the user sees the first name, and we the second
_ONE_CALL = re.compile(r"=[\w.]+\([^():]*\)")
_LEFT_OUT = Argument(NOT_A_NUMBER, Zero.BLANK)


class CallSite(NamedTuple):
    """One call in a cell's formula, or in a defined name."""

    arguments: list[Argument]
    place: Place | None
    stands_alone: bool
    """Whether the call is the cell's whole formula, and depends on no other formula."""


def _place(reference: str, sheet: str | None) -> Place | None:
    """The cell that a reference on `sheet` points at. One in a defined name has no sheet, and must be absolute."""
    found = _REFERENCE.fullmatch(reference)
    if found is None:
        return None
    named_sheet, fixed_column, letters, fixed_row, row = found.groups()
    if sheet is None and not (reference.startswith("$") and named_sheet and fixed_column and fixed_row):
        return None
    if named_sheet:
        named_sheet = unquoted_sheet(named_sheet)
    column = 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return Place(named_sheet or sheet or "", int(row) - 1, column - 1)


def _formulas_of_interest(sheet: Any) -> Iterator[tuple[Place, str]]:
    """The formulas that call us, or that make a data table."""
    for place, formula in formulas_on(sheet):
        if "INV_" in formula or _DATA_TABLE.search(formula):
            yield place, formula


def _defined(names: Any) -> dict[str, str]:
    return {name.upper(): names.getByName(name).Content for name in names.ElementNames}


class CallSites:
    """The calls in a document as it stands now. A function's arguments are read when it is first asked for."""

    def __init__(self, document: Any, is_addin: bool) -> None:
        self.document = document
        self._is_addin = is_addin
        self._sheets = {sheet.Name: sheet for sheet in document.Sheets}
        self._formulas = [found for sheet in self._sheets.values() for found in _formulas_of_interest(sheet)]
        self._names = _defined(document.NamedRanges)
        self._local_names = {name: _defined(sheet.NamedRanges) for name, sheet in self._sheets.items()}
        self._blocks: dict[Place, Any] = {}
        self._indexes: dict[str, dict[tuple[int, ...], dict[tuple[str | None, ...], list[CallSite]]]] = {}
        self._substituted = set(self._cells_that_data_tables_replace())

    def matching(self, function: str, values: Sequence[Any]) -> list[CallSite]:
        """The calls of a function that could have passed these values, one for each of its arguments."""
        if function not in self._indexes:
            self._indexes[function] = self._index(function, len(values))
        found = []
        for known_positions, sites in self._indexes[function].items():
            found += sites.get(tuple(fingerprint(values[i]) for i in known_positions), [])
        return found

    def _index(self, function: str, count: int) -> Any:
        """The calls, by the positions whose values are known, and then by the fingerprints of those values."""
        index: Any = defaultdict(lambda: defaultdict(list))
        for site in self._sites(function, count):
            known_positions = tuple(i for i, each in enumerate(site.arguments) if each.fingerprint is not None)
            fingerprints = tuple(site.arguments[i].fingerprint for i in known_positions)
            index[known_positions][fingerprints].append(site)
        return index

    def _sites(self, function: str, count: int) -> Iterator[CallSite]:
        in_names = [(None, text) for names in (self._names, *self._local_names.values()) for text in names.values()]
        for place, formula in (*self._formulas, *in_names):
            if function not in formula:
                continue
            reader = ArgumentReader(partial(self._content_of, place.sheet if place else None), self._is_addin)
            for call in calls_in(formula):
                if call.name != function:
                    continue
                arguments = [reader.read(text) for text in call.arguments[:count]]
                arguments += [_LEFT_OUT] * (count - len(arguments))
                are_constants = all(each.fingerprint is not None for each in arguments)
                is_whole_formula = place is not None and _ONE_CALL.fullmatch(formula) is not None
                yield CallSite(arguments, place, are_constants and is_whole_formula)

    def _cells_that_data_tables_replace(self) -> Iterator[Place | None]:
        """A data table works a formula out with other values in one or two cells, which are its even arguments."""
        for place, formula in self._formulas:
            for found in _DATA_TABLE.finditer(formula):
                for reference in arguments_of(formula, found.end())[1::2]:
                    yield self._cell_named(place.sheet, reference)

    def _cell_named(self, sheet: str | None, text: str) -> Place | None:
        """The cell that a reference or a defined name stands for."""
        name = text.upper()
        local_names = self._local_names.get(sheet or "", {})
        definition = local_names.get(name) or self._names.get(name)
        return _place(definition, None) if definition else _place(text, sheet)

    def _content_of(self, sheet: str | None, text: str) -> str | None:
        place = self._cell_named(sheet, text)
        if place is None or place.sheet not in self._sheets or place in self._substituted:
            return None
        first = place._replace(row=place.row - place.row % _BLOCK_ROWS)
        if first not in self._blocks:
            corners = (first.column, first.row, first.column, first.row + _BLOCK_ROWS - 1)
            self._blocks[first] = self._sheets[place.sheet].getCellRangeByPosition(*corners).getFormulaArray()
        return str(self._blocks[first][place.row - first.row][0])

    def cell_of(self, site: CallSite) -> Any:
        """Calc's own object for the cell of a call that is in one."""
        place = site.place
        assert place is not None
        return self._sheets[place.sheet].getCellByPosition(place.column, place.row)
