"""Lists with money in several currencies. Nothing is converted."""

import numpy as np

from ...errors import InputError
from ...messages import Kind, note, warning
from ...support.currencies import are_mixed
from ..files.grid import Column
from .identity import some_of
from .reading import Reading


def check_currencies(reading: Reading) -> Column | None:
    """Each row's currency, or "" if it names none, where the list has several. A row in two currencies fails."""
    columns = dict(reading.currencies)
    if "currency" in reading.values:
        columns["currency"] = np.array([(text or "").upper() for text in reading.texts("currency").tolist()], object)
    if not are_mixed(mark for marks in columns.values() for mark in set(marks.tolist())):
        return None
    for name, marks in columns.items():
        if are_mixed(set(marks.tolist())):
            words = (
                f"{name} is in mixed currencies ({some_of([mark for mark in marks.tolist() if mark])}). Nothing is "
                "converted: each has its own totals, and a cost for all rows is taken in each."
            )
            reading.say(
                warning(Kind.CURRENCIES, words),
                note(Kind.CURRENCIES, marks != "", "The list mixes currencies, and nothing is converted."),
            )
    for row, of_row in enumerate(zip(*reading.currencies.values(), strict=True)):
        if len(set(of_row)) > 1 and are_mixed(of_row):
            pairs = [f"{name} is in {mark}" for name, mark in zip(reading.currencies, of_row, strict=True) if mark]
            fault = InputError(f"{' and '.join(pairs)}: a row's money must all be in one currency.")
            reading.faults.setdefault("demand", {}).setdefault(row, fault)
    of_rows = np.full(reading.size, "", object)
    for name in sorted(columns, key=lambda name: name in ("currency", "unit_cost")):  # these have the last word
        of_rows = np.where(columns[name] == "", of_rows, columns[name])
    return of_rows if are_mixed(set(of_rows.tolist())) else None
