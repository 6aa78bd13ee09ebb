"""A list's plan, as data: what each stage gave, its results as columns, and all that the user should be told."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..messages import Interface, Notice, Severity, texts_of
from ..planning.catalog import all_outputs
from ..reading.columns.fields import readable_inputs
from ..reading.columns.layout import ItemList
from ..reading.files.grid import Column
from ..reading.inputs import Inputs
from ..stock.projection import Projection
from ..support.cells import Cell
from .forecasting import Forecast
from .ordering import Buying
from .policies import Policies
from .replay import ReplayResult
from .workload import Workload

NO_CURRENCY = "no currency"


@dataclass(frozen=True, eq=False)
class Outcome:
    """What every kind of plan has."""

    inputs: Inputs
    errors: Mapping[int, InputError]
    notices: tuple[Notice, ...]
    interface: Interface

    @property
    def items(self) -> ItemList:
        """The list, with a row for each item."""
        return self.inputs.items

    @property
    def warnings(self) -> list[str]:
        """The more serious come first."""
        return texts_of(self.notices, self.interface, Severity.DOUBT, Severity.WARNING)

    @property
    def remarks(self) -> list[str]:
        """What else there is to say about how the list was read."""
        return texts_of(self.notices, self.interface, Severity.REMARK)

    def error_texts(self) -> Column:
        """Why each row failed, or nothing."""
        texts = np.full(self.inputs.size, "", object)
        texts[list(self.errors)] = [error.worded(self.interface) for error in self.errors.values()]
        return texts


@dataclass(frozen=True, eq=False)
class Plan(Outcome):
    """`results` has a column for each, with NaN or empty text where a row has none."""

    results: Mapping[str, Column]
    policies: Policies
    stock: Projection | None
    workload: Workload | None
    replay: ReplayResult | None
    demand: Forecast
    buying: Buying | None

    def kind_of(self, name: str) -> str:
        """How a column of `results` is shown. Those after the results hold inputs from outside the list."""
        if name in all_outputs():
            return all_outputs()[name].kind
        if name not in readable_inputs():
            return "text" if self.results[name].dtype == object else "count"
        each = readable_inputs()[name]
        if not each.is_numeric:
            return "text"
        if each.kind == "share":
            return "share"
        return "price" if "money" in each.unit else "units"

    def errors_or_notes(self) -> Column:
        """Each row's error or, if it has none, its note."""
        return np.where(self.results["error"] == "", self.results["note"], self.results["error"])

    def total(self, name: str) -> float:
        """The sum of a result over the solved rows."""
        return float(np.nansum(self.results[name]))

    def by_currency(self, values: Column, rows: Any = slice(None)) -> dict[str, float]:
        """The sums of some rows' money. With one currency, or none, there is one sum, under no name."""
        if self.inputs.mixed_currencies is None:
            return {"": float(np.nansum(values))}
        marks = self.inputs.mixed_currencies[rows]
        return {mark or NO_CURRENCY: float(np.nansum(values[marks == mark])) for mark in dict.fromkeys(marks.tolist())}

    def user_headers(self) -> list[Cell]:
        """The list's own headers. One that a result also has becomes `name (input)`."""
        headers: list[Cell] = []
        for header in self.items.headers:
            if isinstance(header, str) and header.strip().lower() in self.results:
                header += " (input)"
                while header in self.items.headers:
                    header += " (input)"
            headers.append(header)
        return headers

    def largest(self, name: str, count: int) -> list[int]:
        """The rows with the highest values of a result, highest first, leaving out those not above 0."""
        values = np.nan_to_num(self.results[name])
        return [row for row in np.argsort(-values, kind="stable")[:count].tolist() if values[row] > 0]
