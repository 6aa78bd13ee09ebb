"""Prints each speed target's ratio, both sides measured in this run. Name cases to run only those."""

import os
import platform
import sys

import numpy as np

from .buttons import press
from .commands import files, growth, history, history_growth, loading, open_orders, recalc, short_limits, templates
from .models import cell, classic, runs, tables, uncertain
from .planning import limits, perishable, together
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
    recalc,
    short_limits,
    templates,
    loading,
    first_answer,
)


def main(names: list[str]) -> None:
    cases = {case.__name__: case for case in _CASES}
    if not cases.keys() >= set(names):
        raise SystemExit(f"The cases are {', '.join(cases)}.")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}")
    for name in names or cases:
        for work, ours, theirs, words, is_met in cases[name]():
            print(f"{'ok    ' if is_met else 'MISSED'} {work}: {ours:.3g} s and {theirs:.3g} s, {words}", flush=True)


main(sys.argv[1:])
