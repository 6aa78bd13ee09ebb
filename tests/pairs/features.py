"""The features that are tried in pairs. A new one joins by a line in `FEATURES`."""

import zlib
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np
import pandas as pd

from xl_inventory import solve_table

TODAY = "2026-12-01"
TARGETS = {"fill_rate", "service_level", "backorder_cost"}


@dataclass(frozen=True)
class Case:
    """A list, the arguments of `solve_table`, and its sales."""

    items: pd.DataFrame
    options: dict
    history: pd.DataFrame | None = None

    def solve(self):
        return solve_table(self.items, history=self.history, today=TODAY, **self.options)

    def with_columns(self, **columns):
        return replace(self, items=self.items.assign(**columns))

    def with_options(self, **options):
        return replace(self, options=self.options | options)


@dataclass(frozen=True)
class Feature:
    """A column may be a function of the items, and an option one of the plan without it."""

    columns: dict = field(default_factory=dict)
    options: dict = field(default_factory=dict)
    is_uncertain: bool = False
    """Whether it needs a deviation and a target, which it gets unless the other feature brings its own."""
    has_history: bool = False
    has_season: bool = False

    @property
    def names(self):
        return {*self.columns, *self.options}


def lasting(days):
    return lambda items: (items.demand * days / 365).round()


def discount(items):
    """A little above the usual lot, and just worth reaching for most items."""
    return [f"{start:g}:{0.995 * price:.4f}" for start, price in zip(lasting(18)(items), items.unit_cost, strict=True)]


def model(name, **columns):
    return Feature(columns, {"model": name})


DEFECTS = {"defect_rate": 0.05, "reusable_rate": 0.95, "screening_cost": 0.1, "salvage_price": 1}
CREDIT = {"supplier_days": 5, "customer_days": 1, "interest_charged": 0.1, "interest_earned": 0.05, "selling_price": 12}
RENT = {"capacity": lasting(8), "rented_holding_cost": lambda items: 0.4 * items.unit_cost}
FEATURES = {
    "discounting": Feature({"discount_rate": 0.1}),
    "decay": Feature({"decay_rate": 0.2}),
    "production": Feature({"production_rate": lambda items: 5 * items.demand}),
    "backorders": Feature({"backorder_cost": lambda items: 2 * items.unit_cost}),
    "trend": model("trend", demand_growth=500, horizon=2),
    "quality": model("quality", **DEFECTS),
    "lifecycle": model("lifecycle", expected_life=5, reusable_rate=0.95),
    "credit": model("credit", **CREDIT, **RENT),
    "combined": model("combined", **DEFECTS, **CREDIT),
    "fill_rate": Feature({"fill_rate": 0.98}, is_uncertain=True),
    "service_level": Feature({"service_level": 0.9}, is_uncertain=True),
    "normal": Feature({"distribution": "normal"}, is_uncertain=True),
    "gamma": Feature({"distribution": "gamma"}, is_uncertain=True),
    "poisson": Feature({"distribution": "poisson"}, is_uncertain=True),
    "negative_binomial": Feature({"distribution": "negative_binomial"}, is_uncertain=True),
    "review": Feature({"review_days": 7}, is_uncertain=True),
    "packs": Feature({"pack_size": lasting(6)}),
    "minimum": Feature({"min_quantity": lasting(16)}),
    "all_units": Feature({"price_breaks": discount}),
    "incremental": Feature({"price_breaks": discount, "price_break_kind": "incremental"}),
    "shelf_life": Feature({"shelf_life_days": 19}),
    "space": Feature({"unit_space": 0.5}, {"space_limit": lambda plan: 0.9 * 0.5 * plan.max_stock.sum()}),
    "budget": Feature({}, {"budget": lambda plan: 0.9 * plan.unit_cost @ plan.max_stock}),
    "workload": Feature({}, {"orders_per_year": lambda plan: 0.95 * (1 / plan.cycle).sum()}),
    "joint": Feature({"supplier": "North", "supplier_setup_cost": lambda items: 2 * items.setup_cost.median()}),
    "base_period": Feature({}, {"base_period": 4}),
    "history": Feature(is_uncertain=True, has_history=True),
    "season": Feature(is_uncertain=True, has_history=True, has_season=True),
    "due_dates": Feature({"on_order": lasting(10), "due_date": "2026-12-03"}),
    "late_supplier": Feature({"on_order": lasting(10), "due_date": "2026-11-28"}),
    "supplier_minimum": Feature({"supplier": "North", "supplier_min_value": 1}),
    "discontinued": Feature({"discontinued": ["no", "no", "yes", "no"]}),
    "locations": Feature({"item": ["A", "A", "B", "B"], "location": ["East", "West"] * 2}),
}


def pairs():
    """Every two features, except those that are two values of one input, such as two models."""
    exclusive = {"model", "distribution", "price_breaks", "due_date"}
    return [(a, b) for a, b in combinations(FEATURES, 2) if not FEATURES[a].names & FEATURES[b].names & exclusive]


def plain_items(rng):
    """Cycles of one to four weeks, so that a short simulation sees many."""
    demand, price = 365 * rng.uniform(10, 40, 4).round(), rng.uniform(4, 10, 4).round(2)
    cycle = rng.permutation([9, 12, 15, 28]) * rng.uniform(0.9, 1.1, 4) / 365
    setup_cost = (0.25 * price * demand * cycle**2 / 2).round(2)
    columns = {"item": list("ABCD"), "demand": demand, "setup_cost": setup_cost, "unit_cost": price}
    stock = {"lead_time_days": rng.integers(3, 7, 4), "on_hand": (demand * rng.uniform(0, 20, 4) / 365).round()}
    return pd.DataFrame(columns | {"carrying_rate": 0.25} | stock)


def weekly_sales(items, rng, has_season):
    """A season ends ten days from today, and then sales fall to a fifth."""
    weeks = pd.date_range(end=pd.Timestamp(TODAY) - pd.Timedelta(days=7), periods=110 if has_season else 60, freq="7D")
    units = rng.normal(items.demand * 7 / 365, items.demand_sd * np.sqrt(7 / 365), (len(weeks), len(items)))
    if has_season:
        units *= np.where((weeks.day_of_year + 22) % 365 < 120, 0.2, 1)[:, None]
    keys = items.filter(["item", "location"])
    return pd.concat([keys.assign(date=week, quantity=sold.round()) for week, sold in zip(weeks, units, strict=True)])


def case_of(names, seed=0):
    """A seeded list with these features."""
    rng, features = np.random.default_rng([seed, zlib.crc32(" ".join(names).encode())]), [FEATURES[n] for n in names]
    case = Case(plain_items(rng), {})
    for feature in features:
        case = case.with_columns(**feature.columns)
        case = case.with_options(**{name: value for name, value in feature.options.items() if not callable(value)})
    if any(feature.is_uncertain for feature in features):
        case = case.with_columns(demand_sd=(0.35 * case.items.demand / np.sqrt(365)).round())
        if not TARGETS & set(case.items):
            case = case.with_columns(fill_rate=0.95)
    if any(feature.has_history for feature in features):
        history = weekly_sales(case.items, rng, any(feature.has_season for feature in features)).reset_index(drop=True)
        case = Case(case.items.drop(columns=["demand", "demand_sd"]), case.options, history)
    following = {name: value for feature in features for name, value in feature.options.items() if callable(value)}
    free = case.solve().fillna({"max_stock": 1, "cycle": 1}) if following else None
    return case.with_options(**{name: round(float(value(free)), 2) for name, value in following.items()})
