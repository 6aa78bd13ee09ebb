"""The frozen result that `solve()` and `evaluate()` return."""

from dataclasses import fields, make_dataclass
from functools import cache
from typing import Any

import numpy as np

from ..models.core.model import Model
from ..planning.catalog import model_named, outputs_of


class Result:
    """Named results. For one item a blank is None; for arrays of items each field is an array, and blank is NaN."""

    _model: Model

    def __class_getitem__(cls, _: object) -> type:
        return cls

    def as_dict(self) -> dict[str, Any]:
        """The results by name."""
        return {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]

    def __str__(self) -> str:
        lines = []
        for name, output in outputs_of(self._model).items():
            value = getattr(self, name)
            if isinstance(value, np.ndarray) or value:
                text = f"{value:,.4f}" if isinstance(value, float) else str(value)
                lines.append(f"{name:<18} {text} {output.unit}".rstrip())
        return "\n".join(lines)

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (self._model.name, self.as_dict())


@cache
def result_class(model: Model) -> type[Result]:
    """The dataclass with a field for each of the model's results."""
    made = make_dataclass(
        f"{model.class_name}Result",
        [(name, Any) for name in outputs_of(model)],
        bases=(Result,),
        namespace={"_model": model},
        frozen=True,
    )
    made.__module__ = __name__
    return made


def _rebuilt(model: str, values: dict[str, Any]) -> Result:
    return result_class(model_named(model))(**values)
