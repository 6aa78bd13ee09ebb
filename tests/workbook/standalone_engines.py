"""Typing into standalone.xlsx and reading it back, by its defined names, in two independent engines.

A round is {name: value} to type, where None empties the cell and a list fills a column. Each gives {name: value}.
"""

import tempfile
from functools import cache
from pathlib import Path

import ironcalc
from lxml import etree
from openpyxl.utils.cell import range_to_tuple

from tests.books import parts_of
from xl_inventory.hosts.libreoffice.office import run_in_office, scratch_profile

_IN_OFFICE = """

def typed_rounds(url, rounds, wanted):
    import time
    document, found = load(url), []
    document.calculateAll()
    document.IsAdjustHeightEnabled = document.IsUndoEnabled = False  # or these take longer than the formulas
    document.lockControllers()
    cells = {name: document.NamedRanges.getByName(name).ReferredCells for name in set(wanted).union(*rounds)}
    for typed in rounds:
        start = time.perf_counter()
        document.enableAutomaticCalculation(False)
        for name, value in typed.items():
            column = value if isinstance(value, list) else [value]
            cells[name].setDataArray(tuple(("" if each is None else each,) for each in column))
        document.enableAutomaticCalculation(True)
        found.append({name: [list(row) for row in cells[name].getDataArray()] for name in wanted})
        found[-1]["seconds"] = [[time.perf_counter() - start]]
    return found
"""


@cache
def names_in(path):
    root = etree.fromstring(parts_of(path)["xl/workbook.xml"])
    names = {each.get("name"): each.text for each in root.iter("{*}definedName") if "!" in each.text}
    return {name: range_to_tuple(text) for name, text in names.items() if not name.startswith("_xlnm")}


def _tidy(found):
    def tidy(rows):
        return rows[0][0] if len(rows) == 1 else [row[0] if len(row) == 1 else row for row in rows]

    return [{name: tidy(rows) for name, rows in each.items()} for each in found]


def in_libreoffice(path, rounds, wanted):
    """In a new profile, so with no extension."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        profile, url = scratch_profile(Path(folder)), Path(path).resolve().as_uri()
        return _tidy(run_in_office(profile, "typed_rounds", url, rounds, wanted, more_source=_IN_OFFICE))


def in_ironcalc(path, rounds, wanted):
    book, names, found = ironcalc.load_from_xlsx(str(path), "en", "UTC"), names_in(path), []
    sheets = [each.get("name") for each in etree.fromstring(parts_of(path)["xl/workbook.xml"]).iter("{*}sheet")]
    for typed in rounds:
        for name, value in typed.items():
            sheet, (left, top, _, _) = names[name]
            for row, each in enumerate(value if isinstance(value, list) else [value], top):
                book.clear_cell_contents(sheets.index(sheet), row, left)
                if each is not None:
                    book.set_user_input(sheets.index(sheet), row, left, str(each))
        book.evaluate()
        found.append({})
        for name in wanted:
            sheet, (left, top, right, bottom) = names[name]
            rows, columns = range(top, bottom + 1), range(left, right + 1)
            found[-1][name] = [[book.get_cell_value(sheets.index(sheet), i, j) for j in columns] for i in rows]
    return _tidy(found)
