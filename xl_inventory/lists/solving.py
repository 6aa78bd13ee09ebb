"""A list's solve stage: its columns are checked, and its rows are solved alone, jointly, or for a workload."""

from dataclasses import replace

import numpy as np

from ..errors import InputError, show
from ..messages import PLAN_BY_PERIOD, SCHEDULE_MACHINE, Kind, doubt, remedy
from ..planning.choice import model_or_first
from ..reading.columns.checks import check_columns, ignored_inputs, says_something
from ..reading.columns.identity import some_of
from ..reading.inputs import Inputs
from ..reading.options import Options
from .batches import rows_by_model
from .policies import Policies, solve_rows
from .suppliers import supplier_groups
from .workload import Workload, at_workload

_FOR_OTHER_PLANS = {
    "setup_days": ("these lots ignore the machine. To fit it, use {}.", SCHEDULE_MACHINE),
    "lead_time_periods": ("give lead_time_days, or use {}.", PLAN_BY_PERIOD),
}


def solve(inputs: Inputs, options: Options) -> tuple[Policies, Workload | None]:
    """Each row's lot and reorder point, and the setup cost that was found for a workload."""
    model_rows = rows_by_model(inputs, options.default_model)
    models = list(model_rows.groups) or [model_or_first(options.default_model)]
    _refuse_sums_of_currencies(inputs, options)
    inputs = replace(inputs, notices=(*ignored_inputs(inputs, models, model_rows.is_auto), *inputs.notices))
    for name, (words, plan) in _FOR_OTHER_PLANS.items():
        if says_something(inputs.values.get(name)).any():
            inputs = inputs.saying(doubt(Kind.UNUSED_INPUT, f"{name} is not used:", remedy(words, plan)))
    groups, planned = supplier_groups(_without_discontinued(inputs), options)
    if options.orders_per_year is None:
        check_columns(inputs.items, planned, models)
        policies, workload = solve_rows(planned, model_rows, options, groups), None
    else:
        check_columns(inputs.items, planned.with_values(setup_cost=1.0), models)
        policies, workload = at_workload(planned, model_rows, options, options.orders_per_year)
    shown = {**inputs.values, "setup_cost": workload.setup_cost} if workload else inputs.values
    return replace(policies, inputs=replace(policies.inputs, values=shown)), workload


def _without_discontinued(inputs: Inputs) -> Inputs:
    """Such an item is solved as one with no demand, so that it needs no costs and takes no share of a limit."""
    if not (is_dropped := inputs.is_discontinued).any():
        return inputs
    names = {"demand", "demand_growth"} & inputs.values.keys()
    return inputs.with_values(**{name: np.where(is_dropped, 0.0, inputs.values[name]) for name in names})


def _refuse_sums_of_currencies(inputs: Inputs, options: Options) -> None:
    """A shared limit or a workload weighs one item's money against another's."""
    if inputs.mixed_currencies is None:
        return
    for name in ("budget", "space_limit", "orders_per_year"):
        if (value := getattr(options, name)) is not None:
            raise InputError(
                f"{name} is {show(value)}, but the list has mixed currencies "
                f"({some_of([each for each in inputs.mixed_currencies if each])}): convert its costs to one first."
            )
