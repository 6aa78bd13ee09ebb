"""The three sheets that the sensitivity button draws for a calculator. They hold values, not formulas."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..functions.ranges import one_item
from ..functions.values import cells_of, from_host, number
from ..models.core.declarations import Output
from ..planning.catalog import TARGETS, inputs_of
from ..sensitivity import sweeps
from ..sensitivity.case import Case, Columns, result_named
from ..support.cells import Area, Cell, as_text, is_empty
from . import theme as t
from .calculators.stored import Calculator
from .ownership import free_name, mark_for
from .sheet import Chart, Sheet

_ONE_WAY = ("quantity", "cycle", "shortage", "annual_cost", "base_policy_cost", "regret", "controllable_cost")
_TERMS = (
    "Base policy cost is what keeping the base lot would cost at that point. Regret is how much more that is than the "
    "best lot there. Controllable cost leaves out buying the demand at list price, which no lot changes."
)
_CHART_ROWS = 13


@dataclass(frozen=True)
class _Settings:
    inputs: list[str]
    step: float
    changes: list[float]
    grid: tuple[str, str]
    result: Output


def _settings(case: Case, given: Mapping[str, Cell]) -> _Settings:
    def setting(label: str, otherwise: Any) -> Any:
        return otherwise if is_empty(given.get(label.lower())) else from_host(given[label.lower()])

    step, steps = number("Step", setting("Step", 0.25)) or 0, number("Steps each way", setting("Steps each way", 2.0))
    if not 0 < step < 1:
        raise InputError(f"Step is {show(step)}: it must be above 0 and below 100%.")
    if steps not in range(1, 11):
        raise InputError(f"Steps each way is {show(steps)}: it must be a whole number from 1 to 10.")
    listed = [name for name in re.split("[,;]", as_text(setting("Inputs to vary", ""))) if name.strip()]
    return _Settings(
        [case.numeric_input(name).name for name in listed] or sweeps.movable_inputs(case),
        step,
        [step * k for k in range(-int(steps or 0), int(steps or 0) + 1)],
        (setting("Grid rows", "demand"), setting("Grid columns", "setup_cost")),
        result_named(case.model, setting("Result", "controllable_cost"), numeric=True),
    )


def sensitivity_sheets(calculator: Calculator, marks: Mapping[str, Cell]) -> list[Sheet]:
    """The sheets for a calculator's current inputs. `marks` is what every sheet of the workbook has in A2."""
    case = Case(one_item(calculator.model.name, from_host(calculator.inputs)))
    settings, sheets = _settings(case, calculator.settings), []
    shown = "; ".join(f"{name} {show(value)}" for name, value in case.values.items())
    for kind, title, draw in (
        ("one-way", "One input at a time", _one_way),
        ("two-way", "Two inputs together", _two_way),
        ("tornado", "Which inputs matter most", _tornado),
    ):
        mark = mark_for(calculator.name)
        sheet = t.titled(free_name(calculator.name, kind, marks), title, mark)
        draw(sheet, case, settings)
        sheet.put_text(Area(2, 0, 1, len(sheet.widths)), f"Base case: {shown}.", t.QUIET)
        sheet.printed = sheet.extent()
        sheets.append(sheet)
    return sheets


def _widen(sheet: Sheet, column: int, cells: list[Cell], least: float = 12) -> None:
    numbers = [cell for cell in cells if not isinstance(cell, str)]
    sheet.widths[column] = max(sheet.widths.get(column, 0), t.width_for(numbers, least))


def _values(column: Any) -> list[Cell]:
    return [None if cell == "" else cell for cell in cells_of(column)]


def _one_way(sheet: Sheet, case: Case, settings: _Settings) -> None:
    names = ("reorder_point" if name == "shortage" and case.is_uncertain else name for name in _ONE_WAY)
    outputs = [result_named(case.model, name) for name in names]
    last, top = 2 + len(outputs), 4
    sheet.widths = {0: 9} | dict.fromkeys(range(1, last), 10.5) | {last - 1: 12, last: 1, last + 1: 34, last + 2: 34}
    sheet.put_text(Area(3, 0, 1, last + 2), _TERMS, t.QUIET)
    for number_drawn, name in enumerate(settings.inputs):
        if number_drawn and number_drawn % 2 == 0:
            sheet.page_breaks.append(top)
        each, found = inputs_of(case.model)[name], sweeps.one_way(case, name, changes=settings.changes)
        count = len(found["value"])
        unit = "+25% is a quarter fewer misses" if name in TARGETS else each.unit
        sheet.put(top, 0, f"{each.label} ({unit})", t.SECTION)
        sheet.put_row(top + 1, 0, ["Change", "Value", *(output.label for output in outputs)], t.NUMBER_HEADER)
        sheet.heights |= {top: 19, top + 1: 42}
        table = [settings.changes, _values(found["value"]), *(_values(found[output.name]) for output in outputs)]
        formats = [_change_format(settings), t.input_format(each), *(t.FORMATS[output.kind] for output in outputs)]
        for j, (cells, number_format) in enumerate(zip(table, formats, strict=True)):
            sheet.put_column(top + 2, j, cells, t.CELL.but(number_format=number_format))
            sheet.put(top + 2 + count // 2, j, cells[count // 2], t.KEY.but(number_format=number_format))
            _widen(sheet, j, cells, 9)
        row = top + 2 + count
        for change, error, note in zip(settings.changes, found["error"], found["note"], strict=True):
            if error or note != case.base["note"]:
                words = f"At {change:+.0%}: {'not possible. ' if error else ''}{error or note or 'nothing to note.'}"
                sheet.put_text(Area(row, 0, 1, last), words, t.QUIET.but(color=t.BAD.color) if error else t.QUIET)
                row += 1
        result = settings.result if settings.result in outputs[1:] else outputs[-1]
        for j, shown in enumerate((result, outputs[0]), last + 1):
            series = Area(top + 1, 2 + outputs.index(shown), count + 1, 2 if shown.name == "annual_cost" else 1)
            place, x = Area(top, j, _CHART_ROWS, 1), Area(top + 2, 0, count, 1)
            y_format = _axis_format(found[shown.name])
            sheet.charts.append(Chart("lines", shown.label, place, x, series, x_format=formats[0], y_format=y_format))
        top = max(row, top + _CHART_ROWS) + 1


def _change_format(settings: _Settings) -> str:
    return t.CHANGE if round(settings.step, 2) == settings.step else t.CHANGE.replace("0%", "0.0#%")


def _axis_format(values: Any) -> str:
    return "#,##0" if np.nanmax(values) - np.nanmin(values) > 10 else "General"


def _two_way(sheet: Sheet, case: Case, settings: _Settings) -> None:
    grid = sweeps.two_way(case, *settings.grid, (None, None), settings.changes)
    down, across = (inputs_of(case.model)[name] for name in (grid.row_input, grid.column_input))
    size, top = len(grid.rows), 4
    sheet.widths = {0: 26} | dict.fromkeys(range(1, size + 1), 14.0)
    for name in dict.fromkeys((settings.result.name, "quantity", "annual_cost", "regret")):
        output, table = result_named(case.model, name), grid.results[name]
        title = "Extra cost of keeping the base policy" if name == "regret" else output.label
        sheet.put(top, 0, f"{title} ({output.unit})", t.SECTION)
        sheet.put(top + 1, 1, across.label, t.QUIET)
        sheet.put(top + 2, 0, down.label, t.NUMBER_HEADER)
        sheet.put_row(top + 2, 1, grid.columns.tolist(), t.NUMBER_HEADER.but(number_format=t.input_format(across)))
        sheet.put_column(top + 3, 0, grid.rows.tolist(), t.KEY.but(number_format=t.input_format(down)))
        sheet.heights[top] = 19
        known = table[~np.isnan(table)]
        low, spread = (known.min(), np.ptp(known) or 1) if len(known) else (0, 1)
        for (i, j), value in np.ndenumerate(table):
            style = t.CELL.but(number_format=t.FORMATS[output.kind], bold=i == j == size // 2, align="right")
            if value == value:
                sheet.put(top + 3 + i, 1 + j, float(value), style.but(fill=t.shade((value - low) / spread)))
                _widen(sheet, 1 + j, [float(value)])
            else:
                sheet.put(top + 3 + i, 1 + j, "not possible", t.SIDE.but(align="right"))
        top += size + 4
    sheet.put(top, 0, "Darker is higher. The base case is in bold.", t.QUIET)
    for row, error in enumerate([*dict.fromkeys(filter(None, grid.results["error"].flat))][:5], top + 1):
        sheet.put_text(Area(row, 0, 1, size + 1), f"Not possible: {error}", t.QUIET.but(color=t.BAD.color))


def _tornado(sheet: Sheet, case: Case, settings: _Settings) -> None:
    result, step = settings.result, f"{100 * settings.step:g}%"
    found, money = sweeps.tornado(case, settings.step, result.name), t.FORMATS[result.kind]
    base = case.varied({"demand": np.array([case.base_value("demand")])})[result.name][0]
    count, label = len(found["input"]), result.label.lower()
    top = 4 + (height := 8 + count) + 1
    columns = [
        ("Input", [inputs_of(case.model)[name].label for name in found["input"]], "General"),
        (f"Input down {step}", _values(found["result_low"] - base), f"+{money};-{money};0"),
        (f"Input up {step}", _values(found["result_high"] - base), f"+{money};-{money};0"),
        ("Base value", _values(found["base"]), "General"),
        (f"{result.label}, input down", _values(found["result_low"]), money),
        (f"{result.label}, input up", _values(found["result_high"]), money),
        (f"Elasticity of {label}", _values(found["elasticity"]), "0.000"),
        ("Elasticity of the lot", _values(found["quantity_elasticity"]), "0.000"),
        ("Base policy cost, input down", _values(found["base_policy_cost_low"]), t.FORMATS["money"]),
        ("Base policy cost, input up", _values(found["base_policy_cost_high"]), t.FORMATS["money"]),
    ]
    _table(sheet, top, columns)
    digits = len(money.partition(".")[2])
    remarks = [
        f"An elasticity is the percentage change for 1% more of the input. The base {label} is {base:,.{digits}f}."
    ]
    remarks += [_TERMS.replace(" Regret is how much more that is than the best lot there.", "")]
    remarks += [f"Not possible: {error}" for error in found["error"] if error]
    for row, words in enumerate(remarks, top + count + 2):
        sheet.put_text(Area(row, 0, 1, len(columns)), words, t.QUIET)
    half = len(columns) // 2 if result.name != "quantity" else len(columns)
    _bars(sheet, f"Change in {label} when each input moves by {step}", Area(4, 0, height, half), top, found)
    if half < len(columns):
        lots, top = sweeps.tornado(case, settings.step, "quantity"), top + count + len(remarks) + 4
        changes = (_values(lots[side] - case.base["quantity"]) for side in ("result_low", "result_high"))
        labels = [inputs_of(case.model)[name].label for name in lots["input"]]
        sheet.put(top - 1, 0, "Change in the lot", t.SECTION)
        moved = [
            (header, cells, "+#,##0.00;-#,##0.00;0") for (header, *_), cells in zip(columns[1:3], changes, strict=True)
        ]
        _table(sheet, top, [("Input", labels, "General"), *moved])
        _bars(sheet, "Change in the lot", Area(4, half, height, len(columns) - half), top, lots)


def _table(sheet: Sheet, top: int, columns: list[tuple[str, Any, str]]) -> None:
    """The headers have room for a wider font than ours."""
    for j, (header, cells, number_format) in enumerate(columns):
        sheet.put(top, j, header, t.NUMBER_HEADER if j else t.HEADER)
        sheet.put_column(top + 1, j, cells, t.CELL.but(number_format=number_format))
        _widen(sheet, j, cells, 15 if j else 24)
    sheet.heights[top] = 44


def _bars(sheet: Sheet, title: str, place: Area, top: int, found: Columns) -> None:
    count = len(found["input"])
    x, series = Area(top + 1, 0, count, 1), Area(top, 1, count + 1, 2)
    sheet.charts.append(Chart("bars", title, place, x, series, y_format=_axis_format([*found["swing"], 0])))
