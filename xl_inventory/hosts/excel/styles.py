"""The look of a sheet's cells.

A call to Excel costs much the same for one cell as for thousands. So styles are not drawn block by block: each value
of each property, such as bold or one number format, is set at once in all the cells that have it.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...support.cells import Area, bounds_of
from ...workbook import theme
from ...workbook.sheet import Block, Style
from .areas import part_of, rectangles
from .faults import LayoutSteps
from .worksheet import Worksheet

_CENTER = -4108  # xlCenter
_ALIGNMENTS = {"left": -4131, "center": _CENTER, "right": -4152}  # XlHAlign
_BOTTOM_EDGE = 9  # xlEdgeBottom
_BETWEEN_ROWS = 12  # xlInsideHorizontal
_CONTINUOUS = 1  # xlContinuous
_THIN = 2  # xlThin
_NO_STYLE = -1


class _Property(NamedTuple):
    """One property of a range with its value. `holder` names the part of the range that has it, if a part does."""

    name: str
    value: Any
    holder: str = ""


_OF_A_CLEARED_CELL = {
    _Property("NumberFormat", "General"),
    _Property("Bold", False, "Font"),
    _Property("Italic", False, "Font"),
}


def color_number(color: str) -> int:
    """Turn RRGGBB into the number that Excel uses, which has red in its lowest byte."""
    return int.from_bytes(bytes.fromhex(color), "little")


def draw_styles(target: Worksheet, blocks: Sequence[Block], is_empty_sheet: bool, steps: LayoutSteps) -> None:
    """Give the blocks their styles. Only on a sheet that was empty are the cells between them touched."""
    if not blocks:
        return
    styled = _StyledCells(blocks)

    already_set: set[_Property] = set()
    if is_empty_sheet:
        plain = _properties_of(theme.PLAIN)
        already_set.update(plain)
        for each in plain:
            if each not in _OF_A_CLEARED_CELL:
                _set(target, [styled.bounds], each, steps)

    styles_with: dict[_Property, list[Style]] = defaultdict(list)
    for style in styled.styles:
        for each in _properties_of(style):
            styles_with[each].append(style)
    # An indent moves text to the left unless it has an alignment already, so the indents are set last.
    for each in sorted(styles_with, key=lambda each: each.name == "IndentLevel"):
        if each not in already_set:
            _set(target, styled.areas_in(styles_with[each]), each, steps)

    with steps.attempt("formatting"):
        _draw_lines(target, styled.areas_in([style for style in styled.styles if style.lined]))


class _StyledCells:
    """The style of every cell. Where blocks overlap, the later one wins."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.bounds = bounds_of(block.area for block in blocks)
        self.styles = list(dict.fromkeys(block.style for block in blocks))
        self._numbers = {style: number for number, style in enumerate(self.styles)}
        self._cells = np.full((self.bounds.rows, self.bounds.columns), _NO_STYLE, dtype=np.int32)
        for block in blocks:
            self._cells[part_of(self.bounds, block.area)] = self._numbers[block.style]

    def areas_in(self, styles: Sequence[Style]) -> list[Area]:
        """Find the cells that have any of these styles."""
        chosen = np.isin(self._cells, [self._numbers[style] for style in styles])
        return rectangles(chosen, self.bounds)


def _properties_of(style: Style) -> list[_Property]:
    found = [
        _Property("NumberFormat", style.number_format),
        _Property("Name", theme.FONT, "Font"),
        _Property("Size", style.size, "Font"),
        _Property("Bold", bool(style.bold), "Font"),
        _Property("Italic", bool(style.italic), "Font"),
        _Property("Color", color_number(style.color), "Font"),
        _Property("VerticalAlignment", _CENTER),
    ]
    if style.fill:
        found.append(_Property("Color", color_number(style.fill), "Interior"))
    if style.align:
        found.append(_Property("HorizontalAlignment", _ALIGNMENTS[style.align]))
    if style.indent:
        found.append(_Property("IndentLevel", style.indent))
    if style.wrap:
        found.append(_Property("WrapText", True))
    return found


def _set(target: Worksheet, areas: Sequence[Area], wanted: _Property, steps: LayoutSteps) -> None:
    with steps.attempt("number formats" if wanted.name == "NumberFormat" else "formatting"):
        for cells in target.ranges(areas):
            holder = cells.get(wanted.holder) if wanted.holder else cells
            holder.put(wanted.name, wanted.value)


def _draw_lines(target: Worksheet, areas: Sequence[Area]) -> None:
    """Draw a line under each cell. An area of one row has no inside, and Excel may refuse to draw a line there."""
    of_several_rows = [area for area in areas if area.rows > 1]
    for side, lined in ((_BOTTOM_EDGE, areas), (_BETWEEN_ROWS, of_several_rows)):
        for cells in target.ranges(lined):
            border = cells.get("Borders").get("Item", side)
            border.put("LineStyle", _CONTINUOUS)
            border.put("Weight", _THIN)
            border.put("Color", color_number(theme.LINE))
