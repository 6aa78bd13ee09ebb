"""What does not depend on knowing a header: unread columns that look as if they mattered, and absurd readings."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, Notice, choose_unit, ignore_column, map_column, remedy, warning
from ...models.core.shared import DAYS_A_YEAR
from ...support.cells import as_text
from ...vocabulary import everywhere, plain_words
from ..options import Options
from .checks import hints_for, unused_places
from .headers import meaning, names_items
from .languages import tokens
from .layout import ItemList
from .matching import title_of
from .reader import LAST_COST
from .reading import Reading
from .samples import SAMPLE, filled_cells, header_has, holds_dates, is_flag, sample_of, words_in
from .units import IN_A_DAY

_MOST_RAISED = 3  # more would not be read
_FEW = 0.2  # the share of the items that a column with no telling header must set apart, at most
_NO_QUANTITY = {"price", "cost", "days", "weeks", "cover", "weight", "sales", "sold", "year", "capacity", "rate", "age"}
_NO_QUANTITY |= {"out", "issued", "received"}
_OF_THE_STOCK = {"stock", "inventory", "cover", "supply", "age", "since", "until", "left", "remaining", "expiry", "out"}
_LONG_COVER_YEARS = 0.5  # few stockrooms turn over less than twice a year
_ABSURD_LEAD_DAYS = 5 * DAYS_A_YEAR
_WIDE_SPREAD, _CLOSE_RATIO = 5, 1.5  # prices that differ fivefold, with an order cost within half of proportional


def columns_to_raise(items: ItemList, reading: Reading) -> list[Notice]:
    """Only a list with stock figures gets orders that these could change."""
    matching = reading.matching
    if "on_hand" not in matching.sources or items.has_our_labels:
        return []
    told = {*matching.explained, *hints_for(items, matching)}
    told |= {j for sources in matching.passed_over.values() for source in sources for j in source.columns}
    spare = [j for j in unused_places(items, matching) if j not in told and as_text(items.headers[j]).strip()]
    return [notice for j in spare for notice in _raised(items, reading, j)][:_MOST_RAISED]


def _raised(items: ItemList, reading: Reading, j: int) -> Iterator[Notice]:
    title, sources = as_text(items.headers[j]).strip(), reading.matching.sources
    stock = [sources[name].columns[0] for name in ("on_hand", "on_order", "backlog") if name in sources]
    if holds_dates(items, j):
        is_near = "on_order" in sources and abs(j - sources["on_order"].columns[0]) <= 2
        if is_near and "due_date" not in sources and not header_has(title, "other_dates"):
            advice = remedy("If it is when they are due, use {}.", map_column("due_date", title))
            yield warning(Kind.UNREAD_COLUMN, f"{show(title)} is not read, and stands beside the open orders.", advice)
    elif "lead_time_days" not in reading.values and _is_duration(items, j):
        advice = remedy("If it is the lead time, use {}.", map_column("lead_time_days", title))
        yield warning(Kind.UNREAD_COLUMN, f"{show(title)} is not read, and the list has no lead time.", advice)
    elif apart := _sets_apart(items, j):
        words = f"{show(title)} is not read, and sets {apart[1]:,} of the items apart as {show(apart[0])}."
        yield warning(Kind.UNREAD_COLUMN, f'{words} To order none of them, mark them in a column "Discontinued".')
    elif min(abs(j - each) for each in stock) == 1 and _is_quantity(items, j):
        advice = remedy(
            "If it is on its way, use {}; if it cannot be used, {}.",
            map_column("on_order", title),
            map_column("unusable", title),
        )
        yield warning(
            Kind.UNREAD_COLUMN, f"{show(title)} is not read, and looks like a quantity beside the stock.", advice
        )


def _sets_apart(items: ItemList, j: int) -> tuple[str, int] | None:
    """The rarest value of a flag or a status, and how many rows have it."""
    words, found = words_in(items, j), meaning(items.headers[j])
    if "overstock" in tokens(as_text(items.headers[j]))[0] or (found and found.name == "out_of_stock"):
        return None  # it follows from the stock figure, which is read
    is_telling = header_has(items.headers[j], "status") or (is_flag(words) and words != {"1"})
    is_text = not np.isfinite(sample_of(items, j)).any()
    if not 0 < len(words) <= 4 or words & everywhere("words", "stock_status") or not (is_telling or is_text):
        return None
    counts = Counter(as_text(cell).strip() for cell in items.columns[j].tolist())
    value, count = counts.most_common()[-1]
    most = len(items.rows) * (0.5 if is_telling else _FEW)
    is_apart = len(counts) > 1 and (is_telling or len(counts) == 2) and count <= most
    return (value, count) if is_apart and plain_words(value) else None


def _is_duration(items: ItemList, j: int) -> bool:
    """Days or weeks of something other than the stock itself."""
    words = set(tokens(as_text(items.headers[j]))[0])
    is_about_stock = words & _OF_THE_STOCK or any(map(str.isdecimal, words))
    return bool(words & {"days", "weeks"} and not is_about_stock and (sample_of(items, j) > 0).any())


def doubtful_period(items: ItemList, reading: Reading) -> list[Notice]:
    """A demand with no period is taken as a year's. If the usual item then has months of stock, it may not be."""
    source = reading.matching.sources.get("demand")
    if not source or source.period or len(source.columns) > 1 or "on_hand" not in reading.values:
        return []
    title, demand = title_of(source, items.headers), reading.column("demand")
    years = (reading.column("on_hand") / np.where(demand > 0, demand, np.nan))[demand > 0]
    years = years[np.isfinite(years)]
    if title == "demand" or items.has_our_labels or len(years) < 3 or np.median(years) < _LONG_COVER_YEARS:
        return []
    words = (
        f"{show(title)} is taken as a year's demand, and then the usual item has {12 * np.median(years):,.0f} months "
        "of stock."
    )
    advice = remedy("If it is for a shorter time, use {}.", choose_unit("demand", "month", "week", "day"))
    return [warning(Kind.ASSUMED_UNIT, words, advice)]


def _is_quantity(items: ItemList, j: int) -> bool:
    header, numbers = items.headers[j], sample_of(items, j)
    words, currency = tokens(as_text(header))
    given = numbers[np.isfinite(numbers)]
    if currency or names_items(header) or header_has(header, "other_measures") or _NO_QUANTITY & set(words):
        return False
    is_count = len(given) == len(filled_cells(items, j)) and not (given % 1).any()
    return bool(is_count and given.any() and not (len(given) > 2 and (np.diff(given) == 1).all()))


def refuse_absurd(items: ItemList, reading: Reading, options: Options) -> None:
    """Ask about a column that we guessed, where the guess makes no sense. Naming the column settles it."""
    guessed = {
        name: title_of(source, items.headers)
        for name, source in reading.matching.sources.items()
        if name not in options.columns and items.headers[source.columns[0]] != name and not items.has_our_labels
    }
    if "lead_time_days" in guessed and not reading.matching.sources["lead_time_days"].period:
        _check_lead_times(reading, guessed["lead_time_days"])
    if "setup_cost" in guessed:
        _check_order_costs(items, reading, guessed["setup_cost"])
    if "unit_cost" in guessed and reading.matching.sources["unit_cost"].rank > LAST_COST:
        _check_prices(items, reading, guessed["unit_cost"])


def _check_lead_times(reading: Reading, title: str) -> None:
    days = reading.column("lead_time_days")
    days = days[(days > 0) & (days < np.inf)]
    if len(days) and np.median(days) > _ABSURD_LEAD_DAYS:
        unit = "second" if np.median(days) > IN_A_DAY["second"] / 2 else "hour"
        raise InputError(
            f"The lead time in {show(title)} would be {np.median(days) / DAYS_A_YEAR:,.0f} years, if it is in days.",
            remedy(
                f"If it is in {unit}s, use {{}}; if it is no lead time, {{}}",
                choose_unit("lead_time_days", unit),
                ignore_column("lead_time_days"),
            ),
        )


def _priced(items: ItemList, *words: str) -> list[int]:
    return [j for j, header in enumerate(items.headers) if set(words) & set(tokens(as_text(header))[0])]


def _check_order_costs(items: ItemList, reading: Reading, title: str) -> None:
    own, costs = reading.matching.sources["setup_cost"].columns[0], reading.column("setup_cost")[:SAMPLE]
    unit_costs = reading.matching.sources.get("unit_cost")
    for j in {*_priced(items, "price"), *(unit_costs.columns if unit_costs else ())} - {own}:
        prices = sample_of(items, j)
        both = (costs > 0) & (prices > 0)
        if both.sum() < 3 or prices[both].max() < _WIDE_SPREAD * prices[both].min():
            continue
        ratios = costs[both] / prices[both]
        if ratios.max() <= _CLOSE_RATIO * ratios.min():
            raise InputError(
                f"{show(title)} follows {show(items.headers[j])} row by row, so it does not look like a setup cost, "
                "which is the same whatever is ordered.",
                remedy(
                    "If it is what a unit costs, use {}; if it is the cost of an order after all, {}.",
                    map_column("unit_cost", title),
                    map_column("setup_cost", title),
                ),
            )


def _check_prices(items: ItemList, reading: Reading, title: str) -> None:
    """A plain "price" is what the item sells for, if another column is a cost that is always somewhat lower."""
    prices = reading.column("unit_cost")[:SAMPLE]
    for j in set(_priced(items, "cost", "cogs", "wholesale")) & set(unused_places(items, reading.matching)):
        costs = sample_of(items, j)
        both = (costs > 0) & (prices > 0)
        is_lower = (costs[both] < prices[both]) & (costs[both] > prices[both] / 4)
        if both.sum() > 1 and is_lower.all() and not meaning(items.headers[j]):
            other = as_text(items.headers[j]).strip()
            raise InputError(
                f"{show(title)} looks like a selling price, as {show(other)} is always lower. Which is what a unit "
                "costs you?",
                remedy("Use {} or {}.", map_column("unit_cost", other), map_column("unit_cost", title)),
            )
