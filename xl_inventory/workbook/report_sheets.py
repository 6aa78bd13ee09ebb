"""The sheets of orders by period, and of a machine's schedule with its Gantt chart."""

from dataclasses import replace

import numpy as np

from ..lists.together.report import Gantt, Report, Table
from ..support.cells import Area, Cell
from . import theme as t
from .plan_sheets import Opening, draw_failed
from .sheet import Bulk, Chart, Sheet
from .summary_sheet import draw_reading, draw_totals

_MOST_MACHINES, _MOST_ITEMS, _MOST_RUNS = 12, 40, 16  # in the charts
_NO_ZEROS = {"count": "#,##0;-#,##0;", "units": "#,##0.00;-#,##0.00;"}


def report_sheets(report: Report, start: Opening) -> list[Sheet]:
    """The first is the one to act on. Warnings and failures show on it too."""
    sheets = []
    if report.gantts:
        sheets.append(start("schedule", "Schedule"))
        _charts(sheets[0], report.gantts)
    for table in report.tables:
        sheets.append(start(table.name, table.title))
        _table(sheets[-1], table, hides_zeros=table.name == "orders")
    summary, failed = start("summary", "Summary"), start("failed rows", "Rows that could not be planned")
    draw_reading(summary, report, draw_totals(summary, report.figures) + 2)
    draw_failed(failed, report)
    words = [f"{len(report.errors):,} of the items could not be planned: see the failed rows."] * bool(report.errors)
    if words := [*words, *report.warnings[:2]]:
        sheets[0].put_text(
            Area(2, 0, 1, min(len(sheets[0].widths), 10)), " ".join(words), t.BAD if report.errors else t.DOUBTFUL
        )
    return [replace(sheets[0], opens_first=True), *sheets[1:], summary, failed]


def _table(sheet: Sheet, table: Table, hides_zeros: bool) -> None:
    top, styles = 3, []
    units = [each.cells for each in table.fields if each.kind == "units"]
    for j, (name, cells, kind) in enumerate(table.fields):
        label = (
            name.replace("_", " ").capitalize().replace("eoq", "EOQ").replace("Eoq", "EOQ") if name.islower() else name
        )
        kind = t.shown_as(kind, np.concatenate(units)) if kind == "units" else kind
        style = t.CELL.but(number_format=_NO_ZEROS.get(kind, t.FORMATS[kind]) if hides_zeros else t.FORMATS[kind])
        sheet.put(top, j, label, t.HEADER.but(indent=int(j > 0)) if kind == "text" else t.NUMBER_HEADER)
        styles.append(style.but(align="left", indent=int(j > 0)) if kind == "text" else style)
        sample = cells[:: len(cells) // 500 + 1].tolist() if kind == "text" else [np.fmax.reduce(cells, initial=0)]
        longest_line = max(len(label) // 2.5, *map(len, label.split()), 0)
        sheet.widths[j] = max(
            t.width_for(sample, 9, 130 if name == "error" else 40) - 3 * (kind == "count"), 1.1 * longest_line + 2
        )
    sheet.heights[top], sheet.frozen, sheet.title_row = 44, (top + 1, 1), top
    if len(table.fields[0].cells):
        sheet.bulk = Bulk(top + 1, [each.cells for each in table.fields], styles)


def _charts(sheet: Sheet, gantts: list[Gantt]) -> None:
    """Each chart's figures stand to its right: the wait before each setup, the setup, and the run."""
    top, sheet.widths = 3, {0: 135, 1: 2, 2: 24}
    for gantt in gantts[:_MOST_MACHINES]:
        items = gantt.runs[:_MOST_ITEMS]
        end = min((runs[_MOST_RUNS][0] for _, runs in items if len(runs) > _MOST_RUNS), default=np.inf)
        count, height = min(max(len(runs) for _, runs in items), _MOST_RUNS), len(items) * 3 // 2 + 7
        cut = [f"the first {len(items)} items"] * (len(items) < len(gantt.runs)) + [
            f"the first {end:,.0f} days"
        ] * bool(end < np.inf)
        sheet.put_text(Area(top, 0), gantt.words + f" The chart shows {' and '.join(cut)}." * bool(cut), t.KEY)
        sheet.put_row(top + 1, 2, ["Item", *["Waiting", "Setup", "Run"] * count], t.QUIET.but(align="right"))
        labels = sheet.put_column(top + 2, 2, [label[:30] for label, _ in items], t.QUIET.but(align="right"))
        for row, (_, runs) in enumerate(items, top + 2):
            spans: list[Cell] = np.diff([0.0, *(time for run in runs if run[0] < end for time in run)]).clip(0).tolist()
            sheet.put_row(row, 3, [*spans, *[0.0] * 3 * count][: 3 * count], t.QUIET.but(number_format="0.00"))
        title, series = f"{gantt.title}: setups in orange, runs in blue", Area(top + 1, 3, len(items) + 1, 3 * count)
        sheet.charts.append(
            Chart("gantt", title, Area(top + 1, 0, height, 1), labels, series, y_title="Days", y_format="General")
        )
        top += height + 2
    if len(gantts) > _MOST_MACHINES:
        sheet.put(top, 0, f"{len(gantts) - _MOST_MACHINES:,} more machines are in the tables.", t.QUIET)
    sheet.printed = Area(0, 0, top + 1, 2)  # LibreOffice does not shrink a single column to fit the page
