"""The sheet that a buyer works in. Its values and totals are formulas, so they follow what is typed."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..lists.plan import Plan
from ..planning.price_breaks import parse_breaks
from ..reading.files.grid import Column, column_of
from ..reports.buyer import PRICE, PROPOSED, VALUE, WHY, YOURS, Typed, buyer_table
from ..support.cells import Area, address
from ..support.ooxml.cell_xml import Calculated
from ..support.table import Field, Table
from .sheet import Sheet
from .tables import TOP, Opening, sheet_of

_TOTAL = "Supplier's total"
_MOST_TERMS = 2_000_000  # in the suppliers' totals, beyond which each entry would keep the buyer waiting


def buyer_sheet(plan: Plan, typed: Typed, start: Opening) -> Sheet:
    """Each supplier's total stands on its first row. It is printed up to the reasons, as more would be too small."""
    table, rows = buyer_table(plan, typed)
    fields, cells = list(table.fields), table.columns()
    groups = list(zip(*(cells.get(name, [None] * len(rows)) for name in ("Supplier", "Currency")), strict=True))
    firsts = {(str(name or "").casefold(), currency): i for i, (name, currency) in reversed(list(enumerate(groups)))}
    if VALUE in cells and len(firsts) * len(rows) <= _MOST_TERMS:
        heading = _TOTAL if "Supplier" in cells else "Total"
        totals = Field(heading, _totals(groups, firsts, cells[VALUE]), "money", width=11)
        fields.insert(list(cells).index(VALUE) + 1, totals)
    table = replace(table, fields=fields)
    sheet, places = sheet_of(table, start), {each.name: j for j, each in enumerate(fields)}
    if sheet.bulk and VALUE in cells:
        live = {places[name]: column for name, column in _formulas(plan, rows, table, places).items()}
        sheet.bulk = replace(sheet.bulk, columns=[live.get(j, each) for j, each in enumerate(sheet.bulk.columns)])
    sheet.frozen, sheet.heights[TOP] = (TOP + 1, places["Item"] + 1), 3 * 14.5
    sheet.printed = Area(0, 0, TOP + 1 + len(rows), places.get(WHY, len(fields) - 1) + 1)
    return sheet


def _totals(groups: list[Any], firsts: dict[Any, int], values: Column) -> Column:
    places = [firsts[str(name or "").casefold(), currency] for name, currency in groups]
    totals = np.bincount(places, np.nan_to_num(values), len(groups))
    return np.where(np.arange(len(groups)) == places, totals, np.nan)


def _formulas(plan: Plan, rows: Any, table: Table, places: dict[str, int]) -> dict[str, Column]:
    cells, lines = table.columns(), range(TOP + 1, TOP + 1 + len(rows))

    def at(name: str, line: int) -> str:
        return address(line, places[name])

    def whole(name: str) -> str:
        return Area(TOP + 1, places[name], len(rows), 1).a1(fixed=True)

    def live(name: str, texts: list[str]) -> Column:
        pairs = zip(texts, cells[name].tolist(), strict=True)
        return column_of([Calculated(text, value) if text and value == value else value for text, value in pairs])

    finals = [f'IF({at(YOURS, line)}="",N({at(PROPOSED, line)}),{at(YOURS, line)})' for line in lines]
    found = {VALUE: live(VALUE, [f"{final}*{at(PRICE, line)}" for final, line in zip(finals, lines, strict=True)])}
    if "price_breaks" in plan.inputs.values:
        found[PRICE] = live(PRICE, [_price(plan, row, final) for row, final in zip(rows.tolist(), finals, strict=True)])
    keys = [name for name in ("Supplier", "Currency") if name in places]
    for heading in {_TOTAL, "Total"} & places.keys():
        tests = ("*".join(f"({whole(name)}={at(name, line)})" for name in keys) for line in lines)
        found[heading] = live(
            heading, [f"SUMPRODUCT(1*{each},{whole(VALUE)})" if each else f"SUM({whole(VALUE)})" for each in tests]
        )
    return found


def _price(plan: Plan, row: int, quantity: str) -> str:
    """The mean price of a quantity under an item's price breaks; nothing if it has none."""
    text, kind = (plan.inputs.texts(name)[row] for name in ("price_breaks", "price_break_kind"))
    if not text or row in plan.errors or not (price := float(plan.inputs.column("unit_cost")[row])) > 0:
        return ""
    terms = [repr(price)]
    for least, lower in parse_breaks(text):
        is_incremental = str(kind).lower().startswith("inc")
        share = f"MAX(1-{least!r}/MAX({quantity},0.000001),0)" if is_incremental else f"({quantity}>={least!r})"
        terms.append(f"{price - lower:.12g}*{share}")
        price = lower
    return "-".join(terms)
