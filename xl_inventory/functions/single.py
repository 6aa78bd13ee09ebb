"""`INV_<MODEL>_<RESULT>`: one number from inputs given as arguments."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from ..errors import InputError
from ..models import all_models
from ..models.core.declarations import Input, Output
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.answer import Answer
from ..planning.catalog import BY_NAME_ONLY, NOTE, inputs_of, outputs_of
from ..planning.price_breaks import breaks_as_text
from ..planning.problem import Problem
from ..support.cells import Cell, CellError, Rows, WrongKind
from .declaration import LIST, WIZARD_ROOM, CellFunction, argument_for, later
from .values import as_cell_error, cells_of, number, text


@cache
def _arguments_of(model: Model) -> tuple[Input, ...]:
    return tuple(each for each in inputs_of(model).values() if each not in BY_NAME_ONLY)


def functions() -> Iterator[CellFunction]:
    """A function for each model and each result that has a `cell_suffix`.

    A model with more inputs than Excel's function wizard can show takes them as a labelled range.
    """
    for model in all_models():
        arguments = tuple(map(argument_for, _arguments_of(model)))
        fits = len(",".join(each.short or each.name for each in arguments)) < WIZARD_ROOM + 10
        for output in outputs_of(model).values():
            if output.cell_suffix:
                yield CellFunction(
                    f"INV_{model.name.upper()}_{output.cell_suffix}",
                    f"{output.help} ({output.unit}), at the best lot. Model: {model.title.lower()}.",
                    arguments if fits else (LIST,),
                    partial(_result if fits else _from_range, model, output),
                    note=partial(_result if fits else _from_range, model, NOTE),
                    is_elementwise=fits,
                )


def value_of(each: Input, cell: Cell) -> Any:
    if cell is None:
        return None
    return np.float64(number(each.name, cell)) if each.is_numeric else text(each.name, cell)


def _breaks_in(rows: Rows) -> str | Rows | None:
    """A two-column range as price breaks, with or without a header. A column of texts is left as it is."""
    if len(rows[0]) != 2:
        return rows
    if all(isinstance(cell, str) and not any(map(str.isdigit, cell)) for cell in rows[0]):
        rows = rows[1:]
    pairs = [row for row in rows if row != [None, None]]
    if wrong := [cell for pair in pairs for cell in pair if not isinstance(cell, float)]:
        raise WrongKind("price_breaks", wrong[0], "a quantity and a price in every row")
    return breaks_as_text(pairs) or None


@lru_cache(maxsize=20_000)
def _solved(model: Model, values: tuple[Any, ...]) -> dict[str, Any]:
    """Cached, because neighbouring cells ask for other results of the same inputs."""
    given = {each.name: value for each, value in zip(_arguments_of(model), values, strict=True) if value is not None}
    return Problem(model, given, Findings(1)).solve().single()


def _from_range(model: Model, output: Output, inputs: Cell) -> Cell | Rows:
    found = later("lists.inv_solve")(model.name, inputs, output.name)
    if found == "" and output.needs:
        raise InputError(f"{output.needs} is blank, but {output.name} needs it.")
    return found


def _result(model: Model, output: Output, *cells: Cell | Rows) -> Cell | Rows:
    given = {
        each: _breaks_in(cell) if each.kind == "breaks" and isinstance(cell, list) else cell
        for each, cell in zip(_arguments_of(model), cells, strict=True)
    }
    if any(isinstance(cell, list) for cell in given.values()):
        return over_ranges(given, lambda values, findings: Problem(model, values, findings).solve(), output.name)
    value = _solved(model, tuple(value_of(each, cell) for each, cell in given.items()))[output.name]
    if value is None and output.needs:
        raise InputError(f"{output.needs} is blank, but {output.name} needs it.")
    return "" if value is None else value


def over_ranges(
    given: dict[Input, Cell | Rows], answer_to: Callable[[dict[str, Any], Findings], Answer], name: str
) -> Rows:
    """Ranges as arguments give a range of results, solved in one batch."""
    arrays = {each: np.array(cell, object) for each, cell in given.items() if cell is not None}
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        raise WrongKind("One argument", [], "the same size as the other ranges") from None
    findings, values = Findings(shape[0] * shape[1]), {}
    for each, array in arrays.items():
        read = []
        for i, cell in enumerate(np.broadcast_to(array, shape).flat):
            try:
                read.append(value_of(each, cell))
            except WrongKind as error:
                findings.errors.setdefault(i, error)
                read.append(None)
        values[each.name] = np.array(read, float if each.is_numeric else object)
    answer = answer_to(values, findings)
    found: list[Cell | CellError] = cells_of(answer.column(name))
    for i, failure in answer.errors.items():
        found[i] = as_cell_error(failure)
    return [found[start : start + shape[1]] for start in range(0, len(found), shape[1])]
