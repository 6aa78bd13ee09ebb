"""The zip of parts that an Office file is, with its relationships and content types."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from ...errors import FileError, InventoryError

Element: TypeAlias = Any
MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
OFFICE_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
RELATION_ID = f"{{{OFFICE_RELATION}}}id"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES_PART = "[Content_Types].xml"
OLE_MAGIC = b"\xd0\xcf\x11\xe0"
MOST_UNPACKED_BYTES = 4 << 30
_DAMAGE = (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, EOFError, NotImplementedError, RuntimeError)


@contextmanager
def damage_reported(name: str) -> Iterator[None]:
    """Turns what goes wrong while following a file's structure into one clear error."""
    try:
        yield
    except InventoryError:
        raise
    except (*_DAMAGE, LookupError, ValueError, TypeError, AttributeError, StopIteration, OverflowError) as error:
        raise FileError(f"{name} is damaged, or is not a workbook ({error}).") from error


def refuse_if_locked(content: bytes, name: str) -> None:
    """Password-protected Office files are wrapped in an OLE container."""
    if content.startswith(OLE_MAGIC) and "EncryptedPackage".encode("utf-16-le") in content:
        raise FileError(f"{name} is password-protected: save a copy without the password.")


def open_zip(content: bytes, name: str) -> zipfile.ZipFile:
    """The file as a zip, unless it is locked or would unpack to an absurd size."""
    refuse_if_locked(content, name)
    if content.startswith(OLE_MAGIC):
        raise FileError(f"{name} is an old .xls file, or is password-protected: save it as .xlsx, with no password.")
    with damage_reported(name):
        archive = zipfile.ZipFile(io.BytesIO(content))
    size = sum(entry.file_size for entry in archive.infolist())
    if size > MOST_UNPACKED_BYTES or size > max(500 * len(content), 1 << 26):
        raise FileError(f"{name} unpacks to {size:,} bytes: the limit is 4 GB, and 500 times the file's own size.")
    return archive


class Relation(NamedTuple):
    """A link from one part to another. `kind` is the last word of its type."""

    id: str
    kind: str
    part: str


class Package:
    """An Office file in memory. Parts are copied unchanged unless `edit`, `put` or `remove` names them."""

    def __init__(self, content: bytes, name: str) -> None:
        self.name, self._zip = name, open_zip(content, name)
        self._parts: dict[str, Element | bytes | Iterable[bytes] | None] = dict.fromkeys(self._zip.namelist())

    def __contains__(self, part: str) -> bool:
        return part in self._parts

    def open(self, part: str) -> IO[bytes]:
        """A part's content as a stream."""
        content = self._parts[part]
        if content is None:
            return self._zip.open(part)
        return io.BytesIO(content if isinstance(content, bytes) else _serialised(content))

    def read(self, part: str) -> bytes:
        """A part's content."""
        with self.open(part) as stream:
            return stream.read()

    def xml(self, part: str) -> Element:
        """A part's XML, for reading only."""
        content = self._parts[part]
        if etree.iselement(content):
            return content
        return etree.fromstring(self.read(part), etree.XMLParser(resolve_entities=False, huge_tree=True))

    def edit(self, part: str) -> Element:
        """A part's XML; changes to it are saved."""
        self._parts[part] = root = self.xml(part)
        return root

    def put(self, part: str, content: Element | bytes | Iterable[bytes], content_type: str = "") -> None:
        """Add or replace a part. An iterable of bytes is streamed, once, when the file is saved."""
        self._parts[part] = content
        if content_type:
            types = self._without_type(part)
            etree.SubElement(
                types, types.tag.replace("Types", "Override"), PartName=f"/{part}", ContentType=content_type
            )

    def content_type(self, part: str) -> str:
        """A part's own content type."""
        return str(next((e.get("ContentType") for e in self.xml(_TYPES_PART) if e.get("PartName") == f"/{part}"), ""))

    def _without_type(self, part: str) -> Element:
        types = self.edit(_TYPES_PART)
        for entry in [entry for entry in types if entry.get("PartName") == f"/{part}"]:
            types.remove(entry)
        return types

    def unused_name(self, pattern: str) -> str:
        """The first free part name of a pattern such as `xl/charts/chart{}.xml`."""
        taken = {part.lower() for part in self._parts}
        return next(name for n in range(1, len(taken) + 2) if (name := pattern.format(n)).lower() not in taken)

    def relations(self, part: str) -> list[Relation]:
        """The parts that a part links to; "" is the file itself."""
        if _relations_part(part) not in self:
            return []
        found = []
        for link in self.xml(_relations_part(part)).iterfind("{*}Relationship"):
            if link.get("TargetMode") != "External":
                target = posixpath.join("/", posixpath.dirname(part), unquote(link.get("Target")))
                found.append(Relation(link.get("Id"), link.get("Type").rsplit("/")[-1], posixpath.normpath(target)[1:]))
        return found

    def related(self, part: str, kind: str) -> str | None:
        """The first part of a kind that a part links to."""
        return next((each.part for each in self.relations(part) if each.kind == kind and each.part in self), None)

    def relate(self, part: str, relation_type: str, target: str, relation_id: str = "") -> str:
        """Link two parts, and return the link's id."""
        name = _relations_part(part)
        if name not in self:
            self.put(name, etree.Element(f"{{{_RELATIONSHIPS}}}Relationships", nsmap={None: _RELATIONSHIPS}))  # type: ignore[dict-item]
        links = self.edit(name)
        taken = {link.get("Id") for link in links}
        relation_id = relation_id or next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        relative = posixpath.relpath(target, posixpath.dirname(part) or ".")
        etree.SubElement(
            links, f"{{{_RELATIONSHIPS}}}Relationship", Id=relation_id, Type=relation_type, Target=relative
        )
        return relation_id

    def remove(self, part: str, relation_id: str) -> None:
        """Cut a link, and drop every part that could be reached only through it."""
        before, links = self._reachable(), self.edit(_relations_part(part))
        links.remove(next(link for link in links if link.get("Id") == relation_id))
        for orphan in before - self._reachable():
            self._parts.pop(orphan, None)
            self._parts.pop(_relations_part(orphan), None)
            self._without_type(orphan)

    def _reachable(self) -> set[str]:
        found, waiting = {""}, [""]
        while waiting:
            new = {each.part for each in self.relations(waiting.pop())} - found
            found |= new
            waiting += new
        return found

    def save(self, stream: IO[bytes], huge: bool = False) -> None:
        """Write the file. `huge` lets a streamed part pass 2 GB, in a zip format that LibreOffice 7.4 cannot read."""
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
            for part, content in self._parts.items():
                streamed = not (content is None or isinstance(content, bytes) or etree.iselement(content))
                with archive.open(part, "w", force_zip64=huge and streamed) as target:
                    for chunk in content if streamed and content else [self.read(part)]:
                        target.write(chunk)  # type: ignore[arg-type]

    def to_bytes(self) -> bytes:
        """The file's content."""
        stream = io.BytesIO()
        self.save(stream)
        return stream.getvalue()


def _serialised(root: Element) -> bytes:
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))


def _relations_part(part: str) -> str:
    return posixpath.join(posixpath.dirname(part), "_rels", posixpath.basename(part) + ".rels")
