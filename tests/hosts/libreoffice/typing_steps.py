"""The tutorials' steps that type a percentage. They run in LibreOffice's Python, and print what the sheets show."""

from picture_steps import ANSWERS
from window import run


def todays_orders(window):
    window.open("sample_export.xlsx", "Stock")
    window.press("solve")
    window.type_beside("Carrying rate", "15%")  # the second time must work as the first does
    for label, text in ANSWERS.items():
        window.type_beside(label, text)
    print(window.beside("Carrying rate").String, window.beside("Fill rate").String)
    window.press("solve")
    window.go("Stock summary")
    print(window.beside("Items solved").String)


def checking_a_paper(window):
    window.open("su_lin_chang_2014.xlsx", "Calculator")
    window.type_beside("Discount rate", "10%")
    print(window.beside("Cycle", 6).String)


run(todays_orders, checking_a_paper)
