"""An item list on disk, solved into a plan on disk."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import FileError, MissingInputError, show
from ..lists.plan import Plan, solve_list
from ..lists.replay import with_evidence
from ..lists.together.report import Planner, Report
from ..planning.catalog import all_inputs
from ..reading.columns.layout import ItemList
from ..reading.combine import Tables
from ..reading.item_file import (
    as_history,
    as_item_list,
    beside_history,
    file_and_sheet,
    read_item_file,
    sheets_with,
    with_settings,
)
from ..reading.options import Options
from ..support.cells import SHEET_COLUMNS, SHEET_ROWS
from ..support.files import PathLike, check_target, whole_or_nothing
from ..workbook.plan_csv import write_csv, write_table

if TYPE_CHECKING:
    import pandas as pd

_HUGE_CELLS = 15_000_000
Progress = Callable[[str, float | None], None]
"""Told each stage as it starts, and the share done where that is known."""


def _recalculated(content: bytes, name: str) -> bytes:
    from ..recalculation import with_values

    return with_values(content, name)


def _read(
    path: PathLike, output: PathLike | None, options: Options, overwrite: bool, progress: Progress
) -> tuple[Path | None, ItemList, Options, Tables]:
    """Where the plan may be written, and all that it is made from."""
    target = None if output is None else check_target(output, path, overwrite)
    if target and target.suffix.lower() not in (".csv", ".xlsx"):
        raise FileError(f"{target.name} must end in .xlsx or .csv.")
    progress(f"Reading {Path(path).name}", None)
    options, settings = with_settings(path, options)
    items = read_item_file(path, options, _recalculated, as_item_list if options.history is None else beside_history)
    items.remarks += [f"Used the settings on the sheet {show(settings)}."] * bool(settings)
    places = [file_and_sheet(each, path) for each in options.more_inputs]
    past, history = [] if options.history is None else [file_and_sheet(options.history, path)], None
    for other, _ in (*places, *past) if output is not None else ():
        check_target(output or "", other, overwrite)
    for other, sheet in past:
        progress(f"Reading {other.name}", None)
        history = read_item_file(other, replace(options, sheet=sheet, values={}), _recalculated, as_history)
    return target, items, options, Tables([_other_table(*place, options) for place in places], history)


def make_report(planner: Planner, path: PathLike, output: PathLike | None, options: Options, overwrite: bool) -> Report:
    """Read, plan by period or by machine, and write the plan if there is an `output`."""
    target, items, options, tables = _read(path, output, options, overwrite, lambda *_: None)
    report = planner(items, options, tables)
    if target is None:
        return report
    as_workbook = target.suffix.lower() == ".xlsx"
    if as_workbook and max(len(table.fields[0].cells) for table in report.tables) >= SHEET_ROWS - 5:
        raise FileError("The plan has more rows than fit on one sheet: write a .csv file.")
    with whole_or_nothing(target) as temporary:
        if as_workbook:
            from ..workbook.plan_sheets import in_new_file
            from ..workbook.report_sheets import report_sheets
            from ..workbook.xlsx import as_book

            temporary.write_bytes(as_book(report_sheets(report, in_new_file(Path(path).name))).to_bytes())
        else:
            write_table(report.tables[0], temporary)
    return report


def make_plan(
    path: PathLike, output: PathLike | None, options: Options, overwrite: bool, progress: Progress = lambda *_: None
) -> Plan:
    """Read, solve, and write the plan if there is an `output`."""
    target, items, options, tables = _read(path, output, options, overwrite, progress)
    as_workbook, history = target is not None and target.suffix.lower() == ".xlsx", tables.history
    progress(f"Solving {len(items.rows):,} rows" + (f", with {len(history.rows):,} of sales" if history else ""), None)
    try:
        plan = solve_list(items, options, tables)
    except MissingInputError as error:
        raise _with_sheets_to_try(error, path, [each.grid.name for each in (items, *tables.more_inputs)]) from None
    if as_workbook and (len(plan.items.rows) >= SHEET_ROWS or len(plan.items.headers) > SHEET_COLUMNS - 60):
        raise FileError(
            f"The list has {len(plan.items.rows):,} items, and does not fit on one sheet: write a .csv file."
        )
    if plan.linked:
        progress("Replaying the sales", None)
        with_evidence(plan)
    if target is not None:

        def writing(share: float) -> None:
            progress(f"Writing {target.name}", share)

        with whole_or_nothing(target) as temporary:
            if as_workbook:
                _write_workbook(plan, Path(path).name, temporary, writing)
            else:
                write_csv(plan, temporary, writing)
    return plan


def _other_table(path: Path, sheet: str | None, options: Options) -> ItemList:
    def by_costs(names: set[str]) -> tuple[int, ...]:
        return (len(names & all_inputs().keys() - {"demand"}),)

    return read_item_file(path, replace(options, sheet=sheet, values={}), _recalculated, by_costs)


def _with_sheets_to_try(error: MissingInputError, path: PathLike, used: list[str]) -> MissingInputError:
    """The error, with any sheets of the same workbook that have what is missing."""
    holding = {"holding_cost", "carrying_rate"}
    found = sheets_with(path, used, {*error.missing, *(holding if holding & set(error.missing) else ())})
    if sheet := next((sheet for sheet, names in found.items() if "history" in names), None):
        words = f'The sheet {show(sheet)} has sales by date: add --history "{Path(path).name}:{sheet}".'
        return MissingInputError(f"{error} {words}", error.missing)
    supplied = {name for names in found.values() for name in names | (holding if names & holding else set())}
    advice = (
        f' The sheet {show(sheet)} has {" and ".join(sorted(names))}: add --with "{Path(path).name}:{sheet}".'
        for sheet, names in found.items()
    )
    missing = tuple(name for name in error.missing if name not in supplied)
    return MissingInputError(f"{error}{''.join(advice)}", missing, tuple(found))


def _write_workbook(plan: Plan, source: str, path: Path, progress: Callable[[float], None]) -> None:
    from ..workbook.plan_sheets import plan_sheets
    from ..workbook.xlsx import as_book

    with path.open("wb") as stream:
        cells = len(plan.items.rows) * (len(plan.items.headers) + len(plan.results))
        as_book(plan_sheets(plan, source), progress=progress).save(stream, huge=cells > _HUGE_CELLS)


def solve_file(
    path: PathLike, output: PathLike | None = None, *, overwrite: bool = False, **options: Any
) -> "pd.DataFrame":
    """What `xl-inventory solve` does, with the plan as a DataFrame.

    The options are `model`, `columns` (--map), `values` (--set), `units`, `decimal`, `sheet`, `encoding`,
    `space_limit`, `budget`, `more_inputs` (--with, a list), `working_days`, `orders_per_year`, `dates`,
    `history`, `demand_rows`, `today` and `base_period`.
    """
    from ..lists.frames import plan_as_frame

    if isinstance(options.get("more_inputs"), str | Path):
        options["more_inputs"] = [options["more_inputs"]]
    return plan_as_frame(make_plan(path, output, Options(**options), overwrite))
