"""Policies of a batch in which some items' demand is known and that of others is not.

A policy is a lot and a `shortage`. Under uncertain demand the shortage is the safety stock with its sign turned.
"""

from collections.abc import Callable
from typing import cast

import numpy as np

from ..models.core.arrays import BLANK, NONE, ZERO, Batch, Num, is_given, is_zero, pick
from ..models.core.model import Model, RepeatingModel, Results
from .catalog import LAWS
from .lots import cheapest_policy
from .uncertainty.buffered import Buffered
from .uncertainty.pairs import best_pair


def by_kind(model: Model, p: Batch, work: Callable[[Model, Batch], Results]) -> Results:
    """`work` on each kind of item in turn, with the model or its `Buffered` form."""

    def on(kind: int, q: Batch) -> Results:
        if not kind:
            return work(model, q)
        law, is_periodic = divmod(kind - 1, 2)
        return work(Buffered(cast(RepeatingModel, model)), q.replace(law=LAWS[law], is_periodic=bool(is_periodic)))

    if type(p.kind) is not np.ndarray:
        return on(int(p.kind), p)
    merged: Results = {}
    for kind in np.unique(p.kind):
        rows = np.flatnonzero(p.kind == kind)
        for name, value in on(int(kind), p.take(rows).replace(kind=kind)).items():
            if name not in merged:
                merged[name] = np.full(len(p.kind), np.nan, float if np.asarray(value).dtype.kind == "f" else object)
            merged[name][rows] = value
    return merged


def best_policy(model: Model, p: Batch) -> tuple[Num, Num]:
    """The policy with the least annual cost plus charges on peak stock."""

    def work(each: Model, q: Batch) -> Results:
        quantity, shortage = best_pair(each.base, q) if isinstance(each, Buffered) else cheapest_policy(each, q)
        return {"quantity": quantity, "shortage": shortage}

    found = by_kind(model, p, work)
    return found["quantity"], found["shortage"]


def best_shortage(model: Model, p: Batch, quantity: Num) -> Num:
    """The shortage that goes best with a lot."""
    return by_kind(model, p.replace(lot=quantity), lambda each, q: {"best": each.best_shortage(q, q.lot)})["best"]


def unplanned_shortage(model: Model, p: Batch, quantity: Num) -> Num:
    """No backlog where demand is known, and elsewhere the best reorder point."""

    def work(each: Model, q: Batch) -> Results:
        return {"best": each.best_shortage(q, q.lot) if isinstance(each, Buffered) else ZERO}

    return ZERO if is_zero(p.kind) else by_kind(model, p.replace(lot=quantity), work)["best"]


def results_of(model: Model, p: Batch, quantity: Num, shortage: Num) -> Results:
    """The results of a policy. `p` is at the lot's price."""
    if is_zero(p.kind):
        return model.results(p, quantity, shortage)
    return by_kind(model, p.replace(lot=quantity, backlog=shortage), lambda each, q: each.results(q, q.lot, q.backlog))


def least_peak(model: Model, p: Batch, quantity: Num) -> Num:
    """The lowest peak stock that a lot, which may be 0, can have while it reaches its target."""

    def work(each: Model, q: Batch) -> Results:
        if not isinstance(each, Buffered):
            peak = each.price(q, q.lot, each.largest_shortage(q, q.lot))["max_stock"]
            return {"peak": pick(q.lot > 0, peak, ZERO)}
        lot, has_target = np.maximum(q.lot, 1e-9 * q.demand), is_given(q.service_level) | is_given(q.fill_rate)
        shortage = pick(has_target, each.best_shortage(q.replace(backorders=NONE), lot), BLANK)
        return {"peak": pick(has_target, each.price(q, lot, shortage)["max_stock"], ZERO)}

    return by_kind(model, p.replace(lot=quantity), work)["peak"]
