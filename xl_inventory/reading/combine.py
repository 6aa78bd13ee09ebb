"""Every input of every row, from wherever it comes: the list, other tables, and what the user set."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ..errors import InputError, show
from ..messages import Kind, Notice, Severity, doubt, map_column, remark, remedy, warning
from ..models import all_models
from ..planning.orders import as_dates, day_number
from ..support.cells import as_text, is_empty
from .columns.break_rows import with_break_rows_merged
from .columns.checks import check_rivals, doubtful_units, unread_columns, unused_columns
from .columns.currencies import check_currencies
from .columns.fields import OF_A_HISTORY, readable_inputs
from .columns.headers import meaning
from .columns.identity import note_repeats
from .columns.layout import ItemList, upright
from .columns.matching import columns_headed
from .columns.reader import read_columns
from .columns.reading import Reading, fill_in
from .columns.repeated_rows import with_one_row_each
from .columns.safety_net import columns_to_raise, doubtful_period, refuse_absurd
from .columns.service_columns import settle_service
from .corrections import FOLLOWS, IGNORE, read_corrections
from .dated_stock import own_lines, with_open_orders, without_corrected
from .earlier_plan import earlier_estimates, note_earlier_estimates, note_lost_due_dates, without_estimates
from .history.as_list import as_list_and_history, is_history
from .history.codes import shares_locations, with_shared_codes
from .history.corrected import refuse_without_sales, with_successors, without_ignored
from .history.fields import coded, fields_of
from .history.link import from_own_columns, link, own_lines_ahead
from .history.reader import read_history
from .inputs import Inputs
from .joins import as_block, join
from .open_orders.fields import are_open_orders
from .options import Options
from .own_forecast import in_columns
from .slid_columns import slid_columns
from .sources import Sources


def options_for(items: ItemList, options: Options, others: Sequence[ItemList]) -> Options:
    """One table's options: without the mappings that name another's column, or that its settings have outlived."""

    def has(table: ItemList, header: str) -> bool:
        return any(columns_headed(each, table.headers) for each in (header, header.split("..")[0]))

    kept = {
        name: header
        for name, header in options.columns.items()
        if not header or has(items, header) or not any(has(other, header) for other in others)
    }
    own = replace(options, columns=kept).on_sheet(items.grid.name)
    here = {name: header for name, header in own.columns.items() if name in kept or not header or has(items, header)}
    return replace(own, columns=here)


def _read(items: ItemList, options: Options, literal: bool) -> tuple[ItemList, Reading]:
    reading = read_columns(items, options, literal)
    if "break_quantity" in reading.values and len(items.rows):
        items, reading = with_break_rows_merged(items, reading, options)
    return items, reading


def combine(sources: Sources, options: Options, literal: bool = False) -> Inputs:
    """The list with a row for each item, its inputs and its sales.

    Its own values win, then each other table's, then --set. With `literal`, each header means just what it says.
    """
    items, tables, history = sources.items, sources.tables, None
    if not (literal or sources.history) and is_history(items, own := options_for(items, options, tables)):
        items, history = as_list_and_history(items, _dated_by(_todays_in(items, own), own))
    if options.demand_rows and not (history or sources.history):
        raise InputError(f"demand_rows is {show(options.demand_rows[0])}, but there is no sales history.")
    items, estimates = without_estimates(items, earlier_estimates(items), has_sales=sources.history is not None)
    own = _without_history(options_for(items, options, tables))
    of_sales, of_stock = options, list[Notice]()
    if sources.history:
        own, of_stock = _with_plain_quantity_as_stock(items, own)
        own, of_sales = with_shared_codes(items, own, sources.history, options_for(sources.history, options, tables))
    (items, reading), parts = _read(items, own, literal), None
    if not literal:
        refuse_absurd(items, reading, own)
        items, reading, parts = with_one_row_each(items, reading, own)
        reading.say(*of_stock, *doubtful_period(items, reading))
    reading.say(*doubtful_units(items, reading, own))
    note_earlier_estimates(reading, estimates)
    read = set(reading.matching.sources)
    lines, batches = own_lines(items, reading, parts, own)
    of_orders = [table for table in sources.more_inputs if _are_lines(table)]
    for table in (as_block(table) for table in sources.more_inputs if not _are_lines(table)):
        read |= _join_table(items, reading, table, _without_history(options_for(table, options, tables)))
    if sources.open_orders and len((given := upright(sources.open_orders, options)).rows):
        of_orders.append(given)
    lines = with_open_orders(reading, lines, [(each, options_for(each, options, tables)) for each in of_orders])
    if unread := options.units.keys() - read - ({"demand"} if sources.history else set()):
        advice = remedy("name one with {}.", map_column(min(unread)))
        raise InputError(f"A unit is given for {min(unread)}, but no column holds it:", advice)
    _zeros_as_blanks(reading, options.values)
    for name, value in options.values.items():
        fill_in(reading, readable_inputs()[name], value, options.decimal)
    if options.today is not None:
        reading.values["today"] = str(options.date)
    todays = set(reading.texts("today").tolist()) - {None} if "today" in reading.values else set()
    options = _dated_by(todays, options)
    corrections = read_corrections(sources.corrections, reading, options) if sources.corrections else ()
    lines, batches = without_corrected(reading, "on_order", lines), without_corrected(reading, "on_hand", batches)
    if not (of_orders or len(lines.rows)):
        note_lost_due_dates(items, reading)
    settle_service(reading)
    if sources.history:
        by_location, of_locations = shares_locations(reading, sources.history, of_sales)
        reading.say(*of_locations)
        history = read_history(sources.history, replace(of_sales, today=options.today), by_location)
    if history:
        with_successors(history, reading, corrections)
    ahead = None if literal else in_columns(reading, options.date)
    sales = link(items, reading, history) if history else from_own_columns(items, reading, options, ahead)
    if sales:
        without_ignored(sales, corrections, options.date)
    else:
        refuse_without_sales(reading, corrections, IGNORE)
    if not history:
        refuse_without_sales(reading, corrections, FOLLOWS)
    if sales and not sources.history and history:
        sales, ahead = own_lines_ahead(reading, sales)
    if sales and len(set(map(day_number, todays))) > 1:
        words = f"The rows differ in today, and the forecast is as of the latest, {options.today}."
        reading.say(doubt(Kind.FORECAST, words))
    reading.say(*([] if literal else columns_to_raise(items, reading)))
    reading.say(*(slid_columns(items, reading, sources.earlier_plan) if sources.earlier_plan else ()))
    note_repeats(reading)
    mixed_currencies = check_currencies(reading)
    remarks = [f"Read the sheet {show(items.grid.name)}."] if items.is_one_of_several else []
    notices = [remark(Kind.LAYOUT, words) for words in (*remarks, *items.remarks)]
    notices += [*unread_columns(items, reading.matching), *reading.notices]
    if not literal:
        plain = "Each row is an item at a location." if "location" in reading.values else "Each row is an item."
        notices.append(remark(Kind.ROW_KIND, items.row_kind or plain))
    return Inputs(
        items, reading.matching, reading.size, reading.values, reading.origins, reading.faults, tuple(notices),
        tuple(reading.account), reading.numbers, tuple(reading.supplied), mixed_currencies, sales,
        options.date, lines, batches, ahead, corrections,
    )  # fmt: skip


def _are_lines(table: ItemList) -> bool:
    """Whether a table of further inputs is one of open orders."""
    if are_open_orders(table.headers):
        return True
    names = [found.name if (found := meaning(header)) else "" for header in table.headers]
    is_bare = {"item", "on_order"} <= set(names) <= {"item", "on_order", "description", "supplier", ""}
    return is_bare and len(coded(table.columns[names.index("item")]).cells) < len(table.rows)


def _with_plain_quantity_as_stock(items: ItemList, options: Options) -> tuple[Options, list[Notice]]:
    """Beside a sales history, a list's one bare "Quantity" can only be its stock."""
    found = [(as_text(header), meaning(header)) for header in items.headers if header not in options.columns.values()]
    names = {each.name for _, each in found if each} | options.columns.keys()
    plain = [header for header, each in found if each and each.name == "moved_quantity" and len(header.split()) == 1]
    if len(plain) != 1 or names & {"on_hand", "break_quantity"}:
        return options, []
    notice = warning(Kind.ASSUMED_UNIT, f"{show(plain[0])} is taken as the stock on hand.")
    return replace(options, columns={**options.columns, "on_hand": plain[0]}), [notice]


def _join_table(items: ItemList, reading: Reading, table: ItemList, options: Options) -> set[str]:
    """Returns the inputs that the table has."""
    other, theirs = _read(table, options, False)
    check_rivals(other, theirs, list(all_models()))
    _zeros_as_blanks(reading, theirs.values)
    join(items, reading, other, theirs)
    for notice in (*theirs.notices, *doubtful_units(other, theirs, options), *unread_columns(other, theirs.matching)):
        if notice.severity >= Severity.WARNING:
            reading.say(replace(notice, severity=Severity.WARNING).after(f"In {other.grid.name}:"))
    if unused := unused_columns(other, theirs.matching):
        reading.say(remark(Kind.UNREAD_COLUMN, f"Not used in {other.grid.name}: {', '.join(unused)}."))
    return set(theirs.matching.sources)


def _todays_in(table: ItemList, options: Options) -> set[str]:
    """The dates in a column `today` beside lines of sales."""
    columns = [table.columns[source.columns[0]] for source in fields_of(table, options).get("today", [])]
    return {as_text(cell) for column in columns for cell in coded(column).cells if not is_empty(cell)}


def _dated_by(todays: Collection[str], options: Options) -> Options:
    """The date of the stock figures dates the forecast too. One that is no date fails its own row."""
    days = [day for day in map(day_number, todays) if day == day]
    return replace(options, today=str(as_dates(max(days)))) if days and options.today is None else options


def _without_history(options: Options) -> Options:
    return replace(options, columns={name: text for name, text in options.columns.items() if name not in OF_A_HISTORY})


def _zeros_as_blanks(reading: Reading, offered: Collection[str]) -> None:
    """A system exports an order cost that nobody has entered as 0, which no model takes."""
    if "setup_cost" in offered and "setup_cost" in reading.values:
        reading.values["setup_cost"] = np.where(reading.values["setup_cost"] == 0, np.nan, reading.values["setup_cost"])
