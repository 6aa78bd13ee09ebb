"""The sheet on which a user says about a list all that the command's flags can."""

from collections.abc import Collection, Mapping, Sequence

from ..models import all_models
from ..planning.catalog import all_inputs, as_name
from ..planning.choice import AUTO
from ..reading.columns.fields import OF_A_HISTORY, readable_inputs
from ..reading.columns.matching import UNITS
from ..reading.options import ORDER_FORMATS
from ..reading.settings import COLUMN, MARK, NOT_USED, SETTING, UNSURE, ColumnLine, place_of
from ..support.cells import Area, Rows
from . import theme as t
from .sheet import Rule, Sheet

_TOP, _RIGHT, _SPARE_ROWS, _MOST_LINES = 3, 4, 5, 2000
_WANTED = t.TYPED.but(fill="FFE066")
_LATER = ("More inputs", "Open orders", "Orders format")  # an older sheet has no row for these
# Each label, what it is for, and the list that it is chosen from.
_SETTINGS = (
    ("Setup cost", "Of one order, where the list has none", ""),
    ("Orders per year", 'Or how many you place, or "current"', ""),
    ("Carrying rate", "A year's holding, as a share of the price", ""),
    ("Holding cost", "Or in money, for a unit and a year", ""),
    ("Lead time days", "Where the list has none", ""),
    ("Review days", "How often you place orders", ""),
    ("Fill rate", "Target: demand served at once", ""),
    ("Service level", "Or the chance of no shortage", ""),
    ("Sales history", "The sheet with past sales", "sheets"),
    ("Open orders", "The sheet with orders on their way", "sheets"),
    ("More inputs", "A sheet to join, such as costs", "sheets"),
    ("More inputs", "Another", "sheets"),
    ("Model", "For rows that name none", "models"),
    ("Space limit", "Needs Unit space in the list", ""),
    ("Budget", "Most money in stock at its peak", ""),
    ("Supplier setup cost", "Of an order, shared by its items", ""),
    ("Base period", "Such as week, for joint orders", ""),
    ("Orders format", "Of the file that Send orders writes", "formats"),
    ("Today", "If blank: the real date", ""),
    ("Working days", "In a year, for daily figures", ""),
    ("Dates", "Where they could be either", "dates"),
    ("Decimal mark", "Where it could be either", "marks"),
    ("Demand rows", "Kinds of sales line that count", ""),
)


def settings_sheet(
    name: str, source: str, lines: Sequence[ColumnLine], sheets: Sequence[str], problem: str,
    missing: Collection[str], earlier: Rows | None, proposed: Mapping[str, str],
) -> Sheet:  # fmt: skip
    """With the `earlier` cells of such a sheet, only the message and the columns are drawn again.

    A new one has the `proposed` values, by label.
    """
    sheet = t.titled(name, f"Settings for {source}", MARK.format(source))
    top, right = place_of(COLUMN, earlier) if earlier else (_TOP, _RIGHT)
    sheet.widths = {} if earlier else dict(enumerate((18, 14, 36, 1, 27, 22, 10, 13, 20, 9)))
    message, first_list = Area(top - 1, 0, 1, right + len(ColumnLine._fields)), right + len(ColumnLine._fields) + 1
    words, style = problem or "The list can be solved with these settings.", t.DOUBTFUL if problem else t.GOOD
    sheet.put_text(Area(top - 1, 0, 1, right + 4), words, style, 3)  # no wider than a laptop's screen
    choices = {
        "names": [NOT_USED, *sorted({*readable_inputs(), *OF_A_HISTORY} - {"today"})], "units": list(UNITS),
        "sheets": list(sheets) or [""], "models": [AUTO, *(model.name for model in all_models())],
        "dates": ["day-first", "month-first"], "marks": ["point", "comma"],
        "inputs": [*_LATER, *sorted(each.label for each in all_inputs().values())],
        "formats": list(ORDER_FORMATS),
    }  # fmt: skip
    lists = {key: sheet.put_column(top, j, each, t.QUIET) for j, (key, each) in enumerate(choices.items(), first_list)}
    lists["sheets"] = Area(top, lists["sheets"].column, len(sheets) + 10, 1)  # room for sheets that come later
    sheet.hidden = list(range(first_list, first_list + len(choices)))

    def offer(cells: Area, key: str) -> None:
        sheet.rules.append(Rule(cells, "list", "between", (lists[key].a1(fixed=True),), ""))

    sheet.put_row(top, right, [COLUMN, "Read as", "Unit", "Sheet", "We take it for", "In"], t.HEADER)
    for j, cells in enumerate(zip(*lines, strict=True), right):
        style = t.TYPED.but(align="left") if j - right in (1, 2) else t.SIDE if j > right else t.CELL
        area = sheet.put_column(top + 1, j, cells, style)
        if j - right in (1, 2):
            offer(area, "names" if j == right + 1 else "units")
    for row in (row for row, line in enumerate(lines, top + 1) if line.name == UNSURE):
        sheet.put(row, right + 1, UNSURE, _WANTED.but(align="left"))
    if earlier:
        sheet.redrawn = [message, Area(top, right, _MOST_LINES, len(ColumnLine._fields) + 1 + len(choices))]
        return sheet
    sheet.put_row(top, 0, [SETTING, "Value", "What it is"], t.HEADER)
    for row, (label, meaning, key) in enumerate(
        [*_SETTINGS, *[("", "Any other input, for all rows", "")] * _SPARE_ROWS], top + 1
    ):
        each = all_inputs().get(as_name(label))
        style = _WANTED if (each.name if each else {"Sales history": "demand"}.get(label)) in missing else t.TYPED
        named = sheet.put(row, 0, label, t.CELL if label else t.TYPED.but(align="left"))
        cell = sheet.put(
            row,
            1,
            AUTO if key == "models" else proposed.get(label),
            style.but(number_format=t.input_format(each) if each else "General"),
        )
        sheet.put(row, 2, meaning, t.SIDE.but(indent=1))
        if key or not label:
            offer(*((cell, key) if key else (named, "inputs")))
    return sheet
