"""What the stages gave, as the columns of a plan. Users' formulas rely on their order, so what is new goes last."""

from collections.abc import Sequence

import numpy as np

from ..messages import Interface, Notice, Severity, joined_notes, texts_of
from ..planning.orders import day_numbers
from ..reading.columns.reading import Origin
from ..reading.earlier_plan import ESTIMATED, RECORD, record_of
from ..reading.files.grid import Column
from ..reading.inputs import Inputs
from ..stock.ordering import Orders
from ..stock.projection import Projection
from .forecasting import Forecast
from .policies import Policies


def result_columns(
    demand: Forecast, policies: Policies, stock: Projection | None, orders: Orders | None
) -> dict[str, Column]:
    """All but the notes and the errors, whose places are kept."""
    inputs, results = policies.inputs, dict(policies.results)
    if stock and orders:
        results |= {
            "order_now": orders.quantity,
            "days_of_cover": stock.days_of_cover,
            "order_date": day_numbers(inputs.values.get("today")) + orders.wait,
            "excess_stock": orders.excess,
            "status": orders.status,
        }
    results |= {name: _shown(inputs, name) for name in ("your_eoq", *inputs.supplied) if name in inputs.values}
    results |= demand.facts
    if policies.model_rows.is_auto:
        results["model"] = np.full(inputs.size, "", object)
        for model, rows in policies.model_rows.groups.items():
            results["model"][rows] = model.name
    if demand.facts:
        estimates = {name: inputs.origin_of(name) == Origin.ESTIMATED for name in ESTIMATED if name in results}
        results[RECORD] = record_of(results, estimates) if estimates else np.full(inputs.size, "", object)
    return results


def _shown(inputs: Inputs, name: str) -> Column:
    values = np.asarray(inputs.values[name])
    if values.dtype.kind != "f":
        values = np.where(inputs.blanks(name), "", values).astype(object)
    return np.array(np.broadcast_to(values, inputs.size))


def note_column(demand: Forecast, policies: Policies, of_orders: Sequence[Notice], interface: Interface) -> Column:
    """Each row's notes: on its sales, on its order, and on its inputs and its lot."""
    notes = np.full(policies.inputs.size, "", object) if demand.notes is None else demand.notes.copy()
    for notice in of_orders:
        if notice.severity is Severity.NOTE:
            texts = notice.text if isinstance(notice.text, str) else notice.text[notice.rows]
            notes[notice.rows] = joined_notes(notes[notice.rows], texts)
    notes = joined_notes(notes, policies.results["note"]) if notes.any() else policies.results["note"].copy()
    notes[list(policies.errors)] = ""
    doubts = texts_of(policies.inputs.notices, interface, Severity.DOUBT)
    if doubts and interface in ("python", "cell"):  # neither has another place for them that a user would see
        notes = joined_notes(notes, " ".join(doubts))
    return notes
