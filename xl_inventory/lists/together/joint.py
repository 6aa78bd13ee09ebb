"""Which rows of a list are ordered together, and what an order that is due brings along."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, show
from ...models.core.shared import DAYS_A_YEAR
from ...planning.joint.top_up import terms_of, top_up
from ...planning.orders import ORDER_NOW, OUT, day_number, order_point, position_of
from ...planning.problem import Problem
from ...reading.columns.identity import numbered, some_of
from ...reading.columns.reading import InputOrigin, Reading
from ...reading.files.grid import Column
from ...reading.options import Options
from ...support.currencies import are_mixed
from ...support.number_text import read_number

SHARED = "supplier_setup_cost"
_PERIODS = {"day": 1, "week": 7, "fortnight": 14, "month": DAYS_A_YEAR / 12, "quarter": DAYS_A_YEAR / 4}
_BROUGHT = "Topped up now with the supplier's other items, as it would come due before their next order."


class SupplierGroups(NamedTuple):
    """Each row's supplier as a number, or -1 if it is planned on its own, and its own setup cost."""

    supplier: Any
    setup_cost: Any
    names: list[str]
    """Of the suppliers. A row that has none, and only keeps to the base period, is one with no name."""
    shared: Any
    base: float | None
    reading: Reading
    """The list's, with the setup cost of ordering each row apart."""


def base_period_of(asked: float | str | None) -> float | None:
    """In years."""
    if asked is None:
        return None
    days: Any = asked
    if isinstance(asked, str):
        written = read_number(asked)
        days = written.value("point") if written and not written.percent else _PERIODS.get(asked.strip().lower())
    if isinstance(days, bool) or not isinstance(days, int | float) or not 0.01 <= days <= 10 * DAYS_A_YEAR:
        rule = f"a number of days from 0.01 to 3,650, or one of {', '.join(_PERIODS)}"
        raise InputError(f"base_period is {show(asked)}: it must be {rule}.")
    return float(days) / DAYS_A_YEAR


def has_shared_cost(reading: Reading) -> bool:
    """Whether any row has a supplier's cost, readable or not."""
    return bool(np.nan_to_num(reading.values.get(SHARED, 0.0)).any() or reading.faults.get(SHARED))


def supplier_groups(reading: Reading, options: Options, size: int) -> SupplierGroups | None:
    """None if each row is planned on its own."""
    base = base_period_of(options.base_period)
    if base is None and not has_shared_cost(reading):
        return None
    what = f"{SHARED} is given" if has_shared_cost(reading) else f"base_period is {show(options.base_period)}"
    if others := [name for name in ("space_limit", "budget", "orders_per_year") if getattr(options, name) is not None]:
        raise InputError(f"{what}, and so is {others[0]}: the two cannot be planned together. Leave one of them out.")
    if has_shared_cost(reading) and "supplier" not in reading.values:
        raise InputError(
            f"{what}, but no column names the supplier: add one or, if all items have the same, "
            "pass --set supplier=NAME."
        )
    supplier, names = numbered(reading.texts("supplier", size).tolist())
    shared, faults = _shared_costs(reading, supplier, names)
    if base is None:
        supplier = np.where(shared[supplier] > 0, supplier, -1)
    else:  # rows with nothing to share keep to the calendar each on its own
        alone = np.flatnonzero(~(shared[supplier] > 0))
        supplier[alone] = len(names) + np.arange(len(alone))
        names, shared = names + [""] * len(alone), np.concatenate([shared, np.zeros(len(alone))])
    if "setup_cost" not in reading.values and has_shared_cost(reading):
        reading.values["setup_cost"] = np.float64(np.nan)
        reading.lines.append(InputOrigin("setup_cost", "no column", "0 where there is a supplier's cost"))
    own, theirs = reading.column("setup_cost", size), np.where(supplier >= 0, shared[supplier], 0.0)
    own = np.where((theirs > 0) & np.isnan(own), 0.0, own)
    for row in np.flatnonzero((theirs > 0) & (own < 0)).tolist():
        faults.setdefault(row, InputError(f"setup_cost is {show(own[row])}: it must be 0 or more."))
    apart = replace(reading, values=reading.values | {"setup_cost": own + theirs})
    apart.faults = reading.faults | {"setup_cost": faults | reading.faults.get("setup_cost", {})}
    is_nameless = (theirs > 0) & np.array([not name for name in names], bool)[supplier]
    apart.notes = [*reading.notes, ("demand", is_nameless, f"supplier is blank, so this item pays its {SHARED} alone.")]
    return SupplierGroups(supplier, own, names, shared, base, apart)


def _shared_costs(reading: Reading, supplier: Any, names: list[str]) -> tuple[Any, dict[int, InputError]]:
    """One row may give a supplier's cost for all. Where it is unreadable or in doubt, all the supplier's rows fail."""
    given, broken = reading.column(SHARED, len(supplier)), dict[int, InputError]()
    least, most = np.full((2, len(names)), np.nan)
    np.fmin.at(least, supplier, given)
    np.fmax.at(most, supplier, given)
    for number in np.flatnonzero(most - least > 1e-9 * abs(most)).tolist():
        broken[number] = InputError(
            f"{SHARED} is both {show(least[number])} and {show(most[number])} for {show(names[number])}: "
            "give each supplier one cost, and leave it blank on its other rows if you like."
        )
    for number in np.flatnonzero((least < 0) | (most == np.inf)).tolist():
        value = least[number] if least[number] < 0 else most[number]
        broken[number] = InputError(f"{SHARED} is {show(value)}: it must be a finite number, 0 or more.")
    currencies: dict[int, set[str]] = {}
    for number, mark in (
        zip(supplier, reading.mixed_currencies, strict=True) if reading.mixed_currencies is not None else ()
    ):
        currencies.setdefault(int(number), set()).add(mark)
    for number in (number for number, marks in currencies.items() if most[number] > 0 and are_mixed(marks)):
        broken[number] = InputError(
            f"{show(names[number])} has items in {some_of(sorted(currencies[number] - {''}))}: to share a {SHARED}, "
            "a supplier's items must be in one currency."
        )
    broken |= {int(supplier[row]): error for row, error in reading.faults.get(SHARED, {}).items()}
    most[list(broken)] = 1.0
    return np.nan_to_num(most), {
        row: broken[supplier[row]] for row in np.flatnonzero(np.isin(supplier, list(broken))).tolist()
    }


def add_items_due_soon(
    results: dict[str, Column], problems: Sequence[tuple[Problem, Any]], joint: SupplierGroups
) -> None:
    """Where a supplier has an order due, top up each item that would come due before its next one."""
    if "order_now" not in results:
        return
    has_order = np.isin(joint.supplier, joint.supplier[(results["order_now"] > 0) & (joint.supplier >= 0)])
    waits = has_order & (results["order_now"] == 0) & (results["supplier_cycle"] > 0)
    for problem, its_rows in problems:
        if not len(places := np.flatnonzero(waits[its_rows])):
            continue
        rows, p = its_rows[places], problem.items.take(places)
        plan = {name: column[rows] for name, column in results.items()}
        with np.errstate(all="ignore"):
            terms = terms_of(p, plan["quantity"], plan["cycle"], plan["supplier_cycle"], plan["order_every"])
            quantity = top_up(terms, position_of(p)[1] - order_point(plan))
        rows = rows[quantity > 0]
        results["order_now"][rows], results["excess_stock"][rows] = quantity[quantity > 0], 0.0
        results["order_date"][rows] = [*map(day_number, joint.reading.texts("today", len(waits))[rows])]
        results["status"][rows] = [ORDER_NOW if status != OUT else status for status in results["status"][rows]]
        results["note"][rows] = [f"{_BROUGHT} {note}".strip() for note in results["note"][rows]]
