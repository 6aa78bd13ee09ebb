"""Calls of our functions as Excel saves them, rewritten so that another program reads them the same way.

A copy of this file runs in LibreOffice's own Python, so it uses the standard library alone.
"""

from __future__ import annotations

import re
from typing import NamedTuple

TEXT = r'"(?:[^"]|"")*"'
SHEET = r"'(?:[^']|'')*'"
# What may stand before the name of one of our functions.
_EXCEL_LINK = rf"(?:\[\d+\]|{SHEET}|[\w.]+\.xlam?)!|_xll\.|_xludf\."
_LINK_AS_CALC_READS_IT = rf"{SHEET}#"
_CALC_ADDIN = r"xlinventory\.AddIn\."
_ADDIN = f"{_EXCEL_LINK}|{_LINK_AS_CALC_READS_IT}|{_CALC_ADDIN}"
_OUR_CALL = re.compile(rf"{TEXT}|(?:{_ADDIN})?\b(INV_\w+)\(|{SHEET}", re.IGNORECASE)
_SINGLE = re.compile(rf"{TEXT}|{SHEET}|(_xlfn\.SINGLE)\(", re.IGNORECASE)
_PIECE = re.compile(rf"{TEXT}|{SHEET}|INV_\w+\(|[(){{}}\[\]]|[,;](?=\s*[,;)])")
_BRACKET_OR_SEPARATOR = re.compile(rf"{TEXT}|{SHEET}|[(){{}}\[\],;]")
_ONE_CELL = re.compile(rf"(?:\$?(?:{SHEET}|\w+)[!.])?\$?[A-Za-z]{{1,3}}\$?\d+\)")


class Call(NamedTuple):
    """A call of one of our functions, with the text of each argument. A skipped argument is an empty text."""

    name: str
    arguments: list[str]


def unquoted_sheet(written: str) -> str:
    """Return a sheet's name without the quotes that a formula may have put around it."""
    if written.startswith("'"):
        return written[1:-1].replace("''", "'")
    return written


def arguments_of(formula: str, start: int) -> list[str]:
    """The texts of a function's arguments, which begin at `start`, just after its opening bracket."""
    arguments = []
    depth = 0
    for found in _BRACKET_OR_SEPARATOR.finditer(formula, start):
        piece = found[0]
        if depth == 0 and piece in (",", ";", ")"):
            arguments.append(formula[start : found.start()].strip())
            start = found.end()
            if piece == ")":
                break
        elif piece in ("(", "{", "["):
            depth += 1
        elif piece in (")", "}", "]"):
            depth -= 1
    return arguments


def closing_bracket(formula: str, start: int) -> int:
    """The place of the bracket that ends the arguments which begin at `start`, or the formula's length if none does."""
    depth = 0
    for found in _BRACKET_OR_SEPARATOR.finditer(formula, start):
        if found[0] == "(":
            depth += 1
        elif found[0] == ")":
            if depth == 0:
                return found.start()
            depth -= 1
    return len(formula)


def calls_in(formula: str) -> list[Call]:
    """Each call of a function whose name starts with INV_, from left to right."""
    names = [found for found in _OUR_CALL.finditer(formula) if found[1]]
    return [Call(found[1].upper(), arguments_of(formula, found.end())) for found in names]


def _blanks_spelled_out(formula: str) -> str:
    ours = [False]

    def piece(found: re.Match[str]) -> str:
        text = found[0]
        if text in ",;":
            return text + '""' if ours[-1] else text
        if text in ")}]" and len(ours) > 1:
            ours.pop()
        elif text[-1] in "({[":
            ours.append(text.startswith("INV_"))
            return text + '""' if ours[-1] and formula[found.end() :].lstrip().startswith((",", ";")) else text
        return text

    return _PIECE.sub(piece, formula)


def plain_calls(formula: str) -> str:
    """Our functions without the add-in's file before them, and with "" for a skipped argument, which would be 0."""
    if "INV_" not in formula.upper():
        return formula
    return _blanks_spelled_out(_OUR_CALL.sub(lambda found: f"{found[1].upper()}(" if found[1] else found[0], formula))


def with_at_signs(formula: str) -> str:
    """Excel saves its @ operator as _xlfn.SINGLE()."""
    if "SINGLE(" not in formula.upper():
        return formula
    return _SINGLE.sub(lambda found: "@(" if found[1] else found[0], formula)


def without_idle_at_signs(formula: str) -> str:
    """For LibreOffice, which has no @. It is dropped around one cell or one of our calls, where it changes nothing.

    Around a range it picks the formula's own row, so there it stays, and shows as an error.
    """

    def dropped(found: re.Match[str]) -> str:
        rest = formula[found.end() :]
        return "(" if found[1] and (rest.startswith("INV_") or _ONE_CELL.match(rest)) else found[0]

    return _SINGLE.sub(dropped, formula)
