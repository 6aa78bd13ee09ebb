"""Every input of every row, as the stages after reading get it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..messages import Notice
from ..stock.lines import Lines
from ..support.cells import as_text, is_empty
from ..vocabulary import everywhere, plain_words
from .columns.checks import unused_columns
from .columns.headers import names_items
from .columns.identity import code_field
from .columns.layout import ItemList
from .columns.matching import Matching
from .columns.reading import ByItem, InputOrigin, Origin, with_filler
from .columns.values import NumberColumn
from .corrections import Correction
from .files.grid import Column
from .history.link import Linked
from .own_forecast import OwnForecast


@dataclass(frozen=True, eq=False)
class Inputs(ByItem):
    """The fields that `Reading` also has mean the same here. Nothing is changed in place, arrays included."""

    items: ItemList
    matching: Matching
    size: int
    values: Mapping[str, Any]
    origins: Mapping[str, Any]
    faults: Mapping[str, Mapping[int, InputError]]
    notices: tuple[Notice, ...]
    account: tuple[InputOrigin, ...]
    numbers: Mapping[int, NumberColumn]
    supplied: tuple[str, ...]
    mixed_currencies: Column | None
    """Each row's currency, "" where it names none; None unless the list has several."""
    sales: Linked | None
    date: np.datetime64
    """The plan's, from which the forecast runs."""
    open_lines: Lines
    """Their `days` are dates, as a spreadsheet keeps them, and so are those of the batches."""
    batches: Lines
    own_forecast: OwnForecast | None
    corrections: tuple[Correction, ...]
    """Those of demand. The others are in the values."""

    def __post_init__(self) -> None:
        for value in self.values.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def origin_of(self, name: str) -> Any:
        """Each row's `Origin` of an input."""
        origins = np.where(self.blanks(name), Origin.NONE, self.origins.get(name, Origin.LIST))
        return np.broadcast_to(origins, self.size)

    def filled(self, name: str, filler: Any, origin: Origin) -> "Inputs":
        """With an input given values wherever it has none."""
        values, origins = with_filler(self.values.get(name), self.origins.get(name, Origin.LIST), filler, origin)
        return replace(self, values={**self.values, name: values}, origins={**self.origins, name: origins})

    def with_values(self, **values: Any) -> "Inputs":
        """With other values for some inputs."""
        return replace(self, values={**self.values, **values})

    def with_faults(self, name: str, faults: Mapping[int, InputError]) -> "Inputs":
        """With more rows whose value of an input cannot be had. A row keeps its first fault."""
        return replace(self, faults={**self.faults, name: {**faults, **self.faults.get(name, {})}})

    def saying(self, *notices: Notice) -> "Inputs":
        """With more to tell the user."""
        return replace(self, notices=(*self.notices, *notices))

    def accounting_for(self, line: InputOrigin, is_shown: bool = True) -> "Inputs":
        """With one more line in the account, for an input that the plan shows as it is not in the list."""
        supplied = (*self.supplied, line.name) if is_shown and line.name not in self.supplied else self.supplied
        return replace(self, account=(*self.account, line), supplied=supplied)

    def explained(self, name: str, words: str) -> "Inputs":
        """With other words for what was done to an input."""
        lines = (line._replace(conversion=words) if line.name == name else line for line in self.account)
        return replace(self, account=tuple(lines))

    @property
    def is_discontinued(self) -> Any:
        """Which items are no longer bought."""
        texts = self.values.get("discontinued")
        stops = everywhere("words", "yes") | everywhere("words", "discontinued") if texts is not None else ()
        if not isinstance(texts, np.ndarray):
            return np.full(self.size, texts is not None and plain_words(texts) in stops)
        return np.array([text is not None and plain_words(text) in stops for text in texts.tolist()], bool)

    @property
    def unused(self) -> list[str]:
        """The list's columns that nothing was read from."""
        return unused_columns(self.items, self.matching)

    def labels(self, rows: Any = None) -> list[str]:
        """What to call some rows, or all: their code or description, or else their place."""
        rows = np.arange(self.size) if rows is None else np.asarray(rows, int)
        column = self.label_column()
        cells = [None] * len(rows) if column is None else self.items.columns[column][rows].tolist()
        if isinstance(self.values.get("description"), np.ndarray):
            spares = self.values["description"][rows].tolist()
            cells = [spare if is_empty(cell) else cell for cell, spare in zip(cells, spares, strict=True)]
        names = ["" if is_empty(cell) else as_text(cell).strip() for cell in cells]
        return [name or self.items.place(row) for name, row in zip(names, self.items.rows[rows].tolist(), strict=True)]

    def label_column(self) -> int | None:
        """The column that names the items: their code, their description, or else the first that is no input."""
        if name := code_field(self):
            return self.matching.sources[name].columns[0]
        used = {j for source in self.matching.sources.values() for j in source.columns}
        spare = {j: as_text(header) for j, header in enumerate(self.items.headers) if j not in used}
        return min(spare, key=lambda j: (not names_items(spare[j]), not spare[j]), default=None)
