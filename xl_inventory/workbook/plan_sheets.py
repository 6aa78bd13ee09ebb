"""The plan workbook: the user's rows with their results, a summary, the failed rows, and the buyer's sheets."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..lists.columns.headers import names_items
from ..lists.files.grid import Column, column_of
from ..lists.order_list import order_list
from ..lists.plan import Plan
from ..lists.service import trade_off
from ..lists.summary import figures, remarks, savings_basis, tables
from ..planning.catalog import all_outputs
from ..planning.uncertainty.trade_off import FILL_RATES
from ..support.cells import Area, Cell, column_letters
from ..support.currencies import are_mixed
from . import theme as t
from .buyer_sheet import draw_for_buyer
from .order_sheet import draw_orders
from .sheet import Bulk, Chart, Sheet, Style

_SAMPLE = 200
_TOP = 10
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,5}[1-9])?")
Opening = Callable[[str, str], Sheet]
"""Makes an empty sheet from its kind and its title."""


def plan_sheets(plan: Plan, source: str, opening: Opening | None = None) -> list[Sheet]:
    """With `opening` the sheets join the user's own workbook, and each needs a title and our mark."""
    subtitle = f"Made by xl_inventory from {source}."
    start = opening or (lambda kind, title: t.titled(kind.capitalize(), title, subtitle))
    rows, summary = start("plan", "Plan") if opening else Sheet("Plan"), start("summary", "Summary")
    failed = start("failed rows", "Rows that could not be solved")
    _rows(rows, plan, 3 if opening else 0)
    _summary(summary, plan)
    _failed(failed, plan)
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


def _with_decimals(digits: int) -> str:
    return "#,##0" + "." * bool(digits) + "0" * digits


def _summary(sheet: Sheet, plan: Plan) -> None:
    sheet.widths = {0: 44, 1: 20, 2: 16, 3: 16, 4: 2, 5: 66}
    row = 3
    sheet.put(row, 0, "Totals", t.HEADER)
    sheet.put(row, 1, None, t.HEADER)
    for row, (label, value, digits) in enumerate(figures(plan), 4):
        style = t.KEY if label == "Annual cost" else t.CELL
        sheet.put(row, 0, label, style)
        sheet.put(row, 1, value, style.but(number_format=_with_decimals(digits)))
        sheet.widths[1] = max(sheet.widths[1], t.width_for([value]))
    for title, (header, *rows), decimals in tables(plan):
        sheet.put(row + 2, 0, title, t.SECTION)
        sheet.put(row + 3, 0, header[0], t.HEADER)
        sheet.put_row(row + 3, 1, header[1:], t.NUMBER_HEADER)
        for j, cells in enumerate(zip(*rows, strict=True)):
            sheet.put_column(
                row + 4, j, cells, t.CELL.but(number_format=_with_decimals(decimals[j - 1])) if j else t.CELL
            )
        row += 3 + len(rows)
    name, title = savings_basis(plan)
    best, row = plan.largest(name, _TOP), row + 2
    if not best:
        name, title = "annual_cost", "Largest annual costs"
        best = plan.largest(name, _TOP)
    sheet.put(row, 0, title, t.SECTION)
    sheet.put(row + 1, 0, "Item", t.HEADER)
    labels = sheet.put_column(row + 2, 0, [label[:45] for label in plan.labels(best)], t.CELL)
    for j, shown in enumerate(dict.fromkeys((name, "quantity", "annual_cost")), 1):
        cells = plan.results[shown][best].tolist()
        sheet.put(row + 1, j, all_outputs()[shown].label, t.NUMBER_HEADER)
        sheet.put_column(row + 2, j, cells, t.CELL.but(number_format=t.FORMATS["money"]))
        sheet.widths[j] = max(sheet.widths[j], t.width_for(cells))
    if best:
        y_format = "#,##0" if plan.results[name][best[0]] > 10 else "General"
        series = Area(row + 1, 1, len(best) + 1, 1)
        sheet.charts.append(Chart("bars", title, Area(3, 5, 20, 1), labels, series, y_format=y_format))
    row = _trade_off(sheet, plan, row + len(best) + 3)
    _reading(sheet, plan, row)


def _trade_off(sheet: Sheet, plan: Plan, top: int) -> int:
    """Returns the next free row."""
    if (found := trade_off(plan)) is None:
        return top
    title, stock = "Stock against fill rate", f"Mean stock ({found.unit})"
    sheet.put(top, 0, f"{title}, for the items with a safety stock", t.SECTION)
    sheet.put(top + 1, 0, "With these lots and one target for all", t.HEADER)
    sheet.put_row(top + 1, 1, [stock, "Fill rate", "This plan"], t.NUMBER_HEADER)
    rates, stocks = (list(column) for column in zip(found.planned, *found.curve, strict=True))
    money = t.CELL.but(number_format="#,##0" if stocks[-1] > 1000 else t.FORMATS["money"])
    sheet.put_column(top + 2, 0, ["As planned", *(f"A target of {100 * rate:g}%" for rate in FILL_RATES)], t.CELL)
    sheet.put_column(top + 2, 1, [None, *stocks[1:]], money)
    x = sheet.put_column(top + 2, 2, rates, t.CELL.but(number_format=t.FORMATS["share"]))
    sheet.put_column(top + 2, 3, [stocks[0], *[None] * len(FILL_RATES)], money)
    sheet.widths[3] = max(sheet.widths[3], t.width_for(stocks))
    sheet.charts.append(
        Chart(
            "lines", title, Area(max(top, 24), 5, 18, 1), x, Area(top + 1, 1, len(rates) + 1, 1), "Fill rate", stock,
            "0%", money.number_format, (Area(top + 2, 2), Area(top + 1, 3, 2, 1)), 1,
        )
    )  # fmt: skip
    return top + len(rates) + 3


def _reading(sheet: Sheet, plan: Plan, top: int) -> None:
    sheet.put(top, 0, "How the list was read", t.SECTION)
    sheet.put_row(top + 1, 0, ["Column", "Read as", "Conversion", None], t.HEADER)
    row = top + 1
    for row, line in enumerate(plan.reading.lines, top + 2):
        sheet.put_row(row, 0, [line.origin, line.name, None, None], t.CELL)
        sheet.put_text(Area(row, 2, 1, 2), line.conversion, t.SIDE)
    said = [f"Model: {', '.join(model.name for model in plan.models)}.", *remarks(plan)]
    styled = [(words, t.QUIET) for words in said] + [(words, t.DOUBTFUL) for words in plan.warnings]
    for below, (words, style) in enumerate(styled, row + 2):
        sheet.put_text(Area(below, 0, 1, 4), words, style)
    sheet.printed = Area(
        0, 0, max(row + len(styled) + 2, *(c.place.row + c.place.rows for c in sheet.charts), 0), len(sheet.widths)
    )


def _failed(sheet: Sheet, plan: Plan) -> None:
    rows = list(plan.errors)
    places = [column_letters(row) if plan.items.across else row + 1 for row in plan.items.rows[rows].tolist()]
    sheet.put_row(3, 0, ["Column" if plan.items.across else "Row", "Item", "Reason"], t.HEADER)
    columns = [column_of(places), column_of(plan.labels(rows)), plan.results["error"][rows]]
    sheet.widths = {0: 10, 1: _width("Item", columns[1]), 2: 120}
    if rows:
        sheet.bulk = Bulk(4, columns, [t.CELL.but(align="left"), t.CELL, t.CELL.but(wrap=True)])
    else:
        sheet.put(4, 0, "Every row was solved.", t.PLAIN)
