"""Reading one list: from its headers and cells to a `Reading`."""

from typing import Any

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, doubt, remedy
from ...models.core.arrays import is_blank
from ...support.cells import CellError, WrongKind, as_text
from ...support.number_text import DecimalMark
from ..files.grid import Column, column_of
from ..options import Options
from .context import refine
from .conversion import ASK_WORKING_DAYS, Conversion, is_percent_format
from .fields import IDENTITY, readable_inputs
from .headers import measure_in
from .layout import ItemList
from .matching import Source, apply_units, choose, could_each_be, find_candidates, title_of
from .purchase_units import in_stock_units
from .reading import InputOrigin, Reading, set_value
from .service_columns import borrow_units
from .stock_columns import settle_stock
from .units import WORKING_DAY, Period, period_factor
from .values import NumberColumn

LAST_COST = 3  # of lower rank are costs; a plain "price" may be what the item sells for
_OF_TODAY = dict.fromkeys(("on_hand", "on_order", "backlog"), "no orders are worked out")
_OF_TODAY |= dict.fromkeys(("current_reorder_point", "current_safety_stock"), "neither is priced")


def read_columns(items: ItemList, options: Options, literal: bool = False) -> Reading:
    """Read the list. With `literal`, 17 under a header with no % is 17, as it is in a function's argument."""
    matching, candidates = find_candidates(items.headers, options)
    refine(items, matching, candidates, options, literal)
    choose(matching, candidates, options)
    reading, inputs = Reading(matching, len(items.rows)), readable_inputs()
    _leave_doubtful_stock(reading, items)
    spare_costs = {"unit_cost": [each for each in matching.passed_over.get("unit_cost", []) if each.rank < LAST_COST]}
    chosen = {name: [source] for name, source in matching.sources.items()}
    for name, sources in (*chosen.items(), *matching.rivals.items(), *spare_costs.items()):
        for j in (j for source in sources for j in source.columns if inputs[name].is_numeric):
            reading.numbers[j] = NumberColumn(name, items.columns[j])
    settle_marks(list(reading.numbers.values()), options.decimal, items.grid.usual_mark)
    _spot_holding_rate(reading, items, options)
    _drop_redundant_months(reading)
    apply_units(matching, options)
    borrow_units(reading, items, literal)
    _read_working_days(reading, items, options)
    for name, source in sorted(matching.sources.items(), key=lambda pair: pair[1].columns):
        if inputs[name].is_numeric:
            steps = Conversion(reading, items, inputs[name], source, literal, options).steps
        else:
            steps = _read_texts(reading, name, items.columns[source.columns[0]])
        reading.account.append(InputOrigin(name, show(title_of(source, items.headers)), "; ".join(steps)))
    _complete_prices(reading, items, options)
    in_stock_units(reading, items)
    settle_stock(reading, items, options)
    if "demand" in matching.sources and (measure := measure_in(items.headers[matching.sources["demand"].columns[0]])):
        reading.values.setdefault("unit_of_measure", measure)
    return reading


def _leave_doubtful_stock(reading: Reading, items: ItemList) -> None:
    """Two candidates for a figure of today's stock or settings stop only the results that need it."""
    matching = reading.matching
    for name in [name for name in matching.rivals if name in _OF_TODAY]:
        problem, choice = could_each_be(matching.rivals.pop(name), items.headers, name, name)
        advice = remedy("rename all but one, or choose with {}.", choice)
        reading.say(doubt(Kind.UNREAD_COLUMN, f"{problem}, so {_OF_TODAY[name]}:", advice))
        if not name.startswith("current_"):
            matching.sources.pop("on_hand", None)


def settle_marks(columns: list[NumberColumn], told: DecimalMark | None, usual: DecimalMark | None) -> None:
    """A column's own numbers show its decimal mark; failing that, the other columns' do."""
    everywhere = {mark for column in columns for mark in column.marks}
    for column in columns:
        marks = column.marks or everywhere
        is_open = len(marks) > 1 or (not column.marks and bool(column.texts) and column.hides_thousands())
        column.settle(told or (None if is_open else next(iter(marks), usual)))


def _spot_holding_rate(reading: Reading, items: ItemList, options: Options) -> None:
    """A holding cost column that is written or formatted in per cent is a carrying rate."""
    sources = reading.matching.sources
    if "holding_cost" in sources and "carrying_rate" not in sources and "holding_cost" not in options.columns:
        j = sources["holding_cost"].columns[0]
        column = reading.numbers[j]
        given = ~is_blank(column.numbers)
        if is_percent_format(items, j) or (given.any() and column.has_percent_sign[given].all()):
            sources["carrying_rate"], column.name = sources.pop("holding_cost"), "carrying_rate"


def _drop_redundant_months(reading: Reading) -> None:
    """Columns of demand are no rivals when they agree: twelve months and a year, or a daily and a yearly figure."""
    rivals = sorted(reading.matching.rivals.get("demand", []), key=lambda source: len(source.columns))
    each = readable_inputs()["demand"]

    def yearly(source: Source) -> Any:
        total = np.nansum([reading.numbers[j].numbers for j in source.columns], axis=0)
        return total * (period_factor(each, source.period) or 1) / len(source.columns) if source.period else total

    whole_year = [source for source in rivals if len(source.columns) == 1 and source.period in (None, Period("year"))]
    if whole_year and all(
        np.allclose(yearly(source), yearly(whole_year[0]), rtol=0.02 if len(source.columns) == 1 else 1e-9, atol=0)
        for source in rivals
    ):
        reading.matching.agreeing = reading.matching.rivals.pop("demand")
        reading.matching.sources["demand"] = whole_year[0]


def _read_working_days(reading: Reading, items: ItemList, options: Options) -> None:
    """They come first, as other columns depend on them. Without them a duration in working days is not read."""
    each, sources = readable_inputs()["working_days"], reading.matching.sources
    given = options.values.get(each.name) if options.working_days is None else options.working_days
    days = None if given is None else set_value(each, given, options.decimal)
    if days is None and each.name in sources:
        days = reading.numbers[sources[each.name].columns[0]].numbers
    elif each.name in sources:
        reading.matching.passed_over[each.name] = [sources.pop(each.name)]
    if days is not None:
        wrong = np.asarray(days)[each.allowed.excludes(days) | is_blank(days) | (days < 50)]
        if wrong.size:
            raise InputError(f"working_days is {show(wrong.flat[0])}: it must be the 50 to 366 of a whole year.")
        reading.values[each.name] = days
        return
    for name, source in list(sources.items()):
        if source.period == Period(WORKING_DAY) and readable_inputs()[name].unit == "days":
            title = show(title_of(sources.pop(name), items.headers))
            reading.say(doubt(Kind.UNREAD_COLUMN, f"{title} is not read, as it is in working days:", ASK_WORKING_DAYS))


def _read_texts(reading: Reading, name: str, cells: Column) -> list[str]:
    values = cells.tolist()
    texts = [cell if type(cell) is str else "" if cell != cell else as_text(cell) for cell in values]
    reading.values[name] = column_of([text.strip() or None for text in texts])
    if name != "unit_of_measure" and readable_inputs()[name] not in IDENTITY:
        broken = {row: cell for row, cell in enumerate(values) if isinstance(cell, CellError)}
        reading.faults[name] = {row: WrongKind(name, cell, "text") for row, cell in broken.items()}
    return []


def _complete_prices(reading: Reading, items: ItemList, options: Options) -> None:
    """A system keeps several costs of an item and fills in only some, and may give them for 100 or 1,000 units."""
    source, values = reading.matching.sources.get("unit_cost"), reading.values
    spares = reading.matching.passed_over.get("unit_cost", [])
    for spare in [each for each in spares if each.rank < LAST_COST] if "unit_cost" not in options.columns else ():
        numbers = reading.numbers[spare.columns[0]].numbers
        if source and (gaps := ~(values["unit_cost"] > 0) & (numbers > 0)).any():
            values["unit_cost"] = np.where(gaps, numbers, values["unit_cost"])
            spares.remove(spare)
            reading.matching.fallbacks.append(spare)
            origin = show(title_of(spare, items.headers))
            reading.account.append(InputOrigin("unit_cost", origin, "only where the first is blank or 0"))
    for name in ("unit_cost", "break_price") if "price_unit" in values else ():
        if name in values:
            values[name] = values[name] / np.where(is_blank(values["price_unit"]), 1, values["price_unit"])
            reading.faults[name] = reading.faults["price_unit"] | reading.faults[name]
    if source and "price_unit" in values:
        reading.explain("price_unit", "the price is divided by this")
