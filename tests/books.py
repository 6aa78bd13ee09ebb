"""Making and inspecting workbooks in tests, with openpyxl and the zip module rather than the package's own code."""

import io
import posixpath
import re
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
from lxml import etree
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.external_link.external import ExternalBook, ExternalDefinedName, ExternalLink
from openpyxl.worksheet.formula import ArrayFormula

_KEPT = Path(__file__).parents[1] / "workbooks"
_EMPTY_SHEET = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>'


def write_book(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def values_of(path):
    """A workbook of the project's is loaded once, so it must not be changed."""
    return _kept(path) if Path(path).is_relative_to(_KEPT) else openpyxl.load_workbook(path, data_only=True)


@cache
def _kept(path):
    return openpyxl.load_workbook(path, data_only=True)


def beside(sheet, label, column=1):
    """The cell to the right of a label."""
    row = next(cell.row for (cell,) in sheet.iter_rows(min_col=column, max_col=column) if cell.value == label)
    return sheet.cell(row, column + 1)


def rows_of(sheet):
    """A sheet of a paper's examples, each row by its headers, and a figure's also by its group."""
    groups, headers, *rows = sheet.iter_rows(min_row=4, max_col=70, values_only=True)
    keys, group = [], None
    for title, header in zip(groups, headers, strict=True):
        group = title or group
        keys.append(
            (group, header) if header in ("Printed", "Exact", "By the paper's method") else (header or "").strip()
        )
    return [dict(zip(keys, row, strict=True)) for row in rows]


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        assert len(archive.namelist()) == len({name.lower() for name in archive.namelist()})
        return {name: archive.read(name) for name in archive.namelist()}


def write_parts(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def cut_down(content, is_kept=lambda name: True, last_item_row=None):
    """A workbook of ours with only what a test needs, as the rest takes seconds to load. Other sheets are emptied."""
    parts = parts_of(io.BytesIO(content))
    for number, sheet in enumerate(etree.fromstring(parts["xl/workbook.xml"]).iter("{*}sheet"), 1):
        part = f"xl/worksheets/sheet{number}.xml"
        if not is_kept(sheet.get("name")):
            parts[part] = _EMPTY_SHEET
        elif sheet.get("name") == "Items" and last_item_row:
            parts[part] = re.sub(rb'(?s)<row r="%d".*</sheetData>' % (last_item_row + 1), b"</sheetData>", parts[part])
    emptied = {f"xl/worksheets/_rels/{Path(name).name}.rels" for name, part in parts.items() if part is _EMPTY_SHEET}
    return write_parts(io.BytesIO(), {name: part for name, part in parts.items() if name not in emptied}).getvalue()


def assert_sound(path):
    """Every part is well formed, typed and linked to, every link leads somewhere, and every style exists."""
    parts = parts_of(path)
    trees = {name: etree.fromstring(data) for name, data in parts.items() if name.endswith((".xml", ".rels", ".vml"))}
    types = trees["[Content_Types].xml"]
    overridden = [each.get("PartName")[1:] for each in types if each.get("PartName")]
    assert len(overridden) == len(set(overridden))
    assert set(overridden) <= set(parts)
    linked = {"[Content_Types].xml"}
    for name in (name for name in parts if name.endswith(".rels")):
        folder = posixpath.dirname(posixpath.dirname(name))
        ids = [link.get("Id") for link in trees[name]]
        assert len(ids) == len(set(ids))
        owner = posixpath.join(folder, posixpath.basename(name).removesuffix(".rels"))
        used = {v for e in trees[owner].iter("*") for k, v in e.items() if k.endswith("ships}id")} if owner else set()
        assert used <= set(ids), name
        targets = (link.get("Target") for link in trees[name] if link.get("TargetMode") != "External")
        linked |= {name, *(posixpath.normpath(posixpath.join("/", folder, target))[1:] for target in targets)}
    assert linked == set(parts)
    for name in set(parts) - set(overridden):
        assert name.rsplit(".")[-1] in {each.get("Extension") for each in types}, name
    styles = trees["xl/styles.xml"]
    for kind in ("font", "fill", "border"):
        assert max(int(xf.get(f"{kind}Id", 0)) for xf in styles.find("{*}cellXfs")) < len(styles.find(f"{{*}}{kind}s"))
    for name in (name for name in trees if name.startswith("xl/worksheets/sheet")):
        assert all(int(cell.get("s", 0)) < len(styles.find("{*}cellXfs")) for cell in trees[name].iter("{*}c"))
        numbers = [int(row.get("r")) for row in trees[name].iter("{*}row")]
        assert numbers == sorted(set(numbers))


def saved_by_excel(path):
    """Our calls in the forms that Excel saves. Each of B1:B4 and C1 is 20, and B5 and C2 are 40."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title, sheet["A1"], sheet["A2"], sheet["A5"] = "S", 100, 400, 400
    sheet["B1"] = "=[1]!INV_EPQ_QUANTITY(A1,2,1)"
    sheet["B2"] = '=IFERROR([1]!INV_EPQ_QUANTITY(_xlfn.SINGLE(A1),2,1,,""),"[1]!INV_X(")'
    sheet["B3"] = "=_xlfn.SINGLE([1]!INV_EPQ_QUANTITY(A1,2,1))"
    sheet["B4"], sheet["B5"] = "=lot", "=lot_of_row"
    sheet["C1"] = ArrayFormula("C1:C2", "=[1]!INV_EPQ_QUANTITY(A1:A2,2,1)")
    for name, cell in (("lot", "$A$1"), ("lot_of_row", "$A1")):
        book.defined_names[name] = DefinedName(name, attr_text=f"[1]!INV_EPQ_QUANTITY(S!{cell},2,1)")
    link = ExternalLink(
        externalBook=ExternalBook(definedNames=[ExternalDefinedName(name="INV_EPQ_QUANTITY")], id="rId1")
    )
    link.file_link = Relationship(Id="rId1", type="externalLinkPath", Target="xl_inventory.xlam", TargetMode="External")
    book._external_links.append(link)
    book.save(path)
    return path
