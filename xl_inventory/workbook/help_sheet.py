"""The Help sheet: where to start, and every function and input, from their declarations."""

from ..functions import registry
from ..models import all_models
from ..planning.catalog import all_inputs, all_outputs
from ..support.cells import Area
from . import theme as t
from .sheet import Sheet

_STARTS = (
    (
        "You have an item list",
        "Go to its sheet and press Solve item list. If it needs anything, a settings sheet asks.",
    ),
    (
        "You have past sales",
        "Put them on a sheet beside the list, press List settings, and choose it as Sales history.",
    ),
    (
        "You have one item",
        "Select an empty cell and choose Insert function, or open the planner from New from template.",
    ),
    ("Items share a supplier", "Add the columns Supplier and Supplier setup cost, and press Solve item list."),
    ("Demand changes by period", "Give the list a column for each coming week or month, and press Plan by period."),
    ("Items share a machine", "Add the columns Production rate and Setup days, and press Schedule machine."),
    ("A cell shows #NUM!", "Select it and press Explain. That also shows any warning on a good answer."),
    ("You wonder what matters", "Open a calculator of the planner, and press Sensitivity sheets."),
)


def help_sheet() -> Sheet:
    """Of each model's functions only the first is listed, as the others share its arguments."""
    sheet = t.titled("Help", "xl_inventory", "Times are in years unless a name says days. An empty cell is blank.")
    sheet.widths, row = {0: 30, 1: 120}, 3
    prefixes = tuple(f"INV_{model.name.upper()}_" for model in all_models())
    listed = [each for name, each in registry().items() if not name.startswith(prefixes) or name.endswith("_QUANTITY")]
    sections = {
        "Where to start": _STARTS,
        "Models": [("auto", "The simplest that uses every input given"), *((m.name, m.title) for m in all_models())],
        "Functions": [(each.name, f"{each.help}  ={each.signature}") for each in listed],
        "Inputs": [(name, each.description) for name, each in all_inputs().items()],
        "Results": [(name, each.help + f" ({each.unit})" * bool(each.unit)) for name, each in all_outputs().items()],
    }
    for title, lines in sections.items():
        sheet.put_row(row, 0, [title, None], t.HEADER)
        terms, meanings = zip(*lines, strict=True)
        sheet.put_column(row + 1, 0, terms, t.CELL.but(bold=True))
        sheet.put_column(row + 1, 1, meanings, t.CELL.but(wrap=True))
        row += len(lines) + 2
    sheet.put_text(
        Area(row, 0, 1, 2), "In place of _QUANTITY, a model's functions may end in _CYCLE, _COST and more.", t.QUIET
    )
    return sheet
