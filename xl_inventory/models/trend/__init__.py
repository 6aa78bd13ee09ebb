"""Growing or falling demand over a fixed horizon (Oganezov 2006, chapter 4).

Demand is D + b t. The horizon is cut into equal cycles; each makes its own demand, has the cash flows of `epq`, and
opens and closes with the same backlog. A policy's `quantity` is its first run's, which fixes the number of runs.
"""

from dataclasses import replace
from types import MappingProxyType

import numpy as np

from ...errors import show
from ..core.arrays import BLANK, ENDLESS, ZERO, Batch, Num, is_blank, pick, redo
from ..core.declarations import POSITIVE, REQUIRED, Input, Output, Range
from ..core.findings import Findings
from ..core.integrals import level, parabola, rising
from ..core.model import Model, Results
from ..core.shared import (
    BACKORDER_COST,
    BACKORDER_FEE,
    COMMON_INPUTS,
    DISCOUNT_RATE,
    RUNNING_COST,
    check_backorders,
    with_backorders,
)
from .runs import Runs, deepest_backlog, peak_of_run
from .search import MOST_CYCLES, best_backlog, best_cycles, in_slices


class Trend(Model):
    """Growing or falling demand over a fixed horizon."""

    name, class_name, position = "trend", "Trend", 2
    title = "Growing or falling demand"
    source = "Oganezov 2006, chapter 4"
    cost = """
        Demand is D + b t over a horizon H, which is cut into m equal cycles. Each makes its own demand Q, and
        has stock I and a backlog B of at most S. With [f] for the integral of f(t) e^(-rt) over a cycle:

            V = A + c Q + c2 P [1 during the run] + h [I] + K [B] + K0 S
            present_value = the sum of the cycles' V, each discounted from its start

        annual_cost is the level payment over H that is worth as much.
    """
    # fmt: off
    inputs = (
        *COMMON_INPUTS,
        replace(DISCOUNT_RATE, allowed=Range()),
        RUNNING_COST,
        BACKORDER_COST,
        BACKORDER_FEE,
        Input("demand_growth", "b", "units a year, each year", "Yearly change in demand; negative if it falls",
              allowed=Range()),
        Input("horizon", "H", "years", "Length of the plan", REQUIRED, None, POSITIVE),
    )
    extra_outputs = (Output("cycles", "runs", "Number of runs in the horizon", "count", cell_suffix="CYCLES"),)
    example = MappingProxyType({
        "demand": 1500, "setup_cost": 50, "carrying_rate": 0.15, "unit_cost": 2, "production_rate": 4500,
        "discount_rate": 0.08, "backorder_cost": 1, "demand_growth": 300, "horizon": 5,
    })
    # fmt: on

    def check(self, given: Batch, findings: Findings) -> None:
        super().check(given, findings)
        check_backorders(given, findings)
        b, H, P = given.demand_growth, given.horizon, given.production_rate
        last = given.demand + b * H
        opening = "demand_growth is {b}, which takes demand to {last} by the horizon of {H} years: it must stay "
        findings.refuse(last <= 0, opening + "above 0.", b=b, last=last, H=H)
        findings.refuse(last >= P, opening + "below production_rate ({P}).", b=b, last=last, H=H, P=P)

    def prepare(self, given: Batch) -> Batch:
        """`pace` is the years it takes to make one unit."""
        p = with_backorders(super().prepare(given))
        return p.replace(
            pace=pick(is_blank(p.production_rate), ZERO, 1 / p.production_rate),
        )

    def quantity_for(self, p: Batch, cycle: Num, shortage: Num) -> Num:
        T = np.minimum(cycle, p.horizon)
        return (p.demand + p.demand_growth * T / 2) * T + p.demand * (cycle - T)

    def _cycles(self, p: Batch, quantity: Num) -> Num:
        """The whole number of runs whose first lot is nearest to `quantity`."""
        D = p.demand
        T = 2 * quantity / (D + np.sqrt(np.maximum(D * D + 2 * p.demand_growth * quantity, 0.0)))
        return np.fmin(np.fmax(np.round(p.horizon / T), 1.0), MOST_CYCLES)

    def level_demand(self, p: Batch) -> Num:
        r, H = p.discount_rate, p.horizon
        return p.demand + p.demand_growth * H * H * rising(r, H) / level(r, H)

    def largest_shortage(self, p: Batch, quantity: Num) -> Num:
        return pick(p.backorders, deepest_backlog(p, self._cycles(p, quantity)), ZERO)

    def best_shortage(self, p: Batch, quantity: Num) -> Num:
        return in_slices(p.replace(cycles=self._cycles(p, quantity)), lambda q: (best_backlog(q),))[0]

    def textbook_quantity(self, p: Batch) -> Num:
        """The first run of a plan with the textbook's cycle for the horizon's mean demand."""
        mean = p.demand + p.demand_growth * p.horizon / 2
        cycle = np.sqrt(2 * p.setup_cost / (mean * p.holding_cost * (1 - mean * p.pace)))
        return pick(p.horizon / cycle <= MOST_CYCLES, self.quantity_for(p, cycle, ZERO), BLANK)

    def optimum(self, p: Batch) -> tuple[Num, Num]:
        def search(q: Batch) -> tuple[Num, Num]:
            cycles = best_cycles(q)
            quantity = pick(cycles == np.inf, np.inf, self.quantity_for(q, q.horizon / cycles, ZERO))
            return quantity, self.best_shortage(q, quantity)

        # Even the cheaper of holding and waiting, on the leanest demand, can show at once that the runs are too many.
        D, h, K = p.demand, p.holding_cost, pick(p.backorders, p.waiting_cost, np.inf)
        last = D + p.demand_growth * p.horizon
        lean = np.minimum(D * (1 - D * p.pace), last * (1 - last * p.pace))
        capital = p.discount_rate * p.unit_cost * pick(p.discount_rate > 0, np.minimum(D, last), np.maximum(D, last))
        fewest = p.horizon * np.sqrt((lean / (1 / h + 1 / K) + capital) / (2 * p.setup_cost))
        return redo(~(fewest > 2 * MOST_CYCLES), p, search, (ENDLESS, ZERO))

    def why_endless(self, p: Batch) -> str:
        return (
            f"horizon is {show(p.horizon)} years, and the best plan has more than {MOST_CYCLES:,} runs in it, "
            "which is the most that can be planned; shorten the horizon"
        )

    def price(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        cycles, r, H = self._cycles(p, quantity), p.discount_rate, p.horizon
        setup, holding, backlog, early = in_slices(
            p.replace(cycles=cycles, backlog=shortage), lambda q: Runs(q).values(q.backlog)
        )
        purchase = early + (p.unit_cost + p.running_cost) * parabola(
            r, H, p.demand, p.demand + p.demand_growth * H, ZERO
        )
        T, years = H / cycles, level(r, H)
        first = self.quantity_for(p, T, shortage)
        return {
            "annual_setup": setup / years,
            "annual_purchase": purchase / years,
            "annual_holding": holding / years,
            "annual_shortage": backlog / years,
            "present_value": setup + purchase + holding + backlog,
            "quantity": first,
            "cycle": T,
            "cycles": cycles,
            "max_stock": np.maximum(peak_of_run(p, ZERO, T) - shortage, 0.0),
            "run_time": first * p.pace,
        }

    def schedule(self, p: Batch, quantity: Num, shortage: Num) -> Results:
        runs = Runs(p.replace(cycles=self._cycles(p, quantity)), first=MOST_CYCLES)
        return {
            "run": np.arange(1, len(runs.start) + 1),
            "start": runs.start,
            "quantity": runs.quantity,
            "run_time": runs.run,
            "max_stock": np.maximum(peak_of_run(p, runs.start, runs.T) - shortage, 0.0),
            "end": runs.start + runs.T,
        }

    def stock_curve(self, p: Batch, quantity: Num, shortage: Num, points: int) -> tuple[Num, Num]:
        """The whole horizon, or as many of its first runs as `points` can show."""
        runs = Runs(p.replace(cycles=self._cycles(p, quantity)), first=max(points // 3, 1))
        start, run, rate, lot = (each[:, None] for each in (runs.start, runs.run, runs.first_rate, runs.quantity))
        steps = np.linspace(0, 1, max((points // len(start) + 1) // 2, 2))
        t = np.hstack([steps[:-1] * run, run + steps * (runs.T - run)])
        made = np.hstack([steps[:-1] * lot * (run > 0), lot + 0 * steps])
        return (start + t).ravel(), (made - (rate + p.demand_growth * t / 2) * t - shortage).ravel()


MODEL = Trend()
