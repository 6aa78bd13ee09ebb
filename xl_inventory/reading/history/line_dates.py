"""The date of each line of a history."""

from ...support.cells import as_text, is_empty
from ..columns.date_cells import without_time
from ..columns.dates import readings_of
from ..columns.layout import ItemList
from ..columns.matching import Source
from ..columns.samples import as_week
from .fields import Coded, coded, pair_numbers


def date_cells(table: ItemList, sources: list[Source]) -> tuple[Coded, set[int]]:
    """The best date column, with no times, and the columns that it took: a month may have its year beside it."""
    columns = {
        source.columns[0]: coded(table.columns[source.columns[0]]).mapped(without_time) for source in sources[:4]
    }

    for j, cells in columns.items():  # 202642 is a week, and so is 202610 under a header that says so
        numbers = [int(text) for cell in cells.cells if len(text := as_text(cell)) == 6 and text.isdecimal()]
        if numbers and (max(n % 100 for n in numbers) > 12 or "week" in as_text(table.headers[j]).lower()):
            columns[j] = cells.mapped(as_week)

    def is_dated(cells: Coded) -> bool:
        found = (stamp for cell in cells.cells[:20] for stamp in readings_of(cell)[0].values())
        return any(stamp.is_dated and stamp.kind != "year" for stamp in found)

    for j, cells in columns.items():
        if is_dated(cells):
            return cells, {j}
    is_year = {
        j: all(is_empty(cell) or len(as_text(cell)) == 4 for cell in cells.cells)
        and as_text(cells.cells[0]).isdecimal()
        for j, cells in columns.items()
    }
    j = min(columns, key=is_year.__getitem__)
    header, year = as_text(table.headers[j]), next((k for k in columns if is_year[k] and k != j), None)
    cells = columns[j].mapped(
        lambda cell: f"{header} {as_text(cell)}" if as_text(cell).isdecimal() and not is_year[j] else cell
    )
    if year is None:
        return cells, {j}
    years, count = columns[year], len(cells.cells)
    both = coded(pair_numbers(years.codes, cells.codes, count))
    return both.mapped(lambda n: f"{as_text(cells.cells[n % count])} {as_text(years.cells[n // count])}"), {j, year}
