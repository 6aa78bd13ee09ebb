"""The .xlam add-in, and .xlsm templates that carry the same VBA."""

from collections.abc import Sequence
from string import Template

from lxml import etree

from ... import __version__
from ...support.cells import Area
from ...support.ooxml.book import Book
from ...support.ooxml.package import MAIN, OFFICE_RELATION, RELATION_ID, Element
from ...support.ooxml.transplant import transplant
from ...workbook import theme
from ...workbook.sheet import Sheet
from ...workbook.xlsx import as_book
from ..actions import BUTTONS, HELP, MENUS
from ..sources import source_file
from .project import SETTINGS_SHEET, with_our_project

_RIBBON = "http://schemas.microsoft.com/office/2006/01/customui"
_RIBBON_RELATION = "http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"
_ICONS = {
    "sensitivity": "ChartTypeLineInsertGallery",
    "solve": "CalculateNow",
    "settings": "PropertySheet",
    "phase": "DateAndTimeInsert",
    "schedule": "ChartTypeBarInsertGallery",
    "explain": "ErrorChecking",
    "correct": "ReviewEditComment",
    "send": "FileSendAsAttachment",
    "insert": "FunctionWizard",
    "template": "FileNew",
    "help": "Help",
}


def _settings(python: str) -> Book:
    sheet = Sheet(SETTINGS_SHEET, widths={0: 36, 1: 80})
    sheet.put_row(0, 0, ["Interpreter_Win", python], theme.PLAIN)
    sheet.put_row(1, 0, ["Version", __version__], theme.PLAIN)
    return as_book([sheet])


def _ribbon() -> bytes:
    def add(parent: Element, kind: str, /, **attributes: str) -> Element:
        return etree.SubElement(parent, f"{{{_RIBBON}}}{kind}", attributes)

    root = etree.Element(f"{{{_RIBBON}}}customUI", nsmap={None: _RIBBON})  # type: ignore[dict-item]
    tab = add(add(add(root, "ribbon"), "tabs"), "tab", id="invTab", label="Inventory")
    group = add(tab, "group", id="invGroup", label="Lot sizes")

    def button(action: str, label: str, tip: str) -> None:
        look = {"size": "large", "imageMso": _ICONS[action], "supertip": tip}
        add(group, "button", id=f"inv_{action}", label=label, tag=action, onAction="InvRibbon", **look)

    for each in BUTTONS:
        button(*each)
    for title, choices in MENUS.items():
        kind = choices[0][0].partition("/")[0]
        menu = add(group, "menu", id=f"inv_{kind}", label=title, size="large", imageMso=_ICONS[kind])
        for action, label in choices:
            add(menu, "button", id=action.replace("/", "_"), label=label, tag=action, onAction="InvRibbon")
    button(*HELP)
    look = {"size": "large", "imageMso": "Refresh", "supertip": "Start Python again, if cells show #N/A"}
    add(group, "button", id="inv_reconnect", label="Reconnect", tag="reconnect", onAction="InvRibbon", **look)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def _name_code(book: Book, part: str, code_name: str) -> None:
    """Ties a sheet to its VBA module."""
    book.edit(part).find(f"{MAIN}sheetPr").set("codeName", code_name)


def addin_bytes(python: str) -> bytes:
    """The add-in, pointed at a Python."""
    book = Book(with_our_project(is_addin=True), "The add-in")
    workbook = book.edit(book.part)
    workbook.find(f"{MAIN}sheets")[0].set("name", SETTINGS_SHEET)
    for unwanted in workbook.findall("{*}AlternateContent"):  # the path on the computer that made the starter file
        workbook.remove(unwanted)
    transplant(_settings(python), book)
    _name_code(book, book.sheets()[0].part, "Sheet2")
    for link in book.relations(""):
        if link.kind in ("extensibility", "core-properties", "extended-properties"):
            book.remove("", link.id)
    book.put("customUI/customUI.xml", _ribbon(), "application/xml")
    book.relate("", _RIBBON_RELATION, "customUI/customUI.xml")
    return book.to_bytes()


def _add_button(book: Book, part: str, area: Area, number: int) -> None:
    label = next(label for action, label, _ in BUTTONS if action == "sensitivity")
    anchor = f"{area.column}, 0, {area.row}, 2, {area.column + area.columns}, 0, {area.row + area.rows}, 4"
    drawing = Template(source_file(__package__, "vba", "button.vml")).substitute(
        block=number, shape=1024 * number + 1, label=label, anchor=anchor
    )
    name = book.unused_name("xl/drawings/vmlDrawing{}.vml")
    book.put(name, drawing.encode(), "application/vnd.openxmlformats-officedocument.vmlDrawing")
    link = book.relate(part, f"{OFFICE_RELATION}/vmlDrawing", name)
    book.edit(part).find(f"{MAIN}drawing").addnext(etree.Element(f"{MAIN}legacyDrawing", {RELATION_ID: link}))


def with_macros(content: bytes, sheets: Sequence[Sheet]) -> bytes:
    """A template as an .xlsm that works with or without the add-in, with the button on each calculator."""
    book = Book(content, "The template")
    seed = Book(with_our_project(is_addin=False), "The macros")
    project = seed.related(seed.part, "vbaProject") or ""
    book.put(project, seed.read(project), "application/vnd.ms-office.vbaProject")
    book.relate(book.part, "http://schemas.microsoft.com/office/2006/relationships/vbaProject", project)
    workbook, parts = book.edit(book.part), dict(book.sheets())
    book.put(book.part, workbook, seed.content_type(seed.part))
    workbook.find(f"{MAIN}workbookPr").set("codeName", "ThisWorkbook")
    _name_code(book, parts[sheets[0].name], "Sheet2")
    for number, sheet in enumerate(sheets, 1):
        if sheet.button:
            _add_button(book, parts[sheet.name], sheet.button, number)
    return book.to_bytes()
