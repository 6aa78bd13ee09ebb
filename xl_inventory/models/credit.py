"""Supplier and customer credit, with own and rented storage (Huang 2006; Yen, Lin and Lee 2018).

With I the finished stock and C(t) the units that customers have paid for by time t,

    T x annual cost = A + c Q + hm Q tp / 2 + ho (area of min(I, W)) + hr (area of I above W)
                      + c Ip (area of I after M) - s Ie (area of C from N to M)

Its second derivative in T is constant between breakpoints and never negative, so the optimum needs no iteration.
"""

from dataclasses import replace
from types import MappingProxyType

import numpy as np

from ..errors import show
from .core.arrays import BLANK, ZERO, Batch, Mask, Num, clamp, is_blank, is_given, pick, shared
from .core.declarations import Input, Output
from .core.findings import Findings
from .core.model import Balance, RepeatingModel, Results, sawtooth
from .core.shared import COMMON_INPUTS, DAYS_A_YEAR, MATERIAL_HOLDING_COST

_NEVER = shared(1e150)  # a breakpoint that no cycle reaches, and whose square is finite
_TIMING = (
    "no supplier credit",
    "the lot is sold before customers start paying",
    "customers pay for the whole lot before the supplier is due",
    "the lot is sold, but not all paid for, when the supplier is due",
    "stock is left when the supplier is due",
    "the run is still on when the supplier is due",
)
_REGIMES = np.array([f"{space}; {timing}" for space in ("Own space", "Rents space") for timing in _TIMING], object)
RENTED_STOCK = Output("rented_stock", "units", "Peak stock above the own warehouse's capacity", "units")


def check_capacity(given: Batch, findings: Findings) -> None:
    """A capacity and the cost above it go together."""
    W, hr = given.capacity, given.rented_holding_cost
    findings.refuse(
        is_given(W) & is_blank(hr),
        "rented_holding_cost is blank, but capacity is {W}: say what stock above capacity costs to hold.",
        W=W,
    )
    findings.note(is_blank(W) & is_given(hr), "rented_holding_cost is not used, because capacity is blank.")


def with_terms(p: Batch) -> Batch:
    """The supplier is `due` then, and takings earn interest on sales made from `earn_from` to `earn_to`."""
    M = p.supplier_days / DAYS_A_YEAR
    N, fixed = np.minimum(p.customer_days / DAYS_A_YEAR, M), p.chose("customer_terms", "fixed")
    return p.replace(
        selling_price=pick(is_blank(p.selling_price), p.unit_cost, p.selling_price),
        rented_holding_cost=pick(is_blank(p.capacity), ZERO, p.rented_holding_cost),
        overflow=ZERO,
        due=M,
        due_in_run=pick(p.busy > 0, M / p.busy, _NEVER),
        earn_from=pick(fixed, N, ZERO),
        earn_to=pick(fixed, M, M - N),
    )


def extra_rent(p: Batch) -> Num:
    """What a unit costs a year in rented space, beyond what it does in own space."""
    return pick(is_blank(p.capacity), ZERO, p.rented_holding_cost - p.holding_cost)


class Credit(RepeatingModel):
    """Supplier and customer credit, with own and rented storage."""

    name, class_name, position = "credit", "Credit", 5
    title = "Trade credit and a full warehouse"
    source = "Huang 2006; Yen, Lin and Lee 2018"
    cost = """
        The supplier is paid after M and customers pay after N. Stock I above the capacity W is in a rented store.
        With C for the units that customers have paid for, and a run that lasts tp:

            T annual_cost = A + c Q + hm Q tp / 2 + h (area of I up to W) + hr (area of I above W)
                            + c Ip (area of I after M) - s Ie (area of C from N to M)
    """
    takes_price_breaks, is_smooth = True, False
    corner_names = ("capacity", "customer", "supplier", "run")
    # fmt: off
    inputs = (
        *COMMON_INPUTS,
        Input("capacity", "W", "units", "What the own warehouse holds", "unlimited", None),
        Input("rented_holding_cost", "hr", "money per unit a year", "Holding cost of stock above capacity",
              "not allowed with a capacity", None, short="rented_cost"),
        replace(MATERIAL_HOLDING_COST, symbol="hm"),
        Input("selling_price", "s", "money per unit", "Price that customers pay", "the same as unit_cost", None,
              short="sell_price"),
        Input("interest_charged", "Ip", "share a year", "Interest on stock still held after the supplier is due",
              kind="share", needs_unit_cost=True, short="int_charged"),
        Input("interest_earned", "Ie", "share a year", "Interest on takings banked before the supplier is due",
              kind="share", needs_unit_cost=True, short="int_earned"),
        Input("supplier_days", "M", "days", "Credit that the supplier gives", short="supp_days"),
        Input("customer_days", "N", "days", "Credit that customers get", short="cust_days"),
        Input("customer_terms", "", "", "fixed: all pay on day N of the cycle, or at once after it; "
              "rolling: each pays N days after buying", "rolling", "rolling", kind="choice",
              choices=("rolling", "fixed"), short="terms"),
    )
    extra_outputs = (
        RENTED_STOCK,
        Output("regime", "", "Where the cycle lies among the credit dates, and whether space is rented", "text"),
    )
    example = MappingProxyType({
        "demand": 3500, "setup_cost": 1200, "holding_cost": 3, "unit_cost": 10, "production_rate": 5000,
        "capacity": 400, "rented_holding_cost": 6, "material_holding_cost": 1, "selling_price": 30,
        "interest_charged": 0.3, "interest_earned": 0.1, "supplier_days": 100, "customer_days": 50,
        "customer_terms": "rolling",
    })
    # fmt: on

    def check(self, given: Batch, findings: Findings) -> None:
        super().check(given, findings)
        check_capacity(given, findings)
        W, hr = given.capacity, given.rented_holding_cost
        ho = pick(is_blank(given.holding_cost), given.carrying_rate * given.unit_cost, given.holding_cost)
        fixed = given.customer_terms == "fixed"
        for where, case in (
            (is_given(W) & (hr < ho), "rented space that is cheaper than own space (own space is still filled first)"),
            (given.selling_price < given.unit_cost, "a selling price below unit_cost"),
            (given.customer_days > given.supplier_days, "longer credit for customers than from the supplier"),
            (fixed & (given.interest_earned > given.interest_charged), "earning more interest than is charged"),
            (fixed & is_given(given.production_rate), "fixed terms with a production rate"),
        ):
            findings.note(where, f"The papers do not cover {case}; the same cost is minimised.")

    def prepare(self, given: Batch) -> Batch:
        """`full` is the cycle that fills W."""
        p = with_terms(super().prepare(given))
        return p.replace(full=pick(is_blank(p.capacity), _NEVER, p.capacity / (p.demand * p.idle)))

    def corners(self, p: Batch) -> dict[str, tuple[str, Num]]:
        found = {
            "capacity": ("W/(D\N{GREEK SMALL LETTER RHO})" if p.busy else "W/D", p.full),
            "customer": ("N", p.earn_from) if p.customer_terms == "fixed" else ("M-N", p.earn_to),
            "run": ("PM/D", p.due_in_run),
            "supplier": ("M", p.due),
        }
        return {name: corner for name, corner in found.items() if 0 < corner[1] < _NEVER}

    def on_top_of(self, p: Batch, floor: Num) -> Batch:
        """`overflow` is the part of the floor that is itself in rented space."""
        room = np.maximum(p.capacity - floor, 0.0)
        full = pick(is_blank(room), _NEVER, room / (p.demand * p.idle))
        return p.replace(full=full, overflow=np.fmax(floor - p.capacity, 0.0))

    def crowding(self, p: Batch, quantity: Num) -> Num:
        return extra_rent(p) * np.maximum(1 - p.full * p.demand / quantity, 0.0)

    def _bends(self, p: Batch) -> list[tuple[Num, Num, Num]]:
        """The second derivative of a cycle's cost, as terms (size, from T, to T)."""
        D, owed = p.demand, p.unit_cost * p.interest_charged
        return [
            (D * (p.material_holding_cost * p.busy + 2 * p.charge * p.idle), ZERO, _NEVER),
            (D * p.idle * p.holding_cost, ZERO, p.full),
            (D * p.idle * p.rented_holding_cost, p.full, _NEVER),
            (D * owed, p.due, p.due_in_run),
            (D * p.idle * owed, p.due_in_run, _NEVER),
            (D * p.selling_price * p.interest_earned, p.earn_from, p.earn_to),
        ]

    @staticmethod
    def _balancing_setup(bends: list[tuple[Num, Num, Num]], T: Num) -> Num:
        ends = ((size, start, clamp(T, start, end)) for size, start, end in bends)
        return sum((size * (end - start) * (end + start) for size, start, end in ends), ZERO) / 2

    def balance(self, p: Batch, quantity: Num, shortage: Num) -> Balance:
        T = quantity / p.demand
        return Balance(self._balancing_setup(self._bends(p), T), 1 / (T * quantity))

    def first_guess(self, p: Batch) -> Num:
        """Exact: the cost is a / T + b T + constant after the last breakpoint at which it is still falling."""
        bends = self._bends(p)
        last = spent = ZERO
        for point in (p.full, p.due, p.due_in_run, p.earn_from, p.earn_to):
            setup = self._balancing_setup(bends, point)
            later = (setup < p.setup_cost) & (point > last) & (point < _NEVER)
            last, spent = pick(later, point, last), pick(later, setup, spent)
        bend = sum(pick((start <= last) & (last < end), size, ZERO) for size, start, end in bends)
        return p.demand * np.sqrt(last * last + 2 * (p.setup_cost - spent) / bend)

    def optimum(self, p: Batch) -> tuple[Num, Num]:
        return self.first_guess(p), ZERO

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        D, M, T = p.demand, p.due, quantity / p.demand
        own = np.minimum(T, p.full)
        over = T - own
        held = D * p.idle * (p.holding_cost * own * (T + over) + p.rented_holding_cost * over * over) / 2
        held = held + extra_rent(p) * p.overflow * T
        late = clamp(T, M, p.due_in_run)
        beyond = np.maximum(T - late, 0.0)
        financed = D * ((late - M) ** 2 / 2 + (late - M) * beyond + p.idle * beyond * beyond / 2)
        sold = clamp(T, p.earn_from, p.earn_to)
        banked = D * ((sold - p.earn_from) * (sold + p.earn_from) / 2 + T * (p.earn_to - sold))
        timing = pick(M > 0, 1 + 1 * (p.earn_from <= T) + (p.earn_to < T) + (T > M) + (p.due_in_run < T), 0)
        return {
            "annual_setup": p.setup_cost / T,
            "annual_purchase": p.unit_cost * D,
            "annual_holding": held / T + p.material_holding_cost * quantity * p.busy / 2,
            "annual_interest": (
                p.unit_cost * p.interest_charged * financed - p.selling_price * p.interest_earned * banked
            ) / T,
            "cycle": T,
            "max_stock": quantity * p.idle,
            "run_time": p.busy * T,
            "present_value": BLANK,
            "rented_stock": D * p.idle * over + p.overflow,
            "regime": _REGIMES[timing + len(_TIMING) * (over > 0)],
        }  # fmt: skip

    def may_have_several_minima(self, p: Batch) -> Mask:
        """A falling average price can bend the cost of own space, or of interest during a run, the wrong way."""
        cheap_rent = is_given(p.capacity) & (p.rented_holding_cost < p.carry * p.premium / p.capacity)
        dear_start = (p.due > 0) & (p.unit_cost * p.demand * p.due_in_run < p.busy * p.premium)
        return cheap_rent | dear_start

    def why_endless(self, p: Batch) -> str:
        if is_given(p.capacity):
            return f"rented_holding_cost is {show(p.rented_holding_cost)}, and nothing else makes a larger lot dearer"
        return super().why_endless(p)

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        return sawtooth(p, quantity)


MODEL = Credit()
