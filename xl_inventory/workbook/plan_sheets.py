"""The plan workbook: the user's rows with their results, a summary, the failed rows, and the buyer's sheets."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..lists.plan import Plan
from ..lists.together.report import Report
from ..reading.columns.headers import names_items
from ..reading.files.grid import Column, column_of
from ..reports.orders import order_list
from ..support.cells import Area, Cell, column_letters
from ..support.currencies import are_mixed
from . import theme as t
from .buyer_sheet import draw_for_buyer
from .order_sheet import draw_orders
from .sheet import Bulk, Sheet, Style
from .summary_sheet import draw_summary

_SAMPLE = 200
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,5}[1-9])?")
Opening = Callable[[str, str], Sheet]
"""Makes an empty sheet from its kind and its title."""


def in_new_file(source: str) -> Opening:
    """Sheets for a workbook of their own."""
    return lambda kind, title: t.titled(kind.capitalize(), title, f"Made by xl_inventory from {source}.")


def plan_sheets(plan: Plan, source: str, opening: Opening | None = None) -> list[Sheet]:
    """With `opening` the sheets join the user's own workbook, and each needs a title and our mark."""
    start = opening or in_new_file(source)
    rows, summary = start("plan", "Plan") if opening else Sheet("Plan"), start("summary", "Summary")
    failed = start("failed rows", "Rows that could not be solved")
    _rows(rows, plan, 3 if opening else 0)
    draw_summary(summary, plan)
    draw_failed(failed, plan)
    sheets = [rows, summary, failed]
    if orders := order_list(plan):
        sheets.append(start("orders", "To order now") if opening else Sheet("Orders"))
        draw_orders(sheets[-1], plan, orders, 3 if opening else 0)
    sheets.append(replace(start("what to order", "What to order"), opens_first=True))
    draw_for_buyer(sheets[-1], plan)
    return sheets


def _own_column(plan: Plan, j: int) -> tuple[Column, str]:
    """A column of the user's and its format. Text that is plainly a number becomes one; codes stay text."""
    cells, number_format = plan.items.columns[j], plan.items.formats.get(j) or "General"
    if read := plan.reading.numbers.get(j):
        is_number = np.isfinite(read.numbers)
        is_number[list(read.own_units)] = False
        if are_mixed(read.currencies.values()):
            is_number[list(read.currencies)] = False
        if read.has_percent_sign[is_number].all() and is_number.any():
            number_format = "0.0##%"
        else:
            is_number &= ~read.has_percent_sign
        return read.numbers if is_number.all() else np.where(is_number, read.numbers, cells), number_format
    is_code = j == plan.label_column() or names_items(plan.items.headers[j])
    is_text_file = plan.items.grid.widths is not None
    if is_text_file and not is_code and all(_PLAIN_NUMBER.fullmatch(cell) for cell in cells.tolist() if cell):
        return np.array([float(cell) if cell else np.nan for cell in cells.tolist()]), number_format
    return cells, number_format


def _width(header: Cell, cells: Any, most: float = 45) -> float:
    sample = cells[:_SAMPLE].tolist()
    if cells.dtype.kind == "f":
        sample += [np.fmax.reduce(cells, initial=0), np.fmin.reduce(cells, initial=0)]
    else:
        sample += [cell for cell in cells[:: len(cells) // 2000 + 1].tolist() if cell][:2000]
    return max(t.width_for(sample, 10, most), t.width_for([f"{header or ''}  "], 10, 30))


def _rows(sheet: Sheet, plan: Plan, top: int) -> None:
    own = [_own_column(plan, j) for j in range(len(plan.items.headers))]
    columns = [cells for cells, _ in own] + list(plan.results.values())
    styles = [t.PLAIN.but(number_format=number_format) for _, number_format in own]
    for name in plan.results:
        style = (
            t.KEY.but(lined=False) if name == "quantity" else Style(color=t.BAD.color) if name == "error" else t.PLAIN
        )
        styles.append(style.but(number_format=t.FORMATS[plan.kind_of(name)]))
    headers = [*plan.user_headers(), *plan.results]
    sheet.put_row(top, 0, headers[: len(own)], t.HEADER.but(fill="5F6B7A"))
    sheet.put_row(top, len(own), headers[len(own) :], t.HEADER)
    for j, (header, cells) in enumerate(zip(headers, columns, strict=True)):
        sheet.widths[j] = _width(header, cells, 45 if j < len(own) else 130)
    sheet.heights[top] = 30
    sheet.bulk, sheet.frozen = Bulk(top + 1, columns, styles), (top + 1, 1)
    sheet.filter = Area(top, 0, len(plan.items.rows) + 1, len(columns))


def draw_failed(sheet: Sheet, plan: Plan | Report) -> None:
    """Each row that failed, with its place and the reason."""
    rows = list(plan.errors)
    places = [column_letters(row) if plan.items.across else row + 1 for row in plan.items.rows[rows].tolist()]
    sheet.put_row(3, 0, ["Column" if plan.items.across else "Row", "Item", "Reason"], t.HEADER)
    columns = [column_of(places), column_of(plan.labels(rows)), column_of([*map(str, plan.errors.values())])]
    sheet.widths = {0: 10, 1: _width("Item", columns[1]), 2: 120}
    if rows:
        sheet.bulk = Bulk(4, columns, [t.CELL.but(align="left"), t.CELL, t.CELL.but(wrap=True)])
    else:
        sheet.put(4, 0, "Every row was solved.", t.PLAIN)
