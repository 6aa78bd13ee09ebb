"""A stand-in for Excel's objects. It keeps cells and their looks, and counts calculations but does none."""

import re

from tests.hosts.excel.idispatch import LEFT_OUT, Busy
from tests.hosts.excel.object_model import ComObject, Refused
from tests.hosts.excel.stand_in_cells import Range, Rectangle

AUTOMATIC = -4105
MANUAL = -4135
_LONGEST_ADDRESS = 255
_MOST_PAGE_BREAKS = 1022
_LIST_SEPARATOR = 5


class Collection(ComObject):
    def __init__(self, kind, excel, **known):
        super().__init__(kind, excel, items=[], **known)

    Count = property(lambda self: len(self.items))

    def __iter__(self):
        return iter(list(self.items))

    def __call__(self, key):
        return self.items[key - 1] if isinstance(key, int) else next(each for each in self if each.Name == key)

    def Item(self, Index):
        return self(Index)

    def new(self, kind, **known):
        made = ComObject(kind, self.excel, Delete=lambda: self.items.remove(made), **known)
        self.items.append(made)
        return made


class SeriesCollection(Collection):
    def NewSeries(self):
        return self.new("Series")


class ChartObjects(Collection):
    def Add(self, Left, Top, Width, Height):
        series = SeriesCollection("SeriesCollection", self.excel)
        series.new("Series", Name="a guess of Excel's")
        chart = ComObject("Chart", self.excel, SeriesCollection=lambda Index=None: series(Index) if Index else series)
        return self.new("ChartObject", Chart=chart, frame=(Left, Top, Width, Height))

    def Delete(self):
        if not self.items:
            raise Refused("there is no chart to delete")
        self.items.clear()


class HPageBreaks(Collection):
    def Add(self, Before):
        if len(self.items) >= _MOST_PAGE_BREAKS:
            raise Refused("a sheet holds no more page breaks")
        self.items.append(Before.Row)


class Worksheet(ComObject):
    def __init__(self, book, name, values=()):
        excel = book.excel
        super().__init__(
            "Worksheet",
            excel,
            Parent=book,
            Visible=-1,
            FilterMode=False,
            PageSetup=ComObject("PageSetup", excel, PrintArea=""),
            HPageBreaks=HPageBreaks("HPageBreaks", excel),
        )
        self.name = name
        self.values = dict(values)
        self.formulas = {}
        self.arrays = []
        self.formats = {}
        self.strokes = []
        self.widths = {}
        self.heights = {}
        self.merged = set()
        self.filter = None
        self.charts = ChartObjects("ChartObjects", excel)
        self.window = ComObject("Window", excel)
        self.evaluated = {}
        self.is_protected = False
        self.awaits_calculation = False

    def change(self, has_formulas=False):
        """Do what Excel does when cells are written or cleared."""
        if self.is_protected:
            raise Refused("the sheet is protected")
        self.awaits_calculation |= has_formulas
        self.excel.changes_seen += self.excel.EnableEvents or self.excel.ScreenUpdating
        if self.excel.Calculation != MANUAL:
            self.excel.calculate()

    def look_at(self, place):
        """Give all that has been set of a cell's look, by names such as `Font.Bold`."""
        look = {}
        for stroke in self.strokes:
            if any(area.holds(place) for area in stroke.areas):
                look = {} if stroke.name is None else look | {stroke.name: stroke.value}
        return look

    def _rename(self, name):
        taken = [each.Name.lower() for each in self.Parent.Worksheets if each is not self]
        if not re.fullmatch(r"[^][:*?/\\]{1,31}", name) or name.lower() in taken:
            raise Refused(f"{name} cannot be a sheet's name")
        self.name = name

    Name = property(lambda self: self.name, _rename)
    Cells = Rows = property(lambda self: self.Range("A1:XFD1048576"))
    AutoFilterMode = property(None, lambda self, _: setattr(self, "filter", None))

    @property
    def UsedRange(self):
        rows, columns = zip(*([*self.values, *self.formulas, *self.formats] or [(1, 1)]), strict=True)
        return Range(self, [Rectangle(range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1))])

    def Range(self, Cell1):
        addresses = Cell1.split(self.excel.union_separator)
        if len(Cell1) > _LONGEST_ADDRESS or not all(re.fullmatch(r"[A-Z]+\d+(:[A-Z]+\d+)?", a) for a in addresses):
            raise Refused(f"{Cell1} is not an address")
        return Range(self, [Rectangle.at(each) for each in addresses])

    def ChartObjects(self):
        return self.charts

    def Evaluate(self, Name):
        return self.evaluated[Name]

    def Calculate(self):
        self.awaits_calculation = False

    def ResetAllPageBreaks(self):
        self.HPageBreaks.items.clear()

    def Activate(self):
        if self.Visible != -1:
            raise Refused("a hidden sheet cannot be activated")
        self.Parent.__dict__["ActiveSheet"] = self

    def Copy(self):
        self.excel.Workbooks.start({self.Name: self.values})

    def Delete(self):
        assert not self.excel.DisplayAlerts, "Excel would stop to ask"
        self.Parent.Worksheets.items.remove(self)
        self.Parent.Worksheets(1).Activate()


class Worksheets(Collection):
    def Add(self, Before, After, Count):
        assert Before is LEFT_OUT
        assert Count == 1
        made = Worksheet(self.Parent, f"Sheet{self.Count + 1}")
        self.items.insert(self.items.index(After) + 1, made)
        made.Activate()
        return made


class Workbook(ComObject):
    def __init__(self, excel, name, sheets):
        super().__init__("Workbook", excel, Application=excel, Name=name, Path="", FileFormat=51, Date1904=False)
        self.__dict__["Worksheets"] = Worksheets("Worksheets", excel, Parent=self)
        self.Worksheets.items += [Worksheet(self, *each) for each in sheets.items()]
        self.Worksheets(1).Activate()

    def Activate(self):
        self.excel.__dict__["ActiveWorkbook"] = self


class Workbooks(Collection):
    def start(self, sheets, name=""):
        book = Workbook(self.excel, name or f"Book{self.Count + 1}", sheets)
        self.items.append(book)
        book.Activate()
        return book

    def Add(self):
        return self.start({"Sheet1": {}})

    def Open(self, FileName):
        return self.start({"Sheet1": {}}, FileName)


class Application(ComObject):
    def __init__(self):
        super().__init__("Application", self, DisplayAlerts=True, ScreenUpdating=True, EnableEvents=True)
        self.__dict__["Workbooks"] = Workbooks("Workbooks", self)
        self.mode = AUTOMATIC
        self.selected = (1, 1)
        self.in_view = None
        """The cell that was last scrolled to."""

        self.language = "English"
        self.union_separator = ","
        """What parts the areas of an address, even in a call that is made in English."""
        self.lacks = set()
        """The members that an older Excel does not have."""
        self.broken = ""
        """The member that fails, such as `Range.Value2`, once it has been used `broken_after` times more."""
        self.broken_after = 0
        self.times_broken = float("inf")
        self.times_busy = 0

        self.calls = []
        self.refusals = []
        self.calculations = 0
        """How often all the open workbooks were calculated."""
        self.changes_seen = 0
        """How many writes were made with events or screen updating on."""

    def _set_mode(self, mode):
        self.mode = mode
        if mode != MANUAL:
            self.calculate()

    Calculation = property(lambda self: self.mode, _set_mode)
    ActiveCell = property(lambda self: self.ActiveWorkbook.ActiveSheet.Cells.Item(*self.selected))
    ActiveWindow = property(lambda self: self.ActiveWorkbook.ActiveSheet.window)

    def International(self, Index):
        return {_LIST_SEPARATOR: ";" if self.language == "German" else ","}[Index]

    def Goto(self, Reference):
        Reference.sheet.Activate()
        self.selected = (Reference.Row, Reference.Column)
        if self.ScreenUpdating:
            self.in_view = self.selected

    def calculate(self):
        self.calculations += 1
        for book in self.Workbooks:
            for sheet in book.Worksheets:
                sheet.Calculate()

    def note(self, call):
        """Record a call, and fail it if the test has asked for that."""
        self.calls.append(call)
        if self.times_busy:
            self.times_busy -= 1
            raise Busy("Call was rejected by callee.")
        if call.member != self.broken:
            return
        if self.broken_after:
            self.broken_after -= 1
        elif self.times_broken:
            self.times_broken -= 1
            raise Refused(f"{self.broken} failed")

    def given_to(self, member):
        """Give the values that a property was set to, or the arguments that a method was called with."""
        return [call.given for call in self.calls if call.member == member and call.how in ("put", "call")]
