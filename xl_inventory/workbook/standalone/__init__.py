"""The workbook that needs no Python. Its formulas are traced from the code that the add-in runs."""

from ..sheet import Sheet
from ..templates.about import about_sheet
from .calculator import calculator_sheets
from .fixed_steps import MODELS
from .item_sheet import ROOM, item_sheets

_OPENING = (
    "How much to make or buy, and how often, in plain formulas. There is nothing to install and no macro: "
    "type in the yellow cells, and the results follow."
)
_USING = (
    ("Pasting a list", "Use Paste Special, Values, so that the sheet keeps its formats. Yearly figures go in: "
     "multiply a monthly demand by 12, and its deviation by 3.46."),
    ("When no lot is shown", "The message says which input breaks a rule. Each answer also checks itself, and where it "
     "cannot be sure the message says that the item needs the add-in."),
    ("What the add-in adds", "Growing demand, several models at once, price breaks, fill rates, sales histories, "
     "shared limits, joint orders, and lists under your own headers."),
    ("Your own formulas", "Every input and result has a name, such as epq_demand, epq_quantity or items_order_now. "
     "The working cells are on hidden sheets."),
)  # fmt: skip


def standalone_sheets() -> list[Sheet]:
    """Every sheet of standalone.xlsx."""
    pairs = [item_sheets(), *map(calculator_sheets, MODELS)]
    contents = [
        ("Items", f"Up to {ROOM} items: the classic lot, safety stock and today's order. The rows there are made up.")
    ]
    contents += [(model.class_name, f"A calculator. {model.title}.") for model in MODELS]
    about = about_sheet("Lot planner that needs no add-in", _OPENING, [("Sheets", contents)], _USING)
    return [about, *(shown for shown, _ in pairs), *(working for _, working in pairs)]
