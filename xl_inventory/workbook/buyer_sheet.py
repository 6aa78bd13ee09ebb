"""The sheet that a plan opens on: the few results that a buyer acts on, under plain headings."""

from typing import Any

import numpy as np

from ..lists.plan import Plan
from ..models.core.shared import DAYS_A_YEAR
from ..planning.orders import STATUSES
from ..reading.files.grid import column_of
from ..reports.orders import texts_of
from ..reports.summary import savings_basis
from ..support.cells import Area
from . import theme as t
from .sheet import Bulk, Sheet


def _columns(plan: Plan) -> dict[str, tuple[Any, str]]:
    results, rows, saving = plan.results, list(range(len(plan.items.rows))), savings_basis(plan)[0]
    lots = np.where(
        np.isnan(results.get("whole_quantity", np.nan)), results["quantity"], results.get("whole_quantity", 0)
    )
    has_names = {"item", "description"} <= plan.reading.values.keys()
    columns = {
        "Item": (column_of(plan.labels(rows)), "text"),
        "Description": (column_of(texts_of(plan, "description", rows)) if has_names else None, "text"),
        "Location": (column_of(texts_of(plan, "location", rows)), "text"),
        "Supplier": (column_of(texts_of(plan, "supplier", rows)) if plan.joint else None, "text"),
        "Order now": (results.get("order_now"), "units"),
        "Order on": (results.get("order_date"), "date"),
        "Status": (results.get("status"), "text"),
        "Units an order": (lots, "units"),
        "Every (days)": (results["cycle"] * DAYS_A_YEAR, "days"),
        "Joins every nth order": (results.get("order_every"), "count"),
        "When stock falls to": (results.get("reorder_point"), "days"),
        "Your EOQ": (results.get("your_eoq"), "units"),
        "Cost a year": (results["annual_cost"], "money"),
        f"Saved a year against {'today' if saving == 'saving' else 'the EOQ'}": (results[saving], "money"),
        "Warning": (plan.remarks(), "text"),
    }
    return {
        name: (cells, t.shown_as(kind, cells))
        for name, (cells, kind) in columns.items()
        if cells is not None and (name == "Warning" or (any(cells) if kind == "text" else not np.isnan(cells).all()))
    }


def draw_for_buyer(sheet: Sheet, plan: Plan) -> None:
    """Under a title. Failed rows come first, then the most urgent, and otherwise the list's order is kept."""
    columns, size, top = _columns(plan), len(plan.items.rows), 3
    ranks = {status: rank for rank, status in enumerate(STATUSES)}
    urgency = np.array([ranks.get(status, len(ranks)) for status in plan.results.get("status", [""] * size)])
    urgency[list(plan.errors)] = -1
    order, styles = np.argsort(urgency, kind="stable"), []
    for j, (name, (cells, kind)) in enumerate(columns.items()):
        sheet.put(
            top, j, name, t.HEADER.but(indent=int(j > 0)) if kind == "text" else t.NUMBER_HEADER.but(align="center")
        )
        style = (t.KEY if name in ("Order now", "Units an order") else t.CELL).but(number_format=t.FORMATS[kind])
        styles.append(style.but(align="left", indent=int(j > 0)) if kind == "text" else style)
        sample = cells[order][:: size // 500 + 1].tolist() + ([] if kind == "text" else [np.nanmax(abs(cells))])
        sheet.widths[j] = (
            12
            if kind == "date"
            else t.width_for(sample, 17 if name.startswith("Saved") else 12, 160 if name == "Warning" else 38)
        )
    styles[-1] = styles[-1].but(color=t.DOUBTFUL.color, size=9)
    words = " ".join(plan.warnings[:2]) + " The summary has more." * (len(plan.warnings) > 2)
    if words:
        sheet.put_text(Area(2, 0, 1, len(columns) - 1), words, t.DOUBTFUL)
    sheet.heights[top], sheet.frozen, sheet.title_row = 44, (top + 1, 0), top
    sheet.bulk = Bulk(top + 1, [cells[order] for cells, _ in columns.values()], styles)
    sheet.filter = Area(top, 0, size + 1, len(columns))
