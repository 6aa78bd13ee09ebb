"""What the stages gave, as the columns of a plan. Users' formulas rely on their order, so what is new goes last."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..messages import Interface, Notice, Severity, joined_notes, texts_of
from ..models.core.arrays import Floats
from ..planning.orders import MOST_DAYS, as_dates
from ..reading.columns.reading import Origin
from ..reading.earlier_plan import ESTIMATED, RECORD, record_of
from ..reading.files.grid import Column
from ..reading.inputs import Inputs
from ..stock import advice as actions
from ..stock.advice import Advice
from ..stock.projection import Projection, whole_days
from .forecasting import Forecast
from .ordering import Buying
from .policies import Policies
from .projecting import todays_of

_ADVICE = {
    actions.BRING_FORWARD: "Bring forward {order} to {day}.",
    actions.CHASE: "Chase {order}, which was due on {due}.",
    actions.NEEDED_BY: "Confirm that {order} arrives by {day}.",
    actions.OR_BRING_FORWARD: "Or bring forward {order} to {day}, in place of a new one.",
    actions.CHASE_OR_CANCEL: "Chase or cancel {order}, which was due on {due} and is not counted.",
    actions.CANCEL: "Cancel {order}.",
    actions.REDUCE: "Reduce {order} to {less:,.10g}.",
    actions.POSTPONE: "Postpone {order} to {day}.",
}
_BY_THE_UNIT = ("annual_purchase", "annual_salvage")
_TOTALS = ("annual_cost", "textbook_cost", "current_cost")
_DIFFERENCES = ("controllable_cost", "textbook_saving", "saving", "joint_saving")


def result_columns(
    demand: Forecast, policies: Policies, stock: Projection | None, buying: Buying | None
) -> dict[str, Column]:
    """All but the notes and the errors, whose places are kept."""
    inputs, results = policies.inputs, dict(policies.results)
    if stock and buying:
        orders = buying.orders
        results |= {
            "order_now": orders.quantity,
            "days_of_cover": stock.days_of_cover,
            "order_date": todays_of(inputs) + orders.wait,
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
    if stock and buying:
        run_out = np.where(stock.run_out < MOST_DAYS, whole_days(stock.run_out), np.nan)
        results |= {"run_out_date": todays_of(inputs) + run_out, "advice": _advice(inputs, stock, buying.advice)}
    return results


def _advice(inputs: Inputs, stock: Projection, advice: Advice) -> Column:
    """A sentence for each of an item's lines that needs something done."""
    texts, chosen = np.full(inputs.size, "", object), advice.action != ""
    lines, today = stock.lines.only(chosen), todays_of(inputs)[stock.lines.rows[chosen]]
    dates = (as_dates(today + days).astype(str).tolist() for days in (advice.day[chosen], lines.days))
    columns = lines.rows, lines.names, lines.units, advice.action[chosen], advice.units[chosen]
    for row, name, units, action, less, day, due in zip(*(each.tolist() for each in columns), *dates, strict=True):
        words = _ADVICE[action].format(order=name or f"the order of {units:,.10g}", day=day, due=due, less=less)
        texts[row] = f"{texts[row]} {words}" if texts[row] else words
    return texts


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
    by_row = (
        each for each in policies.inputs.notices if not isinstance(each.text, str)
    )  # the lots' notes have the rest
    for notice in (*by_row, *of_orders):
        if notice.severity is Severity.NOTE:
            texts = notice.text if isinstance(notice.text, str) else notice.text[notice.rows]
            notes[notice.rows] = joined_notes(notes[notice.rows], texts)
    notes = joined_notes(notes, policies.results["note"]) if notes.any() else policies.results["note"].copy()
    notes[list(policies.errors)] = ""
    doubts = texts_of(policies.inputs.notices, interface, Severity.DOUBT)
    if doubts and interface in ("python", "cell"):  # neither has another place for them that a user would see
        notes = joined_notes(notes, " ".join(doubts))
    return notes
