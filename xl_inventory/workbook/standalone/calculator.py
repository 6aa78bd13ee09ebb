"""A model's calculator in plain formulas, with its curves and a one-way table."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...functions.declaration import NOTHING_TO_NOTE
from ...models.core.arrays import BLANK, ZERO, is_blank, is_given
from ...models.core.declarations import Input
from ...models.core.shared import COMMON_OUTPUTS, COST_PARTS
from ...planning.catalog import all_inputs, outputs_of
from ...sensitivity.case import CANNOT_MOVE, implied_holding, moved
from ...sensitivity.sweeps import USUAL_CHANGES
from ...support.cells import Area, address
from ...support.tracing.nodes import input_node
from ...support.tracing.terms import Term, where
from .. import theme as t
from ..calculators.charts import cost_chart, data_style
from ..calculators.frame import FIRST, MESSAGE_ROW, NO_ANSWER, RESULTS, USUAL, Frame, parted, titled_for
from ..sheet import Chart, Formula, Rule, Sheet
from .fixed_steps import FixedSteps
from .stock_curve import draw_stock_curve
from .traced import TracedProblem, Typed, typed
from .working import CASE, Working, content_of

_VARIED = (
    *("min_quantity", "max_quantity", "pack_size", "lead_time_days"),
    *("demand_sd", "lead_time_sd_days", "review_days", "service_level"),
)
_ADDED = (*_VARIED, "current_quantity", "on_hand", "on_order", "backlog")
_RESULTS = (
    *(each.name for each in (*COMMON_OUTPUTS, *COST_PARTS)),
    *("whole_quantity", "reorder_point", "safety_stock", "expected_fill_rate", "annual_safety_stock", "order_now"),
    *("status", "controllable_cost", "textbook_quantity", "textbook_saving", "saving", "material", "rented_stock"),
)
_ONE_WAY = {"quantity": 3, "annual_cost": RESULTS, "reorder_point": RESULTS + 1, "cycle": RESULTS + 2}
"""The table's results, and their columns."""
WIDTH = USUAL.printed
_CHART_ROWS = 12
_POINTS, _WIDEST = 25, 3  # the curve runs from a third of the best lot to three times it

Source = Callable[[str], str]


def calculator_sheets(model: FixedSteps) -> tuple[Sheet, Sheet]:
    """The calculator, and its working cells."""
    added, working = [all_inputs()[name] for name in _ADDED], Working(f"{model.class_name} working")
    inputs, outputs = [*model.inputs, *added], [each for each in outputs_of(model).values() if each.name in _RESULTS]
    shown, folded = parted(model, outputs)
    folded += [each for each in outputs if each not in (*shown, *folded)]  # users' formulas may name any of them
    sheet = titled_for(model.class_name, model.title, model.source)
    frame = Frame(sheet, (model.inputs, added), (shown, folded), model.example)

    def source(name: str) -> str:
        return content_of(f"'{model.class_name}'!{frame.typed[name].a1(fixed=True)}")

    problem = TracedProblem(model, typed(inputs))
    rows = working.add("The best lot", problem.best([each.name for each in outputs]), 1, source)
    best = {name: working.reference(row) for name, row in rows.items()}
    frame.draw_results(lambda each, _: best[each.name])
    sheet.names = {f"{model.name}_{name}": cell for name, cell in (frame.typed | frame.results).items()}
    sheet.names[f"{model.name}_message"] = Area(MESSAGE_ROW, 0)
    message = f'IF({best["error"]}&{best["note"]}="","{NOTHING_TO_NOTE}",{best["error"]}&{best["note"]})'
    frame.finish(model, message, f'{frame.results["quantity"].a1(fixed=True)}="{NO_ANSWER}"', frame.end)
    end = _one_way(sheet, frame.end + 2, working, model, inputs, source)
    sheet.printed = Area(0, 0, end + 1, WIDTH)
    _cost_curve(frame, end + 2, working, problem, source, best["quantity"])
    draw_stock_curve(frame, end + 3, model.name)
    frame.keep_charts_current()
    return sheet, working.sheet


def _charted(cell: str) -> Formula:
    """Excel draws text as 0, and leaves out #N/A."""
    return Formula(f"IF(ISNUMBER({cell}),{cell},NA())")


def _varied(inputs: list[Input], names: list[str]) -> tuple[Typed, Any]:
    """The inputs with the `chosen` one moved by `change`, and its value."""
    given, chosen, change = typed(inputs), Term(input_node("chosen")), Term(input_node("change"))
    old, rules, value = given.values, list(given.rules), BLANK
    new = dict(old)
    for number, name in enumerate(names, 1):
        new[name] = where(chosen == number, moved(name, old[name], change), old[name])
        value = where(chosen == number, new[name], value)
        rules.append(((chosen == number) & is_blank(old[name]), f"{name} {CANNOT_MOVE}"))
    rules.append((chosen == 0, "Choose the input to vary from the list."))
    # holding_cost and carrying_rate say the same thing, so the one that is not varied follows.
    before, after = (
        implied_holding({**x, "running_cost": np.nan_to_num(x.get("running_cost", ZERO))}) for x in (old, new)
    )
    has_both, is_holding = is_given(old["holding_cost"]) & (before > 0), chosen == names.index("holding_cost") + 1
    new["holding_cost"] = where(has_both & ~is_holding, old["holding_cost"] * after / before, new["holding_cost"])
    new["carrying_rate"] = where(has_both & is_holding, BLANK, new["carrying_rate"])
    return Typed(new, rules), where(is_blank(value), NO_ANSWER, value)


def _one_way(sheet: Sheet, top: int, working: Working, model: FixedSteps, inputs: list[Input], base: Source) -> int:
    """Returns the first free row."""
    movable = [each for each in inputs if each.is_numeric and (each in model.inputs or each.name in _VARIED)]
    count, first, own = len(USUAL_CHANGES), top + 3, f"'{sheet.name}'!"
    sheet.put(top, 0, "One input at a time", t.SECTION)
    sheet.put(top + 1, 0, "Input to vary", t.CELL)
    choice = sheet.put(top + 1, 1, movable[0].label, t.TYPED.but(align="left"))
    sheet.merged.append(Area(top + 1, 1, 1, 2))
    labels = sheet.put_column(FIRST, WIDTH + 3, [each.label for each in movable], t.QUIET)
    sheet.hidden.append(labels.column)
    sheet.rules.append(Rule(choice, "list", "between", (labels.a1(fixed=True),), "Choose an input from the list."))
    changes = sheet.put_column(first, 0, USUAL_CHANGES, t.TYPED.but(number_format=t.TYPED_CHANGE))
    sheet.rules.append(Rule(changes, "decimal", "greaterThan", ("-1",), "A change must be above -100%."))
    sheet.names[f"{model.name}_input_to_vary"] = choice
    sheet.names[f"{model.name}_one_way"] = Area(first, 0, count, WIDTH)

    def source(name: str) -> str:
        if name == "chosen":
            return f"IFERROR(MATCH({own}{choice.a1(fixed=True)},{own}{labels.a1(fixed=True)},0),0)"
        return f"INDEX({own}{changes.a1(fixed=True)},{CASE})*1" if name == "change" else base(name)

    given, value = _varied(inputs, [each.name for each in movable])
    found = TracedProblem(model, given).best(list(_ONE_WAY))
    del found["note"]
    rows = working.add("One input at a time", found | {"value": value}, count, source)

    def show(column: int, name: str, style: Any) -> None:
        sheet.put_column(first, column, [Formula(working.reference(rows[name], i)) for i in range(count)], style)

    sheet.put_row(first - 1, 0, ["Change", "Value", *[None] * (WIDTH - 2)], t.NUMBER_HEADER)
    sheet.put_column(first, 2, [None] * count, t.CELL)
    show(1, "value", t.CELL.but(align="right"))
    for name, column in _ONE_WAY.items():
        each = outputs_of(model)[name]
        sheet.put(first - 1, column, each.label, t.NUMBER_HEADER)
        show(column, name, t.CELL.but(number_format=t.FORMATS[each.kind], align="right"))
    show(4, "error", t.SIDE.but(color=t.BAD.color, size=7, wrap=True, indent=1))
    sheet.heights |= {top: 19} | dict.fromkeys(range(first, first + count), 33)
    x, series = _one_way_points(sheet, changes, Area(first, _ONE_WAY["quantity"], count))
    place, title = Area(first + count + 1, 0, _CHART_ROWS, 4), "The lot, as that input changes"
    sheet.charts.append(Chart("lines", title, place, x, series, "Change", "Units", t.CHANGE))
    return place.row + place.rows


def _one_way_points(sheet: Sheet, changes: Area, lots: Area) -> tuple[Area, Area]:
    """A change that has no lot repeats the point next to it, on the side of the middle one."""
    middle = changes.row + changes.rows // 2
    for column, source in enumerate((changes, lots), WIDTH + 4):
        cells: list[Any] = ["For the chart"]
        for row, _ in source.cells():
            inward = "NA()" if row == middle else address(row + (1 if row < middle else -1), column)
            cells.append(Formula(f"IF(ISNUMBER({address(row, lots.column)}),{address(row, source.column)},{inward})"))
        series = sheet.put_column(changes.row - 1, column, cells, t.QUIET)
    return Area(changes.row, WIDTH + 4, changes.rows), series


def _cost_curve(frame: Frame, top: int, working: Working, problem: TracedProblem, base: Source, lot: str) -> None:
    """A point that cannot be worked out repeats the one next to it, on the side of the best lot."""
    sheet, count, middle = frame.sheet, _POINTS, _POINTS // 2

    def source(name: str) -> str:
        return f"{lot}*{_WIDEST}^(({CASE}-1)/{middle}-1)" if name == "lot" else base(name)

    found = problem.priced(Term(input_node("lot")), ["cycle", "annual_cost"])
    rows = working.add("The cost curve", found, count, source, f"ISNUMBER({lot})")
    sheet.put(top, 0, "Chart data", t.SECTION)
    for column, (name, row) in enumerate(rows.items()):
        each = outputs_of(problem.model)[name]
        cells: list[Any] = [each.label]
        for i in range(count):
            cycle, cost = (working.reference(own, i) for own in rows.values())
            inward = address(top + 2 + i + (1 if i < middle else -1), column) if i != middle else "NA()"
            cells.append(Formula(f"IF(IFERROR({cycle}*ABS({cost})>0,FALSE),{working.reference(row, i)},{inward})"))
        sheet.put_column(top + 1, column, cells, data_style(each.kind))
    at, least = (_charted(frame.results[name].a1()) for name in ("cycle", "annual_cost"))
    best = (
        sheet.put(top + 2, 2, at, data_style("years")),
        sheet.put_column(top + 1, 3, ["Best", least], data_style("money")),
    )
    x, y = Area(top + 2, 0, count, 1), Area(top + 1, 1, count + 1, 1)
    sheet.charts.insert(0, cost_chart(frame.chart_place(0), x, y, best))
