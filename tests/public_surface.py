"""Everything that users' programs and formulas hold on to, a line each."""

import argparse
import dataclasses
import inspect

import xl_inventory
from xl_inventory.api.result import result_class
from xl_inventory.cli.parser import build_parser
from xl_inventory.functions import call, registry


def _parameters(function):
    parameters = inspect.signature(function).parameters.values()
    return " ".join("*" * (each.kind == each.KEYWORD_ONLY) + each.name for each in parameters)


def _python():
    for name in sorted(xl_inventory.__all__):
        found = getattr(xl_inventory, name)
        if isinstance(found, type) and issubclass(found, Exception):
            yield f"error {name}: {' '.join(base.__name__ for base in found.__bases__)}"
        elif name not in ("Item", "Result"):
            yield f"python {name}: {_parameters(found)}"
        if hasattr(found, "model"):
            yield f"result {name}: {' '.join(field.name for field in dataclasses.fields(result_class(found.model)))}"
    for method in ("solve", "evaluate", "replace"):
        yield f"python Item.{method}: {_parameters(getattr(xl_inventory.Item, method))}"


def _commands(parser):
    flags = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            yield from (line for each in action.choices.values() for line in _commands(each))
        else:
            flags += action.option_strings or [action.dest]
    yield f"command {parser.prog}: {' '.join(flags)}"


def _cells():
    yield from (
        f"cell {name}: {' '.join(each.name for each in function.arguments)}" for name, function in registry().items()
    )
    block = [["demand", 1], ["setup_cost", 1], ["holding_cost", 1]]
    for name, more in {
        "SENSITIVITY": ["demand"],
        "TORNADO": [],
        "COST_CURVE": [],
        "STOCK_CURVE": [],
        "SCHEDULE": [],
    }.items():
        yield f"columns INV_{name}: {' '.join(call(f'INV_{name}', ['epq', block, *more])[0])}"


def surface():
    return [*_python(), *_commands(build_parser()), *_cells()]


if __name__ == "__main__":
    print(*surface(), sep="\n")
