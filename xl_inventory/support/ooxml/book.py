"""A workbook's sheets, names and cells, as they are in the file."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from lxml import etree

from ...errors import FileError
from ..cells import SHEET_COLUMNS, SHEET_ROWS, position
from .package import MAIN, RELATION_ID, Element, Package, damage_reported

_BUILT_IN_FORMATS = {"1": "0", "2": "0.00", "3": "#,##0", "4": "#,##0.00", "9": "0%", "10": "0.00%"}


class SheetPart(NamedTuple):
    """A worksheet's name, and the part that holds its cells."""

    name: str
    part: str


class Book(Package):
    """An .xlsx or .xlsm file."""

    def __init__(self, content: bytes, name: str) -> None:
        super().__init__(content, name)
        with damage_reported(name):
            part = self.related("", "officeDocument")
            if part is None or not part.endswith(".xml") or not self.xml(part).tag.endswith("}workbook"):
                raise FileError(f"{name} is not an .xlsx or .xlsm workbook: save it as one.")
        self.part = part

    def require_usual_format(self) -> None:
        """Refuse the Strict variant, whose elements are in other namespaces than those that we write."""
        if not self.xml(self.part).tag.startswith(MAIN):
            raise FileError(f"{self.name} is a Strict Open XML file: save it as an ordinary Excel workbook.")

    def counts_from_1904(self) -> bool:
        """Whether its dates do."""
        settings = self.xml(self.part).find(f"{MAIN}workbookPr")
        return settings is not None and settings.get("date1904") in ("1", "true")

    def sheet_names(self) -> list[str]:
        """The names of all sheets, chart sheets included, in order."""
        return [sheet.get("name") for sheet in self.xml(self.part).iterfind("{*}sheets/{*}sheet")]

    def sheets(self) -> list[SheetPart]:
        """The worksheets, in order."""
        parts = {each.id: each.part for each in self.relations(self.part) if each.kind == "worksheet"}
        found = []
        for sheet in self.xml(self.part).iterfind("{*}sheets/{*}sheet"):
            link = sheet.get(RELATION_ID) or next(value for key, value in sheet.items() if key.endswith("}id"))
            if link in parts:
                found.append(SheetPart(sheet.get("name"), parts[link]))
        return found

    def stream_cells(self, part: str) -> Iterator[tuple[int, int, Element]]:
        """The (row, column, element) of a sheet's cells, without holding the sheet in memory."""
        with self.open(part) as stream:
            rows = (row for _, row in etree.iterparse(stream, tag="{*}row", resolve_entities=False, huge_tree=True))
            for number, row in numbered_rows(rows):
                yield from ((number, column, cell) for column, cell in numbered_cells(row))
                row.clear()

    def number_formats(self) -> list[str]:
        """The number format of each cell style; empty where it is General or a built-in date."""
        part = self.related(self.part, "styles")
        if part is None:
            return []
        styles = self.xml(part)
        own = {each.get("numFmtId"): each.get("formatCode") for each in styles.iterfind("{*}numFmts/{*}numFmt")}
        return [(_BUILT_IN_FORMATS | own).get(xf.get("numFmtId"), "") for xf in styles.iterfind("{*}cellXfs/{*}xf")]


def numbered_rows(rows: Iterator[Element]) -> Iterator[tuple[int, Element]]:
    """Row elements with their numbers from 0. A row without a number follows the one before it."""
    number = -1
    for row in rows:
        number = int(row.get("r", number + 2)) - 1
        if not 0 <= number < SHEET_ROWS:
            raise ValueError(f"there is no row {number + 1}")
        yield number, row


@cache
def _column_of(letters: str) -> int:
    return position(f"{letters}1")[1]


def numbered_cells(row: Element) -> Iterator[tuple[int, Element]]:
    """A row's cell elements with their columns from 0."""
    column = -1
    for cell in row.iterchildren("{*}c"):
        reference = cell.get("r")
        column = _column_of(reference.rstrip("0123456789")) if reference else column + 1
        if column >= SHEET_COLUMNS:
            raise ValueError(f"there is no cell {reference}")
        yield column, cell
