"""The two ways by which a formula reaches our functions: as an add-in's, or through a Basic wrapper.

Newer versions of LibreOffice take a call of Basic for a macro of the document, and block it. Older ones do not find
an add-in's function by its plain name in a saved workbook. Basic is used where it is known to work, because it is
given an empty cell as a blank, and because only its texts always compare rightly: see `text_comparisons.py`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import uno
import unohelper
from com.sun.star.lang import XServiceName
from com.sun.star.sheet import XAddIn, XCompatibilityNames, XFunctionAccess
from xlinventory import XFunctions

from .calc_objects import ENGLISH
from .client import Unanswered, Worker
from .text_comparisons import ComparisonWatcher
from .values import to_calc, to_json
from .zeros import ZeroResolver

ADDIN_SERVICE = "xlinventory.AddIn"
_LAST_VERSION_FOR_BASIC = (25, 2)  # the newest in which both ways are known to work
_SPREADSHEET = "com.sun.star.sheet.SpreadsheetDocument"


def uses_addin(context: Any) -> bool:
    """Whether this LibreOffice gets the add-in. It is asked at each start, so that an upgrade needs no new install."""
    provider = context.getValueByName("/singletons/com.sun.star.configuration.theDefaultProvider")
    path = uno.createUnoStruct(
        "com.sun.star.beans.PropertyValue", Name="nodepath", Value="/org.openoffice.Setup/Product"
    )
    product = provider.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", (path,))
    version = tuple(int(part) for part in product.ooSetupVersion.split(".")[:2])
    return version > _LAST_VERSION_FOR_BASIC


class Caller:
    """Passes calls on to the worker. `functions` has the help and the arguments of each function, by its name."""

    def __init__(self, worker: Worker, functions: dict[str, Any], is_addin: bool) -> None:
        self.functions = functions
        self._worker = worker
        self._zeros = ZeroResolver(is_addin)

    def call(self, name: str, values: Sequence[Any], date_system: str, documents: Callable[[], list[Any]]) -> Any:
        """A function's result. `documents` gives those from which the call may have come."""
        arguments = self.functions[name]["arguments"]
        zeros = [i for i, value in enumerate(values) if value == 0 and not arguments[i]["blank_is_zero"]]
        if zeros:
            values = self._zeros.resolved(documents(), name, values, zeros)
        try:
            return to_calc(self._worker.request({"call": name + date_system, "arguments": to_json(tuple(values))}))
        except Unanswered:
            return to_calc({"error": "#N/A"})
        finally:
            self._zeros.note_end_of_call()


class BasicBridge(unohelper.Base, XFunctionAccess):
    """What the Basic wrappers call. They add the date system to the function's name."""

    def __init__(self, caller: Caller, context: Any) -> None:
        self._caller = caller
        self._context = context

    def callFunction(self, name: str, arguments: Any) -> Any:
        function, mark, _ = name.partition("_1904")
        return self._caller.call(function, arguments, mark, self._open_spreadsheets)

    def _open_spreadsheets(self) -> list[Any]:
        """Basic is not told which document is calling. These include one that is still being loaded."""
        documents = self._context.getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
        return [each for each in documents if hasattr(each, "supportsService") and each.supportsService(_SPREADSHEET)]


class AddIn(unohelper.Base, XFunctions, XAddIn, XServiceName, XCompatibilityNames):
    """The functions as a Calc add-in. `XFunctions` declares a method for each, whose first argument is the document."""

    def __init__(self, caller: Caller) -> None:
        self._caller = caller
        self._comparisons = ComparisonWatcher()
        self._locale = ENGLISH
        for name in caller.functions:
            setattr(self, name, partial(self._call, name))

    def _call(self, name: str, document: Any, *values: Any) -> Any:
        date_system = "_1904" if document.getPropertyValue("NullDate").Year == 1904 else ""
        documents = [document] if hasattr(document, "Sheets") else []  # a macro's call comes from no document
        result = self._caller.call(name, values, date_system, lambda: documents)
        if not isinstance(result, tuple):
            return result
        is_text = [isinstance(cell, str) for row in result for cell in row]
        if all(is_text):
            return uno.Any("[][]string", result)  # Calc compares the texts of this kind of table rightly
        if any(is_text) and documents:
            self._comparisons.note_table(document, result)
        return uno.Any("[][]any", result)

    def _argument(self, name: str, position: int) -> Any:
        return self._caller.functions[name]["arguments"][position - 1]  # position 0 is the document

    def getServiceName(self) -> str:
        return ADDIN_SERVICE

    def setLocale(self, locale: Any) -> None:
        self._locale = locale

    def getLocale(self) -> Any:
        return self._locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # LibreOffice's own spelling
        return name

    def getDisplayFunctionName(self, name: str) -> str:
        return name

    def getFunctionDescription(self, name: str) -> str:
        return str(self._caller.functions[name]["help"])

    def getDisplayArgumentName(self, name: str, position: int) -> str:
        return str(self._argument(name, position)["name"])

    def getArgumentDescription(self, name: str, position: int) -> str:
        return str(self._argument(name, position)["help"])

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    def getDisplayCategoryName(self, name: str) -> str:
        return "Add-In"

    def getCompatibilityNames(self, name: str) -> Any:
        """The name that stands in an .xlsx file."""
        return (uno.createUnoStruct("com.sun.star.sheet.LocalizedName", Locale=ENGLISH, Name=name),)
