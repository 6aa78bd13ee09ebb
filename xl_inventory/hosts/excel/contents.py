"""Values and formulas, written to a sheet in as few arrays as possible."""

import math
import numbers
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...support.cells import Area, Cell, Rows, bounds_of
from ...support.ooxml.cell_xml import cut_to_fit_a_cell
from ...workbook.sheet import Block, Formula
from .areas import part_of, rectangles
from .reading import plain_values
from .worksheet import Worksheet

_MOST_CELLS = 200_000  # in one array: at 24 bytes a cell before its text, even a 32-bit Excel has room for that
_MOST_CELLS_KEPT = 2_000_000  # one stray cell in a far corner can make the used area too large to read
_BLANK = ""  # in an array of values, Excel takes it for an empty cell


def has_formulas(block: Block) -> bool:
    """Tell whether a block holds formulas. One that does holds nothing else."""
    return isinstance(block.rows[0][0], Formula)


def write_contents(target: Worksheet, blocks: Sequence[Block], is_empty_sheet: bool) -> None:
    """Write the blocks' values, and then their formulas.

    On an empty sheet the gaps between blocks are written too, as blanks, so that one array holds everything.
    On any other sheet the gaps are the user's, and are left alone.
    """
    of_values = [block for block in blocks if not has_formulas(block)]
    if of_values:
        _write_values(target, of_values, is_empty_sheet)
    for block in filter(has_formulas, blocks):
        _write_formulas(target, block)


def replace_contents(target: Worksheet, blocks: Sequence[Block], redrawn: Sequence[Area]) -> None:
    """Clear the `redrawn` areas of an earlier sheet, or all of it if there are none, and write the blocks.

    The sheet is cleared rather than deleted, so that formulas which refer to it survive. It may hold what the user has
    typed, so one block is tried before anything is cleared, and a later failure puts the old values back.
    """
    areas = redrawn or [target.used_area()]
    old_values = {area: plain_values(target, area) for area in areas if area.rows * area.columns <= _MOST_CELLS_KEPT}
    try:
        write_contents(target, blocks[:1], is_empty_sheet=False)
        for cells in map(target.range, redrawn) if redrawn else [target.api.get("Cells")]:
            cells.call("Clear")
        write_contents(target, blocks, is_empty_sheet=not redrawn)
    except Exception:
        with suppress(Exception):  # the first failure is the one to report
            for area, rows in old_values.items():
                _write_array(target, area, rows)
        raise


def _write_values(target: Worksheet, blocks: Sequence[Block], fills_gaps: bool) -> None:
    """Where blocks overlap, the later one wins."""
    bounds = bounds_of(block.area for block in blocks)
    values = np.full((bounds.rows, bounds.columns), None, dtype=object)
    is_written = np.full(values.shape, fills_gaps)
    for block in blocks:
        place = part_of(bounds, block.area)
        values[place] = np.array(block.rows, dtype=object)
        is_written[place] = True
    for area in rectangles(is_written, bounds):
        _write_array(target, area, values[part_of(bounds, area)].tolist())


def _write_array(target: Worksheet, area: Area, rows: Rows) -> None:
    height = max(_MOST_CELLS // area.columns, 1)
    for start in range(0, area.rows, height):
        array = tuple(tuple(map(_as_typed, row)) for row in rows[start : start + height])
        band = Area(area.row + start, area.column, len(array), area.columns)
        target.range(band).put("Value2", array)


def _as_typed(cell: Cell) -> str | float | bool:
    """Excel reads a value as if it were typed, so text gets the apostrophe that keeps 007 and =A1 as text."""
    if cell is None:
        return _BLANK
    if isinstance(cell, bool | np.bool_):
        return bool(cell)
    if isinstance(cell, float | numbers.Real):  # float comes first because it is the quicker test
        if math.isfinite(cell):
            return float(cell)
        return _BLANK if math.isnan(cell) else "'#NUM!"
    text = str(cell)
    return cut_to_fit_a_cell(f"'{text}") if text else _BLANK


def _write_formulas(target: Worksheet, block: Block) -> None:
    texts = tuple(tuple(f"={cell.text}" if cell.text else _BLANK for cell in row) for row in block.rows)
    is_one_formula = len(texts) == 1 and len(texts[0]) == 1
    target.range(block.area).put("Formula", texts[0][0] if is_one_formula else texts)
