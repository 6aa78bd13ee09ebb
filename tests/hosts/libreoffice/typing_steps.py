"""The tutorials' steps, with real keys. They run in LibreOffice's Python, and print what the sheets show."""

import csv
import shutil
from pathlib import Path

from picture_steps import checking_a_paper, correct_the_gasket, first_plan
from window import run


def two_weeks(window):
    first_plan(window)
    window.type_in(window.under("Your quantity", "02045"), "600")
    print("typed:", *(window.under(heading, "02045").String for heading in ("Order now", "Value", "Supplier's total")))
    window.select(window.under("Item", "03511"))
    window.press("Explain")
    print("explained:", window.beside("On hand").String)
    correct_the_gasket(window)
    window.press("Solve item list")
    print("kept:", window.under("Your quantity", "02045").String, window.under("Why", "03490").String, window.can_undo)
    window.start_typing(window.under("Your quantity", "03511"), "1234")
    window.press("Send orders")
    window.print_to("Stock purchase orders", "orders.pdf")
    (sent,) = window.books.glob("Orders*")
    quantities = {row["item"]: row["quantity"] for row in csv.DictReader(sent.open(encoding="utf-8-sig"))}
    print("sent:", sent.name, quantities["02045"], quantities["03511"])

    stock = window.cells("Stock", "A4:H15")
    stock.DataArray = tuple((*row[:6], row[6] + 600 * (row[0] == "02045"), row[7]) for row in stock.DataArray[::-1])
    window.go("Stock settings")
    window.type_beside("Carrying rate", "15%")  # a percentage must be taken the second time too
    window.type_beside("Today", "2026-12-08")
    print("rates:", window.beside("Carrying rate").String, window.beside("Fill rate").String)
    window.press("Solve item list")
    print(
        "next week:", *(window.under(each, "02045").String for each in ("Order now", "Your quantity", "You had typed"))
    )
    print(
        "corrected:",
        "corrected" in window.under("Why", "03490").String,
        "corrected" in window.under("Why", "03511").String,
    )


def a_paper(window):
    print("paper:", *checking_a_paper(window))
    window.go("Calculator")
    window.type_beside("Discount rate", "10%")  # after the button has added sheets
    print("chart:", f"{window.charted(1):.4f}")


def a_released_calculator(window):
    """It lacks the cell that keeps today's charts current."""
    shutil.copy(Path(__file__).parents[2] / "stored" / "136ea51_calculator.xlsx", window.books)
    window.open("136ea51_calculator.xlsx", "Calculator")
    window.press("Sensitivity sheets")
    window.go("Calculator")
    window.type_beside("Setup cost", "9000")
    print("old chart:", f"{window.charted(1):.4f}" == window.beside("Cycle", 6).String)


run(two_weeks, a_paper, a_released_calculator)
