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
from com.sun.star.task import XJob
from xl_inventory_calc.calc_objects import service
from xl_inventory_calc.cell_functions import ADDIN_SERVICE, AddIn, BasicBridge, Caller, uses_addin
from xl_inventory_calc.client import Unanswered, Worker
from xl_inventory_calc.document import Document
from xl_inventory_calc.saved_calls import Mender

_HOME = Path(uno.fileUrlToSystemPath(__file__) if __file__.startswith("file:") else __file__).parent
_SETTINGS = json.loads((_HOME / "settings.json").read_text(encoding="utf-8"))
_USES_ADDIN = uses_addin(uno.getComponentContext())
_CALLER = Caller(Worker(_SETTINGS["command"]), _SETTINGS["functions"], _USES_ADDIN)
_BUTTON_WORKER = Worker(_SETTINGS["command"])  # drawing sets off recalculation, which needs the other one free


def _basic_bridge(context: Any) -> Any:
    return BasicBridge(_CALLER, context)


def _addin(context: Any) -> Any:
    """Calc passes over an object that is no add-in, and then looks for our functions in Basic."""
    return AddIn(_CALLER) if _USES_ADDIN else unohelper.Base()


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
        """The start and the end are printed, because a script that clicks a button has no other way to see them."""
        print(f"Inventory has started {url.Path}.", flush=True)
        self._enter_what_is_being_typed()
        document = Document(self._context, self._frame.Controller.Model)
        try:
            message = _BUTTON_WORKER.request({"press": url.Path}, document)
        except Unanswered as error:
            message = f"Python did not answer: {error}. Run: xl-inventory addin check"
        if message:
            print(f"Inventory: {message!a}", file=sys.stderr, flush=True)  # a headless office shows no box
        print(f"Inventory has finished {url.Path}.", flush=True)
        if message:
            window = document.window
            kind = uno.Enum("com.sun.star.awt.MessageBoxType", "INFOBOX")
            window.Toolkit.createMessageBox(window, kind, 1, "Inventory", message).execute()

    def _enter_what_is_being_typed(self) -> None:
        """A click on a toolbar or a menu leaves a cell open for typing, and the button would read its old value."""
        service("frame.DispatchHelper").executeDispatch(self._frame, ".uno:AcceptFormula", "", 0, ())


class Startup(unohelper.Base, XJob):
    """Calc finds a Basic function by its bare name only in the user's Standard library, so they are put there.

    Where the add-in takes their place they are taken out, or a workbook could still be found to call a macro.
    """

    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: Any) -> None:
        libraries = service("script.ApplicationScriptLibraryContainer")
        if not libraries.hasByName("Standard"):
            libraries.createLibrary("Standard")
        libraries.loadLibrary("Standard")
        library = libraries.getByName("Standard")
        name = _SETTINGS["module"]
        source = (_HOME / "functions.bas").read_text(encoding="utf-8")
        if _USES_ADDIN:
            if not library.hasByName(name):
                return
            library.removeByName(name)
        elif not library.hasByName(name):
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
            Mender(_SETTINGS["functions"], _USES_ADDIN).mend(document)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(_basic_bridge, "xlinventory.Functions", ("xlinventory.Functions",))
g_ImplementationHelper.addImplementation(_addin, ADDIN_SERVICE, (ADDIN_SERVICE, "com.sun.star.sheet.AddIn"))
g_ImplementationHelper.addImplementation(Buttons, "xlinventory.Buttons", ("com.sun.star.frame.ProtocolHandler",))
g_ImplementationHelper.addImplementation(Startup, "xlinventory.Startup", ("com.sun.star.task.Job",))
g_ImplementationHelper.addImplementation(Loaded, "xlinventory.Loaded", ("com.sun.star.task.Job",))
