"""Lists that buy by the case, and keep stock by the piece."""

import numpy as np

from ...errors import InputError, show
from ...messages import Kind, map_column, remedy, warning
from .layout import ItemList
from .matching import title_of
from .reading import Reading


def in_stock_units(reading: Reading, items: ItemList) -> None:
    """A purchase unit is a pack, and a pack's price and a minimum in packs become those of single units."""
    values, sources = reading.values, reading.matching.sources
    factor = reading.column("purchase_factor")
    if (factor > 1).any():
        reading.fill("pack_size", np.where(factor > 1, factor, np.nan))
        reading.explain("purchase_factor", "orders are whole purchase units")
        if "unit_cost" in sources and not {"pack_price", "price_unit"} & values.keys():
            title = title_of(sources["unit_cost"], items.headers)
            advice = remedy("If it is for a purchase unit, use {}.", map_column("pack_price", title))
            reading.say(
                warning(Kind.ASSUMED_UNIT, f"{show(title)} is taken as the price of one unit of stock.", advice)
            )
    pack = np.where(factor > 0, factor, reading.column("pack_size"))
    for source, name, scale in (("pack_price", "unit_cost", 1 / pack), ("min_packs", "min_quantity", pack)):
        if source in values:
            is_wanted = reading.blanks(name) & (values[source] > 0)
            fault = InputError(f"{source} is given, but pack_size is blank: give the units in a pack.")
            faults = dict.fromkeys(np.flatnonzero(is_wanted & np.isnan(pack)).tolist(), fault)
            reading.faults[name] = faults | reading.faults[source] | reading.faults.get(name, {})
            reading.fill(name, values[source] * scale)
            reading.explain(source, f"gives {name}, with the units in a pack")
