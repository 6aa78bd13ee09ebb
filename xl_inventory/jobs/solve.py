"""An item list on disk, solved into a plan on disk."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import FileError, MissingInputError, show
from ..lists.pipeline import make_plan
from ..lists.plan import Plan
from ..lists.together.report import Planner, Report
from ..reading.options import Options
from ..reading.sources import SourceFiles
from ..reports.rows import rows_table
from ..support.cells import SHEET_COLUMNS, SHEET_ROWS
from ..support.files import PathLike, check_target, whole_or_nothing
from ..workbook.plan_csv import write_csv

if TYPE_CHECKING:
    import pandas as pd

_HUGE_CELLS = 15_000_000
Progress = Callable[[str, float | None], None]
"""Told each stage as it starts, and the share done where that is known."""


def _recalculated(content: bytes, name: str) -> bytes:
    from ..recalculation import with_values

    return with_values(content, name)


def _open(
    path: PathLike, output: PathLike | None, overwrite: bool, progress: Progress
) -> tuple[Path | None, SourceFiles]:
    """Where the plan may be written, and the files that it is made from. None of them may be that place."""
    target = None if output is None else check_target(output, path, overwrite)
    if target and target.suffix.lower() not in (".csv", ".xlsx"):
        raise FileError(f"{target.name} must end in .xlsx or .csv.")

    def opening(source: Path) -> None:
        if output is not None:
            check_target(output, source, overwrite)
        progress(f"Reading {source.name}", None)

    return target, SourceFiles(path, _recalculated, opening)


def report_on_file(
    planner: Planner, path: PathLike, output: PathLike | None, options: Options, overwrite: bool
) -> Report:
    """Read, plan by period or by machine, and write the plan if there is an `output`."""
    target, files = _open(path, output, overwrite, lambda *_: None)
    report = planner(*files.read(options))
    if target is None:
        return report
    as_workbook = target.suffix.lower() == ".xlsx"
    if as_workbook and max(map(len, report.tables)) >= SHEET_ROWS - 5:
        raise FileError("The plan has more rows than fit on one sheet: write a .csv file.")
    with whole_or_nothing(target) as temporary:
        if as_workbook:
            from ..workbook.plan_sheets import in_new_file
            from ..workbook.report_sheets import report_sheets
            from ..workbook.xlsx import as_book

            temporary.write_bytes(as_book(report_sheets(report, in_new_file(Path(path).name))).to_bytes())
        else:
            write_csv(report.tables[0], temporary)
    return report


def plan_for_file(
    path: PathLike, output: PathLike | None, options: Options, overwrite: bool, progress: Progress = lambda *_: None
) -> Plan:
    """Read, solve, and write the plan if there is an `output`."""
    target, files = _open(path, output, overwrite, progress)
    sources, options = files.read(options)
    as_workbook = target is not None and target.suffix.lower() == ".xlsx"
    sales = f", with {len(sources.history.rows):,} of sales" if sources.history else ""
    progress(f"Solving {len(sources.items.rows):,} rows{sales}", None)
    try:
        plan = make_plan(sources, options)
    except MissingInputError as error:
        raise _with_sheets_to_try(error, files, [each.grid.name for each in sources.tables]) from None
    if as_workbook and (plan.inputs.size >= SHEET_ROWS or len(plan.items.headers) > SHEET_COLUMNS - 60):
        raise FileError(f"The list has {plan.inputs.size:,} items, and does not fit on one sheet: write a .csv file.")
    if target is not None:

        def writing(share: float) -> None:
            progress(f"Writing {target.name}", share)

        with whole_or_nothing(target) as temporary:
            if as_workbook:
                _write_workbook(plan, Path(path).name, temporary, writing)
            else:
                write_csv(rows_table(plan, as_text=True), temporary, writing)
    return plan


def _with_sheets_to_try(error: MissingInputError, files: SourceFiles, used: list[str]) -> MissingInputError:
    """The error, with any sheets of the same workbook that have what is missing."""
    holding, name = {"holding_cost", "carrying_rate"}, files.main.name
    found = files.main.sheets_with({*error.missing, *(holding if holding & set(error.missing) else ())}, used)
    if sheet := next((sheet for sheet, names in found.items() if "history" in names), None):
        words = f'The sheet {show(sheet)} has sales by date: add --history "{name}:{sheet}".'
        with_sales = MissingInputError(f"{error} {words}", error.missing)
        with_sales.sales_sheet = sheet
        return with_sales
    supplied = {each for names in found.values() for each in names | (holding if names & holding else set())}
    advice = (
        f' The sheet {show(sheet)} has {" and ".join(sorted(names))}: add --with "{name}:{sheet}".'
        for sheet, names in found.items()
    )
    missing = tuple(each for each in error.missing if each not in supplied)
    return MissingInputError(f"{error}{''.join(advice)}", missing, tuple(found))


def _write_workbook(plan: Plan, source: str, path: Path, progress: Callable[[float], None]) -> None:
    from ..workbook.plan_sheets import plan_sheets
    from ..workbook.xlsx import as_book

    with path.open("wb") as stream:
        cells = plan.inputs.size * (len(plan.items.headers) + len(plan.results))
        as_book(plan_sheets(plan, source), progress=progress).save(stream, huge=cells > _HUGE_CELLS)


def solve_file(
    path: PathLike, output: PathLike | None = None, *, overwrite: bool = False, **options: Any
) -> "pd.DataFrame":
    """What `xl-inventory solve` does, with the plan as a DataFrame.

    The options are `model`, `columns` (--map), `values` (--set), `units`, `decimal`, `sheet`, `encoding`,
    `space_limit`, `budget`, `more_inputs` (--with, a list), `working_days`, `orders_per_year`, `dates`,
    `history`, `demand_rows`, `today`, `base_period` and `open_orders`.
    """
    from ..lists.frames import plan_as_frame

    if isinstance(options.get("more_inputs"), str | Path):
        options["more_inputs"] = [options["more_inputs"]]
    return plan_as_frame(plan_for_file(path, output, Options(**options), overwrite))
