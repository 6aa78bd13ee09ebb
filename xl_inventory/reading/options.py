"""What the user can say about an item list."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..messages import Interface
from ..planning.orders import DATE_RULE, as_dates, day_number
from ..support.cells import as_text
from ..support.number_text import DecimalMark

ORDER_FORMATS = ("plain", "odoo", "erpnext")


@dataclass(frozen=True)
class Options:
    """Each field but the last two is a flag of `xl-inventory solve`."""

    model: str | None = None
    """For rows that name none; see `default_model`."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """--map: the header that holds an input."""
    values: Mapping[str, Any] = field(default_factory=dict)
    """--set: an input's value wherever the list has none."""
    units: Mapping[str, str] = field(default_factory=dict)
    """--unit: percent, fraction, day, week, month, quarter or year."""
    decimal: DecimalMark | None = None
    sheet: str | None = None
    encoding: str | None = None
    space_limit: float | None = None
    budget: float | None = None
    more_inputs: Sequence[Any] = ()
    """--with: other files, or FILE:SHEET, that hold inputs."""
    working_days: float | None = None
    orders_per_year: float | str | None = None
    """A number, or "current"."""
    dates: str | None = None
    """day-first or month-first."""
    history: Any = None
    """A file, or FILE:SHEET, of past sales."""
    demand_rows: str | Sequence[str] = ()
    """The kinds of line in a history that are demand, or "positive" or "negative"."""
    today: Any = None
    base_period: float | str | None = None
    """Days, or a word such as week. Cycles are kept to this times a power of two."""
    open_orders: Any = None
    """A file, or FILE:SHEET, with a line for each item and open order."""
    corrections: Any = None
    """A file, or FILE:SHEET, of the buyer's corrections."""
    orders_format: str | None = None
    """plain, odoo or erpnext, for a file of orders to import."""
    by_sheet: Mapping[str, tuple[Mapping[str, str], Mapping[str, str]]] = field(default_factory=dict)
    """From a settings sheet: the `columns` and `units` that hold for one sheet alone."""
    interface: Interface = "command"
    """Who is asking, and so in whose words the remedies are given."""

    def on_sheet(self, name: str) -> "Options":
        """The options with that sheet's own columns and units, where they give none."""
        columns, units = self.by_sheet.get(name, ({}, {}))
        return replace(self, columns={**columns, **self.columns}, units={**units, **self.units})

    @property
    def default_model(self) -> str:
        """`epq`, unless the user or the sheet says otherwise."""
        return "epq" if self.model is None else self.model

    @property
    def date(self) -> np.datetime64:
        """The plan's date."""
        given = self.values.get("today") if self.today is None else self.today
        number = day_number(None if given is None else as_text(given))
        if number != number:
            raise InputError(f"today is {show(given)}: it must be {DATE_RULE}.")
        return np.datetime64(as_dates(number), "D")

    def __post_init__(self) -> None:
        if self.orders_format not in (None, *ORDER_FORMATS):
            raise InputError(f"orders_format is {show(self.orders_format)}: it must be {' or '.join(ORDER_FORMATS)}.")
        if self.dates not in (None, "day-first", "month-first"):
            raise InputError(f"dates is {show(self.dates)}: it must be day-first or month-first.")
        if isinstance(self.demand_rows, str | int | float):
            object.__setattr__(self, "demand_rows", [self.demand_rows])
