"""One evaluation of a workbook.

The engine gets a scratch copy in which every formula is wrapped in a call back to us. That is how we learn each
result's shape and the reason for each error, and how an array formula is fitted to its cells as Excel fits it.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import formualizer

from .. import functions
from ..errors import FileError
from ..functions import date_systems
from ..support.cells import Area, Cell, CellError, Rows
from ..support.ooxml.book import Book
from ..support.ooxml.formulas import FormulaResults, SheetFormula, sheets_with_formulas
from ..support.ooxml.package import MAIN, damage_reported
from . import dialect
from .batching import CallBatches
from .calls import plain_calls, with_at_signs
from .screening import is_simple, obstacle

_WRAPPER = "XL_INVENTORY_CELL"
_ERRORS = {
    "Null": ("#NULL!", "two ranges do not meet"),
    "Div": ("#DIV/0!", "a division by zero"),
    "Value": ("#VALUE!", "a value of the wrong kind"),
    "Ref": ("#REF!", "a reference to cells that are not there"),
    "Name": ("#NAME?", "a function or name that the engine does not know"),
    "Num": ("#NUM!", "a number that is out of range"),
    "Na": ("#N/A", "a value that is not available"),
    "Spill": ("#SPILL!", "the result needs cells that are not empty"),
    "Calc": ("#CALC!", "an empty array"),
    "Circ": ("#REF!", "a circular reference"),
}
_KINDS = {code: kind for kind, (code, _) in reversed(_ERRORS.items())}
_MOST_CELLS, _MOST_ROUNDS = 10_000, 20  # the engine holds no larger array
_OUTSIDE = CellError("#N/A", "the array formula has more cells than its result")


def _from_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [_from_engine(each) for each in value]
    if isinstance(value, dict):
        return CellError(*_ERRORS.get(value.get("kind", ""), ("#VALUE!", "something that the engine cannot do")))
    return value


def _to_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [_to_engine(each) for each in value]
    return {"type": "Error", "kind": _KINDS[value.code]} if isinstance(value, CellError) else value


def fitted(rows: Rows, area: Area) -> Rows:
    """A result in an array formula's cells: a single row or column repeats, and the rest is cut or #N/A."""

    def at(cells: list[Any], index: int, beyond: Any) -> Any:
        return cells[0] if len(cells) == 1 else cells[index] if index < len(cells) else beyond

    return [[at(at(rows, i, [_OUTSIDE]), j, _OUTSIDE) for j in range(area.columns)] for i in range(area.rows)]


def plain_results(book: Book) -> FormulaResults:
    """With no wrappers, so with no arrays, no functions of ours and no reasons for errors."""
    engine = formualizer.Workbook.from_bytes(book.to_bytes(), backend="calamine")
    engine.evaluate_all()
    return [
        (each, [[_from_engine(engine.get_value(each.sheet, each.area.row + 1, each.area.column + 1))]])
        for sheet in sheets_with_formulas(book)
        for each in sheet.formulas(lambda _: True)
    ]


def _loaded(content: bytes, backend: str, call: Callable[..., Any], finish: Callable[[float, Any], Any]) -> Any:
    """An engine that hands our functions to `call`, with their names, and each formula's value to `finish`."""
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # a function's reasons must reach the wrapper that is called next
    config = formualizer.WorkbookConfig(eval_config=settings)
    engine = formualizer.Workbook.from_bytes(content, backend=backend, config=config)
    engine.set_temporal_egress("serial")
    for name in functions.registry():
        engine.register_function(name, partial(call, name), min_args=0, max_args=255)
    engine.register_function(_WRAPPER, finish, min_args=0, max_args=255)
    return engine


def _first_cell(_: float, value: Any) -> Any:
    return value[0][0] if isinstance(value, list) and value else value


class Evaluation:
    """The value of every cell of a workbook."""

    def __init__(self, content: bytes, name: str) -> None:
        self.formulas: list[SheetFormula] = []
        self._shapes: dict[int, tuple[int, int]] = {}
        self._reasons: dict[tuple[int, int, int], CellError] = {}
        self._latest: Any = None
        self._large: dict[int, Rows] = {}
        self._unreadable: dict[int, CellError] = {}
        with damage_reported(name):
            book = Book(content, name)
            self._mark = date_systems.MARK if book.counts_from_1904() else ""
            tables = dialect.tables_in(book)
            self._prepare(book, tables)
            scratch = book.to_bytes()
        try:
            self._run(scratch, "umya" if tables else "calamine")
        except (KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except BaseException as error:  # the engine raises many kinds, Rust panics among them
            raise FileError(f"{name} cannot be recalculated by the embedded engine: {error}") from error

    def _prepare(self, book: Book, tables: dict[str, dialect.Table]) -> None:
        names = frozenset(each.get("name", "").lower() for each in book.xml(book.part).iter(f"{MAIN}definedName"))
        for sheet in sheets_with_formulas(book):
            named = dialect.formula_names(book, sheet.name)
            for formula in sheet.formulas(lambda text: not tables and is_simple(text)):
                index, cell = len(self.formulas), sheet.cells[formula.area.row, formula.area.column]
                self.formulas.append(formula)
                if formula.kind == "simple":
                    continue
                element = cell.find(f"{MAIN}f")
                if formula.kind == "dataTable":
                    cell.remove(element)
                    continue
                text = dialect.names_spelled_out(formula.text, formula.area, named)
                text = with_at_signs(plain_calls(dialect.this_row_resolved(text, sheet.name, formula.area, tables)))
                if error := obstacle(text, names):
                    text, self._unreadable[index] = error.code, error
                sheet.clear_values(formula.area)
                cell.attrib.pop("cm", None)
                element.attrib.clear()
                element.text = f"{_WRAPPER}({index},{text})"

    def _run(self, content: bytes, backend: str) -> None:
        self._batches = CallBatches(formula.text for formula in self.formulas)
        if self._batches.is_worthwhile():
            _loaded(content, backend, self._batches.collect, _first_cell).evaluate_all()
            self._batches.solve()
        self._engine = _loaded(content, backend, self._call, self._finish)
        placed: dict[int, Rows] = {}
        for _ in range(_MOST_ROUNDS):
            self._engine.evaluate_all()
            if self._large == placed:
                return
            for index, rows in self._large.items():
                self._place(self.formulas[index], rows, placed.get(index))
            placed = dict(self._large)
        raise ValueError("large array formulas depend on one another in a circle")

    def _place(self, formula: SheetFormula, rows: Rows, earlier: Rows | None) -> None:
        """A large array's cells after the first become plain values, for the formulas that read them."""
        area = formula.area
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if (i or j) and cell != (earlier[i][j] if earlier else ""):
                    self._engine.set_value(formula.sheet, area.row + i + 1, area.column + j + 1, _to_engine(cell))

    def _call(self, name: str, *arguments: Any) -> Any:
        self._latest = self._batches.result(name, arguments)
        if self._latest is None:
            self._latest = functions.call(name + self._mark, _from_engine(list(arguments)))
        return _to_engine(self._latest)

    def _finish(self, number: float, value: Any) -> Any:
        index, ours, self._latest = int(number), self._latest, None
        formula = self.formulas[index]
        if type(value) is float and formula.kind == "plain":
            self._shapes[index] = 1, 1
            return value
        rows = _from_engine(value if isinstance(value, list) and value else [[value]])
        rows = fitted(rows, formula.area) if formula.kind == "array" else rows
        own = fitted(ours if isinstance(ours, list) else [[ours]], Area(0, 0, len(rows), len(rows[0])))
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if isinstance(cell, CellError):
                    is_ours = isinstance(own[i][j], CellError) and own[i][j].code == cell.code
                    self._reasons[index, i, j] = self._unreadable.get(index) or (own[i][j] if is_ours else cell)
        self._shapes[index] = len(rows), len(rows[0])
        if formula.kind == "array" and len(rows) * len(rows[0]) > _MOST_CELLS:
            self._large[index] = [
                [self._reasons[index, i, j] if isinstance(cell, CellError) else cell for j, cell in enumerate(row)]
                for i, row in enumerate(rows)
            ]
            return _to_engine(rows[0][0])
        return _to_engine(rows if self._shapes[index] != (1, 1) else rows[0][0] if rows[0][0] is not None else 0.0)

    def _value(self, sheet: str, row: int, column: int) -> Cell:
        """One cell's value."""
        return _from_engine(self._engine.get_value(sheet, row + 1, column + 1))

    def results(self) -> FormulaResults:
        """Each formula's values; none for a what-if data table."""
        return [
            (each, [] if each.kind == "dataTable" else self._result(i, each)) for i, each in enumerate(self.formulas)
        ]

    def _result(self, index: int, formula: SheetFormula) -> Rows:
        if index in self._large:
            return self._large[index]
        area, first = formula.area, self._value(formula.sheet, formula.area.row, formula.area.column)
        if formula.kind == "simple":
            return [[0.0 if first is None else first]]
        if index not in self._shapes or (isinstance(first, CellError) and first.code == "#SPILL!"):
            return fitted([[first]], area) if formula.kind == "array" else [[first]]

        def at(i: int, j: int) -> Cell:
            value = self._value(formula.sheet, area.row + i, area.column + j)
            known = self._reasons.get((index, i, j))
            is_known = isinstance(value, CellError) and known and known.code == value.code
            return known if is_known else 0.0 if value is None else value

        height, width = self._shapes[index]
        return [[at(i, j) for j in range(width)] for i in range(height)]
