"""Prints xl_inventory/api/classes.pyi from the declarations."""

import inspect
from textwrap import fill, indent

from xl_inventory import Item
from xl_inventory.api.teaching import class_help, result_help
from xl_inventory.models import all_models
from xl_inventory.models.core.declarations import Input, Output
from xl_inventory.models.core.model import Model
from xl_inventory.planning.catalog import inputs_of, outputs_of

OPENING = """\
# Made from the declarations by tools/make_stubs.py.
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, Generic, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeVar

from .item import Item
from .result import Result

class _ArrayLike(Protocol):
    def __array__(self) -> NDArray[Any]: ...

_Array: TypeAlias = NDArray[np.float64]
_Many: TypeAlias = float | Decimal | _ArrayLike | Sequence[Any]
_Text: TypeAlias = str | _ArrayLike | Sequence[str | None]
_Breaks: TypeAlias = _Text | Mapping[Any, Any] | Sequence[Sequence[float]]
_Out = TypeVar("_Out", default=Any)
"""


def doc(text: str, depth: int) -> str:
    return indent(f'"""{text}"""', " " * depth)


def line_doc(text: str) -> str:
    return doc(fill(text, 108), 4)


def input_type(each: Input, number: str) -> str:
    if each.name == "today":
        return "_Text | date | None"
    return {"breaks": "_Breaks", "choice": "_Text", "text": "_Text"}.get(each.kind, number) + " | None"


def output_type(each: Output) -> str:
    """A result that may be blank is also Any, so that it needs no test for None where the user knows better."""
    if each.kind in ("text", "date"):
        return "str | Any" if each.kind == "text" else "date | Any"
    return "_Out | Any" if each.needs or each.kind == "count" or "blank" in each.help else "_Out"


def result_stub(model: Model) -> str:
    lines = [f"class {model.class_name}Result(Result, Generic[_Out]):"]
    for name, each in outputs_of(model).items():
        lines += [f"    {name}: {output_type(each)}", line_doc(result_help(each))]
    return "\n".join(lines)


def method(name: str, owner: str, parameters: list[str], returns: str, words: str | None) -> str:
    names = [each.replace(" ", "\0") for each in (f"self: {owner}" if owner else "self", *parameters)]
    listed = indent(fill(", ".join(names), 110), " " * 8).replace("\0", " ")
    return f"    def {name}(\n{listed}\n    ) -> {returns}:" + (f"\n{doc(words, 8)}" if words else " ...")


def policy(number: str) -> list[str]:
    found = list(inspect.signature(Item.evaluate).parameters.values())[1:]
    listed = [f"{each.name}: {number} | None = None" for each in found]
    listed.insert(sum(each.kind != each.KEYWORD_ONLY for each in found), "*")
    return listed


def item_stub(model: Model) -> str:
    """The first form of each call takes plain numbers and gives floats; the second takes and gives arrays."""
    name, inputs = model.class_name, inputs_of(model)

    def arguments(number: str, default: str) -> list[str]:
        return [f"{key}: {input_type(each, number)} = {default}" for key, each in inputs.items()]

    lines = [f"class {name}(Item, Generic[_Out]):", doc(class_help(model), 4)]
    for key, each in inputs.items():
        lines += [f"    {key}: Any", line_doc(each.description)]
    forms = [("float", "float", "_Out"), ("_Many", "_Array", "_Array")]
    for number, made, _ in forms:
        lines += ["    @overload", method("__init__", f"{name}[{made}]", arguments(number, "None"), "None", None)]
    lines.append(method("solve", "", [], f"{name}Result[_Out]", inspect.getdoc(Item.solve)))
    for number, _, given in forms:
        words = inspect.getdoc(Item.evaluate)
        lines += ["    @overload", method("evaluate", "", policy(number), f"{name}Result[{given}]", words)]
    lines.append(method("replace", "", ["*", *arguments("_Many", "...")], f"{name}[Any]", Item.replace.__doc__))
    return "\n".join(lines)


print(OPENING, *(f"{result_stub(model)}\n\n{item_stub(model)}" for model in all_models()), sep="\n\n")
