"""`addin check --live`: the self-check and the buttons, tried in the real spreadsheet on a scratch workbook."""

import platform
import sys
import tempfile
from collections.abc import Callable
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import NamedTuple

from .. import __version__
from ..errors import HostError

_VERDICT = ("Self-check", "A4")
_PRESSES = {("EPQ", "sensitivity"): "EPQ tornado", ("Items", "solve"): "Items plan"}
"""Each sheet and button, and a sheet that it must draw."""


class Observed(NamedTuple):
    """What a spreadsheet did with the scratch workbook."""

    version: str
    verdict: str
    replies: list[str]
    sheets: list[str]


def _version(package: str) -> str:
    try:
        return f"{package} {version(package)}"
    except PackageNotFoundError:
        return f"no {package}"


def about_this_computer() -> list[str]:
    """The head of a report that a user can send us."""
    packages = ", ".join(map(_version, ("xlwings", "numpy", "scipy", "pandas", "formualizer")))
    return [
        f"xl_inventory {__version__} on {platform.platform()}",
        f"Python {platform.python_version()} ({platform.machine()}) at {sys.executable}; {packages}",
    ]


def tried_live(drive: Callable[[Path, tuple[str, str], list[tuple[str, str]]], Observed]) -> tuple[list[str], bool]:
    """A line for each step, and whether all went well."""
    from ..jobs.templates import template_bytes

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = Path(folder, "live_check.xlsx")
        book.write_bytes(template_bytes("planner"))
        try:
            seen = drive(book.resolve(), _VERDICT, list(_PRESSES))
        except HostError as error:
            return [f"FAILED: {error}"], False
    steps = [
        (True, f"started version {seen.version}"),
        (seen.verdict.startswith("PASS"), f"self-check: {seen.verdict}"),
    ]
    for ((sheet, action), drawn), reply in zip(_PRESSES.items(), seen.replies, strict=True):
        outcome = "drew" if drawn in seen.sheets else "did not draw"
        steps.append((drawn in seen.sheets, f'the {action} button on {sheet} {outcome} "{drawn}". {reply}'.strip()))
    return [f"{'ok' if is_well else 'FAILED'}: {words}" for is_well, words in steps], all(each for each, _ in steps)
