"""The models' speed, beside what one would write without them."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from xl_inventory import EPQ, Trend, solve_table
from xl_inventory.functions import call, registry

from . import baselines
from .items import everyday_items
from .timing import Line, faster, in_turn, no_longer, seconds

_LOOPED = 400  # the loops are timed on this many items and scaled up; their time is the same for every item


def tables() -> Iterator[Line]:
    for kind, model, size, target in (
        ("epq", "epq", 100_000, 1000), ("decay", "epq", 100_000, 100), ("quality", "quality", 100_000, 100),
        ("lifecycle", "lifecycle", 100_000, 100), ("credit", "credit", 100_000, 100), ("trend", "trend", 10_000, 30),
        ("combined", "combined", 100_000, 100),
    ):  # fmt: skip
        frame, baseline = everyday_items(kind, size), getattr(baselines, model)
        rows = frame[:_LOOPED].to_dict("records")
        costs = solve_table(frame, model).annual_cost[:_LOOPED].to_numpy()
        if not np.allclose(costs, [*map(baseline, rows)], rtol=1e-5):
            raise SystemExit(f"The two sides do not solve the same {kind} problem.")
        theirs = seconds(lambda baseline=baseline, rows=rows: [*map(baseline, rows)]) * size / _LOOPED
        ours = seconds(lambda frame=frame, model=model: solve_table(frame, model), 5)
        yield faster(f"solve_table, {size:,} {kind} items, beside a scipy loop", ours, theirs, target)


def classic() -> Iterator[Line]:
    from stockpyl.eoq import economic_order_quantity

    D, A, h = (column.to_numpy() for _, column in everyday_items("classic", 100_000).items())
    rows = list(zip(A.tolist(), h.tolist(), D.tolist(), strict=True))
    theirs = seconds(lambda: [economic_order_quantity(*row) for row in rows], 7)
    yield faster("100,000 classic EOQ items, beside stockpyl", seconds(lambda: EPQ(D, A, h).solve(), 7), theirs, 15)


def uncertain() -> Iterator[Line]:
    from stockpyl.rq import r_q_eil_approximation

    frame = everyday_items("uncertain", 100_000)
    rows = [
        (x.holding_cost, 20, x.setup_cost, x.demand, x.demand_sd, x.lead_time_days / 365)
        for x in frame[:_LOOPED].itertuples()
    ]
    theirs = seconds(lambda: [r_q_eil_approximation(*row) for row in rows]) * len(frame) / _LOOPED
    targets = {"normal": 100, "gamma": 10, "poisson": 1, "negative_binomial": 1}
    by_aim = [
        in_turn([partial(solve_table, frame.assign(distribution=law, **aim)) for law in targets], 3)
        for aim in ({"fill_rate": 0.98}, {"backorder_cost": 0, "backorder_fee": 20})
    ]
    times = dict(zip(targets, map(max, *by_aim), strict=True))
    for law, target in targets.items():
        yield faster(f"solve_table, 100,000 items of {law} demand, beside stockpyl", times[law], theirs, target)
    for law, target in (("gamma", 4), ("negative_binomial", 20)):
        yield no_longer(f"The same, {law} beside normal", times[law], times["normal"], target)


def cell() -> Iterator[Line]:
    rows = everyday_items("hardest", _LOOPED * 3).to_dict("records")
    names = [each.name for each in registry()["INV_EPQ_QUANTITY"].arguments]
    cells = [[row.get(name) for name in names] for row in rows]
    batches = [cells[i::3] for i in range(3)]
    first = min(seconds(lambda batch=batch: [call("INV_EPQ_QUANTITY", x) for x in batch], 1) for batch in batches)
    theirs = seconds(lambda: [*map(baselines.epq, rows[::3])])
    yield no_longer("One cell, hardest epq, beside one scipy solve", first / _LOOPED, theirs / _LOOPED, 1)
    again = seconds(lambda: [call("INV_EPQ_CYCLE", x) for x in batches[0]])
    yield faster("Another result of the same inputs, beside the first", again / _LOOPED, first / _LOOPED, 10)


def runs() -> Iterator[Line]:
    item = Trend(**Trend.model.example)
    usual = item.solve().cycles
    few, many = (item.replace(setup_cost=item.setup_cost * (usual / count) ** 2) for count in (100, 10_000))
    work = f"A trend plan of {many.solve().cycles:,} runs, beside one of {few.solve().cycles}"
    yield no_longer(work, seconds(many.solve, 9), seconds(few.solve, 9), 3)
