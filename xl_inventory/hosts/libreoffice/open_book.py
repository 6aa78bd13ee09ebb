"""The document that is open in LibreOffice, as the worker sees it: every step is a request to the extension."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import asdict, astuple
from pathlib import Path
from typing import Any

from ...functions import LIBREOFFICE
from ...support.cells import Area, Cell, CellError, Rows
from ...workbook import theme
from ...workbook.pages import fits_one_page
from ...workbook.sheet import Chart, Formula, Sheet


def _plain(cell: Cell) -> Cell:
    if isinstance(cell, Formula):  # those that we write have no comma inside a text
        return {"formula": cell.text and "=" + cell.text.replace(",", ";")}
    return "" if cell is None else str(cell) if isinstance(cell, CellError | bool) else cell


def _chart_as_json(chart: Chart) -> dict[str, Any]:
    series = [
        {"x": astuple(x), "y": astuple(y), "is_marked": chart.is_marked(number, x)}
        for number, (x, y) in enumerate(chart.plotted)
    ]
    areas = {"place": astuple(chart.place), "x": astuple(chart.x)}
    return {**asdict(chart), **areas, "series": series, "has_legend": chart.has_legend}


def _as_json(sheet: Sheet, day_zero: float) -> dict[str, Any]:
    blocks = [
        {"area": astuple(block.area), "style": asdict(block.style), "rows": [[*map(_plain, row)] for row in block.rows]}
        for block in sheet.all_blocks(day_zero)
    ]
    return {
        "name": sheet.name,
        "widths": list(sheet.widths.items()),
        "heights": list(sheet.heights.items()),
        "blocks": blocks,
        "charts": [_chart_as_json(chart.counted_from(day_zero)) for chart in sheet.charts],
        "merged": [astuple(area) for area in sheet.merged],
        "frozen": sheet.frozen,
        "filter": astuple(sheet.filter) if sheet.filter else None,
        "lists": [(astuple(rule.area), rule.limits[0]) for rule in sheet.rules if rule.kind == "list"],
        "redrawn": [astuple(area) for area in sheet.redrawn],
        "cursor": sheet.cursor,
        "hidden": sheet.hidden,
        "printed": astuple(sheet.printed or sheet.extent()),  # Calc would leave a sheet with no print area out
        "page_breaks": sheet.page_breaks,
        "is_letter": sheet.is_letter,
        "fits_one_page": fits_one_page(sheet),
        "opens_first": sheet.opens_first,
        "theme": {
            "font": theme.FONT,
            "line": theme.LINE,
            "series": theme.SERIES_COLORS,
            "title": theme.NAVY,
            "gantt": theme.GANTT_COLORS,
        },
    }


class CalcBook:
    """An `OpenBook` whose methods run inside LibreOffice."""

    host = LIBREOFFICE

    def __init__(self, ask: Callable[..., Any]) -> None:
        self._ask = ask
        self.layout_faults: list[str] = []

    def sheet_names(self) -> list[str]:
        return list(self._ask("sheet_names"))

    def active_sheet(self) -> str:
        return str(self._ask("active_sheet"))

    def read(self, sheet: str, area: Area | None) -> Rows:
        return list(self._ask("read", sheet, astuple(area) if area else None))

    def number_formats(self, sheet: str, cells: Sequence[tuple[int, int]]) -> list[str]:
        return list(self._ask("number_formats", sheet, cells))

    def draw(self, sheets: Sequence[Sheet]) -> None:
        day_zero = self._ask("day_zero")
        self.layout_faults += self._ask("draw", [_as_json(sheet, day_zero) for sheet in sheets]) or []

    def holds_one_sheet(self) -> bool:
        return bool(self._ask("holds_one_sheet"))

    def folder(self) -> Path:
        return Path(self._ask("folder"))

    def go_on_in_new_workbook(self, sheet: str | None) -> None:
        self._ask("go_on_in_new_workbook", sheet)

    def selection(self) -> tuple[int, int]:
        row, column = self._ask("selection")
        return row, column

    def formula_at(self, row: int, column: int) -> tuple[str, int, int]:
        text, down, across = self._ask("formula_at", row, column)
        return text, down, across

    def evaluate(self, expression: str) -> Cell | Rows:
        return self._ask("evaluate", expression)

    def write(self, sheet: Sheet) -> None:
        self._ask("write", _as_json(sheet, self._ask("day_zero")))

    def open_template(self, name: str) -> None:
        from ...jobs.templates import template_bytes

        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            path = Path(folder, f"{name}.xlsx")
            path.write_bytes(template_bytes(name))
            self._ask("open_untitled", path.resolve().as_uri())
