"""A list's stage that runs its stock forward."""

import numpy as np

from ..messages import Kind, Notice, note, warning
from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..planning.orders import day_numbers
from ..reading.columns.identity import some_of
from ..reading.inputs import Inputs
from ..stock.curve import DemandCurve
from ..stock.lines import Lines
from ..stock.projection import Projection, project_stock
from .policies import Policies


def todays_of(inputs: Inputs) -> Floats:
    """The date of each row's stock figures, as a spreadsheet keeps it."""
    return np.broadcast_to(day_numbers(inputs.values.get("today")), inputs.size)


def _from_today(lines: Lines, inputs: Inputs, has_stock: np.ndarray) -> Lines:
    lines = lines.only(has_stock[lines.rows])
    return lines._replace(days=lines.days - todays_of(inputs)[lines.rows])


def open_lines_of(inputs: Inputs, has_stock: np.ndarray) -> Lines:
    """With days from today. What is on order with no line of its own is one undated line."""
    lines, on_order = _from_today(inputs.open_lines, inputs, has_stock), inputs.column("on_order")
    rest = np.flatnonzero(has_stock & (on_order > 0) & (lines.totals(inputs.size) == 0))
    return lines.beside(Lines.of(rest, on_order[rest]))


def project(policies: Policies, demand: DemandCurve) -> tuple[Projection | None, list[Notice]]:
    """None if the list has no stock figures."""
    if "order_now" not in policies.results:
        return None, []
    inputs, on_hand = policies.inputs, policies.as_planned("on_hand")
    backlog, lead, review = (
        np.nan_to_num(policies.as_planned(n)) for n in ("backlog", "lead_time_days", "review_days")
    )
    cycle, has_stock = policies.results["cycle"] * DAYS_A_YEAR, ~np.isnan(on_hand)
    window = np.where(cycle > 0, np.round(lead + review + cycle, 6), np.inf)
    batches, lines = _from_today(inputs.batches, inputs, has_stock), open_lines_of(inputs, has_stock)
    stock = project_stock(demand, on_hand, backlog, batches, lines, lead, window)
    return stock, _on_expiry(inputs, stock)


def _on_expiry(inputs: Inputs, stock: Projection) -> list[Notice]:
    notes = np.full(inputs.size, "", object)
    for units, words in ((stock.expired, "have expired"), (stock.expiring, "will expire before they are sold")):
        for row in np.flatnonzero(units >= 0.5).tolist():
            notes[row] = f"{notes[row]} {units[row]:,.0f} on hand {words}, and do not count.".strip()
    if not len(rows := np.flatnonzero(notes != "")):
        return []
    words = (
        f"Stock has expired, or will before it is sold, for {len(rows):,} of the items: {some_of(inputs.labels(rows))}."
    )
    return [note(Kind.EXPIRY, notes != "", notes), warning(Kind.EXPIRY, words)]
