"""What `make_pictures.py` does in LibreOffice: the tutorials' own steps. It runs in LibreOffice's Python."""

import re
from pathlib import Path

from window import Window, run

TUTORIAL = (Path(__file__).parents[1] / "docs" / "tutorial.md").read_text(encoding="utf-8")


def typed_in(step: str) -> dict[str, str]:
    """What a step of the tutorial says to type, by the label or heading."""
    text = TUTORIAL.partition(step)[2].partition("\n## ")[0]
    return dict(re.findall(r"^\| ([\w ]+) \| `([^`]+)` \|", text, re.MULTILINE))


def first_plan(window: Window) -> None:
    window.open("sample_export.xlsx", "Stock")
    window.picture("export", 420)
    window.press("Solve item list")
    window.picture("settings-asked")
    for label, value in typed_in("Answer its questions").items():
        window.type_beside(label, value)
    window.press("Solve item list")


def correct_the_gasket(window: Window) -> None:
    window.go("Stock what to order")
    window.select(window.under("Item", "03490"))
    window.press("Correct item")
    if window.cursor.CellAddress.Row != window.under("Item", "03490").CellAddress.Row:
        raise AssertionError(f"Correct item left the cursor on {window.cursor.AbsoluteName}.")
    for heading, value in typed_in("Correct it").items():
        window.type_in(window.under(heading, "03490"), value)


def todays_orders(window: Window) -> None:
    first_plan(window)
    window.type_in(window.under("Your quantity", "02045"), "600")
    window.picture("what-to-order", 470)
    window.select(window.under("Item", "03511"))
    window.press("Explain")
    window.picture("explained")
    correct_the_gasket(window)
    window.picture("corrections", 290)
    window.press("Solve item list")
    window.go("Stock to chase")
    window.picture("to-chase", 380)
    window.go("Stock by week")
    window.picture("by-week", 480)
    window.go("Stock summary")
    window.picture("summary")
    window.press("Send orders")
    window.picture("orders", 620)


def checking_a_paper(window: Window) -> list[str]:
    """Gives what the calculator showed on the way."""
    window.open("su_lin_chang_2014.xlsx", "Calculator")
    window.choose(window.beside("Example"), 5)
    cycle = window.beside("Cycle", 6)
    shown = [window.beside("Example").String, cycle.String, window.cells("Calculator", "I8").String]
    window.picture("calculator")
    window.choose(window.beside("Example"), -5)
    shown.append(cycle.String)
    window.type_beside("Discount rate", "3%")
    window.go("Model")
    window.picture("model", 500)
    window.go("Examples")
    window.picture("examples", 410)
    window.go("Calculator")
    window.press("Sensitivity sheets")
    window.go("Calculator tornado")
    window.picture("tornado")
    window.stack("paper", "calculator", "tornado")
    return [*shown, cycle.String]


def other_subjects(window: Window) -> None:
    window.open("standalone.xlsx", "Items")
    window.picture("standalone", 300)
    window.open("planner.xlsx", "One machine")
    window.press("Schedule machine")
    window.picture("schedule", 620)


if __name__ == "__main__":
    run(todays_orders, checking_a_paper, other_subjects, takes_pictures=True)
