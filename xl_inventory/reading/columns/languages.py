"""A header taken apart into its words, its period and its other marks, in each language."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...support.currencies import CODES, SYMBOLS
from ...vocabulary import Entries, all_entries, plain
from .fields import readable_inputs
from .units import WORKING_DAY, Period

_LETTERS = {"d": "day", "w": "week", "m": "month", "y": "year"}
_ALSO_WORDS = {"ALL", "CUP", "GEL", "KGS", "MAD", "MOP", "PEN", "SOS", "TOP", "TRY", "BOB", "COU", "CHE", "MRU"}
_CURRENCY = re.compile(r"[A-Z]{0,2}\$|[€£¥₹₩₽₺₪₫₱฿₴₦₸]|(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])|(?<=\()\w{2,3}(?=\.?\))")


def tokens(text: str) -> tuple[list[str], str]:
    """A header's plain words and numbers, and the currency that it names."""
    text, currency = unicodedata.normalize("NFKC", text), ""
    for mark in _CURRENCY.findall(text):
        if mark in SYMBOLS or "$" in mark or (mark in CODES and mark not in _ALSO_WORDS):
            text, currency = text.replace(mark, " "), mark
    text = plain(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    text = re.sub(r"\bp\. ?a\b", "pa", re.sub(r"(set|back|\bre)[ _-](up|order)", r"\1\2", text))
    return re.findall(r"[^\W\d_]+|\d+|%|(?<=\bq)\*", text.replace("/", " per ").replace("#", " number ")), currency


class Parts(NamedTuple):
    """What a header says. `period` is the one that its figures are by, and `window` a span that they cover."""

    words: tuple[str, ...]
    period: Period | None
    window: Period | None
    is_average: bool
    is_money: bool
    is_muddled: bool
    """Whether it names two different periods."""

    @property
    def core(self) -> frozenset[str]:
        return frozenset(self.words) - {"%"}


class Phrase(NamedTuple):
    """A field's name in some language. The column with the lowest `rank` is preferred."""

    field: str
    rank: int
    period: Period | None


@dataclass
class Language:
    """One language's words, on top of English."""

    kinds: dict[str, str]
    """The words that are no part of a field's name: filler, average, window, working, money or a period."""
    spellings: dict[str, list[str]]
    prefixes: Sequence[str]
    phrases: dict[object, Phrase]

    def spelt(self, words: Sequence[str]) -> list[str]:
        """The words in their usual spellings, with a period split from the front of a compound."""
        found = []
        for word in words:
            prefix = next((each for each in self.prefixes if word.startswith(each)), "")
            if prefix and frozenset([word[len(prefix) :]]) in self.phrases:
                found += [prefix, word[len(prefix) :]]
            else:
                found += self.spellings.get(word, [word])
        return found

    def parts(self, given: Sequence[str]) -> Parts:
        """The words taken apart."""
        words = self.spelt(given)
        kinds = [self.kinds.get(word, "") for word in words]
        periods, windows, years = set(), set(), set()
        for i, word in enumerate(words):
            counted = i > 0 and words[i - 1].isdecimal() and 0 < int(words[i - 1][:5]) < 1900
            name = _LETTERS[word] if counted and word in _LETTERS else kinds[i]
            if name == "day" and "working" in kinds:
                name = WORKING_DAY
            if name in ("day", WORKING_DAY, "week", "month", "quarter", "year"):
                kinds[i] = name
                if counted:
                    kinds[i - 1] = "count"
                    windows.add(Period(name, int(words[i - 1])))
                elif i > 0 and kinds[i - 1] == "window":
                    windows.add(Period(name))
                else:
                    periods.add(Period(name))
            elif len(word) == 4 and word.isdecimal() and word[:2] in ("19", "20"):
                kinds[i] = "count"
                windows.add(Period("year"))
                years.add(word)
        idle = {"window"} if not windows else set()
        idle |= {"working"} if WORKING_DAY not in kinds else set()
        kept = tuple(word for word, kind in zip(words, kinds, strict=True) if not kind or kind in idle)
        is_muddled = len(periods) > 1 or (not periods and len(windows) > 1) or len(years) > 1
        first = [next(iter(each), None) for each in (periods, windows)]
        return Parts(kept, first[0], first[1], "average" in kinds, "money" in kinds, is_muddled)

    def learn(self, field: str, text: str, is_name: bool = False) -> None:
        """File a phrase under its set of words and under those words run together; an exact one, under its order.

        The unit in one of our own names says nothing about a header that leaves it out.
        """
        words = tokens(text)[0]
        parts = self.parts(words)
        keys: list[object] = [parts.core, "".join(parts.words), "".join(words)]
        if text.startswith("=") or not parts.core:
            keys, parts = [tuple(self.spelt(words))], parts._replace(period=None)
        elif parts.period and len(parts.core) == 1 and "(" not in text:  # "Supplier" alone is no credit period
            keys = [(parts.core, "with a period"), "".join(words)]
        for key in keys:
            self.phrases.setdefault(key, Phrase(field, text.count("?"), None if is_name else parts.period))


def _language(*layers: Entries) -> Language:
    language = Language({}, {}, [], {})
    for entries in layers:
        words = entries.get("words", {})
        groups = {kind: words.get(kind, []) for kind in ("filler", "average", "window", "working", "money")}
        language.kinds |= {
            plain(w): kind for kind, group in (groups | entries.get("periods", {})).items() for w in group
        }
        spellings = entries.get("spellings", {})
        language.spellings |= {plain(word): usual.split() for usual, group in spellings.items() for word in group}
        language.prefixes = words.get("prefixes", language.prefixes)
    return language


@cache
def languages() -> tuple[Language, ...]:
    """English, which the systems' files add to, and then each file that has period words of its own."""
    english, *others = all_entries().values()
    first = _language(english)
    for name in readable_inputs():  # in any order, "price unit" would be a unit price
        first.learn(name, "=price unit" if name == "price_unit" else name, is_name=True)
    found = [first]
    for entries in (english, *sorted(others, key=lambda each: "periods" in each)):
        if entries is not english and "periods" in entries:
            found.append(_language(english, entries))
        for field, texts in entries.get("fields", {}).items():
            for text in texts:
                found[-1].learn(field, text)
    for language in found[1:]:
        language.phrases = first.phrases | language.phrases
    return tuple(found)
