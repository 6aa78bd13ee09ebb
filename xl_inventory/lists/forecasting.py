"""A list's forecast stage. Its estimates fill the inputs that the user left blank."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..demand.estimates import Estimates, estimate
from ..demand.notes import notes_on
from ..demand.sales import Sales
from ..errors import counted
from ..messages import Kind, Notice, joined_notes, note, remark, warning
from ..models.core.arrays import Floats
from ..models.core.shared import DAYS_A_YEAR
from ..reading.columns.identity import numbered, some_of
from ..reading.columns.matching import listed
from ..reading.columns.reading import InputOrigin, Origin
from ..reading.files.grid import Column
from ..reading.history.link import Linked
from ..reading.history.periods import History
from ..reading.inputs import Inputs
from ..reading.own_forecast import OwnForecast
from ..stock.curve import DemandCurve
from .correcting import corrected, error_factor
from .estimated_inputs import days_covered, given_by_user, inputs_from

_NO_HISTORY = "The history has no line for this item."
_RECENT = 0.25  # years, within which a stock-out still moves an order


@dataclass(frozen=True, eq=False)
class Forecast:
    """The inputs with their estimates, and the demand over the days ahead."""

    inputs: Inputs
    curve: DemandCurve
    facts: Mapping[str, Column] = field(default_factory=dict)
    """Columns on what the sales say of each row, which the plan shows."""
    notes: Column | None = None
    yearly: Floats | None = None
    """The demand of the next twelve months."""
    is_dropped: Any = False
    """Which items stopped selling long ago and have no stock, so that only the buyer knows if they are still wanted."""
    estimates: Estimates | None = None
    uncorrected: Inputs | None = None
    """The inputs before any correction of demand, which the past knew nothing of."""


def forecast(inputs: Inputs) -> Forecast:
    """The user's own forecast comes first, then their one figure, and then what the sales say."""
    found = _from_sales(inputs)
    found = _following(found, inputs.own_forecast) if inputs.own_forecast else found
    return _with_corrections(found) if inputs.corrections else found


def _rates(curve: DemandCurve, inputs: Inputs) -> tuple[Floats, Floats]:
    """The yearly rate over the lead time, and the year's demand. With nothing in that time, the lot is for the year."""
    yearly, span = curve.sold_by(DAYS_A_YEAR), np.maximum(days_covered(inputs.values, inputs.size), 1)
    rate = curve.sold_by(span) / span * DAYS_A_YEAR
    return np.where(rate > 0, rate, yearly), yearly


def _with_corrections(found: Forecast) -> Forecast:
    inputs, (curve, is_corrected) = found.inputs, corrected(found.curve, found.inputs.corrections)
    if not is_corrected.any():
        return found
    (rate, yearly), before = _rates(curve, inputs), inputs.column("demand")
    changes = {"demand": np.where(is_corrected, rate, before)}
    if "demand_sd" in inputs.values:
        changes["demand_sd"] = inputs.column("demand_sd") * error_factor(changes["demand"], before)
    supplied = tuple(dict.fromkeys((*inputs.supplied, *changes)))
    return replace(
        found,
        inputs=replace(inputs.with_values(**changes), supplied=supplied),
        curve=curve,
        yearly=np.where(is_corrected, yearly, before if found.yearly is None else found.yearly),
        is_dropped=found.is_dropped & ~is_corrected,
        uncorrected=inputs,
    )


def _following(found: Forecast, own: OwnForecast) -> Forecast:
    """Before the first period demand is as in that, and after the last it is their mean."""
    inputs, rows = found.inputs, np.flatnonzero(~np.isnan(own.units[:, 0]))
    edges, units = (own.edges - inputs.date).astype(float), own.units[rows]
    mean = units.sum(axis=1) / (edges[-1] - edges[0])
    if edges[0] > 0:
        edges, units = np.append(0, edges), np.hstack([units[:, :1] * edges[0] / (edges[1] - edges[0]), units])
    curve, days = found.curve.with_periods(rows, edges, units, mean), days_covered(inputs.values, inputs.size)
    (rate, yearly), is_own = _rates(curve, inputs), ~np.isnan(own.units[:, 0])
    demand = np.where(is_own, rate, inputs.column("demand"))
    last_day = own.edges[-1] - np.timedelta64(1, "D")
    words = f"a forecast up to {last_day}, which is followed: its yearly rate over the lead time"
    line = next((each for each in inputs.account if each.name == "demand"), InputOrigin("demand", "", ""))
    inputs = replace(inputs, account=tuple(each for each in inputs.account if each is not line or inputs.sales))
    inputs = inputs.with_values(demand=demand).accounting_for(line._replace(conversion=words))
    ends = f"The forecast ends on {last_day}, within the lead time. After that its mean is used."
    inputs = inputs.saying(note(Kind.FORECAST, is_own & (days > edges[-1]), ends))
    notes = None if found.notes is None else np.where(is_own, "", found.notes).astype(object)
    yearly = np.where(is_own, yearly, demand if found.yearly is None else found.yearly)
    return Forecast(inputs, curve, found.facts, notes, yearly, found.is_dropped & ~is_own, found.estimates)


def _from_sales(inputs: Inputs) -> Forecast:
    """With no sales, demand is as the list gives it, and even."""
    if inputs.sales is None:
        return Forecast(inputs, _even(inputs))
    if not inputs.size:
        return Forecast(inputs.with_values(demand=np.zeros(0)), _even(inputs))
    (history, rows), given = inputs.sales, given_by_user(inputs)
    days = days_covered(inputs.values, inputs.size)
    sales, has_none = sales_of(history, rows), inputs.column("on_hand") <= 0
    found = estimate(sales, days, history.since, groups_of(inputs, inputs.sales), has_none)
    for name, values in inputs_from(found, given, days).items():
        if np.any(inputs.blanks(name)):
            inputs = inputs.accounting_for(_origin_of(name, history, name in inputs.values))
        inputs = inputs.filled(name, values, Origin.ESTIMATED)
    is_used = np.isnan(given["demand"]) | np.isnan(given["demand_sd"])
    failed = np.flatnonzero(is_used & np.isin(rows, list(history.faults))).tolist()
    inputs = inputs.with_faults("demand", {i: history.faults[rows[i]] for i in failed}).saying(*history.notices)
    if history.unused:
        inputs = inputs.saying(remark(Kind.UNREAD_COLUMN, f"Not used in {history.name}: {listed(history.unused)}."))
    inputs = inputs.saying(*_warnings(inputs, found, is_used, sales.per_year))
    facts = {
        "pattern": np.where((rows < 0) & (given["demand"] > 0), "", found.pattern).astype(object),
        "periods_used": found.periods_used.astype(float),
    }
    is_ours = np.isnan(given["demand"])
    notes = np.where(rows < 0, _NO_HISTORY, np.where(is_ours, notes_of(history, rows, found, sales, days), ""))
    yearly = np.where(is_ours, found.yearly_demand, given["demand"])
    curve = _curve(inputs, history, found, np.flatnonzero(is_ours))
    return Forecast(inputs, curve, facts, notes.astype(object), yearly, found.events.is_dropped & is_ours, found)


def _curve(inputs: Inputs, history: History, found: Estimates, rows: Any) -> DemandCurve:
    """Two years of periods for these rows. A history of a few days shows no change that could be followed."""
    if history.period == "day" or not len(rows):
        return _even(inputs)
    periods = max(int(history.since) - 1, 0) + np.arange(2 * history.sales.year + 3)
    edges = (history.starts(periods) - (inputs.date if history.since else history.edges[-1])).astype(float)
    units = found.outlook.by_period(periods[:-1], history.sales.per_year)[rows]
    return _even(inputs).with_periods(rows, edges, units, found.yearly_demand[rows] / DAYS_A_YEAR)


def groups_of(inputs: Inputs, linked: Linked) -> Any:
    """Each row's category as a number, by the list or else by the sales; 0 where it has none."""
    own, theirs = inputs.texts("category").tolist(), linked.history.categories
    if theirs:
        own = [text or theirs[row] for text, row in zip(own, linked.rows.tolist(), strict=True)]
    return numbers_of(own)


def numbers_of(categories: list[str | None]) -> Any:
    """From 1 on, and 0 for a blank."""
    return np.where([text is not None for text in categories], numbered(categories)[0] + 1, 0)


def notes_of(history: History, rows: Any, found: Estimates, sales: Sales, days: Floats) -> Column:
    """What was done about the sales of some of the history's items."""
    read = np.array([history.notes.get(row, "") for row in rows.tolist()], object)
    notes = joined_notes(read, notes_on(found, sales, history.period, days >= 0))
    return joined_notes(notes, np.where(found.demand > 0, " ".join(history.notes_on_all), "").astype(object))


def _warnings(inputs: Inputs, found: Estimates, is_used: Any, per_year: float) -> Iterator[Notice]:
    for ago, years, words in (
        (found.events.huge_ago, 1, "One huge order is toned down"),
        (found.events.out_until, _RECENT, "A gap in the sales is taken as out of stock"),
    ):
        if len(rows := np.flatnonzero(is_used & (ago > 0) & (ago <= np.ceil(years * per_year)))):
            labels = some_of(inputs.labels(rows))
            yield warning(Kind.FORECAST, f"{words} for {len(rows):,} of the items: {labels}. See their notes.")


def _even(inputs: Inputs) -> DemandCurve:
    return DemandCurve.even(inputs.column("demand") / DAYS_A_YEAR)


def _origin_of(name: str, history: History, has_own: bool) -> InputOrigin:
    sales, words = history.sales, "estimated"
    if name == "demand":
        words += f" from {counted(sales.length, history.period)}, from {sales.labels[0]} to {sales.labels[-1]}"
    if has_own:
        words += ", where the list has none"
    return InputOrigin(name, f"{history.origin} in {history.name}" if history.name else history.origin, words)


def sales_of(history: History, rows: Any) -> Sales:
    """The sales of some of the history's items; none for -1."""
    sales, is_known = history.sales.of_items(rows), rows >= 0
    return replace(sales, units=sales.units * is_known[:, None], first=np.where(is_known, sales.first, sales.length))
