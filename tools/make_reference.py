"""Prints docs/reference.md from the declarations."""

from collections.abc import Iterable

from xl_inventory.functions import registry
from xl_inventory.functions.declaration import Argument
from xl_inventory.models import all_models
from xl_inventory.planning.catalog import all_inputs, all_outputs, inputs_of, outputs_of
from xl_inventory.published.figures import FIGURES
from xl_inventory.reading.columns.fields import TOGETHER
from xl_inventory.vocabulary import all_entries


def table(*rows: Iterable[str]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * lines[0].count(" |"), *lines[1:]])


def other_headers(name: str) -> str:
    phrases = all_entries()["english"]["fields"].get(name, [])
    return ", ".join(phrase.strip("=?") for phrase in phrases[:3])


def whose(models: list[str]) -> str:
    others = [model.name for model in all_models() if model.name not in models]
    return f"not {others[0]}" if len(others) == 1 else (", ".join(models) or "tables") if others else "all"


def inputs() -> str:
    rows = []
    for name in all_inputs():
        takers = {model.name: inputs_of(model)[name] for model in all_models() if name in inputs_of(model)}
        for each in dict.fromkeys(takers.values()):
            models = [model for model, own in takers.items() if own == each]
            synonyms = other_headers(name)
            rows.append([f"`{name}`", each.symbol, whose(models), each.description, each.rule, synonyms])
    rows += [[f"`{e.name}`", e.symbol, "tables", e.description, e.rule, other_headers(e.name)] for e in TOGETHER]
    return table(["Input", "Symbol", "Models", "Meaning", "Allowed", "Some other headers"], *rows)


def results() -> str:
    rows = []
    for name, each in all_outputs().items():
        models = [model.name for model in all_models() if name in outputs_of(model)]
        rows.append(
            [f"`{name}`", each.unit, whose(models), each.help + (f"; needs `{each.needs}`" if each.needs else "")]
        )
    return table(["Result", "Unit", "Models", "Meaning"], *rows)


def is_an_input(argument: Argument) -> bool:
    return argument.name in all_inputs() and argument.help == all_inputs()[argument.name].description


def functions() -> str:
    sections, rest = [], dict(registry())
    for model in all_models():
        own = {f"INV_{model.name.upper()}_{o.cell_suffix}": o.name for o in outputs_of(model).values() if o.cell_suffix}
        signature = rest[next(iter(own))].signature
        rest = {name: function for name, function in rest.items() if name not in own}
        listed = ", ".join(f"`{name}` (`{result}`)" for name, result in own.items())
        sections.append(
            f"### {model.name}: {model.title.lower()}\n\n`{signature}`\n\nThese share its arguments: {listed}."
        )
    said = set[tuple[str, str]]()
    for function in rest.values():
        new = [each for each in function.arguments if (each.name, each.help) not in said and not is_an_input(each)]
        said |= {(each.name, each.help) for each in new}
        arguments = "".join(f"\n- `{each.name}`: {each.help}" for each in new)
        sections.append(f"### {function.name}\n\n`{function.signature}`\n\n{function.help}\n{arguments}".strip())
    figures = ", ".join(f"`{name}`" for name in FIGURES)
    return "\n\n".join([*sections, f"### The figures of INV_PAPER\n\n{figures}."])


print(
    "# Reference\n\nMade from the declarations by `tools/make_reference.py`.",
    f"## Inputs\n\n{inputs()}",
    f"## Results\n\n{results()}",
    "## Cell functions\n\nAn argument is explained where it first comes. The Python classes take the same order.",
    functions(),
    sep="\n\n",
)
