"""Which item each row is about."""

from collections import Counter
from collections.abc import Sequence
from typing import Any
from unicodedata import normalize

import numpy as np

from ...errors import show
from ...messages import Kind, note, warning
from .reading import ByItem, Reading

Key = tuple[str, ...]


def _fold(text: str) -> str:
    return text.lower() if text.isascii() else normalize("NFC", text.casefold())


def folded(keys: list[Key]) -> list[Key]:
    """Keys in one case, and with their accents stored one way, for comparing."""
    return [tuple(map(_fold, key)) for key in keys]


def keys_of(inputs: ByItem, names: Sequence[str]) -> list[Key]:
    """Each row's values of some text fields."""
    columns = (inputs.texts(name).tolist() for name in names)
    return list(zip(*([text or "" for text in column] for column in columns), strict=True))


def numbered(texts: list[str | None]) -> tuple[Any, list[str]]:
    """Each row's group, such as its supplier, whatever the case and spacing; and the names. A blank is alone."""
    distinct = [text for text in dict.fromkeys(texts) if text]
    keys, numbers, names = folded([tuple(text.split()) for text in distinct]), dict[Any, int](), list[str]()
    for key, text in zip(keys, distinct, strict=True):
        if numbers.setdefault(key, len(names)) == len(names):
            names.append(text)
    known: dict[str | None, int] = {text: numbers[key] for key, text in zip(keys, distinct, strict=True)}
    groups = np.array([known.get(text, -1) for text in texts], np.intp)
    blanks = np.flatnonzero(groups < 0)
    groups[blanks] = len(names) + np.arange(len(blanks))
    return groups, names + [""] * len(blanks)


def code_field(inputs: ByItem) -> str | None:
    """The field that tells items apart: the code or, failing that, the description."""
    return next((name for name in ("item", "description") if name in inputs.matching.sources), None)


def note_repeats(reading: Reading) -> None:
    """A code that is there twice at one location would be ordered twice."""
    name = code_field(reading)
    if name is None:
        return
    codes = [text for text in reading.values[name].tolist() if text]
    if len(set(_fold("\0".join(codes)).split("\0"))) == len(codes):
        return
    keys = folded(keys_of(reading, (name, "location")))
    counts = Counter(keys)
    repeated = np.array([bool(key[0]) and counts[key] > 1 for key in keys])
    if repeated.any():
        where = " at this location" if "location" in reading.values else ""
        codes = reading.values[name][repeated]
        reading.say(
            note(Kind.REPEATED_CODE, repeated, f"This item's code is repeated{where}; each row is solved on its own."),
            warning(Kind.REPEATED_CODE, f"Repeated codes, each row solved on its own: {some_of(codes)}."),
        )


def some_of(names: Sequence[object] | np.ndarray) -> str:
    """The first few of some names, for a message."""
    distinct = list(dict.fromkeys(names))
    return ", ".join(map(show, distinct[:5])) + (f" and {len(distinct) - 5:,} more" if len(distinct) > 5 else "")
