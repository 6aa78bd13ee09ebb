"""A history's estimates as a list's inputs. Whatever the user gives wins over them."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..demand.estimates import Estimates, estimate, law_for
from ..demand.sales import Sales
from ..errors import InputError, show
from ..planning.catalog import NEGATIVE_BINOMIAL, TARGETS
from ..reading.columns.checks import says_something
from ..reading.columns.identity import code_field, keys_of, some_of
from ..reading.columns.layout import ItemList
from ..reading.columns.matching import listed, title_of
from ..reading.columns.period_columns import periods_so_far
from ..reading.columns.reading import InputOrigin, Reading
from ..reading.columns.units import PER_YEAR
from ..reading.history.fields import numbers_in
from ..reading.history.periods import History
from ..reading.history.reader import history_of_columns
from ..reading.joins import match_rows
from ..reading.options import Options

ESTIMATED = ("demand", "demand_sd", "distribution")
_NO_HISTORY = "The history has no line for this item."


class Linked(NamedTuple):
    """A history, each row's item in it or -1, and the values of `ESTIMATED` that the user gave."""

    history: History
    rows: Any
    given: dict[str, Any]


def days_covered(values: dict[str, Any], size: int) -> Any:
    """The lead time and the review period together; blank where neither is given."""
    lead, review = (np.broadcast_to(values.get(name, np.nan), size) for name in ("lead_time_days", "review_days"))
    return np.where(
        np.isnan(lead) & np.isnan(review), np.nan, np.clip(np.nan_to_num(lead) + np.nan_to_num(review), 0, 3650)
    )


def inputs_from(found: Estimates, given: dict[str, Any], days: Any) -> dict[str, Any]:
    """The values of `ESTIMATED`. The law suits the figures that are used, whoever gave them."""
    demand = np.where(np.isnan(given["demand"]), found.demand, given["demand"])
    sd = np.where(found.demand > 0, found.demand_sd, np.nan)
    is_lumpy = np.array(
        [text is not None and text.lower()[:3] == NEGATIVE_BINOMIAL[:3] for text in given["distribution"]]
    )
    sd = np.where(
        np.isnan(given["demand_sd"]),
        np.where(is_lumpy, np.fmax(sd, np.sqrt(1.01 * abs(demand))), sd),
        given["demand_sd"],
    )
    is_open = np.equal(given["distribution"], np.array(None)) & (sd >= 0)
    return {
        "demand": demand,
        "demand_sd": sd,
        "distribution": np.where(is_open, law_for(demand, sd, days), given["distribution"]),
    }


def _given(reading: Reading, size: int) -> dict[str, Any]:
    numbers = {name: reading.column(name, size) for name in ESTIMATED[:2]}
    return numbers | {"distribution": reading.texts("distribution", size)}


def sales_of(history: History, rows: Any) -> Sales:
    """The sales of some of the history's items; none for -1."""
    sales, is_known = history.sales.of_items(rows), rows >= 0
    return replace(sales, units=sales.units * is_known[:, None], first=np.where(is_known, sales.first, sales.length))


def link(items: ItemList, reading: Reading, history: History) -> Linked:
    """Find each row's item in the history, and report what found no partner on either side."""
    size, code = len(items.rows), history.key_fields[:1]
    if not code and size == 1:
        return Linked(history, np.zeros(1, int), _given(reading, size))
    names = [name for name in dict.fromkeys([*code, "item", "description"]) if name in reading.values]
    if not code or not names:
        whose = history.name if not code else f"The list, whose headers are {listed(items.headers)},"
        raise InputError(f"{whose} has no item code to join the sales on: name it with --map item=HEADER.")
    choices = [keys_of(reading, [name, *history.key_fields[1:]], size) for name in names]
    mine, rows = max(
        ((keys, match_rows(keys, history.keys)) for keys in choices), key=lambda pair: (pair[1] >= 0).sum()
    )
    if (rows < 0).all() and size:
        raise InputError(
            f"No item of {history.name} is in the list: it has {some_of([key[0] for key in history.keys])}."
        )
    if lonely := [", ".join(mine[i]) for i in np.flatnonzero(rows < 0)]:
        reading.warnings.append(f"No sales in {history.name} for {len(lonely):,} of the items: {some_of(lonely)}.")
    spare = np.setdiff1d(np.flatnonzero(history.sales.first < history.sales.length), rows)
    if len(spare):
        codes = some_of([", ".join(history.keys[i]) for i in spare])
        reading.warnings.append(f"The list lacks {len(spare):,} of the items of {history.name}: {codes}.")
    shared = (rows >= 0) & (np.bincount(rows + 1)[rows + 1] > 1) & reading.blanks("demand")
    fault = InputError(f"This item has several rows, and {history.name} does not say which of them its sales are for.")
    reading.faults["demand"] = dict.fromkeys(np.flatnonzero(shared).tolist(), fault) | reading.faults.get("demand", {})
    return Linked(history, rows, _given(reading, size))


def apply_estimates(items: ItemList, reading: Reading, linked: Linked) -> None:
    """Fill the blanks of `ESTIMATED`, and say so."""
    history, rows, given = linked
    if not len(rows):
        reading.values.setdefault("demand", np.zeros(0))
        return
    days, sales = days_covered(reading.values, len(rows)), history.sales
    found = estimate(sales_of(history, rows), days, history.since)
    span = f"{sales.length} {history.period}{'s' * (sales.length > 1)}, from {sales.labels[0]} to {sales.labels[-1]}"
    for name, values in inputs_from(found, given, days).items():
        if np.any(reading.blanks(name)):
            words = (
                "estimated"
                + f" from {span}" * (name == "demand")
                + ", where the list has none" * (name in reading.values)
            )
            reading.lines.append(
                InputOrigin(name, f"{history.origin} in {history.name}" if history.name else history.origin, words)
            )
            reading.supplied += [name] * (name not in reading.supplied)
        reading.values[name] = values
    is_used = np.isnan(given["demand"]) | np.isnan(given["demand_sd"])
    failed = np.flatnonzero(is_used & np.isin(rows, list(history.faults))).tolist()
    reading.faults["demand"] = {i: history.faults[rows[i]] for i in failed} | reading.faults.get("demand", {})
    reading.estimates = {
        "pattern": np.where((rows < 0) & (given["demand"] > 0), "", found.pattern).astype(object),
        "periods_used": found.periods_used.astype(float),
        "note": np.where(rows < 0, _NO_HISTORY, np.where(np.isnan(given["demand"]), found.notes, "")).astype(object),
    }
    items.remarks += [
        *history.remarks,
        *[f"Not used in {history.name}: {listed(history.unused)}."] * bool(history.unused),
    ]
    reading.warnings += history.warnings
    reading.doubts += history.doubts
    if huge := [", ".join(history.keys[rows[i]]) for i in np.flatnonzero(found.has_huge & is_used)]:
        reading.warnings.append(
            f"One huge order is toned down for {len(huge):,} of the items: {some_of(huge)}. See their notes."
        )


def from_own_columns(items: ItemList, reading: Reading, options: Options) -> Linked | None:
    """A list's own period columns are a history if they cover over a year. Fewer keep their mean, and with a target
    give their deviation."""
    run, size = reading.matching.sources.get("demand"), len(items.rows)
    runs = [each for each in (run, *reading.matching.passed_over.get("demand", [])) if each and len(each.columns) > 2]
    runs += [each for each in reading.matching.agreeing if len(each.columns) > 2]
    if not runs or not size or not (period := runs[0].period) or period.name not in PER_YEAR or period.name == "year":
        return None
    has_target = any(np.any(says_something(reading.values[name])) for name in TARGETS if name in reading.values)
    per_year, source = PER_YEAR[period.name] / period.length, runs[0]
    if source is not run and not has_target:
        return None
    units = np.array(
        [
            reading.numbers[j].numbers if j in reading.numbers else numbers_in(items, j, options)[0]
            for j in source.columns
        ]
    ).T
    is_blank = np.isnan(units).all(axis=0).tolist()
    count = periods_so_far(is_blank, size)
    title = show(title_of(source, items.headers))
    if count <= per_year * 1.025:
        if has_target and count > 2:
            _plain_deviation(reading, np.nan_to_num(units[:, :count]), per_year, title)
        return None
    keys = keys_of(reading, [code_field(reading) or "item"], size)
    history = history_of_columns(keys, np.arange(size), np.nan_to_num(units), is_blank, source, options)
    history.origin = title
    if source is run:
        reading.lines[:] = [line for line in reading.lines if line.name != "demand"]
        reading.notes[:] = [note for note in reading.notes if not note[2].startswith("Blank demand")]
        del reading.values["demand"]
    return Linked(history, np.arange(size), _given(reading, size))


def _plain_deviation(reading: Reading, units: Any, per_year: float, title: str) -> None:
    if np.any(reading.blanks("demand_sd")):
        reading.fill("demand_sd", units.std(axis=1, ddof=1) * np.sqrt(per_year))
        reading.supplied.append("demand_sd")
        reading.lines.append(
            InputOrigin("demand_sd", title, f"their standard deviation, times the root of {per_year:.4g}")
        )
