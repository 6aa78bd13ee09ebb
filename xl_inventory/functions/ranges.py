"""A labelled range as an item list, through the same reader as a file."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..errors import InputError, show
from ..lists.columns.checks import check_columns
from ..lists.columns.headers import meaning, month_of, names_items
from ..lists.columns.layout import ItemList, find_list
from ..lists.columns.reading import read_inputs
from ..lists.columns.row_kinds import number_in
from ..lists.columns.values import WrongKind
from ..lists.files.grid import Grid
from ..lists.options import Options
from ..lists.plan import Plan, problem_for, rows_by_model, solve_list
from ..planning.problem import Problem
from ..support.cells import Cell, CellError, Rows
from .values import number, text

NO_VALUES = "inputs has names, but no values."
_SPARE_ROWS = 5000  # a whole-column reference is cut to this many empty rows


def _list_in(key: Any) -> ItemList:
    """The items in a range. A name and value block is one item that runs across."""
    rows = [row for row, _ in key]
    used = next((i for i in range(len(rows), 0, -1) if any(cell is not None for cell in rows[i - 1])), 0)
    grid = Grid.from_rows(rows[: used + _SPARE_ROWS], "inputs")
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
        if is_value and not (meaning(header) or month_of(header) or names_items(header)):
            raise WrongKind(f"The name beside {show(column[0])}", header, "the name of an input")


def _as_key(inputs: Cell | Rows) -> Any:
    """A range in a form that can be cached, as formulas often share one. TRUE equals 1, hence the types."""
    if not isinstance(inputs, list):
        raise WrongKind("inputs", inputs, "a range with the inputs' names in it")
    return tuple((tuple(row), tuple(map(type, row))) for row in inputs)


def plan_in(model: Cell, inputs: Cell | Rows, space_limit: Cell = None, budget: Cell = None) -> Plan:
    """The range solved."""
    limits = number("space_limit", space_limit), number("budget", budget)
    return _plan(text("model", model, "epq"), _as_key(inputs), *limits)


@lru_cache(maxsize=16)
def _plan(model: str, key: Any, space_limit: float | None, budget: float | None) -> Plan:
    items = _list_in(key)
    options = Options(model, space_limit=space_limit, budget=budget)
    return solve_list(items, options, warn_in_notes=True, literal=is_block(items))


def problems_in(model: Cell, inputs: Cell | Rows) -> list[Problem]:
    """Each item of a range on its own."""
    return _problems(text("model", model, "epq"), _as_key(inputs))


@lru_cache(maxsize=16)
def _problems(model: str, key: Any) -> list[Problem]:
    items, options = _list_in(key), Options(model)
    reading = read_inputs(items, options, literal=is_block(items))
    groups, errors = rows_by_model(reading, options.model, len(items.rows))
    if errors or not groups:
        raise next(iter(errors.values()), InputError(NO_VALUES))
    check_columns(items, reading, list(groups))
    models = {row: found for found, rows in groups.items() for row in rows.tolist()}
    return [problem_for(models[row], np.array([row]), items, reading) for row in sorted(models)]


def one_item(model: Cell, inputs: Cell | Rows) -> Problem:
    """The only item of a range."""
    problems = problems_in(model, inputs)
    if len(problems) != 1:
        raise InputError(f"inputs has {len(problems)} items: it must have one.")
    return problems[0]
