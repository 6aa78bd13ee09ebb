"""A plan in words and small tables, for the terminal."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..lists.plan import Outcome, Plan
from ..lists.together.report import Report
from ..models.core.shared import DAYS_A_YEAR
from ..planning.orders import as_dates
from ..reports.explanation import Explanation
from ..reports.open_orders import advice_table
from ..reports.orders import order_list
from ..reports.summary import figures, remarks, tables
from ..support.cells import Cell, as_text, printable
from ..support.table import Field, Figure, Table, texts

_SHOWN_ROWS = _SHOWN_COLUMNS = 10
_LONGEST_TEXT = 70  # the longest step of an explanation
_DECIMALS = {"count": ",.0f", "days": ",.1f", "years": ",.4f", "exact": ",.10g"}
_SHOWN = {
    "quantity": "Quantity", "your_eoq": "Your EOQ", "whole_quantity": "Lot size", "cycle": "Every (days)",
    "order_every": "On one order in",
    "reorder_point": "Reorder point", "safety_stock": "Safety stock", "expected_fill_rate": "Fill rate %",
    "shortage": "Backlog", "annual_cost": "Annual cost",
}  # fmt: skip
_OF_ADVICE = ("Supplier", "Item", "Order no.", "Open", "Due", "Advice", "New date", "New quantity")
_SCALES = {"cycle": DAYS_A_YEAR, "expected_fill_rate": 100}


def _aligned(rows: list[list[str]], is_left: Sequence[bool]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    padded = (
        [cell.ljust(widths[j]) if is_left[j] else cell.rjust(widths[j]) for j, cell in enumerate(row)] for row in rows
    )
    return ["  " + "  ".join(row).rstrip() for row in padded]


def _in_words(cell: Cell, each: Field) -> str:
    if each.kind == "text":
        return " ".join(as_text(cell).split())[: None if each.role == "remark" else _LONGEST_TEXT]
    if cell != cell:
        return ""
    return str(as_dates(cell)) if each.kind == "date" else format(cell, _DECIMALS.get(each.kind, ",.2f"))


def table_lines(table: Table, most: int, size: int | None = None) -> list[str]:
    """Its title and its first rows. `size` is how many rows there are, if the table has only some of them."""
    rows = [[_in_words(each.cells[i], each) for each in table.fields] for i in range(min(len(table), most))]
    lines = [f"{table.title}:"] if table.title else []
    lines += _aligned([[each.name for each in table.fields], *rows], [each.kind == "text" for each in table.fields])
    if more := (size or len(table)) - len(rows):
        lines.append(f"  ... and {more:,} more")
    return lines


def _orders_in_words(plan: Plan) -> list[str]:
    if not (orders := order_list(plan)):
        return []
    if not len(orders.rows):
        return ["", "Nothing needs ordering now."]
    first = slice(2 * _SHOWN_ROWS)
    rows = orders.rows[first]
    fields = [
        texts("Supplier", orders.suppliers[first] if "supplier" in plan.inputs.values else []),
        texts("Item", plan.inputs.labels(rows)),
        Field("Status", plan.results["status"][rows]),
        Field("Order", plan.results["order_now"][rows], "exact"),
        Field("Value", orders.values[first], "money"),
        texts("Currency", orders.currencies[first]),
    ]
    table = Table("orders", "To order now", [each for each in fields if not each.is_empty])
    return ["", *table_lines(table, len(rows), len(orders.rows))]


def _reading_in_words(plan: Outcome) -> list[str]:
    lines = _aligned([[line.origin, "->", line.name, line.conversion] for line in plan.inputs.account], [True] * 4)
    return ["Columns read:", *lines, *remarks(plan), *(f"Warning: {words}" for words in plan.warnings), ""]


def _figures_in_words(totals: Sequence[Figure]) -> list[str]:
    return ["", *_aligned([[label, f"{value:,.{digits}f}"] for label, value, digits in totals], [True, False])]


def _with_failures(lines: list[str], plan: Outcome) -> str:
    failed = list(plan.errors)[:_SHOWN_ROWS]
    lines += ["", "Failed:"] if failed else []
    for row, label in zip(failed, plan.inputs.labels(failed), strict=True):
        place = plan.items.place(plan.items.rows[row])
        lines.append(f"  {place}{f' ({label[:40]})' if label != place else ''}: {plan.errors[row]}")
    if len(plan.errors) > len(failed):
        lines.append(f"  ... and {len(plan.errors) - len(failed):,} more")
    return "\n".join(printable(line) for line in lines)


def order_file_in_words(path: str, warnings: Sequence[str]) -> str:
    """Say that the order file is written, and what to check before it is imported."""
    lines = [f"Wrote {path}"]
    for words in warnings:
        lines.append("Warning: " + printable(words))
    return "\n".join(lines)


def report_in_words(report: Report) -> str:
    """How the list was read, the corner of the main table, the totals and the failures."""
    table = report.tables[0]
    fields = [each for each in table.fields if each.name != "error"]
    lines = [*_reading_in_words(report), *(f"{each.title}: {each.words}" for each in report.gantts[:_SHOWN_ROWS])]
    if len(table):
        lines += table_lines(replace(table, fields=fields[:_SHOWN_COLUMNS]), _SHOWN_ROWS)
        if len(fields) > _SHOWN_COLUMNS:
            hidden = fields[_SHOWN_COLUMNS:]
            lines.append(
                f"  Not shown: {len(hidden):,} more columns, from {hidden[0].name} on. The written plan has all."
            )
    return _with_failures([*lines, *_figures_in_words(report.figures)], report)


def explanation_in_words(found: Explanation) -> str:
    """The arithmetic, and what there is to say."""
    steps = table_lines(found.steps, len(found.steps)) if len(found.steps) else []
    return "\n".join(printable(line) for line in (found.title, *steps, *found.words))


def _first_lots(plan: Plan) -> list[str]:
    rows = np.flatnonzero(plan.results["error"] == "")
    if not len(rows):
        return []
    names = [name for name in _SHOWN if name in plan.results and not np.isnan(plan.results[name]).all()]
    if "safety_stock" in plan.results or not plan.total("shortage"):
        names.remove("shortage")
    first = rows[:_SHOWN_ROWS]
    fields = [Field(_SHOWN[name], plan.results[name][first] * _SCALES.get(name, 1), "units") for name in names]
    return table_lines(Table("lots", "", [texts("Item", plan.inputs.labels(first)), *fields]), _SHOWN_ROWS, len(rows))


def as_words(plan: Plan) -> str:
    """How the list was read, its first items, the totals and the failures."""
    lines = [f"Model: {', '.join(model.name for model in plan.policies.models)}", *_reading_in_words(plan)]
    lines += [*_first_lots(plan), *_figures_in_words(figures(plan))]
    for table in tables(plan):
        lines += ["", *table_lines(table, len(table))]
    if notes := [note for note in dict.fromkeys(plan.results["note"].tolist()) if note]:
        lines += ["", "Notes on some items:", *(f"  {note}" for note in notes[:_SHOWN_ROWS])]
    lines += _orders_in_words(plan)
    if advice := advice_table(plan):
        shown = [each for each in advice.fields if each.name in _OF_ADVICE]
        lines += ["", *table_lines(replace(advice, fields=shown), 2 * _SHOWN_ROWS)]
    return _with_failures(lines, plan)
