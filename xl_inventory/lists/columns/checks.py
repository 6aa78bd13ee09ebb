"""Whether a list's columns are those that its models need, and what the user should hear about the rest."""

from typing import Any

import numpy as np

from ...errors import InputError, show
from ...models.core.arrays import some
from ...models.core.declarations import REQUIRED
from ...models.core.model import Model
from ...planning.catalog import inputs_of
from ...support.cells import as_text
from .layout import ItemList
from .matching import Matching, listed, title_of
from .reading import Reading


def check_columns(items: ItemList, reading: Reading, models: list[Model]) -> None:
    """Refuse a list that has two candidates for an input, or lacks an input that all its models need."""
    for name, rivals in reading.matching.rivals.items():
        if name == "model" or any(name in inputs_of(model) for model in models):
            titles = [title_of(source, items.headers) for source in rivals]
            raise InputError(
                f"{' and '.join(map(show, titles))} could each be {name}: rename or remove all but one, "
                f'or choose with --map "{name}={titles[0]}".'
            )
    required = [name for name in inputs_of(models[0]) if all(_requires(model, name) for model in models)]
    missing = [name for name in required if name not in reading.values]
    if not {"holding_cost", "carrying_rate"} & reading.values.keys():
        missing.append("holding_cost")
    if missing:
        near = [(j, name) for j, name in reading.matching.near_misses.items() if name in missing]
        raise InputError(
            f"No column was found for {', '.join(missing).replace('holding_cost', 'holding_cost (or carrying_rate)')}. "
            + "".join(f"Is {show(items.headers[j])} {name}? " for j, name in near)
            + f"The headers are {listed(items.headers)}. Rename a column, name it with --map {missing[0]}=HEADER, "
            f"or give all rows one value with --set {missing[0]}=VALUE."
        )


def _requires(model: Model, name: str) -> bool:
    return name in inputs_of(model) and inputs_of(model)[name].if_blank == REQUIRED


def ignored_inputs(reading: Reading, models: list[Model]) -> list[str]:
    """A warning for each input that is filled in, but that none of the models takes."""
    matching, used = reading.matching, {"model"}.union(*(inputs_of(model) for model in models))
    whose = " or ".join(model.name for model in models)
    filled = [name for name, value in reading.values.items() if some(says_something(value))]
    return [f"{name} is not used by the {whose} model." for name in (*filled, *matching.rivals) if name not in used]


def says_something(value: Any) -> Any:
    """Which values are neither blank nor 0."""
    cells = np.asarray(value)
    return np.nan_to_num(cells) != 0 if cells.dtype.kind == "f" else np.not_equal(cells.astype(object), np.array(None))


def unread_columns(items: ItemList, matching: Matching) -> list[str]:
    """A warning for each column that looks like an input, but is not read."""
    warnings = []
    for j, name in matching.near_misses.items():
        warnings.append(f"{show(items.headers[j])} is not read; if it is {name}, rename or map it.")
    for j, name in matching.passed_over.items():
        warnings.append(f"{show(as_text(items.headers[j]))} is not read: {name} is taken from elsewhere.")
    return warnings
