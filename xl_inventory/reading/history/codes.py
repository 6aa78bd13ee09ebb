"""The columns that tie sales to a list, found by their values where the headers do not say."""

from dataclasses import replace

from ...messages import Kind, Notice, warning
from ...support.cells import as_text, is_empty
from ..columns.identity import some_of
from ..columns.layout import ItemList
from ..columns.reading import Reading
from ..columns.row_kinds import number_in
from ..options import Options
from .fields import coded, fields_of, key_fields


def _texts(table: ItemList, column: int) -> set[str]:
    return {as_text(cell).strip().casefold() for cell in coded(table.columns[column]).cells if not is_empty(cell)}


def with_shared_codes(items: ItemList, own: Options, sales: ItemList, theirs: Options) -> tuple[Options, Options]:
    """Each table's options. Sales with no known item column have it where their words are the list's.

    Numbers are not compared, as any two columns that count from 1 agree.
    """
    fields = fields_of(sales, theirs)
    if key_fields(fields) or "item" in theirs.columns:
        return own, theirs
    known = {j for sources in fields.values() for source in sources for j in source.columns}
    listed = [_texts(items, j) for j in range(len(items.headers))]
    best = (0, 0, 0)
    for k in sorted(set(range(len(sales.headers))) - known):
        codes = {text for text in _texts(sales, k) if number_in(text) is None}
        shared = [(len(codes & texts), j, k) for j, texts in enumerate(listed) if 2 * len(codes & texts) > len(codes)]
        best = max([best, *shared], key=lambda each: each[0])
    if best[0] < 2:
        return own, theirs
    if not key_fields(fields_of(items, own)):
        own = replace(own, columns={**own.columns, "item": as_text(items.headers[best[1]])})
    return own, replace(theirs, columns={**theirs.columns, "item": as_text(sales.headers[best[2]])})


def shares_locations(reading: Reading, sales: ItemList, options: Options) -> tuple[bool, list[Notice]]:
    """Whether sales are kept apart by location. A list's may be aisles, where those of the sales are shops."""
    sources = fields_of(sales, options).get("location") if "location" in reading.values else None
    if not sources:
        return False, []
    theirs = _texts(sales, sources[0].columns[0])
    if theirs & {text.casefold() for text in reading.texts("location").tolist() if text}:
        return True, []
    words = f"None of the sales' locations, {some_of(sorted(theirs))}, is in the list, so each item's are added up."
    return False, [warning(Kind.NO_PARTNER, words)]
