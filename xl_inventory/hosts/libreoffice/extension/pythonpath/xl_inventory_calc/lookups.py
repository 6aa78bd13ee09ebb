"""Makes VLOOKUP and HLOOKUP find a name in the table that one of the add-in's functions gives.

They do not find it, for the reason in `text_comparisons.py`, but MATCH does. So the lookup is written with INDEX and
MATCH, which means the same in every spreadsheet.
"""

from __future__ import annotations

import re

from xl_inventory_calc.calls import SHEET, TEXT, arguments_of, closing_bracket

_LOOKUP = re.compile(rf"{TEXT}|{SHEET}|(?<![\w.])([VH])LOOKUP\(")
_OUR_CALL = re.compile(r"(?:[\w.]+\.)?INV_\w+\(")
_EXACT_MATCH = ("0", "FALSE", "FALSE()", "")


def is_our_call(expression: str) -> bool:
    """Whether an expression is one call of ours, and nothing more."""
    start = _OUR_CALL.match(expression)
    return start is not None and closing_bracket(expression, start.end()) == len(expression) - 1


def with_lookups_that_match(formula: str) -> str:
    """The formula, with INDEX and MATCH for each exact lookup whose table is a call of ours."""
    # Going from right to left, a rewritten lookup does not move the start of any that is still to come.
    for found in reversed([each for each in _LOOKUP.finditer(formula) if each[1]]):
        arguments = arguments_of(formula, found.end())
        if len(arguments) != 4:
            continue
        key, table, place, kind_of_match = arguments
        if kind_of_match not in _EXACT_MATCH or not is_our_call(table):
            continue
        if found[1] == "V":
            lookup = f"INDEX({table};MATCH({key};INDEX({table};0;1);0);{place})"
        else:
            lookup = f"INDEX({table};{place};MATCH({key};INDEX({table};1;0);0))"
        end = closing_bracket(formula, found.end()) + 1
        formula = formula[: found.start()] + lookup + formula[end:]
    return formula
