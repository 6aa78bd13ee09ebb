"""The input that an unrecognised header may have been meant as. No hint is better than one that misleads."""

from difflib import SequenceMatcher
from functools import cache

from ...planning.catalog import all_inputs, all_outputs, as_name
from ...support.cells import Cell
from ...vocabulary import everywhere
from .headers import LONGEST, meaning
from .languages import languages, tokens

_ALIKE = 0.83  # one wrong letter in six


@cache
def _names() -> dict[str, str]:
    """The English phrases that name an input outright, run together."""
    known = languages()[0].phrases.items()
    return {key: each.field for key, each in known if isinstance(key, str) and not each.rank and len(key) > 4}


def _is_typo(typed: str, name: str) -> bool:
    if abs(len(typed) - len(name)) > 1 or len(set(typed) ^ set(name)) > (1 - _ALIKE) * len(typed + name):
        return False  # a letter that only one of them has can match nothing, and is far quicker to count
    return SequenceMatcher(None, typed, name).ratio() >= _ALIKE


def near_miss(header: Cell) -> str | None:
    """A slip in the spelling of an input's name, or that name with words that do not make it another measure."""
    if not isinstance(header, str) or len(header) >= LONGEST or header.endswith("(input)"):
        return None
    if as_name(header) in all_outputs() or meaning(header):
        return None
    english, (words, currency) = languages()[0], tokens(header)
    parts = english.parts(words)
    typed = "".join(parts.words)
    measures = parts.core & everywhere("words", "other_measures")
    typos = [(name, field) for name, field in _names().items() if typed not in _names() and _is_typo(typed, name)]
    found = [field for name, field in typos if all(word in name for word in measures)]
    for key, each in english.phrases.items():
        if (
            isinstance(key, frozenset)
            and not each.rank
            and key <= parts.core
            and (len(key) > 1 or each.field == "demand")
        ):
            others = set(parts.words) - key
            if not others & everywhere("words", "other_measures") and not others & {"cost", "price", "stock", "rate"}:
                found.append(each.field)
    hints = {name for name in found if name in all_inputs()}
    hints = {name for name in hints if not (currency or parts.is_money) or "money" in all_inputs()[name].unit}
    if parts.period and hints & {"setup_cost", "unit_cost"}:  # an annual ordering cost is a total
        return None
    return hints.pop() if len(hints) == 1 else None
