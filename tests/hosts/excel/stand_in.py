"""A stand-in for Excel's objects, under xlwings' real Windows engine. It keeps cells, and calculates nothing."""

import datetime
import re
from decimal import Decimal

from tests.hosts.excel.object_model import ComObject, Refused

_LAST_DAY = 2_958_465  # 9999-12-31


class Range(ComObject):
    def __init__(self, sheet, row, column, rows=1, columns=1):
        size = {"Left": 60.0 * column, "Top": 15.0 * row, "Width": 60.0 * columns, "Height": 15.0 * rows}
        plain = {"HasArray": False, "HasSpill": False, "ColumnWidth": 8.43, "Count": rows * columns}
        super().__init__("Range", sheet.excel, Worksheet=sheet, Row=row, Column=column, **size, **plain)
        self.shape = rows, columns

    def __call__(self, row, column):
        return Range(self.Worksheet, self.Row + row - 1, self.Column + column - 1)

    Rows = property(lambda self: Range(self.Worksheet, self.Row, self.Column, self.shape[0], 1))
    Columns = property(lambda self: Range(self.Worksheet, self.Row, self.Column, 1, self.shape[1]))
    HasFormula = property(lambda self: (self.Row, self.Column) in self.Worksheet.formulas)

    def places(self):
        return [[(self.Row + i, self.Column + j) for j in range(self.shape[1])] for i in range(self.shape[0])]

    def _get(self, read):
        rows = tuple(tuple(map(read, row)) for row in self.places())
        return rows[0][0] if self.shape == (1, 1) else rows

    def _given(self, value):
        rows = value if isinstance(value, list | tuple) else [[value] * self.shape[1]] * self.shape[0]
        return [pair for row in zip(self.places(), rows, strict=True) for pair in zip(*row, strict=True)]

    def _typed(self, place):
        value, code = self.Worksheet.values.get(place), self.Worksheet.formats.get(place, "")
        if isinstance(value, float) and "yy" in code:
            if value > _LAST_DAY:
                raise Refused("Out of present range")
            zero = (1904, 1, 1) if self.Worksheet.Parent.Date1904 else (1899, 12, 30)
            return datetime.datetime(*zero, tzinfo=datetime.UTC) + datetime.timedelta(value)
        return round(Decimal(value), 4) if isinstance(value, float) and "$" in code else value

    def _set_values(self, value):
        for place, cell in self._given(value):
            assert not isinstance(cell, str) or cell[:1] in ("'", ""), "Excel would read this text as typed"
            self.Worksheet.values[place] = (cell[1:] or None) if isinstance(cell, str) else float(cell)

    def _set_formulas(self, value):
        self.Worksheet.formulas.update(pair for pair in self._given(value) if pair[1])

    Value = property(lambda self: self._get(self._typed), _set_values)
    Value2 = property(lambda self: self._get(self.Worksheet.values.get))
    Formula = property(lambda self: self._get(self.Worksheet.formulas.get), _set_formulas)
    NumberFormat = property(
        lambda self: self.Worksheet.formats.get((self.Row, self.Column), "General"),
        lambda self, code: self.Worksheet.formats.update(self._given(code)),
    )

    def Clear(self):
        rows, columns = range(self.Row, self.Row + self.shape[0]), range(self.Column, self.Column + self.shape[1])
        for kept in (self.Worksheet.values, self.Worksheet.formulas, self.Worksheet.formats):
            for place in [place for place in kept if place[0] in rows and place[1] in columns]:
                del kept[place]


class Collection(ComObject):
    def __init__(self, kind, excel, **known):
        super().__init__(kind, excel, items=[], **known)

    Count = property(lambda self: len(self.items))

    def __iter__(self):
        return iter(list(self.items))

    def __call__(self, key):
        return self.items[key - 1] if isinstance(key, int) else next(each for each in self if each.Name == key)

    def new(self, kind, **known):
        self.items.append(made := ComObject(kind, self.excel, Delete=lambda: self.items.remove(made), **known))
        return made


class SeriesCollection(Collection):
    def NewSeries(self):
        return self.new("Series")


class ChartObjects(Collection):
    def Add(self, Left, Top, Width, Height):
        series = SeriesCollection("SeriesCollection", self.excel)
        series.new("Series", Name="a guess of Excel's")
        chart = ComObject("Chart", self.excel, SeriesCollection=lambda Index=None: series(Index) if Index else series)
        return self.new("ChartObject", Chart=chart)


class Worksheet(ComObject):
    def __init__(self, book, name, values=()):
        super().__init__("Worksheet", book.excel, Parent=book, Visible=-1, name=name, evaluated={})
        self.values, self.formulas, self.formats = dict(values), {}, {}
        self.charts = ChartObjects("ChartObjects", book.excel)

    def _rename(self, name):
        taken = [each.Name.lower() for each in self.Parent.Worksheets if each is not self]
        if not re.fullmatch(r"[^][:*?/\\]{1,31}", name) or name.lower() in taken:
            raise Refused(f"{name} cannot be a sheet's name")
        self.name = name

    Name = property(lambda self: self.name, _rename)
    Index = property(lambda self: self.Parent.Worksheets.items.index(self) + 1)
    Cells = Rows = property(lambda self: Range(self, 1, 1, 1_048_576, 16_384))
    UsedRange = property(
        lambda self: Range(self, 1, 1, *map(max, zip((1, 1), (1, 1), *self.values, *self.formats, strict=True)))
    )

    def Range(self, Cell1, Cell2):
        return Range(self, Cell1.Row, Cell1.Column, Cell2.Row - Cell1.Row + 1, Cell2.Column - Cell1.Column + 1)

    def ChartObjects(self):
        return self.charts

    def Evaluate(self, Name):
        return self.evaluated[Name]

    def Activate(self):
        if self.Visible != -1:
            raise Refused("a hidden sheet cannot be activated")
        self.Parent.__dict__["ActiveSheet"] = self

    def Move(self, Before):
        sheets = self.Parent.Worksheets.items
        sheets.remove(self)
        sheets.insert(sheets.index(Before), self)

    def Copy(self):
        self.excel.Workbooks.start({self.Name: self.values})

    def Delete(self):
        assert not self.excel.DisplayAlerts, "Excel would stop to ask"
        self.Parent.Worksheets.items.remove(self)
        self.Parent.Worksheets(1).Activate()


class Worksheets(Collection):
    def Add(self, Before):
        self.items.insert(Before.Index - 1, made := Worksheet(self.Parent, f"Sheet{self.Count + 1}"))
        made.Activate()
        return made


class Workbook(ComObject):
    def __init__(self, excel, name, sheets):
        known = {"Name": name, "FullName": name, "Path": "", "FileFormat": 51, "Date1904": False}
        super().__init__("Workbook", excel, Application=excel, **known)
        self.__dict__["Worksheets"] = Worksheets("Worksheets", excel, Parent=self)
        self.Worksheets.items += [Worksheet(self, *each) for each in sheets.items()]
        self.Worksheets(1).Activate()

    def Activate(self):
        self.excel.__dict__["ActiveWorkbook"] = self


class Workbooks(Collection):
    def start(self, sheets, name=""):
        self.items.append(book := Workbook(self.excel, name or f"Book{self.Count + 1}", sheets))
        book.Activate()
        return book

    def Add(self):
        return self.start({"Sheet1": {}})

    def Open(self, FileName):
        return self.start({"Sheet1": {}}, FileName)


class Application(ComObject):
    """`calls` has all that was set or called. The member that is named in `broken` raises."""

    def __init__(self):
        super().__init__("Application", self, DisplayAlerts=True, ScreenUpdating=True, Hwnd=0)
        self.calls, self.refusals, self.broken, self.selected = [], [], "", (1, 1)
        self.__dict__["Workbooks"] = Workbooks("Workbooks", self, Application=self)

    ActiveCell = property(lambda self: Range(self.ActiveWorkbook.ActiveSheet, *self.selected))

    def note(self, kind, name, value):
        if f"{kind}.{name}" == self.broken:
            raise Refused(f"{self.broken} failed")
        self.calls.append((f"{kind}.{name}", value))

    def given_to(self, member):
        return [value for name, value in self.calls if name == member]
