"""What `make_pictures.py` does in LibreOffice: the tutorials' own steps. It runs in LibreOffice's Python."""

from window import Window, run

ANSWERS = {
    "Setup cost": "40", "Carrying rate": "20%", "Review days": "7", "Fill rate": "97%", "Sales history": "Sales",
    "Today": "2026-12-01",
}  # fmt: skip


def todays_orders(window: Window) -> None:
    window.open("sample_export.xlsx", "Stock")
    window.picture("export", 420)
    window.press("solve")
    window.picture("settings-asked")
    for label, value in ANSWERS.items():
        window.type_beside(label, value)
    window.picture("settings-filled")
    window.press("solve")
    window.picture("what-to-order", 450)
    window.go("Stock summary")
    window.picture("summary")
    window.go("Stock orders")
    window.picture("orders", 420)


def checking_a_paper(window: Window) -> None:
    window.open("su_lin_chang_2014.xlsx", "Examples")
    window.go("Examples", zoom=85)
    window.picture("examples", 345)
    window.go("Calculator")
    window.picture("calculator")
    window.press("sensitivity")
    window.go("Calculator tornado")
    window.picture("tornado")


def other_subjects(window: Window) -> None:
    window.open("standalone.xlsx", "Items")
    window.picture("standalone", 300)
    window.open("planner.xlsx", "One machine")
    window.press("schedule")
    window.picture("schedule", 620)


if __name__ == "__main__":
    run(todays_orders, checking_a_paper, other_subjects)
