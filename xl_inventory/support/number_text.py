"""Numbers as people write them: `$709`, `9,925`, `1.234,5`, `20%`, `(5)`, `5-`."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal, NamedTuple

from .currencies import CODES, SYMBOLS

DecimalMark = Literal["point", "comma"]

_SIGNS = "$¢-¥֏؋৳฿៛\u20a0-\u20c0﷼"  # Unicode's currency symbols
_WORDS = "|".join(re.escape(each) for each in sorted(SYMBOLS, key=len, reverse=True))
_CURRENCY = rf"(?:[A-Z]{{0,2}}[{_SIGNS}]|(?:{_WORDS})\.?|[A-Za-z]{{3}})"
_WRITTEN = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{_CURRENCY})? ?(?P<inner_sign>[-+]?)(?P<digits>[0-9.,][0-9.,' ]*?)"
    rf"(?P<exponent>[eE][-+]?[0-9]{{1,3}})?(?P<last_sign>(?<=[0-9])-)? ?(?:(?P<percent>%%?)|(?P<after>{_CURRENCY}))?"
)
"""LibreOffice doubles a % that is typed into a cell that shows percentages."""
_LONGEST = 60


def _convention(decimal: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9][0-9]{{0,2}}(?P<g>[{group}' ])[0-9]{{3}}(?:(?P=g)[0-9]{{3}})*"
    lakhs = r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}|" if group == "," else ""
    return re.compile(rf"(?:{thousands}|{lakhs}[0-9]+)(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+")


_WITH_POINT, _WITH_COMMA = _convention(".", ","), _convention(",", ".")


class Written(NamedTuple):
    """What a text is worth under each decimal mark; None where it cannot be read with that mark."""

    point: float | None
    comma: float | None
    percent: bool
    currency: str = ""

    def value(self, mark: DecimalMark | None) -> float | None:
        """The number, using `mark` only if the text could be read both ways. None if that leaves it open."""
        if self.point is None or self.comma is None or self.point == self.comma:
            return self.comma if self.point is None else self.point
        return None if mark is None else self.point if mark == "point" else self.comma


def read_number(text: str) -> Written | None:
    """The readings of a text, or None if it is not a number. A percentage is already divided by 100."""
    if len(text) > _LONGEST or any(unicodedata.category(character) == "No" for character in text):  # ½, ²
        return None
    text = unicodedata.normalize("NFKC", text).replace("\u2212", "-").replace("\u2019", "'").strip()
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1].strip()
    match = _WRITTEN.fullmatch(text)
    if not match:
        return None
    sign, digits = match["sign"] + match["inner_sign"] + (match["last_sign"] or ""), match["digits"]
    marks = [mark.rstrip(".") for mark in (match["before"], match["after"]) if mark]
    marks = [mark if mark in SYMBOLS else mark.upper() for mark in marks]
    if len(sign) > 1 or any(mark.isalpha() and mark not in SYMBOLS and mark not in CODES for mark in marks):
        return None
    exponent = int((match["exponent"] or "e0")[1:]) - (2 if match["percent"] else 0)

    def reading(pattern: re.Pattern[str], decimal: str) -> float | None:
        if not pattern.fullmatch(digits):
            return None
        value = float(f"{sign}{re.sub(f'[^0-9{decimal}]', '', digits).replace(',', '.')}e{exponent}")
        return value if math.isfinite(value) else None

    written = Written(
        reading(_WITH_POINT, "."), reading(_WITH_COMMA, ","), bool(match["percent"]), max(marks, key=len, default="")
    )
    return None if written.point is None and written.comma is None else written


def marks_shown(numbers: Iterable[Written | None]) -> set[DecimalMark]:
    """The decimal marks that some of the numbers can only be read with."""
    return {"point" if each.comma is None else "comma" for each in numbers if each and None in each[:2]}
