"""The functions that estimate demand from a range of past sales."""

import numpy as np

from ..lists.estimates_table import estimates_table, forecast_table
from ..messages import Severity, joined_notes, texts_of
from ..planning.orders import as_dates
from ..reading.options import Options
from ..support.cells import Cell, Rows, as_text
from .ranges import table_in
from .values import as_days, flat, number, table_of, text


def _options(dates: Cell, kinds: Cell | Rows, today: Cell) -> Options:
    chosen = [as_text(cell) for cell in flat(kinds) if cell is not None]
    return Options(
        dates=text("dates", dates, "") or None, demand_rows=chosen, today=as_text(today) or None, interface="cell"
    )


def inv_forecast(history: Cell | Rows, dates: Cell, kinds: Cell | Rows, today: Cell) -> Rows:
    columns = forecast_table(table_in(history, "history"), _options(dates, kinds, today))[0]
    days = as_days((columns["start"] - as_dates(0)).astype(float).tolist())
    return table_of(columns | {"start": np.array(days, object)})


def inv_demand(history: Cell | Rows, lead: Cell, review: Cell, dates: Cell, kinds: Cell | Rows, today: Cell) -> Rows:
    options = _options(dates, kinds, today)
    spans = {"lead_time_days": number("lead_time_days", lead), "review_days": number("review_days", review)}
    columns, found = estimates_table(table_in(history, "history"), options, **spans)
    warnings = texts_of(found.notices, "cell", Severity.DOUBT, Severity.WARNING)
    columns["note"] = joined_notes(columns["note"], " ".join(warnings))
    return table_of(columns)
