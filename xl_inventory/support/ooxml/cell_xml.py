"""Values as a sheet's XML holds them."""

import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import Any, NamedTuple

from ..cells import CLASSIC_ERRORS, Cell, CellError, as_serial, column_letters

_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TEXT = 32_767  # UTF-16 units, of which an emoji or a rare Chinese character takes two
_CHUNK = 5000


def cut_to_fit_a_cell(text: str) -> str:
    """Cut a text to the length that Excel's cells hold, never in the middle of a character."""
    if 2 * len(text) <= _LONGEST_TEXT:
        return text
    units = 0
    for place, character in enumerate(text):
        units += 2 if ord(character) > 0xFFFF else 1
        if units > _LONGEST_TEXT:
            return text[:place]
    return text


def storable_text(text: str) -> str:
    """Text with the characters that XML cannot hold in the file format's own escape."""
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", cut_to_fit_a_cell(text))


def stored(value: Cell) -> tuple[str | None, str]:
    """A formula result's type attribute, and the text of its value."""
    if isinstance(value, CellError):
        return "e", value.code if value.code in CLASSIC_ERRORS else "#VALUE!"  # newer ones are not plain values
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, int | float):
        return (None, repr(value).removesuffix(".0")) if abs(value) < float("inf") else ("e", "#NUM!")
    return "str", storable_text(value or "")


class Calculated(NamedTuple):
    """A formula without its "=", and the number that it gives."""

    text: str
    value: float


def _content(cell: Cell, style: str, date_styles: Sequence[int]) -> str:
    """A cell's element from after its address."""
    if isinstance(cell, Calculated):
        return f"{style}><f>{escape(cell.text, quote=False)}</f><v>{cell.value!r}</v></c>"
    if cell is None or cell == "" or cell != cell:
        return f"{style}/>"
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        serial = as_serial(cell)
        kind = 2 if isinstance(cell, datetime.time | datetime.timedelta) else int(serial % 1 != 0)
        return f' s="{date_styles[kind]}"><v>{serial!r}</v></c>'
    kind_name, text = stored(cell)
    if kind_name == "str":
        return f'{style} t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is></c>'
    return style + (f' t="{kind_name}"' if kind_name else "") + f"><v>{text}</v></c>"


def bulk_rows(
    first: int,
    columns: Sequence[Any],
    styles: Sequence[int],
    date_styles: Sequence[int],
    progress: Callable[[float], None],
) -> Iterator[bytes]:
    """Row elements for whole columns, many times faster than a writer that makes an object of each cell."""
    size = len(columns[0])
    for start in range(0, size, _CHUNK):
        numbers = [str(first + i + 1) for i in range(start, min(start + _CHUNK, size))]
        parts = [[f'<row r="{number}">' for number in numbers]]
        for j, (column, style_id) in enumerate(zip(columns, styles, strict=True)):
            chunk, opening, style = column[start : start + _CHUNK], f'<c r="{column_letters(j)}', f' s="{style_id}"'
            pairs = zip(numbers, chunk.tolist(), strict=True)
            if chunk.dtype.kind == "f" and (abs(chunk) < float("inf")).all():
                parts.append([f'{opening}{number}"{style}><v>{value!r}</v></c>' for number, value in pairs])
            else:
                parts.append([f'{opening}{number}"{_content(cell, style, date_styles)}' for number, cell in pairs])
        yield ("</row>".join(map("".join, zip(*parts, strict=True))) + "</row>").encode()
        progress((start + len(numbers)) / size)
