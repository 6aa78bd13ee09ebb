"""Excel's calculation, events and screen, turned off while we draw and then put back as the user had them."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any, NamedTuple

from .dispatch import ExcelObject

_MANUAL = -4135  # xlCalculationManual


class _Setting(NamedTuple):
    """A property of Excel's Application, its value while we draw, and what the user is told that it is."""

    name: str
    while_drawing: Any
    words: str


_CALCULATION = _Setting("Calculation", _MANUAL, "automatic calculation")
_FOR_EACH_DRAWING = (
    _Setting("ScreenUpdating", False, "screen updating"),
    _Setting("EnableEvents", False, "events"),
    _Setting("DisplayAlerts", False, "alerts"),
)


class Pause:
    """With calculation left on, each write would recalculate every open workbook, and call back into Python."""

    def __init__(self, book: ExcelObject) -> None:
        self._book = book
        self._users_values: dict[_Setting, Any] = {}
        self._sheets_with_formulas: list[ExcelObject] = []
        self._is_holding_calculation = False
        self.failures: list[str] = []
        """A sentence for the user about each thing that could not be put back or calculated."""

    @cached_property
    def _application(self) -> ExcelObject:
        application: ExcelObject = self._book.get("Application")
        return application

    @contextmanager
    def one_calculation(self) -> Iterator[None]:
        """Let all that is drawn inside share one calculation, at the end. If nothing is drawn, nothing is changed."""
        if self._is_holding_calculation:
            yield
            return
        self._is_holding_calculation = True
        try:
            yield
        finally:
            self._is_holding_calculation = False
            self._calculate()

    @contextmanager
    def drawing(self) -> Iterator[None]:
        """Turn everything off for one drawing."""
        with self.one_calculation():
            try:
                for setting in (*_FOR_EACH_DRAWING, _CALCULATION):
                    self._turn_off(setting)
                yield
            finally:
                for setting in reversed(_FOR_EACH_DRAWING):
                    self._put_back(setting)

    def calculate_later(self, sheet: ExcelObject) -> None:
        """Note a sheet that has new formulas, which must show their results even if the user calculates by hand."""
        self._sheets_with_formulas.append(sheet)

    def _turn_off(self, setting: _Setting) -> None:
        with suppress(Exception):  # a setting that Excel will not change only makes the drawing slower
            users_value = self._application.get(setting.name)
            if users_value != setting.while_drawing:
                self._application.put(setting.name, setting.while_drawing)
                self._users_values[setting] = users_value

    def _put_back(self, setting: _Setting) -> None:
        if setting not in self._users_values:
            return
        try:
            self._application.put(setting.name, self._users_values.pop(setting))
        except Exception:  # the other settings must still be put back
            self.failures.append(f"Excel did not turn its {setting.words} back on when asked.")

    def _calculate(self) -> None:
        """Excel calculates by itself on leaving manual mode. A user who stays in it has only our sheets calculated."""
        sheets = self._sheets_with_formulas
        self._sheets_with_formulas = []
        if _CALCULATION in self._users_values:
            self._put_back(_CALCULATION)
            return
        try:
            for sheet in sheets:
                sheet.call("Calculate")
        except Exception:  # the sheets are there, and the user can calculate them
            self.failures.append("The new formulas could not be calculated: press F9.")
