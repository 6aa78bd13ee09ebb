"""A live calculator's charts, and the cells that they draw."""

from ...models.core.model import Model
from ...planning.trade_off import FILL_RATES
from ...support.cells import Area, address
from .. import theme as t
from ..sheet import Chart, Formula, Style, following
from .frame import RESULTS, Frame

_POINTS = 91
SERVICE_ROWS = 12
# With no safety stock its chart has one far point, where no axis has labels, and so shows nothing. Excel would draw
# text as 0, a recalculation would report #N/A, and LibreOffice loses a chart that is in folded rows.
_FAR, _SHARES, _UNITS = "1E+15", '[>1]"";[=0]"";0%', '[>999999999999]"";[<0]-#,##0;#,###'


def cost_chart(place: Area, x: Area, y: Area, best: tuple[Area, Area], *corners: tuple[Area, Area]) -> Chart:
    """The annual cost against the cycle."""
    return Chart("lines", "Annual cost against the cycle, in years", place, x, y, point=best, marks=corners)


def stock_chart(place: Area, x: Area, y: Area) -> Chart:
    """Units in stock against time."""
    return Chart("lines", "Stock at the best lot, over time in years", place, x, y)


def data_style(kind: str) -> Style:
    """For a cell of chart data."""
    return t.QUIET.but(number_format=t.FORMATS[kind], align="right")


def draw_charts(frame: Frame, top: int, model: Model, block: Area, service: Area) -> None:
    """`block` has the inputs' labels and values, and `service` is the place for the safety stock's chart."""
    sheet, item, first = frame.sheet, f'"{model.name}",{block.a1(fixed=True)}', top + 1
    sheet.put(top, 0, "Chart data", t.SECTION)
    costs = sheet.put_array(
        first, f"INV_COST_CURVE({item},{_POINTS}{',1' * bool(model.corner_names)})", (_POINTS + 1, 4)
    )
    stock = sheet.put_array(first, f"INV_STOCK_CURVE({item},{_POINTS})", (_POINTS + 1, 2))
    for column, source, kind in (
        (0, costs.column, "years"), (1, costs.column + 3, "money"),
        (RESULTS, stock.column, "years"), (RESULTS + 1, stock.column + 1, "units"),
    ):  # fmt: skip
        sheet.show_array(column, Area(first, source, _POINTS + 1, 1), block, data_style(kind))

    def curve(column: int) -> tuple[Area, Area]:
        return Area(first + 1, column, _POINTS, 1), Area(first, column + 1, _POINTS + 1, 1)

    column, cost = frame.columns.charts - 1, frame.results["annual_cost"].a1(fixed=True)
    best = frame.results["cycle"], sheet.put_column(first, column, ["Best", Formula(cost)], data_style("money"))
    corners = [_corner(frame, first + 3 + 4 * i, item, name, curve(0)) for i, name in enumerate(model.corner_names)]
    sheet.charts += [cost_chart(frame.chart_place(0), *curve(0), best, *corners)]
    sheet.charts += [stock_chart(frame.chart_place(1), *curve(RESULTS))]
    if "safety_stock" in frame.results:
        _service_chart(frame, first + _POINTS + 2, item, block, service)


def _corner(frame: Frame, row: int, item: str, name: str, curve: tuple[Area, Area]) -> tuple[Area, Area]:
    """Its cycle, name and cost. One that is not on the curve has no name, and hides behind the best point."""
    sheet, column, style = frame.sheet, frame.columns.charts - 1, data_style("years")
    cycles, costs = curve[0].a1(fixed=True), Area(curve[0].row, curve[1].column, _POINTS).a1(fixed=True)
    found = sheet.put(row, column + 1, Formula(f'INV_PAPER({item},"corner_{name}")'), style).a1()
    is_on = f"IF(ISNUMBER({found}),AND({found}>MIN({cycles}),{found}<MAX({cycles})),FALSE)"
    x = sheet.put(row, column, Formula(f"IF({is_on},{found},{frame.results['cycle'].a1()})"), style)
    label = Formula(f'IF({is_on},INV_PAPER({item},"corner_{name}_symbol")," ")')
    cost = Formula(f"INDEX({costs},MATCH({x.a1()}*1.000000001,{cycles},1))")  # the curve has that point, to rounding
    return x, sheet.put_column(row + 1, column, [label, cost], data_style("money"))


def _service_chart(frame: Frame, top: int, item: str, block: Area, place: Area) -> None:
    sheet, rows, is_used = frame.sheet, len(FILL_RATES), f"ISNUMBER({frame.results['safety_stock'].a1(fixed=True)})"
    found = sheet.put_array(top, f"INV_SERVICE_CURVE({item})", (rows + 1, 4))
    sheet.put_row(top, RESULTS, ["Fill rate", "Mean stock", "Safety stock"], data_style("text"))
    for j in range(3):
        pairs = [(address(top + 1 + i, found.column + 1), address(top + 1 + i, found.column + j)) for i in range(rows)]
        cells = [following(f"IF(AND({is_used},ISNUMBER({stock})),{cell},{_FAR})", [block]) for stock, cell in pairs]
        digits = t.FORMATS["units" if j else "share"]
        style = data_style("text").but(number_format=f'[>999999999999]"-";[<0]-{digits};{digits}')
        sheet.put_column(top + 1, RESULTS + j, cells, style)
    title = "Mean stock (blue) and safety stock (orange) by fill rate"
    sheet.put(place.row - 1, place.column, Formula(f'IF({is_used},"{title}"," ")'), t.SECTION.but(size=9, indent=1))
    x, y = Area(top + 1, RESULTS, rows, 1), Area(top, RESULTS + 1, rows + 1, 2)
    sheet.charts.append(Chart("lines", "", place, x, y, x_format=_SHARES, y_format=_UNITS, is_bare=True))
