"""The sheet of a buyer's corrections. It is theirs: only its hidden lists for the drop-downs are ever drawn again."""

from collections.abc import Sequence

from ..planning.catalog import all_inputs
from ..reading.corrections import CHANGES, HEADERS, SHEET
from ..support.cells import Area
from . import theme as t
from .sheet import Rule, Sheet
from .tables import TOP

MARK = (
    "xl_inventory corrections. Pasting a new list leaves them as they are. Blank dates mean from today, and for good."
)
_LINES, _MOST_NAMES, _LISTS = 200, 5000, 9
_FIRST_INPUTS = ("lead_time_days", "min_quantity", "pack_size", "unit_cost", "fill_rate")
_TYPED = t.TYPED.but(align="left")
NAMED = _TYPED.but(number_format="@")
"""So that a typed 007 stays a code."""


def corrections_sheet(names: Sequence[str], is_new: bool) -> Sheet:
    """`names` are the list's items, categories and suppliers."""
    sheet = t.titled(SHEET, SHEET, MARK) if is_new else Sheet(SHEET, redrawn=[Area(TOP, _LISTS, _MOST_NAMES, 2)])
    changes = list(dict.fromkeys([*CHANGES, *_FIRST_INPUTS, *sorted(all_inputs().keys() - {"today", "demand"})]))
    for j, (choices, column) in enumerate(((names[:_MOST_NAMES], 0), (changes, 2)), _LISTS):
        offered = sheet.put_column(TOP, j, choices, t.QUIET)
        sheet.rules.append(Rule(Area(TOP + 1, column, _LINES, 1), "list", "between", (offered.a1(fixed=True),), ""))
        sheet.hidden.append(j)
    if is_new:
        sheet.widths, sheet.frozen = dict(enumerate((22, 14, 20, 12, 12, 12, 50))), (TOP + 1, 0)
        sheet.put_row(TOP, 0, HEADERS, t.HEADER)
        dated = t.TYPED.but(number_format=t.FORMATS["date"])
        for j, style in enumerate((NAMED, NAMED, _TYPED, t.TYPED, dated, dated, _TYPED)):
            sheet.put_column(TOP + 1, j, [None] * _LINES, style)
    return sheet
