"""Excel's objects, called in English whatever the language of Excel.

pywin32's wrappers send locale 0 with each call, so a German Excel may take `#,##0.00` for a German number format,
and may not know SUM. VBA sends 1033, US English, and so does this module. It calls `IDispatch::Invoke` itself, which
also spares the type information that the wrappers ask Excel for with each new object.
"""

import time
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

US_ENGLISH = 1033

# The flags of IDispatch::Invoke.
_METHOD = 1
_PROPERTY_GET = 2
_PROPERTY_PUT = 4

# RPC_E_CALL_REJECTED, RPC_E_SERVERCALL_RETRYLATER and VBA_E_IGNORE: Excel was busy, and has done nothing.
_BUSY_CODES = {-2147418111, -2147417846, -2146777998}
_MOST_RETRIES = 20  # with the pause below, a busy Excel gets one second before the call counts as failed
_RETRY_SECONDS = 0.05


@dataclass
class _Members:
    """What is known about the members of one kind of object.

    Asking for a member's number is a call to Excel too. A member always gives the same kind of object, so all the
    objects that it gives share one of these records.
    """

    numbers: dict[str, int] = field(default_factory=dict)
    of_results: dict[str, "_Members"] = field(default_factory=dict)


class ExcelObject:
    """A workbook, sheet, range or other object of Excel's. Each `get`, `put` and `call` is one call to Excel."""

    def __init__(self, dispatch: Any, members: _Members | None = None) -> None:
        """`dispatch` is pywin32's bare IDispatch, which its wrappers and xlwings' keep as `_oleobj_`."""
        self._dispatch = dispatch
        self._members = members or _Members()

    def get(self, name: str, *arguments: Any) -> Any:
        """Read a property. Some of Excel's, such as ChartObjects, are really methods, so VBA too allows both."""
        return self._invoke(name, _PROPERTY_GET | _METHOD, arguments)

    def put(self, name: str, value: Any) -> None:
        """Set a property."""
        self._invoke(name, _PROPERTY_PUT, (value,))

    def call(self, name: str, *arguments: Any) -> Any:
        """Run a method."""
        return self._invoke(name, _METHOD, arguments)

    def items(self) -> list["ExcelObject"]:
        """List the members of a collection."""
        return [self.get("Item", number) for number in range(1, self.get("Count") + 1)]

    def _invoke(self, name: str, flags: int, arguments: tuple[Any, ...]) -> Any:
        members = self._members
        if name not in members.numbers:
            members.numbers[name] = _patiently(self._dispatch.GetIDsOfNames, US_ENGLISH, name)
        bare_arguments = [each._dispatch if isinstance(each, ExcelObject) else each for each in arguments]
        wants_result = flags != _PROPERTY_PUT
        number = members.numbers[name]
        result = _patiently(self._dispatch.Invoke, number, US_ENGLISH, flags, wants_result, *bare_arguments)
        if hasattr(result, "Invoke"):
            return ExcelObject(result, members.of_results.setdefault(name, _Members()))
        return result


def left_out() -> Any:
    """Give what stands for an optional argument that is skipped."""
    return import_module("pythoncom").ArgNotFound


def _patiently(request: Any, *arguments: Any) -> Any:
    """Make a request, and make it again for as long as Excel says that it is busy, within reason."""
    for _ in range(_MOST_RETRIES):
        try:
            return request(*arguments)
        except Exception as error:  # pywin32's com_error, which can be imported on Windows only
            if not _says_busy(error):
                raise
        time.sleep(_RETRY_SECONDS)
    return request(*arguments)


def _says_busy(error: Exception) -> bool:
    """The code is either that of the call, or the last field of the exception that Excel raised in it."""
    details = getattr(error, "excepinfo", None)
    code = details[-1] if details else getattr(error, "hresult", None)
    return code in _BUSY_CODES
