"""A list's settings sheet, read as options. It is read by its labels, so a user may insert rows."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any, NamedTuple

from ..errors import InputError, show
from ..planning.catalog import as_name, unknown_name
from ..support.cells import Cell, CellError, Rows, WrongKind, as_text, is_empty
from .columns.context import refine
from .columns.fields import OF_A_HISTORY, SHORTAGE_COST, readable_inputs
from .columns.layout import ItemList
from .columns.matching import Source, choose, find_candidates, title_of
from .history.as_list import has_lines
from .history.fields import fields_of, quantity_sources
from .open_orders.fields import MAPPED, are_open_orders, columns_of
from .options import Options

MARK = 'xl_inventory settings for "{}". Fill in the yellow cells, and press Solve item list again.'
SETTING, COLUMN = "Setting", "Column"
NOT_USED, UNSURE = "not used", "?"
_OPTIONS = {"decimal_mark": "decimal", "sales_history": "history"}
_NUMBERS = ("space_limit", "budget", "working_days")
TABLES = ("history", "open_orders")
"""The settings that each name a sheet."""
_TEXTS = ("model", "dates", "decimal", "orders_format", *TABLES)


class ColumnLine(NamedTuple):
    """A column, what the user has chosen for it, and what we would take it for."""

    header: str
    name: str
    unit: str
    sheet: str
    our_name: str
    our_unit: str


def list_of(mark: Cell) -> str | None:
    """The sheet that a settings sheet with this mark belongs to."""
    found = re.match(r'xl_inventory settings for "(.*)"\. ', mark) if isinstance(mark, str) else None
    return found[1] if found else None


def place_of(heading: str, cells: Rows) -> tuple[int, int]:
    """Where a heading is."""
    for i, row in enumerate(cells[:20]):
        if heading in row:
            return i, row.index(heading)
    raise InputError(f'The settings sheet has lost its heading "{heading}": type it back, or delete the sheet.')


def _under(heading: str, cells: Rows, width: int) -> Iterator[list[Cell]]:
    top, left = place_of(heading, cells)
    for row in cells[top + 1 :]:
        yield [*row[left : left + width], *[None] * width][:width]


def column_lines(cells: Rows) -> list[ColumnLine]:
    """The columns that the sheet lists."""
    rows = (row for row in _under(COLUMN, cells, len(ColumnLine._fields)) if not is_empty(row[0]))
    return [ColumnLine(*(as_text(cell).strip() for cell in row)) for row in rows]


def options_in(cells: Rows) -> Options:
    """What a settings sheet says. Its sheets are named as they are, not as FILE:SHEET."""
    chosen: dict[str, Any] = {"values": {}, "more_inputs": [], "by_sheet": _choices(column_lines(cells))}
    for label, value in _under(SETTING, cells, 2):
        if is_empty(value):
            continue
        name = _OPTIONS.get(name := as_name(as_text(label)), name)
        if isinstance(value, CellError) or (name in _NUMBERS and not isinstance(value, int | float)):
            raise WrongKind(as_text(label), value, "a number" if name in _NUMBERS else "a value")
        if name == "more_inputs":
            chosen[name].append(as_text(value))
        elif name == "demand_rows":
            chosen[name] = [each.strip() for each in re.split("[,;]", as_text(value))]
        elif name in (*_NUMBERS, *_TEXTS, "orders_per_year", "today", "base_period"):
            chosen[name] = as_text(value).strip() if name in _TEXTS else value
        elif name in readable_inputs():
            chosen["values"][name] = value if readable_inputs()[name].is_numeric else as_text(value)
        else:
            raise unknown_name(label or f"The empty label beside {show(value)}", list(readable_inputs()), "a setting")
    if chosen.get("decimal") not in (None, "point", "comma"):
        raise WrongKind("Decimal mark", chosen["decimal"], "point or comma")
    return Options(**chosen)


def _choices(lines: list[ColumnLine]) -> dict[str, tuple[dict[str, str], dict[str, str]]]:
    """Only what differs from our own reading counts, so that next month's export is read afresh."""
    by_sheet: dict[str, tuple[dict[str, str], dict[str, str]]] = {}
    for line in lines:
        columns, units = by_sheet.setdefault(line.sheet, ({}, {}))
        name = NOT_USED if line.name.lower() in ("", NOT_USED) else as_name(line.name)
        if name == NOT_USED and line.our_name != NOT_USED:
            dropped = line.our_name.removesuffix(UNSURE).replace(SHORTAGE_COST.name, "backorder_cost")
            if not any(other.name == dropped and other.sheet == line.sheet for other in lines):
                columns.setdefault(dropped, "")
        elif name not in (line.our_name, UNSURE):
            columns[name] = f"{columns[name].split('..')[0]}..{line.header}" if columns.get(name) else line.header
        if line.unit and line.unit != line.our_unit and name in readable_inputs():
            units[name] = line.unit.lower()
    return by_sheet


def merge_options(given: Options, settings: Options) -> Options:
    """The options that were given, and the sheet's wherever they say nothing."""
    blank = Options()
    changes: dict[str, Any] = {each.name: getattr(given, each.name) for each in fields(Options)}
    changes = {name: value for name, value in changes.items() if value != getattr(blank, name) and value != []}
    values = {**settings.values, **given.values}
    if "setup_cost" in given.values:
        changes.setdefault("orders_per_year", None)
    elif given.orders_per_year is not None:
        values.pop("setup_cost", None)
    changes.update(values=values, more_inputs=[*given.more_inputs, *settings.more_inputs])
    return replace(settings, **changes)


def our_reading(table: ItemList) -> list[ColumnLine]:
    """What each column is taken for with no help. One that is in doubt has its candidate and a question mark."""
    if are_open_orders(table.headers):
        return _order_columns(table)
    plain, taken = Options(), dict[int, tuple[str, Source]]()
    matching, candidates = find_candidates(table.headers, plain)
    with suppress(InputError):
        refine(table, matching, candidates, plain, literal=False)
    choose(matching, candidates, plain)
    doubts = matching.rivals | {SHORTAGE_COST.name: candidates.get(SHORTAGE_COST.name, [])}
    found = [(name + UNSURE, source) for name, sources in doubts.items() for source in sources]
    found += matching.sources.items()
    if has_lines(table, plain):
        history = fields_of(table, plain)
        found += [(name, history[name][0]) for name in OF_A_HISTORY if name in history]
        found += [("demand", source) for source in quantity_sources(history)[:1]]
    for name, source in found:
        taken |= dict.fromkeys(source.columns, (name, source))
    lines = []
    for j, header in enumerate(table.headers):
        name, source = taken.get(j, (NOT_USED, Source([j])))
        if j == source.columns[0] and not is_empty(header):
            unit = str(source.period).removeprefix("the ") if source.period else ""
            shown = UNSURE if name.endswith(UNSURE) else name
            lines.append(ColumnLine(title_of(source, table.headers), shown, unit, table.grid.name, name, unit))
    return lines


def _order_columns(table: ItemList) -> list[ColumnLine]:
    """Only those that a user can choose otherwise."""
    columns = columns_of(table.headers, Options())
    names = {j: name for name, field in MAPPED.items() for j in columns.get(field, [])[:1]}
    known = {j for found in columns.values() for j in found} - names.keys()
    return [
        ColumnLine(as_text(header).strip(), names.get(j, NOT_USED), "", table.grid.name, names.get(j, NOT_USED), "")
        for j, header in enumerate(table.headers)
        if j not in known and not is_empty(header)
    ]


def with_choices(ours: list[ColumnLine], earlier: list[ColumnLine]) -> list[ColumnLine]:
    """Today's columns, with what the user chose for them before. A choice for a column that has gone is kept."""
    chosen = {
        (line.sheet, line.header): line
        for line in earlier
        if line.name not in (line.our_name, UNSURE) or line.unit != line.our_unit
    }
    lines = []
    for line in ours:
        old = chosen.pop((line.sheet, line.header), None)
        lines.append(line._replace(name=old.name, unit=old.unit) if old else line)
    return [*lines, *chosen.values()]
