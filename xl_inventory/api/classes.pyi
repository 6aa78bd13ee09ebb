# Made from the declarations by tools/make_stubs.py.
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, Generic, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeVar

from .item import Item
from .result import Result

class _ArrayLike(Protocol):
    def __array__(self) -> NDArray[Any]: ...

_Array: TypeAlias = NDArray[np.float64]
_Many: TypeAlias = float | Decimal | _ArrayLike | Sequence[Any]
_Text: TypeAlias = str | _ArrayLike | Sequence[str | None]
_Breaks: TypeAlias = _Text | Mapping[Any, Any] | Sequence[Sequence[float]]
_Out = TypeVar("_Out", default=Any)


class EPQResult(Result, Generic[_Out]):
    quantity: _Out
    """Units bought or made in one cycle (units)."""
    cycle: _Out
    """Time from one start to the next (years)."""
    shortage: _Out
    """Largest planned backlog (units)."""
    max_stock: _Out
    """Peak finished stock (units)."""
    run_time: _Out
    """Time spent producing in one cycle (years)."""
    annual_cost: _Out
    """Level yearly cost, purchases included (money a year)."""
    present_value: _Out | Any
    """All future cost in today's money; blank if infinite (money)."""
    price_paid: _Out | Any
    """Average price of a unit in the lot (money per unit); needs price_breaks."""
    reorder_point: _Out | Any
    """Order when good stock plus open orders less backlog falls to this (units); needs lead_time_days."""
    current_cost: _Out | Any
    """Cost of today's lot and reorder point, with no planned backlog (money a year); needs current_quantity."""
    saving: _Out | Any
    """current_cost less annual_cost (money a year); needs current_quantity."""
    textbook_quantity: _Out
    """The classic EOQ or EPQ, moved to the nearest lot allowed (units)."""
    textbook_cost: _Out
    """Cost of the textbook lot under this model, with no backlog (money a year)."""
    textbook_saving: _Out
    """textbook_cost less annual_cost (money a year)."""
    annual_setup: _Out
    """Orders and setups (money a year)."""
    annual_purchase: _Out
    """Buying, making and screening (money a year)."""
    annual_holding: _Out
    """Holding finished and raw stock (money a year)."""
    annual_shortage: _Out
    """Backorders (money a year)."""
    annual_interest: _Out
    """Interest charged less interest earned (money a year)."""
    annual_salvage: _Out
    """Sales of imperfect units, as a negative cost (money a year)."""
    note: str | Any
    """Anything the reader should know about this answer."""
    whole_quantity: _Out
    """The cheapest allowed lot in whole units (units)."""
    safety_stock: _Out | Any
    """reorder_point less the mean demand in the lead time and review period (units); needs demand_sd or
    lead_time_sd_days or distribution."""
    expected_fill_rate: _Out | Any
    """Share of demand served at once from stock (share); needs demand_sd or lead_time_sd_days or distribution."""
    expected_service_level: _Out | Any
    """Chance that the reorder point covers demand until an order arrives (share); needs demand_sd or
    lead_time_sd_days or distribution."""
    annual_safety_stock: _Out | Any
    """Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or distribution."""
    current_fill_rate: _Out | Any
    """The fill rate that today's reorder point gives (share); needs current_reorder_point or current_safety_stock."""
    order_now: _Out | Any
    """The fewest whole lots that lift the stock position above the reorder point (units); needs on_hand."""
    days_of_cover: _Out | Any
    """How long on_hand less backlog lasts (days); needs on_hand."""
    order_date: date | Any
    """When the position reaches the reorder point; today if it has (date); needs on_hand."""
    excess_stock: _Out | Any
    """The position beyond the reorder point and one lot (units); needs on_hand."""
    status: str | Any
    """out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand."""
    controllable_cost: _Out
    """annual_cost less the demand at list price and its running cost (money a year)."""

class EPQ(Item, Generic[_Out]):
    """Cost of money, backorders and decay.

    A lot Q opens each cycle of length T by clearing a backlog S. Stock I then builds, decays and is drawn down,
    and the backlog B grows back. With [f] for the integral of f(t) e^(-rt) over the cycle:

        V = A + c Q + c2 P [1 during the run] + h [I] + K [B] + K0 S
        annual_cost = r V / (1 - e^(-rT)), or V / T when r is 0

    With only D, A and h this is the textbook EOQ, Q = sqrt(2 A D / h).

    Source: Oganezov 2006, chapters 3 and 5.

    Times are in years. None is blank. Arrays broadcast, and give arrays of results.

    Args:
        demand: D. Units sold or used (units a year). Required.
        setup_cost: A. Fixed cost of one order or production run (money per order). Required.
        holding_cost: h. Cost of keeping one finished unit in stock (money per unit a year). If blank:
            carrying_rate times the unit's cost.
        carrying_rate: F. Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is
            used.
        unit_cost: c. Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another
            input puts a price on it.
        production_rate: P. Output while a run is on (units a year). If blank: the lot arrives at once.
        discount_rate: r. Real cost of money: interest less inflation (share a year). If blank: 0.
        running_cost: c2. Cost paid as each unit is made, on top of unit_cost (money per unit). If blank: 0.
        decay_rate: theta. Share of the stock that perishes (share a year). If blank: 0.
        backorder_cost: K. Cost of keeping one unit of demand waiting (money per unit a year). If blank: no
            backorders.
        backorder_fee: K0. One-off cost of each unit of the largest backlog (money per unit). If blank: 0.
        min_quantity: Smallest lot allowed (units). If blank: no minimum.
        max_quantity: Largest lot allowed (units). If blank: no maximum.
        pack_size: Lots are whole multiples of this (units). If blank: any lot.
        lead_time_days: L. Time from ordering to the first delivery (days). If blank: no reorder point.
        current_quantity: The lot that you order today (units). If blank: no saving is worked out.
        price_breaks: Lower prices from given quantities, such as 400:0.72; 800:0.68 (quantity:price). If blank:
            one price.
        price_break_kind: Whether a lower price is for all_units, or incremental past the break. If blank:
            all_units.
        unit_space: Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed
            with a space limit.
        shelf_life_days: A lot must be used up within this time (days). If blank: it keeps.
        unit_of_measure: With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces.
        demand_sd: sigma. Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none.
        lead_time_sd_days: sigma_L. Standard deviation of the lead time (days). If blank: 0.
        review_days: R. How often stock is looked at and orders are placed (days). If blank: all the time.
        service_level: Target: the chance that the reorder point covers demand until an order arrives (share). If
            blank: no such target.
        fill_rate: Target: the share of demand served at once from stock (share). If blank: no such target.
        distribution: The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal.
        current_reorder_point: The reorder point that you use today (units). If blank: it is not priced.
        current_safety_stock: Or the safety stock that you keep today (units). If blank: it is not priced.
        on_hand: Good stock now (units). If blank: no order is worked out.
        on_order: Ordered, and not yet received (units). If blank: 0.
        backlog: Demand that is waiting, or promised from stock (units). If blank: 0.
        today: The date of those figures, such as 2026-03-31. If blank: today.

    Results of solve() and evaluate():
        quantity: Units bought or made in one cycle (units).
        cycle: Time from one start to the next (years).
        shortage: Largest planned backlog (units).
        max_stock: Peak finished stock (units).
        run_time: Time spent producing in one cycle (years).
        annual_cost: Level yearly cost, purchases included (money a year).
        present_value: All future cost in today's money; blank if infinite (money).
        price_paid: Average price of a unit in the lot (money per unit); needs price_breaks.
        reorder_point: Order when good stock plus open orders less backlog falls to this (units); needs
            lead_time_days.
        current_cost: Cost of today's lot and reorder point, with no planned backlog (money a year); needs
            current_quantity.
        saving: current_cost less annual_cost (money a year); needs current_quantity.
        textbook_quantity: The classic EOQ or EPQ, moved to the nearest lot allowed (units).
        textbook_cost: Cost of the textbook lot under this model, with no backlog (money a year).
        textbook_saving: textbook_cost less annual_cost (money a year).
        annual_setup: Orders and setups (money a year).
        annual_purchase: Buying, making and screening (money a year).
        annual_holding: Holding finished and raw stock (money a year).
        annual_shortage: Backorders (money a year).
        annual_interest: Interest charged less interest earned (money a year).
        annual_salvage: Sales of imperfect units, as a negative cost (money a year).
        note: Anything the reader should know about this answer.
        whole_quantity: The cheapest allowed lot in whole units (units).
        safety_stock: reorder_point less the mean demand in the lead time and review period (units); needs
            demand_sd or lead_time_sd_days or distribution.
        expected_fill_rate: Share of demand served at once from stock (share); needs demand_sd or
            lead_time_sd_days or distribution.
        expected_service_level: Chance that the reorder point covers demand until an order arrives (share); needs
            demand_sd or lead_time_sd_days or distribution.
        annual_safety_stock: Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or
            distribution.
        current_fill_rate: The fill rate that today's reorder point gives (share); needs current_reorder_point or
            current_safety_stock.
        order_now: The fewest whole lots that lift the stock position above the reorder point (units); needs
            on_hand.
        days_of_cover: How long on_hand less backlog lasts (days); needs on_hand.
        order_date: When the position reaches the reorder point; today if it has (date); needs on_hand.
        excess_stock: The position beyond the reorder point and one lot (units); needs on_hand.
        status: out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand.
        controllable_cost: annual_cost less the demand at list price and its running cost (money a year).

    Example:
        >>> from xl_inventory import EPQ
        >>> item = EPQ(demand=1500, setup_cost=50, carrying_rate=0.15, unit_cost=2, production_rate=4500,
        ...     discount_rate=0.08, decay_rate=0.05, backorder_cost=1)
        >>> best = item.solve()
        >>> round(best.quantity), round(best.annual_cost)
        (653, 3232)
    """
    demand: Any
    """Units sold or used (units a year). Required."""
    setup_cost: Any
    """Fixed cost of one order or production run (money per order). Required."""
    holding_cost: Any
    """Cost of keeping one finished unit in stock (money per unit a year). If blank: carrying_rate times the unit's
    cost."""
    carrying_rate: Any
    """Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is used."""
    unit_cost: Any
    """Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another input puts a
    price on it."""
    production_rate: Any
    """Output while a run is on (units a year). If blank: the lot arrives at once."""
    discount_rate: Any
    """Real cost of money: interest less inflation (share a year). If blank: 0."""
    running_cost: Any
    """Cost paid as each unit is made, on top of unit_cost (money per unit). If blank: 0."""
    decay_rate: Any
    """Share of the stock that perishes (share a year). If blank: 0."""
    backorder_cost: Any
    """Cost of keeping one unit of demand waiting (money per unit a year). If blank: no backorders."""
    backorder_fee: Any
    """One-off cost of each unit of the largest backlog (money per unit). If blank: 0."""
    min_quantity: Any
    """Smallest lot allowed (units). If blank: no minimum."""
    max_quantity: Any
    """Largest lot allowed (units). If blank: no maximum."""
    pack_size: Any
    """Lots are whole multiples of this (units). If blank: any lot."""
    lead_time_days: Any
    """Time from ordering to the first delivery (days). If blank: no reorder point."""
    current_quantity: Any
    """The lot that you order today (units). If blank: no saving is worked out."""
    price_breaks: Any
    """Lower prices from given quantities, such as 400:0.72; 800:0.68 (quantity:price). If blank: one price."""
    price_break_kind: Any
    """Whether a lower price is for all_units, or incremental past the break. If blank: all_units."""
    unit_space: Any
    """Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed with a space
    limit."""
    shelf_life_days: Any
    """A lot must be used up within this time (days). If blank: it keeps."""
    unit_of_measure: Any
    """With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces."""
    demand_sd: Any
    """Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none."""
    lead_time_sd_days: Any
    """Standard deviation of the lead time (days). If blank: 0."""
    review_days: Any
    """How often stock is looked at and orders are placed (days). If blank: all the time."""
    service_level: Any
    """Target: the chance that the reorder point covers demand until an order arrives (share). If blank: no such
    target."""
    fill_rate: Any
    """Target: the share of demand served at once from stock (share). If blank: no such target."""
    distribution: Any
    """The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal."""
    current_reorder_point: Any
    """The reorder point that you use today (units). If blank: it is not priced."""
    current_safety_stock: Any
    """Or the safety stock that you keep today (units). If blank: it is not priced."""
    on_hand: Any
    """Good stock now (units). If blank: no order is worked out."""
    on_order: Any
    """Ordered, and not yet received (units). If blank: 0."""
    backlog: Any
    """Demand that is waiting, or promised from stock (units). If blank: 0."""
    today: Any
    """The date of those figures, such as 2026-03-31. If blank: today."""
    @overload
    def __init__(
        self: EPQ[float], demand: float | None = None, setup_cost: float | None = None,
        holding_cost: float | None = None, carrying_rate: float | None = None, unit_cost: float | None = None,
        production_rate: float | None = None, discount_rate: float | None = None, running_cost: float | None = None,
        decay_rate: float | None = None, backorder_cost: float | None = None, backorder_fee: float | None = None,
        min_quantity: float | None = None, max_quantity: float | None = None, pack_size: float | None = None,
        lead_time_days: float | None = None, current_quantity: float | None = None,
        price_breaks: _Breaks | None = None, price_break_kind: _Text | None = None, unit_space: float | None = None,
        shelf_life_days: float | None = None, unit_of_measure: _Text | None = None, demand_sd: float | None = None,
        lead_time_sd_days: float | None = None, review_days: float | None = None, service_level: float | None = None,
        fill_rate: float | None = None, distribution: _Text | None = None, current_reorder_point: float | None = None,
        current_safety_stock: float | None = None, on_hand: float | None = None, on_order: float | None = None,
        backlog: float | None = None, today: _Text | date | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: EPQ[_Array], demand: _Many | None = None, setup_cost: _Many | None = None,
        holding_cost: _Many | None = None, carrying_rate: _Many | None = None, unit_cost: _Many | None = None,
        production_rate: _Many | None = None, discount_rate: _Many | None = None, running_cost: _Many | None = None,
        decay_rate: _Many | None = None, backorder_cost: _Many | None = None, backorder_fee: _Many | None = None,
        min_quantity: _Many | None = None, max_quantity: _Many | None = None, pack_size: _Many | None = None,
        lead_time_days: _Many | None = None, current_quantity: _Many | None = None,
        price_breaks: _Breaks | None = None, price_break_kind: _Text | None = None, unit_space: _Many | None = None,
        shelf_life_days: _Many | None = None, unit_of_measure: _Text | None = None, demand_sd: _Many | None = None,
        lead_time_sd_days: _Many | None = None, review_days: _Many | None = None, service_level: _Many | None = None,
        fill_rate: _Many | None = None, distribution: _Text | None = None, current_reorder_point: _Many | None = None,
        current_safety_stock: _Many | None = None, on_hand: _Many | None = None, on_order: _Many | None = None,
        backlog: _Many | None = None, today: _Text | date | None = None
    ) -> None: ...
    def solve(
        self
    ) -> EPQResult[_Out]:
        """The cheapest policy that the order rules allow."""
    @overload
    def evaluate(
        self, quantity: float | None = None, shortage: float | None = None, *, cycle: float | None = None,
        reorder_point: float | None = None
    ) -> EPQResult[_Out]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    @overload
    def evaluate(
        self, quantity: _Many | None = None, shortage: _Many | None = None, *, cycle: _Many | None = None,
        reorder_point: _Many | None = None
    ) -> EPQResult[_Array]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    def replace(
        self, *, demand: _Many | None = ..., setup_cost: _Many | None = ..., holding_cost: _Many | None = ...,
        carrying_rate: _Many | None = ..., unit_cost: _Many | None = ..., production_rate: _Many | None = ...,
        discount_rate: _Many | None = ..., running_cost: _Many | None = ..., decay_rate: _Many | None = ...,
        backorder_cost: _Many | None = ..., backorder_fee: _Many | None = ..., min_quantity: _Many | None = ...,
        max_quantity: _Many | None = ..., pack_size: _Many | None = ..., lead_time_days: _Many | None = ...,
        current_quantity: _Many | None = ..., price_breaks: _Breaks | None = ...,
        price_break_kind: _Text | None = ..., unit_space: _Many | None = ..., shelf_life_days: _Many | None = ...,
        unit_of_measure: _Text | None = ..., demand_sd: _Many | None = ..., lead_time_sd_days: _Many | None = ...,
        review_days: _Many | None = ..., service_level: _Many | None = ..., fill_rate: _Many | None = ...,
        distribution: _Text | None = ..., current_reorder_point: _Many | None = ...,
        current_safety_stock: _Many | None = ..., on_hand: _Many | None = ..., on_order: _Many | None = ...,
        backlog: _Many | None = ..., today: _Text | date | None = ...
    ) -> EPQ[Any]:
        """The same item with some inputs changed."""

class TrendResult(Result, Generic[_Out]):
    quantity: _Out
    """Units bought or made in one cycle (units)."""
    cycle: _Out
    """Time from one start to the next (years)."""
    shortage: _Out
    """Largest planned backlog (units)."""
    max_stock: _Out
    """Peak finished stock (units)."""
    run_time: _Out
    """Time spent producing in one cycle (years)."""
    annual_cost: _Out
    """Level yearly cost, purchases included (money a year)."""
    present_value: _Out | Any
    """All future cost in today's money; blank if infinite (money)."""
    cycles: _Out | Any
    """Number of runs in the horizon (runs)."""
    textbook_quantity: _Out
    """The classic EOQ or EPQ, moved to the nearest lot allowed (units)."""
    textbook_cost: _Out
    """Cost of the textbook lot under this model, with no backlog (money a year)."""
    textbook_saving: _Out
    """textbook_cost less annual_cost (money a year)."""
    annual_setup: _Out
    """Orders and setups (money a year)."""
    annual_purchase: _Out
    """Buying, making and screening (money a year)."""
    annual_holding: _Out
    """Holding finished and raw stock (money a year)."""
    annual_shortage: _Out
    """Backorders (money a year)."""
    annual_interest: _Out
    """Interest charged less interest earned (money a year)."""
    annual_salvage: _Out
    """Sales of imperfect units, as a negative cost (money a year)."""
    note: str | Any
    """Anything the reader should know about this answer."""
    controllable_cost: _Out
    """annual_cost less the demand at list price and its running cost (money a year)."""

class Trend(Item, Generic[_Out]):
    """Growing or falling demand.

    Demand is D + b t over a horizon H, which is cut into m equal cycles. Each makes its own demand Q, and
    has stock I and a backlog B of at most S. With [f] for the integral of f(t) e^(-rt) over a cycle:

        V = A + c Q + c2 P [1 during the run] + h [I] + K [B] + K0 S
        present_value = the sum of the cycles' V, each discounted from its start

    annual_cost is the level payment over H that is worth as much.

    Source: Oganezov 2006, chapter 4.

    Times are in years. None is blank. Arrays broadcast, and give arrays of results.

    Args:
        demand: D. Units sold or used (units a year). Required.
        setup_cost: A. Fixed cost of one order or production run (money per order). Required.
        holding_cost: h. Cost of keeping one finished unit in stock (money per unit a year). If blank:
            carrying_rate times the unit's cost.
        carrying_rate: F. Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is
            used.
        unit_cost: c. Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another
            input puts a price on it.
        production_rate: P. Output while a run is on (units a year). If blank: the lot arrives at once.
        discount_rate: r. Real cost of money: interest less inflation (share a year). If blank: 0.
        running_cost: c2. Cost paid as each unit is made, on top of unit_cost (money per unit). If blank: 0.
        backorder_cost: K. Cost of keeping one unit of demand waiting (money per unit a year). If blank: no
            backorders.
        backorder_fee: K0. One-off cost of each unit of the largest backlog (money per unit). If blank: 0.
        demand_growth: b. Yearly change in demand; negative if it falls (units a year, each year). If blank: 0.
        horizon: H. Length of the plan (years). Required.

    Results of solve() and evaluate():
        quantity: Units bought or made in one cycle (units).
        cycle: Time from one start to the next (years).
        shortage: Largest planned backlog (units).
        max_stock: Peak finished stock (units).
        run_time: Time spent producing in one cycle (years).
        annual_cost: Level yearly cost, purchases included (money a year).
        present_value: All future cost in today's money; blank if infinite (money).
        cycles: Number of runs in the horizon (runs).
        textbook_quantity: The classic EOQ or EPQ, moved to the nearest lot allowed (units).
        textbook_cost: Cost of the textbook lot under this model, with no backlog (money a year).
        textbook_saving: textbook_cost less annual_cost (money a year).
        annual_setup: Orders and setups (money a year).
        annual_purchase: Buying, making and screening (money a year).
        annual_holding: Holding finished and raw stock (money a year).
        annual_shortage: Backorders (money a year).
        annual_interest: Interest charged less interest earned (money a year).
        annual_salvage: Sales of imperfect units, as a negative cost (money a year).
        note: Anything the reader should know about this answer.
        controllable_cost: annual_cost less the demand at list price and its running cost (money a year).

    Example:
        >>> from xl_inventory import Trend
        >>> item = Trend(demand=1500, setup_cost=50, carrying_rate=0.15, unit_cost=2, production_rate=4500,
        ...     discount_rate=0.08, backorder_cost=1, demand_growth=300, horizon=5)
        >>> best = item.solve()
        >>> round(best.quantity), round(best.annual_cost)
        (651, 4650)
    """
    demand: Any
    """Units sold or used (units a year). Required."""
    setup_cost: Any
    """Fixed cost of one order or production run (money per order). Required."""
    holding_cost: Any
    """Cost of keeping one finished unit in stock (money per unit a year). If blank: carrying_rate times the unit's
    cost."""
    carrying_rate: Any
    """Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is used."""
    unit_cost: Any
    """Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another input puts a
    price on it."""
    production_rate: Any
    """Output while a run is on (units a year). If blank: the lot arrives at once."""
    discount_rate: Any
    """Real cost of money: interest less inflation (share a year). If blank: 0."""
    running_cost: Any
    """Cost paid as each unit is made, on top of unit_cost (money per unit). If blank: 0."""
    backorder_cost: Any
    """Cost of keeping one unit of demand waiting (money per unit a year). If blank: no backorders."""
    backorder_fee: Any
    """One-off cost of each unit of the largest backlog (money per unit). If blank: 0."""
    demand_growth: Any
    """Yearly change in demand; negative if it falls (units a year, each year). If blank: 0."""
    horizon: Any
    """Length of the plan (years). Required."""
    @overload
    def __init__(
        self: Trend[float], demand: float | None = None, setup_cost: float | None = None,
        holding_cost: float | None = None, carrying_rate: float | None = None, unit_cost: float | None = None,
        production_rate: float | None = None, discount_rate: float | None = None, running_cost: float | None = None,
        backorder_cost: float | None = None, backorder_fee: float | None = None, demand_growth: float | None = None,
        horizon: float | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: Trend[_Array], demand: _Many | None = None, setup_cost: _Many | None = None,
        holding_cost: _Many | None = None, carrying_rate: _Many | None = None, unit_cost: _Many | None = None,
        production_rate: _Many | None = None, discount_rate: _Many | None = None, running_cost: _Many | None = None,
        backorder_cost: _Many | None = None, backorder_fee: _Many | None = None, demand_growth: _Many | None = None,
        horizon: _Many | None = None
    ) -> None: ...
    def solve(
        self
    ) -> TrendResult[_Out]:
        """The cheapest policy that the order rules allow."""
    @overload
    def evaluate(
        self, quantity: float | None = None, shortage: float | None = None, *, cycle: float | None = None,
        reorder_point: float | None = None
    ) -> TrendResult[_Out]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    @overload
    def evaluate(
        self, quantity: _Many | None = None, shortage: _Many | None = None, *, cycle: _Many | None = None,
        reorder_point: _Many | None = None
    ) -> TrendResult[_Array]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    def replace(
        self, *, demand: _Many | None = ..., setup_cost: _Many | None = ..., holding_cost: _Many | None = ...,
        carrying_rate: _Many | None = ..., unit_cost: _Many | None = ..., production_rate: _Many | None = ...,
        discount_rate: _Many | None = ..., running_cost: _Many | None = ..., backorder_cost: _Many | None = ...,
        backorder_fee: _Many | None = ..., demand_growth: _Many | None = ..., horizon: _Many | None = ...
    ) -> Trend[Any]:
        """The same item with some inputs changed."""

class QualityResult(Result, Generic[_Out]):
    quantity: _Out
    """Units bought or made in one cycle (units)."""
    cycle: _Out
    """Time from one start to the next (years)."""
    shortage: _Out
    """Largest planned backlog (units)."""
    max_stock: _Out
    """Peak finished stock (units)."""
    run_time: _Out
    """Time spent producing in one cycle (years)."""
    annual_cost: _Out
    """Level yearly cost, purchases included (money a year)."""
    present_value: _Out | Any
    """All future cost in today's money; blank if infinite (money)."""
    material: _Out
    """Raw units bought for one run (units)."""
    reorder_point: _Out | Any
    """Order when good stock plus open orders less backlog falls to this (units); needs lead_time_days."""
    current_cost: _Out | Any
    """Cost of today's lot and reorder point, with no planned backlog (money a year); needs current_quantity."""
    saving: _Out | Any
    """current_cost less annual_cost (money a year); needs current_quantity."""
    textbook_quantity: _Out
    """The classic EOQ or EPQ, moved to the nearest lot allowed (units)."""
    textbook_cost: _Out
    """Cost of the textbook lot under this model, with no backlog (money a year)."""
    textbook_saving: _Out
    """textbook_cost less annual_cost (money a year)."""
    annual_setup: _Out
    """Orders and setups (money a year)."""
    annual_purchase: _Out
    """Buying, making and screening (money a year)."""
    annual_holding: _Out
    """Holding finished and raw stock (money a year)."""
    annual_shortage: _Out
    """Backorders (money a year)."""
    annual_interest: _Out
    """Interest charged less interest earned (money a year)."""
    annual_salvage: _Out
    """Sales of imperfect units, as a negative cost (money a year)."""
    note: str | Any
    """Anything the reader should know about this answer."""
    whole_quantity: _Out
    """The cheapest allowed lot in whole units (units)."""
    safety_stock: _Out | Any
    """reorder_point less the mean demand in the lead time and review period (units); needs demand_sd or
    lead_time_sd_days or distribution."""
    expected_fill_rate: _Out | Any
    """Share of demand served at once from stock (share); needs demand_sd or lead_time_sd_days or distribution."""
    expected_service_level: _Out | Any
    """Chance that the reorder point covers demand until an order arrives (share); needs demand_sd or
    lead_time_sd_days or distribution."""
    annual_safety_stock: _Out | Any
    """Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or distribution."""
    current_fill_rate: _Out | Any
    """The fill rate that today's reorder point gives (share); needs current_reorder_point or current_safety_stock."""
    order_now: _Out | Any
    """The fewest whole lots that lift the stock position above the reorder point (units); needs on_hand."""
    days_of_cover: _Out | Any
    """How long on_hand less backlog lasts (days); needs on_hand."""
    order_date: date | Any
    """When the position reaches the reorder point; today if it has (date); needs on_hand."""
    excess_stock: _Out | Any
    """The position beyond the reorder point and one lot (units); needs on_hand."""
    status: str | Any
    """out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand."""
    controllable_cost: _Out
    """annual_cost less the demand at list price and its running cost (money a year)."""

class Quality(Item, Generic[_Out]):
    """Defects, screening and reusable material.

    A run makes Q = D T / (1 - alpha) units from Q / beta raw ones, held as raw stock R. The imperfect share
    stays in stock I until it is screened out, and is sold at T. With [f] for the integral of f(t) e^(-rt):

        V = A + c Q / beta + d Q + h1 [R] + h [I] - alpha b Q e^(-rT)
        annual_cost = r V / (1 - e^(-rT)), or V / T when r is 0

    Source: Su, Chou and Lin.

    Times are in years. None is blank. Arrays broadcast, and give arrays of results.

    Args:
        demand: D. Units sold or used (units a year). Required.
        setup_cost: A. Fixed cost of one order or production run (money per order). Required.
        holding_cost: h. Cost of keeping one finished unit in stock (money per unit a year). If blank:
            carrying_rate times the unit's cost.
        carrying_rate: F. Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is
            used.
        unit_cost: c. Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another
            input puts a price on it.
        production_rate: P. Output while a run is on (units a year). If blank: the lot arrives at once.
        discount_rate: r. Real cost of money: interest less inflation (share a year). If blank: 0.
        defect_rate: alpha. Share of the output that is imperfect (share). If blank: 0.
        reusable_rate: beta. Share of the bought material that is usable (share). If blank: 1.
        screening_rate: x. Speed of inspection (units a year). If blank: it keeps pace with production.
        screening_cost: d. Cost of inspecting one unit (money per unit). If blank: 0.
        salvage_price: b. Price that an imperfect unit fetches (money per unit). If blank: 0.
        material_holding_cost: h1. Cost of keeping one unit of raw material in stock (money per unit a year). If
            blank: 0.
        min_quantity: Smallest lot allowed (units). If blank: no minimum.
        max_quantity: Largest lot allowed (units). If blank: no maximum.
        pack_size: Lots are whole multiples of this (units). If blank: any lot.
        lead_time_days: L. Time from ordering to the first delivery (days). If blank: no reorder point.
        current_quantity: The lot that you order today (units). If blank: no saving is worked out.
        unit_space: Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed
            with a space limit.
        shelf_life_days: A lot must be used up within this time (days). If blank: it keeps.
        unit_of_measure: With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces.
        demand_sd: sigma. Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none.
        lead_time_sd_days: sigma_L. Standard deviation of the lead time (days). If blank: 0.
        review_days: R. How often stock is looked at and orders are placed (days). If blank: all the time.
        service_level: Target: the chance that the reorder point covers demand until an order arrives (share). If
            blank: no such target.
        fill_rate: Target: the share of demand served at once from stock (share). If blank: no such target.
        distribution: The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal.
        current_reorder_point: The reorder point that you use today (units). If blank: it is not priced.
        current_safety_stock: Or the safety stock that you keep today (units). If blank: it is not priced.
        on_hand: Good stock now (units). If blank: no order is worked out.
        on_order: Ordered, and not yet received (units). If blank: 0.
        backlog: Demand that is waiting, or promised from stock (units). If blank: 0.
        today: The date of those figures, such as 2026-03-31. If blank: today.

    Results of solve() and evaluate():
        quantity: Units bought or made in one cycle (units).
        cycle: Time from one start to the next (years).
        shortage: Largest planned backlog (units).
        max_stock: Peak finished stock (units).
        run_time: Time spent producing in one cycle (years).
        annual_cost: Level yearly cost, purchases included (money a year).
        present_value: All future cost in today's money; blank if infinite (money).
        material: Raw units bought for one run (units).
        reorder_point: Order when good stock plus open orders less backlog falls to this (units); needs
            lead_time_days.
        current_cost: Cost of today's lot and reorder point, with no planned backlog (money a year); needs
            current_quantity.
        saving: current_cost less annual_cost (money a year); needs current_quantity.
        textbook_quantity: The classic EOQ or EPQ, moved to the nearest lot allowed (units).
        textbook_cost: Cost of the textbook lot under this model, with no backlog (money a year).
        textbook_saving: textbook_cost less annual_cost (money a year).
        annual_setup: Orders and setups (money a year).
        annual_purchase: Buying, making and screening (money a year).
        annual_holding: Holding finished and raw stock (money a year).
        annual_shortage: Backorders (money a year).
        annual_interest: Interest charged less interest earned (money a year).
        annual_salvage: Sales of imperfect units, as a negative cost (money a year).
        note: Anything the reader should know about this answer.
        whole_quantity: The cheapest allowed lot in whole units (units).
        safety_stock: reorder_point less the mean demand in the lead time and review period (units); needs
            demand_sd or lead_time_sd_days or distribution.
        expected_fill_rate: Share of demand served at once from stock (share); needs demand_sd or
            lead_time_sd_days or distribution.
        expected_service_level: Chance that the reorder point covers demand until an order arrives (share); needs
            demand_sd or lead_time_sd_days or distribution.
        annual_safety_stock: Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or
            distribution.
        current_fill_rate: The fill rate that today's reorder point gives (share); needs current_reorder_point or
            current_safety_stock.
        order_now: The fewest whole lots that lift the stock position above the reorder point (units); needs
            on_hand.
        days_of_cover: How long on_hand less backlog lasts (days); needs on_hand.
        order_date: When the position reaches the reorder point; today if it has (date); needs on_hand.
        excess_stock: The position beyond the reorder point and one lot (units); needs on_hand.
        status: out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand.
        controllable_cost: annual_cost less the demand at list price and its running cost (money a year).

    Example:
        >>> from xl_inventory import Quality
        >>> item = Quality(demand=1500, setup_cost=1000, holding_cost=2, unit_cost=10, production_rate=2000,
        ...     discount_rate=0.1, defect_rate=0.1, reusable_rate=0.8, screening_rate=1800, screening_cost=0.5,
        ...     salvage_price=5, material_holding_cost=1)
        >>> best = item.solve()
        >>> round(best.quantity), round(best.annual_cost)
        (1064, 24004)
    """
    demand: Any
    """Units sold or used (units a year). Required."""
    setup_cost: Any
    """Fixed cost of one order or production run (money per order). Required."""
    holding_cost: Any
    """Cost of keeping one finished unit in stock (money per unit a year). If blank: carrying_rate times the unit's
    cost."""
    carrying_rate: Any
    """Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is used."""
    unit_cost: Any
    """Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another input puts a
    price on it."""
    production_rate: Any
    """Output while a run is on (units a year). If blank: the lot arrives at once."""
    discount_rate: Any
    """Real cost of money: interest less inflation (share a year). If blank: 0."""
    defect_rate: Any
    """Share of the output that is imperfect (share). If blank: 0."""
    reusable_rate: Any
    """Share of the bought material that is usable (share). If blank: 1."""
    screening_rate: Any
    """Speed of inspection (units a year). If blank: it keeps pace with production."""
    screening_cost: Any
    """Cost of inspecting one unit (money per unit). If blank: 0."""
    salvage_price: Any
    """Price that an imperfect unit fetches (money per unit). If blank: 0."""
    material_holding_cost: Any
    """Cost of keeping one unit of raw material in stock (money per unit a year). If blank: 0."""
    min_quantity: Any
    """Smallest lot allowed (units). If blank: no minimum."""
    max_quantity: Any
    """Largest lot allowed (units). If blank: no maximum."""
    pack_size: Any
    """Lots are whole multiples of this (units). If blank: any lot."""
    lead_time_days: Any
    """Time from ordering to the first delivery (days). If blank: no reorder point."""
    current_quantity: Any
    """The lot that you order today (units). If blank: no saving is worked out."""
    unit_space: Any
    """Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed with a space
    limit."""
    shelf_life_days: Any
    """A lot must be used up within this time (days). If blank: it keeps."""
    unit_of_measure: Any
    """With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces."""
    demand_sd: Any
    """Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none."""
    lead_time_sd_days: Any
    """Standard deviation of the lead time (days). If blank: 0."""
    review_days: Any
    """How often stock is looked at and orders are placed (days). If blank: all the time."""
    service_level: Any
    """Target: the chance that the reorder point covers demand until an order arrives (share). If blank: no such
    target."""
    fill_rate: Any
    """Target: the share of demand served at once from stock (share). If blank: no such target."""
    distribution: Any
    """The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal."""
    current_reorder_point: Any
    """The reorder point that you use today (units). If blank: it is not priced."""
    current_safety_stock: Any
    """Or the safety stock that you keep today (units). If blank: it is not priced."""
    on_hand: Any
    """Good stock now (units). If blank: no order is worked out."""
    on_order: Any
    """Ordered, and not yet received (units). If blank: 0."""
    backlog: Any
    """Demand that is waiting, or promised from stock (units). If blank: 0."""
    today: Any
    """The date of those figures, such as 2026-03-31. If blank: today."""
    @overload
    def __init__(
        self: Quality[float], demand: float | None = None, setup_cost: float | None = None,
        holding_cost: float | None = None, carrying_rate: float | None = None, unit_cost: float | None = None,
        production_rate: float | None = None, discount_rate: float | None = None, defect_rate: float | None = None,
        reusable_rate: float | None = None, screening_rate: float | None = None, screening_cost: float | None = None,
        salvage_price: float | None = None, material_holding_cost: float | None = None,
        min_quantity: float | None = None, max_quantity: float | None = None, pack_size: float | None = None,
        lead_time_days: float | None = None, current_quantity: float | None = None, unit_space: float | None = None,
        shelf_life_days: float | None = None, unit_of_measure: _Text | None = None, demand_sd: float | None = None,
        lead_time_sd_days: float | None = None, review_days: float | None = None, service_level: float | None = None,
        fill_rate: float | None = None, distribution: _Text | None = None, current_reorder_point: float | None = None,
        current_safety_stock: float | None = None, on_hand: float | None = None, on_order: float | None = None,
        backlog: float | None = None, today: _Text | date | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: Quality[_Array], demand: _Many | None = None, setup_cost: _Many | None = None,
        holding_cost: _Many | None = None, carrying_rate: _Many | None = None, unit_cost: _Many | None = None,
        production_rate: _Many | None = None, discount_rate: _Many | None = None, defect_rate: _Many | None = None,
        reusable_rate: _Many | None = None, screening_rate: _Many | None = None, screening_cost: _Many | None = None,
        salvage_price: _Many | None = None, material_holding_cost: _Many | None = None,
        min_quantity: _Many | None = None, max_quantity: _Many | None = None, pack_size: _Many | None = None,
        lead_time_days: _Many | None = None, current_quantity: _Many | None = None, unit_space: _Many | None = None,
        shelf_life_days: _Many | None = None, unit_of_measure: _Text | None = None, demand_sd: _Many | None = None,
        lead_time_sd_days: _Many | None = None, review_days: _Many | None = None, service_level: _Many | None = None,
        fill_rate: _Many | None = None, distribution: _Text | None = None, current_reorder_point: _Many | None = None,
        current_safety_stock: _Many | None = None, on_hand: _Many | None = None, on_order: _Many | None = None,
        backlog: _Many | None = None, today: _Text | date | None = None
    ) -> None: ...
    def solve(
        self
    ) -> QualityResult[_Out]:
        """The cheapest policy that the order rules allow."""
    @overload
    def evaluate(
        self, quantity: float | None = None, shortage: float | None = None, *, cycle: float | None = None,
        reorder_point: float | None = None
    ) -> QualityResult[_Out]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    @overload
    def evaluate(
        self, quantity: _Many | None = None, shortage: _Many | None = None, *, cycle: _Many | None = None,
        reorder_point: _Many | None = None
    ) -> QualityResult[_Array]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    def replace(
        self, *, demand: _Many | None = ..., setup_cost: _Many | None = ..., holding_cost: _Many | None = ...,
        carrying_rate: _Many | None = ..., unit_cost: _Many | None = ..., production_rate: _Many | None = ...,
        discount_rate: _Many | None = ..., defect_rate: _Many | None = ..., reusable_rate: _Many | None = ...,
        screening_rate: _Many | None = ..., screening_cost: _Many | None = ..., salvage_price: _Many | None = ...,
        material_holding_cost: _Many | None = ..., min_quantity: _Many | None = ..., max_quantity: _Many | None = ...,
        pack_size: _Many | None = ..., lead_time_days: _Many | None = ..., current_quantity: _Many | None = ...,
        unit_space: _Many | None = ..., shelf_life_days: _Many | None = ..., unit_of_measure: _Text | None = ...,
        demand_sd: _Many | None = ..., lead_time_sd_days: _Many | None = ..., review_days: _Many | None = ...,
        service_level: _Many | None = ..., fill_rate: _Many | None = ..., distribution: _Text | None = ...,
        current_reorder_point: _Many | None = ..., current_safety_stock: _Many | None = ...,
        on_hand: _Many | None = ..., on_order: _Many | None = ..., backlog: _Many | None = ...,
        today: _Text | date | None = ...
    ) -> Quality[Any]:
        """The same item with some inputs changed."""

class LifecycleResult(Result, Generic[_Out]):
    quantity: _Out
    """Units bought or made in one cycle (units)."""
    cycle: _Out
    """Time from one start to the next (years)."""
    shortage: _Out
    """Largest planned backlog (units)."""
    max_stock: _Out
    """Peak finished stock (units)."""
    run_time: _Out
    """Time spent producing in one cycle (years)."""
    annual_cost: _Out
    """Level yearly cost, purchases included (money a year)."""
    present_value: _Out | Any
    """All future cost in today's money; blank if infinite (money)."""
    material: _Out
    """Raw units bought for one run (units)."""
    reorder_point: _Out | Any
    """Order when good stock plus open orders less backlog falls to this (units); needs lead_time_days."""
    current_cost: _Out | Any
    """Cost of today's lot and reorder point, with no planned backlog (money a year); needs current_quantity."""
    saving: _Out | Any
    """current_cost less annual_cost (money a year); needs current_quantity."""
    textbook_quantity: _Out
    """The classic EOQ or EPQ, moved to the nearest lot allowed (units)."""
    textbook_cost: _Out
    """Cost of the textbook lot under this model, with no backlog (money a year)."""
    textbook_saving: _Out
    """textbook_cost less annual_cost (money a year)."""
    annual_setup: _Out
    """Orders and setups (money a year)."""
    annual_purchase: _Out
    """Buying, making and screening (money a year)."""
    annual_holding: _Out
    """Holding finished and raw stock (money a year)."""
    annual_shortage: _Out
    """Backorders (money a year)."""
    annual_interest: _Out
    """Interest charged less interest earned (money a year)."""
    annual_salvage: _Out
    """Sales of imperfect units, as a negative cost (money a year)."""
    note: str | Any
    """Anything the reader should know about this answer."""
    whole_quantity: _Out
    """The cheapest allowed lot in whole units (units)."""
    safety_stock: _Out | Any
    """reorder_point less the mean demand in the lead time and review period (units); needs demand_sd or
    lead_time_sd_days or distribution."""
    expected_fill_rate: _Out | Any
    """Share of demand served at once from stock (share); needs demand_sd or lead_time_sd_days or distribution."""
    expected_service_level: _Out | Any
    """Chance that the reorder point covers demand until an order arrives (share); needs demand_sd or
    lead_time_sd_days or distribution."""
    annual_safety_stock: _Out | Any
    """Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or distribution."""
    current_fill_rate: _Out | Any
    """The fill rate that today's reorder point gives (share); needs current_reorder_point or current_safety_stock."""
    order_now: _Out | Any
    """The fewest whole lots that lift the stock position above the reorder point (units); needs on_hand."""
    days_of_cover: _Out | Any
    """How long on_hand less backlog lasts (days); needs on_hand."""
    order_date: date | Any
    """When the position reaches the reorder point; today if it has (date); needs on_hand."""
    excess_stock: _Out | Any
    """The position beyond the reorder point and one lot (units); needs on_hand."""
    status: str | Any
    """out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand."""
    controllable_cost: _Out
    """annual_cost less the demand at list price and its running cost (money a year)."""

class Lifecycle(Item, Generic[_Out]):
    """A product whose end comes at a random time.

    The product's life ends at random, at the rate lambda = 1 / expected_life. With G(u) for the discounted
    purchases and holding of a cycle of length u:

        present_value = (A + G(T) e^(-lambda T) + the integral to T of G(u) lambda e^(-lambda u))
                        / (1 - e^(-(r + lambda) T))
        annual_cost = (r + lambda) present_value

    Source: Su, Lin and Chang 2014.

    Times are in years. None is blank. Arrays broadcast, and give arrays of results.

    Args:
        demand: D. Units sold or used (units a year). Required.
        setup_cost: A. Fixed cost of one order or production run (money per order). Required.
        holding_cost: h. Cost of keeping one finished unit in stock (money per unit a year). If blank:
            carrying_rate times the unit's cost.
        carrying_rate: F. Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is
            used.
        unit_cost: c. Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another
            input puts a price on it.
        production_rate: P. Output while a run is on (units a year). If blank: the lot arrives at once.
        discount_rate: r. Real cost of money: interest less inflation (share a year). If blank: 0.
        reusable_rate: beta. Share of the bought material that is usable (share). If blank: 1.
        material_holding_cost: h1. Cost of keeping one unit of raw material in stock (money per unit a year). If
            blank: the same as holding_cost.
        expected_life: 1/lambda. Mean time until the product ends (years). If blank: it never ends.
        min_quantity: Smallest lot allowed (units). If blank: no minimum.
        max_quantity: Largest lot allowed (units). If blank: no maximum.
        pack_size: Lots are whole multiples of this (units). If blank: any lot.
        lead_time_days: L. Time from ordering to the first delivery (days). If blank: no reorder point.
        current_quantity: The lot that you order today (units). If blank: no saving is worked out.
        unit_space: Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed
            with a space limit.
        shelf_life_days: A lot must be used up within this time (days). If blank: it keeps.
        unit_of_measure: With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces.
        demand_sd: sigma. Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none.
        lead_time_sd_days: sigma_L. Standard deviation of the lead time (days). If blank: 0.
        review_days: R. How often stock is looked at and orders are placed (days). If blank: all the time.
        service_level: Target: the chance that the reorder point covers demand until an order arrives (share). If
            blank: no such target.
        fill_rate: Target: the share of demand served at once from stock (share). If blank: no such target.
        distribution: The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal.
        current_reorder_point: The reorder point that you use today (units). If blank: it is not priced.
        current_safety_stock: Or the safety stock that you keep today (units). If blank: it is not priced.
        on_hand: Good stock now (units). If blank: no order is worked out.
        on_order: Ordered, and not yet received (units). If blank: 0.
        backlog: Demand that is waiting, or promised from stock (units). If blank: 0.
        today: The date of those figures, such as 2026-03-31. If blank: today.

    Results of solve() and evaluate():
        quantity: Units bought or made in one cycle (units).
        cycle: Time from one start to the next (years).
        shortage: Largest planned backlog (units).
        max_stock: Peak finished stock (units).
        run_time: Time spent producing in one cycle (years).
        annual_cost: Level yearly cost, purchases included (money a year).
        present_value: All future cost in today's money; blank if infinite (money).
        material: Raw units bought for one run (units).
        reorder_point: Order when good stock plus open orders less backlog falls to this (units); needs
            lead_time_days.
        current_cost: Cost of today's lot and reorder point, with no planned backlog (money a year); needs
            current_quantity.
        saving: current_cost less annual_cost (money a year); needs current_quantity.
        textbook_quantity: The classic EOQ or EPQ, moved to the nearest lot allowed (units).
        textbook_cost: Cost of the textbook lot under this model, with no backlog (money a year).
        textbook_saving: textbook_cost less annual_cost (money a year).
        annual_setup: Orders and setups (money a year).
        annual_purchase: Buying, making and screening (money a year).
        annual_holding: Holding finished and raw stock (money a year).
        annual_shortage: Backorders (money a year).
        annual_interest: Interest charged less interest earned (money a year).
        annual_salvage: Sales of imperfect units, as a negative cost (money a year).
        note: Anything the reader should know about this answer.
        whole_quantity: The cheapest allowed lot in whole units (units).
        safety_stock: reorder_point less the mean demand in the lead time and review period (units); needs
            demand_sd or lead_time_sd_days or distribution.
        expected_fill_rate: Share of demand served at once from stock (share); needs demand_sd or
            lead_time_sd_days or distribution.
        expected_service_level: Chance that the reorder point covers demand until an order arrives (share); needs
            demand_sd or lead_time_sd_days or distribution.
        annual_safety_stock: Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or
            distribution.
        current_fill_rate: The fill rate that today's reorder point gives (share); needs current_reorder_point or
            current_safety_stock.
        order_now: The fewest whole lots that lift the stock position above the reorder point (units); needs
            on_hand.
        days_of_cover: How long on_hand less backlog lasts (days); needs on_hand.
        order_date: When the position reaches the reorder point; today if it has (date); needs on_hand.
        excess_stock: The position beyond the reorder point and one lot (units); needs on_hand.
        status: out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand.
        controllable_cost: annual_cost less the demand at list price and its running cost (money a year).

    Example:
        >>> from xl_inventory import Lifecycle
        >>> item = Lifecycle(demand=1500, setup_cost=1000, holding_cost=2, unit_cost=10, production_rate=2000,
        ...     discount_rate=0.1, reusable_rate=0.8, expected_life=5)
        >>> best = item.solve()
        >>> round(best.quantity), round(best.annual_cost)
        (918, 22185)
    """
    demand: Any
    """Units sold or used (units a year). Required."""
    setup_cost: Any
    """Fixed cost of one order or production run (money per order). Required."""
    holding_cost: Any
    """Cost of keeping one finished unit in stock (money per unit a year). If blank: carrying_rate times the unit's
    cost."""
    carrying_rate: Any
    """Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is used."""
    unit_cost: Any
    """Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another input puts a
    price on it."""
    production_rate: Any
    """Output while a run is on (units a year). If blank: the lot arrives at once."""
    discount_rate: Any
    """Real cost of money: interest less inflation (share a year). If blank: 0."""
    reusable_rate: Any
    """Share of the bought material that is usable (share). If blank: 1."""
    material_holding_cost: Any
    """Cost of keeping one unit of raw material in stock (money per unit a year). If blank: the same as
    holding_cost."""
    expected_life: Any
    """Mean time until the product ends (years). If blank: it never ends."""
    min_quantity: Any
    """Smallest lot allowed (units). If blank: no minimum."""
    max_quantity: Any
    """Largest lot allowed (units). If blank: no maximum."""
    pack_size: Any
    """Lots are whole multiples of this (units). If blank: any lot."""
    lead_time_days: Any
    """Time from ordering to the first delivery (days). If blank: no reorder point."""
    current_quantity: Any
    """The lot that you order today (units). If blank: no saving is worked out."""
    unit_space: Any
    """Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed with a space
    limit."""
    shelf_life_days: Any
    """A lot must be used up within this time (days). If blank: it keeps."""
    unit_of_measure: Any
    """With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces."""
    demand_sd: Any
    """Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none."""
    lead_time_sd_days: Any
    """Standard deviation of the lead time (days). If blank: 0."""
    review_days: Any
    """How often stock is looked at and orders are placed (days). If blank: all the time."""
    service_level: Any
    """Target: the chance that the reorder point covers demand until an order arrives (share). If blank: no such
    target."""
    fill_rate: Any
    """Target: the share of demand served at once from stock (share). If blank: no such target."""
    distribution: Any
    """The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal."""
    current_reorder_point: Any
    """The reorder point that you use today (units). If blank: it is not priced."""
    current_safety_stock: Any
    """Or the safety stock that you keep today (units). If blank: it is not priced."""
    on_hand: Any
    """Good stock now (units). If blank: no order is worked out."""
    on_order: Any
    """Ordered, and not yet received (units). If blank: 0."""
    backlog: Any
    """Demand that is waiting, or promised from stock (units). If blank: 0."""
    today: Any
    """The date of those figures, such as 2026-03-31. If blank: today."""
    @overload
    def __init__(
        self: Lifecycle[float], demand: float | None = None, setup_cost: float | None = None,
        holding_cost: float | None = None, carrying_rate: float | None = None, unit_cost: float | None = None,
        production_rate: float | None = None, discount_rate: float | None = None, reusable_rate: float | None = None,
        material_holding_cost: float | None = None, expected_life: float | None = None,
        min_quantity: float | None = None, max_quantity: float | None = None, pack_size: float | None = None,
        lead_time_days: float | None = None, current_quantity: float | None = None, unit_space: float | None = None,
        shelf_life_days: float | None = None, unit_of_measure: _Text | None = None, demand_sd: float | None = None,
        lead_time_sd_days: float | None = None, review_days: float | None = None, service_level: float | None = None,
        fill_rate: float | None = None, distribution: _Text | None = None, current_reorder_point: float | None = None,
        current_safety_stock: float | None = None, on_hand: float | None = None, on_order: float | None = None,
        backlog: float | None = None, today: _Text | date | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: Lifecycle[_Array], demand: _Many | None = None, setup_cost: _Many | None = None,
        holding_cost: _Many | None = None, carrying_rate: _Many | None = None, unit_cost: _Many | None = None,
        production_rate: _Many | None = None, discount_rate: _Many | None = None, reusable_rate: _Many | None = None,
        material_holding_cost: _Many | None = None, expected_life: _Many | None = None,
        min_quantity: _Many | None = None, max_quantity: _Many | None = None, pack_size: _Many | None = None,
        lead_time_days: _Many | None = None, current_quantity: _Many | None = None, unit_space: _Many | None = None,
        shelf_life_days: _Many | None = None, unit_of_measure: _Text | None = None, demand_sd: _Many | None = None,
        lead_time_sd_days: _Many | None = None, review_days: _Many | None = None, service_level: _Many | None = None,
        fill_rate: _Many | None = None, distribution: _Text | None = None, current_reorder_point: _Many | None = None,
        current_safety_stock: _Many | None = None, on_hand: _Many | None = None, on_order: _Many | None = None,
        backlog: _Many | None = None, today: _Text | date | None = None
    ) -> None: ...
    def solve(
        self
    ) -> LifecycleResult[_Out]:
        """The cheapest policy that the order rules allow."""
    @overload
    def evaluate(
        self, quantity: float | None = None, shortage: float | None = None, *, cycle: float | None = None,
        reorder_point: float | None = None
    ) -> LifecycleResult[_Out]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    @overload
    def evaluate(
        self, quantity: _Many | None = None, shortage: _Many | None = None, *, cycle: _Many | None = None,
        reorder_point: _Many | None = None
    ) -> LifecycleResult[_Array]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    def replace(
        self, *, demand: _Many | None = ..., setup_cost: _Many | None = ..., holding_cost: _Many | None = ...,
        carrying_rate: _Many | None = ..., unit_cost: _Many | None = ..., production_rate: _Many | None = ...,
        discount_rate: _Many | None = ..., reusable_rate: _Many | None = ...,
        material_holding_cost: _Many | None = ..., expected_life: _Many | None = ...,
        min_quantity: _Many | None = ..., max_quantity: _Many | None = ..., pack_size: _Many | None = ...,
        lead_time_days: _Many | None = ..., current_quantity: _Many | None = ..., unit_space: _Many | None = ...,
        shelf_life_days: _Many | None = ..., unit_of_measure: _Text | None = ..., demand_sd: _Many | None = ...,
        lead_time_sd_days: _Many | None = ..., review_days: _Many | None = ..., service_level: _Many | None = ...,
        fill_rate: _Many | None = ..., distribution: _Text | None = ..., current_reorder_point: _Many | None = ...,
        current_safety_stock: _Many | None = ..., on_hand: _Many | None = ..., on_order: _Many | None = ...,
        backlog: _Many | None = ..., today: _Text | date | None = ...
    ) -> Lifecycle[Any]:
        """The same item with some inputs changed."""

class CreditResult(Result, Generic[_Out]):
    quantity: _Out
    """Units bought or made in one cycle (units)."""
    cycle: _Out
    """Time from one start to the next (years)."""
    shortage: _Out
    """Largest planned backlog (units)."""
    max_stock: _Out
    """Peak finished stock (units)."""
    run_time: _Out
    """Time spent producing in one cycle (years)."""
    annual_cost: _Out
    """Level yearly cost, purchases included (money a year)."""
    present_value: _Out | Any
    """All future cost in today's money; blank if infinite (money)."""
    rented_stock: _Out
    """Peak stock above the own warehouse's capacity (units)."""
    regime: str | Any
    """Where the cycle lies among the credit dates, and whether space is rented."""
    price_paid: _Out | Any
    """Average price of a unit in the lot (money per unit); needs price_breaks."""
    reorder_point: _Out | Any
    """Order when good stock plus open orders less backlog falls to this (units); needs lead_time_days."""
    current_cost: _Out | Any
    """Cost of today's lot and reorder point, with no planned backlog (money a year); needs current_quantity."""
    saving: _Out | Any
    """current_cost less annual_cost (money a year); needs current_quantity."""
    textbook_quantity: _Out
    """The classic EOQ or EPQ, moved to the nearest lot allowed (units)."""
    textbook_cost: _Out
    """Cost of the textbook lot under this model, with no backlog (money a year)."""
    textbook_saving: _Out
    """textbook_cost less annual_cost (money a year)."""
    annual_setup: _Out
    """Orders and setups (money a year)."""
    annual_purchase: _Out
    """Buying, making and screening (money a year)."""
    annual_holding: _Out
    """Holding finished and raw stock (money a year)."""
    annual_shortage: _Out
    """Backorders (money a year)."""
    annual_interest: _Out
    """Interest charged less interest earned (money a year)."""
    annual_salvage: _Out
    """Sales of imperfect units, as a negative cost (money a year)."""
    note: str | Any
    """Anything the reader should know about this answer."""
    whole_quantity: _Out
    """The cheapest allowed lot in whole units (units)."""
    safety_stock: _Out | Any
    """reorder_point less the mean demand in the lead time and review period (units); needs demand_sd or
    lead_time_sd_days or distribution."""
    expected_fill_rate: _Out | Any
    """Share of demand served at once from stock (share); needs demand_sd or lead_time_sd_days or distribution."""
    expected_service_level: _Out | Any
    """Chance that the reorder point covers demand until an order arrives (share); needs demand_sd or
    lead_time_sd_days or distribution."""
    annual_safety_stock: _Out | Any
    """Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or distribution."""
    current_fill_rate: _Out | Any
    """The fill rate that today's reorder point gives (share); needs current_reorder_point or current_safety_stock."""
    order_now: _Out | Any
    """The fewest whole lots that lift the stock position above the reorder point (units); needs on_hand."""
    days_of_cover: _Out | Any
    """How long on_hand less backlog lasts (days); needs on_hand."""
    order_date: date | Any
    """When the position reaches the reorder point; today if it has (date); needs on_hand."""
    excess_stock: _Out | Any
    """The position beyond the reorder point and one lot (units); needs on_hand."""
    status: str | Any
    """out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand."""
    controllable_cost: _Out
    """annual_cost less the demand at list price and its running cost (money a year)."""

class Credit(Item, Generic[_Out]):
    """Trade credit and a full warehouse.

    The supplier is paid after M and customers pay after N. Stock I above the capacity W is in a rented store.
    With C for the units that customers have paid for, and a run that lasts tp:

        T annual_cost = A + c Q + hm Q tp / 2 + h (area of I up to W) + hr (area of I above W)
                        + c Ip (area of I after M) - s Ie (area of C from N to M)

    Source: Huang 2006; Yen, Lin and Lee 2018.

    Times are in years. None is blank. Arrays broadcast, and give arrays of results.

    Args:
        demand: D. Units sold or used (units a year). Required.
        setup_cost: A. Fixed cost of one order or production run (money per order). Required.
        holding_cost: h. Cost of keeping one finished unit in stock (money per unit a year). If blank:
            carrying_rate times the unit's cost.
        carrying_rate: F. Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is
            used.
        unit_cost: c. Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another
            input puts a price on it.
        production_rate: P. Output while a run is on (units a year). If blank: the lot arrives at once.
        capacity: W. What the own warehouse holds (units). If blank: unlimited.
        rented_holding_cost: hr. Holding cost of stock above capacity (money per unit a year). If blank: not
            allowed with a capacity.
        material_holding_cost: hm. Cost of keeping one unit of raw material in stock (money per unit a year). If
            blank: 0.
        selling_price: s. Price that customers pay (money per unit). If blank: the same as unit_cost.
        interest_charged: Ip. Interest on stock still held after the supplier is due (share a year). If blank: 0.
        interest_earned: Ie. Interest on takings banked before the supplier is due (share a year). If blank: 0.
        supplier_days: M. Credit that the supplier gives (days). If blank: 0.
        customer_days: N. Credit that customers get (days). If blank: 0.
        customer_terms: fixed: all pay on day N of the cycle, or at once after it; rolling: each pays N days after
            buying. If blank: rolling.
        min_quantity: Smallest lot allowed (units). If blank: no minimum.
        max_quantity: Largest lot allowed (units). If blank: no maximum.
        pack_size: Lots are whole multiples of this (units). If blank: any lot.
        lead_time_days: L. Time from ordering to the first delivery (days). If blank: no reorder point.
        current_quantity: The lot that you order today (units). If blank: no saving is worked out.
        price_breaks: Lower prices from given quantities, such as 400:0.72; 800:0.68 (quantity:price). If blank:
            one price.
        price_break_kind: Whether a lower price is for all_units, or incremental past the break. If blank:
            all_units.
        unit_space: Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed
            with a space limit.
        shelf_life_days: A lot must be used up within this time (days). If blank: it keeps.
        unit_of_measure: With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces.
        demand_sd: sigma. Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none.
        lead_time_sd_days: sigma_L. Standard deviation of the lead time (days). If blank: 0.
        review_days: R. How often stock is looked at and orders are placed (days). If blank: all the time.
        service_level: Target: the chance that the reorder point covers demand until an order arrives (share). If
            blank: no such target.
        fill_rate: Target: the share of demand served at once from stock (share). If blank: no such target.
        distribution: The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal.
        current_reorder_point: The reorder point that you use today (units). If blank: it is not priced.
        current_safety_stock: Or the safety stock that you keep today (units). If blank: it is not priced.
        on_hand: Good stock now (units). If blank: no order is worked out.
        on_order: Ordered, and not yet received (units). If blank: 0.
        backlog: Demand that is waiting, or promised from stock (units). If blank: 0.
        today: The date of those figures, such as 2026-03-31. If blank: today.

    Results of solve() and evaluate():
        quantity: Units bought or made in one cycle (units).
        cycle: Time from one start to the next (years).
        shortage: Largest planned backlog (units).
        max_stock: Peak finished stock (units).
        run_time: Time spent producing in one cycle (years).
        annual_cost: Level yearly cost, purchases included (money a year).
        present_value: All future cost in today's money; blank if infinite (money).
        rented_stock: Peak stock above the own warehouse's capacity (units).
        regime: Where the cycle lies among the credit dates, and whether space is rented.
        price_paid: Average price of a unit in the lot (money per unit); needs price_breaks.
        reorder_point: Order when good stock plus open orders less backlog falls to this (units); needs
            lead_time_days.
        current_cost: Cost of today's lot and reorder point, with no planned backlog (money a year); needs
            current_quantity.
        saving: current_cost less annual_cost (money a year); needs current_quantity.
        textbook_quantity: The classic EOQ or EPQ, moved to the nearest lot allowed (units).
        textbook_cost: Cost of the textbook lot under this model, with no backlog (money a year).
        textbook_saving: textbook_cost less annual_cost (money a year).
        annual_setup: Orders and setups (money a year).
        annual_purchase: Buying, making and screening (money a year).
        annual_holding: Holding finished and raw stock (money a year).
        annual_shortage: Backorders (money a year).
        annual_interest: Interest charged less interest earned (money a year).
        annual_salvage: Sales of imperfect units, as a negative cost (money a year).
        note: Anything the reader should know about this answer.
        whole_quantity: The cheapest allowed lot in whole units (units).
        safety_stock: reorder_point less the mean demand in the lead time and review period (units); needs
            demand_sd or lead_time_sd_days or distribution.
        expected_fill_rate: Share of demand served at once from stock (share); needs demand_sd or
            lead_time_sd_days or distribution.
        expected_service_level: Chance that the reorder point covers demand until an order arrives (share); needs
            demand_sd or lead_time_sd_days or distribution.
        annual_safety_stock: Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or
            distribution.
        current_fill_rate: The fill rate that today's reorder point gives (share); needs current_reorder_point or
            current_safety_stock.
        order_now: The fewest whole lots that lift the stock position above the reorder point (units); needs
            on_hand.
        days_of_cover: How long on_hand less backlog lasts (days); needs on_hand.
        order_date: When the position reaches the reorder point; today if it has (date); needs on_hand.
        excess_stock: The position beyond the reorder point and one lot (units); needs on_hand.
        status: out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand.
        controllable_cost: annual_cost less the demand at list price and its running cost (money a year).

    Example:
        >>> from xl_inventory import Credit
        >>> item = Credit(demand=3500, setup_cost=1200, holding_cost=3, unit_cost=10, production_rate=5000,
        ...     capacity=400, rented_holding_cost=6, material_holding_cost=1, selling_price=30,
        ...     interest_charged=0.3, interest_earned=0.1, supplier_days=100, customer_days=50,
        ...     customer_terms='rolling')
        >>> best = item.solve()
        >>> round(best.quantity), round(best.annual_cost)
        (1546, 39057)
    """
    demand: Any
    """Units sold or used (units a year). Required."""
    setup_cost: Any
    """Fixed cost of one order or production run (money per order). Required."""
    holding_cost: Any
    """Cost of keeping one finished unit in stock (money per unit a year). If blank: carrying_rate times the unit's
    cost."""
    carrying_rate: Any
    """Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is used."""
    unit_cost: Any
    """Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another input puts a
    price on it."""
    production_rate: Any
    """Output while a run is on (units a year). If blank: the lot arrives at once."""
    capacity: Any
    """What the own warehouse holds (units). If blank: unlimited."""
    rented_holding_cost: Any
    """Holding cost of stock above capacity (money per unit a year). If blank: not allowed with a capacity."""
    material_holding_cost: Any
    """Cost of keeping one unit of raw material in stock (money per unit a year). If blank: 0."""
    selling_price: Any
    """Price that customers pay (money per unit). If blank: the same as unit_cost."""
    interest_charged: Any
    """Interest on stock still held after the supplier is due (share a year). If blank: 0."""
    interest_earned: Any
    """Interest on takings banked before the supplier is due (share a year). If blank: 0."""
    supplier_days: Any
    """Credit that the supplier gives (days). If blank: 0."""
    customer_days: Any
    """Credit that customers get (days). If blank: 0."""
    customer_terms: Any
    """fixed: all pay on day N of the cycle, or at once after it; rolling: each pays N days after buying. If blank:
    rolling."""
    min_quantity: Any
    """Smallest lot allowed (units). If blank: no minimum."""
    max_quantity: Any
    """Largest lot allowed (units). If blank: no maximum."""
    pack_size: Any
    """Lots are whole multiples of this (units). If blank: any lot."""
    lead_time_days: Any
    """Time from ordering to the first delivery (days). If blank: no reorder point."""
    current_quantity: Any
    """The lot that you order today (units). If blank: no saving is worked out."""
    price_breaks: Any
    """Lower prices from given quantities, such as 400:0.72; 800:0.68 (quantity:price). If blank: one price."""
    price_break_kind: Any
    """Whether a lower price is for all_units, or incremental past the break. If blank: all_units."""
    unit_space: Any
    """Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed with a space
    limit."""
    shelf_life_days: Any
    """A lot must be used up within this time (days). If blank: it keeps."""
    unit_of_measure: Any
    """With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces."""
    demand_sd: Any
    """Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none."""
    lead_time_sd_days: Any
    """Standard deviation of the lead time (days). If blank: 0."""
    review_days: Any
    """How often stock is looked at and orders are placed (days). If blank: all the time."""
    service_level: Any
    """Target: the chance that the reorder point covers demand until an order arrives (share). If blank: no such
    target."""
    fill_rate: Any
    """Target: the share of demand served at once from stock (share). If blank: no such target."""
    distribution: Any
    """The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal."""
    current_reorder_point: Any
    """The reorder point that you use today (units). If blank: it is not priced."""
    current_safety_stock: Any
    """Or the safety stock that you keep today (units). If blank: it is not priced."""
    on_hand: Any
    """Good stock now (units). If blank: no order is worked out."""
    on_order: Any
    """Ordered, and not yet received (units). If blank: 0."""
    backlog: Any
    """Demand that is waiting, or promised from stock (units). If blank: 0."""
    today: Any
    """The date of those figures, such as 2026-03-31. If blank: today."""
    @overload
    def __init__(
        self: Credit[float], demand: float | None = None, setup_cost: float | None = None,
        holding_cost: float | None = None, carrying_rate: float | None = None, unit_cost: float | None = None,
        production_rate: float | None = None, capacity: float | None = None, rented_holding_cost: float | None = None,
        material_holding_cost: float | None = None, selling_price: float | None = None,
        interest_charged: float | None = None, interest_earned: float | None = None,
        supplier_days: float | None = None, customer_days: float | None = None, customer_terms: _Text | None = None,
        min_quantity: float | None = None, max_quantity: float | None = None, pack_size: float | None = None,
        lead_time_days: float | None = None, current_quantity: float | None = None,
        price_breaks: _Breaks | None = None, price_break_kind: _Text | None = None, unit_space: float | None = None,
        shelf_life_days: float | None = None, unit_of_measure: _Text | None = None, demand_sd: float | None = None,
        lead_time_sd_days: float | None = None, review_days: float | None = None, service_level: float | None = None,
        fill_rate: float | None = None, distribution: _Text | None = None, current_reorder_point: float | None = None,
        current_safety_stock: float | None = None, on_hand: float | None = None, on_order: float | None = None,
        backlog: float | None = None, today: _Text | date | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: Credit[_Array], demand: _Many | None = None, setup_cost: _Many | None = None,
        holding_cost: _Many | None = None, carrying_rate: _Many | None = None, unit_cost: _Many | None = None,
        production_rate: _Many | None = None, capacity: _Many | None = None, rented_holding_cost: _Many | None = None,
        material_holding_cost: _Many | None = None, selling_price: _Many | None = None,
        interest_charged: _Many | None = None, interest_earned: _Many | None = None,
        supplier_days: _Many | None = None, customer_days: _Many | None = None, customer_terms: _Text | None = None,
        min_quantity: _Many | None = None, max_quantity: _Many | None = None, pack_size: _Many | None = None,
        lead_time_days: _Many | None = None, current_quantity: _Many | None = None,
        price_breaks: _Breaks | None = None, price_break_kind: _Text | None = None, unit_space: _Many | None = None,
        shelf_life_days: _Many | None = None, unit_of_measure: _Text | None = None, demand_sd: _Many | None = None,
        lead_time_sd_days: _Many | None = None, review_days: _Many | None = None, service_level: _Many | None = None,
        fill_rate: _Many | None = None, distribution: _Text | None = None, current_reorder_point: _Many | None = None,
        current_safety_stock: _Many | None = None, on_hand: _Many | None = None, on_order: _Many | None = None,
        backlog: _Many | None = None, today: _Text | date | None = None
    ) -> None: ...
    def solve(
        self
    ) -> CreditResult[_Out]:
        """The cheapest policy that the order rules allow."""
    @overload
    def evaluate(
        self, quantity: float | None = None, shortage: float | None = None, *, cycle: float | None = None,
        reorder_point: float | None = None
    ) -> CreditResult[_Out]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    @overload
    def evaluate(
        self, quantity: _Many | None = None, shortage: _Many | None = None, *, cycle: _Many | None = None,
        reorder_point: _Many | None = None
    ) -> CreditResult[_Array]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    def replace(
        self, *, demand: _Many | None = ..., setup_cost: _Many | None = ..., holding_cost: _Many | None = ...,
        carrying_rate: _Many | None = ..., unit_cost: _Many | None = ..., production_rate: _Many | None = ...,
        capacity: _Many | None = ..., rented_holding_cost: _Many | None = ...,
        material_holding_cost: _Many | None = ..., selling_price: _Many | None = ...,
        interest_charged: _Many | None = ..., interest_earned: _Many | None = ..., supplier_days: _Many | None = ...,
        customer_days: _Many | None = ..., customer_terms: _Text | None = ..., min_quantity: _Many | None = ...,
        max_quantity: _Many | None = ..., pack_size: _Many | None = ..., lead_time_days: _Many | None = ...,
        current_quantity: _Many | None = ..., price_breaks: _Breaks | None = ...,
        price_break_kind: _Text | None = ..., unit_space: _Many | None = ..., shelf_life_days: _Many | None = ...,
        unit_of_measure: _Text | None = ..., demand_sd: _Many | None = ..., lead_time_sd_days: _Many | None = ...,
        review_days: _Many | None = ..., service_level: _Many | None = ..., fill_rate: _Many | None = ...,
        distribution: _Text | None = ..., current_reorder_point: _Many | None = ...,
        current_safety_stock: _Many | None = ..., on_hand: _Many | None = ..., on_order: _Many | None = ...,
        backlog: _Many | None = ..., today: _Text | date | None = ...
    ) -> Credit[Any]:
        """The same item with some inputs changed."""

class CombinedResult(Result, Generic[_Out]):
    quantity: _Out
    """Units bought or made in one cycle (units)."""
    cycle: _Out
    """Time from one start to the next (years)."""
    shortage: _Out
    """Largest planned backlog (units)."""
    max_stock: _Out
    """Peak finished stock (units)."""
    run_time: _Out
    """Time spent producing in one cycle (years)."""
    annual_cost: _Out
    """Level yearly cost, purchases included (money a year)."""
    present_value: _Out | Any
    """All future cost in today's money; blank if infinite (money)."""
    material: _Out
    """Raw units bought for one run (units)."""
    rented_stock: _Out
    """Peak stock above the own warehouse's capacity (units)."""
    price_paid: _Out | Any
    """Average price of a unit in the lot (money per unit); needs price_breaks."""
    reorder_point: _Out | Any
    """Order when good stock plus open orders less backlog falls to this (units); needs lead_time_days."""
    current_cost: _Out | Any
    """Cost of today's lot and reorder point, with no planned backlog (money a year); needs current_quantity."""
    saving: _Out | Any
    """current_cost less annual_cost (money a year); needs current_quantity."""
    textbook_quantity: _Out
    """The classic EOQ or EPQ, moved to the nearest lot allowed (units)."""
    textbook_cost: _Out
    """Cost of the textbook lot under this model, with no backlog (money a year)."""
    textbook_saving: _Out
    """textbook_cost less annual_cost (money a year)."""
    annual_setup: _Out
    """Orders and setups (money a year)."""
    annual_purchase: _Out
    """Buying, making and screening (money a year)."""
    annual_holding: _Out
    """Holding finished and raw stock (money a year)."""
    annual_shortage: _Out
    """Backorders (money a year)."""
    annual_interest: _Out
    """Interest charged less interest earned (money a year)."""
    annual_salvage: _Out
    """Sales of imperfect units, as a negative cost (money a year)."""
    note: str | Any
    """Anything the reader should know about this answer."""
    whole_quantity: _Out
    """The cheapest allowed lot in whole units (units)."""
    safety_stock: _Out | Any
    """reorder_point less the mean demand in the lead time and review period (units); needs demand_sd or
    lead_time_sd_days or distribution."""
    expected_fill_rate: _Out | Any
    """Share of demand served at once from stock (share); needs demand_sd or lead_time_sd_days or distribution."""
    expected_service_level: _Out | Any
    """Chance that the reorder point covers demand until an order arrives (share); needs demand_sd or
    lead_time_sd_days or distribution."""
    annual_safety_stock: _Out | Any
    """Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or distribution."""
    current_fill_rate: _Out | Any
    """The fill rate that today's reorder point gives (share); needs current_reorder_point or current_safety_stock."""
    order_now: _Out | Any
    """The fewest whole lots that lift the stock position above the reorder point (units); needs on_hand."""
    days_of_cover: _Out | Any
    """How long on_hand less backlog lasts (days); needs on_hand."""
    order_date: date | Any
    """When the position reaches the reorder point; today if it has (date); needs on_hand."""
    excess_stock: _Out | Any
    """The position beyond the reorder point and one lot (units); needs on_hand."""
    status: str | Any
    """out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand."""
    controllable_cost: _Out
    """annual_cost less the demand at list price and its running cost (money a year)."""

class Combined(Item, Generic[_Out]):
    """Credit, decay, defects, backorders and rent together.

    The good units follow the epq cycle. The imperfect share stays in stock I until it is screened out, and is
    sold at T. With R the raw stock, B the backlog, C the units that customers have paid for, and [f] for the
    integral of f(t) e^(-rt):

        V = A + (c Q / beta) e^(-rM) + c2 P [1 during the run] + d Q - alpha b Q e^(-rT) + h1 [R]
            + h [I up to W] + hr [I above W] + K [B] + K0 S + (c / beta) Ip [I after M] - s Ie [C from N to M]
        annual_cost = r V / (1 - e^(-rT)), or V / T when r is 0

    Source: The epq, quality and credit models, joined.

    Times are in years. None is blank. Arrays broadcast, and give arrays of results.

    Args:
        demand: D. Units sold or used (units a year). Required.
        setup_cost: A. Fixed cost of one order or production run (money per order). Required.
        holding_cost: h. Cost of keeping one finished unit in stock (money per unit a year). If blank:
            carrying_rate times the unit's cost.
        carrying_rate: F. Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is
            used.
        unit_cost: c. Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another
            input puts a price on it.
        production_rate: P. Output while a run is on (units a year). If blank: the lot arrives at once.
        discount_rate: r. Real cost of money: interest less inflation (share a year). If blank: 0.
        running_cost: c2. Cost paid as each unit is made, on top of unit_cost (money per unit). If blank: 0.
        decay_rate: theta. Share of the stock that perishes (share a year). If blank: 0.
        backorder_cost: K. Cost of keeping one unit of demand waiting (money per unit a year). If blank: no
            backorders.
        backorder_fee: K0. One-off cost of each unit of the largest backlog (money per unit). If blank: 0.
        defect_rate: alpha. Share of the output that is imperfect (share). If blank: 0.
        reusable_rate: beta. Share of the bought material that is usable (share). If blank: 1.
        screening_rate: x. Speed of inspection (units a year). If blank: it keeps pace with production.
        screening_cost: d. Cost of inspecting one unit (money per unit). If blank: 0.
        salvage_price: b. Price that an imperfect unit fetches (money per unit). If blank: 0.
        material_holding_cost: h1. Cost of keeping one unit of raw material in stock (money per unit a year). If
            blank: 0.
        capacity: W. What the own warehouse holds (units). If blank: unlimited.
        rented_holding_cost: hr. Holding cost of stock above capacity (money per unit a year). If blank: not
            allowed with a capacity.
        selling_price: s. Price that customers pay (money per unit). If blank: the same as unit_cost.
        interest_charged: Ip. Interest on stock still held after the supplier is due (share a year). If blank: 0.
        interest_earned: Ie. Interest on takings banked before the supplier is due (share a year). If blank: 0.
        supplier_days: M. Credit that the supplier gives (days). If blank: 0.
        customer_days: N. Credit that customers get (days). If blank: 0.
        customer_terms: fixed: all pay on day N of the cycle, or at once after it; rolling: each pays N days after
            buying. If blank: rolling.
        min_quantity: Smallest lot allowed (units). If blank: no minimum.
        max_quantity: Largest lot allowed (units). If blank: no maximum.
        pack_size: Lots are whole multiples of this (units). If blank: any lot.
        lead_time_days: L. Time from ordering to the first delivery (days). If blank: no reorder point.
        current_quantity: The lot that you order today (units). If blank: no saving is worked out.
        price_breaks: Lower prices from given quantities, such as 400:0.72; 800:0.68 (quantity:price). If blank:
            one price.
        price_break_kind: Whether a lower price is for all_units, or incremental past the break. If blank:
            all_units.
        unit_space: Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed
            with a space limit.
        shelf_life_days: A lot must be used up within this time (days). If blank: it keeps.
        unit_of_measure: With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces.
        demand_sd: sigma. Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none.
        lead_time_sd_days: sigma_L. Standard deviation of the lead time (days). If blank: 0.
        review_days: R. How often stock is looked at and orders are placed (days). If blank: all the time.
        service_level: Target: the chance that the reorder point covers demand until an order arrives (share). If
            blank: no such target.
        fill_rate: Target: the share of demand served at once from stock (share). If blank: no such target.
        distribution: The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal.
        current_reorder_point: The reorder point that you use today (units). If blank: it is not priced.
        current_safety_stock: Or the safety stock that you keep today (units). If blank: it is not priced.
        on_hand: Good stock now (units). If blank: no order is worked out.
        on_order: Ordered, and not yet received (units). If blank: 0.
        backlog: Demand that is waiting, or promised from stock (units). If blank: 0.
        today: The date of those figures, such as 2026-03-31. If blank: today.

    Results of solve() and evaluate():
        quantity: Units bought or made in one cycle (units).
        cycle: Time from one start to the next (years).
        shortage: Largest planned backlog (units).
        max_stock: Peak finished stock (units).
        run_time: Time spent producing in one cycle (years).
        annual_cost: Level yearly cost, purchases included (money a year).
        present_value: All future cost in today's money; blank if infinite (money).
        material: Raw units bought for one run (units).
        rented_stock: Peak stock above the own warehouse's capacity (units).
        price_paid: Average price of a unit in the lot (money per unit); needs price_breaks.
        reorder_point: Order when good stock plus open orders less backlog falls to this (units); needs
            lead_time_days.
        current_cost: Cost of today's lot and reorder point, with no planned backlog (money a year); needs
            current_quantity.
        saving: current_cost less annual_cost (money a year); needs current_quantity.
        textbook_quantity: The classic EOQ or EPQ, moved to the nearest lot allowed (units).
        textbook_cost: Cost of the textbook lot under this model, with no backlog (money a year).
        textbook_saving: textbook_cost less annual_cost (money a year).
        annual_setup: Orders and setups (money a year).
        annual_purchase: Buying, making and screening (money a year).
        annual_holding: Holding finished and raw stock (money a year).
        annual_shortage: Backorders (money a year).
        annual_interest: Interest charged less interest earned (money a year).
        annual_salvage: Sales of imperfect units, as a negative cost (money a year).
        note: Anything the reader should know about this answer.
        whole_quantity: The cheapest allowed lot in whole units (units).
        safety_stock: reorder_point less the mean demand in the lead time and review period (units); needs
            demand_sd or lead_time_sd_days or distribution.
        expected_fill_rate: Share of demand served at once from stock (share); needs demand_sd or
            lead_time_sd_days or distribution.
        expected_service_level: Chance that the reorder point covers demand until an order arrives (share); needs
            demand_sd or lead_time_sd_days or distribution.
        annual_safety_stock: Keeping the safety stock (money a year); needs demand_sd or lead_time_sd_days or
            distribution.
        current_fill_rate: The fill rate that today's reorder point gives (share); needs current_reorder_point or
            current_safety_stock.
        order_now: The fewest whole lots that lift the stock position above the reorder point (units); needs
            on_hand.
        days_of_cover: How long on_hand less backlog lasts (days); needs on_hand.
        order_date: When the position reaches the reorder point; today if it has (date); needs on_hand.
        excess_stock: The position beyond the reorder point and one lot (units); needs on_hand.
        status: out, will run out before an order can arrive, order now, fine, excess or dead; needs on_hand.
        controllable_cost: annual_cost less the demand at list price and its running cost (money a year).

    Example:
        >>> from xl_inventory import Combined
        >>> item = Combined(demand=1500, setup_cost=120, holding_cost=1.2, unit_cost=8, decay_rate=0.3,
        ...     backorder_cost=9, capacity=150, rented_holding_cost=2.5, selling_price=13, interest_charged=0.12,
        ...     interest_earned=0.05, supplier_days=30)
        >>> best = item.solve()
        >>> round(best.quantity), round(best.annual_cost)
        (334, 12960)
    """
    demand: Any
    """Units sold or used (units a year). Required."""
    setup_cost: Any
    """Fixed cost of one order or production run (money per order). Required."""
    holding_cost: Any
    """Cost of keeping one finished unit in stock (money per unit a year). If blank: carrying_rate times the unit's
    cost."""
    carrying_rate: Any
    """Holding cost as a share of the unit's cost (share a year). If blank: holding_cost is used."""
    unit_cost: Any
    """Price of one unit, paid when the cycle starts (money per unit). If blank: 0, unless another input puts a
    price on it."""
    production_rate: Any
    """Output while a run is on (units a year). If blank: the lot arrives at once."""
    discount_rate: Any
    """Real cost of money: interest less inflation (share a year). If blank: 0."""
    running_cost: Any
    """Cost paid as each unit is made, on top of unit_cost (money per unit). If blank: 0."""
    decay_rate: Any
    """Share of the stock that perishes (share a year). If blank: 0."""
    backorder_cost: Any
    """Cost of keeping one unit of demand waiting (money per unit a year). If blank: no backorders."""
    backorder_fee: Any
    """One-off cost of each unit of the largest backlog (money per unit). If blank: 0."""
    defect_rate: Any
    """Share of the output that is imperfect (share). If blank: 0."""
    reusable_rate: Any
    """Share of the bought material that is usable (share). If blank: 1."""
    screening_rate: Any
    """Speed of inspection (units a year). If blank: it keeps pace with production."""
    screening_cost: Any
    """Cost of inspecting one unit (money per unit). If blank: 0."""
    salvage_price: Any
    """Price that an imperfect unit fetches (money per unit). If blank: 0."""
    material_holding_cost: Any
    """Cost of keeping one unit of raw material in stock (money per unit a year). If blank: 0."""
    capacity: Any
    """What the own warehouse holds (units). If blank: unlimited."""
    rented_holding_cost: Any
    """Holding cost of stock above capacity (money per unit a year). If blank: not allowed with a capacity."""
    selling_price: Any
    """Price that customers pay (money per unit). If blank: the same as unit_cost."""
    interest_charged: Any
    """Interest on stock still held after the supplier is due (share a year). If blank: 0."""
    interest_earned: Any
    """Interest on takings banked before the supplier is due (share a year). If blank: 0."""
    supplier_days: Any
    """Credit that the supplier gives (days). If blank: 0."""
    customer_days: Any
    """Credit that customers get (days). If blank: 0."""
    customer_terms: Any
    """fixed: all pay on day N of the cycle, or at once after it; rolling: each pays N days after buying. If blank:
    rolling."""
    min_quantity: Any
    """Smallest lot allowed (units). If blank: no minimum."""
    max_quantity: Any
    """Largest lot allowed (units). If blank: no maximum."""
    pack_size: Any
    """Lots are whole multiples of this (units). If blank: any lot."""
    lead_time_days: Any
    """Time from ordering to the first delivery (days). If blank: no reorder point."""
    current_quantity: Any
    """The lot that you order today (units). If blank: no saving is worked out."""
    price_breaks: Any
    """Lower prices from given quantities, such as 400:0.72; 800:0.68 (quantity:price). If blank: one price."""
    price_break_kind: Any
    """Whether a lower price is for all_units, or incremental past the break. If blank: all_units."""
    unit_space: Any
    """Room that one unit takes, for a shared space limit (space per unit). If blank: not allowed with a space
    limit."""
    shelf_life_days: Any
    """A lot must be used up within this time (days). If blank: it keeps."""
    unit_of_measure: Any
    """With one such as kg or litre, whole_quantity may have a fraction. If blank: pieces."""
    demand_sd: Any
    """Standard deviation of a year's demand (units a year). If blank: 0; poisson needs none."""
    lead_time_sd_days: Any
    """Standard deviation of the lead time (days). If blank: 0."""
    review_days: Any
    """How often stock is looked at and orders are placed (days). If blank: all the time."""
    service_level: Any
    """Target: the chance that the reorder point covers demand until an order arrives (share). If blank: no such
    target."""
    fill_rate: Any
    """Target: the share of demand served at once from stock (share). If blank: no such target."""
    distribution: Any
    """The shape of demand: normal, gamma, poisson or negative_binomial. If blank: normal."""
    current_reorder_point: Any
    """The reorder point that you use today (units). If blank: it is not priced."""
    current_safety_stock: Any
    """Or the safety stock that you keep today (units). If blank: it is not priced."""
    on_hand: Any
    """Good stock now (units). If blank: no order is worked out."""
    on_order: Any
    """Ordered, and not yet received (units). If blank: 0."""
    backlog: Any
    """Demand that is waiting, or promised from stock (units). If blank: 0."""
    today: Any
    """The date of those figures, such as 2026-03-31. If blank: today."""
    @overload
    def __init__(
        self: Combined[float], demand: float | None = None, setup_cost: float | None = None,
        holding_cost: float | None = None, carrying_rate: float | None = None, unit_cost: float | None = None,
        production_rate: float | None = None, discount_rate: float | None = None, running_cost: float | None = None,
        decay_rate: float | None = None, backorder_cost: float | None = None, backorder_fee: float | None = None,
        defect_rate: float | None = None, reusable_rate: float | None = None, screening_rate: float | None = None,
        screening_cost: float | None = None, salvage_price: float | None = None,
        material_holding_cost: float | None = None, capacity: float | None = None,
        rented_holding_cost: float | None = None, selling_price: float | None = None,
        interest_charged: float | None = None, interest_earned: float | None = None,
        supplier_days: float | None = None, customer_days: float | None = None, customer_terms: _Text | None = None,
        min_quantity: float | None = None, max_quantity: float | None = None, pack_size: float | None = None,
        lead_time_days: float | None = None, current_quantity: float | None = None,
        price_breaks: _Breaks | None = None, price_break_kind: _Text | None = None, unit_space: float | None = None,
        shelf_life_days: float | None = None, unit_of_measure: _Text | None = None, demand_sd: float | None = None,
        lead_time_sd_days: float | None = None, review_days: float | None = None, service_level: float | None = None,
        fill_rate: float | None = None, distribution: _Text | None = None, current_reorder_point: float | None = None,
        current_safety_stock: float | None = None, on_hand: float | None = None, on_order: float | None = None,
        backlog: float | None = None, today: _Text | date | None = None
    ) -> None: ...
    @overload
    def __init__(
        self: Combined[_Array], demand: _Many | None = None, setup_cost: _Many | None = None,
        holding_cost: _Many | None = None, carrying_rate: _Many | None = None, unit_cost: _Many | None = None,
        production_rate: _Many | None = None, discount_rate: _Many | None = None, running_cost: _Many | None = None,
        decay_rate: _Many | None = None, backorder_cost: _Many | None = None, backorder_fee: _Many | None = None,
        defect_rate: _Many | None = None, reusable_rate: _Many | None = None, screening_rate: _Many | None = None,
        screening_cost: _Many | None = None, salvage_price: _Many | None = None,
        material_holding_cost: _Many | None = None, capacity: _Many | None = None,
        rented_holding_cost: _Many | None = None, selling_price: _Many | None = None,
        interest_charged: _Many | None = None, interest_earned: _Many | None = None,
        supplier_days: _Many | None = None, customer_days: _Many | None = None, customer_terms: _Text | None = None,
        min_quantity: _Many | None = None, max_quantity: _Many | None = None, pack_size: _Many | None = None,
        lead_time_days: _Many | None = None, current_quantity: _Many | None = None,
        price_breaks: _Breaks | None = None, price_break_kind: _Text | None = None, unit_space: _Many | None = None,
        shelf_life_days: _Many | None = None, unit_of_measure: _Text | None = None, demand_sd: _Many | None = None,
        lead_time_sd_days: _Many | None = None, review_days: _Many | None = None, service_level: _Many | None = None,
        fill_rate: _Many | None = None, distribution: _Text | None = None, current_reorder_point: _Many | None = None,
        current_safety_stock: _Many | None = None, on_hand: _Many | None = None, on_order: _Many | None = None,
        backlog: _Many | None = None, today: _Text | date | None = None
    ) -> None: ...
    def solve(
        self
    ) -> CombinedResult[_Out]:
        """The cheapest policy that the order rules allow."""
    @overload
    def evaluate(
        self, quantity: float | None = None, shortage: float | None = None, *, cycle: float | None = None,
        reorder_point: float | None = None
    ) -> CombinedResult[_Out]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    @overload
    def evaluate(
        self, quantity: _Many | None = None, shortage: _Many | None = None, *, cycle: _Many | None = None,
        reorder_point: _Many | None = None
    ) -> CombinedResult[_Array]:
        """The results of your own policy: a `quantity` or a `cycle`, and a largest backlog or a reorder point."""
    def replace(
        self, *, demand: _Many | None = ..., setup_cost: _Many | None = ..., holding_cost: _Many | None = ...,
        carrying_rate: _Many | None = ..., unit_cost: _Many | None = ..., production_rate: _Many | None = ...,
        discount_rate: _Many | None = ..., running_cost: _Many | None = ..., decay_rate: _Many | None = ...,
        backorder_cost: _Many | None = ..., backorder_fee: _Many | None = ..., defect_rate: _Many | None = ...,
        reusable_rate: _Many | None = ..., screening_rate: _Many | None = ..., screening_cost: _Many | None = ...,
        salvage_price: _Many | None = ..., material_holding_cost: _Many | None = ..., capacity: _Many | None = ...,
        rented_holding_cost: _Many | None = ..., selling_price: _Many | None = ...,
        interest_charged: _Many | None = ..., interest_earned: _Many | None = ..., supplier_days: _Many | None = ...,
        customer_days: _Many | None = ..., customer_terms: _Text | None = ..., min_quantity: _Many | None = ...,
        max_quantity: _Many | None = ..., pack_size: _Many | None = ..., lead_time_days: _Many | None = ...,
        current_quantity: _Many | None = ..., price_breaks: _Breaks | None = ...,
        price_break_kind: _Text | None = ..., unit_space: _Many | None = ..., shelf_life_days: _Many | None = ...,
        unit_of_measure: _Text | None = ..., demand_sd: _Many | None = ..., lead_time_sd_days: _Many | None = ...,
        review_days: _Many | None = ..., service_level: _Many | None = ..., fill_rate: _Many | None = ...,
        distribution: _Text | None = ..., current_reorder_point: _Many | None = ...,
        current_safety_stock: _Many | None = ..., on_hand: _Many | None = ..., on_order: _Many | None = ...,
        backlog: _Many | None = ..., today: _Text | date | None = ...
    ) -> Combined[Any]:
        """The same item with some inputs changed."""
