"""The buttons' labels, for the ribbon and the menu."""

from ..published.examples import PAPERS
from ..workbook.function_blocks import BLOCKS

BUTTONS = (
    ("solve", "Solve item list", "The best lot of every item on the sheet in view, on new sheets"),
    (
        "settings",
        "List settings",
        "Costs, targets, limits and sales for the list in view, and how its columns are read",
    ),
    ("explain", "Explain", "Why the selected item's order is what it is, or the reason for a formula's error"),
    ("correct", "Correct item", "Change the selected item's demand or terms, in a way that survives the next paste"),
    ("send", "Send orders", "A purchase order for each supplier, and a file to import"),
    ("phase", "Plan by period", "The cheapest orders for a list with a column of demand for each coming period"),
    ("schedule", "Schedule machine", "Runs that fit on a machine, for a list with production rates and setup days"),
    ("sensitivity", "Sensitivity sheets", "One-way tables, a two-way grid and a tornado for the calculator in view"),
)
HELP = ("help", "Help", "Where to start, and every function, input and result")
MENUS = {
    "Insert function": tuple((f"insert/{name}", title) for name, title in BLOCKS.items()),
    "New from template": (("template/planner", "Planner"), *((f"template/{p.name}", p.label) for p in PAPERS)),
}
