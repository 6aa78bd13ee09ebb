"""The functions that plan items together, or over periods."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..lists.together.machine import schedule_list
from ..lists.together.phased import phase_list
from ..lists.together.report import Report
from ..models.core.findings import Findings
from ..planning.catalog import as_name, unknown_name
from ..planning.joint import SupplierPlan
from ..planning.phased import BY_ITEM, BY_PERIOD, RESULTS, plan_periods
from ..reading.options import Options
from ..reading.sources import Sources
from ..support.cells import Cell, Rows, WrongKind, as_text
from ..support.table import Table
from .lists import in_line
from .ranges import plan_in, table_in
from .values import cells_of, flat, number, text


def _chosen(cell: Cell, names: list[str]) -> str:
    """The first, if the cell is empty."""
    if (name := as_name(text("result", cell, names[0]))) not in names:
        raise unknown_name(cell, names, "a result")
    return name


def inv_joint(
    model: Cell, inputs: Cell, base_period: Cell, more: Cell, working_days: Cell, history: Cell, today: Cell
) -> Rows:
    report = plan_in(model, inputs, None, None, more, working_days, None, history, today, base_period).policies.joint
    if report is None:
        raise InputError("No item is ordered jointly: give the table the columns supplier and supplier_setup_cost.")
    return [list(SupplierPlan._fields), *map(list, report.suppliers)]


def inv_phased(demand: Cell | Rows, *cells: Cell | Rows) -> Cell | Rows:
    rows, values = demand if isinstance(demand, list) else [[demand]], dict[str, Any]()
    if len(rows) > 1 and len(rows[0]) > 1:
        raise WrongKind("demand", rows, "one row or one column; INV_PHASED_LIST takes a table")
    for each, cell in zip((*BY_PERIOD, *BY_ITEM), (demand, *cells), strict=False):
        if isinstance(cell, list) and each in BY_PERIOD and len(flat(cell)) != len(flat(demand)):
            raise WrongKind(each.name, cell, "one number, or as many as demand has")
        numbers = np.array([number(each.name, x) for x in (flat(cell) if each in BY_PERIOD else [cell])], float)
        values[each.name] = numbers[None] if each in BY_PERIOD else numbers
    findings = Findings(1)
    plan = plan_periods(values | {"demand": np.nan_to_num(values["demand"])}, findings)
    if findings.errors:
        raise findings.errors[0]
    found: Any = getattr(plan, _chosen(cells[-1], RESULTS))[0].tolist()
    return found if not isinstance(found, list) else [found] if len(rows) == 1 else [[each] for each in found]


def _as_rows(report: Report, table: Table, is_in_line: bool) -> Rows:
    """The list's warnings go in a last column, as a formula has no other place for them."""
    headers: list[Cell] = [*(each.name for each in table.fields), "note"]
    columns = [*(cells_of(each.cells) for each in table.fields), [" ".join(report.warnings)] * len(table)]
    return in_line(report.items, headers, columns) if is_in_line else [headers, *map(list, zip(*columns, strict=True))]


def _sources(inputs: Cell, more_inputs: Cell) -> Sources:
    return Sources(table_in(inputs, "inputs"), [] if more_inputs is None else [table_in(more_inputs, "more_inputs")])


def inv_phased_list(inputs: Cell, result: Cell, more_inputs: Cell, history: Cell, lines: Cell, today: Cell) -> Rows:
    name = _chosen(result, ["releases", "orders", "stock"])
    given = {"history": history, "open_orders": lines}
    tables: dict[str, Any] = {key: table_in(cells, key) for key, cells in given.items() if cells is not None}
    sources = replace(_sources(inputs, more_inputs), **tables)
    report = phase_list(sources, Options(today=as_text(today) or None, interface="cell"))
    return _as_rows(report, report.table_of(name), True)


def inv_machine(inputs: Cell, result: Cell, more_inputs: Cell, working_days: Cell) -> Rows:
    name = _chosen(result, ["runs", "items", "machines"])
    options = Options(working_days=number("working_days", working_days), interface="cell")
    report = schedule_list(_sources(inputs, more_inputs), options)
    if report.errors and name != "items":
        raise next(iter(report.errors.values()))
    return _as_rows(report, next(each for each in report.tables if each.name == name), name == "items")
