"""One batch of the robustness run, which the tests do on a small scale and `benchmarks.robustness` on a large one."""

import warnings
from collections import Counter

import mpmath
import numpy as np
import pandas as pd
from scipy import stats

from tests import oracle
from tests.helpers import PARTS
from tests.random_items import random_columns, rows_of
from xl_inventory import solve_table

WHOLE_LAWS = ("poisson", "negative_binomial")
LAWS = ("normal", "gamma", *WHOLE_LAWS)


def check_model(model, size, seed, sample):
    """How the items ended, and the sample's worst relative errors in cost and in cycle."""
    columns = random_columns(model, size, seed, wide=True)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        plan = solve_table(pd.DataFrame(columns), model)
    solved = plan[plan.error.isna()]
    assert plan.error.dropna().str.startswith("There is no best lot").all(), plan.error.dropna().unique()[:5]
    assert np.isfinite(solved[["quantity", "cycle", "shortage", "max_stock", "run_time", "annual_cost", *PARTS]]).all(
        axis=None
    )
    assert (solved.quantity > 0).all()
    assert not (solved.textbook_saving < -1e-11 * solved[PARTS].abs().sum(axis=1)).any()
    checkable = solved[solved.cycles <= 20] if model == "trend" else solved
    worst_cost = worst_cycle = 0.0
    for i in checkable.index[:sample]:
        inputs, row = rows_of({name: column[i : i + 1] for name, column in columns.items()})[0], plan.loc[i]
        with mpmath.workdps(60):
            exact = oracle.cost(model, inputs, row.cycle, row.shortage, exact=True)
        worst_cost = max(worst_cost, float(abs(row.annual_cost / exact - 1)))
        if model != "trend":  # its cycle is the horizon over a whole number, which the grid tests check
            worst_cycle = max(worst_cycle, oracle.distance_from_optimum(model, inputs, row.cycle, row.shortage))
    return Counter(solved=len(solved), no_best_lot=size - len(solved)), worst_cost, worst_cycle


def random_stock(law, size, seed):
    """Items with targets from 1e-9 to 1 - 1e-12, stock figures and dates, and apart from them their shuffled costs."""
    rng, x = np.random.default_rng(seed), random_columns("epq", size, seed)

    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), size))

    def sometimes(values):
        return np.where(rng.random(size) < 0.5, values, np.nan)

    demand = spread(0.1, 1e4 if law in WHOLE_LAWS else 1e8)
    target = np.where(rng.random(size) < 0.5, spread(1e-9, 0.5), 1 - spread(1e-12, 0.5))
    level, days = sometimes(target), spread(0.01, 1000)
    lumps = np.sqrt(demand) * (1 + spread(1e-3, 10))
    items = {
        "item": np.arange(size).astype(str), "demand": demand, "lead_time_days": days, "distribution": law,
        "demand_sd": {"poisson": np.nan, "negative_binomial": lumps}.get(law, demand * spread(1e-6, 10)),
        "review_days": sometimes(spread(0.1, 365)), "service_level": level,
        "fill_rate": np.where(np.isnan(level), target, np.nan), "pack_size": sometimes(np.ceil(spread(1, 100))),
        "on_hand": np.floor(demand * days / 365 * rng.uniform(-0.5, 3, size)), "on_order": sometimes(demand // 20),
        "today": (np.datetime64("1970-01-01") + rng.integers(0, 70_000, size)).astype(str),
    }  # fmt: skip
    best_if_known = np.sqrt(2 * demand * x["setup_cost"] / x["holding_cost"]) / target
    items["current_quantity"] = np.where(np.isnan(items["pack_size"]), np.ceil(best_if_known), np.nan)
    costs = {"item": items["item"], **{name: x[name] for name in ("setup_cost", "holding_cost")}}
    return pd.DataFrame(items), pd.DataFrame(costs).sample(frac=1, random_state=rng)


def check_orders(law, size, seed):
    """Every item gets its own costs, reaches its target, and is ordered by the rule. Returns how the items ended."""
    items, costs = random_stock(law, size, seed)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        plan = solve_table(items, more_inputs=costs)
    assert (plan.error.notna() == (items.fill_rate < 1e-4)).all(), plan.error.dropna().str[:12].unique()
    assert plan.error.dropna().str.contains("must be at least 0.0001").all()
    assert (plan.setup_cost == costs.setup_cost.sort_index()).all()
    x = plan[plan.error.isna()]
    assert np.isfinite(x[["quantity", "reorder_point", "safety_stock", "annual_cost", "order_now"]]).all(axis=None)
    for target, reached in ((x.fill_rate, x.expected_fill_rate), (x.service_level, x.expected_service_level)):
        assert not (reached < target - 1e-4 * np.minimum(target, 1 - target) - 1e-11).any()
    stride = np.where((law in WHOLE_LAWS) & (x.quantity > 20_000), 1e-4, 1e-6)  # such lots are not tried one by one
    assert not ((x.fill_rate > 0) & (x.saving < -stride * x.annual_cost)).any()
    if law not in WHOLE_LAWS:
        years = (x.lead_time_days + np.maximum(x.review_days.fillna(0), law == "gamma")) / 365
        mean, sd = x.demand * years, x.demand_sd * np.sqrt(years)
        demand = stats.norm(mean, sd) if law == "normal" else stats.gamma((mean / sd) ** 2, scale=sd**2 / mean)
        level = x.service_level.where((law == "normal") | (mean < 1000 * sd))  # scipy's own far tail is off beyond
        assert not (abs(x.reorder_point - demand.ppf(level)) > 1e-6 * (sd + abs(x.reorder_point))).any()
    above = x.on_hand + x.on_order.fillna(0) - x.reorder_point
    slack = 1e-8 * (abs(above) + x.whole_quantity)
    assert ((above + x.order_now > -slack) | (x.status == "check")).all()
    assert ((x.order_now == 0) | (above + x.order_now - x.whole_quantity <= slack)).all()
    waited = (x.order_date - pd.to_datetime(x.today)).dt.days - np.maximum(above, 0) / x.demand * 365
    assert waited.dropna().between(-1, 1e-6).all()
    return Counter(solved=len(x), refused=size - len(x))
