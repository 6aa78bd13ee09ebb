"""The hidden sheets on which the formulas are worked out: a step in each row, and a case in each column."""

from collections.abc import Callable, Mapping

from ...support.cells import Area
from ...support.tracing.steps import steps_for
from ...support.tracing.terms import Term
from .. import theme as t
from ..sheet import Formula

CASE = "(COLUMN()-1)"
"""A formula for the number of a working cell's case, from 1."""
_ABOUT = "Generated from the models' code. Each row is one step, and each column one case. Do not edit them."


def content_of(reference: str) -> str:
    """A formula for what a cell holds, in which an empty cell stays apart from 0."""
    return f'IF({reference}="","",{reference})'


class Working:
    """One such sheet, filled a block at a time."""

    def __init__(self, name: str) -> None:
        self.sheet = t.titled(name, "Working cells", _ABOUT)
        self.sheet.is_hidden, self.sheet.widths, self._row = True, {0: 26}, 3

    def add(
        self, title: str, outputs: Mapping[str, Term], cases: int, source: Callable[[str], str], is_used: str = ""
    ) -> dict[str, Area]:
        """Work the outputs out for each case, and return their rows. `source` gives an input's formula.

        A case for which the formula `is_used` is false is passed over, and holds zeros.
        """
        sheet, top = self.sheet, self._row + 1
        steps = steps_for([each.value for each in outputs.values()], "B", top)
        rows = {each: row for row, each in enumerate(steps, top)}
        labels = {each: each.template for each in steps if each.is_input}
        labels |= {each.value: name for name, each in outputs.items()}
        sheet.put(top - 1, 0, title, t.SECTION)
        if is_used:
            sheet.put(top - 1, 1, Formula(is_used, across=cases), t.PLAIN)
        for each, formula in steps.items():
            formula = source(each.template) if each.is_input else formula
            formula = f"IF(B{top},{formula},0)" if is_used else formula
            sheet.put(rows[each], 1, Formula(formula, across=cases), t.PLAIN)
        for each, label in labels.items():
            sheet.put(rows[each], 0, label, t.PLAIN)
        self._row = top + len(rows) + 1
        return {name: Area(rows[each.value], 1, 1, cases) for name, each in outputs.items()}

    def reference(self, row: Area, case: int | None = None) -> str:
        """How another sheet refers to an output: in one case, or in all."""
        cells = row if case is None else Area(row.row, row.column + case)
        return f"'{self.sheet.name}'!{cells.a1(fixed=True)}"
