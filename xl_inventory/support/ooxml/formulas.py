"""A workbook's formulas, and storing their results beside them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from lxml import etree
from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from ...errors import FileError
from ..cells import Area, Cell, Rows, address
from .book import Book, numbered_cells, numbered_rows
from .cell_xml import stored
from .package import MAIN, Element, damage_reported

_MOST_ARRAY_CELLS = 20_000_000
_F, _V = f"{MAIN}f", f"{MAIN}v"
_VALUE_TAGS = (_V, f"{MAIN}is")


class SheetFormula(NamedTuple):
    """One formula. `area` is all that an array formula fills now, or else the one cell."""

    sheet: str
    area: Area
    text: str
    kind: str
    """plain, array (of fixed size), spill or dataTable; or simple, which has no text if it is a copy of another."""


FormulaResults = list[tuple[SheetFormula, Rows]]


def _kind_of(cell: Element, stated: str) -> str:
    if stated == "array" and cell.get("cm"):
        return "spill"
    return stated if stated in ("array", "dataTable") else "plain"


def _formula_in(cell: Element) -> Element | None:
    """It is the first child, but for a comment. `find` takes several times as long."""
    return None if not len(cell) else first if (first := cell[0]).tag == _F else cell.find(_F)


def _translated(text: str, place: str, group: str | None, shared: dict[str | None, Any]) -> str:
    """A shared formula for its own cell. The first of a group has the text, and is noted in `shared`."""
    try:
        if text:
            shared[group] = Translator(f"={text}", place)
        return text or str(shared[group].translate_formula(place))[1:]
    except (TokenizerError, TranslatorError):
        return text or "#REF!"


def _drop_type(cell: Element) -> None:
    for name in ("t", "vm"):
        if cell.get(name) is not None:
            del cell.attrib[name]


def _drop_value(cell: Element) -> None:
    for child in [child for child in cell if child.tag in _VALUE_TAGS] if len(cell) else ():
        cell.remove(child)
    _drop_type(cell)


class SheetCells:
    """A sheet's XML, with its cells at hand by position."""

    def __init__(self, name: str, root: Element) -> None:
        self.name, self.root = name, root
        self._data = root.find(f"{MAIN}sheetData")
        self._rows = dict(numbered_rows(self._data.iterchildren(f"{MAIN}row")))
        self.cells = {(i, j): cell for i, row in self._rows.items() for j, cell in numbered_cells(row)}
        self._disordered: set[int] = set()

    def formulas(self, is_simple: Callable[[str], bool] = lambda _: False) -> list[SheetFormula]:
        """Every formula. A shared one is written out for its own cell, unless it is simple: that step is slow."""
        found, shared = [], dict[str | None, Translator | None]()
        for (i, j), cell in self.cells.items():
            formula = _formula_in(cell)
            if formula is None:
                continue
            kind, text, area = formula.get("t", "normal"), formula.text or "", Area(i, j)
            if kind in ("array", "dataTable"):
                extent = Area.parse(formula.get("ref") or address(i, j))
                area = Area(i, j, extent.rows, extent.columns)
                if area.rows * area.columns > _MOST_ARRAY_CELLS:
                    raise FileError(f"{self.name}!{area.a1()} is an array of over {_MOST_ARRAY_CELLS:,} cells.")
            elif is_simple(text) if text else kind == "shared" and shared[formula.get("si")] is None:
                shared[formula.get("si")] = None
                found.append(SheetFormula(self.name, area, text, "simple"))
                continue
            elif kind == "shared":
                text = _translated(text, address(i, j), formula.get("si"), shared)
            if text or kind == "dataTable":
                found.append(SheetFormula(self.name, area, text, _kind_of(cell, kind)))
        return found

    def clear_values(self, area: Area) -> None:
        """Remove the stored values, and keep formulas and styles."""
        for position in area.cells():
            if position in self.cells:
                _drop_value(self.cells[position])

    def store(self, results: Iterable[tuple[SheetFormula, Rows]]) -> None:
        """Store results. A plain formula that gave many values becomes an array formula of that size."""
        others = []
        for formula, rows in results:
            if formula.kind == "simple":
                self._store(self.cells[formula.area.row, formula.area.column], rows[0][0])
            else:
                others.append((formula, rows))
                self.clear_values(formula.area)
        for formula, rows in others:
            area = Area(formula.area.row, formula.area.column, len(rows), len(rows[0]))
            element = self.cells[area.row, area.column].find(f"{MAIN}f")
            if area != formula.area:
                if element.get("t") == "shared":
                    self._unshare(others)
                element.set("t", "array")
                element.set("ref", area.a1())
            for position, value in zip(area.cells(), (value for row in rows for value in row), strict=True):
                self._store(self._cell(*position), value)
        self._put_in_order()

    def _unshare(self, results: list[tuple[SheetFormula, Rows]]) -> None:
        for formula, _ in results:
            element = self.cells[formula.area.row, formula.area.column].find(f"{MAIN}f")
            if element.get("t") == "shared":
                element.attrib.clear()
                element.text = formula.text

    @staticmethod
    def _store(cell: Element, value: Cell) -> None:
        kind, text = stored(value)
        if len(cell) == 2 and (element := cell[1]).tag == _V:  # a formula and its old value, as most are
            _drop_type(cell)
        else:
            _drop_value(cell)
            element = cell.makeelement(_V)
            cell.insert(_formula_in(cell) is not None, element)
        if kind:
            cell.set("t", kind)
        element.text = text
        if text != text.strip():
            element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")

    def _cell(self, row: int, column: int) -> Element:
        if (row, column) not in self.cells:
            if row not in self._rows:
                self._rows[row] = etree.SubElement(self._data, f"{MAIN}row")
            self.cells[row, column] = etree.SubElement(self._rows[row], f"{MAIN}c")
            self._disordered.add(row)
        return self.cells[row, column]

    def _put_in_order(self) -> None:
        if not self._disordered:
            return
        for (i, j), cell in sorted(self.cells.items()):
            if i in self._disordered:
                cell.set("r", address(i, j))
                self._rows[i].append(cell)
        for i, row in sorted(self._rows.items()):
            row.set("r", str(i + 1))
            row.attrib.pop("spans", None)
            self._data.append(row)
        for dimension in self.root.iterfind(f"{MAIN}dimension"):
            dimension.set("ref", Area(0, 0, *(max(each) + 1 for each in zip(*self.cells, strict=True))).a1())


def sheets_with_formulas(book: Book) -> list[SheetCells]:
    """The sheets that have formulas, open for editing."""
    book.require_usual_format()
    roots = ((name, part, book.xml(part)) for name, part in book.sheets())
    having = [(name, part, root) for name, part, root in roots if root.find(f".//{MAIN}f") is not None]
    for _, part, root in having:
        book.put(part, root)
    return [SheetCells(name, root) for name, _, root in having]


def store_results(book: Book, results: FormulaResults) -> None:
    """A formula with no rows keeps its old values."""
    by_sheet = defaultdict[str, FormulaResults](list)
    for result in (each for each in results if each[1]):
        by_sheet[result[0].sheet].append(result)
    for sheet in sheets_with_formulas(book):
        sheet.store(by_sheet[sheet.name])


def with_results(content: bytes, name: str, results: FormulaResults) -> bytes:
    """The workbook with the results stored."""
    with damage_reported(name):
        store_results(book := Book(content, name), results)
        return book.to_bytes()
