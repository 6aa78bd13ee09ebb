"""What a model must provide. Everything above `models` works through these two classes."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

import numpy as np

from ...errors import show
from .arrays import BLANK, NONE, ONE, ZERO, Batch, Mask, Num, is_blank, is_given, is_zero, pick, redo, some
from .declarations import Input, Output
from .findings import Findings
from .roots import find_root
from .shared import COST_PARTS, check_common

Results = dict[str, Num]


class Model(ABC):
    """One model's declaration and arithmetic. A policy is a lot `quantity` and a largest backlog `shortage`."""

    name: ClassVar[str]
    class_name: ClassVar[str]
    title: ClassVar[str]
    source: ClassVar[str]
    cost: ClassVar[str] = ""
    """What is minimised, in the inputs' symbols, for `help()`."""
    position: ClassVar[int] = 100
    """Where the model comes in lists."""
    inputs: ClassVar[tuple[Input, ...]]
    extra_outputs: ClassVar[tuple[Output, ...]] = ()
    example: ClassVar[Mapping[str, float | str]]
    """Inputs for calculators and docs."""
    takes_price_breaks: ClassVar[bool] = False
    is_smooth: ClassVar[bool] = True
    """Whether the cost is one formula for every lot, rather than pieces."""

    corner_names: ClassVar[tuple[str, ...]] = ()
    """The keys of `corners`."""

    def corners(self, p: Batch) -> dict[str, tuple[str, Num]]:
        """For one item, each cycle at which the cost passes from one piece to the next, after its symbol."""
        return {}

    def check(self, given: Batch, findings: Findings) -> None:
        """Apply the rules between inputs, and note what the reader should know about them."""
        check_common(self.inputs, given, findings)

    def prepare(self, given: Batch) -> Batch:
        """Resolve the blanks, and add what the formulas share.

        `busy` is D / P and `idle` the rest of 1. `carry` is how fast the holding cost follows the unit price.
        `charge` is a yearly price on each unit of peak stock, by which shared limits steer the optimum.
        """
        D, P, h, F = given.demand, given.production_rate, given.holding_cost, given.carrying_rate
        price = pick(is_blank(given.unit_cost), ZERO, given.unit_cost)
        cost = price + given.get("running_cost", ZERO)
        at_once, carry = is_blank(P), ZERO
        if some(is_given(F)):
            h, carry = (
                pick(is_blank(h), F * cost, h),
                pick(is_blank(F), ZERO, pick(is_given(h) & (cost > 0), h / cost, F)),
            )
        return given.replace(
            unit_cost=price,
            holding_cost=h,
            carry=carry,
            busy=pick(at_once, ZERO, D / P),
            idle=pick(at_once, ONE, (P - D) / P),
            charge=ZERO,
        )

    @abstractmethod
    def optimum(self, p: Batch) -> tuple[Num, Num]:
        """The cheapest policy. The quantity is infinite where the cost never stops falling."""

    @abstractmethod
    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        """The results of a policy. Cost parts that are always 0, and `annual_cost`, may be left out."""

    @abstractmethod
    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        """Times and net finished stock of one item, every corner included."""

    def quantity_for(self, p: Batch, cycle: Num, shortage: Num) -> Num:
        """The lot that lasts `cycle` years."""
        return p.demand * cycle

    def level_demand(self, p: Batch) -> Num:
        """The steady demand whose purchases are worth as much as those of the real one."""
        return p.demand

    def largest_shortage(self, p: Batch, quantity: Num) -> Num:
        """The deepest backlog that the lot can clear."""
        return ZERO

    def best_shortage(self, p: Batch, quantity: Num) -> Num:
        """The cheapest backlog for the lot."""
        return ZERO

    def textbook_quantity(self, p: Batch) -> Num:
        """The classic EOQ, or the classic EPQ where there is a production rate."""
        return np.sqrt(2 * p.setup_cost * p.demand / (p.holding_cost * p.idle))

    def schedule(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        """The runs of one item's plan. A repeating cycle has one."""
        results = self.price(p, quantity, shortage)
        run = {"run": 1, "start": 0.0, "quantity": quantity, "run_time": results["run_time"]}
        run |= {"max_stock": results["max_stock"], "end": results["cycle"]}
        return {name: np.array([value]) for name, value in run.items()}

    def why_endless(self, p: Batch) -> str:
        """Why one item has no finite best lot."""
        return f"holding_cost is {show(p.holding_cost)}, and nothing else makes a larger lot dearer"

    def results(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        """`price`, completed with the total and the parts that this model lacks."""
        results = {"quantity": quantity, "shortage": shortage, **self.price(p, quantity, shortage)}
        parts = [results.setdefault(part.name, ZERO) for part in COST_PARTS]
        results["annual_cost"] = sum((part for part in parts[1:] if not is_zero(part)), parts[0])
        return results

    def charged_cost(self, p: Batch, quantity: Num, shortage: Num) -> Num:
        """What a policy is chosen by: its annual cost, plus the charge on its peak stock."""
        results = self.results(p, quantity, shortage)
        return results["annual_cost"] + p.charge * results["max_stock"]


class Balance(NamedTuple):
    """The first-order condition at one lot: the cost's slope is `weight` x (`setup` - the real setup cost)."""

    setup: Num
    """The setup cost at which this lot would be the best."""
    weight: Num


class RepeatingModel(Model):
    """A model whose one cycle repeats. Its cost falls and then rises with the lot, which order rules rely on."""

    @abstractmethod
    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        """The slope of annual cost plus `charge` x peak stock, where `shortage` is the best for the lot.

        Unlike the cost, the slope is not swamped by purchases and is not flat near the optimum.
        """

    def slopes(self, p: Batch, quantity: Num, shortage: Num, at_fixed_stock: Mask) -> tuple[Balance, Num]:
        """The slope in the lot, at a fixed backlog or stock, and that in the backlog. Only backorders need more."""
        return self.balance(p, quantity, self.best_shortage(p, quantity)), ONE

    @abstractmethod
    def first_guess(self, p: Batch) -> Num:
        """A lot near the best; infinite if there is no best."""

    def first_policy(self, p: Batch) -> tuple[Num, Num]:
        """The same where backorders count, and the backlog as a share of the largest."""
        return self.first_guess(p), ZERO

    def optimum(self, p: Batch) -> tuple[Num, Num]:
        guess = self.first_guess(p)
        return redo(guess < np.inf, p.replace(guess=guess), self.search, (guess, ZERO))

    def imbalance(self, p: Batch, log_quantity: Num) -> Num:
        """Below 0 where the cost falls with the lot. For the classic EOQ it is a line of slope 2."""
        quantity = np.exp(log_quantity)
        setup = self.balance(p, quantity, self.best_shortage(p, quantity)).setup
        return np.log(pick(setup < 0, ZERO, setup) / p.setup_cost)

    def search(self, p: Batch) -> tuple[Num, Num]:
        """The policy that balances setups against the rest, searched for from `p.guess`."""

        start = np.log(p.guess)
        root = find_root(self.imbalance, p, start, start - 200, start + 200, 2.0, smooth=True)
        quantity = pick(abs(root - start) < 199, np.exp(root), BLANK)
        return quantity, self.best_shortage(p, quantity)

    def used_before_start(self, p: Batch, quantity: Num, shortage: Num, years: Num) -> Num:
        """The good units that leave stock in the `years` before a cycle starts."""
        return p.demand * years

    def swing(self, p: Batch, quantity: Num) -> tuple[Num, Num]:
        """The peak good stock of a lot with no backlog, and its slope in the lot."""
        return quantity * p.idle, p.idle

    def on_top_of(self, p: Batch, floor: Num) -> Batch:
        """The items when their cycle stands on `floor` units of other stock, which takes up room first."""
        return p

    def crowding(self, p: Batch, quantity: Num) -> Num:
        """What one more unit of that floor adds a year, beyond its own plain holding cost."""
        return ZERO

    def may_have_several_minima(self, p: Batch) -> Mask:
        """Which items' cost may have two minima among the lots up to about `reach`, or beyond it.

        `charge`, and an incremental discount's `premium`, can bring that about too.
        """
        return NONE

    def may_miss_a_dip(self, p: Batch) -> Mask:
        """For which of them `optimum` may find the wrong one."""
        return self.may_have_several_minima(p)


def perpetuity(annual_parts: Mapping[str, Num], rate: Num) -> Num:
    """The present value of paying the parts for ever; blank at a rate of 0."""
    return BLANK if is_zero(rate) else pick(rate > 0, sum(annual_parts.values()) / rate, BLANK)


def sawtooth(p: Batch, quantity: Num) -> tuple[Num, Num]:
    """The stock curve of the classic EPQ."""
    cycle = quantity / p.demand
    return np.array([0.0, p.busy * cycle, cycle]), np.array([0.0, p.idle * quantity, 0.0])
