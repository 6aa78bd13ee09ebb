"""Pressing the add-in's buttons on the stand-in, for the tests and for the benchmark."""

import datetime
import sys
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import openpyxl
import xlwings
from openpyxl.utils.datetime import to_excel

from tests.hosts.excel.idispatch import LEFT_OUT, IDispatch
from tests.hosts.excel.stand_in import Application
from tests.hosts.excel.windows import call_udf, real_xlwings

WORKBOOKS = Path(__file__).parents[3] / "workbooks"
HEADERS = ["SKU", "Vendor", "Demand", "Order cost", "Holding cost", "Unit cost", "On hand"]
STOCK = [
    HEADERS,
    ["007", "North", 3650.0, 50.0, 1.46, 2.0, 0.0],
    ["B", "South", 3650.0, 50.0, 1.46, 2.0, 0.0],
]


def cells(rows):
    """Give the values of some rows by their row and column, counted from 1."""
    return {(i, j): value for i, row in enumerate(rows, 1) for j, value in enumerate(row, 1)}


def under(sheet, heading):
    """Find the place of the first cell below a heading."""
    row, column = min(place for place, value in sheet.values.items() if value == heading)
    return row + 1, column


@cache
def stored_cells(file_name):
    """Give the cells of each sheet of a kept workbook, with their stored values."""
    with closing(openpyxl.load_workbook(WORKBOOKS / file_name, read_only=True, data_only=True)) as book:
        return {sheet.title: _as_excel_keeps(cells(sheet.values)) for sheet in book}


def _as_excel_keeps(values):
    filled = {place: value for place, value in values.items() if value is not None}
    return {place: float(value) if type(value) is int else value for place, value in filled.items()}


def planner_cells(name):
    return stored_cells("planner.xlsx")[name]


def open_book(sheets, folder, excel=None):
    """Open a workbook of these sheets, the first in view, as if it were saved in `folder`."""
    book = (excel or Application()).Workbooks.start(sheets)
    book.__dict__["Path"] = str(folder)
    for sheet in book.Worksheets:
        for place, value in sheet.values.items():
            if isinstance(value, datetime.datetime):
                sheet.values[place] = float(to_excel(value))
                sheet.formats[place] = "yyyy-mm-dd"
    return book


@contextmanager
def _stand_in_for_pythoncom():
    real = sys.modules.get("pythoncom")
    sys.modules["pythoncom"] = SimpleNamespace(ArgNotFound=LEFT_OUT)
    try:
        yield
    finally:
        del sys.modules["pythoncom"]
        if real:
            sys.modules["pythoncom"] = real


@contextmanager
def as_xlwings(book):
    """Give the workbook as xlwings does. It has nothing but the IDispatch, so no call can go uncounted."""
    _, engine = real_xlwings()
    with _stand_in_for_pythoncom():
        yield xlwings.Book(impl=engine.Book(xl=SimpleNamespace(_oleobj_=IDispatch(book))))


def press(book, action):
    """Press a button as the VBA does, and give its message. Afterwards Excel's `calls` are those of this press."""
    book.excel.calls.clear()
    with as_xlwings(book) as caller, patch.object(xlwings.Book, "_mock_caller", caller, create=True):
        return call_udf("press", action)
