"""A worksheet of the open workbook, which hands out its ranges."""

from collections.abc import Sequence
from functools import cached_property

from ...support.cells import Area
from .areas import joint_addresses
from .dispatch import ExcelObject

_LIST_SEPARATOR = 5  # xlListSeparator


class Worksheet:
    """One sheet, for the length of one press. Excel is asked only once for each range."""

    def __init__(self, api: ExcelObject, application: ExcelObject) -> None:
        self.api = api
        self._application = application
        self._ranges: dict[str, ExcelObject] = {}

    def range(self, area: Area) -> ExcelObject:
        """Give the range of one area."""
        return self._range_at(area.a1())

    def ranges(self, areas: Sequence[Area]) -> list[ExcelObject]:
        """Give as few ranges as will hold all the areas. Setting a property of one sets it in each of its areas."""
        separator = self._union_separator if len(areas) > 1 else ""
        return [self._range_at(address) for address in joint_addresses(areas, separator)]

    def used_area(self) -> Area:
        """Find the area from A1 to the last cell that is in use."""
        used = self.api.get("UsedRange")
        rows = used.get("Row") - 1 + used.get("Rows").get("Count")
        columns = used.get("Column") - 1 + used.get("Columns").get("Count")
        return Area(0, 0, rows, columns)

    def _range_at(self, address: str) -> ExcelObject:
        if address not in self._ranges:
            self._ranges[address] = self.api.get("Range", address)
        return self._ranges[address]

    @cached_property
    def _union_separator(self) -> str:
        """In English it is a comma. An Excel that refuses that all the same gets Windows' list separator."""
        try:
            self.api.get("Range", "A1,B2")
        except Exception:  # pywin32's com_error, which can be imported on Windows only
            return str(self._application.get("International", _LIST_SEPARATOR))
        return ","
