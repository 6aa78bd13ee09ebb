"""What a column header means: which field, and in what unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...models.core.declarations import Input
from ...planning.catalog import all_outputs, as_name
from ...support.cells import Cell, as_text
from ...vocabulary import is_measure
from .fields import SHORTAGE_COST, field_named, readable_inputs
from .languages import Language, Parts, Phrase, languages, tokens
from .units import Period, period_factor

LONGEST = 120
_LABEL_WORDS = {"item", "sku", "product", "part", "article", "name", "code", "id", "no", "number", "ref", "ean", "upc"}
_FIGURES = re.compile(r"\d{5}|\d[-/.,;]\d\d[-/.,;]\d|^[A-Za-z]?\d+$")  # the marks of a code, a date or a line of data
_SYMBOL = re.compile(r"[(\[]\s*([A-Za-z][a-z0-9]?\*?|alpha|beta|theta|[^\W\d\x00-\x7f])\s*[)\]]")
_OTHER_NAME = re.compile(r"\((?:or|aka|i\.e\.)\s+([^()]+)\)", re.I)  # as in "Unit value (or unit cost)"
_RESULTS_THAT_USERS_KEEP = (
    "reorder_point",
    "safety_stock",
    "max_stock",
    "material",
    "quantity",
    "status",
    "order_date",
    "your_eoq",
)
_ONE_MOMENT = ("on_hand", "on_order", "backlog")


class Meaning(NamedTuple):
    """A header's field, and what it says about the unit. The column with the lowest `rank` is preferred."""

    name: str
    period: Period | None = None
    percent: bool = False
    rank: int = 0
    currency: str = ""


def meaning(header: Cell) -> Meaning | None:
    """The field that a header names, if it names one beyond doubt."""
    is_words = isinstance(header, str) and len(header) < LONGEST and not _FIGURES.search(header)
    return _meaning(header.strip().removeprefix("Order Lines/")) if is_words else None


@lru_cache(maxsize=8192)
def _meaning(header: str) -> Meaning | None:
    if (name := as_name(header)) in readable_inputs():
        return Meaning(name, Period("day") if name.endswith("_days") and name != "working_days" else None)
    if (name in all_outputs() and name not in _RESULTS_THAT_USERS_KEEP) or not re.search(r"[^\W\d_]", header):
        return None
    symbol = _SYMBOL.search(header)
    bare = header.replace(symbol[0], " ") if symbol else header
    texts = [header, bare]
    if other := _OTHER_NAME.search(bare):
        texts += [bare.replace(other[0], " "), other[1]]
    for text in dict.fromkeys(texts):
        words, currency = tokens(text)
        for language in languages():
            if found := _in_language(language, words, currency):
                in_thousands = (
                    symbol and symbol[1].lower() in ("k", "m") and field_named(found.name).unit[:5] == "units"
                )
                return None if in_thousands else _with_letter_unit(found, symbol[1] if symbol else "")
    return None


def _with_letter_unit(found: Meaning, letter: str) -> Meaning:
    """In "Lead time (w)" the letter is a unit, and in "Demand (D)" a symbol."""
    period = {"d": "day", "w": "week", "m": "month"}.get(letter)
    return found._replace(period=Period(period)) if period and field_named(found.name).unit == "days" else found


def _phrase(language: Language, parts: Parts) -> Phrase | None:
    known, has_period = language.phrases, bool(parts.period or parts.window)
    for core in (parts.core, parts.core - {"total"}) if has_period else (parts.core,):
        for spare in ((), ("unit",), ("quantity",), ("unit", "quantity")):
            rest = core - set(spare)
            found = (known.get((rest, "with a period")) if has_period else None) or known.get(rest)
            found = found or (None if spare else known.get("".join(word for word in parts.words if word in rest)))
            if found and (core == parts.core or found.field == "demand"):
                each = field_named(found.field)
                fits = (
                    each.unit.startswith("units")
                    if "quantity" in spare
                    else "unit" in each.unit or each.kind == "share"
                )
                if not spare or fits:
                    return found
    return None


def _in_language(language: Language, words: list[str], currency: str) -> Meaning | None:
    if exact := language.phrases.get(tuple(language.spelt(words))):
        return None if currency else Meaning(exact.field, None, "%" in words, exact.rank)
    parts = language.parts(words)
    found = None if parts.is_muddled else _phrase(language, parts)
    if found is None:
        return None
    percent, name = "%" in parts.words, found.field
    if name == "holding_cost" and percent:
        name = "carrying_rate"
    elif name == "backorder_cost" and "unit" in parts.core and not parts.period:
        name = SHORTAGE_COST.name
    elif name == SHORTAGE_COST.name and parts.period:
        name = "backorder_cost"
    each = field_named(name)
    period = parts.period or (parts.window if each.unit.startswith("units") else None)
    if (
        (percent and each.kind != "share")
        or (period and period_factor(each, period) is None)
        or ((currency or parts.is_money) and "money" not in each.unit and each.kind != "breaks")
        or (parts.is_average and (name in _ONE_MOMENT or not each.is_numeric))
        or (parts.window and not parts.period and (not each.is_numeric or (parts.is_average and period)))
    ):
        return None
    rank = found.rank + (parts.window == Period("year") and name != "demand")
    return Meaning(name, period or found.period, percent, rank, currency)


def only_units(cell: Cell) -> bool:
    """Whether a cell says no more than a unit, as in a second header row."""
    if not isinstance(cell, str):
        return False
    words = tokens(cell)[0]
    return any(each.parts(words).core <= {"unit", "order", "run", "setup", "item"} for each in languages())


def names_items(header: Cell) -> bool:
    """Whether a header is that of names or codes, which stay text."""
    if found := meaning(header):
        return not field_named(found.name).is_numeric
    return bool(_LABEL_WORDS & set(tokens(as_text(header))[0]))


def measure_in(header: Cell) -> str | None:
    """The unit that allows fractions in a header such as "Demand (kg)"."""
    return next(
        (word for word in tokens(as_text(header))[0] if len(word) > 1 and word != "to" and is_measure(word)), None
    )


def same_header(one: str, other: str) -> bool:
    """Whether two headers differ only in case and spacing."""
    return re.sub(r"[\s_]+", "", one).casefold() == re.sub(r"[\s_]+", "", other).casefold()


def unit_in(header: Cell, each: Input) -> tuple[Period | None, bool]:
    """The period, and whether per cent, in a header that the user has tied to an input."""
    words = tokens(as_text(header))[0]
    for parts in (language.parts(words) for language in languages()):
        period = parts.period or parts.window
        if period and not parts.is_muddled and period_factor(each, period):
            return period, "%" in words
    return None, "%" in words
