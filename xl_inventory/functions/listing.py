"""The names, help and arguments of the functions that take ranges.

Their bodies need the whole list reader, so each is imported when it is first called.
"""

from .. import __version__
from ..planning.phased import BY_ITEM, BY_PERIOD, RESULTS
from .declaration import LIST, MODEL, ONE_ITEM, Argument, CellFunction, argument_for, later

# fmt: off
SETTINGS = (
    Argument("space_limit", "Most that unit_space times max_stock may add up to. If blank: no limit."),
    Argument("budget", "Most that the unit price times max_stock may add up to. If blank: no limit."),
    Argument("more_inputs", "Another table, joined on the item code or a shared column, or names and values for all."),
    Argument("working_days", "Working days in a year, for figures that are by the working day."),
    Argument("orders_per_year", 'Find the setup cost that gives this many orders a year; "current" for as today.'),
    Argument("history", "A range of past sales, from which demand is estimated."),
    Argument("today", "The plan's date. If blank: the day on which the cell is calculated."),
)
BASE_PERIOD = Argument("base_period", "Days, or a word such as week: every cycle is this times a power of two.")
OPEN_ORDERS = Argument("open_orders", "A range with the lines of purchase orders, and their due dates.")
CORRECTIONS = Argument("corrections", "A range with the headers Item, Change, Value, From, To and Reason.")
LISTS = (
    CellFunction("INV_SOLVE", "The best lot and its results, for one item or for a whole table in one call.",
                 (MODEL, LIST, Argument("results", "The names of the results to give. If blank: all. There are also "
                 "cycle_days, and remark for the error or else the note."), *SETTINGS,
                  Argument("from_row", "For a table, the first row of the range to give results for. If blank: 1."),
                  Argument("to_row", "And the last; empty rows fill up to it. If blank: the range's last."),
                  BASE_PERIOD, OPEN_ORDERS, CORRECTIONS),
                 later("lists.inv_solve")),
    CellFunction("INV_EVALUATE", "The results of your own policy, as names and values.",
                 (MODEL, ONE_ITEM, Argument("quantity", "Your lot, in units.", True),
                  Argument("shortage", "Your largest backlog, in units. If blank: 0."),
                  Argument("reorder_point", "Your reorder point. If blank: the best for your lot.")),
                 later("lists.inv_evaluate")),
    CellFunction("INV_EXPLAIN", "The note on an answer, or the reason for an error, in words.",
                 (MODEL, LIST, *SETTINGS, BASE_PERIOD, OPEN_ORDERS, CORRECTIONS), later("lists.inv_explain")),
    CellFunction("INV_LIMITS", "How much of each shared limit a table's plan uses, and what one more unit is worth.",
                 (MODEL, LIST, *SETTINGS), later("lists.inv_limits")),
    CellFunction("INV_ADDIN", "The add-in that is answering, and its version; empty in a headless recalculation.",
                 (Argument("refresh", "Anything that changes, such as NOW(), so that the add-in is asked again."),),
                 lambda host: f"xl_inventory {__version__} in {host}" if host else "", wants_host=True),
    CellFunction("INV_READING", "How each column of a table is read, which are not used, and any warnings.",
                 (MODEL, LIST, *SETTINGS), later("lists.inv_reading")),
)

_RESULT = Argument("result", "The result to show. If blank: annual_cost.")
_POINTS = Argument("points", "How many rows to give; the last is repeated to fill them. If blank: up to 61.")
ANALYSIS = (
    CellFunction("INV_SENSITIVITY", "One input varied: the best policy at each point, and the cost of not adjusting.",
                 (MODEL, ONE_ITEM, Argument("vary", "The name of the input to vary.", True),
                  Argument("values", "The values to try."),
                  Argument("changes", "Or changes to try, such as -10%. If both are blank: 25% and 50% each way.")),
                 later("analysis.inv_one_way")),
    CellFunction("INV_SENSITIVITY_GRID", "Two inputs varied: one result at every pair of their values.",
                 (MODEL, ONE_ITEM, Argument("row_input", "The input that varies down the rows.", True),
                  Argument("column_input", "The input that varies across the columns.", True),
                  Argument("row_values", "Its values. If blank: 25% and 50% each way."),
                  Argument("column_values", "Its values. If blank: 25% and 50% each way."), _RESULT),
                 later("analysis.inv_grid")),
    CellFunction("INV_TORNADO", "Every input moved down and up, the widest swing first, with elasticities.",
                 (MODEL, ONE_ITEM, Argument("change", "How far to move each input. If blank: 25%."), _RESULT),
                 later("analysis.inv_tornado")),
    CellFunction("INV_COST_CURVE", "The annual cost and its parts over cycles around the best.",
                 (MODEL, ONE_ITEM, _POINTS, Argument("corners", "1 to take in the corners of a cost in pieces.")),
                 later("analysis.inv_cost_curve")),
    CellFunction("INV_STOCK_CURVE", "Net stock over time under the best policy; a backlog is negative.",
                 (MODEL, ONE_ITEM, _POINTS), later("analysis.inv_stock_curve")),
    CellFunction("INV_SCHEDULE", "Every run of the best plan: its start, lot and peak stock.",
                 (MODEL, ONE_ITEM), later("analysis.inv_schedule")),
    CellFunction("INV_PAPER", 'A figure that the papers print, for each item; "-" where there is none. '
                 "For checking a paper, not for planning.",
                 (MODEL, Argument("inputs", "A table of items with headers, or one item's names and values.", True),
                  Argument("figure", "Such as cycle, first_year, piece, delta_supplier or term_holding_cost. "
                           "The reference lists them.", True),
                  Argument("erratum", "E1, E2, E3, E6 or E7 to use the paper's own method. If blank: the exact one.")),
                 later("analysis.inv_paper")),
    CellFunction("INV_SERVICE_CURVE", "The stock and cost that each fill rate takes, with the best lot.",
                 (MODEL, ONE_ITEM), later("analysis.inv_service_curve")),
)

_SALES = Argument("history", "Item, date and quantity on each line, or an item a row and a period a column.", True)
_OF_SALES = (
    Argument("dates", "day-first or month-first, for dates that could be either."),
    Argument("demand_rows", "The kinds of line that are demand, or positive or negative."),
    Argument("today", "Sales after this date are left out. If blank: today."),
)
HISTORY = (
    CellFunction("INV_DEMAND_FROM_HISTORY", "Each item's demand, demand_sd, distribution and pattern, from past sales.",
                 (_SALES, Argument("lead_time_days", "The forecast is for this time and the review period. If both are "
                                   "blank: no season, and a month's error."),
                  Argument("review_days", "How often orders are placed."), *_OF_SALES),
                 later("history.inv_demand")),
    CellFunction("INV_FORECAST", "Each item's demand and its deviation in each period of the coming year.",
                 (_SALES, *_OF_SALES), later("history.inv_forecast")),
)

_NAMED = {each.name: each for each in SETTINGS}
TOGETHER = (
    CellFunction("INV_JOINT_ORDERS", "Each supplier's cycle, cost and saving, for a table with supplier and "
                 "supplier_setup_cost. INV_SOLVE gives the items' lots.",
                 (MODEL, Argument("inputs", "A table of items with headers.", True), BASE_PERIOD,
                  *(_NAMED[name] for name in ("more_inputs", "working_days", "history", "today"))),
                 later("together.inv_joint")),
    CellFunction("INV_PHASED_ORDERS", "The cheapest orders of one item whose demand is known period by period.",
                 (*map(argument_for, (*BY_PERIOD, *BY_ITEM)),
                  Argument("result", f"One of {', '.join(RESULTS)}. If blank: orders, as they arrive.")),
                 later("together.inv_phased")),
    CellFunction("INV_PHASED_LIST", "The same for a table of items, with each item's cost and savings.",
                 (Argument("inputs", "A table of items with costs, and a column of demand for each period.", True),
                  Argument("result", "releases (the orders to place), orders (as they arrive) or stock. If blank: "
                           "releases."), _NAMED["more_inputs"], _NAMED["history"], OPEN_ORDERS, _NAMED["today"]),
                 later("together.inv_phased_list")),
    CellFunction("INV_MACHINE_SCHEDULE", "A repeating schedule for items that share a machine.",
                 (Argument("inputs", "A table with demand, production_rate, setup_cost, setup_days and a holding cost.",
                           True),
                  Argument("result", "runs, items or machines. If blank: runs."), _NAMED["more_inputs"],
                  _NAMED["working_days"]), later("together.inv_machine")),
)
# fmt: on
