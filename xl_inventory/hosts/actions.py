"""The buttons' labels, for the ribbon and the menu."""

from ..published.examples import PAPERS

BUTTONS = (
    ("sensitivity", "Sensitivity sheets", "One-way tables, a two-way grid and a tornado for the calculator in view"),
    ("solve", "Solve item list", "The best lot of every item on the sheet in view, on new sheets"),
)
NEW_FROM_TEMPLATE = "New from template"
TEMPLATE_CHOICES = (("template/planner", "Planner"), *((f"template/{p.name}", p.label) for p in PAPERS))
