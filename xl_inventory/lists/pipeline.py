"""From a list's tables to its plan. Only this module knows the order of the stages."""

from dataclasses import replace

from ..reading.columns.planner_sheet import with_sheet_limits
from ..reading.combine import combine
from ..reading.options import Options
from ..reading.sources import Sources
from .forecasting import forecast
from .ordering import order
from .plan import Plan
from .projecting import project
from .replay import replay_sales
from .results import note_column, result_columns
from .solving import solve


def make_plan(sources: Sources, options: Options, literal: bool = False) -> Plan:
    """Combine, forecast, solve, project and order. With `literal`, each header means just what it says."""
    options = with_sheet_limits(options, sources.items.grid)
    inputs = combine(sources, options, literal)
    demand = forecast(inputs)
    policies, workload = solve(demand.inputs, options)
    stock, of_stock = project(policies, demand.curve)
    buying, of_orders = order(policies, stock, demand.is_dropped)
    of_orders = [*of_stock, *of_orders]
    replay, of_replay = (None, []) if options.interface == "cell" else replay_sales(policies, demand)

    results = result_columns(demand, policies, stock, buying)
    notices = (*policies.inputs.notices, *of_orders, *of_replay)
    plan = Plan(
        policies.inputs,
        policies.errors,
        notices,
        options.interface,
        results,
        policies,
        stock,
        workload,
        replay,
        demand,
        buying,
    )
    notes = note_column(demand, policies, of_orders, options.interface)
    return replace(plan, results=results | {"note": notes, "error": plan.error_texts()})
