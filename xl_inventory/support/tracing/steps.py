"""A graph of formulas as a column of cells, each of which refers only to those above it."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from string import Formatter

from .nodes import Node

_LONGEST, _DEEPEST = 1500, 40  # Excel nests at most 64 functions
_SHORT = 14  # a formula this short is written out wherever it is needed


def _in_order(outputs: Sequence[Node]) -> list[Node]:
    """Every node after its parts. The graph is too deep for recursion."""
    done: dict[Node, None] = {}
    waiting = list(reversed(outputs))
    while waiting:
        missing = [part for part in reversed(waiting[-1].parts) if part not in done]
        if missing:
            waiting += missing
        else:
            done[waiting.pop()] = None
    return list(done)


@cache
def _places(template: str) -> list[int]:
    """The number of each part, as often as the formula has it."""
    return [int(number) for _, number, _, _ in Formatter().parse(template) if number]


def steps_for(outputs: Sequence[Node], column: str, rows_above: int) -> dict[Node, str]:
    """Each cell's node and formula, from the top down. The inputs come first, and their formula is their name.

    A node that is used once is written inside its user, where IF can pass it over.
    """
    graph = sorted(_in_order(outputs), key=lambda each: not each.is_input)
    uses = Counter(each.parts[place] for each in graph if each.parts for place in _places(each.template))
    steps, written, depths, wanted = dict[Node, str](), dict[Node, str](), dict[Node, int](), set(outputs)
    for each in graph:
        formula = each.template.format(*(written[part] for part in each.parts))
        depth = 1 + max((depths[part] for part in each.parts), default=0)
        is_shared = uses[each] > 1 and bool(each.parts) and len(formula) > _SHORT and each.kind != "text"
        if each.is_input or each in wanted or is_shared or (each.parts and len(formula) > _LONGEST) or depth > _DEEPEST:
            steps[each] = formula
            formula, depth = f"{column}{rows_above + len(steps)}", 0
        written[each], depths[each] = formula, depth
    return steps
