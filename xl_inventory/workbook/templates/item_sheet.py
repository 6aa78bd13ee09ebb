"""The planner's Items sheet: a list that is solved as it is typed."""

from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial
from typing import Any

from ...models import all_models
from ...planning.catalog import all_inputs
from ...planning.choice import AUTO
from ...planning.limits import LimitReport
from ...reading.columns.fields import IDENTITY, MODEL
from ...reading.columns.planner_sheet import LIMIT_LABELS, ON_AUTO
from ...support.cells import Area, address
from .. import theme as t
from ..calculators.frame import rule_for
from ..sheet import Block, Formula, Rule, Sheet, Style, following, shown_from_array

_HEADER, _STORED, ROOM = 8, 200, 10_000
"""The header's row, how many rows keep their results with no add-in, and how many there are."""
_USUAL = ("demand", "setup_cost", "unit_cost", "carrying_rate", "pack_size", "lead_time_days", "on_hand")
_RESULTS = {
    "whole_quantity": ("Lot size", "units"), "cycle_days": ("Every (days)", "days"),
    "reorder_point": ("Reorder point", "days"), "order_now": ("Order now", "units"),
    "annual_cost": ("Annual cost", "money"), "saving": ("Saving against today", "money"),
    "model": ("Model used", "text"), "remark": ("Note or error", "text"),
}  # fmt: skip
_UNFOLD = "For backorders, decay, credit, safety stock and more, click the + above this column."
_LIMIT_CELLS = Area(3, 1, 2, 1)
_LIMITS = (("space_limit", "space_used", "space_value"), ("budget", "budget_used", "budget_value"))
# fmt: off
_EXAMPLES: dict[str, dict[str, float | str]] = {
    "Bearing 6204": {"demand": 12000, "setup_cost": 45, "carrying_rate": 0.2, "unit_cost": 1.8, "discount_rate": 0.08,
                     "pack_size": 250, "lead_time_days": 21, "current_quantity": 4000, "unit_space": 0.01},
    "Pump housing": {"demand": 1500, "setup_cost": 400, "carrying_rate": 0.15, "unit_cost": 38, "discount_rate": 0.08,
                     "production_rate": 4500, "backorder_cost": 20, "lead_time_days": 10, "current_quantity": 250,
                     "unit_space": 0.3},
    "Epoxy resin": {"demand": 2600, "setup_cost": 80, "carrying_rate": 0.15, "unit_cost": 9.5, "decay_rate": 0.3,
                    "min_quantity": 200, "lead_time_days": 14, "current_quantity": 650, "unit_space": 0.05},
    "Carton, large": {"demand": 30000, "setup_cost": 35, "carrying_rate": 0.25, "unit_cost": 0.75,
                      "price_breaks": "5000:0.72; 10000:0.7", "lead_time_days": 7, "current_quantity": 2500,
                      "unit_space": 0.02},
    "Cast bracket": {"demand": 8000, "setup_cost": 600, "carrying_rate": 0.2, "unit_cost": 6,
                     "production_rate": 30000, "defect_rate": 0.04, "current_quantity": 2000, "unit_space": 0.02},
    "Display panel": {"demand": 900, "setup_cost": 250, "carrying_rate": 0.2, "unit_cost": 55,
                      "discount_rate": 0.08, "expected_life": 3, "current_quantity": 300, "unit_space": 0.1},
    "Drive motor": {"demand": 600, "setup_cost": 120, "carrying_rate": 0.1, "unit_cost": 140,
                    "interest_charged": 0.12, "interest_earned": 0.04, "supplier_days": 60, "customer_days": 30,
                    "lead_time_days": 28, "current_quantity": 150, "unit_space": 0.4},
}
# fmt: on


def items_sheet() -> Sheet:
    """Inputs on the left and results on the right, under the shared limits and the totals."""
    sheet = t.titled("Items", "Item list", f"Type or paste in the yellow cells. {ON_AUTO}")
    sheet.heights |= {2: 30, 5: 6, _HEADER - 1: 6, _HEADER: 30}
    sheet.frozen, sheet.zoom = (_HEADER + 1, 1), 80
    table = _inputs(sheet)
    for row in range(_HEADER):  # the columns' yellow starts under the header
        sheet.blocks.insert(0, Block(Area(row, 0, 1, table.columns), [], t.PLAIN))

    def solved(function: str, *arguments: str) -> str:
        """Sending 10,000 rows to Python takes seconds, so a short list sends only its own."""
        text = ""
        for rows in (ROOM, ROOM // 10, _STORED):
            call = f'{function}("auto",{replace(table, rows=rows + 1).a1(fixed=True)},{",".join(arguments)})'
            text = f"IF({_has_items(table, rows)},{text},{call})" if text else call
        return text

    names = f'"{",".join(_RESULTS)}"'
    first = sheet.put_array(
        _HEADER, f'IFERROR({solved("INV_SOLVE", names, "$B$4,$B$5")},"")', (_STORED + 1, len(_RESULTS))
    )
    later = solved("INV_SOLVE", names, "$B$4,$B$5", *['""'] * 5, str(_STORED + 2), str(ROOM + 1))
    _results(sheet, table, first, f'IF({_has_items(table, _STORED)},IFERROR({later},""),"")')
    _limits(sheet, solved, table, first)
    sheet.printed = Area(0, 0, _HEADER + 22, table.columns + len(_RESULTS) + 1)
    return sheet


def _has_items(table: Area, beyond: int) -> str:
    """Whether any row past so many has an item or a demand."""
    return f"COUNTA({Area(table.row + beyond + 1, 0, ROOM - beyond, 2).a1(fixed=True)})>0"


def _inputs(sheet: Sheet) -> Area:
    """The usual inputs come first, and the others are folded away."""
    used = {name for values in _EXAMPLES.values() for name in values} | {"holding_cost"}
    rest = sorted(
        (each for name, each in all_inputs().items() if name not in _USUAL), key=lambda each: each.name not in used
    )
    model = replace(MODEL, choices=(AUTO, *(each.name for each in all_models())), if_blank=AUTO)
    inputs = [IDENTITY[0], *(all_inputs()[name] for name in _USUAL), model, *rest]
    for j, each in enumerate(inputs):
        is_text = each.kind == "breaks" or not j
        style = t.TYPED.but(number_format="@" if is_text else t.input_format(each), align="right" if j else "left")
        sheet.put(_HEADER, j, each.label, (t.NUMBER_HEADER if j else t.HEADER).but(fill=t.QUIET.color))
        sheet.put_column(
            _HEADER + 1, j, [values.get(each.name) if j else name for name, values in _EXAMPLES.items()], style
        )
        sheet.column_styles[j], sheet.widths[j] = style, 18 if is_text else 9 if each.name in _USUAL else 13
        if rule := rule_for(each, Area(_HEADER + 1, j, ROOM, 1)):
            sheet.rules += [rule, Rule(Area(_HEADER, j), "none", "between", (), "", each.description)]
    sheet.folded = range(len(_USUAL) + 1, len(inputs))
    return Area(_HEADER, 0, ROOM + 1, len(inputs))


def _results(sheet: Sheet, table: Area, first: Area, later: str) -> None:
    """The first rows show a hidden array. The rest are an array themselves, which is empty until they are used."""
    follows = partial(following, inputs=(table, _LIMIT_CELLS))
    rows, left = range(_HEADER + 1, _HEADER + first.rows), table.columns + 1
    folded = (Area(row, sheet.folded.start, 1, len(sheet.folded)).a1() for row in rows)
    counts = [Formula(f'IF(COUNTA({cells})=0,"",COUNTA({cells}))') for cells in folded]
    sheet.put(_HEADER, left - 1, "More inputs", t.NUMBER_HEADER.but(fill=t.QUIET.color, size=7))
    sheet.put_column(rows[0], left - 1, counts, t.SIDE.but(number_format='"+"0', align="right"))
    sheet.widths[left - 1] = 7
    sheet.put_text(Area(2, left - 1, 1, 7), _UNFOLD, t.QUIET.but(indent=1))
    sheet.put(rows[-1] + 1, left, Formula(later, (ROOM - _STORED, len(_RESULTS))), t.PLAIN)
    for j, (label, kind) in enumerate(_RESULTS.values(), left):
        cells = []
        for row in rows:
            source, inputs = address(row, first.column + j - left), Area(row, 0, 1, table.columns).a1()
            shown = shown_from_array(source, " " if kind == "text" else "-")
            cells.append(follows(f'IF(COUNTA({inputs})=0,"",{shown})'))
        style = (
            t.REMARK.but(align="left") if kind == "text" else t.CELL.but(number_format=t.FORMATS[kind], align="right")
        )
        style = style.but(bold=True, fill=t.KEY.fill) if j == left else style
        sheet.put(_HEADER, j, label, t.HEADER.but(indent=1) if kind == "text" else t.NUMBER_HEADER)
        sheet.put_column(rows[0], j, cells, style)
        sheet.blocks.append(Block(Area(rows[-1] + 1, j, ROOM - _STORED, 1), [], style))
        sheet.widths[j] = 120 if label.startswith("Note") else 13 if kind == "money" or j == left else 10
        if kind == "money":
            total = Formula(f'SUMIF({Area(rows[0], j, ROOM, 1).a1()},">-1E+300")')
            sheet.put(_HEADER - 2, j, total, style.but(bold=True, fill=t.KEY.fill))
    lots = Area(rows[0], left, _STORED, len(_RESULTS))
    sheet.highlights.append((lots, f'${address(rows[0], left)}="-"', t.BAD))
    sheet.put(_HEADER - 2, left + 3, "Total", t.KEY.but(align="right"))


def _limits(sheet: Sheet, solved: Callable[..., str], table: Area, first: Area) -> None:
    order = [each.name for each in fields(LimitReport)]

    def reported(name: str) -> Formula:
        return Formula(
            f'IF(COUNT($B$4:$B$5)=0,"",INDEX({solved("INV_LIMITS", "$B$4,$B$5")},{order.index(name) + 1},2))'
        )

    sheet.put(2, 0, "Shared limit", t.HEADER)
    sheet.put(2, 1, "Allowed", t.NUMBER_HEADER)

    def put_wide(row: int, column: int, value: Any, style: Style) -> None:
        sheet.put(row, column, value, style)
        sheet.merged.append(Area(row, column, 1, 2))

    money = t.CELL.but(number_format=t.FORMATS["money"])
    for column, title in ((2, "Used"), (4, "Yearly worth of 1 more"), (6, "Yearly cost of limits")):
        put_wide(2, column, title, t.NUMBER_HEADER)
    for row, (limit, used, value) in enumerate(_LIMITS, 3):
        label = LIMIT_LABELS[limit]
        sheet.put(row, 0, label, t.CELL)
        cell = sheet.put(row, 1, None, t.TYPED)
        sheet.rules.append(Rule(cell, "decimal", "greaterThan", ("0",), f"{label} must be above 0, or empty."))
        put_wide(row, 2, reported(used), money)
        put_wide(row, 4, reported(value), money.but(number_format=t.FORMATS["price"]))
    put_wide(3, 6, reported("cost_of_limits"), money)
    put_wide(4, 6, reported("gap"), t.SIDE.but(number_format='"a better plan saves up to "#,##0;;', size=7))
    why = f'IF(LEN({address(first.row, first.column)})=0,INDEX({solved("INV_EXPLAIN", "$B$4,$B$5")},1,1)," ")'
    sheet.put(3, table.columns, Formula(why), t.QUIET.but(color=t.BAD.color, wrap=True, indent=1))
    sheet.merged.append(Area(3, table.columns, 2, 8))
