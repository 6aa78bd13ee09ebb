"""The one table that a buyer works in: our proposals, and their own quantities beside them."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..errors import counted
from ..lists.plan import Plan
from ..lists.projecting import todays_of
from ..lists.weights import prices_at
from ..messages import Kind, Severity
from ..models.core.arrays import Floats
from ..planning.orders import DEAD, EXCESS, FINE, ORDER_NOW, OUT, WILL_RUN_OUT
from ..reading.columns.identity import some_of
from ..reading.files.grid import Column, column_of
from ..stock.advice import OR_BRING_FORWARD
from ..stock.ordering import ARRIVES_LATE, CHECK, DISCONTINUED, STATUSES
from ..support.cells import Cell, Rows, as_text, is_empty
from ..support.table import Field, Table, texts
from .orders import by_supplier
from .rows import lot_fields, naming_fields

NAME, TITLE = "what to order", "What to order"
PROPOSED, YOURS, SET_ASIDE, PRICE, VALUE = "Order now", "Your quantity", "You had typed", "Unit price", "Value"
WHY = "Why"
_STOCK = {"On hand": "on_hand", "On order": "on_order", "Backlog": "backlog"}
_RECENT_DAYS = 91
_REASONS = {
    "": "No stock figure", CHECK: "Check: see the warning", OUT: "Out of stock",
    WILL_RUN_OUT: "Will run out first", ARRIVES_LATE: "Its open order is too late",
    ORDER_NOW: "At its reorder point", FINE: "Enough for now", EXCESS: "More than enough",
    DEAD: "Does not sell", DISCONTINUED: "Not to be ordered",
}  # fmt: skip
_MARKS = {
    Kind.CORRECTED: "corrected", Kind.CUT_SHORT: "less than a lot", Kind.EXPIRY: "stock expires",
    Kind.SLID_COLUMN: "see the warning",
}  # fmt: skip


class Earlier(NamedTuple):
    """Such a table as it stands on a sheet."""

    date: str
    columns: Mapping[str, list[Cell]]

    def column(self, heading: str) -> list[Cell]:
        """Blank if it is not there."""
        return self.columns.get(heading, [None] * len(self.columns["Item"]))

    def keys(self) -> list[tuple[str, str]]:
        """Each row's item and location."""
        return [
            (_text(item), _text(site)) for item, site in zip(self.column("Item"), self.column("Location"), strict=True)
        ]

    @property
    def proposed_value(self) -> float:
        """What our proposals were worth."""
        pairs = zip(self.column(PROPOSED), self.column(PRICE), strict=True)
        return sum(
            units * price for units, price in pairs if isinstance(units, int | float) and isinstance(price, int | float)
        )


def _text(cell: Cell) -> str:
    return "" if is_empty(cell) else as_text(cell).strip()


def earlier_in(cells: Rows) -> Earlier | None:
    """None unless the sheet has a column for the buyer's quantities."""
    top = next((i for i, row in enumerate(cells[:10]) if YOURS in row and "Item" in row), None)
    if top is None:
        return None
    date = re.search(r"\d{4}-\d\d-\d\d", as_text(cells[0][0]))
    columns = {as_text(header): [row[j] for row in cells[top + 1 :]] for j, header in enumerate(cells[top])}
    return Earlier(date[0] if date else "", columns)


class Typed(NamedTuple):
    """By row of the plan: what the buyer has typed, and what they had typed for other stock figures."""

    kept: Column
    set_aside: Column
    words: str = ""


def typed_in(earlier: Earlier | None, plan: Plan) -> Typed:
    """A quantity is kept for the same day and the same stock. One that is set aside stays in view for that day."""
    inputs, (kept, aside) = plan.inputs, np.full((2, plan.inputs.size), None, object)
    if earlier is None:
        return Typed(kept, aside)
    rows = {key: row for row, key in enumerate(zip(inputs.labels(), map(_text, inputs.texts("location")), strict=True))}
    is_same_day, moved, gone = earlier.date == str(inputs.date), 0, []
    stocks = [(earlier.column(heading), inputs.column(name)) for heading, name in _STOCK.items()]
    for i, (key, cell, old) in enumerate(
        zip(earlier.keys(), earlier.column(YOURS), earlier.column(SET_ASIDE), strict=True)
    ):
        if (row := rows.get(key)) is None:
            gone += [] if is_empty(cell) else [f"{key[0]}: {as_text(cell)}"]
        elif is_empty(cell):
            aside[row] = old if is_same_day and not is_empty(old) else None
        elif is_same_day and all(_is_same(then[i], now[row]) for then, now in stocks):
            kept[row] = cell
        else:
            aside[row], moved = cell, moved + 1
    words = (
        [f'The stock is new, so what you typed for {counted(moved, "item")} is now under "{SET_ASIDE}".']
        if moved
        else []
    )
    words += [f"You had typed quantities for items that have left the list: {some_of(gone)}."] if gone else []
    return Typed(kept, aside, " ".join(words))


def _is_same(cell: Cell, number: float) -> bool:
    return bool(np.isclose(cell if isinstance(cell, int | float) else 0, np.nan_to_num(number)))


def _recent_sales(plan: Plan) -> Floats:
    if not (linked := plan.inputs.sales):
        return plan.inputs.column("")
    sales = linked.history.sales
    sold = sales.units[:, -max(round(sales.per_year * _RECENT_DAYS / 365), 1) :].sum(axis=1)
    return np.where(linked.rows >= 0, sold[linked.rows], np.nan) if sales.per_year >= 4 else plan.inputs.column("")


def _reasons(plan: Plan, typed: Typed) -> Column:
    reasons = column_of([_REASONS[status] for status in plan.results["status"].tolist()])
    notes = [each for each in plan.notices if each.severity is Severity.NOTE]
    is_due = plan.stock.position <= plan.buying.rules.point if plan.stock and plan.buying else False
    for kind, words in (
        (Kind.JOINT_ORDER, "Comes along with others"),
        (Kind.SUPPLIER_MINIMUM, "For the supplier's minimum"),
    ):
        for notice in (each for each in notes if each.kind is kind):
            reasons[notice.rows & np.logical_not(is_due)] = words
    for notice in (each for each in notes if each.kind in _MARKS):
        reasons[notice.rows] += f"; {_MARKS[notice.kind]}"
    if plan.stock and plan.buying:
        reasons[plan.stock.lines.rows[plan.buying.advice.action == OR_BRING_FORWARD]] += "; see To chase"
    for row in np.flatnonzero(np.not_equal(typed.set_aside, np.array(None))).tolist():
        reasons[row] += f"; you had typed {as_text(typed.set_aside[row])}"
    reasons[list(plan.errors)] = "Not planned: see the warning"
    return reasons


def _order_of(plan: Plan, quantities: Floats) -> Any:
    """What needs a look, then each supplier's orders, and then the rest; the most urgent first in each."""
    status = plan.results["status"]
    ranks = {name: rank for rank, name in enumerate(STATUSES)}
    urgency = np.array([ranks.get(name, len(ranks)) for name in status.tolist()])
    urgency[list(plan.errors)] = -1
    rows = np.lexsort((np.nan_to_num(plan.results["run_out_date"], nan=np.inf), urgency))
    is_first, is_due = urgency[rows] <= ranks[CHECK], quantities[rows] > 0
    due = rows[is_due & ~is_first]
    due = due[by_supplier([name or "" for name in plan.inputs.texts("supplier")[due]])[0]]
    return np.concatenate([rows[is_first], due, rows[~is_first & ~is_due]])


def buyer_table(plan: Plan, typed: Typed) -> tuple[Table, Any]:
    """Also the plan's row of each of its lines. The plan must have stock figures."""
    inputs, results = plan.inputs, plan.results
    proposed = results["order_now"]
    final = np.array(
        [own if isinstance(own, int | float) else ours for own, ours in zip(typed.kept, proposed, strict=True)]
    )
    prices = prices_at(plan.policies, np.where(final > 0, final, 1))
    prices = np.where(prices > 0, prices, inputs.column("unit_cost"))
    currencies = inputs.texts("currency") if inputs.mixed_currencies is None else inputs.mixed_currencies
    item, description, location = naming_fields(plan)
    fields = [
        Field("Supplier", inputs.texts("supplier"), width=20),
        item._replace(width=22),
        description._replace(width=22),
        location._replace(width=14),
        *(Field(heading, inputs.column(name), "units", width=8) for heading, name in _STOCK.items()),
        Field("Sold, last 3 months", _recent_sales(plan), "count", width=10),
        Field("Forecast, next 3 months", plan.demand.curve.sold_by(_RECENT_DAYS), "count", width=11),
        Field("Runs out", results["run_out_date"], "date"),
        Field(PROPOSED, proposed, "units", "key", width=8),
        Field(YOURS, typed.kept, "text", "typed", width=11),
        Field(VALUE, np.nan_to_num(final) * prices, "money", width=11),
        Field(WHY, _reasons(plan, typed), width=30),
        Field(SET_ASIDE, typed.set_aside),
        Field(PRICE, np.where(prices > 0, prices, np.nan), "price"),
        Field("Currency", currencies),
        Field("Unit", inputs.texts("unit_of_measure")),
        Field("Due", todays_of(inputs) + np.ceil(np.nan_to_num(inputs.column("lead_time_days"))), "date"),
        Field("Status", results["status"]),
        Field("Order on", results["order_date"], "date"),
        *(each._replace(role="plain") for each in lot_fields(plan)),
    ]
    has_aside = np.not_equal(typed.set_aside, np.array(None)).any()
    fields = [
        each
        for each in fields
        if not each.is_empty or each.name in (YOURS, PROPOSED) or (each.name == SET_ASIDE and has_aside)
    ]
    fields.append(texts("Warning", plan.errors_or_notes().tolist(), "remark"))
    rows = _order_of(plan, np.fmax(final, proposed))
    return Table(NAME, f"{TITLE} on {inputs.date}", [each._replace(cells=each.cells[rows]) for each in fields]), rows
