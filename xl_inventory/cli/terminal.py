"""A plan in words and small tables, for the terminal."""

import numpy as np

from ..lists.plan import Plan
from ..lists.together.report import Report
from ..models.core.shared import DAYS_A_YEAR
from ..reports.orders import order_list
from ..reports.summary import figures, remarks, tables
from ..support.cells import Cell

_SHOWN_ROWS = _SHOWN_COLUMNS = 10
_SHOWN = {
    "quantity": "Quantity", "your_eoq": "Your EOQ", "whole_quantity": "Whole lot", "cycle": "Every (days)",
    "order_every": "Every nth order",
    "reorder_point": "Reorder point", "safety_stock": "Safety stock", "expected_fill_rate": "Fill rate %",
    "shortage": "Backlog", "annual_cost": "Annual cost",
}  # fmt: skip


def _orders_in_words(plan: Plan) -> list[str]:
    if not (orders := order_list(plan)):
        return []
    rows = orders.rows[: 2 * _SHOWN_ROWS].tolist()
    table = [["Supplier", "Item", "Status", "Order", "Value"]]
    for i, (row, label) in enumerate(zip(rows, plan.labels(rows), strict=True)):
        value = f"{orders.values[i]:,.2f} {orders.currencies[i]}".strip() if orders.values[i] > 0 else ""
        table.append(
            [
                orders.suppliers[i][:30],
                label[:40],
                plan.results["status"][row],
                f"{plan.results['order_now'][row]:,.10g}",
                value,
            ]
        )
    more = [f"  ... and {len(orders.rows) - len(rows):,} more"] * (len(orders.rows) > len(rows))
    skip = int("supplier" not in plan.reading.values)
    lines = _aligned([line[skip:] for line in table], 3 - skip)
    return ["", "To order now:", *lines, *more] if rows else ["", "Nothing needs ordering now."]


def _aligned(rows: list[list[str]], left: int) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    padded = (
        [cell.ljust(widths[j]) if j < left else cell.rjust(widths[j]) for j, cell in enumerate(row)] for row in rows
    )
    return ["  " + "  ".join(row).rstrip() for row in padded]


def _reading_in_words(plan: Plan | Report) -> list[str]:
    lines = _aligned([[line.origin, "->", line.name, line.conversion] for line in plan.reading.lines], 4)
    return ["Columns read:", *lines, *remarks(plan), *(f"Warning: {words}" for words in plan.warnings), ""]


def _figures_in_words(totals: list[tuple[str, float, int]]) -> list[str]:
    return ["", *_aligned([[label, f"{value:,.{digits}f}"] for label, value, digits in totals], 1)]


def _with_failures(lines: list[str], plan: Plan | Report) -> str:
    failed = list(plan.errors)[:_SHOWN_ROWS]
    lines += ["", "Failed:"] if failed else []
    for row, label in zip(failed, plan.labels(failed), strict=True):
        place = plan.items.place(plan.items.rows[row])
        lines.append(f"  {place}{f' ({label[:40]})' if label != place else ''}: {plan.errors[row]}")
    if len(plan.errors) > len(failed):
        lines.append(f"  ... and {len(plan.errors) - len(failed):,} more")
    return "\n".join("".join(filter(str.isprintable, line)) for line in lines)


def report_in_words(report: Report) -> str:
    """How the list was read, the corner of the main table, the totals and the failures."""
    table = report.tables[0]
    fields, count = [each for each in table.fields if each.name != "error"], len(table.fields[0].cells)
    shown = fields[:_SHOWN_COLUMNS]

    def words(cell: Cell, kind: str) -> str:
        return cell[:40] if kind == "text" else f"{cell:,.{4 if kind == 'years' else 2}f}" if cell == cell else ""

    rows = [[words(each.cells[i], each.kind) for each in shown] for i in range(min(count, _SHOWN_ROWS))]
    lines = [*_reading_in_words(report), *(f"{each.title}: {each.words}" for each in report.gantts[:_SHOWN_ROWS])]
    lines += [f"{table.title}:", *_aligned([[each.name for each in shown], *rows], 1)] if rows else []
    lines += [f"  ... and {count - len(rows):,} more"] * (count > len(rows))
    lines += [f"  The written plan has {len(fields) - len(shown):,} more columns."] * bool(
        rows and len(fields) > len(shown)
    )
    return _with_failures([*lines, *_figures_in_words(report.figures)], report)


def as_words(plan: Plan) -> str:
    """How the list was read, its first items, the totals and the failures."""
    lines = [f"Model: {', '.join(model.name for model in plan.models)}", *_reading_in_words(plan)]
    solved = [row for row in range(min(len(plan.items.rows), 1000)) if row not in plan.errors][:_SHOWN_ROWS]
    shown = {title: plan.results[name] for name, title in _SHOWN.items() if name in plan.results}
    shown["Every (days)"] = DAYS_A_YEAR * shown["Every (days)"]
    if "Fill rate %" in shown:
        shown["Fill rate %"] = 100 * shown["Fill rate %"]
    is_backlog = np.nansum(shown["Backlog"]) and "Safety stock" not in shown
    shown = {title: values for title, values in shown.items() if title != "Backlog" or is_backlog}
    shown = {title: values for title, values in shown.items() if not np.isnan(values).all()}
    table = [["Item", *shown]]
    for row, label in zip(solved, plan.labels(solved), strict=True):
        numbers = (f"{values[row]:,.2f}" if values[row] == values[row] else "" for values in shown.values())
        table.append([" ".join(label.split())[:40], *numbers])
    lines += _aligned(table, 1) if solved else []
    if (more := len(plan.items.rows) - len(plan.errors) - len(solved)) > 0:
        lines.append(f"  ... and {more:,} more")
    lines += _figures_in_words(figures(plan))
    for title, (header, *rows), digits in tables(plan):
        texts = [
            [row[0], *("" if v is None else f"{v:,.{d}f}" for v, d in zip(row[1:], digits, strict=True))]
            for row in rows
        ]
        lines += ["", f"{title}:", *_aligned([header, *texts], 1)]
    notes = [note for note in dict.fromkeys(plan.results["note"].tolist()) if note]
    lines += ["", "Notes on some items:", *(f"  {note}" for note in notes[:_SHOWN_ROWS])] if notes else []
    lines += _orders_in_words(plan)
    return _with_failures(lines, plan)
