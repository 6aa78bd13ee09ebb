"""Which columns hold which inputs."""

from dataclasses import dataclass, field

from ...errors import InputError, Remedy, show
from ...messages import map_column, remedy
from ...planning.catalog import all_outputs, unknown_name
from ...support.cells import Cell, as_text, is_empty
from ..options import Options
from .dates import Stamp
from .fields import IDENTITY, OF_A_HISTORY, field_named, readable_inputs
from .headers import meaning, same_header, unit_in
from .period_columns import PeriodColumns, period_columns
from .units import IN_A_DAY, PER_YEAR, Period, period_factor

UNITS = ("percent", "fraction", *PER_YEAR)
_LAST_RESORT = 9
_ABOUT_SALES = ("pattern", "periods_used", "estimated", "yearly_demand")
_ANY_WILL_DO = {"unit_of_measure", "your_eoq", "batch", "discontinued", "unusable", *(each.name for each in IDENTITY)}


@dataclass
class Source:
    """The column, or the period columns, that one input is read from."""

    columns: list[int]
    period: Period | None = None
    percent: bool = False
    """Whether the header mentions per cent; the values still decide."""
    scale: str | None = None
    """percent or fraction, where the user has said which."""
    rank: int = 0
    currency: str = ""
    stamps: list[Stamp] = field(default_factory=list)
    """Each column's period, where there are several."""


Candidates = dict[str, list[Source]]


@dataclass
class Matching:
    """The source of each input, inputs with more than one candidate, and candidates that lost."""

    sources: dict[str, Source] = field(default_factory=dict)
    rivals: Candidates = field(default_factory=dict)
    passed_over: Candidates = field(default_factory=dict)
    fallbacks: list[Source] = field(default_factory=list)
    """Candidates that fill the gaps in the chosen column."""
    agreeing: list[Source] = field(default_factory=list)
    """Columns of demand that say the same as the chosen one."""
    explained: dict[int, str] = field(default_factory=dict)
    """Columns that are not read, and what they were taken to be."""
    misfits: dict[int, str] = field(default_factory=dict)
    """Columns whose header suggests an input that their values do not fit, and that input."""


def title_of(source: Source, headers: list[Cell]) -> str:
    """A source as --map would name it."""
    ends = dict.fromkeys((source.columns[0], source.columns[-1]))
    return "..".join(as_text(headers[j]).strip() for j in ends)


def could_each_be(rivals: list[Source], headers: list[Cell], what: str, name: str) -> tuple[str, Remedy]:
    """That columns compete to be `what`, and how to choose the first as the input `name`."""
    titles = [title_of(source, headers) for source in rivals]
    return f"{' and '.join(map(show, titles))} could each be {what}", map_column(name, titles[0])


def ask_which(rivals: list[Source], headers: list[Cell], what: str, name: str) -> InputError:
    """The error for columns that compete."""
    problem, choice = could_each_be(rivals, headers, what, name)
    return InputError(f"{problem}:", remedy("choose with {}.", choice))


def _run_as_source(run: PeriodColumns) -> Source:
    """Twelve months stand level with a demand column. Any other run gives way to one."""
    is_year = (
        run.period == Period("month") and len({stamp.start.month for stamp in run.stamps}) == len(run.stamps) == 12
    )
    return Source(run.columns, run.period, rank=0 if is_year else _LAST_RESORT - run.is_labelled, stamps=run.stamps)


def is_our_plan(headers: list[Cell]) -> bool:
    """Whether these are the headers of a plan that we wrote."""
    return "annual_cost" in headers and "textbook_quantity" in headers


def find_candidates(headers: list[Cell], options: Options) -> tuple[Matching, Candidates]:
    """What the user mapped, and what each other header may be. The results in a plan of ours are no inputs."""
    for name in (*options.columns, *options.values, *options.units):
        if name not in readable_inputs() and (name not in OF_A_HISTORY or name not in options.columns):
            raise unknown_name(name, list(readable_inputs()), "an input")
    matching = Matching({name: _mapped(name, text, headers, options) for name, text in options.columns.items() if text})
    taken = {j for source in matching.sources.values() for j in source.columns}
    if is_our_plan(headers):
        results = {j for j, header in enumerate(headers) if header in (*all_outputs(), *_ABOUT_SALES)} - taken
        matching.explained |= dict.fromkeys(results, "a result of an earlier plan")
        taken |= results
    candidates: Candidates = {}
    for run in period_columns([None if j in taken else header for j, header in enumerate(headers)], options.dates):
        candidates.setdefault("demand", []).append(_run_as_source(run))
        taken |= set(run.columns)
    for j, header in enumerate(headers):
        if j not in taken and (found := meaning(header)):
            source = Source([j], found.period, found.percent, rank=found.rank, currency=found.currency)
            candidates.setdefault(found.name, []).append(source)
    return matching, candidates


def choose(matching: Matching, candidates: Candidates, options: Options) -> None:
    """Take each input's best candidate. Where two are as good, the user is asked, unless any will do."""
    for name, found in candidates.items():
        if name not in readable_inputs() or not found:
            continue
        found = sorted(found, key=lambda source: (source.rank, source.columns))
        best = [source for source in found if source.rank == found[0].rank]
        if name in options.columns:
            best = []
        elif len(best) > 1 and name not in _ANY_WILL_DO and not (name == "unit_cost" and 0 < best[0].rank < 3):
            matching.rivals[name] = best
        else:
            matching.sources[name], best = best[0], best[:1]
        matching.passed_over[name] = [source for source in found if source not in best]


def apply_units(matching: Matching, options: Options) -> None:
    """Let --unit overrule what the headers say."""
    for name, unit in options.units.items():
        each = readable_inputs()[name]
        fitting = [u for u in UNITS if (period_factor(each, Period(u)) if u in PER_YEAR else each.kind == "share")]
        fitting += IN_A_DAY if each.unit == "days" else ()
        if unit not in fitting:
            raise InputError(f"The unit of {name} is {show(unit)}: it must be {' or '.join(fitting) or 'left out'}.")
        if name in matching.sources and unit in (*PER_YEAR, *IN_A_DAY):
            matching.sources[name].period = Period(unit)
        elif name in matching.sources:
            matching.sources[name].scale = unit


def columns_headed(wanted: str, headers: list[Cell]) -> list[int]:
    """The columns with this very header or, failing that, with it in another case or spacing."""
    exact = [j for j, header in enumerate(headers) if as_text(header) == wanted]
    return exact or [j for j, header in enumerate(headers) if same_header(as_text(header), wanted)]


def _mapped(name: str, text: str, headers: list[Cell], options: Options) -> Source:
    def column(wanted: str) -> int:
        found = columns_headed(wanted, headers)
        if len(found) > 1:
            raise InputError(
                f"{name} is mapped to {show(wanted)}, but {len(found)} columns have that header: rename one."
            )
        if not found:
            raise InputError(f"{name} is mapped to {show(wanted)}, but the headers are {listed(headers)}.")
        return found[0]

    if ".." in text and not columns_headed(text, headers):
        first, last = sorted(map(column, text.split("..", 1)))
        spanned = [header if first <= j <= last else None for j, header in enumerate(headers)]
        for run in period_columns(spanned, options.dates, any_words=True):
            if (run.columns[0], run.columns[-1]) == (first, last):
                return _run_as_source(run)
        return Source(list(range(first, last + 1)))
    j = column(text)
    return Source([j], *unit_in(headers[j], field_named(name)))


def listed(headers: list[Cell]) -> str:
    """The headers, for a message."""
    named = [show(as_text(header)) for header in headers if not is_empty(header)]
    return ", ".join(named[:30]) + (", ..." if len(named) > 30 else "")
