"""The extension's services: the cell functions, the buttons, and the jobs that run at the start and on loading.

Everything in this folder runs in LibreOffice's own Python, which may be as old as 3.8 and has no packages.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.frame import XDispatch, XDispatchProvider
from com.sun.star.lang import XInitialization
from com.sun.star.sheet import XFunctionAccess
from com.sun.star.task import XJob
from xl_inventory_calc.client import Unanswered, Worker
from xl_inventory_calc.document import Document
from xl_inventory_calc.excel_calls import mend
from xl_inventory_calc.values import to_calc, to_json

_HOME = Path(uno.fileUrlToSystemPath(__file__) if __file__.startswith("file:") else __file__).parent
_SETTINGS = json.loads((_HOME / "settings.json").read_text(encoding="utf-8"))
_WORKER = Worker(_SETTINGS["command"])
_BUTTON_WORKER = Worker(_SETTINGS["command"])  # drawing sets off recalculation, which needs the other one free


class Functions(unohelper.Base, XFunctionAccess):
    """What the Basic wrappers call."""

    def __init__(self, context: Any) -> None:
        pass

    def callFunction(self, name: str, arguments: Any) -> Any:
        try:
            return to_calc(_WORKER.request({"call": name, "arguments": to_json(arguments)}))
        except Unanswered:
            return to_calc({"error": "#N/A"})


class Buttons(unohelper.Base, XDispatchProvider, XDispatch, XInitialization):
    """Handles the addresses of the menu and the toolbar."""

    def __init__(self, context: Any, *arguments: Any) -> None:
        self._context = context
        self.initialize(arguments)

    def initialize(self, arguments: Any) -> None:
        self._frame: Any = arguments[0] if arguments else None

    def queryDispatch(self, url: Any, target: str, flags: int) -> Any:
        return self if url.Protocol == _SETTINGS["protocol"] else None

    def queryDispatches(self, requests: Any) -> Any:
        return tuple(self.queryDispatch(each.FeatureURL, "", 0) for each in requests)

    def addStatusListener(self, listener: Any, url: Any) -> None:
        """The buttons are always enabled, so there is nothing to report."""

    def removeStatusListener(self, listener: Any, url: Any) -> None:
        """No listener was kept."""

    def dispatch(self, url: Any, arguments: Any) -> None:
        document = Document(self._context, self._frame.Controller.Model)
        try:
            message = _BUTTON_WORKER.request({"press": url.Path}, document)
        except Unanswered as error:
            message = f"Python did not answer: {error}. Run: xl-inventory addin check"
        if message:
            print(f"Inventory: {message!a}", file=sys.stderr, flush=True)  # a headless office shows no box
            window = document.window
            kind = uno.Enum("com.sun.star.awt.MessageBoxType", "INFOBOX")
            window.Toolkit.createMessageBox(window, kind, 1, "Inventory", message).execute()


class Startup(unohelper.Base, XJob):
    """Calc finds a Basic function by its bare name only in the user's Standard library, so they are put there."""

    def __init__(self, context: Any) -> None:
        self._context = context

    def execute(self, arguments: Any) -> None:
        service = "com.sun.star.script.ApplicationScriptLibraryContainer"
        libraries = self._context.ServiceManager.createInstanceWithContext(service, self._context)
        if not libraries.hasByName("Standard"):
            libraries.createLibrary("Standard")
        libraries.loadLibrary("Standard")
        library, name = libraries.getByName("Standard"), _SETTINGS["module"]
        source = (_HOME / "functions.bas").read_text(encoding="utf-8")
        if not library.hasByName(name):
            library.insertByName(name, source)
        elif library.getByName(name).strip() != source.strip():
            library.replaceByName(name, source)
        else:
            return
        libraries.storeLibraries()


class Loaded(unohelper.Base, XJob):
    """Runs when any document has been loaded."""

    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        environment = next(each.Value for each in arguments if each.Name == "Environment")
        document = next((each.Value for each in environment if each.Name == "Model"), None)
        if document is not None and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            mend(document)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, "xlinventory.Functions", ("xlinventory.Functions",))
g_ImplementationHelper.addImplementation(Buttons, "xlinventory.Buttons", ("com.sun.star.frame.ProtocolHandler",))
g_ImplementationHelper.addImplementation(Startup, "xlinventory.Startup", ("com.sun.star.task.Job",))
g_ImplementationHelper.addImplementation(Loaded, "xlinventory.Loaded", ("com.sun.star.task.Job",))
