"""Formulas as Excel saves them, rewritten into what the engine reads the same way."""

import re
from typing import NamedTuple

from ..support.cells import Area
from ..support.ooxml.book import Book

_TEXT = r'"(?:[^"]|"")*"'
_SHEET = r"'(?:[^']|'')*'"
_ADDIN = rf"(?:\[\d+\]|{_SHEET}|[\w.]+\.xlam?)!|_xll\.|_xludf\."
_OUR_CALL = re.compile(rf"{_TEXT}|(?:{_ADDIN})?\b(INV_\w+)\(|{_SHEET}", re.IGNORECASE)
_TOKEN = re.compile(rf"{_TEXT}|{_SHEET}|INV_\w+\(|[(){{}}\[\]]|,(?=\s*[,)])")
_THIS_ROW = re.compile(
    rf"{_TEXT}|([\w.\\]*)\[(?:\[#This Row\],\s*|@)(?:\[([^\]]+)\](?::\[([^\]]+)\])?|([^\[\]]+))\]", re.IGNORECASE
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


def plain_calls(formula: str) -> str:
    """Our functions under their bare names: Excel saves a call to an add-in with the add-in's file before it."""
    return _OUR_CALL.sub(lambda found: f"{found[1].upper()}(" if found[1] else found[0], formula)


def blanks_spelled_out(formula: str) -> str:
    """Skipped arguments of our functions as "", because the engine would pass 0."""
    ours = [False]

    def token(found: re.Match[str]) -> str:
        text = found[0]
        if text == ",":
            return ',""' if ours[-1] else text
        if text in ")}]" and len(ours) > 1:
            ours.pop()
        elif text[-1] in "({[":
            ours.append(text.startswith("INV_"))
            return text + '""' if ours[-1] and formula[found.end() :].lstrip().startswith(",") else text
        return text

    return _TOKEN.sub(token, formula)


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
