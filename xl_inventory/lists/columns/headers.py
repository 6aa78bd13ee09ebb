"""What a column header means: which input, and in what unit."""

import datetime
import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import NamedTuple

from ...models.core.declarations import Input
from ...models.core.shared import DAYS_A_YEAR
from ...planning.catalog import all_inputs, all_outputs, as_name
from ...support.cells import Cell, as_text

MODEL = Input("model", "", "", "The row's model", kind="choice", synonyms=("inventory model", "lot model"))
PER_YEAR = {"day": DAYS_A_YEAR, "week": 52, "month": 12, "quarter": 4, "year": 1}
_PERIOD_WORDS = {
    "day": "day days daily",
    "week": "week weeks weekly wk wks",
    "month": "month months monthly mo mth mths",
    "quarter": "quarter quarters quarterly qtr",
    "year": "year years yearly annual annually annualised annualized annum yr yrs pa",
}
_PERIODS = {word: period for period, words in _PERIOD_WORDS.items() for word in words.split()}
_FILLER = set(
    re.split(" ", "per a an the of in avg average expected estimated est usd eur gbp inr rs chf cad aud money")
)
_FILLER |= {"dollars", "dollar", "euros", "share", "fraction"}
_SPELLINGS = dict.fromkeys(
    re.split(" ", "units pcs pc pieces piece each ea items kg kgs tons tonnes litres liters"), "unit"
)
_SPELLINGS |= {"qty": "quantity", "costs": "cost", "min": "minimum", "max": "maximum", "pct": "%", "percent": "%"}
_SPELLINGS |= {"percentage": "%", "leadtime": "lead time", "orders": "order"}
_MONTHS = re.split(" ", "january february march april may june july august september october november december")
_LABEL_WORDS = {"item", "sku", "product", "part", "article", "name", "code", "id", "no", "number", "ref", "ean", "upc"}
_BESIDE_MONTH = {"demand", "sales", "usage", "unit", "quantity", "forecast", "sold"}


class Meaning(NamedTuple):
    """A header's input. `period` and `percent` are what it says about the unit."""

    name: str
    period: str | None = None
    percent: bool = False
    weak: bool = False


def readable_inputs() -> dict[str, Input]:
    """Every input that a column can hold."""
    return {**all_inputs(), MODEL.name: MODEL}


def _words(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", text)).lower()
    text = re.sub(r"\bp\.a\b", "pa", re.sub(r"(set|back|re)[ _-](up|order)", r"\1\2", text))
    return " ".join(_SPELLINGS.get(word, word) for word in re.findall(r"[^\W\d_]+|\d+|%", text)).split()


def _core(words: Sequence[str]) -> frozenset[str]:
    return frozenset(word for word in words if word not in _FILLER and word not in _PERIODS and word != "%")


@cache
def _known() -> dict[frozenset[str] | str, Meaning]:
    """Each input under the set of words of its name and synonyms, and under those words run together."""
    known: dict[frozenset[str] | str, Meaning] = {}
    for name, each in readable_inputs().items():
        for text in (name, *each.synonyms):
            found = Meaning(name, weak=text.endswith("?"))
            for key in (_core(_words(text)), re.sub("[^a-z]", "", text)):
                known.setdefault(key, found)
    return known


def meaning(header: Cell) -> Meaning | None:
    """The input that a header names, if it names one beyond doubt."""
    return _meaning(header.strip()) if isinstance(header, str) and len(header) < 120 else None


@lru_cache(maxsize=4096)
def _meaning(header: str) -> Meaning | None:
    if (name := as_name(header)) in readable_inputs():
        return Meaning(name)
    if name in all_outputs():
        return None
    symbol = re.search(r"[(\[]\s*([A-Za-z][a-z0-9]?|alpha|beta|theta|[^\x00-\x7f])\s*[)\]]", header)
    if symbol and symbol[1].lower() not in _PERIODS:
        header = header.replace(symbol[0], " ")
    words = _words(header)
    core, periods, percent = _core(words), {_PERIODS[word] for word in words if word in _PERIODS}, "%" in words
    found = _known().get(core) or _known().get("".join(word for word in words if word in core))
    if found is None and (found := _known().get(core - {"unit"})):
        each = readable_inputs()[found.name]
        found = found if "unit" in each.unit or each.kind == "share" else None
    if found is None or len(periods) > 1:
        return None
    if len(core) == 1 and found.name.endswith("_days") and not periods and not any("time" in word for word in core):
        return None  # "Supplier" is a name, and only "Supplier days" a credit period
    each = readable_inputs()["carrying_rate" if percent and found.name == "holding_cost" else found.name]
    period = next(iter(periods), None)
    may_be_thousands = symbol and symbol[1].lower() in ("k", "m") and each.unit.startswith("units")
    if may_be_thousands or (percent and each.kind != "share") or (period and period_factor(each, period) is None):
        return None
    return Meaning(each.name, period, percent, found.weak)


def period_factor(each: Input, period: str) -> float | None:
    """What turns a value per `period`, or in `period`s, into the input's own unit; None if that makes no sense."""
    if each.unit.endswith("a year"):
        return PER_YEAR[period]
    days = 7 if period == "week" else DAYS_A_YEAR / PER_YEAR[period]
    if each.unit in ("days", "years"):
        return days if each.unit == "days" else days / DAYS_A_YEAR
    return 1 if period == "year" and "year" in each.unit else None


def only_units(cell: Cell) -> bool:
    """Whether a cell says no more than a unit, as in a second header row."""
    return isinstance(cell, str) and _core(_words(cell)) <= {"unit", "order", "run", "setup", "item"}


def names_items(header: Cell) -> bool:
    """Whether a header is that of the items' names or codes."""
    return bool(_LABEL_WORDS & set(_words(as_text(header))))


def near_miss(header: Cell) -> str | None:
    """The input that an unrecognised header resembles."""
    if not isinstance(header, str) or len(header) >= 120 or header.endswith("(input)"):
        return None
    if as_name(header) in all_outputs():
        return None
    words = [word for word in _words(header) if word in _core([word])]
    spellings = {key: found.name for key, found in _known().items() if isinstance(key, str) and not found.weak}
    if close := get_close_matches("".join(words), list(spellings), n=1, cutoff=0.82):
        return spellings[close[0]]
    within = [name for name in all_inputs() if _core(_words(name)) <= set(words) and not name.endswith("_days")]
    return max(within, key=len, default=None)


def month_of(header: Cell) -> int | None:
    """The month, from 1, that a header such as `Jan`, `Demand Jan-25`, `Month 1` or `2025-01` stands for."""
    if isinstance(header, datetime.date):
        return header.month
    if not isinstance(header, str) or len(header) > 40:
        return None
    words = [word for word in _words(header) if word not in _BESIDE_MONTH]
    names, numbers = [word for word in words if not word.isdecimal()], [int(word) for word in words if word.isdecimal()]
    if len(names) == 1 and len(names[0]) >= 3 and (named := [m for m in _MONTHS if m.startswith(names[0])]):
        return _MONTHS.index(named[0]) + 1
    if names in (["m"], ["month"]) and len(numbers) == 1 and numbers[0] >= 1:
        return (numbers[0] - 1) % 12 + 1
    if not names and len(numbers) in (2, 3) and (numbers[0] > 1900 or (len(numbers) == 2 and numbers[1] > 1900)):
        month = numbers[1] if numbers[0] > 1900 else numbers[0]
        return month if 1 <= month <= 12 else None
    return None


def same_header(one: str, other: str) -> bool:
    """Whether two headers differ only in case and spacing."""
    return re.sub(r"[\s_]+", "", one).casefold() == re.sub(r"[\s_]+", "", other).casefold()


def unit_in(header: Cell, each: Input) -> tuple[str | None, bool]:
    """The period, and whether per cent, in a header that the user has tied to an input."""
    words = _words(as_text(header))
    periods = {_PERIODS[word] for word in words if word in _PERIODS and period_factor(each, _PERIODS[word])}
    is_count = any(word.isdecimal() for word in words)  # "12 months" is not a monthly figure
    return next(iter(periods)) if len(periods) == 1 and not is_count else None, "%" in words
