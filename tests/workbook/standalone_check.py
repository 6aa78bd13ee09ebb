"""Random items through standalone.xlsx beside Python: a few in the tests, and many in `benchmarks`."""

from collections import Counter

import numpy as np
from pytest import approx

import xl_inventory
from tests.random_items import random_columns, rows_of
from tests.workbook.standalone_engines import names_in

CLASSES = {"epq": "EPQ", "quality": "Quality", "lifecycle": "Lifecycle", "credit": "Credit"}
NEEDS_ADDIN = "This item needs the add-in"
_SIZED_BY = {"shortage": "quantity", "max_stock": "quantity", "rented_stock": "quantity", "run_time": "cycle"}
_SIZED_BY |= dict.fromkeys(("reorder_point", "safety_stock"), "quantity")


def with_rules_and_stock(columns, seed):
    """Half of the items have order rules, and half a service level."""
    rng, D = np.random.default_rng(seed), columns["demand"]
    lot, size = np.sqrt(2 * columns["setup_cost"] * D / columns["holding_cost"]), len(D)

    def now_and_then(share, low, high, scale=1):
        return np.where(rng.random(size) < share, scale * rng.uniform(low, high, size), np.nan)

    more = {"pack_size": np.ceil(now_and_then(0.3, 0.02, 0.8, lot)), "min_quantity": now_and_then(0.2, 0.2, 2, lot)}
    more |= {"max_quantity": now_and_then(0.1, 3, 4, lot) + 2, "current_quantity": now_and_then(0.5, 0.3, 3, lot)}
    level = now_and_then(0.5, 0.4, 0.999)
    more |= {"service_level": level, "demand_sd": now_and_then(0.95, 0.01, 0.3, D) + 0 * level}
    more |= {"lead_time_days": now_and_then(0.9, 1, 60), "lead_time_sd_days": now_and_then(0.3, 0, 5) + 0 * level}
    more |= {"review_days": now_and_then(0.3, 1, 30), "on_hand": now_and_then(0.6, 0, 0.3, D)}
    return columns | more | {"on_order": now_and_then(0.3, 0, 1, lot), "backlog": now_and_then(0.2, 0, 1, lot)}


def calculator_names(path, model):
    """The names of its inputs, and those of its results."""
    own = [name.removeprefix(f"{model}_") for name in names_in(path) if name.startswith(f"{model}_")]
    inputs = [name for name in own if name in getattr(xl_inventory, CLASSES[model]).__signature__.parameters]
    return inputs, [name for name in own if name not in (*inputs, "input_to_vary", "one_way")]


def _own_cost(best):
    """What a lot is chosen by. With a service level that leaves the safety stock out."""
    return best.annual_cost - (best.annual_safety_stock + best.annual_shortage) * (best.safety_stock is not None)


def assert_agrees(model, item, shown):
    """Returns what became of the item. A difference between costs is held to 1e-8 of the costs themselves."""
    message = shown.pop("message")
    if message.startswith(NEEDS_ADDIN):
        assert set(shown.values()) == {"-"}
        return message
    try:
        best = getattr(xl_inventory, CLASSES[model])(**item).solve().as_dict()
    except xl_inventory.InputError as error:
        assert (message, set(shown.values())) == (str(error), {"-"}), item
        return "refused"
    costs = sum(abs(value or 0) for name, value in best.items() if name.startswith("annual_") and name != "annual_cost")
    for name in (name for name in ("quantity", "whole_quantity") if shown[name] != approx(best[name], rel=1e-8)):
        assert name != "quantity" or "pack_size" in item, (shown, best, item)
        held = ({"pack_size": None, "min_quantity": lot, "max_quantity": lot} for lot in (shown[name], best[name]))
        ours, pythons = (getattr(xl_inventory, CLASSES[model])(**item | lot).solve() for lot in held)
        assert _own_cost(ours) == approx(_own_cost(pythons), rel=0, abs=1e-13 * costs), (name, shown, best, item)
        return "another lot of the same cost"
    for name, value in shown.items():
        size = (
            best[_SIZED_BY[name]]
            if name in _SIZED_BY
            else costs * ("annual" in name or "_cost" in name or "saving" in name)
        )
        expected = "-" if best[name] is None else best[name]
        is_text = isinstance(expected, str)
        assert value == (expected if is_text else approx(expected, rel=1e-8, abs=1e-8 * size)), (
            name,
            value,
            expected,
            item,
        )
    assert message in (best["note"], "Solved, with nothing to note." * (not best["note"])), (
        message,
        best["note"],
        item,
    )
    return "answered"


def check_calculators(path, engine, size, seed, wide):
    """What became of each model's items."""
    names = {model: calculator_names(path, model) for model in CLASSES}
    items = {m: rows_of(with_rules_and_stock(random_columns(m, size, seed, wide), seed)) for m in CLASSES}
    rounds = [{f"{m}_{name}": items[m][i].get(name) for m in CLASSES for name in names[m][0]} for i in range(size)]
    found = engine(path, rounds, [f"{model}_{name}" for model in CLASSES for name in names[model][1]])
    return {
        model: Counter(
            assert_agrees(model, item, {name: shown[f"{model}_{name}"] for name in names[model][1]})
            for item, shown in zip(items[model], found, strict=True)
        )
        for model in CLASSES
    }
