"""The model classes, such as `EPQ`: one item, or arrays of them, from Python."""

import inspect
import math
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, ClassVar

import numpy as np

from ..errors import InputError
from ..models.core.arrays import Num, Texts
from ..models.core.declarations import Input
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.answer import Answer
from ..planning.catalog import input_named, inputs_of, outputs_of
from ..planning.orders import as_dates
from ..planning.problem import Problem
from ..support.cells import from_serial
from .arguments import as_input, as_numbers, flattened
from .result import Result, result_class
from .teaching import class_help


class Item:
    """An item's inputs, checked when it is made. None is blank. Arrays broadcast, and give arrays of results."""

    model: ClassVar[Model]
    __signature__: ClassVar[inspect.Signature]
    _problem: Problem
    _shape: tuple[int, ...]
    inputs: Mapping[str, Any]
    """The inputs that are not blank."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        declared = {name: input_named(self.model, name) for name in kwargs}
        if args:
            kwargs, declared = self.__signature__.bind(*args, **kwargs).arguments, inputs_of(self.model)
        values = {name: as_input(declared[name], value) for name, value in kwargs.items() if value is not None}
        problem, shape = self._checked(values)
        self.__dict__.update(inputs=MappingProxyType(values), _problem=problem, _shape=shape)

    def _checked(self, values: Mapping[str, Num | Texts]) -> tuple[Problem, tuple[int, ...]]:
        flat, shape = flattened(values)
        if 0 in shape:
            raise InputError("The arrays are empty: there must be at least one item.")
        problem = Problem(self.model, flat, Findings(math.prod(shape)))
        raise_first(problem.findings, shape)
        return problem, shape

    def solve(self) -> Result:
        """The cheapest policy that the order rules allow."""
        return self._result(self._problem.solve(), self._shape)

    def evaluate(
        self, quantity: Any = None, shortage: Any = None, *, cycle: Any = None, reorder_point: Any = None
    ) -> Result:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
        if (quantity is None) == (cycle is None):
            raise InputError("Give the policy's quantity or its cycle, and not both.")
        named = {"quantity": quantity, "cycle": cycle, "shortage": shortage, "reorder_point": reorder_point}
        policy = {name: as_numbers(name, value) for name, value in named.items() if value is not None}
        flat, shape = flattened({**self.inputs, **policy})
        problem = self._problem
        if shape != self._shape:
            problem = Problem(self.model, {name: flat[name] for name in self.inputs}, Findings(math.prod(shape)))
        return self._result(problem.evaluate(**{name: flat[name] for name in policy}), shape)

    def replace(self, **changes: Any) -> "Item":
        """The same item with some inputs changed."""
        return type(self)(**{**self._arguments(), **changes})

    def _arguments(self) -> dict[str, Any]:
        def blanks_as_none(value: Any) -> Any:
            is_holed = isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.isnan(value).any()
            return np.where(np.isnan(value), np.array(None), value) if is_holed else value

        return {name: blanks_as_none(value) for name, value in self.inputs.items()}

    def _result(self, answer: Answer, shape: tuple[int, ...]) -> Result:
        raise_first(answer.findings, shape)
        names = outputs_of(self.model)
        values: dict[str, Any] = (
            {name: answer.view(name).reshape(shape) for name in names} if shape else answer.single()
        )
        if (days := values.get("order_date")) is not None:
            values["order_date"] = (
                from_serial(days) if not shape else as_dates(days) if "on_hand" in self.inputs else days
            )
        return result_class(self.model)(**values)

    def __class_getitem__(cls, _: object) -> type:
        return cls

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"An item cannot be changed: use .replace({name}=...) for a changed copy.")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), tuple(map(self._arguments().get, inputs_of(self.model)))

    def __repr__(self) -> str:
        shown = (
            f"{name}={value.item() if isinstance(value, np.generic) else value!r}"
            for name, value in self.inputs.items()
        )
        return f"{type(self).__name__}({', '.join(shown)})"


def raise_first(findings: Findings, shape: tuple[int, ...]) -> None:
    """The error of the first item that has one, with its place in the array."""
    if findings.errors:
        row = min(findings.errors)
        error = findings.errors[row]
        if not shape:
            raise error
        raise type(error)(f"At index {', '.join(map(str, np.unravel_index(row, shape)))}: {error}")


def _attribute(each: Input) -> property:
    return property(lambda item: item.inputs.get(each.name), doc=each.description)


@cache
def item_class(model: Model) -> type[Item]:
    """The model's public class, with its signature, attributes and help taken from the declarations."""
    inputs = inputs_of(model)
    parameters = [inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=None) for name in inputs]
    namespace = {
        "model": model,
        "__signature__": inspect.Signature(parameters),
        "__doc__": class_help(model),
        "__module__": "xl_inventory",
        **{name: _attribute(each) for name, each in inputs.items()},
    }
    return type(model.class_name, (Item,), namespace)
