"""Finds the formulas that compare a text from one of our tables, where the table also has numbers.

`text_comparisons.py` says why they matter.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from xl_inventory_calc.calls import SHEET, TEXT, closing_bracket, unquoted_sheet

from .formula_cells import array_around, formulas_on

_TEXT_RESULTS = 2  # com.sun.star.sheet.FormulaResult.STRING
_NUMBER_RESULTS = 1  # com.sun.star.sheet.FormulaResult.VALUE
_OUR_CALL = re.compile(r"[\w.]*INV_\w+\(")

# The patterns below are matched against a formula in which each text is _, and each call of ours may be @.
_CELLS = r"\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+"
_REFERENCE = re.compile(rf"(?:\$?(?P<sheet>{SHEET}|\w+)\.)?(?P<cells>{_CELLS})(?![\w(])|(?P<name>[\w.]+)")
_MATCHING_FUNCTION = re.compile(r"\b(?:(?:COUNT|SUM|AVERAGE|MAX|MIN)IFS?|X?MATCH|[VHX]?LOOKUP|SWITCH|FILTER)\(")
_TEST_OF_EQUALITY = re.compile(r"(?:(?<![<>])=|<>)(?![-\d])")  # with anything but a number
_ROW_OR_COLUMN = r"INDEX\(@;(?:0?;[^;()]*|[^;()]*;0?)\)"
_COMPARES_OUR_CALL = re.compile(rf"{_ROW_OR_COLUMN}(?:=|<>)_|_(?:=|<>){_ROW_OR_COLUMN}|\b[VH]LOOKUP\([^;]*;@[;)]")
# These give a text of their own making, which compares rightly whatever they were given.
_MAKES_A_NEW_TEXT = re.compile(r"&|\b(?:TRIM|UPPER|LOWER|PROPER|LEFT|RIGHT|MID|TEXT\w*|SUBSTITUTE|CONCAT\w*)\(")


def _bare(formula: str) -> str:
    """A formula without its equals sign and its spaces, and with _ for each text."""

    def kept(found: re.Match[str]) -> str:
        return "_" if found[0].startswith('"') else found[0].strip()

    return re.sub(rf"{TEXT}|{SHEET}|\s+", kept, formula.strip("{}")[1:])


def _outline(bare: str) -> str:
    """A bare formula, or a part of one, with @ for each call of ours."""
    call = _OUR_CALL.search(bare)
    while call is not None:
        bare = bare[: call.start()] + "@" + bare[closing_bracket(bare, call.end()) + 1 :]
        call = _OUR_CALL.search(bare)
    return bare


def _operand_length(characters: Iterable[str], opening: str, closing: str) -> int:
    """How far one side of a comparison reaches, reading outwards from its sign."""
    depth = 0
    length = 0
    for character in characters:
        if depth == 0 and character in (closing, ";"):
            break
        depth += (character == opening) - (character == closing)
        length += 1
    return length


def _comparing_parts(formula: str) -> str:
    """The outlines of the sides of each test of equality, and of the arguments of each function that matches texts."""
    bare = _bare(formula)
    sides = []
    for sign in _TEST_OF_EQUALITY.finditer(bare):
        before = bare[: sign.start()]
        after = bare[sign.end() :]
        sides.append(before[len(before) - _operand_length(reversed(before), ")", "(") :])
        sides.append(after[: _operand_length(after, "(", ")")])
    parts = [side for side in map(_outline, sides) if not _MAKES_A_NEW_TEXT.search(side)]
    for function in _MATCHING_FUNCTION.finditer(bare):
        parts.append(_outline(bare[function.start() : closing_bracket(bare, function.end())]))
    return ";".join(parts)


def _ranges_used(document: Any, own_sheet: Any, outline: str) -> Iterator[Any]:
    """The ranges that a formula names, apart from those that it joins to a text with &.

    Calc's own list of precedents will not do, because it takes a range on another sheet for one on the same.
    """
    for found in _REFERENCE.finditer(outline):
        if outline[found.end() :].startswith("&") or outline[: found.start()].endswith("&"):
            continue
        if found["name"]:
            for names in (own_sheet.NamedRanges, document.NamedRanges):
                if names.hasByName(found["name"]) and names.getByName(found["name"]).ReferredCells is not None:
                    yield names.getByName(found["name"]).ReferredCells
            continue
        sheet_name = unquoted_sheet(found["sheet"]) if found["sheet"] else own_sheet.Name
        if document.Sheets.hasByName(sheet_name):
            yield document.Sheets.getByName(sheet_name).getCellRangeByName(found["cells"])


def _sources_of_text(document: Any, own_sheet: Any, outline: str) -> Iterator[Any]:
    """The first cell of each block of formulas that give this formula a text."""
    for cells in _ranges_used(document, own_sheet, outline):
        for block in cells.queryFormulaCells(_TEXT_RESULTS):
            yield block.getCellByPosition(0, 0)


def is_in_a_mixed_table(cell: Any) -> bool:
    """Whether a cell is part of an array formula of ours that has numbers, so that its texts compare wrongly."""
    formula = cell.Formula
    if not formula.startswith("{") or "INV_" not in formula:
        return False
    return bool(array_around(cell).queryFormulaCells(_NUMBER_RESULTS).Count)


def _compares_text_from_a_mixed_table(document: Any, cell: Any) -> bool:
    """The text may come straight from the table, or through cells that only hand it on."""
    seen = {cell.AbsoluteName}
    to_follow = [(cell.Spreadsheet, _comparing_parts(cell.Formula))]
    while to_follow:
        sheet, outline = to_follow.pop()
        for source in _sources_of_text(document, sheet, outline):
            if source.AbsoluteName in seen:
                continue
            seen.add(source.AbsoluteName)
            if is_in_a_mixed_table(source):
                return True
            source_outline = _outline(_bare(source.Formula))
            if not _MAKES_A_NEW_TEXT.search(source_outline):
                to_follow.append((source.Spreadsheet, source_outline))
    return False


def is_affected(document: Any, cell: Any) -> bool:
    """Whether a cell's formula compares such a text."""
    if _COMPARES_OUR_CALL.search(_outline(_bare(cell.Formula))):
        return True
    return _compares_text_from_a_mixed_table(document, cell)


def cells_that_compare(document: Any) -> Iterator[Any]:
    """Each cell whose formula may compare texts. A formula that was filled down a column is given once."""
    for sheet in document.Sheets:
        patterns = set()
        for place, formula in list(formulas_on(sheet)):
            pattern = re.sub(r"\d+", "", formula)
            if pattern not in patterns and _comparing_parts(formula):
                yield sheet.getCellByPosition(place.column, place.row)
            patterns.add(pattern)
