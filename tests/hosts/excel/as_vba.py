"""Starts the add-in's Python and calls it as the VBA does. Windows only.

pywin32 cannot send an error value or an array that starts at 1, so the arguments are put together through OLE
Automation's own functions.
Run as a script, it prints the seconds that the installed add-in's Python takes to answer, and the answer.
"""

import ctypes
import datetime
import os
import re
import time
from pathlib import Path
from typing import NamedTuple

import pythoncom
import win32com.client

from xl_inventory.hosts.excel.project import our_modules

_VBA = "\n".join(our_modules(is_addin=True).values())
_VBA_ERRORS, _A_MINUTE = 0x800A0000, 60
_automation = ctypes.WinDLL("oleaut32")
_automation.SysAllocString.restype = _automation.SafeArrayCreate.restype = ctypes.c_void_p


class CVErr(NamedTuple):
    number: int


class _Value(ctypes.Union):
    _fields_ = (("number", ctypes.c_double), ("code", ctypes.c_uint32), ("address", ctypes.c_void_p))


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint16), ("value", _Value), ("spare", ctypes.c_void_p))


class _Arguments(ctypes.Structure):
    _fields_ = (("values", ctypes.c_void_p), ("names", ctypes.c_void_p), ("counts", ctypes.c_uint32 * 2))


def _array(bounds, cells):
    array = _automation.SafeArrayCreate(pythoncom.VT_VARIANT, len(bounds) // 2, (ctypes.c_int32 * 4)(*bounds))
    for place, cell in cells:
        where, variant = (ctypes.c_int32 * 2)(*place), ctypes.byref(_variant(cell))
        assert _automation.SafeArrayPutElement(ctypes.c_void_p(array), where, variant) == 0
    return _Variant(pythoncom.VT_ARRAY | pythoncom.VT_VARIANT, _Value(address=array))


def _variant(value):
    """A list of rows is a range's values."""
    if isinstance(value, list):
        cells = [((i, j), cell) for i, row in enumerate(value, 1) for j, cell in enumerate(row, 1)]
        return _array((len(value), 1, len(value[0]), 1), cells)
    if isinstance(value, CVErr):
        return _Variant(pythoncom.VT_ERROR, _Value(code=_VBA_ERRORS + value.number))
    if isinstance(value, str):
        return _Variant(pythoncom.VT_BSTR, _Value(address=_automation.SysAllocString(ctypes.c_wchar_p(value))))
    if isinstance(value, datetime.datetime):
        return _Variant(pythoncom.VT_DATE, _Value(number=(value - datetime.datetime(1899, 12, 30)).days))
    return _Variant() if value is None else _Variant(pythoncom.VT_R8, _Value(number=value))


def _launch_line(python):
    """The VBA's expression, worked out."""
    known = {"python": str(python), "GetCurrentProcessId()": str(os.getpid())}
    parts = re.search(r"scripting\.Exec\((.*)\)", _VBA)[1].split(" & ")
    return "".join(known.get(part) or part[1:-1].replace('""', '"') for part in parts)


def _find_server():
    class_id = re.search(r'idText = "(.*?)"', _VBA)[1] + f"{os.getpid():08X}}}"
    try:
        return pythoncom.CoCreateInstance(class_id, None, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.IID_IDispatch)
    except pythoncom.com_error:
        return None


class Server:
    def __init__(self, python):
        self.process = win32com.client.Dispatch("WScript.Shell").Exec(_launch_line(python))
        given_up = time.monotonic() + _A_MINUTE
        while (found := _find_server()) is None:
            assert self.process.Status == 0, self.process.StdErr.ReadAll()
            assert time.monotonic() < given_up, "Python did not start within a minute."
            time.sleep(0.05)
        self._dispatch = found

    def call(self, name, *arguments):
        library, address = ctypes.PyDLL(pythoncom.__file__), ctypes.c_void_p()
        address.value = int(re.search(r"obj at (0x\w+)", repr(self._dispatch))[1], 16)
        methods = ctypes.cast(address, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p)))[0]
        invoke = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[ctypes.c_void_p] * 9)(methods[6])  # IDispatch::Invoke
        values = _array((len(arguments), 0), [((i,), each) for i, each in enumerate(arguments)])
        module = re.search(r'UDF_MODULE As String = "(.*)"', _VBA)[1]
        last_first, result = (_Variant * 3)(values, _variant(name), _variant(module)), _Variant()
        given = _Arguments(ctypes.addressof(last_first), None, (3, 0))
        member, kind = self._dispatch.GetIDsOfNames("CallUDF"), pythoncom.DISPATCH_METHOD
        invoke(address, member, bytes(16), 0, kind, ctypes.byref(given), ctypes.byref(result), None, None)
        library.PyCom_PyObjectFromVariant.restype = ctypes.py_object
        return library.PyCom_PyObjectFromVariant(ctypes.byref(result))

    def close(self):
        del self._dispatch
        self.process.Terminate()


if __name__ == "__main__":
    python = (Path.home() / ".xl_inventory" / "python.txt").read_text("utf-16")
    start = time.perf_counter()
    server = Server(python)
    answer = server.call("INV_EPQ_QUANTITY", 1000, 20, 1)
    print(time.perf_counter() - start, answer)
    server.close()
