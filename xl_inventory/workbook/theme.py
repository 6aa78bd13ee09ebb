"""The look that all our sheets share."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..models.core.declarations import Input
from ..support.cells import Cell
from .sheet import DATE_FORMAT, Sheet, Style

# Every system has Arial, or a font of the same widths. Where Calibri is missing, a far wider one takes its place.
FONT = "Arial"
NAVY, LINE = "1F3A5F", "D9DEE4"
SERIES_COLORS = ("2F6DB5", "E08A2E", "6B7785")

GANTT_COLORS = (None, "E08A2E", "2F6DB5")
TITLE = Style(bold=True, size=14, color=NAVY)
SECTION = Style(bold=True, size=11, color=NAVY)
QUIET = Style(color="5F6B7A", size=8)
PLAIN = Style()
CELL = Style(lined=True)
SIDE = QUIET.but(lined=True)
REMARK = SIDE.but(number_format='General;-General;General;"  "@')
HEADER = Style(bold=True, color="FFFFFF", fill=NAVY, wrap=True, align="left")
NUMBER_HEADER = HEADER.but(align="right")
TYPED = Style(fill="FFF8DC", color="0B3FA8", lined=True, align="right")
KEY = Style(bold=True, fill="E8F0FA", lined=True)
GOOD = Style(fill="DFF2E1", color="1B5E20")
DOUBTFUL = Style(fill="FFF0D1", color="7A4B00")
BAD = Style(fill="FBE0DE", color="A4161A")

FORMATS = {
    "money": "#,##0.00",
    "price": "#,##0.00##",
    "units": "#,##0.00",
    "years": "0.0000",
    "count": "#,##0",
    "stock": "#,##0;[Red]-#,##0",
    "share": "0.00%",
    "days": "#,##0.0",
    "date": DATE_FORMAT,
    "text": "General",
}
# When a digit is typed into a cell whose format is all percentages, LibreOffice adds a % of its own, so that 20%
# becomes the text 20%%. A part for 0 that is no percentage stops that.
TYPED_SHARE, TYPED_STEP, TYPED_CHANGE = "0.0##%;-0.0##%;0", "0%;-0%;0", "+0%;-0%;0"
CHANGE = "+0%;-0%;0%"


def shown_as(kind: str, cells: Any) -> str:
    """A column's key in `FORMATS`. Units that are all whole need no decimals."""
    return "count" if kind == "units" and not np.nan_to_num(cells % 1).any() else kind


def input_format(each: Input) -> str:
    """The number format of an input's cells. It shows the digits typed, whatever their size."""
    return TYPED_SHARE if each.kind == "share" else FORMATS["date"] if each.name == "today" else "General"


def titled(name: str, title: str, subtitle: str) -> Sheet:
    """A sheet with its title in A1 and a line under it in A2."""
    sheet = Sheet(name, heights={0: 26})
    sheet.put(0, 0, title, TITLE)
    sheet.put(1, 0, subtitle, QUIET)
    return sheet


def width_for(cells: Iterable[Cell], least: float = 11, most: float = 60) -> float:
    """A column width that shows the cells, with room for separators and four decimals."""

    def length(cell: Any) -> float:
        if isinstance(cell, int | float):
            return len(f"{cell:,.2f}") + 2 if cell == cell else 0
        return 1.05 * len(str(cell or "")) + 2

    return min(max([least, *map(length, cells)]), most)


def shade(share: float) -> str:
    """A fill from near white at 0 to mid blue at 1, light enough for dark text."""
    ends = zip((247, 251, 255), (126, 176, 222), strict=True)
    return "".join(f"{round(light + (dark - light) * share):02X}" for light, dark in ends)
