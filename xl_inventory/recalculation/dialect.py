"""Formulas as Excel saves them, rewritten into what the engine reads the same way."""

import re
from typing import NamedTuple

from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from ..support.cells import Area, address
from ..support.ooxml.book import Book
from ..support.ooxml.package import MAIN
from .calls import SHEET, TEXT

_CALL = re.compile(r"^(?!.*LAMBDA\().*\w\(", re.IGNORECASE)
_NAME = re.compile(rf"{TEXT}|{SHEET}|\[[^\]]*\]|(?<![\w.!$])([^\W\d][\w.]*)(?![\w.(!\[])")
_THIS_ROW = re.compile(
    rf"{TEXT}|([\w.\\]*)\[(?:\[#This Row\],\s*|@)(?:\[([^\]]+)\](?::\[([^\]]+)\])?|([^\[\]]+))\]", re.IGNORECASE
)


class Table(NamedTuple):
    """An Excel table."""

    sheet: str
    area: Area
    columns: list[str]


def tables_in(book: Book) -> dict[str, Table]:
    """The workbook's tables, by name in lower case."""
    tables = {}
    for sheet in book.sheets():
        for root in (book.xml(link.part) for link in book.relations(sheet.part) if link.kind == "table"):
            columns = [column.get("name").lower() for column in root.iter("{*}tableColumn")]
            tables[root.get("displayName").lower()] = Table(sheet.name, Area.parse(root.get("ref")), columns)
    return tables


def formula_names(book: Book, sheet: str) -> dict[str, str]:
    """The defined names that a sheet sees and that call a function, in lower case. Its own hide the workbook's."""
    own = str(book.sheet_names().index(sheet))
    names = sorted(book.xml(book.part).iter(f"{MAIN}definedName"), key=lambda each: "localSheetId" in each.attrib)
    seen = {each.get("name").lower(): each.text or "" for each in names if each.get("localSheetId", own) == own}
    return {name: text for name, text in seen.items() if _CALL.search(re.sub(SHEET, "", text))}


def names_spelled_out(formula: str, cell: Area, names: dict[str, str]) -> str:
    """Named formulas written in their place, because the engine drops them. Relative references count from A1."""

    def spelled(found: re.Match[str]) -> str:
        name = (found[1] or "").lower()
        if name not in names:
            return found[0]
        try:
            text = Translator(f"={names[name]}", "A1").translate_formula(address(cell.row, cell.column))[1:]
        except (TokenizerError, TranslatorError):
            return found[0]
        return f"({names_spelled_out(text, cell, {key: names[key] for key in names.keys() - {name}})})"

    return _NAME.sub(spelled, formula) if names else formula


def this_row_resolved(formula: str, sheet: str, cell: Area, tables: dict[str, Table]) -> str:
    """References to a table's own row as addresses, because the engine takes them for circular."""

    def holds_cell(table: Table) -> bool:
        area = table.area
        return (
            table.sheet == sheet
            and 0 <= cell.row - area.row < area.rows
            and 0 <= cell.column - area.column < area.columns
        )

    def resolved(found: re.Match[str]) -> str:
        if found[0].startswith('"'):
            return found[0]
        table = tables.get(found[1].lower()) if found[1] else next(filter(holds_cell, tables.values()), None)
        names = [re.sub("'(.)", r"\1", name).lower() for name in found.groups()[1:] if name]
        if table is None or not set(names) <= set(table.columns):
            return found[0]
        columns = sorted(map(table.columns.index, names))
        area = Area(cell.row, table.area.column + columns[0], 1, columns[-1] - columns[0] + 1)
        return "'{}'!{}".format(table.sheet.replace("'", "''"), area.a1())

    return _THIS_ROW.sub(resolved, formula) if "[" in formula else formula
