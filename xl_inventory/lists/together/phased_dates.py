"""What dates add to orders by period: a history's forecast as the demand, and open orders as arrivals."""

from typing import Any

import numpy as np

from ...messages import Kind, warning
from ...models.core.arrays import Floats
from ...reading.columns.identity import some_of
from ...reading.history.periods import History
from ...reading.inputs import Inputs
from ...stock.curve import DemandCurve
from ...stock.lines import NO_LINES
from ...stock.projection import project_stock
from ..forecasting import forecast
from ..projecting import open_lines_of


def forecast_periods(inputs: Inputs, history: History) -> tuple[Inputs, list[str], Floats, Floats]:
    """A year of weeks from today, or of the history's months: their names, their edges in days, and whole units."""
    found = forecast(inputs)
    if history.period in ("day", "week"):
        starts = inputs.date + np.arange(53) * np.timedelta64(7, "D")
    else:
        months = round(12 / history.sales.per_year) * np.arange(history.sales.year + 1)
        starts = np.maximum(
            (inputs.date.astype("datetime64[M]") + months.astype("timedelta64[M]")).astype("datetime64[D]"), inputs.date
        )
    edges = (starts - inputs.date).astype(float)
    return found.inputs, starts[:-1].astype(str).tolist(), edges, np.diff(np.round(found.curve.at(edges)), axis=1)


def with_arrivals(inputs: Inputs, values: dict[str, Any], edges: Floats | None) -> tuple[Inputs, dict[str, Any]]:
    """An open order arrives in the period that it is due in, and one with no date in the first that needs it."""
    demand, size = np.nan_to_num(values["demand"]), inputs.size
    lines = open_lines_of(inputs, np.ones(size, bool))
    if not len(lines.rows):
        return inputs, values
    if edges is None:
        edges = np.arange(demand.shape[1] + 1.0)
        if np.isfinite(lines.days).any():
            words = "The periods have no dates, so the open orders are taken to arrive just in time."
            inputs, lines = inputs.saying(warning(Kind.OPEN_ORDERS, words)), lines._replace(days=lines.days * np.nan)
    start, sold = max(edges[0], 0), np.pad(np.cumsum(demand, axis=1), ((0, 0), (1, 0)))
    curve, blank = DemandCurve(edges - edges[0], sold, np.zeros(size), np.True_), np.zeros(size)
    days = np.where(lines.days < 0, lines.days, np.maximum(lines.days, start) - edges[0])
    stock = project_stock(
        curve,
        np.broadcast_to(np.ravel(values["on_hand"]), size),
        blank,
        NO_LINES,
        lines._replace(days=days),
        inputs.column("lead_time_days"),
        blank,
    )
    days = np.where(stock.lines.days < 0, stock.arrivals + start - edges[0], stock.arrivals)
    arrivals = np.zeros((size, len(edges)))
    np.add.at(arrivals, (stock.lines.rows, np.searchsorted(curve.edges, days, "right") - 1), stock.lines.units)
    if len(lost := np.unique(stock.lines.rows[(stock.lines.days < 0) & (stock.arrivals == np.inf)])):
        words = (
            f"Orders that are long overdue are not counted, for {some_of(inputs.labels(lost))}: chase or cancel them."
        )
        inputs = inputs.saying(warning(Kind.OPEN_ORDERS, words))
    return inputs, values | {"arrivals": arrivals[:, :-1]}


def with_early_demand_waiting(inputs: Inputs, values: dict[str, Any]) -> tuple[Inputs, dict[str, Any]]:
    """A forecast is no promise, so what cannot be met before an order arrives waits for it."""
    total = np.cumsum(values["demand"], axis=1)
    supply = np.reshape(values["on_hand"], (-1, 1)) + np.cumsum(values.get("arrivals", 0 * total), axis=1)
    waits = (np.arange(total.shape[1]) < np.reshape(values["lead_time_periods"], (-1, 1))) & (total > supply)
    if not len(rows := np.flatnonzero(waits.any(axis=1))):
        return inputs, values
    words = f"{len(rows):,} of the items run short before an order can arrive: {some_of(inputs.labels(rows))}."
    owed = np.maximum(-np.reshape(values["on_hand"], (-1, 1)), 0)
    met = np.where(waits, supply, total) + owed
    changed = {"demand": np.diff(met, axis=1, prepend=0), "on_hand": np.maximum(values["on_hand"], 0)}
    return inputs.saying(warning(Kind.OPEN_ORDERS, words)), values | changed
