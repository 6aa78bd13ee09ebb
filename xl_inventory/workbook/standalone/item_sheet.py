"""A list of items for the classic lot, in plain formulas.

Inputs and results find each other by their row's place in the list, so sorting or moving cells cannot mix items up.
"""

from ...planning.catalog import all_inputs, all_outputs
from ...reading.columns.fields import IDENTITY
from ...reading.columns.planner_sheet import IN_FORMULAS
from ...support.cells import Area, address
from .. import theme as t
from ..calculators.frame import NO_ANSWER, rule_for
from ..sheet import Formula, Rule, Sheet
from .fixed_steps import MODELS
from .traced import TracedProblem, typed
from .working import CASE, Working, content_of

ROOM, _HEADER = 500, 3
_INPUTS = (
    *("demand", "setup_cost", "unit_cost", "carrying_rate", "holding_cost", "pack_size", "min_quantity"),
    *("lead_time_days", "demand_sd", "service_level", "on_hand", "on_order", "backlog"),
)
_RESULTS = ("order_now", "quantity", "whole_quantity", "safety_stock", "reorder_point")
_EXAMPLES = (
    ("Bearing 6204", 12000, 45, 1.8, 0.2, None, 250, None, 21, 900, 0.95, 800, None, None),
    ("Epoxy resin", 2600, 80, 9.5, 0.15, None, None, 600, 14, 300, 0.98, 420, None, None),
    ("Carton, large", 30000, 35, None, None, 0.19, 500, None, 7, 2400, 0.9, 310, 500, 120),
    ("Drive motor", 600, 120, 140, 0.1, None, None, None, 28, None, None, 95, None, None),
)


def item_sheets() -> tuple[Sheet, Sheet]:
    """The list, and its working cells."""
    sheet, working = t.titled("Items", "What to order", IN_FORMULAS), Working("Items working")
    inputs = [IDENTITY[0], *(all_inputs()[name] for name in _INPUTS)]
    sheet.heights |= {2: 6, _HEADER: 44}
    sheet.frozen, sheet.zoom, sheet.title_row = (_HEADER + 1, 1), 85, _HEADER
    for j, each in enumerate(inputs):
        style = t.TYPED.but(number_format=t.input_format(each)) if j else t.TYPED.but(number_format="@", align="left")
        sheet.put(_HEADER, j, each.label, (t.NUMBER_HEADER if j else t.HEADER).but(fill=t.QUIET.color))
        cells = sheet.put_column(
            _HEADER + 1, j, [row[j] for row in _EXAMPLES] + [None] * (ROOM - len(_EXAMPLES)), style
        )
        sheet.widths[j], sheet.names[f"items_{each.name}"] = 9 if j else 17, cells
        if rule := rule_for(each, cells):
            sheet.rules += [rule, Rule(Area(_HEADER, j), "none", "between", (), "", each.description)]
    table = f"'{sheet.name}'!{Area(_HEADER, 0, ROOM + 2, len(inputs)).a1(fixed=True)}"
    rows = working.add(
        "Is the row in use?",
        TracedProblem(MODELS[0], typed(inputs[1:])).best(_RESULTS),
        ROOM,
        lambda name: content_of(f"INDEX({table},{CASE}+1,{_INPUTS.index(name) + 2})"),
        f"IFERROR(COUNTA(INDEX({table},{CASE}+1,0))>0,FALSE)",
    )
    _results(sheet, len(inputs), {name: working.reference(row) for name, row in rows.items()})
    return sheet, working.sheet


def _results(sheet: Sheet, left: int, rows: dict[str, str]) -> None:
    place, lines = f"ROW()-ROW({address(_HEADER, 0, fixed=True)})", range(_HEADER + 1, _HEADER + 1 + ROOM)
    shown = {name: f"INDEX({rows[name]},1,{place})" for name in (*_RESULTS, "error", "note")}
    shown["message"] = f"{shown.pop('error')}&{shown.pop('note')}"
    for j, (name, formula) in enumerate(shown.items(), left):
        each = all_outputs().get(name)
        style = (t.KEY if j == left else t.CELL).but(number_format=t.FORMATS["units"], align="right")
        formulas = [Formula(f'IF(COUNTA({Area(row, 0, 1, left).a1()})=0,"",{formula})') for row in lines]
        sheet.put(
            _HEADER, j, each.label if each else "Note or error", t.NUMBER_HEADER if each else t.HEADER.but(indent=1)
        )
        sheet.names[f"items_{name}"] = sheet.put_column(lines[0], j, formulas, style if each else t.REMARK)
        sheet.widths[j] = 13 if name == "reorder_point" else 11.5 if each else 120
    lot = address(lines[0], left + _RESULTS.index("quantity"))
    sheet.highlights.append((Area(lines[0], left, ROOM, len(shown)), f'${lot}="{NO_ANSWER}"', t.BAD))
    sheet.printed = Area(0, 0, _HEADER + 40, left + len(_RESULTS))
