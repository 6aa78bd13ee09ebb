"""A list with a column of demand for each coming period, planned into orders by period."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from ...errors import InputError, show
from ...messages import PASS, Kind, choose_unit, doubt, remedy
from ...models.core.arrays import Floats
from ...models.core.findings import Findings
from ...models.core.shared import DAYS_A_YEAR
from ...planning.phased import BY_ITEM, BY_PERIOD, PhasedOrders, plan_periods
from ...reading.columns.layout import ItemList
from ...reading.columns.reader import settle_marks
from ...reading.columns.reading import InputOrigin
from ...reading.columns.units import PER_YEAR
from ...reading.columns.values import NumberColumn
from ...reading.combine import combine
from ...reading.files.grid import column_of
from ...reading.history.link import Linked
from ...reading.inputs import Inputs
from ...reading.options import Options
from ...reading.sources import Sources
from ...support.cells import Cell
from ...support.table import Field, Figure, Table
from .phased_dates import forecast_periods, with_arrivals, with_early_demand_waiting
from .phased_periods import Periods, period_name, periods_of
from .report import Report, start_report

_NEARLY_WHOLE = 0.02  # of a period: a lead time of 31 days is one month
_WHAT = "orders by period"
_PER_PERIOD = re.compile(r"[\s_(]*(?:per|a|/|for one)[\s_]*period\)?", re.IGNORECASE)
_USED = (*(each.name for each in (*BY_PERIOD, *BY_ITEM)), "carrying_rate", "lead_time_days", "backlog", "on_order")
COSTS = ("cost", "saving_against_lot_for_lot", "saving_against_eoq", "lot_for_lot_cost", "eoq_cost")


@dataclass(frozen=True, eq=False)
class PhasedReport(Report):
    """Also the plan as arrays, and the periods' headers."""

    plan: PhasedOrders
    periods: tuple[Cell, ...]

    def table_of(self, result: str, title: str = "") -> Table:
        """`orders`, `releases` or `stock` with a column for each period, then the costs."""
        by_period = getattr(self.plan, result).T
        fields = [Field("item", column_of(self.inputs.labels()), "text")]
        fields += [
            Field(period_name(header), cells, "units") for header, cells in zip(self.periods, by_period, strict=True)
        ]
        fields += [Field(name, getattr(self.plan, name), "money") for name in COSTS]
        return Table("orders", title, [*fields, Field("error", self.error_texts())], hides_zeros=True)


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
        line = InputOrigin(
            "demand", show(f"{period_name(headers[0])}..{period_name(headers[-1])}"), f"{len(headers)} periods"
        )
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
    read = [NumberColumn(f"demand in {period_name(items.headers[j])}", items.columns[j]) for j in columns]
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
    fields += [
        Field(period_name(header), cells, "units") for header, cells in zip(report.periods, table.T, strict=True)
    ]
    return Table("by period", "Demand, orders and stock", fields)
