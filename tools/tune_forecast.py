"""Judges the forecast on real sales: python tools/tune_forecast.py FOLDER [--cases ...] [NAME=VALUE[,VALUE...] ...]

FOLDER has a CSV for each of `CASES`, with an item a row and a dated period a column. The sales are replayed with
backorders and fixed lots. The reorder points are renewed as the case says, each time from the earlier periods only.

It prints the fill rate that is reached when 95% is asked for, and the stock, in periods of mean demand, with which 95%
is reached. Each NAME is a constant of `xl_inventory.demand.tuning`, which is then tried alone at each of its values.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.interpolate import RectBivariateSpline

from xl_inventory import demand_from_history, solve_table

TARGETS = (0.5, 0.8, 0.9, 0.95, 0.98, 0.995, 0.9995)
ASKED, MONTH = 0.95, 365 / 12


class Case(NamedTuple):
    """All after `days` are in periods."""

    file: str
    days: float  # in a period
    start: int  # of history before the first plan
    lead: int
    every: int  # between plans
    lot: int = 1  # of mean demand
    kept: int = 10_000  # of history that a plan may see


TUNED_ON = {
    "carparts": Case("carparts", MONTH, 24, 2, 1),
    "hospital": Case("hospital", MONTH, 36, 2, 1),
    "jewelry": Case("jewelry", 7, 52, 2, 2),
    "pbs": Case("pbs", MONTH, 48, 2, 1),
    "pbs_young": Case("pbs", MONTH, 48, 2, 1, kept=18),
    "auto": Case("auto", MONTH, 12, 1, 1),
    "cheese": Case("cheese", 7, 26, 2, 1),
    "tuna": Case("tuna", 7, 52, 2, 2),
    "retail": Case("retail", 1, 120, 14, 7, lot=14),
}
HELD_OUT = {
    "raf": Case("raf", MONTH, 36, 2, 1),
    "man": Case("man", 7, 78, 4, 2, lot=4),
    "juice": Case("juice", 7, 52, 2, 2),
    "bread": Case("bread", 1, 63, 3, 7, lot=7),
}
CASES = TUNED_ON | HELD_OUT


@cache
def _margins(lead: int, law: str, target: float) -> RectBivariateSpline:
    """The point's distance from the mean, by deviation and lot. Solving every item at every time would take hours."""
    axes = np.linspace(-5, 5, 41), np.linspace(-5, 9, 43)
    spread, lot = (np.exp(each).ravel() for each in np.meshgrid(*axes, indexing="ij"))
    items = pd.DataFrame({"demand_sd": spread * 365**0.5, "min_quantity": lot, "max_quantity": lot})
    values = {"demand": 365, "setup_cost": 1, "holding_cost": 1, "lead_time_days": lead, "review_days": 1}
    plan = solve_table(items, values=values | {"fill_rate": target, "distribution": law, "unit_of_measure": "kg"})
    margins = ((plan.reorder_point - lead - 1) / (spread + lot)).to_numpy().reshape(len(axes[0]), -1)
    return RectBivariateSpline(*axes, pd.DataFrame(margins).ffill().bfill().to_numpy())


def _points(past: pd.DataFrame, lots: Any, case: Case) -> Any:
    found = demand_from_history(past.reset_index(), lead_time_days=case.lead * case.days, review_days=case.days)
    mean = np.maximum(found.demand.to_numpy() * case.days / 365, 1e-9)
    sd = np.maximum(found.demand_sd.to_numpy() * (case.days / 365) ** 0.5, 1e-9)
    at = np.log(sd / mean), np.log(lots / mean)
    normal, gamma = ([_margins(case.lead, law, t).ev(*at) for t in TARGETS] for law in ("normal", "gamma"))
    points = mean * (case.lead + 1) + (sd + lots) * np.where(found.distribution == "normal", normal, gamma)
    return np.where(found.demand > 0, points, -1e-9)


def replay(sales: pd.DataFrame, case: Case) -> tuple[Any, Any]:
    """For each of `TARGETS`, the fill rate and the stock, from when an order could have come."""
    units = sales.to_numpy(float)
    lots = np.maximum(np.round(units[:, : case.start].mean(axis=1) * case.lot), 1)
    due, totals = np.zeros((units.shape[1] + case.lead, len(TARGETS), len(lots))), np.zeros((2, len(TARGETS)))
    for t in range(case.start, units.shape[1]):
        if (t - case.start) % case.every == 0:
            points = _points(sales.iloc[:, max(t - case.kept, 0) : t], lots, case)
        if t == case.start:
            net = position = np.maximum(np.ceil(points + lots / 2), 0)
        due[t + case.lead] = np.maximum(np.floor((points - position) / lots) + 1, 0) * lots
        served = np.clip(net + due[t], 0, units[:, t])
        net, position = net + due[t] - units[:, t], position + due[t + case.lead] - units[:, t]
        totals += np.array([served.sum(axis=1), np.maximum(net, 0).sum(axis=1)]) * (t >= case.start + case.lead)
    return tuple(totals / units[:, case.start + case.lead :].sum())


def _score(folder: Path, setting: dict[str, float], name: str) -> str:
    from xl_inventory.demand import tuning

    sales = pd.read_csv(folder / f"{CASES[name].file}.csv", dtype={"item": str}).dropna()
    sales = sales.set_index([each for each in ("item", "category") if each in sales]).astype(float).copy()
    before = {constant: getattr(tuning, constant) for constant in setting}
    vars(tuning).update(setting)
    fills, stocks = replay(sales, CASES[name])
    vars(tuning).update(before)
    stock = np.exp(np.interp(-np.log(1 - ASKED), -np.log(1 - fills + 1e-9), np.log(stocks), np.nan, np.nan))
    return f"{100 * fills[TARGETS.index(ASKED)]:6.1f}{stock:7.{3 if stock < 1 else 2 if stock < 100 else 0}f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("trials", nargs="*")
    parser.add_argument("--cases", nargs="+", default=list(TUNED_ON), choices=list(CASES))
    chosen = parser.parse_args()
    trials = [trial.split("=") for trial in chosen.trials]
    print(" " * 26 + "".join(f"{name:>13}" for name in chosen.cases))
    with ProcessPoolExecutor() as pool:
        for setting in [{}, *({name: float(value)} for name, values in trials for value in values.split(","))]:
            scores = pool.map(partial(_score, chosen.folder, setting), chosen.cases)
            print(f"{' '.join(f'{name}={value:g}' for name, value in setting.items()):26}{''.join(scores)}", flush=True)
