"""The tables that a plan is made from."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import show
from ..support.files import PathLike
from .columns.layout import ItemList
from .corrections import SHEET, header_row
from .files.grid import Grid
from .item_file import ItemFile, Rank, Recalculate, as_history, as_item_list, as_open_orders, beside_history, with_costs
from .options import Options


@dataclass(frozen=True)
class Sources:
    """A list, and the tables that come with it."""

    items: ItemList
    more_inputs: Sequence[ItemList] = ()
    history: ItemList | None = None
    open_orders: ItemList | None = None
    corrections: Grid | None = None
    earlier_plan: Grid | None = None
    """The list's last plan, where its workbook has one."""

    @property
    def tables(self) -> list[ItemList]:
        """All of them."""
        return [table for table in (self.items, *self.more_inputs, self.history, self.open_orders) if table is not None]


class SourceFiles:
    """The files of a list on disk, each opened once. `opening` is told of each before it is read."""

    def __init__(self, path: PathLike, recalculate: Recalculate, opening: Callable[[Path], None]) -> None:
        self._path, self._recalculate, self._opening = Path(path), recalculate, opening
        self._files: dict[Path, ItemFile] = {}
        self.main = self._open(self._path)

    def _open(self, path: Path) -> ItemFile:
        if (key := Path(os.path.abspath(path))) not in self._files:
            self._opening(path)
            self._files[key] = ItemFile(path, self._recalculate)
        return self._files[key]

    def _find(self, place: PathLike) -> tuple[ItemFile, str | None]:
        """`place` is FILE, FILE:SHEET, or :SHEET for a sheet of the list's own workbook."""
        whole = os.fspath(place)
        path, colon, sheet = whole.rpartition(":")
        if not colon or os.path.exists(whole) or "/" in sheet or "\\" in sheet:
            return self._open(Path(whole)), None
        return self._open(Path(path or self._path)), sheet

    def _other(self, place: PathLike, options: Options, rank: Rank) -> ItemList:
        file, sheet = self._find(place)
        return file.table(replace(options, sheet=sheet, values={}), rank)

    def _corrections(self, options: Options) -> Grid | None:
        """Those that are named, or else the workbook's own sheet of them."""
        if options.corrections is not None:
            file, sheet = self._find(options.corrections)
            return file.grid(sheet or (SHEET if SHEET in file.sheet_names else None), options)
        grid = self.main.grid(SHEET, options) if SHEET in self.main.sheet_names else None
        return grid if grid and header_row(grid.cells) is not None else None

    def read(self, options: Options) -> tuple[Sources, Options]:
        """The tables, and the options with those of the workbook's settings sheet beneath them."""
        options, settings = self.main.with_settings(options)
        items = self.main.table(options, as_item_list if options.history is None else beside_history)
        if settings:
            items.remarks.append(f"Used the settings on the sheet {show(settings)}.")
        history = None if options.history is None else self._other(options.history, options, as_history)
        lines = None if options.open_orders is None else self._other(options.open_orders, options, as_open_orders)
        more = [self._other(each, options, with_costs) for each in options.more_inputs]
        return Sources(items, more, history, lines, self._corrections(options)), options
