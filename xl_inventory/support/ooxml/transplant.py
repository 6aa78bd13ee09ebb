"""Copying sheets of our own making, with their styles and charts, into a user's workbook."""

from copy import deepcopy

from lxml import etree

from .book import Book
from .package import MAIN, OFFICE_RELATION, RELATION_ID, Element

_STYLE_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")
_FIRST_OWN_FORMAT = 164
_PART_NAMES = {
    "worksheet": "xl/worksheets/sheet{}.xml",
    "drawing": "xl/drawings/drawing{}.xml",
    "chart": "xl/charts/chart{}.xml",
}


def _fingerprint(element: Element) -> object:
    return element.tag, tuple(sorted(element.items())), tuple(map(_fingerprint, element))


class _StyleMerger:
    """Adds styles after the user's own, reusing any that an earlier run added."""

    def __init__(self, source: Element, target: Element) -> None:
        self._source, self._target = source, target
        self._known: dict[str, dict[object, int]] = {}
        self._ids: dict[str, str] = {}

    def _list(self, name: str) -> Element:
        found = self._target.find(MAIN + name)
        if found is None:
            earlier = [MAIN + each for each in _STYLE_ORDER[: _STYLE_ORDER.index(name)]]
            found = etree.Element(MAIN + name)
            self._target.insert(sum(child.tag in earlier for child in self._target), found)
        return found

    def _add(self, name: str, element: Element) -> str:
        entries = self._list(name)
        if name not in self._known:
            self._known[name] = {_fingerprint(entry): i for i, entry in enumerate(entries.iterchildren("*"))}
        key = _fingerprint(element)
        if key not in self._known[name]:
            self._known[name][key] = len(entries.findall("*"))
            entries.append(deepcopy(element))
            entries.set("count", str(self._known[name][key] + 1))
        return str(self._known[name][key])

    def _number_format(self, source_id: str) -> str:
        own = self._source.find(f"{MAIN}numFmts/{MAIN}numFmt[@numFmtId='{source_id}']")
        if own is None:
            return source_id
        ids = {each.get("formatCode"): each.get("numFmtId") for each in self._list("numFmts").iterchildren("*")}
        if own.get("formatCode") in ids:
            return str(ids[own.get("formatCode")])
        used = (int(each.get("numFmtId")) for each in self._target.iter(f"{MAIN}numFmt"))
        new_id = str(max([_FIRST_OWN_FORMAT - 1, *used]) + 1)
        self._add("numFmts", etree.Element(own.tag, numFmtId=new_id, formatCode=own.get("formatCode")))
        return new_id

    def style_id(self, source_id: str) -> str:
        if source_id not in self._ids:
            style = deepcopy(self._source.find(f"{MAIN}cellXfs")[int(source_id)])
            for kind in ("font", "fill", "border"):
                entry = self._source.find(f"{MAIN}{kind}s")[int(style.get(f"{kind}Id"))]
                style.set(f"{kind}Id", self._add(f"{kind}s", entry))
                style.set(f"apply{kind.title()}", "1")
            style.set("numFmtId", self._number_format(style.get("numFmtId")))
            style.set("applyNumberFormat", "1")
            self._ids[source_id] = self._add("cellXfs", style)
        return self._ids[source_id]


def _copy_links(source: Book, part: str, target: Book, new_part: str) -> None:
    for link in source.relations(part):
        copied = target.unused_name(_PART_NAMES[link.kind])
        target.put(copied, source.read(link.part), source.content_type(link.part))
        target.relate(new_part, f"{OFFICE_RELATION}/{link.kind}", copied, link.id)
        _copy_links(source, link.part, target, copied)


def _empty_out(book: Book, part: str) -> None:
    """Drop what hangs on a sheet that is about to be replaced."""
    if book.xml(part).find(f".//{MAIN}f") is not None:  # the chain would name cells that are gone; Excel rebuilds it
        for link in book.relations(book.part):
            if link.kind == "calcChain":
                book.remove(book.part, link.id)
    for link in book.relations(part):
        book.remove(part, link.id)


def transplant(source: Book, target: Book) -> None:
    """Add every sheet of `source` at the end of `target`. One with the same name is replaced where it stands."""
    target.require_usual_format()
    own_styles, styles_part = source.related(source.part, "styles") or "", target.related(target.part, "styles")
    if styles_part is None:
        styles_part = target.unused_name("xl/styles{}.xml")
        target.put(styles_part, source.read(own_styles), source.content_type(own_styles))
        target.relate(target.part, f"{OFFICE_RELATION}/styles", styles_part)
    styles, existing = _StyleMerger(source.xml(own_styles), target.edit(styles_part)), dict(target.sheets())
    for name, part in source.sheets():
        sheet = source.xml(part)
        for cell in sheet.iterfind(f".//{MAIN}c[@s]"):
            cell.set("s", styles.style_id(cell.get("s")))
        for view in sheet.iter(f"{MAIN}sheetView"):
            view.attrib.pop("tabSelected", None)
        new_part = existing.get(name) or target.unused_name(_PART_NAMES["worksheet"])
        if name in existing:
            _empty_out(target, new_part)
        else:
            sheets = target.edit(target.part).find(f"{MAIN}sheets")
            sheet_id = max(int(each.get("sheetId")) for each in sheets.iterchildren("*")) + 1
            link_id = target.relate(target.part, f"{OFFICE_RELATION}/worksheet", new_part)
            etree.SubElement(sheets, f"{MAIN}sheet", {"name": name, "sheetId": str(sheet_id), RELATION_ID: link_id})
        target.put(new_part, sheet, source.content_type(part))
        _copy_links(source, part, target, new_part)
