"""A batch of items of one model: checked once, then solved or priced. Every interface goes through here."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..errors import NoOptimumError
from ..models.core.arrays import BLANK, ZERO, Batch, Num, in_chunks, is_given, is_zero, pick, redo, some, take
from ..models.core.findings import Findings
from ..models.core.model import Model, RepeatingModel, Results
from ..models.core.shared import DAYS_A_YEAR
from .answer import Answer
from .lots import cheapest_policy
from .order_rules import allowed_span, check_rules, has_rules, nearest_lot, within_shelf_life
from .price_breaks import at_lot, with_break_table
from .validation import checked
from .whole_lots import by_measure, rounded_lot, whole_lot

_ROUNDING = 1e-9
_SAME_COST = 1e-13  # costs this close differ only by rounding


class Problem:
    """Items of one model. `values` holds a `Num` for each input that is not blank throughout."""

    def __init__(self, model: Model, values: Mapping[str, Any], findings: Findings) -> None:
        self.model, self.findings = model, findings
        if findings.size == 1:
            values = {name: value[0] if type(value) is np.ndarray else value for name, value in values.items()}
        self.values = values
        with np.errstate(all="ignore"):
            self.given = given = checked(model, values, findings)
            model.check(given, findings)
            check_rules(given, findings)
            prepared = within_shelf_life(model, model.prepare(with_break_table(given, findings)), findings)
        is_measured = by_measure(values.get("unit_of_measure"))
        self.items = prepared.replace(charged=False, space_charge=ZERO, money_charge=ZERO, is_measured=is_measured)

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
            quantity, shortage = cheapest_policy(model, p)
            if not isinstance(model, RepeatingModel):
                return {"quantity": quantity, "shortage": shortage}
            whole = whole_lot(p, quantity, model.is_smooth, lambda q: cheapest_policy(model, q)[0])
            return {"quantity": quantity, "shortage": shortage, "whole": whole}

        with np.errstate(all="ignore"):
            policy = self._on_good(findings, self.items, best)
            endless = policy["quantity"] == np.inf
            for row in np.flatnonzero(np.broadcast_to(endless, findings.size)).tolist() if some(endless) else ():
                why = model.why_endless(self.items.take(row))
                findings.errors.setdefault(row, NoOptimumError(f"There is no best lot: {why}."))
            if some(has_rules(self.items)):
                self._note_rules(policy["quantity"], policy.get("whole", BLANK), findings)
            return self.answer(policy["quantity"], policy["shortage"], findings, policy.get("whole"))

    def _note_rules(self, lot: Num, whole: Num, findings: Findings) -> None:
        p = self.items
        findings.note(lot == p.min_quantity, "The lot is at min_quantity.")
        findings.note(lot == self.given.max_quantity, "The lot is at max_quantity.")
        findings.note(
            (p.max_quantity == p.shelf_lot) & (lot >= allowed_span(p)[1]),
            "The lot is the most that is used up within the shelf life.",
        )
        findings.note(
            whole > p.max_quantity * (1 + _ROUNDING), "No whole lot fits the rules: whole_quantity is above them."
        )

    def evaluate(self, quantity: Num = BLANK, cycle: Num | None = None, shortage: Num | None = ZERO) -> Answer:
        """The results of the user's own policy: a `quantity` or a `cycle`, and a `shortage` (None for the best)."""
        model, p, findings = self.model, self.items, self.findings.copy()
        name, asked = ("quantity", quantity) if cycle is None else ("cycle", cycle)
        if findings.size == 1:
            asked, shortage = take(asked, 0), take(shortage, 0)
        with np.errstate(all="ignore"):
            findings.refuse(~((asked > 0) & (asked < np.inf)), name + " is {value}: it must be above 0.", value=asked)
            if cycle is not None:
                quantity = model.quantity_for(p, asked, ZERO if shortage is None else shortage)
            else:
                quantity = asked
            if shortage is None:
                shortage = self._on_good(
                    findings,
                    at_lot(p, quantity).replace(lot=quantity),
                    lambda q: {"shortage": model.best_shortage(q, q.lot)},
                )["shortage"]
            else:
                shortage = self._feasible(quantity, shortage, findings)
            findings.note(
                abs(nearest_lot(p, quantity) - quantity) > _ROUNDING * quantity, "This lot breaks the order rules."
            )
            answer = self.answer(quantity, shortage, findings)
            findings.note(
                abs(answer.column(name) - asked) > 1e-6 * asked,
                f"This {name} does not fit the horizon a whole number of times, so the nearest that does is priced.",
            )
            return answer

    def _feasible(self, quantity: Num, shortage: Num, findings: Findings) -> Num:
        largest = self.model.largest_shortage(self.items, quantity)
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

    def answer(self, quantity: Num, shortage: Num, findings: Findings, whole: Num | None = None) -> Answer:
        """All results of a policy that is known to be feasible. Adds to `findings`. `whole` is the whole lot."""
        p = self.items
        with np.errstate(all="ignore"):
            self._refuse_lost(findings, quantity + shortage)
            results = self._on_good(findings, p.replace(lot=quantity, backlog=shortage), self._describe)
            self._refuse_lost(findings, results["annual_cost"] + results["cycle"])
            if isinstance(self.model, RepeatingModel):
                results["whole_quantity"] = rounded_lot(p, quantity) if whole is None else whole
            findings.note(results["cycle"] > 50, "The cycle is over 50 years long: check the inputs' units.")
            findings.note(
                p.get("lead_time_days", BLANK) > results["cycle"] * DAYS_A_YEAR,
                "The lead time is longer than the cycle, so reorder_point counts stock on order too.",
            )
        return Answer(self.model, results, findings)

    @staticmethod
    def _refuse_lost(findings: Findings, value: Num) -> None:
        findings.refuse(
            ~(abs(value) < np.inf),
            "These inputs are too large, too small or too far apart to calculate with: check their units.",
        )

    def _describe(self, p: Batch) -> Results:
        model, paying = self.model, at_lot(p, p.lot)
        results = model.results(paying, p.lot, p.backlog)
        cost = results["annual_cost"]

        def priced(lot: Num) -> tuple[Num, Num, Num]:
            def work(q: Batch) -> tuple[Num, Num]:
                other = model.results(at_lot(q, q.other), q.other, ZERO)
                return other["quantity"], other["annual_cost"]

            lot, its_cost = redo((lot > 0) & (lot < np.inf), p.replace(other=lot), work, (BLANK, BLANK))
            its_cost = pick(abs(its_cost) < np.inf, its_cost, BLANK)
            return lot, its_cost, pick(abs(its_cost - cost) <= _SAME_COST * abs(cost), ZERO, its_cost - cost)

        textbook = priced(nearest_lot(p, model.textbook_quantity(p)))
        results["textbook_quantity"], results["textbook_cost"], results["textbook_saving"] = textbook
        if isinstance(model, RepeatingModel):
            results["price_paid"] = paying.unit_cost
            _, results["current_cost"], results["saving"] = priced(p.current_quantity)
            if some(is_given(p.lead_time_days)):
                used = model.used_before_start(p, p.lot, p.backlog, p.lead_time_days / DAYS_A_YEAR)
                results["reorder_point"] = used - p.backlog
        return results
