"""The buttons that solve the list in view, and draw its settings."""

from dataclasses import replace

from ..errors import InputError, InventoryError, MissingInputError, show
from ..lists.pipeline import make_plan
from ..lists.plan import Plan
from ..lists.together.report import Planner
from ..planning.choice import AUTO
from ..reading.columns.layout import ItemList, find_list
from ..reading.files.grid import Grid
from ..reading.options import Options
from ..reading.settings import TABLES, column_lines, list_of, options_in, our_reading, with_choices
from ..reading.sources import Sources
from ..support.cells import Cell, Rows
from ..workbook import theme
from ..workbook.calculator import READ_AREA, read_calculator
from ..workbook.ownership import free_name, mark_for, source_of
from ..workbook.plan_sheets import Opening, plan_sheets
from ..workbook.report_sheets import report_sheets
from ..workbook.settings_sheet import settings_sheet
from ..workbook.sheet import Sheet
from .open_book import OpenBook, marks_of

_WORDS = {"setup_cost": "what an order costs", "carrying_rate": "a carrying rate", "holding_cost": "a holding cost"}


def subject_of(book: OpenBook, marks: dict[str, Cell]) -> str:
    """The sheet in view or, if that is one of ours, the sheet that it was made from or for."""
    active = book.active_sheet()
    source = source_of(marks.get(active)) or list_of(marks.get(active))
    if source not in marks and list_of(marks.get(active)):
        raise InputError(f"These settings are for the sheet {show(source)}, which is gone: give your list that name.")
    return source if source is not None and source in marks else active


def _settings_of(name: str, marks: dict[str, Cell]) -> str | None:
    return next((sheet for sheet, mark in marks.items() if list_of(mark) == name), None)


def _table(book: OpenBook, name: str, options: Options, may_be_empty: bool = False) -> ItemList:
    if name not in book.sheet_names():
        raise InputError(f"The settings name the sheet {show(name)}, but there is none of that name.")
    cells = book.read(name, None)
    if read_calculator(name, [row[: READ_AREA.columns] for row in cells[: READ_AREA.rows]]):
        raise InputError(f"The sheet {name} is a calculator. Go to the sheet with your item list, and press it there.")
    table = find_list(Grid.from_rows(cells, name), options)
    if not len(table.rows):
        if may_be_empty:
            return table
        raise InputError(f"The sheet {name} has no items below its header.")
    firsts = [next((i for i, cell in enumerate(column) if cell not in (None, "")), 0) for column in table.columns]
    places = [(int(table.rows[i]), j) for i, j in zip(firsts, table.grid_columns, strict=True)]
    table.formats = dict(enumerate(book.number_formats(name, [p[::-1] if table.across else p for p in places])))
    return table


def _read(book: OpenBook, name: str, options: Options, tables: list[ItemList]) -> tuple[Sources, Options]:
    """Adds each table to `tables` as it is read."""
    named = {key: sheet for key in TABLES if (sheet := getattr(options, key))}
    for sheet in (name, *options.more_inputs, *named.values()):
        tables.append(_table(book, sheet, options, may_be_empty=sheet == options.open_orders))
    count = 1 + len(options.more_inputs)
    sources = Sources(tables[0], tables[1:count], **dict(zip(named, tables[count:], strict=True)))
    return sources, replace(options, interface="button")


def _solved(book: OpenBook, name: str, options: Options, tables: list[ItemList]) -> Plan:
    plan = make_plan(*_read(book, name, options, tables))
    if len(plan.errors) == plan.inputs.size > 1:
        raise next(iter(plan.errors.values())).after("No item could be solved. The first says:")
    return plan


def _in_words(error: InventoryError) -> tuple[str, tuple[str, ...]]:
    """The problem, and the settings that would mend it."""
    missing = error.missing if isinstance(error, MissingInputError) else ()
    if not missing:
        return error.worded("button"), ()
    words = [f"The list has no column for {' or for '.join(_WORDS.get(name, name) for name in missing)}."]
    words.append('If it has one, say so under "Read as"; if not, give a value on the left.')
    if "setup_cost" in missing:
        words.append("If you do not know what an order costs, give Orders per year.")
    if "demand" in missing:
        words.append("Or choose the sheet with your Sales history.")
    return " ".join(words), missing


def _beside(name: str, marks: dict[str, Cell]) -> Opening:
    return lambda kind, title: theme.titled(free_name(name, kind, marks), title, mark_for(name))


def report_on_sheet(planner: Planner, book: OpenBook) -> str:
    """Draw orders by period or a machine's schedule, with the list's settings if it has any."""
    marks = marks_of(book)
    name = subject_of(book, marks)
    own = _settings_of(name, marks)
    report = planner(*_read(book, name, options_in(book.read(own, None)) if own else Options(), []))
    if len(report.errors) == report.inputs.size:
        raise next(iter(report.errors.values()))
    if book.holds_one_sheet():
        book.go_on_in_new_workbook(name)
        marks = {name: marks[name]}
    book.draw(sheets := report_sheets(report, _beside(name, marks)))
    failed = f' {len(report.errors):,} failed: see "{sheets[-1].name}".' if report.errors else ""
    return " ".join([f"{report.inputs.size - len(report.errors):,} items planned.{failed}", *report.warnings[:5]])


def solve_sheet(book: OpenBook, only_settings: bool = False) -> str:
    """Draw the plan or, where the list needs something, its settings."""
    marks = marks_of(book)
    name = subject_of(book, marks)
    own = _settings_of(name, marks)
    earlier: Rows | None = book.read(own, None) if own else None
    tables: list[ItemList] = []
    plan, problem, missing = None, "", tuple[str, ...]()
    try:
        plan = _solved(book, name, options_in(earlier) if earlier else Options(AUTO if only_settings else None), tables)
    except InputError as error:
        if not tables:
            raise
        problem, missing = _in_words(error)
    if book.holds_one_sheet():
        book.go_on_in_new_workbook(name)
        marks, own, earlier = {name: marks[name]}, None, None
    sheets = []
    if plan and not only_settings:
        sheets = plan_sheets(plan, name, _beside(name, marks))
    said = _outcome(plan, sheets) if plan and sheets else problem
    if earlier or not sheets:
        lines = with_choices(
            [line for table in tables for line in our_reading(table)], column_lines(earlier) if earlier else []
        )
        others = [sheet for sheet, mark in marks.items() if sheet != name and not (source_of(mark) or list_of(mark))]
        title = own or free_name(name, "settings", dict.fromkeys(marks))
        settings = settings_sheet(title, name, lines, others, problem, missing, earlier)
        sheets.append(replace(settings, opens_first=not sheets))
    book.draw(sheets)
    return said if plan or earlier else ""


def _outcome(plan: Plan, sheets: list[Sheet]) -> str:
    failed = f' {len(plan.errors):,} failed: see "{sheets[2].name}".' if plan.errors else ""
    solved = f"{plan.inputs.size - len(plan.errors):,} items solved.{failed}"
    unused = ", and which were not used" if plan.inputs.unused else ""
    return " ".join([solved, f'"{sheets[1].name}" shows how the columns were read{unused}.', *plan.warnings[:5]])
