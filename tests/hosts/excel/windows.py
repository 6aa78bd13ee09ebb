"""Loads xlwings' Windows-only code on any system, with stand-ins for pywin32 where there is none."""

import ctypes
import importlib
import sys
from functools import cache
from unittest.mock import MagicMock, patch

import xlwings

_PYWIN32 = "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com"
_PYWIN32 += " win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"
MISSING = -2147352572


@cache
def real_xlwings():
    """xlwings' COM server and Windows engine, with the real UDF decorators in place of the idle ones."""
    if sys.platform == "win32":
        return importlib.import_module("xlwings.com_server"), xlwings._xlwindows
    stubs = {name: MagicMock() for name in _PYWIN32.split()}
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(stubs["win32com.client"], name, type(name, (), {}))
    stubs["win32com"].client, stubs["win32com"].server = stubs["win32com.client"], stubs["win32com.server"]
    stubs["win32com.server"].policy.EventHandlerPolicy = object
    stubs["pywintypes"].TimeType = type("TimeType", (), {})
    stubs["pywintypes"].com_error = type("com_error", (Exception,), {})
    stubs["pythoncom"].TypeIIDs.__getitem__.return_value = type("IDispatch", (), {})
    stubs["pythoncom"].__file__ = "pythoncom.dll"
    stubs["win32com.server"].util.unwrap.side_effect = ValueError("not a wrapped Python object")
    stubs["win32process"].GetWindowThreadProcessId = lambda window: (1, 1)  # asked at each write, and a mock is slow
    sys.modules.update(stubs)
    with patch.multiple(ctypes, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock(), create=True):
        windows = importlib.import_module("xlwings._xlwindows")
        udfs = importlib.import_module("xlwings.udfs")
        server = importlib.import_module("xlwings.com_server")
    for name in stubs:
        del sys.modules[name]
    xlwings.engines.add(xlwings.Engine(impl=windows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret, xlwings.sub = udfs.xlfunc, udfs.xlarg, udfs.xlret, udfs.xlsub
    return server, windows


def call_udf(name, *arguments, module="xl_inventory.hosts.excel.udfs"):
    """What VBA gets from XLPy.CallUDF, through xlwings' own `call_udf` and converters."""
    server, _ = real_xlwings()
    return server.XLPython.CallUDF(None, module, name, arguments)


if __name__ == "__main__":  # the far end of the test transport that stands in for COM
    import json

    def as_com(value):
        return tuple(map(as_com, value)) if isinstance(value, list) else value

    for module, name, arguments in map(json.loads, sys.stdin):
        print(json.dumps(call_udf(name, *as_com(arguments), module=module)), flush=True)
