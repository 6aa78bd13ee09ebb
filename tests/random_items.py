"""Seeded random legal inputs for every model, as columns in which NaN is blank."""

import numpy as np

MODELS = ("epq", "trend", "quality", "lifecycle", "credit", "combined")


def random_columns(model, size, seed, wide=False):
    """Everyday magnitudes, or with `wide` many orders of magnitude, tiny rates and near-ties included."""
    rng = np.random.default_rng(seed)

    def spread(everyday, extreme):
        return np.exp(rng.uniform(*np.log(extreme if wide else everyday), size))

    def sometimes(values, otherwise=np.nan, share=0.7):
        return np.where(rng.random(size) < share, values, otherwise)

    def rate(top=0.6):
        return sometimes(sometimes(rng.uniform(0, top, size), spread((1e-12, 1e-3), (1e-14, 1e-2)), 0.8), 0.0, 0.8)

    D, c = spread((50, 5e4), (0.1, 1e9)), spread((0.5, 200), (1e-3, 1e5))
    h = c * spread((0.05, 0.6), (1e-3, 10))
    headroom = 1 + spread((0.05, 10), (1e-6, 1e6))
    x = {"demand": D, "setup_cost": spread((10, 2000), (1e-2, 1e6)), "holding_cost": h, "unit_cost": c}
    x["production_rate"] = sometimes(D * headroom)
    if model in ("epq", "trend", "combined"):
        K = sometimes(h * spread((0.1, 20), (1e-4, 1e5)))
        x |= {"discount_rate": rate(), "running_cost": sometimes(c * spread((0.1, 2), (1e-3, 1e2)), share=0.5)}
        fee = np.sqrt(x["setup_cost"] * h / D) * spread((0.05, 3), (1e-3, 1e2))
        x |= {"backorder_cost": K, "backorder_fee": sometimes(fee + 0 * K, share=0.5)}
    if model in ("epq", "combined"):
        x["decay_rate"] = rate(10 if wide else 0.6)
    if model == "trend":
        H = np.minimum(np.sqrt(2 * x["setup_cost"] / (h * D)) * spread((0.5, 12), (0.1, 40)), 60 if wide else 15)
        last = D * sometimes(spread((0.2, 5), (1e-3, 1e3)), 1.0, 0.9)
        x |= {
            "horizon": H,
            "demand_growth": (last - D) / H,
            "production_rate": sometimes(np.maximum(D, last) * headroom),
        }
        x["discount_rate"] = sometimes(x["discount_rate"], -rate(0.1), 0.8)
    if model in ("quality", "lifecycle", "combined"):
        x |= {"discount_rate": rate(), "reusable_rate": sometimes(spread((0.5, 1), (1e-3, 1)))}
        x["material_holding_cost"] = sometimes(h * spread((0.1, 2), (1e-3, 1e2)))
    if model in ("quality", "combined"):
        alpha = rate(0.99 if wide else 0.3)
        x |= {"defect_rate": alpha, "production_rate": x["production_rate"] / (1 - alpha)}
        x["screening_rate"] = sometimes(D / (1 - alpha) * (1 + spread((0.05, 10), (1e-6, 1e6))))
        x |= {"screening_cost": sometimes(c * rate()), "salvage_price": sometimes(c * rate(1.5))}
    if model == "lifecycle":
        x["expected_life"] = sometimes(spread((0.3, 20), (1e-2, 1e12)))
    if model in ("credit", "combined"):
        W = sometimes(np.sqrt(2 * x["setup_cost"] * D / h) * spread((0.05, 2), (1e-4, 1e2)))
        x |= {"capacity": W, "rented_holding_cost": h * spread((0.5, 4), (1e-2, 1e3)) + 0 * W}
        x |= {
            "material_holding_cost": sometimes(h * rate()),
            "selling_price": sometimes(c * spread((0.8, 4), (0.1, 1e2))),
        }
        x |= {"interest_charged": rate(), "interest_earned": rate()}
        x |= {name: sometimes(spread((5, 200), (1e-2, 2e3))) for name in ("supplier_days", "customer_days")}
        x["customer_terms"] = rng.choice(np.array(["fixed", "rolling"], object), size)
    if model == "combined":
        x["screening_rate"] = np.where(np.isnan(K), x["screening_rate"], np.nan)
    return x


def rows_of(columns):
    """The columns as one dict of inputs an item, blanks left out."""
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [{name: value for name, value in zip(columns, row, strict=True) if value == value} for row in rows]


def random_items(model, size, seed, wide=False):
    return rows_of(random_columns(model, size, seed, wide))
