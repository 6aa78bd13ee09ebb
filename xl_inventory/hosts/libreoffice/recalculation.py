"""A workbook's formulas evaluated by LibreOffice, with our extension in a profile made for the purpose."""

import tempfile
from dataclasses import astuple
from pathlib import Path
from typing import Any

from ...recalculation.calls import plain_calls
from ...support.cells import Cell, CellError
from ...support.ooxml.book import Book
from ...support.ooxml.formulas import FormulaResults, sheets_with_formulas
from ...support.ooxml.package import MAIN, damage_reported
from .extension.pythonpath.xl_inventory_calc.values import error_numbered
from .office import run_in_office, scratch_profile
from .oxt import extension_bytes
from .setup import add_extension


def _cell(value: Any) -> Cell:
    if isinstance(value, dict):
        reason = f"LibreOffice's error {value['error']}; INV_EXPLAIN or the embedded engine can say more"
        return CellError(error_numbered(value["error"])["error"], reason)
    return value


def evaluate(content: bytes, name: str) -> FormulaResults:
    """Each formula's values. LibreOffice does not spill, so an array formula keeps the size that it has."""
    formulas = []
    with damage_reported(name):
        book = Book(content, name)
        for link in book.relations(book.part):
            if link.kind == "vbaProject":  # its functions are Excel's, and would hide the extension's
                book.remove(book.part, link.id)
        for defined in book.edit(book.part).iter(f"{MAIN}definedName"):
            defined.text = plain_calls(defined.text or "")
        for sheet in sheets_with_formulas(book):
            for formula in sheet.formulas():
                formulas.append(formula)
                element = sheet.cells[formula.area.row, formula.area.column].find(f"{MAIN}f")
                if element.text:
                    element.text = plain_calls(element.text)
        scratch = book.to_bytes()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        profile, path = scratch_profile(Path(folder, "profile")), Path(folder, "book.xlsx")
        path.write_bytes(scratch)
        add_extension(profile, extension_bytes())
        found = run_in_office(
            profile, "recalculate", path.resolve().as_uri(), [[f.sheet, *astuple(f.area)] for f in formulas]
        )
    return [(formula, [[*map(_cell, row)] for row in rows]) for formula, rows in zip(formulas, found, strict=True)]
