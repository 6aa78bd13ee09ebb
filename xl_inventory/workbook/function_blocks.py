"""What Insert function writes: labelled inputs with example values, and formulas under them."""

from ..models import all_models
from ..planning.catalog import all_inputs, all_outputs, model_named
from ..planning.newsvendor import INPUTS
from ..support.cells import Area, Cell
from . import theme as t
from .sheet import Formula, Sheet

_SHORT: dict[str, tuple[str, dict[str, Cell], dict[str, str]]] = {
    "safety_stock": (
        "Safety stock",
        {"demand": 1200, "demand_sd": 120, "lead_time_days": 14, "service_level": 0.95},
        {"Safety stock": "INV_SAFETY_STOCK({})", "Reorder point": "INV_REORDER_POINT({})"},
    ),
    "newsvendor": (
        "Goods bought once",
        {"demand": 400, "unit_cost": 6, "selling_price": 15, "demand_sd": 100, "salvage_price": 2},
        {"Quantity": "INV_NEWSVENDOR({})", "Expected profit": 'INV_NEWSVENDOR({},"","","expected_profit")'},
    ),
}
_CLASSIC = {"demand": 1500, "setup_cost": 50, "carrying_rate": 0.2, "unit_cost": 2, "lead_time_days": None}
BLOCKS = {
    "auto": "Lot size",
    **{name: title for name, (title, _, _) in _SHORT.items()},
    **{model.name: model.title for model in all_models()},
}
"""Each block's name and title."""


def function_block(name: str, sheet_name: str, top: int, left: int) -> tuple[Sheet, Area]:
    """The cells, and the area that they take."""
    declared = {each.name: each for each in INPUTS} if name == "newsvendor" else all_inputs()
    values = _SHORT[name][1] if name in _SHORT else _CLASSIC if name == "auto" else dict(model_named(name).example)
    sheet, inputs = (
        Sheet(sheet_name, widths={left: 22, left + 1: 14, left + 2: 22}),
        Area(top + 1, left, len(values), 2),
    )
    sheet.put_row(top, left, [BLOCKS[name], None, None], t.HEADER.but(wrap=False))
    for row, (key, value) in enumerate(values.items(), top + 1):
        sheet.put(row, left, declared[key].label, t.CELL)
        sheet.put(row, left + 1, value, t.TYPED.but(number_format=t.input_format(declared[key])))
        sheet.put(row, left + 2, declared[key].unit, t.SIDE.but(indent=1))
    if name in _SHORT:
        cells = ",".join(Area(row, left + 1).a1() for row in range(top + 1, top + 1 + len(values)))
        results = [(label, text.format(cells), "units", "") for label, text in _SHORT[name][2].items()]
    else:
        keys = ("quantity", "cycle", *["reorder_point"] * (name == "auto"), "annual_cost")
        outputs, call = [all_outputs()[key] for key in keys], f'"{name}",{inputs.a1()}'
        results = [(each.label, f'INV_SOLVE({call},"{each.name}")', each.kind, each.unit) for each in outputs]
        results.append(("Note", f"INV_EXPLAIN({call})", "text", ""))
    for row, (label, text, kind, unit) in enumerate(results, top + 1 + len(values)):
        sheet.put(row, left, label, t.KEY)
        sheet.put(row, left + 1, Formula(text), t.QUIET if kind == "text" else t.KEY.but(number_format=t.FORMATS[kind]))
        if kind != "text":
            sheet.put(row, left + 2, unit, t.SIDE.but(indent=1))
    return sheet, Area(top, left, 1 + len(values) + len(results), 3)
