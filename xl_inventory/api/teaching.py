"""The text of `help(EPQ)`, put together from a model's declarations."""

from textwrap import dedent, fill, indent

from ..models.core.arrays import shared
from ..models.core.declarations import Input, Output
from ..models.core.findings import Findings
from ..models.core.model import Model
from ..planning.catalog import inputs_of, outputs_of
from ..planning.problem import Problem

_WIDTH = 110


def result_help(each: Output) -> str:
    """One line on a result."""
    return each.help + (f" ({each.unit})" if each.unit else "") + (f"; needs {each.needs}." if each.needs else ".")


def _entry(name: str, words: str) -> str:
    return fill(f"{name}: {words}", _WIDTH, initial_indent="    ", subsequent_indent="        ")


def _input_entry(each: Input) -> str:
    return _entry(each.name, (f"{each.symbol}. " if each.symbol else "") + each.description)


def _example(model: Model) -> str:
    values = {name: value if isinstance(value, str) else shared(value) for name, value in model.example.items()}
    best = Problem(model, values, Findings(1)).solve().single()
    arguments = ", ".join(f"{name}={value!r}" for name, value in model.example.items())
    lines = [
        f">>> from xl_inventory import {model.class_name}",
        fill(f">>> item = {model.class_name}({arguments})", _WIDTH - 4, subsequent_indent="...     "),
        ">>> best = item.solve()",
        ">>> round(best.quantity), round(best.annual_cost)",
        f"({round(best['quantity'])}, {round(best['annual_cost'])})",
    ]
    return indent("\n".join(lines), "    ")


def class_help(model: Model) -> str:
    """What the model is, its cost and source, each input and result with its unit, and an example that runs."""
    inputs = "\n".join(map(_input_entry, inputs_of(model).values()))
    results = "\n".join(_entry(name, result_help(each)) for name, each in outputs_of(model).items())
    parts = [
        f"{model.title}.",
        dedent(model.cost).strip(),
        f"Source: {model.source}.",
        "Times are in years. None is blank. Arrays broadcast, and give arrays of results.",
        f"Args:\n{inputs}",
        f"Results of solve() and evaluate():\n{results}",
        f"Example:\n{_example(model)}",
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
