"""A list with its inputs read, and what to call its rows."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..support.cells import as_text, is_empty
from .columns.headers import names_items
from .columns.identity import code_field
from .columns.layout import ItemList
from .columns.reading import Reading


@dataclass
class ReadList:
    """What every kind of plan starts from."""

    items: ItemList
    reading: Reading

    def labels(self, rows: list[int]) -> list[str]:
        """What to call some rows: their label, or else their place."""
        column = self.label_column()
        cells = [None if column is None else self.items.columns[column][row] for row in rows]
        spare: Any = self.reading.values.get("description")
        cells = [
            spare[row] if is_empty(cell) and np.ndim(spare) else cell for cell, row in zip(cells, rows, strict=True)
        ]
        names = ["" if is_empty(cell) else as_text(cell).strip() for cell in cells]
        return [name or self.items.place(self.items.rows[row]) for name, row in zip(names, rows, strict=True)]

    def label_column(self) -> int | None:
        """The column that names the items: their code, their description, or else the first that is no input."""
        if name := code_field(self.reading):
            return self.reading.matching.sources[name].columns[0]
        used = {j for source in self.reading.matching.sources.values() for j in source.columns}
        spare = {j: as_text(header) for j, header in enumerate(self.items.headers) if j not in used}
        return min(spare, key=lambda j: (not names_items(spare[j]), not spare[j]), default=None)
