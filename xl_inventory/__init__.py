"""Exact lot sizes for planners: how much to make or buy, and how often.

>>> from xl_inventory import EPQ
>>> round(EPQ(demand=1500, setup_cost=50, carrying_rate=0.15, unit_cost=2, production_rate=4500).solve().quantity)
866

Names are imported on first use, so that the command line and the add-ins start quickly.
"""

from importlib import import_module
from typing import Any

from .errors import FileError, HostError, InputError, InventoryError, LimitError, NoOptimumError

__version__ = "0.1.0"

_HOMES = {
    "Item": "api.item",
    "Result": "api.result",
    "LimitReport": "planning.limits",
    "solve_table": "lists.frames",
    "solve_with_limits": "lists.frames",
    "solve_file": "jobs.solve",
    "recalculate": "hosts.engines",
    **dict.fromkeys(("one_way", "two_way", "tornado", "cost_curve", "stock_curve", "schedule"), "sensitivity.frames"),
}
__all__ = ["FileError", "HostError", "InputError", "InventoryError", "LimitError", "NoOptimumError"]
__all__ += ["EPQ", "Credit", "Lifecycle", "Quality", "Trend", *_HOMES]


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    if name[:1].isupper():
        for model in import_module(f"{__name__}.models").all_models():
            if model.class_name == name:
                return import_module(f"{__name__}.api.item").item_class(model)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
