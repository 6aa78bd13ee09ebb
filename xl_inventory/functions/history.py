"""The function that estimates demand from a range of past sales."""

from ..lists.estimates_table import estimates_table
from ..messages import Severity, joined_notes, texts_of
from ..reading.options import Options
from ..support.cells import Cell, Rows, as_text
from .ranges import table_in
from .values import flat, number, table_of, text


def inv_demand(history: Cell | Rows, lead: Cell, review: Cell, dates: Cell, kinds: Cell | Rows, today: Cell) -> Rows:
    chosen = [as_text(cell) for cell in flat(kinds) if cell is not None]
    options = Options(
        dates=text("dates", dates, "") or None, demand_rows=chosen, today=as_text(today) or None, interface="cell"
    )
    spans = {"lead_time_days": number("lead_time_days", lead), "review_days": number("review_days", review)}
    columns, found = estimates_table(table_in(history, "history"), options, **spans)
    warnings = texts_of(found.notices, "cell", Severity.DOUBT, Severity.WARNING)
    columns["note"] = joined_notes(columns["note"], " ".join(warnings))
    return table_of(columns)
