"""What the items of a joint plan really cost when their cycles are set for them."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...models.core.arrays import BLANK, NONE, ZERO, Batch, Floats, Num, in_chunks, is_given, is_zero, pick, redo, some
from ...models.core.model import Model, Results
from ..limits.pool import Pool
from ..order_rules import allowed_span, has_rules, in_packs
from ..policies import best_policy, best_shortage, results_of
from ..price_breaks import at_lot
from ..uncertainty.service import keeping_cost

_ROUNDING = 1e-12


class Policies(NamedTuple):
    """A lot and a backlog for each item. The cost is infinite where the rules allow none."""

    cost: Floats
    quantity: Floats
    shortage: Floats
    cycle: Floats


def is_textbook(model: Model, p: Batch) -> Any:
    """Which items cost exactly a / t + b t and their purchases, for a cycle of t."""
    if model.name != "epq":
        return NONE
    has_breaks = NONE if p.breaks is None else p.breaks.starts[p.break_row, 0] < np.inf
    return ~(has_rules(p) | has_breaks) & (p.discount_rate + p.decay_rate + p.backorder_fee + p.kind == 0)


def _priced(model: Model, p: Batch, lot: Num, shortage: Num) -> Results:
    results = results_of(model, at_lot(p, lot), lot, shortage)
    return {"cost": results["annual_cost"], "quantity": lot, "shortage": shortage, "cycle": results["cycle"]}


def _lasting(model: Model, p: Batch, passes: int) -> Results:
    """The lot that lasts `p.span`. Packs round it up, and so do a minimum and maximum that are close together."""

    def with_backlog(q: Batch) -> tuple[Num, Num]:  # a backlog does not decay, so it changes the lot
        lot = q.lot
        for _ in range(passes):
            shortage = best_shortage(model, at_lot(q, lot), lot)
            shortage = shortage * model.quantity_for(q, q.span, shortage) / lot
            lot = model.quantity_for(q, q.span, shortage)
        return lot, np.minimum(shortage, model.largest_shortage(q, lot))

    lot, shortage = model.quantity_for(p, p.span, ZERO), BLANK
    if not is_zero(p.get("decay_rate", ZERO)):
        is_mixed = p.backorders & (p.decay_rate > 0) & (p.kind == 0)
        lot, shortage = redo(is_mixed, p.replace(lot=lot), with_backlog, (lot, shortage))
    is_allowed = lot < np.inf
    if some(has_rules(p)):
        low, high = allowed_span(p)
        raised = allowed_span(p, lot * (1 - _ROUNDING))[0]
        whole = np.maximum(np.round(raised / p.pack_size) * p.pack_size, low)  # with no trace of the cycle's rounding
        whole = pick(raised <= high, np.minimum(whole, high), raised)
        raised = pick(in_packs(p), whole, np.minimum(np.maximum(lot, low), np.maximum(high, raised)))
        is_allowed = (raised <= high) & (in_packs(p) | (high < 2 * low) | (lot >= low * (1 - _ROUNDING)))
        lot, shortage = pick(is_allowed, raised, lot), pick(raised == lot, shortage, BLANK)
    if p.breaks is not None:  # rounding must not lose a break that the cycle was chosen to reach
        for start in p.breaks.starts[p.break_row].T:
            lot = pick(abs(start - lot) < _ROUNDING * lot, start, lot)
    paying = at_lot(p, lot).replace(lot=lot)
    (shortage,) = redo(~is_given(shortage), paying, lambda q: (best_shortage(model, q, q.lot),), (shortage,))
    found = _priced(model, p, lot, shortage)
    return found | {"cost": pick(is_allowed & (abs(found["cost"]) < np.inf), found["cost"], np.inf)}


def _best(model: Model, p: Batch) -> Results:
    return _priced(model, p, *best_policy(model, p))


def _least(model: Model, p: Batch) -> Results:
    """With a service level the lot is chosen without its small effect on the backlog, so a bound leaves that out."""
    lot, shortage = best_policy(model, p)
    results = results_of(model, at_lot(p, lot), lot, shortage)
    cost = results["annual_cost"]
    if some(by_chance := (p.kind > 0) & is_given(p.service_level)):
        stock = p.demand * p.review / 2 - shortage
        keeping = np.minimum(*(stock * keeping_cost(at_lot(p, ZERO + end)) for end in (1e-300, 1e300)))
        cost = pick(by_chance, cost - results["annual_shortage"] - results["annual_safety_stock"] + keeping, cost)
    return {"cost": cost}


class Members(Pool):
    """The items, with their own setup costs."""

    def table(self, work: Any, items: Any, **values: Floats) -> Floats:
        """`work` on some items, which may repeat, with a value of each of `values`."""
        ends, parts = np.cumsum([size for _, _, size in self.groups]), []
        owners = np.searchsorted(ends, items, "right")
        for number, (model, p, size) in enumerate(self.groups):
            if len(own := np.flatnonzero(owners == number)):
                q = p.take(items[own] - (ends[number] - size)).replace(**{k: v[own] for k, v in values.items()})
                parts.append((own, in_chunks(q, partial(work, model))))
        table = np.empty((len(parts[0][1]), len(items)))
        for own, found in parts:
            for row, value in zip(table, found.values(), strict=True):
                row[own] = value
        return table

    def lasting(self, items: Any, spans: Floats, passes: int = 3) -> Policies:
        """The policies whose lots last these years. With decay, each pass brings the backlog nearer to its best."""
        return Policies(*self.table(partial(_lasting, passes=passes), items, span=spans))

    def best(self, items: Any, setup_costs: Floats) -> Policies:
        """The best policies with these setup costs."""
        return Policies(*self.table(_best, items, setup_cost=setup_costs))

    def least_costs(self, items: Any, setup_costs: Floats) -> Floats:
        """Costs below which no policy comes with these setup costs."""
        return np.asarray(self.table(_least, items, setup_cost=setup_costs)[0])

    def free_cycles(self, items: Any, setup_costs: Floats) -> Floats:
        """The best cycles with no order rules, price breaks or safety stock; NaN where there is none."""

        def work(model: Model, p: Batch) -> Results:
            return {"cycle": model.price(p, *model.optimum(p))["cycle"]}

        return np.asarray(self.table(work, items, setup_cost=setup_costs)[0])
