"""A plan in a few figures, for the summary sheet, the terminal and a button's message."""

from collections import Counter
from typing import Any

import numpy as np

from ..errors import counted
from ..lists.plan import Outcome, Plan
from ..lists.weights import prices_of
from ..models.core.shared import COST_PARTS, DAYS_A_YEAR
from ..planning.catalog import ANNUAL_SAFETY_STOCK, all_outputs
from ..stock.ordering import STATUSES
from ..support.table import Field, Figure, Table, numbers, texts
from .ahead import spending_table
from .orders import order_list
from .service import mean_fill_rate

_SUPPLIERS, _LARGEST = 25, 10
_CLASSES = {"A": 0.8, "B": 0.95, "C": np.inf}  # the usual bounds, as shares of a year's demand


def figures(plan: Plan) -> list[Figure]:
    """The totals."""
    count, failed, total = plan.inputs.size, len(plan.errors), plan.total
    is_mixed = plan.inputs.mixed_currencies is not None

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
    if plan.policies.joint and is_mixed:
        lines += money("Yearly saving against ordering apart", plan.results["joint_saving"])
    elif joint := plan.policies.joint:
        lines += [("Yearly saving against ordering apart", joint.saving, 2)]
        lines += [("Most that a better joint plan could save", joint.gap, 2)]
    if report := plan.policies.limits:
        for what, limit, used, value in (
            ("Space", report.space_limit, report.space_used, report.space_value),
            ("Budget", report.budget, report.budget_used, report.budget_value),
        ):
            if limit is not None:
                lines += [(f"{what} allowed", limit, 2), (f"{what} used", used or 0.0, 2)]
                lines.append((f"Yearly worth of one more unit of {what.lower()}", value or 0.0, 4))
        lines.append(("Yearly cost of the limits", report.cost_of_limits, 2))
        lines.append(("Most that a better plan could save", report.gap, 2))
    return [Figure(*line) for line in lines]


def _today(plan: Plan) -> str:
    return "settings" if "current_fill_rate" in plan.results else "lots"


def savings_basis(plan: Plan) -> tuple[str, str]:
    """The result that ranks the items, and the ranking's title."""
    if "saving" in plan.results:
        return "saving", f"Largest yearly savings against today's {_today(plan)}"
    return "textbook_saving", "Largest yearly savings against the textbook EOQ"


def remarks(plan: Outcome) -> list[str]:
    """What else there is to say about how the list was read."""
    unused = plan.inputs.unused
    return [*plan.remarks, f"Not used: {', '.join(unused)}."] if unused else plan.remarks


def tables(plan: Plan) -> list[Table]:
    """Those of the replay, the spending, the joint orders and the ABC split that apply."""
    return [table for table in (_replay(plan), spending_table(plan), _joint_orders(plan), _abc_split(plan)) if table]


def _replay(plan: Plan) -> Table | None:
    if not (seen := plan.replay):
        return None
    rows = [("This plan's, from past sales only", 100 * seen.fill_rate, seen.target and 100 * seen.target, seen.stock)]
    if seen.current_fill_rate is not None and seen.current_stock is not None:
        rows.append(("Today's settings", 100 * seen.current_fill_rate, None, seen.current_stock))
    rules, rates, targets, stocks = zip(*rows, strict=True)
    fields = [texts("Rule", rules), numbers("Fill rate, %", rates, "days"), numbers("Target, %", targets, "days")]
    fields.append(numbers(f"Stock ({seen.stock_unit})", stocks, "count"))
    return Table("replay", f"Replay on the sales of {counted(seen.items, 'item')}, from {seen.since}", fields)


def _joint_orders(plan: Plan) -> Table | None:
    if not (joint := plan.policies.joint) or not joint.suppliers:
        return None
    largest = sorted(joint.suppliers, key=lambda each: -each.annual_cost)[:_SUPPLIERS]
    fields = [
        texts("Supplier", [each.supplier[:40] for each in largest]),
        numbers("Every (days)", [each.supplier_cycle * DAYS_A_YEAR for each in largest], "days"),
        numbers("Annual cost", [each.annual_cost for each in largest], "money"),
        numbers("Saving", [each.saving for each in largest], "money"),
    ]
    which = f", of the {_SUPPLIERS} largest suppliers" if len(joint.suppliers) > _SUPPLIERS else ""
    return Table("joint", f"Joint orders{which}", fields)


def _abc_split(plan: Plan) -> Table | None:
    if not plan.inputs.sales and not plan.stock:
        return None
    solved, demand = plan.results["error"] == "", plan.results.get("yearly_demand", plan.inputs.column("demand"))
    prices, unit = prices_of(plan.policies, solved & (demand > 0))
    worth = np.sort(np.nan_to_num(prices * demand)[solved])[::-1]
    if len(worth) < 2 or not worth.sum() > 0:
        return None
    share_before = (np.cumsum(worth) - worth) / worth.sum()
    classes = np.searchsorted(list(_CLASSES.values()), share_before + 1e-12, "right")
    totals = np.array([worth[classes == k].sum() for k in range(len(_CLASSES))])
    fields = [
        texts("Class", list(_CLASSES)),
        Field("Items", np.bincount(classes, minlength=len(_CLASSES)).astype(float), "count"),
        Field(unit.capitalize(), totals, "count"),
        Field("Share, %", 100 * (totals / worth.sum()), "days"),
    ]
    return Table("abc", "ABC split, by a year's demand", fields)


def largest_table(plan: Plan) -> Table:
    """The items that save most or, if none saves anything, that cost most."""
    name, title = savings_basis(plan)
    if not plan.largest(name, 1):
        name, title = "annual_cost", "Largest annual costs"
    rows = plan.largest(name, _LARGEST)
    shown = dict.fromkeys((name, "quantity", "annual_cost"))
    fields = [Field(all_outputs()[each].label, plan.results[each][rows], "money") for each in shown]
    return Table("largest", title, [texts("Item", [label[:45] for label in plan.inputs.labels(rows)]), *fields])
