"""An item list as model inputs, with an account of what was read as what."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...api.arguments import as_input
from ...errors import InputError, show
from ...models.core.arrays import Num, is_blank
from ...models.core.declarations import Input
from ...support.cells import CellError, as_text, is_empty
from ...support.number_text import DecimalMark, read_number
from ..files.grid import Column, column_of
from ..options import Options
from .headers import PER_YEAR, period_factor, readable_inputs
from .layout import ItemList
from .matching import Matching, Source, apply_units, match_columns, title_of
from .values import NumberColumn, WrongKind, percent_rows

_EASILY_MISTAKEN = ("days", "units a year")


class Line(NamedTuple):
    """Where one input came from, and what was done to it."""

    name: str
    origin: str
    conversion: str


@dataclass
class Reading:
    """The inputs of every row, in the models' own units."""

    matching: Matching
    values: dict[str, Num] = field(default_factory=dict)
    faults: dict[str, dict[int, InputError]] = field(default_factory=dict)
    """By input, the rows whose cell could not be read. They fail only under a model that takes the input."""
    notes: list[tuple[str, Any, str]] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    numbers: dict[int, NumberColumn] = field(default_factory=dict)
    """The columns that were read as numbers, before any change of unit."""


def read_inputs(items: ItemList, options: Options, literal: bool = False) -> Reading:
    """Read the list. With `literal`, 17 under a header with no % is 17, as it is in a function's argument."""
    reading = Reading(match_columns(items.headers, options))
    matching, inputs = reading.matching, readable_inputs()
    for name, sources in [*((name, [source]) for name, source in matching.sources.items()), *matching.rivals.items()]:
        for j in (j for source in sources for j in source.columns if inputs[name].is_numeric):
            reading.numbers[j] = NumberColumn(name, items.columns[j])
    _settle_marks(list(reading.numbers.values()), options.decimal, items.grid.usual_mark)
    _spot_holding_rate(reading, items, options)
    _drop_redundant_months(reading)
    apply_units(matching, options)
    for name, source in sorted(matching.sources.items(), key=lambda pair: pair[1].columns):
        each, conversions = inputs[name], []
        if each.is_numeric:
            conversions = _read_numbers(reading, items, each, source, literal)
        else:
            _read_texts(reading, each, items.columns[source.columns[0]])
        reading.lines.append(Line(name, show(title_of(source, items.headers)), "; ".join(conversions)))
    for name, value in options.values.items():
        _fill_in(reading, inputs[name], value, options.decimal)
    return reading


def _settle_marks(columns: list[NumberColumn], told: DecimalMark | None, usual: DecimalMark | None) -> None:
    """A column's own numbers show its decimal mark; failing that, the other columns' do."""
    everywhere = {mark for column in columns for mark in column.marks}
    for column in columns:
        marks = column.marks or everywhere
        column.settle(told or (None if len(marks) > 1 else next(iter(marks), usual)))


def _spot_holding_rate(reading: Reading, items: ItemList, options: Options) -> None:
    """A holding cost column that is written or formatted in per cent is a carrying rate."""
    sources = reading.matching.sources
    if "holding_cost" in sources and "carrying_rate" not in sources and "holding_cost" not in options.columns:
        j = sources["holding_cost"].columns[0]
        column = reading.numbers[j]
        given = ~is_blank(column.numbers)
        if _is_percent_format(items, j) or (given.any() and column.has_percent_sign[given].all()):
            sources["carrying_rate"], column.name = sources.pop("holding_cost"), "carrying_rate"


def _is_percent_format(items: ItemList, column: int) -> bool:
    code = items.formats.get(column, "")
    return "%" in code and '"%' not in code and "\\%" not in code and '%"' not in code


def _drop_redundant_months(reading: Reading) -> None:
    """Twelve months and a yearly column are no rivals when they agree."""
    rivals = sorted(reading.matching.rivals.get("demand", []), key=lambda source: len(source.columns))
    if [len(source.columns) for source in rivals] == [1, 12] and rivals[0].period in (None, "year"):
        yearly, summed = (np.nansum([reading.numbers[j].numbers for j in each.columns], axis=0) for each in rivals)
        if np.allclose(yearly, summed, rtol=1e-9, atol=0):
            del reading.matching.rivals["demand"]
            reading.matching.sources["demand"] = rivals[0]


def _read_numbers(reading: Reading, items: ItemList, each: Input, source: Source, literal: bool) -> list[str]:
    columns = [reading.numbers[j] for j in source.columns]
    first, conversions = columns[0], []
    numbers = first.numbers
    if each.kind != "share":
        for column in columns:
            column.fail(column.has_percent_sign, f"in {each.unit}, not a percentage")
    elif source.scale != "fraction" and not (_is_percent_format(items, source.columns[0]) and not source.scale):
        rows = ~first.has_percent_sign
        if not source.scale:
            rows = percent_rows(first, each, source.percent) if source.percent or not literal else rows & False
        if (rows & (numbers != 0) & ~is_blank(numbers)).any():
            numbers = np.where(rows, numbers / 100, numbers)
            conversions.append("percentages: 17 is 17%")
            if not source.scale:
                doubtful = rows & (first.numbers != 0) & (abs(first.numbers) <= (1 if source.percent else np.inf))
                reading.notes.append((each.name, doubtful, f"{each.name} is read as a percentage, like its column."))
        elif not first.has_percent_sign.any():
            conversions.append("fractions: 0.17 is 17%")
    if any(column.with_comma for column in columns):
        conversions.append("decimal comma")
    elif any("," in column.cells[row] for column in columns for row in column.texts):
        conversions.append("commas mark thousands")
    factor = (period_factor(each, source.period) or 1) if source.period else 1
    if len(columns) > 1:
        table = np.array([column.numbers for column in columns])
        blanks = is_blank(table).sum(axis=0)
        numbers = np.where(blanks == len(columns), np.nan, np.nansum(table, axis=0))
        reading.notes.append(
            (each.name, (blanks > 0) & (blanks < len(columns)), f"Blank {each.name} cells count as 0.")
        )
        conversions.append(f"sum of {len(columns)} columns")
        factor = factor / len(columns) if source.period in PER_YEAR else factor
    if factor != 1:
        conversions.append(f"by the {source.period}: times {factor:.6g}")
    elif each.name == "holding_cost" or (len(columns) == 1 and not source.period and each.unit in _EASILY_MISTAKEN):
        conversions.append(f"taken as {each.unit}")
    reading.values[each.name] = numbers * factor if factor != 1 else numbers
    reading.faults[each.name] = {row: fault for column in columns for row, fault in column.faults.items()}
    return conversions


def _read_texts(reading: Reading, each: Input, cells: Column) -> None:
    values = cells.tolist()
    reading.values[each.name] = column_of(
        [None if is_empty(cell) or cell != cell else as_text(cell) for cell in values]
    )
    broken = {row: cell for row, cell in enumerate(values) if isinstance(cell, CellError)}
    reading.faults[each.name] = {row: WrongKind(each.name, cell, "text") for row, cell in broken.items()}


def set_value(each: Input, value: Any, decimal: DecimalMark | None = None) -> Any:
    """One value that the user gave for an input, as text or as a Python value."""
    if each.is_numeric and isinstance(value, str):
        written = read_number(value)
        if written is None or (written.percent and each.kind != "share"):
            raise WrongKind(each.name, value)
        value = written.value(decimal or "point")
    found = as_input(each, value)
    if isinstance(found, np.ndarray):
        raise InputError(f"{each.name} is {show(value)}: it must be one value. Put values that differ in a column.")
    return found


def _fill_in(reading: Reading, each: Input, value: Any, decimal: DecimalMark | None) -> None:
    if value is None:
        return
    filler, own = set_value(each, value, decimal), reading.values.get(each.name)
    if own is None:
        reading.values[each.name] = filler
    else:
        reading.values[each.name] = np.where(
            is_blank(own) if each.is_numeric else np.equal(own, np.array(None)), filler, own
        )
    reading.lines.append(
        Line(each.name, f"set to {show(filler)}", "" if own is None else "only where its column is blank")
    )
