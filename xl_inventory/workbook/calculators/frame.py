"""What every calculator has: on the first screen the model's own inputs, two charts and its results, and under
them, folded away, all that planning adds."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...functions.declaration import NOTHING_TO_NOTE
from ...models.core.declarations import Input, Output
from ...models.core.model import Model
from ...models.core.shared import COST_PARTS
from ...support.cells import Area, Cell
from .. import FORMAT_VERSION
from .. import theme as t
from ..sheet import Formula, Rule, Sheet, Style
from .stored import FOLD, INPUTS, MARK

FIRST, RESULTS, MESSAGE_ROW = 6, 6, 3
NO_ANSWER = "-"
_BODY_ROWS = 18
_BODY_POINTS = 257  # with the heading, what Excel shows at 100% on a screen of 1366 by 768
_LOWEST_ROW = 12.75  # that shows our font whole
_TEXT_ROWS = 3  # for a result that is a sentence
_LEADING = (
    "quantity", "cycle", "shortage", "whole_quantity", "reorder_point", "safety_stock", "expected_fill_rate",
    "order_now", "status", "annual_cost", "controllable_cost", "textbook_saving", "saving",
)  # fmt: skip
HEADLINES = ("quantity", "cycle", "annual_cost")
_PART_NEEDS = {
    "annual_shortage": "backorder_cost",
    "annual_interest": "interest_charged",
    "annual_salvage": "salvage_price",
}
_UNSEEN = Style(color="FFFFFF")


class Columns(NamedTuple):
    """Where the parts of a calculator are, and how wide."""

    widths: tuple[float, ...]
    symbol: int
    charts: int
    result_unit: int

    @property
    def printed(self) -> int:
        """How many are printed."""
        return self.result_unit + 1


USUAL = Columns((21, 13, 8, 18, 52, 1, 21, 14, 13, 8, 110), symbol=2, charts=4, result_unit=8)
WITH_EXAMPLES = Columns((19, 9.5, 9, 7.5, 16.5, 44, 22, 11, 10, 12.5, 8, 110), symbol=3, charts=5, result_unit=9)
"""It has a column for the inputs in use, and one for the printed results."""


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


def parted(model: Model, outputs: Sequence[Output]) -> tuple[list[Output], list[Output]]:
    """The results of the model itself, and those of planning; in each, those that matter most first.

    A part of the cost that the model does not have is left out.
    """
    own = {each.name for each in model.inputs}
    kept = [each for each in outputs if each not in COST_PARTS or _PART_NEEDS.get(each.name, "demand") in own]
    kept.sort(key=lambda each: (*_LEADING, each.name).index(each.name))
    of_planning = [each for each in kept if each.needs or each.name == "whole_quantity"]
    return [each for each in kept if each not in of_planning], of_planning


def _rows_for(each: Output) -> int:
    return _TEXT_ROWS if each.kind == "text" and each.name != "status" else 1


class Frame:
    """A calculator's sheet while it is filled. `typed` and `results` have the cells, by name."""

    def __init__(
        self,
        sheet: Sheet,
        inputs: tuple[Sequence[Input], Sequence[Input]],
        outputs: tuple[Sequence[Output], Sequence[Output]],
        values: Mapping[str, Cell],
        columns: Columns = USUAL,
    ) -> None:
        """Of the `inputs` and `outputs`, the first group is in view and the second folded."""
        self.sheet, self.columns, self._outputs = sheet, columns, outputs
        self.inputs = [*inputs[0], *inputs[1]]
        self.typed: dict[str, Area] = {}
        self.results: dict[str, Area] = {}
        body = max(_BODY_ROWS, len(inputs[0]), sum(map(_rows_for, outputs[0])))
        self.fold = range(FIRST + body, FIRST + body + max(len(inputs[1]), len(outputs[1])))
        self.end = self.fold.stop + bool(self.fold)
        """The first row after the fold and its label."""
        sheet.widths, sheet.folded_rows = dict(enumerate(columns.widths)), self.fold
        sheet.heights |= {0: 24, 1: 13, 2: 4, 4: 4, FIRST - 1: 15} | dict.fromkeys(range(self.fold.start, self.end), 15)
        sheet.heights |= dict.fromkeys(range(FIRST, self.fold.start), max(_BODY_POINTS / body, _LOWEST_ROW))
        self.put_header(FIRST - 1, INPUTS)
        sheet.put(FIRST - 1, columns.symbol, "Symbol", t.HEADER.but(wrap=False, align="center"))
        sheet.put(FIRST - 1, columns.symbol + 1, "Unit", t.HEADER)
        for top, group in zip((FIRST, self.fold.start), inputs, strict=True):
            for row, each in enumerate(group, top):
                self._input(row, each, values.get(each.name))
        if self.fold:
            self._fold_label()

    def reference(self, cells: Area) -> str:
        """One that holds when its formula is copied to another sheet."""
        return f"{self.sheet.name}!{cells.a1(fixed=True)}"

    def put_header(self, row: int, title: str) -> None:
        """Above a list of labels and values, and their meanings."""
        self.sheet.put_row(row, 0, [title, *[None] * (self.columns.charts - 1)], t.HEADER)
        self.sheet.put(row, 1, "Value", t.NUMBER_HEADER)
        self.put_meaning(row, "Meaning", t.HEADER)

    def put_meaning(self, row: int, words: str, style: Style = t.SIDE) -> None:
        """To the right of the first screen."""
        self.sheet.put(row, len(self.columns.widths) - 1, words, style)

    def _input(self, row: int, each: Input, value: Cell) -> None:
        sheet, meaning = self.sheet, each.description.replace(f" ({each.unit}).", ".")
        sheet.put(row, 0, each.label, t.CELL)
        number_format = "@" if each.kind == "breaks" else t.input_format(each)  # or 400:0.72 is taken for a time
        cell = self.typed[each.name] = sheet.put(row, 1, value, t.TYPED.but(number_format=number_format))
        sheet.put(row, self.columns.symbol, each.symbol, t.CELL.but(italic=True, align="center"))
        sheet.put(row, self.columns.symbol + 1, each.unit, t.SIDE)
        self.put_meaning(row, meaning)
        sheet.rules.append(replace(rule_for(each, cell) or Rule(cell, "none", "between", (), ""), prompt=meaning))

    def _fold_label(self) -> None:
        """It says when the fold holds something, because that changes the results above it."""
        row, style = self.fold.stop, t.KEY.but(bold=False)
        count = f"COUNTA({Area(self.fold.start, 1, len(self.fold)).a1(fixed=True)})"
        self.sheet.put_row(row, 0, [FOLD, *[None] * (self.columns.printed - 1)], style)
        self.sheet.put(
            row, RESULTS, Formula(f'IF({count},{count}&" filled in: their results are in the fold"," ")'), style
        )
        self.sheet.highlights.append((Area(row, 0, 1, self.columns.printed), f"{count}>0", t.DOUBTFUL))

    def draw_results(self, formula_for: Callable[[Output, Area], str]) -> None:
        """`formula_for` also gets the label's cell. A folded result is unseen until it has a value."""
        sheet, unit = self.sheet, self.columns.result_unit
        sheet.put(FIRST - 1, RESULTS, "Result", t.HEADER.but(indent=1))
        sheet.put(FIRST - 1, RESULTS + 1, "Value", t.NUMBER_HEADER)
        sheet.put(FIRST - 1, unit, "Unit", t.HEADER.but(indent=1))
        for row, group in zip((FIRST, self.fold.start), self._outputs, strict=True):
            for each in group:
                style = t.KEY if each.name in HEADLINES else t.CELL
                formula = Formula(formula_for(each, sheet.put(row, RESULTS, each.label, style.but(indent=1))))
                self.results[each.name] = cell = Area(row, RESULTS + 1)
                if each.kind == "text":
                    sheet.put(row, RESULTS + 1, formula, t.SIDE.but(align="center", wrap=True))
                    sheet.merged += [Area(row, RESULTS + 1, _rows_for(each), unit - RESULTS)]
                    sheet.merged += [Area(row, RESULTS, _rows_for(each))] if _rows_for(each) > 1 else []
                else:
                    sheet.put(row, RESULTS + 1, formula, style.but(number_format=t.FORMATS[each.kind], align="right"))
                    after = [*[None] * (unit - RESULTS - 2), each.unit]
                    sheet.put_row(row, RESULTS + 2, after, t.SIDE.but(fill=style.fill, indent=1))
                if row in self.fold:
                    line = Area(row, RESULTS, 1, unit + 1 - RESULTS)
                    sheet.highlights.append((line, f'{cell.a1(fixed=True)}="{NO_ANSWER}"', _UNSEEN))
                row += _rows_for(each)

    def chart_place(self, number: int) -> Area:
        """Of the two charts on the first screen."""
        rows = self.fold.start - FIRST + 1
        upper = rows * 3 // 5
        return Area(FIRST - 1 + number * upper, self.columns.charts, rows - upper if number else upper, 1)

    def keep_charts_current(self) -> None:
        """A cell on the first screen reads all that is charted.

        After a sheet is added, LibreOffice works out only the cells in view, and the others stop telling their charts.
        """
        points = [pair for chart in self.sheet.charts for pair in (*chart.marks, *filter(None, [chart.point]))]
        areas = [area for pair in (*((chart.x, chart.series) for chart in self.sheet.charts), *points) for area in pair]
        reads_all = "+".join(f"IFERROR(MAX({area.a1()}),0)" for area in areas)
        self.sheet.put(FIRST - 2, 0, Formula(reads_all), Style(";;;"))

    def finish(self, model: Model, message: str, has_failed: str, mark_row: int) -> None:
        """The message, which is a formula, with its colours; and the line by which a calculator is known."""
        sheet, area = self.sheet, Area(MESSAGE_ROW, 0, 1, self.columns.printed)
        sheet.put_text(area, Formula(message), t.GOOD, lines=2)
        sheet.highlights.append((area, has_failed, t.BAD))
        sheet.highlights.append((area, f'$A${MESSAGE_ROW + 1}<>"{NOTHING_TO_NOTE}"', t.DOUBTFUL))
        sheet.put(mark_row, 0, MARK.format(model.name, FORMAT_VERSION), t.QUIET)


def titled_for(name: str, title: str, source: str) -> Sheet:
    """A calculator's sheet with its first two lines."""
    return t.titled(name, title, f"{source}. Type in the yellow cells; an empty cell means blank.")
