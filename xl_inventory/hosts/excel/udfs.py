"""The cell functions as xlwings UDFs, and the one entry point of the buttons.

An error goes back as its text, such as #NUM!, which the VBA wrapper turns into a real error.
"""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from ... import functions
from ...functions.date_systems import MARK
from ...functions.declaration import CellFunction
from ...support.cells import CellError
from .values import from_excel

CATEGORY = "Inventory"
_LONGEST_IN_ARRAY = 255


def _shortened(text: str) -> str:
    """One longer text in an array makes Excel show #VALUE! in all its cells. It counts UTF-16 units."""
    units = text.encode("utf-16-le", "replace")
    if len(units) <= 2 * _LONGEST_IN_ARRAY:
        return text
    return units[: 2 * (_LONGEST_IN_ARRAY - 3)].decode("utf-16-le", "ignore") + "..."


def _to_excel(value: Any, in_array: bool = False) -> Any:
    if isinstance(value, list):
        return [_to_excel(each, True) for each in value]
    if isinstance(value, str) and in_array:
        return _shortened(value)
    return value.code if isinstance(value, CellError) else value


def _udf(name: str, function: CellFunction) -> Callable[..., Any]:
    def udf(*arguments):  # type: ignore[no-untyped-def]  # xlwings would take type hints for converters
        return _to_excel(functions.call(name, from_excel(arguments), "Excel"))

    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [inspect.Parameter(each.name, kind, default=None) for each in function.arguments]
    udf.__dict__["__signature__"] = inspect.Signature(parameters)
    udf.__name__, udf.__doc__ = name, function.help
    for each in function.arguments:  # without err_to_str an error cell would arrive as a blank
        xw.arg(each.name, doc=each.help, ndim=2, err_to_str=True)(udf)
    xw.func(category=CATEGORY, call_in_wizard=False)(udf)  # last, because `arg` resets the category
    return udf


def press(action):  # type: ignore[no-untyped-def]
    """Run a button on the calling workbook, and return what to tell the user."""
    from ...jobs.buttons import press as run
    from ..layout_faults import with_layout_faults
    from .open_book import ExcelBook

    book = ExcelBook(xw.Book.caller())
    with book.pause.one_calculation():
        message = run(action, book)
    lines = [with_layout_faults(message, book.layout_faults), *book.pause.failures]
    return "\n".join(line for line in lines if line)


xw.sub(press)


def __getattr__(name: str) -> Callable[..., Any]:
    """Each UDF is made when it is first called."""
    function = functions.registry().get(name.removesuffix(MARK))
    if function is None:
        raise AttributeError(f"There is no cell function {name}.")
    globals()[name] = udf = _udf(name, function)
    return udf
