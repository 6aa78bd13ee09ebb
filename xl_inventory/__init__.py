"""Exact lot sizes for planners: how much to make or buy, and how often.

>>> from xl_inventory import EPQ
>>> round(EPQ(demand=1500, setup_cost=50, carrying_rate=0.15, unit_cost=2, production_rate=4500).solve().quantity)
866

Names are imported on first use, so that the command line and the add-ins start quickly.
"""

from importlib import import_module

from .errors import FileError, HostError, InputError, InventoryError, LimitError, NoOptimumError

__version__ = "0.2.0"
TYPE_CHECKING = False  # importing `typing` would add a tenth to the time that --help takes

_HOMES = {
    "Item": "api.item",
    "Result": "api.result",
    "LimitReport": "planning.limits",
    "newsvendor": "api.newsvendor",
    "NewsvendorResult": "planning.newsvendor",
    "service_curve": "sensitivity.frames",
    "solve_table": "lists.frames",
    "demand_from_history": "lists.frames",
    "forecast_from_history": "lists.frames",
    "solve_with_limits": "lists.frames",
    **dict.fromkeys(("phased_orders", "machine_schedule", "MachineSchedule"), "lists.together.frames"),
    "PhasedOrders": "planning.phased",
    "JointReport": "planning.joint",
    "solve_file": "jobs.solve",
    "recalculate": "hosts.engines",
    **dict.fromkeys(("one_way", "two_way", "tornado", "cost_curve", "stock_curve", "schedule"), "sensitivity.frames"),
}
__all__ = [
    "EPQ",
    "Combined",
    "Credit",
    "FileError",
    "HostError",
    "InputError",
    "InventoryError",
    "Item",
    "JointReport",
    "Lifecycle",
    "LimitError",
    "LimitReport",
    "MachineSchedule",
    "NewsvendorResult",
    "NoOptimumError",
    "PhasedOrders",
    "Quality",
    "Result",
    "Trend",
    "cost_curve",
    "demand_from_history",
    "forecast_from_history",
    "machine_schedule",
    "newsvendor",
    "one_way",
    "phased_orders",
    "recalculate",
    "schedule",
    "service_curve",
    "solve_file",
    "solve_table",
    "solve_with_limits",
    "stock_curve",
    "tornado",
    "two_way",
]

if TYPE_CHECKING:
    from .api.classes import EPQ, Combined, Credit, Lifecycle, Quality, Trend
    from .api.item import Item
    from .api.newsvendor import newsvendor
    from .api.result import Result
    from .hosts.engines import recalculate
    from .jobs.solve import solve_file
    from .lists.frames import demand_from_history, forecast_from_history, solve_table, solve_with_limits
    from .lists.together.frames import MachineSchedule, machine_schedule, phased_orders
    from .planning.joint import JointReport
    from .planning.limits import LimitReport
    from .planning.newsvendor import NewsvendorResult
    from .planning.phased import PhasedOrders
    from .sensitivity.frames import cost_curve, one_way, schedule, service_curve, stock_curve, tornado, two_way
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES or name[:1].isupper():
            return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'api.classes')}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
