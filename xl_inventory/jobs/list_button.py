"""The buttons that solve the list in view, and draw its settings."""

from dataclasses import replace

from ..errors import InputError, InventoryError, MissingInputError, counted
from ..lists.pipeline import make_plan
from ..lists.plan import Plan
from ..lists.together.report import Planner
from ..planning.choice import AUTO
from ..reading.columns.header_rows import names_in
from ..reading.columns.layout import ItemList
from ..reading.options import Options
from ..reading.settings import column_lines, options_in, our_reading, with_choices
from ..reports.buyer import NAME, Earlier, Typed, earlier_in, typed_in
from ..reports.orders import order_list
from ..workbook.corrections_sheet import corrections_sheet
from ..workbook.ownership import free_name
from ..workbook.plan_sheets import OPTIONAL, plan_sheets
from ..workbook.report_sheets import report_sheets
from ..workbook.settings_sheet import settings_sheet
from ..workbook.sheet import Sheet
from .list_book import ListBook
from .open_book import OpenBook

_WORDS = {"setup_cost": "what an order costs", "carrying_rate": "a carrying rate", "holding_cost": "a holding cost"}
_FOR_SAFETY = ("fill_rate", "review_days")
_JUMP = 2.0  # times the last plan's total; a week's orders often differ by half


def solved(own: ListBook, options: Options, tables: list[ItemList]) -> Plan:
    """The list's plan. Each table is added to `tables` as it is read."""
    plan = make_plan(*own.sources(options, tables))
    if len(plan.errors) == plan.inputs.size > 1:
        raise next(iter(plan.errors.values())).after("No item could be solved. The first says:")
    return plan


def _in_words(error: InventoryError, has_sales: bool) -> tuple[str, tuple[str, ...]]:
    """The problem, and the settings that would mend it."""
    missing = error.missing if isinstance(error, MissingInputError) else ()
    if not missing:
        return error.worded("button"), ()
    missing = tuple(name for name in missing if not (has_sales and name == "demand"))
    if not missing:
        return "", ()
    words = [f"The list has no column for {' or for '.join(_WORDS.get(name, name) for name in missing)}."]
    words.append('If it has one, say so under "Read as"; if not, give a value on the left.')
    if "setup_cost" in missing:
        words.append("If you do not know what an order costs, give Orders per year.")
    if "demand" in missing:
        words.append("Or choose the sheet with your Sales history.")
    return " ".join(words), missing


def report_on_sheet(planner: Planner, book: OpenBook) -> str:
    """Draw orders by period or a machine's schedule, with the list's settings if it has any."""
    own = ListBook.in_view(book)
    sources, options = own.sources(own.options(), [])
    report = planner(replace(sources, earlier_plan=None), options)
    if len(report.errors) == report.inputs.size:
        raise next(iter(report.errors.values()))
    own.make_room()
    book.draw(sheets := report_sheets(report, own.start, [kind for kind in OPTIONAL if own.drawn(kind)]))
    failed = f' {len(report.errors):,} failed: see "{sheets[-1].name}".' if report.errors else ""
    summary = _see_warnings(report.warnings, free_name(own.name, "summary", own.marks))
    return "\n".join(filter(None, [f"{report.inputs.size - len(report.errors):,} items planned.{failed}", summary]))


def solve_sheet(book: OpenBook, only_settings: bool = False) -> str:
    """Draw the plan or, where the list needs something, its settings."""
    own = ListBook.in_view(book)
    earlier, proposed = (book.read(own.settings, None), {}) if own.settings else (None, own.proposals())
    tables: list[ItemList] = []
    plan, problem, missing = None, "", tuple[str, ...]()
    try:
        plan = solved(own, options_in(earlier) if earlier else Options(AUTO if only_settings else None), tables)
    except InputError as error:
        if not tables:
            raise
        problem, missing = _in_words(error, "Sales history" in proposed)
    has = names_in(tables[0].headers, Options())
    if "on_hand" not in has:
        proposed.pop("Open orders", None)
        proposed = {} if plan or "demand" in has or not has & {"item", "description"} else proposed
    if proposed:
        found = " and ".join(f'"{sheet}" for the {label.lower()}' for label, sheet in proposed.items())
        problem, plan = f"{problem} We have taken {found}: check that, and press again.".strip(), None
    if "Sales history" in proposed and not has & {"fill_rate", "service_level", "z"}:
        problem += " For a safety stock, give a Fill rate and your Review days."
        missing = (*missing, *(name for name in _FOR_SAFETY if name not in has))
    last_orders = earlier_in(own.cells_of(NAME))
    if own.make_room():
        earlier = last_orders = None
    sheets, said = _drawn(own, plan, last_orders) if plan and not only_settings else ([], problem)
    if earlier or not sheets:
        lines = with_choices(
            [line for table in tables for line in our_reading(table)], column_lines(earlier) if earlier else []
        )
        title = own.settings or free_name(own.name, "settings", dict.fromkeys(own.marks))
        settings = settings_sheet(title, own.name, lines, own.others, problem, missing, earlier, proposed)
        sheets.append(replace(settings, opens_first=not sheets))
    book.draw(sheets)
    return said if plan or earlier else ""


def names_to_correct(plan: Plan) -> list[str]:
    """Its items, categories and suppliers."""
    groups = (name for field in ("category", "supplier") for name in plan.inputs.texts(field).tolist() if name)
    return list(dict.fromkeys([*plan.inputs.labels(), *groups]))


def _drawn(own: ListBook, plan: Plan, earlier: Earlier | None) -> tuple[list[Sheet], str]:
    """The plan's sheets with the one to work in first, and what to say of it."""
    typed = typed_in(earlier, plan)
    sheets = plan_sheets(plan, own.name, own.start, typed, [kind for kind in OPTIONAL if own.drawn(kind)])
    drawn = list(sheets.values())[::-1]
    drawn += [corrections_sheet(names_to_correct(plan), is_new=False)] if own.has_our_corrections else []
    return drawn, _outcome(plan, sheets, typed, earlier)


def _outcome(plan: Plan, sheets: dict[str, Sheet], typed: Typed, earlier: Earlier | None) -> str:
    """Three short lines at most."""
    first, jump = f"{plan.inputs.size - len(plan.errors):,} items solved.", ""
    if plan.errors:
        first += f' {len(plan.errors):,} failed: see "{sheets["failed rows"].name}".'
    if orders := order_list(plan):
        totals = [value for _, value in orders.totals(by_supplier=False).values()]
        total, before = sum(totals), earlier.proposed_value if earlier else 0
        first += f" {len(orders.rows):,} to order" + (f", worth {total:,.2f}." if total and len(totals) == 1 else ".")
        if total > _JUMP * before > 0:
            jump = f"The total has jumped to {total / before:,.1f} times the last plan's."
    warnings = [*filter(None, [typed.words]), *plan.warnings]
    last = _see_warnings(warnings, sheets["summary"].name)
    return "\n".join(filter(None, [first, jump, f"What you typed is set aside. {last}" if typed.words else last]))


def _see_warnings(warnings: list[str], sheet: str) -> str:
    return f'{counted(len(warnings), "warning")}: see "{sheet}".' if warnings else ""
