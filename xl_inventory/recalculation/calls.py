"""Calls of our functions as Excel saves them, rewritten so that another program reads them the same way.

A copy of this file runs in LibreOffice's own Python, so it uses the standard library alone.
"""

from __future__ import annotations

import re

TEXT = r'"(?:[^"]|"")*"'
SHEET = r"'(?:[^']|'')*'"
_ADDIN = rf"(?:\[\d+\]|{SHEET}|[\w.]+\.xlam?)!|_xll\.|_xludf\."
_OUR_CALL = re.compile(rf"{TEXT}|(?:{_ADDIN})?\b(INV_\w+)\(|{SHEET}", re.IGNORECASE)
_SINGLE = re.compile(rf"{TEXT}|{SHEET}|(_xlfn\.SINGLE)\(", re.IGNORECASE)
_PIECE = re.compile(rf"{TEXT}|{SHEET}|INV_\w+\(|[(){{}}\[\]]|[,;](?=\s*[,;)])")
_ONE_CELL = re.compile(rf"(?:\$?(?:{SHEET}|\w+)[!.])?\$?[A-Za-z]{{1,3}}\$?\d+\)")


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
