"""Formulas that the engine cannot evaluate, found before it runs.

Left in, a link to another file would stop the whole workbook, and IFERROR would hide a function that Excel knows
and the engine does not.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import formualizer

from ..functions import registry
from ..support.cells import CellError

_ROW = re.compile(r"(?<=[A-Z$])[1-9][0-9]{0,5}(?![\w.(])")  # a formula that is filled down differs only in these
_SINGLE_VALUED = (
    "ABS|AND|EXP|FIXED|IF|IFERROR|INT|ISERROR|ISNUMBER|LEN|LN|LOG10|LOWER|MAX|MIN|NORMSINV|OR|ROUND|SQRT|TRIM|TRUNC"
)
_SIMPLE = re.compile(
    rf"""(?:[-+*/^&=<>(),]|"[^"]*"|(?:'[\w ]+'!)?\$?[A-Z]{{1,2}}\$?[0-9]{{1,6}}(?![\w.(])|[0-9.]+(?:[Ee][-+]?[0-9]+)?"""
    rf"""|(?:{_SINGLE_VALUED})\(|(?:NA|COLUMN|ROW)\(\)|TRUE|FALSE)*+"""
)


def is_simple(formula: str) -> bool:
    """Whether it is surely made of single cells and everyday functions, so that the engine can take it as it is."""
    return bool(_SIMPLE.fullmatch(formula)) and _parses(formula)


def _parses(formula: str) -> bool:
    try:
        formualizer.parse(f"={formula}")
    except Exception:
        return False
    return True


@cache
def _is_known(function: str) -> bool:
    if function.upper() in registry() or function.lower().startswith("_xlpm."):  # the second is a LET or LAMBDA name
        return True
    probe = formualizer.Workbook()
    probe.add_sheet("S")
    try:
        probe.set_formula("S", 1, 1, f"={function}(1)")
        value = probe.evaluate_cell("S", 1, 1)
    except Exception as error:  # a known function may object to the argument
        return "#NAME?" not in str(error)
    return not (isinstance(value, dict) and value.get("kind") == "Name")


def _nodes(node: Any) -> Iterator[Any]:
    waiting = [node]
    while waiting:
        yield (each := waiting.pop())
        waiting += each.children()


def obstacle(formula: str, defined_names: frozenset[str]) -> CellError | None:
    """Why the engine cannot evaluate a formula, if it cannot. A defined name, in lower case, may be a LAMBDA."""
    return _obstacle(_ROW.sub("1", formula), defined_names) and _obstacle(formula, defined_names)


@lru_cache(maxsize=4096)
def _obstacle(formula: str, defined_names: frozenset[str]) -> CellError | None:
    try:
        tree = formualizer.parse(f"={formula}")
    except Exception as error:
        return CellError("#NAME?", f"an unreadable formula ({error})")
    if "[" in formula and any(type(each).__name__ == "UnknownRef" for each in tree.walk_refs()):
        return CellError("#REF!", "a link to another file, which is not followed")
    for name in filter(None, (node.get_function_name() for node in _nodes(tree))) if "(" in formula else ():
        if name.lower() not in defined_names and not _is_known(name):
            return CellError("#NAME?", f"the engine does not know {name}; --engine libreoffice may")
    return None
