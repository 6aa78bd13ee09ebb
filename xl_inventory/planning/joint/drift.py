"""What a joint plan costs when its items drift out of step, as uncertain demand and large packs make them.

The first item to reach its reorder point calls the order, so orders come sooner than planned, and the other lines come
early. No formula gives that. So the ordering rule is run from uneven stocks, an order at a time, and each item's own
model prices the lines that it gets.
"""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import ZERO, Batch, Floats, pick
from ...models.core.model import Model, Results
from ...models.core.shared import COST_PARTS
from ..catalog import ANNUAL_SAFETY_STOCK
from ..orders import lots_due
from ..policies import results_of
from ..price_breaks import at_lot
from ..uncertainty.service import keeping_cost
from .members import Members
from .search import Joined
from .textbook import Suppliers
from .top_up import OUTLASTS, Terms, terms_of, top_up

PARTS = tuple(part.name for part in (*COST_PARTS, ANNUAL_SAFETY_STOCK))
_SETTLING, _COUNTED = 8, 24  # orders in a run; stocks that can fall into step have done so within the first eight
_RUNS = 16  # with these a supplier's cost is good to about 1%
_KNOWN_LINES = 64  # with known demand only the start varies, and a supplier's many items average that out in few runs
_EARLY = np.array([0.0, 1 / 8, 1 / 4, 1 / 2])  # shares of the supplier's cycle; lines between two are priced as one
# Within these, a share of ordering and holding and of any item's demand, the exact figures stand and not an estimate.
_COST_WORTH_SAYING, _FILL_RATE_WORTH_SAYING = 0.05, 0.01


class Drift(NamedTuple):
    """The years from one order to the next for each supplier, and each item's `PARTS` and `expected_fill_rate`.

    All is NaN for a supplier that keeps to its plan, and for its items.
    """

    interval: Floats
    results: dict[str, Floats]


def drift_of(members: Members, suppliers: Suppliers, joined: Joined) -> Drift:
    """The costs are the items' own, without their supplier's."""
    who, policies = suppliers.of_item, joined.policies
    interval = np.full(len(suppliers.shared), np.nan)
    results = {name: np.full(len(who), np.nan) for name in (*PARTS, "expected_fill_rate")}
    takes_part = (policies.cost < np.inf) & (suppliers.total(policies.cost < np.inf) > 1)[who]
    if not len(items := np.flatnonzero(takes_part)):
        return Drift(interval, results)
    plan = {"lot": policies.quantity, "cycle": policies.cycle, "turn": joined.cycle[who], "every": joined.every}
    *columns, variance = members.table(_terms, items, **{name: values[items] for name, values in plan.items()})
    terms = Terms(*columns)
    may_drift = (
        (variance > 0) | (terms.review > 0) | (terms.pack > terms.margin) | (terms.least > terms.level * OUTLASTS)
    )
    chosen = np.flatnonzero(np.bincount(who[items], may_drift)[who[items]] > 0)
    if not len(chosen):
        return Drift(interval, results)
    # Each supplier's items in an order of their own, so that their random numbers do not depend on the list's.
    keys = (policies.cost[items], terms.lot, terms.use, who[items])
    chosen = chosen[np.lexsort(np.round(np.array(keys)[:, chosen], 6))]
    items = items[chosen]
    numbers, owner = np.unique(who[items], return_inverse=True)
    interval[numbers], lines = _run(Terms(*(each[chosen] for each in terms)), variance[chosen], owner)

    def priced(rows: Any, lot: Floats, early: Floats) -> Floats:
        return members.table(_priced, items[rows], lot=lot, early=early, backlog=policies.shortage[items[rows]])

    planned = priced(slice(None), policies.quantity[items], np.zeros(len(items)))
    count, quantity, early = lines
    rows, kinds = np.nonzero(count)
    found = priced(rows, (quantity[rows, kinds] / count[rows, kinds]), early[rows, kinds] / quantity[rows, kinds])
    shares = quantity[rows, kinds] / quantity.sum(axis=1)[rows]
    followed = np.array([np.bincount(rows, shares * each, len(items)) for each in found])
    followed = np.where(count.any(axis=1), followed, planned)

    shared = suppliers.shared[numbers]
    extra = np.bincount(owner, (followed - planned)[:-1].sum(axis=0)) + shared / interval[numbers]
    extra -= shared / joined.cycle[numbers]
    running = sum(planned[PARTS.index(name)] for name in ("annual_setup", "annual_holding"))
    matters = abs(extra) > _COST_WORTH_SAYING * (np.bincount(owner, running) + shared / joined.cycle[numbers])
    matters |= np.bincount(owner, abs(followed[-1] - planned[-1]) > _FILL_RATE_WORTH_SAYING) > 0
    interval[numbers[~matters]] = np.nan
    for column, values in zip(results.values(), followed, strict=True):
        column[items] = np.where(matters[owner], values, np.nan)
    return Drift(interval, results)


def _terms(model: Model, p: Batch) -> Results:
    variance = pick(p.kind > 0, p.get("yearly_variance", ZERO), ZERO)
    return terms_of(p, p.lot, p.cycle, p.turn, p.every)._asdict() | {"variance": variance}


def _priced(model: Model, p: Batch) -> Results:
    """Lots that are ordered `early` units above the reorder point. With known demand those units are simply kept."""
    paying, shortage = at_lot(p, p.lot), p.backlog - p.early
    kept = pick(p.kind > 0, ZERO, np.maximum(-shortage, 0.0))
    shortage = pick(p.kind > 0, shortage, np.minimum(shortage + kept, model.largest_shortage(p, p.lot)))
    results = results_of(model, paying, p.lot, shortage)
    results["annual_holding"] = results["annual_holding"] + kept * keeping_cost(paying)
    parts = {name: np.nan_to_num(results.get(name, ZERO)) for name in PARTS}
    return parts | {"expected_fill_rate": results.get("expected_fill_rate", ZERO * np.nan)}


def _run(terms: Terms, variance: Floats, owner: Any) -> tuple[Floats, Floats]:
    """Each supplier's mean time between orders, and the lines that its items get.

    `owner` numbers the items' suppliers, in order. The lines are three tables, with a row for each item and a column
    for each degree of earliness: their number, their quantity, and their quantity times the stock above the point.
    """
    sizes = np.bincount(owner)
    runs = np.where(np.bincount(owner, variance) > 0, _RUNS, np.clip(_KNOWN_LINES // sizes, 1, _RUNS))
    supplier = np.repeat(np.arange(len(sizes)), runs)  # of each run
    starts = np.cumsum(sizes[supplier]) - sizes[supplier]
    run = np.repeat(np.arange(len(supplier)), sizes[supplier])  # of each item in each run
    rank = np.arange(len(run)) - starts[run]
    item = (np.cumsum(sizes) - sizes)[supplier[run]] + rank
    draw = rank * _RUNS + run - (np.cumsum(runs) - runs)[supplier[run]]
    terms, variance = Terms(*(each[item] for each in terms)), variance[item]

    lift, half_review = terms.lot * terms.good_share, terms.use * terms.review / 2
    above = lift * (1 - np.random.default_rng(0).random(draw.max() + 1)[draw])
    lines, years = np.zeros((3, len(owner) * (len(_EARLY) + 1))), np.zeros(len(supplier))
    for order in range(_SETTLING + _COUNTED):
        lasts = _time_to_point(terms, variance, above, np.random.default_rng(order + 1), draw)
        with np.errstate(all="ignore"):
            seen = np.where(terms.review > 0, np.ceil(lasts / terms.review - 1e-9) * terms.review, lasts)
        wait = np.minimum.reduceat(seen, starts)
        above = above * (1 - wait[run] / lasts)
        due = lots_due(above, ZERO, lift) * terms.lot
        quantity = np.where(due > 0, due, top_up(terms, above))
        if order >= _SETTLING:
            early = (above + half_review) * (due == 0)
            kind = item * (len(_EARLY) + 1) + np.searchsorted(_EARLY, early / (terms.use * terms.supplier_cycle))
            lines += list(
                map(partial(np.bincount, kind, minlength=lines.shape[1]), (quantity > 0, quantity, quantity * early))
            )
            years += wait
        above = above + quantity * terms.good_share
    return np.bincount(supplier, years) / runs / _COUNTED, lines.reshape(3, len(owner), -1)


def _time_to_point(terms: Terms, variance: Floats, above: Floats, rng: np.random.Generator, draw: Any) -> Floats:
    """The years until each item has used `above`: lognormal, with the mean and variance of a random walk's passage."""
    if not variance.any():
        return above / terms.use
    spread = np.log1p(variance / (terms.use * above))
    noise = rng.standard_normal(draw.max() + 1)[draw]
    return np.asarray(above / terms.use * np.exp(np.sqrt(spread) * noise - spread / 2))
