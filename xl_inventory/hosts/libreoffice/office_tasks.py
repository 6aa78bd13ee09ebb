"""What `office.run_in_office` runs inside LibreOffice, in its own Python."""

from __future__ import annotations

import io
import json
import os
import traceback
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.task import XInteractionHandler
from com.sun.star.ucb import XCommandEnvironment


def service(name: str) -> Any:
    context = uno.getComponentContext()
    return context.ServiceManager.createInstanceWithContext(name, context)


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name=k, Value=v) for k, v in values.items())


class _Approving(unohelper.Base, XCommandEnvironment, XInteractionHandler):
    """Answers yes when asked whether to install, or to replace another version of, our own extension."""

    def getInteractionHandler(self) -> Any:
        return self

    def getProgressHandler(self) -> None:
        return None

    def handle(self, request: Any) -> None:
        approval = uno.getTypeByName("com.sun.star.task.XInteractionApprove")
        for choice in request.getContinuations():
            if choice.queryInterface(approval):
                choice.select()


def _extensions() -> Any:
    return uno.getComponentContext().getByName("/singletons/com.sun.star.deployment.ExtensionManager")


def _installed(identifier: str) -> Any:
    deployed = _extensions().getDeployedExtensions("user", None, _Approving())
    return next((each for each in deployed if each.getIdentifier().Value == identifier), None)


def install(url: str) -> None:
    _extensions().addExtension(url, (), "user", _extensions().createAbortChannel(), _Approving())


def uninstall(identifier: str, module: str) -> bool:
    """Whether there was anything to remove."""
    extension, libraries = _installed(identifier), service("com.sun.star.script.ApplicationScriptLibraryContainer")
    if extension:
        _extensions().removeExtension(identifier, extension.getName(), "user", None, _Approving())
    libraries.loadLibrary("Standard")
    has_module = libraries.getByName("Standard").hasByName(module)
    if has_module:
        libraries.getByName("Standard").removeByName(module)
        libraries.storeLibraries()
    return bool(extension or has_module)


def inspect(identifier: str, url: str) -> dict[str, Any] | None:
    """The installed extension's version and parts, and what A1 of a saved workbook shows when it is calculated."""
    extension = _installed(identifier)
    if extension is None:
        return None
    expander = uno.getComponentContext().getByName("/singletons/com.sun.star.util.theMacroExpander")
    home = Path(uno.fileUrlToSystemPath(expander.expandMacros(extension.getURL().replace("vnd.sun.star.expand:", ""))))
    document = load(url)
    document.calculateAll()
    cell = document.Sheets.getByIndex(0).getCellByPosition(0, 0)
    found = {name: (home / name).read_text(encoding="utf-8") for name in ("settings.json", "functions.bas")}
    return {**found, "version": extension.getVersion(), "answer": cell.Value, "shown": cell.String}


def load(url: str, hidden: bool = True) -> Any:
    """A document under the profile's own macro security, as when a user opens it, and with its links off."""
    settings = properties(Hidden=hidden, MacroExecutionMode=3, UpdateDocMode=0)
    document = service("com.sun.star.frame.Desktop").loadComponentFromURL(url, "_blank", 0, settings)
    if document is None:
        raise ValueError("LibreOffice cannot open the workbook")
    return document


def recalculate(url: str, areas: list[list[Any]]) -> list[list[list[Any]]]:
    """The values in each (sheet, row, column, rows, columns), with an error as {"error": its number}."""
    document = load(url)
    document.calculateAll()
    results = []
    for name, top, left, height, width in areas:
        cells = document.Sheets.getByName(name).getCellRangeByPosition(left, top, left + width - 1, top + height - 1)
        rows = [list(row) for row in cells.getDataArray()]
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                if value is None:
                    row[j] = {"error": cells.getCellByPosition(j, i).getError()}
                elif (
                    value in (0, 1)
                    and document.NumberFormats.getByKey(cells.getCellByPosition(j, i).NumberFormat).Type & 1024
                ):
                    row[j] = bool(value)
        results.append(rows)
    return results


def try_live(url: str, verdict: list[str], presses: list[list[str]]) -> list[Any]:
    """The version, a cell's text, what each (sheet, button address) said, and the sheets that are then there."""
    product = service("com.sun.star.configuration.ConfigurationProvider").createInstanceWithArguments(
        "com.sun.star.configuration.ConfigurationAccess", properties(nodepath="/org.openoffice.Setup/Product")
    )
    document = load(url, hidden=False)
    document.calculateAll()
    shown, replies = document.Sheets.getByName(verdict[0]).getCellRangeByName(verdict[1]).String, []
    for sheet, address in presses:
        view = document.CurrentController
        view.setActiveSheet(document.Sheets.getByName(sheet))
        with redirect_stderr(io.StringIO()) as said:
            service("com.sun.star.frame.DispatchHelper").executeDispatch(view.Frame, address, "", 0, ())
        replies.append(said.getvalue().strip().replace("Inventory: ", "It said ", 1))
    return [product.ooSetupVersionAboutBox, shown, replies, list(document.Sheets.ElementNames)]


def main(*_: Any) -> None:
    """Does nothing in an office that was not started for a task, so that a user's own is never closed."""
    if "XL_INVENTORY_TASK" not in os.environ:
        return
    path = Path(os.environ["XL_INVENTORY_TASK"])
    task = json.loads(path.read_text(encoding="utf-8"))
    try:
        outcome = {"result": globals()[task["name"]](*task["arguments"])}
    except Exception as error:
        outcome = {"failure": f"LibreOffice reports: {error} ({traceback.extract_tb(error.__traceback__)[-1].line})"}
    path.write_text(json.dumps(outcome), encoding="utf-8")
    desktop = service("com.sun.star.frame.Desktop")
    for document in list(desktop.Components):
        document.close(True)
    desktop.terminate()
