"""A plan in a few figures, for the summary sheet, the terminal and a button's message."""

from collections import Counter

import numpy as np

from ..models.core.shared import COST_PARTS, DAYS_A_YEAR
from ..planning.catalog import ANNUAL_SAFETY_STOCK
from ..planning.orders import STATUSES
from ..support.cells import Rows
from .order_list import abc_split, order_list
from .plan import Plan
from .service import mean_fill_rate

_SHOWN_ROWS = 10
_SHOWN = {
    "quantity": "Quantity", "your_eoq": "Your EOQ", "whole_quantity": "Whole lot", "cycle": "Every (days)",
    "reorder_point": "Reorder point", "safety_stock": "Safety stock", "expected_fill_rate": "Fill rate %",
    "shortage": "Backlog", "annual_cost": "Annual cost",
}  # fmt: skip


def figures(plan: Plan) -> list[tuple[str, float, int]]:
    """The totals: a label, a value and its number of decimals."""
    count, failed, total = len(plan.items.rows), len(plan.errors), plan.total
    lines: list[tuple[str, float, int]] = [("Items solved", count - failed, 0), ("Items that failed", failed, 0)]
    if orders := order_list(plan):
        lines.append(("Items to order now", len(orders.rows), 0))
        lines += [("   their value", float(np.nansum(orders.values)), 2)] * bool(np.nansum(orders.values))
        counts = Counter(plan.results["status"].tolist())
        lines += [(f"Status: {status}", counts[status], 0) for status in STATUSES if counts[status]]
    lines.append(("Annual cost", total("annual_cost"), 2))
    parts = [part for part in (*COST_PARTS, ANNUAL_SAFETY_STOCK) if part.name in plan.results]
    lines += [(f"   {part.help}", total(part.name), 2) for part in parts if total(part.name)]
    for label, name in (
        ("Expected fill rate", "expected_fill_rate"),
        ("Fill rate of today's settings", "current_fill_rate"),
    ):
        if (rate := mean_fill_rate(plan, name)) is not None:
            lines.append((f"{label}, in per cent", 100 * rate, 2))
    if "saving" in plan.results:
        lines.append((f"Yearly saving against today's {_today(plan)}", total("saving"), 2))
    lines.append(("Yearly saving against the textbook EOQ", total("textbook_saving"), 2))
    if textbook := total("textbook_cost"):
        lines.append(("   as a percentage of the textbook's cost", 100 * total("textbook_saving") / abs(textbook), 3))
    if work := plan.workload:
        lines += [("Orders a year", work.orders, 1), ("Setup cost that gives them", work.setup_cost, 2)]
        if work.stock_today and work.stock_planned is not None:
            lines.append((f"Mean cycle stock with today's lots ({work.stock_unit})", work.stock_today, 2))
            lines.append((f"Mean cycle stock with these lots ({work.stock_unit})", work.stock_planned, 2))
            lines.append(("   less stock, in per cent", 100 * (1 - work.stock_planned / work.stock_today), 1))
    if report := plan.limits:
        for what, limit, used, value in (
            ("Space", report.space_limit, report.space_used, report.space_value),
            ("Budget", report.budget, report.budget_used, report.budget_value),
        ):
            if limit is not None:
                lines += [(f"{what} allowed", limit, 2), (f"{what} used", used or 0.0, 2)]
                lines.append((f"Yearly worth of one more unit of {what.lower()}", value or 0.0, 4))
        lines.append(("Yearly cost of the limits", report.cost_of_limits, 2))
        lines.append(("Most that a better plan could save", report.gap, 2))
    return lines


def _today(plan: Plan) -> str:
    return "settings" if "current_fill_rate" in plan.results else "lots"


def savings_basis(plan: Plan) -> tuple[str, str]:
    """The result that ranks the items, and the ranking's title."""
    if "saving" in plan.results:
        return "saving", f"Largest yearly savings against today's {_today(plan)}"
    return "textbook_saving", "Largest yearly savings against the textbook EOQ"


def remarks(plan: Plan) -> list[str]:
    """What else there is to say about how the list was read."""
    return [*plan.items.remarks, *([f"Not used: {', '.join(plan.unused)}."] if plan.unused else [])]


def tables(plan: Plan) -> list[tuple[str, Rows, tuple[int, ...]]]:
    """The replay and the ABC split, where they apply: a title, rows with a header, and each figure's decimals."""
    found: list[tuple[str, Rows, tuple[int, ...]]] = []
    if seen := plan.evidence:
        rows: Rows = [["Rule", "Fill rate, %", "Target, %", f"Stock ({seen.stock_unit})"]]
        rows.append(
            ["This plan's, from past sales only", 100 * seen.fill_rate, seen.target and 100 * seen.target, seen.stock]
        )
        if seen.current_fill_rate is not None:
            rows.append(["Today's settings", 100 * seen.current_fill_rate, None, seen.current_stock])
        found.append(
            (f"Replay on the sales of {seen.items:,} item{'s' * (seen.items > 1)}, from {seen.since}", rows, (1, 1, 0))
        )
    unit, classes = abc_split(plan) if plan.linked or "status" in plan.results else ("", [])
    if sum(count for _, count, _, _ in classes) > 1:
        rows = [[name, count, worth, 100 * share] for name, count, worth, share in classes]
        found.append(
            ("ABC split, by a year's demand", [["Class", "Items", unit.capitalize(), "Share, %"], *rows], (0, 0, 1))
        )
    return found


def _orders_in_words(plan: Plan) -> list[str]:
    if not (orders := order_list(plan)):
        return []
    rows = orders.rows[: 2 * _SHOWN_ROWS].tolist()
    table = [["Supplier", "Item", "Status", "Order", "Value"]]
    for i, (row, label) in enumerate(zip(rows, plan.labels(rows), strict=True)):
        value = f"{orders.values[i]:,.2f}" if orders.values[i] > 0 else ""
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


def as_words(plan: Plan) -> str:
    """How the list was read, its first items, the totals and the failures."""
    lines = [f"Model: {', '.join(model.name for model in plan.models)}", "Columns read:"]
    lines += _aligned([[line.origin, "->", line.name, line.conversion] for line in plan.reading.lines], 4)
    lines += [*remarks(plan), *(f"Warning: {words}" for words in plan.warnings), ""]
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
    lines += ["", *_aligned([[label, f"{value:,.{digits}f}"] for label, value, digits in figures(plan)], 1)]
    for title, (header, *rows), digits in tables(plan):
        texts = [
            [row[0], *("" if v is None else f"{v:,.{d}f}" for v, d in zip(row[1:], digits, strict=True))]
            for row in rows
        ]
        lines += ["", f"{title}:", *_aligned([header, *texts], 1)]
    notes = [note for note in dict.fromkeys(plan.results["note"].tolist()) if note]
    lines += ["", "Notes on some items:", *(f"  {note}" for note in notes[:_SHOWN_ROWS])] if notes else []
    lines += _orders_in_words(plan)
    failed = list(plan.errors)[:_SHOWN_ROWS]
    lines += ["", "Failed:"] if failed else []
    for row, label in zip(failed, plan.labels(failed), strict=True):
        place = plan.items.place(plan.items.rows[row])
        lines.append(f"  {place}{f' ({label[:40]})' if label != place else ''}: {plan.errors[row]}")
    if len(plan.errors) > len(failed):
        lines.append(f"  ... and {len(plan.errors) - len(failed):,} more")
    return "\n".join("".join(filter(str.isprintable, line)) for line in lines)
