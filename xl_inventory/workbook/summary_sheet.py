"""A plan's summary: the totals, the replay, the largest savings, the trade-off, and how the list was read."""

from collections.abc import Sequence

from ..lists.plan import Outcome, Plan
from ..planning.trade_off import FILL_RATES
from ..reports.service import trade_off
from ..reports.summary import figures, largest_table, remarks, tables
from ..support.cells import Area
from ..support.table import Figure, Table
from . import theme as t
from .sheet import Chart, Sheet
from .tables import draw_table


def _with_decimals(digits: int) -> str:
    return "#,##0." + "0" * digits if digits else "#,##0"


def draw_totals(sheet: Sheet, totals: Sequence[Figure], warnings: Sequence[str]) -> int:
    """Under a title and the warnings. Returns their last row."""
    sheet.widths, top = {0: 48, 1: 20, 2: 16, 3: 16, 4: 2, 5: 66}, 3 + len(warnings) + bool(warnings)
    for row, words in enumerate(warnings, 3):
        sheet.put_text(Area(row, 0, 1, 4), words, t.DOUBTFUL)
    sheet.put_row(top, 0, ["Totals", None], t.HEADER)
    for row, (label, value, digits) in enumerate(totals, top + 1):
        style = t.KEY if label == "Annual cost" else t.CELL
        sheet.put(row, 0, label, style)
        sheet.put(row, 1, value, style.but(number_format=_with_decimals(digits)))
        sheet.widths[1] = max(sheet.widths[1], t.width_for([value]))
    return top + len(totals)


def draw_summary(sheet: Sheet, plan: Plan, warnings: Sequence[str]) -> None:
    """Under a title, with the charts on the right."""
    row = draw_totals(sheet, figures(plan), warnings)
    for table in tables(plan):
        row = _draw_section(sheet, table, row + 2)
    largest, top = largest_table(plan), row + 3
    row = _draw_section(sheet, largest, row + 2)
    if size := len(largest):
        y_format = "#,##0" if largest.fields[1].cells[0] > 10 else "General"
        labels, series = Area(top + 1, 0, size, 1), Area(top, 1, size + 1, 1)
        sheet.charts.append(Chart("bars", largest.title, Area(3, 5, 20, 1), labels, series, y_format=y_format))
    row = _trade_off(sheet, plan, row + 2)
    draw_reading(sheet, plan, row, f"Model: {', '.join(model.name for model in plan.policies.models)}.")


def _draw_section(sheet: Sheet, table: Table, top: int) -> int:
    sheet.put(top, 0, table.title, t.SECTION)
    return draw_table(sheet, table, top + 1, is_alone=False)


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


def draw_reading(sheet: Sheet, plan: Outcome, top: int, *said: str) -> None:
    """The columns, then what is `said`, and the remarks."""
    sheet.put(top, 0, "How the list was read", t.SECTION)
    sheet.put_row(top + 1, 0, ["Column", "Read as", "Conversion", None], t.HEADER)
    row = top + 1
    for row, line in enumerate(plan.inputs.account, top + 2):
        sheet.put_row(row, 0, [line.origin, line.name, None, None], t.CELL)
        sheet.put_text(Area(row, 2, 1, 2), line.conversion, t.SIDE)
    styled = [(words, t.QUIET) for words in (*said, *remarks(plan))]
    for below, (words, style) in enumerate(styled, row + 2):
        sheet.put_text(Area(below, 0, 1, 4), words, style)
    sheet.printed = Area(
        0, 0, max(row + len(styled) + 2, *(c.place.row + c.place.rows for c in sheet.charts), 0), len(sheet.widths)
    )
