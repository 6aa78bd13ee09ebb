"""The add-in's own errors and notes, as formulas."""

from collections.abc import Callable
from functools import reduce
from string import Formatter
from typing import Any

from ...errors import InputError
from ...models.core.arrays import Mask, some
from ...models.core.findings import Findings
from ...support.tracing.terms import Term, as_term, call, where


def joined(*pieces: Any) -> Any:
    """Texts, one after the other."""
    return reduce(lambda a, b: call("{0}&{1}", a, b, kind="text"), pieces)


def shown(value: Any) -> Any:
    """A number as `errors.show` gives it, but with the reader's own separators."""
    term = as_term(value)
    x = "ROUND({0},9-INT(LOG10(ABS({0}))))"
    words = f'IF(ABS({{0}})<1000,{x}&"",FIXED({{0}},MAX(0,LEN({x})-LEN(TRUNC({{0}}))-1)))'
    return where(Term(term.blank), "blank", call(f'IF({{0}}=0,"0",{words})', Term(term.value), kind="text"))


class TracedFindings(Findings):
    """Keeps each rule with its words, in place of the items that break it."""

    def __init__(self) -> None:
        super().__init__(1)
        self.rules: list[tuple[Mask, Any]] = []

    def refuse(self, where: Mask, message: str, kind: type[InputError] = InputError, /, **values: object) -> None:
        parts = Formatter().parse(message) if values else [(message, None, None, None)]
        pieces = (piece for words, name, *_ in parts for piece in [words, *([shown(values[name])] if name else [])])
        if some(where):
            self.rules.append((where, joined(*(each for each in pieces if not isinstance(each, str) or each))))

    def fail(self, where: Mask, error_of: Callable[[int], InputError]) -> None:
        """Only a lot that is not finite fails so, and the sheet looks for that itself."""

    def copy(self) -> "TracedFindings":
        """Only what is found from here on."""
        return TracedFindings()

    def first_error(self, otherwise: Any) -> Any:
        """The words of the first rule that is broken."""
        return reduce(lambda later, rule: where(rule[0], rule[1], later), reversed(self.rules), otherwise)

    def all_notes(self) -> list[Any]:
        """Each note with a space after it, or nothing where it does not apply."""
        return [where(applies, f"{words} ", "") for applies, words, _ in self._notes]
