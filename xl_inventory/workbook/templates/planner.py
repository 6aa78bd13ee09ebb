"""The planner's workbook: an item table, a calculator for each model, and a self-check."""

from dataclasses import fields, replace
from functools import partial

from ...lists.columns.fields import MODEL
from ...lists.columns.planner_sheet import LIMIT_LABELS, MARK, ON_AUTO
from ...models import all_models
from ...planning.catalog import all_inputs, all_outputs
from ...planning.limits import LimitReport
from ...support.cells import Area, address
from .. import theme as t
from ..calculator import calculator_sheet, rule_for
from ..sheet import Formula, Rule, Sheet, following
from .about import about_sheet
from .self_check import self_check_sheet

_HEADER, _ROOM = 8, 200
_RESULTS = (
    "quantity",
    "cycle",
    "shortage",
    "reorder_point",
    "annual_cost",
    "saving",
    "textbook_saving",
    "note",
    "error",
)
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


def planner_sheets() -> list[Sheet]:
    """Every sheet of planner.xlsx."""
    calculators = [calculator_sheet(model.class_name, model, model.example) for model in all_models()]
    contents = [("Items", f"Your item list, up to {_ROOM} rows, solved by one formula. The rows there are made up.")]
    contents += [(model.class_name, f"A calculator. {model.title}.") for model in all_models()]
    contents += [("Self-check", "Shows whether the add-in is answering, and answering correctly.")]
    opening = "How much to make or buy, and how often, with the costs that the textbook EOQ leaves out."
    return [
        about_sheet("Lot planner", opening, [("Sheets", contents)]),
        _items_sheet(),
        *calculators,
        self_check_sheet(),
    ]


def _items_sheet() -> Sheet:
    subtitle = f"Type in the yellow cells. {ON_AUTO} {MARK}"
    sheet = t.titled("Items", "Item list", subtitle)
    sheet.heights |= {2: 28, 5: 6, _HEADER - 1: 6, _HEADER: 42}
    sheet.frozen, sheet.zoom = (_HEADER + 1, 1), 85
    table = _inputs(sheet, len(_RESULTS))
    call = f'"auto",{table.a1(fixed=True)}'
    solved = sheet.put_array(
        _HEADER, f'INV_SOLVE({call},"{",".join(_RESULTS)}",$B$4,$B$5)', (table.rows, len(_RESULTS))
    )
    _results(sheet, solved, table)
    _limits(sheet, call, solved)
    sheet.printed = Area(0, 0, _HEADER + 22, table.column + 6)
    return sheet


def _inputs(sheet: Sheet, first: int) -> Area:
    """Names go in the first column, to stay in view; the other inputs lie to the right of the results."""
    used = {name for values in _EXAMPLES.values() for name in values} | {"holding_cost"}
    inputs = sorted(all_inputs().values(), key=lambda each: each.name not in used)
    blank, names = [None] * (_ROOM - len(_EXAMPLES)), ("auto", *(model.name for model in all_models()))
    sheet.put(_HEADER, 0, "Item", t.HEADER.but(fill=t.QUIET.color))
    sheet.put_column(_HEADER + 1, 0, [*_EXAMPLES, *blank], t.TYPED.but(number_format="@", align="left"))
    sheet.widths[0] = 22
    for j, each in enumerate([replace(MODEL, choices=names), *inputs], first):
        sheet.put(_HEADER, j, each.label, t.NUMBER_HEADER.but(fill=t.QUIET.color))
        style = t.TYPED.but(number_format="@" if each.kind == "breaks" else t.input_format(each))
        area = sheet.put_column(_HEADER + 1, j, [*(row.get(each.name) for row in _EXAMPLES.values()), *blank], style)
        sheet.widths[j] = 22 if each.kind == "breaks" else 11
        if rule := rule_for(each, area):
            sheet.rules.append(rule)
    return Area(_HEADER, first, _ROOM + 1, len(inputs) + 1)


def _results(sheet: Sheet, solved: Area, table: Area) -> None:
    follows = partial(following, inputs=(table, _LIMIT_CELLS))
    rows, words = range(_HEADER + 1, _HEADER + solved.rows), len(_RESULTS) - 1
    sheet.put_row(6, 0, ["Total of solved items", *[None] * (words - 1)], t.KEY)
    for j, name in enumerate(_RESULTS[:-2], 1):
        output, cells = all_outputs()[name], []
        for row in rows:
            source, inputs = address(row, solved.column + j - 1), Area(row, table.column, 1, table.columns).a1()
            cells.append(follows(f'IF(COUNTA({inputs})=0,"",IF({source}="","-",{source}))'))
        style = t.CELL.but(number_format=t.FORMATS[output.kind], align="right")
        sheet.put(_HEADER, j, output.label, t.NUMBER_HEADER)
        area = sheet.put_column(rows[0], j, cells, style.but(bold=True, fill=t.KEY.fill) if j == 1 else style)
        sheet.widths[j] = 15 if output.kind == "money" else 14
        if output.kind == "money":
            sheet.put(6, j, Formula(f'SUMIF({area.a1()},">-1E+300")'), style.but(bold=True, fill=t.KEY.fill))
    pairs = ((address(row, solved.column + words - 1), address(row, solved.column + words)) for row in rows)
    sheet.put(_HEADER, words, "  Note or error", t.HEADER)
    remarks = [follows(f'IFERROR({note}&{error},"")') for note, error in pairs]
    sheet.put_column(rows[0], words, remarks, t.REMARK.but(wrap=True))
    sheet.widths[words] = 48


def _limits(sheet: Sheet, call: str, solved: Area) -> None:
    order = [each.name for each in fields(LimitReport)]

    def reported(name: str) -> Formula:
        figure = f"INDEX(INV_LIMITS({call},$B$4,$B$5),{order.index(name) + 1},2)"
        return Formula(f'IF(COUNT($B$4:$B$5)=0,"",{figure})')

    sheet.put(2, 0, "Shared limit", t.HEADER)
    sheet.put_row(2, 1, ["Allowed", "Used", "Yearly worth of one more"], t.NUMBER_HEADER)
    sheet.put_row(2, 5, ["Yearly cost of the limits", "Most a better plan could save"], t.NUMBER_HEADER)
    money = t.CELL.but(number_format=t.FORMATS["money"])
    for row, (limit, used, value) in enumerate(_LIMITS, 3):
        label = LIMIT_LABELS[limit]
        sheet.put(row, 0, label, t.CELL)
        cell = sheet.put(row, 1, None, t.TYPED)
        sheet.rules.append(Rule(cell, "decimal", "greaterThan", ("0",), f"{label} must be above 0, or empty."))
        sheet.put_row(row, 2, [reported(used), reported(value)], money.but(number_format=t.FORMATS["price"]))
    sheet.put_row(3, 5, [reported("cost_of_limits"), reported("gap")], money)
    trouble = f'IF(ISERROR({address(solved.row, solved.column)}),INV_EXPLAIN({call},$B$4,$B$5)," ")'
    sheet.put(2, len(_RESULTS) - 1, Formula(trouble), t.QUIET.but(color=t.BAD.color, wrap=True))
    sheet.merged.append(Area(2, len(_RESULTS) - 1, 5, 1))
