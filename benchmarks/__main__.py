"""Prints each speed target's ratio, both sides measured in this run. Name cases to run only those."""

import os
import platform
import sys

import numpy as np

from .buttons import press
from .commands import files, growth, history, history_growth, loading, open_orders, recalc, short_limits, templates
from .excel_calls import excel_calls
from .models import cell, classic, runs, tables, uncertain
from .planning import limits, perishable, together
from .timing import Count, Line
from .windows import first_answer

_CASES = (
    tables,
    classic,
    uncertain,
    cell,
    runs,
    limits,
    perishable,
    together,
    files,
    growth,
    history,
    history_growth,
    open_orders,
    press,
    excel_calls,
    recalc,
    short_limits,
    templates,
    loading,
    first_answer,
)


def _in_words(line: Line | Count) -> str:
    if isinstance(line, Count):
        work, words, is_met = line
    else:
        work, ours, theirs, ratio, is_met = line
        words = f"{ours:.3g} s and {theirs:.3g} s, {ratio}"
    return f"{'ok    ' if is_met else 'MISSED'} {work}: {words}"


def main(names: list[str]) -> None:
    cases = {case.__name__: case for case in _CASES}
    if not cases.keys() >= set(names):
        raise SystemExit(f"The cases are {', '.join(cases)}.")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}")
    for name in names or cases:
        for line in cases[name]():
            print(_in_words(line), flush=True)


main(sys.argv[1:])
