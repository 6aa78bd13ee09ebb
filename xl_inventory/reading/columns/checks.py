"""Whether a list's columns are those that its models need, and what the user should hear about the rest."""

from collections.abc import Container
from typing import Any

import numpy as np

from ...errors import InputError, MissingInputError, show
from ...messages import Kind, Notice, doubt, give_value, map_column, remedy, warning
from ...models.core.arrays import some
from ...models.core.declarations import REQUIRED, Input
from ...models.core.model import Model
from ...planning.catalog import all_inputs, inputs_of
from ...planning.choice import TRY_AUTO
from ...support.cells import as_text, column_letters, is_empty
from ..options import Options
from .headers import unit_in
from .hints import near_miss
from .layout import ItemList
from .matching import Matching, Source, could_each_be, listed, title_of
from .reading import ByItem, Reading
from .samples import sample_of
from .units import Period


def check_rivals(items: ItemList, reading: ByItem, models: list[Model], needed: Container[str] = ()) -> None:
    """Refuse a list that has two candidates for an input that a model takes, or that is `needed` otherwise."""
    for name, rivals in reading.matching.rivals.items():
        if name not in all_inputs() or name in needed or any(name in inputs_of(model) for model in models):
            problem, choice = could_each_be(rivals, items.headers, name, name)
            raise InputError(f"{problem}:", remedy("rename or remove all but one, or choose with {}.", choice))


def check_columns(items: ItemList, reading: ByItem, models: list[Model]) -> None:
    """Refuse a list that has two candidates for an input, or lacks an input that all its models need."""
    check_rivals(items, reading, models)
    required = [name for name in inputs_of(models[0]) if all(_requires(model, name) for model in models)]
    missing = [name for name in required if name not in reading.values]
    if not {"holding_cost", "carrying_rate"} & reading.values.keys():
        missing.append("carrying_rate" if "unit_cost" in reading.values else "holding_cost")
    if missing:
        raise no_columns(items, reading, missing)


def no_columns(items: ItemList, reading: ByItem, missing: list[str]) -> InputError:
    """The error for a list that lacks these inputs."""
    if not items.has_header:
        return InputError("The list has no row of headers: put one above the items, such as Item, Annual demand.")
    near = [(j, name) for j, name in hints_for(items, reading.matching).items() if name in missing]
    names = (
        name if name not in ("holding_cost", "carrying_rate") else "holding_cost (or carrying_rate)" for name in missing
    )
    return MissingInputError(
        f"No column was found for {', '.join(names)}. "
        + "".join(f"Is {show(items.headers[j])} {name}? " for j, name in near)
        + f"The headers are {listed(items.headers)}.",
        tuple(missing),
        remedy=remedy(
            "Rename a column, name it with {}, or give all rows one value with {}.",
            map_column(missing[0]),
            give_value(missing[0]),
        ),
    )


def _requires(model: Model, name: str) -> bool:
    return name in inputs_of(model) and inputs_of(model)[name].if_blank == REQUIRED


def ignored_inputs(reading: ByItem, models: list[Model], is_auto: bool) -> list[Notice]:
    """A warning for each input that is filled in, but that none of the models takes."""
    unused = all_inputs().keys() - {"unit_of_measure", "today"}.union(*(inputs_of(model) for model in models))
    whose = " or ".join(model.name for model in models)
    filled = [name for name, value in reading.values.items() if name in unused and some(says_something(value))]
    names = [name for name in (*filled, *reading.matching.rivals) if name in unused]
    texts = [f"{name} is not used by the {whose} model." for name in names]
    if texts and whose == "epq" and not is_auto:
        texts[-1] += f" {TRY_AUTO}"
    return [warning(Kind.UNUSED_INPUT, text) for text in texts]


def says_something(value: Any) -> Any:
    """Which values are neither blank nor 0."""
    cells = np.asarray(value)
    return np.nan_to_num(cells) != 0 if cells.dtype.kind == "f" else np.not_equal(cells.astype(object), np.array(None))


def unused_places(items: ItemList, matching: Matching) -> list[int]:
    """The columns that no input was read from."""
    used = {j for source in (*matching.sources.values(), *matching.fallbacks) for j in source.columns}
    return [j for j in range(len(items.headers)) if j not in used]


def hints_for(items: ItemList, matching: Matching) -> dict[int, str]:
    """The unread columns whose header nearly names an input, and that input."""
    passed = {j for sources in matching.passed_over.values() for source in sources for j in source.columns}
    spare = (j for j in unused_places(items, matching) if j not in matching.explained and j not in passed)
    hints = {j: name for j in spare if (name := near_miss(items.headers[j]))}

    def suits(j: int, each: Input) -> bool:
        return each.kind == "breaks" or each.is_numeric == np.isfinite(sample_of(items, j)).any()

    return {j: name for j, name in hints.items() if suits(j, all_inputs()[name])}


def unused_columns(items: ItemList, matching: Matching) -> list[str]:
    """Every column that no input was read from, with what it was taken to be where that is known."""

    def title(j: int) -> str:
        if is_empty(items.headers[j]):
            return f"column {column_letters(items.grid_columns[j] if items.grid_columns else j)} (no header)"
        return show(as_text(items.headers[j]).strip()) + (
            f" ({matching.explained[j]})" if j in matching.explained else ""
        )

    return [title(j) for j in unused_places(items, matching)]


def unread_columns(items: ItemList, matching: Matching) -> list[Notice]:
    """A warning for each column that looks like an input, but is not read."""
    hints = hints_for(items, matching).items()
    warnings = [f"{show(items.headers[j])} is not read; if it is {name}, rename or map it." for j, name in hints]
    for j, name in matching.misfits.items():
        warnings.append(f"{show(items.headers[j])} is not read as {name}, because its values do not fit that.")
    for name, sources in matching.passed_over.items():
        for source in sources if name in all_inputs() and name != "unit_of_measure" else ():
            warnings.append(f"{show(title_of(source, items.headers))} is not read: {name} is taken from elsewhere.")
    return [doubt(Kind.UNREAD_COLUMN, text) for text in warnings]


def _names_no_period(items: ItemList, source: Source) -> bool:
    """A sales velocity is by the day in one system, and by the week in another."""
    return not source.stamps and not unit_in(items.headers[source.columns[0]], all_inputs()["demand"])[0]


def doubtful_units(items: ItemList, reading: Reading, options: Options) -> list[Notice]:
    """A warning for each column whose unit had to be assumed, where something speaks against the assumption."""
    sources, warnings = reading.matching.sources, []
    by = sources["demand"].period if "demand" in sources else None
    for name, source in sources.items():
        title = show(title_of(source, items.headers))
        if (
            name in ("lead_time_days", "shelf_life_days")
            and not source.period
            and not reading.numbers[source.columns[0]].own_units
        ):
            days = reading.values[name][reading.values[name] > 0]
            if by in (Period("week"), Period("month")) and by and len(days):
                why = f"demand is by the {by.name}"
            elif len(days) and days.max() <= (36 if name == "shelf_life_days" and (days % 6 == 0).all() else 6):
                why = f"its largest value is only {show(days.max())}"
            elif len(days) and name == "lead_time_days" and np.median(days) > 300:
                why = f"its usual value is {show(np.median(days))}"
            else:
                continue
            warnings.append(
                f"{title} has no unit and is taken as days, but {why}: if it is not, put its unit in the header."
            )
        elif name == "demand" and len(source.columns) == 1 and source.rank == 3:
            warnings.append(f"{title} is taken as units sold. If it is money, the plan is wrong: give the units.")
        elif name == "demand" and by and name not in options.units and _names_no_period(items, source):
            warnings.append(f"{title} is taken as units a {by.name}: if it is not, put its period in the header.")
        elif (
            name == "holding_cost"
            and not source.period
            and by
            and by.name != "year"
            and by.length == 1
            and not source.stamps
        ):
            warnings.append(
                f"{title} is taken as a year's, but demand is by the {by.name}: put its period in the header."
            )
    return [doubt(Kind.ASSUMED_UNIT, text) for text in warnings]
