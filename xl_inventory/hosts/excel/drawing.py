"""Blocks drawn on a sheet of an open Excel workbook."""

from typing import Any

from ...support.cells import Area, Cell, CellError
from ...workbook import theme
from ...workbook.sheet import Block, Formula


def range_of(sheet: Any, area: Area) -> Any:
    """An area as an xlwings range."""
    return sheet.range((area.row + 1, area.column + 1), (area.row + area.rows, area.column + area.columns))


def _typed(cell: Cell) -> Cell:
    """Excel reads a value as if it were typed, so text gets the apostrophe that keeps 007 and =A1 as text."""
    if isinstance(cell, str | CellError):
        return f"'{cell}" if str(cell) else None
    return cell


def fill_block(sheet: Any, block: Block) -> None:
    """Its values or its formulas."""
    cells = range_of(sheet, block.area)
    if isinstance(block.rows[0][0], Formula):
        texts = tuple(tuple(cell.text and f"={cell.text}" for cell in row) for row in block.rows)
        cells.formula = texts if len(texts) > 1 else texts[0][0]
    else:
        cells.value = [[_typed(cell) for cell in row] for row in block.rows]


def dress_block(sheet: Any, block: Block) -> None:
    """Its look."""
    cells, style = range_of(sheet, block.area), block.style
    cells.number_format = style.number_format
    cells.font.set(name=theme.FONT, size=style.size, bold=style.bold, italic=style.italic, color=f"#{style.color}")
    cells.vertical_alignment = "center"
    if style.fill:
        cells.color = f"#{style.fill}"
    if style.align:
        cells.horizontal_alignment = style.align
    if style.indent:
        cells.api.IndentLevel = style.indent
    if style.wrap:
        cells.wrap_text = True
    if style.lined:
        sides = ["edge_bottom", "inside_horizontal"] if block.area.rows > 1 else ["edge_bottom"]
        cells.borders.set(sides, line_style="continuous", weight="thin", color=f"#{theme.LINE}")
