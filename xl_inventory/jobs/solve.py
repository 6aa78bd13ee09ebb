"""An item list on disk, solved into a plan on disk."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import FileError, MissingInputError, show
from ..lists.pipeline import make_plan
from ..lists.plan import Plan
from ..messages import Kind, warning
from ..reading.files.grid import Grid
from ..reading.options import Options
from ..reading.sources import SourceFiles
from ..reports.buyer import NAME, Typed, earlier_in, typed_in
from ..reports.rows import rows_table
from ..support.cells import SHEET_COLUMNS, SHEET_ROWS
from ..support.files import PathLike, whole_or_nothing
from ..workbook.ownership import free_name, source_of
from ..workbook.plan_csv import write_csv
from .opening import Progress, open_files
from .order_file import write_orders

if TYPE_CHECKING:
    import pandas as pd

_HUGE_CELLS = 15_000_000


class SolvedFile(NamedTuple):
    """A list's plan, and what to check before its order file is imported, if one was written."""

    plan: Plan
    order_warnings: list[str]


def plan_for_file(
    path: PathLike,
    output: PathLike | None,
    options: Options,
    overwrite: bool,
    progress: Progress = lambda *_: None,
    orders: PathLike | None = None,
) -> SolvedFile:
    """Read, solve, and write the plan if there is an `output`, and a file to import if there are `orders`."""
    (target, for_orders), files = open_files(path, [output, orders], overwrite, progress)
    sources, options = files.read(options)
    name = sources.items.grid.name
    sources = replace(sources, earlier_plan=_drawn_beside(files, name, "plan", options))
    as_workbook = target is not None and target.suffix.lower() == ".xlsx"
    sales = f", with {len(sources.history.rows):,} of sales" if sources.history else ""
    progress(f"Solving {len(sources.items.rows):,} rows{sales}", None)
    try:
        plan = make_plan(sources, options)
    except MissingInputError as error:
        raise _with_sheets_to_try(error, files, [each.grid.name for each in sources.tables]) from None
    if as_workbook and (plan.inputs.size >= SHEET_ROWS or len(plan.items.headers) > SHEET_COLUMNS - 60):
        raise FileError(f"The list has {plan.inputs.size:,} items, and does not fit on one sheet: write a .csv file.")
    sheet = _drawn_beside(files, name, NAME, options)
    typed = typed_in(earlier_in(sheet.cells.tolist()) if sheet else None, plan)
    if typed.words:
        plan = replace(plan, notices=(warning(Kind.CORRECTED, typed.words), *plan.notices))
    order_warnings = []
    if for_orders is not None:
        notices = write_orders(plan, typed, options, Path(path).name, for_orders)
        order_warnings = [notice.worded(options.interface) for notice in notices]
    if target is not None:

        def writing(share: float) -> None:
            progress(f"Writing {target.name}", share)

        with whole_or_nothing(target) as temporary:
            if as_workbook:
                _write_workbook(plan, typed._replace(words=""), Path(path).name, temporary, writing)
            else:
                write_csv(rows_table(plan, as_text=True), temporary, writing)
    return SolvedFile(plan, order_warnings)


def _drawn_beside(files: SourceFiles, name: str, kind: str, options: Options) -> Grid | None:
    """The sheet of that kind that a button drew for the list."""
    sheet = free_name(name, kind, {})
    grid = files.main.grid(sheet, options) if sheet in files.main.sheet_names else None
    return grid if grid and len(grid.cells) > 1 and source_of(grid.cells[1, 0]) == name else None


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


def _write_workbook(plan: Plan, typed: Typed, source: str, path: Path, progress: Callable[[float], None]) -> None:
    from ..workbook.plan_sheets import plan_sheets
    from ..workbook.xlsx import as_book

    with path.open("wb") as stream:
        cells = plan.inputs.size * (len(plan.items.headers) + len(plan.results))
        as_book(list(plan_sheets(plan, source, typed=typed).values()), progress=progress).save(
            stream, huge=cells > _HUGE_CELLS
        )


def solve_file(
    path: PathLike, output: PathLike | None = None, *, overwrite: bool = False, **options: Any
) -> "pd.DataFrame":
    """What `xl-inventory solve` does, with the plan as a DataFrame.

    The options are `model`, `columns` (--map), `values` (--set), `units`, `decimal`, `sheet`, `encoding`,
    `space_limit`, `budget`, `more_inputs` (--with, a list), `working_days`, `orders_per_year`, `dates`,
    `history`, `demand_rows`, `today`, `base_period`, `open_orders`, `corrections`, `orders` and
    `orders_format`. Any warnings about the order file come last in the frame's `attrs["warnings"]`.
    """
    from ..lists.frames import plan_as_frame

    if isinstance(options.get("more_inputs"), str | Path):
        options["more_inputs"] = [options["more_inputs"]]
    orders = options.pop("orders", None)
    solved = plan_for_file(path, output, Options(**options), overwrite, orders=orders)
    frame = plan_as_frame(solved.plan)
    frame.attrs["warnings"] += solved.order_warnings
    return frame
