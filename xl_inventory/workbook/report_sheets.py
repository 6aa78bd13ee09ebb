"""The sheets of orders by period, and of a machine's schedule with its Gantt chart."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ..lists.together.report import Gantt, Report
from ..reports.rows import failed_table
from ..support.cells import Area, Cell
from ..support.table import Table
from . import theme as t
from .plan_sheets import failures_in_words
from .sheet import Chart, Sheet
from .summary_sheet import draw_reading, draw_totals
from .tables import TOP, Opening, sheet_of

_MOST_MACHINES, _MOST_ITEMS, _MOST_RUNS = 12, 40, 16  # in the charts


def report_sheets(report: Report, start: Opening, drawn_before: Collection[str] = ()) -> list[Sheet]:
    """The first is the one to act on. Warnings and failures show on it too."""
    sheets = []
    if report.gantts:
        sheets.append(start("schedule", "Schedule"))
        _charts(sheets[0], report.gantts)
    sheets += [sheet_of(_with_labels(table), start) for table in report.tables]
    summary = start("summary", "Summary")
    draw_reading(summary, report, draw_totals(summary, report.figures, report.warnings) + 2)
    failed = failed_table(report, "Rows that could not be planned")
    last = [sheet_of(failed, start)] if len(failed) or failed.name in drawn_before else []
    if words := [*([failures_in_words(report)] if report.errors else []), *report.warnings[:2]]:
        line = Area(TOP - 1, 0, 1, min(len(sheets[0].widths), 10))
        sheets[0].put_text(line, " ".join(words), t.BAD if report.errors else t.DOUBTFUL)
    return [replace(sheets[0], opens_first=True), *sheets[1:], summary, *last]


def _with_labels(table: Table) -> Table:
    """The names that programs use, as headings for people."""
    fields = []
    for each in table.fields:
        label = each.name.replace("_", " ").replace("eoq", "EOQ") if each.name.islower() else each.name
        role = "remark" if each.name == "error" else each.role
        fields.append(each._replace(name=label[:1].upper() + label[1:], role=role))
    return replace(table, fields=fields, keeps_items_in_view=True)


def _charts(sheet: Sheet, gantts: Sequence[Gantt]) -> None:
    """Each chart's figures stand to its right: the wait before each setup, the setup, and the run."""
    top, sheet.widths = 3, {0: 135, 1: 2, 2: 24}
    for gantt in gantts[:_MOST_MACHINES]:
        items = gantt.runs[:_MOST_ITEMS]
        end = min((runs[_MOST_RUNS][0] for _, runs in items if len(runs) > _MOST_RUNS), default=np.inf)
        count, height = min(max(len(runs) for _, runs in items), _MOST_RUNS), len(items) * 3 // 2 + 7
        cut = [f"the first {len(items)} items"] if len(items) < len(gantt.runs) else []
        cut += [f"the first {end:,.0f} days"] if end < np.inf else []
        sheet.put_text(
            Area(top, 0), f"{gantt.words} The chart shows {' and '.join(cut)}." if cut else gantt.words, t.KEY
        )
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
