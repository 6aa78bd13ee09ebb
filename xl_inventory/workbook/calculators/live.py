"""A calculator whose formulas call the add-in."""

from collections.abc import Mapping
from typing import Any

from ...functions import registry
from ...models.core.declarations import Input, Output
from ...models.core.model import Model
from ...planning.catalog import UNIT_SPACE, inputs_of, outputs_of
from ...support.cells import Area, Cell
from .. import theme as t
from ..sheet import Formula, Rule, Sheet
from .charts import SERVICE_ROWS, draw_charts
from .frame import FIRST, NO_ANSWER, RESULTS, Frame, parted, titled_for
from .stored import FUNCTIONS, SETTINGS

_MAY_BE_BLANK = ("present_value", "textbook_quantity", "textbook_cost", "textbook_saving")
_TO_COPY = ("cycle", "quantity", "shortage", "annual_cost")


def calculator_sheet(name: str, model: Model, values: Mapping[str, Cell]) -> Sheet:
    """With all of a model's inputs."""
    added = planning_inputs(model)
    shown, folded = parted(model, [each for each in outputs_of(model).values() if each.name != "note"])
    shown = [each for each in shown if each.name != "present_value" or "discount_rate" in inputs_of(model)]
    frame = Frame(titled_for(name, model.title, model.source), (model.inputs, added), (shown, folded), values)
    block = Area(FIRST, 0, frame.typed[frame.inputs[-1].name].row + 1 - FIRST, 2)
    fill_in(frame, model, block, {name: frame.reference(cell) for name, cell in frame.typed.items()})
    return frame.sheet


def planning_inputs(model: Model) -> list[Input]:
    """Those that go in the fold."""
    return [each for each in inputs_of(model).values() if each not in (*model.inputs, UNIT_SPACE)]


def fill_in(frame: Frame, model: Model, block: Area, arguments: Mapping[str, str]) -> None:
    """All but the inputs. `block` has their labels and values, and `arguments` what stands for each in a formula."""
    sheet, item = frame.sheet, f'"{model.name}",{block.a1(fixed=True)}'

    def formula_for(each: Output, label: Area) -> str:
        if each.name not in outputs_of(model):
            return f'INV_PAPER({item},"{each.name}")'
        call = f"INV_SOLVE({item},{label.a1()})"
        if each.needs:  # a result such as price_paid has a value even where nothing asks for it
            needed = (Area(frame.typed[name].row, block.column + 1).a1() for name in each.needs.split(" or "))
            return f'IF(TRIM({"&".join(needed)})="","{NO_ANSWER}",IF({call}="","{NO_ANSWER}",{call}))'
        return f'IF({call}="","{NO_ANSWER}",{call})' if each.name in _MAY_BE_BLANK else call

    sheet.button = Area(0, RESULTS + 1, 1, 2)
    frame.draw_results(formula_for)
    below = _plain_functions(frame, frame.end + 1, model, frame.reference(block), arguments)
    mark_row = _settings(frame, below + 1)
    frame.finish(model, f"INV_EXPLAIN({item})", f"ISERROR({frame.results['quantity'].a1(fixed=True)})", mark_row)
    service = Area(below + 2, frame.columns.charts, SERVICE_ROWS, 1)
    sheet.printed = Area(0, 0, service.row + service.rows, frame.columns.printed)
    draw_charts(frame, service.row + service.rows + 1, model, block, service)
    frame.keep_charts_current()


def _plain_functions(frame: Frame, top: int, model: Model, block: str, arguments: Mapping[str, str]) -> int:
    """Each live, and spelled out in the inputs' symbols. Returns the first free row."""
    sheet, symbols = frame.sheet, {each.name: each.symbol or each.name for each in frame.inputs}
    sheet.put_row(top, 0, [FUNCTIONS, *[None] * (frame.columns.printed - 1)], t.HEADER)
    sheet.put(top, 1, "Value", t.NUMBER_HEADER)
    sheet.put(top, 2, "Copy a value's cell to a sheet of your own, or type", t.HEADER.but(wrap=False, indent=1))
    names = [each.name for each in model.inputs]
    names = names[: 1 + max(names.index(name) for name in names if name in arguments)]
    for row, output in enumerate((outputs_of(model)[name] for name in _TO_COPY), top + 1):
        function = registry()[f"INV_{model.name.upper()}_{output.cell_suffix}"]
        cells = [arguments.get(name, '""') for name in names]
        words = [symbols.get(name, cell) for name, cell in zip(names, cells, strict=True)]
        if len(function.arguments) == 1:
            cells, words = [block], ["the inputs' labels and values"]
        sheet.put(row, 0, f"Best {output.label.lower()}", t.CELL)
        style = t.CELL.but(number_format=t.FORMATS[output.kind], align="right")
        sheet.put(row, 1, Formula(f"{function.name}({','.join(cells)})"), style)
        sheet.put(row, 2, f"={function.name}({', '.join(words)})", t.PLAIN.but(indent=1))
    if frame.fold and len(cells) > 1:
        sheet.put(row := row + 1, 0, "These leave out the folded inputs.", t.QUIET)
    return row + 1


def _settings(frame: Frame, top: int) -> int:
    sheet = frame.sheet
    frame.put_header(top, SETTINGS)
    names = [frame.typed[each.name].row for each in frame.inputs if each.is_numeric]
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
        frame.put_meaning(row, meaning)
        sheet.merged.append(Area(row, 1, 1, 2))
        check: Any = rule or ("none", "between", ())
        sheet.rules.append(Rule(cell, check[0], check[1], check[2], meaning, meaning))
    return top + len(settings) + 1
