"""All the results of a policy: its own, its reorder point, and the textbook's and today's policies beside it."""

import numpy as np

from ..models.core.arrays import BLANK, ZERO, Batch, Num, is_blank, is_given, is_zero, pick, redo, some
from ..models.core.model import Model, RepeatingModel, Results
from ..models.core.shared import DAYS_A_YEAR
from .order_rules import nearest_lot
from .policies import by_kind, results_of, unplanned_shortage
from .price_breaks import at_lot
from .uncertainty.buffered import Buffered, point_of
from .uncertainty.laws import WHOLE_LAWS, without_stand_in
from .uncertainty.service import covered

_SAME_COST = 1e-13  # costs this close differ only by rounding


def describe(model: Model, p: Batch) -> Results:
    """The results of the policy `p.lot` and `p.backlog`."""
    paying = at_lot(p, p.lot)
    results = results_of(model, paying, p.lot, p.backlog)
    cost = results["annual_cost"]
    price = p.unit_cost + p.get("running_cost", ZERO)
    results["controllable_cost"] = cost if is_zero(price) else cost - model.level_demand(p) * price

    def beside(other: Num) -> tuple[Num, Num]:
        other = pick(abs(other) < np.inf, other, BLANK)
        return other, pick(abs(other - cost) <= _SAME_COST * abs(cost), ZERO, other - cost)

    results["textbook_quantity"], other, _ = _priced(model, p, nearest_lot(p, model.textbook_quantity(p)), BLANK)
    results["textbook_cost"], results["textbook_saving"] = beside(other)
    if isinstance(model, RepeatingModel):
        other, results["current_fill_rate"] = _today(model, p)
        results["current_cost"], results["saving"] = beside(other)
        results["price_paid"] = paying.unit_cost
        results["annual_safety_stock"] = pick(p.kind > 0, results.get("annual_safety_stock", ZERO), ZERO)
        if some(is_given(p.lead_time_days)):
            results |= by_kind(model, p, _reorder_point)
    return results


def _priced(model: Model, p: Batch, lot: Num, shortage: Num) -> tuple[Num, Num, Num]:
    """Another lot as the model takes it, its cost and its fill rate. With a blank shortage it plans no backlog."""

    def work(q: Batch) -> tuple[Num, Num, Num]:
        paying = at_lot(q, q.other)
        (short,) = redo(is_blank(q.short), paying, lambda r: (unplanned_shortage(model, r, r.other),), (q.short,))
        other = results_of(model, paying, q.other, pick(short == np.inf, q.backlog, short))  # nothing to aim at
        return other["quantity"], other["annual_cost"], other.get("expected_fill_rate", BLANK)

    return redo((lot > 0) & (lot < np.inf), p.replace(other=lot, short=shortage), work, (BLANK, BLANK, BLANK))


def _today(model: RepeatingModel, p: Batch) -> tuple[Num, Num]:
    """The cost and fill rate of today's lot and point. Ours stands in for one that is not given.

    Where our own answer has no safety stock, today's is left out of the cost too, as dropping it would be no saving.
    """
    has_point = (is_given(p.current_reorder_point) | is_given(p.current_safety_stock)) & (p.described_kind > 0)

    def with_point(q: Batch) -> tuple[Num, Num]:
        q = q.replace(kind=q.described_kind, lot=pick(is_given(q.current_quantity), q.current_quantity, q.lot))
        return _priced(model, q, q.lot, shortage_at(model, q, q.current_reorder_point, q.current_safety_stock))[1:]

    cost, fill_rate = redo(has_point, p, with_point, (BLANK, BLANK))
    by_lot = ~(has_point & (p.kind > 0))
    (cost,) = redo(by_lot, p, lambda q: (_priced(model, q, q.current_quantity, BLANK)[1],), (cost,))
    return cost, fill_rate


def _decayed(model: Buffered, p: Batch) -> Num:
    """What is lost in the lead time, beyond demand."""
    if is_zero(p.get("decay_rate", ZERO)):
        return ZERO
    return model.base.used_before_start(p, p.lot, ZERO, p.lead) - p.demand * p.lead


def _reorder_point(model: Model, p: Batch) -> Results:
    if isinstance(model, Buffered):
        point = without_stand_in(point_of(p, p.backlog) + _decayed(model, p))
        return {"reorder_point": point, "expected_service_level": model.service_level(p, p.backlog)}
    assert isinstance(model, RepeatingModel)
    return {"reorder_point": model.used_before_start(p, p.lot, p.backlog, p.lead_time_days / DAYS_A_YEAR) - p.backlog}


def shortage_at(model: Model, p: Batch, reorder_point: Num, safety_stock: Num = BLANK) -> Num:
    """The `shortage` that a reorder point or, failing that, a safety stock amounts to with the lot `p.lot`."""

    def work(each: Model, q: Batch) -> Results:
        if not isinstance(each, Buffered):
            return {"shortage": BLANK}
        mean = covered(q)[0]
        point = pick(is_given(q.point), q.point - _decayed(each, q), mean + q.safety)
        return {"shortage": mean - (np.floor(point + 1e-9) if q.law in WHOLE_LAWS else point)}

    return by_kind(model, p.replace(point=reorder_point, safety=safety_stock), work)["shortage"]
