"""A template's opening page."""

from collections.abc import Sequence

from ...support.cells import Area
from .. import FORMAT_VERSION
from .. import theme as t
from ..sheet import Sheet

_USING = (
    ("Live numbers", "The values are stored, so the workbook reads properly anywhere. To make them follow your own "
     "inputs, install the add-in, or use standalone.xlsx, which needs none."),
    ("Your own list", "Paste it into any workbook, and press Solve item list on the Inventory tab or menu."),
    ("Sensitivity", "Open a calculator and press Sensitivity sheets on the Inventory tab or menu. "
     "The settings are further down the calculator's sheet."),
)  # fmt: skip


Lines = Sequence[tuple[str, str]]


def about_sheet(title: str, opening: str, sections: Sequence[tuple[str, Lines]], using: Lines = _USING) -> Sheet:
    """An opening paragraph, then titled lists of terms and what they mean."""
    sheet = t.titled("About", title, f"An xl_inventory workbook, format {FORMAT_VERSION}")
    sheet.widths = {0: 24, 1: 60, 2: 50}
    sheet.put_text(Area(3, 0, 1, 3), opening, t.PLAIN)
    row = 5
    for heading, lines in (*sections, ("Using it", using)):
        if lines:
            sheet.put_row(row, 0, [heading, None, None], t.HEADER)
            for below, (term, words) in enumerate(lines, row + 1):
                sheet.put(below, 0, term, t.CELL.but(bold=True))
                sheet.put_text(Area(below, 1, 1, 2), words, t.CELL)
            row += len(lines) + 2
    return sheet
