"""The functions that solve or price a labelled range."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..errors import InputError, InventoryError
from ..lists.plan import Plan
from ..models.core.arrays import BLANK, shared
from ..models.core.shared import DAYS_A_YEAR
from ..planning.catalog import all_outputs, as_name, outputs_of, unknown_name
from ..reading.columns.layout import ItemList
from ..support.cells import SHEET_ROWS, Cell, Rows
from .declaration import NOTHING_TO_NOTE
from .listing import SETTINGS
from .ranges import NO_VALUES, is_block, one_item, plan_in
from .values import as_cell_error, as_days, cells_of, flat, number, text


def _result_name(plan: Plan, cell: Cell) -> str:
    name = as_name(text("results", cell))
    if name not in (*all_outputs(), *plan.results, "model", "cycle_days", "remark"):
        raise unknown_name(cell, list(all_outputs()), "a result")
    return name


def _wanted(results: Cell | Rows) -> Rows:
    """The names asked for, in the shape in which they were given. One text may list several, with commas."""
    return results if isinstance(results, list) else [text("results", results).split(",")]


def _as_block(values: Mapping[str, Any]) -> Rows:
    return [[name, "" if value is None else value] for name, value in values.items()]


def _column(plan: Plan, name: str) -> list[Cell]:
    if name == "remark":
        return cells_of(plan.errors_or_notes())
    if name == "cycle_days":
        return [cell * DAYS_A_YEAR if isinstance(cell, float) else cell for cell in _column(plan, "cycle")]
    cells = cells_of(plan.results[name]) if name in plan.results else [""] * plan.inputs.size
    if plan.kind_of(name) == "date":
        cells = as_days(cells)
    if plan.kind_of(name) != "text":
        for row, error in plan.errors.items():
            cells[row] = as_cell_error(error)
    return cells


def in_line(items: ItemList, headers: list[Cell], columns: list[list[Cell]]) -> Rows:
    """Columns of results, each item's in the row that the item has in the range."""
    rows: Rows = [[""] * len(headers) for _ in range(len(items.grid.cells))]
    rows[items.header_row] = headers
    for row, values in zip(items.rows.tolist(), zip(*columns, strict=True), strict=True):
        rows[row] = list(values)
    return [list(row) for row in zip(*rows, strict=True)] if items.across else rows


def inv_solve(model: Cell, inputs: Cell, results: Cell, *settings: Cell) -> Cell | Rows:
    names = [*(each.name for each in SETTINGS), "from_row", "to_row", "base_period", "open_orders", "corrections"]
    named = dict(zip(names, settings, strict=False))
    first, last = named.pop("from_row", None), named.pop("to_row", None)
    plan = plan_in(model, inputs, **named)
    if not is_block(plan.items):
        asked = list(plan.results) if results is None else flat(_wanted(results))
        headers = [cell.strip() if isinstance(cell, str) else cell for cell in asked if cell is not None]
        rows = in_line(plan.items, headers, [_column(plan, _result_name(plan, cell)) for cell in headers])
        start, end = (
            int(min(number(name, cell) or 0, SHEET_ROWS)) for name, cell in (("from_row", first), ("to_row", last))
        )
        rows += [[""] * len(headers)] * (end - len(rows))
        return rows[max(start, 1) - 1 : end if end > 0 else None] or [[""] * len(headers)]
    if not plan.inputs.size:
        raise InputError(NO_VALUES)
    if results is not None:
        rows = [
            ["" if cell is None else _column(plan, _result_name(plan, cell))[0] for cell in row]
            for row in _wanted(results)
        ]
        return rows if len(flat(rows)) > 1 else rows[0][0]
    if plan.errors:
        raise plan.errors[0]
    names = [*outputs_of(plan.policies.models[0]), *(["model"] if plan.policies.model_rows.is_auto else [])]
    return [[name, _column(plan, name)[0]] for name in names]


def inv_evaluate(model: Cell, inputs: Cell, quantity: Cell, shortage: Cell, reorder_point: Cell) -> Rows:
    lot, backlog = number("quantity", quantity), number("shortage", shortage)
    if lot is None:
        raise InputError("quantity is blank: it must be above 0.")
    point = BLANK if (typed := number("reorder_point", reorder_point)) is None else shared(typed)
    return _as_block(one_item(model, inputs).evaluate(shared(lot), None, shared(backlog or 0), point).single())


def inv_explain(model: Cell, inputs: Cell, *settings: Cell) -> Cell | Rows:
    if inputs is None and not isinstance(model, str):
        return 'To learn why a cell shows what it does, select it and press "Explain".'
    try:
        plan = plan_in(model, inputs, *settings)
    except InventoryError as error:
        return error.worded("cell")
    pairs = zip(plan.results["error"], plan.results["note"], strict=True)
    words = [error or note or NOTHING_TO_NOTE for error, note in pairs]
    if len(words) > 1:
        return in_line(plan.items, ["explanation"], [words])
    return words[0] if words else NO_VALUES


def inv_limits(model: Cell, inputs: Cell, *settings: Cell) -> Rows:
    report = plan_in(model, inputs, *settings).policies.limits
    if report is None:
        raise InputError("space_limit and budget are both blank: give at least one.")
    return _as_block(asdict(report))


def inv_reading(model: Cell, inputs: Cell, *settings: Cell) -> Rows:
    try:
        plan = plan_in(model, inputs, *settings)
    except InventoryError as error:
        return [[error.worded("cell")]]
    lines: Rows = [[line.origin, line.name, line.conversion] for line in plan.inputs.account]
    said = ([words, "", ""] for words in (*plan.remarks, *plan.warnings))
    return [
        ["Column", "Read as", "Conversion"],
        *lines,
        *([title, "not used", ""] for title in plan.inputs.unused),
        *said,
    ]
