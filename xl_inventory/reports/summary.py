"""A plan in a few figures, for the summary sheet, the terminal and a button's message."""

from collections import Counter
from typing import Any

from ..lists.plan import Plan
from ..lists.together.report import Report
from ..models.core.shared import COST_PARTS, DAYS_A_YEAR
from ..planning.catalog import ANNUAL_SAFETY_STOCK
from ..planning.orders import STATUSES
from ..support.cells import Rows
from .orders import abc_split, order_list
from .service import mean_fill_rate

_SUPPLIERS = 25


def figures(plan: Plan) -> list[tuple[str, float, int]]:
    """The totals: a label, a value and its number of decimals."""
    count, failed, total = len(plan.items.rows), len(plan.errors), plan.total
    is_mixed = plan.reading.mixed_currencies is not None

    def money(label: str, values: Any, rows: Any = slice(None)) -> list[tuple[str, float, int]]:
        return [(f"{label}, {name}" if name else label, sum, 2) for name, sum in plan.by_currency(values, rows).items()]

    lines: list[tuple[str, float, int]] = [("Items solved", count - failed, 0), ("Items that failed", failed, 0)]
    if orders := order_list(plan):
        lines.append(("Items to order now", len(orders.rows), 0))
        lines += [line for line in money("   their value", orders.values, orders.rows) if line[1]]
        counts = Counter(plan.results["status"].tolist())
        lines += [(f"Status: {status}", counts[status], 0) for status in STATUSES if counts[status]]
    lines += money("Annual cost", plan.results["annual_cost"])
    parts = [part for part in (*COST_PARTS, ANNUAL_SAFETY_STOCK) if part.name in plan.results and not is_mixed]
    lines += [(f"   {part.help}", total(part.name), 2) for part in parts if total(part.name)]
    for label, name in (
        ("Expected fill rate", "expected_fill_rate"),
        ("Fill rate of today's settings", "current_fill_rate"),
    ):
        if (rate := mean_fill_rate(plan, name)) is not None:
            lines.append((f"{label}, in per cent", 100 * rate, 2))
    if "saving" in plan.results:
        lines += money(f"Yearly saving against today's {_today(plan)}", plan.results["saving"])
    lines += money("Yearly saving against the textbook EOQ", plan.results["textbook_saving"])
    if (textbook := total("textbook_cost")) and not is_mixed:
        lines.append(("   as a percentage of the textbook's cost", 100 * total("textbook_saving") / abs(textbook), 3))
    if work := plan.workload:
        lines += [("Orders a year", work.orders, 1), ("Setup cost that gives them", work.setup_cost, 2)]
        if work.stock_today and work.stock_planned is not None:
            lines.append((f"Mean cycle stock with today's lots ({work.stock_unit})", work.stock_today, 2))
            lines.append((f"Mean cycle stock with these lots ({work.stock_unit})", work.stock_planned, 2))
            lines.append(("   less stock, in per cent", 100 * (1 - work.stock_planned / work.stock_today), 1))
    if plan.joint and is_mixed:
        lines += money("Yearly saving against ordering apart", plan.results["joint_saving"])
    elif joint := plan.joint:
        lines += [("Yearly saving against ordering apart", joint.saving, 2)]
        lines += [("Most that a better joint plan could save", joint.gap, 2)]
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


def remarks(plan: Plan | Report) -> list[str]:
    """What else there is to say about how the list was read."""
    return [*plan.items.remarks, *([f"Not used: {', '.join(plan.unused)}."] if plan.unused else [])]


def tables(plan: Plan) -> list[tuple[str, Rows, tuple[int, ...]]]:
    """Those of replay, joint orders and ABC split that apply: a title, rows with a header, and the decimals."""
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
    if plan.joint and (suppliers := sorted(plan.joint.suppliers, key=lambda each: -each.annual_cost)):
        rows = [
            [x.supplier[:40], x.supplier_cycle * DAYS_A_YEAR, x.annual_cost, x.saving] for x in suppliers[:_SUPPLIERS]
        ]
        title = "Joint orders" + f", of the {_SUPPLIERS} largest suppliers" * (len(suppliers) > _SUPPLIERS)
        found.append((title, [["Supplier", "Every (days)", "Annual cost", "Saving"], *rows], (1, 2, 2)))
    unit, classes = abc_split(plan) if plan.linked or "status" in plan.results else ("", [])
    if sum(count for _, count, _, _ in classes) > 1:
        rows = [[name, count, worth, 100 * share] for name, count, worth, share in classes]
        found.append(
            ("ABC split, by a year's demand", [["Class", "Items", unit.capitalize(), "Share, %"], *rows], (0, 0, 1))
        )
    return found
