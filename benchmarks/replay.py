"""Replays the plan on real sales: python -m benchmarks.replay FILE LEAD_PERIODS TARGET.

The file has an item a row and a dated month or week a column. Only its complete series are used. The lot is the mean of
the first two years, and stock starts at that times the lead time plus one. From then on each period receives what is
due, plans from the past alone, places `order_now` and meets its demand. Unmet demand waits.
"""

import sys

import numpy as np
import pandas as pd

from xl_inventory import solve_table


def replay(sales: pd.DataFrame, lead: int, target: float) -> tuple[float, float]:
    """The fill rate reached, and the mean stock of an item at a period's end."""
    year = 52 if pd.Timestamp(sales.columns[1]) - pd.Timestamp(sales.columns[0]) < pd.Timedelta(days=8) else 12
    units, start = sales.to_numpy(float), 2 * year
    lot = np.maximum(units[:, :start].mean(axis=1).round(), 1)
    items = pd.DataFrame({"item": sales.index, "min_quantity": lot, "max_quantity": lot})
    values = {"setup_cost": 1, "holding_cost": 1, "fill_rate": target}
    values |= {"lead_time_days": lead * 365 / year, "review_days": 365 / year}
    net, due, scores = lot * (lead + 1), np.zeros((units.shape[1] + lead, len(lot))), []
    for t in range(start, units.shape[1]):
        stock = items.assign(on_hand=net + due[t], on_order=due[t + 1 :].sum(axis=0))
        due[t + lead] += solve_table(stock, values=values, history=sales.iloc[:, :t]).order_now.to_numpy()
        served, net = np.clip(net + due[t], 0, units[:, t]), net + due[t] - units[:, t]
        scores.append((served.sum(), units[:, t].sum(), np.maximum(net, 0).mean()))
    served, asked, held = np.mean(scores[lead:], axis=0)
    return served / asked, held


if __name__ == "__main__":
    fill_rate, mean_stock = replay(pd.read_csv(sys.argv[1], index_col=0).dropna(), int(sys.argv[2]), float(sys.argv[3]))
    print(f"Fill rate {fill_rate:.1%}, mean stock {mean_stock:.1f}")
