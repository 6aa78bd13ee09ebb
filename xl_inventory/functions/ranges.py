"""A labelled range as an item list, through the same reader as a file."""

import datetime
from functools import lru_cache
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..lists.batches import batch_of, rows_by_model
from ..lists.forecasting import forecast
from ..lists.pipeline import make_plan
from ..lists.plan import Plan
from ..planning.problem import Problem
from ..reading.columns.checks import check_columns
from ..reading.columns.dates import readings_of
from ..reading.columns.fields import readable_inputs
from ..reading.columns.headers import meaning, names_items
from ..reading.columns.layout import ItemList, find_list
from ..reading.columns.row_kinds import number_in
from ..reading.combine import combine
from ..reading.files.grid import Grid
from ..reading.options import Options
from ..reading.sources import Sources
from ..support.cells import Cell, CellError, Rows, WrongKind, as_text
from .values import number, text

NO_VALUES = "inputs has names, but no values."
_SPARE_ROWS = 5000  # a whole-column reference is cut to this many empty rows


def _list_in(key: Any, name: str = "inputs") -> ItemList:
    """The items in a range. A name and value block is one item that runs across."""
    rows = [row for row, _ in key]
    used = next((i for i in range(len(rows), 0, -1) if any(cell is not None for cell in rows[i - 1])), 0)
    grid = Grid.from_rows(rows[: used + _SPARE_ROWS], name)
    items = find_list(grid, Options())
    if is_block(items):
        _check_labels(items)
    return items


def is_block(items: ItemList) -> bool:
    """Whether the range is names with one value beside each."""
    return items.across and len(items.grid.cells) == 2


def _check_labels(items: ItemList) -> None:
    """In a block every number is meant as an input, so a name that is not understood is an error."""
    for header, column in zip(items.headers, items.columns, strict=True):
        is_value = len(column) and (number_in(column[0]) is not None or isinstance(column[0], CellError))
        is_known = (found := meaning(header)) and found.name in (*readable_inputs(), "shortage_cost")
        if is_value and not (is_known or readings_of(header)[0] or names_items(header)):
            raise WrongKind(f"The name beside {show(column[0])}", header, "the name of an input")


def _as_key(inputs: Cell | Rows, name: str = "inputs") -> Any:
    """A range in a form that can be cached, as formulas often share one. TRUE equals 1, hence the types."""
    if not isinstance(inputs, list):
        raise WrongKind(name, inputs, "a range with the inputs' names in it")
    return tuple((tuple(row), tuple(map(type, row))) for row in inputs)


def table_in(cells: Cell | Rows, name: str) -> ItemList:
    """The table in an argument."""
    return _list_in(_as_key(cells, name), name)


def plan_in(
    model: Cell,
    inputs: Cell | Rows,
    space_limit: Cell = None,
    budget: Cell = None,
    more_inputs: Cell | Rows = None,
    working_days: Cell = None,
    orders_per_year: Cell = None,
    history: Cell | Rows = None,
    today: Cell = None,
    base_period: Cell = None,
    open_orders: Cell | Rows = None,
    corrections: Cell | Rows = None,
) -> Plan:
    """The range solved."""
    orders, base = (
        cell if isinstance(cell, str) else number(name, cell)
        for name, cell in (("orders_per_year", orders_per_year), ("base_period", base_period))
    )
    settings = number("space_limit", space_limit), number("budget", budget), number("working_days", working_days)
    more = None if more_inputs is None else _as_key(more_inputs, "more_inputs")
    past = None if history is None else _as_key(history, "history")
    lines = None if open_orders is None else _as_key(open_orders, "open_orders")
    changes = None if corrections is None else _as_key(corrections, "corrections")
    day = as_text(today) or None, datetime.date.today()
    return _plan(text("model", model, "epq"), _as_key(inputs), more, *settings, orders, past, day, base, lines, changes)


@lru_cache(maxsize=16)
def _plan(
    model: str,
    key: Any,
    more: Any,
    space_limit: float | None,
    budget: float | None,
    working_days: float | None,
    orders: float | str | None,
    past: Any,
    day: tuple[str | None, datetime.date],
    base_period: float | str | None,
    lines: Any,
    changes: Any,
) -> Plan:
    """`day` is the date that was given, and the real one so that no plan is kept past midnight."""
    items = _list_in(key)
    tables = _list_in(past, "history") if past else None, _list_in(lines, "open_orders") if lines else None
    grid = Grid.from_rows([row for row, _ in changes], "corrections") if changes else None
    sources = Sources(items, [_list_in(more, "more_inputs")] if more else [], *tables, grid)
    options = Options(
        model, space_limit=space_limit, budget=budget, working_days=working_days, orders_per_year=orders, today=day[0],
        base_period=base_period, interface="cell",
    )  # fmt: skip
    return make_plan(sources, options, literal=is_block(items))


def problems_in(model: Cell, inputs: Cell | Rows) -> list[Problem]:
    """Each item of a range on its own."""
    return _problems(text("model", model, "epq"), _as_key(inputs))


@lru_cache(maxsize=16)
def _problems(model: str, key: Any) -> list[Problem]:
    items, options = _list_in(key), Options(model)
    inputs = forecast(combine(Sources(items), options, literal=is_block(items))).inputs
    groups, errors, is_auto = rows_by_model(inputs, model)
    if errors or not groups:
        raise next(iter(errors.values()), InputError(NO_VALUES))
    check_columns(inputs.items, inputs, list(groups))
    models = {row: found for found, rows in groups.items() for row in rows.tolist()}
    return [Problem(models[row], *batch_of(models[row], np.array([row]), inputs, is_auto)) for row in sorted(models)]


def one_item(model: Cell, inputs: Cell | Rows) -> Problem:
    """The only item of a range."""
    problems = problems_in(model, inputs)
    if len(problems) != 1:
        raise InputError(f"inputs has {len(problems)} items: it must have one.")
    return problems[0]
