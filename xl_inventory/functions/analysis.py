"""The functions for sensitivity, curves and the papers' own figures."""

from collections.abc import Callable
from functools import partial

from ..errors import InputError
from ..models.core.arrays import is_given
from ..published.figures import figure
from ..sensitivity import curves, sweeps
from ..sensitivity.case import Case, Columns, result_named
from ..support.cells import SHEET_ROWS, Cell, CellError, Rows, WrongKind
from .ranges import one_item, problems_in
from .values import as_cell_error, cells_of, flat, number, numbers, table_of, text


def inv_one_way(model: Cell, inputs: Cell, name: Cell, values: Cell, changes: Cell) -> Rows:
    case = Case(one_item(model, inputs))
    return table_of(sweeps.one_way(case, text("vary", name), numbers("values", values), numbers("changes", changes)))


def inv_grid(model: Cell, inputs: Cell, down: Cell, across: Cell, rows: Cell, columns: Cell, result: Cell) -> Rows:
    case = Case(one_item(model, inputs))
    output = result_named(case.model, text("result", result, "annual_cost"))
    values = numbers("row_values", rows), numbers("column_values", columns)
    grid = sweeps.two_way(case, text("row_input", down), text("column_input", across), values)
    table: Rows = [[f"{grid.row_input} \\ {grid.column_input}", *grid.columns.tolist()]]
    for value, found, errors in zip(grid.rows.tolist(), grid.results[output.name], grid.results["error"], strict=True):
        pairs = zip(cells_of(found), errors, strict=True)
        table.append(
            [value, *(CellError("#NUM!", why) if why and output.kind != "text" else cell for cell, why in pairs)]
        )
    return table


def inv_tornado(model: Cell, inputs: Cell, change: Cell, result: Cell) -> Rows:
    swing = number("change", change)
    case, key = Case(one_item(model, inputs)), text("result", result, "annual_cost")
    return table_of(sweeps.tornado(case, sweeps.USUAL_SWING if swing is None else swing, key))


def _curve(curve: Callable[[Case, float], Columns], model: Cell, inputs: Cell, points: Cell) -> Rows:
    count = number("points", points)
    rows = table_of(curve(Case(one_item(model, inputs)), curves.USUAL_POINTS if count is None else count))
    return rows + rows[-1:] * (int(count or 0) + 1 - len(rows))


def inv_cost_curve(model: Cell, inputs: Cell, points: Cell, corners: Cell) -> Rows:
    is_asked = corners if isinstance(corners, bool) else bool(number("corners", corners))
    return _curve(partial(curves.cost_curve, through_corners=is_asked), model, inputs, points)


inv_stock_curve = partial(_curve, curves.stock_curve)


def inv_schedule(model: Cell, inputs: Cell) -> Rows:
    return table_of(curves.schedule(Case(one_item(model, inputs))))[:SHEET_ROWS]


def inv_service_curve(model: Cell, inputs: Cell) -> Rows:
    return table_of(curves.service_curve(Case(one_item(model, inputs))))


def inv_paper(model: Cell, inputs: Cell, name: Cell, errata: Cell) -> Rows:
    problems = problems_in(model, inputs)
    codes = flat(errata) if isinstance(errata, list) else [errata] * len(problems)
    if len(codes) != len(problems):
        raise InputError(f"erratum has {len(codes)} cells: it must have one, or one for each of {len(problems)} items.")
    rows: Rows = []
    for problem, code in zip(problems, codes, strict=True):
        given = tuple((key, value) for key, value in problem.values.items() if value is not None and is_given(value))
        found = figure(problem.model, given, text("figure", name), text("erratum", code, ""))
        error = problem.findings.errors.get(0)
        rows.append([as_cell_error(error) if isinstance(error, WrongKind) else "-" if found is None else found])
    return rows
