"""The tutorials' steps, with real keys. They run in LibreOffice's Python, and print what the sheets show."""

from picture_steps import correct_the_gasket, first_plan
from window import run


def two_weeks(window):
    window.takes_pictures = False
    first_plan(window)
    window.type_in(window.under("Your quantity", "02045"), "600")
    print("typed:", *(window.under(heading, "02045").String for heading in ("Order now", "Value", "Supplier's total")))
    window.select(window.under("Item", "03511"))
    window.press("explain")
    print("explained:", window.beside("On hand").String)
    correct_the_gasket(window)
    window.press("solve")
    print("kept:", window.under("Your quantity", "02045").String, window.under("Why", "03490").String, window.can_undo)
    window.press("send")
    window.print_to("Stock purchase orders", "orders.pdf")
    print("sent:", *sorted(path.name for path in window.books.glob("Orders*")))

    stock = window.cells("Stock", "A4:H15")
    stock.DataArray = tuple((*row[:6], row[6] + 600 * (row[0] == "02045"), row[7]) for row in stock.DataArray[::-1])
    window.go("Stock settings")
    window.type_beside("Carrying rate", "15%")  # a percentage must be taken the second time too
    window.type_beside("Today", "2026-12-08")
    print("rates:", window.beside("Carrying rate").String, window.beside("Fill rate").String)
    window.press("solve")
    print(
        "next week:", *(window.under(each, "02045").String for each in ("Order now", "Your quantity", "You had typed"))
    )
    print(
        "corrected:",
        "corrected" in window.under("Why", "03490").String,
        "corrected" in window.under("Why", "03511").String,
    )


def checking_a_paper(window):
    window.open("su_lin_chang_2014.xlsx", "Calculator")
    window.type_beside("Discount rate", "10%")
    print("cycle:", window.beside("Cycle", 6).String)


run(two_weeks, checking_a_paper)
