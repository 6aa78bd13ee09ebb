"""A copy of a workbook with its formulas kept and their values stored."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..support.cells import CellError, address
from ..support.files import PathLike, check_copy_target, read_bytes, write_bytes
from ..support.ooxml.formulas import FormulaResults, with_results


class FailedCell(NamedTuple):
    """A cell that holds an error, or that could not be recalculated."""

    sheet: str
    cell: str
    error: str
    reason: str


@dataclass(frozen=True)
class Recalculation:
    """What a recalculation did."""

    formulas: int
    failures: tuple[FailedCell, ...]


def recalculate_copy(
    path: PathLike, output: PathLike, evaluate: Callable[[bytes, str], FormulaResults], overwrite: bool
) -> Recalculation:
    """Write the copy, with the values that `evaluate` finds."""
    content, name = read_bytes(path), Path(path).name
    target, failures = check_copy_target(path, output, overwrite), []
    results = evaluate(content, name)
    write_bytes(target, with_results(content, name, results))
    for formula, rows in results:
        if not rows:
            failures.append(FailedCell(formula.sheet, formula.area.a1(), "stale", "a data table keeps its old values"))
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if isinstance(cell, CellError):
                    place = address(formula.area.row + i, formula.area.column + j)
                    failures.append(FailedCell(formula.sheet, place, cell.code, cell.reason))
    return Recalculation(sum(1 for _, rows in results if rows), tuple(failures))
