"""The members of Excel's objects that the stand-in has. It refuses all others.

`tools/check_object_model.py` holds each against Microsoft's VBA reference. `A!` can only be read, `A>B` is an object
of kind B, `A(x,y)` is a method with its arguments' names, or the first few of them, and `A[x]` a property with some.
"""

import re
from typing import NamedTuple

_MEMBERS = {
    "Application": """ActiveCell>Range ActiveWindow>Window ActiveWorkbook>Workbook Calculation DisplayAlerts
        EnableEvents Goto(Reference,Scroll) International[Index] ScreenUpdating Workbooks>Workbooks""",
    "Workbooks": "Add(Template) Count! Item[Index] Open(FileName)",
    "Workbook": """Activate() ActiveSheet>Worksheet Application>Application Date1904 FileFormat! Name! Path!
        Worksheets>Worksheets""",
    "Worksheets": "Add(Before,After,Count) Count! Item[Index] Parent>Workbook",
    "Worksheet": """Activate() AutoFilterMode Calculate() Cells>Range ChartObjects(Index) Copy(Before,After) Delete()
        DisplayPageBreaks Evaluate(Name) FilterMode! HPageBreaks>HPageBreaks Name PageSetup>PageSetup Parent>Workbook
        Range[Cell1,Cell2] ResetAllPageBreaks() Rows>Range UsedRange>Range Visible""",
    "Window": "DisplayGridlines FreezePanes ScrollColumn ScrollRow SplitColumn SplitRow",
    "Range": """AutoFilter(Field) Borders>Borders Clear() Column! ColumnWidth Columns>Range Count! CurrentArray>Range
        Font>Font Formula HasArray! HasFormula! HasSpill! Height! HorizontalAlignment IndentLevel Interior>Interior
        Item[RowIndex,ColumnIndex] Left! Merge(Across) NumberFormat Row! RowHeight Rows>Range SpillParent>Range Top!
        UseStandardHeight Validation>Validation Value Value2 VerticalAlignment Width! WrapText""",
    "Font": "Bold Color Italic Name Size",
    "Interior": "Color",
    "Borders": "Item[Index]",
    "Border": "Color LineStyle Weight",
    "Validation": "Add(Type,AlertStyle,Operator,Formula1) Delete()",
    "PageSetup": "FitToPagesTall FitToPagesWide Orientation PrintArea PrintTitleRows Zoom",
    "HPageBreaks": "Add(Before) Count!",
    "ChartObjects": "Add(Left,Top,Width,Height) Count! Delete()",
    "ChartObject": "Chart>Chart Delete()",
    "Chart": """Axes(Type)>Axis ChartGroups(Index)>ChartGroup ChartStyle ChartTitle>ChartTitle ChartType HasLegend
        HasTitle Legend>Legend SeriesCollection(Index)""",
    "ChartGroup": "Overlap",
    "ChartTitle": "Text",
    "Legend": "Position",
    "Axis": """AxisTitle>AxisTitle Crosses HasTitle MaximumScale MinimumScale ReversePlotOrder TickLabelPosition
        TickLabels>TickLabels""",
    "AxisTitle": "Text",
    "TickLabels": "NumberFormat",
    "SeriesCollection": "Count! Item(Index) NewSeries()",
    "Series": """Delete() Format>ChartFormat InvertIfNegative MarkerBackgroundColor MarkerForegroundColor MarkerStyle
        Name Values XValues""",
    "ChartFormat": "Fill>FillFormat Line>LineFormat",
    "FillFormat": "ForeColor>ColorFormat Visible",
    "LineFormat": "ForeColor>ColorFormat",
    "ColorFormat": "RGB",
}


class Member(NamedTuple):
    arguments: list[str] | None
    gives: str
    can_be_set: bool
    is_method: bool


def _member(arguments, gives, is_fixed):
    return Member(
        arguments=re.findall(r"\w+", arguments) if arguments else None,
        gives=gives,
        can_be_set=not (arguments or gives or is_fixed),
        is_method=arguments.startswith("("),
    )


_DECLARATION = re.compile(r"(\w+)([(\[][\w,]*[)\]])?(?:>(\w+))?(!?)")
MEMBERS = {
    kind: {name: _member(*details) for name, *details in _DECLARATION.findall(members)}
    for kind, members in _MEMBERS.items()
}


class Refused(Exception):
    """What Excel would answer with an error. It is no AttributeError, which `getattr` would swallow."""


class ComObject:
    """Keeps what is set. A subclass gives members their behaviour, under the same names."""

    def __init__(self, kind, excel, **known):
        self.__dict__.update(known, kind=kind, excel=excel)

    def _member(self, name):
        if name not in MEMBERS[self.kind]:
            self.excel.refusals.append(f"{self.kind}.{name}")
            raise Refused(f"{self.kind} has no member {name}")
        return MEMBERS[self.kind][name]

    def __getattribute__(self, name):
        if name[0].isupper():
            self._member(name)
        return super().__getattribute__(name)

    def __getattr__(self, name):
        if not name[0].isupper():
            raise AttributeError(name)
        member = self._member(name)
        if name.endswith("Title") and not self.__dict__.get("HasTitle"):
            raise Refused(f"{self.kind} has no title yet")
        if member.arguments is None:
            if not member.gives:
                raise Refused(f"the stand-in has no value for {self.kind}.{name}")
            return self.__dict__.setdefault(name, ComObject(member.gives, self.excel))

        def method(*arguments):
            if member.gives:
                return self.__dict__.setdefault(f"{name}{arguments}", ComObject(member.gives, self.excel))

        return method

    def __setattr__(self, name, value):
        if name[0].isupper() and not self._member(name).can_be_set:
            raise Refused(f"{self.kind}.{name} cannot be set")
        super().__setattr__(name, value)
