"""Workbooks of every format as grids.

calamine reads values quickly, but gives an error cell and an uncalculated formula as empty. `hidden_cells` finds
those, so that they are never taken as blanks.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from ...errors import FileError, InventoryError, show
from ...support.cells import UNSTORED
from ...support.ooxml.book import Book
from ...support.ooxml.package import OLE_MAGIC, open_zip, refuse_if_locked
from .grid import Grid
from .hidden_cells import Hidden, scan_ods, scan_xls, scan_xlsx

_LARGE = 1_000_000  # bytes


class Spreadsheet:
    """An .xlsx, .xlsm, .xls or .ods file."""

    def __init__(self, content: bytes, name: str) -> None:
        self.name, self.content = name, content
        self._grids: dict[str, Grid] = {}
        self._book: Book | None = None
        self._scanned: dict[str, Hidden] = {}
        self.has_unstored = False
        refuse_if_locked(content, name)
        with self._reading():
            if content.startswith(OLE_MAGIC):
                self._scanned = scan_xls(content)
            elif "content.xml" in (archive := open_zip(content, name)).namelist():
                if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                    raise PasswordError
                self._scanned = scan_ods(archive)
            elif "encrypted-package" in archive.namelist():
                raise PasswordError
            else:
                self._book = Book(content, name)
            self._values = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self.is_xlsx = self._book is not None
        sheets = [sheet for sheet in self._values.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.sheet_names = [sheet.name for sheet in sheets]
        self.visible_names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InventoryError, KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except BaseException as error:  # the readers raise many kinds on a damaged file, Rust panics among them
            if isinstance(error, PasswordError) or "encrypted" in str(error):
                raise FileError(f"{self.name} is password-protected: save a copy without the password.") from None
            raise FileError(f"{self.name} is damaged, or is not a workbook ({error}).") from error

    def sheet_called(self, wanted: str) -> str:
        """The sheet with this name, in any case, or with this number counted from 1."""
        numbered = {str(number): name for number, name in enumerate(self.sheet_names, 1)}
        found = (numbered | {name.strip().casefold(): name for name in self.sheet_names}).get(wanted.strip().casefold())
        if found is None:
            raise FileError(f"--sheet is {show(wanted)}, but the sheets are {', '.join(map(show, self.sheet_names))}.")
        return found

    def grid(self, sheet: str) -> Grid:
        """One sheet's cells, from A1. Each sheet is parsed once."""
        if sheet not in self._grids:
            self._grids[sheet] = self._parsed(sheet)
        return self._grids[sheet]

    def cell(self, sheet: str, row: int, column: int) -> Any:
        """One value, or None. In a large file only sheets named "settings" are opened for it."""
        if "settings" not in sheet.lower() and len(self.content) > _LARGE:
            return None
        cells = self.grid(sheet).cells
        return cells[row, column] if row < len(cells) and column < cells.shape[1] else None

    def _parsed(self, sheet: str) -> Grid:
        with self._reading():
            hidden = scan_xlsx(self._book, sheet) if self._book else self._scanned.get(sheet, Hidden({}, {}))
            rows: list[list[Any]] = self._values.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        for (row, column), error in hidden.errors.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [None] * (column + 1 - len(rows[row]))
            rows[row][column] = error
        self.has_unstored |= UNSTORED in hidden.errors.values()
        grid = Grid.from_rows(rows, sheet)
        grid.formats = hidden.formats
        return grid
