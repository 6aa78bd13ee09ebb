"""A function for each command. Each imports only what it needs."""

from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError, show
from ..support.number_text import read_number
from .progress import Progress

if TYPE_CHECKING:
    from ..lists.together.report import Planner
    from ..reading.options import Options

_SHOWN_FAILURES = 50
_OF_PHASE = ("history", "demand_rows", "today", "open_orders")


def _number(flag: str, text: str | None, arguments: Namespace) -> float | None:
    if text is None:
        return None
    written = read_number(text)
    if written is None or written.percent:
        raise InputError(f"{flag} is {show(text)}: it must be a number.")
    return written.value(arguments.decimal or "point")


def _options(arguments: Namespace) -> "Options":
    from ..reading.options import Options

    return Options(
        arguments.model, dict(arguments.map), dict(arguments.set), dict(arguments.unit),
        arguments.decimal, arguments.sheet, arguments.encoding,
        _number("--space-limit", arguments.space_limit, arguments), _number("--budget", arguments.budget, arguments),
        arguments.more_inputs, _number("--working-days", arguments.working_days, arguments),
        arguments.orders_per_year, arguments.dates, arguments.history, arguments.demand_rows, arguments.today,
        arguments.base_period, arguments.open_orders, arguments.corrections, vars(arguments).get("orders_format"),
    )  # fmt: skip


def solve(arguments: Namespace) -> int:
    from ..jobs.solve import plan_for_file
    from .terminal import as_words, order_file_in_words

    with Progress() as progress:
        options = _options(arguments)
        solved = plan_for_file(arguments.items, arguments.output, options, arguments.force, progress, arguments.orders)
    plan = solved.plan
    words = as_words(plan)
    if arguments.orders:
        words += "\n\n" + order_file_in_words(arguments.orders, solved.order_warnings)
    return _finish(words, len(plan.errors), plan.inputs.size, arguments)


def explain(arguments: Namespace) -> int:
    from ..jobs.file_reports import explain_in_file
    from .terminal import explanation_in_words

    with Progress(f"Planning {arguments.items}"):
        found = explain_in_file(arguments.items, arguments.item, arguments.output, _options(arguments), arguments.force)
    print(*map(explanation_in_words, found), sep="\n\n")
    print(f"\nWrote {arguments.output}" if arguments.output else "\nAdd -o item.xlsx to draw its sales and stock.")
    return int(not all(len(each.steps) for each in found))


def _finish(words: str, failed: int, rows: int, arguments: Namespace) -> int:
    print(words)
    print(f"\nWrote {arguments.output}" if arguments.output else "\nAdd -o plan.xlsx to write the whole plan.")
    return 0 if not failed else 1 if arguments.output or failed < rows else 2


def _report(planner: "Planner", arguments: Namespace) -> int:
    from ..jobs.file_reports import report_on_file
    from ..reading.options import Options
    from .terminal import report_in_words

    options = Options(
        None, dict(arguments.map), dict(arguments.set), dict(arguments.unit), arguments.decimal, arguments.sheet,
        arguments.encoding, more_inputs=arguments.more_inputs, dates=arguments.dates,
        working_days=_number("--working-days", arguments.working_days, arguments),
        **{name: value for name, value in vars(arguments).items() if name in _OF_PHASE},
    )  # fmt: skip
    with Progress(f"Planning {arguments.items}"):
        report = report_on_file(planner, arguments.items, arguments.output, options, arguments.force)
    return _finish(report_in_words(report), len(report.errors), report.inputs.size, arguments)


def phase(arguments: Namespace) -> int:
    from ..lists.together.phased import phase_list

    return _report(phase_list, arguments)


def schedule(arguments: Namespace) -> int:
    from ..lists.together.machine import schedule_list

    return _report(schedule_list, arguments)


def models(arguments: Namespace) -> int:
    from ..models import all_models
    from ..planning.catalog import inputs_of, model_named
    from ..planning.choice import is_auto

    if not arguments.model or is_auto(arguments.model):
        print("auto: for each item, the first of these models that uses every input that it has", end="\n\n")
    for model in [model_named(arguments.model)] if arguments.model and not is_auto(arguments.model) else all_models():
        print(f"{model.name}: {model.title} ({model.source})")
        print("\n".join(f"  {name:<22}{each.description}" for name, each in inputs_of(model).items()), end="\n\n")
    return 0


def recalc(arguments: Namespace) -> int:
    from ..hosts.engines import recalculate

    with Progress(f"Recalculating {arguments.book}"):
        done = recalculate(arguments.book, arguments.output, arguments.engine, arguments.force)
    print(f"Recalculated {done.formulas:,} formulas; {len(done.failures):,} cells failed. Wrote {arguments.output}")
    for failed in done.failures[:_SHOWN_FAILURES]:
        print(f"  {failed.sheet}!{failed.cell} {failed.error}: {failed.reason}")
    if len(done.failures) > _SHOWN_FAILURES:
        print(f"  ... and {len(done.failures) - _SHOWN_FAILURES:,} more")
    return 1 if done.failures else 0


def sensitivity(arguments: Namespace) -> int:
    from ..jobs.sensitivity import add_sensitivity

    with Progress("Drawing the sheets"):
        names, failures = add_sensitivity(arguments.book, arguments.output, arguments.sheet, arguments.force)
    print(f"Wrote {arguments.output} with the sheets {', '.join(names)}", *failures, sep="\n  ")
    return 1 if failures else 0


def templates(arguments: Namespace) -> int:
    from ..jobs.templates import write_templates

    with Progress("Building the templates") as progress:
        if arguments.macros:
            from ..hosts.excel.setup import write_macro_templates

            written = write_macro_templates(arguments.folder, arguments.force, arguments.only)
        else:
            written = write_templates(arguments.folder, None, arguments.force, arguments.only, progress)
    print(*(f"Wrote {path}" for path in written), sep="\n")
    return 0


def addin(arguments: Namespace) -> int:
    from ..hosts import addins

    with Progress("Working on the add-ins"):
        if arguments.action == "build":
            lines, is_well = (
                [f"Wrote {p}" for p in addins.build(arguments.folder, arguments.host, arguments.force)],
                True,
            )
        else:
            profile = Path(arguments.profile).resolve() if arguments.profile else None
            more = {"live": arguments.live} if arguments.action == "check" else {}
            lines, is_well = getattr(addins, arguments.action)(arguments.host, profile, **more)
    print(*lines, sep="\n")
    return 0 if is_well else 1
