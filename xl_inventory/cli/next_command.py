"""The command to run next, when a list lacks inputs."""

import re
import shlex
import subprocess
import sys
from collections.abc import Sequence

from ..errors import MissingInputError
from ..hosts.windows import own_command

_PLACEHOLDERS = {
    "setup_cost": ("COST", "what one order costs you, whatever its size"),
    "carrying_rate": ("RATE", "the yearly cost of keeping stock, as a share of its value: 20% is written 0.2"),
    "holding_cost": ("HOLDING", "what it costs to keep one unit in stock for a year"),
}


def _for_windows(word: str) -> str:
    """Quotes keep cmd and PowerShell from reading such marks as & and ( as their own."""
    return word if re.fullmatch(r"[\w.:\\/=+%-]+", word) else subprocess.list2cmdline([f" {word}"]).replace(" ", "", 1)


def _line(words: Sequence[str]) -> str:
    quoted = _for_windows if sys.platform == "win32" else shlex.quote
    return "  " + " ".join(map(quoted, [own_command(), *words]))


def next_command(error: MissingInputError, typed: Sequence[str], items: str) -> str:
    """What was typed, with what is missing added. The figures are left for the user: we never invent a cost."""
    if not set(error.missing) <= _PLACEHOLDERS.keys():
        if "demand" not in error.missing or error.sales_sheet:
            return ""
        return f"If you have past sales in its place:\n{_line([*typed, '--history', 'SALES'])}"
    start = [*typed, *(word for sheet in error.sheets for word in ("--with", f"{items}:{sheet}"))]
    sets = {name: ["--set", f"{name}={_PLACEHOLDERS[name][0]}"] for name in error.missing}
    lines = ["", "Run this next:", _line([*start, *(word for words in sets.values() for word in words)])]
    lines += [f"For {_PLACEHOLDERS[name][0]} put {_PLACEHOLDERS[name][1]}." for name in error.missing]
    if sets.pop("setup_cost", None):
        rest = [word for words in sets.values() for word in words]
        lines += ["If you do not know what an order costs, put for N how many orders you can handle in a year:"]
        lines += [_line([*start, "--orders-per-year", "N", *rest])]
    return "\n".join(lines)
