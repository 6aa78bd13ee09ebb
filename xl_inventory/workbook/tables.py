"""Any table, drawn on a sheet."""

from collections.abc import Callable

import numpy as np

from ..reading.files.grid import Column, column_of
from ..support.cells import Area
from ..support.table import Field, Table
from . import theme as t
from .sheet import Bulk, Sheet, Style

_NO_ZEROS = {"count": "#,##0;-#,##0;", "units": "#,##0.00;-#,##0.00;"}
_STYLED_ROWS = 2000  # a longer table is streamed, with its totals in the style of its lines
_SAMPLE = 2000  # cells by which a column's width is judged
_WIDEST_TEXT, _WIDEST_REMARK = 44, 150
_HEADING_LINES = 3
_LINE_HEIGHT = 14.5  # points
TOP = 3
"""The row of a table's headings, under a title, our mark and a line for warnings."""
Opening = Callable[[str, str], Sheet]
"""Makes an empty sheet from its kind and its title."""


def sheet_of(table: Table, start: Opening) -> Sheet:
    """A table under its title."""
    sheet = start(table.name, table.title)
    draw_table(sheet, table, TOP)
    return sheet


def draw_table(sheet: Sheet, table: Table, top: int, is_alone: bool = True) -> int:
    """Draws the headings in row `top` and the rows under them, and returns the last row.

    A table that `is_alone` on its sheet keeps its headings in view, and may be of any length.
    """
    size, styles = len(table), [_style(table, each, j) for j, each in enumerate(table.fields)]
    totals = [[row.get(each.name) or None for row in table.totals] for each in table.fields]
    for j, each in enumerate(table.fields):
        sheet.put(top, j, each.name, _heading_style(each, j))
        sheet.widths[j] = max(sheet.widths.get(j, 0), _width(each, totals[j]))
    if is_alone:
        lines = max(_lines(str(each.name or ""), sheet.widths[j]) for j, each in enumerate(table.fields))
        sheet.heights[top], sheet.title_row = _LINE_HEIGHT * max(lines, 2), top
        sheet.frozen = (top + 1, int(table.keeps_items_in_view))
    if not size:
        sheet.put(top + 1, 0, table.if_empty, t.PLAIN)
        return top + 1
    if is_alone and not table.totals:
        sheet.bulk = Bulk(top + 1, [each.cells for each in table.fields], styles)
        sheet.filter = Area(top, 0, size + 1, len(styles))
    elif size > _STYLED_ROWS and is_alone:
        columns = [column_of([*_cells(each.cells), None, *totals[j]]) for j, each in enumerate(table.fields)]
        sheet.bulk = Bulk(top + 1, columns, styles)
    else:
        for j, each in enumerate(table.fields):
            sheet.put_column(top + 1, j, _cells(each.cells), styles[j])
            sheet.put_column(top + size + 2, j, totals[j], styles[j].but(bold=True, fill=t.KEY.fill))
    return top + size + (len(table.totals) + 1 if table.totals else 0)


def _cells(column: Column) -> list[object]:
    return [None if cell != cell or cell == "" else cell for cell in column.tolist()]


def _heading_style(each: Field, place: int) -> Style:
    if each.role == "own":
        return t.HEADER.but(fill=t.QUIET.color)
    return t.HEADER.but(indent=int(place > 0)) if each.kind == "text" and each.role != "typed" else t.NUMBER_HEADER


def _style(table: Table, each: Field, place: int) -> Style:
    if each.role == "own":
        return t.CELL.but(number_format=each.number_format)
    if each.role == "typed":
        return t.TYPED
    style = {"key": t.KEY, "remark": t.CELL.but(color=t.DOUBTFUL.color, size=8)}.get(each.role, t.CELL)
    if each.kind == "text":
        return style.but(align="left", indent=int(place > 0))
    kind = t.shown_as(each.kind, each.cells)
    return style.but(number_format=(t.FORMATS | _NO_ZEROS if table.hides_zeros else t.FORMATS)[kind])


def _width(each: Field, totals: list[object]) -> float:
    """Wide enough for the cells, and for the heading on a few lines."""
    heading, cells = str(each.name or ""), each.cells
    for_heading = 1.1 * max(len(heading) / (_HEADING_LINES - 0.5), *map(len, heading.split()), 0) + 4
    if each.kind == "date":
        return max(12, for_heading)
    if cells.dtype.kind == "f":
        sample = [np.fmax.reduce(cells, initial=0), np.fmin.reduce(cells, initial=0)]
    else:
        sample = cells[:: len(cells) // _SAMPLE + 1].tolist()
    if each.width:
        needed = t.width_for(sample, 0) if each.kind == "text" else len(f"{np.nanmax(np.abs(sample)):,.0f}") + 2
        return (
            max(min(needed, each.width), each.width if each.role == "typed" else 9)
            if each.kind == "text"
            else max(needed + 3 * (t.shown_as(each.kind, cells) != "count"), each.width)
        )
    is_prose = each.role == "remark" or heading in ("note", "error")
    return max(t.width_for([*sample, *totals], 9, _WIDEST_REMARK if is_prose else _WIDEST_TEXT), min(for_heading, 34))


def _lines(heading: str, width: float) -> int:
    return min(int(1.3 * len(heading) / width) + 1, _HEADING_LINES)
