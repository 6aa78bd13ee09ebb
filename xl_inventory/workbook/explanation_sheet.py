"""One item explained: the arithmetic on the left, its charts beside that, and their figures further right."""

from ..reports.explanation import Explanation
from ..support.cells import Area
from . import theme as t
from .sheet import DATE_FORMAT, Chart, Sheet
from .tables import TOP, Opening

KIND = "explained"
_CHART_ROWS, _FIGURES, _LINE = 14, 5, 70


def explanation_sheet(found: Explanation, start: Opening) -> Sheet:
    """It fits a laptop's screen."""
    sheet = start(KIND, found.title)
    sheet.widths, sheet.opens_first = {0: 58, 1: 12, 2: 2, 3: 88, 4: 2}, True
    words, units = (each.cells.tolist() for each in found.steps.fields)
    sheet.put(TOP, 0, found.steps.fields[0].name, t.HEADER)
    sheet.put(TOP, 1, found.steps.fields[1].name, t.NUMBER_HEADER)
    for row, (label, figure) in enumerate(zip(words, units, strict=True), TOP + 1):
        style = t.KEY if label.startswith("=") else t.CELL
        sheet.put(row, 0, label.removeprefix("= "), style)
        sheet.put(row, 1, figure, style.but(number_format="#,##0" if figure % 1 == 0 else t.FORMATS["days"]))
    if found.words:
        place = Area(TOP + len(words) + 2, 0, min(len(" ".join(found.words)) // _LINE + 2, 12), 2)
        sheet.put(place.row, 0, " ".join(found.words), t.DOUBTFUL.but(wrap=True))
        sheet.merged.append(place)
    top, column = TOP - 1, _FIGURES
    for table in filter(None, (found.sales, found.stock)):
        for j, each in enumerate(table.fields, column):
            sheet.put(TOP, j, each.name, t.QUIET.but(align="right"))
            cells = [None if cell != cell else cell for cell in each.cells.tolist()]
            sheet.put_column(TOP + 1, j, cells, t.QUIET.but(number_format=t.FORMATS[each.kind]))
            sheet.widths[j] = 14
        x, series = Area(TOP + 1, column, len(table), 1), Area(TOP, column + 1, len(table) + 1, len(table.fields) - 1)
        days = table.fields[0].cells
        chart = Chart(
            "lines",
            table.title,
            Area(top, 3, _CHART_ROWS, 1),
            x,
            series,
            x_format=DATE_FORMAT,
            x_range=(days[0], days[-1]),
        )
        sheet.charts += [chart] if len(table.fields) > 1 else []
        top, column = top + _CHART_ROWS, column + len(table.fields) + 1
    sheet.printed = Area(0, 0, max(top, TOP + len(words) + 14), 4)
    return sheet
