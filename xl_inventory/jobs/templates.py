"""The templates as files, with their values stored."""

import gc
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path

from ..planning.catalog import unknown_name
from ..recalculation import evaluate, evaluate_plain, has_engine
from ..support.files import PathLike, check_target, make_folder, write_bytes
from ..support.ooxml.formulas import store_results
from ..workbook.sheet import Sheet
from ..workbook.standalone import standalone_sheets
from ..workbook.templates import TEMPLATES
from ..workbook.templates.export import LISTS, export_sheets, list_bytes
from ..workbook.xlsx import as_book, store_chart_values

STANDALONE, SAMPLES, _EXPORT = "standalone", "samples", "sample_export.xlsx"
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
    book = as_book(sheets)
    results = evaluate_plain(book) if name == STANDALONE else evaluate(book.to_bytes(), name)
    store_chart_values(book, sheets, results)
    store_results(book, results)
    return book.to_bytes()


@contextmanager
def _building(names: list[str], add_macros: AddMacros | None) -> Iterator[Iterator[tuple[str, bytes]]]:
    """The standalone workbook takes as long as all the others together, so a second process builds it meanwhile."""
    if STANDALONE not in names or len(names) == 1:
        yield ((name, template_bytes(name, add_macros)) for name in names)
        return
    with ProcessPoolExecutor(1, get_context("spawn"), gc.disable) as second:
        standalone = second.submit(template_bytes, STANDALONE)
        yield (
            (name, standalone.result() if name == STANDALONE else template_bytes(name, add_macros)) for name in names
        )


def write_templates(
    folder: PathLike,
    add_macros: AddMacros | None = None,
    overwrite: bool = False,
    only: Sequence[str] = (),
    progress: Callable[[str], None] = lambda _: None,
) -> list[Path]:
    """Write the templates and samples, or `only` some. Nothing is written if a template there has been edited."""
    known = [*TEMPLATES, STANDALONE, SAMPLES]
    if unknown := [name for name in only if name not in known]:
        raise unknown_name(unknown[0], known, "a template")
    home, names = make_folder(folder), [name for name in known if name in (only or known)]
    paths = {name: home / f"{name}.{'xlsm' if add_macros and name in TEMPLATES else 'xlsx'}" for name in names}
    targets = {name: check_target(path, overwrite=overwrite) for name, path in paths.items() if name != SAMPLES}
    with _building(list(targets), add_macros) as built:
        samples = [
            home / name for name in (*LISTS, _EXPORT) if SAMPLES in names and (overwrite or not (home / name).exists())
        ]
        for sample in samples:
            write_bytes(
                sample, as_book(export_sheets()).to_bytes() if sample.name == _EXPORT else list_bytes(sample.name)
            )
        for number, (name, content) in enumerate(built, 1):
            write_bytes(targets[name], content)
            progress(f"Built {targets[name].name}, {number} of {len(targets)}")
    return [*targets.values(), *samples]
