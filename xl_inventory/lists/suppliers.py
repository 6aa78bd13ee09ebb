"""Which rows of a list are ordered together, and what an order that is due brings along."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, show
from ..messages import PASS, Kind, give_value, note, remedy
from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..planning.joint.top_up import terms_of, top_up
from ..planning.problem import Problem
from ..reading.columns.identity import numbered, some_of
from ..reading.columns.reading import InputOrigin
from ..reading.files.grid import Column
from ..reading.inputs import Inputs
from ..reading.options import Options
from ..support.currencies import are_mixed
from ..support.number_text import read_number

SHARED = "supplier_setup_cost"
_PERIODS = {"day": 1, "week": 7, "fortnight": 14, "month": DAYS_A_YEAR / 12, "quarter": DAYS_A_YEAR / 4}


class SupplierGroups(NamedTuple):
    """Each row's supplier as a number, or -1 if it is planned on its own, and its own setup cost."""

    supplier: Any
    setup_cost: Floats
    names: list[str]
    """Of the suppliers. A row that has none, and only keeps to the base period, is one with no name."""
    shared: Floats
    base: float | None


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


def has_shared_cost(inputs: Inputs) -> bool:
    """Whether any row has a supplier's cost, readable or not."""
    return bool(np.nan_to_num(inputs.values.get(SHARED, 0.0)).any() or inputs.faults.get(SHARED))


def supplier_groups(inputs: Inputs, options: Options) -> tuple[SupplierGroups | None, Inputs]:
    """None if each row is planned on its own. In the inputs that come back, setup_cost is that of ordering apart."""
    base = base_period_of(options.base_period)
    if base is None and not has_shared_cost(inputs):
        return None, inputs
    what = f"{SHARED} is given" if has_shared_cost(inputs) else f"base_period is {show(options.base_period)}"
    if others := [name for name in ("space_limit", "budget", "orders_per_year") if getattr(options, name) is not None]:
        raise InputError(f"{what}, and so is {others[0]}: the two cannot be planned together. Leave one of them out.")
    if has_shared_cost(inputs) and "supplier" not in inputs.values:
        raise InputError(
            f"{what}, but no column names the supplier: add one or, if all items have the same,",
            remedy("{} {}.", PASS, give_value("supplier")),
        )
    supplier, names = numbered(inputs.texts("supplier").tolist())
    shared, faults = _shared_costs(inputs, supplier, names)
    if base is None:
        supplier = np.where(shared[supplier] > 0, supplier, -1)
    else:  # rows with nothing to share keep to the calendar each on its own
        alone = np.flatnonzero(~(shared[supplier] > 0))
        supplier[alone] = len(names) + np.arange(len(alone))
        names, shared = names + [""] * len(alone), np.concatenate([shared, np.zeros(len(alone))])
    if "setup_cost" not in inputs.values and has_shared_cost(inputs):
        line = InputOrigin("setup_cost", "no column", "0 where there is a supplier's cost")
        inputs = inputs.accounting_for(line, is_shown=False)
    own, theirs = inputs.column("setup_cost"), np.where(supplier >= 0, shared[supplier], 0.0)
    own = np.where((theirs > 0) & np.isnan(own), 0.0, own)
    for row in np.flatnonzero((theirs > 0) & (own < 0)).tolist():
        faults.setdefault(row, InputError(f"setup_cost is {show(own[row])}: it must be 0 or more."))
    is_nameless = (theirs > 0) & np.array([not name for name in names], bool)[supplier]
    alone_note = note(Kind.JOINT_ORDER, is_nameless, f"supplier is blank, so this item pays its {SHARED} alone.")
    apart = inputs.with_values(setup_cost=own + theirs).with_faults("setup_cost", faults).saying(alone_note)
    return SupplierGroups(supplier, own, names, shared, base), apart


def _shared_costs(inputs: Inputs, supplier: Any, names: list[str]) -> tuple[Any, dict[int, InputError]]:
    """One row may give a supplier's cost for all. Where it is unreadable or in doubt, all the supplier's rows fail."""
    given, broken = inputs.column(SHARED), dict[int, InputError]()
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
    if inputs.mixed_currencies is not None:
        for number, mark in zip(supplier.tolist(), inputs.mixed_currencies.tolist(), strict=True):
            currencies.setdefault(number, set()).add(mark)
    for number in (number for number, marks in currencies.items() if most[number] > 0 and are_mixed(marks)):
        broken[number] = InputError(
            f"{show(names[number])} has items in {some_of(sorted(currencies[number] - {''}))}: to share a {SHARED}, "
            "a supplier's items must be in one currency."
        )
    broken |= {int(supplier[row]): error for row, error in inputs.faults.get(SHARED, {}).items()}
    most[list(broken)] = 1.0
    return np.nan_to_num(most), {
        row: broken[supplier[row]] for row in np.flatnonzero(np.isin(supplier, list(broken))).tolist()
    }


def top_ups(
    groups: SupplierGroups,
    problems: Sequence[tuple[Problem, Any]],
    results: Mapping[str, Column],
    ordered: Floats,
    above_point: Floats,
) -> Floats:
    """Where a supplier has an order due, what to add of each item that would come due before its next one."""
    has_order = np.isin(groups.supplier, groups.supplier[(ordered > 0) & (groups.supplier >= 0)])
    waits, added = has_order & (ordered == 0) & (results["supplier_cycle"] > 0), np.zeros(len(ordered))
    for problem, its_rows in problems:
        if len(places := np.flatnonzero(waits[its_rows])):
            rows = its_rows[places]
            plan = (results[name][rows] for name in ("quantity", "cycle", "supplier_cycle", "order_every"))
            with np.errstate(all="ignore"):
                added[rows] = top_up(terms_of(problem.items.take(places), *plan), above_point[rows])
    return added
