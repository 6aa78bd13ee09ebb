"""Reading a calculator back. It is read by its labels, so a user may insert rows, rename the sheet or copy it."""

import re
from typing import NamedTuple

from ...errors import FileError
from ...models.core.model import Model
from ...planning.catalog import model_named
from ...support.cells import Area, Cell, Rows, as_text, is_empty
from .. import FORMAT_VERSION

MARK = "xl_inventory calculator for the {} model, format {}"
INPUTS, FUNCTIONS, SETTINGS = "Input", "Cell function", "Sensitivity setting"
IN_USE = "Input in use"
"""Heads the inputs that the formulas read, where those may be a printed example's."""
FOLD = "Order rules, safety stock and stock on hand: press + in the margin"
READ_AREA = Area(0, 0, 200, 16)
"""Where a calculator's mark, inputs and settings are looked for."""
_MARK = re.compile(MARK.format(r"(\w+)", r"(\d+)"))


class Calculator(NamedTuple):
    """What a calculator sheet holds now."""

    name: str
    model: Model
    inputs: Rows
    settings: dict[str, Cell]


def read_calculator(name: str, cells: Rows) -> Calculator | None:
    """The calculator on a sheet, or None if the sheet is not one."""
    mark = next((found for row in cells for cell in row if (found := _MARK.search(as_text(cell)))), None)
    if mark is None:
        return None
    if int(mark[2]) > FORMAT_VERSION:
        raise FileError(f"The sheet {name} has format {mark[2]}, from a later xl_inventory: upgrade to use it.")
    inputs = _pairs_under(IN_USE, cells) or _pairs_under(INPUTS, cells)
    if not inputs:
        raise FileError(f'The sheet {name} has lost the heading "{INPUTS}" above its inputs: type it back.')
    settings = {as_text(label).strip().lower(): value for label, value in _pairs_under(SETTINGS, cells)}
    return Calculator(name, model_named(mark[1]), inputs, settings)


def _pairs_under(heading: str, cells: Rows) -> Rows:
    """The labels and values from a heading down to the next heading or the mark, past any empty rows."""
    top, j = next(((i, row.index(heading)) for i, row in enumerate(cells) if heading in row), (len(cells), 0))
    pairs = []
    for row in cells[top + 1 :]:
        label, value = [*row[j : j + 2], None, None][:2]
        if label in (FUNCTIONS, SETTINGS) or _MARK.search(as_text(label)):
            break
        if not is_empty(label) and label != FOLD:
            pairs.append([label, value])
    return pairs
