"""The VBA project: xlwings' own modules, taken from the installed package, and ours."""

import re
import tempfile
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from string import Template

from pyopenvba import ExcelFile

from ...errors import HostError
from ...functions import registry
from ..wrappers import source_file, wrappers

PROJECT_NAME = "xl_inventory"
"""xlwings reads its settings from the sheet with this name and .conf."""
_LONGEST_HELP = 255


def _quoted(text: str) -> str:
    return '"{}"'.format(text[:_LONGEST_HELP].replace('"', '""'))


def _help() -> str:
    """A procedure for each function, because VBA limits the length of a line and of a procedure."""
    calls, procedures = [], []
    for name, function in registry().items():
        lines = "".join(f'    words = words & {_quoted(each.help)} & "|"\n' for each in function.arguments)
        procedures.append(
            Template(source_file(__package__, "vba", "Describe.bas.in")).substitute(
                name=name, help=_quoted(function.help), lines=lines.rstrip("\n")
            )
        )
        calls.append(f"    Describe_{name}")
    opening = Template(source_file(__package__, "vba", "Help.bas.in")).substitute(calls="\n".join(calls))
    return "\n".join([opening, *procedures])


def our_modules(ribbon: bool) -> dict[str, str]:
    """Our VBA, by module name."""
    modules = {
        "InvBridge": source_file(__package__, "vba", "Bridge.bas"),
        "InvFunctions": "Option Explicit\n\n" + wrappers(source_file(__package__, "vba", "Function.bas.in")),
        "InvHelp": _help(),
    }
    return modules | {"InvRibbonTab": source_file(__package__, "vba", "Ribbon.bas")} if ribbon else modules


def xlwings_file(name: str) -> Path:
    """A file inside the installed xlwings. Its VBA names the DLL of its exact version, so it is never copied ahead."""
    spec = find_spec("xlwings")
    path = Path(spec.origin).with_name(name) if spec and spec.origin else None
    if path is None or not path.is_file():
        raise HostError(f"xlwings, or its file {name}, is missing: run pip install --force-reinstall xlwings.")
    return path


def _adapted(source: str) -> str:
    """xlwings' module under our name. Only our own file may say what Python is, not a workbook or its folder."""
    source, renamed = re.subn(r'(Const PROJECT_NAME As String = )"\w+"', rf'\1"{PROJECT_NAME}"', source)
    others = r'SheetExists\(ActiveWorkbook, PROJECT_NAME & "\.conf"\)|FileExists\(GetDirectoryConfigFilePath\(\)\)'
    source, closed = re.subn(others, "False", source)
    if renamed != 1 or not closed:
        raise HostError("This xlwings is laid out differently from 0.37.8: run pip install xlwings==0.37.8.")
    return source


def with_our_project(seed: str, ribbon: bool) -> bytes:
    """One of xlwings' starter files, with our modules in place of its samples."""
    with tempfile.TemporaryDirectory() as folder, ExcelFile(xlwings_file(seed)) as book:
        project = book.vba_project()
        for sample in {"Module1", "RibbonMyAddin"} & set(book.module_names()):
            project.delete_module(sample)
        book.set_module("xlwings", _adapted(book.get_module("xlwings")))
        for name, source in our_modules(ribbon).items():
            project.add_module(name, source.replace("\n", "\r\n"))
        path = Path(folder, seed)
        book.save(path)
        return path.read_bytes()


def is_current(addin: Path) -> bool:
    """Whether an add-in has today's functions, and the VBA of the installed xlwings."""
    with ExcelFile(addin) as book:
        sources = {name: book.get_module(name).replace("\r\n", "\n") for name in book.module_names()}
    ours = all(source.strip() in sources.get(name, "") for name, source in our_modules(ribbon=True).items())
    return ours and f'"{version("xlwings")}"' in sources.get("xlwings", "")
