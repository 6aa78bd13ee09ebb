"""A list in an open workbook, and the sheets that belong to it."""

from contextlib import suppress
from dataclasses import dataclass, replace

from ..errors import InputError, InventoryError, show
from ..reading import corrections
from ..reading.columns.header_rows import names_in
from ..reading.columns.layout import ItemList, find_list
from ..reading.files.grid import TOP_ROWS, Grid
from ..reading.history.as_list import has_lines
from ..reading.open_orders.fields import are_open_orders
from ..reading.options import Options
from ..reading.settings import TABLES, list_of, options_in
from ..reading.sources import Sources
from ..support.cells import Area, Cell, Rows
from ..workbook import corrections_sheet, theme
from ..workbook.calculators.stored import READ_AREA, read_calculator
from ..workbook.ownership import free_name, mark_for, source_of
from ..workbook.sheet import Sheet
from .open_book import OpenBook, marks_of

_TOP_OF_A_SHEET = Area(0, 0, TOP_ROWS, 60)


def subject_of(book: OpenBook, marks: dict[str, Cell]) -> str:
    """The sheet in view or, if that is one of ours, the sheet that it was made from or for."""
    active = book.active_sheet()
    source = source_of(marks.get(active)) or list_of(marks.get(active))
    if source not in marks and list_of(marks.get(active)):
        raise InputError(f"These settings are for the sheet {show(source)}, which is gone: give your list that name.")
    if active == corrections.SHEET:
        lists = {name for mark in marks.values() if (name := source_of(mark) or list_of(mark)) in marks and name}
        if len(lists) != 1:
            raise InputError("Go to the sheet with your item list, and press the button there.")
        return min(lists)
    return source if source is not None and source in marks else active


@dataclass
class ListBook:
    """`marks` are what each sheet has where ours have their mark."""

    book: OpenBook
    marks: dict[str, Cell]
    name: str

    @classmethod
    def in_view(cls, book: OpenBook) -> "ListBook":
        """The list that the sheet in view is, or belongs to."""
        marks = marks_of(book)
        return cls(book, marks, subject_of(book, marks))

    @property
    def settings(self) -> str | None:
        """The name of its settings sheet."""
        return next((sheet for sheet, mark in self.marks.items() if list_of(mark) == self.name), None)

    @property
    def others(self) -> list[str]:
        """The user's other sheets."""
        own = (self.name, corrections.SHEET)
        return [
            sheet for sheet, mark in self.marks.items() if sheet not in own and not (source_of(mark) or list_of(mark))
        ]

    @property
    def has_our_corrections(self) -> bool:
        """Whether the sheet of that name is laid out as we draw it."""
        return self.marks.get(corrections.SHEET) == corrections_sheet.MARK

    def options(self) -> Options:
        """What its settings say."""
        return options_in(self.book.read(self.settings, None)) if self.settings else Options()

    def drawn(self, kind: str) -> str | None:
        """The name of its sheet of that kind, if it has one."""
        return name if (name := free_name(self.name, kind, self.marks)) in self.marks else None

    def cells_of(self, kind: str) -> Rows:
        """Those of its sheet of that kind; none if it has no such sheet."""
        return self.book.read(name, None) if (name := self.drawn(kind)) else []

    def start(self, kind: str, title: str) -> Sheet:
        """An empty sheet to stand beside it."""
        return theme.titled(free_name(self.name, kind, self.marks), title, mark_for(self.name))

    def make_room(self) -> bool:
        """Go on in a new workbook, if this one can hold no more sheets. Returns whether it did."""
        if not self.book.holds_one_sheet():
            return False
        self.book.go_on_in_new_workbook(self.name)
        self.marks = {self.name: self.marks[self.name]}
        return True

    def sources(self, options: Options, tables: list[ItemList]) -> tuple[Sources, Options]:
        """Adds each table to `tables` as it is read."""
        named = {key: sheet for key in TABLES if (sheet := getattr(options, key))}
        for sheet in (self.name, *options.more_inputs, *named.values()):
            tables.append(self._table(sheet, options))
        count, earlier = 1 + len(options.more_inputs), self.cells_of("plan")
        found = dict(zip(named, tables[count:], strict=True))
        sources = Sources(
            tables[0], tables[1:count], found.get("history"), found.get("open_orders"), self._corrections(),
            Grid.from_rows(earlier) if earlier else None,
        )  # fmt: skip
        return sources, replace(options, interface="button")

    def proposals(self) -> dict[str, str]:
        """By the label of its setting, the one other sheet that looks like sales, and like open orders."""
        found: dict[str, list[str]] = {"Sales history": [], "Open orders": []}
        for sheet in self.others:
            with suppress(InventoryError):
                table = find_list(Grid.from_rows(self.book.read(sheet, _TOP_OF_A_SHEET), sheet), Options())
                if are_open_orders(table.headers):
                    found["Open orders"].append(sheet)
                elif has_lines(table, Options()) or names_in(table.headers, Options()) - {
                    "description",
                    "category",
                } == {"item", "demand"}:
                    found["Sales history"].append(sheet)
        return {label: sheets[0] for label, sheets in found.items() if len(sheets) == 1}

    def _corrections(self) -> Grid | None:
        cells = self.book.read(corrections.SHEET, None) if corrections.SHEET in self.marks else []
        if (top := corrections.header_row(cells)) is None:
            return None
        grid, j = (
            Grid.from_rows(cells, corrections.SHEET),
            [str(cell).lower().strip() for cell in cells[top]].index("value"),
        )
        places = [(i, j) for i in range(top + 1, len(cells)) if isinstance(cells[i][j], int | float)]
        grid.formats = dict(zip(places, self.book.number_formats(corrections.SHEET, places), strict=True))
        return grid

    def _table(self, name: str, options: Options) -> ItemList:
        if name not in self.marks:
            raise InputError(f"The settings name the sheet {show(name)}, but there is none of that name.")
        cells = self.book.read(name, None)
        if read_calculator(name, [row[: READ_AREA.columns] for row in cells[: READ_AREA.rows]]):
            raise InputError(
                f"The sheet {name} is a calculator. Go to the sheet with your item list, and press it there."
            )
        table = find_list(Grid.from_rows(cells, name), options)
        if not len(table.rows):
            if name == options.open_orders:
                return table
            raise InputError(f"The sheet {name} has no items below its header.")
        firsts = [next((i for i, cell in enumerate(column) if cell not in (None, "")), 0) for column in table.columns]
        places = [(int(table.rows[i]), j) for i, j in zip(firsts, table.grid_columns, strict=True)]
        table.formats = dict(
            enumerate(self.book.number_formats(name, [p[::-1] if table.across else p for p in places]))
        )
        return table
