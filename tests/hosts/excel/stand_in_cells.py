"""The stand-in's ranges. Rows and columns count from 1, as in Excel."""

import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from openpyxl.utils import range_boundaries

from tests.hosts.excel.object_model import ComObject, Refused

_LAST_DAY = 2_958_465  # 9999-12-31
_LONGEST_TEXT = 32_767  # UTF-16 units
_INSIDE_HORIZONTAL = 12
_LOOKS = ("HorizontalAlignment", "IndentLevel", "VerticalAlignment", "WrapText")


class Rectangle(NamedTuple):
    rows: range
    columns: range

    @classmethod
    def at(cls, address):
        left, top, right, bottom = range_boundaries(address)
        return cls(range(top, bottom + 1), range(left, right + 1))

    def holds(self, place):
        row, column = place
        return row in self.rows and column in self.columns

    def places(self):
        return [[(row, column) for column in self.columns] for row in self.rows]


class Stroke(NamedTuple):
    """One change to the look of some cells. A name of None clears them."""

    areas: list[Rectangle]
    name: str | None
    value: Any = None


class Painter(ComObject):
    """The font, fill or a border of some cells. The sheet is told all that is set."""

    def __init__(self, kind, sheet, areas):
        super().__init__(kind, sheet.excel, sheet=sheet, areas=areas)

    def __setattr__(self, name, value):
        super().__setattr__(name, value)
        self.sheet.strokes.append(Stroke(self.areas, f"{self.kind}.{name}", value))


class Borders(ComObject):
    def Item(self, Index):
        """Both sides that the add-in uses are kept as the line under a cell."""
        if Index != _INSIDE_HORIZONTAL:
            return Painter("Border", self.sheet, [area._replace(rows=area.rows[-1:]) for area in self.areas])
        if any(len(area.rows) == 1 for area in self.areas):
            raise Refused("one row has no inside")
        return Painter("Border", self.sheet, [area._replace(rows=area.rows[:-1]) for area in self.areas])


class Range(ComObject):
    """One or more rectangles. As in Excel, only the first is read."""

    def __init__(self, sheet, areas):
        rows, columns = areas[0]
        super().__init__(
            "Range",
            sheet.excel,
            sheet=sheet,
            areas=areas,
            Row=rows.start,
            Column=columns.start,
            Count=len(rows) * len(columns),
            Left=60.0 * (columns.start - 1),
            Top=15.0 * (rows.start - 1),
            Width=60.0 * len(columns),
            Height=15.0 * len(rows),
            HasSpill=False,
        )

    def __setattr__(self, name, value):
        super().__setattr__(name, value)
        if name in _LOOKS:
            self.sheet.strokes.append(Stroke(self.areas, f"Range.{name}", value))

    def _part(self, rows, columns):
        return Range(self.sheet, [Rectangle(self.areas[0].rows[rows], self.areas[0].columns[columns])])

    def Item(self, RowIndex, ColumnIndex):
        return self._part(slice(RowIndex - 1, RowIndex), slice(ColumnIndex - 1, ColumnIndex))

    Rows = property(lambda self: self._part(slice(None), slice(1)))
    Columns = property(lambda self: self._part(slice(1), slice(None)))
    Font = property(lambda self: Painter("Font", self.sheet, self.areas))
    Interior = property(lambda self: Painter("Interior", self.sheet, self.areas))
    Borders = property(lambda self: Borders("Borders", self.excel, sheet=self.sheet, areas=self.areas))
    HasFormula = property(lambda self: (self.Row, self.Column) in self.sheet.formulas)
    HasArray = property(lambda self: bool(self._arrays()))
    CurrentArray = property(lambda self: Range(self.sheet, self._arrays()))

    def _arrays(self):
        return [area for area in self.sheet.arrays if area.holds((self.Row, self.Column))]

    def _all_places(self):
        return [place for area in self.areas for row in area.places() for place in row]

    def _get(self, read):
        rows = tuple(tuple(map(read, row)) for row in self.areas[0].places())
        return rows[0][0] if self.Count == 1 else rows

    def _paired(self, given):
        """Give each place with what is written to it."""
        if not isinstance(given, tuple):
            return [(place, given) for place in self._all_places()]
        (area,) = self.areas
        return [pair for row in zip(area.places(), given, strict=True) for pair in zip(*row, strict=True)]

    def _typed(self, place):
        value = self.sheet.values.get(place)
        code = self.sheet.formats.get(place, "")
        if isinstance(value, float) and "yy" in code:
            if value > _LAST_DAY:
                raise Refused("Out of present range")
            zero = (1904, 1, 1) if self.sheet.Parent.Date1904 else (1899, 12, 30)
            return datetime.datetime(*zero, tzinfo=datetime.UTC) + datetime.timedelta(value)
        return round(Decimal(value), 4) if isinstance(value, float) and "$" in code else value

    def _set_values(self, given):
        entered = [(place, _entered(cell)) for place, cell in self._paired(given)]
        self.sheet.change()
        for place, value in entered:
            self.sheet.formulas.pop(place, None)
            self.sheet.values.pop(place, None)
            if value is not None:
                self.sheet.values[place] = value

    def _set_formulas(self, given):
        self.sheet.change(has_formulas=True)
        self.sheet.formulas.update((place, text) for place, text in self._paired(given) if text)

    def _shared_format(self):
        codes = {self.sheet.formats.get(place, "General") for place in self._all_places()}
        return codes.pop() if len(codes) == 1 else None

    def _set_widths(self, width):
        if not 0 <= width <= 255:
            raise Refused("no column is that wide")
        self.sheet.widths.update((column, width) for area in self.areas for column in area.columns)

    def _set_heights(self, height):
        if not 0 <= height <= 409:
            raise Refused("no row is that high")
        self.sheet.heights.update((row, height) for area in self.areas for row in area.rows)

    Value = property(lambda self: self._get(self._typed))
    Value2 = property(lambda self: self._get(self.sheet.values.get), _set_values)
    Formula = property(lambda self: self._get(self.sheet.formulas.get), _set_formulas)
    NumberFormat = property(_shared_format, lambda self, code: self.sheet.formats.update(self._paired(code)))
    ColumnWidth = property(lambda self: self.sheet.widths.get(self.Column, 8.43), _set_widths)
    RowHeight = property(None, _set_heights)
    UseStandardHeight = property(None, lambda self, _: self.sheet.heights.clear())

    def Merge(self):
        self.sheet.merged.update(self.areas)

    def AutoFilter(self, Field):
        self.sheet.filter = self.areas[0]

    def Clear(self):
        (area,) = self.areas
        self.sheet.change()
        self.sheet.strokes.append(Stroke(self.areas, None))
        self.sheet.merged = {each for each in self.sheet.merged if not area.holds((each.rows[0], each.columns[0]))}
        for kept in (self.sheet.values, self.sheet.formulas, self.sheet.formats):
            for place in list(filter(area.holds, kept)):
                del kept[place]


def _entered(cell):
    """Give what a cell holds once this has been written to it."""
    if type(cell) in (float, bool):
        return cell
    assert type(cell) is str, f"Excel may not take a {type(cell).__name__}"
    assert cell[:1] in ("'", ""), "Excel would read this text as typed"
    if len(cell.encode("utf-16-le", "surrogatepass")) > 2 * _LONGEST_TEXT:
        raise Refused("the text is too long for a cell")
    return cell[1:] or None
