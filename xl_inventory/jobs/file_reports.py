"""Reports on an item list on disk, other than its plan."""

from dataclasses import replace
from pathlib import Path

from ..errors import FileError
from ..lists.pipeline import make_plan
from ..lists.together.report import Planner, Report
from ..reading.options import Options
from ..reports.explanation import Explanation, explain, rows_named
from ..support.cells import SHEET_ROWS
from ..support.files import PathLike, whole_or_nothing, write_bytes
from ..workbook.plan_csv import write_csv
from .opening import open_files


def report_on_file(
    planner: Planner, path: PathLike, output: PathLike | None, options: Options, overwrite: bool
) -> Report:
    """Read, plan by period or by machine, and write the plan if there is an `output`."""
    (target,), files = open_files(path, [output], overwrite, lambda *_: None)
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


def explain_in_file(
    path: PathLike, item: str, output: PathLike | None, options: Options, overwrite: bool
) -> list[Explanation]:
    """One for each of the item's locations, drawn in a workbook if there is an `output`."""
    (target,), files = open_files(path, [output], overwrite, lambda *_: None)
    if target and target.suffix.lower() != ".xlsx":
        raise FileError(f"{target.name} must end in .xlsx.")
    plan = make_plan(*files.read(options))
    found = [explain(plan, row) for row in rows_named(plan, item)]
    if target:
        from ..workbook.explanation_sheet import explanation_sheet
        from ..workbook.plan_sheets import in_new_file
        from ..workbook.xlsx import as_book

        sheets = [explanation_sheet(each, in_new_file(Path(path).name)) for each in found]
        sheets[1:] = [replace(each, name=f"{each.name} {k}", opens_first=False) for k, each in enumerate(sheets[1:], 2)]
        write_bytes(target, as_book(sheets).to_bytes())
    return found
