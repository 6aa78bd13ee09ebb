"""A press of Solve item list in a real LibreOffice window."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from tools.screen import in_window

from .items import stock_and_sales
from .timing import COMMAND, Line, measured

_MOST_SECONDS = 5


def press() -> Iterator[Line]:
    if not all(map(shutil.which, ("soffice", "Xvfb", "xdotool"))):
        return
    with tempfile.TemporaryDirectory() as folder:
        (stock, sales), book = stock_and_sales(200, 20_000), Path(folder, "list.xlsx")
        sales["Date"] += pd.Timestamp.today().normalize() - sales.Date.max()
        with pd.ExcelWriter(book, engine="openpyxl") as writer:
            stock.assign(supplier=[f"S{row % 8}" for row in range(200)]).to_excel(
                writer, sheet_name="Stock", index=False
            )
            sales.to_excel(writer, sheet_name="Sales", index=False)
        ours = sorted(map(float, in_window(Path(__file__).with_name("press_steps.py"), Path(folder)).split()))[1]
        theirs = measured([*COMMAND, "solve", str(book), "--history", ":Sales", "-o", str(Path(folder, "plan.xlsx"))])[
            0
        ]
        words = f"{ours / theirs:.2f} times as long (under {_MOST_SECONDS} s)"
        yield (
            "A press on 200 items with two years of sales, beside the command",
            ours,
            theirs,
            words,
            ours < _MOST_SECONDS,
        )
