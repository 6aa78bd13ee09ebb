"""Users' files as item lists. A file's format is told by its content, because exports are often misnamed."""

from collections.abc import Callable
from pathlib import Path

from ..errors import FileError, InventoryError, show
from ..support.cells import UNSTORED
from ..support.files import PathLike, read_bytes
from ..support.ooxml.package import OLE_MAGIC
from .columns.layout import ItemList, find_list, names_in
from .columns.row_kinds import number_in
from .files.spreadsheet import Spreadsheet
from .files.text import read_text
from .options import Options

_OUR_MARKS = ("xl_inventory calculator", "Made by xl_inventory")
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")


def read_item_file(
    path: PathLike, options: Options, recalculate: Callable[[bytes, str], bytes] | None = None
) -> ItemList:
    """The item list in a file. `recalculate` stores the values of an .xlsx file's formulas, if it has none."""
    content, name = read_bytes(path), Path(path).name
    if content.startswith((b"PK\x03\x04", OLE_MAGIC)):
        items = _from_spreadsheet(content, name, options, recalculate)
    elif Path(path).suffix.lower() in _WORKBOOK_SUFFIXES and not any(mark in content[:2000] for mark in b",;\t"):
        raise FileError(f"{name} is damaged, or is not a workbook.")
    elif options.sheet is not None:
        raise FileError(f"--sheet is {show(options.sheet)}, but {name} is a text file, which has no sheets.")
    else:
        items = find_list(read_text(content, name, options.encoding, lambda row: len(names_in(row, options))), options)
    if not len(items.rows):
        raise FileError(f"{name} has no items below its header.")
    return items


def _from_spreadsheet(
    content: bytes, name: str, options: Options, recalculate: Callable[[bytes, str], bytes] | None
) -> ItemList:
    book = Spreadsheet(content, name)
    items = _chosen_list(book, options)
    if recalculate and book.is_xlsx and book.has_unstored and (items.grid.cells == UNSTORED).any():
        try:
            items = _chosen_list(Spreadsheet(recalculate(content, name), name), options)
            items.remarks.append("Formulas with no stored value were recalculated.")
        except InventoryError as error:
            items.remarks.append(f"Formulas with no stored value could not be recalculated: {error}")
    if len(book.sheet_names) > 1:
        items.remarks.insert(0, f"Read the sheet {show(items.grid.name)}.")
    return items


def _chosen_list(book: Spreadsheet, options: Options) -> ItemList:
    if options.sheet is not None:
        return find_list(book.grid(book.sheet_called(options.sheet)), options)
    grids = [grid for name in book.visible_names if (grid := book.grid(name)).cells.size]
    lists, failure = [], FileError(f"{book.name} has no cells with anything in them.")
    for grid in grids:
        try:
            lists.append(find_list(grid, options))
        except FileError as error:
            failure = error
    if not lists:
        raise failure
    ranks = [_rank(items, options) for items in lists]
    best = [items for items, rank in zip(lists, ranks, strict=True) if rank == max(ranks)]
    if len(best) > 1:  # a calculator, or a plan drawn beside its list, is not what was meant
        best = [items for items in best if not _is_ours(items)] or best
    if len(best) > 1:
        names = ", ".join(show(items.grid.name) for items in best)
        what = "each look like an item list" if max(ranks)[1] else "have no headers that are recognised"
        raise FileError(f'The sheets {names} {what}: choose one with --sheet "{best[0].grid.name}".')
    return best[0]


def _is_ours(items: ItemList) -> bool:
    cells = items.grid.cells.T if items.across else items.grid.cells
    return any(isinstance(cell, str) and cell.startswith(_OUR_MARKS) for cell in cells[:60, 0])


def _rank(items: ItemList, options: Options) -> tuple[bool, int]:
    """Whether a list has numbers in it, and how many of the three inputs that every model needs."""
    names = names_in(items.headers, options) | set(options.values)
    has_numbers = any(
        number_in(cell) is not None or cell == UNSTORED for column in items.columns for cell in column[:20]
    )
    return has_numbers, sum(
        bool(names & each) for each in ({"demand"}, {"setup_cost"}, {"holding_cost", "carrying_rate"})
    )
