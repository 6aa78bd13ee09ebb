"""The layout of a sheet whose values are in place. Each step may fail by itself, and the others go on."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...support.cells import Area
from ...workbook.sheet import Block, Rule, Sheet
from .charts import ChartDrawer, remove_charts
from .dispatch import ExcelObject
from .faults import LayoutSteps
from .printing import forget_pages, set_up_pages
from .styles import draw_styles
from .worksheet import Worksheet

_LIST = 3  # xlValidateList
_WARNING = 2  # xlValidAlertWarning
_BETWEEN = 1  # xlBetween
_TALLEST_ROW = 409  # points; Excel refuses more
_WIDEST_COLUMN = 255  # characters; Excel refuses more


def remove_filter(target: Worksheet, steps: LayoutSteps) -> None:
    """Remove an earlier drawing's filter. Excel neither clears nor fills the rows that a filter hides."""
    try:
        target.api.put("AutoFilterMode", False)
    except Exception:
        if target.api.get("FilterMode"):
            raise
        steps.note("filter")


def remove_layout(target: Worksheet, steps: LayoutSteps) -> None:
    """Remove those parts of an earlier drawing that clearing its cells has left."""
    with steps.attempt("charts"):
        remove_charts(target)
    with steps.attempt("row heights"):
        target.api.get("Rows").put("UseStandardHeight", True)
    forget_pages(target, steps)


def draw_layout(target: Worksheet, sheet: Sheet, blocks: Sequence[Block], day_zero: float, steps: LayoutSteps) -> None:
    """Draw all but the cells' contents and the window's settings. The pages come last, as they slow down the rest."""
    with steps.attempt("column widths"):
        _set_widths(target, sheet.widths | dict.fromkeys(sheet.hidden, 0))
    draw_styles(target, blocks, is_empty_sheet=not sheet.redrawn, steps=steps)
    with steps.attempt("merged cells"):
        for cells in target.ranges(sheet.merged):
            cells.call("Merge")  # each area of a range is merged by itself
    with steps.attempt("row heights"):
        _set_heights(target, sheet.heights)
    for rule in sheet.rules:
        if rule.kind == "list":
            with steps.attempt("drop-down lists"):
                _offer_list(target, rule)
    if sheet.filter:
        with steps.attempt("filter"):
            target.range(sheet.filter).call("AutoFilter", 1)
    if sheet.charts:
        with steps.attempt("charts"):
            drawer = ChartDrawer(target, blocks, steps)
            for chart in sheet.charts:
                drawer.draw(chart.counted_from(day_zero))
    set_up_pages(target, sheet, steps)


def set_up_window(window: ExcelObject, sheet: Sheet, steps: LayoutSteps) -> None:
    """Set the gridlines and the frozen headings. They belong to the window, which must be showing the sheet."""
    with steps.attempt("gridlines"):
        window.put("DisplayGridlines", sheet.filter is not None)
    if not sheet.frozen:
        return
    rows, columns = sheet.frozen
    with steps.attempt("frozen headings"):
        window.put("FreezePanes", False)
        window.put("ScrollRow", 1)
        window.put("ScrollColumn", 1)
        window.put("SplitRow", rows)
        window.put("SplitColumn", columns)
        window.put("FreezePanes", True)


def widen_columns(target: Worksheet, widths: Mapping[int, float]) -> None:
    """Make the columns of a user's sheet at least this wide."""
    for column, width in widths.items():
        cell = target.range(Area(0, column))
        if cell.get("ColumnWidth") < width:
            cell.put("ColumnWidth", float(width))


def _set_widths(target: Worksheet, widths: Mapping[int, float]) -> None:
    cells_by_width = defaultdict(list)
    for column, width in widths.items():
        cells_by_width[min(width, _WIDEST_COLUMN)].append(Area(0, column))
    _set_sizes(target, "ColumnWidth", cells_by_width)


def _set_heights(target: Worksheet, heights: Mapping[int, float]) -> None:
    cells_by_height = defaultdict(list)
    for row, height in heights.items():
        cells_by_height[min(height, _TALLEST_ROW)].append(Area(row, 0))
    _set_sizes(target, "RowHeight", cells_by_height)


def _set_sizes(target: Worksheet, name: str, cells_by_size: Mapping[float, Sequence[Area]]) -> None:
    for size, areas in cells_by_size.items():
        for cells in target.ranges(areas):
            cells.put(name, float(size))


def _offer_list(target: Worksheet, rule: Rule) -> None:
    validation = target.range(rule.area).get("Validation")
    validation.call("Delete")
    validation.call("Add", _LIST, _WARNING, _BETWEEN, f"={rule.limits[0]}")
