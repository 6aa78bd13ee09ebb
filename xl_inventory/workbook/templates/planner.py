"""The planner's workbook: an item table, a calculator for each model, and a self-check."""

from ...models import all_models
from ..calculators.live import calculator_sheet
from ..sheet import Sheet
from .about import about_sheet
from .item_sheet import ROOM, items_sheet
from .samples import sample_sheets
from .self_check import self_check_sheet


def planner_sheets() -> list[Sheet]:
    """Every sheet of planner.xlsx."""
    calculators = [calculator_sheet(model.class_name, model, model.example) for model in all_models()]
    contents = [("Items", f"Your item list, up to {ROOM:,} rows, solved as you type. The rows there are made up.")]
    contents += [(model.class_name, f"A calculator. {model.title}.") for model in all_models()]
    samples = sample_sheets()
    contents += [(each.name, f"A sample. {each.blocks[0].rows[0][0]}.") for each in samples]
    contents += [("Self-check", "Shows whether the add-in is answering, and answering correctly.")]
    opening = "How much to make or buy, and how often, with the costs that the textbook EOQ leaves out."
    return [
        about_sheet("Lot planner", opening, [("Sheets", contents)]),
        items_sheet(),
        *calculators,
        *samples,
        self_check_sheet(),
    ]
