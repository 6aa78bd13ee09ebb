"""Users' files as item lists. A file's format is told by its content, because exports are often misnamed."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import FileError, InventoryError, show
from ..planning.catalog import all_inputs
from ..support.cells import UNSTORED
from ..support.csv_text import unquoted
from ..support.files import PathLike, read_bytes
from ..support.ooxml.package import OLE_MAGIC
from .columns.header_rows import header_score, names_in
from .columns.layout import ItemList, find_list
from .columns.matching import is_our_plan
from .columns.planner_sheet import SAMPLE
from .columns.row_kinds import number_in
from .corrections import header_row
from .files.grid import Grid
from .files.spreadsheet import Spreadsheet
from .files.text import read_text
from .history.as_list import is_history
from .history.fields import QUANTITIES
from .history.long_text import long_history
from .options import Options
from .settings import TABLES, list_of, merge_options, options_in

_OUR_MARKS = ("xl_inventory calculator", "Made by xl_inventory", SAMPLE)
_WORKBOOK_STARTS = (b"PK\x03\x04", OLE_MAGIC)
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")


Recalculate = Callable[[bytes, str], bytes]
Rank = Callable[[set[str]], tuple[int, ...]]
"""How well a sheet suits, from the fields that it has."""


def as_item_list(names: set[str]) -> tuple[int, ...]:
    """Demand counts most, then the other inputs that every model needs."""
    costs = sum(bool(names & each) for each in ({"setup_cost"}, {"holding_cost", "carrying_rate"}))
    return "demand" in names, costs


def as_history(names: set[str]) -> tuple[int, ...]:
    """Dated quantities, or else period columns with as little else as may be."""
    return "date" in names and bool(names & set(QUANTITIES)), "demand" in names, -len(names)


def as_open_orders(names: set[str]) -> tuple[int, ...]:
    """Dates on which something is due, and no stock."""
    return "on_hand" not in names, "due_date" in names, "on_order" in names


def beside_history(names: set[str]) -> tuple[int, ...]:
    """A list that need have no demand."""
    return not as_history(names)[0], len(names & all_inputs().keys() - {"demand"}), "demand" not in names


def with_costs(names: set[str]) -> tuple[int, ...]:
    """A table of further inputs."""
    return (len(names & all_inputs().keys() - {"demand"}),)


class ItemFile:
    """A user's file, opened once however many of its sheets are asked for."""

    def __init__(self, path: PathLike, recalculate: Recalculate | None = None) -> None:
        """`recalculate` stores the values of an .xlsx file's formulas, if it has none."""
        self.name, self._content, self._recalculate = Path(path).name, read_bytes(path), recalculate
        self._book = Spreadsheet(self._content, self.name) if self._content.startswith(_WORKBOOK_STARTS) else None
        self._recalculated: Spreadsheet | None = None

    def table(self, options: Options, rank: Rank = as_item_list) -> ItemList:
        """The sheet that the options name, or else the one that ranks highest."""
        items = self._from_workbook(self._book, options, rank) if self._book else self._from_text(options, rank)
        if not len(items.rows) and rank is not as_open_orders:  # there may well be none
            raise FileError(f"{self.name} has no items below its header.")
        return items

    @property
    def sheet_names(self) -> list[str]:
        """None for a text file."""
        return list(self._book.sheet_names) if self._book else []

    def grid(self, sheet: str | None, options: Options) -> Grid:
        """A sheet's cells as they are; with no name, the first's."""
        if self._book is None:
            return read_text(self._content, self.name, options.encoding, lambda row: 3 * (header_row([row]) == 0))
        return self._book.grid(self._book.sheet_called(sheet) if sheet else self._book.visible_names[0])

    def _from_text(self, options: Options, rank: Rank) -> ItemList:
        content, name = self._content, self.name
        if Path(name).suffix.lower() in _WORKBOOK_SUFFIXES and not any(mark in content[:2000] for mark in b",;\t"):
            raise FileError(f"{name} is damaged, or is not a workbook.")
        if options.sheet is not None:
            raise FileError(f"--sheet is {show(options.sheet)}, but {name} is a text file, which has no sheets.")
        if (lines := long_history(content, name, options)) and (rank is as_history or is_history(lines, options)):
            return lines
        grid = read_text(content, name, options.encoding, lambda row: header_score(row, options))
        if grid.cells.size and is_our_plan(grid.cells[0].tolist()) and b"'" in content:
            grid = replace(grid, cells=np.frompyfunc(lambda cell: cell and unquoted(cell), 1, 1)(grid.cells))
        return find_list(grid, options)

    def _from_workbook(self, book: Spreadsheet, options: Options, rank: Rank) -> ItemList:
        items = _chosen_list(book, options, rank)
        if self._recalculate and book.is_xlsx and book.has_unstored and (items.grid.cells == UNSTORED).any():
            try:
                if self._recalculated is None:
                    self._recalculated = Spreadsheet(self._recalculate(self._content, self.name), self.name)
                items = _chosen_list(self._recalculated, options, rank)
                items.remarks.append("Formulas with no stored value were recalculated.")
            except InventoryError as error:
                items.remarks.append(f"Formulas with no stored value could not be recalculated: {error}")
        items.is_one_of_several = len(book.sheet_names) > 1
        return items

    def with_settings(self, options: Options) -> tuple[Options, str | None]:
        """The options, with those of the list's settings sheet beneath them if there is one, and its name."""
        book = self._book
        if book is None or len(book.sheet_names) < 2:
            return options, None
        grids = (book.grid(name) for name in book.sheet_names if list_of(book.cell(name, 1, 0)))
        found = {source: grid for grid in grids if (source := _settings_of(grid)) in book.sheet_names and source}
        if len(found) > 1 and options.sheet is None:
            names = " and ".join(map(show, found))
            raise FileError(f'{names} each have settings: choose one with --sheet "{min(found)}".')
        sheet = next(iter(found), None) if options.sheet is None else book.sheet_called(options.sheet)
        if sheet not in found:
            return options, None
        own = options_in(found[sheet].cells.tolist())
        sheets: dict[str, Any] = {name: f":{value}" for name in TABLES if (value := getattr(own, name))}
        own = replace(own, sheet=sheet, more_inputs=[f":{name}" for name in own.more_inputs], **sheets)
        return merge_options(options, own), found[sheet].name

    def sheets_with(self, wanted: Collection[str], used: Collection[str]) -> dict[str, set[str]]:
        """The sheets not yet `used` that have `wanted` fields, and which. Sales by date are a "history"."""
        found = {}
        for name in self._book.visible_names if self._book else ():
            with suppress(FileError):
                if self._book and name not in used:
                    items = find_list(self._book.grid(name), Options())
                    names = names_in(items.headers, Options())
                    names = {"history"} if as_history(names)[0] and "demand" in wanted else names & set(wanted)
                    if names and not _is_ours(items):
                        found[name] = names
        return found


def _chosen_list(book: Spreadsheet, options: Options, rank: Rank) -> ItemList:
    if options.sheet is not None:
        return find_list(book.grid(book.sheet_called(options.sheet)), options)
    grids = [grid for name in book.visible_names if (grid := book.grid(name)).cells.size and not _settings_of(grid)]
    grids = [grid for grid in grids if header_row(grid.cells[:5]) is None] or grids
    lists, failure = [], FileError(f"{book.name} has no cells with anything in them.")
    for grid in grids:
        try:
            lists.append(find_list(grid, options))
        except FileError as error:
            failure = error
    if not lists:
        raise failure
    ranks = [
        (_has_numbers(items) or rank is beside_history, *rank(names_in(items.headers, options) | set(options.values)))
        for items in lists
    ]
    best = [items for items, own in zip(lists, ranks, strict=True) if own == max(ranks)]
    if len(best) > 1:  # a calculator, or a plan drawn beside its list, is not what was meant
        best = [items for items in best if not _is_ours(items)] or best
    if len(best) > 1 and rank is as_item_list and not any(max(ranks)[1:]):  # such as a stock list beside its sales
        ranks = [beside_history(names_in(items.headers, options)) for items in best]
        best = [items for items, own in zip(best, ranks, strict=True) if own == max(ranks) or not max(ranks)[1]]
        ranks = [(True, max(ranks)[1])]
    if len(best) > 1:
        names = ", ".join(show(items.grid.name) for items in best)
        what = "each look like an item list" if any(max(ranks)[1:]) else "have no headers that are recognised"
        raise FileError(f'The sheets {names} {what}: choose one with --sheet "{best[0].grid.name}".')
    return best[0]


def _settings_of(grid: Grid) -> str | None:
    return list_of(grid.cells[1, 0]) if len(grid.cells) > 1 and grid.cells.size else None


def _is_ours(items: ItemList) -> bool:
    cells = items.grid.cells.T if items.across else items.grid.cells
    return any(isinstance(cell, str) and cell.startswith(_OUR_MARKS) for cell in cells[:200, 0])


def _has_numbers(items: ItemList) -> bool:
    return any(number_in(cell) is not None or cell == UNSTORED for column in items.columns for cell in column[:20])
