"""One batch of the robustness run, which the tests do on a small scale and `benchmarks.robustness` on a large one."""

import warnings
from collections import Counter

import mpmath
import numpy as np
import pandas as pd

from tests import oracle
from tests.helpers import PARTS
from tests.random_items import random_columns, rows_of
from xl_inventory import solve_table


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
