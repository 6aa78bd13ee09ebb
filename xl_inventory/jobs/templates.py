"""The templates as files, with their values stored."""

from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path

from ..recalculation import evaluate, evaluate_plain, has_engine
from ..support.files import PathLike, check_target, make_folder, write_bytes
from ..support.ooxml.formulas import with_results
from ..workbook.sheet import Sheet
from ..workbook.standalone import standalone_sheets
from ..workbook.templates import TEMPLATES
from ..workbook.xlsx import as_book

STANDALONE = "standalone"
SAMPLES = ("sample_items.csv", "sample_stock.csv", "sample_sales.csv")
AddMacros = Callable[[bytes, Sequence[Sheet]], bytes]


def template_bytes(name: str, add_macros: AddMacros | None = None) -> bytes:
    """One template. With no embedded engine it has no stored values, and calculates when it is opened."""
    if name == STANDALONE:
        sheets, add_macros = standalone_sheets(), None
    else:
        sheets = TEMPLATES[name]()
    content = _with_values(sheets, name) if has_engine() else as_book(sheets, calculate_on_load=True).to_bytes()
    return add_macros(content, sheets) if add_macros else content


def _with_values(sheets: Sequence[Sheet], name: str) -> bytes:
    """It is laid out twice, because the charts store the values that the first layout computes."""
    results = (evaluate_plain if name == STANDALONE else evaluate)(as_book(sheets).to_bytes(), name)
    computed = {
        (formula.sheet, formula.area.row + i, formula.area.column + j): value
        for formula, rows in results
        for i, row in enumerate(rows)
        for j, value in enumerate(row)
    }
    return with_results(as_book(sheets, computed).to_bytes(), name, results)


def write_templates(folder: PathLike, add_macros: AddMacros | None = None, overwrite: bool = False) -> list[Path]:
    """Write every template and the sample lists. Nothing is written if a template there has been edited."""
    home, suffix = make_folder(folder), ".xlsm" if add_macros else ".xlsx"
    targets = {name: check_target(home / f"{name}{suffix}", overwrite=overwrite) for name in TEMPLATES}
    targets[STANDALONE] = check_target(home / f"{STANDALONE}.xlsx", overwrite=overwrite)
    for name, target in targets.items():
        write_bytes(target, template_bytes(name, add_macros))
    samples = [home / name for name in SAMPLES if overwrite or not (home / name).exists()]
    for sample in samples:
        write_bytes(sample, (files("xl_inventory.workbook.templates") / sample.name).read_bytes())
    return [*targets.values(), *samples]
