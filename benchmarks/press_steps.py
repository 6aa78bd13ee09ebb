"""Times the buttons' presses on the workbook that `buttons.py` wrote. It runs in LibreOffice's Python."""

import sys
import time
from pathlib import Path

from window import Window, run


def presses(window: Window) -> None:
    window.open(str(Path(sys.argv[3], "list.xlsx")), "Stock")
    window.run_action("solve")  # draws the settings, and starts Python
    for _ in range(3):
        start = time.perf_counter()
        window.run_action("solve")
        print(time.perf_counter() - start)
    window.go("Stock what to order")  # fails if no plan was drawn


run(presses)
