"""Which columns of a table of open orders hold what."""

import re
from collections.abc import Sequence
from functools import cache

from ...support.cells import Cell, as_text
from ...vocabulary import all_entries, plain_words
from ..columns.headers import meaning
from ..columns.matching import columns_headed
from ..options import Options

Columns = dict[str, list[int]]
"""Each field's candidates, the best first."""
MAPPED = {"item": "item", "on_order": "open", "due_date": "due"}
"""The field that each input stands for, when a user names its column."""
_BY_MEANING = MAPPED | {"description": "item"}
_AS_THEY_ARE = ("location", "supplier", "purchase_factor", "unit_of_measure")
_OF_A_LIST = {"on_hand", "demand", "setup_cost", "holding_cost", "carrying_rate", "lead_time_days"}


@cache
def _phrases() -> dict[str, tuple[str, int]]:
    found: dict[str, tuple[str, int]] = {}
    for entries in all_entries().values():
        for name, phrases in entries.get("open_orders", {}).items():
            for phrase in phrases if name != "closed" else ():
                found.setdefault(plain_words(phrase), (name, len(found)))
    return found


def _spellings(header: Cell) -> list[str]:
    """Odoo puts the path to a field before it, as in Order Lines/Product/Internal Reference."""
    text = re.sub(r"^order[ _]lines? ?/ ?", "", as_text(header).strip(), flags=re.IGNORECASE)
    return [text, re.sub(r"^product ?/ ?", "", text, flags=re.IGNORECASE), re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)]


def columns_of(headers: Sequence[Cell], options: Options) -> Columns:
    """A column that the user has named is its field's only candidate."""
    ranked: list[tuple[int, str, int]] = []
    for j, header in enumerate(headers):
        spellings = _spellings(header)
        if known := next(filter(None, (_phrases().get(plain_words(each)) for each in spellings)), None):
            ranked.append((known[1], known[0], j))
        elif (found := meaning(spellings[0])) and found.name in (*_BY_MEANING, *_AS_THEY_ARE):
            ranked.append((len(_phrases()) + found.rank, _BY_MEANING.get(found.name, found.name), j))
    columns: Columns = {}
    for _, name, j in sorted(ranked):
        columns.setdefault(name, []).append(j)
    for name, header in options.columns.items():
        if name in (*MAPPED, *_AS_THEY_ARE) and header and (named := columns_headed(header, list(headers))):
            columns[MAPPED.get(name, name)] = named[:1]
    return columns


def are_open_orders(headers: Sequence[Cell]) -> bool:
    """Whether a table that nobody has called open orders is so by its headers."""
    columns, names = columns_of(headers, Options()), {found.name for each in headers if (found := meaning(each))}
    if names & _OF_A_LIST:
        return False
    if "open" in columns:
        return bool(columns.keys() & {"due", "number"})
    return "ordered" in columns and ("received" in columns or "due_date" in names)
