"""A model's calculator sheet, and reading one back.

It is read by its labels, so a user may insert rows, rename the sheet or copy it.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from ..errors import FileError
from ..functions.declaration import NOTHING_TO_NOTE
from ..models.core.declarations import Input, Output
from ..models.core.model import Model
from ..planning.catalog import UNIT_SPACE, inputs_of, model_named, outputs_of
from ..planning.trade_off import FILL_RATES
from ..support.cells import Area, Cell, Rows, address, as_text, is_empty
from . import FORMAT_VERSION
from . import theme as t
from .sheet import Chart, Formula, Rule, Sheet, following

_MARK = re.compile(r"xl_inventory calculator for the (\w+) model, format (\d+)")
_INPUTS, _SETTINGS = "Input", "Sensitivity setting"
READ_AREA = Area(0, 0, 200, 12)
"""Where a calculator's mark, inputs and settings are looked for."""
FIRST, _CHARTS, RESULTS, WIDTH, _MEANING, _POINTS = 6, 4, 6, 9, 10, 91
_CHART_ROWS = 13
MESSAGE = Area(3, 0, 1, WIDTH)
_LEADING = (
    "quantity", "cycle", "shortage", "whole_quantity", "reorder_point", "safety_stock", "expected_fill_rate",
    "order_now", "status", "annual_cost", "controllable_cost", "textbook_saving", "saving",
)  # fmt: skip
_MAY_BE_BLANK = ("present_value", "textbook_quantity", "textbook_cost", "textbook_saving")
_HEADLINES = ("quantity", "annual_cost", "textbook_saving")


class Calculator(NamedTuple):
    """What a calculator sheet holds now."""

    name: str
    model: Model
    inputs: Rows
    settings: dict[str, Cell]


def read_calculator(name: str, cells: Rows) -> Calculator | None:
    """The calculator on a sheet, or None if the sheet is not one."""
    mark = next((found for row in cells for cell in row if (found := _MARK.search(as_text(cell)))), None)
    if mark is None:
        return None
    if int(mark[2]) > FORMAT_VERSION:
        raise FileError(f"The sheet {name} has format {mark[2]}, from a later xl_inventory: upgrade to use it.")
    inputs = _pairs_under(_INPUTS, cells)
    if not inputs:
        raise FileError(f'The sheet {name} has lost the heading "{_INPUTS}" above its inputs: type it back.')
    settings = {as_text(label).strip().lower(): value for label, value in _pairs_under(_SETTINGS, cells)}
    return Calculator(name, model_named(mark[1]), inputs, settings)


def _pairs_under(heading: str, cells: Rows) -> Rows:
    """The labels and values from a heading down to the next heading or the mark, past any empty rows."""
    top, j = next(((i, row.index(heading)) for i, row in enumerate(cells) if heading in row), (len(cells), 0))
    pairs = []
    for row in cells[top + 1 :]:
        label, value = [*row[j : j + 2], None, None][:2]
        if label == _SETTINGS or _MARK.search(as_text(label)):
            break
        if not is_empty(label):
            pairs.append([label, value])
    return pairs


def rule_for(each: Input, area: Area) -> Rule | None:
    """An input's data validation."""
    message, allowed = f"{each.name} must be {each.rule}.", each.allowed
    if each.choices:
        return Rule(area, "list", "between", (f'"{",".join(each.choices)}"',), message)
    if not each.is_numeric:
        return None
    if allowed.high < float("inf"):
        low, high = allowed.low + 1e-12 * (not allowed.includes_low), allowed.high - 1e-12 * (not allowed.includes_high)
        return Rule(area, "decimal", "between", (f"{low:.12f}", f"{high:.12f}"), message)
    operator = "greaterThanOrEqual" if allowed.includes_low else "greaterThan"
    return Rule(area, "decimal", operator, (f"{max(allowed.low, -1e300):G}",), message)


def framed(name: str, model: Model, inputs: list[Input], values: Mapping[str, Cell], message: str) -> Sheet:
    """A calculator's title, inputs and message. `message` is a formula."""
    sheet = t.titled(name, model.title, f"{model.source}. Type in the yellow cells; an empty cell means blank.")
    sheet.widths = dict(enumerate((21, 14, 8, 20, 45, 1, 21, 15, 14, 2, 110)))
    sheet.put_text(MESSAGE, Formula(message), t.GOOD, lines=2)
    sheet.heights |= {2: 6, 4: 6}
    sheet.zoom = 85  # inputs and results side by side on a laptop
    _inputs(sheet, inputs, values)
    return sheet


def finish(sheet: Sheet, model: Model, mark_row: int, has_failed: str) -> None:
    """The message's colours, and the line by which a calculator is known."""
    sheet.highlights.append((MESSAGE, has_failed, t.BAD))
    sheet.highlights.append((MESSAGE, f'$A${MESSAGE.row + 1}<>"{NOTHING_TO_NOTE}"', t.DOUBTFUL))
    sheet.put(mark_row, 0, f"xl_inventory calculator for the {model.name} model, format {FORMAT_VERSION}", t.QUIET)


def calculator_sheet(name: str, model: Model, values: Mapping[str, Cell]) -> Sheet:
    """Inputs, charts and live results side by side, then what each input means. The settings are below."""
    inputs = [each for each in inputs_of(model).values() if each is not UNIT_SPACE]
    block = Area(FIRST, 0, len(inputs), 2)
    arguments = f'"{model.name}",{block.a1(fixed=True)}'

    def formula_for(each: Output, label: Area) -> str:
        call = f"INV_SOLVE({arguments},{label.a1()})"
        return f'IF({call}="","-",{call})' if each.needs or each.name in _MAY_BE_BLANK else call

    sheet = framed(name, model, inputs, values, f"INV_EXPLAIN({arguments})")
    sheet.button = Area(0, RESULTS + 1, 1, 2)
    cells = draw_results(sheet, [each for each in outputs_of(model).values() if each.name != "note"], formula_for)
    mark_row = _settings(sheet, FIRST + len(inputs) + 1, inputs)
    finish(sheet, model, mark_row, f"ISERROR({cells['quantity'].a1(fixed=True)})")
    _charts(sheet, max(mark_row, FIRST + len(cells), FIRST + 3 * _CHART_ROWS) + 1, arguments, block, cells)
    return sheet


def _inputs(sheet: Sheet, inputs: list[Input], values: Mapping[str, Cell]) -> None:
    sheet.put_row(FIRST - 1, 0, [_INPUTS, "Value", "Symbol", "Unit"], t.HEADER)
    sheet.put(FIRST - 1, _MEANING, "Meaning", t.HEADER)
    sheet.put(FIRST - 1, 1, "Value", t.NUMBER_HEADER)
    sheet.put(FIRST - 1, 2, "Symbol", t.HEADER.but(align="center"))
    for row, each in enumerate(inputs, FIRST):
        sheet.put(row, 0, each.label, t.CELL)
        number_format = "@" if each.kind == "breaks" else t.input_format(each)  # or 400:0.72 is taken for a time
        cell = sheet.put(row, 1, values.get(each.name), t.TYPED.but(number_format=number_format))
        sheet.put(row, 2, each.symbol, t.SIDE.but(italic=True, align="center"))
        meaning = each.description.replace(f" ({each.unit}).", ".")
        sheet.put(row, 3, each.unit, t.SIDE)
        sheet.put(row, _MEANING, meaning, t.SIDE)
        sheet.heights[row] = 15
        sheet.rules.append(replace(rule_for(each, cell) or Rule(cell, "none", "between", (), ""), prompt=meaning))


def draw_results(sheet: Sheet, outputs: list[Output], formula_for: Callable[[Output, Area], str]) -> dict[str, Area]:
    """The results that matter most come first. `formula_for` also gets the label's cell."""
    sheet.put_row(FIRST - 1, RESULTS, ["Result", "Value", "  Unit"], t.HEADER)
    sheet.put(FIRST - 1, RESULTS + 1, "Value", t.NUMBER_HEADER)
    cells = {}
    for row, each in enumerate(sorted(outputs, key=lambda each: (*_LEADING, each.name).index(each.name)), FIRST):
        style = t.KEY if each.name in _HEADLINES else t.CELL
        formula = Formula(formula_for(each, sheet.put(row, RESULTS, each.label, style)))
        cells[each.name] = Area(row, RESULTS + 1)
        if each.kind == "text":
            lines = 1 if each.name == "status" else 2
            sheet.put_text(Area(row, RESULTS + 1, 1, 2), formula, t.SIDE.but(align="center"), lines=lines)
            continue
        sheet.put(row, RESULTS + 1, formula, style.but(number_format=t.FORMATS[each.kind], align="right"))
        sheet.put(row, RESULTS + 2, f"  {each.unit}", t.SIDE.but(fill=style.fill))
    return cells


def _settings(sheet: Sheet, top: int, inputs: list[Input]) -> int:
    sheet.put_row(top, 0, [_SETTINGS, "Value", None, None], t.HEADER)
    sheet.put(top, _MEANING, "Meaning", t.HEADER)
    sheet.put(top, 1, "Value", t.NUMBER_HEADER)
    names = [row for row, each in enumerate(inputs, FIRST) if each.is_numeric]
    labels = ("list", "between", (Area(names[0], 0, names[-1] - names[0] + 1, 1).a1(fixed=True),))
    settings: tuple[tuple[str, Cell, str, Any], ...] = (
        ("Inputs to vary", None, "Inputs for the one-way tables, with commas between. If blank: all.", None),
        ("Step", 0.25, "One step of change, and the tornado's swing.", ("decimal", "between", ("0.0001", "0.99"))),
        ("Steps each way", 2, "From 1 to 10.", ("whole", "between", ("1", "10"))),
        ("Grid rows", "Demand", "The input that varies down the two-way grid.", labels),
        ("Grid columns", "Setup cost", "The input that varies across it.", labels),
        (
            "Result",
            "Controllable cost",
            "What the charts and the tornado show, beside the lot.",
            ("list", "between", ('"Controllable cost,Annual cost,Quantity,Cycle"',)),
        ),
    )
    for row, (label, value, meaning, rule) in enumerate(settings, top + 1):
        sheet.put(row, 0, label, t.CELL)
        cell = sheet.put(row, 1, value, t.TYPED.but(number_format=t.TYPED_STEP if label == "Step" else "General"))
        sheet.put(row, _MEANING, meaning, t.SIDE)
        check: Any = rule or ("none", "between", ())
        sheet.rules.append(Rule(cell, check[0], check[1], check[2], meaning, meaning))
    return top + len(settings) + 1


def chart_place(number: int) -> Area:
    """Where the first, second, ... chart goes, counted from 0."""
    return Area(FIRST - 1 + number * _CHART_ROWS, _CHARTS, _CHART_ROWS, 1)


def _charts(sheet: Sheet, top: int, arguments: str, block: Area, cells: dict[str, Area]) -> None:
    has_service = "safety_stock" in cells
    data = top + 3 + (len(FILL_RATES) + 3) * has_service
    sheet.printed = Area(0, 0, data - 3, WIDTH)
    sheet.put(data - 1, 0, "Chart data", t.SECTION)
    costs = sheet.put_array(data, f"INV_COST_CURVE({arguments},{_POINTS})", (_POINTS + 1, 4))
    stock = sheet.put_array(data, f"INV_STOCK_CURVE({arguments},{_POINTS})", (_POINTS + 1, 2))
    for column, source, kind in (
        (0, costs.column, "years"), (1, costs.column + 3, "money"),
        (6, stock.column, "years"), (7, stock.column + 1, "units"),
    ):  # fmt: skip
        style = t.QUIET.but(number_format=t.FORMATS[kind], align="right")
        sheet.show_array(column, Area(data, source, _POINTS + 1, 1), block, style)
    sheet.put(data, 3, "Best", t.QUIET.but(align="right"))
    sheet.put(data + 1, 3, Formula(cells["annual_cost"].a1()), t.QUIET.but(number_format="#,##0.00"))

    def curve(title: str, place: Area, column: int, **rest: Any) -> Chart:
        x, y = Area(data + 1, column, _POINTS, 1), Area(data, column + 1, _POINTS + 1, 1)
        return Chart("lines", title, place, x, y, **rest)

    best = cells["cycle"], Area(data, 3, 2, 1)
    sheet.charts += [
        curve("Cost against the cycle", chart_place(0), 0, x_title="Cycle, years", y_title="Annual cost", point=best),
        curve("Stock over time, at the best lot", chart_place(1), 6, x_title="Years", y_title="Units in stock"),
    ]
    if has_service:
        _service_chart(sheet, top - 1, arguments, block)


def _service_chart(sheet: Sheet, top: int, arguments: str, block: Area) -> None:
    rows = len(FILL_RATES)
    found = sheet.put_array(top + 1, f"INV_SERVICE_CURVE({arguments})", (rows + 1, 4))
    sheet.put_row(top + 1, RESULTS, ["Fill rate", "Mean stock", "Safety stock"], t.NUMBER_HEADER)
    for j, kind in enumerate(("share", "units", "units")):
        sources = (address(top + 2 + i, found.column + j) for i in range(rows))
        shown = [following(f'IF({source}="","-",{source})', [block]) for source in sources]
        sheet.put_column(top + 2, RESULTS + j, shown, t.CELL.but(number_format=t.FORMATS[kind], align="right"))
    advice = "The best lot is kept, and the reorder point moved. Give Demand sd and Lead time days, or demand is known."
    sheet.put_text(Area(top + rows + 3, RESULTS, 1, 3), advice, t.QUIET)
    x, y = Area(top + 2, RESULTS, rows, 1), Area(top + 1, RESULTS + 1, rows + 1, 2)
    sheet.charts.append(
        Chart("lines", "Stock against fill rate", chart_place(2), x, y, "Fill rate", "Units", "0%", x_most=1)
    )
