"""Which columns hold which inputs."""

from dataclasses import dataclass, field

from ...errors import InputError, show
from ...planning.catalog import unknown_name
from ...support.cells import Cell, as_text, is_empty
from ..options import Options
from .headers import (
    PER_YEAR,
    Meaning,
    meaning,
    month_of,
    near_miss,
    period_factor,
    readable_inputs,
    same_header,
    unit_in,
)

UNITS = ("percent", "fraction", *PER_YEAR)


@dataclass
class Source:
    """The column, or the columns to add up, that one input is read from."""

    columns: list[int]
    period: str | None = None
    percent: bool = False
    """Whether the header mentions per cent; the values still decide."""
    scale: str | None = None
    """percent or fraction, where the user has said which."""


@dataclass
class Matching:
    """The source of each input, inputs with more than one candidate, and columns that may have been meant as one."""

    sources: dict[str, Source] = field(default_factory=dict)
    rivals: dict[str, list[Source]] = field(default_factory=dict)
    near_misses: dict[int, str] = field(default_factory=dict)
    passed_over: dict[int, str] = field(default_factory=dict)


def title_of(source: Source, headers: list[Cell]) -> str:
    """A source as --map would name it."""
    ends = dict.fromkeys((source.columns[0], source.columns[-1]))
    return "..".join(as_text(headers[j]).strip() for j in ends)


def match_columns(headers: list[Cell], options: Options) -> Matching:
    """Recognise the headers. What the user mapped comes first."""
    for name in (*options.columns, *options.values, *options.units):
        if name not in readable_inputs():
            raise unknown_name(name, list(readable_inputs()), "an input")
    matching = Matching({name: _mapped(name, text, headers) for name, text in options.columns.items() if text})
    taken = {j for source in matching.sources.values() for j in source.columns}
    candidates: dict[str, list[tuple[Meaning, Source]]] = {}
    months = [j for j, header in enumerate(headers) if month_of(header) and j not in taken]
    for j, header in enumerate(headers):
        if j not in taken and (found := meaning(header)):
            candidates.setdefault(found.name, []).append((found, Source([j], found.period, found.percent)))
        elif j not in taken and j not in months and (resembled := near_miss(header)):
            matching.near_misses[j] = resembled
    if len(months) == 12 == len({month_of(headers[j]) for j in months}):
        candidates.setdefault("demand", []).append((Meaning("demand"), Source(months, "month")))
    for name, all_found in candidates.items():
        best = [source for found, source in all_found if not found.weak] or [source for _, source in all_found]
        if name in options.columns:
            best = []
        elif len(best) > 1:
            matching.rivals[name] = best
        else:
            matching.sources[name] = best[0]
        matching.passed_over |= {source.columns[0]: name for _, source in all_found if source not in best}
    return matching


def apply_units(matching: Matching, options: Options) -> None:
    """Let --unit overrule what the headers say."""
    for name, unit in options.units.items():
        each = readable_inputs()[name]
        fitting = [u for u in UNITS if (period_factor(each, u) if u in PER_YEAR else each.kind == "share")]
        if unit not in fitting:
            raise InputError(f"The unit of {name} is {show(unit)}: it must be {' or '.join(fitting) or 'left out'}.")
        if name not in matching.sources:
            raise InputError(f"A unit is given for {name}, but no column holds it: name one with --map.")
        if unit in PER_YEAR:
            matching.sources[name].period = unit
        else:
            matching.sources[name].scale = unit


def _mapped(name: str, text: str, headers: list[Cell]) -> Source:
    def column(wanted: str) -> int:
        exact = [j for j, header in enumerate(headers) if as_text(header) == wanted]
        found = exact or [j for j, header in enumerate(headers) if same_header(as_text(header), wanted)]
        if len(found) > 1:
            raise InputError(
                f"{name} is mapped to {show(wanted)}, but {len(found)} columns have that header: rename one."
            )
        if not found:
            raise InputError(f"{name} is mapped to {show(wanted)}, but the headers are {listed(headers)}.")
        return found[0]

    if ".." in text and not any(same_header(as_text(header), text) for header in headers):
        first, last = sorted(map(column, text.split("..", 1)))
        columns = list(range(first, last + 1))
        return Source(columns, "month" if all(month_of(headers[j]) for j in columns) else None)
    j = column(text)
    return Source([j], *unit_in(headers[j], readable_inputs()[name]))


def listed(headers: list[Cell]) -> str:
    """The headers, for a message."""
    named = [show(as_text(header)) for header in headers if not is_empty(header)]
    return ", ".join(named[:30]) + (", ..." if len(named) > 30 else "")
