"""Formulas as a graph, in which each distinct operation is made once."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

Kind = Literal["number", "truth", "text"]
IF = "IF({0},{1},{2})"
_ENDLESS = 1e250  # a cell holds no infinity
_LONGEST_LITERAL = 250  # Excel allows 255 characters


@dataclass(frozen=True, eq=False, repr=False)
class Node:
    """`template` is the formula, with {0}, {1} and so on for its `parts`."""

    template: str
    kind: Kind
    parts: tuple["Node", ...] = ()
    constant: float | None = None
    may_be_endless: bool = False
    is_input: bool = False
    """Whether the template is only a name, for a cell that the caller fills."""


@cache
def node(template: str, kind: Kind, *parts: Node) -> Node:
    """The one node for this operation on these parts."""
    return Node(template, kind, parts, may_be_endless=kind == "number" and any(each.may_be_endless for each in parts))


@cache
def input_node(name: str) -> Node:
    """A cell that the caller fills."""
    return Node(name, "number", is_input=True)


@cache
def number(value: float) -> Node:
    """A constant. An infinity becomes a number that is larger than any other."""
    text = repr(max(min(value + 0.0, _ENDLESS), -_ENDLESS)).removesuffix(".0").upper()
    return Node(f"({text})" if value < 0 else text, "number", constant=value, may_be_endless=abs(value) > _ENDLESS)


def text(words: str) -> Node:
    """A constant text of any length."""
    pieces = [words[i : i + _LONGEST_LITERAL] for i in range(0, len(words) or 1, _LONGEST_LITERAL)]
    literal = "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    return node(literal.replace("{", "{{").replace("}", "}}"), "text")


TRUE, FALSE = node("TRUE", "truth"), node("FALSE", "truth")


@cache
def _facts(condition: Node, outcome: Node) -> dict[Node, Node]:
    """What else is known to be TRUE or FALSE when a condition has that outcome."""
    facts = {condition: outcome}
    if condition.template == IF:
        test, yes, no = condition.parts
        for ruled_out, way, branch in ((no, TRUE, yes), (yes, FALSE, no)):
            if ruled_out in (TRUE, FALSE) and ruled_out is not outcome:
                facts |= _facts(test, way) | ({} if branch in (TRUE, FALSE) else _facts(branch, outcome))
    return facts


def _knowing(facts: dict[Node, Node], each: Node) -> Node:
    while each.template == IF and each.parts[0] in facts:
        each = each.parts[1 if facts[each.parts[0]] is TRUE else 2]
    return facts.get(each, each)


def choose(test: Node, yes: Node, no: Node) -> Node:
    """IF, without the choices that are already made. A spreadsheet works out only the side that it takes."""
    if test in (TRUE, FALSE):
        return yes if test is TRUE else no
    if test.parts[1:] == (FALSE, TRUE):
        return choose(test.parts[0], no, yes)
    yes, no = _knowing(_facts(test, TRUE), yes), _knowing(_facts(test, FALSE), no)
    return yes if yes is no else test if (yes, no) == (TRUE, FALSE) else node(IF, yes.kind, test, yes, no)


def either(*tests: Node) -> Node:
    """Whether any holds."""
    found = FALSE
    for test in (each for each in tests if each is not FALSE):
        found = test if _facts(test, FALSE).get(found) is FALSE else choose(found, TRUE, test)
    return found
