"""The words that lists use, from the data files here: one for each language or system. `english.toml` has the form."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

Entries = dict[str, dict[str, list[str]]]
"""By section and name, the words or phrases of one file."""
_FIRST = "english.toml"


def plain(text: str) -> str:
    """Lower case, with no accents."""
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(each))


def _spelt_both_ways(entry: str) -> Iterator[str]:
    for phrase in filter(None, (" ".join(each.split()) for each in entry.split(","))):
        yield phrase
        if re.search("[äöü]", phrase):
            yield phrase.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")


@cache
def all_entries() -> dict[str, Entries]:
    """Each file's entries by its name, English first."""
    import tomllib  # a cell that reads no list needs neither
    from importlib.resources import files

    found = {}
    for path in sorted(files(__name__).iterdir(), key=lambda path: (path.name != _FIRST, path.name)):
        if path.name.endswith(".toml"):
            sections = tomllib.loads(path.read_text(encoding="utf-8"))
            found[path.name.removesuffix(".toml")] = {
                section: {name: list(_spelt_both_ways(entry)) for name, entry in entries.items()}
                for section, entries in sections.items()
            }
    return found


@cache
def everywhere(section: str, name: str) -> frozenset[str]:
    """One entry's words in all the files, in plain letters."""
    return frozenset(
        plain(word) for entries in all_entries().values() for word in entries.get(section, {}).get(name, ())
    )


def plain_words(text: str) -> str:
    """The words of a cell, plain and with single spaces, as `everywhere` has them."""
    return " ".join(re.findall(r"[^\W_]+", plain(text)))


def is_measure(unit: object) -> bool:
    """Whether a unit of measure, such as kg, allows fractions."""
    return isinstance(unit, str) and plain(unit).strip(" .").removesuffix("(s)") in everywhere("words", "measures")


@cache
def month_numbers() -> dict[str, int]:
    """Each month name and its shortenings of three letters or more, but for any that two months share."""
    found: dict[str, set[int]] = {}
    for words in (entries.get("words", {}) for entries in all_entries().values()):
        names = map(plain, words.get("months", ()))
        for number, name in enumerate(names, 1):
            for length in {3, 4, 5, len(name)}:
                found.setdefault(name[:length], set()).add(number)
        for name, _, digits in (plain(each).partition("=") for each in words.get("short_months", ())):
            found[name] = {int(digits)}
    return {name: min(numbers) for name, numbers in found.items() if len(numbers) == 1}
