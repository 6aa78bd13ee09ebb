"""What the stages gave, as the columns of a plan. Users' formulas rely on their order, so what is new goes last."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..messages import Interface, Notice, Severity, joined_notes, texts_of
from ..models.core.arrays import Floats
from ..planning.orders import day_numbers
from ..reading.columns.reading import Origin
from ..reading.earlier_plan import ESTIMATED, RECORD, record_of
from ..reading.files.grid import Column
from ..reading.inputs import Inputs
from ..stock.ordering import Orders
from ..stock.projection import Projection
from .forecasting import Forecast
from .policies import Policies

_BY_THE_UNIT = ("annual_purchase", "annual_salvage")
_TOTALS = ("annual_cost", "textbook_cost", "current_cost")
_DIFFERENCES = ("controllable_cost", "textbook_saving", "saving", "joint_saving")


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
    if demand.yearly is not None:
        results |= _for_the_year(results, demand.yearly, inputs.column("demand"))
        results["yearly_demand"] = demand.yearly
    return results


def _for_the_year(results: Mapping[str, Column], yearly: Floats, rate: Floats) -> dict[str, Column]:
    """Lots are solved at the rate of the weeks ahead, but a year's cost is for the year's demand.

    What is bought follows that in proportion. Ordering and holding follow its root, as the best lot does.
    """
    with np.errstate(all="ignore"):
        scale = np.where((rate > 0) & (abs(yearly / rate - 1) > 1e-9), yearly / rate, 1.0)
    bought = sum(np.nan_to_num(results[name]) for name in _BY_THE_UNIT if name in results)
    scaled = {}
    for name in (name for name in results if name.startswith("annual_") or name in (*_TOTALS, *_DIFFERENCES)):
        by_unit = results[name] if name in _BY_THE_UNIT else bought if name in _TOTALS else 0.0
        scaled[name] = results[name] * np.sqrt(scale) + by_unit * (scale - np.sqrt(scale))
    return scaled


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
