"""The .oxt file."""

import io
import json
import sys
import zipfile
from collections.abc import Mapping
from dataclasses import asdict
from importlib.resources import files
from string import Template
from typing import Any

from lxml import etree

from ... import __version__
from ...functions import registry
from ..actions import BUTTONS, HELP, MENUS
from ..sources import source_file
from ..wrappers import wrappers
from .office import BASIC_MODULE, IDENTIFIER, PROTOCOL

_REGISTRY = "http://openoffice.org/2001/registry"
_CALC = "com.sun.star.sheet.SpreadsheetDocument"
_LIBRARY = ("pythonpath", "xl_inventory_calc")


def _configuration(name: str, tree: Mapping[str, Any], package: str = "org.openoffice.Office") -> bytes:
    """An .xcu file. A mapping is a node, made if missing when its name starts with +; the rest are properties."""

    def fill(parent: Any, children: Mapping[str, Any]) -> None:
        for key, value in children.items():
            is_node = isinstance(value, Mapping)
            element = etree.SubElement(parent, "node" if is_node else "prop", {f"{{{_REGISTRY}}}name": key.lstrip("+")})
            if key.startswith("+"):
                element.set(f"{{{_REGISTRY}}}op", "fuse")
            if is_node:
                fill(element, value)
            else:
                etree.SubElement(element, "value").text = value

    names = {f"{{{_REGISTRY}}}name": name, f"{{{_REGISTRY}}}package": package}
    root = etree.Element(f"{{{_REGISTRY}}}component-data", names, nsmap={"oor": _REGISTRY})
    fill(root, tree)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def _entries(*entries: tuple[str, ...] | dict[str, Any]) -> dict[str, Any]:
    def entry(action: str, label: str, *_: str) -> dict[str, Any]:
        return {"URL": PROTOCOL + action, "Title": label, "Target": "_self", "Context": _CALC}

    return {f"+m{i:02}": each if isinstance(each, dict) else entry(*each) for i, each in enumerate(entries, 1)}


def _addons() -> bytes:
    menus = [{"Title": title, "Context": _CALC, "Submenu": _entries(*choices)} for title, choices in MENUS.items()]
    menu = {"Title": "In~ventory", "Context": _CALC, "Submenu": _entries(*BUTTONS, *menus, HELP)}
    toolbar = _entries(*BUTTONS, *((choices[0][0], title) for title, choices in MENUS.items()), HELP)
    return _configuration(
        "Addons", {"AddonUI": {"OfficeMenuBar": {f"+{IDENTIFIER}": menu}, "OfficeToolBar": {f"+{IDENTIFIER}": toolbar}}}
    )


def worker_command(python: str = sys.executable) -> list[str]:
    """-P keeps the current folder off the path, so that no file there can stand in for ours."""
    return [python, "-P", "-m", f"{__package__}.worker"]


def basic_source() -> str:
    """The Basic module with a function for each cell function."""
    functions = wrappers(source_file(__package__, "extension", "Function.bas.in"), "InvArgument({})".format)
    return f"{source_file(__package__, 'extension', 'Bridge.bas')}\n{functions}"


def _addin_interface() -> str:
    """The add-in's functions in UNO's interface language. LibreOffice reads that as it is, so no compiler is needed."""
    methods = []
    for name, function in registry().items():
        parameters = ["[in] com::sun::star::beans::XPropertySet document"]
        parameters += [f"[in] any argument{number}" for number in range(len(function.arguments))]
        methods.append(f"        any {name}({', '.join(parameters)});")
    return Template(source_file(__package__, "extension", "functions.idl.in")).substitute(methods="\n".join(methods))


def _settings(python: str) -> dict[str, Any]:
    """What the extension needs to know of the package."""
    functions = {
        name: {"help": function.help, "arguments": [asdict(each) for each in function.arguments]}
        for name, function in registry().items()
    }
    return {
        "command": worker_command(python),
        "module": BASIC_MODULE,
        "protocol": PROTOCOL,
        "functions": functions,
    }


def extension_bytes(python: str = sys.executable) -> bytes:
    """The extension, pointed at a Python."""

    def own(*path: str) -> str:
        return source_file(__package__, "extension", *path)

    jobs = {"OnStartApp": (IDENTIFIER, "Startup"), "OnLoadFinished": (f"{IDENTIFIER}.loaded", "Loaded")}
    job = {"Jobs": {f"+{name}": {"Service": f"xlinventory.{service}"} for name, service in jobs.values()}}
    event: dict[str, Any] = {"Events": {f"+{when}": {"JobList": {f"+{name}": {}}} for when, (name, _) in jobs.items()}}
    handler = {"HandlerSet": {"+xlinventory.Buttons": {"Protocols": f"{PROTOCOL}*"}}}
    toolbar = {"UIName": "Inventory", "Docked": "true", "DockingArea": "0", "DockPos": "0,2", "Visible": "true"}
    docked = {"UIElements": {"States": {f"+private:resource/toolbar/addon_{IDENTIFIER}": toolbar}}}
    library = [each.name for each in files(__package__).joinpath("extension", *_LIBRARY).iterdir() if each.is_file()]
    parts: dict[str, str | bytes] = {
        "META-INF/manifest.xml": own("manifest.xml"),
        "description.xml": Template(own("description.xml.in")).substitute(identifier=IDENTIFIER, version=__version__),
        "Addons.xcu": _addons(),
        "Jobs.xcu": _configuration("Jobs", job | event),
        "ProtocolHandler.xcu": _configuration("ProtocolHandler", handler),
        "CalcWindowState.xcu": _configuration("CalcWindowState", docked, "org.openoffice.Office.UI"),
        "component.py": own("component.py"),
        "functions.bas": basic_source(),
        "settings.json": json.dumps(_settings(python)),
        "functions.idl": _addin_interface(),
        "/".join((*_LIBRARY, "calls.py")): source_file("xl_inventory.recalculation", "calls.py"),
        **{"/".join((*_LIBRARY, name)): own(*_LIBRARY, name) for name in sorted(library)},
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()
