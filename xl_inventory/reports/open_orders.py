"""The open orders that need something done, as a list for a buyer."""

import numpy as np

from ..lists.plan import Plan
from ..lists.projecting import todays_of
from ..stock.advice import ACTIONS
from ..support.table import Field, Table, texts
from .orders import by_supplier
from .rows import naming_fields


def advice_table(plan: Plan) -> Table | None:
    """By supplier, and the most urgent first. None if there is no advice."""
    if not plan.stock or not plan.buying or not len(chosen := np.flatnonzero(plan.buying.advice.action != "")):
        return None
    inputs, advice, lines = plan.inputs, plan.buying.advice, plan.stock.lines
    urgency = np.array([ACTIONS.index(action) for action in advice.action[chosen].tolist()])
    chosen = chosen[np.lexsort((plan.stock.run_out[lines.rows[chosen]], urgency))]
    listed = inputs.texts("supplier")[lines.rows[chosen]]
    order, suppliers = by_supplier(
        [own or other or "" for own, other in zip(lines.suppliers[chosen], listed, strict=True)]
    )
    chosen = chosen[order]
    rows, today = lines.rows[chosen], todays_of(inputs)[lines.rows[chosen]]
    fields = [
        texts("Supplier", suppliers),
        *naming_fields(plan, rows),
        Field("Order no.", lines.names[chosen]),
        Field("Open", lines.units[chosen], "units"),
        Field("Due", today + lines.days[chosen], "date"),
        Field("Advice", advice.action[chosen], "text", "key"),
        Field("New date", today + advice.day[chosen], "date"),
        Field("New quantity", advice.units[chosen], "units"),
        Field("Runs out", plan.results["run_out_date"][rows], "date"),
    ]
    return Table("to chase", "Open orders to chase or change", [each for each in fields if not each.is_empty])
