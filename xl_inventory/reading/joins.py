"""Inputs from another table: joined on the item code or a shared column, or a block of values for all rows."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..messages import Kind, note, warning
from ..planning.catalog import all_inputs
from ..support.cells import as_text, is_empty
from .columns.checks import says_something
from .columns.fields import TOGETHER
from .columns.headers import only_units
from .columns.identity import Key, folded, keys_of, some_of
from .columns.layout import ItemList
from .columns.matching import columns_headed, listed
from .columns.reading import InputOrigin, Origin, Reading
from .columns.row_kinds import number_in
from .files.grid import column_of

_KEYS = ("item", "supplier", "category", "location", "description", "machine")
_MORE = ("z", "discontinued", "lead_time_demand_sd", *(each.name for each in TOGETHER))
_EITHER = {"holding_cost": "carrying_rate", "carrying_rate": "holding_cost"}


def as_block(other: ItemList) -> ItemList:
    """Names with one value beside each, without any columns of units or remarks. A unit joins its name."""
    valued = [i for i in range(len(other.rows)) if any(number_in(column[i]) is not None for column in other.columns)]
    if not other.across or len(valued) != 1:
        return other
    headers = list(other.headers)
    for j, column in enumerate(other.columns):
        units = [cell for i, cell in enumerate(column) if i != valued[0] and not is_empty(cell) and only_units(cell)]
        headers[j] = f"{as_text(headers[j])} ({units[0]})" if units else headers[j]
    return replace(other.only(np.array(valued)), headers=headers)


def _without_zeros(key: Key) -> Key:
    return tuple(part.lstrip("0") or part if part.isdecimal() else part for part in key)


def match_rows(mine: list[Key], theirs: list[Key]) -> Any:
    """For each of my keys the first row of theirs that has it, or -1.

    A spreadsheet turns the code 007 into 7, so the two match where that leaves no doubt.
    """
    mine, theirs = folded(mine), folded(theirs)
    exact = {key: row for row, key in reversed(list(enumerate(theirs))) if key[0]}
    found = np.array([exact.get(key, -1) for key in mine], int)
    if (found < 0).any():
        own, loose = set(mine), dict[Key, int]()
        for key, row in exact.items():
            if key not in own:
                loose[_without_zeros(key)] = -1 if _without_zeros(key) in loose else row
        found[found < 0] = [loose.get(_without_zeros(mine[i]), -1) for i in np.flatnonzero(found < 0)]
    return found


def _keys(
    items: ItemList, reading: Reading, other: ItemList, theirs: Reading
) -> tuple[str, list[Key], list[Key]] | None:
    """What the two tables share, and each one's keys. Items that the other tells apart by location are joined so."""
    choices = []
    pairs = [(name, name) for name in _KEYS] + [("description", "item"), ("item", "description")]
    for own, their in (pair for pair in pairs if pair[0] in reading.values and pair[1] in theirs.values):
        names = [their]
        for more in ("location", "supplier"):
            is_repeated = len(set(keys_of(theirs, names))) < theirs.size
            if more != own and more in reading.values and more in theirs.values and (is_repeated or more == "location"):
                names.append(more)
        own_names = [own, *names[1:]]
        choices.append((" and ".join(own_names), keys_of(reading, own_names), keys_of(theirs, names)))
    for k, header in enumerate(other.headers):
        if (
            k not in theirs.numbers
            and not is_empty(header)
            and (shared := columns_headed(as_text(header), items.headers))
        ):
            cells = (items.columns[shared[0]], other.columns[k])
            mine, its = ([("" if is_empty(cell) else as_text(cell).strip(),) for cell in each] for each in cells)
            choices.append((show(header), list[Key](mine), list[Key](its)))
    return next(
        (each for each in choices if (match_rows(each[1], each[2]) >= 0).any()), choices[0] if choices else None
    )


def _conflicts(keys: list[Key], values: Any, name: str, title: str) -> dict[int, InputError]:
    """For the first row of each key whose rows disagree, the error."""
    first: dict[Key, int] = {}
    faults = {}
    for row, key in enumerate(folded(keys)):
        earlier, later = values[first.setdefault(key, row)], values[row]
        if earlier != later and (earlier == earlier or later == later):
            faults[first[key]] = InputError(
                f"{name} is both {show(earlier)} and {show(later)} for {show(keys[row][0])} in {title}."
            )
    return faults


def join(items: ItemList, reading: Reading, other: ItemList, theirs: Reading) -> None:
    """Fill the list's blanks from the other table, and report what found no partner."""
    title, size = show(other.grid.name or "the other table"), len(items.rows)
    keyed = _keys(items, reading, other, theirs)
    if keyed is None and (len(other.rows) != 1 or "item" in theirs.values):
        raise InputError(
            f"{title} shares no column with the list, such as the item code, supplier or category, and is not a block "
            f"of names and values. Its headers are {listed(other.headers)}."
        )
    on, mine, its = keyed or ("", [("all",)] * size, [("all",)])
    rows = match_rows(mine, its)
    if (rows < 0).all():
        raise InputError(f"No {on} in {title} is in the list: it has {some_of([key[0] for key in its])}.")
    names = [
        name
        for name in theirs.values
        if name in (*all_inputs(), *_MORE) or (name in _KEYS[1:] and name not in reading.values)
    ]
    if not names:
        raise InputError(f"{title} has no input that is recognised. Its headers are {listed(other.headers)}.")
    for name in sorted(names, key=lambda name: name not in _EITHER):
        given = np.asarray(theirs.values[name])
        values = np.broadcast_to(given if given.dtype.kind == "f" else given.astype(object), len(its))
        wanted = (rows >= 0) & reading.blanks(name)
        if name in _EITHER and _EITHER[name] not in names:
            wanted &= reading.blanks(_EITHER[name])
        if name in reading.values and not (wanted & says_something(values[rows])).any():
            if name in all_inputs():
                reading.say(warning(Kind.UNUSED_INPUT, f"{name} in {title} is not used: the list has its own."))
            continue
        blank = np.nan if values.dtype.kind == "f" else np.array(None)
        reading.fill(name, np.where(wanted, values[rows], blank), Origin.JOINED)
        faults = _conflicts(its, values, name, title) if len(set(folded(its))) < len(its) and name not in _KEYS else {}
        faults |= other.faults | theirs.faults.get(name, {})
        failed = np.flatnonzero(wanted & np.isin(rows, list(faults))).tolist()
        reading.faults[name] = {i: faults[rows[i]] for i in failed} | reading.faults.get(name, {})
        if name in theirs.currencies:
            reading.currencies[name] = np.where(wanted, theirs.currencies[name][rows], reading.currencies.get(name, ""))
        reading.say(*(replace(each, rows=wanted & each.rows[rows]) for each in theirs.notices if each.about == name))
        reading.supplied.append(name)
        for line in (line for line in theirs.account if line.name == name):
            steps = filter(None, (f"joined on {on}" if on else "for all rows", line.conversion))
            reading.account.append(InputOrigin(name, f"{line.origin} in {title}", "; ".join(steps)))
    _report_unmatched(reading, title, on, mine, its, rows)


def _report_unmatched(reading: Reading, title: str, on: str, mine: list[Key], its: list[Key], rows: Any) -> None:
    used = {its[row] for row in set(rows.tolist()) if row >= 0}
    lonely = column_of([", ".join(mine[i]) for i in np.flatnonzero(rows < 0)])
    if len(lonely):
        words = f"No partner in {title}, by {on}, for {len(lonely):,} of the items: {some_of(lonely)}."
        why = note(Kind.NO_PARTNER, rows < 0, f"{title} has no row for this {on}.", about="error")  # only if it fails
        reading.say(warning(Kind.NO_PARTNER, words), why)
    if spare := [", ".join(key) for key in its if key not in used]:
        words = f"No partner in the list for {len(spare):,} of the rows of {title}: {some_of(spare)}."
        reading.say(warning(Kind.NO_PARTNER, words))
