"""Tables with a row for each item: the whole plan, the buyer's view of it, and the rows that failed."""

import re
from typing import Any

import numpy as np

from ..lists.plan import Outcome, Plan
from ..models.core.shared import DAYS_A_YEAR
from ..reading.columns.headers import names_items
from ..reading.files.grid import Column
from ..support.cells import column_letters
from ..support.currencies import are_mixed
from ..support.table import Field, Table, texts

_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,5}[1-9])?")


def rows_table(plan: Plan, as_text: bool = False) -> Table:
    """The user's columns, then the results. `as_text` is for a CSV file, in which their cells stay as they came."""
    fields = []
    for j, header in enumerate(plan.user_headers()):
        cells, number_format = (_with_points(plan, j), "") if as_text else _own_column(plan, j)
        fields.append(Field(header, cells, "text", "own", number_format))
    for name, cells in plan.results.items():
        fields.append(Field(name, cells, plan.kind_of(name), "key" if name == "quantity" else "plain"))
    return Table("plan", "Plan", fields, keeps_items_in_view=True)


def _own_column(plan: Plan, j: int) -> tuple[Column, str]:
    """A column of the user's and its format. Text that is plainly a number becomes one; codes stay text."""
    cells, number_format = plan.items.columns[j], plan.items.formats.get(j) or "General"
    if read := plan.inputs.numbers.get(j):
        is_number = np.isfinite(read.numbers)
        is_number[list(read.own_units)] = False
        if are_mixed(read.currencies.values()):
            is_number[list(read.currencies)] = False
        if read.has_percent_sign[is_number].all() and is_number.any():
            number_format = "0.0##%"
        else:
            is_number &= ~read.has_percent_sign
        return read.numbers if is_number.all() else np.where(is_number, read.numbers, cells), number_format
    is_code = j == plan.inputs.label_column() or names_items(plan.items.headers[j])
    is_text_file = plan.items.grid.widths is not None
    if is_text_file and not is_code and all(_PLAIN_NUMBER.fullmatch(cell) for cell in cells.tolist() if cell):
        return np.array([float(cell) if cell else np.nan for cell in cells.tolist()]), number_format
    return cells, number_format


def _with_points(plan: Plan, j: int) -> Column:
    """A column of the user's, with decimal points in place of any decimal commas."""
    cells, read = plan.items.columns[j], plan.inputs.numbers.get(j)
    if read and read.with_comma:
        cells = cells.copy()
        keeps_words = {*read.own_units, *(read.currencies if are_mixed(read.currencies.values()) else ())}
        for row in set(read.with_comma) - keeps_words:
            number = float(read.numbers[row])
            cells[row] = f"{100 * number:.15g}%" if read.has_percent_sign[row] else number
    return cells


def lots_table(plan: Plan) -> Table:
    """For a list with no stock figures, the few results that a buyer acts on. Failed rows come first."""
    fields = [*naming_fields(plan), Field("Supplier", plan.inputs.texts("supplier" if plan.policies.joint else ""))]
    fields = [each for each in (*fields, *lot_fields(plan)) if not each.is_empty]
    fields.append(Field("Warning", plan.errors_or_notes(), role="remark"))
    order = np.argsort(plan.results["error"] == "", kind="stable")
    return Table("what to order", "What to order", [each._replace(cells=each.cells[order]) for each in fields])


def naming_fields(plan: Outcome, rows: Any = slice(None)) -> list[Field]:
    """What tells some rows apart."""
    inputs, rows = plan.inputs, np.arange(plan.inputs.size)[rows]
    return [
        texts("Item", inputs.labels(rows)),
        Field("Description", inputs.texts("description" if "item" in inputs.values else "")[rows]),
        Field("Location", inputs.texts("location")[rows]),
    ]


def lot_fields(plan: Plan) -> list[Field]:
    """How each item is ordered from now on."""
    results, blank = plan.results, plan.inputs.column("")
    whole = results.get("whole_quantity", results["quantity"])
    return [
        Field("Lot size", np.where(np.isnan(whole), results["quantity"], whole), "units", "key"),
        Field("Every (days)", results["cycle"] * DAYS_A_YEAR, "days"),
        Field("On one order in", results.get("order_every", blank), "count"),
        Field("Reorder point", results.get("reorder_point", blank), "days"),
        Field("Your EOQ", results.get("your_eoq", blank), "units"),
        Field("Annual cost", results["annual_cost"], "money"),
        Field("Saving against today", results.get("saving", blank), "money"),
    ]


def failed_table(plan: Outcome, title: str) -> Table:
    """Each row that failed, with its place and the reason."""
    rows, is_across = list(plan.errors), plan.items.across
    places = [column_letters(row) if is_across else row + 1 for row in plan.items.rows[rows].tolist()]
    fields = [texts("Column" if is_across else "Row", places), texts("Item", plan.inputs.labels(rows))]
    fields.append(Field("Reason", plan.error_texts()[rows], role="remark"))
    return Table("failed rows", title, fields, if_empty="Every row was solved.")
