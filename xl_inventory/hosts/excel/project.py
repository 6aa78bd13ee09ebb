"""The VBA project: our modules, in an empty project from the installed xlwings."""

import tempfile
from importlib.util import find_spec
from pathlib import Path
from string import Template

from pyopenvba import ExcelFile

from ...errors import HostError
from ...functions import registry
from ..sources import source_file
from ..windows import reinstall_advice
from ..wrappers import wrappers
from .places import FAILURE_FILE, PYTHON_FILE
from .server import ARGUMENTS, CLASS_PREFIX

SETTINGS_SHEET = "xl_inventory.conf"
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


def our_modules(is_addin: bool) -> dict[str, str]:
    """Our VBA, by module name."""

    def source(name: str, **values: str) -> str:
        return Template(source_file(__package__, "vba", name)).substitute(values)

    setting = f'ThisWorkbook.Worksheets("{SETTINGS_SHEET}").Range("B1").Value2'
    python = setting if is_addin else "InvUsersPython()"
    modules = {
        "InvBridge": source("Bridge.bas"),
        "InvConnection": source("Connection.bas.in", python=python),
        "InvWindows": source(
            "Windows.bas.in",
            class_prefix=CLASS_PREFIX,
            arguments=" ".join(ARGUMENTS),
            python_file=PYTHON_FILE,
            failure_file=FAILURE_FILE,
        ),
        "InvFunctions": "Option Explicit\n\n" + wrappers(source_file(__package__, "vba", "Function.bas.in")),
        "InvHelp": _help(),
    }
    return modules | {"InvRibbonTab": source("Ribbon.bas")} if is_addin else modules


def _xlwings_file(name: str) -> Path:
    spec = find_spec("xlwings")
    path = Path(spec.origin).with_name(name) if spec and spec.origin else None
    if path is None or not path.is_file():
        advice = reinstall_advice(with_pip="run pip install --force-reinstall xlwings")
        raise HostError(f"xlwings, or its file {name}, is missing: {advice}.")
    return path


def with_our_project(is_addin: bool) -> bytes:
    """One of xlwings' starter files, which Excel itself wrote, with our modules in place of all its code."""
    seed = "quickstart_addin_ribbon.xlam" if is_addin else "quickstart_standalone.xlsm"
    with tempfile.TemporaryDirectory() as folder, ExcelFile(_xlwings_file(seed)) as book:
        project = book.vba_project()
        for name in sorted(set(book.module_names()) - {"ThisWorkbook", "Sheet2"}):
            project.delete_module(name)
        for name, source in our_modules(is_addin).items():
            project.add_module(name, source.replace("\n", "\r\n"))
        path = Path(folder, seed)
        book.save(path)
        return path.read_bytes()


def is_current(addin: Path) -> bool:
    """Whether an add-in has today's VBA."""
    with ExcelFile(addin) as book:
        sources = {name: book.get_module(name).replace("\r\n", "\n") for name in book.module_names()}
    return all(source.strip() in sources.get(name, "") for name, source in our_modules(is_addin=True).items())
