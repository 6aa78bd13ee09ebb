"""Lines of a history that are in different units of measure."""

from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, warning
from ...support.cells import Cell, as_text
from ...vocabulary import everywhere, plain_words
from ..columns.identity import some_of
from ..columns.layout import ItemList
from ..columns.matching import Candidates
from ..options import Options
from .fields import coded, numbers_in, pair_numbers


def usual_unit(cell: Cell) -> str:
    """One spelling for each unit."""
    words = plain_words(as_text(cell).replace("(s)", ""))
    if words in everywhere("words", "pieces"):
        return "piece"
    return words.removesuffix("es") if words.endswith("xes") else words.removesuffix("s")


class LineUnits:
    """`factors` turn each line into its item's own unit. An item with several units and no factor has a fault."""

    def __init__(self, table: ItemList, fields: Candidates, options: Options, items: Any, is_demand: Any) -> None:
        self.factors: Any = 1.0
        self.of_items: dict[int, str] = {}
        self.faults: dict[int, InputError] = {}
        self.columns = {fields[name][0].columns[0] for name in ("unit_of_measure", "purchase_factor") if name in fields}
        self.notices = []
        if "purchase_factor" in fields:
            factors = numbers_in(table, j := fields["purchase_factor"][0].columns[0], options)[0]
            self.factors = np.where(factors > 0, factors, 1.0)
            if (self.factors != 1).any():
                words = f"Each line's quantity is multiplied by its {show(table.headers[j])}."
                self.notices.append(warning(Kind.ASSUMED_UNIT, words))
        elif "unit_of_measure" in fields:
            self._compare(table, fields["unit_of_measure"][0].columns[0], items, is_demand)

    def _compare(self, table: ItemList, column: int, items: Any, is_demand: Any) -> None:
        cells, found = coded(table.columns[column]), dict[int, dict[str, str]]()
        pairs = pair_numbers(items, cells.codes, len(cells.cells))
        for pair in np.unique(pairs[is_demand]).tolist():
            item, place = divmod(pair, len(cells.cells))
            if unit := usual_unit(cells.cells[place]):
                found.setdefault(item, {})[unit] = as_text(cells.cells[place])
        for item, units in found.items():
            self.of_items[item] = next(iter(units.values()))
            if len(units) > 1:
                self.faults[item] = InputError(
                    f"This item's sales are in {some_of(list(units.values()))}, which cannot be added up: give them in "
                    'one unit, or add a column "Conversion factor".'
                )
