"""A sheet described without reference to any host. Rows and columns count from 0."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, Literal

from ..support.cells import Area, Cell, Rows, address, as_serial, bounds_of
from ..support.ooxml.cell_xml import Calculated

FIRST_HIDDEN = 78
DATE_FORMAT = "yyyy-mm-dd"
_USUAL_SIZE = 9  # points. At this size, a character of our font is about as wide as a unit of a column's width
_LINE_SPACING = 1.5  # the height of a line, as a multiple of the font's size, with some room to spare
_MOST_DOTS = 24  # more run together on a chart of the usual width


@dataclass(frozen=True)
class Style:
    """How cells look. Colours are RRGGBB."""

    number_format: str = "General"
    bold: bool = False
    italic: bool = False
    size: int = _USUAL_SIZE
    color: str = "1F2933"
    fill: str | None = None
    align: Literal["left", "center", "right"] | None = None
    wrap: bool = False
    lined: bool = False
    """A thin line under each cell."""
    indent: int = 0

    def but(self, **changes: Any) -> "Style":
        """The style with some changes."""
        return replace(self, **changes)


@dataclass(frozen=True)
class Formula:
    """A formula without its "=". With a `shape` it is an array formula: see `Sheet.put_array`."""

    text: str
    shape: tuple[int, int] | None = None
    across: int = 1
    """How many cells of its row it fills, as if copied to the right. A file stores it once."""


def following(text: str, inputs: Sequence[Area]) -> Formula:
    """A formula that shows part of a hidden array, and that itself depends on the array's `inputs`.

    LibreOffice does not pass a change on through an array that it has not yet calculated, and would leave the
    stored value standing.
    """
    mentions = "+".join(f"ROWS({area.a1(fixed=True)})" for area in inputs)
    return Formula(f"IF({mentions},{text})")


def shown_from_array(cell: str, if_blank: str) -> str:
    """The text of a formula that shows a cell of a function's table, or the text `if_blank` where that is blank.

    LibreOffice finds no text in an add-in's table equal to another, not even to "". Joining it to "" makes it an
    ordinary text, which users can then count and look up.
    """
    return f'IF(LEN({cell})=0,"{if_blank}",IF(ISTEXT({cell}),{cell}&"",{cell}))'


@dataclass(frozen=True)
class Block:
    """A rectangle of values in one style. Any text is text, whatever it starts with."""

    area: Area
    rows: Rows
    style: Style


@dataclass(frozen=True)
class Bulk:
    """Long columns at the foot of a sheet, which a file writer streams."""

    row: int
    columns: Sequence[Any]
    styles: Sequence[Style]


@dataclass(frozen=True)
class Chart:
    """A native chart over `place`. `series` has a column for each series, with its name in the first row."""

    kind: Literal["lines", "bars", "gantt"]
    """A gantt is stacked bars whose series come in threes: one that is not drawn, a setup and a run."""
    title: str
    place: Area
    x: Area
    series: Area
    x_title: str = ""
    y_title: str = ""
    x_format: str = "General"
    y_format: str = "#,##0"
    point: tuple[Area, Area] | None = None
    """One marked point: its x, and its name above its y."""
    x_most: float | None = None
    x_range: tuple[float, float] | None = None
    """The first and last of a long run of dates. Only a third series then has its points marked."""
    marks: tuple[tuple[Area, Area], ...] = ()
    """More points like `point`, which show their names. Only a file has them."""
    is_bare: bool = False
    """In a file, nothing but its lines and the axes' labels."""

    @property
    def columns(self) -> list[Area]:
        """Each series, with its name."""
        area = self.series
        return [Area(area.row, area.column + j, area.rows, 1) for j in range(area.columns)]

    @property
    def plotted(self) -> list[tuple[Area, Area]]:
        """The x cells and the column of each series, followed by those of the marked point."""
        pairs = [(self.x, column) for column in self.columns]
        if self.point:
            pairs.append(self.point)
        return pairs

    @property
    def has_legend(self) -> bool:
        """Whether there are series to tell apart."""
        return self.series.columns > 1 and self.kind != "gantt" and not self.is_bare

    def is_marked(self, number: int, x: Area) -> bool:
        """Whether a line's points get dots."""
        return number == 2 if self.x_range else x.rows <= _MOST_DOTS and not self.is_bare

    def counted_from(self, day_zero: float) -> "Chart":
        """The chart in a workbook whose dates count from that day."""
        return replace(self, x_range=self.x_range and (self.x_range[0] - day_zero, self.x_range[1] - day_zero))


@dataclass(frozen=True)
class Rule:
    """What may be typed into cells."""

    area: Area
    kind: Literal["decimal", "whole", "list", "none"]
    operator: str
    limits: tuple[str, ...]
    message: str
    prompt: str = ""
    """Shown while the cell is selected, in a file."""


@dataclass
class Sheet:
    """Everything on one sheet. Only a file has the fields after `hidden`; an open workbook is drawn without them."""

    name: str
    widths: dict[int, float] = field(default_factory=dict)
    """In characters."""
    heights: dict[int, float] = field(default_factory=dict)
    """In points."""
    blocks: list[Block] = field(default_factory=list)
    bulk: Bulk | None = None
    charts: list[Chart] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    frozen: tuple[int, int] | None = None
    """How many rows and columns stay in view."""
    filter: Area | None = None
    rules: list[Rule] = field(default_factory=list)
    """An open workbook gets only the lists."""
    redrawn: list[Area] = field(default_factory=list)
    """If there are any, an open workbook keeps the rest of the sheet as it is."""
    cursor: tuple[int, int] | None = None
    """The row and column of the cell that `OpenBook.write` selects, for the user to type in next."""
    hidden: list[int] = field(default_factory=list)
    folded: range = range(0)
    """Columns that the user can unfold."""
    folded_rows: range = range(0)
    column_styles: dict[int, Style] = field(default_factory=dict)
    highlights: list[tuple[Area, str, Style]] = field(default_factory=list)
    """Conditional formats: cells, a formula for the first of them, and the colours to use where it is true."""
    zoom: int = 100
    page_breaks: list[int] = field(default_factory=list)
    """The rows that start a printed page."""
    printed: Area | None = None
    """What is printed: on one page, unless it is a letter or a list with a filter."""
    is_letter: bool = False
    """Printed upright and with its breaks, from an open workbook too."""
    title_row: int | None = None
    """The row that is printed at the top of every page."""
    opens_first: bool = False
    is_hidden: bool = False
    names: dict[str, Area] = field(default_factory=dict)
    """Defined names, for the whole workbook."""
    button: Area | None = None
    """Where a workbook with macros has its sensitivity button."""

    def put(self, row: int, column: int, value: Cell | Formula, style: Style) -> Area:
        """Set one cell, or all the cells of an array formula."""
        rows, columns = (value.shape or (1, value.across)) if isinstance(value, Formula) else (1, 1)
        self.blocks.append(Block(Area(row, column, rows, columns), [[value]], style))
        return self.blocks[-1].area

    def put_row(self, row: int, column: int, values: Sequence[Cell], style: Style) -> Area:
        """Set cells from left to right."""
        self.blocks.append(Block(Area(row, column, 1, len(values)), [list(values)], style))
        return self.blocks[-1].area

    def put_column(self, row: int, column: int, values: Sequence[Cell], style: Style) -> Area:
        """Set cells from the top down."""
        area = Area(row, column, len(values), 1)
        if len(values):
            self.blocks.append(Block(area, [[value] for value in values], style))
        return area

    def put_array(self, row: int, text: str, shape: tuple[int, int]) -> Area:
        """Set an array formula in hidden columns, for plain formulas to show.

        LibreOffice recalculates every array formula on opening, so without the add-in a visible one would lose
        its stored values. It does the same to a formula whose stored value is empty text.
        """
        column = max(self.hidden, default=FIRST_HIDDEN - 1) + 1
        self.hidden += range(column, column + shape[1])
        return self.put(row, column, Formula(text, shape), Style())

    def show_array(self, column: int, source: Area, inputs: Area, style: Style) -> None:
        """Show one column of a hidden array, in the same rows."""
        shown = [following(address(*cell), [inputs]) for cell in source.cells()]
        self.put_column(source.row, column, shown, style)

    def put_text(self, area: Area, value: Cell | Formula, style: Style, lines: int = 0) -> None:
        """Wrapped text across merged cells, in a row as high as it needs."""
        self.put(area.row, area.column, value, style.but(wrap=True))
        self.merged.append(area)
        room = sum(self.widths.get(area.column + j, 9) for j in range(area.columns))
        text_width = len(str(value)) * style.size / _USUAL_SIZE
        lines = lines or 1 + int(text_width / room)
        needed = lines * _LINE_SPACING * style.size + 2
        self.heights[area.row] = max(self.heights.get(area.row, 15), needed)

    def extent(self) -> Area:
        """The area from A1 that holds all the sheet's cells and charts."""
        areas = [Area(0, 0), *(block.area for block in self.blocks), *self.merged]
        areas += [chart.place for chart in self.charts]
        if self.bulk:
            areas.append(Area(self.bulk.row, 0, len(self.bulk.columns[0]), len(self.bulk.columns)))
        return bounds_of(areas)

    def all_blocks(self, day_zero: float = 0) -> Iterator[Block]:
        """For an open workbook: the blocks, and the bulk as a block for each column, with None for a blank.

        Dates become numbers, counted from the workbook's `day_zero`.
        """
        return (_with_day_numbers(block, day_zero) for block in chain(self.blocks, self._bulk_blocks()))

    def _bulk_blocks(self) -> Iterator[Block]:
        for j, column in enumerate(self.bulk.columns if self.bulk else ()):
            if self.bulk and len(column):
                cells = [[None if cell == "" or cell != cell else cell] for cell in column.tolist()]
                if any(isinstance(cell, Calculated) for (cell,) in cells):  # a block is all formulas, or none
                    cells = [[_as_formula(cell)] for (cell,) in cells]
                yield Block(Area(self.bulk.row, j, len(cells), 1), cells, self.bulk.styles[j])


def _with_day_numbers(block: Block, day_zero: float) -> Block:
    """A column of the user's own dates has no date format yet, and gets one."""
    filled = (cell for row in block.rows for cell in row if cell is not None)
    style = block.style
    if isinstance(next(filled, None), datetime.date) and all(isinstance(cell, datetime.date) for cell in filled):
        style = style.but(number_format=DATE_FORMAT)

    def moved(cell: Cell) -> Cell:
        if isinstance(cell, datetime.date) and style.number_format != DATE_FORMAT:
            return f"{cell:%Y-%m-%d}"  # among texts, it would show as a bare number
        is_date = style.number_format == DATE_FORMAT and isinstance(cell, float | int | datetime.date)
        return as_serial(cell) - day_zero if is_date else as_serial(cell)

    return Block(block.area, [[*map(moved, row)] for row in block.rows], style)


def _as_formula(cell: Cell) -> Formula:
    """An empty one leaves its cell blank."""
    return Formula(cell.text if isinstance(cell, Calculated) else "" if cell is None else repr(cell))
