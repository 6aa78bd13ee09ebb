"""Seeded lists of everyday items."""

import numpy as np
import pandas as pd


def everyday_items(kind: str, size: int) -> pd.DataFrame:
    """Items for a model, or for `decay`, `hardest`, `classic` or `uncertain`, which are kinds of `epq`."""
    rng = np.random.default_rng(7)

    def between(low: float, high: float) -> np.ndarray:
        return rng.uniform(low, high, size).round(4)

    D, c = between(500, 5000).round(), between(1, 20).round(2)
    h = (c * between(0.1, 0.3)).round(4)
    columns = {"demand": D, "setup_cost": between(20, 200).round(), "holding_cost": h}
    if kind == "uncertain":
        columns |= {"lead_time_days": between(5, 60).round(), "demand_sd": (D * between(0.05, 0.2)).round()}
    if kind in ("classic", "uncertain"):
        return pd.DataFrame(columns)
    P = (D * between(2.5, 5)).round()
    columns |= {"unit_cost": c, "production_rate": P}
    if kind != "credit":
        columns["discount_rate"] = between(0.02, 0.15)
    if kind in ("epq", "decay", "hardest", "trend", "combined"):
        columns["backorder_cost"] = (h * between(1, 8)).round(4)
    if kind in ("decay", "hardest", "combined"):
        columns["decay_rate"] = between(0.02, 0.3)
    if kind == "hardest":
        columns |= {"running_cost": c * between(0.1, 0.5), "backorder_fee": h * between(0.001, 0.02)}
    if kind == "trend":
        columns |= {"demand_growth": D * between(0.02, 0.2), "horizon": between(2, 5)}
    if kind in ("quality", "lifecycle", "combined"):
        columns["reusable_rate"] = between(0.7, 1)
    if kind in ("quality", "combined"):
        columns |= {"defect_rate": between(0.01, 0.15), "screening_rate": D * between(1.5, 2.5)}
        columns |= {"screening_cost": c * 0.05, "salvage_price": c * 0.4, "material_holding_cost": h / 2}
    if kind == "lifecycle":
        columns["expected_life"] = between(1, 10)
    if kind in ("credit", "combined"):
        columns |= {"capacity": D * between(0.02, 0.2), "rented_holding_cost": h * 1.8, "selling_price": c * 2}
        columns |= {"interest_charged": between(0.08, 0.2), "interest_earned": between(0.02, 0.08)}
        columns |= {"supplier_days": between(30, 90), "customer_days": between(0, 30)}
    if kind == "combined":
        del columns["screening_rate"]  # slow screening does not go with backorders
    return pd.DataFrame(columns)


def stock_and_sales(size: int, lines: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A stock list with a target, and two years of its sales, in which some items sell far more often than others."""
    rng, codes = np.random.default_rng(7), np.array([f"SKU-{i:05}" for i in range(size)])
    stock = everyday_items("uncertain", size).drop(columns=["demand", "demand_sd"])
    stock = stock.assign(SKU=codes, fill_rate=0.95, on_hand=rng.integers(0, 200, size))
    shares = rng.lognormal(0, 0.8, size)
    dates = np.datetime64("2024-01-01") + np.sort(rng.integers(0, 731, lines))
    sold = rng.choice(codes, lines, p=shares / shares.sum())
    return stock, pd.DataFrame({"Date": dates, "SKU": sold, "Quantity": rng.geometric(0.15, lines)})


def with_breaks(frame: pd.DataFrame) -> pd.DataFrame:
    """2% off from a fifth of a year's demand."""
    pairs = zip(frame.demand, frame.unit_cost, strict=True)
    return frame.assign(price_breaks=[f"{demand / 5:.0f}:{0.98 * cost:.4f}" for demand, cost in pairs])


def perishable_list(seed: int) -> pd.DataFrame:
    """Five items, of which the first has a setup so dear that its cycle lasts several times as long as its stock."""
    rng = np.random.default_rng(seed)
    frame = everyday_items("decay", 100).sample(5, random_state=rng).assign(unit_space=rng.uniform(0.1, 3, 5))
    first = frame.index[0]
    frame.loc[first, "decay_rate"] = decay = rng.uniform(1, 6)
    frame.loc[first, "setup_cost"] = rng.uniform(2, 10) * frame.demand[first] * frame.unit_cost[first] / decay
    return frame
