"""Optional columns whose header suggests an input, and whose values show that they hold something else."""

from difflib import get_close_matches

from ...models import all_models
from ...models.core.declarations import Input
from ...planning.catalog import all_inputs, as_name
from ...support.cells import Cell, CellError, as_text
from .fields import MODEL, readable_inputs
from .layout import ItemList
from .matching import Candidates, Matching
from .row_kinds import number_in
from .samples import filled_cells
from .values import duration_in

# What a plan cannot do without should fail its rows, and a price break may start at a range such as 1-499.
_READ_ELSEWHERE = ("demand", "setup_cost", "holding_cost", "carrying_rate", "unit_cost", "break_quantity")
_MANY_MODELS = 3  # so many unknown names under "model" are the products' own


def _fits(each: Input, cell: Cell) -> bool:
    """A slip in typing fits, and so does an error cell: those should fail their rows."""
    text = as_text(cell).strip()
    if isinstance(cell, CellError):
        return True
    if each is MODEL or each.choices:
        choices = each.choices or ("auto", "eoq", *(model.name for model in all_models()))
        return bool(get_close_matches(as_name(text), choices, cutoff=0.75))
    if each.kind == "breaks":
        return any(map(str.isdigit, text))
    if isinstance(cell, bool):
        return False
    return number_in(cell) is not None or (each.unit == "days" and duration_in(text) is not None)


def set_misfits_aside(items: ItemList, matching: Matching, candidates: Candidates) -> None:
    """Where most cells do not fit. Our own name as a header is no guess, and is held to its word."""
    for name, sources in candidates.items():
        each = readable_inputs().get(name)
        if each is None or name in _READ_ELSEWHERE or each.kind == "text" or items.has_our_labels:
            continue
        for source in list(sources):
            cells = filled_cells(items, j := source.columns[0])
            if items.headers[j] == name and (each is not MODEL or len(set(cells)) < _MANY_MODELS):
                continue
            fits = {cell: _fits(each, cell) for cell in set(cells)}
            if sum(not fits[cell] for cell in cells) > max(len(cells) / 2, 1):
                sources.remove(source)
                matching.explained[j] = f"its values are no {name}"
                if name in (*all_inputs(), MODEL.name):
                    matching.misfits[j] = name
