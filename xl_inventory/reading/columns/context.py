"""Headers whose meaning depends on the columns beside them, or on their own values."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...errors import InputError, Remedy, show
from ...messages import PASS, give_value, ignore_column, map_column, remedy
from ...planning.catalog import LAWS, inputs_of
from ...planning.choice import model_or_first
from ...support.cells import as_text, is_empty
from ..options import Options
from .fields import OF_A_HISTORY, SHORTAGE_COST, field_named
from .languages import languages, tokens
from .layout import ItemList
from .matching import Candidates, Matching, Source
from .misfits import set_misfits_aside
from .row_kinds import number_in
from .samples import SAMPLE, is_flag, sample_of, words_in
from .units import PER_YEAR

_HOLDING = ("holding_cost", "carrying_rate")
_BREAKS = ("break_quantity", "break_price", "break_discount")


def has_values(items: ItemList, source: Source) -> bool:
    """Whether any cell is neither empty nor 0."""
    cells = (cell for j in source.columns for cell in items.columns[j])
    return any(not is_empty(cell) and number_in(cell) != 0 for cell in cells)


def _move(candidates: Candidates, name: str, to: str, which: Callable[[Source], bool], rank: int) -> None:
    for source in [each for each in candidates.get(name, []) if which(each)]:
        candidates[name].remove(source)
        source.rank = rank
        candidates.setdefault(to, []).append(source)


def _says_only(items: ItemList, source: Source, *words: str) -> bool:
    """Whether a header is just these words, and is not our own exact name."""
    header = as_text(items.headers[source.columns[0]]).strip()
    said = tokens(header)[0]
    return header not in ("min_quantity", "max_quantity") and any(
        each.parts(said).core - {"unit"} == set(words) for each in languages()
    )


def _stock_levels(items: ItemList, candidates: Candidates, options: Options) -> None:
    """A minimum and a maximum beside a stock figure say when to order and up to what, not how large a lot may be."""
    if items.has_our_labels:
        return
    if candidates.get("on_hand") or options.columns.get("on_hand") or "Multiple Quantity" in items.headers:
        for name, level, word in (
            ("min_quantity", "current_reorder_point", "minimum"),
            ("max_quantity", "max_stock_level", "maximum"),
        ):
            _move(candidates, name, level, lambda each, word=word: _says_only(items, each, word, "quantity"), 2)  # type: ignore[misc]


def _available_stock(candidates: Candidates, matching: Matching) -> None:
    """Stock that is called available is already less what is committed."""
    if candidates.get("on_hand") and all(each.rank >= 2 for each in candidates["on_hand"]):
        for source in [each for each in candidates.get("backlog", []) if each.rank]:
            candidates["backlog"].remove(source)
            matching.explained[source.columns[0]] = "already taken off the available stock"


def _only_beside_stock(candidates: Candidates, options: Options) -> None:
    """A bin, an expiry date or a count of damaged units says nothing without a stock figure."""
    if not (candidates.get("on_hand") or candidates.get("moved_quantity") or options.columns.get("on_hand")):
        for name in ("batch", "expiry_date", "unusable"):
            candidates.pop(name, None)


def _break_rows(items: ItemList, candidates: Candidates, options: Options) -> None:
    """A minimum quantity that rises as the price falls over the rows of one item is where each price starts."""
    codes, prices, least = (candidates.get(name) for name in ("item", "unit_cost", "min_quantity"))
    if codes and prices and least and "break_quantity" not in candidates:
        code = items.columns[min(codes, key=lambda source: source.rank).columns[0]][:SAMPLE]
        rises = np.diff(sample_of(items, least[-1].columns[0]))
        falls = [np.diff(sample_of(items, source.columns[0])) for source in prices]
        if any(((code[1:] == code[:-1]) & (rises * each < 0)).any() for each in falls):
            _move(candidates, "min_quantity", "break_quantity", lambda source: source is least[-1], 0)
    if not candidates.get("break_quantity") and not options.columns.get("break_quantity"):
        for name in _BREAKS:
            candidates.pop(name, None)
    elif "break_price" not in candidates and len(prices or []) > 1:
        start = min((source.columns[0] for source in candidates.get("break_quantity", [])), default=0)
        _move(candidates, "unit_cost", "break_price", lambda source: source.columns[0] == start + 1, 0)


def _agree(one: Any, other: Any) -> bool:
    both = np.isfinite(one) & np.isfinite(other)
    return bool(both.any() and np.isclose(one[both], other[both], rtol=0.05).mean() > 0.7)


def _worked_sheet(items: ItemList, candidates: Candidates, matching: Matching) -> None:
    """At the user's own EOQ their yearly ordering and holding costs are equal, which gives those totals away."""
    eoq_column = min(source.columns[0] for source in candidates["your_eoq"])

    def first(*names: str) -> Any:
        found = [source for name in names for source in candidates.get(name, [])]
        source = min(found, key=lambda each: each.columns, default=None)
        per_year = PER_YEAR.get(source.period.name, 1) if source and source.period else 1
        return sample_of(items, source.columns[0]) * per_year if source else np.full(1, np.nan)

    with np.errstate(all="ignore"):
        eoq, setup, holding = sample_of(items, eoq_column), first("setup_cost"), first(*_HOLDING)
        totals = [first("demand") / eoq * setup, *(eoq / 2 * holding * each for each in (1, first("unit_cost")))]
        totals.append(totals[-1] / 100)
        explains = any(_agree(totals[0], each) for each in totals[1:])
    for family in (("setup_cost",), _HOLDING, ("unit_cost",), ("backorder_cost",)):
        found = sorted(
            ((s.columns[0], name, s) for name in family for s in candidates.get(name, [])), key=lambda x: x[0]
        )
        for j, name, source in found:
            values = sample_of(items, j)
            others = totals[1:] if name == "setup_cost" else totals[:1] if name == "holding_cost" else []
            is_pair = name in ("setup_cost", "holding_cost") and not explains and _agree(setup, holding)
            looks_like_total = is_pair or ((len(found) > 1 or not explains) and any(_agree(values, t) for t in others))
            if looks_like_total or (j > eoq_column > found[0][0]):
                candidates[name].remove(source)
                matching.explained[j] = "a total worked out from your own EOQ"


def _shortage_cost(items: ItemList, candidates: Candidates, options: Options) -> None:
    if "backorder_cost" in options.units:
        _move(candidates, SHORTAGE_COST.name, "backorder_cost", lambda _: True, 0)
    settled = {"backorder_cost", "backorder_fee"} & {*options.columns, *options.values, *candidates}
    matters = "model" in candidates or "backorder_cost" in inputs_of(model_or_first(options.default_model))
    for source in candidates.get(SHORTAGE_COST.name, []) if matters and not settled else ():
        if has_values(items, source):
            title = as_text(items.headers[source.columns[0]]).strip()
            raise InputError(
                f"Is {show(title)} paid for each year that a unit waits, or once for each unit that is short?",
                remedy(
                    'For each year, head it "Backorder cost per unit per year" or {0} {1}. For once, {0} {2}{3}{4}. '
                    "To plan with no shortages, remove the column or {0} {5}",
                    PASS,
                    map_column("backorder_cost", title),
                    map_column("backorder_fee", title),
                    Remedy(" ", " and ", " and "),
                    give_value("backorder_cost", "0"),
                    ignore_column("backorder_cost"),
                ),
            )


def refine(items: ItemList, matching: Matching, candidates: Candidates, options: Options, literal: bool) -> None:
    """Settle what the headers alone leave open. In a `literal` block each name means just what it says."""
    if not literal:
        _move(candidates, "unusable", "discontinued", lambda each: _is_yes_or_no(items, each), 0)
        for name, found in candidates.items():
            if field_named(name).is_numeric and name not in OF_A_HISTORY:
                # A loose match on a column of words is no match.
                found[:] = [each for each in found if not (each.rank and _holds_words(items, each))]
            if len(found) > 1:
                found[:] = [each for each in found if has_values(items, each)] or found
        _move(
            candidates,
            "unit_of_measure",
            "moved_quantity",
            lambda each: has_values(items, each) and not _holds_words(items, each),
            0,
        )
        laws = candidates.get("distribution", [])
        laws[:] = [each for each in laws if _names_a_law(items, each)]
        set_misfits_aside(items, matching, candidates)
        _available_stock(candidates, matching)
        _only_beside_stock(candidates, options)
        _break_rows(items, candidates, options)
        _stock_levels(items, candidates, options)
        if candidates.get("your_eoq"):
            _worked_sheet(items, candidates, matching)
    if not candidates.get("unit_cost") and not options.columns.get("unit_cost"):
        _move(candidates, "price_unit", "unit_cost", lambda each: _says_only(items, each, "price"), 4)
    matching.explained |= {each.columns[0]: "a stock level" for each in candidates.get("max_stock_level", [])}
    _shortage_cost(items, candidates, options)


def _is_yes_or_no(items: ItemList, source: Source) -> bool:
    """The header Blocked is a flag in one system, and a quantity in another."""
    words = words_in(items, source.columns[0])
    return is_flag(words) and not words <= {"0", "1"}


def _names_a_law(items: ItemList, source: Source) -> bool:
    """A distribution may also be a channel or a centre."""
    cells = [as_text(cell).lower() for cell in items.columns[source.columns[0]][:SAMPLE] if not is_empty(cell)]
    is_ours = items.headers[source.columns[0]] == "distribution" or items.has_our_labels
    return is_ours or not cells or any(law[:6] in cell for cell in cells for law in LAWS)


def _holds_words(items: ItemList, source: Source) -> bool:
    """Whether a column has text, and no digits."""
    texts = [as_text(cell).strip() for j in source.columns for cell in items.columns[j][:SAMPLE] if not is_empty(cell)]
    return bool(texts) and not any(any(map(str.isdigit, text)) for text in texts)
