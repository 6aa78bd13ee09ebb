"""The columns on uncertain demand, in the other forms that lists give them."""

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, doubt
from ...models.core.shared import DAYS_A_YEAR
from ...planning.catalog import TARGETS
from ...planning.uncertainty.gamma_function import special
from ...support.cells import as_text
from .layout import ItemList
from .matching import title_of
from .reading import Reading
from .units import Period


def borrow_units(reading: Reading, items: ItemList, literal: bool) -> None:
    """A deviation with no unit is in that of its mean, unless it has our own name."""
    sources = reading.matching.sources
    for name, of in (("demand_sd", "demand"), ("lead_time_sd_days", "lead_time_days")):
        source, mean = sources.get(name), sources.get(of)
        header = as_text(items.headers[source.columns[0]]).strip() if source else name
        if not source or source.period or header == name:
            continue
        period = mean.period if mean else None
        if name == "lead_time_sd_days":
            source.period = period
        elif not (literal or items.has_our_labels) or period:
            source.period = period if period and period.length == 1 else Period("year")
            if source.period.name == "year":
                words = (
                    f"{show(title_of(source, items.headers))} names no period, and is taken as the deviation of one "
                    "year's demand: if it is not, put its period in the header."
                )
                reading.say(doubt(Kind.ASSUMED_UNIT, words))


def settle_service(reading: Reading) -> None:
    """Turn a z and a deviation over the lead time into our own inputs, and drop what a system left at 0."""
    values, size = reading.values, reading.size
    for name in (name for name in (*TARGETS, "z") if name in values and size > 2 and np.ndim(values[name])):
        if not np.nan_to_num(values[name]).any() and not reading.faults.get(name):
            values[name] = np.full(size, np.nan)
            reading.explain(name, "all are 0, so it is not set")
    if "z" in values:
        wanted = np.broadcast_to(reading.blanks("service_level") & reading.blanks("fill_rate"), size)
        _derive(reading, "z", "service_level", wanted, special().ndtr(values["z"]))
        for row in np.flatnonzero(wanted & (abs(values["z"]) > 7)).tolist():
            z = reading.column("z")[row]
            reading.faults["service_level"][row] = InputError(f"z is {show(z)}: it must be from -7 to 7, such as 1.65.")
    if "lead_time_demand_sd" in values and "lead_time_days" in values:
        sd, years = values["lead_time_demand_sd"], values["lead_time_days"] / DAYS_A_YEAR
        late = np.nan_to_num(values.get("demand", 0.0) * values.get("lead_time_sd_days", 0.0) / DAYS_A_YEAR)
        with np.errstate(all="ignore"):
            yearly = np.where(sd < 0, sd, np.sqrt(np.maximum(sd * sd - late * late, 0) / years))
        wanted = np.broadcast_to(reading.blanks("demand_sd") & (years > 0), size)
        _derive(reading, "lead_time_demand_sd", "demand_sd", wanted, yearly)
    if {"current_reorder_point", "current_safety_stock"} <= values.keys():
        point, safety = values["current_reorder_point"], values["current_safety_stock"]
        values["current_reorder_point"] = np.where((point == 0) & (safety > 0), np.nan, point)


def _derive(reading: Reading, source: str, name: str, wanted: np.ndarray, values: np.ndarray) -> None:
    reading.fill(name, np.where(wanted, values, np.nan))
    faults = {row: fault for row, fault in reading.faults.get(source, {}).items() if wanted[row]}
    reading.faults[name] = faults | reading.faults.get(name, {})
    reading.explain(source, f"gives {name} where that is blank" if wanted.any() else f"not needed beside {name}")
