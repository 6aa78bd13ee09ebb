"""An array that records numpy's operations as formulas.

A cell cannot hold NaN, so a `Term` has a second formula that says when it is blank. What would overflow or divide by 0
becomes an error in the cell, and reaches every result that depends on it.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from math import exp, factorial, pi
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from .nodes import FALSE, TRUE, Kind, Node, choose, either, node, number, text

FILLER = number(0.5)
"""What a blank holds in place of a value. Hardly any operation fails on it."""
_ZERO, _ONE = number(0.0), number(1.0)
_BINARY = {sign: f"({{0}}{sign}{{1}})" for sign in "+-*/"}
_BEYOND_ALL = 1e200  # only what stands in for an infinity is larger


def _operators(sign: str) -> tuple[Any, Any]:
    return (lambda a, b: _arithmetic(sign, a, as_term(b))), (lambda a, b: _arithmetic(sign, as_term(b), a))


class Term(NDArrayOperatorsMixin, np.ndarray):  # type: ignore[misc]
    """The values of any number of items, none of which is known yet."""

    value: Node
    blank: Node

    def __new__(cls, value: Node, blank: Node = FALSE) -> "Term":
        made = super().__new__(cls, 0, np.intp)  # code that gets past us finds nothing to calculate with
        made.value, made.blank = value, blank
        return made

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **_: Any) -> Any:
        return _UFUNCS[ufunc.__name__](*map(as_term, operands)) if method == "__call__" else NotImplemented

    # Nine in ten operations are these, and numpy's way to `__array_ufunc__` takes longer than they do.
    __add__, __radd__ = _operators("+")
    __sub__, __rsub__ = _operators("-")
    __mul__, __rmul__ = _operators("*")
    __truediv__, __rtruediv__ = _operators("/")

    def __array_function__(self, function: Any, types: Any, arguments: Any, named: Any) -> Any:
        return _FUNCTIONS[function.__name__](*arguments, **named)

    def __bool__(self) -> bool:
        raise TypeError("Code that branches on an item's value cannot become a formula.")

    def any(self) -> bool:  # type: ignore[override]
        """It may hold for some item."""
        return True

    def all(self) -> bool:  # type: ignore[override]
        """It may fail for some item."""
        return False


def as_term(value: Any) -> Term:
    """A term as it is, and a constant as a term."""
    return value if isinstance(value, Term) else _constant(value.item() if hasattr(value, "item") else value)


@lru_cache(maxsize=None, typed=True)
def _constant(value: Any) -> Term:
    if isinstance(value, bool):
        return Term(TRUE if value else FALSE)
    if isinstance(value, str):
        return Term(text(value))
    return Term(FILLER, TRUE) if np.isnan(known := float(value)) else Term(number(known))


def _folded(value: Node, blank: Node = FALSE) -> Any:
    """A plain numpy scalar where the outcome is known, so that the traced code can skip what it would skip."""
    if blank is TRUE:
        return np.float64(np.nan)
    if blank is FALSE and value.constant is not None:
        return np.float64(value.constant)
    return np.bool_(value is TRUE) if value in (TRUE, FALSE) else Term(value, blank)


def _number(value: Node) -> Node:
    return choose(value, _ONE, _ZERO) if value.kind == "truth" else value


def call(template: str, *operands: Any, kind: Kind = "number") -> Any:
    """A formula of the operands, which is blank if any of them is."""
    terms = [*map(as_term, operands)]
    return _folded(node(template, kind, *(_number(each.value) for each in terms)), either(*(t.blank for t in terms)))


def where(test: Any, yes: Any, no: Any) -> Any:
    """`numpy.where`."""
    a, b = as_term(yes), as_term(no)
    return _chosen(as_term(test).value, a.value, a.blank, b.value, b.blank)


@cache  # three in four operations have been recorded before
def _chosen(test: Node, yes: Node, yes_blank: Node, no: Node, no_blank: Node) -> Any:
    return _folded(choose(test, yes, no), choose(test, yes_blank, no_blank))


def _arithmetic(sign: str, a: Term, b: Term) -> Any:
    return _combined(sign, a.value, a.blank, b.value, b.blank)


@cache
def _combined(sign: str, x: Node, x_blank: Node, y: Node, y_blank: Node) -> Any:
    x, y, blank = _number(x), _number(y), x_blank if y_blank is FALSE else either(x_blank, y_blank)
    idle = _ZERO if sign in "+-" else _ONE
    if (sign == "*" and y is _ZERO) or (sign in "*/" and x is _ZERO) or (sign == "-" and x is y):
        return _folded(_ZERO, blank)
    if y is idle or (x is idle and sign in "+*"):
        return _folded(x if y is idle else y, blank)
    return _folded(node(_BINARY[sign], "number", x, y), blank)


def _less(sign: str, a: Term, b: Term) -> Any:
    """< or <=. Neither holds for a blank."""
    x, y = _number(a.value), _number(b.value)
    if x.constant == -np.inf or y.constant == np.inf:
        is_sure = sign == "<=" or not (x if y.constant == np.inf else y).may_be_endless
        ends = (x, number(_BEYOND_ALL)) if y.constant == np.inf else (number(-_BEYOND_ALL), y)
        test = TRUE if is_sure else node("({0}<{1})", "truth", *ends)
    elif x.constant == np.inf or y.constant == -np.inf:
        test = as_term(~_less("<" if sign == "<=" else "<=", Term(y), Term(x))).value
    elif x.constant is not None and y.constant is not None:
        test = as_term(x.constant < y.constant or (sign == "<=" and x is y)).value
    else:
        test = node(f"({{0}}{sign}{{1}})", "truth", x, y)
    return _folded(choose(either(a.blank, b.blank), FALSE, test))


def _equal(a: Term, b: Term) -> Any:
    if b.value.constant == np.inf:
        return _less("<=", b, a)
    test = TRUE if a.value is b.value else node("({0}={1})", "truth", _number(a.value), _number(b.value))
    return _folded(choose(either(a.blank, b.blank), FALSE, test))


def _extreme(name: str, a: Term, b: Term) -> Any:
    idle = np.inf if name == "MIN" else -np.inf
    for one, other in ((a, b), (b, a)):
        if one.value.constant == idle or one.value is other.value:
            return _folded(other.value, either(a.blank, b.blank))
    found = call(f"{name}({{0}},{{1}})", a, b)
    if name == "MIN" and b.value.template == "({0}/{1})" and (b.value.parts[0].constant or 0) > 0:
        return where(Term(b.value.parts[1], b.blank) == 0, a, found)  # a cap of 600 / rate is none at a rate of 0
    return found


def _ignoring_blanks(name: str, a: Term, b: Term) -> Any:
    return where(Term(a.blank), b, where(Term(b.blank), a, _extreme(name, a, b)))


def _series(coefficients: Sequence[float], x: Term) -> Any:
    """Spreadsheets have neither expm1 nor log1p. The coefficients are those of x, x^2 and so on."""
    total: Any = 0.0
    for coefficient in reversed(coefficients):
        total = (coefficient + total) * x
    return total


def _erfcx(x: Term) -> Any:
    """For x of 0 or more, to 1e-15, which not every spreadsheet's ERFC reaches.

    The midpoint rule, in steps of 1/2, on the integral of (2 x / pi) e^(-t^2) / (t^2 + x^2), and the term for its pole.
    """
    squares = [(k / 2 + 0.25) ** 2 for k in range(12)]
    total = sum(float(f"{exp(-square):.15e}") / (square + x * x) for square in squares)
    return x / pi * total + where(x < 2 * pi, 2 * np.exp(x * x) / (1 + np.exp(4 * pi * x)), 0.0)


def _select(tests: Sequence[Any], choices: Sequence[Any], default: Any) -> Any:
    return where(tests[0], choices[0], _select(tests[1:], choices[1:], default)) if len(tests) else default


_UFUNCS: dict[str, Callable[..., Any]] = {
    **{name: partial(_arithmetic, sign) for name, sign in (("add", "+"), ("subtract", "-"))},
    **{name: partial(_arithmetic, sign) for name, sign in (("multiply", "*"), ("divide", "/"))},
    **{name: partial(call, f"{name.upper()}({{0}})") for name in ("sqrt", "exp")},
    "negative": partial(call, "(-{0})"),
    "absolute": partial(call, "ABS({0})"),
    "log": partial(call, "LN({0})"),
    "floor": partial(call, "INT({0})"),
    "ceil": partial(call, "(-INT(-{0}))"),
    "ndtri": partial(call, "NORMSINV({0})"),
    "erfcx": _erfcx,
    "power": partial(call, "({0}^{1})"),
    "divmod": lambda a, b: (np.floor(a / b), a - np.floor(a / b) * b),
    "expm1": lambda x: where(abs(x) < 0.03, _series([1 / factorial(k) for k in range(1, 9)], x), np.exp(x) - 1),
    "log1p": lambda x: where(abs(x) < 0.01, _series([-((-1) ** k) / k for k in range(1, 9)], x), np.log(1 + x)),
    "minimum": partial(_extreme, "MIN"),
    "maximum": partial(_extreme, "MAX"),
    "fmin": partial(_ignoring_blanks, "MIN"),
    "fmax": partial(_ignoring_blanks, "MAX"),
    "less": partial(_less, "<"),
    "less_equal": partial(_less, "<="),
    "greater": lambda a, b: _less("<", b, a),
    "greater_equal": lambda a, b: _less("<=", b, a),
    "equal": _equal,
    "not_equal": lambda a, b: ~_equal(a, b),
    "bitwise_and": lambda a, b: where(a, b, False),
    "bitwise_or": lambda a, b: _folded(either(a.value, b.value)),
    "invert": lambda a: where(a, False, True),
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "where": where,
    "select": _select,
    "choose": lambda index, words: _select([index == i for i in range(len(words))], words, ""),
    "broadcast_arrays": lambda *arrays: arrays,
    "nan_to_num": lambda x: where(Term(x.blank), 0.0, x),
}
