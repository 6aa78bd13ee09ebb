"""The commands and their flags. Nothing heavy is imported here, so that --help is instant."""

import argparse

from .. import __version__

_FILES = "a .csv, .tsv, .xlsx, .xlsm, .xls or .ods file"
_FIRST_STEPS = """first steps:
  xl-inventory addin install                  buttons and functions in a spreadsheet
  xl-inventory templates . --only samples     sample lists to try
  xl-inventory solve ITEMS -o plan.xlsx       a plan for your own list"""


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" must be NAME=VALUE')
    return "_".join(name.lower().replace("-", " ").split()), value.strip()


def _output(command: argparse.ArgumentParser, meaning: str, required: bool = True) -> None:
    command.add_argument("-o", "--output", metavar="OUT", required=required, help=meaning)
    _force(command)


def _force(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--force", action="store_true", help="replace a file even if it is not our own unedited output"
    )


def _reading(command: argparse.ArgumentParser) -> None:
    for flag, shape, meaning in (
        ("--set", "NAME=VALUE", "an input's value wherever the list has none, such as setup_cost=50"),
        ("--map", "NAME=HEADER", "the column that holds an input; FIRST..LAST names several, and nothing reads none"),
        ("--unit", "NAME=UNIT", "a column's unit: percent, fraction, day, week, month, quarter or year"),
    ):
        command.add_argument(flag, type=_pair, action="append", default=[], metavar=shape, help=meaning)
    command.add_argument("--sheet", help="the sheet that holds the list, by name or number")
    command.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark, where numbers leave it open")
    command.add_argument("--encoding", help="a text file's encoding, such as cp1250")


def _plan_and_tables(command: argparse.ArgumentParser) -> None:
    _output(command, "the plan to write: an .xlsx or .csv file", required=False)
    command.add_argument(
        "--with", dest="more_inputs", action="append", default=[], metavar="FILE[:SHEET]",
        help="another table of inputs, joined on the item code or a shared column; may be repeated",
    )  # fmt: skip
    command.add_argument("--working-days", metavar="DAYS", help="how many a year has, for figures by the working day")


def _dates(command: argparse.ArgumentParser) -> None:
    command.add_argument("--dates", choices=("day-first", "month-first"), help="for dates that could be either")


def _sales(command: argparse.ArgumentParser) -> None:
    command.add_argument("--history", metavar="FILE[:SHEET]", help="past sales, from which demand is estimated")
    command.add_argument(
        "--demand-rows", action="append", default=[], metavar="KIND",
        help="a kind of line in the history that is demand, or positive or negative; may be repeated",
    )  # fmt: skip
    command.add_argument("--today", metavar="DATE", help="the plan's date, such as 2026-03-31 (default: today)")


def _open_orders(command: argparse.ArgumentParser) -> None:
    command.add_argument("--open-orders", metavar="FILE[:SHEET]", help="the lines of purchase orders, with due dates")


def _solve(solve: argparse.ArgumentParser) -> None:
    solve.add_argument("items", metavar="ITEMS", help=f"{_FILES} of items, or of sales")
    solve.add_argument("--model", help="the model of rows that name none, or auto to choose for each (default: epq)")
    _reading(solve)
    solve.add_argument("--space-limit", metavar="SPACE", help="the most that unit_space x max_stock may add up to")
    solve.add_argument("--budget", metavar="MONEY", help="the most that unit price x max_stock may add up to")
    _plan_and_tables(solve)
    solve.add_argument(
        "--orders-per-year", metavar="N", help="find the setup cost that gives N orders a year; current for as today"
    )
    _dates(solve)
    _sales(solve)
    solve.add_argument(
        "--base-period", metavar="DAYS", help="keep every cycle to this times a power of two: days, week or month"
    )
    _open_orders(solve)
    solve.add_argument("--corrections", metavar="FILE[:SHEET]", help="changes by item: Item, Change, Value, From, To")


def _report(command: argparse.ArgumentParser, holds: str) -> None:
    command.add_argument("items", metavar="ITEMS", help=f"{_FILES} of items, with {holds}")
    _reading(command)
    _plan_and_tables(command)
    _dates(command)


def _addin(addin: argparse.ArgumentParser) -> None:
    actions = addin.add_subparsers(dest="action", required=True, metavar="ACTION")
    for name, meaning in (
        ("build", "write the Excel .xlam and the LibreOffice .oxt into a folder"),
        ("install", "build the add-ins, put them in place and point them at this Python"),
        ("uninstall", "remove all that install put in place"),
        ("check", "say what is missing, and how to mend it"),
    ):
        action = actions.add_parser(name, help=meaning, description=meaning)
        action.add_argument("--host", choices=("excel", "libreoffice"), help="only this one")
        if name == "build":
            action.add_argument("folder", metavar="DIR")
            _force(action)
        else:
            action.add_argument("--profile", metavar="DIR", help="a user profile folder other than your own")
        if name == "check":
            action.add_argument("--live", action="store_true", help="also try the cells and buttons in the spreadsheet")


def build_parser() -> argparse.ArgumentParser:
    """The whole command line."""
    parser = argparse.ArgumentParser(
        prog="xl-inventory", description="How much to make or buy, and how often.", epilog=_FIRST_STEPS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )  # fmt: skip
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, meaning: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=meaning, description=meaning)

    solve = command("solve", "find the best lot of every item in a list")
    _solve(solve)
    solve.add_argument("--orders", metavar="FILE", help="today's orders as a .csv or .xlsx file to import")
    solve.add_argument("--orders-format", choices=("plain", "odoo", "erpnext"), help="its layout (default: plain)")
    command("models", "list the models and their inputs").add_argument("model", nargs="?", help="only this model")
    recalc = command("recalc", "evaluate a workbook's formulas, and write a copy with the values stored")
    recalc.add_argument("book", metavar="BOOK")
    recalc.add_argument("--engine", choices=("embedded", "libreoffice"), default="embedded")
    _output(recalc, "the copy to write")
    sensitivity = command("sensitivity", "add sensitivity sheets for a workbook's calculators to a copy of it")
    sensitivity.add_argument("book", metavar="BOOK")
    sensitivity.add_argument("--sheet", help="only this calculator")
    _output(sensitivity, "the copy to write")
    templates = command("templates", "write the templates, the standalone workbook and sample lists into a folder")
    templates.add_argument("folder", metavar="DIR")
    templates.add_argument("--macros", action="store_true", help="as .xlsm files that need no add-in (Windows)")
    _force(templates)
    templates.add_argument(
        "--only", action="append", default=[], metavar="NAME", help="samples, planner, standalone or a paper's workbook"
    )
    _addin(command("addin", "build, install, remove or check the add-ins for Excel and LibreOffice"))
    phase = command("phase", "plan orders for demand that is known period by period")
    _report(phase, "a column for each period, or with --history")
    _sales(phase)
    _open_orders(phase)
    _report(command("schedule", "schedule items that share a machine"), "production_rate and setup_days")
    explain = command("explain", "show why one item's order is what it is; -o draws its charts too")
    _solve(explain)
    explain.add_argument("item", metavar="ITEM", help="its code or description")
    return parser
