"""Text in a CSV file, which a spreadsheet would run if it began as a formula does. A leading ' keeps it text."""

import re

_LIKE_A_FORMULA = re.compile(
    r"'*\s*[=+\-@]"
)  # one that has such quotes already gets another, so that it comes back whole
_PLAIN_NUMBER = re.compile(r"\s*[-+][$€£]?[0-9.,]+(?:[eE][-+]?[0-9]+)?%?\s*")
_AMONG_TEXTS = re.compile("\0" + _LIKE_A_FORMULA.pattern)


def needs_a_quote(text: str) -> bool:
    """Whether a spreadsheet could take the text for a formula."""
    return bool(_LIKE_A_FORMULA.match(text)) and not _PLAIN_NUMBER.fullmatch(text)


def any_may_need_a_quote(texts: list[str]) -> bool:
    """A quick look at many texts."""
    return bool(_AMONG_TEXTS.search("\0" + "\0".join(texts)))


def quoted(text: str) -> str:
    """The text as a CSV file should hold it."""
    return "'" + text if needs_a_quote(text) else text


def unquoted(text: str) -> str:
    """The text that `quoted` was given."""
    return text[1:] if text.startswith("'") and needs_a_quote(text[1:]) else text
