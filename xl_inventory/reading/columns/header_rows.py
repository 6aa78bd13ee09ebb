"""Finding the header among the top rows, and joining a header that takes two rows."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from numpy.typing import NDArray

from ...support.cells import Cell, as_text, is_empty
from ..options import Options
from .dates import readings_of
from .fields import field_named, readable_inputs
from .headers import meaning, only_units, same_header
from .period_columns import period_columns
from .row_kinds import number_in

WIDEST = 400


def names_in(cells: Sequence[Cell], options: Options) -> set[str]:
    """The fields that a row of would-be headers names. Numbers among them do not count as dates."""
    texts = [cell for cell in cells[:WIDEST] if not is_empty(cell)]
    names = {found.name for cell in texts if (found := meaning(cell))}
    worded = [cell for cell in texts if number_in(cell) is None]
    if any(run.period and (len(run.columns) > 2 or run.is_labelled) for run in period_columns(worded)):
        names.add("demand")
    for name, header in options.columns.items():
        if any(same_header(as_text(cell), wanted) for cell in texts for wanted in (header, header.split("..")[0])):
            names.add(name)
    return names


def header_score(cells: Sequence[Cell], options: Options) -> int:
    """How much a row looks like a header. Words such as Item count for less, as they also turn up among values."""
    return sum(
        3 if name in readable_inputs() and field_named(name).is_numeric else 1 for name in names_in(cells, options)
    )


def best_header(cells: NDArray[Any], options: Options, rows: int) -> tuple[int, int]:
    """The highest score among the first rows, and the first row that has it."""
    scores = [header_score(row[:WIDEST].tolist(), options) for row in cells[:rows]]
    return max(scores, default=0), scores.index(max(scores)) if scores else 0


def is_data(cells: Sequence[Cell]) -> bool:
    """Whether a row has numbers in it, other than a run of years or of period numbers."""
    numbers = [number for cell in cells[:WIDEST] if (number := number_in(cell)) is not None and number == number]
    counts_up = len(numbers) > 2 and all(later - earlier == 1 for earlier, later in pairwise(numbers))
    return bool(numbers) and not counts_up and not all(1990 < number < 2100 and number % 1 == 0 for number in numbers)


def _joined(upper: list[Cell], lower: list[Cell]) -> list[Cell]:
    """A label above a run of periods, or above other labels, goes for the columns to its right that have none."""
    headers, label = [], ""
    is_period = [bool(readings_of(cell)[0]) or number_in(cell) is not None for cell in lower]
    labels = {as_text(cell) for cell, period in zip(upper, is_period, strict=True) if period and not is_empty(cell)}
    for j, (above, below) in enumerate(zip(upper, lower, strict=True)):
        if not is_empty(above) or (j and is_period[j] != is_period[j - 1]):
            label = as_text(above).strip()
        both = f"{label} {as_text(below)}".strip()
        if is_empty(below):
            headers.append(above)
        elif is_period[j]:
            says_what = (
                meaning(label) or readings_of(both)[0].keys() - readings_of(below)[0].keys() or label.isdecimal()
            )
            words = set(label.lower().split())
            is_money = words & {"revenue", "value", "amount", "turnover"} or any(sign in label for sign in "$€£")
            headers.append(both if label and (says_what or is_money or len(labels) > 1) else below)
        else:
            headers.append(both if meaning(both) or (not is_empty(above) and not meaning(below)) else below)
    return headers


def headers_at(cells: NDArray[Any], top: int, options: Options) -> tuple[list[Cell], int]:
    """The headers, joined with the row above or below where that says more, and the first row after them."""
    headers, first = cells[top].tolist(), top + 1
    below = cells[first].tolist() if first + 1 < len(cells) else []
    units = [cell for header, cell in zip(headers, below, strict=False) if _is_input(header) and not is_empty(cell)]
    if all(map(only_units, units)) and not all(cell.strip() in "-?" for cell in units):
        pairs = zip(headers, below, strict=True)
        return [each if is_empty(unit) else f"{as_text(each)} ({unit})".strip() for each, unit in pairs], first + 1
    above = cells[top - 1].tolist() if top else []
    for upper, lower, after in ((headers, below, first + 1), (above, headers, first)):
        if upper and lower and not is_data(upper) and not is_data(lower):
            joined = _joined(upper, lower)
            has_periods = bool(
                period_columns([cell for cell in lower if number_in(cell) is None]) or period_columns(joined)
            )
            is_title = lower is headers and all(map(is_empty, upper[1:])) and not is_empty(lower[0])
            says_more = _worth(joined, options) > _worth(headers, options)
            if not is_title and (says_more or (has_periods and (lower is headers or not period_columns(headers)))):
                return joined, after
    return headers, first


def _worth(headers: list[Cell], options: Options) -> tuple[int, int]:
    """The score, and how many of the headers have their period."""
    return header_score(headers, options), sum(bool(found and found.period) for found in map(meaning, headers))


def _is_input(header: Cell) -> bool:
    return (found := meaning(header)) is not None and field_named(found.name).is_numeric
