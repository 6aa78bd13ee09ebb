"""CSV and its relatives, in any usual encoding, separator and line end."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from ...errors import FileError, show
from .grid import TOP_ROWS, Grid

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [*(f"cp{number}" for number in (*range(1250, 1258), 932, 949, 950)), "gb18030", "mac_roman"]
_SEPARATORS = ",;\t|"
_SAMPLE = 1 << 18
HeaderScore = Callable[[list[str]], int]
"""How much a row of cells looks like a header."""


def encoding_of(content: bytes) -> str:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    start = content[:2000]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        text = content.decode("utf-8", "replace")
        if 3 * text.count("\ufffd") < len(re.findall(r"[^\x00-\x7f]", text)):
            return "utf-8"  # damaged rather than something else; reading it reports that
        # Western text has a high byte here and there; other scripts have them in runs.
        if re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", content):
            from charset_normalizer import from_bytes

            if guess := from_bytes(content, cp_isolation=_CODE_PAGES).best():
                return guess.encoding
        return "cp1252"
    return "utf-8"


def _separator(sample: str, score: HeaderScore) -> str:
    def merit(separator: str) -> tuple[int, int]:
        try:
            rows = list(islice(csv.reader(io.StringIO(sample, newline=""), delimiter=separator), TOP_ROWS))
        except csv.Error:
            return 0, 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        lines = [*rows, [row[0] for row in rows if len(row) > 1]]
        return max(map(score, lines)), max(widths.values(), default=0)

    return max(_SEPARATORS, key=merit)


def read_text(content: bytes, name: str, encoding: str | None, score: HeaderScore) -> Grid:
    """The cells of a text file, all as text."""
    encoding = encoding or encoding_of(content)

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(content), encoding, newline="")

    try:
        sample = lines().read(_SAMPLE)
        if re.search(r"[\x00-\x08]", sample[:4000]) or re.match(r"\s*(<[?!a-zA-Z]|%PDF|[{\[]\s*[\"{])", sample):
            raise FileError(f"{name} is not a list that can be read: save it as .csv or .xlsx.")
        declared = re.match(r"sep=(.)[\r\n]", sample)
        separator = declared[1] if declared else _separator(sample, score)
        grid = Grid.from_rows(_records(lines(), separator, name), name, is_text=True)
    except UnicodeError:
        raise FileError(f"{name} is not {encoding} text throughout: name its encoding with --encoding.") from None
    except LookupError:
        raise FileError(f"--encoding is {show(encoding)}: it must be a name such as utf-8 or cp1252.") from None
    grid.usual_mark, grid.dialect = None if separator == ";" else "point", (encoding, separator)
    if not encoding.startswith("utf"):
        grid.remarks.append(f"Read as {encoding} text; if names look wrong, say what it is with --encoding.")
    return grid


def _records(lines: Iterator[str], separator: str, name: str) -> Iterator[list[str]]:
    """The records. A quote that is never closed would swallow the items after it, so it is refused."""
    reader, previous = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    try:
        for record in reader:
            if reader.line_num > previous + 1 and _swallows_lines(record, separator):
                raise csv.Error("a quote is opened and not closed")
            previous = reader.line_num
            yield record
    except csv.Error as error:
        raise FileError(f"{name} cannot be read from line {previous + 1}: {error}.") from None


def _swallows_lines(record: list[str], separator: str) -> bool:
    """Whether a field of several lines holds what look like whole records."""
    numbers = rf"{re.escape(separator)}[0-9.]+{re.escape(separator)}[0-9.]+"
    return any(len(re.findall(rf"{numbers}.*[\r\n]|[\r\n].*{numbers}", field)) for field in record)
