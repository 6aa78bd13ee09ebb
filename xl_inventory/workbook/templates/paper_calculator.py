"""A paper's calculator: its own inputs and results, and a drop-down that loads any example that it prints."""

from collections.abc import Sequence
from dataclasses import replace

from ...models.core.declarations import Input, Output
from ...models.core.model import Model
from ...planning.catalog import inputs_of, outputs_of
from ...published.accounts import SYMBOLS, Account
from ...published.errata import ERRATA, errata_of
from ...published.examples import DIRECTIONS, Examples, Figure
from ...support.cells import Area, Cell
from .. import theme as t
from ..calculators.frame import FIRST, HEADLINES, RESULTS, WITH_EXAMPLES, Frame, parted, titled_for
from ..calculators.live import fill_in, planning_inputs
from ..calculators.stored import IN_USE
from ..sheet import Formula, Rule, Sheet, Style
from .examples_sheet import Row, printed_inputs

OWN_INPUTS = "My own inputs"
_CHOICE_ROW, _USED_COLUMN, _HIDDEN_COLUMN = 2, 2, 13
_BLANK = '" "'  # LibreOffice works an empty text out again on opening, which needs the add-in
_ALWAYS = ("quantity", "cycle", "shortage", "annual_cost", "max_stock", "run_time")
_FIGURES = {
    "cycle_months": ("Cycle in months", "months", "units"),
    "clearing_months": ("Backlog cleared after", "months", "units"),
    "first_year": ("First year's present value", "money", "money"),
    "average_cycle": ("Cycle by average cost", "years", "years"),
    "cost_without_purchase": ("Cost without purchases", "money a year", "money"),
}
"""The label, unit and kind of each figure that is no result of the model's."""
_KEPT = "Choose a printed example to see it beside ours. Your own inputs are kept."
_LOADED = "Your own inputs are kept aside."


class _Printed(Output):
    """A figure of the paper's, which goes by its help."""

    @property
    def label(self) -> str:
        return self.help


class PaperCalculator:
    """`sheet` is the calculator, and `store` the hidden sheet of printed examples that it loads from."""

    def __init__(self, name: str, source: str, model: Model, account: Account, printed: Sequence[Examples]) -> None:
        self.model, self._printed = model, printed
        self.store = Sheet(f"{name} printed", is_hidden=True)
        self._names = [each for examples in printed for each in examples.names()]
        self._rows = [(examples, row) for examples in printed for row in examples.rows()]
        self._figures = {each.name: each for examples in printed for each in examples.figures}
        start = model.example if "table" in printed[0].keys else printed_inputs(*self._rows[0])
        added = planning_inputs(model)
        sheet = self.sheet = titled_for(name, account.title, source)
        self.frame = Frame(sheet, (self._inputs(), added), self._outputs(account), start, WITH_EXAMPLES)
        self._number = self._drop_down()
        self.block, arguments = self._inputs_in_use()
        fill_in(self.frame, model, self.block, arguments)
        self._printed_results()

    def _inputs(self) -> list[Input]:
        """In the model's order, with the paper's symbols."""
        symbols = {name: symbol for each in self._printed for symbol, name in each.inputs.items()}
        return [
            replace(each, symbol=("365 " if each.name.endswith("_days") else "") + SYMBOLS.get(symbol, symbol))
            for each in self.model.inputs
            if (symbol := symbols.get(each.name))
        ]

    def _outputs(self, account: Account) -> tuple[list[Output], list[Output]]:
        wanted = {*_ALWAYS, *self._figures, *(each.name for each in self.model.extra_outputs)}
        if "backorder_cost" not in inputs_of(self.model):
            wanted.remove("shortage")
        if not any("production_rate" in each.inputs.values() for each in self._printed):
            wanted.remove("run_time")
        shown, folded = parted(self.model, list(outputs_of(self.model).values()))
        shown = [each for each in shown if each.name in wanted]
        figures = [
            _Printed(name, unit, label, kind)  # type: ignore[arg-type]
            for name, (label, unit, kind) in _FIGURES.items()
            if name in self._figures
        ]
        piece = _Printed(account.piece_figure, "", f"{account.piece_word} in the paper", "count")
        return [*shown[:2], *figures[:1], *shown[2:], *figures[1:], piece], folded

    def _stored(self, heading: str, cells: list[Cell], otherwise: str = _BLANK) -> str:
        """Stores a column with a cell for each example, and gives a formula for that of the chosen one."""
        column = len(self.store.widths)
        self.store.widths[column] = 16
        self.store.put(0, column, heading, t.HEADER)
        area = self.store.put_column(2, column, [" " if cell is None else cell for cell in cells], t.PLAIN)
        chosen = f"INDEX('{self.store.name}'!{area.a1(fixed=True)},{self._number})"
        return f"IF({self._number},{chosen},{otherwise})"

    def _drop_down(self) -> str:
        """Gives the cell with the chosen example's number, which is 0 for the user's own inputs."""
        sheet, self.store.widths[0] = self.sheet, 40
        names = f"'{self.store.name}'!" + self.store.put_column(1, 0, [OWN_INPUTS, *self._names], t.PLAIN).a1(
            fixed=True
        )
        sheet.put(_CHOICE_ROW, 0, "Example", t.KEY)
        choice = sheet.put(_CHOICE_ROW, 1, OWN_INPUTS, t.TYPED.but(align="left", bold=True))
        sheet.merged.append(Area(_CHOICE_ROW, 1, 1, WITH_EXAMPLES.charts - 1))
        sheet.rules.append(Rule(choice, "list", "between", (names,), "Choose an example from the list."))
        number = Formula(f"IFERROR(MATCH({choice.a1(fixed=True)},{names},0)-1,0)")
        sheet.hidden += [_HIDDEN_COLUMN, _HIDDEN_COLUMN + 1]
        return sheet.put(_CHOICE_ROW, _HIDDEN_COLUMN + 1, number, t.PLAIN).a1(fixed=True)

    def _inputs_in_use(self) -> tuple[Area, dict[str, str]]:
        """They show beside the typed ones. The functions need them beside their labels, which is in hidden columns."""
        sheet, frame, arguments = self.sheet, self.frame, {}
        values = [printed_inputs(*each) for each in self._rows]
        sheet.put_row(FIRST - 1, 1, ["Yours", "In use"], t.NUMBER_HEADER)
        sheet.put(FIRST - 1, _HIDDEN_COLUMN, IN_USE, t.PLAIN)
        for each in frame.inputs:
            cell, style = frame.typed[each.name], t.CELL.but(number_format=t.input_format(each), align="right")
            typed = f'IF({cell.a1()}="",{_BLANK},{cell.a1()})'
            used = f"IF({self._number},{_BLANK},{typed})"
            if cell.row not in frame.fold:
                used = self._stored(each.label, [row.get(each.name) for row in values], typed)
            shown = sheet.put(cell.row, _USED_COLUMN, Formula(used), style)
            sheet.put_row(cell.row, _HIDDEN_COLUMN, [each.label, Formula(shown.a1())], style)
            arguments[each.name] = frame.reference(shown)
        fixed = self._printed[0].fixed
        for row, (name, value) in enumerate(fixed.items(), cell.row + 1):
            sheet.put_row(row, _HIDDEN_COLUMN, [name, value], t.PLAIN)
            arguments[name] = f'"{value}"'
        unused = Style(color="A0A8B2", fill="F1F3F5")
        for rows in (range(FIRST, FIRST + len(self._inputs())), frame.fold):
            if typed_rows := [each.row for each in frame.typed.values() if each.row in rows]:
                sheet.highlights.append((Area(rows.start, 1, len(typed_rows)), f"{self._number}>0", unused))
        return Area(FIRST, _HIDDEN_COLUMN, cell.row + 1 + len(fixed) - FIRST, 2), arguments

    def _printed_results(self) -> None:
        sheet = self.sheet
        sheet.put_row(FIRST - 1, RESULTS + 1, ["Exact", "Printed"], t.NUMBER_HEADER)
        for figure in (each for each in self._figures.values() if each.printed):
            cells = [_printed_figure(row, figure) for _, row in self._rows]
            digits = "0" if figure.number_format == "0" else "#,##0.00###"
            cell, formula = self.frame.results[figure.name], Formula(self._stored(figure.title, cells))
            look = t.KEY if figure.name in HEADLINES else t.CELL
            style = look.but(number_format=digits, align="right", color=t.TYPED.color)
            sheet.put(cell.row, cell.column + 1, formula, style)
        remark = Formula(self._stored("Remark", [_remark(row) for _, row in self._rows], f'"{_KEPT}"'))
        area = Area(_CHOICE_ROW, WITH_EXAMPLES.charts, 1, WITH_EXAMPLES.printed - WITH_EXAMPLES.charts)
        sheet.put_text(area, remark, t.QUIET.but(indent=1), lines=2)


def _printed_figure(row: Row, figure: Figure) -> float | None:
    return float(row[figure.printed]) if row.get(figure.printed) else None


def _remark(row: Row) -> str:
    words = [f"{code}: {ERRATA[code]}" for code in errata_of(row)]
    if symbol := row.get("varied"):
        cycle, cost = DIRECTIONS[symbol]
        words = [f"The paper prints only that as {symbol} rises, the cycle {cycle} and the cost {cost}."]
    return " ".join([*words, _LOADED])
