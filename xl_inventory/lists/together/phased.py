"""A list with a column of demand for each coming period, planned into orders by period."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple, cast

import numpy as np

from ...errors import InputError, show
from ...messages import PASS, Kind, choose_unit, doubt, map_column, remedy
from ...models.core.arrays import Floats
from ...models.core.findings import Findings
from ...models.core.shared import DAYS_A_YEAR
from ...planning.phased import BY_ITEM, BY_PERIOD, PhasedOrders, plan_periods
from ...reading.columns.layout import ItemList
from ...reading.columns.matching import Source, ask_which, find_candidates, listed
from ...reading.columns.period_columns import period_ends
from ...reading.columns.reader import settle_marks
from ...reading.columns.reading import InputOrigin
from ...reading.columns.units import PER_YEAR, Period
from ...reading.columns.values import NumberColumn
from ...reading.combine import combine
from ...reading.files.grid import column_of
from ...reading.history.link import Linked
from ...reading.inputs import Inputs
from ...reading.options import Options
from ...reading.sources import Sources
from ...support.cells import Cell, as_text
from ...support.table import Field, Figure, Table
from .phased_dates import forecast_periods, with_arrivals, with_early_demand_waiting
from .report import Report, start_report

_LONG_WEEKEND = 5  # days between two daily columns
_NEARLY_WHOLE = 0.02  # of a period: a lead time of 31 days is one month
_WHAT = "orders by period"
_NUMBERED = re.compile(r"(?:demand|forecast)?[\s_]*(?:period|per|p|t|d)?[\s_.]*([0-9]{1,3})", re.IGNORECASE)
_PER_PERIOD = re.compile(r"[\s_(]*(?:per|a|/|for one)[\s_]*period\)?", re.IGNORECASE)
_USED = (*(each.name for each in (*BY_PERIOD, *BY_ITEM)), "carrying_rate", "lead_time_days", "backlog", "on_order")
COSTS = ("cost", "saving_against_lot_for_lot", "saving_against_eoq", "lot_for_lot_cost", "eoq_cost")


class Periods(NamedTuple):
    """The columns of demand, earliest first, and how many periods a year has where the headers say."""

    columns: list[int]
    per_year: float | None
    dates: Any = None
    """When each starts, and the one after them, if the headers are dates."""

    def edges(self, today: np.datetime64) -> Floats | None:
        """The same in days from today. Periods that have only a length start today."""
        if self.dates is not None:
            return np.asarray((self.dates - today).astype(float))
        return np.round(np.arange(len(self.columns) + 1) * DAYS_A_YEAR / self.per_year) if self.per_year else None


@dataclass(frozen=True, eq=False)
class PhasedReport(Report):
    """Also the plan as arrays, and the periods' headers."""

    plan: PhasedOrders
    periods: tuple[Cell, ...]

    def table_of(self, result: str, title: str = "") -> Table:
        """`orders`, `releases` or `stock` with a column for each period, then the costs."""
        by_period = getattr(self.plan, result).T
        fields = [Field("item", column_of(self.inputs.labels()), "text")]
        fields += [Field(_named(header), cells, "units") for header, cells in zip(self.periods, by_period, strict=True)]
        fields += [Field(name, getattr(self.plan, name), "money") for name in COSTS]
        return Table("orders", title, [*fields, Field("error", self.error_texts())], hides_zeros=True)


def _named(header: Cell) -> str:
    return as_text(header).strip().removesuffix(" 00:00:00")


def _demand_source(headers: list[Cell], options: Options) -> Source:
    matching, candidates = find_candidates(headers, options)
    numbered = {j: int(found[1]) for j, header in enumerate(headers) if (found := _NUMBERED.fullmatch(_named(header)))}
    if "demand" in matching.sources:
        return matching.sources["demand"]
    if len(numbered) > 1 and all(later == earlier + 1 for earlier, later in pairwise(numbered.values())):
        return Source(list(numbered))
    runs = [source for source in candidates.get("demand", []) if source.stamps]
    if len(runs) > 1:
        raise ask_which(runs, headers, "the demand", "demand")
    if not runs:
        raise InputError(
            f"No columns of demand were found among {listed(headers)}:",
            remedy(
                "head them with months, weeks, dates or 1, 2, 3, or name the first and last with {}.",
                map_column("demand", "FIRST..LAST"),
            ),
        )
    return runs[0]


def periods_of(headers: list[Cell], options: Options) -> Periods:
    """A period that is left out would shorten the time that stock is held, so it is refused."""
    source, unit = _demand_source(headers, options), options.units.get("demand")
    if unit is not None and unit not in PER_YEAR:
        raise InputError(f"The unit of demand is {show(unit)}: it must be {' or '.join(PER_YEAR)}.")
    period, columns = Period(unit) if unit else source.period, source.columns
    if source.period and source.stamps:
        starts = dict(zip(columns, (stamp.start for stamp in source.stamps), strict=True))
        columns = sorted(columns, key=starts.__getitem__) if source.stamps[0].is_dated else columns
        longest = (
            _LONG_WEEKEND
            if source.period.name == "day"
            else 1.5 * source.period.length * DAYS_A_YEAR / PER_YEAR[source.period.name]
        )
        for earlier, later in pairwise(columns):
            days = (starts[later] - starts[earlier]).days
            is_new_year = days < 0 and not source.stamps[0].is_dated
            if not 0 < days + is_new_year * DAYS_A_YEAR <= longest:
                raise InputError(
                    f"{show(_named(headers[later]))} does not follow on {show(_named(headers[earlier]))}: "
                    "give each period one column, in order, with 0 where there is no demand."
                )
    dates = None
    if source.period and source.stamps and source.stamps[0].is_dated:
        first = np.sort(np.array([stamp.start for stamp in source.stamps], "datetime64[D]"))
        dates = np.append(first, period_ends(source.stamps, source.period).max())
    return Periods(columns, PER_YEAR[period.name] / period.length if period else None, dates)


def phase_list(sources: Sources, options: Options, given: Mapping[str, Any] | None = None) -> PhasedReport:
    """`given` are inputs from Python, which take the place of the list's."""
    given = given or {}
    inputs, periods = _read(sources, options)
    needed = [name for name in ("setup_cost", "holding_cost") if name not in given]
    inputs, findings = start_report(inputs, options, _WHAT, _USED, needed)
    headers: tuple[Cell, ...]
    edges: Floats | None
    if periods:
        items, per_year = sources.items, periods.per_year
        headers, demand = (
            tuple(items.headers[j] for j in periods.columns),
            _demand(items, periods.columns, options, findings),
        )
        line = InputOrigin("demand", show(f"{_named(headers[0])}..{_named(headers[-1])}"), f"{len(headers)} periods")
        inputs, edges = inputs.accounting_for(line, is_shown=False), periods.edges(inputs.date)
    else:
        history = cast(Linked, inputs.sales).history
        inputs, names, edges, demand = forecast_periods(inputs, history)
        headers, per_year = tuple(names), len(names)
        findings.errors = dict(inputs.faults.get("demand", {})) | findings.errors
    is_said = any(isinstance(h, str) and (h == "holding_cost" or _PER_PERIOD.search(h)) for h in sources.items.headers)
    inputs, values = _in_periods(inputs, per_year, findings, given, is_said, is_yearly=not periods)
    inputs, values = with_arrivals(inputs, values | {"demand": demand}, edges)
    if not periods:
        inputs, values = with_early_demand_waiting(inputs, values)
    plan = plan_periods(values, findings)
    errors = dict(sorted(findings.errors.items()))
    figures = [
        Figure("Items planned", inputs.size - len(errors), 0),
        Figure("Items that failed", len(errors), 0),
        Figure("Items to order in the first period", int((plan.releases[:, 0] > 0).sum()), 0),
        Figure("Cost over all the periods", float(np.nansum(plan.cost)), 2),
        Figure("Saving against lot-for-lot", float(np.nansum(plan.saving_against_lot_for_lot)), 2),
        Figure("Saving against a fixed EOQ", float(np.nansum(plan.saving_against_eoq)), 2),
    ]
    report = PhasedReport(inputs, errors, inputs.notices, options.interface, (), figures, (), plan, headers)
    tables = [
        report.table_of("releases", "Orders to place in each period"),
        _by_period(report, demand, values.get("arrivals")),
    ]
    return replace(report, tables=tables)


def _read(sources: Sources, options: Options) -> tuple[Inputs, Periods | None]:
    """The list without its columns of demand, and those. With a history it needs none."""
    if sources.history:
        return combine(sources, options), None
    items = sources.items
    own = options.on_sheet(items.grid.name)
    periods = periods_of(items.headers, own)
    others = items.with_columns([j for j in range(len(items.headers)) if j not in periods.columns])
    others.headers = [_PER_PERIOD.sub("", each) if isinstance(each, str) else each for each in others.headers]
    own = replace(own, columns=_without_demand(own.columns), units=_without_demand(own.units), by_sheet={})
    inputs = combine(replace(sources, items=others), own)
    if inputs.size != len(items.rows):
        raise InputError(f"An item has several rows, such as price breaks, which cannot be used together with {_WHAT}.")
    return inputs, periods


def _without_demand(named: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in named.items() if name != "demand"}


def _demand(items: ItemList, columns: list[int], options: Options, findings: Findings) -> Any:
    """A blank is no demand."""
    read = [NumberColumn(f"demand in {_named(items.headers[j])}", items.columns[j]) for j in columns]
    settle_marks(read, options.decimal, items.grid.usual_mark)
    for column in read:
        column.fail(column.has_percent_sign | column.is_money(), "in units")
        column.fail(column.numbers < 0, "0 or more")
        findings.errors = column.faults | findings.errors
    table = np.array([column.numbers for column in read]).T
    return np.where(np.isnan(table), 0.0, table)


def _in_periods(
    inputs: Inputs, per_year: float | None, findings: Findings, given: Mapping[str, Any], is_said: bool, is_yearly: bool
) -> tuple[Inputs, dict[str, Any]]:
    """All but the demand, with the holding cost and the lead time turned into periods.

    `is_said` tells whether the list says that its holding cost is one period's. A list with a history is one for
    `solve`, and there it `is_yearly`.
    """
    column: dict[str, Any] = {name: inputs.column(name) for name in _USED}

    def periods_a_year(name: str) -> float:
        if per_year is None:
            raise InputError(
                f"{name} needs the length of a period, which the headers do not show:",
                remedy("{} {} (or day, month or quarter).", PASS, choose_unit("demand", "week")),
            )
        return per_year

    source = inputs.matching.sources.get("holding_cost")
    if source and source.period:
        column["holding_cost"] = column["holding_cost"] / periods_a_year("holding_cost")
        inputs = inputs.explained("holding_cost", f"by {source.period}: turned into one period's")
    elif is_yearly and "holding_cost" in inputs.values:
        column["holding_cost"] = column["holding_cost"] / periods_a_year("holding_cost")
        inputs = inputs.explained("holding_cost", "taken as a year's, and turned into one period's")
    elif "holding_cost" in inputs.values:
        inputs = inputs.explained("holding_cost", "taken as money per unit for one period")
        if source and not is_said:
            words = "The holding cost is taken as one period's: if it is a year's, say so in its header."
            inputs = inputs.saying(doubt(Kind.ASSUMED_UNIT, words))
    if "carrying_rate" in inputs.values and "holding_cost" not in given:
        own, rate = column["holding_cost"][:, None], column["carrying_rate"][:, None]
        implied = rate * given.get("unit_cost", column["unit_cost"][:, None]) / periods_a_year("carrying_rate")
        findings.refuse(
            (np.isnan(implied) & np.isnan(own) & (rate > 0)).any(axis=1),
            "unit_cost is blank, but carrying_rate is {rate} and puts a price on it: give unit_cost.",
            rate=rate[:, 0],
        )
        given = {**given, "holding_cost": np.where(np.isnan(own), implied, own)}
    if "lead_time_days" in inputs.values and "lead_time_periods" not in (*inputs.values, *given):
        length = 7 if per_year == PER_YEAR["week"] else DAYS_A_YEAR / periods_a_year("lead_time_days")
        column["lead_time_periods"] = np.ceil(column["lead_time_days"] / length - _NEARLY_WHOLE) + 0.0
        inputs = inputs.explained("lead_time_days", "rounded up to whole periods")
    column["on_hand"] = np.nan_to_num(column["on_hand"]) - np.nan_to_num(column["backlog"])
    values = {each.name: column[each.name][:, None] for each in BY_PERIOD} | {e.name: column[e.name] for e in BY_ITEM}
    return inputs, values | dict(given)


def _by_period(report: PhasedReport, demand: Any, arrivals: Any) -> Table:
    plan, size = report.plan, len(demand)
    lines = {"Demand": demand} | ({} if arrivals is None else {"Open orders": arrivals})
    lines |= {"Place": plan.releases, "Arrives": plan.orders, "Stock at the end": plan.stock}
    table = np.stack(list(lines.values()), axis=1).reshape(size * len(lines), -1)
    fields = [Field("item", np.repeat(column_of(report.inputs.labels()), len(lines)), "text")]
    fields.append(Field("line", np.tile(column_of(list(lines)), size), "text"))
    fields += [Field(_named(header), cells, "units") for header, cells in zip(report.periods, table.T, strict=True)]
    return Table("by period", "Demand, orders and stock", fields)
