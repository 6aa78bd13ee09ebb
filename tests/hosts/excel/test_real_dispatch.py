"""A press through the real pywin32, with the stand-in behind a real IDispatch. Windows only."""

import datetime
import sys
from types import SimpleNamespace

import pytest

from tests.hosts.excel import idispatch, workloads
from tests.hosts.excel.object_model import Refused
from tests.hosts.excel.pressing import press
from xl_inventory.hosts.excel.open_book import ExcelBook
from xl_inventory.jobs import buttons
from xl_inventory.support.cells import Area

if sys.platform != "win32":
    pytest.skip("COM is on Windows only; tests/wine runs this there", allow_module_level=True)

import pythoncom
import win32com.server.policy
import win32com.server.util
from win32com.server.exception import COMException

PARAMETER_NOT_FOUND = -2147352572
VBA_E_IGNORE = -2146777998
EXCELS_USUAL_ERROR = -2146827284


class Gateway(win32com.server.policy.BasicWrapPolicy):
    """Hands each call to the stand-in as COM delivers it, with its locale and flags."""

    def _wrap_(self, stand_in):
        super()._wrap_(stand_in)
        self._obj_ = stand_in
        self._com_interfaces_ = [pythoncom.IID_IDispatch]

    def _getidsofnames_(self, names, lcid):
        return (self._obj_.GetIDsOfNames(lcid, names[0]),)

    def _invoke_(self, dispid, lcid, wFlags, args):
        try:
            result = self._obj_.Invoke(dispid, lcid, wFlags, True, *map(unwrapped, args))
        except Refused as error:
            code = VBA_E_IGNORE if isinstance(error, idispatch.Busy) else EXCELS_USUAL_ERROR
            raise COMException(str(error), scode=code) from None
        if isinstance(result, idispatch.IDispatch):
            result = wrapped(result)
        return 0, -1, (result,)  # pywin32 would take a bare tuple of rows for several results


def wrapped(stand_in):
    return win32com.server.util.wrap(stand_in, usePolicy=Gateway)


def unwrapped(argument):
    if isinstance(argument, pythoncom.TypeIIDs[pythoncom.IID_IDispatch]):
        return win32com.server.util.unwrap(argument)
    return idispatch.LEFT_OUT if argument == PARAMETER_NOT_FOUND else argument


def through_com(book):
    dispatch = wrapped(idispatch.IDispatch(book))
    return ExcelBook(SimpleNamespace(api=SimpleNamespace(_oleobj_=dispatch)))


def drawing_in(book):
    return [(sheet.Name, sheet.values, sheet.formulas, sheet.formats, sheet.strokes) for sheet in book.Worksheets]


def test_a_german_excel_behind_com_gets_the_same_plan(tmp_path):
    expected = workloads.sample_export(tmp_path)
    press(expected, "solve")
    book = workloads.sample_export(tmp_path)
    book.excel.language = "German"
    opened = through_com(book)
    assert buttons.press("solve", opened).startswith("12 items solved.")
    assert opened.layout_faults == []
    assert drawing_in(book) == drawing_in(expected)


def test_dates_currency_and_errors_are_read_through_com(excel):
    book = excel(S={(1, 1): 46357.5, (1, 2): 0.000064, (1, 3): -2146826281})
    book.ActiveSheet.formats.update({(1, 1): "yyyy", (1, 2): "$0"})
    ((date, price, error),) = through_com(book).read("S", Area(0, 0, 1, 3))
    assert date == datetime.datetime(2026, 12, 1, 12)
    assert price == 0.000064
    assert str(error) == "#DIV/0!"


def test_a_busy_excel_behind_com_is_asked_again(excel):
    book = excel(S={})
    book.excel.times_busy = 3
    assert through_com(book).sheet_names() == ["S"]
