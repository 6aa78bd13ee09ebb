"""A batch of items of one model: checked once, then solved or priced. Every interface goes through here."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from ..errors import NoOptimumError
from ..models.core.arrays import (
    BLANK,
    ZERO,
    Batch,
    Num,
    collapsed,
    in_chunks,
    is_blank,
    is_given,
    is_zero,
    pick,
    redo,
    some,
    take,
)
from ..models.core.findings import Findings
from ..models.core.model import Model, RepeatingModel, Results
from ..models.core.shared import DAYS_A_YEAR
from .answer import Answer
from .catalog import STOCK, UNCERTAINTY
from .description import describe, shortage_at
from .order_rules import allowed_span, check_rules, has_rules, nearest_lot, within_shelf_life
from .orders import check_stock, orders
from .policies import best_policy, best_shortage, unplanned_shortage
from .price_breaks import at_lot, with_break_table
from .textbook import plain_results
from .uncertainty.checks import NO_SAFETY_STOCK, note_limits_of_answer, with_uncertainty
from .validation import checked
from .whole_lots import by_measure, rounded_lot, whole_lot

_ROUNDING = 1e-9
ABOUT_THE_LOT = "lot"
"""The topic of notes that depend on the size of the lot."""
_LONGEST_CYCLE = 50
_LONG_CYCLE = f"The cycle is over {_LONGEST_CYCLE} years long: check the inputs' units."


class Problem:
    """Items of one model. `values` holds a `Num` for each input that is not blank throughout.

    A list works out its orders in a stage of its own, and so turns `with_orders` off.
    """

    def __init__(self, model: Model, values: Mapping[str, Any], findings: Findings, with_orders: bool = True) -> None:
        self.model, self.findings, self._with_orders = model, findings, with_orders
        if findings.size == 1:
            values = {name: value[0] if type(value) is np.ndarray else value for name, value in values.items()}
        self.values = values
        with np.errstate(all="ignore"):
            self.given = checked(model, values, findings)
            self.items = self._prepared(self.given)

    def _prepared(self, given: Batch) -> Batch:
        """The items as the model takes them, once the rules between their inputs are checked."""
        model, findings = self.model, self.findings
        model.check(given, findings)
        check_rules(given, findings)
        p = within_shelf_life(model, model.prepare(with_break_table(given, findings)), findings)
        p = p.replace(kind=ZERO, described_kind=ZERO)
        if isinstance(model, RepeatingModel) and any(each.name in self.values for each in UNCERTAINTY):
            p = with_uncertainty(p, findings)
        is_measured = by_measure(self.values.get("unit_of_measure"))
        return p.replace(charged=False, space_charge=ZERO, money_charge=ZERO, is_measured=is_measured)

    def _on_good(self, findings: Findings, p: Batch, work: Callable[[Batch], Results]) -> Results:
        if not findings.errors:
            return in_chunks(p, work)
        good = np.flatnonzero(~findings.failed())
        if not len(good):
            return {"quantity": BLANK, "shortage": BLANK, "annual_cost": BLANK, "cycle": BLANK}
        spread = {}
        for name, value in in_chunks(p.take(good), work).items():
            spread[name] = np.full(findings.size, np.nan, float if np.asarray(value).dtype.kind == "f" else object)
            spread[name][good] = value
        return spread

    def solve(self) -> Answer:
        """The cheapest allowed policy of each item."""
        model, findings = self.model, self.findings.copy()

        def best(p: Batch) -> Results:
            quantity, shortage = best_policy(model, p)
            return {"quantity": quantity, "shortage": shortage}

        with np.errstate(all="ignore"):
            if results := plain_results(model, self.values, self.items, findings):
                findings.note(results["cycle"] > _LONGEST_CYCLE, _LONG_CYCLE, ABOUT_THE_LOT)
                return Answer(model, results, findings)
            policy = self._on_good(findings, self.items, best)
            if isinstance(model, RepeatingModel):
                p = self.items.replace(known_backlog=policy["shortage"])
                policy["whole"] = whole_lot(
                    p, policy["quantity"], model.is_smooth, lambda q: in_chunks(q, best)["quantity"]
                )
            findings.fail(
                policy["quantity"] == np.inf,
                lambda row: NoOptimumError(f"There is no best lot: {model.why_endless(self.items.take(row))}."),
            )
            self.note_rules(policy["quantity"], policy.get("whole", BLANK), findings)
            return self.answer(policy["quantity"], policy["shortage"], findings, policy.get("whole"))

    def note_rules(self, lot: Num, whole: Num, findings: Findings) -> None:
        """Say which order rule holds each lot where it is."""
        p = self.items
        if not some(has_rules(p)):
            return
        findings.note(lot == p.min_quantity, "The lot is at min_quantity.")
        findings.note(lot == self.given.max_quantity, "The lot is at max_quantity.")
        findings.note(
            (p.max_quantity == p.shelf_lot) & (lot >= allowed_span(p)[1]),
            "The lot is the most that is used up within the shelf life.",
        )
        findings.note(
            whole > np.fmin(self.given.max_quantity, p.shelf_lot) * (1 + _ROUNDING),
            "No whole lot fits the rules: whole_quantity is above them.",
        )

    def evaluate(
        self, quantity: Num = BLANK, cycle: Num | None = None, shortage: Num | None = ZERO, reorder_point: Num = BLANK
    ) -> Answer:
        """The results of the user's own policy: a `quantity` or a `cycle`, and a `shortage` (None for the best).

        Under uncertain demand the policy has a `reorder_point`, which is the best for the lot if nothing says it.
        """
        model, p, findings = self.model, self.items, self.findings.copy()
        name, asked = ("quantity", quantity) if cycle is None else ("cycle", cycle)
        if findings.size == 1:
            asked, shortage, reorder_point = take(asked, 0), take(shortage, 0), take(reorder_point, 0)
        with np.errstate(all="ignore"):
            findings.refuse(~((asked > 0) & (asked < np.inf)), name + " is {value}: it must be above 0.", value=asked)
            if some(is_given(reorder_point)):
                p = self._with_point(reorder_point, shortage, findings)
            planned = ZERO if shortage is None else pick(p.kind > 0, ZERO, shortage)
            quantity = asked if cycle is None else model.quantity_for(p, asked, planned)
            p = p.replace(lot=quantity, point=reorder_point)
            if shortage is not None:
                p = p.replace(backlog=self._feasible(p, shortage, findings))
            policy = partial(self._shortage_of, is_said=shortage is not None)
            shortage = self._on_good(findings, at_lot(p, quantity), policy)["shortage"]
            findings.note(
                abs(nearest_lot(p, quantity) - quantity) > _ROUNDING * quantity,
                "This lot breaks the order rules.",
                ABOUT_THE_LOT,
            )
            answer = self.answer(quantity, shortage, findings, items=p)
            findings.note(
                abs(answer.column(name) - asked) > 1e-6 * asked,
                f"This {name} does not fit the horizon a whole number of times, so the nearest that does is priced.",
            )
            return answer

    def _with_point(self, point: Num, shortage: Num | None, findings: Findings) -> Batch:
        """The items, with those that have a reorder point priced as under uncertain demand, whatever else they lack."""
        has_point = is_given(point)
        findings.refuse(abs(point) == np.inf, "reorder_point is {point}: it must be a finite number.", point=point)
        findings.refuse(
            has_point & is_blank(self.items.get("lead_time_days", BLANK)),
            "reorder_point is {point}: it needs lead_time_days, and a model with a repeating cycle.",
            point=point,
        )
        if shortage is not None:
            findings.refuse(has_point & (shortage > 0), "Both shortage and reorder_point are given: give one.")
        if not isinstance(self.model, RepeatingModel):
            return self.items
        findings.forget(NO_SAFETY_STOCK, has_point)
        p = with_uncertainty(self.items, Findings(findings.size))
        return p.replace(kind=collapsed(pick(has_point, p.law_kind, p.kind)))

    def _shortage_of(self, p: Batch, is_said: bool) -> Results:
        model = self.model
        if not is_said:
            return {"shortage": best_shortage(model, p, p.lot)}
        is_open = (p.kind > 0) & (p.backlog == 0) & is_blank(p.point)
        found = redo(is_open, p, lambda q: (unplanned_shortage(model, q, q.lot),), (p.backlog,))
        return {"shortage": redo(is_given(p.point), p, lambda q: (shortage_at(model, q, q.point),), found)[0]}

    def _feasible(self, p: Batch, shortage: Num, findings: Findings) -> Num:
        largest = pick(p.kind > 0, np.inf, self.model.largest_shortage(p, p.lot))
        findings.refuse(~(shortage >= 0), "shortage is {S}: it must be 0 or more.", S=shortage)
        findings.refuse(
            (shortage > 0) & (largest == 0),
            "shortage is {S}: it must be 0, because backorders need a backorder_cost and a model that has one.",
            S=shortage,
        )
        findings.refuse(
            shortage > largest * (1 + _ROUNDING),
            "shortage is {S}: it must be at most {largest}, the deepest backlog that this lot can clear.",
            S=shortage, largest=largest,
        )  # fmt: skip
        return shortage if is_zero(shortage) else np.minimum(shortage, largest)

    def answer(
        self, quantity: Num, shortage: Num, findings: Findings, whole: Num | None = None, items: Batch | None = None
    ) -> Answer:
        """All results of a policy that is known to be feasible. Adds to `findings`. `whole` is the whole lot."""
        p = items or self.items
        with np.errstate(all="ignore"):
            self._refuse_lost(findings, quantity + shortage)
            results = self._on_good(findings, p.replace(lot=quantity, backlog=shortage), partial(describe, self.model))
            self._refuse_lost(findings, results["annual_cost"] + results["cycle"])
            if isinstance(self.model, RepeatingModel):
                results["whole_quantity"] = rounded_lot(p, quantity) if whole is None else whole
                if any(each.name in self.values for each in STOCK):
                    check_stock(self.given, findings)
                    results |= orders(self.given, results) if self._with_orders else {}
            if not is_zero(p.kind):
                note_limits_of_answer(p.replace(lot=quantity, backlog=shortage), results, findings)
            findings.note(results["cycle"] > _LONGEST_CYCLE, _LONG_CYCLE, ABOUT_THE_LOT)
            findings.note(
                p.get("lead_time_days", BLANK) > results["cycle"] * DAYS_A_YEAR,
                "The lead time is longer than the cycle, so reorder_point counts stock on order too.",
                ABOUT_THE_LOT,
            )
        return Answer(self.model, results, findings)

    @staticmethod
    def _refuse_lost(findings: Findings, value: Num) -> None:
        findings.refuse(
            ~(abs(value) < np.inf),
            "These inputs are too large, too small or too far apart to calculate with: check their units.",
        )
